"""Pajek (Batagelj and Mrvar, reference manual). Each section starts with a word after a star.

`*Vertices n` gives the pages 1 to n their labels. `*Arcs` go one way and `*Edges` both, each as
"from to weight". `*Arcslist` and `*Edgeslist` give a page and then its neighbours. In a two-mode
network, `*Vertices n k`, a `*Matrix` has a row for each of the first k pages and a column for each
of the others. A project file also has partitions and vectors, each with a `*Vertices` of its own.
"""

import html
import re
from collections.abc import Iterator
from itertools import groupby

from ...errors import quote
from ...model.values import parse_number
from ..rows.numbers import whole
from ..rows.table import numbered_lines
from .network import Network

Line = tuple[int, list[str]]  # its number, and its words

# A label may hold quotes. NetworkX before 3.7 leaves them as they are, and igraph writes &#34; or
# \". NetworkX 3.7 puts a backslash before each quote and each backslash.
_WORD = re.compile(
    r""""((?:[^"]|"[^"]*")*?)"(?!\S)|"([^"]*"?[^"]*)"(?!\S)|"([^"]*)"|'([^']*)'(?!\S)|(\S+)"""
)
_ESCAPE = re.compile(r'&#[0-9]{1,7};|\\(")')
_ALL_ESCAPED = re.compile(r'"(?:[^\\"]|\\[\\"])*"')
_OF_VERTICES = ("partition", "vector", "permutation", "cluster", "hierarchy")


def read_pajek(network: Network) -> None:
    """Add the pages and links."""
    n = first_mode = 0
    previous = ""
    for (line, kind, words), rows in _sections(network):
        if kind == "vertices" and previous not in _OF_VERTICES:
            network.begin(line)
            counts = [whole(word) for word in words[:2]]
            n, first_mode = [count or 0 for count in (*counts, 0, 0)][:2]
            if not counts or counts[0] is None or not 0 <= first_mode <= n:
                raise network.damaged(line, "expected the number of vertices")
            network.draft.declare(line, n)
            network.draft.require_memory(n)
            network.draft.add_nodes(map(str, range(1, n + 1)))
            for row, (number, *rest) in rows:
                label = _ESCAPE.sub(lambda m: m[1] or html.unescape(m[0]), "".join(rest[:1]))
                network.page(row, _page(network, row, number, n), label)
        elif kind in ("arcs", "edges", "arcslist", "edgeslist"):
            for links in rows:
                _add_links(network, links, kind, n)
        elif kind == "matrix":
            _add_matrix(network, line, rows, n, first_mode)
        elif kind not in ("network", "vertices"):
            network.file.notice(line, f"ignored the section {quote('*' + kind)}")
        previous = kind
    network.name_pages_by_labels()


def _sections(network: Network) -> Iterator[tuple[tuple[int, str, list[str]], Iterator[Line]]]:
    """Each section's line, name and further words, with its rows."""

    def rows() -> Iterator[tuple[tuple[int, str, list[str]], Line | None]]:
        section = None
        for line, text in numbered_lines(network.file.blocks):
            words = list(map(_unquoted, _WORD.finditer(text)))
            if text.lstrip().startswith("*"):
                section = line, words[0][1:].lower(), words[1:]
                yield section, None
            elif words and not text.lstrip().startswith(("%", "#")):
                if section is None:
                    raise network.damaged(line, "expected a section, such as *Vertices 4")
                yield section, (line, words)

    for section, group in groupby(rows(), key=lambda pair: pair[0]):
        yield section, (row for _, row in group if row)


def _unquoted(word: re.Match[str]) -> str:
    text = "".join(word.groups(""))
    return re.sub(r"\\(.)", r"\1", text) if _ALL_ESCAPED.fullmatch(word[0]) else text


def _page(network: Network, line: int, text: str, n: int) -> str:
    if (number := whole(text)) is None or not 1 <= number <= n:
        raise network.damaged(line, f"{quote(text)} is not one of the {n:,} vertices")
    return str(number)


def _add_links(network: Network, row: Line, kind: str, n: int) -> None:
    line, words = row
    if words[0].endswith(":"):  # the number of a relation
        words = words[1:]
    if len(words) < (1 if kind.endswith("list") else 2):
        raise network.damaged(line, "a link needs two vertices")
    source, data = _page(network, line, words[0], n), {}
    targets, rest = (words[1:], []) if kind.endswith("list") else (words[1:2], words[2:])
    if rest and not (rest[0][:1].isalpha() and len(rest) > 1) and not rest[0].startswith("["):
        data["weight"], *rest = rest
    data = dict(zip(rest[::2], rest[1::2])) | data  # pairs such as "c Blue"
    pages = (_page(network, line, target, n) for target in targets)
    network.link(line, data, kind.startswith("edges"), source, *pages)


def _add_matrix(network: Network, line: int, rows: Iterator[Line], n: int, first_mode: int) -> None:
    height, width = first_mode or n, n - first_mode
    count = 0
    for row, words in rows:
        for word in words:
            if count < height * width and parse_number(word) != 0:
                i, j = divmod(count, width)
                ends = str(i + 1), str(first_mode + j + 1)
                network.link(row, {"weight": word}, first_mode > 0, *ends)
            count += 1
    if count != height * width:
        raise network.damaged(line, f"the matrix has {count:,} values, not {height:,} x {width:,}")
