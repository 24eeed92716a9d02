"""A table of matches. A header, the user or Massey's layout tells us what each column holds."""

import re
from collections.abc import Mapping
from datetime import date

from ...errors import InputError, counted, quote
from ...league.season import Season
from ...model.links import Node, node_order
from ...model.values import parse_number
from ...shell import shell_flag
from ..rows.dates import parse_date, possible_orders
from ..rows.heading import (
    chosen_column,
    find_column,
    heading_length,
    key,
    note_unused,
    skip_heading,
)
from ..rows.labels import as_nodes, doubt_first_row
from ..rows.numbers import whole
from ..rows.table import Row, Table
from ..rows.where import Where
from .checking import checked_match, limited_rows
from .columns import KNOWN_TITLES, WHITE, MatchColumns, is_massey, match_columns, statistic_columns

_SEASON = ("season", "temporada", "stagione", "seasonyear", "seasonid")
_POLL_RANK = re.compile(r"^(?:\(\d{1,2}\)|#\d{1,2}|No\. ?\d{1,2})\s+(?=\S)")
_HALVES = re.compile(r"(1/2|½|0?[.,]5)(\s*[-–—:]\s*\1)?")
_DRAW = re.compile(rf"draw|drawn|tie|tied|empate|pareggio|{_HALVES.pattern}", re.I)
_RESULT = re.compile(r"(\d{1,9})\s*[-–—:]\s*(\d{1,9})")
_UNPLAYED = re.compile(
    r"[-–—?*:_.\s]*|p\s*-\s*p|vs?\.?|n/?a|nan|null|tb[adc]|postponed|cancell?ed|abandoned|"
    r"no result|aplazado|suspendido|postergado",
    re.I,
)


def _find_columns(table: Table, chosen: list[str]) -> MatchColumns:
    """The columns that the user chose. The header gives the others."""
    if not chosen and not table.header:
        return MatchColumns(2, 5, 4, 7, None, None, 1)  # Massey's layout
    if not chosen and table.header:
        columns = match_columns(table.header.fields)
        result = find_column(table.header.fields, ["result", "resultado"])
        texts = [row.get(result) for row in table.head if row.line > table.header.line]
        has_scores = all(_RESULT.fullmatch(a) or _UNPLAYED.fullmatch(a) for a in texts)
        if columns.result is not None and has_scores and any(map(_RESULT.fullmatch, texts)):
            return columns._replace(result=result)  # "3-0" says more than a winner's name
        return columns
    home, away, *score = (chosen_column(table, name) for name in chosen)
    columns = MatchColumns(home, away, None, None, score[0] if score else None, None, None)
    if len(score) == 2:
        columns = columns._replace(home_score=score[0], away_score=score[1], result=None)

    def is_match(row: Row, below: list[Row]) -> bool:
        outcome = row.get(score[0]) if score else "1"
        known = re.search(r"\d", outcome) or outcome in (row.get(home), row.get(away))
        return bool(row.get(home) and row.get(away) and (known or _has_no_winner(outcome)))

    if (length := heading_length(table, is_match)) and not table.header:
        table.header = table.head[length - 1]  # an unknown header may still name a date column
    found = match_columns(table.header.fields if table.header else [])
    return columns._replace(round=found.round, date=found.date)


def _has_no_winner(outcome: str) -> bool:
    return bool(_DRAW.fullmatch(outcome) or _UNPLAYED.fullmatch(outcome))


def read_by_columns(
    table: Table, chosen: list[str], where: Where, date_order: str | None
) -> Season:
    columns = _find_columns(table, chosen)
    skip_heading(table)
    header = table.header or Row(0, [])
    statistics = statistic_columns(header.fields)
    used = [*columns[:4], columns.round, columns.date]
    if None in (columns.home_score, columns.away_score):
        used = [columns.home, columns.away, columns.result, columns.round, columns.date]
    titles = [quote(header.get(k)) for k in used if k is not None]
    used += [find_column(header.fields, [key(name)]) for name in where.wanted]
    note_unused(table, KNOWN_TITLES, used, f"we read {', '.join(titles)} (see --columns)")
    rows = [row for row in limited_rows(table, after=header.line) if row.fields != header.fields]
    rows = list(where.kept(table, rows))
    where.finish(table.file)
    _mention_seasons(table, header, rows, where)
    if not (chosen or table.header):
        rows = [_home_first(table, row) for row in rows]
    if columns.round is None and all(0 < len(row.get(columns.date)) < 4 for row in rows):
        # These are too short to be dates. In Argentina, "fecha" (date) also means a round.
        columns = columns._replace(round=columns.date, date=None)
    node = _teams(table, rows, columns)
    if len(chosen) == 2 and not table.header and len(rows) > 2:
        doubt_first_row(table.file, *([row.get(side) for row in rows] for side in columns[:2]))
    scores = {row.line: _score(table, row, columns) for row in rows}
    if is_chess := find_column(header.fields, WHITE.split()) == columns.home:
        # In chess, 0-0 means that neither player came, so the game was not played.
        scores |= {row.line: () for row in rows if row.get(columns.result) == "0-0"}
    played = [row for row in rows if scores[row.line]]
    if unplayed := [row.line for row in rows if not scores[row.line]]:
        table.file.notice(unplayed[0], f"skipped {counted(len(unplayed), 'unplayed fixture')}")
    try:
        dates, why_undated = _dates(table, played, columns.date, date_order)
    except InputError as error:
        if not chosen or date_order:
            raise
        dates, why_undated = [None for _ in played], str(error)  # the user did not ask for dates
        table.file.notices.append(f"{error}; so the dates were ignored")
    matches = [
        checked_match(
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
    has_scores = None not in columns[2:4] or any(_RESULT.match(r.get(columns.result)) for r in rows)
    if None in columns[2:4] and (
        is_chess or any(_HALVES.fullmatch(r.get(columns.result)) for r in rows)
    ):
        has_scores = False  # 1-0 is a win, and not a goal
        table.file.notice(
            None, "read as chess results; --points 1,0.5,0 counts points as chess does"
        )
    teams = node_order(list(dict.fromkeys(node.values())))
    season = Season(matches, teams, _why_undated=why_undated)
    return season if has_scores or not played else season.as_wins()


def _mention_seasons(table: Table, header: Row, rows: list[Row], where: Where) -> None:
    """Several seasons in one file are ranked as one, which is seldom what was meant."""
    column = find_column(header.fields, _SEASON)
    seasons = sorted({row.get(column) for row in rows} - {""})
    if len(seasons) > 1 and find_column(list(where.wanted), _SEASON) is None:
        flag = shell_flag("--where", f"{header.get(column)}={seasons[0]}", "COLUMN=VALUE")
        merged = f"its {len(seasons):,} seasons are ranked as one, with their rounds merged"
        table.file.notice(header.line, f"{merged}; {flag} keeps one of them")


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
    plain = {label: _POLL_RANK.sub("", label) for label in labels}
    for label in [label for label in labels if plain[label] != label][:1]:
        table.file.notice(None, f"dropped the poll rank from team names, as in {quote(label)}")
    teams = list(dict.fromkeys(plain.values()))
    node = dict(zip(teams, as_nodes(table.file, teams)))
    return {label: node[team] for label, team in plain.items()}


def _score(table: Table, row: Row, columns: MatchColumns) -> tuple[int, ...]:
    """The two scores, or () if the match has not been played. A win with no score is 1 to 0."""
    if None in columns[2:4] and columns.result is None:
        return 1, 0
    if None in columns[2:4]:
        texts = [row.get(columns.result)]
        for side, score in ((columns.home, (1, 0)), (columns.away, (0, 1))):
            title = table.header.get(side) if table.header else ""  # such as "home" or "white_id"
            if texts[0] and texts[0].casefold() in (
                row.get(side).casefold(),
                title.casefold().removesuffix("_id"),
            ):
                return score
        if _DRAW.fullmatch(texts[0]):
            return 0, 0
        result = _RESULT.fullmatch(texts[0])
        scores = list(map(whole, result.groups())) if result else [None]
    else:
        texts = [row.get(columns.home_score), row.get(columns.away_score)]
        scores = list(map(whole, texts))
    if all(map(_UNPLAYED.fullmatch, texts)):
        return ()
    if None in scores:
        words = "the name of the winner, draw, " if len(texts) == 1 else ""
        shown = " to ".join(map(quote, texts))
        raise table.file.error(
            row.line,
            f"cannot read the score {shown}; write two whole numbers, zero or "
            f"more, {words}or nothing for a match not yet played",
        )
    return tuple(score or 0 for score in scores)


def _round(text: str) -> int | None:
    numbers = re.findall(r"[0-9]{1,9}", text)
    return whole(text) if len(numbers) != 1 else int(numbers[0])  # "Matchday 3" is round 3


def _dates(
    table: Table, rows: list[Row], column: int | None, order: str | None
) -> tuple[list[date | None], str]:
    """Each row's date, and a reason that is usually empty.

    If we cannot tell whether the day or the month comes first, every date is None, and the reason
    says so.
    """
    texts = [row.get(column) for row in rows]
    orders = [order] if order else possible_orders(texts)
    dates = [parse_date(text, orders[0]) for text in texts]
    for row, text, day in zip(rows, texts, dates):
        if day is None and not (_UNPLAYED.fullmatch(text) or "??" in text):  # chess has 1972.??.??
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
