"""Trying settings before we suggest them, and working out the tolerance that a program needs."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from time import monotonic
from typing import NamedTuple

from ..case import Case
from ..judging.implementation import Implementation
from ..judging.properties import agreement
from ..judging.report import OF_CHANGES
from ..judging.stages import STAGES, CaseSet, Failure, failure_of
from ..mistakes import accepting
from ..running.answers import NoAnswer
from ..running.function import Function
from ..settings import Settings, round_tolerance
from .diagnosis import Diagnosis

# We do not advise a tolerance for an error above this. An error of this size leads to --tol 0.05,
# and a wrong model is seldom within 0.05 of the answer on all the small graphs.
TOO_LOOSE = 0.033
PATIENCE = 2  # Once a case takes this many seconds, `survey` tries no larger case.
# This is the limit when we try other flags than --tol. Their effect seldom depends on the size.
SHORT_PATIENCE = 0.5
SIZES = (8, 30, 100, 300, 2000, 20_000, 100_000)  # We may suggest one of these as --max-nodes.

# A program as it would run with another --first-id or --output-first-id.
Variants = Sequence[tuple[Mapping[str, int], Function]]


class Failed(NamedTuple):
    """A case, and what is wrong with its answer."""

    stage: str
    case: Case
    failure: Failure


def candidates(settings: Settings, diagnosis: Diagnosis) -> Iterator[Settings]:
    """The settings that should accept the mistakes."""
    each = [diagnosis.causes]
    if diagnosis.either:
        each = [(cause,) for cause in diagnosis.causes]
    for causes in each:
        for changed in accepting(settings, causes):
            # At damping 1 the answer is not unique, so it cannot be checked.
            if changed.iterations or (changed.damping or 0) < 1:
                yield changed


def first_failure(
    tested: Implementation, stages: Sequence[str], patience: float = SHORT_PATIENCE
) -> Failed | None:
    """Run the stages as a check with these settings would, up to a size that takes too long."""
    case_set, too_slow = CaseSet(tested.settings), math.inf
    for stage in stages:
        for case in case_set.cases(stage):
            if case.n >= too_slow:
                continue
            if _seconds_for(tested, case) > patience and case.n > SIZES[1]:
                too_slow = case.n
            if failure := failure_of(STAGES[stage], tested, case):
                return Failed(stage, case, failure)
    return None


def _seconds_for(tested: Implementation, case: Case) -> float:
    """The time that it takes to get the answer to this case. The answer is cached for later."""
    started = monotonic()
    with suppress(NoAnswer):
        tested.given(case)
    return monotonic() - started


def passes(tested: Implementation, cases: Iterable[Case]) -> bool:
    """Whether it is right on each of the cases, once they are made to fit its settings."""
    adapted = filter(None, map(tested.settings.adapted, cases))
    return not any(failure_of(agreement, tested, case) for case in adapted)


def by_variant(
    tested: Implementation, stages: Sequence[str], variants: Variants
) -> Settings | None:
    """The first numbering of the pages with which a program passes."""
    for changes, function in variants:
        if not first_failure(Implementation(function, tested.settings, tested.known), stages):
            old = tested.settings
            return old._replace(
                first_id=changes.get("first_id", old.first_id),
                output_first_id=changes.get("output_first_id", old.output_first_id),
            )
    return None


class Survey(NamedTuple):
    """The largest error, and the settings under which every stage passed, if any."""

    worst: Case
    error: float
    settings: Settings | None = None
    too_large: tuple[Case, float] | None = None  # a case that a lower --max-nodes leaves out
    failed: Failed | None = None  # what went wrong even with that tolerance
    bound: float = 0.0  # the error bound that a check with `settings` will print


def survey(
    tested: Implementation, stages: Sequence[str], may_shrink: bool, margin: float = 1
) -> Survey:
    """Measure the error on all the cases, and then run the stages with a tolerance above it.

    The errors of an inexact method grow with the graph. With `may_shrink`, we then advise
    smaller graphs in place of a tolerance that would test nothing. The tolerance allows for
    `margin` times the error that we saw.
    """
    worst, error, is_slow = _largest_error(tested, stages)
    if worst.n > SIZES[0] and (is_slow or (may_shrink and TOO_LOOSE < margin * error < math.inf)):
        fewer = max(size for size in SIZES if size < worst.n)
        smaller = tested.under(tested.settings._replace(max_nodes=fewer))
        found = survey(smaller, stages, may_shrink, margin)
        if is_slow or found.too_large:
            return found
        return found._replace(too_large=(worst, error))
    if margin * error > TOO_LOOSE:
        failure = failure_of(agreement, tested, worst) if error == math.inf else None
        return Survey(worst, error, failed=Failed("", worst, failure) if failure else None)
    tol = round_tolerance(margin * max(error, tested.tol))
    settings = tested.settings._replace(tol=tol)
    if error <= tested.tol:
        settings = tested.settings
    looser = tested.under(settings)
    if failed := first_failure(looser, stages, math.inf):
        return Survey(worst, error, failed=failed)
    return Survey(worst, error, settings, bound=max(error, looser.largest_error))


def _largest_error(tested: Implementation, stages: Sequence[str]) -> tuple[Case, float, bool]:
    """The worst case, its error, and whether it was slow. A slow or very wrong case stops us."""
    tested = tested.under(tested.settings)
    case_set = CaseSet(tested.settings)
    worst, largest = case_set.probes()[0], 0.0
    for stage in stages:
        for case in () if stage in OF_CHANGES else case_set.cases(stage):
            if _seconds_for(tested, case) > PATIENCE and case.n > SIZES[0]:
                return case, largest, True
            try:
                error = 0.0 if tested.is_proven(case) else tested.error(case)
            except NoAnswer:
                error = math.inf
            if error > largest:
                worst, largest = case, error
                # We need not solve a later case if we can prove that its error is below this one.
                tested.tol = max(tested.tol, error)
            if largest > TOO_LOOSE:
                return worst, largest, False
    return worst, largest, False
