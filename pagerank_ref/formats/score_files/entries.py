"""Numbers as a program printed them, and how much the printing may have changed each."""

import math
import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...linalg.vectors import Number
from ...model.values import parse_number

HUGE = 1e300  # We treat a larger number as infinite. The largest float is about 1.8e308.

_DECIMAL = re.compile(r"[-+]?[\d.,]{1,400}([eE][-+]?\d{1,3})?")
_TINY = re.compile(r"[-+]?(\d+([.,]\d*)?|[.,]\d+)[eE]-\d+")


class Entry(NamedTuple):
    """One number as it was printed, and the label beside it if there was one."""

    line: int | None
    label: str | None
    text: str
    value: Number


class Numbers(NamedTuple):
    """The entries of a file. `ranking` is true if it has a column `rank`, as our rankings do."""

    entries: list[Entry]
    ranking: bool = False
    damping: Number | None = None
    has_others: bool = False  # the file has further columns, which may be scores too


def cell(line: int | None, text: str) -> Entry:
    """The text with its value, which is None if it is not a number. 34.5% is 0.345."""
    if text.endswith("%") and parse_number(text[:-1] + "e-2") is not None:
        text = text[:-1] + "e-2"
    value = parse_number(text)
    if value is None and text in ("NA", "None", "null"):
        value = math.nan
    elif value is None and _TINY.fullmatch(text):
        value = 0.0  # 1e-400 is too small for a float
    elif value is not None and abs(value) > HUGE:
        value = math.inf if value > 0 else -math.inf
    return Entry(line, None, text, value)


def is_whole(entry: Entry) -> bool:
    """Whether it is printed as a count or an id would be."""
    return entry.text.removeprefix("-").isdecimal()


def printing_errors(entries: Sequence[Entry], least_digits: int = 1) -> list[float]:
    """For each entry, the most that rounding it for print can have changed it.

    Programs drop trailing zeros, so "0.2" beside "0.218304" is taken to have six digits too. The
    file's longest numbers show how many decimals, or how many significant digits, were printed.
    """
    printed = list(map(_as_decimal, entries))
    shapes = [number.as_tuple() for number in printed if number is not None]
    places = max((-int(shape.exponent) for shape in shapes), default=0)
    if places <= 0:  # whole numbers and fractions are exact
        return [0.0] * len(entries)
    digits = max(least_digits, *(len(shape.digits) for shape in shapes))
    return [_rounding(number, max(places, least_digits), digits) for number in printed]


def _rounding(number: Decimal | None, places: int, digits: int) -> float:
    """The largest error of rounding the number to `places` decimals or `digits` significant digits.

    It is half a unit of the last digit that is kept.
    """
    if number is None:
        return 0.0
    power = -places
    if number != 0:
        power = max(power, number.adjusted() + 1 - digits)
    return 0.5 * 10.0**power


def _as_decimal(entry: Entry) -> Decimal | None:
    """The number with its digits. None for a fraction, for NaN, and beyond the range of floats."""
    if _DECIMAL.fullmatch(entry.text) and abs(entry.value) < HUGE:
        return Decimal(entry.text.replace(",", "."))
    return None
