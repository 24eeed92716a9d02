"""Measuring the model that an implementation really has, with no list of mistakes.

For a small damping c the scores are x(c) = v + c(P₁v − v) + O(c²). So the limit at 0 shows where
the jumps land, and the slope there shows one step along the links. We ask at the dampings h, 2h
and 3h, and put a parabola through the answers. A fourth answer, at 8h, must lie on it too.
"""

from collections.abc import Iterable
from dataclasses import replace

from ...linalg.vectors import Vector, distance, dot
from ..case import Case, solve
from ..judging.implementation import Implementation
from ..judging.properties import shape_fault
from ..judging.report import Measured
from ..running.answers import NoAnswer

SPACINGS = (0.002, 0.01)  # h; a program with a loose stopping rule is smooth only at the larger
# A smaller difference, as a share of the score plus the mean score, may come from inexact work.
LEAST_SHARE = 0.01
MOST_PARTS = 120  # the largest denominator of a small fraction


def measure(tested: Implementation, failing: Iterable[Case]) -> tuple[Case, Measured] | None:
    """The first of these cases on which its jumps, or else its step, differ from the right ones."""
    if tested.settings.damping is not None:
        return None  # it always uses one damping
    try:
        for case in failing:
            fits = (_fitted(tested, case, h) for h in SPACINGS)
            fit = next(filter(None, fits), None)
            found = _differing(case, *fit) if fit else None
            # The difference must be large enough to account for the failure.
            if found and 30 * distance(found.got, found.expected) >= tested.error(case):
                return case, found
    except NoAnswer:
        pass  # it need not work at these dampings
    return None


def _fitted(tested: Implementation, case: Case, h: float) -> tuple[Vector, Vector, float] | None:
    """Its jumps, its step, and how far an entry of the step may be off. None if not confirmed."""
    answers = [tested.given(replace(case, damping=round(k * h, 6))) for k in (1, 2, 3, 8)]
    if any(shape_fault(answer, case.n) for answer in answers):
        return None
    if distance(answers[0].scores, answers[3].scores) < 1e-9:
        return None  # it ignores the damping, at least here
    by_page = list(zip(*(answer.scores for answer in answers)))

    def combined(*weights: float) -> Vector:
        return [dot(list(weights), list(scores)) for scores in by_page]

    # The weights are those of Lagrange's formula for the parabola.
    jumps, slope = combined(3, -3, 1, 0), combined(-2.5 / h, 4 / h, -1.5 / h, 0)
    miss = max(map(abs, combined(15, -35, 21, -1)))
    slack = max(max(answer.slack) for answer in answers)
    if miss > 72 * slack + 0.05 * h:  # for printing, and for the terms in c³ and beyond
        return None
    return jumps, [a + b for a, b in zip(jumps, slope)], (8 * slack + miss / 4) / h + 1e-6


def _differing(case: Case, jumps: Vector, step: Vector, doubt: float) -> Measured | None:
    one_step = solve(replace(case, damping=1.0), iterations=1)
    # The limit is known better than the slope, by a factor of h.
    for what, got, right, off in (
        ("jumps", jumps, case.teleport, doubt * max(SPACINGS)),
        ("step", step, one_step, doubt),
    ):
        if any(abs(a - b) > 2 * off + LEAST_SHARE * (b + 1 / case.n) for a, b in zip(got, right)):
            return Measured(what, _as_fractions(got, off), right)
    return None


def _as_fractions(x: Vector, off: float) -> Vector:
    """Fractions with one small denominator, if some fit too well for luck. Otherwise x."""
    for parts in range(1, 1 + min(MOST_PARTS, int(0.1 / off))):
        near = [round(a * parts) / parts for a in x]
        if all(abs(a - b) <= off for a, b in zip(x, near)):
            return near
    return x
