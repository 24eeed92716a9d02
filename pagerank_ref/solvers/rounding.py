"""Detect when rounding errors stop the progress, and then try once more to lower the error."""

import math

from ..events import record
from ..linalg.vectors import Vector, add, distance, scale, subtract
from ..model.bound import ROUNDING, T, smallest_bound
from ..model.problem import Problem
from .options import Options

NOISE = 1e-10  # We blame rounding only for a change that is smaller than this.
# If the tolerance is too small to reach, we still take up to this many steps to report a bound.
HOPELESS_STEPS = 1000
# We wait LEAST_PATIENCE steps for a smaller δ, plus up to MOST_PATIENCE steps that depend on c.
LEAST_PATIENCE, MOST_PATIENCE = 50, 5000
UNDAMPED_PATIENCE = 500  # At c = 1 the rate of convergence is unknown, so we add this many steps.


class Stall:
    """Watches δ = ‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁ for the step from which only rounding is left."""

    def __init__(self, A: Problem, options: Options) -> None:
        self.exact = A.exact
        self.hopeless = options.stop == "bound" and A.c < 1 and options.tol <= smallest_bound(A)
        if A.c < 1:  # in 2 / (1 − c) steps, δ should fall by a factor of e² at the least
            self.patience = LEAST_PATIENCE + min(MOST_PATIENCE, round(2 / (1 - A.c)))
        else:
            self.patience = LEAST_PATIENCE + UNDAMPED_PATIENCE
        self._lowest = math.inf
        self._highest_since = 0.0
        self._waited = 0  # steps since the lowest δ

    def reached(self, k: int, delta: float) -> bool:
        """Whether δ is tiny, has not fallen for long, and is not coming down from a peak."""
        if self.hopeless and (delta <= ROUNDING or k >= HOPELESS_STEPS):
            return True
        if delta < self._lowest:
            self._lowest = self._highest_since = delta
            self._waited = 0
        self._highest_since = max(self._highest_since, delta)
        self._waited += 1
        flat = self._waited > self.patience and self._highest_since / 2 <= delta < NOISE
        return flat and not self.exact


def settle(A: Problem, x: Vector, steps: int) -> tuple[Vector, list[float]]:
    """Take power steps with `T`, which has less rounding error. Return a vector and each δ.

    The vector is the mean of the iterates, or the last iterate if its residual is smaller.
    With c near 1, rounding can lock a periodic graph into a tiny oscillation, whose residual is
    1 / (1 − c) times the rounding error. The mean of K iterates has 1 / K of that residual.
    """
    first = x
    drift = [0.0] * A.n  # the sum of x − first, which loses fewer digits than the sum of x
    deltas = []
    for _ in range(steps):
        before, x = x, T(A, x)
        drift = add(drift, subtract(x, first))
        deltas.append(distance(x, before))
        record("work", operations=A.m)
    mean = add(first, scale(1 / max(steps, 1), drift))
    return min(mean, x, key=lambda y: distance(T(A, y), y)), deltas
