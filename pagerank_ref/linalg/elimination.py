"""Sparse Gaussian elimination without pivoting (Vekselman et al. 2022, §1.3).

No pivot vanishes if the matrix is strictly diagonally dominant by columns; docs/methods.md has the
proof. Only stored entries are touched, but each step can turn zeros into new entries (fill-in), so
the cost lies between O(n²) and O(n³).
"""

from ..errors import InputError
from ..events import record
from .dok import DOK
from .matrix import Matrix
from .vectors import Vector


def solve(A: Matrix, right_sides: list[Vector]) -> list[Vector]:
    """The solution x of Ax = b, for each b. A is such that elimination needs no row swaps.

    >>> solve(DOK.from_lists([[2.0, 1.0], [1.0, 3.0]]), [[4.0, 7.0]])
    [[1.0, 2.0]]
    """
    _require_one_size(A, right_sides)
    U, right_sides = A.to(DOK), [list(b) for b in right_sides]
    record("system", A=U, right_sides=right_sides)
    eliminate(U, right_sides)
    return [back_substitute(U, b) for b in right_sides]


def _require_one_size(A: Matrix, right_sides: list[Vector]) -> None:
    sizes = set(A.shape) | {len(b) for b in right_sides}
    if len(sizes) > 1:
        raise InputError(f"A must be n × n and each b of length n; the sizes are {sorted(sizes)}")


def eliminate(A: DOK, right_sides: list[Vector]) -> None:
    """Make A upper triangular, in place, and do the same row operations on each right side."""
    n = A.shape[0]
    for k in range(n):
        pivot_row, pivot = A.rows[k], A.rows[k].get(k, 0)
        multipliers = {i: A.rows[i][k] / pivot for i in range(k + 1, n) if k in A.rows[i]}
        for i, m in multipliers.items():  # row i ← row i − m · row k
            row = A.rows[i]
            for j, a in pivot_row.items():
                row[j] = row.get(j, 0) - m * a
            del row[k]  # m was chosen to make this entry zero, so any value here is only rounding
            for b in right_sides:
                b[i] -= m * b[k]
        record("work", operations=len(multipliers) * len(pivot_row))
        record("pivot", k=k, multipliers=multipliers, A=A, right_sides=right_sides)


def back_substitute(U: DOK, b: Vector) -> Vector:
    """The solution of Ux = b for an upper triangular U, from the last unknown to the first."""
    x = list(b)
    for i in reversed(range(len(b))):
        known = sum(a * x[j] for j, a in U.rows[i].items() if j > i)
        x[i] = (b[i] - known) / U.rows[i].get(i, 0)
        record("substitute", i=i, b=b[i], known=known, pivot=U.rows[i][i], x=x[i])
    return x
