"""What we know of each listing of Cheng and Pan (2019)."""

from typing import Any

from ..linalg.vectors import Vector
from ..notes import cheng_pan
from .dice import Dice
from .entry import NO_DANGLING, Arguments, Change, Document, Entry, Iterate, Matrices
from .meanings import DAMPING, STOP
from .source import Source

SYMBOLS = {
    "damping": DAMPING,
    "w": "the number of routes from each airport to each other airport",
    "out": "the number of routes that leave each airport",
    "w / out": "the share of each airport's routes",
    "P": "the scores, by airport",
    "Q": "the next scores, by airport",
    "m": "the number of airports that no route leaves",
    "virtual": "what each airport gets from those that no route leaves",
    "fixed": "the factor of §3, for the airports that no route leaves",
    "variable": "the score that §3 takes each such airport to have",
    "tol": STOP,
}
_MATRICES = Matrices(
    "Row i, column j: the routes w(j, i), and their share of out(j)",
    lambda s: {"w": s.W, "w / out": s.problem.P},
    damping="λ",
)
_ITERATE = Iterate("Q", lambda names: list(names.get("Q", names["P"]).values()))


def _airports(s: Source) -> Arguments:
    return dict(s.airports(), damping=s.c, tol=s.eps / s.n, cap=s.cap)


def _drawn_airports(dice: Dice, s: Source) -> Arguments:
    return dict(tol=dice.tolerance(), cap=dice.cap())


def _scores(result: Any) -> Vector:
    return list(result[0].values())


ENTRIES = [
    Entry(
        cheng_pan.read_routes,
        "Read the routes",
        inputs=lambda s: dict(airports=list(s.graph.nodes), routes=s.routes),
        takes_vectors=False,
        drawn=lambda dice, s: dict(routes=dice.pairs(s.n)),
        slips=[
            Change("arrivals[i].get(j, 0) + 1", "1", "a repeated route counts once"),
            Change("routes", "[(j, i) for i, j in routes]", "the routes are reversed"),
        ],
    ),
    Entry(
        cheng_pan.pagerank,
        "Rank airports",
        inputs=_airports,
        takes_vectors=False,
        drawn=_drawn_airports,
        method="power",
        storage="dok",
        scores=_scores,
        iterate=_ITERATE,
        slips=[
            Change("out[j] == 0", "False", NO_DANGLING),
            Change(
                "return Q, k",
                "return printed_pagerank(w, out, damping, tol, cap)",
                "it uses the printed recurrence for the dangling mass, which loses some",
            ),
        ],
    ),
    Entry(
        cheng_pan.printed_pagerank,
        "Rank airports, as printed",
        inputs=_airports,
        takes_vectors=False,
        drawn=_drawn_airports,
        method="power",
        storage="dok",
        scores=_scores,
        iterate=_ITERATE,
        slips=[Change("n - 1", "n", "it divides by n, where §3 has n − 1")],
    ),
]

DOCUMENT = Document(
    "cheng_pan", "Cheng and Pan 2019", ENTRIES, SYMBOLS, weighted=True, matrices=_MATRICES
)
