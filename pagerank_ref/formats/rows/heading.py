"""What stands above the data: titles, and a header that names the columns.

All readers share this code. Each passes in a test that recognises its own rows of data.
"""

import unicodedata
from collections.abc import Callable, Collection, Iterable, Sequence
from functools import lru_cache

from ...errors import first_few, quote
from .numbers import whole
from .table import TITLE_ROWS, Row, Table
from .text import TextFile

SHOWN = 8  # A notice names at most this many columns.

# This tests whether a row is data. It is given the row, and the sampled rows below that row.
IsData = Callable[[Row, list[Row]], bool]


@lru_cache(maxsize=1024)
def key(name: str) -> str:
    """A column's name without case, accents, spaces or punctuation.

    >>> key("Página Origen"), key("home_score")
    ('paginaorigen', 'homescore')
    """
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", name))).casefold()


def find_column(fields: list[str], names: Iterable[str]) -> int | None:
    """The column with one of these names. Earlier names are preferred."""
    keys = list(map(key, fields))
    return next((keys.index(name) for name in names if name in keys), None)


def note_unused(
    table: Table, known: Collection[str], used: Collection[int | None], remedy: str
) -> None:
    """Give a notice for the columns that have a known title but that we do not use."""
    header = table.header or Row(0, [])
    unused = [quote(a) for k, a in enumerate(header.fields) if key(a) in known and k not in used]
    if unused:
        table.file.notice(header.line, f"ignored {first_few(unused, SHOWN)}; {remedy}")


def has_names(fields: list[str], columns: Sequence[str]) -> bool:
    """Whether the user chose some columns by name, and these fields hold all those names."""
    names = {key(name) for name in columns if not name.isdecimal()}
    return bool(names) and names <= set(map(key, fields))


def chosen_column(table: Table, name: str) -> int:
    """The column of a table with this name, or this number from 1."""
    top = table.header or next(iter(table.head), Row(0, []))
    titles = table.header.fields if table.header else []
    return column_among(table.file, titles, name, top.fields)


def column_among(file: TextFile, header: list[str], name: str, shown: Sequence[str] = ()) -> int:
    """The column in `header` with this name, or this number from 1.

    If the name is not there, the error lists the header. With no header, it lists `shown`.
    """
    if name.isdecimal() and (number := whole(name)):
        return number - 1
    found = [k for k, field in enumerate(header) if key(field) == key(name)]
    found = [k for k in found if header[k] == name] or found
    if len(found) > 1:
        numbers = " and ".join(str(k + 1) for k in found)
        raise file.error(None, f"the columns {numbers} are named {quote(name)}; give a number")
    if not found:
        cause = f"no column {quote(name)} among {quote(header or shown)}"
        raise file.error(None, f"{cause}; give a name or a number from 1")
    return found[0]


def heading_length(table: Table, is_data: IsData | None = None) -> int:
    """How many rows stand above the data. It is 0 if no row near the top looks like data."""
    if table.header:
        return sum(row.line <= table.header.line for row in table.head)
    rows = table.head
    places = range(min(TITLE_ROWS, len(rows)) if is_data else 0)
    return next((k for k in places if is_data and is_data(rows[k], rows[k + 1 :])), 0)


def skip_heading(table: Table, is_data: IsData | None = None) -> tuple[int, list[Row]]:
    """The last line above the data, and the sampled rows of data. Each title gets a notice."""
    length = heading_length(table, is_data)
    for row in table.head[: length - 1 if table.header else length]:
        skip_title(table, row)
    return table.head[length - 1].line if length else 0, table.head[length:]


def skip_title(table: Table, row: Row) -> None:
    """Note that this row is not used."""
    table.file.notice(
        row.line, f"skipped the title or header {quote(' '.join(row.fields).strip())}"
    )
