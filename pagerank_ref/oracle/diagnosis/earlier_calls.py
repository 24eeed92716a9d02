"""Two experiments that show a program whose answer depends on the cases that it got before."""

from collections.abc import Callable
from dataclasses import replace

from ...model.generate import generate
from ..case import Case, plain_case
from ..judging.implementation import Implementation
from ..judging.properties import agreement
from ..judging.stages import failure_of
from ..running.answers import NoAnswer
from .evidence import CLOSER

UNUSED_SIZE = 10  # No built-in case of a check has exactly this many pages.
TRIES = 4  # With this many tries, random failures are seldom blamed on earlier calls.


def is_right_alone(tested: Implementation, case: Case, restart: Callable[[], None]) -> bool:
    """Whether the case keeps failing in this process, and always passes in a new one."""

    def passes(alone: bool) -> bool:
        if alone:
            restart()
        fresh = Implementation(tested.function, tested.settings, tested.known)
        return failure_of(agreement, fresh, case) is None

    if any(passes(alone=False) for _ in range(TRIES)):
        return False
    return all(passes(alone=True) for _ in range(TRIES))


def repeats_an_answer(tested: Implementation) -> bool:
    """Whether the program solves a new graph, then gives the same scores for the reversed graph."""
    links = generate("random", UNUSED_SIZE, 2 * UNUSED_SIZE)
    first = tested.settings.adapted(plain_case(UNUSED_SIZE, links))
    if first is None:
        return False
    second = replace(first, links=[(t, s, weight) for s, t, weight in first.links])
    try:
        is_same = tested.given(first).scores == tested.given(second).scores
        return is_same and CLOSER * tested.error(first) < tested.error(second)
    except NoAnswer:
        return False
