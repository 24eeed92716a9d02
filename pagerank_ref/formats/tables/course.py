"""Files that begin with their counts, and whose pages are numbered.

The course format is n and m, on one line or two, and then m links (Arcuschin et al. 2015, §3.1).
Langville and Meyer's teaching data puts n lines of "id URL" between the counts and the links.
Sedgewick and Wayne give n alone, and then pairs from 0, several to a line.
"""

import re
from collections.abc import Iterable
from itertools import islice

from ...errors import counted, quote
from ..draft import Draft
from ..rows.counts import first_counts, opening_counts, skip_to_counts
from ..rows.numbers import whole
from ..rows.table import Row, Table, numbered_lines
from ..rows.text import Lines
from ..typed.matrices import read_matrix
from .adjacency import advise_lists
from .columns import Layout
from .data_frames import doubt_row_numbers
from .edges import read_edges, read_links

_ID_AND_URL = re.compile(r'\s*"?(\d{1,18})"?[\s,;]+"?(.*)')

# Large numbers on the first line suggest counts, but only if at least this many links follow. With
# fewer links, the first line may be a link that has the largest ids by chance.
ENOUGH_LINKS = 5


def _id_and_url(text: str) -> re.Match[str] | None:
    return _ID_AND_URL.fullmatch(text.rstrip(' \t\n,;"') + " ")


def is_square_size(counts: list[int]) -> bool:
    """Whether these could be "n n m": the rows, columns and entries of a sparse matrix."""
    return len(counts) == 3 and counts[0] == counts[1]


def has_urls(table: Table) -> bool:
    """Whether "n m" is followed by "1 text", "2 text" and so on."""
    place, counts = first_counts(table)
    if len(counts) != 2 or not counts[0]:
        return False
    pages = [_id_and_url(text) for _, text in table.lines[place + 1 :][: counts[0]]]
    return bool(pages) and all(
        page and int(page[1]) == k and re.search(r"[^\d\s.,;|eE+-]", page[2]) and page[2][0] != "#"
        for k, page in enumerate(pages, start=1)
    )


def read_course(draft: Draft) -> None:
    """The counts, then the links."""
    n, m, line = _read_counts(draft)
    if draft.first_id is None:
        rows = [row.fields[:2] for row in draft.table.head if row.line > line]
        ids = {whole(text) for pair in rows for text in pair}
        draft.first_id = 0 if 0 in ids and n not in ids and len(rows) > 1 else 1
        if draft.first_id == 0:
            draft.file.notice(line, "numbered the pages from 0, as the links do (see --first-id)")
    _read_numbered_links(draft, m, line, draft.table.rows(after=line))


def read_langville(draft: Draft) -> None:
    """The counts, the pages with their URLs, then the links."""
    n, m, line = _read_counts(draft)
    draft.first_id = 1
    lines = (
        Lines(number, text + "\n")
        for number, text in numbered_lines(draft.table.blocks(after=line))
        if text.strip(" \t,;") and not text.startswith(("#", "%"))
    )
    for number, text in islice(lines, n):  # not split into fields: a URL may hold anything
        page = _id_and_url(text)
        label = str(int(page[1])) if page else ""
        if not page or not 1 <= int(label) <= n or label in draft.names:
            raise draft.file.error(
                number, f"expected a new page number up to {n:,} and its URL; correct the line"
            )
        draft.names[label] = page[2].rstrip()
    draft.check_count(line, n, len(draft.names), "page")
    _read_numbered_links(draft, m, line, draft.table.rows_of(lines))


def _read_counts(draft: Draft) -> tuple[int, int, int]:
    line, counts = opening_counts(draft.table)
    counts = counts[1:] if is_square_size(counts) else counts
    if len(counts) != 2:
        other = draft.advice(read_edges, "for links alone")
        raise draft.file.error(line, f"expected the numbers of pages and links; add them{other}")
    draft.declare(line, *counts)
    draft.numbered = True
    return counts[0], counts[1], line


def _read_numbered_links(draft: Draft, m: int, line: int, rows: Iterable[Row]) -> None:
    for row in rows:
        if len(row.fields) not in (2, 3):
            raise draft.file.error(
                row.line,
                f"expected a link such as '1 2', not {quote(' '.join(row.fields))}; correct the "
                "line, or fetch the file again if it is cut short",
            )
        weight = draft.weight_in(row, row.get(2)) if row.get(2) else None
        draft.add(draft.page_number(row, 0), draft.page_number(row, 1), weight)
        if len(draft.sources) > m:
            draft.check_size(row.line)
    draft.check_count(line, m, len(draft.sources))
    if draft.weights:
        draft.file.notice(None, "read column 3 as weights")


def read_counts_or_link(draft: Draft) -> None:
    """ "n m" or "n n m" on the first line may be counts or a link. Only the whole file can tell."""
    place, counts = skip_to_counts(draft.table)
    first = draft.table.head[place]
    n, m = counts[0], counts[-1]
    read_links(draft, Layout(first.line, weight=2, width=3, guessed=True))
    found, shown = len(draft.sources), quote(" ".join(map(str, counts)))
    first_id = draft.first_id
    if first_id is None:  # one link that has a 0 does not prove that the pages start at 0
        first_id = 0 if "0" in draft.index and found > 1 else 1
    in_range = _numbered_from(first_id, n, draft.index)
    if len(counts) == 3 and not in_range:
        first_id, in_range = 0, _numbered_from(0, n, draft.index)
    if in_range and found == m:
        draft.declare(first.line, n)
        if len(counts) == 2:  # a sparse matrix may be numbered either way
            draft.first_id, draft.numbered = first_id, True
        draft.format = "course"
        what = f"{counted(n, 'page')} and {counted(m, 'link')}"
        draft.file.notice(first.line, f"read {shown} as {what}{_as_link(draft)}")
        return
    # If this line were a link, its ids would be larger than all the others. So it is counts.
    beyond = (len(counts) == 3 and found) or (first_id == 0 and m >= n) or m > n + 1
    enough = 1 if len(counts) == 3 and first_id == 0 else ENOUGH_LINKS
    if in_range and beyond and found >= enough:
        cause = "it may be a truncated download" if found < m else "correct the count"
        raise draft.file.error(
            first.line,
            f"{shown} seems to declare {counted(m, 'link')}, but the file has {found:,}; {cause}"
            + _as_link(draft),
        )
    source, target, *weight = " ".join(first.fields).split()
    is_apart = found > 1 and source not in draft.index and target not in draft.index
    if (in_range and found) or (found == m and n > 1) or is_apart:
        why = f"not all ids are 1 to {n:,}"
        if in_range:
            why = f"{found:,} links follow, not {m:,}"
        remedy = "if these are counts, start the line with '# '"
        draft.file.notice(first.line, f"read {shown} as a link, because {why}; {remedy}")
    if len(counts) == 3:
        doubt_row_numbers(draft.table, draft.table.head[place:])
    draft.add(source, target, m if weight and not draft.ignores_weights else None)
    if draft.weights:
        draft.weights += [1] * (len(draft.sources) - len(draft.weights))
    for column in filter(None, (draft.sources, draft.targets, draft.weights)):
        column.insert(0, column.pop())  # it is the first link


def _as_link(draft: Draft) -> str:
    return draft.advice(read_edges, "if it is a link")


def _numbered_from(first: int, n: int, labels: Iterable[str]) -> bool:
    """Whether every label is one of the n numbers from this first id on."""
    numbers = ((whole(label), label) for label in labels)
    return n > 0 and all(k is not None and str(k) == s and 0 <= k - first < n for k, s in numbers)


def read_count_and_links(draft: Draft) -> None:
    """One number, then links, unless the rows look more like a matrix or lists of neighbours."""
    place, [n] = first_counts(draft.table)
    first, *rows = draft.table.head[place:]
    wide = [row for row in rows if len(row.fields) > 3]
    square = len(rows) == n > 2 and {len(row.fields) for row in rows} == {n}
    if square and (wide or all(field in ("0", "1") for row in rows for field in row.fields)):
        remedy = draft.advice(read_matrix, "to read it") or "; put a weight or 0 in each cell"
        raise draft.file.error(first.line, f"a square matrix follows this count{remedy}")
    lines = dict(draft.table.lines)
    if wide and all(_is_paired(row, lines.get(row.line, "")) for row in rows):
        draft.format = "pairs"
        return read_pairs(draft)
    if len({len(row.fields) for row in rows}) > 1 or wide:
        others = advise_lists(draft) + draft.advice(read_pairs, "for several links per line")
        cause = "the rows under this count are not one link each"
        raise draft.file.error(first.line, cause + (others or "; write one link per line"))
    skip_to_counts(draft.table)
    read_links(draft, Layout(first.line, weight=2, width=3, guessed=True))
    numbered = any(_numbered_from(first_id, n, draft.index) for first_id in (0, 1))
    if len(draft.index) == n or (len(draft.index) < n and numbered):
        draft.declare(first.line, n)
        doubt = ""
        if len(draft.sources) == n:
            doubt = " (if it counts the links, start it with '# ')"
        draft.file.notice(first.line, f"read {n} as the number of pages{doubt}")
    elif len(draft.sources) == n:
        draft.file.notice(first.line, f"read {n} as the number of links")
    else:
        raise draft.file.error(
            first.line,
            f"{n} counts neither the {counted(len(draft.index), 'page')} nor the "
            f"{counted(len(draft.sources), 'link')} that follow; correct it, or start it with '# '",
        )


def _is_paired(row: Row, text: str) -> bool:
    """Whether the row holds several links, as in "0 1 0 2" or, with wider gaps, "0 1  2 3"."""
    groups = [len(group.split()) for group in re.split(r"\s{2,}|\t", text.strip())]
    return len(row.fields) % 2 == 0 and (len(set(row.fields[::2])) == 1 or set(groups) == {2})


def read_pairs(draft: Draft) -> None:
    """n, then any number of links on each line. A repeated link counts each time."""
    line, counts = opening_counts(draft.table)
    if not counts:
        raise draft.file.error(line, "expected the number of pages; add it")
    draft.declare(line, counts[0])
    draft.first_id = draft.first_id or 0
    draft.numbered = True
    draft.repeats = "sum"
    for row in draft.table.rows(after=line):
        if len(row.fields) % 2:
            raise draft.file.error(row.line, "the last link has no target; complete the pair")
        for k in range(0, len(row.fields), 2):
            draft.add(draft.page_number(row, k), draft.page_number(row, k + 1))
        draft.check_size(row.line)
