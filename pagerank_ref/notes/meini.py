"""Meini, §2.1.1: `lumpingPR`, the algorithm of Ipsen and Selee (2007).

All dangling pages act alike, so the power method can treat them as one state, the lump. H has a row
for each source, as in the notes. Their row vector times H is Hᵀ times our column.
"""

from fractions import Fraction
from itertools import count
from random import Random

from ..linalg.dok import DOK
from ..linalg.matrix import Matrix
from ..linalg.vectors import (
    Number,
    Vector,
    add,
    norm2,
    normalise,
    put,
    scale,
    subtract,
    take,
    total,
)

# The web of the examples: 0 → 1, 0 → 2 and 2 → 0, so page 1 dangles.
TINY_H = DOK.from_lists([[0, 1, 1], [0, 0, 0], [1, 0, 0]])


def dangling_last(H: Matrix) -> tuple[list[int], int, Matrix, Matrix]:
    """An order p with the k linking pages first, k, and S(1:k, 1:k)ᵀ and S(1:k, k+1:n)ᵀ.

    H has a row for each source. S is H with each row divided by its sum, and with its rows and
    columns in the order p.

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

    >>> sum(random_start(3, seed=0))
    Fraction(1, 1)
    """
    random = Random(seed)
    x = [Fraction(random.randint(1, 1000), 1000) for _ in range(size)]
    return normalise(x)


def inflow(s: Vector, Ht: Matrix, v: Vector, w: Vector, a: Number) -> Vector:
    """What some pages receive from the k + 1 states: a·Ht·s(1:k) + (1 − a)v + a·s(k + 1)·w.

    >>> inflow([0.5, 0.5], DOK.from_lists([[1.0]]), [0.5], [0.25], 0.5)
    [0.5625]
    """
    return add(scale(a, Ht @ s[:-1]), add(scale(1 - a, v), scale(a * s[-1], w)))


def lumping(
    H: Matrix, v: Vector, w: Vector, a: Number, itmax: int = 1000, seed: int = 0,
    printed: bool = False,
) -> tuple[Vector, int]:  # fmt: skip
    """`lumpingPR`: the scores in page order, and the steps. H is as for `dangling_last`.

    From any k + 1 values x, a step gives the linking pages their `inflow`, and the lump the rest
    of 1. It stops after `itmax` steps, or once no entry changes by 1e-13 of the largest. Then the
    dangling pages get their `inflow` from the newest x. `printed` changes only the start.

    >>> [round(16 * score, 9) for score in lumping(TINY_H, [1 / 3] * 3, [1 / 3] * 3, 0.5)[0]]
    [6.0, 5.0, 5.0]
    """
    p, k, H11, H12 = dangling_last(H)
    v, w = take(v, p), take(w, p)  # Erratum: the notes reorder H, but not v and w
    x = random_start(k + 1, seed)
    x = scale(1 / norm2(x), x) if printed else x  # Erratum: a start of 2-norm 1 costs steps
    for i in count(1):
        s = inflow(x, H11, v[:k], w[:k], a)
        s.append(1 - total(s))  # the lump holds the rest
        err, x = max(map(abs, subtract(s, x))), s
        if err < 1e-13 * max(x) or i == itmax:
            break
    y = s[:k] + inflow(s, H12, v[k:], w[k:], a)
    return put(y, p, y), i  # Erratum: the notes leave y in the sorted order
