"""Kinds of graph for which an implementation has no scores, such as a graph with no links.

We leave out each kind in turn, as `--skip` does, and see whether every page then gets a score.
"""

import math
from typing import NamedTuple

from .. import families
from ..case import Case, plain_case
from ..judging.implementation import Implementation
from ..judging.properties import shape_fault
from ..judging.stages import CaseSet
from ..mistakes import Causes
from ..running.answers import NoAnswer
from ..settings import Settings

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


class Skip(NamedTuple):
    """The settings that leave out such graphs, what we saw, and the known mistake if it is one."""

    settings: Settings
    fact: str
    causes: Causes


def find(case_set: CaseSet, tested: Implementation, failed: Case) -> Skip | None:
    """The smallest skip that leaves out the failed case, and under which all scores are there."""
    if failed.n > 8 or _has_all_scores(tested, failed):
        return None
    small = [*families.tiny_cases(), *families.probes(case_set.settings.features)]
    for kinds, graphs in _KINDS.items():
        settings = case_set.settings.skipping(*kinds)
        if settings.adapted(failed) == failed:
            continue
        if all(_has_all_scores(tested, case) for case in CaseSet(settings).adapted(small)):
            known = (_DROPPED[kind] for kind in kinds if kind in _DROPPED)
            causes = tuple((name, None) for name, links in known if _drops_one(tested, links))
            return Skip(settings, f"it fails on {graphs}, and scores every page of others", causes)
    return None


def loses_all_mass(tested: Implementation) -> bool:
    """Whether its scores are NaN where all the mass can drain away, but not where some stays.

    Both graphs have a dangling page, so a division by its degree would spoil both.
    """
    drained, kept = (
        _scores(tested, links) for links in ([(0, 1), (1, 2)], [(0, 1), (1, 0), (1, 2)])
    )
    return len(kept) == 3 and all(map(math.isfinite, kept)) and any(map(math.isnan, drained))


def _has_all_scores(tested: Implementation, case: Case) -> bool:
    try:
        answer = tested.given(case)
    except NoAnswer:
        return False
    if shape_fault(answer, case.n):
        return False
    return all(x or not v for x, v in zip(answer.scores, case.teleport))


def _drops_one(tested: Implementation, links: list[tuple[int, int]]) -> bool:
    """Whether only two of the three pages get a score."""
    return len(list(filter(None, _scores(tested, links)))) == 2


def _scores(tested: Implementation, links: list[tuple[int, int]]) -> list[float]:
    try:
        return tested.given(plain_case(3, links, tested.settings.damping or 0.85)).scores
    except NoAnswer:
        return []
