"""Finding a value in text copied from a program. Comments, imports and "name =" may come first."""

import re

from ...model.values import MAX_DIGITS
from ..rows.table import FENCE, is_comment
from ..rows.text import TextFile, whole_text

DEEPEST = 200  # Brackets may be nested at most this deep, as in Python's own parser.
TOO_DEEP = f"this is nested more than {DEEPEST} deep; take out the brackets that are not needed"
STRING = r"""'(?:[^'\\\n]|\\.)*'|"(?:[^"\\\n]|\\.)*\""""

_IMPORT = re.compile(r"\s*(import [\w.]+( as \w+)?|from [\w.]+ import [\w*, ]+)\s*")
_ASSIGNMENT = re.compile(r"\s*(?:(?:const|let|var) )?[^\W\d][\w.']* *= *")
_BRACKET = re.compile(rf"{STRING}|[\[\]{{}}()]")
_MANY_DIGITS = re.compile(rf"/?(?<!\d)\d{{{MAX_DIGITS + 1},}}/?")


def opening_text(file: TextFile) -> str:
    """The start of the file. This does not use up the text, so a reader can still read it."""
    return whole_text(file.start[:2])


def without_preamble(text: str) -> tuple[str, bool]:
    """The text from where its value starts, and whether the value is given a name.

    Each line keeps its line number.

    >>> without_preamble("import numpy as np\\nA = np.eye(2)")
    ('\\nnp.eye(2)', True)
    """
    lines = FENCE.sub("", text).split("\n")
    for k, line in enumerate(lines):
        if line.strip() and not is_comment(line) and not _IMPORT.fullmatch(line):
            assignment = _ASSIGNMENT.match(line)
            if assignment:
                lines[k] = line[assignment.end() :]
            return "\n" * k + "\n".join(lines[k:]).lstrip(" \t"), bool(assignment)
    return "", False


def end_of_value(text: str) -> int | None:
    """The place just after the bracket that closes the first one. None if it is never closed.

    >>> end_of_value("[[1], ']'] x")
    10
    """
    depth = 0
    for token in _BRACKET.finditer(text):
        if token[0] in "[{(":
            depth += 1
        elif token[0] in "]})":
            depth -= 1
            if depth == 0:
                return token.end()
    return None


def is_one_value(text: str, is_named: bool) -> bool:
    """Whether the text is a Python or JSON value, and not an edge list with brackets in its labels.

    In an edge list, a label such as {a:1} is followed by another label on the same line.
    """
    end = end_of_value(text)
    return is_named or end is None or not text[end:].partition("\n")[0].strip(" \t;,}")


def require_limits(file: TextFile, text: str) -> None:
    """Refuse a number or a nesting that would take very long to read."""
    for digits in _MANY_DIGITS.finditer(text):
        if "/" not in digits[0]:  # our own exact scores may be longer
            cause = f"a number has more than {MAX_DIGITS:,} digits"
            raise file.error(line_at(text, digits.start()), f"{cause}; round it")
    if text.count("[") + text.count("{") <= DEEPEST:
        return
    depths = [0]  # for each open bracket, how deep the closed ones inside it go
    for token in _BRACKET.finditer(text):
        if token[0] in "[{":
            depths.append(0)
        elif token[0] in "]}" and depths[1:]:
            depth = depths.pop() + 1
            depths[-1] = max(depths[-1], depth)
            if depth > DEEPEST:
                raise file.error(line_at(text, token.start()), TOO_DEEP)


def line_at(text: str, place: int) -> int:
    """The number of the line on which this character stands."""
    return text.count("\n", 0, place) + 1
