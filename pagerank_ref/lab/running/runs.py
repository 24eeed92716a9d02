"""Running a listing line by line.

A run has too many lines to keep the variables of each. So we first run it to list its moments. To
show one moment, we run it again as far as that, and copy the variables there.
"""

import traceback
from collections.abc import Callable, Collection
from contextlib import suppress
from copy import deepcopy
from itertools import pairwise
from types import CodeType, FrameType
from typing import Any, NamedTuple

from ...catalogue.entry import Scores
from ...linalg.vectors import Vector, distance, normalise
from ...tracing import watching
from .code import code_of
from .menu import TRACED, Call
from .scores import iterate_in, may_change_scores, scores_in

Variables = dict[str, Any]


class Moment(NamedTuple):
    """A function was just called, or one of its lines has just run."""

    event: str  # "call", "line" or "return"
    function: CodeType
    line: int
    callers: tuple[tuple[CodeType, int], ...]  # the functions that are waiting, each at its line
    previous: int  # the index of the previous moment of the same function call
    k: int  # how many iterations have ended


class Run:
    """The moments of one call, and its iterates."""

    def __init__(self, call: Call) -> None:
        self.call, self.moments = call, list[Moment]()
        self.iterates: list[Vector | None] = []  # x⁽¹⁾, x⁽²⁾ and so on
        self.newest: list[Scores | None] = []  # at each moment, the scores as they then stand
        self.result, self.failure = None, ""
        self._calls: list[tuple[tuple[tuple[CodeType, int], ...], int]] = []  # callers, and place
        try:
            with watching(TRACED, self._note):
                self.result = call.entry.listing(**deepcopy(call.arguments))
        except (ArithmeticError, LookupError, ValueError) as error:
            self.failure = f"{type(error).__name__}: {error}"
            frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
            waiting = sum(frame.f_code in _CODES for frame in frames) - 1
            del self.moments[len(self.moments) - waiting :]  # end at the line that failed

    def _note(self, event: str, frame: FrameType, line: int, _: Any) -> None:
        code, place = code_of(frame.f_code), len(self.moments)
        if event == "call":
            stack = traceback.walk_stack(frame.f_back)
            callers = tuple((f.f_code, number) for f, number in stack if f.f_code in _CODES)
            self._calls.append((callers[::-1], place))
        elif event == "line" and line not in code.lines:
            return
        if line in code.untils and event == "line":
            self.iterates.append(iterate_in(frame.f_code, frame.f_locals))
        newest = self.newest[-1] if self.newest else None
        if event == "line" and may_change_scores(frame.f_code, line):
            newest = scores_in(frame.f_code, frame.f_locals)
        self.newest.append(newest)
        callers, previous = self._calls.pop()
        k = len(self.iterates)
        self.moments.append(Moment(event, frame.f_code, line, callers, previous, k))
        if event != "return":
            self._calls.append((callers, place))

    @property
    def used_its_cap(self) -> bool:
        """Whether the loop took as many steps as it was allowed."""
        return len(self.iterates) == self.call.cap

    def ends_a_turn(self, moment: Moment) -> bool:
        """Whether an iteration ends here. Without iterations, any outermost loop counts."""
        code = code_of(moment.function)
        return moment.line in (code.untils if self.iterates else code.loops)

    def moved(self, place: int, move: str) -> int:
        """Where a move leads. "line" and "back" pass over the lines of any inner function."""
        depth, last = len(self.moments[place].callers), len(self.moments) - 1
        backwards = move.startswith("back")
        for other in range(place - 1, -1, -1) if backwards else range(place + 1, last + 1):
            moment = self.moments[other]
            if move.endswith("iteration"):
                if self.ends_a_turn(moment):
                    return other
            elif move == "into" or len(moment.callers) <= depth:
                return other
        return 0 if backwards else last

    def changes(self) -> list[tuple[int, float]]:
        """‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁ for each k. A listing that draws its own start has none for k = 1."""
        start = self.call.arguments.get(self.call.controls.get("start", ""))
        iterates = [start, *self.iterates] if start else self.iterates
        steps = enumerate(pairwise(iterates), start=1 if start else 2)
        return [(k, float(distance(x, y))) for k, (x, y) in steps if x and y]

    def variables(self, place: int, call: Call) -> tuple[Variables, Variables] | None:
        """Run `call`, and return its variables before and after the moment at `place`.

        Return None if `call` does not run the same lines as this run did.
        """
        found = self.first([place], call, lambda *_: True)
        return found[1:] if found else None

    def first(
        self, places: Collection[int], call: Call, test: Callable[[int, Variables, Variables], bool]
    ) -> tuple[int, Variables, Variables] | None:
        """The first of these places that passes the test, with the variables before and after."""
        wanted = {*places, *(self.moments[place].previous for place in places)}
        copies: dict[int, Variables] = {}
        found, count, last = None, 0, max(places, default=0)

        def copy(event: str, frame: FrameType, line: int, value: Any) -> None:
            nonlocal count, found
            if event == "line" and line not in code_of(frame.f_code).lines:
                return
            moment = self.moments[count]
            if (event, frame.f_code, line) != moment[:3]:
                raise _Stop
            if count in wanted:
                copies[count] = {name: copied(a) for name, a in frame.f_locals.items()}
            if count in places:
                before, after = copies[moment.previous], dict(copies[count])
                if event == "return" and value is not None:
                    after["result"] = value
                if test(count, before, after):
                    found = count, before, after
            if found or count == last:
                raise _Stop
            count += 1

        with suppress(_Stop), watching(TRACED, copy):
            call.entry.listing(**deepcopy(call.arguments))
        return found


def visit_shares(run: Run, k: int) -> Vector:
    """Each page's share of a surfer's first k visits."""
    assert run.call.entry.returns_visits and run.result
    visits = run.result[:k]
    return normalise([float(visits.count(page)) for page in range(run.call.pages)])


_CODES = {function.__code__ for function in TRACED}


class _Stop(BaseException):
    """Ends the listing early."""


def copied(value: Any) -> Any:
    """A copy that later lines cannot change."""
    try:
        return deepcopy(value)
    except Exception:  # such as an iterator, or any object of a student's
        return value
