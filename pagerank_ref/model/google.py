"""The Google matrix A = c(P + wdᵀ) + (1 − c)veᵀ, which is never formed.

The listings, the engine and your own method all work on this class. A is dense, but it is the
sparse P plus two matrices of rank one. So we keep only those parts, and a product costs O(n + m)
(Arcuschin et al. 2015, §2.1.2; Bassi 2021, §1.2). A block of A has the same form, with the matching
pieces of each part, so the adaptive methods stay sparse too (Bassi 2021, §3.1 to §3.3).
"""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import Any

from ..errors import InputError
from ..events import record
from ..linalg import Dense, Matrix
from ..linalg.matrix import Entry, Row, Shape, as_vector
from ..linalg.vectors import Number, Vector, add, dot, filtered, one_like, take
from ..notes.arcuschin import algorithm_1

MAX_DENSE = 2000  # We build a full matrix for at most this many pages.


class GoogleMatrix(Matrix):
    """A, or a block of it, in floats or in Fractions. Pages are numbered from 0.

    >>> P = Dense.from_lists([[0, 0], [1, 0]])  # page 0 links to page 1, which dangles
    >>> A = GoogleMatrix(P, c=0.5, v=[0.5, 0.5], w=[0.5, 0.5], d=[0, 1], e=[1, 1])
    >>> A @ [1, 0], A[1, 0], A.submatrix([1], [0, 1]) @ [1, 1]
    ([0.25, 0.75], 0.75, [1.25])
    """

    def __init__(self, P: Matrix, c: Number, v: Vector, w: Vector, d: Vector, e: Vector) -> None:
        self.shape = P.shape
        self.P = P  # the link matrix: column j shares the score of page j among its links
        self.c = c  # the damping: the chance of following a link
        self.v = v  # where the surfer teleports to
        self.w = w  # where the surfer goes from a dangling page
        self.d = d  # d_j is 1 if page j dangles, and 0 if not
        self.e = e  # all ones, except in the columns that `filtered` has set to zero

    def times(self, x: Vector) -> Vector:
        """Ax = cPx + c(dᵀx)w + (1 − c)(eᵀx)v, for any x. `A @ x` calls this."""
        c, Px = self.c, self.P @ x
        to_w, to_v = c * dot(self.d, x), (1 - c) * dot(self.e, x)
        return [c * Px_i + to_w * w_i + to_v * v_i for Px_i, w_i, v_i in zip(Px, self.w, self.v)]

    def multiply(self, x: Vector) -> Vector:
        """Ax by Algorithm 1, which the solvers use. It needs x ≥ 0, and A must not be a block."""
        P = self.P if self.w is self.v else self.filled()  # Algorithm 1 knows no w
        record("algorithm 1", P=P, c=self.c, v=self.v, x=x)
        return algorithm_1(P, self.c, self.v, x)

    def filled(self) -> GoogleMatrix:
        """P₁ = P + wdᵀ, which is A at c = 1."""
        return GoogleMatrix(self.P, one_like(self.c), self.v, self.w, self.d, self.e)

    def entry(self, i: int, j: int) -> Number:
        """`A[i, j]` calls this."""
        P1_ij = self.P.entry(i, j) + self.w[i] * self.d[j]
        return self.c * P1_ij + (1 - self.c) * self.v[i] * self.e[j]

    def submatrix(self, rows: Sequence[int], columns: Sequence[int]) -> GoogleMatrix:
        """The smaller matrix made of these rows and columns: Bassi's reordering."""
        rows, columns = self.block(rows, columns)
        v, w = take(self.v, rows), take(self.w, rows)
        d, e = take(self.d, columns), take(self.e, columns)
        return GoogleMatrix(self.P.submatrix(rows, columns), self.c, v, w, d, e)

    def filtered(self, rows: Collection[int], columns: Collection[int]) -> GoogleMatrix:
        """The same shape, with zeros outside these rows and columns: Bassi's `filter`."""
        rows, columns = self.block(set(rows), set(columns))
        v, w = filtered(self.v, rows), filtered(self.w, rows)
        d, e = filtered(self.d, columns), filtered(self.e, columns)
        return GoogleMatrix(self.P.filtered(rows, columns), self.c, v, w, d, e)

    def __add__(self, B: Matrix) -> Any:
        """The sum of two blocks with the same rows, or the same columns, is again a block."""
        if isinstance(B, GoogleMatrix) and (B.c, B.v, B.w) == (self.c, self.v, self.w):
            P, d, e = self.P + B.P, add(self.d, B.d), add(self.e, B.e)
            return GoogleMatrix(P, self.c, self.v, self.w, d, e)
        if isinstance(B, GoogleMatrix) and (B.c, B.d, B.e) == (self.c, self.d, self.e):
            P, v, w = self.P + B.P, add(self.v, B.v), add(self.w, B.w)
            return GoogleMatrix(P, self.c, v, w, self.d, self.e)
        return super().__add__(B)

    # The rest lets A be used like any other matrix.

    def __matmul__(self, x: Any) -> Any:
        if isinstance(x, Matrix) or hasattr(x, "__array__"):
            return super().__matmul__(x)
        x = list(as_vector(x))
        y = self.times(x)
        record("product", A=self, x=x, y=y)
        return y

    alpha = property(lambda self: self.c, doc="Bassi's name for c.")
    H = property(lambda self: self.P if self.w is self.v else self.filled(), doc="Bassi's H.")
    rows = property(Matrix.to_lists, doc="The rows as full lists, like `Dense.rows`.")

    def stored(self) -> int:
        return self.P.stored()

    def entries_in_row(self, i: int) -> Row:
        row = ((j, self.entry(i, j)) for j in range(self.shape[1]))
        return [(j, a) for j, a in row if a != 0]

    def entries(self) -> Iterator[Entry]:
        if self.shape[0] * self.shape[1] > MAX_DENSE**2:
            raise InputError(
                f"this needs A in full, which is limited to {MAX_DENSE:,} pages; use A @ x, a "
                "block of A, or its parts, such as A.P"
            )
        return ((i, j, a) for i in range(self.shape[0]) for j, a in self.entries_in_row(i))

    def like(self, shape: Shape, entries: Iterable[Entry]) -> Any:
        return Dense(shape, entries)
