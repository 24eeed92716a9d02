"""`read_season`: tell the layout of a file of matches, and hand it to that layout's reader."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace

from ..errors import require_choice
from ..league.season import Season
from .match_files.by_columns import read_by_columns
from .match_files.columns import is_massey, is_match_header
from .match_files.course import read_course
from .names import read_names
from .rows.dates import DATE_ORDERS
from .rows.heading import has_names
from .rows.limits import checked_limits
from .rows.table import Table
from .rows.text import Source, TextFile, opened
from .rows.where import Conditions, Where
from .tables.columns import column_names

_COLUMNS = "HOME,AWAY,HOME_SCORE,AWAY_SCORE or HOME,AWAY,RESULT or WINNER,LOSER"
_JSON = re.compile(r'\s*(\{\s*("|$)|\[\s*([\[{]|$))')


def read_season(
    source: Source | TextFile,
    *,
    names: Source | TextFile | None = None,
    date_order: str | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    limits: Mapping[str, int] | None = None,
    columns: str | Sequence[str | int] | None = None,
    where: Conditions = None,
) -> Season:
    """Read a file of matches. `names` is a file of team numbers and names."""
    if date_order is not None:
        require_choice("--date-order", date_order, DATE_ORDERS)
    chosen = column_names(columns, (2, 3, 4), _COLUMNS)
    keep = Where(where)
    with opened(source, encoding, checked_limits(limits)) as file:
        table = Table(file, lambda f: is_match_header(f) or has_names(f, chosen), delimiter)
        if table.lines and _JSON.match(table.lines[0][1]):
            remedy = "export it as CSV, with a header such as home,away,home_score,away_score"
            raise file.error(
                table.lines[0][0], f"this is JSON, and we cannot read a league from JSON; {remedy}"
            )
        if chosen or table.header or (table.head and is_massey(table.head[-1])):
            season = read_by_columns(table, chosen, keep, date_order)
        else:
            season = read_course(table, keep)
        if len(season.teams) > file.limits.nodes:
            too_many = f"a count of {len(season.teams):,} teams"
            raise file.error(None, file.limits.exceeded("nodes", too_many))
        season = replace(season, notices=table.finish())
    if names is None:
        return season
    with opened(names, encoding, file.limits) as file:
        found = read_names(file, season.teams)
    return replace(season, names=found, notices=(*season.notices, *file.notices))
