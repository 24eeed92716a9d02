"""A matrix as text, as Python code, and as a table for a notebook."""

from collections.abc import Callable
from fractions import Fraction

from ..display import html_table
from .vectors import Number, Vector

PRINTED = 20  # rows and columns; a larger matrix prints only its top left corner
LARGEST_DENOMINATOR = 10_000  # of a fraction that we show in place of a float
ROUNDING = 1e-15  # the relative error that such a float may have


def as_text(corner: list[Vector]) -> list[str]:
    """A line for each row."""
    return [f"[ {'  '.join(row)} ]" for row in _in_columns(corner, str)]


def as_code(storage: str, rows: list[Vector]) -> str:
    """The call that makes this matrix."""
    lines = "".join(f"    [{', '.join(row)}],\n" for row in _in_columns(rows, repr))
    return f"{storage}.from_lists([\n{lines}])"


def as_html(corner: list[Vector], columns: int, caption: str) -> str:
    """A table of fractions, with the numbers of the rows and columns."""
    rows = [[i, *map(_as_fraction, row)] for i, row in enumerate(corner)]
    return html_table([["", *range(columns)], *rows], caption, labelled=True)


def _in_columns(rows: list[Vector], spell: Callable[[Number], str]) -> list[list[str]]:
    """The entries as text, each padded to the width of its column."""
    texts = [list(map(spell, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts)]
    return [[text.rjust(width) for text, width in zip(row, widths)] for row in texts]


def _as_fraction(a: Number) -> str:
    """A float is shown as a fraction too, if it is a small one but for rounding."""
    if not isinstance(a, float) or not abs(a) < 1 / ROUNDING:
        return str(a)
    near = Fraction(a).limit_denominator(LARGEST_DENOMINATOR)
    if abs(near - a) <= ROUNDING * abs(a):
        return str(near)
    return f"{a:.6g}"
