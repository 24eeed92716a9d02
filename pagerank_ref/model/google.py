"""The Google matrix A = c(P + wdᵀ) + (1 − c)veᵀ, applied to a vector without ever being formed.

A is dense, but it is the sparse P plus matrices of rank one, so a product costs O(n + m). This is
Algorithm 1 of Kamvar et al. (2003), as given by Arcuschin et al. (2015, §2.1.2) and Bassi (2021,
§1.2). It also stands for the virtual edges of Cheng and Pan (2019, §3).
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from ..events import record
from ..linalg import STORAGES, Matrix, Tuned
from ..linalg.matrix import Entry
from ..linalg.vectors import Number, Vector, add, one_like, scale, take, total
from ..notes.arcuschin import algorithm_1


class GoogleMatrix:
    """One PageRank problem, in floats or in Fractions. Pages are numbered from 0."""

    def __init__(
        self,
        sources: Sequence[Sequence[int]],
        weights: Sequence[Sequence[Number]] | None,
        out: Vector,
        c: Number,
        v: Vector,
        w: Vector,
        storage: str,
    ) -> None:
        self.sources = sources  # sources[i]: the pages j that link to page i
        self.weights = weights  # the weights of those links, or None if all are 1
        self.out = out  # out[j]: the total weight that leaves page j, its degree
        self.c = c  # damping: the chance of following a link
        self.v = v  # where the surfer teleports to
        self.w = w  # where the surfer goes from a dangling page
        if w == v:
            self.w = v  # so that `w is v` is a quick test
        self.storage = storage
        self.n, self.m = len(sources), sum(map(len, sources))  # pages, links
        self.one = one_like(c)  # 1, in this problem's kind of number
        self.exact = not isinstance(c, float)

    def multiply(self, x: Vector) -> Vector:
        """Ax for x ≥ 0. Algorithm 1 has w = v; for another w we give it P₁ in place of P."""
        P = self.P if self.w is self.v else _Filled(self)
        record("algorithm 1", P=P, c=self.c, v=self.v, x=x)
        return algorithm_1(P, self.c, self.v, x)

    def dangling_mass(self, x: Vector) -> Number:
        """dᵀx, the part of x that sits on dangling pages."""
        return total(take(x, self.dangling))

    def jumps(self, dangling_mass: Number) -> Vector:
        """What each page receives other than by links: c(dᵀx)w + (1 − c)v, if x sums to 1."""
        to_w, to_v = self.c * dangling_mass, 1 - self.c
        return [to_w * w_i + to_v * v_i for w_i, v_i in zip(self.w, self.v)]

    @cached_property
    def P(self) -> Matrix:
        """The link matrix: P_ij = W_ij / out(j). The column of a dangling page is zero."""
        if self.storage == "tuned":
            return Tuned.from_rows(self.sources, self.weights, self.inverse_degrees)
        entries = ((i, j, W_ij / self.out[j]) for i, j, W_ij in self.links())
        return STORAGES[self.storage]((self.n, self.n), entries)

    def links(self) -> Iterator[Entry]:
        """(i, j, W_ij) for each link from page j to page i."""
        for i, sources in enumerate(self.sources):
            for k, j in enumerate(sources):
                yield i, j, self.weights[i][k] if self.weights else self.one

    @cached_property
    def inverse_degrees(self) -> Vector:
        """The diagonal of D: 1 / out(j), or 0 for a dangling page."""
        # Pages of equal degree share one number, which saves memory.
        inverse = {out: 1 / out if out else out for out in set(self.out)}
        return [inverse[out] for out in self.out]

    @cached_property
    def dangling(self) -> list[int]:
        """The pages with no link out."""
        return [j for j, out in enumerate(self.out) if not out]

    @cached_property
    def linking(self) -> list[int]:
        """The pages with a link out."""
        return [j for j, out in enumerate(self.out) if out]

    @cached_property
    def d(self) -> Vector:
        """d_j = 1 if page j is dangling, and 0 if not."""
        return [0 if out else 1 for out in self.out]


class _Filled(NamedTuple):
    """P₁ = P + wdᵀ, never formed."""

    A: GoogleMatrix

    def __matmul__(self, x: Vector) -> Vector:
        return add(self.A.P @ x, scale(self.A.dangling_mass(x), self.A.w))
