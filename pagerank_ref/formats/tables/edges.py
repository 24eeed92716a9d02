"""Edge lists: SNAP, plain text, CSV and TSV, one link a row with an optional weight."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain

from ...errors import InputError, counted, quote
from ...linalg.vectors import Number
from ...model.links import Collector
from ...model.values import parse_number
from ...shell import shell_flag
from ..draft import Draft
from ..rows.delimiters import SPACE, unusual_delimiter
from ..rows.table import SAMPLE, Row
from ..rows.text import Lines
from ..rows.tuned_blocks import plain_links
from ..rows.tuned_ids import Ids
from ..typed.matrices import read_matrix
from .adjacency import advise_lists, read_adjacency
from .columns import BOTH_WAYS, Layout, find_layout, may_name_weight
from .data_frames import are_default_titles, counts_up

CHECK_EVERY = 4096  # We check the size limits each time that we have added this many links.

_DECLARED = re.compile(
    r"\b(nodes|edges)\W{0,3}:[\s,;]*(\d{1,3}(?:,\d{3})+\b|\d{1,100})", re.I | re.A
)
_FIRST_ID = re.compile(r"\bnumbered from ([01])\b")
_KONECT = re.compile(r"%\s*(asym|sym|bip)\s+\w+\W*")
_OPEN_END = "a link with no source or no target", ""
_ATTRIBUTE = re.compile(r"""[{,]\s?['"]([^'"]*)['"]:\s?(?:np\.\w+\()?([^,)}]*)""")


def declares_counts(comment: tuple[int, str]) -> bool:
    """Whether this comment is part of a SNAP header."""
    return bool(_DECLARED.search(comment[1])) or "fromnodeid" in comment[1].lower()


def read_edges(draft: Draft) -> None:
    """Read an edge list, and ignore any counts that its comments declare."""
    _refuse_labelled_matrix(draft)
    weight = None if draft.ignores_weights else draft.weight
    read_links(draft, find_layout(draft.table, draft.columns, weight, draft.ignores_weights))
    if weight and draft.sources and not draft.weights:
        raise draft.file.error(None, f"no link has a value for {quote(weight)}; check the name")


def _refuse_labelled_matrix(draft: Draft) -> None:
    """Refuse a table whose top row has the same labels as its first column. It is a matrix."""
    table = draft.table
    if draft.columns or not table.head:
        return
    top = table.header or table.head[0]
    side = [row.get(0) for row in table.head if row.line > top.line]
    is_whole = len(side) in (len(top.fields) - 1, SAMPLE - 1) and len(side) > 1
    if is_whole and ["", *side] == top.fields[: len(side) + 1]:
        remedy = draft.advice(read_matrix, "to read it") or "; put a weight or 0 in each cell"
        if are_default_titles(side):  # as pandas writes two links, or three with weights
            columns = "2,3" if len(side) == 2 else "2,3,4"
            remedy = f", or links with row numbers; for links, use --columns {columns}{remedy}"
        raise draft.file.error(top.line, f"this is a labelled matrix{remedy}")


def read_snap(draft: Draft) -> None:
    """An edge list whose comments may declare "Nodes: n Edges: m"."""
    declared: dict[str, tuple[int, int]] = {}
    for line, comment in draft.table.comments:
        for name, count in _DECLARED.findall(comment):
            declared.setdefault(name.lower(), (line, int(count.replace(",", ""))))
        if draft.first_id is None and (first := _FIRST_ID.search(comment)):
            draft.first_id = int(first[1])
    line, n = declared.get("nodes", (0, 0))
    draft.declare(line, n, declared.get("edges", (0, 0))[1])
    read_edges(draft)
    _apply_konect(draft)
    if declared:
        draft.format = "snap"
    if "edges" in declared and not draft.where.wanted:
        draft.check_count(*declared["edges"], found=len(draft.sources))
    if n < draft.page_count:
        draft.pages = None
        if "nodes" in declared:
            draft.check_count(line, n, draft.page_count, "page")
    elif n > draft.page_count and draft.file.last_line_is_open:
        draft.file.notice(None, "the last line has no line end; the file may be cut short")


def is_konect(comment: tuple[int, str]) -> bool:
    """Whether this is the line with which KONECT says what kind of graph follows."""
    return bool(_KONECT.fullmatch(comment[1]))


def _apply_konect(draft: Draft) -> None:
    """Follow KONECT's first comment: "sym" (symmetric) and "bip" (bipartite) are undirected.

    Both sides of a bipartite graph number their pages from 1, so we add "left:" or "right:".
    """
    for line, comment in filter(is_konect, draft.table.comments[:1]):
        if comment.lstrip("% ").startswith("bip"):
            labels = list(draft.index)
            sources, targets = draft.sources, draft.targets
            draft.index = Collector().index
            draft.sources, draft.targets = [], []
            left = (f"left:{labels[i]}" for i in sources)
            right = (f"right:{labels[j]}" for j in targets)
            draft.add_many(left, right, None)
            draft.file.notice(line, "read as bipartite, with the pages left:ID and right:ID")
        if "asym" not in comment:
            draft.undirected = True
            other = draft.advice(read_edges, "for links that go one way")
            draft.file.notice(line, f"read as undirected{other}")


def read_links(draft: Draft, layout: Layout) -> None:
    """Add the link on each row."""
    table, blocks = draft.table, draft.table.blocks(layout.after)
    for line, comment in table.comments:
        if comment.lower().lstrip("#% ").startswith("undirected graph"):
            draft.file.notice(line, "says the graph is undirected; for that, add --undirected")
        if comment.strip() == "#" and table.head and table.head[0].line < line:
            draft.file.notice(
                line, "read the rows above this # as links too; in a TGF file they are nodes"
            )
    plain = (layout.source, layout.target, layout.kind) == (0, 1, None) and not draft.where.wanted
    if plain and _fits(layout, weighted=False) and not (draft.index or draft.keeps_order):
        blocks = _after_whole_numbers(draft, blocks)
    for block in blocks:
        columns = plain_links(block.text, table.delimiter) if plain else None
        if columns and _fits(layout, weighted=columns[2] is not None):
            draft.add_many(*columns[:2], None if draft.ignores_weights else columns[2])
        else:
            for row in draft.where.kept(table, table.rows_of(_through_open_quotes(block, blocks))):
                _add_row(draft, layout, row)
        draft.check_size(block.line)
    if not draft.sources and (lines := draft.skipped.get(_OPEN_END)):
        remedy = "fill them in, or choose others with --columns"
        raise draft.file.error(lines[0], f"no row has both a source and a target; {remedy}")
    for (what, remedy), lines in draft.skipped.items():
        draft.file.notice(lines[0], f"ignored {what} on {counted(len(lines), 'row')}{remedy}")
    if layout.guessed and draft.weights and not draft.weight:
        square = len(draft.sources) == 3 and len(draft.weights) == 3
        other = draft.advice(read_matrix, "for a 3 x 3 matrix") if square else ""
        if len({len(row.fields) for row in table.head if row.line > layout.after}) > 1:
            other = advise_lists(draft)
        draft.file.notice(None, f"read column 3 as weights (--columns 1,2 ignores it{other})")


def _after_whole_numbers(draft: Draft, blocks: Iterator[Lines]) -> Iterator[Lines]:
    """Add links while the blocks hold only pairs of whole numbers. Return the remaining blocks."""
    ids = Ids(draft.table.delimiter, draft.file.limits)
    for block in blocks:
        text = block.text
        if not ids.pages:  # comments may stand above the first link
            text = draft.table.without_first_comments(block)
        if not (text and ids.take(text)):
            blocks = chain([block], blocks)
            break
    if ids.pages:
        draft.start_with_ids(*ids.numbered())
    return blocks


def _fits(layout: Layout, weighted: bool) -> bool:
    """Whether rows with a weight, or rows without one, are what the layout expects."""
    if weighted:
        return layout.weight == 2
    return layout.weight is None or layout.guessed


def _through_open_quotes(block: Lines, rest: Iterator[Lines]) -> Iterable[Lines]:
    """The blocks to read together.

    A quoted field may go on into the next block. So after a quote we read all the rest together.
    """
    return chain([block], rest) if '"' in block.text else [block]


def _add_row(draft: Draft, layout: Layout, row: Row) -> None:
    source, target = row.get(layout.source), row.get(layout.target)
    text = row.get(layout.weight)
    if text.startswith("{") and text.endswith("}") and len(row.fields) == layout.width:
        attributes = dict(_ATTRIBUTE.findall(text))  # as NetworkX's write_edgelist gives them
        if attributes or text == "{}":
            text = attributes.pop(draft.weight or "weight", "")
        if any(map(may_name_weight, attributes)) and not draft.weight:
            draft.skipped["attributes", "; only 'weight' is read (see --weight)"].append(row.line)
    elif draft.table.header and row.fields == draft.table.header.fields:
        draft.skipped["the repeated header", ""].append(row.line)
        return
    elif layout.width is not None and len(row.fields) > layout.width:
        cause = f"{len(row.fields)} fields are too many for a link"
        raise draft.file.error(row.line, f"{cause}; {_remedy_for_many_fields(draft)}")
    if not (source and target):
        has_cells = len(row.fields) > 1 or draft.table.has_two_cells
        if not (draft.table.header or draft.columns or has_cells):
            raise draft.file.error(
                row.line,
                f"a link needs a source and a target, but the row is {quote(row.get(0))}; "
                + _remedy_for_one_field(draft),
            )
        draft.skipped[_OPEN_END].append(row.line)
        if source or target:
            draft.open_ends.setdefault(source or target, row.line)
        return
    draft.add(source, target, weight := _weight(draft, layout, row, text))
    if source != target and row.get(layout.kind).lower() in BOTH_WAYS:
        draft.add(target, source, weight)
    if len(draft.sources) % CHECK_EVERY < 2:  # a row adds one link or two
        draft.check_size(row.line)


def _remedy_for_many_fields(draft: Draft) -> str:
    rows = draft.table.head
    remedy = "quote labels that hold the separator, or choose --columns"
    is_link_and_weight = (len(r.fields) == 4 and parse_number(r.get(3)) is not None for r in rows)
    if counts_up(rows) and all(is_link_and_weight):
        remedy += "; if column 1 only numbers the rows, use --columns 2,3,4"
    return remedy + (draft.advice(read_matrix, "if this is a matrix") or advise_lists(draft))


def _remedy_for_one_field(draft: Draft) -> str:
    """Advice for a row with one field. It names flags that can read the first rows, if any can."""
    table, lines = draft.table, [text for _, text in draft.table.lines]
    if all(len(row.fields) == 1 for row in table.head) and (sign := unusual_delimiter(lines)):
        are_pairs = {line.count(sign) for line in lines} == {1}
        if draft.tried(read_edges if are_pairs else read_adjacency, sign):
            lists = "" if are_pairs else " --input-format adjacency"
            flag = shell_flag("--delimiter", sign, "SIGN")
            return f"if {sign!r} separates the pages, use {flag}{lists}"
    return "complete it" + advise_lists(draft)


def _weight(draft: Draft, layout: Layout, row: Row, text: str) -> Number | None:
    if draft.ignores_weights:
        return None
    if text:
        try:
            return draft.weight_in(row, text)
        except InputError as error:
            remedy = "--weight none ignores weights"
            if layout.guessed:
                spaces = ", or quote names with spaces" if draft.table.delimiter == SPACE else ""
                ends = ",".join(str(k + 1) for k in layout.likely)
                remedy = f"if it is not a weight, use --columns {ends}{spaces}{advise_lists(draft)}"
                if not any(map(str.isalnum, row.get(1))):
                    remedy = f"if {quote(row.get(1))} is a link, write -> or <-> in its place"
            raise InputError(f"{error} ({remedy})") from None
    if layout.weight is not None and not layout.guessed:
        raise draft.file.error(row.line, "the weight is missing; fill it in, or use --weight none")
    return None
