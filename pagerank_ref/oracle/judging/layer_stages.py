"""The cases of a check, put to a `link_matrix` or a `multiply` in place of a whole solver."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import chain
from random import Random
from typing import Any

from ...events import record
from ...linalg import Dense
from ...linalg.vectors import normalise, scale
from ...model.dangling import LOST
from ...users_code import raised
from ..case import Case, copied
from ..diagnosis.shrinking import shrink
from ..running.answers import CannotRun, NoAnswer, Unreadable
from ..settings import Settings
from . import link_matrices, products
from .implementation import key_of
from .report import OF_CHANGES, Report, Stage
from .stages import CaseSet

DENSE_UP_TO = 300  # If P is stored in full, we test it on at most this many pages.
ENTRIES = (0.0, 0.25, 1.0, 1.0, 2.0, 7.0)  # The entries of the test vector x are drawn from these.
# As in real scores, some entries of x are far smaller than the rest, and must not be dropped.
SMALL, FIRST_SMALL, SMALL_ONE_IN = 1e-4, 12, 3
# The second x is multiplied by this. Whole numbers in y could be misread as counts or page ids.
FACTOR = 3.141

Failing = Callable[[Case], Report | None]


def check_link_matrix(link_matrix: Callable[[Case], Any], settings: Settings) -> Report:
    """Each column sums to 1, and each entry is its link's share."""
    is_dense = was_limited = False

    def failure(case: Case) -> Report | None:
        nonlocal is_dense
        P = _called(link_matrix, copied(case))
        is_dense = isinstance(P, Dense) or not (hasattr(P, "tocoo") or hasattr(P, "entries"))
        return link_matrices.failure_of(case, P, settings.tol, settings.precision)

    def is_wanted(case: Case) -> bool:
        nonlocal was_limited
        is_too_large = is_dense and case.n > DENSE_UP_TO
        was_limited = was_limited or is_too_large
        return not is_too_large

    report = _Layer("stochasticity", failure, settings).report(is_wanted)
    if report.passed and was_limited:
        return replace(report, size_limit="we ask for a larger P only if it is sparse")
    return report


def check_multiply(multiply: Callable[[Case, list[float]], Any], settings: Settings) -> Report:
    """y is Ax, for an x that sums to 1 and then for one that does not."""

    def failure(case: Case) -> Report | None:
        facts: tuple[str, ...] = ()
        for x in _vectors(case):
            y = _called(multiply, copied(case), list(x))
            report = products.failure_of(case, x, y, settings.tol, settings.precision)
            if report is not None:
                return replace(report, facts=(*report.facts, *facts))
            facts = ("it was right for a multiple of this x that sums to 1",)
        return None

    return _Layer("Algorithm 1", failure, settings).report()


def _vectors(case: Case) -> Iterator[list[float]]:
    """The first and last pages get much of x, as a hub gets much of the score."""
    weights = [1.0, *Random(case.n).choices(ENTRIES, k=case.n - 1)]
    weights[FIRST_SMALL::SMALL_ONE_IN] = scale(SMALL, weights[FIRST_SMALL::SMALL_ONE_IN])
    weights[0] += case.n // 2
    weights[-1] += case.n // 4
    yield normalise(weights)
    if case.rule != LOST:  # Under the rule LOST, a step adds (1 − c)v whatever x sums to.
        yield scale(FACTOR, weights)


def _called(function: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return function(*arguments)
    except (NoAnswer, CannotRun):
        raise
    except (Exception, SystemExit) as error:
        raise NoAnswer(raised(error)) from None


class _Layer:
    """One layer on the cases of a check, up to its first failure."""

    def __init__(self, stage: str, failing: Failing, settings: Settings) -> None:
        self.stage, self.failing, self.settings = stage, failing, settings
        self.case_set = CaseSet(settings)
        self.has_hung = False  # each further call could then cost a whole timeout

    def report(self, is_wanted: Callable[[Case], bool] = bool) -> Report:
        """The graphs with no symmetry come early, since they show best which part is wrong."""
        case_set = self.case_set
        later = [name for name in case_set.stages() if name not in (*OF_CHANGES, "extra cases")]
        cases = chain(case_set.cases("extra cases"), case_set.probes(), *map(case_set.cases, later))
        report, sizes = Report(True, 0, left_out=self.settings.left_out()), {}
        for case in filter(is_wanted, cases):
            sizes[key_of(case)] = case.n
            record("trial", stage=self.stage, k=len(sizes), pages=case.n)
            if (first := self._failure(case)) is not None:
                report = replace(self._explained(first, case), stage=self.stage)
                break
        result = Stage(self.stage, report.passed, len(sizes), report.complaint)
        largest = max(sizes.values(), default=0)
        return replace(report, cases=len(sizes), largest=largest, stages=(result,))

    def _failure(self, case: Case) -> Report | None:
        try:
            return self.failing(case)
        except NoAnswer as error:
            self.has_hung = self.has_hung or error.hung
            report = Report(
                False, 0, None, str(error), case, unreadable=isinstance(error, Unreadable)
            )
            return replace(report, sent=error.sent, received=error.received)

    def _explained(self, first: Report, case: Case) -> Report:
        """The failure of the smallest case found that shows the same cause."""
        smallest = first

        def fails_alike(simpler: Case) -> bool:
            nonlocal smallest
            other = None if self.has_hung else self._failure(simpler)
            if other is None or self.has_hung or not _are_alike(first, other):
                return False
            smallest = other
            return True

        shown = shrink(case, fails_alike, self.settings.adapted)
        if smallest.cause and not self._is_confirmed(smallest.cause, shown):
            return replace(smallest, cause=None)
        return smallest

    def _is_confirmed(self, cause: str, case: Case) -> bool:
        """Whether a second call shows the cause again. TRANSPOSED and LINKS get a further test."""
        if self.has_hung or self._cause_on(case) != cause:
            return False
        if cause in (link_matrices.TRANSPOSED, products.TRANSPOSED):
            return all(self._cause_on(probe) == cause for probe in self.case_set.probes())
        without_links = self.settings.adapted(replace(case, links=[]))
        if cause == products.LINKS and without_links:
            return self._cause_on(without_links) != products.JUMPS
        return True

    def _cause_on(self, case: Case) -> str | None:
        report = self._failure(case)
        return None if report is None else report.cause


def _are_alike(first: Report, other: Report) -> bool:
    """Whether two failures have one cause, and both or neither have a product to show."""
    if (first.x is None) != (other.x is None):
        return False
    return (first.cause, first.unreadable) == (other.cause, other.unreadable)
