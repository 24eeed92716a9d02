"""Reading a matrix in brackets into rows of text. A token that fits no rule below is an error.

    text    = [name "="] value
    value   = (rows  |  function "(" value ["," dtype] ")")  [".T"  |  "'"]
    rows    = "[" entries, with ";" or a line end after each row "]"      MATLAB
            | "[" "[" entries "]" ... "]"                                 NumPy
    entry   = a number  |  "1/2"  |  "Fraction(1, 2)"

The only functions allowed are `transpose` and those that just make a matrix, such as np.array.
"""

import re
from collections import deque

from ...errors import InputError, quote
from ..rows.table import Row
from ..rows.text import TextFile
from .latex import BEGIN, latex_rows
from .source import DEEPEST, end_of_value, line_at, opening_text, require_limits, without_preamble

_COMMENT = re.compile(r"[#%].*")
_OPENING = re.compile(r"\s*(?:[\w.]+\(\s*)*(?=\[[\[\s]*(?:[-+.\d]|\w+\())")
_TWO_NUMBERS = r"\s*[\d./]+[ ,]+[\d./]"
_AFTER_A_FACTOR = re.compile(
    rf"[-+*/()\w\s.]*\[(?:\s*\[{_TWO_NUMBERS}|{_TWO_NUMBERS}[\d./, ]*[;\n])"
)
_ONLY_AN_ENDING = re.compile(r"(?:,\s*(?:dtype\s*=\s*)?[\w.]+)?[\s)]*(?:\.T|\.?'|\^\S+)?[\s);,]*")

_MAKES_A_MATRIX = re.compile(
    r"\w*(array|matrix|tensor)|mat|constant|dataframe|digraph|sparse|full|sym|double|single"
    r"|logical|(float|u?int)\d*",
    re.I,
)
_TOKEN = re.compile(
    r"""(?P<fraction>(?i:fr\w*|rational|mpq|[fqr])\(\ *(\d+)\ *,\ *(\d+)\ *\))
    |(?P<call>[\w.]+\((?=\s*(?:\[|[\w.]+\(\s*[\[a-zA-Z])))
    |(?P<dtype>,\s*(?:dtype\s*=\s*)?[a-zA-Z][\w.]*\s*(?=\)))
    |(?P<turn>\.T\b|\.?'|\^\{?(?:T|\\top)\}?)
    |(?P<space>\.\.\.\ *\n|[^\S\n]|,)
    |(?P<sign>[\[\];\n)])
    |(?P<entry>[^\s,;\[\]/]*(?:/\ *[^\s,;\[\]]*|[^\s,;\[\]](?:\ +/\ *[^\s,;\[\]]*)?))""",
    re.X,
)


def is_in_brackets(file: TextFile) -> bool:
    """Whether the file is one matrix, in brackets or in LaTeX.

    An edge list may start with a label such as [1], but then another label follows.
    """
    text, is_named = without_preamble(opening_text(file))
    if "[" not in text and "\\begin" not in text:
        return False
    text = _COMMENT.sub("", text)
    opening = _OPENING.match(text)
    if BEGIN.search(text) or _AFTER_A_FACTOR.match(text):
        return True
    if not opening:
        return False
    end = end_of_value(text[opening.end() :])
    return is_named or end is None or bool(_ONLY_AN_ENDING.fullmatch(text, opening.end() + end))


def bracketed_rows(file: TextFile, text: str) -> tuple[list[Row], bool]:
    """The rows, and whether the text says to transpose them."""
    text = _COMMENT.sub("", without_preamble(text)[0])
    require_limits(file, text)
    if begin := BEGIN.search(text):
        return latex_rows(file, text, begin)
    parser = _Parser(file, text)
    rows = parser.value(depth=0)
    parser.skip("\n", ";")
    if parser.tokens:
        raise parser.refusal()
    return rows, parser.turns % 2 == 1


class _Parser:
    """Each method reads one rule of the grammar from the start of `tokens`."""

    def __init__(self, file: TextFile, text: str) -> None:
        self.file, self.text = file, text
        self.tokens = deque(a for a in _TOKEN.finditer(text) if a.lastgroup != "space")
        self.turns = 0

    def is_at(self, kind_or_sign: str) -> bool:
        if not self.tokens:
            return False
        token = self.tokens[0]
        return kind_or_sign == (token[0] if token.lastgroup == "sign" else token.lastgroup)

    def skip(self, *kinds_or_signs: str) -> None:
        while any(map(self.is_at, kinds_or_signs)):
            self.tokens.popleft()

    def refusal(self) -> InputError:
        """The error to raise when the grammar does not allow the next token here."""
        start = self.tokens[0].start() if self.tokens else len(self.text)
        beside = re.split(r"[\[\n]", self.text[start:])[0].strip() or "["
        cause = f"{quote(beside)} stands beside the matrix"
        return self.file.error(line_at(self.text, start), f"{cause}; keep only the matrix")

    def value(self, depth: int) -> list[Row]:
        self.skip("\n")
        if self.is_at("call") and depth < DEEPEST:
            function = self.tokens[0][0].rstrip("(").rpartition(".")[2]
            if function == "transpose":
                self.turns += 1
            elif not _MAKES_A_MATRIX.fullmatch(function):
                raise self.refusal()
            call = self.tokens.popleft()
            rows = self.value(depth + 1)
            self.skip("dtype", "\n")
            if not self.tokens:
                raise self.never_closed(call, "(")
            if not self.is_at(")"):
                raise self.refusal()
            self.tokens.popleft()
        elif self.is_at("["):
            rows = self.rows()
        else:
            raise self.refusal()
        while self.is_at("turn"):
            self.tokens.popleft()
            self.turns += 1
        return rows

    def rows(self) -> list[Row]:
        """A row ends at a bracket or a semicolon. In MATLAB it ends with its line too."""
        opening = self.tokens.popleft()
        line, place = line_at(self.text, opening.start()), opening.start()
        rows: list[Row] = []
        depth, is_new_row = 1, True
        while depth:
            if not self.tokens:
                raise self.never_closed(opening, "[")
            token = self.tokens.popleft()
            line, place = line + self.text.count("\n", place, token.start()), token.start()
            if token[0] in ("[", "]", ";", "\n"):
                depth += {"[": 1, "]": -1}.get(token[0], 0)
                is_new_row = is_new_row or token[0] != "\n" or depth == 1
                continue
            if is_new_row:
                rows.append(Row(line, []))
                is_new_row = False
            is_a_call = token.lastgroup == "fraction"
            rows[-1].fields.append(
                f"{token[2]}/{token[3]}" if is_a_call else token[0].replace(" ", "")
            )
        return rows

    def never_closed(self, opening: re.Match[str], bracket: str) -> InputError:
        line = line_at(self.text, opening.start())
        return self.file.error(line, f"a bracket {bracket} is never closed; close it")
