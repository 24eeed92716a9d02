"""Graphs as a person types them: adjacency lists, and a square matrix from a textbook."""

import re
from collections.abc import Sequence

from ...errors import counted
from ...linalg.vectors import Number
from ...model.values import exactly, parse_number
from ..draft import Draft
from ..rows.delimiters import SPACE
from ..rows.heading import skip_heading, skip_title
from ..rows.labels import list_items, list_separator
from ..rows.numbers import whole
from ..rows.table import Row, Table
from .metis import is_metis, read_metis

_MARKED = re.compile(r"([^\t]+?)\t?(?::|->)(?:\s+|$)(.*)")


def read_adjacency(draft: Draft) -> None:
    """Each row is a page and then the pages it links to. "a: b, c" and "a -> b c" work too."""
    table = draft.table
    if is_metis(table):
        cause = "these are counts, and then line k lists the neighbours of page k"
        remedy = draft.advice(read_metis, "to read them so") or "; correct the counts or the lists"
        raise draft.file.error(table.head[0].line, cause + remedy)
    after, _ = skip_heading(table)
    sample = [_labels(row) for row in table.head]
    targets = {label for labels in sample for label in labels[1:]}
    sources = {labels[0] for labels in sample if labels}
    inner = None  # what separates the neighbours, if they all stand in the second field
    if all(len(labels) <= 2 for labels in sample):
        inner = list_separator(targets | sources)
    targets_have_commas = any("," in label for label in targets - sources)
    sources_have_commas = any("," in label for label in sources)
    if table.delimiter != "," and targets_have_commas and not sources_have_commas:
        inner = inner or ","
    if draft.is_trial and not _are_lists(table):
        raise draft.file.error(None, "these rows are not lists of neighbours")
    count = None
    for row in table.rows(after):
        if not (labels := _labels(row)):
            continue
        if not draft.index and count is None and len(labels) == 1 and whole(labels[0]):
            count = row  # it may also be a page with no links; we decide when all ids are known
            continue
        draft.add_nodes(labels[:1])
        for label in labels[1:]:
            for target in list_items(label, inner) if inner else [label]:
                draft.add(labels[0], target)
        draft.check_size(row.line)
    if count:
        _count_or_page(draft, count)


def advise_lists(draft: Draft) -> str:
    """A clause that suggests `adjacency`, or `metis`, if the rows make sense that way."""
    if draft.names_columns:
        return ""
    if (trial := draft.tried(read_metis)) and not trial.file.notices:  # its counts are right
        return "; if line k lists the neighbours of page k, use --input-format metis"
    return draft.advice(read_adjacency, "if a row is a page and its neighbours")


def _are_lists(table: Table) -> bool:
    """Whether the fields after the second are pages too, and not weights, dates or words.

    `read_adjacency` can read almost any table, so we ask this before we suggest it.
    """
    if table.header:
        return False
    rows = [row.fields for row in table.head]
    if any(_MARKED.fullmatch("\t".join(row)) for row in rows):
        return True
    first, later = {f for row in rows for f in row[:2]}, {f for row in rows for f in row[2:]}
    if len(set(map(len, rows))) > 2 and all(map(str.isdigit, first | later)):
        return True
    last = {row[-1] for row in rows if row[2:]}
    return all(len(labels & first) >= len(labels) / 2 for labels in (later, last))


def _labels(row: Row) -> list[str]:
    labels = [label for label in row.fields if label]
    if marked := _MARKED.fullmatch("\t".join(labels)):
        return [marked[1].strip(), *filter(None, re.split(r",?\t|, ", marked[2]))]
    return labels


def _count_or_page(draft: Draft, row: Row) -> None:
    label = row.fields[0]
    if len(draft.index) == whole(label) and label not in draft.index:
        draft.file.notice(row.line, f"read {label} as a count; if it is a page, move it down")
    else:
        draft.add_nodes(row.fields[:1])


def read_matrix(draft: Draft) -> None:
    """Row i holds the weights of the links from page i. Rows and columns may carry labels."""
    rows = [cleaned for row in draft.table.rows() if (cleaned := _cleaned(draft, row)).fields]
    if draft.is_partial:  # the top left corner is a square too
        rows = [Row(row.line, row.fields[: len(rows)]) for row in rows]
    if len(rows) > 3 and rows[0].fields in ([str(len(rows) - 1)], [str(len(rows) - 1)] * 2):
        draft.file.notice(rows.pop(0).line, "read this as the size of the matrix")
    labels: list[str] = []
    while rows and (not rows[0].get(0) or all(parse_number(f) is None for f in rows[0].fields)):
        heading = rows.pop(0)
        labels = [field for field in heading.fields if field]
        if not rows or len(labels) not in (len(rows), len(rows) + 1):
            skip_title(draft.table, heading)
            labels = []
    n = len(rows)
    numbers = [str(k if draft.first_id == 0 else k + 1) for k in range(n)]
    labels = labels[-n:] if labels and n else numbers
    named_rows = all(len(row.fields) == n + 1 for row in rows) and any(
        parse_number(row.fields[0]) is None or [r.fields[0] for r in rows] == labels
        for row in rows[:1]
    )
    sources = [row.fields[0] for row in rows] if named_rows else labels
    labels = sources if labels == numbers else labels
    if len(set(labels)) != n or set(labels) != set(sources):
        raise draft.file.error(None, "rows and columns must carry the same n labels; correct them")
    draft.add_nodes(labels)
    matrix = []
    for source, row in zip(sources, rows):
        texts = row.fields[1:] if named_rows else row.fields
        if len(texts) != n:
            raise draft.file.error(
                row.line,
                f"this row has {counted(len(texts), 'number')}, but the matrix has "
                f"{counted(n, 'row')}; make it square",
            )
        matrix.append([draft.matrix_entry(row, text) for text in texts])
        for target, weight in zip(labels, matrix[-1]):
            if weight:
                draft.add(source, target, weight)
        draft.check_size(row.line)
    if _sums_to_one(list(zip(*matrix))) and not _sums_to_one(matrix):
        draft.file.notice(
            None, "rows are read as sources, but here the columns sum to 1: that needs --transpose"
        )


def _cleaned(draft: Draft, row: Row) -> Row:
    """The row without the brackets and semicolons of Python or MATLAB."""
    fields = [field.strip("[]();& ") for field in row.fields]
    if draft.table.delimiter == SPACE or not fields[-1]:
        fields = [field for field in fields if field]
    return Row(row.line, fields)


def _sums_to_one(lines: Sequence[Sequence[Number]]) -> bool:
    sums = [sum(map(exactly, line)) for line in lines]
    return all(total == 0 or abs(total - 1) < 0.02 for total in sums)
