"""TUNED: elimination in an order that keeps fill-in low. The last part is dense. Floats only.

It computes what `elimination.solve` computes and is tested against it. It is no part of the notes.

Renumbering rows and columns alike keeps the diagonal dominant, so any diagonal entry may be the
next pivot. We take the one with the least Markowitz count, (other entries in its row) × (other
entries in its column), which bounds the fill-in of that step. Once the rest is dense enough, dicts
cost more than they save. We then factor the rest as LU, with dot products that run in C.
"""

import math
from collections.abc import Callable
from heapq import heapify, heappop, heappush
from operator import mul
from typing import NamedTuple

from ..events import record
from .dok import DOK
from .matrix import Matrix
from .vectors import Number, Vector

# We switch to dense LU when even the cheapest pivot would change more than this fraction of the
# positions in the remaining matrix.
DENSE = 0.15

Rows = dict[int, dict[int, Number]]


def _sum_of_products(x: Vector, y: Vector) -> Number:
    return sum(map(mul, x, y))


_dot: Callable[[Vector, Vector], float] = getattr(math, "sumprod", _sum_of_products)  # Python 3.12


def solve(A: Matrix, right_sides: list[Vector]) -> list[Vector]:
    """The solution x of Ax = b for each b."""
    rows, xs = A.to(DOK).rows, [list(b) for b in right_sides]
    pivots = _eliminate_sparse(rows, xs)
    core = sorted(rows.keys() - pivots.keys())
    factors = _factor_dense([rows.pop(i) for i in core], core, done=len(pivots))
    for x in xs:  # each holds a right side, and turns into its solution
        for i, value in zip(core, _solve_dense(factors, [x[i] for i in core])):
            x[i] = value
        for k, pivot in reversed(pivots.items()):
            x[k] = (x[k] - sum(a * x[j] for j, a in rows[k].items())) / pivot
    return xs


def _eliminate_sparse(rows: Rows, right_sides: list[Vector]) -> dict[int, float]:
    """Eliminate while it stays cheap. Returns the pivots in order, taken out of their rows."""
    columns: dict[int, set[int]] = {j: set() for j in rows}
    for i, row in rows.items():
        for j in row:
            columns[j].add(i)

    def markowitz(k: int) -> int:
        return (len(rows[k]) - 1) * (len(columns[k]) - 1)

    pivots: dict[int, float] = {}
    heap = [(markowitz(k), k) for k in rows]
    heapify(heap)
    while heap:
        cost, k = heappop(heap)
        if k in pivots or cost != markowitz(k):
            continue  # a stale count; the current one is in the heap too
        if cost > DENSE * len(columns) ** 2:
            break
        pivot = pivots[k] = rows[k].pop(k)
        pivot_row, below = rows[k], columns.pop(k) - {k}
        for i in below:
            row = rows[i]
            m, get = row.pop(k) / pivot, row.get
            for j, a in pivot_row.items():
                row[j] = get(j, 0.0) - m * a
            for b in right_sides:
                b[i] -= m * b[k]
        for j in pivot_row:
            columns[j].discard(k)
            columns[j] |= below
        for i in below | pivot_row.keys():
            heappush(heap, (markowitz(i), i))
        record("work", operations=cost)
        record("progress", task="eliminating", done=len(pivots), of=len(rows))
    return pivots


class _LU(NamedTuple):
    lower: list[Vector]  # the rows of L, left of its unit diagonal
    upper: list[Vector]  # the columns of U, above its diagonal
    diagonal: Vector


def _factor_dense(rows: list[dict[int, Number]], core: list[int], done: int) -> _LU:
    """Doolittle's LU, one more row of L and column of U each turn.

    Both grow by an entry at a time, so the two sides of each dot product have the same length,
    and their floats are made one after another and lie close together in memory.
    """
    lower, upper, diagonal = factors = _LU([], [], [])
    for k, page in enumerate(core):
        u: Vector = []
        for row, l_row in zip(rows, lower):
            u.append(row.get(page, 0.0) - _dot(l_row, u))
        l: Vector = []
        for j, u_column, pivot in zip(core, upper, diagonal):
            l.append((rows[k].get(j, 0.0) - _dot(l, u_column)) / pivot)
        lower.append(l)
        upper.append(u)
        diagonal.append(rows[k][page] - _dot(l, u))
        record("work", operations=k * k)
        record("progress", task="eliminating", done=done + k + 1, of=done + len(core))
    return factors


def _solve_dense(factors: _LU, b: Vector) -> Vector:
    """Forward substitution by the rows of L, then back substitution by the columns of U."""
    x: Vector = []
    for l_row, b_i in zip(factors.lower, b):
        x.append(b_i - _dot(l_row, x))
    for k in reversed(range(len(x))):
        x_k = x[k] = x[k] / factors.diagonal[k]
        x[:k] = [x_i - u * x_k for x_i, u in zip(x, factors.upper[k])]
    return x
