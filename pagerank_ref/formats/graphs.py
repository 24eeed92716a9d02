"""`read_graph`: tell a file's format, and hand it to that format's reader."""

from __future__ import annotations

import os
from collections.abc import Iterable, Mapping, Sequence
from itertools import filterfalse, islice
from typing import Any

from ..errors import InputError, counted, first_few, quote, require_choice, require_count
from ..model.graph import Graph, require_first_id
from ..model.links import LinkList, Node
from .detection import detect, require_sound_labels
from .draft import Choices, Draft
from .known import FORMATS, LINKS, Format
from .names import read_names
from .pages import read_pages
from .rows.labels import doubt_first_row
from .rows.limits import checked_limits
from .rows.table import Table
from .rows.text import Source, TextFile, opened
from .rows.where import Conditions, Where
from .tables import openflights
from .tables.columns import column_names
from .tables.data_frames import doubt_default_titles
from .typed.doubts import pages_to_check

READERS = {name: known.read for name, known in FORMATS.items()}
SHOWN = 5  # A notice names at most this many pages.


def read_graph(
    source: Source | TextFile,
    *,
    input_format: str = "auto",
    nodes: int | Source | TextFile | Iterable[Any] | None = None,
    self_links: str | None = None,
    repeats: str | None = None,
    undirected: bool = False,
    transpose: bool = False,
    names: Source | TextFile | None = None,
    airports: Source | None = None,
    columns: str | Sequence[str | int] | None = None,
    delimiter: str | None = None,
    encoding: str | None = None,
    limits: Mapping[str, int] | None = None,
    first_id: int | None = None,
    weight: str | int | None = None,
    where: Conditions = None,
) -> Graph:
    """Read a path, "-" or an open file. What was dropped or assumed is in the graph's `notices`.

    >>> import io
    >>> graph = read_graph(io.StringIO("from;to;weight\\nRosario;La Plata;0,5\\n"))
    >>> list(graph.links())
    [('Rosario', 'La Plata', 0.5)]
    """
    require_choice("--input-format", input_format, ("auto", *FORMATS))
    require_first_id(first_id)
    chosen = column_names(columns, (2, 3), "SOURCE,TARGET or SOURCE,TARGET,WEIGHT")
    weight = None if weight is None else str(weight)
    if len(chosen) == 3 and weight not in (None, "none"):
        raise InputError("--columns and --weight both choose the weight; leave one of them out")
    count = None
    if not isinstance(nodes, os.PathLike | TextFile | Iterable | None):
        count = require_count("--nodes", nodes)
    with opened(source, encoding, checked_limits(limits)) as file:
        draft = Draft(file, Choices(chosen, Where(where), weight, delimiter, first_id, transpose))
        if count is not None:
            draft.declare(0, count)
        elif nodes is not None:
            draft.keeps_order = True  # a notice names the first page that the list lacks
        name = _read(draft, input_format, airports, encoding)
    listed = []
    if nodes is not None and count is None:
        listed = _add_pages(draft, nodes, encoding)
    if not (draft.page_count or draft.pages) and draft.has_table:
        _refuse_only_comments(draft.table)
    draft.require_memory(count or draft.pages or 0)
    links, labels = draft.link_list(first=listed)
    try:
        graph = Graph(
            _with_declared_pages(draft, links, count),
            self_links=self_links or draft.self_links,
            repeats=repeats or draft.repeats,
            undirected=undirected or draft.undirected,
            transpose=draft.transpose,
        )
    except InputError as error:
        raise file.error(None, str(error)) from None
    _note_lost_pages(draft, graph)
    if draft.is_typed and (doubts := pages_to_check(graph)):
        file.notice(None, doubts)
    if not graph.link_count:
        file.notice(None, f"there are no links in it, when it is read as {name}")
    if names is not None:
        with opened(names, encoding, file.limits) as names_file:
            labels |= read_names(names_file, graph.nodes, may_renumber=name == "matrix")
        file.notices += names_file.notices
    graph.names, graph.file, graph.format = labels, file.name, name
    graph.sources_are, graph.either_way = draft.sources_are, draft.either_way
    graph.typed_order = draft.typed_order
    graph.notices = (*file.notices, *(f"{file.name}: {notice}" for notice in graph.notices))
    return graph


def _read(draft: Draft, input_format: str, airports: Source | None, encoding: str | None) -> str:
    """Fill the draft, and give the name of the format that it was read in."""
    known = detect(draft) if input_format == "auto" else FORMATS[input_format]
    weight = draft.weight and not draft.ignores_weights
    given = {"--columns": draft.columns, "--where": draft.where.wanted, "--weight": weight}
    for flag, value in given.items():
        if value and flag not in known.flags:
            cause = f"{flag} applies to edge lists, and this format has no columns to choose from"
            raise draft.file.error(None, f"{cause}; leave it out")
    if airports is not None:
        _add_airports(draft, known, airports, encoding)
    known.read(draft)
    draft.check_size(0)
    if not draft.has_table:
        return known.name
    draft.where.finish(draft.file)
    draft.table.finish()
    if known is LINKS and not (draft.columns or draft.delimiter):
        require_sound_labels(draft)
    if ("--columns" in known.flags or known.name == "adjacency") and not draft.table.header:
        labels: Sequence[Node] = draft.ids or list(draft.index)
        doubt_first_row(draft.file, draft.sources, draft.targets, labels)
        doubt_default_titles(draft.table, draft.sources, draft.targets)
    by_delimiter = {",": "csv", ";": "csv", "\t": "tsv"}.get(draft.table.delimiter, "edges")
    return known.name or draft.format or by_delimiter


def _refuse_only_comments(table: Table) -> None:
    if table.comments and not table.lines:
        line, text = table.comments[0]
        mark = text[: len(text) - len(text.lstrip("#%/"))] or text
        remedy = f"if the lines hold the graph, take {quote(mark)} off their starts"
        raise table.file.error(line, f"every line is a comment, so the graph is empty; {remedy}")


def _add_pages(draft: Draft, nodes: Any, encoding: str | None) -> list[str]:
    """Add the pages that the user lists. `nodes` is a file of pages, or the pages themselves."""
    if isinstance(nodes, str | os.PathLike | TextFile) or hasattr(nodes, "read"):
        with opened(nodes, encoding, draft.file.limits) as file:
            listed = read_pages(file, draft.index)
        draft.file.notices += file.notices
    else:
        listed = list(dict.fromkeys(map(str, nodes)))
    if others := list(filterfalse(set(listed).__contains__, draft.index)):
        what = f"{counted(len(others), 'page')} that the list of pages lacks"
        draft.file.notice(None, f"kept {what}, such as {quote(others[0])}")
    draft.add_nodes(listed)
    draft.check_size(0)
    if not draft.numbered:
        draft.pages = None  # the list takes the place of a declared count
    return listed


def _with_declared_pages(draft: Draft, links: LinkList, nodes: int | None) -> LinkList:
    """Add pages until there are as many as were declared. The user's count wins over the file's."""
    by_format = draft.pages is not None and draft.numbered
    if by_format and draft.pages:
        links = links.with_page_count(draft.pages, draft.first_id)
    pages = nodes
    if pages is None and not by_format:
        pages = draft.pages
    if pages is None:
        return links
    more = links.with_page_count(pages, draft.first_id)
    if pages > len(links.nodes):
        added = islice(filterfalse(set(links.nodes).__contains__, more.nodes), SHOWN)
        count = pages - len(links.nodes)
        shown = ", ".join(map(str, added)) + (", ..." if count > SHOWN else "")
        other = " (--first-id 1 numbers the pages from 1)" if more.may_start_at_1 else ""
        what = f"added {counted(count, 'page')} that no link mentions"
        draft.file.notice(None, f"{what}: {shown}{other}")
    return more


def _note_lost_pages(draft: Draft, graph: Graph) -> None:
    """Give a notice for the pages that occur only in rows that lack a source or a target."""
    if not draft.open_ends:
        return
    pages = set(map(str, graph.nodes))
    if lost := [label for label in draft.open_ends if label not in pages]:
        shown = first_few(list(map(quote, lost)), SHOWN)
        what = f"left out {counted(len(lost), 'page')} that no complete link mentions: {shown}"
        draft.file.notice(draft.open_ends[lost[0]], f"{what}; list the pages with --nodes FILE")


def _add_airports(draft: Draft, known: Format, airports: Source, encoding: str | None) -> None:
    if "--airports" not in known.flags:
        raise draft.file.error(
            None, "--airports goes with OpenFlights routes; to name these pages, use --names"
        )
    with TextFile(airports, encoding, draft.file.limits) as file:
        draft.names = openflights.read_airports(Table(file))
    draft.file.notices += file.notices
