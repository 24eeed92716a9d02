"""Small random inputs for each listing.

Most inputs come from a random graph, through the table in `inputs`. A graph gives only ordinary
values for some arguments, such as an x that always equals v, so those are drawn on their own.

Each choice in an input is made by one random byte. The byte 0 always makes the
simplest choice, so we shrink an input by setting its bytes to 0.
"""

from collections.abc import Callable, Sequence
from itertools import combinations, permutations, product
from typing import Any, TypeVar

from ... import linalg
from ...inputs.source import Source
from ...inputs.table import INPUTS, Arguments, Listing, in_order, name_of
from ...linalg import DOK
from ...linalg.vectors import Vector, normalise
from ...model.graph import Graph
from ...notes import arcuschin, bassi, cheng_pan, meini, vekselman
from .freedom import even_pages_only

T = TypeVar("T")

BYTES = 200  # enough for every choice in an input of the largest size
SIZES = range(2, 7)  # pages
_PIVOTS = (1.0, -1.0, 2.0, -2.0, 4.0)  # powers of two, so that no rounding makes a pivot tiny


class Dice:
    """Makes choices, each from the next byte."""

    def __init__(self, data: bytes) -> None:
        self.data, self.used = data, 0

    def pick(self, options: Sequence[T]) -> T:
        """One of the options. The first is the simplest."""
        self.used += 1
        return options[self.data[self.used - 1] % len(options)]

    def some(self, items: Sequence[T], one_in: int = 2) -> list[T]:
        """Each item with this chance."""
        return [item for item in items if self.pick(range(one_in)) == 1]

    def vector(self, n: int, negative: bool = False) -> Vector:
        """Small whole numbers, as floats."""
        values = (0, 1, -1, 2, -2, 3, -3, 5, 7) if negative else range(1, 10)
        return [float(self.pick(values)) for _ in range(n)]

    def pairs(self, n: int) -> list[tuple[int, int]]:
        """Links as a file may have them, with self-links and repeats."""
        pairs = self.some(list(product(range(n), range(n))))
        return pairs + self.some(pairs, one_in=4)


Extra = Callable[[Dice, Source], Arguments]


def drawn(listing: Listing, n: int, dice: Dice) -> Arguments:
    """An input of about n pages."""
    unweighted = name_of(listing).startswith(("arcuschin", "vekselman", "meini"))
    weights = (0, 0, 1, 1) if unweighted else (0, 0, 1, 1, 3)
    linking = [page for page in range(n) if dice.pick(range(4))]
    links = [(s, t, dice.pick(weights)) for s, t in permutations(range(n), 2)]
    graph = Graph([link for link in links if link[2] and link[0] in linking], nodes=range(n))
    v = dice.vector(n) if INPUTS[listing].takes_vectors else None
    w = dice.vector(n) if listing in (arcuschin.p1, meini.inflow, meini.lumping) else None
    s = Source(graph, dice.pick((0.5, 0.75, 0.85, 0.9)), v, w, exact=False)
    extra = _EXTRAS[listing](dice, s) if listing in _EXTRAS else {}
    return in_order(listing, INPUTS[listing].make(s) | extra)


def _tolerance(dice: Dice) -> float:
    return dice.pick((1e-9, 1e-3, 0.003, 0.01, 0.03, 0.1))


def _cap(dice: Dice) -> int:
    return dice.pick((6, 8, 12))


def _loop(dice: Dice, s: Source) -> Arguments:
    return dict(A=s.P2, v=normalise(dice.vector(s.n)), eps=_tolerance(dice), cap=_cap(dice))


def _formula(dice: Dice) -> Arguments:
    return dict(printed=True) if dice.pick(range(5)) == 1 else {}


def _extrapolating(dice: Dice, s: Source, soonest: int = 3) -> Arguments:
    first = dice.pick(range(soonest, soonest + 2))
    when = [first, *dice.some([first + soonest], one_in=3)]
    return dict(_loop(dice, s), when=when, eps=dice.pick((1e-9, 1e-9, 1e-3, 0.03)), cap=8)


def _iterates(dice: Dice, n: int, count: int) -> Arguments:
    return {f"x{k}": dice.vector(n) for k in range(count)}


def _adaptive(dice: Dice, s: Source) -> Arguments:
    frozen = dice.some(range(s.n), one_in=6)
    check: Arguments = dice.pick(({}, dict(check=()), dict(check=()), dict(check=(3, 6, 9))))
    return _loop(dice, s) | (dict(C=frozen) if frozen else {}) | check


def _league(dice: Dice, s: Source) -> Arguments:
    games = [(1, *teams) for teams in dice.some(list(permutations(range(1, s.n + 1), 2)), 3)]
    games += [(date, *game[1:]) for date in (2, 3) for game in dice.some(games)][:10]
    goals = range(4)
    matches = [(date, i, dice.pick(goals), j, dice.pick(goals)) for date, i, j in games]
    matches.sort(key=lambda match: dice.pick(range(3)))  # a postponed match is out of order
    if dice.pick((False, True)):
        return dict(matches=matches, date_limit=2)
    return dict(matches=matches)


def _gem_matrix(dice: Dice, s: Source) -> Arguments:
    A = arcuschin.margins(s.n, _league(dice, s)["matches"])
    return dict(A=A, u=normalise(dice.vector(s.n)))


def _text(dice: Dice, s: Source) -> Arguments:
    links = [f"{i + 1} {j + 1}" for i, j in dice.pairs(s.n)]
    return dict(text="\n".join([f"{s.n} {len(links)}", *links]))


def _compressed(dice: Dice, s: Source) -> Arguments:
    shape = s.n, dice.pick(range(1, 6))
    places = dice.some(list(product(*map(range, shape))))
    places.sort(key=lambda place: dice.pick(range(3)))  # entries may come in any order
    return dict(shape=shape, entries=[(i, j, dice.pick((5.0, 7.0, -2.0))) for i, j in places])


def _system(dice: Dice, s: Source) -> Arguments:
    """A = LU, so no pivot is zero. Where a multiplier is above 1, pivoting swaps rows."""
    L, U = DOK.diagonal([1.0] * s.n), DOK.diagonal([dice.pick(_PIVOTS) for _ in range(s.n)])
    for j, i in combinations(range(s.n), 2):
        L.rows[i][j], U.rows[j][i] = dice.pick((0, 0, 2, -2, 1, -1)), dice.pick((0, 1, -1, 2))
    A = DOK.from_lists((L @ U).to_lists())
    solutions = [dice.vector(s.n) for _ in range(dice.pick((1, 2)))]
    return dict(A=A, right_sides=[A @ x for x in solutions])


def _square(dice: Dice, s: Source) -> Arguments:
    A = [dice.vector(s.n, negative=True) for _ in range(s.n)]
    if dice.pick(range(5)) == 1:  # a triangular matrix, whose eigenvalues repeat
        A = [[0.0] * i + [dice.pick((1.0, 2.0))] + row[i + 1 :] for i, row in enumerate(A)]
    return dict(A=A)


def _columns(dice: Dice, s: Source) -> Arguments:
    count = min(s.n, dice.pick((1, 2, 3)))
    return dict(Y=[dice.vector(s.n, negative=True) for _ in range(count)])


def _airports(dice: Dice, s: Source) -> Arguments:
    return dict(tol=_tolerance(dice), cap=_cap(dice))


def _in_phases(dice: Dice, s: Source) -> Arguments:
    return dict(_loop(dice, s), method=even_pages_only, ipp=dice.pick((2, 3, 4)))


def _lumping(dice: Dice, s: Source) -> Arguments:
    """At a damping of 1/2, its own stopping rule ends the loop within 60 steps."""
    return dict(itmax=dice.pick((6, 60)) if s.c == 0.5 else _cap(dice))


def _selection(dice: Dice, s: Source) -> Arguments:
    before, x = (normalise(dice.vector(s.n)) for _ in range(2))
    return dict(before=before, x=x, epsilon=dice.pick((0.3, 0.7, 0.15)))


def _three_iterates(dice: Dice, s: Source) -> Arguments:
    return _iterates(dice, s.n - 1, 3) | _formula(dice)


def _loop_with_formula(dice: Dice, s: Source) -> Arguments:
    return _extrapolating(dice, s, soonest=2) | _formula(dice)


_EXTRAS: dict[Any, Extra] = {
    arcuschin.algorithm_1: lambda dice, s: dict(x=dice.vector(s.n)),
    arcuschin.read_links: _text,
    arcuschin.power: lambda dice, s: dict(precision=_tolerance(dice), cap=_cap(dice)),
    arcuschin.ranking: lambda dice, s: dict(y=normalise(dice.vector(s.n))),  # it may have ties
    arcuschin.margins: _league,
    arcuschin.gem_matrix: _gem_matrix,
    arcuschin.gem: _league,
    arcuschin.afa_points: _league,
    vekselman.connectivity: lambda dice, s: dict(links=dice.pairs(s.n)),
    cheng_pan.read_routes: lambda dice, s: dict(routes=dice.pairs(s.n)),
    cheng_pan.pagerank: _airports,
    cheng_pan.printed_pagerank: _airports,
    meini.inflow: lambda dice, s: dict(s=normalise(dice.vector(len(s.problem.linking) + 1))),
    meini.lumping: _lumping,
    bassi.multiply: lambda dice, s: dict(x=normalise(dice.vector(s.n))),
    bassi.power: _loop,
    bassi.aitken: _three_iterates,
    bassi.as_distribution: lambda dice, s: (
        dict(guess=dice.vector(s.n, True), otherwise=s.v) | dice.pick(({}, {}, dict(clip=False)))
    ),
    bassi.aitken_power: _loop_with_formula,
    bassi.epsilon: _three_iterates,
    bassi.epsilon_power: _loop_with_formula,
    bassi.quadratic: lambda dice, s: _iterates(dice, s.n + 1, 4),
    bassi.quadratic_power: _extrapolating,
    bassi.select_converged: _selection,
    bassi.adaptive: _adaptive,
    bassi.adaptive_filtered: _adaptive,
    bassi.adaptive_modified: _adaptive,
    bassi.adaptive_modified_filtered: _adaptive,
    bassi.in_phases: _in_phases,
    linalg.csr: _compressed,
    linalg.csc: _compressed,
    linalg.solve: _system,
    linalg.gram_schmidt: _columns,
    linalg.least_squares: lambda dice, s: dict(_columns(dice, s), b=dice.vector(s.n, True)),
    linalg.eigenvalues: _square,
}
