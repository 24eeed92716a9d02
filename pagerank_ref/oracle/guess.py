"""A guess at the problem that an implementation really solved, and how well its answer fits.

We never solve the guessed problem. If x is its answer, one more step leaves x where it is, so the
residual T(x) − x tests a guess at the cost of one pass over the links.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from operator import mul
from typing import NamedTuple

from ..linalg.vectors import Vector, dot, subtract
from .case import Link


class Flow:
    """The link matrix P of a guess, and the product Px for the answer x."""

    def __init__(self, guess: Guess) -> None:
        self.links, self.out = guess.links, [0.0] * len(guess.v)
        for source, _, weight in guess.counted or guess.links:
            self.out[source] += weight
        self.dangles = [not degree for degree in self.out]
        # Px, the sum of x, and its dangling mass. A doubt is how far printing may have moved one.
        self.carried = self.times(guess.scores)
        self.doubt = self.times(guess.slack) if any(guess.slack) else guess.slack
        self.whole, self.stuck = self.masses(guess.scores, self.carried)
        self.stuck_doubt = self.masses(guess.slack, self.doubt)[1]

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


class Guess(NamedTuple):
    """A problem with an answer. Each mistake changes some fields; at first they are all right."""

    links: list[Link]
    given: list[Link]  # the links as first given, if they had self-links or repeats
    c: float
    v: Vector
    w: Vector
    scores: Vector
    slack: Vector
    right: Vector  # the answer to the true problem
    steps: int | None = None  # a declared number of iterations
    # The links counted in the degrees, if not the same as `links`.
    counted: list[Link] | None = None
    dangling: str = "handed on"
    scale: float = 1.0  # what the scores would sum to if no mass were lost

    def rule(self, flow: Flow, whole: float, stuck: float) -> Callable[[int, float, float], float]:
        """T(x)_i from i, (Px)_i and x_i, for an x with this sum and this dangling mass."""
        c, v, w, dangles = self.c, self.v, self.w, flow.dangles
        to_v, others = (1 - c) * self.scale, len(v) - 1
        if self.dangling == "lost":
            return lambda i, Px, x: c * Px + to_v * v[i]
        if self.dangling == "renormalised":
            factor = self.scale / (c * (whole - stuck) + to_v or 1)
            return lambda i, Px, x: factor * (c * Px + to_v * v[i])
        if self.dangling == "self-link":
            return lambda i, Px, x: c * (Px + dangles[i] * x) + to_v * v[i]
        if self.dangling == "to others" and others:
            return lambda i, Px, x: c * (Px + (stuck - dangles[i] * x) / others) + to_v * v[i]
        return lambda i, Px, x: c * (Px + stuck * w[i]) + to_v * v[i]

    def step(self, flow: Flow, x: Vector) -> Vector:
        """T(x): one step of the power method."""
        Px = flow.times(x)
        return list(map(self.rule(flow, *flow.masses(x, Px)), range(len(x)), Px, x))

    def sweep(self, flow: Flow, x: Vector, pages: Iterable[int]) -> Vector:
        """One sweep of Gauss–Seidel, through the pages in this order."""
        new, x = self.rule(flow, sum(x), sum(map(mul, x, flow.dangles))), list(x)
        rows = flow.rows
        for i in pages:
            carried = 0.0
            for j, P_ij in rows[i]:
                carried += P_ij * x[j]
            x[i] = new(i, carried, x[i])
        return x

    def residual(self, flow: Flow) -> Vector:
        """T(x) − x for the answer x."""
        new, x = self.rule(flow, flow.whole, flow.stuck), self.scores
        return subtract(list(map(new, range(len(x)), flow.carried, x)), x)

    def fitted_damping(self, flow: Flow) -> float:
        """The c that best makes x − v = c(P₁x − v), with x the answer scaled to sum to 1."""
        whole = flow.whole or 1
        given = [x / whole - v for x, v in zip(self.scores, self.v)]
        moved = [
            (Px + flow.stuck * w) / whole - v for Px, v, w in zip(flow.carried, self.v, self.w)
        ]
        return float(dot(given, moved) / (dot(moved, moved) or 1))

    def misfit(self, flow: Flow, stride: int = 1) -> float:
        """The size of the residual, beyond what printing explains, divided by the sum of x.

        With a stride of k we look only at every k-th page, which gives a quick estimate.
        """
        x, slack, c, w = self.scores, self.slack, self.c, self.w
        if c == 1 and abs(flow.whole - self.scale) > 1e-3 * self.scale:
            return math.inf  # at c = 1 every multiple of π has no residual, so we must test the sum
        if self.steps is not None:
            y = [self.scale * v_i for v_i in self.v]
            for _ in range(self.steps):
                y = self.step(flow, y)
            gaps = (abs(a - b) - h for a, b, h in zip(x, y, slack))
        else:
            new, Px, doubt = self.rule(flow, flow.whole, flow.stuck), flow.carried, flow.doubt
            gaps = (
                stride * abs(new(i, Px[i], x[i]) - x[i])
                - stride * (slack[i] + c * (doubt[i] + flow.stuck_doubt * w[i]))
                for i in range(0, len(x), stride)
            )
        return float(sum(gap for gap in gaps if gap > 0) / (abs(flow.whole) or 1))
