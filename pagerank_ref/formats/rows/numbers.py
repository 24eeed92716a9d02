"""The number in a field. A comma may mark decimals or thousands, so we look at the file."""

import re
from collections.abc import Iterable

from ...linalg.vectors import Number
from ...model.values import exactly, parse_number, weight_fault
from .text import TextFile

_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}([.,])\d{3}")
_WHOLE = re.compile(r"([-+]?\d{1,100})(?:[.,]0+)?", re.A)


def whole(text: str) -> int | None:
    """The whole number that the text spells, or None. A spreadsheet's "3.0" is 3."""
    match = _WHOLE.fullmatch(text)
    return int(match[1]) if match and not _THOUSANDS.fullmatch(text) else None


def typed_number(text: str) -> Number | None:
    """A number, or a quotient such as 1./4, as it is written in a program.

    >>> typed_number("1./4"), typed_number("0.85/2"), typed_number("1/0")
    (Fraction(1, 4), Fraction(17, 40), None)
    """
    if text.count("/") != 1:
        return parse_number(text)
    top, bottom = map(parse_number, text.split("/"))
    if top is None or not bottom or weight_fault(abs(top)) or weight_fault(abs(bottom)):
        return None
    return exactly(top) / exactly(bottom)


class NumberReader:
    """Reads the numbers of one file. `sample` is the fields of its first rows."""

    def __init__(self, file: TextFile, delimiter: str, sample: Iterable[str]) -> None:
        self.file, self.delimiter = file, delimiter
        fields = {field for field in sample if not field.isdigit()}
        clear = [f for f in fields if not _THOUSANDS.fullmatch(f) and parse_number(f) is not None]
        # A number such as 0,5 can only be using the comma as its decimal mark.
        self._decimal_marks = {mark for mark in ".," for field in clear if mark in field}

    def number(self, line: int, text: str) -> Number | None:
        """The number, or None. "1,234" is refused unless the file shows what its comma means."""
        if match := _THOUSANDS.fullmatch(text):
            usual = "," if self.delimiter == ";" and match[1] == "," else "."
            if match[1] not in (self._decimal_marks or {usual}):
                raise self.file.error(
                    line,
                    f"the {match[1]!r} in {text!r} may mark decimals or thousands; "
                    "write numbers with one decimal mark and no thousands separator",
                )
            if not self._decimal_marks and self.delimiter == ";":
                self._decimal_marks.add(match[1])
                self.file.notice(line, f"took the {match[1]!r} in {text} as a decimal mark")
        return parse_number(text)

    def weight(self, line: int, text: str) -> Number:
        """The weight: a finite number, zero or more."""
        number = self.number(line, text)
        if fault := weight_fault(text if number is None else number):
            raise self.file.error(line, fault)
        return number
