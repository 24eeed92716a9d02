"""What we know of each listing of Arcuschin et al. (2015)."""

from itertools import permutations
from typing import Any

from ..league.gem import gem_matrices
from ..linalg import DOK, Matrix, eigen
from ..linalg.vectors import Vector, normalise
from ..notes import arcuschin, bassi
from .dice import Dice
from .entry import (
    NO_DANGLING,
    TRANSPOSED,
    Arguments,
    Change,
    Document,
    Entry,
    Iterate,
    Matrices,
    first,
)
from .meanings import DANGLING_VECTOR, FILLED, STOP
from .source import Source

SYMBOLS = {
    "A": "the matrix that is being filled in",
    "P1": FILLED,
    "E": "the matrix of the jumps: each column is v",
    "text": "the file of links",
    "outgoing": "how many links leave each page",
    "precision": STOP,
    "pairs": "each page's number with its score",
}
_OF_THEIR_POWER = {
    "delta": "the largest entry of x, divided by the largest entry of y",
    "last_delta": "delta of the step before",
}
_OF_LEAGUES = {
    "teams": "the number of teams",
    "matches": "the date, the teams and the goals of each match",
    "date": "the round of this match",
    "date_limit": "the last round that counts",
    "first": "the first team of this match",
    "second": "the second team of this match",
    "first_goals": "the goals of the first team",
    "second_goals": "the goals of the second team",
    "A": "the margins: row i holds the margins by which team i lost to each team",
    "H": "the margins, with each row divided by its sum",
    "G": "the GeM matrix, whose rows have the chances of the next team: c(H + auᵀ) + (1 − c)evᵀ",
    "Gt": "G, transposed",
    "a": "1 for an unbeaten team, and 0 for any other",
    "u": "where the score of an unbeaten team goes",
    "row": "one row of A",
    "row_sum": "the sum of this row of A",
    "l": "the eigenvalues",
    "S": "the points of each team",
}


def _drawn_league(dice: Dice, s: Source) -> Arguments:
    games = [(1, *teams) for teams in dice.some(list(permutations(range(1, s.n + 1), 2)), 3)]
    games += [(date, *game[1:]) for date in (2, 3) for game in dice.some(games)][:10]
    goals = range(4)
    matches = [(date, i, dice.pick(goals), j, dice.pick(goals)) for date, i, j in games]
    matches.sort(key=lambda match: dice.pick(range(3)))  # a postponed match is out of order
    if dice.pick((False, True)):
        return dict(matches=matches, date_limit=2)
    return dict(matches=matches)


def _gem_matrix(dice: Dice, s: Source) -> Arguments:
    A = arcuschin.margins(s.n, _drawn_league(dice, s)["matches"])
    return dict(A=A, u=normalise(dice.vector(s.n)))


def _text(dice: Dice, s: Source) -> Arguments:
    links = [f"{i + 1} {j + 1}" for i, j in dice.pairs(s.n)]
    return dict(text="\n".join([f"{s.n} {len(links)}", *links]))


def _any_order_of_ties(got: Any, right: Any, _: Arguments) -> Any:
    """Pages with the same score may stand in any order."""
    scores = [score for _, score in got]
    is_best_first = scores == sorted(scores, reverse=True)
    return right if is_best_first and sorted(got) == sorted(right) else got


def _shares_of_links(counts: list[int]) -> Vector:
    return normalise(counts if any(counts) else [1] * len(counts))


def _matrices_of_gem(s: Source) -> dict[str, Matrix]:
    A, H, _, G = gem_matrices(s.graph, s.c, s.w, s.v)
    return {"A": A, "H": H, "G": G}


_GEM = Matrices(
    "The margins A, their shares H, and G with the jumps", _matrices_of_gem, sources_are_rows=True
)

ENTRIES = [
    Entry(
        arcuschin.p1,
        "Fill the dangling columns (P₁)",
        inputs=lambda s: dict(P=s.problem.P, d=s.problem.d, w=s.w),
        draws_w=True,
        symbols={"w": DANGLING_VECTOR},
        slips=[Change("outer(w, d)", "outer(d, w)", "it adds dwᵀ, where wdᵀ is needed")],
    ),
    Entry(
        arcuschin.p2,
        "Add the jumps (P₂)",
        inputs=lambda s: dict(P1=s.P1, c=s.c, v=s.v),
        slips=[
            Change("outer(v, [1] * len(v))", "outer([1] * len(v), v)", "E is evᵀ, not veᵀ"),
            Change("(1 - c) * E + c * P1", "c * E + (1 - c) * P1", "c and 1 − c are swapped"),
        ],
    ),
    Entry(
        arcuschin.algorithm_1,
        "One step (Algorithm 1)",
        inputs=lambda s: dict(P=s.P, c=s.c, v=s.v, x=s.v),
        drawn=lambda dice, s: dict(x=dice.vector(s.n)),
        steps_from="x",
        slips=[
            Change("norm1(x)", "1", "it takes ‖x‖₁ to be 1"),
            Change("norm1(x) - norm1(y)", "norm1(x) * (1 - c)", NO_DANGLING),
            Change("P @ x", "P.transpose() @ x", TRANSPOSED),
            Change("scale(w, v)", "[w / len(v)] * len(v)", "it ignores v"),
        ],
    ),
    Entry(
        arcuschin.read_links,
        "Read the links",
        inputs=lambda s: dict(text=s.text),
        takes_vectors=False,
        drawn=_text,
        slips=[
            Change("i != j", "True", "self-links are kept"),
            Change(
                "i - 1 not in A.rows[j - 1]",
                "True",
                "a repeated link counts twice in the degree, as in the printed code",
            ),
            Change("return A", "return A.transpose()", TRANSPOSED),
        ],
    ),
    Entry(
        arcuschin.random_start,
        "A random start",
        inputs=lambda s: dict(n=s.n, seed=0),
        takes_vectors=False,
        is_random=True,
        in_menu=False,
    ),
    Entry(
        arcuschin.power,
        "Power method, from a random start",
        inputs=lambda s: dict(P=s.P, c=s.c, precision=s.eps, cap=s.cap),
        takes_vectors=False,
        drawn=lambda dice, s: dict(precision=dice.tolerance(), cap=dice.cap()),
        symbols=_OF_THEIR_POWER,
        method="power",
        scores=first,
        iterate=Iterate("y", lambda names: normalise(names["y"]), is_built_in_parts=True),
        slips=[
            Change("norm1(x) - norm1(y)", "norm1(x) * (1 - c)", NO_DANGLING),
            Change("P @ x", "P.transpose() @ x", TRANSPOSED),
            Change(
                "abs(delta - last_delta)",
                "delta - last_delta",
                "the stopping rule has no absolute value, as in the printed code",
            ),
        ],
    ),
    Entry(
        arcuschin.ranking,
        "Sort the pages",
        inputs=lambda s: dict(y=bassi.power(s.A, s.v, s.eps, s.cap)[0]),
        drawn=lambda dice, s: dict(y=normalise(dice.vector(s.n))),
        in_our_form=_any_order_of_ties,
        slips=[Change("True", "False", "the worst page comes first")],
    ),
    Entry(
        arcuschin.margins,
        "Add up the margins",
        inputs=Source.league,
        takes_vectors=False,
        drawn=_drawn_league,
        symbols=_OF_LEAGUES,
        matrices=_GEM,
        slips=[
            Change("return A", "return A.transpose()", "the winner votes for the loser"),
            Change(
                "A = Dense((teams, teams), [])",
                "A = Dense((teams, teams), [])\n"
                "matches = {(m[1], m[3]) if m[2] < m[4] else (m[3], m[1]): m\n"
                "           for m in matches if m[2] != m[4] and m[0] <= date_limit}.values()",
                "a later margin overwrites an earlier one",
            ),
            Change("date > date_limit", "date >= date_limit", "the last date is left out"),
            Change("continue", "break", "it stops at a late match, but dates may be out of order"),
        ],
    ),
    Entry(
        arcuschin.gem_matrix,
        "Build the GeM matrix",
        inputs=lambda s: dict(A=s.H, c=s.c, u=s.w, v=s.v),
        drawn=_gem_matrix,
        symbols=_OF_LEAGUES,
        matrices=_GEM,
        slips=[
            Change("outer(a, u)", "outer(a, v)", "unbeaten teams vote by v, not by u"),
            Change("H + outer(a, u)", "H", "the rows of unbeaten teams stay empty"),
        ],
    ),
    Entry(
        arcuschin.stationary,
        "The eigenvector for 1",
        inputs=lambda s: dict(Gt=s.P2),
        symbols=_OF_LEAGUES,
        matrices=_GEM,
        method="eigen",
        storage="dense",
        scores=list,
        helpers=[eigen.eigenvector],
        slips=[Change("Gt.to_lists()", "Gt.transpose().to_lists()", TRANSPOSED)],
    ),
    Entry(
        arcuschin.gem,
        "GeM, by the eigenvector",
        inputs=lambda s: dict(s.league(), c=s.c),
        takes_vectors=False,
        drawn=_drawn_league,
        symbols=_OF_LEAGUES,
        matrices=_GEM,
        method="eigen",
        storage="dense",
        scores=list,
    ),
    Entry(
        arcuschin.afa_points,
        "The points table",
        inputs=Source.league,
        takes_vectors=False,
        drawn=_drawn_league,
        symbols=_OF_LEAGUES,
        matrices=_GEM,
        slips=[
            Change("continue", "break", "it stops at a late match, but dates may be out of order"),
            Change("3", "2", "a win gives 2 points"),
            Change("S[first - 1] += 1", "continue", "a draw gives no points"),
        ],
    ),
    Entry(
        arcuschin.indeg,
        "Count the links in (InDeg)",
        inputs=lambda s: dict(P=s.problem.P.to(DOK)),
        shown_scores=_shares_of_links,
        other_ranking="InDeg",
        slips=[Change("P.rows", "P.transpose().rows", "it counts the links that leave a page")],
    ),
]

DOCUMENT = Document("arcuschin", "Arcuschin et al. 2015", ENTRIES, SYMBOLS)
