"""Kinds of graph for which an implementation has no scores, such as a graph with no links.

We leave out each kind in turn, as `--skip` does, and see whether every page then gets a score.
"""

from typing import NamedTuple

from . import families
from .answers import NoAnswer
from .case import Case, plain_case
from .diagnosis import Settings
from .examiner import Examiner
from .properties import shape_fault
from .stages import Paper
from .terms import Terms

# What to skip, the smallest change first, and the graphs that are then left out.
_KINDS = {
    ("empty",): "graphs with no links",
    ("isolated",): "graphs with a page that has no links at all",
    ("dangling",): "graphs with a dangling page",
    ("unreached",): "graphs with a page that no link enters",
    ("dangling", "unreached"): "graphs with a page that no link leaves, or that no link enters",
}

# Graphs on which page 2 is of the kind. If that page alone gets no score, we can name the mistake.
_DROPPED = {
    "isolated": ("isolated-dropped", [(0, 1), (1, 0)]),
    "unreached": ("pages-drop-out", [(0, 1), (1, 0), (2, 0)]),
}


class Gap(NamedTuple):
    """The terms that leave out such graphs, what we saw, and the known mistake if it is one."""

    terms: Terms
    fact: str
    settings: Settings


def find(paper: Paper, examiner: Examiner, failed: Case) -> Gap | None:
    """The smallest skip that leaves out the failed case, and under which all scores are there."""
    if failed.n > 8 or _has_all_scores(examiner, failed):
        return None
    small = [*families.tiny_cases(), *families.probes(paper.terms.features)]
    for kinds, graphs in _KINDS.items():
        terms = paper.terms
        for kind in kinds:
            terms = terms.with_flag(f"--skip {kind}")
        if terms.convention.adapted(failed) == failed:
            continue
        if all(_has_all_scores(examiner, case) for case in paper.under(terms).adapted(small)):
            known = (_DROPPED[kind] for kind in kinds if kind in _DROPPED)
            settings = tuple((name, None) for name, links in known if _drops_one(examiner, links))
            return Gap(terms, f"it fails on {graphs}, and scores every page of others", settings)
    return None


def _has_all_scores(examiner: Examiner, case: Case) -> bool:
    try:
        answer = examiner.given(case)
    except NoAnswer:
        return False
    if shape_fault(answer, case.n):
        return False
    return all(x or not v for x, v in zip(answer.scores, case.teleport))


def _drops_one(examiner: Examiner, links: list[tuple[int, int]]) -> bool:
    """Whether only two of the three pages get a score."""
    case = plain_case(3, links, examiner.convention.damping or 0.85)
    try:
        scores = examiner.given(case).scores
    except NoAnswer:
        return False
    return len(list(filter(None, scores))) == 2
