"""Vekselman, Arienti and Barcos (2022), TP1: the random surfer, and PageRank as a linear system.

p is the chance of following a link, and c_j the number of links that leave page j. The elimination
itself is in `linalg/elimination.py`.
"""

from collections.abc import Iterable
from fractions import Fraction
from random import Random

from ..linalg.dense import outer
from ..linalg.dok import DOK
from ..linalg.elimination import solve
from ..linalg.matrix import Matrix
from ..linalg.vectors import Number, Vector, normalise, one_like

# The web of the examples: 0 → 1 and 1 → 2. At p = 1/2 its PageRank is (4, 6, 7) / 17.
TINY_W = DOK.from_lists([[0, 0, 0], [1, 0, 0], [0, 1, 0]])


def random_surfer(
    W: Matrix, p: Number, steps: int, seed: int = 0, v: Vector | None = None
) -> list[int]:
    """§1.2: the pages that one surfer visits. Jumps are uniform, or follow the weights v.

    >>> visits = random_surfer(TINY_W, 0.5, 20_000)
    >>> [round(17 * visits.count(page) / len(visits)) for page in range(3)]
    [4, 6, 7]
    """
    random, pages = Random(seed), range(W.shape[0])
    links_from = [dict(column) for column in W.transpose().sparse_rows()]
    visits = random.choices(pages, v)
    while len(visits) < steps:
        links = links_from[visits[-1]]
        if links and random.random() < p:  # Erratum: §1.1 calls p the chance of a jump
            visits += random.choices(list(links), list(links.values()))  # follow a link
        else:
            visits += random.choices(pages, v)  # jump
    return visits


def connectivity(n: int, links: Iterable[tuple[int, int]]) -> DOK:
    """§1.3: w_ij = 1 if page j links to another page i. Each link is a pair (j, i).

    >>> connectivity(3, [(0, 1), (1, 2), (2, 2)]).rows == TINY_W.rows
    True
    """
    return DOK((n, n), ((i, j, 1) for j, i in links if i != j))


def inverse_degrees(W: Matrix) -> DOK:
    """§1.3: D has 1 / c_j on its diagonal, or 0 where c_j = 0. c_j is the sum of column j of W.

    >>> inverse_degrees(DOK.from_lists([[0, 0, 0], [1, 0, 0], [1, 0, 0]])).rows
    {0: {0: Fraction(1, 2)}, 1: {}, 2: {}}
    """
    e = [Fraction(1)] * W.shape[0]
    c = W.transpose() @ e
    return DOK.diagonal([1 / c_j if c_j else 0 for c_j in c])


def jump_chances(D: DOK, p: Number) -> Vector:
    """§1.3: z_j, the chance of a jump from page j to any one page.

    It is (1 − p) / n, or 1 / n if page j has no links.

    >>> print(*jump_chances(inverse_degrees(TINY_W), Fraction(1, 2)))
    1/6 1/6 1/3
    """
    n = D.shape[0]
    return [(1 - p) / n if D.rows[j] else one_like(p) / n for j in range(n)]


def surfer_matrix(W: Matrix, D: DOK, p: Number) -> Matrix:
    """§1.3, equation 5: A = pWD + ezᵀ, where a_ij is the chance of going from j to i.

    >>> print(*surfer_matrix(TINY_W, inverse_degrees(TINY_W), Fraction(1, 2)).to_lists()[1])
    2/3 1/6 1/3
    """
    e, z = [1] * W.shape[0], jump_chances(D, p)
    pWD: Matrix = p * (W @ D)
    return outer(e, z) + pWD


def system_matrix(W: Matrix, D: DOK, p: Number) -> DOK:
    """§1.3, equation 6: I − pWD, which is as sparse as W.

    >>> system_matrix(TINY_W, inverse_degrees(TINY_W), 0.5).to_lists()
    [[1.0, 0, 0], [-0.5, 1.0, 0], [0, -0.5, 1.0]]
    """
    I = DOK.diagonal([one_like(p)] * W.shape[0])
    pWD: Matrix = p * (W @ D)
    return I - pWD


def pagerank(W: Matrix, p: Number) -> Vector:
    """§1.3: solve (I − pWD)x = e by Gaussian elimination, and normalise.

    >>> print(*pagerank(TINY_W, Fraction(1, 2)))
    4/17 6/17 7/17
    """
    D, e = inverse_degrees(W), [1] * W.shape[0]
    [x] = solve(system_matrix(W, D, p), [e])
    return normalise(x)
