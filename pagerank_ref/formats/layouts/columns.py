"""Which columns of an edge list hold the source, the target and the weight."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from ...errors import quote
from ...model.values import parse_number
from ..rows.delimiters import SPACE
from ..rows.table import SAMPLE, Row, Table, find_column, key, whole

_PAIRS = (
    "source target, source destination, source dest, from to, origin destination, origin dest, "
    "origen destino, desde hasta, fuente destino, origine destinazione, src dst, src dest, "
    "src tgt, src target, fromnodeid tonodeid, fromnode tonode, fromid toid, sourceid targetid, "
    "sourcenode targetnode, sourceurl targeturl, node1 node2, id1 id2, nodeid1 nodeid2, "
    "sourceairport destinationairport, citing cited"
)
PAIRS = [pair.split() for pair in _PAIRS.split(",")]
WEIGHTS = ("weight", "weights", "peso", "count", "cantidad", "flights", "vuelos")

_CHOOSE = "choose with --columns SOURCE,TARGET[,WEIGHT]"


class Layout(NamedTuple):
    """Where the links are. Columns count from 0."""

    after: int  # the last line before the links
    source: int = 0
    target: int = 1
    weight: int | None = None
    width: int | None = None  # the most fields a row may have; None if extra ones are ignored
    kind: int | None = None  # Gephi's Type column: Directed or Undirected
    guessed: bool = False  # no header and no option says that a third field is a weight


def named_ends(fields: list[str]) -> tuple[int, int] | None:
    """The source and target columns, if these fields are a header that we know."""
    keys = list(map(key, fields))
    return next(((keys.index(s), keys.index(t)) for s, t in PAIRS if s in keys and t in keys), None)


def is_edge_header(fields: list[str], columns: Sequence[str] = ()) -> bool:
    """Whether these fields are a header: one we know, or one with the user's column names."""
    names = [key(name) for name in columns if not name.isdecimal()]
    return named_ends(fields) is not None or bool(names and set(names) <= set(map(key, fields)))


def find_layout(table: Table, columns: Sequence[str]) -> Layout:
    """The user's choice, or else what the header says, or else what the rows look like."""
    if not table.header and _has_index_column(table):
        table.header = table.head[0]
        if not columns:
            table.file.notice(
                table.header.line, f"took this as a header over row numbers; {_CHOOSE}"
            )
            columns = ["2", "3"]
    rows = table.below_header() if table.header else _below_unknown_header(table)
    after = table.header.line if table.header else rows[0].line - 1 if rows else 0
    if columns:
        source, target, *weight = (_chosen(table, name) for name in columns)
        return Layout(after, source, target, weight[0] if weight else None)
    if table.header:
        return _from_header(table, table.header, rows)
    return _from_rows(table, rows, after)


def _has_index_column(table: Table) -> bool:
    """Whether the top left cell is empty, as pandas and R leave it above their row labels."""
    if len(table.head) < 2 or table.head[0].get(0) or len(table.head[0].fields) < 3:
        return False
    top, side = table.head[0], [row.get(0) for row in table.head[1:]]
    if side == top.fields[1 : len(side) + 1] and len(side) in (len(top.fields) - 1, SAMPLE - 1):
        raise table.file.error(top.line, "this is a labelled matrix; use --input-format matrix")
    return all(map(str.isdigit, side))


def _chosen(table: Table, name: str) -> int:
    if name.isdecimal() and (number := whole(name)):
        return number - 1
    header = table.header.fields if table.header else []
    if (column := find_column(header, [key(name)])) is None:
        first = header or (table.head[0].fields if table.head else [])
        raise table.file.error(
            None, f"no column {quote(name)} among {quote(first)}; give a name or a number from 1"
        )
    return column


def _from_header(table: Table, header: Row, rows: list[Row]) -> Layout:
    if (ends := named_ends(header.fields)) is None:
        raise table.file.error(header.line, f"unknown columns; {_CHOOSE}")
    weight, kind = find_column(header.fields, WEIGHTS), find_column(header.fields, ["type"])
    if not rows or any(row.get(kind).lower() not in ("directed", "undirected") for row in rows):
        kind = None
    unused = [f for i, f in enumerate(header.fields) if f and i not in (*ends, weight, kind)]
    if unused:
        names = ", ".join(map(quote, unused[:8])) + (", ..." if len(unused) > 8 else "")
        table.file.notice(header.line, f"ignored {names}; for other columns, {_CHOOSE}")
    return Layout(header.line, *ends, weight, len(header.fields), kind)


def _below_unknown_header(table: Table) -> list[Row]:
    """The sampled rows, less the first few if they are words and all the rest are numbers."""
    rows = table.head
    for count in range(1, min(5, len(rows))):
        above, below = rows[:count], rows[count:]
        if all(_is_title(row, below, table.delimiter) for row in above) and not _is_title(
            below[0], below[1:], table.delimiter
        ):
            for row in above:
                text = quote(" ".join(row.fields).strip())
                table.file.notice(row.line, f"skipped {text} as a title or header")
            return below
    return rows


def _is_title(row: Row, below: list[Row], delimiter: str) -> bool:
    """Whether a row at the top is unlike the last rows of the sample in a way that no link is."""
    if not below or any(set(row.fields[:2]) & set(other.fields) for other in below):
        return False
    body = below[min(3, len(below) - 1) :]
    words = [parse_number(field) is None for field in row.fields]
    if all(words[:2]) and all(whole(f) is not None for r in body for f in r.fields[:2]):
        return True
    width = Counter(len(r.fields) for r in body).most_common(1)[0][0]
    if len(words) == 1:
        return words[0] and width > 1 and (delimiter != SPACE or len(below) > 1)
    if len(words) > 2 and words[2]:
        return all(not r.get(2) or parse_number(r.get(2)) is not None for r in body)
    return False


def _from_rows(table: Table, rows: list[Row], after: int) -> Layout:
    wide = [row for row in rows if len(row.fields) > 2]
    if not wide or all(row.get(2).startswith("{") for row in wide):
        return Layout(after, weight=2, width=3, guessed=True)
    thirds = [parse_number(row.get(2)) for row in wide]
    regular = {len(row.fields) for row in rows} == {3}
    if regular and table.delimiter != SPACE and all(third is None for third in thirds):
        table.file.notice(wide[0].line, f"ignored column 3, which is not numbers; {_CHOOSE}")
        return Layout(after, width=3)
    if regular and all(map(_is_timestamp, thirds)):
        table.file.notice(
            wide[0].line, "ignored column 3, which looks like timestamps; --columns 1,2,3 uses it"
        )
        return Layout(after, width=3)
    return Layout(after, weight=2, width=3, guessed=True)


def _is_timestamp(value: float | None) -> bool:
    """Whether this could be a Unix time from 1990 to 2040, in seconds or milliseconds."""
    return value is not None and any(6.3e8 * unit < value < 2.2e9 * unit for unit in (1, 1000))
