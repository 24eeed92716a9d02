"""What we know of each listing of Meini."""

from ..linalg.vectors import normalise
from ..notes import meini
from .dice import Dice
from .entry import Arguments, Change, Document, Entry, Iterate, first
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


def _lumping(dice: Dice, s: Source) -> Arguments:
    """A random `itmax`. At a damping of 1/2, Meini's stopping rule is met within 60 steps."""
    return dict(itmax=dice.pick((6, 60)) if s.c == 0.5 else dice.cap())


ENTRIES = [
    Entry(
        meini.dangling_last,
        "Put dangling pages last",
        inputs=lambda s: dict(H=s.H),
        slips=[Change("H_ij / d[i]", "H_ij", _NOT_SCALED)],
    ),
    Entry(
        meini.random_start,
        "A random start",
        inputs=lambda s: dict(size=len(s.problem.linking) + 1, seed=0),
        is_random=True,
    ),
    Entry(
        meini.inflow,
        "One lumped step",
        inputs=lambda s: dict(s.lumped(), a=s.c),
        drawn=lambda dice, s: dict(s=normalise(dice.vector(len(s.problem.linking) + 1))),
        draws_w=True,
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
        iterate=Iterate("x", lambda names: list(names["x"]), counter="i"),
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

DOCUMENT = Document("meini", "Meini", ENTRIES, SYMBOLS)
