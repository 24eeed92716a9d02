"""GeM and the points table side by side, at the end of a season or after each round."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any

from ..display import NOTEBOOK_ROWS, html_table
from ..errors import InputError, counted, quote
from ..linalg.vectors import Number
from ..model.links import Node
from ..model.problem import rule_in
from ..model.ranking import Ranking
from ..model.values import HUGE, as_number
from ..solvers.api import pagerank
from ..solvers.planning import EIGEN_UP_TO
from .draws import DrawRule, draw_rule
from .gem import vote_graph, with_margin
from .points import AFA_POINTS, places, records
from .season import Match, Season

MAX_STANDINGS = 1_000_000


@dataclass(frozen=True)
class Standing:
    """One team: `rank`, `position` and `score` are GeM's, and `place` is by points."""

    rank: int
    team: Node
    name: str
    score: Number
    place: int
    points: float
    won: int
    drawn: int
    lost: int
    scored: int
    conceded: int
    position: int = 0


@dataclass(frozen=True)
class LeagueTable:
    """The standings in GeM's order, and the ranking behind them."""

    standings: tuple[Standing, ...]
    ranking: Ranking
    matches: int
    draws: int
    has_scores: bool = True  # if not, `scored` and `conceded` are 0

    def __str__(self) -> str:
        return self.table().rstrip("\n")

    def table(self, output_format: str = "table", top: int | None = None) -> str:
        """The text that `league --output-format` writes. `top` limits it to the best teams."""
        import_module("..report.rankings", __package__).require_table(output_format, top)
        standings = import_module("..report.standings", __package__)
        return str(standings.render(self, output_format, top))

    def _repr_html_(self) -> str:
        """A notebook shows GeM beside the points."""
        rows = [
            [s.position, s.name, f"{float(s.score):.6f}", f"{s.points:g}", s.place]
            for s in self.standings[: 2 * NOTEBOOK_ROWS]
        ]
        caption = f"GeM: top {len(rows)} of {counted(len(self.standings), 'team')}"
        return html_table([["rank", "team", "score", "points", "place"], *rows], caption)


def rank_league(
    season: Season | Iterable[Match],
    damping: Any = 0.85,
    *,
    draws: str | DrawRule = "ignore",
    tiebreak: str | Sequence[str] = (),
    points: Sequence[float] = AFA_POINTS,
    method: Any = "auto",
    margin: str = "score",
    **options: Any,
) -> LeagueTable:
    """Rank the teams. Other keywords go to `pagerank`: `dangling` is u and `teleport` is v.

    `draws` may be a function from a drawn `Match` to a list of (loser, winner, margin).

    >>> table = rank_league([Match("Lanús", "Colón", 2, 0), Match("Colón", "Unión", 1, 1)])
    >>> [(s.rank, s.name, s.points) for s in table.standings]
    [(1, 'Lanús', 3), (2, 'Colón', 1), (2, 'Unión', 1)]
    """
    season = _as_season(season)
    if "nodes" in options:
        raise InputError("a league takes no nodes; list its teams in Season(matches, teams)")
    record = records(season, _checked_points(points))
    place = places(record)
    graph = vote_graph(with_margin(season, margin), draw_rule(season, draws, tiebreak))
    ranking = pagerank(graph, damping, method=league_method(method, len(graph), options), **options)
    standings = []
    for (position, rank, _), (team, score) in zip(ranking.places(), ranking.top()):
        name = season.names.get(team, str(team))
        standings.append(Standing(rank, team, name, score, place[team], *record[team], position))
    drawn = sum(1 for match in season.matches if match.home_score == match.away_score)
    return LeagueTable(tuple(standings), ranking, len(season.matches), drawn, season.has_scores)


def league_evolution(
    season: Season | Iterable[Match], damping: Any = 0.85, **options: Any
) -> dict[int | datetime.date, LeagueTable]:
    """`rank_league` after each round or, if matches have only dates, each week's Sunday."""
    tables: dict[int | datetime.date, LeagueTable] = {}
    for stage, so_far in _as_season(season).stages():
        if len(tables) * len(so_far.teams) > MAX_STANDINGS:
            raise InputError(
                f"an evolution is limited to {MAX_STANDINGS:,} rows, a row for each team at each "
                "stage; end it sooner with --until-round or --until-date"
            )
        try:
            tables[stage] = rank_league(so_far, damping, **options)
        except InputError as error:
            when = f"round {stage}" if isinstance(stage, int) else stage
            raise InputError(f"after {when}: {error}") from None
    return tables


def league_method(method: str, teams: int, options: dict[str, Any]) -> str:
    """For a league `auto` is the notes' eigen-solver, unless the size or an option rules it out."""
    iterating = options.get("iterations") is not None or options.get("stop", "bound") != "bound"
    suits_eigen = teams <= EIGEN_UP_TO and not (options.get("exact") or iterating)
    suits_eigen = suits_eigen and not rule_in(options.get("dangling"))
    return "eigen" if method == "auto" and suits_eigen else method


def _as_season(season: Any) -> Season:
    return season if isinstance(season, Season) else Season(season)


def _checked_points(points: Sequence[float]) -> tuple[float, float, float]:
    given = list(map(as_number, points)) if isinstance(points, Iterable) else []
    numbers = [p for p in given if isinstance(p, int | float) and abs(p) < HUGE]
    if not len(given) == len(numbers) == 3:
        raise InputError(
            f"--points takes three numbers, for a win, a draw and a loss, not {quote(points)}"
        )
    return numbers[0], numbers[1], numbers[2]
