r"""Reading a matrix in LaTeX into rows of text. A symbol beside it that we cannot use is an error.

text    = [words] [name "="] "\begin{bmatrix}" rows "\end{bmatrix}" ["^T"] [words]
rows    = entries with "&" between them, and "\\" after each row
entry   = a number  |  "\frac{1}{2}"  |  "\frac12"
"""

import re

from ...errors import quote
from ..rows.table import Row
from ..rows.text import TextFile
from .source import line_at

BEGIN = re.compile(r"\\begin\{(?:[pbBvV]?matrix|smallmatrix|array\}\s*\{[^{}]*)\}")

_END = re.compile(r"\\end\{\w+\}")
_FRAC = re.compile(r"\\[dts]?frac\s*(?:\{([^{}]*)\}|(\d))\s*(?:\{([^{}]*)\}|(\d))")
_IN_A_CELL = re.compile(r"\\(?:hline|displaystyle|[,;! ])|^\s*\[[\d.]+[a-z]{2}\]|[{}$\s]")
_EDGE_OF_FORMULA = (
    r"\$+|\\[\[\]()]|\\(?:begin|end)\{(?:equation|align|gather|\w*math|document)\*?\}"
)
_LAYOUT = (  # brackets, spaces and labels, which cannot change the matrix
    r"\\(?:left|right|[bB]igg?[lr]?|displaystyle|nonumber|q?quad)(?![a-zA-Z])|\\[,;!\\{} ]"
    r"|(?:_|\\label|\\tag)\{[^{}]*\}|[\s&|()\[\]{}.,;]"
)
_AROUND = re.compile(
    rf"(?P<edge>{_EDGE_OF_FORMULA})|(?P<layout>{_LAYOUT})"
    r"|(?P<turn>'|\^\{?(?:T|\\top)\}?)|(?P<word>[^\W\d_]{2,}:?)|(?P<other>\\[a-zA-Z]+|.)"
)


def latex_rows(file: TextFile, text: str, begin: re.Match[str]) -> tuple[list[Row], bool]:
    """The rows, and whether a sign after them says to transpose them."""
    end = _END.search(text, begin.end())
    if not end:
        raise file.error(line_at(text, begin.start()), r"the matrix has no \end; add it")
    after_the_name = text.rfind("=", 0, begin.start()) + 1
    before = list(_AROUND.finditer(text, after_the_name, begin.start()))
    _read_outwards(file, before[::-1], may_turn=False)
    turns = _read_outwards(file, list(_AROUND.finditer(text, end.end())), may_turn=True)
    rows, line = [], line_at(text, begin.end())
    for row in text[begin.end() : end.start()].split("\\\\"):
        cells = [_IN_A_CELL.sub("", _FRAC.sub(r"\1\2/\3\4", cell)) for cell in row.split("&")]
        if any(cells):
            blank_start = row[: len(row) - len(row.lstrip())]
            rows.append(Row(line + blank_start.count("\n"), cells))
        line += row.count("\n")
    return rows, turns % 2 == 1


def _read_outwards(file: TextFile, tokens: list[re.Match[str]], may_turn: bool) -> int:
    """Read the tokens on one side of the matrix, nearest first, and count the transpose signs.

    Words beside the formula get a notice. More mathematics, such as a factor, is an error.
    """
    turns = 0
    for k, token in enumerate(tokens):
        if token.lastgroup == "turn" and may_turn:
            turns += 1
        elif token.lastgroup not in ("layout", "edge"):
            start, end = min(a.start() for a in tokens[k:]), max(a.end() for a in tokens[k:])
            beside, line = token.string[start:end].strip(), line_at(token.string, token.start())
            is_outside = token.lastgroup == "word" or any(a.lastgroup == "edge" for a in tokens[:k])
            if not is_outside or re.search(r"[\d^]", beside):
                raise file.error(
                    line, f"{quote(beside)} stands beside the matrix; keep only the matrix"
                )
            file.notice(line, f"skipped the text {quote(beside)} beside the matrix")
            break
    return turns
