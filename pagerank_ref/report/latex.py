"""A worked explanation as a document that plain pdfLaTeX can set."""

import re
import textwrap
from collections.abc import Collection, Iterator

from ..display import printable
from .document import Grid, Heading, Math, Note, Part, cells, panels

ROOM = 105  # This many digits fit across the page, in small type.
LINES_A_PAGE = 26  # This many lines of a table fit on a page of a plain article, even in 12 pt.
NOTE_WIDTH = 70  # We wrap a note after this many characters.

_FITTED = r"\def\fitted#1{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}"
_SETUP = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}"""
# After \begin{document}, LaTeX defines both \documentclass and \usepackage as the same error.
# So the \ifx below is true exactly when this file is included in another document.
_TABLE_PREAMBLE = rf"""% Compile this file alone, or \input it in a report that loads graphicx.
\ifx\documentclass\usepackage \def\PagerankRefEnd{{}} \else
{_SETUP}
\def\PagerankRefEnd{{\end{{document}}}}
\begin{{document}}
\fi
"""
_PREAMBLE = rf"""{_SETUP}
\setlength{{\parindent}}{{0pt}}
\setlength{{\parskip}}{{1ex}}
\begin{{document}}
% Paste from here into a report that loads graphicx. \fitted shrinks a table that is too wide.
"""

_SYMBOLS = {
    "₀": "{}_0", "₁": "{}_1", "₂": "{}_2", "₃": "{}_3", "ᵀ": "{}^T", "²": "{}^2", "−": "-",
    "‖": r"\|", "←": r"\leftarrow", "→": r"\to", "×": r"\times", "≤": r"\le", "≠": r"\ne",
    "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "λ": r"\lambda",
    "μ": r"\mu", "π": r"\pi", "σ": r"\sigma", "ω": r"\omega", "Σ": r"\Sigma", "″": "{}''",
    "<": "<", ">": ">", "|": "|", "\\": r"\backslash", "~": r"\sim", "{": r"\{", "}": r"\}",
    "∞": r"\infty", "§": r"\mathsection", "$": r"\mathdollar",
}  # fmt: skip
_IN_TEXT = {char: f"${code}$" for char, code in _SYMBOLS.items()}
_IN_TEXT |= {char: "\\" + char for char in "&%#_"} | {"^": r"\^{}", "[": "{[}", "*": "{*}"}
_IN_TEXT |= {"`": "{`}", "–": r"\textendash{}", '"': "''"}
_IN_MATH = {
    ord(char): code.removeprefix("{}") + " " * code[-1].isalpha() for char, code in _SYMBOLS.items()
}
_NOTATION = {
    r"_([A-Z]+)": r"_{\1}",
    r"(?<=x)(\(\d+\)|\*)": r"^{\1}",
    r"(?<=\d)e(-?)\+?0*(\d+)": r"\\times10^{\1\2}",
    r"(\d+)/(\d+)": r"\\frac{\1}{\2}",
}
# Each of these was tried in pdfLaTeX. A few letters exist only in its font encoding T1.
_LATIN = {*map(chr, range(ord("¡"), ord("ž") + 1))} - {*"ĦħĸĿŀŉŦŧ"} | {*"ȘșȚț‘’“”—…€"}
_IN_TEXT |= {char: rf"{{\fontencoding{{T1}}\selectfont {char}}}" for char in "«»„‚ÐðÞþĄąĐđĘęĮįŊŋŲų"}


def latex_document(body: str) -> str:
    """The whole file."""
    return f"{_PREAMBLE}{_FITTED}\n\n{body}\n\\end{{document}}\n"


def latex_table_file(body: str) -> str:
    """A file that compiles alone, and that a report can also take in with `\\input`.

    We define `\\fitted` inside an environment, so a report's own command of that name is safe.
    """
    table = f"\\begin{{flushleft}}\n{_FITTED}\n{body}\\end{{flushleft}}\n"
    return f"{_TABLE_PREAMBLE}{table}\\PagerankRefEnd\n"


def as_latex(part: Part) -> str:
    """The part as LaTeX. We cut a wide table into pieces, since a shrunk table is hard to read."""
    if isinstance(part, Heading):
        return f"\\section*{{{_piece(part.text)}}}\n"
    if isinstance(part, Grid):
        tables = panels(part, ROOM, _width) if part.may_be_cut else [cells(part)]
        return "\n".join(_tabular(page, part.left) for table in tables for page in _pages(table))
    return "".join(map(_piece, part.pieces)).replace("$$", "${}$") + "\n"


def _pages(table: list[list[str]]) -> Iterator[list[list[str]]]:
    """LaTeX does not break a table across pages, so we do. Each piece has the header."""
    header, *rows = table
    page, lines = [header], 0
    for row in rows:
        height = 1 + _lines_of_note(row[-1])
        if page[1:] and lines + height > LINES_A_PAGE:
            yield page
            page, lines = [header], 0
        page.append(row)
        lines += height
    yield page


def _lines_of_note(cell: str) -> int:
    return len(textwrap.wrap(cell, NOTE_WIDTH)) if isinstance(cell, Note) else 0


def _width(cell: str) -> int:
    """The width of a cell. For a fraction, the longer of numerator and denominator decides it."""
    return max(map(len, cell.split("/"))) + 1 if isinstance(cell, Math) else len(cell)


def _tabular(table: list[list[str]], left: Collection[int]) -> str:
    header, *body = table
    if body and isinstance(body[0][-1], Note):  # the notes have no column of their own
        header = header[:-1]
    rows = list(map(_row, [header, *body]))
    first, *others = ("l" if k in left else "r" for k in range(len(header)))
    begin = r"\fitted{\small\renewcommand{\arraystretch}{1.3}\begin{tabular}"
    columns = "{" + first + "|" + "".join(others) + "}"
    return "\n".join([begin + columns, rows[0] + r" \hline", *rows[1:], "\\end{tabular}}\n"])


def _row(row: list[str]) -> str:
    """A note stands under its row's figures. Beside them, it would make the whole table shrink."""
    figures = [_piece(cell) for cell in row if not isinstance(cell, Note)]
    line = " & ".join(figures) + r" \\"
    if _lines_of_note(row[-1]):  # a character takes about half an em
        note = rf"\parbox[t]{{{NOTE_WIDTH / 2}em}}{{\raggedright\slshape {_piece(row[-1])}\strut}}"
        line += rf" & \multicolumn{{{len(figures) - 1}}}{{l}}{{{note}}} \\"
    return line


def _piece(text: str) -> str:
    """In text, a character that plain pdfLaTeX cannot set is written as its code point."""
    if isinstance(text, Math):
        formula = text.translate(_IN_MATH)
        for pattern, code in _NOTATION.items():
            formula = re.sub(pattern, code, formula)
        return f"${formula}$"
    spelt = "".join(map(_in_text, printable(text)))
    return spelt.replace("$$", " ").replace("--", "-{}-")


def _in_text(character: str) -> str:
    """Its LaTeX, or its code point if LaTeX may have no such letter."""
    if character in _IN_TEXT:
        return _IN_TEXT[character]
    if character.isascii() or character in _LATIN:
        return character
    return f"(U+{ord(character):04X})"
