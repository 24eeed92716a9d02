"""Least squares by Gram–Schmidt QR and back substitution (Bassi 2021, §2.3.2).

A tall matrix Y is given as its list of columns. For k columns of length n the cost is O(nk²).
"""

from .dok import DOK
from .elimination import back_substitute
from .vectors import Vector, dot, norm2, put, scale, subtract

# We subtract from each column its projections on the earlier columns. If no more than this
# fraction of its length remains, the column counts as dependent on them.
DEPENDENT = 1e-10


def gram_schmidt(Y: list[Vector]) -> tuple[list[Vector], list[Vector], list[int]]:
    """Y = QR, for a list Y of independent columns.

    Returns the orthonormal columns of Q, the rows of R, and the numbers of the columns used.

    >>> gram_schmidt([[2.0, 0.0], [1.0, 3.0]])
    ([[1.0, 0.0], [0.0, 1.0]], [[2.0, 1.0], [0.0, 3.0]], [0, 1])
    """
    # We also accept dependent columns. Such a column is skipped, and adds no column to Q.
    Q: list[Vector] = []
    R: list[Vector] = []
    independent = []
    for j, y in enumerate(Y):
        rest = y
        for _ in range(2):  # the second pass corrects the rounding errors of the first
            for i, q in enumerate(Q):
                r = dot(q, rest)
                rest = subtract(rest, scale(r, q))
                R[i][j] += r
        length = norm2(rest)
        if length > DEPENDENT * norm2(y):
            Q.append([a / length for a in rest])
            row = [0.0] * len(Y)
            row[j] = length  # on the diagonal of R
            R.append(row)
            independent.append(j)
    return Q, R, independent


def least_squares(Y: list[Vector], b: Vector) -> Vector:
    """The γ that makes ‖Yγ − b‖₂ least, for a list Y of independent columns.

    >>> least_squares([[2.0, 0.0]], [6.0, 5.0])
    [3.0]
    """
    Q, R, independent = gram_schmidt(Y)  # 1. Y = QR
    right_side = [dot(q, b) for q in Q]  # 2. Qᵀb
    triangle = DOK.from_lists([[row[j] for j in independent] for row in R])
    gamma = back_substitute(triangle, right_side)  # 3. Rγ = Qᵀb
    return put([0.0] * len(Y), independent, gamma)  # a dependent column gets γ = 0
