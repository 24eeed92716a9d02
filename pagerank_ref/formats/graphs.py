"""`read_graph`: tell a file's format from its content, and hand it to that format's reader."""

from __future__ import annotations

import re
import shlex
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from ..errors import InputError, counted, quote, require_choice, require_count
from ..model.graph import Graph
from .layouts import course, edges, matrix_market, openflights, typed
from .layouts.columns import is_edge_header
from .layouts.draft import Draft
from .layouts.match_columns import holds_matches, is_match_header
from .names import read_names
from .rows.delimiters import SPACE
from .rows.limits import checked_limits
from .rows.table import Table
from .rows.text import Source, TextFile

Reader = Callable[[Draft], None]

READERS: dict[str, Reader] = {
    "snap": edges.read_snap,
    "edges": edges.read_edges,
    "csv": edges.read_edges,
    "tsv": edges.read_edges,
    "course": course.read_course,
    "langville": course.read_langville,
    "mtx": matrix_market.read_matrix_market,
    "adjacency": typed.read_adjacency,
    "matrix": typed.read_matrix,
    "openflights": openflights.read_routes,
}

_PRINTED = re.compile(r"\s*[\[(][^,\])]*,.*[\])],?\s*")
_ADJACENCY = re.compile(r"\s*[^\s,;]+(:\s|:$|\s+->\s)")
_FOREIGN = ("<?xml", "<graphml", "<gexf", "<!doctype", "<html", "*vertices", "digraph ", "graph [")


def read_graph(
    source: Source,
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
) -> Graph:
    """Read a path, "-" or an open file. What was dropped or assumed is in the graph's `notices`.

    >>> import io
    >>> graph = read_graph(io.StringIO("from;to;weight\\nRosario;La Plata;0,5\\n"))
    >>> list(graph.links())
    [('Rosario', 'La Plata', 0.5)]
    """
    require_choice("--input-format", input_format, ("auto", *READERS))
    chosen = _chosen_columns(columns)
    with TextFile(source, encoding, checked_limits(limits)) as file:
        table = Table(file, lambda f: is_edge_header(f, chosen) or is_match_header(f), delimiter)
        draft = Draft(table, chosen)
        if nodes is not None:
            require_count("--nodes", nodes)
            draft.check_size(0, pages=nodes)
        reader = _detect(draft) if input_format == "auto" else READERS[input_format]
        if chosen and reader not in (edges.read_edges, edges.read_snap):
            raise file.error(None, "--columns applies to edge lists only; leave it out")
        if airports is not None:
            _add_airports(draft, reader, airports, encoding)
        reader(draft)
        draft.check_size(0)
        table.finish()
    pages = draft.pages if nodes is None else nodes
    links, labels = draft.link_list()
    if pages is not None and pages > len(links.nodes):
        file.notice(
            None, f"added {counted(pages - len(links.nodes), 'page')} that no link mentions"
        )
    try:
        graph = Graph(
            links,
            nodes=pages,
            self_links=self_links,
            repeats=repeats or draft.repeats,
            undirected=undirected,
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


def _chosen_columns(columns: str | Sequence[str | int] | None) -> list[str]:
    if columns is None:
        return []
    chosen = [str(c).strip() for c in (columns.split(",") if isinstance(columns, str) else columns)]
    if len(chosen) not in (2, 3) or len(set(chosen)) < len(chosen):
        raise InputError(
            f"--columns takes SOURCE,TARGET or SOURCE,TARGET,WEIGHT, not {quote(columns)}"
        )
    return chosen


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
    if start.lower().lstrip().startswith((*_FOREIGN, '{"', "[{")) or start.strip() in ("{", "["):
        raise file.error(line, "XML, HTML, JSON, DOT, GML and Pajek are not read; export as CSV")
    texts = [text for _, text in table.lines]
    if _most(texts, _PRINTED.fullmatch):
        raise file.error(line, "these are Python tuples or lists; remove the brackets and quotes")
    if _most(texts, _ADJACENCY.match) and table.delimiter != "\t" and not table.header:
        raise file.error(line, "rows such as 'a: b c' or 'a -> b' need --input-format adjacency")
    if _most(table.head, openflights.is_route):
        return openflights.read_routes
    if table.header or any(map(edges.declares_counts, table.comments)):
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
    if len(counts) == 2 and not under_csv_header:
        return course.read_course_or_edges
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
