"""`check`: run the stages on one implementation, and explain its first failure."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any

from ..errors import InputError
from . import families
from .assertions import CheckFailed
from .diagnosis.advice import Variants
from .diagnosis.explaining import Explainer
from .judging.implementation import Implementation, Known, key_of
from .judging.report import Report, Stage
from .judging.stages import CaseSet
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
        stages: Iterable[str] = (),
        keep_going: bool = False,
        variants: Variants = (),
        restart: Callable[[], None] | None = None,
    ) -> Report:
        """Run the stages in order, and explain the first failure."""
        if not callable(function):
            raise InputError("check takes a function from a Case to its scores")
        tested = Implementation(function, self.settings, self.known)
        stages = list(stages or self.case_set.stages())
        report = Report(True, 0, left_out=self.settings.left_out())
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
        # If only the tolerance is at fault, we keep the error measured with the advised flags.
        if not report.right_but_for_tolerance:
            error = max(error, tested.largest_error)
        return replace(
            report,
            cases=len(sizes),
            largest=max(sizes.values(), default=0),
            largest_error=error if error or report.passed else None,
            stages=tuple(results),
            columns=tested.columns_read(),
            rivals=tested.rivals_seen(),
        )


def check(
    function: Function,
    features: str | Iterable[str] = (),
    *,
    tol: float = 1e-6,
    seed: int = 0,
    examples: int = _USUAL.examples,
    max_nodes: int | None = None,
    normalise: bool = False,
    damping: float | None = None,
    skip: str | Iterable[str] = (),
    iterations: int | None = None,
    precision: str = "double",
    keep_going: bool = False,
    extremes: bool = False,
    extra_cases: Iterable[Any] = (),
    dangling: str | None = None,
) -> Report:
    """Test a function from a `Case` to n scores. Raises `CheckFailed` if it is wrong."""
    settings = checked_settings(
        features, skip, extra_cases, tol=tol, seed=seed, examples=examples, max_nodes=max_nodes,
        normalise=normalise, damping=damping, iterations=iterations, precision=precision,
        extremes=extremes, dangling=dangling,
    )  # fmt: skip
    report = Checker(settings).run(function, keep_going=keep_going)
    if not report.passed:
        raise CheckFailed(report)
    return report
