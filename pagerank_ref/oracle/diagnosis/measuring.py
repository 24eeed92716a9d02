"""Measuring the model that an implementation really has, with no list of mistakes.

For a small damping c the scores are x(c) = v + c(P₁v − v) + O(c²). So the limit at 0 shows where
the jumps land, and the slope there shows one step along the links. We run the program at the
dampings h, 2h and 3h, and fit a parabola to the answers. A fourth answer, at 8h, must lie on it.
"""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...linalg.vectors import Vector, add, distance, dot, norm1, scale, subtract
from ..case import Case, solve
from ..judging.implementation import Implementation
from ..judging.properties import shape_fault
from ..judging.report import Measured
from ..running.answers import NoAnswer
from .evidence import LEAST_SHARE

# We try these values of h. With a loose stopping rule, only the larger one gives a smooth curve.
SPACINGS = (0.002, 0.01)
# We ignore a difference below this share of (score + mean score), since it may be mere inaccuracy.
LEAST_DIFFERENCE = 0.01
SAME = 1e-9  # If the answers at two dampings are closer than this, the program ignores the damping.
CURVATURE = 0.05  # At 8h, the terms in c³ and beyond may add up to this number times h.
LEAST_DOUBT = 1e-6  # Rounding of floats makes each entry of the step uncertain by this much.
MOST_PARTS = 120  # A fraction that we show has at most this denominator.
UNLIKELY = 0.1  # We show fractions only if the chance of a lucky fit is about this or less.

# The weights of Lagrange's formula for a parabola through the answers at h, 2h and 3h.
_DAMPINGS = (1, 2, 3, 8)
_AT_ZERO = (3, -3, 1, 0)
_SLOPE = (-2.5, 4, -1.5, 0)
_MISS = (15, -35, 21, -1)  # the parabola's value at 8h, minus the answer at 8h


class _Fit(NamedTuple):
    jumps: Vector
    step: Vector
    doubt: float  # how far an entry of the step may be off


def measure(tested: Implementation, failing: Iterable[Case]) -> tuple[Case, Measured] | None:
    """The first of these cases on which its jumps, or else its step, differ from the right ones."""
    if tested.settings.damping is not None:
        return None  # it always uses one damping
    try:
        for case in failing:
            fit = next(filter(None, (_fitted(tested, case, h) for h in SPACINGS)), None)
            found = _differing(case, fit) if fit else None
            if fit and found and _may_be_a_right_model(case, fit, found):
                return None
            # The difference must be large enough to account for the failure.
            if found and distance(found.got, found.expected) >= LEAST_SHARE * tested.error(case):
                return case, found
    except NoAnswer:
        pass  # it need not work at these dampings
    return None


def _fitted(tested: Implementation, case: Case, h: float) -> _Fit | None:
    """None unless the fourth answer confirms the parabola."""
    answers = [tested.given(replace(case, damping=round(k * h, 6))) for k in _DAMPINGS]
    if any(shape_fault(answer, case.n) for answer in answers):
        return None
    if distance(answers[0].scores, answers[-1].scores) < SAME:
        return None
    by_page = list(zip(*(answer.scores for answer in answers)))

    def combined(weights: Sequence[float]) -> Vector:
        return [dot(list(weights), list(scores)) for scores in by_page]

    jumps, slope = combined(_AT_ZERO), scale(1 / h, combined(_SLOPE))
    miss = max(map(abs, combined(_MISS)))
    slack = max(max(answer.slack) for answer in answers)
    if miss > norm1(list(_MISS)) * slack + CURVATURE * h:
        return None
    doubt = (norm1(list(_SLOPE)) * slack + miss / 4) / h + LEAST_DOUBT
    return _Fit(jumps, add(jumps, slope), doubt)


def _differing(case: Case, fit: _Fit) -> Measured | None:
    jumps_doubt = fit.doubt * max(SPACINGS)  # the limit is known better than the slope
    if _differs(fit.jumps, case.teleport, jumps_doubt):
        return Measured("jumps", _as_fractions(fit.jumps, jumps_doubt), case.teleport)
    one_step = solve(replace(case, damping=1.0), iterations=1)
    if _differs(fit.step, one_step, fit.doubt):
        return Measured("step", _as_fractions(fit.step, fit.doubt), one_step)
    return None


def _differs(got: Vector, right: Vector, doubt: float) -> bool:
    mean = 1 / len(right)
    return any(abs(a - b) > 2 * doubt + LEAST_DIFFERENCE * (b + mean) for a, b in zip(got, right))


def _may_be_a_right_model(case: Case, fit: _Fit, found: Measured) -> bool:
    """Whether a right model could also give this measurement. Then we must not report it.

    A loop that moves only part of the way at each step, and stops early, shows a fraction of the
    right step. A step with a negative entry shows only that the scores were divided by their sum.
    """
    if found.what == "jumps":
        return False
    if min(found.got) < -2 * fit.doubt:
        return True
    moved, should_move = (subtract(x, case.teleport) for x in (fit.step, found.expected))
    part = dot(moved, should_move) / (dot(should_move, should_move) or 1)
    is_parallel = not _differs(fit.step, add(case.teleport, scale(part, should_move)), fit.doubt)
    has_moved = part > LEAST_DIFFERENCE or part * max(map(abs, should_move)) > 2 * fit.doubt
    return is_parallel and has_moved and part < 1


def _as_fractions(x: Vector, doubt: float) -> Vector:
    """Fractions with one small denominator, if some fit too well for luck. Otherwise x."""
    for parts in range(1, 1 + min(MOST_PARTS, int(UNLIKELY / doubt))):
        near = [round(a * parts) / parts for a in x]
        if all(abs(a - b) <= doubt for a, b in zip(x, near)):
            return near
    return x
