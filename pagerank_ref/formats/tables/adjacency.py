"""Adjacency lists: each row is a page and its neighbours."""

import re

from ..draft import Draft
from ..rows.heading import skip_heading
from ..rows.labels import list_items, list_separator
from ..rows.numbers import whole
from ..rows.table import Row, Table
from ..typed.arrows import read_arrows
from ..typed.dicts import is_dict, read_dict
from ..typed.marks import has_marks
from .metis import is_metis, read_metis

_MARKED = re.compile(r"([^\t]+?)\t?(?::|->)(?:\s+|$)(.*)")


def read_adjacency(draft: Draft) -> None:
    """Each row is a page and then the pages it links to. "a: b, c" and "a -> b c" work too."""
    if is_dict(draft.file):
        return read_dict(draft)
    table = draft.table
    if has_marks(table) and not any(_MARKED.fullmatch("\t".join(r.fields)) for r in table.head):
        return read_arrows(draft)  # the arrows or colons are inside the fields, as in A->B
    if is_metis(table):
        cause = "these are counts, and then line k lists the neighbours of page k"
        remedy = draft.advice(read_metis, "to read these") or "; correct the counts or the lists"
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
    if draft.is_trial and _is_a_matrix(draft):
        raise draft.file.error(None, "these rows are not lists of neighbours")


def _is_a_matrix(draft: Draft) -> bool:
    """Whether the rows look like a matrix: n sources have n² links, and some link is repeated."""
    links = list(zip(draft.sources, draft.targets))
    return len(set(links)) < len(links) == len(set(draft.sources)) ** 2


def advise_lists(draft: Draft) -> str:
    """Words for a message that suggest the format `metis` or `adjacency`, if the rows fit one."""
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
    if not all(any(map(str.isalnum, row[0])) for row in rows):
        return False  # a sign that opens a row may be the bullet of a list
    if any(_MARKED.fullmatch("\t".join(row)) for row in rows):
        return True
    if any(row[2:] and not any(map(str.isalnum, row[1])) for row in rows):
        return False  # a sign between two pages may be an arrow that we do not know
    seconds = {row[1] for row in rows if row[1:]}
    if len(seconds) == 1 and seconds.isdisjoint(row[0] for row in rows) and rows[1:]:
        return False  # the same word in each row may be a verb, as in "A links to B"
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
