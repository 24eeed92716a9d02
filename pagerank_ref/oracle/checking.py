"""The oracle for Python code: `check`, `Suite` for pytest, and `assert_pagerank` for one answer."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from ..errors import InputError, PageRankError
from . import families
from .case import Case, reference_scores
from .diagnosis.advice import Variants
from .diagnosis.evidence import Evidence
from .diagnosis.explaining import Explainer, explained
from .diagnosis.facts import facts_about
from .diagnosis.search import diagnose
from .judging import properties
from .judging.implementation import Implementation, Known, key_of
from .judging.report import Report, Stage
from .judging.stages import STAGES, CaseSet
from .proof import error_bound
from .running.answers import NoAnswer
from .running.function import Function
from .settings import Settings, checked_settings

_USUAL = Settings()


class Checker:
    """One set of cases, on which any number of implementations can be checked."""

    def __init__(self, settings: Settings) -> None:
        if (settings.damping or 0) > 0.999 and settings.iterations is None:
            raise InputError(
                "check takes a --damping up to 0.999; for more, also give --iterations"
            )
        self.settings, self.case_set = settings, CaseSet(settings)
        self.known: Known = {(key_of(case), None): x for case, x in families.closed_forms()}

    def run(
        self,
        function: Function,
        stages: Iterable[str] = STAGES,
        keep_going: bool = False,
        variants: Variants = (),
        restart: Callable[[], None] | None = None,
    ) -> Report:
        """Run the stages in order, and explain the first failure."""
        if not callable(function):
            raise InputError("check takes a function from a Case to its scores")
        tested = Implementation(function, self.settings, self.known)
        stages = list(stages)
        report = Report(True, 0)
        results, sizes = [], {}
        for stage in stages:
            count, failure = 0, None
            for case, failure in self.case_set.results(stage, tested):
                count += 1
                sizes[tested.key(case)] = case.n
                if failure and report.passed:
                    explainer = Explainer(tested, stages, variants, restart)
                    report = explainer.report(stage, case, failure)
                if failure:
                    break
            results.append(Stage(stage, not failure, count, str(failure) if failure else None))
            if failure and not keep_going:
                break
        error = report.largest_error or 0
        if not report.right_but_for_tolerance:  # if it is, the error holds under its flags
            error = max(error, tested.largest_error)
        return replace(
            report,
            cases=len(sizes),
            largest=max(sizes.values(), default=0),
            largest_error=error if error or report.passed else None,
            stages=tuple(results),
        )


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
    examples: int = _USUAL.examples,
    max_nodes: int = _USUAL.max_nodes,
    normalise: bool = False,
    damping: float | None = None,
    skip: str | Iterable[str] = (),
    iterations: int | None = None,
    precision: str = "double",
    keep_going: bool = False,
) -> Report:
    """Test a function from a `Case` to n scores. Raises `CheckFailed` if it is wrong."""
    settings = checked_settings(
        features, skip, tol=tol, seed=seed, examples=examples, max_nodes=max_nodes,
        normalise=normalise, damping=damping, iterations=iterations, precision=precision,
    )  # fmt: skip
    return _required(Checker(settings).run(function, keep_going=keep_going))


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
    settings = checked_settings(
        tol=tol, normalise=normalise, iterations=iterations, precision=precision
    )
    tested = Implementation(lambda _: scores, settings, {})
    try:
        answer = tested.given(case)
    except NoAnswer as error:
        raise CheckFailed(
            Report(False, 1, None, str(error), case, reference_scores(case))
        ) from None
    if not (iterations or answer.flaw) and error_bound(case, answer.scores) <= tested.tol:
        return  # one pass over the links proves it, and nothing needs solving
    if not iterations:
        tested.known[key_of(case), None] = reference_scores(case)
    if complaint := properties.agreement(tested, case):
        right = tested.right(case)
        evidence = Evidence(case, answer, right, iterations)
        diagnosis = diagnose([evidence], tested.tol)
        if not diagnosis.causes:
            diagnosis = diagnosis.with_facts(*facts_about(evidence, tested.tol))
        report = Report(False, 1, None, complaint, case, right, answer.scores)
        raise CheckFailed(explained(report, diagnosis))


class Suite:
    """The checks as pytest tests. Subclass it as `TestSomething` and set `implementation`."""

    implementation: Any
    features: str | Iterable[str] = ()
    tol = 1e-6
    seed = 0
    examples = _USUAL.examples
    max_nodes = _USUAL.max_nodes
    normalise = False
    damping: float | None = None
    skip: str | Iterable[str] = ()
    iterations: int | None = None
    precision = "double"

    def _run(self, stage: str) -> None:
        names = "features skip tol seed examples max_nodes normalise damping iterations precision"
        settings = checked_settings(**{name: getattr(self, name) for name in names.split()})
        _required(Checker(settings).run(type(self).implementation, [stage]))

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
