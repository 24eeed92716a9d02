"""Matrix Market (Boisvert, Pozo and Remington 1996). Entry (i, j) is a link from i to j.

The coordinate format lists entries, numbered from 1. The array format lists every value, column by
column. A symmetric matrix gives only the entries on and below its diagonal.
"""

import re
from collections.abc import Iterator

from ...errors import quote
from ...linalg.vectors import Number
from ..draft import Draft
from ..rows.counts import counts_in
from ..rows.table import Row, Table

_BANNER = {
    "object": ("matrix",),
    "format": ("coordinate", "array"),
    "field": ("pattern", "integer", "unsigned-integer", "real", "double"),
    "symmetry": ("general", "symmetric"),
}

Entries = Iterator[tuple[str, str, Number | None]]


def find_banner(table: Table) -> tuple[int, list[str]] | None:
    """The line of the %%MatrixMarket banner and the words that follow it, if there is one."""
    for line, comment in table.comments:
        words = re.findall(r"[\w-]+", comment.lower())
        if comment.startswith("%") and words[:1] == ["matrixmarket"]:
            return line, words[1:]
    return None


def read_matrix_market(draft: Draft) -> None:
    """The banner, the size line, then the entries."""
    line, words = find_banner(draft.table) or (1, [])
    if len(words) != len(_BANNER):
        example = "%%MatrixMarket matrix coordinate pattern general"
        raise draft.file.error(line, f"expected a banner such as {example!r}; correct the line")
    for (part, allowed), word in zip(_BANNER.items(), words):
        if word not in allowed:
            raise draft.file.error(
                line, f"a graph cannot have the {part} {quote(word)}; use {' or '.join(allowed)}"
            )
    coordinate, pattern = words[1] == "coordinate", words[2] == "pattern"
    symmetric = words[3] == "symmetric"
    rows = draft.table.rows(after=line)
    size = next(rows, Row(line + 1, []))
    counts = counts_in(size)
    if len(counts) != (3 if coordinate else 2) or counts[0] != counts[1]:
        shape = "n n entries" if coordinate else "n n"
        raise draft.file.error(
            size.line, f"expected the size of a square matrix, as '{shape}'; correct the line"
        )
    n = counts[0]
    if coordinate:
        declared = counts[2]
        entries = _coordinate(draft, rows, pattern)
    else:
        declared = n * (n + 1) // 2 if symmetric else n * n
        entries = _array(draft, rows, n, symmetric)
    draft.declare(size.line, n, declared)
    draft.first_id = 0 if coordinate and draft.first_id == 0 else 1
    draft.numbered = True
    found = 0
    for i, j, value in entries:
        found += 1
        if coordinate or value:
            draft.add(i, j, value)
            if symmetric and i != j:
                draft.add(j, i, value)
        if found > declared:
            draft.check_size(size.line)
    draft.check_count(size.line, declared, found, "value")


def _coordinate(draft: Draft, rows: Iterator[Row], pattern: bool) -> Entries:
    for row in rows:
        if len(row.fields) != (2 if pattern else 3):
            expected = "row column" if pattern else "row column value"
            raise draft.file.error(
                row.line, f"the banner calls for '{expected}' here; correct the line or the banner"
            )
        value = None if pattern else draft.weight_in(row, row.fields[2])
        yield draft.page_number(row, 0), draft.page_number(row, 1), value


def _array(draft: Draft, rows: Iterator[Row], n: int, symmetric: bool) -> Entries:
    places = ((i, j) for j in range(1, n + 1) for i in range(j if symmetric else 1, n + 1))
    for row in rows:
        # One value a line. If the line was split at a comma, that was its decimal mark.
        separator = "," if draft.table.delimiter == "," else " "
        text = separator.join(row.fields)
        value, place = draft.matrix_entry(row, text), next(places, None)
        if place is None:
            raise draft.file.error(row.line, "more values than the matrix holds; correct its size")
        yield str(place[0]), str(place[1]), value
