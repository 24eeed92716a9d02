"""TUNED: quadratic extrapolation for the tuned sweeps, with a guess that can be taken back.

A guess can be much worse than the iterate that it replaces, above all when the changes are only
rounding. So we keep that iterate for one period. If the sweeps then change more than they did
before the guess, we go back to it, and wait twice as long before the next guess.
"""

import math
from collections.abc import Sequence
from itertools import combinations

from ...linalg.least_squares import least_squares
from ...linalg.vectors import Vector

LEAST_SUM = 1e-12  # We divide by the sum of the βs, so that sum must be larger than this.


class Guesses:
    """Decides after each sweep whether to go on from another vector."""

    def __init__(self, period: int) -> None:
        self.period = self.pause = period
        self.due = period  # sweeps until the next decision
        self.kept: tuple[float, Vector] | None = None  # the change and the iterate before a guess

    def after_sweep(self, change: float, iterates: Sequence[Sequence[float]]) -> Vector | None:
        """From the last four iterates, the vector to continue from. None means the newest."""
        self.due -= 1
        if self.due > 0:
            return None
        if self.kept and not change < self.kept[0]:
            _, before = self.kept
            self.kept = None
            self.due = self.pause = 2 * self.pause
            return before
        self.kept, self.due = (change, list(iterates[-1])), self.period
        return quadratic_limit(*iterates)


def quadratic_limit(*x: Sequence[float]) -> Vector:
    """Bassi's Algorithm 7. To save memory we solve YᵀYγ = −Yᵀy, and never form Y.

    Her y_i is x_i − x_0. So by the law of cosines, the distances between the x give each y_iᵀy_j.
    """
    d01, d02, d03, d12, d13, d23 = (math.dist(a, b) ** 2 for a, b in combinations(x, 2))
    Yy1, Yy2 = [d01, (d01 + d02 - d12) / 2], [(d01 + d02 - d12) / 2, d02]
    Yy3 = [(d01 + d03 - d13) / 2, (d02 + d03 - d23) / 2]
    gamma1, gamma2 = least_squares([Yy1, Yy2], [-a for a in Yy3])
    beta0, beta1 = gamma1 + gamma2 + 1, gamma2 + 1
    whole = beta0 + beta1 + 1
    if not whole > LEAST_SUM:  # these iterates do not converge
        return list(x[3])
    return [(beta0 * a + beta1 * b + c) / whole for a, b, c in zip(*x[1:])]
