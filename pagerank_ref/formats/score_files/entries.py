"""Numbers as a program printed them, and how much the printing may have changed each."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...linalg.vectors import Number


class Entry(NamedTuple):
    """One number as it was printed, and the label beside it if there was one."""

    line: int | None
    label: str | None
    text: str
    value: Number


class Numbers(NamedTuple):
    """The entries of a file. `ranking` is true if the file is a ranking that we wrote."""

    entries: list[Entry]
    ranking: bool = False
    damping: Number | None = None


def printing_errors(entries: Sequence[Entry], least_digits: int = 1) -> list[float]:
    """For each entry, the most that rounding it for print can have changed it.

    Programs drop trailing zeros, so "0.2" beside "0.218304" is taken to have six digits too. The
    file's longest numbers show how many decimals, or how many significant digits, were printed.
    """
    decimals = [Decimal(e.text.replace(",", ".")) if _is_decimal(e) else None for e in entries]
    shapes = [d.as_tuple() for d in decimals if d is not None]
    places = max((-int(shape.exponent) for shape in shapes), default=0)
    if places <= 0:  # whole numbers and fractions are exact
        return [0.0] * len(entries)
    digits = max(least_digits, *(len(shape.digits) for shape in shapes))
    places = max(places, least_digits)
    return [
        0.0
        if d is None
        else 0.5 * 10.0 ** max(-places, d.adjusted() - digits + 1 if d else -places)
        for d in decimals
    ]


def _is_decimal(entry: Entry) -> bool:
    return bool(re.fullmatch(r"[-+]?[\d.,]{1,400}([eE][-+]?\d{1,3})?", entry.text)) and (
        abs(entry.value) < 1e300
    )
