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
    """§2: for each airport, a dictionary of the routes that arrive there, and out(j).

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
    """§1 to §3: the scores and the number of steps, at most `cap`.

    It starts from equal scores, and stops when no score changes by more than `tol`.

    >>> P, k = pagerank(*read_routes("ABC", ["AB", "BC"]), 0.5, 1e-12)
    >>> [round(17 * score, 9) for score in P.values()]
    [4.0, 6.0, 7.0]
    """
    n, k = len(w), 1
    P = dict.fromkeys(w, one_like(damping) / n)
    while True:
        # Erratum: add up what the airports with no departures hold; see `printed_pagerank`.
        virtual = damping * sum(P[j] for j in w if out[j] == 0) / n
        Q = {i: damping * _flow(P, w[i], out) + (1 - damping) / n + virtual for i in w}
        if all(abs(P[i] - Q[i]) <= tol for i in w) or k == cap:
            return Q, k
        P, k = Q, k + 1


def printed_pagerank(
    w: Arrivals, out: dict[Airport, int], damping: Number, tol: float, cap: int = 1000
) -> tuple[Scores, int]:
    """The same with §3's recurrence, which takes it that no route enters a dangling airport.

    >>> P, k = printed_pagerank(*read_routes("ABC", ["AB", "BC"]), 0.5, 1e-12)
    >>> round(sum(P.values()), 3)
    0.944
    """
    n, m, k = len(w), sum(out[j] == 0 for j in w), 1
    fixed = m * damping / (n - 1)  # disconnectedPRfixed
    variable = one_like(damping) / n  # disconnectPRvariable
    P = dict.fromkeys(w, variable)
    while True:
        virtual = variable * fixed
        Q = {i: damping * _flow(P, w[i], out) + (1 - damping) / n + virtual for i in w}
        variable = variable * fixed + (1 - damping) / n
        if all(abs(P[i] - Q[i]) <= tol for i in w) or k == cap:
            return Q, k
        P, k = Q, k + 1


def _flow(P: Scores, w_i: dict[Airport, int], out: dict[Airport, int]) -> Number:
    """§1: Σ_j P[j] · w(j, i) / out(j)."""
    return sum(P[j] * w_ji / out[j] for j, w_ji in w_i.items())
