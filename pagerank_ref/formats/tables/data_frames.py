"""Tables as pandas and R write them, with an *index*: a first column that only names the rows.

    ,0,1                 "from" "to"
    0,owl,bat            "1" "owl" "bat"

pandas leaves the title of the index empty, and calls other unnamed columns 0, 1 and so on. R's
write.table gives the index no title at all.
"""

import re
from collections.abc import Sequence

from ...model.values import parse_number
from ..rows.delimiters import SPACE
from ..rows.heading import key
from ..rows.numbers import whole
from ..rows.table import Row, Table

_INDEX_TITLE = re.compile(r"id|index|idx|row|n|no|nr|x|unnamed\d+|level0|edge|edgeid")
_SOURCE_TITLES = ("from", "source", "src", "origin", "origen")
_TARGET_TITLES = ("to", "target", "dst", "dest", "destination", "destino")


def shared_labels(rows: list[Row], a: int, b: int) -> float:
    """The share of labels that two columns have in common.

    It is high for the sources and the targets, since most pages appear in both.
    """
    left = {row.get(a) for row in rows} - {""}
    right = {row.get(b) for row in rows} - {""}
    return len(left & right) / max(1, len(left | right))


def counts_up(rows: list[Row], column: int = 0) -> bool:
    """Whether the column could be row numbers. There may be gaps, where rows were removed."""
    numbers = [whole(row.get(column)) for row in rows]
    return None not in numbers and len(set(numbers)) == len(numbers) > 0


def are_default_titles(fields: list[str]) -> bool:
    """Whether these are the titles that pandas gives to two or three unnamed columns."""
    return fields in (["0", "1"], ["0", "1", "2"])


def frame_header(table: Table) -> Row | None:
    """The top row with a title for each column, if the rows below show that it is a header."""
    top = table.header or next(iter(table.head), Row(0, []))
    rows = [row for row in table.head if row.line > top.line]
    if not rows or len(top.fields) < 2:
        return None
    if _lacks_index_title(table, top, rows):
        return Row(top.line, ["", *top.fields])
    are_words = all(parse_number(label) is None for row in rows for label in row.fields[:2])
    if index_width(top, rows) or (are_default_titles(top.fields) and are_words):
        return top
    return None


def _lacks_index_title(table: Table, top: Row, rows: list[Row]) -> bool:
    """Whether each row is one field longer than the titles, and that field is its number."""
    if {len(row.fields) for row in rows} != {len(top.fields) + 1} or not counts_up(rows):
        return False
    lines = dict(table.lines)
    if are_default_titles(top.fields):  # with spaces, the index's empty title is just an indent
        return table.delimiter == SPACE and _indent(lines, top) > _indent(lines, rows[-1])
    if any(parse_number(field) is not None for field in top.fields):
        return False
    return _is_from_r(table, top, rows) or shared_labels(rows, 1, 2) > shared_labels(rows, 0, 1)


def _indent(lines: dict[int, str], row: Row) -> int:
    text = lines.get(row.line, "")
    return len(text) - len(text.lstrip())


def index_width(header: Row, rows: list[Row], weight: int | None = None) -> int:
    """How many columns at the left are an index. pandas adds one each time that it saves a table.

    Two columns besides the weight must be left for the link.
    """
    spare = len(header.fields) - (2 if weight is None else 3)
    width = 0
    while width < spare and _is_index(header, rows, width):
        width += 1
    return width


def _is_index(header: Row, rows: list[Row], k: int) -> bool:
    """Whether column k is an index, and the next two hold the link. If not, it is the source."""
    title, next_title = header.get(k), header.get(k + 1)
    if key(next_title) in _TARGET_TITLES and key(header.get(k + 2)) not in _SOURCE_TITLES:
        return False
    if key(title) == "" and all(row.get(k).isdigit() for row in rows):
        return True
    if title and not (_INDEX_TITLE.fullmatch(key(title)) and counts_up(rows, k)):
        return False
    labels = [row.get(k) for row in rows]
    if labels == [row.get(k - 1) for row in rows if k]:
        return True  # a copy of the index before it
    if not _are_numbers(rows, k + 1) and _are_numbers(rows, k + 2) and not _are_numbers(rows, k):
        return False  # two columns of names, and then a weight
    return all(labels) and shared_labels(rows, k + 1, k + 2) >= shared_labels(rows, k, k + 1)


def _are_numbers(rows: list[Row], k: int) -> bool:
    return all(parse_number(row.get(k)) is not None for row in rows)


def doubt_short_header(table: Table, top: Row, is_index: bool) -> None:
    """Warn about two titles above three columns of numbers, which can be read in two ways.

    The first column may be an index, or the last column a weight. There is no doubt if R wrote the
    file, as its quotes or the title V1 show. Otherwise a notice or an error names both readings.
    """
    rows = [row for row in table.head if row.line > top.line]
    has_titles = len(top.fields) == 2 and all(parse_number(title) is None for title in top.fields)
    if not has_titles or {len(row.fields) for row in rows} != {3} or _is_from_r(table, top, rows):
        return
    if counts_up(rows) and _are_numbers(rows, 1) and _are_numbers(rows, 2):
        as_index = "column 1 as row numbers (--columns 2,3)"
        as_weights = "column 3 as weights (--columns 1,2,3)"
        cause = "there are two titles for three columns"
        if is_index:
            table.file.notice(top.line, f"{cause}: read {as_index}, not {as_weights}")
        elif table.header:
            raise table.file.error(top.line, f"{cause}; read {as_index}, or {as_weights}")
        else:
            table.file.notice(top.line, f"{cause}: read {as_weights}, not {as_index}")


def _is_from_r(table: Table, top: Row, rows: list[Row]) -> bool:
    return dict(table.lines).get(rows[0].line, "").startswith('"') or top.fields[0] == "V1"


def doubt_row_numbers(table: Table, rows: list[Row]) -> None:
    """With no header, give a notice if the first of three columns may be an index."""
    if counts_up(rows) and shared_labels(rows, 1, 2) > shared_labels(rows, 0, 1):
        table.file.notice(rows[0].line, "if column 1 only numbers the rows, use --columns 2,3")


def doubt_default_titles(table: Table, sources: Sequence[int], targets: Sequence[int]) -> None:
    """Give a notice if the first link is "0,1" in a table, and page 0 occurs nowhere else."""
    if table.delimiter == SPACE or len(sources) < 2 or not are_default_titles(table.head[0].fields):
        return
    if table.comments and table.delimiter != ",":
        return  # a SNAP file; pandas writes no comments
    if sources.count(sources[0]) + targets.count(sources[0]) == 1:
        remedy = "if it is the header that pandas gives to unnamed columns, start it with '# '"
        table.file.notice(table.head[0].line, f"read this row as a link; {remedy}")
