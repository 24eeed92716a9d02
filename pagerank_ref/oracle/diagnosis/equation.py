"""The equation that an implementation may really have solved, and how well its answer fits.

We never solve that equation. If x is its solution, one more step leaves x where it is, so the
residual T(x) − x tests an equation at the cost of one pass over the links.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import compress, pairwise
from typing import NamedTuple

from ...linalg.vectors import Vector, dot, scale, subtract
from ..case import Link

IN_PLACE = ("as it is", "normalised", "with the newest dangling mass")
MOST_CUTS = 100  # each costs a pass over the pages, and small graphs are enough to tell
SAME_SUM = 1e-3  # as a share; a sum that is nearer than this to the scale is that scale


class LinkMatrix:
    """The link matrix P of an equation, and the product Px for the answer x."""

    def __init__(self, equation: Equation) -> None:
        self.links, self.out = equation.links, [0.0] * len(equation.v)
        for source, _, weight in equation.counted or equation.links:
            self.out[source] += weight
        self.dangles = [not degree for degree in self.out]
        # Px, the sum of x, and its dangling mass. A doubt is how far printing may have moved one.
        self.carried = self.times(equation.scores)
        self.doubt = self.times(equation.slack) if any(equation.slack) else equation.slack
        self.whole, self.stuck = self.masses(equation.scores, self.carried)
        self.stuck_doubt = self.masses(equation.slack, self.doubt)[1]

    @cached_property
    def rows(self) -> list[list[tuple[int, float]]]:
        """For each page i, the pairs (j, P_ij)."""
        rows: list[list[tuple[int, float]]] = [[] for _ in self.out]
        for source, target, weight in self.links:
            rows[target].append((source, weight / (self.out[source] or 1)))
        return rows

    def times(self, x: Vector) -> Vector:
        """Px."""
        out, y = [degree or 1 for degree in self.out], [0.0] * len(x)
        for source, target, weight in self.links:
            y[target] += weight / out[source] * x[source]
        return y

    @staticmethod
    def masses(x: Vector, Px: Vector) -> tuple[float, float]:
        """The sum of x, and the part of it that no link carries."""
        whole = math.fsum(x)
        return whole, whole - math.fsum(Px)


class Equation(NamedTuple):
    """x = T(x), with an answer. Each mistake changes some fields; at first they are all right."""

    links: list[Link]
    given: list[Link]  # the links as first given, if they had self-links or repeats
    c: float
    v: Vector
    w: Vector
    scores: Vector
    slack: Vector
    right: Vector  # the answer to the true problem
    steps: int | None = None  # a declared number of iterations
    start: Vector | None = None  # of those iterations, if it is not v
    in_place: str = ""  # how they use each new score at once, if they do: one of IN_PLACE
    # The links counted in the degrees, if not the same as `links`.
    counted: list[Link] | None = None
    dangling: str = "handed on"
    scale: float = 1.0  # what the scores would sum to if no mass were lost

    def rule(
        self, P: LinkMatrix, whole: float, stuck: float
    ) -> Callable[[int, float, float], float]:
        """T(x)_i from i, (Px)_i and x_i, for an x with this sum and this dangling mass."""
        c, dangles = self.c, P.dangles
        v, w = self.v, self.w
        to_v, others = (1 - c) * self.scale, len(v) - 1
        if self.dangling == "lost":
            return lambda i, Px, x: c * Px + to_v * v[i]
        if self.dangling == "renormalised":
            factor = self.scale / (c * (whole - stuck) + to_v or 1)
            return lambda i, Px, x: factor * (c * Px + to_v * v[i])

        def own(i: int, x: float) -> float:
            """Page i's own part of the dangling mass."""
            return x if dangles[i] else 0.0

        if self.dangling == "self-link":
            return lambda i, Px, x: c * (Px + own(i, x)) + to_v * v[i]
        if self.dangling == "to others" and others:
            return lambda i, Px, x: c * (Px + (stuck - own(i, x)) / others) + to_v * v[i]
        return lambda i, Px, x: c * (Px + stuck * w[i]) + to_v * v[i]

    def step(self, P: LinkMatrix, x: Vector) -> Vector:
        """T(x): one step of the power method."""
        Px = P.times(x)
        return list(map(self.rule(P, *P.masses(x, Px)), range(len(x)), Px, x))

    def sweep(self, P: LinkMatrix, x: Vector, pages: Iterable[int], share: float = 1) -> Vector:
        """One sweep of Gauss–Seidel, in this order. Each page goes this share of the way."""
        new, x = self.rule(P, sum(x), sum(compress(x, P.dangles))), list(x)
        rows = P.rows
        for i in pages:
            carried = 0.0
            for j, P_ij in rows[i]:
                carried += P_ij * x[j]
            x[i] += share * (new(i, carried, x[i]) - x[i])
        return x

    def sweep_with_newest_mass(self, P: LinkMatrix, x: Vector) -> Vector:
        """A sweep that adds up the dangling mass again after each dangling page."""
        pages = range(len(x))
        cuts = [0, *(j + 1 for j in pages if P.dangles[j]), len(x)]
        for start, stop in pairwise(cuts[:MOST_CUTS] + cuts[-1:]):
            x = self.sweep(P, x, pages[start:stop])
        return x

    def _in_place(self, P: LinkMatrix, x: Vector) -> Vector:
        if self.in_place == "with the newest dangling mass":
            return self.sweep_with_newest_mass(P, x)
        x = self.sweep(P, x, range(len(x)))
        return x if self.in_place == "as it is" else scale(self.scale / (sum(x) or 1), x)

    def residual(self, P: LinkMatrix) -> Vector:
        """T(x) − x for the answer x."""
        new, x = self.rule(P, P.whole, P.stuck), self.scores
        return subtract(list(map(new, range(len(x)), P.carried, x)), x)

    def fitted_damping(self, P: LinkMatrix) -> float:
        """The c that best makes x − v = c(P₁x − v), with x the answer scaled to sum to 1."""
        whole = P.whole or 1
        given = [x / whole - v for x, v in zip(self.scores, self.v)]
        moved = [(Px + P.stuck * w) / whole - v for Px, v, w in zip(P.carried, self.v, self.w)]
        return float(dot(given, moved) / (dot(moved, moved) or 1))

    def misfit(self, P: LinkMatrix, stride: int = 1) -> float:
        """The size of the residual, beyond what printing explains, divided by the sum of x.

        With a stride of k we look only at every k-th page, which gives a quick estimate.
        """
        x, slack = self.scores, self.slack
        c, w = self.c, self.w
        if c == 1 and abs(P.whole - self.scale) > SAME_SUM * self.scale:
            return math.inf  # at c = 1 every multiple of π has no residual, so we must test the sum
        if self.steps is not None:
            start = self.start if self.start and len(self.start) == len(x) else self.v
            y = scale(self.scale, start)
            for _ in range(self.steps):
                y = self._in_place(P, y) if self.in_place else self.step(P, y)
            gaps = (abs(a - b) - h for a, b, h in zip(x, y, slack))
        else:
            new = self.rule(P, P.whole, P.stuck)
            Px, doubt = P.carried, P.doubt
            gaps = (
                stride * abs(new(i, Px[i], x[i]) - x[i])
                - stride * (slack[i] + c * (doubt[i] + P.stuck_doubt * w[i]))
                for i in range(0, len(x), stride)
            )
        return float(sum(gap for gap in gaps if gap > 0) / (abs(P.whole) or 1))
