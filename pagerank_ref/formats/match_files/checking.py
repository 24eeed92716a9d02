"""The checks that every row of matches gets."""

from collections.abc import Iterator
from typing import Any

from ...errors import InputError
from ...league.season import Match
from ..rows.table import Row, Table


def limited_rows(table: Table, after: int) -> Iterator[Row]:
    """The rows of matches. The limit on the number of links applies to matches too."""
    for count, row in enumerate(table.rows(after), start=1):
        if count > table.file.limits.links:
            raise table.file.error(row.line, table.file.limits.exceeded("links", "this match"))
        yield row


def checked_match(table: Table, row: Row, *values: Any) -> Match:
    try:
        return Match(*values)
    except InputError as error:
        raise table.file.error(row.line, str(error)) from None
