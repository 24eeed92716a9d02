"""A worked explanation as headings, sentences and tables, set as text, Markdown or LaTeX."""

import re
import textwrap
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from ..display import printable
from ..linalg.vectors import Number
from .tables import aligned, padded

DOCUMENT_FORMATS = ("text", "markdown", "latex")
SHORT = 1_000_000  # a fraction is shown as one while its terms stay below this


class Heading(NamedTuple):
    """The title of a section."""

    text: str


class Grid(NamedTuple):
    """A table whose first row and first column are labels. A cell is text or a number."""

    rows: Sequence[Sequence[object]]


Part = Heading | Grid | str


def is_short(value: object) -> bool:
    """Whether the value can be shown exactly."""
    return not isinstance(value, Fraction) or max(abs(value.numerator), value.denominator) < SHORT


def show(value: Number, exactly: bool = True) -> str:
    """A number as a fraction if that is short, and otherwise to six digits.

    >>> show(Fraction(17, 20)), show(Fraction(17, 20) ** 9), show(0.5 - 2j)
    ('17/20', '0.231617', '0.5-2i')
    """
    if isinstance(value, complex):
        imaginary = f"{value.imag:+.6g}i" if round(value.imag, 12) else ""
        return f"{round(value.real, 12) + 0:.6g}{imaginary}"
    if isinstance(value, str | int) or (
        isinstance(value, Fraction) and exactly and is_short(value)
    ):
        return str(value)
    return f"{float(value) + 0:.6g}" if abs(value) < 1e300 else "over 1e300"


def _cells(grid: Grid) -> list[list[str]]:
    """A column is shown in fractions only if all of it can be."""
    exact = [all(map(is_short, column)) for column in zip(*grid.rows)]
    return [[printable(show(*pair)) for pair in zip(row, exact)] for row in grid.rows]


def render(parts: Sequence[Part], output_format: str) -> str:
    """The whole document."""
    write = {"text": _text, "markdown": _markdown, "latex": _latex}[output_format]
    body = "\n".join(map(write, parts))
    return f"{_PREAMBLE}\n{body}\n\\end{{document}}\n" if output_format == "latex" else body


def _text(part: Part) -> str:
    if isinstance(part, Heading):
        return f"{printable(part.text)}\n{'-' * len(part.text)}\n"
    if isinstance(part, Grid):
        return textwrap.indent(aligned(_cells(part), left=[0]), "    ")
    return textwrap.fill(printable(part), 92, break_on_hyphens=False) + "\n"


def _markdown(part: Part) -> str:
    if isinstance(part, Heading):
        return f"## {_escape_markdown(part.text)}\n"
    if isinstance(part, Grid):
        cells = [list(map(_escape_markdown, row)) for row in _cells(part)]
        rule = [":--", *["--:"] * (len(cells[0]) - 1)]
        return "".join(f"| {' | '.join(r)} |\n" for r in padded([cells[0], rule, *cells[1:]], [0]))
    return _escape_markdown(part) + "\n"


def _escape_markdown(text: str) -> str:
    text = re.sub(r"([\\`*_\[\]|~$#!])", r"\\\1", printable(text))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
% Paste from here into a report that loads graphicx. \fitted shrinks a table that is too wide.
\providecommand{\fitted}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
"""

_MATH = {
    "₀": "{}_0", "₁": "{}_1", "₂": "{}_2", "₃": "{}_3", "ᵀ": "{}^T", "²": "{}^2", "−": "-",
    "‖": r"\|", "←": r"\leftarrow", "→": r"\to", "×": r"\times", "≤": r"\le", "≠": r"\ne",
    "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "λ": r"\lambda",
    "π": r"\pi", "σ": r"\sigma", "ω": r"\omega", "Σ": r"\Sigma", "<": "<", ">": ">", "|": "|",
    "\\": r"\backslash", "~": r"\sim", "{": r"\{", "}": r"\}", "§": r"\mathsection",
    "$": r"\mathdollar",
}  # fmt: skip
_LATEX = {char: f"${code}$" for char, code in _MATH.items()}
_LATEX |= {char: "\\" + char for char in "&%#_"} | {"^": r"\^{}", "[": "{[}", "*": "{*}"}
_LATEX |= {"–": "--", '"': "''"}
_PLAIN_LATIN = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčŁłŃńŘřŚśŠšŞşŹźŽž"


def _latex(part: Part) -> str:
    if isinstance(part, Heading):
        return f"\\section*{{{_escape_latex(part.text)}}}\n"
    if isinstance(part, Grid):
        cells = _cells(part)
        rows = [" & ".join(map(_latex_cell, *pair)) + r" \\" for pair in zip(part.rows, cells)]
        begin = r"\fitted{\renewcommand{\arraystretch}{1.3}\begin{tabular}"
        columns = "{l|" + "r" * (len(cells[0]) - 1) + "}"
        return "\n".join([begin + columns, rows[0] + r" \hline", *rows[1:], "\\end{tabular}}\n"])
    return _escape_latex(part) + "\n"


def _latex_cell(value: object, text: str) -> str:
    if isinstance(value, str):
        return _escape_latex(text)
    text = re.sub(r"e([-+]\d+)", lambda power: rf"\times10^{{{int(power[1])}}}", text)
    return "$" + re.sub(r"(\d+)/(\d+)", r"\\frac{\1}{\2}", text) + "$"


def _escape_latex(text: str) -> str:
    """A character that plain pdfLaTeX cannot set is written as its code point."""
    return "".join(
        _LATEX.get(c) or (c if c.isascii() or c in _PLAIN_LATIN else f"(U+{ord(c):04X})")
        for c in printable(text)
    ).replace("$$", " ")
