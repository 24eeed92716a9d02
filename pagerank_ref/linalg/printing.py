"""A matrix as text, as Python code, and as a table for a notebook."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any

from ..display import html_table
from .vectors import Number, Vector

PRINTED = 20  # We print at most this many rows and columns, from the top left corner.
LARGEST_DENOMINATOR = 10_000  # We show a float as a fraction only up to this denominator.
ROUNDING = 1e-15  # The float may differ from that fraction by this relative error.


class Printable:
    """How a `Matrix` shows itself."""

    def __str__(self: Any) -> str:
        """The entries in rows and columns.

        >>> from pagerank_ref.linalg import DOK
        >>> print(DOK.from_lists([[0, 0.5], [1, 0.25]]))
        [ 0   0.5 ]
        [ 1  0.25 ]
        """
        lines = [f"[ {'  '.join(row)} ]" for row in _in_columns(_corner(self), str)]
        if max(self.shape) > PRINTED:
            lines.append(f"(the top left corner of a matrix of shape {self.shape})")
        return "\n".join(lines)

    def __repr__(self: Any) -> str:
        """Python code that builds the matrix, if the matrix is small enough to print whole."""
        if max(self.shape) > PRINTED:
            return str(self)
        storage = type(self.like((0, 0), [])).__name__
        if 0 in self.shape:
            return f"{storage}({self.shape}, [])"
        lines = "".join(f"    [{', '.join(row)}],\n" for row in _in_columns(self.to_lists(), repr))
        return f"{storage}.from_lists([\n{lines}])"

    def _repr_html_(self: Any) -> str:
        """A notebook shows a table of fractions, with the numbers of the rows and columns."""
        caption = f"{type(self).__name__} of shape {self.shape}"
        if max(self.shape) > PRINTED:
            caption += ": its top left corner"
        header = ["", *range(min(self.shape[1], PRINTED))]
        rows = [[i, *map(_as_fraction, row)] for i, row in enumerate(_corner(self))]
        return html_table([header, *rows], caption, labelled=True)


def _corner(A: Any) -> list[Vector]:
    """The rows of the part that is printed."""
    rows, columns = (range(min(size, PRINTED)) for size in A.shape)
    return list(A.submatrix(rows, columns).to_lists())


def _in_columns(rows: list[Vector], spell: Callable[[Number], str]) -> list[list[str]]:
    """The entries as text, each padded to the width of its column."""
    texts = [list(map(spell, row)) for row in rows]
    widths = [max(map(len, column)) for column in zip(*texts)]
    return [[text.rjust(width) for text, width in zip(row, widths)] for row in texts]


def _as_fraction(a: Number) -> str:
    """The number as text. A float that is very close to a simple fraction is shown as that."""
    if not isinstance(a, float) or not abs(a) < 1 / ROUNDING:
        return str(a)
    near = Fraction(a).limit_denominator(LARGEST_DENOMINATOR)
    if abs(near - a) <= ROUNDING * abs(a):
        return str(near)
    return f"{a:.6g}"
