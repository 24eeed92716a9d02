"""A league's table and its evolution, in each output format."""

import datetime
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any

from ..errors import counted
from ..formats.scores import course_labels
from ..league.table import LeagueTable, Standing
from .rankings import about, score_fields, score_lines, summary
from .tables import as_json, records_as_csv
from .typeset import for_people

Evolution = Mapping[int | datetime.date, LeagueTable]

_RECORD = ("points", "place", "won", "drawn", "lost", "scored", "conceded")


def sorted_by(table: LeagueTable, order: str) -> LeagueTable:
    """The table in GeM's order, or in that of the points."""
    by_points = tuple(sorted(table.standings, key=lambda s: s.place))
    return replace(table, standings=by_points) if order == "points" else table


def render(
    table: LeagueTable, output_format: str, top: int | None = None, order: str = "gem"
) -> str:
    """GeM beside the points table. "shift" is how many places higher GeM puts the team."""
    standings = sorted_by(table, order).standings[:top]
    if output_format == "scores":
        return "".join(score_lines(table.ranking, top))
    if output_format == "course":  # Arcuschin et al. (2015, §3.2.1 step 7 and §3.2.2 step 2)
        label = course_labels(table.ranking.graph.nodes, table.ranking.graph.names)
        values = (f"{s.points:g}" if order == "points" else float(s.score) for s in standings)
        return "".join(f"{label[s.team]} {value}\n" for s, value in zip(standings, values))
    if output_format == "csv":
        return records_as_csv(without(_records(table, standings), "position"))
    if output_format == "json":
        facts = about(table.ranking) | {"matches": table.matches, "draws": table.draws}
        return as_json(facts | {"ranking": _records(table, standings)})
    header = ["rank", "team", *score_fields(standings[0].score), "points", "W-D-L"]
    header += ["goals"] if table.has_scores else []
    rows = [
        [
            s.position,
            s.name,
            *(score_fields(s.score) | {"score": f"{float(s.score):.6f}"}).values(),
            f"{s.points:g}",
            f"{s.won}-{s.drawn}-{s.lost}",
            *([f"{s.scored}:{s.conceded}"] if table.has_scores else []),
            s.place,
            f"{s.place - s.position:+}" if s.place != s.position else "=",
        ]
        for s in standings
    ]
    played = f"{counted(table.matches, 'match')}, {counted(table.draws, 'draw')}"
    note = f"{summary(table.ranking, len(rows))}; {played}\n"
    return for_people([[*header, "place", "shift"], *rows], [1], note, output_format)


def stage_name(evolution: Evolution) -> str:
    """Whether the evolution goes by "round" or by "week"."""
    return "round" if all(isinstance(stage, int) for stage in evolution) else "week"


def render_evolution(evolution: Evolution, output_format: str, top: int | None = None) -> str:
    """Every team after every stage; with `top`, the teams that end on top."""
    name = stage_name(evolution)
    last = list(evolution.values())[-1]
    teams = {s.team for s in last.standings[:top]}
    stages = {
        stage if isinstance(stage, int) else stage.isoformat(): [
            s for s in table.standings if s.team in teams
        ]
        for stage, table in evolution.items()
    }
    if output_format == "json":
        history = [{name: k, "ranking": _records(last, rows)} for k, rows in stages.items()]
        final = history[-1]["ranking"]
        return as_json(about(last.ranking) | {"ranking": final, "evolution": history})
    flat = [(stage, s) for stage, standings in stages.items() for s in standings]
    if output_format == "csv":
        return records_as_csv(
            without([{name: stage} | _record(last, s) for stage, s in flat], "position")
        )
    rows = [
        [k, s.position, s.name, f"{float(s.score):.6f}", f"{s.points:g}", s.place] for k, s in flat
    ]
    return for_people(
        [[name, "rank", "team", "score", "points", "place"], *rows], [2], "", output_format
    )


def without(rows: list[dict[str, Any]], key: str) -> list[dict[str, Any]]:
    """Delete this key from each row, in place, and return the rows."""
    for row in rows:
        del row[key]
    return rows


def _records(table: LeagueTable, standings: Iterable[Standing]) -> list[dict[str, Any]]:
    return [_record(table, s) for s in standings]


def _record(table: LeagueTable, s: Standing) -> dict[str, Any]:
    record = {fact: getattr(s, fact) for fact in _RECORD}
    if not table.has_scores:
        record |= {"scored": None, "conceded": None}
    place = {"rank": s.rank, "position": s.position}
    return {**place, "node": str(s.team), "name": s.name, **score_fields(s.score), **record}
