"""The oracle: is another implementation of PageRank right, and if not, why?

    from pagerank_ref.oracle import check

    check(lambda case: my_pagerank(case.n, case.links, case.damping))

`check` and `Suite` need hypothesis, and so do the strategies in `pagerank_ref.oracle.strategies`.
"""

from .case import FEATURES, Case, exact_scores, reference_scores
from .checking import CheckFailed, Suite, assert_pagerank, check
from .outcome import Report

__all__ = [
    "FEATURES",
    "Case",
    "CheckFailed",
    "Report",
    "Suite",
    "assert_pagerank",
    "check",
    "exact_scores",
    "reference_scores",
]
