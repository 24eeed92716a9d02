"""Meini, §2.1.1: `lumpingPR`, the algorithm of Ipsen and Selee (2007).

All dangling pages act alike, so the power method can treat them as one state, the lump. H has a row
for each source, as in the notes. Their row vector times H is Hᵀ times our column.
"""

from fractions import Fraction
from random import Random

from ..linalg.dok import DOK
from ..linalg.matrix import Matrix
from ..linalg.vectors import Number, Vector, add, normalise, put, scale, subtract, take, total

# The web of the examples: 0 → 1, 0 → 2 and 2 → 0, so page 1 dangles.
TINY_H = DOK.from_lists([[0, 1, 1], [0, 0, 0], [1, 0, 0]])


def dangling_last(H: Matrix) -> tuple[list[int], int, Matrix, Matrix]:
    """The order p that puts the k linking pages first, and H(1:k, 1:k)ᵀ and H(1:k, k+1:n)ᵀ.

    >>> p, k, H11, H12 = dangling_last(TINY_H)
    >>> p, k, H12.to_lists()
    ([0, 2, 1], 2, [[Fraction(1, 2), 0]])
    """
    e = [Fraction(1)] * H.shape[0]
    d = H @ e
    p = sorted(range(len(d)), key=lambda i: d[i] == 0)
    k = sum(d_i != 0 for d_i in d)
    Ht = DOK(H.shape, ((j, i, H_ij / d[i]) for i, j, H_ij in H.entries()))  # scaled by dh
    return p, k, Ht.submatrix(p[:k], p[:k]), Ht.submatrix(p[k:], p[:k])


def random_start(size: int, seed: int) -> Vector:
    """`rand(1, k + 1)`, to three decimals, divided by its sum so that it stays in fractions.

    The notes divide by the 2-norm. That works too, since the first step makes the sum 1.

    >>> sum(random_start(3, seed=0))
    Fraction(1, 1)
    """
    random = Random(seed)
    x = [Fraction(random.randint(1, 1000), 1000) for _ in range(size)]
    return normalise(x)


def inflow(s: Vector, Ht: Matrix, v: Vector, w: Vector, a: Number) -> Vector:
    """a·s(1:k)·H + (1 − a)v + a·s(k + 1)·w: what some pages receive from the k + 1 states.

    >>> inflow([0.5, 0.5], DOK.from_lists([[1.0]]), [0.5], [0.25], 0.5)
    [0.5625]
    """
    return add(scale(a, Ht @ s[:-1]), add(scale(1 - a, v), scale(a * s[-1], w)))


def lumping(
    H: Matrix, v: Vector, w: Vector, a: Number, itmax: int = 1000, seed: int = 0
) -> tuple[Vector, int]:
    """`lumpingPR`: the scores and the number of steps. H has a row for each source, unscaled.

    >>> y, i = lumping(TINY_H, [1 / 3] * 3, [1 / 3] * 3, 0.5)
    >>> [round(16 * score, 9) for score in y]
    [6.0, 5.0, 5.0]
    """
    p, k, H11, H12 = dangling_last(H)
    v, w = take(v, p), take(w, p)  # Erratum: the notes reorder H, but not v and w
    x, i = random_start(k + 1, seed), 1
    while True:
        s = inflow(x, H11, v[:k], w[:k], a)
        s.append(1 - total(s))  # the lump holds the rest
        err = max(map(abs, subtract(s, x)))
        x = s
        if err < 1e-13 * max(x) or i == itmax:
            break
        i += 1
    y = s[:k] + inflow(s, H12, v[k:], w[k:], a)
    return put(y, p, y), i  # Erratum: the notes leave y in the sorted order
