"""What we know of each listing of Vekselman et al. (2022)."""

from ..model import explicit
from ..model.components import closed_groups
from ..model.problem import Problem
from ..notes import vekselman
from .entry import NO_DANGLING, TRANSPOSED, Arguments, Change, Document, Entry, Matrices
from .meanings import DAMPING, GOOGLE
from .source import Source

SYMBOLS = {
    "p": DAMPING,
    "W": "the connectivity matrix: row i and column j has 1 if page j links to page i",
    "D": "a diagonal matrix with 1 over the number of links that leave each page",
    "z": "for each page, the chance of jumping from it to any one page",
    "A": f"{GOOGLE}: pWD + ezᵀ",
    "I − pWD": "the matrix of the linear system whose solution gives the PageRank",
    "links": "the pairs of source and target",
    "steps": "how many visits the surfer makes",
    "page": "the page that the surfer is on",
    "visits": "the pages that the surfer has visited",
}
_MATRICES = Matrices(
    "The links W, the shares D, the surfer's chances A, and I − pWD",
    lambda s: {"W": s.W, "D": s.D, "A": s.P2, "I − pWD": explicit.system_matrix(s.problem)},
    damping="p",
)


def _singular(A: Problem) -> str:
    """At c = 1, I − WD is singular unless a dangling page lets the mass leak out."""
    if A.c < 1 or any(A.d[j] for group in closed_groups(A) for j in group):
        return ""
    return (
        "At p = 1, I − pWD is singular on this graph: one pivot is exactly 0. In floats it may be "
        "a rounding error instead, and dividing by it gives huge numbers. They do not solve the "
        "system, though their proportions may be the PageRank."
    )


def _surfer(s: Source) -> Arguments:
    W = s.W if s.w is s.v else s.P1
    return dict(W=W, p=s.c, steps=10_000, v=None if len(set(s.v)) == 1 else s.v)


ENTRIES = [
    Entry(
        vekselman.random_surfer,
        "Random surfer",
        inputs=_surfer,
        is_random=True,
        returns_visits=True,
    ),
    Entry(
        vekselman.connectivity,
        "The connectivity matrix (W)",
        inputs=lambda s: dict(n=s.n, links=s.links),
        takes_vectors=False,
        drawn=lambda dice, s: dict(links=dice.pairs(s.n)),
        slips=[
            Change("(i, j, 1)", "(j, i, 1)", TRANSPOSED),
            Change("i != j", "True", "self-links are kept"),
        ],
    ),
    Entry(
        vekselman.inverse_degrees,
        "One over the degrees (D)",
        inputs=lambda s: dict(W=s.W),
        takes_vectors=False,
        symbols={
            "c": "for each page, the number of links that leave it",
            "c_j": "the number of links that leave page j",
        },
        slips=[Change("W.transpose()", "W", "it sums the rows, not the columns")],
    ),
    Entry(
        vekselman.jump_chances,
        "The chances of a jump (z)",
        inputs=lambda s: dict(D=s.D, p=s.c),
        takes_vectors=False,
        slips=[Change("one_like(p) / n", "(1 - p) / n", NO_DANGLING)],
    ),
    Entry(
        vekselman.surfer_matrix,
        "The surfer's matrix (A)",
        inputs=lambda s: dict(W=s.W, D=s.D, p=s.c),
        takes_vectors=False,
        slips=[
            Change("outer(e, z)", "outer(z, e)", "it adds zeᵀ, where ezᵀ is needed"),
            Change("W @ D", "D @ W", "it has DW, where WD is needed"),
        ],
    ),
    Entry(
        vekselman.system_matrix,
        "The linear system (I − pWD)",
        inputs=lambda s: dict(W=s.W, D=s.D, p=s.c),
        takes_vectors=False,
        slips=[
            Change("W @ D", "D @ W", "it has DW, where WD is needed"),
            Change("I - pWD", "I + pWD", "it adds pWD to I"),
        ],
    ),
    Entry(
        vekselman.pagerank,
        "Gaussian elimination",
        inputs=lambda s: dict(W=s.W, p=s.c),
        takes_vectors=False,
        method="gauss",
        scores=list,
        warning=_singular,
        slips=[Change("normalise(x)", "x", "the solution is not normalised")],
    ),
]

DOCUMENT = Document("vekselman", "Vekselman et al. 2022", ENTRIES, SYMBOLS, matrices=_MATRICES)
