"""One function against one listing on one input. A loop is compared step by step."""

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

from ...inputs.table import Arguments, Listing
from ..running.answers import NoAnswer
from .calling import NOT_WRITTEN, call, takes
from .freedom import continued, is_open, other_versions
from .results import difference

Run = Callable[..., Any]  # run(job, *more) does job(the function, *more), maybe in another process


class Fault(NamedTuple):
    """A call that went wrong. In a loop, its arguments end the loop at the first wrong step."""

    arguments: Arguments
    complaint: str
    step: int | None = None
    right: Any = None  # None if the function gave no result
    got: Any = None
    final: bool = False  # it hung or is not written, so more calls are of no use


class Comparison:
    """A function, and the listing that it should equal."""

    def __init__(self, listing: Listing, run: Run) -> None:
        self.listing, self.run = listing, run
        self.has_printed = run(takes, listing, "printed")  # we do not insist on this argument
        self.versions = [listing, *other_versions(listing)]
        names = inspect.signature(listing).parameters
        self.cap = next((name for name in ("cap", "itmax") if name in names), "")
        self.has_random_start = "seed" in names

    def can_judge(self, arguments: Arguments) -> bool:
        """Whether this input has one right answer, which the function can be asked for."""
        if "printed" in arguments and not self.has_printed:
            return False
        return not is_open(self.listing, arguments)

    def result(self, arguments: Arguments) -> Any:
        """What the function returns. May raise `NoAnswer`."""
        return self.run(call, self.listing, arguments)

    def fault(self, arguments: Arguments) -> Fault | None:
        """A loop is called with a cap of 1, then of 2 and so on, which shows each iterate."""
        versions = self.versions
        for step in range(1, arguments[self.cap] + 1) if self.cap else [None]:
            given = arguments | {self.cap: step} if step else arguments
            try:
                got = self.result(given)
            except NoAnswer as error:
                final = error.hung or str(error).startswith(NOT_WRITTEN)
                return self._unless_open(Fault(given, str(error), final=final))
            if self.has_random_start and step == 1 and self._is_another_start(given, got):
                versions = [self._going_on(version, given, got[0]) for version in versions]
            if self.has_random_start and step == 3 and got[1:] == [2] and versions != self.versions:
                break  # whether a loop stops at step 2 depends on its start, which we do not know
            right = versions[0](**given)
            if complaint := difference(self.listing, given, right, got):
                versions = [v for v in versions[1:] if self.agrees(v, given, got)]
                if not versions:
                    fault = Fault(given, _in_words(complaint, step), step, right, got)
                    return self._unless_open(fault)
            if step and got[1] not in (step, [step]):  # the loop has stopped
                break
        return None

    def _unless_open(self, fault: Fault) -> Fault | None:
        """Another right version may meet an open case on an input where ours does not."""
        excused = any(is_open(version, fault.arguments) for version in self.versions[1:])
        return None if excused and not fault.final else fault

    def agrees(self, version: Listing, arguments: Arguments, got: Any) -> bool:
        """Whether this version of the listing gives this result."""
        try:
            return not difference(self.listing, arguments, version(**arguments), got)
        except (ArithmeticError, LookupError, ValueError):
            return False

    def _is_another_start(self, arguments: Arguments, got: Any) -> bool:
        """The notes' start is random, so any n scores may be the first iterate."""
        if self.agrees(self.listing, arguments, got):
            return False
        if not (isinstance(got, list) and len(got) == 2 and isinstance(got[0], list)):
            return False
        x, n = got[0], len(self.listing(**arguments)[0])
        return len(x) == n and all(isinstance(a, float) and 0 < abs(a) < 1e9 for a in x)

    def _going_on(self, version: Listing, arguments: Arguments, first: list[float]) -> Listing:
        """The version, with the function's own first iterate as its step 1."""
        rest = continued(version, arguments, first)

        def from_step_1(**given: Any) -> Any:
            if given[self.cap] == 1:
                return first, 1
            x, k = rest(**given | {self.cap: given[self.cap] - 1})
            return x, k + 1

        return from_step_1


def _in_words(complaint: str, step: int | None) -> str:
    """A loop's result is its iterate and its number of steps, so we can name them."""
    if step is None:
        return complaint
    complaint = complaint.replace("result[0]", "x").replace("result[1]", "the number of steps")
    return f"step {step} is the first that differs: {complaint}"
