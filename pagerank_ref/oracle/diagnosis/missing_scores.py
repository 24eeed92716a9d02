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


class _Kind(NamedTuple):
    """What to skip, the graphs that are then left out, and the links of one such graph."""

    skip: tuple[str, ...]
    graphs: str
    example: list[tuple[int, int]]


EXAMPLE_PAGES = 5
SMALL = 8  # A failure that needs more pages than this is not caused by one kind of page.

# In _CORE, pages 0 to 3 all have links in and out. Page 4 is the kind of page that is skipped.
_CORE = [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)]
_KINDS = [  # the smallest change first
    _Kind(("empty",), "graphs with no links", []),
    _Kind(("isolated",), "graphs with a page that has no links at all", _CORE),
    _Kind(("dangling",), "graphs with a dangling page", [*_CORE, (1, 4)]),
    _Kind(("unreached",), "graphs with a page that no link enters", [*_CORE, (4, 1)]),
    _Kind(
        ("dangling", "unreached"),
        "graphs with a page that no link leaves, or that no link enters",
        [*_CORE, (1, 4)],
    ),
]

# In these graphs, page 2 is isolated or unreached. If just one page gets no score, we can name
# the mistake.
_DROPPED = {
    "isolated": ("isolated-dropped", [(0, 1), (1, 0)]),
    "unreached": ("pages-drop-out", [(0, 1), (1, 0), (2, 0)]),
}


class Skip(NamedTuple):
    """The settings that leave out such graphs, what we saw, and the known mistake if it is one."""

    settings: Settings
    fact: str
    causes: Causes


def find(tested: Implementation, failed: Case) -> Skip | None:
    """The smallest skip that leaves out the failed case, and under which all scores are there.

    Skipping adds links, which could also hide a fault of another kind. So a new graph of the kind
    must fail too.
    """
    if failed.n > SMALL or _has_all_scores(tested, failed):
        return None
    old = tested.settings
    small = list(CaseSet(old).adapted([*families.tiny_cases(), *families.probes(old.features)]))
    for kind in _KINDS:
        settings = old.skipping(*kind.skip)
        example = old.adapted(plain_case(EXAMPLE_PAGES, kind.example))
        if settings.adapted(failed) == failed or not example or _has_all_scores(tested, example):
            continue
        if not all(_has_all_scores(tested, case) for case in CaseSet(settings).adapted(small)):
            continue
        left_out = (case for case in small if settings.adapted(case) != case)
        some = "some " if any(_has_all_scores(tested, case) for case in left_out) else ""
        fact = f"it fails on {some}{kind.graphs}, and scores every page of other small graphs"
        known = (_DROPPED[name] for name in kind.skip if name in _DROPPED)
        causes = tuple((name, None) for name, links in known if _drops_one(tested, links))
        return Skip(settings, fact, causes)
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
