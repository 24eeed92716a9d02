"""Match files: the course format (Arcuschin et al. 2015, §3.2.1), and CSV with a header."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from datetime import date
from typing import Any

from ..errors import InputError, counted, quote, require_choice
from ..league.season import Match, Season
from ..model.links import Node, node_order
from ..model.values import parse_number
from .layouts.columns import chosen_column, column_names, has_names
from .layouts.course import opening_counts
from .layouts.match_columns import (
    MatchColumns,
    is_massey,
    is_match_header,
    match_columns,
    statistic_columns,
)
from .names import read_names
from .rows.dates import DATE_ORDERS, parse_date, possible_orders
from .rows.labels import as_nodes
from .rows.limits import checked_limits
from .rows.table import Row, Table, whole
from .rows.text import Source, TextFile, opened

_RESULT = re.compile(r"(\d{1,9})\s*[-–—:]\s*(\d{1,9})")
_UNPLAYED = re.compile(
    r"[-–—?:_.\s]*|p\s*-\s*p|vs?\.?|n/?a|nan|null|tb[adc]|postponed|cancell?ed|abandoned|"
    r"aplazado|suspendido|postergado",
    re.I,
)


def read_season(
    source: Source | TextFile,
    *,
    names: Source | None = None,
    date_order: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    limits: Mapping[str, int] | None = None,
    columns: str | Sequence[str | int] | None = None,
) -> Season:
    """Read a file of matches. `names` is a file of team numbers and names."""
    if date_order is not None:
        require_choice("--date-order", date_order, DATE_ORDERS)
    chosen = column_names(columns, (3, 4), "HOME,AWAY,HOME_SCORE,AWAY_SCORE or HOME,AWAY,RESULT")
    with opened(source, encoding, checked_limits(limits)) as file:
        table = Table(file, lambda f: is_match_header(f) or has_names(f, chosen), delimiter)
        if chosen or table.header or (table.head and is_massey(table.head[-1])):
            season = _read_csv(table, chosen, date_order)
        else:
            season = _read_course(table)
        if len(season.teams) > file.limits.nodes:
            too_many = f"a count of {len(season.teams):,} teams"
            raise file.error(None, file.limits.exceeded("nodes", too_many))
        season = replace(season, notices=table.finish())
    if names is None:
        return season
    with TextFile(names, encoding, file.limits) as file:
        found = read_names(file, season.teams)
    return replace(season, names=found, notices=(*season.notices, *file.notices))


def _read_course(table: Table) -> Season:
    """The numbers of teams and matches, then rows of "round team goals team goals"."""
    file = table.file
    line, counts = opening_counts(table)
    if len(counts) != 2 or not counts[0]:
        raise file.error(
            line,
            "expected the numbers of teams and matches, or a header such as "
            "home,away,home_score,away_score; add one of them, or choose with --columns",
        )
    n, declared = counts
    if n > file.limits.nodes:
        raise file.error(line, file.limits.exceeded("nodes", f"a count of {n:,} teams"))
    if (idle := n - 2 * declared) > file.limits.teams:
        raise file.error(line, file.limits.exceeded("teams", f"{idle:,} teams with no match"))
    matches = []
    for row in _rows(table, after=line):
        numbers = [number for field in row.fields if (number := whole(field)) is not None]
        if not len(numbers) == len(row.fields) == 5:
            hint = "; a graph goes to the rank command" if len(row.fields) == 2 else ""
            raise file.error(row.line, f"expected five numbers, round team goals team goals{hint}")
        round_, home, home_score, away, away_score = numbers
        for team in (home, away):
            if not 1 <= team <= n:
                raise file.error(
                    row.line, f"there is no team {team}: teams are numbered 1 to {n}; correct it"
                )
        matches.append(_match(table, row, home, away, home_score, away_score, round_))
    if len(matches) != declared:
        raise file.error(
            line,
            f"declares {counted(declared, 'match')}, but the file has {len(matches):,}; "
            "correct the count, or fetch the file again if it is cut short",
        )
    return Season(matches, range(1, n + 1))


def _rows(table: Table, after: int) -> Iterator[Row]:
    """The rows of matches, which count as links against the limit."""
    for count, row in enumerate(table.rows(after), start=1):
        if count > table.file.limits.links:
            raise table.file.error(row.line, table.file.limits.exceeded("links", "this match"))
        yield row


def _match(table: Table, row: Row, *values: Any) -> Match:
    try:
        return Match(*values)
    except InputError as error:
        raise table.file.error(row.line, str(error)) from None


def _find_columns(table: Table, chosen: list[str]) -> MatchColumns:
    """What the header says, as far as the user's choice leaves it open."""
    found = match_columns(table.header.fields if table.header else [])
    if not chosen:
        return found if table.header else MatchColumns(2, 5, 4, 7, None, None, 1)  # Massey's
    home, away, *score = (chosen_column(table, name) for name in chosen)
    if not table.header and table.head and not re.search(r"\d", table.head[0].get(score[0])):
        table.header = table.head[0]  # words stand where a score should
        return _find_columns(table, chosen)
    if len(score) == 1:
        return MatchColumns(home, away, None, None, score[0], found.round, found.date)
    return MatchColumns(home, away, score[0], score[1], None, found.round, found.date)


def _read_csv(table: Table, chosen: list[str], date_order: str | None) -> Season:
    columns = _find_columns(table, chosen)
    table.below_header()
    header = table.header or Row(0, [])
    statistics = statistic_columns(header.fields)
    rows = [row for row in _rows(table, after=header.line) if row.fields != header.fields]
    if not (chosen or table.header):
        rows = [_home_first(table, row) for row in rows]
    if columns.round is None and all(0 < len(row.get(columns.date)) < 4 for row in rows):
        columns = columns._replace(round=columns.date, date=None)  # in Argentina a fecha is a round
    node = _teams(table, rows, columns)
    scores = {row.line: _score(table, row, columns) for row in rows}
    played = [row for row in rows if scores[row.line]]
    if unplayed := [row.line for row in rows if not scores[row.line]]:
        table.file.notice(unplayed[0], f"skipped {counted(len(unplayed), 'unplayed fixture')}")
    dates, why_undated = _dates(table, played, columns.date, date_order)
    matches = [
        _match(
            table,
            row,
            node[row.get(columns.home)],
            node[row.get(columns.away)],
            *scores[row.line],
            _round(row.get(columns.round)),
            day,
            _statistics(row, statistics),
        )
        for row, day in zip(played, dates)
    ]
    return Season(matches, node_order(list(node.values())), _why_undated=why_undated)


def _home_first(table: Table, row: Row) -> Row:
    if not is_massey(row):
        raise table.file.error(row.line, "expected eight numbers, as on the other rows; correct it")
    f = row.fields
    return Row(row.line, [*f[:2], *f[5:], *f[2:5]]) if f[3] == "-1" else row


def _teams(table: Table, rows: list[Row], columns: MatchColumns) -> dict[str, Node]:
    for row in rows:
        if not (row.get(columns.home) and row.get(columns.away)):
            raise table.file.error(row.line, "a match needs two teams; complete the row")
    labels = list({row.get(side): None for row in rows for side in (columns.home, columns.away)})
    if not labels:
        raise table.file.error(None, "there are no matches under the header; add some")
    return dict(zip(labels, as_nodes(table.file, labels)))


def _score(table: Table, row: Row, columns: MatchColumns) -> tuple[int, ...]:
    """The two scores, or none if the match has not been played."""
    if columns.home_score is None or columns.away_score is None:
        texts = [row.get(columns.result)]
        scores = list(map(whole, m.groups())) if (m := _RESULT.fullmatch(texts[0])) else [None]
    else:
        texts = [row.get(columns.home_score), row.get(columns.away_score)]
        scores = list(map(whole, texts))
    if all(map(_UNPLAYED.fullmatch, texts)):
        return ()
    if None in scores:
        raise table.file.error(
            row.line,
            f"cannot read the score {quote(' '.join(texts))}; write two whole numbers, zero or "
            "more, or leave both out for a match not yet played",
        )
    return tuple(score or 0 for score in scores)


def _round(text: str) -> int | None:
    numbers = re.findall(r"[0-9]{1,9}", text)
    return whole(text) if len(numbers) != 1 else int(numbers[0])  # "Matchday 3" is round 3


def _dates(
    table: Table, rows: list[Row], column: int | None, order: str | None
) -> tuple[list[date | None], str]:
    """Each row's date. If the order is ambiguous, no dates, and the reason for that."""
    texts = [row.get(column) for row in rows]
    orders = [order] if order else possible_orders(texts)
    dates = [parse_date(text, orders[0]) for text in texts]
    for row, text, day in zip(rows, texts, dates):
        if day is None and not _UNPLAYED.fullmatch(text):
            raise table.file.error(
                row.line,
                f"cannot read the date {quote(text)}; write all dates as 2018-08-31, or in one "
                "order (see --date-order)",
            )
    if len(orders) == 1:
        short = [(r, t, d) for r, t, d in zip(rows, texts, dates) if d and str(d.year) not in t]
        for row, text, day in short[:1]:
            table.file.notice(
                row.line, f"took {quote(text)} as {day}; two-digit years are 1969-2068"
            )
        return dates, ""
    row = next(r for r, text, day in zip(rows, texts, dates) if day != parse_date(text, orders[1]))
    why = f"{quote(row.get(column))} may be day-first or month-first; say which with --date-order"
    table.file.notice(row.line, f"ignored the dates, because {why}")
    return [None] * len(rows), f"{table.file.where(row.line)}: {why}"


def _statistics(row: Row, columns: Mapping[str, tuple[int, int]]) -> dict[str, tuple[float, float]]:
    stats = {}
    for name, pair in columns.items():
        home, away = (parse_number(row.get(column).rstrip("% ")) for column in pair)
        if home is not None and away is not None and home == home and away == away:
            stats[name] = home, away
    if "cards" not in stats and {"yellow_cards", "red_cards"} <= stats.keys():
        yellow, red = stats["yellow_cards"], stats["red_cards"]
        stats["cards"] = yellow[0] + red[0], yellow[1] + red[1]
    return stats
