"""The oracle: is another implementation of PageRank right, and if not, why?

    from pagerank_ref.oracle import check

    check(lambda case: my_pagerank(case.n, case.links, case.damping))

A check makes cases (`families`, `strategies`), runs the implementation (`running`), judges its
answers (`judging`) and explains a failure (`diagnosis`). `checking` drives those four steps.
`check` and `Suite` need hypothesis, and so does the module `strategies`.
"""

from .case import FEATURES, Case, exact_scores, reference_scores
from .checking import CheckFailed, Suite, assert_pagerank, check
from .judging.report import Report
from .listings.judging import check_listing

__all__ = [
    "FEATURES",
    "Case",
    "CheckFailed",
    "Report",
    "Suite",
    "assert_pagerank",
    "check",
    "check_listing",
    "exact_scores",
    "reference_scores",
]
