"""Users' text, made safe to show: on a terminal, in a data file, and in HTML."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from typing import NamedTuple

NOTEBOOK_ROWS = 20

# These characters are invisible, but Persian and Indic scripts need them to spell words.
_JOINERS = "\u200c\u200d"
_STEERING = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def printable(text: object) -> str:
    r"""The text with invisible characters escaped, so that it cannot control a terminal.

    >>> print(printable("red\x1b[31m"))
    red\x1b[31m
    """
    text = str(text)
    if text.isprintable():
        return text
    keep = (c.isprintable() or c in _JOINERS or unicodedata.category(c) == "Zs" for c in text)
    return "".join(c if kept else ascii(c)[1:-1] for c, kept in zip(text, keep))


def harmless(text: str) -> str:
    """The text for a program to read. Only the characters that control a terminal are escaped."""
    return text if text.isprintable() else _STEERING.sub(lambda c: ascii(c[0])[1:-1], text)


def html_text(text: object) -> str:
    """The text with its markup escaped."""
    from html import escape  # a plain ranking does not need it

    return escape(printable(text))


class Cell(NamedTuple):
    """A cell that is already HTML, and the attributes of its tag."""

    html: str
    attributes: str = ""


def html_table(
    rows: Iterable[Sequence[object]], caption: str = "", labelled: bool = False, name: str = ""
) -> str:
    """A table whose first row is its header. If `labelled`, so is its first column.

    Any cell but a `Cell` is escaped. `name` is for a script to find the table by.
    """
    lines = [f"<caption>{html_text(caption)}</caption>"] if caption else []
    for i, row in enumerate(rows):
        cells = []
        for j, value in enumerate(row):
            html, attributes = value if isinstance(value, Cell) else (html_text(value), "")
            tag = "th" if i == 0 or (j == 0 and labelled) else "td"
            cells.append(f"<{tag}{attributes}>{html}</{tag}>")
        lines.append(f"<tr>{''.join(cells)}</tr>")
    opening = f'<table data-name="{html_text(name)}">' if name else "<table>"
    return "\n".join([opening, *lines, "</table>\n"])
