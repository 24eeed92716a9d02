"""Rank a league by GeM, beside its points table.

"rank" and "score" are GeM's, "place" is the place in the points table, and "shift" is how many
places higher GeM puts the team. --dangling is the notes' u and --teleport is their v.
"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Iterator
from contextlib import redirect_stdout
from typing import Any

from ..errors import InputError, counted, quote
from ..formats.matches import read_season
from ..formats.rows.dates import DATE_ORDERS, parse_date, possible_orders
from ..league import LeagueTable, Match, Season, league_evolution, rank_league
from ..league.draws import DRAWS, DrawRule, draw_rule, ignore
from ..league.gem import MARGINS, vote_graph, with_margin
from ..model.graph import Graph
from ..model.values import parse_number
from ..report.dampings import Rows, damping_text
from ..report.rankings import OUTPUT_FORMATS
from ..report.standings import render, render_evolution, sorted_by
from . import arguments, console, destinations
from . import dampings as several

USAGE = "FILE [options]"
COMMON = "--damping --draws --top --evolution --output --output-format"
EXAMPLES = (
    "league examples/govan.txt",
    "league data/premier-league-2015-16.csv --draws mutual",
    "league data/premier-league-2015-16.csv -c 0.3,0.85,1",
    "league data/premier-league-2015-16.csv --evolution --top 4 --plot season.svg",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the matches; - is standard input")
    add = add_season(parser)
    add("--points", default="3,1,0", metavar="W,D,L", help="for a win, a draw and a loss (3,1,0)")
    add("--evolution", action="store_true", help="show the ranking after each round or week")
    arguments.add_model(parser, several=True)
    arguments.add_solver(parser, any_method=True)
    arguments.add_reading(parser, graph=False)
    add = arguments.add_output(parser, OUTPUT_FORMATS, plot="the evolution of the scores")
    add("--sort", choices=("gem", "points"), default="gem", help="the order of the rows (gem)")
    add("--top", type=arguments.count, metavar="N", help="the best N teams only")


def add_season(parser: ArgumentParser) -> Any:
    """The flags that choose the matches and what draws mean. Returns the group's `add_argument`."""
    add = parser.add_argument_group("the league").add_argument
    rules = f"what a draw means for GeM: {', '.join(DRAWS)}, or your own mine.py:rule (ignore)"
    add("--draws", default="ignore", metavar="RULE", help=rules)
    add("--tiebreak", default="", metavar="A,B", help="statistics, such as more:shots,fewer:cards")
    add(
        "--margin",
        choices=MARGINS,
        default="score",
        help="score (default): a win counts by its margin; wins: every win counts 1",
    )
    add("--until-round", type=int, metavar="N", help="only the matches up to this round")
    add("--until-date", metavar="DATE", help="only the matches up to this day, such as 2015-12-31")
    add("--date-order", choices=DATE_ORDERS, help="for dates such as 01/02/2016")
    return add


def season_from(args: Namespace) -> Season:
    """Read the season, pass on its notices, and cut it short if asked."""
    last_day = None
    if (text := args.until_date) is not None:
        orders = [args.date_order] if args.date_order else possible_orders([text])
        if len(orders) > 1 or (last_day := parse_date(text, orders[0])) is None:
            raise InputError(f"--until-date {quote(text)} is not a clear date; write YYYY-MM-DD")
    season = read_season(args.file, date_order=args.date_order, **arguments.reading_options(args))
    console.notify(args, season.notices)
    return season.until(round=args.until_round, date=last_day)


def _draws_from(args: Namespace) -> str | DrawRule:
    """The name of one of our rules, or the user's function."""
    if args.draws in DRAWS:
        return str(args.draws)
    if ":" not in args.draws:
        raise InputError(
            f"--draws cannot be {quote(args.draws)}; choose from {', '.join(DRAWS)}, or name your "
            "own function, as in mine.py:rule"
        )
    from ..comparing.contenders import from_a_file  # our own rules do not need these
    from ..users_code import raised

    loaded = from_a_file(args.draws, "--draws")
    if (function := loaded.function) is None:
        raise InputError(f"--draws {args.draws}: {loaded.problem}; correct that file")

    def rule(match: Match) -> Any:
        try:
            with redirect_stdout(sys.stderr):  # what it prints must not get into our results
                votes = function(match)
                return list(votes) if isinstance(votes, Iterator) else votes
        except (Exception, SystemExit) as error:
            raise InputError(
                f"--draws {args.draws}: for the draw between {quote(match.home)} and "
                f"{quote(match.away)}, {raised(error)}; it must take a match and return votes"
            ) from None

    return rule


def votes_from(args: Namespace) -> tuple[Graph, Season, DrawRule]:
    """The graph that GeM ranks, with the season and the rule for draws that it was made from."""
    season = with_margin(season_from(args), args.margin)
    rule = draw_rule(season, _draws_from(args), args.tiebreak)
    return vote_graph(season, rule), season, rule


def run(args: Namespace) -> int:
    dampings, options = arguments.dampings_from(args), arguments.solver_options(args)
    if len(dampings) > 1:
        several.require_columns(args)
    if args.evolution and args.output_format in ("scores", "course"):
        raise InputError(
            "--evolution cannot be written as scores or course; change --output-format"
        )
    options["method"] = arguments.method_from(args.method)
    options |= {"draws": _draws_from(args), "tiebreak": args.tiebreak}
    options |= {"points": _points(args.points), "margin": args.margin}
    season = season_from(args)
    options |= arguments.vectors_from(args, season.teams, season.names, league=True)
    if len(dampings) > 1:
        tables = several.at_each(dampings, lambda c: rank_league(season, c, **options))
        _write_several(args, season, tables)
        return 0
    table = rank_league(season, dampings[0], **options)
    console.notify(args, [*table.ranking.notices, *_about_draws(args, season, table)])
    text = render(table, args.output_format, args.top, args.sort)
    if args.evolution or args.plot:
        if not (evolution := league_evolution(season, dampings[0], **options)):
            raise InputError("no match has been played, so there is no evolution to show")
        evolution = {stage: sorted_by(t, args.sort) for stage, t in evolution.items()}
        if args.evolution:
            text = render_evolution(evolution, args.output_format, args.top)
        if args.plot:
            from ..report.plots import plot_evolution

            destinations.write(args.plot, plot_evolution(evolution, args.top))
    destinations.write(args.output, text)
    return 0


def _write_several(args: Namespace, season: Season, tables: list[LeagueTable]) -> None:
    """A column for each damping."""
    first = tables[several.leading([table.ranking.damping for table in tables])]
    console.notify(args, [*first.ranking.graph.notices, *_about_draws(args, season, first)])
    standings = sorted_by(first, args.sort).standings[: args.top]
    facts = {s.team: {"points": s.points, "place": s.place} for s in standings}
    order = (
        "by points" if args.sort == "points" else f"at c = {damping_text(first.ranking.damping)}"
    )
    several.write(args, [table.ranking for table in tables], Rows(facts, "team", order))


def _about_draws(args: Namespace, season: Season, table: LeagueTable) -> list[str]:
    ignored = f"GeM ignored the {counted(table.draws, 'draw')}"
    if table.draws and args.draws == "ignore":
        return [f"{ignored} (see --draws)"]
    if table.draws and args.draws not in DRAWS:  # the user's rule may lack its `return`
        without = vote_graph(with_margin(season, args.margin), ignore)
        if list(without.links()) == list(table.ranking.graph.links()):
            return [f"{ignored}, since {args.draws} returned no votes"]
    return []


def _points(text: str) -> list[float]:
    points = [parse_number(part) for part in text.replace("/", ",").split(",")]
    if len(points) != 3 or None in points:
        raise InputError(f"--points takes three numbers, such as 3,1,0, not {quote(text)}")
    return [p or 0 for p in points]
