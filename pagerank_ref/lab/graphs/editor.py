"""The text in the lab's editor: reading it with `read_graph`, and writing it after an edit."""

import csv
import io
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from itertools import groupby
from string import ascii_uppercase

from ...display import printable
from ...errors import InputError
from ...formats.detection import foreign_format
from ...formats.either import is_league
from ...formats.graphs import read_graph
from ...formats.matches import read_season
from ...formats.rows.table import Table
from ...formats.rows.text import TextFile
from ...formats.typed.brackets import is_in_brackets
from ...formats.typed.dicts import is_dict
from ...formats.typed.lists import is_list
from ...formats.typed.marks import has_marks
from ...league import Season
from ...league.draws import ignore
from ...league.gem import vote_graph
from ...linalg.vectors import Number
from ...model.graph import Graph
from ...model.links import Node
from ...model.values import exactly

MAX_PAGES = 30

Links = list[tuple[str, str, Number]]

_SIMPLE = re.compile(r"\w[\w.-]*")
_HOW = "write a link as A -> B, and several as A -> B, C"
_HOW_IN_ROWS = (
    "write one link on each line, such as: A B. A league starts with the line "
    "home,away,home_score,away_score"
)
_HOW_IN_ANOTHER_FORM = "keep to the form of this text, or clear it and write links as A -> B, C"
_HOW_IN_A_LEAGUE = "write one match on each line, in the same columns as the others"
_ALONE = re.compile(rf'{_SIMPLE.pattern}|"(?:[^"]|"")+"')
_NO_LINKS = re.compile(r"(\s*from[ ,]to([ ,]weight)?)?\s*")


def require_room(pages: int) -> None:
    """Refuse more pages than the lab can draw and follow."""
    if pages > MAX_PAGES:
        raise InputError(
            f"the lab holds up to {MAX_PAGES} pages, and there are {pages:,}; "
            "remove some, or use the rank command"
        )


@lru_cache(maxsize=8)
def read_source(text: str) -> Graph | Season:
    """The graph or season in the text. We remove command-line flags from any error message."""
    try:
        with _opened(text) as file:
            return _of_text_alone(read_season(file)) if is_league(file) else _read_graph(text)
    except InputError as error:
        cause, *remedies = str(error).split("; ")
        how = _HOW_IN_A_LEAGUE if how_to_add(text) == _HOW_IN_A_LEAGUE else _HOW_IN_ROWS
        remedies = [remedy for remedy in remedies if "--" not in remedy] or [how]
        raise InputError("; ".join([_without_flags(cause), *remedies])) from None


@lru_cache(maxsize=8)
def how_to_add(text: str) -> str:
    """How to write one more link or match in this text."""
    with suppress(InputError), _opened(text) as file:
        if is_league(file):
            return _HOW_IN_A_LEAGUE
        if text.strip() and not has_marks(Table(file)):
            return _HOW_IN_ANOTHER_FORM
    return _HOW


@lru_cache(maxsize=8)
def read_text(text: str) -> Graph:
    """The graph, with its labels as text. A league gives the graph of its votes."""
    source = read_source(text)
    graph = source if isinstance(source, Graph) else vote_graph(source, ignore)
    graph.notices = tuple(map(_without_flags, source.notices))
    return graph


def _opened(text: str) -> TextFile:
    file = TextFile(io.StringIO(text))
    file.name, file.admit = "the text", require_room
    return file


def _without_flags(message: str) -> str:
    return re.sub(r" \([^()]*--[^()]*\)|; [^;]*--[a-z].*|, [^;,]*--[a-z].*", "", message)


def _of_text_alone(season: Season) -> Season:
    require_room(len(season.teams))
    matches = [replace(m, home=str(m.home), away=str(m.away)) for m in season.matches]
    notices = (*season.notices, "a league: each loser links to the winner, by the margin")
    return Season(matches, list(map(str, season.teams)), notices=notices)


def _read_graph(text: str) -> Graph:
    text, pages = _without_lone_pages(text)
    if _NO_LINKS.fullmatch(text):
        if not pages:
            raise InputError("the graph is empty; add a page, or type a link such as: A -> B")
        require_room(len(set(pages)))
        pages.sort(key=_natural)
        return Graph(nodes=pages)
    with _opened(text) as file:
        if known := foreign_format(file):
            raise InputError(f"to open {known.name}, save it as a file and run: lab FILE")
        read = read_graph(file)
    typed = tuple(map(str, read.typed_order))
    pages = [*typed, *sorted({*map(str, read.nodes), *pages} - set(typed), key=_natural)]
    require_room(len(pages))
    links = [(str(s), str(t), weight) for s, t, weight in read.links()]
    graph = Graph(links, nodes=pages, self_links="keep")  # the reader has dropped any others
    graph.notices, graph.typed_order = read.notices, typed
    graph.sources_are, graph.either_way = read.sources_are, read.either_way
    if read.sources_are and not read.either_way:  # otherwise the reader has said so
        graph.notices += (f"a matrix, whose {read.sources_are} are the sources",)
    return graph


def _without_lone_pages(text: str) -> tuple[str, list[str]]:
    """The editor writes a page with no links alone on a line, under the list of links.

    In a file that would be a sign of damage, so we take such lines out for the reader.
    """
    with _opened(text) as file:
        if is_dict(file) or is_list(file) or is_in_brackets(file) or has_marks(Table(file)):
            return text, []
    lines, pages = text.splitlines(), []
    is_under_a_row = False
    for k, line in enumerate(map(str.strip, lines)):
        if not _ALONE.fullmatch(line):
            is_under_a_row = is_under_a_row or line[:1] not in "#%"
        elif is_under_a_row:
            pages += next(csv.reader([line]))
            lines[k] = ""
    return "\n".join([*lines, ""]), pages


def with_sources(text: str, way: str) -> str:
    """If the text is a matrix that can be read in both directions, add the student's choice.

    `way` says whether the "rows" or the "columns" are the sources.
    """
    if way and not _NO_LINKS.fullmatch(text) and read_text(text).either_way:
        return f"{text}\n# the {way} are the sources\n"
    return text


def _natural(label: str) -> tuple[int, str]:
    return len(label) if label.isdecimal() else 1000, label


def text_of_league(season: Season) -> str:
    """The editor's text for a league from elsewhere, with all its matches."""
    label, text = _labels(season.teams, season.names), io.StringIO()
    rows = ((label[m.home], m.home_score, m.away_score, label[m.away]) for m in season.matches)
    header = "home", "home_score", "away_score", "away"
    csv.writer(text, lineterminator="\n").writerows([header, *rows])
    playing = {team for m in season.matches for team in (m.home, m.away)}
    if playing != set(season.teams):  # We list an unplayed match for each team that has none.
        first, second = season.teams[:2]
        other = {team: second if team == first else first for team in season.teams}
        idle = ((label[t], "", "", label[other[t]]) for t in season.teams if t not in playing)
        csv.writer(text, lineterminator="\n").writerows(idle)
    return text.getvalue()


def _labels(nodes: Sequence[Node], names: Mapping[Node, str]) -> dict[Node, str]:
    """The label of each node: its name if all the names differ, and otherwise its id."""
    shown = [printable(names.get(node) or node) for node in nodes]
    return dict(zip(nodes, shown if len(set(shown)) == len(shown) else map(printable, nodes)))


def text_of(graph: Graph) -> str:
    """The editor's text for a graph from elsewhere."""
    label = _labels(graph.nodes, graph.names)
    pages = [label[node] for node in dict.fromkeys([*graph.typed_order, *graph.nodes])]
    links = [(label[s], label[t], a) for s, t, a in graph.links()]
    return _written(pages, links, keeps_order=bool(graph.typed_order))


def edited(text: str, pages: Sequence[str]) -> str:
    """The text after one edit.

    If `pages` is empty, we add a page. If it names one page, we remove that page.
    If it names two, we add the link from the first to the second, or remove it if it is there.
    """
    empty = _NO_LINKS.fullmatch(text)
    labels = [] if empty else list(map(str, (graph := read_text(text)).nodes))
    links: Links = [] if empty else [(str(s), str(t), a) for s, t, a in graph.links()]
    if not set(pages) <= set(labels):
        raise InputError("that page is no longer in the graph; choose another")
    if not pages:
        require_room(len(labels) + 1)
        numbered = bool(labels) and all(map(str.isdecimal, labels))
        names = [*("" if numbered else ascii_uppercase), *map(str, range(1, 99))]
        labels.append(next(name for name in names if name not in map(str.upper, labels)))
    elif len(pages) == 1:
        labels.remove(pages[0])
        links = [link for link in links if pages[0] not in link[:2]]
    elif len(kept := [link for link in links if link[:2] != tuple(pages)]) < len(links):
        links = kept
    else:  # among a matrix's shares, a weight of 1 would outweigh all the others
        shares = [weight for s, _, weight in links if s == pages[0] and graph.sources_are]
        links.append((pages[0], pages[1], max(shares, default=1)))
    return _written(labels, links, keeps_order=not empty and bool(graph.typed_order))


def _written(pages: list[str], links: Links, keeps_order: bool) -> str:
    """The graph as text. We use arrows if we can, and otherwise a list of links or a matrix."""
    if any(source == target for source, target, _ in links):
        return _as_matrix(pages, links, as_shares=True)  # a list of links would lose self-links
    if keeps_order and pages != sorted(pages, key=_natural):
        return _as_matrix(pages, links, as_shares=False)  # a list would lose the pages' order
    width = 3 if any(weight != 1 for _, _, weight in links) else 2
    simple = all(map(_SIMPLE.fullmatch, pages))
    linked = {page for link in links for page in link[:2]}
    links = sorted(links, key=lambda link: pages.index(link[0]))
    lone = [page for page in pages if page not in linked]
    pairs = [(source, target) for source, target, _ in links]
    if simple and width == 2 and _gives_back(arrows := as_arrows(pairs, lone), pages, pairs):
        return arrows
    rows = [*(link[:width] for link in links), *((page,) for page in lone)]

    def cell(value: object) -> str:
        quoted = isinstance(value, str) and not simple
        return '"' + str(value).replace('"', '""') + '"' if quoted else str(value)

    gap = " " if simple else ","
    lines = [("from", "to", "weight")[:width], *(map(cell, row) for row in rows)]
    return "".join(gap.join(line) + "\n" for line in lines)


def _gives_back(text: str, pages: list[str], pairs: list[tuple[str, str]]) -> bool:
    """Whether the text is read as this graph. A page named "none" or "to" can prevent that."""
    try:
        graph = read_text(text)
    except InputError:
        return False
    return set(graph.nodes) == set(pages) and {link[:2] for link in graph.links()} == set(pairs)


def as_arrows(links: Sequence[tuple[str, str]], lone: Sequence[str]) -> str:
    """A line for each source, and one for each page that has no link at all.

    >>> as_arrows([("A", "B"), ("A", "C"), ("B", "A")], ["D"])
    'A -> B, C\\nB -> A\\nD ->\\n'
    """
    lines = []
    for source, own in groupby(links, lambda link: link[0]):
        lines.append(f"{source} -> {', '.join(target for _, target in own)}\n")
    return "".join([*lines, *(f"{page} ->\n" for page in lone)])


def _as_matrix(pages: list[str], links: Links, as_shares: bool) -> str:
    """A row for each page. With `as_shares` it sums to 1, unless the page dangles."""
    weights = {(source, target): exactly(weight) for source, target, weight in links}
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(["from \\ to", *pages])
    for source in pages:
        row = [weights.get((source, target), 0) for target in pages]
        whole = sum(row) if as_shares else 1
        writer.writerow([source, *(weight and weight / whole for weight in row)])
    return text.getvalue()
