"""`--where COLUMN=VALUE`: keeping only some of the rows, or of the links."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, TypeAlias

from ...errors import InputError, counted, first_few, quote
from .heading import chosen_column
from .numbers import whole
from .table import Row, Table
from .text import TextFile

Conditions: TypeAlias = Mapping[Any, Any] | Iterable[str] | str | None
REMEMBERED = 100  # We remember this many values of each column, which is enough for a message.


class Where:
    """A row is kept if, in every column named, it has one of the values given for that column."""

    def __init__(self, conditions: Conditions) -> None:
        self.wanted: dict[str, set[str]] = defaultdict(set)
        for column, value in _pairs(conditions):
            self.wanted[column.strip()].add(_plain(value))
        self._seen: dict[str, dict[str, None]] = {column: {} for column in self.wanted}
        self._rows = self._kept = 0

    def keeps(self, value_in: Callable[[str], str]) -> bool:
        """Whether to keep the row that has these values."""
        keep = True
        for column, wanted in self.wanted.items():
            value, seen = _plain(value_in(column)), self._seen[column]
            if value in wanted or len(seen) < REMEMBERED:
                seen[value] = None
            if value not in wanted:
                keep = False
        self._rows += 1
        if keep:
            self._kept += 1
        return keep

    def kept(self, table: Table, rows: Iterable[Row]) -> Iterator[Row]:
        """The rows of a table that are kept."""
        if not self.wanted:
            return iter(rows)
        place = {column: chosen_column(table, column) for column in self.wanted}
        return filter(lambda row: self.keeps(lambda column: row.get(place[column])), rows)

    def finish(self, file: TextFile, noun: str = "row") -> None:
        """Say how much was kept. A condition that nothing met is an error."""
        for column, wanted in self.wanted.items():
            for value in sorted(wanted - self._seen[column].keys()):
                seen = first_few([quote(value) for value in self._seen[column] if value], 6)
                remedy = f"it has {seen}" if seen else "check the name"
                raise file.error(None, f"no {noun} has {quote(value)} as {quote(column)}; {remedy}")
        if self.wanted and not self._kept:
            raise file.error(None, f"no {noun} meets all the conditions together; leave one out")
        if self.wanted:
            file.notice(None, f"kept {self._kept:,} of {counted(self._rows, noun)}")


def _pairs(conditions: Conditions) -> Iterator[tuple[str, str]]:
    if isinstance(conditions, Mapping):
        for column, values in conditions.items():
            if not isinstance(values, list | tuple | set | frozenset | range):
                values = [values]
            yield from ((str(column), str(value)) for value in values)
        return
    if isinstance(conditions, str) or not isinstance(conditions, Iterable):
        conditions = [conditions] if conditions else []
    for text in conditions:
        column, equals, value = str(text).partition("=")
        if not (column.strip() and equals):
            raise InputError(f"--where takes COLUMN=VALUE, such as season=2001, not {quote(text)}")
        yield column, value


def _plain(value: str) -> str:
    """The value without spaces around it, or the ".0" that a spreadsheet adds."""
    value = value.strip()
    return value[:-2] if value.endswith(".0") and whole(value) is not None else value
