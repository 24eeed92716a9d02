"""The oracle: is another implementation of PageRank right, and if not, why?

    from pagerank_ref.oracle import check

    check(lambda case: my_pagerank(case.n, case.links, case.damping))

A check makes cases (`families`, `strategies`), runs the implementation (`running`), judges its
answers (`judging`) and explains a failure (`diagnosis`). `checker` drives those four steps.
`suite` turns them into pytest tests, and also tests a link matrix and a matrix-vector product.
`assertions` tests a single matrix, product or vector of scores.
`check` and `Suite` need hypothesis, and so does the module `strategies`.
"""

from .assertions import CheckFailed, assert_algorithm_1, assert_pagerank, assert_stochastic
from .case import FEATURES, Case, exact_scores, reference_scores
from .checker import check
from .judging.report import Report
from .listings.judging import check_listing
from .suite import Suite

__all__ = [
    "FEATURES",
    "Case",
    "CheckFailed",
    "Report",
    "Suite",
    "assert_algorithm_1",
    "assert_pagerank",
    "assert_stochastic",
    "check",
    "check_listing",
    "exact_scores",
    "reference_scores",
]
