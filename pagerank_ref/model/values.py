"""Check the numbers that the user gives, and convert them to Fractions or floats."""

import math
import numbers
import re
from decimal import ROUND_CEILING, ROUND_FLOOR, Context, Decimal
from fractions import Fraction

from ..errors import InputError, quote
from ..linalg.vectors import Number

_DECIMAL = re.compile(
    r"[+-]?(\d+(?:\.\d*)?|\.\d+)([eE][+-]?\d+)?|[+-]?(nan|inf|infinity)", re.I | re.A
)
_WHOLE_OR_RATIO = re.compile(r"([+-]?\d{1,4000})(?:/(0*[1-9]\d{0,4000}))?", re.A)

MAX_DIGITS = 4000  # Python refuses to read an int with many more digits than this.
FLOAT_DIGITS = 15  # A float keeps all the digits of a decimal that has at most this many.
TINY, HUGE = 1e-100, 1e100  # sums and quotients of weights between these fit in a float
# We ignore an imaginary part up to this size. It is about 100 rounding errors of a score near 1.
IMAGINARY_ROUNDING = 1e-14
TOLERANCES = 1e-300, 1e300  # A tolerance may be nearly any positive float.


class LongDecimal(float):
    """A decimal with more digits than a float holds. It keeps them all, for exact runs."""

    __slots__ = ("text",)
    text: str

    def __repr__(self) -> str:
        return self.text


def parse_number(text: str) -> Number | None:
    """The int, Fraction or float that the text spells, or None. A comma is a decimal mark.

    >>> [parse_number(text) for text in ("3", "17/20", "0,85", "1e-3", "three")]
    [3, Fraction(17, 20), 0.85, 0.001, None]
    """
    text = text.strip().replace("−", "-").replace(",", ".")
    if match := _WHOLE_OR_RATIO.fullmatch(text):
        if match[2]:
            return Fraction(int(match[1]), int(match[2]))
        return int(match[1])
    if not (match := _DECIMAL.fullmatch(text)):
        return None
    value = float(text)
    if value == 0:
        is_zero = not match[1].strip("0.")  # 1e-400 is not zero, but it becomes the float 0.0
        return value if is_zero else None
    if len(text) <= FLOAT_DIGITS or math.isinf(value) or Decimal(text) == Decimal(repr(value)):
        return value
    long = LongDecimal(value)
    long.text = text
    return long


def as_number(value: object) -> Number | None:
    """Any kind of real number as an int, Fraction or float; None for anything else."""
    if type(value) in (int, float, Fraction, LongDecimal):
        return value
    if isinstance(value, numbers.Integral):
        return int(value)
    dtype = getattr(value, "dtype", None)
    if getattr(dtype, "kind", "") == "b" and getattr(value, "shape", None) == ():
        return 1 if value else 0  # NumPy's boolean
    if isinstance(value, Decimal):
        return Fraction(value) if value.is_finite() else math.nan
    return float(value) if isinstance(value, numbers.Real) else None


def as_score(value: object) -> Number | None:
    """Like `as_number`, but we also accept a complex number with a tiny imaginary part.

    An eigen-solver gives its scores as complex numbers.
    """
    if isinstance(value, numbers.Complex) and not isinstance(value, numbers.Real):
        z = complex(value)
        return z.real if abs(z.imag) <= IMAGINARY_ROUNDING else None
    return as_number(value)


def exactly(value: Number) -> Fraction:
    """The fraction that a number stands for. A float stands for the decimal it prints as.

    >>> exactly(0.85)
    Fraction(17, 20)
    """
    if not isinstance(value, float):
        return Fraction(value)
    if len(text := repr(value)) > MAX_DIGITS:
        raise InputError(f"{quote(value)} has over {MAX_DIGITS:,} digits; round it")
    return Fraction(text)


def weight_fault(value: object) -> str | None:
    """Why this cannot be a weight, or None if it can."""
    number = as_number(value)
    if number is None:
        cause = "is not a number"
    elif number != number:
        cause = "is NaN"
    elif number in (math.inf, -math.inf):
        cause = "is infinite"
    elif number < 0:
        cause = "is negative"
    else:
        return None
    return f"the weight {quote(value)} {cause}; a weight is a finite number, zero or more"


def checked_damping(value: object) -> Number:
    """The damping as a number from 0 to 1."""
    number = parse_number(value) if isinstance(value, str) else as_number(value)
    if number is None or not 0 <= number <= 1:
        raise InputError(
            f"the damping must be a number from 0 to 1, such as 0.85 or 17/20, not {quote(value)}"
        )
    return number


def checked_tolerance(value: object) -> float:
    """The tolerance as a positive float."""
    number = parse_number(value) if isinstance(value, str) else as_number(value)
    if number is None or not min(TOLERANCES) <= number <= max(TOLERANCES):
        raise InputError(
            f"the tolerance must be a positive number, such as 1e-10, not {quote(value)}"
        )
    return float(number)


def in_float_range(weights: list[Number]) -> bool:
    """Whether floats can add and divide these weights with no overflow or underflow."""
    try:
        positive = list(map(float, filter(None, weights)))
    except OverflowError:
        return False
    return not positive or (min(positive) > TINY and max(positive) < HUGE)


def rounded_up(bound: float) -> str:
    """An upper bound to two digits, never smaller than the bound itself.

    >>> rounded_up(8.11e-11), rounded_up(0.0), rounded_down(8.19e-11)
    ('8.2e-11', '0', '8.1e-11')
    """
    return _two_digits(bound, ROUND_CEILING)


def rounded_down(bound: float) -> str:
    """A lower bound to two digits, never larger than the bound itself."""
    return _two_digits(bound, ROUND_FLOOR)


def _two_digits(value: float, rounding: str) -> str:
    if value == 0:
        return "0"
    rounded = Context(prec=2, rounding=rounding).create_decimal(repr(value))
    return f"{float(rounded):.1e}"
