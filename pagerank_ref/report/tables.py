"""Rows as aligned text, CSV or JSON. Whatever a user wrote stays text in each of them."""

import csv
import re
import unicodedata
from collections.abc import Collection, Iterable, Iterator, Sequence
from decimal import Decimal
from fractions import Fraction
from itertools import chain, repeat
from types import SimpleNamespace
from typing import Any

from ..display import harmless, printable

# This maps each title to its column. A column may compute its cells only when they are read.
Columns = dict[str, Iterable[Any]]

_NUMBER = re.compile(r"[-+]?\d+(\.\d+)?([eE][-+]?\d+)?")


def width(text: str) -> int:
    """The columns that the text fills on a terminal."""
    if text.isascii():
        return len(text)
    visible = (c for c in text if unicodedata.category(c) not in ("Mn", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


def padded(rows: Iterable[Sequence[object]], left: Collection[int] = ()) -> list[list[str]]:
    """The cells, padded to their column's width. They align right, except in the columns `left`."""
    columns = []
    for k, cells in enumerate(zip(*(map(printable, row) for row in rows))):
        pad = _pad_right if k in left else _pad_left
        columns.append(map(pad, cells, repeat(max(map(width, cells)))))
    return list(map(list, zip(*columns)))


def aligned(rows: Iterable[Sequence[object]], left: Collection[int] = ()) -> str:
    """A table in columns, two spaces apart."""
    return "".join("  ".join(row).rstrip() + "\n" for row in padded(rows, left))


def aligned_columns(columns: Columns, widths: list[int], left: Collection[str]) -> Iterator[str]:
    """The lines of `aligned`, one at a time, for printable cells of at most these widths.

    The last column must not be in `left`, and the columns that are not must be in ASCII.
    """
    padded_columns = []
    for (title, cells), widest in zip(columns.items(), widths):
        pad = _pad_right if title in left else str.rjust
        padded_columns.append(map(pad, chain([title], cells), repeat(max(widest, len(title)))))
    line = "  ".join(["%s"] * len(columns)) + "\n"
    return map(line.__mod__, zip(*padded_columns))


def _pad_left(cell: str, full: int) -> str:
    return " " * (full - width(cell)) + cell


def _pad_right(cell: str, full: int) -> str:
    return cell + " " * (full - width(cell))


def as_csv(rows: Iterable[Sequence[object]]) -> str:
    """CSV. Text that a spreadsheet would run as a formula gets a leading apostrophe."""
    return "".join(_csv_lines(map(_guarded, row) for row in rows))


def records_as_csv(records: Sequence[dict[str, Any]]) -> str:
    """CSV with the records' keys as its header."""
    return as_csv([list(records[0]), *(list(r.values()) for r in records)])


def columns_as_csv(columns: Columns, texts: Collection[str]) -> Iterator[str]:
    """CSV, one line at a time. Only the columns in `texts` are checked for formulas."""
    cells = [map(_guarded, cells) if title in texts else cells for title, cells in columns.items()]
    return _csv_lines(chain([columns], zip(*cells)))


def _csv_lines(rows: Iterable[Iterable[object]]) -> Iterator[str]:
    # `writerow` returns what its file's `write` returns, so with this "file" it returns the line.
    writer = csv.writer(SimpleNamespace(write=str), lineterminator="\n")
    return map(writer.writerow, rows)


def _guarded(cell: object) -> object:
    if not isinstance(cell, str):
        return cell
    formula = cell.lstrip().startswith(("=", "+", "-", "@")) and not _NUMBER.fullmatch(cell)
    return "'" + harmless(cell) if formula else harmless(cell)


def as_lines(lines: Iterable[str]) -> str:
    """The lines as one text that is safe to print."""
    return "".join(printable(line) + "\n" for line in lines)


def as_json(document: dict[str, Any]) -> str:
    """JSON in ASCII, with each record of a list on a line of its own."""
    import json  # only this output needs it

    parts = []
    for name, value in document.items():
        if isinstance(value, list) and value and isinstance(value[0], dict):
            text = "[\n    " + ",\n    ".join(map(json.dumps, value)) + "\n  ]"
        else:
            text = json.dumps(value)
        parts.append(f"  {json.dumps(name)}: {text}")
    return "{\n" + ",\n".join(parts) + "\n}\n"


def columns_as_json(
    document: dict[str, Any], key: str, columns: Columns, texts: Collection[str]
) -> Iterator[str]:
    """`as_json` of the document with a list of records at its end, one record at a time."""
    from json.encoder import encode_basestring_ascii as quoted  # what `json.dumps` does to a text

    cells = [map(quoted, cells) if title in texts else cells for title, cells in columns.items()]
    record = "{" + ", ".join(f'"{title}": %s' for title in columns) + "}"
    yield as_json(document).removesuffix("\n}\n") + f',\n  "{key}": ['
    rows = zip(*cells)
    yield "\n    " + record % next(rows)
    yield from map(f",\n    {record}".__mod__, rows)
    yield "\n  ]\n}\n"


def fraction_text(value: Fraction) -> str:
    """Such as "3/7". Through Decimal, since `str` refuses an int of over 4,300 digits."""
    top, bottom = (format(Decimal(n), "f") for n in (value.numerator, value.denominator))
    return top if bottom == "1" else f"{top}/{bottom}"
