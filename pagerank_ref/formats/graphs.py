"""`read_graph`: tell a file's format from its content, and hand it to that format's reader."""

from __future__ import annotations

import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from itertools import filterfalse, islice
from typing import Any

from ..errors import InputError, counted, quote, require_choice, require_count
from ..model.graph import Graph, require_first_id
from ..model.links import LinkList
from .layouts import course, edges, matrix_market, openflights, typed
from .layouts.columns import column_names, is_edge_header
from .layouts.draft import Draft
from .layouts.match_columns import holds_matches, is_match_header
from .names import read_names
from .rows.delimiters import SPACE, rival_delimiter
from .rows.labels import is_torn, list_separator
from .rows.limits import checked_limits
from .rows.table import Table
from .rows.text import Source, TextFile, opened

Reader = Callable[[Draft], None]

READERS: dict[str, Reader] = {
    "snap": edges.read_snap,
    "edges": edges.read_edges,
    "csv": edges.read_edges,
    "tsv": edges.read_edges,
    "course": course.read_course,
    "pairs": course.read_pairs,
    "langville": course.read_langville,
    "mtx": matrix_market.read_matrix_market,
    "adjacency": typed.read_adjacency,
    "matrix": typed.read_matrix,
    "openflights": openflights.read_routes,
}
FOREIGN = ("graphml", "gexf", "gml", "pajek", "dot", "node-link")  # read by NetworkX

_PRINTED = re.compile(r"[\[(][^,\])]*,.*[\])],?")
_ADJACENCY = re.compile(r"\s*[^\s,;]+(:\s|:$|\s+->\s)")
_OPENINGS = {
    "graphml": r"<.*?<?graphml[\s>]",
    "gexf": r"<.*?<?gexf[\s>]",
    "pajek": r"\*(network|vertices)\b",
    "gml": r"((creator|version)\s[^\n]*\s+)*graph\s*\[",
    "dot": r"(strict\s+)?(di)?graph(\s+(\w+|\"[^\"]*\"))?\s*\{",
    "node-link": r"\{\s*\"",
}


def read_graph(
    source: Source | TextFile,
    *,
    input_format: str = "auto",
    nodes: int | None = None,
    self_links: str | None = None,
    repeats: str | None = None,
    undirected: bool = False,
    transpose: bool = False,
    names: Source | None = None,
    airports: Source | None = None,
    columns: str | Sequence[str | int] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    limits: Mapping[str, int] | None = None,
    first_id: int | None = None,
) -> Graph:
    """Read a path, "-" or an open file. What was dropped or assumed is in the graph's `notices`.

    >>> import io
    >>> graph = read_graph(io.StringIO("from;to;weight\\nRosario;La Plata;0,5\\n"))
    >>> list(graph.links())
    [('Rosario', 'La Plata', 0.5)]
    """
    require_choice("--input-format", input_format, ("auto", *READERS, *FOREIGN))
    require_first_id(first_id)
    chosen = column_names(columns, (2, 3), "SOURCE,TARGET or SOURCE,TARGET,WEIGHT")
    with opened(source, encoding, checked_limits(limits)) as file:
        table = Table(file, lambda f: is_edge_header(f, chosen) or is_match_header(f), delimiter)
        draft = Draft(table, chosen, first_id)
        if nodes is not None:
            require_count("--nodes", nodes)
            draft.declare(0, nodes)
        reader = _reader(draft, input_format)
        if chosen and reader not in (edges.read_edges, edges.read_snap):
            raise file.error(None, "--columns applies to edge lists only; leave it out")
        if airports is not None:
            _add_airports(draft, reader, airports, encoding)
        reader(draft)
        draft.check_size(0)
        table.finish()
    if input_format == "auto" and not (chosen or delimiter) and reader is edges.read_snap:
        _require_sound_labels(draft)
    links, labels = draft.link_list()
    try:
        links = _with_declared_pages(draft, links, nodes)
        graph = Graph(
            links,
            self_links=self_links,
            repeats=repeats or draft.repeats,
            undirected=undirected or draft.undirected,
            transpose=transpose,
        )
    except InputError as error:
        raise file.error(None, str(error)) from None
    if names is not None:
        with TextFile(names, encoding, file.limits) as names_file:
            labels |= read_names(names_file, graph.nodes)
        file.notices += names_file.notices
    graph.names = labels
    graph.notices = (*file.notices, *(f"{file.name}: {notice}" for notice in graph.notices))
    return graph


def _with_declared_pages(draft: Draft, links: LinkList, nodes: int | None) -> LinkList:
    """The links among as many pages as the user, or else the file, declares."""
    by_format = draft.pages is not None and draft.numbered
    if by_format and draft.pages:
        links = links.with_page_count(draft.pages, draft.first_id)
    pages = nodes if nodes is not None else None if by_format else draft.pages
    if pages is None:
        return links
    more = links.with_page_count(pages, draft.first_id)
    if pages > len(links.nodes):
        added = islice(filterfalse(set(links.nodes).__contains__, more.nodes), 5)
        count = pages - len(links.nodes)
        shown = ", ".join(map(str, added)) + ", ..." * (count > 5)
        other = " (--first-id 1 numbers the pages from 1)" * more.may_start_at_1
        what = f"added {counted(count, 'page')} that no link mentions"
        draft.file.notice(None, f"{what}: {shown}{other}")
    return more


def _require_sound_labels(draft: Draft) -> None:
    """A guess at the layout that leaves lists, or halves of brackets, as labels was wrong."""
    labels = draft.index
    if "".join(labels).isalnum():
        return
    table = draft.table
    if sum(map(is_torn, labels)) > len(labels) / 3 and not table.header:
        raise draft.file.error(
            None,
            f"labels such as {quote(next(filter(is_torn, labels)))} look cut in two; put each "
            "label in double quotes or, if they are right, use --input-format edges",
        )
    if separator := list_separator(labels):
        lists = {i: label for label, i in labels.items() if separator in label}
        if lists.keys().isdisjoint(draft.sources) or lists.keys().isdisjoint(draft.targets):
            doubt = (
                f"{quote(next(iter(lists.values())))} looks like a list of pages; for lists of "
                "neighbours use --input-format adjacency, and for such labels --input-format edges"
            )
            if not table.header:
                raise draft.file.error(None, doubt)
            draft.file.notice(None, doubt)
    sample = [text for _, text in table.lines]
    if not table.header and (rival := rival_delimiter(sample, table.delimiter)):
        raise draft.file.error(
            None, f"a {rival} could as well separate these fields; say which does with --delimiter"
        )


def foreign_format(table: Table) -> str | None:
    """The format of another tool in which the file opens, if any."""
    text = "\n".join(text[:500] for _, text in table.lines[:50])
    text = re.sub(r"(?s)^(\s|//[^\n]*|/\*.*?\*/)*", "", text)
    return next((name for name, p in _OPENINGS.items() if re.match(p, text, re.I | re.S)), None)


def _reader(draft: Draft, input_format: str) -> Reader:
    if input_format == "auto":
        input_format = foreign_format(draft.table) or "auto"
    if input_format in FOREIGN:
        from .layouts.foreign import read_foreign

        return partial(read_foreign, input_format)
    return _detect(draft) if input_format == "auto" else READERS[input_format]


def _detect(draft: Draft) -> Reader:
    table, file = draft.table, draft.file
    if matrix_market.find_banner(table):
        return matrix_market.read_matrix_market
    if draft.columns:
        return edges.read_snap
    if holds_matches(table):
        command = f"python -m pagerank_ref league {shlex.quote(file.name)}"
        raise file.error(None, f"this is a file of matches, not a graph; run: {command}")
    line, start = table.lines[0] if table.lines else (0, "")
    texts = [text.strip() for _, text in table.lines]
    if start.lower().lstrip().startswith(("<?xml", "<!doctype", "<html", "[{")) or texts[:1] == [
        "["
    ]:
        raise file.error(line, "this XML, HTML or JSON is no graph format we know; export as CSV")
    if _most(texts, _PRINTED.fullmatch):
        raise file.error(
            line,
            "these are Python tuples or lists; write one link a line, as a,b (a matrix needs "
            "--input-format matrix)",
        )
    if _most(texts, _ADJACENCY.match) and table.delimiter != "\t" and not table.header:
        raise file.error(line, "rows such as 'a: b c' or 'a -> b' need --input-format adjacency")
    if _most(table.head, openflights.is_route):
        return openflights.read_routes
    if table.header or any(edges.declares_counts(c) or edges.is_konect(c) for c in table.comments):
        return edges.read_snap
    if _most(table.head, openflights.is_airport):
        raise file.error(None, "these are airports; give the routes, and this file as --airports")
    if course.has_urls(table):
        return course.read_langville
    if course.has_two_count_lines(table):
        return course.read_course
    place, counts = course.first_counts(table)
    under_csv_header = (
        place > 0 and table.delimiter != SPACE and len(table.head[place - 1].fields) == 2
    )
    if (len(counts) == 2 and not under_csv_header) or (course.is_square_size(counts) and not place):
        return course.read_counts_or_link
    if len(counts) == 1 and len(table.head) > place + 1:
        return course.read_count_and_links
    return edges.read_snap


def _most(items: Sequence[Any], test: Callable[[Any], object]) -> bool:
    return sum(bool(test(item)) for item in items) > len(items) / 2


def _add_airports(draft: Draft, reader: Reader, airports: Source, encoding: str | None) -> None:
    if reader is not openflights.read_routes:
        raise draft.file.error(
            None, "--airports goes with OpenFlights routes; to name these pages, use --names"
        )
    with TextFile(airports, encoding, draft.file.limits) as file:
        draft.names = openflights.read_airports(Table(file))
    draft.file.notices += file.notices
