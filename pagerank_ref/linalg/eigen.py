"""All eigenvalues of a real matrix, and an eigenvector for one of them, in O(n³). Floats only.

Arcuschin et al. (2015, §3.2.1) leave this step to MATLAB. The stages here are the textbook ones:

1. `balance`: if the entries differ hugely in size, scale the rows and columns until they do not.
2. `isolate`: if a row or column is zero off the diagonal, its diagonal entry is an eigenvalue.
3. `hessenberg`: use reflections to make the remaining matrix zero below the first subdiagonal.
4. `qr_step`: H − μI = QR, H ← RQ + μI, until the last subdiagonal entry vanishes.
5. `deflate`: the last diagonal entry is then an eigenvalue; drop its row and column, and repeat.
6. `eigenvector`: inverse iteration.

The shift μ may be complex, so a complex pair needs no case of its own.
"""

import cmath
import math
import sys
from typing import TypeAlias

from ..errors import ConvergenceError, InputError
from ..events import record
from .dok import DOK
from .elimination import back_substitute
from .vectors import Vector, norm2, normalise, scale, subtract

Square: TypeAlias = list[Vector]  # the rows, written out in full

EPSILON = sys.float_info.epsilon
MAX_STEPS = 500  # This limits the QR steps for one eigenvalue. Two or three are usually enough.
ODD_SHIFT_EVERY = 10  # Once in this many QR steps, we use another shift than Wilkinson's.
NEARLY_REAL = 100 * EPSILON  # We drop an imaginary part below this times the largest entry.
SORTING_DIGITS = 12  # Eigenvalues that agree to this many digits are sorted as equal.
# `balance` scales a row and its column only if their sum falls below this fraction of its value.
LEAST_GAIN = 0.95
# If the scale factors differ by less than this ratio, `balance` gains little and returns A itself.
MILD_SCALING = 2**10
INVERSE_STEPS = 3  # Inverse iteration takes this many steps. One is nearly always enough.


def eigenvalues(A: Square) -> list[complex]:
    """The eigenvalues of the matrix with these rows, repeats included.

    >>> sorted(round(z.imag, 12) for z in eigenvalues([[0.0, -2.0], [2.0, 0.0]]))
    [-2.0, 2.0]
    """
    if any(len(row) != len(A) for row in A):
        raise InputError(f"the matrix must be square: give {len(A)} numbers in each of its rows")
    found, rest = isolate(balance(A))
    size = largest_entry(rest)
    H = hessenberg([[a / size for a in row] for row in rest])  # scaled, so that nothing overflows
    record("hessenberg", H=H, size=size, isolated=found)
    while H:
        found.append(size * deflate(H))
        record("deflated", eigenvalue=found[-1], left=len(H))
        record("progress", task="finding eigenvalues", done=len(found), of=len(A))
    found = [complex(z.real) if abs(z.imag) < NEARLY_REAL * size else z for z in found]

    def largest_first(z: complex) -> tuple[float, float, float]:
        return -round(abs(z) / size, SORTING_DIGITS), -round(z.real, SORTING_DIGITS), -z.imag

    found.sort(key=largest_first)
    record("spectrum", eigenvalues=found)
    return found


def largest_entry(A: Square) -> float:
    """The scale of A: its largest modulus, or 1 if it is all zeros."""
    return max((float(abs(a)) for row in A for a in row), default=0.0) or 1.0


def balance(A: Square) -> Square:
    """D⁻¹AD, for a diagonal D that makes each row about as large as its column.

    The eigenvalues do not change. Without balancing, the QR steps could treat an important small
    entry as a rounding error. D holds powers of 2, so nothing is rounded.

    >>> balance([[0, 4096.0], [1 / 4096, 0]])
    [[0, 1.0], [1.0, 0]]
    """
    B, powers = [list(row) for row in A], [0] * len(A)  # D has 2 to these powers
    has_changed = True
    while has_changed:
        has_changed = False
        for k in range(len(B)):
            row = sum(abs(B[k][j]) for j in range(len(B)) if j != k)
            column = sum(abs(B[i][k]) for i in range(len(B)) if i != k)
            if not (0 < row < math.inf and 0 < column < math.inf):
                continue
            power = round((math.log2(row) - math.log2(column)) / 2)
            factor = 2.0 ** min(power, sys.float_info.max_exp - 1)
            if row / factor + column * factor < LEAST_GAIN * (row + column):
                for j in set(range(len(B))) - {k}:
                    B[k][j] /= factor
                    B[j][k] *= factor
                powers[k] += power
                has_changed = True
    if not powers or 2 ** (max(powers) - min(powers)) < MILD_SCALING:
        return A
    record("balanced")
    return B


def isolate(A: Square) -> tuple[list[complex], Square]:
    """Remove each a_kk whose row or column is otherwise zero. It is an exact eigenvalue."""
    found, rest = [], list(range(len(A)))

    def alone(k: int) -> bool:
        others = [j for j in rest if j != k]
        return not any(A[k][j] for j in others) or not any(A[j][k] for j in others)

    while (k := next(filter(alone, rest), None)) is not None:
        found.append(complex(A[k][k]))
        rest.remove(k)
    return found, [[A[i][j] for j in rest] for i in rest]


def hessenberg(A: Square) -> Square:
    """A matrix similar to A with zeros below the first subdiagonal, by Householder reflections."""
    H, n = [list(row) for row in A], len(A)
    for k in range(n - 2):
        u = [0.0] * (k + 1) + [H[i][k] for i in range(k + 1, n)]
        if norm2(u[k + 2 :]) > EPSILON**2:
            u[k + 1] += math.copysign(norm2(u), u[k + 1])  # this sign avoids cancellation
            u = scale(1 / norm2(u), u)
            H = [reflect(u, row) for row in H]  # H ← H(I − 2uuᵀ)
            H = transposed([reflect(u, column) for column in transposed(H)])  # H ← (I − 2uuᵀ)H
        for i in range(k + 2, n):
            H[i][k] = 0.0
    return H


def reflect(u: Vector, x: Vector) -> Vector:
    """(I − 2uuᵀ)x, for a unit vector u."""
    along = 2 * sum(a * b for a, b in zip(u, x))
    return [b - along * a for a, b in zip(u, x)]


def transposed(A: Square) -> Square:
    """The columns of A."""
    return [list(column) for column in zip(*A)]


def deflate(H: Square) -> complex:
    """Take QR steps until the last row of H splits off; remove it and return its eigenvalue."""
    for step in range(1, MAX_STEPS):
        first = last_block(H)
        if first == len(H) - 1:
            eigenvalue = H.pop()[-1]
            for row in H:
                row.pop()
            return complex(eigenvalue)
        # With Wilkinson's shift, a QR step makes no progress on a cyclic permutation matrix.
        if step % ODD_SHIFT_EVERY == 0:
            mu = H[-1][-1] + abs(H[-1][-2]) * cmath.exp(1j * step)
        else:
            mu = wilkinson_shift(H)
        qr_step(H, first, mu)
        record("qr step", H=H, first=first, mu=mu)
    raise ConvergenceError("the QR iteration did not converge; try --method gauss")


def last_block(H: Square) -> int:
    """The row where the last diagonal block starts. A tiny subdiagonal entry separates blocks."""
    k = len(H) - 1
    while k > 0 and abs(H[k][k - 1]) > EPSILON * (1 + abs(H[k][k]) + abs(H[k - 1][k - 1])):
        k -= 1
    return k


def wilkinson_shift(H: Square) -> complex:
    """Of the two eigenvalues of the bottom right 2 × 2 corner, the one nearer its last entry."""
    (a, b), (c, d) = H[-2][-2:], H[-1][-2:]
    root = cmath.sqrt(((a - d) / 2) ** 2 + b * c)
    return complex(min((a + d) / 2 + root, (a + d) / 2 - root, key=lambda z: abs(z - d)))


def qr_step(H: Square, first: int, mu: complex) -> None:
    """H − μI = QR, then H ← RQ + μI, on the block from row `first`, by Givens rotations."""
    n = len(H)
    for k in range(first, n):
        H[k][k] -= mu
    rotations = []
    for k in range(first, n - 1):  # from the left: each rotation clears one subdiagonal entry
        r = math.hypot(abs(H[k][k]), abs(H[k + 1][k]))
        c, s = H[k][k] / r, H[k + 1][k] / r
        c_bar, s_bar = c.conjugate(), s.conjugate()
        pairs = list(zip(H[k][k:], H[k + 1][k:]))
        H[k][k:] = [c_bar * a + s_bar * b for a, b in pairs]
        H[k + 1][k:] = [c * b - s * a for a, b in pairs]
        rotations.append((k, c, s, c_bar, s_bar))
    for k, c, s, c_bar, s_bar in rotations:  # from the right: the same rotations give RQ
        for row in H[first : k + 2]:
            a, b = row[k], row[k + 1]
            row[k], row[k + 1] = a * c + b * s, b * c_bar - a * s_bar
    for k in range(first, n):
        H[k][k] += mu


def eigenvector(A: Square, eigenvalue: complex) -> Vector:
    """An eigenvector of 1-norm 1, by inverse iteration: solve (A − λI)y = x, and repeat with y.

    A − λI is nearly singular, so each solve stretches x hugely along the eigenvector.
    """
    shift = eigenvalue if eigenvalue.imag else eigenvalue.real  # a real λ keeps x real
    size = largest_entry(A)
    B = [[a / size for a in row] for row in A]  # B = A − λI, scaled
    for i in range(len(A)):
        B[i][i] = (A[i][i] - shift) / size
    # The start must not be orthogonal to the left eigenvector, so we take one with no pattern.
    x = [2 + math.sin(i) for i in range(len(A))]
    candidates = []
    for _ in range(INVERSE_STEPS):
        y = solve_with_pivoting(B, x)
        x = scale(1 / max(y, key=abs), y)
        candidates.append(x)
    record("inverse iteration", eigenvalue=eigenvalue, iterates=candidates)
    # If a repeated eigenvalue has too few eigenvectors, a later step can be worse than the first.
    # So we keep the iterate with the smallest residual.
    return normalise(min(reversed(candidates), key=lambda x: residual(B, x)))


def residual(B: Square, x: Vector) -> float:
    """‖Bx‖₁."""
    return float(sum(abs(sum(a * b for a, b in zip(row, x))) for row in B))


def solve_with_pivoting(B: Square, b: Vector) -> Vector:
    """The solution of Bx = b with row exchanges. A pivot that vanishes is replaced by ε."""
    rows, n = [[*row, b_i] for row, b_i in zip(B, b)], len(b)
    for k in range(n):
        best = max(range(k, n), key=lambda i: abs(rows[i][k]))
        rows[k], rows[best] = rows[best], rows[k]
        if abs(rows[k][k]) < EPSILON:
            rows[k][k] = EPSILON
        for i in range(k + 1, n):
            m = rows[i][k] / rows[k][k]
            rows[i][k:] = subtract(rows[i][k:], scale(m, rows[k][k:]))
    U = DOK((n, n), ((i, j, rows[i][j]) for i in range(n) for j in range(i, n)))
    return back_substitute(U, [row[n] for row in rows])
