"""GeM, the generalised Markov chain method (Govan, Meyer and Albright 2008).

Each loser votes for the winner with the margin of the defeat, and the ranking is the PageRank of
those votes. Arcuschin et al. (2015, §2.2.1) write it by rows, so their G is our Google matrix
transposed and their u is our dangling vector w. `rank_league` therefore needs only `vote_graph`,
and `pagerank` does the rest. `gem_matrices` gives the notes' own form, for `explain`.
"""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from ..errors import require_choice
from ..linalg import Dense, Matrix
from ..linalg.vectors import Number, Vector, one_like
from ..model.graph import Graph
from ..notes.arcuschin import gem_matrix
from .draws import DrawRule, Vote
from .season import Match, Season

MARGINS = ("score", "wins")


def with_margin(season: Season, margin: str) -> Season:
    """The season as GeM is to see it: each win counts by its score, or all wins count the same."""
    require_choice("--margin", margin, MARGINS)
    return season.as_wins() if margin == "wins" else season


def votes(matches: Iterable[Match], on_draw: DrawRule) -> Iterator[Vote]:
    """(loser, winner, margin) for each match."""
    for match in matches:
        margin = match.home_score - match.away_score
        if margin < 0:
            yield match.home, match.away, -margin
        elif margin > 0:
            yield match.away, match.home, margin
        else:
            yield from on_draw(match)


def vote_graph(season: Season, on_draw: DrawRule) -> Graph:
    """§2.2.1, step 1: a link from loser to winner, weighted by the sum of the margins."""
    graph = Graph(votes(season.matches, on_draw), nodes=season.teams, repeats="sum")
    graph.names = season.names
    graph.notices = ()  # adding up repeated links is part of GeM, so it needs no notice
    return graph


class GemMatrices(NamedTuple):
    """The notes' matrices, a row for each team."""

    A: Matrix
    H: Matrix
    a: Vector
    G: Matrix


def gem_matrices(graph: Graph, c: Number, u: Vector, v: Vector) -> GemMatrices:
    """§2.2.1, steps 2 to 4, formed in full."""
    n, row = len(graph), graph.index
    A = Dense((n, n), ((row[i], row[j], one_like(c) * margin) for i, j, margin in graph.links()))
    return GemMatrices(A, *gem_matrix(A, c, u, v))
