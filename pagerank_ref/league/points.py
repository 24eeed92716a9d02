"""The AFA's points table: 3 for a win, 1 for a draw (Arcuschin et al. 2015, §2.2.2 and §3.2.2)."""

from typing import NamedTuple

from ..model.links import Node
from .season import Season

AFA_POINTS = (3, 1, 0)  # These are the points for a win, a draw and a loss.


class Record(NamedTuple):
    """One team's season."""

    points: float
    won: int
    drawn: int
    lost: int
    scored: int
    conceded: int


def records(season: Season, points: tuple[float, float, float] = AFA_POINTS) -> dict[Node, Record]:
    """Each team's record."""
    results: dict[Node, list[tuple[int, int]]] = {team: [] for team in season.teams}
    for match in season.matches:
        results[match.home].append((match.home_score, match.away_score))
        results[match.away].append((match.away_score, match.home_score))
    table = {}
    for team, scores in results.items():
        won = sum(1 for ours, theirs in scores if ours > theirs)
        drawn = sum(1 for ours, theirs in scores if ours == theirs)
        lost = len(scores) - won - drawn
        earned = won * points[0] + drawn * points[1] + lost * points[2]
        scored = sum(ours for ours, _ in scores)
        conceded = sum(theirs for _, theirs in scores)
        if not season.has_scores:
            scored = conceded = 0
        table[team] = Record(earned, won, drawn, lost, scored, conceded)
    return table


def places(table: dict[Node, Record]) -> dict[Node, int]:
    """Each team's place by points, then goal difference, then goals. Full ties share a place."""
    keys = {team: (r.points, r.scored - r.conceded, r.scored) for team, r in table.items()}
    place: dict[tuple[float, int, int], int] = {}
    for position, key in enumerate(sorted(keys.values(), reverse=True), start=1):
        place.setdefault(key, position)
    return {team: place[key] for team, key in keys.items()}
