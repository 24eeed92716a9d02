"""A worked explanation as a document that plain pdfLaTeX can set."""

import re

from ..display import printable
from .document import Grid, Heading, Math, Part, panels

ROOM = 105  # digits across the page, in small type

_PREAMBLE = r"""\documentclass{article}
\usepackage[margin=2cm]{geometry}
\usepackage{graphicx}
\setlength{\parindent}{0pt}
\setlength{\parskip}{1ex}
\begin{document}
% Paste from here into a report that loads graphicx. \fitted shrinks a table that is too wide.
\providecommand{\fitted}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}
"""

_SYMBOLS = {
    "₀": "{}_0", "₁": "{}_1", "₂": "{}_2", "₃": "{}_3", "ᵀ": "{}^T", "²": "{}^2", "−": "-",
    "‖": r"\|", "←": r"\leftarrow", "→": r"\to", "×": r"\times", "≤": r"\le", "≠": r"\ne",
    "β": r"\beta", "γ": r"\gamma", "δ": r"\delta", "ε": r"\varepsilon", "λ": r"\lambda",
    "μ": r"\mu", "π": r"\pi", "σ": r"\sigma", "ω": r"\omega", "Σ": r"\Sigma", "″": "{}''",
    "<": "<", ">": ">", "|": "|", "\\": r"\backslash", "~": r"\sim", "{": r"\{", "}": r"\}",
    "§": r"\mathsection", "$": r"\mathdollar",
}  # fmt: skip
_IN_TEXT = {char: f"${code}$" for char, code in _SYMBOLS.items()}
_IN_TEXT |= {char: "\\" + char for char in "&%#_"} | {"^": r"\^{}", "[": "{[}", "*": "{*}"}
_IN_TEXT |= {"–": r"\textendash{}", '"': "''"}
_IN_MATH = {
    ord(char): code.removeprefix("{}") + " " * code[-1].isalpha() for char, code in _SYMBOLS.items()
}
_NOTATION = {
    r"_([A-Z]+)": r"_{\1}",
    r"(?<=x)(\(\d+\)|\*)": r"^{\1}",
    r"(?<=\d)e(-?)\+?0*(\d+)": r"\\times10^{\1\2}",
    r"(\d+)/(\d+)": r"\\frac{\1}{\2}",
}
_PLAIN_LATIN = "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿĆćČčŁłŃńŘřŚśŠšŞşŹźŽž"


def latex_document(body: str) -> str:
    """The whole file."""
    return f"{_PREAMBLE}\n{body}\n\\end{{document}}\n"


def as_latex(part: Part) -> str:
    """A wide table is cut into panels, which stay legible where shrinking it would not."""
    if isinstance(part, Heading):
        return f"\\section*{{{_piece(part.text)}}}\n"
    if isinstance(part, Grid):
        return "\n".join(map(_tabular, panels(part, ROOM, _width)))
    return "".join(map(_piece, part.pieces)).replace("$$", "${}$") + "\n"


def _width(cell: str) -> int:
    """A fraction is as wide as its longer term."""
    return max(map(len, cell.split("/"))) + 1 if isinstance(cell, Math) else len(cell)


def _tabular(cells: list[list[str]]) -> str:
    rows = [" & ".join(map(_piece, row)) + r" \\" for row in cells]
    begin = r"\fitted{\small\renewcommand{\arraystretch}{1.3}\begin{tabular}"
    columns = "{l|" + "r" * (len(cells[0]) - 1) + "}"
    return "\n".join([begin + columns, rows[0] + r" \hline", *rows[1:], "\\end{tabular}}\n"])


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
    if character.isascii() or character in _PLAIN_LATIN:
        return character
    return f"(U+{ord(character):04X})"
