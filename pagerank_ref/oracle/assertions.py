"""The three properties as assertions, for tests of your own with or without hypothesis."""

import sys
from collections.abc import Callable
from typing import Any

from ..errors import PageRankError, require_choice
from ..model.dangling import RULES
from ..model.values import checked_tolerance
from .case import Case, as_code, reference_scores, with_rule
from .diagnosis.explaining import explained_alone
from .judging import link_matrices, products, properties
from .judging.implementation import Implementation, key_of
from .judging.report import Report
from .proof import error_bound
from .running.answers import NoAnswer
from .settings import PRECISIONS, checked_settings

MOST_PASTED = 4000  # We print a case as code only if it takes at most this many characters.


class CheckFailed(PageRankError, AssertionError):
    """The implementation is wrong. The message is the report, which is also in `report`.

    To shrink a case, hypothesis makes a test fail hundreds of times, and reads each message after
    the test has ended. Only the last run is shown. So in the other runs we call `explain`, which
    adds the diagnosis, only if the test itself asks for the report.
    """

    __module__ = "pagerank_ref.oracle"  # a traceback shows the name that users import

    def __init__(self, report: Any, explain: Callable[[Report], Report] | None = None) -> None:
        if explain and not _is_a_trial_run():
            report, explain = explain(report), None
        super().__init__(report)
        self._report, self._explain = report, explain

    @property
    def report(self) -> Any:
        """A `Report`, or for `check_listing` the verdict on the listing."""
        if self._explain:
            self._report, self._explain = self._explain(self._report), None
        return self._report

    def __str__(self) -> str:
        if self._explain and not _is_a_trial_run():
            return str(self._report.complaint)
        case = getattr(self.report, "case", None)
        if not isinstance(case, Case):
            return str(self.report)
        code = as_code(case)
        if len(code) > MOST_PASTED:
            code = "it is too long to print; take this error's report.case"
        return f"{self.report}\nto keep this case in a Suite, add it to extra_cases:\n  {code}"


def _is_a_trial_run() -> bool:
    """Whether hypothesis is running a test, and this is not the run that it will report."""
    control = sys.modules.get("hypothesis.control")
    if control is None or not control.currently_in_test_context():
        return False
    return not control.current_build_context().is_final


def _checked(tol: Any) -> float:
    """Fractions can be exactly right, so here the tolerance may be 0."""
    return 0.0 if tol == 0 else checked_tolerance(tol)


def assert_stochastic(case: Case, P: Any, tol: float = 1e-6, *, precision: str = "double") -> None:
    """Raise `CheckFailed` unless each column of P sums to 1, or to 0 for a dangling page.

    P has a column for each source. It may be lists, a NumPy or SciPy matrix, or one of ours.
    """
    __tracebackhide__ = True  # pytest then points at the caller's line
    require_choice("precision", precision, PRECISIONS)
    if complaint := link_matrices.stochastic_fault(case, P, _checked(tol), precision):
        raise CheckFailed(Report(False, 1, None, complaint, case))


def assert_algorithm_1(
    case: Case, x: Any, y: Any, tol: float = 1e-6, *, precision: str = "double"
) -> None:
    """Raise `CheckFailed` unless y is the Google matrix times x ≥ 0, to within `tol` · ‖x‖₁."""
    __tracebackhide__ = True
    require_choice("precision", precision, PRECISIONS)
    if (report := products.failure_of(case, x, y, _checked(tol), precision)) is not None:
        raise CheckFailed(report)


def assert_pagerank(
    case: Case,
    scores: Any,
    tol: float = 1e-6,
    *,
    normalise: bool = False,
    iterations: int | None = None,
    precision: str = "double",
    dangling: str | None = None,
) -> None:
    """Raise `CheckFailed`, with the diagnosis, unless these scores are right for the case."""
    __tracebackhide__ = True
    settings = checked_settings(
        tol=tol, normalise=normalise, iterations=iterations, precision=precision
    )
    if dangling is not None:
        require_choice("dangling", dangling, RULES)
        case = with_rule(case, dangling)
    tested = Implementation(lambda _: scores, settings, {})
    try:
        answer = tested.given(case)
    except NoAnswer as error:
        report = Report(False, 1, None, str(error), case, reference_scores(case))
        raise CheckFailed(report) from None
    if not (iterations or answer.flaw) and error_bound(case, answer.scores) <= tested.tol:
        return  # one pass over the links proves it, and nothing needs solving
    if not iterations:
        tested.known[key_of(case), None] = reference_scores(case)
    if complaint := properties.agreement(tested, case):
        report = Report(False, 1, None, complaint, case, tested.right(case), answer.scores)
        raise CheckFailed(report, lambda bare: explained_alone(bare, tested, case))
