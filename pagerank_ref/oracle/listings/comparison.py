"""One function against one listing on one input. A loop is compared step by step."""

import inspect
from collections.abc import Callable
from typing import Any, NamedTuple

from ...catalogue.entry import CLOSE, Arguments, Listing
from ..running.answers import NoAnswer
from .calling import NotWritten, call, takes
from .choices import continued, is_open, other_versions
from .results import difference, plain

Run = Callable[..., Any]  # run(job, *more) does job(the function, *more), maybe in another process

OPTIONAL = ("printed", "clip")  # these arguments are tested only if the function has them
LIMIT_AFTER = 400  # After this many steps, the start no longer matters at the dampings that we use.

ONLY_THE_SCORES = (
    "it returns only the scores; a loop returns them and its number of steps, as in `return x, k`"
)


class Fault(NamedTuple):
    """A call that went wrong. In a loop, its arguments end the loop at the first wrong step."""

    arguments: Arguments
    complaint: str
    step: int | None = None
    right: Any = None  # None if the function gave no result
    got: Any = None
    final: bool = False  # it hung or is not written, so more calls are of no use
    is_written: bool = True


class Comparison:
    """A function, and the listing that it should equal."""

    def __init__(self, listing: Listing, run: Run) -> None:
        self.listing, self.run = listing, run
        self.lacks = {name for name in OPTIONAL if not run(takes, listing, name)}
        self.versions = [listing, *other_versions(listing)]
        names = inspect.signature(listing).parameters
        self.cap = next((name for name in ("cap", "itmax") if name in names), "")
        self.has_random_start = "seed" in names

    def can_judge(self, arguments: Arguments) -> bool:
        """Whether this input has one right answer, which the function can be asked for."""
        return self.lacks.isdisjoint(arguments) and not is_open(self.listing, arguments)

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
            except NotWritten as error:
                return Fault(given, str(error), final=True, is_written=False)
            except NoAnswer as error:
                return self._unless_open(Fault(given, str(error), final=error.hung))
            if step and _lacks_the_steps(got):
                return Fault(given, ONLY_THE_SCORES)
            if self.has_random_start and step == 1 and self._is_first_iterate(given, got):
                versions = [self._going_on(version, given, got[0]) for version in versions]
            if self.has_random_start and step in (2, 3) and self._may_stop(versions[0], given, got):
                break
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
        """The fault, or None if the input has no single right answer in another allowed version.

        A `final` fault is never excused.
        """
        excused = any(is_open(version, fault.arguments) for version in self.versions[1:])
        return None if excused and not fault.final else fault

    def agrees(self, version: Listing, arguments: Arguments, got: Any) -> bool:
        """Whether this version of the listing gives this result."""
        try:
            return not difference(self.listing, arguments, version(**arguments), got)
        except (ArithmeticError, LookupError, ValueError):
            return False

    def is_like(self, version: Listing, arguments: Arguments, got: Any) -> bool:
        """Like `agrees`, but it also allows for a function that chooses its own random start.

        The iterates then differ from ours, so we compare the vectors that the loops converge to.
        """
        if self.agrees(version, arguments, got):
            return True
        if not self.has_random_start:
            return False
        whole = arguments | {self.cap: LIMIT_AFTER}
        theirs = self.result(whole)[:1]
        ours, slipped = ([loop(**whole)[0]] for loop in (self.listing, version))
        changes_it = difference(self.listing, whole, ours, plain(slipped))
        return bool(changes_it) and not difference(self.listing, whole, slipped, theirs)

    def _may_stop(self, version: Listing, arguments: Arguments, got: Any) -> bool:
        """Whether it stopped at step 1 or 2, and a start that we do not know can explain that."""
        steps = arguments[self.cap] - 1
        if not (isinstance(got, list) and got[1:] == [steps]):
            return False
        x, k = version(**arguments)
        is_loose = steps == 2 and arguments.get("precision", 0) > CLOSE
        return is_loose or not difference(self.listing, arguments, [x, k], [got[0], k])

    def _is_first_iterate(self, arguments: Arguments, got: Any) -> bool:
        """The notes' start is random, so any n scores may be the first iterate."""
        if not (isinstance(got, list) and len(got) == 2 and isinstance(got[0], list)):
            return False
        x, n = got[0], len(self.listing(**arguments)[0])
        return len(x) == n and all(isinstance(a, float) and 0 < abs(a) < 1e9 for a in x)

    def _going_on(self, version: Listing, arguments: Arguments, first: list[float]) -> Listing:
        """The version, with the function's own first iterate as its step 1."""
        rest = continued(self.listing, version, arguments, first)

        def from_step_1(**given: Any) -> Any:
            if given[self.cap] == 1:
                return first, 1
            x, k = rest(**given | {self.cap: given[self.cap] - 1})
            return x, k + 1

        return from_step_1


def _lacks_the_steps(got: Any) -> bool:
    """Whether a loop returned only a list or dict of scores, without its number of steps."""
    scores = list(got.values()) if isinstance(got, dict) else got
    return isinstance(scores, list) and all(isinstance(a, float) for a in scores) and bool(scores)


def _in_words(complaint: str, step: int | None) -> str:
    """A loop's result is its iterate and its number of steps, so we can name them."""
    if step is None:
        return complaint
    complaint = complaint.replace("result[0]", "x").replace("result[1]", "the number of steps")
    return f"step {step} is the first that differs: {complaint}"
