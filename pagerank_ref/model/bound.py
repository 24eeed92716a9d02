"""A proven bound on the error of an answer. It costs one pass over the links.

For c < 1 the map T(x) = c(P + wdᵀ)x + (1 − c)v has the fixed point π, and it multiplies
distances by c or less. So for any vector x at all, with the residual r = ‖T(x) − x‖₁,

    r / (1 + c)  ≤  ‖x − π‖₁  ≤  r / (1 − c).

We compute T here directly from the links and their degrees. So a bug in a storage or a solver
cannot make a wrong answer look right. docs/methods.md has the proof.

One rounding changes a number by at most u = 2⁻⁵³ of itself. `math.fsum` rounds only once, so the
error does not grow with n. A link's term in T(x) is rounded at most eight times: its weight, the
degree (twice), a division, a product, the sum, c, and the product with c. The terms for the jumps
are rounded at most nine times, and adding the terms takes two more. So T(x) is within about
11u · max(1, ‖x‖₁) of its true value. To be safe we add 16u · (max(1, ‖x‖₁) + r) to r, and subtract
u from 1 − c. That also covers the rules of `dangling.py`, of which `others` rounds most: about 13u.
"""

import math
from operator import mul
from typing import NamedTuple

from ..linalg.vectors import Vector, clip, norm1, normalise, scale
from .dangling import received
from .problem import Problem

UNIT = 2.0**-53  # This is the largest relative error of one rounding.
ROUNDING = 16 * UNIT  # This covers every rounding between the user's numbers and an entry of T(x).


def T(A: Problem, x: Vector) -> Vector:
    """c(P + wdᵀ)x + (1 − c)v. Each float sum is rounded only once, however many terms it has."""
    add_up = sum if A.exact else math.fsum
    shares = [x_j / out if out else 0 for x_j, out in zip(x, A.out)]  # sent along each link
    share = shares.__getitem__
    if A.weights:
        Px = (add_up(map(mul, W_i, map(share, row))) for row, W_i in zip(A.sources, A.weights))
    else:
        Px = (add_up(map(share, row)) for row in A.sources)
    c, to_v = A.c, 1 - A.c
    if A.rule:
        by_the_rule = received(A.rule, x, A.d, A.one)
        return [c * (Px_i + r_i) + to_v * v_i for Px_i, r_i, v_i in zip(Px, by_the_rule, A.v)]
    to_w = c * add_up(x_j for x_j, out in zip(x, A.out) if out == 0)
    return [c * Px_i + to_w * w_i + to_v * v_i for Px_i, w_i, v_i in zip(Px, A.w, A.v)]


def error_range(A: Problem, x: Vector) -> tuple[float, float]:
    """Proven lower and upper bounds on ‖x − π‖₁, for c < 1."""
    add_up = sum if A.exact else math.fsum
    r = add_up(abs(a - b) for a, b in zip(T(A, x), x))  # `distance` would store a third vector
    if A.exact:
        if r == 0:
            return 0.0, 0.0
        lower, upper = r / (1 + A.c), r / (1 - A.c)
        return math.nextafter(lower, 0), math.nextafter(upper, math.inf)
    size = norm1(x)
    slack = ROUNDING * (max(1.0, size) + r)
    gap = 1 - A.c - UNIT  # c itself was rounded
    upper = (r + slack) / gap if gap > 0 else math.inf
    return max(0.0, (r - slack) / (1 + A.c)), min(upper, size + 1 + slack)


class Certified(NamedTuple):
    """Scores, and a proven upper bound on ‖x − π‖₁. At c = 1 there is none."""

    x: Vector
    bound: float | None

    def within(self, tol: float) -> bool:
        """Whether the error is proven to be at most this."""
        return self.bound is not None and self.bound <= tol


def certify(A: Problem, x: Vector) -> Certified:
    """The vector scaled to sum to 1, with its error bound.

    Rounding can leave a true zero just below zero, so negative entries become 0. With --clip off
    even the whole vector can be negative. Then we change its sign. With --dangling lost the scores
    may sum to less than 1, so we do not scale them.
    """
    if max(x) <= 0 and not A.leaks:
        x = scale(-1, x)
    x = clip(x) if A.leaks else normalise(clip(x))
    return Certified(x, error_range(A, x)[1] if A.c < 1 else None)


def smallest_bound(A: Problem) -> float:
    """What the allowance for rounding alone adds to the bound, for c < 1."""
    return 0.0 if A.exact else float(ROUNDING / (1 - A.c))
