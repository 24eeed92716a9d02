"""Cheng and Pan (2019), CAIM LAB5: PageRank on airports, with no matrix at all.

`damping` is the notes' λ, and w(j, i) is the number of routes from airport j to airport i.
"""

from collections.abc import Hashable, Iterable
from typing import TypeAlias

from ..linalg.vectors import Number, one_like

Airport: TypeAlias = Hashable
Arrivals = dict[Airport, dict[Airport, int]]  # arrivals[i][j] is w(j, i)
Scores = dict[Airport, Number]


def read_routes(
    airports: Iterable[Airport], routes: Iterable[tuple[Airport, Airport]]
) -> tuple[Arrivals, dict[Airport, int]]:
    """§2: the dictionaries w and out. A route is a pair (j, i), from airport j to airport i.

    w[i][j] counts the routes from j to i, if there are any. out[j] counts all those that leave j.
    Every route counts, also one that returns to its own airport.

    >>> read_routes(["BCN", "MAD"], [("BCN", "MAD"), ("BCN", "MAD")])
    ({'BCN': {}, 'MAD': {'BCN': 2}}, {'BCN': 2, 'MAD': 0})
    """
    arrivals: Arrivals = {i: {} for i in airports}
    out = dict.fromkeys(arrivals, 0)
    for j, i in routes:
        arrivals[i][j] = arrivals[i].get(j, 0) + 1
        out[j] += 1
    return arrivals, out


def pagerank(
    w: Arrivals, out: dict[Airport, int], damping: Number, tol: float, cap: int = 1000
) -> tuple[Scores, int]:
    """§1 to §3: the scores by airport, and the number of steps, at most `cap`.

    A step gives Q[i] = λ Σ_j P[j] w[i][j] / out[j] + (1 − λ) / n + virtual, where λ is `damping`.
    An airport j with no departures adds λ P[j] / n to `virtual`, so it gives to itself too.
    It starts from P = 1 / n, and stops when no score changes by more than `tol`.

    >>> P, k = pagerank(*read_routes("ABC", ["AB", "BC"]), 0.5, 1e-12)
    >>> [round(17 * score, 9) for score in P.values()]
    [4.0, 6.0, 7.0]
    """
    n = len(w)
    P = dict.fromkeys(w, one_like(damping) / n)
    k = 1
    while True:
        # Erratum: §3 divides by n − 1, and does not add up these scores; see `printed_pagerank`.
        virtual = damping * sum(P[j] for j in w if out[j] == 0) / n
        Q = {i: damping * _flow(P, w[i], out) + (1 - damping) / n + virtual for i in w}
        # Erratum: §2 prints this test for all pairs i and j. Each airport is compared with itself.
        if all(abs(P[i] - Q[i]) <= tol for i in w) or k == cap:
            return Q, k
        P = Q
        k = k + 1


def printed_pagerank(
    w: Arrivals, out: dict[Airport, int], damping: Number, tol: float, cap: int = 1000
) -> tuple[Scores, int]:
    """The same with §3's recurrence, which takes it that no route enters a dangling airport.

    With m such airports, virtual = s · mλ / (n − 1). At first s = 1 / n, and after each step s
    becomes virtual + (1 − λ) / n.

    >>> P, k = printed_pagerank(*read_routes("ABC", ["AB", "BC"]), 0.5, 1e-12)
    >>> round(sum(P.values()), 3)
    0.944
    """
    n = len(w)
    m = len([j for j in w if out[j] == 0])
    fixed = m * damping / (n - 1)  # disconnectedPRfixed
    variable = one_like(damping) / n  # disconnectPRvariable
    P = dict.fromkeys(w, variable)
    k = 1
    while True:
        virtual = variable * fixed
        Q = {i: damping * _flow(P, w[i], out) + (1 - damping) / n + virtual for i in w}
        variable = variable * fixed + (1 - damping) / n
        if all(abs(P[i] - Q[i]) <= tol for i in w) or k == cap:
            return Q, k
        P = Q
        k = k + 1


def _flow(P: Scores, w_i: dict[Airport, int], out: dict[Airport, int]) -> Number:
    """§1: Σ_j P[j] · w(j, i) / out(j)."""
    return sum(P[j] * w_ji / out[j] for j, w_ji in w_i.items())
