"""Numbers that remember how they were computed. The listings run on them as on any number."""

import operator
from collections.abc import Callable, Iterator
from fractions import Fraction
from typing import Any

from ...linalg.vectors import Number
from ...report.document import show

# A *working* is a formula with its values put in.
DEEPEST = 4  # We show at most this many nested levels of it. A deeper part is shown as its value.
LONGEST = 80  # If it has more characters than this, we show fewer levels.

_SUMS = ("+", "−")


def _arithmetic(sign: str, compute: Callable[[Any, Any], Any], swap: bool = False) -> Any:
    def method(self: "Term", other: Any) -> Any:
        if not isinstance(other, Term) and not hasattr(other, "real"):
            return NotImplemented  # a matrix or a list
        if sign == "+" and type(other) is int and other == 0:
            return self  # `sum` starts from this zero
        left, right = self, other if isinstance(other, Term) else Term(other)
        if swap:
            left, right = right, left
        return Term(compute(left.value, right.value), sign, (left, right))

    return method


def _divide(a: Number, b: Number) -> Number:
    return Fraction(a, b) if isinstance(a, int) and isinstance(b, int) else a / b


def _comparison(compare: Callable[[Any, Any], bool]) -> Any:
    return lambda self, other: compare(self.value, getattr(other, "value", other))


class Term:
    """A value. If it has `parts`, it came from them by the operation `sign`.

    >>> b, m = Term(Fraction(7, 6)), Term(Fraction(-4, 43))
    >>> (b - m * Fraction(35, 24)).working()
    '7/6 − (−4/43)(35/24)'
    """

    def __init__(self, value: Number, sign: str = "", parts: tuple["Term", ...] = ()) -> None:
        self.value, self.sign, self.parts = value, sign, parts

    __add__, __radd__ = _arithmetic("+", operator.add), _arithmetic("+", operator.add, True)
    __sub__, __rsub__ = _arithmetic("−", operator.sub), _arithmetic("−", operator.sub, True)
    __mul__, __rmul__ = _arithmetic("×", operator.mul), _arithmetic("×", operator.mul, True)
    __truediv__ = _arithmetic("/", _divide)
    __rtruediv__ = _arithmetic("/", _divide, True)
    __pow__ = _arithmetic("^", operator.pow)
    __eq__ = _comparison(operator.eq)
    __lt__, __le__ = _comparison(operator.lt), _comparison(operator.le)
    __gt__, __ge__ = _comparison(operator.gt), _comparison(operator.ge)

    def __neg__(self) -> Any:
        return -1 * self

    def __abs__(self) -> "Term":
        if self.sign != "−" and self.value == abs(self.value):
            return self
        return Term(abs(self.value), "||", (self,))

    def __hash__(self) -> int:
        return hash(self.value)

    def __bool__(self) -> bool:
        return bool(self.value)

    def __float__(self) -> float:
        return float(self.value)

    def __index__(self) -> int:
        return operator.index(self.value)

    def inputs(self) -> Iterator[Number]:
        """The values that it was computed from."""
        if not self.parts:
            yield self.value
        for part in self.parts:
            yield from part.inputs()

    def working(self) -> str:
        """The formula with its values put in, in as much detail as fits on a line."""
        texts = [self._text(levels) for levels in range(DEEPEST, 0, -1)]
        return next((text for text in texts if len(text) <= LONGEST), texts[-1])

    def _text(self, levels: int) -> str:
        if levels == 0 or not self.parts:
            return as_text(self.value)
        if self.sign == "||":
            return f"|{self.parts[0]._text(levels)}|"
        left, right = self.parts
        second = right._text(levels - 1)
        if self.sign in _SUMS:
            first = left._text(levels if left.sign in _SUMS else levels - 1)  # a sum is one level
            is_a_sum = right.sign in _SUMS and levels > 1
            if second.startswith("−") or is_a_sum:
                second = f"({second})"
            return f"{first} {self.sign} {second}"
        first = left._text(levels - 1)
        if self.sign == "×":
            return f"({first})({second})"
        if self.sign == "^":
            return f"({first})²" if second == "2" else f"({first})^{second}"
        return f"{_enclosed(first)} / {_enclosed(second)}"


def as_text(value: Number) -> str:
    """A number as text, with a true minus sign (−) in place of a leading hyphen."""
    text = show(value)
    return "−" + text[1:] if text.startswith("-") else text


def _enclosed(text: str) -> str:
    return text if text.replace(".", "").isdecimal() else f"({text})"
