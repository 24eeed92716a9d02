"""What we know of each listing of Meini."""

from typing import Any

from ..linalg.vectors import Vector, normalise, put, take
from ..model import explicit
from ..model.problem import Problem
from ..notes import meini
from ..solvers.options import Options
from .dice import Dice
from .entry import (
    Arguments,
    Change,
    Document,
    Entry,
    Iterate,
    Matrices,
    Replay,
    Scores,
    Variables,
    first,
    with_names,
)
from .meanings import DAMPING, DANGLING_VECTOR, MOST_STEPS
from .source import Source

_NOT_SCALED = "H is not scaled by the degrees"
_V_FOR_W = "it uses v in place of w"

SYMBOLS = {
    "a": DAMPING,
    "H": "the links: row i has those that leave page i",
    "G": "the Google matrix, with a row for each source page",
    "w": DANGLING_VECTOR,
    "d": "how many links leave each page",
    "dang": "whether each page dangles",
    "dh": "1 over the number of links of each page",
    "p": "an order of the pages, with the dangling ones last",
    "k": "the number of pages that have links",
    "i": "the number of the step",
    "x": "the scores of the pages that have links and, last, of the lump of all the others",
    "s": "the next x",
    "y": "the scores of all the pages, in the order p",
    "err": "the largest change of this step",
    "itmax": MOST_STEPS,
    "H11": "the links among the pages that have links",
    "H12": "the links into dangling pages",
    "Ht": "the shares of the links, with a column for each source page",
    "by_links": "what each dangling page gets by links",
}
_MATRICES = Matrices(
    "H has a row for each source, and G is its Google matrix",
    lambda s: {"H": s.H, "G": s.P2.transpose()},
    damping="a",
    sources_are_rows=True,
)


def _lumping(dice: Dice, s: Source) -> Arguments:
    """A random `itmax`. At a damping of 1/2, Meini's stopping rule is met within 60 steps."""
    return dict(itmax=dice.pick((6, 60)) if s.c == 0.5 else dice.cap())


def _any_order_of_pages(got: Any, right: Any, _: Arguments) -> Any:
    """The linking pages may stand in any order, and so may the dangling pages."""
    p, k, H11, H12 = got
    first, last = (sorted(range(len(part)), key=part.__getitem__) for part in (p[:k], p[k:]))
    if (len(H11), len(H12)) != (len(first), len(last)):
        return got
    H11, H12 = ([take(H[i], first) for i in rows] for H, rows in ((H11, first), (H12, last)))
    return [sorted(p[:k]) + sorted(p[k:]), k, H11, H12]


def _unlumped(variables: Variables) -> Scores:
    """The dangling pages have no scores of their own until the loop ends."""
    p, k, x = variables["p"], variables["k"], variables["x"]
    return put([None] * len(p), p[:k], x[:k])


def _lumped(arguments: Arguments, x: Vector) -> Vector:
    """The scores of the linking pages, and then what is left for all the dangling pages."""
    p, k, _, _ = meini.dangling_last(arguments["H"])
    linking = take(x, p[:k])
    return [*linking, 1 - sum(linking)]


def _replay(A: Problem, start: Vector, method: str, options: Options) -> Replay:
    H = explicit.connectivity(A).transpose()
    lumped = _lumped({"H": H}, start)
    names = {"random_start": lambda size, seed: lumped}
    return lambda version, k: first(with_names(version, names)(H, A.v, A.w, A.c, k))


ENTRIES = [
    Entry(
        meini.dangling_last,
        "Put dangling pages last",
        inputs=lambda s: dict(H=s.H),
        in_our_form=_any_order_of_pages,
        by_page=False,
        slips=[Change("H_ij / d[i]", "H_ij", _NOT_SCALED)],
    ),
    Entry(
        meini.random_start,
        "A random start",
        inputs=lambda s: dict(size=len(s.problem.linking) + 1, seed=0),
        is_random=True,
        in_menu=False,
    ),
    Entry(
        meini.inflow,
        "One lumped step",
        inputs=lambda s: dict(s.lumped(), a=s.c),
        drawn=lambda dice, s: dict(s=normalise(dice.vector(len(s.problem.linking) + 1))),
        draws_w=True,
        by_page=False,
        slips=[Change("scale(a * s[-1], w)", "scale(a * s[-1], v)", _V_FOR_W)],
    ),
    Entry(
        meini.lumping,
        "Lumping",
        inputs=lambda s: dict(H=s.H, v=s.v, w=s.w, a=s.c, itmax=s.cap),
        drawn=_lumping,
        draws_w=True,
        method="lumping",
        scores=first,
        iterate=Iterate(counter="i", to_pages=_unlumped, from_pages=_lumped),
        replay=_replay,
        by_page=False,
        # Rounding can decide whether Meini's tiny threshold is met, so we allow 10% more or less.
        choices=[Change("1e-13", "0.9e-13"), Change("1e-13", "1.1e-13")],
        slips=[
            Change("1 / d_i", "1", _NOT_SCALED),
            Change("take(w, p)", "take(v, p)", _V_FOR_W),
            Change("put(y, p, y)", "y", "the result stays in the sorted order, as printed"),
            Change("take(v, p), take(w, p)", "v, w", "v and w are not sorted with H"),
        ],
    ),
]

DOCUMENT = Document("meini", "Meini", ENTRIES, SYMBOLS, matrices=_MATRICES)
