"""Trying flags before we suggest them, and working out the tolerance that a program needs."""

import math
from collections.abc import Iterator, Mapping, Sequence
from time import monotonic
from typing import NamedTuple

from ..model.values import rounded_up
from . import families, properties
from .answers import NoAnswer
from .case import Case, plain_case
from .diagnosis import Diagnosis
from .examiner import Examiner, Function
from .mistakes import MISTAKES
from .stages import OF_CHANGES, Paper, failure_of
from .terms import Terms, round_tolerance

TOO_LOOSE = 0.3  # a tolerance for a larger error than this would accept almost anything
PATIENCE = 2  # seconds; once a case takes this long, a survey asks no larger one
SIZES = (8, 100, 300, 2000, 20_000, 100_000)  # that we suggest as --max-nodes


def candidates(terms: Terms, diagnosis: Diagnosis) -> Iterator[Terms]:
    """The terms that should accept the mistakes: with --iterations, and then without."""
    each = [[setting] for setting in diagnosis.settings]
    for settings in each if diagnosis.either else [list(diagnosis.settings)]:
        flags = [MISTAKES[name].check_flag.format(value) for name, value in settings]
        if not all(flags):
            continue
        exact = [flag for flag in flags if not flag.startswith(("--iterations", "--precision"))]
        for chosen in [flags] if exact == flags else [flags, exact]:
            changed = terms
            for flag in chosen:
                changed = changed.with_flag(flag)
            if changed.convention.iterations or (changed.convention.damping or 0) < 1:
                yield changed  # at damping 1 the answer is not unique, so it cannot be checked


def first_failing(paper: Paper, examiner: Examiner, old: Terms, failed: list[Case]) -> Case | None:
    """Try new terms on the cases that failed, on every tiny graph, and on the probes."""
    features = paper.terms.features
    cases = [*(failed if features == old.features else ()), *families.probes(features)]
    for case in paper.adapted([*cases, *families.tiny_cases()]):
        if failure_of(properties.agreement, examiner, case):
            return case
    return None


def by_variant(paper: Paper, examiner: Examiner, variants: Mapping[str, Function]) -> Terms | None:
    """The terms with the first flag of a program that makes it pass those cases."""
    for flag, function in variants.items():
        other = Examiner(function, examiner.tol, examiner.convention, examiner.known)
        if first_failing(paper, other, paper.terms, []) is None:
            return paper.terms._replace(of_program=flag)
    return None


class Survey(NamedTuple):
    """The case with the largest error, and the terms under which every stage passed, if any."""

    worst: Case
    error: float
    terms: Terms | None
    remark: str  # what to tell the user if we cannot advise a tolerance


def survey(paper: Paper, examiner: Examiner, stages: Sequence[str]) -> Survey:
    """Measure the error on all the cases, and then run the stages with a tolerance above it."""
    worst, error, max_nodes = _largest_error(paper, examiner, stages)
    remark = f"something else remains: on {worst.size()} the error is {rounded_up(error)}"
    terms = paper.terms._replace(tol=round_tolerance(error), max_nodes=max_nodes)
    for _ in range(3 if error <= TOO_LOOSE else 0):  # the errors of a random method may vary
        trial, other = paper.under(terms), examiner.under(terms.tol, terms.convention)
        failures = (pair for stage in stages for pair in trial.sit(stage, other) if pair[1])
        case, failure = next(failures, (worst, None))
        if failure is None:
            return Survey(worst, max(error, other.largest_error), terms, remark)
        if isinstance(failure, NoAnswer) or not other.error(case) <= min(TOO_LOOSE, 3 * terms.tol):
            return Survey(
                worst, error, None, f"something else remains: on {case.size()}, {failure}"
            )
        terms = terms._replace(tol=round_tolerance(max(terms.tol, other.error(case))))
    return Survey(worst, error, None, f"no tolerance would test much, with errors of {error:.1g}")


def _largest_error(
    paper: Paper, examiner: Examiner, stages: Sequence[str]
) -> tuple[Case, float, int]:
    """The worst case, its error, and the size up to which the errors are small and quick to get."""
    examiner = examiner.under(examiner.tol, examiner.convention)
    worst = plain_case(1, [])
    for stage in (stage for stage in stages if stage not in OF_CHANGES):
        for case in paper.cases(stage):
            started = monotonic()
            try:
                examiner.given(case)
            except NoAnswer as error:
                if not error.hung:
                    # `survey` will meet this failure again.
                    return worst, examiner.tol, paper.terms.max_nodes
            slow = monotonic() - started > PATIENCE
            if not slow and examiner.is_proven(case):
                continue
            gap = math.inf if slow else examiner.error(case)
            if case.n > SIZES[1] and (slow or TOO_LOOSE < gap < 10 * examiner.tol):
                return worst, examiner.tol, max(size for size in SIZES if size < case.n)
            if gap == math.inf:
                return worst, examiner.tol, paper.terms.max_nodes
            if gap > examiner.tol:
                worst, examiner.tol = case, gap  # a smaller error need only be proven smaller
    return worst, examiner.tol, paper.terms.max_nodes


def tolerance_for_small(paper: Paper, examiner: Examiner, failed: Case) -> Terms | None:
    """The terms with a tolerance that accepts this case and the small graphs."""
    try:
        error = max(map(examiner.error, [failed, *paper.cases("small graphs")]))
    except NoAnswer:
        return None
    return paper.terms._replace(tol=round_tolerance(error)) if 0 < error <= TOO_LOOSE else None
