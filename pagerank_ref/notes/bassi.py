"""Bassi (2021): the power method, extrapolation and the adaptive methods, Algorithms 1 to 12.

Each loop returns its last iterate and its number of steps. The notes' "until δ < ε" may never come
true, so a loop also ends after `cap` steps. `eps` is ε, and "periodically" is a list of steps.
"""

import sys
from collections.abc import Callable, Container, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..linalg.dok import DOK
from ..linalg.least_squares import least_squares
from ..linalg.matrix import Matrix, Operator
from ..linalg.vectors import (
    Number,
    Vector,
    add,
    distance,
    filtered,
    norm1,
    normalise,
    put,
    scale,
    subtract,
    take,
)

Result = tuple[Vector, int]  # the scores, and the number of steps
Pages = Sequence[int]
Steps = Container[int]

CAP = 1000
ALWAYS = range(sys.maxsize)  # every step
PERIOD = 4  # Algorithms 10 to 12 choose N and C anew after this many steps
CAUTION = 0.3  # in a phase, a page freezes once its relative change is this share of δ

# The web of the examples: 0 → 1, 1 → 2 and 2 → 1, at α = 1/2. Its PageRank is (1/6, 4/9, 7/18).
TINY_H = DOK.from_lists([[0, 0, 0], [1, 0, 1], [0, 1, 0]])
TINY_A: Matrix = Fraction(1, 6) * DOK.from_lists([[1, 1, 1], [4, 1, 4], [1, 4, 1]])
TINY_V = [Fraction(1, 3)] * 3


# Chapter 1: the power method


def multiply(H: Matrix, alpha: Number, v: Vector, x: Vector) -> Vector:
    """Algorithm 1: Ax for a distribution x, without forming A.

    H has a column for each source, already scaled. Take αHx, and share out the rest of 1 by v.

    >>> multiply(TINY_H, Fraction(1, 2), TINY_V, TINY_V) == TINY_A @ TINY_V
    True
    """
    y = scale(alpha, H @ x)  # Erratum: H has a column for each source, so this is H and not Hᵀ
    w = 1 - norm1(y)
    return add(y, scale(w, v))


class Google(NamedTuple):
    """Stands for A in Algorithms 2, 4, 6 and 8: `Google(H, alpha, v) @ x` is Algorithm 1."""

    H: Matrix
    alpha: Number
    v: Vector

    def __matmul__(self, x: Vector) -> Vector:
        return multiply(self.H, self.alpha, self.v, x)


def power(A: Operator, v: Vector, eps: float, cap: int = CAP) -> Result:
    """Algorithm 2: the power method from v. The last iterate and its number k, at most `cap`.

    x⁽ᵏ⁾ is Ax⁽ᵏ⁻¹⁾, normalised. It stops when δ = ‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁ is below `eps`.

    >>> x, k = power(Google(TINY_H, Fraction(1, 2), TINY_V), TINY_V, eps=0.05)
    >>> print(*x, "after", k)
    1/6 7/16 19/48 after 4
    """
    x, k = v, 1  # x⁽⁰⁾ = v
    while True:  # repeat
        before = x
        x = A @ x  # x⁽ᵏ⁾ = Ax⁽ᵏ⁻¹⁾
        x = normalise(x)  # x⁽ᵏ⁾ = x⁽ᵏ⁾ / ‖x⁽ᵏ⁾‖₁
        delta = distance(x, before)  # δ = ‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁
        if delta < eps or k == cap:  # until δ < ε
            return x, k
        k += 1


# Chapter 2: extrapolation. In these loops x is the list of all iterates, so x[k] is x⁽ᵏ⁾.
# There are enough iterates to extrapolate from step 2 on, or for `quadratic` from step 3 on.


def aitken(x0: Vector, x1: Vector, x2: Vector, printed: bool = False) -> Vector:
    """Algorithm 3, on x⁽ᵏ⁻²⁾, x⁽ᵏ⁻¹⁾ and x⁽ᵏ⁾: x⁽ᵏ⁻²⁾ − g/h, or if `printed`, x⁽ᵏ⁾ − g/h.

    Entry by entry, g = (x1 − x0)² and h = x2 − 2 x1 + x0.

    >>> aitken([5.0], [3.0], [2.0]), aitken([5.0], [3.0], [2.0], printed=True)
    ([1.0], [-2.0])
    """
    base = x2 if printed else x0  # Erratum: it prints x⁽ᵏ⁾, where §2.1.1 derives x⁽ᵏ⁻²⁾
    g, h, x = [], [], []
    for i in range(len(x2)):
        g.append((x1[i] - x0[i]) ** 2)
        h.append(x2[i] - 2 * x1[i] + x0[i])
        x.append(x2[i] if _is_zero(h[i], x2[i]) else base[i] - g[i] / h[i])
    return x


def _is_zero(h: Number, score: Number) -> bool:
    # Erratum: h can be zero. The page then keeps its score.
    if isinstance(h, float):
        return bool(abs(h) <= 1e-15 * abs(score))  # so small an h is only a rounding error
    return bool(h == 0)


def as_distribution(guess: Vector, otherwise: Vector, clip: bool = True) -> Vector:
    """The guess, divided by its 1-norm. If `clip`, its negative entries become 0 first.

    If nothing but zeros is left, the result is `otherwise`.

    >>> as_distribution([-1.0, 1.0, 3.0], otherwise=[])
    [0.0, 0.25, 0.75]
    >>> as_distribution([-1.0, 1.0, 3.0], otherwise=[], clip=False)
    [-0.2, 0.2, 0.6]
    """
    # Erratum: Algorithm 1 needs x ≥ 0 with sum 1, and a guess may be neither.
    x = [max(a, 0) for a in guess] if clip else guess
    return normalise(x) if any(x) else otherwise


def aitken_power(
    A: Operator, v: Vector, eps: float, when: Steps, cap: int = CAP,
    printed: bool = False, clip: bool = True,
) -> Result:  # fmt: skip
    """Algorithm 4: the power method with Aitken extrapolation after each step k in `when`.

    That step finds δ as `power` does. Then x⁽ᵏ⁾ becomes `as_distribution` of what `aitken` makes
    of the last three iterates, and only then is δ tested. `printed` goes to `aitken`.

    >>> x, k = aitken_power(TINY_A, TINY_V, 1e-9, when=[3])
    >>> print(*x, "after", k)
    1/6 4/9 7/18 after 4
    """
    x, k = [v], 1
    while True:  # repeat
        x.append(normalise(A @ x[k - 1]))
        delta = distance(x[k], x[k - 1])
        if k in when:  # periodically
            x[k] = as_distribution(aitken(x[k - 2], x[k - 1], x[k], printed), x[k], clip)
        if delta < eps or k == cap:  # until δ < ε
            return x[k], k
        k += 1


def epsilon(x0: Vector, x1: Vector, x2: Vector, printed: bool = False) -> Vector:
    """Algorithm 5, on x⁽ᵏ⁻²⁾, x⁽ᵏ⁻¹⁾ and x⁽ᵏ⁾: x⁽ᵏ⁻¹⁾ − g/h, or if `printed`, x⁽ᵏ⁾ − g/h.

    Entry by entry, g = (x1 − x0)(x2 − x1) and h = x2 − 2 x1 + x0. Unless `printed`, it gives the
    same values as `aitken`.

    >>> epsilon([5.0], [3.0], [2.0]), epsilon([5.0], [3.0], [2.0], printed=True)
    ([1.0], [0.0])
    """
    base = x2 if printed else x1  # Erratum: it prints x⁽ᵏ⁾, where §2.2.1 derives x⁽ᵏ⁻¹⁾
    g, h, x = [], [], []
    for i in range(len(x2)):
        g.append((x1[i] - x0[i]) * (x2[i] - x1[i]))
        h.append(x2[i] - 2 * x1[i] + x0[i])
        x.append(x2[i] if _is_zero(h[i], x2[i]) else base[i] - g[i] / h[i])
    return x


def epsilon_power(
    A: Operator, v: Vector, eps: float, when: Steps, cap: int = CAP,
    printed: bool = False, clip: bool = True,
) -> Result:  # fmt: skip
    """Algorithm 6: the same as `aitken_power`, with the guess of `epsilon`.

    >>> x, k = epsilon_power(TINY_A, TINY_V, 1e-9, when=[3])
    >>> print(*x, "after", k)
    1/6 4/9 7/18 after 4
    """
    x, k = [v], 1
    while True:  # repeat
        x.append(normalise(A @ x[k - 1]))
        delta = distance(x[k], x[k - 1])
        if k in when:  # periodically
            x[k] = as_distribution(epsilon(x[k - 2], x[k - 1], x[k], printed), x[k], clip)
        if delta < eps or k == cap:  # until δ < ε
            return x[k], k
        k += 1


def quadratic(x0: Vector, x1: Vector, x2: Vector, x3: Vector) -> Vector:
    """Algorithm 7, on x⁽ᵏ⁻³⁾ to x⁽ᵏ⁾: a multiple of the guess at π. Square roots make it floats.

    With y_i = x_i − x0, choose γ₁ and γ₂ to make ‖γ₁y₁ + γ₂y₂ + y₃‖₂ least. The guess is
    (γ₁ + γ₂ + 1) x1 + (γ₂ + 1) x2 + x3.

    >>> normalise(quadratic([9.0, 3.0], [5.0, 3.0], [3.0, 3.0], [2.0, 3.0]))
    [0.25, 0.75]
    """
    y1, y2, y3 = (subtract(x, x0) for x in (x1, x2, x3))
    Y = [y1, y2]
    gamma3 = 1
    gamma1, gamma2 = least_squares(Y, scale(-1, y3))  # Erratum: "−Y + y" is −Y⁺y⁽ᵏ⁾
    beta0 = gamma1 + gamma2 + gamma3
    beta1 = gamma2 + gamma3
    beta2 = gamma3  # Erratum: it prints β₃
    x = add(add(scale(beta0, x1), scale(beta1, x2)), scale(beta2, x3))
    return x


def quadratic_power(
    A: Operator, v: Vector, eps: float, when: Steps, cap: int = CAP, clip: bool = True
) -> Result:
    """Algorithm 8: the same as `aitken_power`, with `quadratic` on the last four iterates.

    >>> x, k = quadratic_power(TINY_A, TINY_V, 1e-9, when=range(3, CAP, 3))
    >>> print(*(round(18 * a, 9) for a in x), "after", k)
    3.0 8.0 7.0 after 4
    """
    x, k = [v], 1
    while True:  # repeat
        x.append(normalise(A @ x[k - 1]))
        delta = distance(x[k], x[k - 1])
        if k in when:  # periodically
            x[k] = as_distribution(quadratic(x[k - 3], x[k - 2], x[k - 1], x[k]), x[k], clip)
        if delta < eps or k == cap:  # until δ < ε
            return x[k], k
        k += 1


# Chapter 3: the adaptive methods. C holds the pages that have converged, at first none, and N the
# rest. A is formed in full. Their δ costs a whole product, so only the steps in `check` test it.


def select_converged(before: Vector, x: Vector, epsilon: float) -> tuple[list[int], list[int]]:
    """`SelezionaConvergenti`: the lists of pages N and C.

    Page i is in C if |x_i − before_i| / before_i is at most ε, and otherwise in N.

    >>> select_converged([0.4, 0.4, 0.2], [0.3, 0.401, 0.2], 0.01)
    ([0], [1, 2])
    """
    # Erratum: the notes divide by the old score, which can be zero.
    C = [i for i in range(len(x)) if abs(x[i] - before[i]) <= epsilon * abs(before[i])]
    N = _others(C, len(x))
    return N, C


def _others(C: Pages, n: int) -> list[int]:
    converged = set(C)
    return [i for i in range(n) if i not in converged]


def adaptive(
    A: Matrix, v: Vector, eps: float, cap: int = CAP, C: Pages = (), check: Steps = ALWAYS
) -> Result:
    """Algorithm 9: from v, the pages in N get their entries of Ax, and those in C keep theirs.

    At first C is as given, and N is the rest. After each step `select_converged`, with `eps`,
    chooses them anew. x is never normalised.
    It stops after `cap` steps, or at a step k in `check` where ‖Ax⁽ᵏ⁻¹⁾ − x⁽ᵏ⁻¹⁾‖₁ < `eps`.
    In the example page 2 does not move in step 1, and so it freezes at a wrong score.

    >>> x, k = adaptive(TINY_A, TINY_V, 0.05)
    >>> print(*x, "after", k)
    1/6 29/72 1/3 after 4
    """
    x, k, pages, N = v, 1, range(len(v)), _others(C, len(v))
    while True:  # repeat
        before, A_N = x, A.submatrix(N, pages)
        x = put(x, N, A_N @ x)  # x_N = A_N x, and x_C stays
        N, C = select_converged(before, x, eps)
        if (k in check and distance(A @ before, before) < eps) or k == cap:  # until δ < ε
            return x, k
        k += 1


def adaptive_filtered(
    A: Matrix, v: Vector, eps: float, cap: int = CAP, C: Pages = (), check: Steps = ALWAYS
) -> Result:
    """Algorithm 10: as `adaptive`, but C is chosen anew only after every PERIOD steps.

    It multiplies by A″, here A2, which has zeros in the rows of C.

    >>> x, k = adaptive_filtered(TINY_A, TINY_V, 0.05)
    >>> print(*x, "after", k)
    1/6 7/16 19/48 after 4
    """
    x, k, pages, N = v, 1, range(len(v)), _others(C, len(v))
    A2, x_C = A.filtered(N, pages), filtered(x, C)
    while True:  # repeat
        before = x
        x = add(A2 @ x, x_C)  # x = A″x + x″_C
        if k % PERIOD == 0:  # periodically
            N, C = select_converged(before, x, eps)
            A2 = A2.filtered(N, pages)
            x_C = filtered(x, C)  # Erratum: it prints x⁽ᵏ⁾, which would undo a step for C
        if (k in check and distance(A @ before, before) < eps) or k == cap:  # until δ < ε
            return x, k
        k += 1


def adaptive_modified(
    A: Matrix, v: Vector, eps: float, cap: int = CAP, C: Pages = (), check: Steps = ALWAYS
) -> Result:
    """Algorithm 11: the iterates of `adaptive_filtered`, with less work.

    What C gives to N does not change until C does, so it is computed once, as y.

    >>> x, k = adaptive_modified(TINY_A, TINY_V, 0.05)
    >>> print(*x, "after", k)
    1/6 7/16 19/48 after 4
    """
    x, k, N = v, 1, _others(C, len(v))
    A_NN, y = A.submatrix(N, N), A.submatrix(N, C) @ take(x, C)
    while True:  # repeat
        before = x
        x = put(x, N, add(A_NN @ take(x, N), y))  # x_N = A_NN x_N + y, and x_C stays
        if k % PERIOD == 0:  # periodically
            N, C = select_converged(before, x, eps)
            A_NN = A.submatrix(N, N)
            y = A.submatrix(N, C) @ take(x, C)  # Erratum: the block is A_NC, and x the newest
        if (k in check and distance(A @ before, before) < eps) or k == cap:  # until δ < ε
            return x, k
        k += 1


def adaptive_modified_filtered(
    A: Matrix, v: Vector, eps: float, cap: int = CAP, C: Pages = (), check: Steps = ALWAYS
) -> Result:
    """Algorithm 12: `adaptive_modified`, with filtering in place of reordering.

    >>> x, k = adaptive_modified_filtered(TINY_A, TINY_V, 0.05)
    >>> print(*x, "after", k)
    1/6 7/16 19/48 after 4
    """
    x, k, N, x_C = v, 1, _others(C, len(v)), filtered(v, C)
    A_NN, A_NC = A.filtered(N, N), A.filtered(N, C)
    y = A_NC @ x_C
    while True:  # repeat
        before = x
        x = add(add(A_NN @ x, y), x_C)  # x = A_NN x_N + y + x″_C
        if k % PERIOD == 0:  # periodically
            N, C = select_converged(before, x, eps)
            A_NN, A_NC = A_NN.filtered(N, N), (A_NN + A_NC).filtered(N, C)
            x_C = filtered(x, C)  # Erratum: as in Algorithms 10 and 11
            y = A_NC @ x_C
        if (k in check and distance(A @ before, before) < eps) or k == cap:  # until δ < ε
            return x, k
        k += 1


def in_phases(
    method: Callable[..., Result], A: Matrix, v: Vector, eps: float, ipp: int = 8, cap: int = CAP
) -> Result:
    """§3.4: one of Algorithms 9 to 12, in phases. Each phase thaws the pages that froze too soon.

    A phase is `ipp` steps of `power`, whose δ < `eps` ends the run. Then comes
    `method(A, x, tolerance, steps, C, check=())` for `ipp` steps, which gives x and its steps. The
    notes leave open the tolerance, and so C. The steps of both kinds add up to at most `cap`.

    >>> x, k = in_phases(adaptive, TINY_A, TINY_V, 1e-9, ipp=4)
    >>> print(*(round(18 * float(a), 6) for a in x))
    3.0 8.0 7.0
    """
    x, k = v, 0
    while k < cap:
        for _ in range(ipp):  # ipp steps on all the links
            before, x, k = x, normalise(A @ x), k + 1
            delta = distance(x, before)
            if delta < eps or k == cap:  # until δ < ε
                return x, k
        tolerance = CAUTION * delta  # smaller in each phase; the notes leave open by how much
        _, C = select_converged(before, x, tolerance)
        x, steps = method(A, x, tolerance, min(ipp, cap - k), C, check=())  # ipp steps on N
        x, k = normalise(x), k + steps
    return x, k
