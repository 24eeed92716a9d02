"""The equation that an implementation may really have solved, with its answer."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable
from functools import cached_property
from itertools import compress, pairwise
from typing import NamedTuple

from ...linalg.vectors import Vector, dot, subtract
from ...model.dangling import RULES, shares_by
from ..case import Link

IN_PLACE = ("as it is", "normalised", "with the newest dangling mass")
# One sweep adds up the dangling mass at most this many times. Each sum costs a pass over the pages,
# and small graphs are enough to show this mistake.
MOST_CUTS = 100


class LinkMatrix:
    """The link matrix P of an equation, and the product Px for the answer x."""

    def __init__(self, equation: Equation) -> None:
        self.links, self.out = equation.links, [0.0] * len(equation.v)
        for source, _, weight in equation.counted or equation.links:
            self.out[source] += weight
        self.dangles = [not degree for degree in self.out]
        self._equation = equation

    @cached_property
    def carried(self) -> Vector:
        """Px for the answer x."""
        return self.times(self._equation.scores)

    @cached_property
    def doubt(self) -> Vector:
        """How far the rounding of the printed scores may have moved each entry of Px."""
        slack = self._equation.slack
        return self.times(slack) if any(slack) else slack

    @cached_property
    def answer_masses(self) -> tuple[float, float]:
        """`masses` of the answer."""
        return self.masses(self._equation.scores, self.carried)

    @cached_property
    def shares(self) -> list[Link]:
        """The links, each with its entry of P as its weight."""
        return [(s, t, weight / (self.out[s] or 1)) for s, t, weight in self.links]

    @cached_property
    def rows(self) -> list[list[tuple[int, float]]]:
        """For each page i, the pairs (j, P_ij)."""
        rows: list[list[tuple[int, float]]] = [[] for _ in self.out]
        for source, target, share in self.shares:
            rows[target].append((source, share))
        return rows

    def times(self, x: Vector) -> Vector:
        """Px."""
        y = [0.0] * len(x)
        for source, target, share in self.shares:
            y[target] += share * x[source]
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
    start: Vector | None = None  # the start vector, if it is not v
    in_place: str = ""  # one of IN_PLACE, if the iterations use each new score at once
    # The links counted in the degrees, if not the same as `links`.
    counted: list[Link] | None = None
    dangling: str = "handed on"  # or one of the RULES, or "drained" or "renormalised"
    scale: float = 1.0  # what the scores would sum to if no mass were lost
    listed: list[int] | None = None  # the pages that the scores are for, unless they are all
    lists_the_best: bool = False  # whether no other page has a higher score
    drops_out: bool = False  # a page to which no link brings anything loses its score

    def has_one_limit(self) -> bool:
        """Whether a loop comes to the same scores from any start, and they are not all zero."""
        return self.c < 1 and self.dangling != "drained"

    def rule(
        self, P: LinkMatrix, whole: float, stuck: float
    ) -> Callable[[int, float, float], float]:
        """T(x)_i from i, (Px)_i and x_i, for an x with this sum and this dangling mass."""
        c, dangles = self.c, P.dangles
        v, w = self.v, self.w
        to_v = (1 - c) * self.scale
        if self.dangling in RULES:
            to_all, to_itself = shares_by(self.dangling, len(v))
            each = to_all * stuck
            return lambda i, Px, x: c * (Px + each + to_itself * x * dangles[i]) + to_v * v[i]
        if self.dangling == "drained":
            return lambda i, Px, x: c * Px + (1 - c) * whole * v[i]
        if self.dangling == "renormalised":
            factor = self.scale / (c * (whole - stuck) + to_v or 1)
            return lambda i, Px, x: factor * (c * Px + to_v * v[i])
        return lambda i, Px, x: c * (Px + stuck * w[i]) + to_v * v[i]

    def step(self, P: LinkMatrix, x: Vector) -> Vector:
        """T(x): one step of the power method."""
        Px = P.times(x)
        y = list(map(self.rule(P, *P.masses(x, Px)), range(len(x)), Px, x))
        return [a if carried else 0.0 for a, carried in zip(y, Px)] if self.drops_out else y

    def sweep(self, P: LinkMatrix, x: Vector, pages: Iterable[int], share: float = 1) -> Vector:
        """One sweep of Gauss–Seidel, in this order. Each change is multiplied by `share`."""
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

    def residual(self, P: LinkMatrix) -> Vector:
        """T(x) − x for the answer x."""
        new, x = self.rule(P, *P.answer_masses), self.scores
        return subtract(list(map(new, range(len(x)), P.carried, x)), x)

    def fitted_damping(self, P: LinkMatrix) -> float:
        """The c that best makes x − v = c(P₁x − v), with x the answer scaled to sum to 1."""
        whole, stuck = P.answer_masses
        whole = whole or 1
        given = [x / whole - v for x, v in zip(self.scores, self.v)]
        moved = [(Px + stuck * w) / whole - v for Px, v, w in zip(P.carried, self.v, self.w)]
        return float(dot(given, moved) / (dot(moved, moved) or 1))

    def misfit(self, P: LinkMatrix, pages: range) -> float:
        """The mean residual on these pages, divided by the mean score."""
        x, Px, new = self.scores, P.carried, self.rule(P, *P.answer_masses)
        residual = 0.0
        for i in pages:
            if Px[i] or not self.drops_out:
                residual += abs(new(i, Px[i], x[i]) - x[i])
            else:
                residual += abs(x[i])
        return float(residual / len(pages) / (abs(P.answer_masses[0]) / len(x) or 1))
