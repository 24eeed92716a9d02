"""A worked explanation as headings, sentences and tables, set as text, Markdown or HTML."""

import math
import re
import textwrap
from collections.abc import Callable, Collection, Iterator, Sequence
from fractions import Fraction
from typing import NamedTuple

from ..display import Cell, html_table, html_text, printable
from ..linalg.vectors import Number
from .tables import aligned, padded, width

# We show a fraction exactly if its numerator and its denominator are below a limit.
SHORT = 10**6  # This is the usual limit.
LONG = 10**300  # We use this limit where the reader needs the exact value.


class Math(str):
    """A formula of ours, in Unicode. Anything else is plain text, as a user's label always is."""


class Note(str):
    """The last cell of a row, if it holds sentences. It may be empty."""


class Heading(NamedTuple):
    """The title of a section."""

    text: str


class Prose(NamedTuple):
    """A paragraph, as pieces of text and of `Math`."""

    pieces: Sequence[str]


class Grid(NamedTuple):
    """A table whose first row and first column are labels. A cell is text or a number."""

    rows: Sequence[Sequence[object]]
    limit: int = SHORT
    digits: int = 6  # A number that is not shown as a fraction gets this many significant digits.
    left: Collection[int] = (0,)  # the columns that are set flush left
    may_be_cut: bool = True  # whether LaTeX may set a wide table as several narrower ones


Part = Heading | Prose | Grid


def prose(template: str, *labels: str) -> Prose:
    """Our words, with formulas between dollar signs, and an @ for each of the user's labels.

    >>> prose("Page @ has $x = 1/2$.", "$a").pieces
    ['Page ', '$a', ' has ', 'x = 1/2', '.']
    """
    rest = iter(labels)
    pieces = []
    for piece in re.findall(r"\$[^$]*\$|@|[^$@]+", template):
        if piece == "@":
            pieces.append(next(rest))
        elif piece.startswith("$"):
            pieces.append(Math(piece[1:-1]))
        else:
            pieces.append(piece)
    return Prose(pieces)


def symbol(name: str) -> str:
    """The name of a vector or matrix, which is a formula unless it has a word in it."""
    return name if re.search("[a-z]{3}", name) else Math(name)


def is_short(value: object, limit: int = SHORT) -> bool:
    """Whether the value can be shown exactly."""
    return not isinstance(value, Fraction) or max(abs(value.numerator), value.denominator) < limit


def show(value: Number, limit: int = SHORT, digits: int = 6) -> str:
    """A number as a fraction if its terms are below the limit, and otherwise as a decimal.

    >>> show(Fraction(17, 20)), show(Fraction(17, 20) ** 9), show(0.5 - 2j)
    ('17/20', '0.231617', '0.5-2i')
    """
    if isinstance(value, complex):
        imaginary = f"{value.imag:+.6g}i" if round(value.imag, 12) else ""
        return f"{round(value.real, 12) + 0:.6g}{imaginary}"
    if isinstance(value, int) or (isinstance(value, Fraction) and is_short(value, limit)):
        return str(value)
    if value != value:
        return "NaN"
    if abs(value) < 1e300:
        return f"{float(value) + 0:.{digits}g}"
    if abs(value) == math.inf:
        return "∞" if value > 0 else "−∞"
    return "over 1e300" if value > 0 else "under -1e300"


def cells(grid: Grid) -> list[list[str]]:
    """Numbers become `Math`. A column is shown in fractions only if all of it can be."""
    limits = []
    for column in zip(*grid.rows):
        all_short = all(is_short(a, grid.limit) for a in column)
        limits.append(grid.limit if all_short else 0)
    return [
        [
            a if isinstance(a, str) else Math(show(a, limit, grid.digits))
            for a, limit in zip(row, limits)
        ]
        for row in grid.rows
    ]


def panels(grid: Grid, room: int, measure: Callable[[str], int]) -> Iterator[list[list[str]]]:
    """A wide table in parts that fit the room, each with the labels down its side."""
    labels, *columns = zip(*cells(grid))
    panel, used = [labels], 0
    for column in columns:
        needed = 2 + max(map(measure, column))
        if panel[1:] and max(map(measure, labels)) + used + needed > room:
            yield list(map(list, zip(*panel)))
            panel, used = [labels], 0
        panel, used = [*panel, column], used + needed
    yield list(map(list, zip(*panel)))


def as_text(part: Part) -> str:
    """For a terminal."""
    if isinstance(part, Heading):
        return f"{printable(part.text)}\n{'-' * len(part.text)}\n"
    if isinstance(part, Grid):
        tables = (aligned(panel, left=[0]) for panel in panels(part, 96, width))
        return textwrap.indent("\n".join(tables), "    ")
    return textwrap.fill(printable("".join(part.pieces)), 92, break_on_hyphens=False) + "\n"


def as_markdown(part: Part) -> str:
    """With tables as GitHub writes them."""
    if isinstance(part, Heading):
        return f"## {_escape_markdown(part.text)}\n"
    if isinstance(part, Grid):
        top, *rest = (list(map(_escape_markdown, row)) for row in cells(part))
        rule = [":--" if k in part.left else "--:" for k in range(len(top))]
        return "".join(f"| {' | '.join(row)} |\n" for row in padded([top, rule, *rest], part.left))
    return _escape_markdown("".join(part.pieces)) + "\n"


def _escape_markdown(text: str) -> str:
    text = re.sub(r"([\\`*_\[\]|~$#!])", r"\\\1", printable(text))
    text = re.sub(r"(:(?=//)|(?<=www)\.)", r"\\\1", text)  # in a link, the escapes would show
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def as_html(part: Part) -> str:
    """A fragment, with every label escaped."""
    if isinstance(part, Heading):
        return f"<h2>{html_text(part.text)}</h2>\n"
    if isinstance(part, Prose):
        return f"<p>{''.join(map(_html_piece, part.pieces))}</p>\n"
    rows = ([Cell(_html_piece(a)) for a in row] for row in cells(part))
    return f'<div class="grid">{html_table(rows, labelled=True)}</div>\n'


def _html_piece(piece: str) -> str:
    text = html_text(piece)
    if not isinstance(piece, Math) or re.fullmatch(r"-?\d[-+./ei\d]*", piece):
        return text
    text = re.sub(r"(?<=x)(\(\d+\))", r"<sup>\1</sup>", re.sub(r"_(\w+)", r"<sub>\1</sub>", text))
    return f'<span class="math">{text}</span>'


_STYLE = """
body { font: 17px/1.5 Georgia, serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
h2 { font: bold 1.2em sans-serif; margin-top: 2em; color: #0b4f79 }
svg { max-width: 100%; height: auto }
.math { font-family: "STIX Two Text", "Times New Roman", serif; font-style: italic }
.grid { overflow-x: auto; margin: 1em 0 }
table { border-collapse: collapse; font: 14px sans-serif; font-variant-numeric: tabular-nums }
th, td { padding: 3px 9px; text-align: right; white-space: nowrap }
th .math { font-size: 17px }
th:first-child { text-align: left; border-right: 1px solid #888 }
tr:first-child { border-bottom: 1px solid #888 }
tr:nth-child(even) { background: #f2f6f9 }
"""


def html_page(title: str, body: str) -> str:
    """One file that needs no other."""
    return (
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{html_text(title)}</title>\n<style>{_STYLE}</style>\n</head>\n"
        f"<body>\n{body}</body>\n</html>\n"
    )
