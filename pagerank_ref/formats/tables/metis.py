"""METIS (Karypis 2013, manual §4.1.1): "n m", and then line k lists the neighbours of page k.

The graph is undirected, so each of its m edges is listed at both ends. A third number on the first
line has three digits. They say whether pages have sizes, whether pages have weights, and whether
edges have weights.
"""

from collections.abc import Iterable, Iterator

from ..draft import Draft
from ..rows.counts import counts_in
from ..rows.delimiters import split
from ..rows.table import Row, Table, is_comment, numbered_lines


def is_metis(table: Table) -> bool:
    """Whether the first rows fit: no id is above n, and if i lists j then j lists i."""
    counts = counts_in(table.head[0]) if len(table.head) > 2 else []
    if len(counts) < 2 or counts[2:] not in ([], [0]):
        return False
    pages = _pages(table, sorted(table.lines + table.comments))
    lists = {page: counts_in(row) for page, row in pages}
    in_range = all(row and 1 <= min(row) <= max(row) <= counts[0] for row in lists.values())
    if not in_range or max(lists, default=0) > counts[0] or set(map(len, lists.values())) == {2}:
        return False
    links = {(i, j) for i, row in lists.items() for j in row if j <= max(lists)}
    return bool(links) and all((j, i) in links and i != j for i, j in links)


def _pages(table: Table, lines: Iterable[tuple[int, str]]) -> Iterator[tuple[int, Row]]:
    """Each row with its page. An empty line counts as a page, but a comment does not."""
    first, comments = table.head[0].line, 0
    for line, text in lines:
        if line > first and is_comment(text):
            comments += 1
        elif line > first and (fields := list(filter(None, split(text, table.delimiter)))):
            yield line - first - comments, Row(line, fields)


def read_metis(draft: Draft) -> None:
    """The counts, then the lists."""
    table = draft.table
    counts = counts_in(table.head[0]) if table.head else []
    if not 2 <= len(counts) <= 4:
        raise draft.file.error(1, "expected the numbers of pages and edges; add them")
    line, (n, m, code, page_weights) = table.head[0].line, [*counts, 0, 1][:4]
    page_weights = page_weights if len(counts) == 4 else 1
    skipped, stride = code // 100 + code // 10 % 10 * page_weights, 1 + code % 10
    draft.declare(line, n, 2 * m)
    draft.first_id, draft.numbered = 1, True
    for page, row in _pages(table, numbered_lines(table.blocks())):
        source = draft.page_number(Row(row.line, [str(page)]), 0)
        for k in range(skipped, len(row.fields), stride):
            weight = draft.weight_in(row, row.get(k + 1)) if stride > 1 else None
            draft.add(source, draft.page_number(row, k), weight)
        draft.check_size(row.line)
    draft.check_count(line, 2 * m, len(draft.sources))
