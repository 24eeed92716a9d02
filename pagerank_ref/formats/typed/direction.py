"""Whether the sources of a matrix are rows, as in some books, or columns, as in our notes."""

import re
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ...linalg.vectors import Number
from ...model.values import exactly

ROWS, COLUMNS = "rows", "columns"
# A sum counts as 1 if it is this close to 1. Books print two decimals, and six times 0.17 is 1.02.
ROUNDING = Fraction(3, 100)

# A comment, or the top left cell of a table, may say which are the sources. In that cell, the first
# word is for the rows and the second for the columns, so "from/to" makes the rows the sources.
_SAID = {
    ROWS: re.compile(r"\brows are (the )?sources|\bfrom ?[\\/] ?to\b", re.I),
    COLUMNS: re.compile(r"\bcolumns are (the )?sources|\bto ?[\\/] ?from\b", re.I),
}


class Sums(NamedTuple):
    """The sums of the rows of a matrix, or of its columns."""

    totals: list[Fraction]

    @property
    def gap(self) -> Fraction:
        """The largest distance of a sum from 1. We skip sums of 0, as a dangling page has."""
        return max((abs(total - 1) for total in self.totals if total), default=Fraction(0))

    @property
    def wrong(self) -> list[int]:
        """The places of the sums that are neither 1 nor 0."""
        return [k for k, total in enumerate(self.totals) if total and abs(total - 1) > ROUNDING]


def sums_of(matrix: Sequence[Sequence[Number]]) -> dict[str, Sums]:
    """The sums in both directions."""
    return {
        way: Sums([sum(map(exactly, filter(None, line)), Fraction(0)) for line in lines])
        for way, lines in ((ROWS, matrix), (COLUMNS, list(zip(*matrix))))
    }


def way_said(text: str) -> str | None:
    """ROWS or COLUMNS, if the text says in words which are the sources.

    >>> way_said("# the columns are the sources"), way_said("from/to,A,B"), way_said("0 1")
    ('columns', 'rows', None)
    """
    return next((way for way, words in _SAID.items() if words.search(text)), None)


def way_by_sums(sums: dict[str, Sums]) -> str | None:
    """ROWS or COLUMNS, whichever all sum to about 1 (or to 0). None if neither do.

    If both do, we take those whose sums are closer to 1. A tie gives None.
    """
    for way, other in ((ROWS, COLUMNS), (COLUMNS, ROWS)):
        if not sums[way].wrong and sums[way].gap < sums[other].gap:
            return way
    return None


def way_but_for_a_slip(sums: dict[str, Sums]) -> str | None:
    """The direction with exactly one wrong sum, if the other direction has more wrong sums."""
    for way, other in ((ROWS, COLUMNS), (COLUMNS, ROWS)):
        if len(sums[way].wrong) == 1 < len(sums[other].wrong):
            return way
    return None
