"""Gauss–Seidel, BEYOND THE NOTES: the power method, but each new score is used at once.

A sweep costs O(n + m), like a power step, and on web graphs about half as many are needed.
"""

from collections.abc import Iterator

from ..events import record
from ..linalg import Matrix
from ..linalg.vectors import Number, Vector, distance, normalise, scale, total
from ..model.problem import Problem
from .options import Options
from .step import Step

Rows = list[list[tuple[int, Number]]]  # for each page i, the pairs (j, P_ij)


def sweep(rows: Rows, c: Number, b: Vector, x: Vector) -> Vector:
    """Set x_i = c Σ_j P_ij x_j + b_i for each page in turn. b is what arrives by jumps."""
    x = list(x)
    for i, row in enumerate(rows):
        new = c * sum(P_ij * x[j] for j, P_ij in row) + b[i]
        # At c = 1 we move only halfway to the new score. Otherwise the iterates could repeat in a
        # cycle, or a score could be overwritten before its page has passed it on.
        x[i] = new if c < 1 else (x[i] + new) / 2
    return x


def gauss_seidel_loop(
    P: Matrix, c: Number, v: Vector, x: Vector, eps: float, cap: int
) -> tuple[Vector, int]:
    """The whole method, in the form of the notes' listings: sweeps from x, until δ < ε."""
    rows, k = P.sparse_rows(), 1
    while True:
        before = x
        b = scale(1 - c * total(P @ x), v)  # all that the links do not carry arrives by jumps
        x = sweep(rows, c, b, x)
        x = normalise(x)
        delta = distance(x, before)
        if delta < eps or k == cap:
            return x, k
        k += 1


def gauss_seidel(A: Problem, x: Vector, options: Options) -> Iterator[Step]:
    """The same sweeps, for the driver."""
    rows = A.P.sparse_rows()
    while True:
        before, b = x, A.jumps(A.dangling_mass(x))
        swept = sweep(rows, A.c, b, x)
        x = normalise(swept)
        record("work", operations=A.m)
        record("sweep", before=before, b=b, swept=swept, x=x, c=A.c)
        yield Step(before, x)
