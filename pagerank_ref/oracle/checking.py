"""The oracle for Python code: `check`, `Suite` for pytest, and `assert_pagerank` for one answer."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from ..errors import PageRankError
from ..model.values import checked_tolerance
from . import properties
from .answers import NoAnswer
from .case import Case, reference_scores
from .conventions import declared
from .diagnosis import Evidence, diagnose
from .exam import EXAMPLES, MAX_NODES, Exam
from .examiner import Examiner, Function, key_of
from .inquiry import explained
from .outcome import Report
from .proof import error_bound


class CheckFailed(PageRankError, AssertionError):
    """The implementation is wrong. The message is the report, which is also in `report`."""

    def __init__(self, report: Any) -> None:
        super().__init__(report)
        self.report = report


def check(
    function: Function,
    features: str | Iterable[str] = (),
    *,
    tol: float = 1e-6,
    seed: int = 0,
    examples: int = EXAMPLES,
    max_nodes: int = MAX_NODES,
    normalise: bool = False,
    damping: float | None = None,
    skip: str | Iterable[str] = (),
    iterations: int | None = None,
    precision: str = "double",
    keep_going: bool = False,
) -> Report:
    """Test a function from a `Case` to n scores. Raises `CheckFailed` if it is wrong."""
    convention = declared(normalise, damping, skip, iterations, precision)
    exam = Exam(features, tol, seed, examples, max_nodes, convention)
    return _required(exam.run(function, keep_going=keep_going))


def _required(report: Report) -> Report:
    if not report.passed:
        raise CheckFailed(report)
    return report


def assert_pagerank(
    case: Case,
    scores: Any,
    tol: float = 1e-6,
    *,
    normalise: bool = False,
    iterations: int | None = None,
    precision: str = "double",
) -> None:
    """Raise `CheckFailed`, with the diagnosis, unless these scores are right for the case."""
    __tracebackhide__ = True  # pytest then points at the caller's line
    convention = declared(normalise, iterations=iterations, precision=precision)
    examiner = Examiner(lambda _: scores, checked_tolerance(tol), convention, {})
    try:
        answer = examiner.given(case)
    except NoAnswer as error:
        raise CheckFailed(
            Report(False, 1, None, str(error), case, reference_scores(case))
        ) from None
    if not (iterations or answer.flaw) and error_bound(case, answer.scores) <= examiner.tol:
        return  # one pass over the links proves it, and nothing needs solving
    if not iterations:
        examiner.known[key_of(case), None] = reference_scores(case)
    if complaint := properties.agreement(examiner, case):
        right = examiner.right(case)
        diagnosis = diagnose([Evidence(case, answer, right, iterations)], examiner.tol)
        report = Report(False, 1, None, complaint, case, right, answer.scores)
        raise CheckFailed(explained(report, diagnosis))


class Suite:
    """The checks as pytest tests. Subclass it as `TestSomething` and set `implementation`."""

    implementation: Any
    features: str | Iterable[str] = ()
    tol = 1e-6
    seed = 0
    examples = EXAMPLES
    max_nodes = MAX_NODES
    normalise = False
    damping: float | None = None
    skip: str | Iterable[str] = ()
    iterations: int | None = None
    precision = "double"

    def _run(self, stage: str) -> None:
        convention = declared(
            self.normalise, self.damping, self.skip, self.iterations, self.precision
        )
        exam = Exam(self.features, self.tol, self.seed, self.examples, self.max_nodes, convention)
        _required(exam.run(type(self).implementation, [stage]))

    def test_small_graphs(self) -> None:
        self._run("small graphs")

    def test_closed_forms(self) -> None:
        self._run("closed forms")

    def test_relabelling(self) -> None:
        self._run("relabelling")

    def test_link_order(self) -> None:
        self._run("link order")

    def test_weight_scaling(self) -> None:
        self._run("weight scaling")

    def test_large_graphs(self) -> None:
        self._run("large graphs")

    def test_repeatability(self) -> None:
        self._run("repeatability")
