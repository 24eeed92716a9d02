"""Trying settings before we suggest them, and working out the tolerance that a program needs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from time import monotonic
from typing import Any, NamedTuple

from ...model.values import rounded_up
from .. import families
from ..case import Case, plain_case
from ..judging import properties
from ..judging.implementation import Implementation
from ..judging.stages import OF_CHANGES, CaseSet, failure_of
from ..mistakes import accepting
from ..running.answers import NoAnswer
from ..running.function import Function
from ..settings import Settings, round_tolerance
from .search import Diagnosis

# We advise no tolerance for a larger error. This one gives --tol 0.05, and a wrong model is seldom
# that close on all the small graphs.
TOO_LOOSE = 0.033
PATIENCE = 2  # seconds; once a case takes this long, a survey asks no larger one
SIZES = (8, 30, 100, 300, 2000, 20_000, 100_000)  # that we suggest as --max-nodes


# A program as it would run with some settings changed.
Variants = Sequence[tuple[Mapping[str, Any], Function]]


def candidates(settings: Settings, diagnosis: Diagnosis) -> Iterator[Settings]:
    """The settings that should accept the mistakes."""
    each = [(cause,) for cause in diagnosis.causes] if diagnosis.either else [diagnosis.causes]
    for changed in (changed for causes in each for changed in accepting(settings, causes)):
        if changed.iterations or (changed.damping or 0) < 1:
            yield changed  # at damping 1 the answer is not unique, so it cannot be checked


def first_failing(
    case_set: CaseSet, tested: Implementation, old: Settings, failed: list[Case]
) -> Case | None:
    """Try new settings on the cases that failed, on every tiny graph, and on the probes."""
    features = case_set.settings.features
    cases = [*(failed if features == old.features else ()), *families.probes(features)]
    for case in case_set.adapted([*cases, *families.tiny_cases()]):
        if failure_of(properties.agreement, tested, case):
            return case
    return None


def by_variant(case_set: CaseSet, tested: Implementation, variants: Variants) -> Settings | None:
    """The first settings of a program with which it passes those cases."""
    for changes, function in variants:
        other = Implementation(function, tested.settings, tested.known)
        if first_failing(case_set, other, case_set.settings, []) is None:
            return case_set.settings._replace(**changes)
    return None


class Survey(NamedTuple):
    """The case with the largest error, and the settings under which every stage passed, if any."""

    worst: Case
    error: float
    settings: Settings | None
    remark: str  # what to tell the user if we cannot advise a tolerance


def survey(case_set: CaseSet, tested: Implementation, stages: Sequence[str]) -> Survey:
    """Measure the error on all the cases, and then run the stages with a tolerance above it."""
    worst, error, max_nodes = _largest_error(case_set, tested, stages)
    remark = f"something else remains: on {worst.size()} the error is {rounded_up(error)}"
    settings = case_set.settings._replace(tol=round_tolerance(error), max_nodes=max_nodes)
    for _ in range(3 if error <= TOO_LOOSE else 0):  # the errors of a random method may vary
        looser, other = CaseSet(settings), tested.under(settings)
        failures = (pair for stage in stages for pair in looser.results(stage, other) if pair[1])
        case, failure = next(failures, (worst, None))
        if failure is None:
            return Survey(worst, max(error, other.largest_error), settings, remark)
        if isinstance(failure, NoAnswer) or not other.error(case) <= min(
            TOO_LOOSE, 3 * settings.tol
        ):
            return Survey(
                worst, error, None, f"something else remains: on {case.size()}, {failure}"
            )
        settings = settings._replace(tol=round_tolerance(max(settings.tol, other.error(case))))
    return Survey(worst, error, None, f"no tolerance would test much, with errors of {error:.1g}")


def _largest_error(
    case_set: CaseSet, tested: Implementation, stages: Sequence[str]
) -> tuple[Case, float, int]:
    """The worst case, its error, and the size up to which the errors are small and quick to get."""
    tested = tested.under(tested.settings)
    worst = plain_case(1, [])
    for stage in (stage for stage in stages if stage not in OF_CHANGES):
        for case in case_set.cases(stage):
            started = monotonic()
            try:
                tested.given(case)
            except NoAnswer as error:
                if not error.hung:
                    # `survey` will meet this failure again.
                    return worst, tested.tol, case_set.settings.max_nodes
            slow = monotonic() - started > PATIENCE
            if not slow and tested.is_proven(case):
                continue
            gap = math.inf if slow else tested.error(case)
            if case.n > SIZES[0] and (slow or TOO_LOOSE < gap < 10 * tested.tol):
                return worst, tested.tol, max(size for size in SIZES if size < case.n)
            if gap == math.inf:
                return worst, tested.tol, case_set.settings.max_nodes
            if gap > tested.tol:
                worst, tested.tol = case, gap  # a smaller error need only be proven smaller
    return worst, tested.tol, case_set.settings.max_nodes
