"""Blocks of the Google matrix, for the adaptive methods (Bassi 2021, §3.1 to §3.3).

Write A = cP + waᵀ + vbᵀ with a = cd and b = (1 − c)e. Any block of A has the same form, with the
matching parts of P and of the four vectors, so it too stays sparse.
"""

from __future__ import annotations

from collections.abc import Collection, Sequence
from typing import NamedTuple

from ..linalg import Matrix
from ..linalg.vectors import Number, Vector, dot, filtered, scale, take
from .google import GoogleMatrix


class Block(NamedTuple):
    """The matrix cP + waᵀ + vbᵀ."""

    c: Number
    P: Matrix
    w: Vector
    v: Vector
    a: Vector
    b: Vector

    @staticmethod
    def whole(A: GoogleMatrix) -> Block:
        """All of A."""
        return Block(A.c, A.P, A.w, A.v, scale(A.c, A.d), [1 - A.c] * A.n)

    def __matmul__(self, x: Vector) -> Vector:
        ax, bx = dot(self.a, x), dot(self.b, x)
        return [self.c * y + w * ax + v * bx for y, w, v in zip(self.P @ x, self.w, self.v)]

    def submatrix(self, rows: Sequence[int], columns: Sequence[int]) -> Block:
        """The smaller matrix made of these rows and columns: the notes' reordering."""
        w, v = take(self.w, rows), take(self.v, rows)
        a, b = take(self.a, columns), take(self.b, columns)
        return Block(self.c, self.P.submatrix(rows, columns), w, v, a, b)

    def filtered(self, rows: Collection[int], columns: Collection[int]) -> Block:
        """The same shape, with zeros outside these rows and columns: the notes' `filter`."""
        w, v = filtered(self.w, rows), filtered(self.v, rows)
        a, b = filtered(self.a, columns), filtered(self.b, columns)
        return Block(self.c, self.P.filtered(rows, columns), w, v, a, b)
