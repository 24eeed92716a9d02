"""Files that begin with their counts, and whose pages are numbered from 1.

The course format is n and m, on one line or two, and then m links (Arcuschin et al. 2015, §3.1).
Langville and Meyer's teaching data puts n lines of "id URL" between the counts and the links.
"""

import re
from collections.abc import Iterable
from itertools import islice

from ...errors import counted, quote
from ..rows.table import Row, Table, numbered_lines, whole
from ..rows.text import Block
from .columns import Layout
from .draft import Draft
from .edges import read_links

_ID_AND_URL = re.compile(r'\s*"?(\d{1,18})"?[\s,;]+"?(.*[^\s,;"]|)[\s,;"]*')


def counts_in(row: Row) -> list[int]:
    """The row as whole numbers, zero or more; empty if any field is something else."""
    numbers = [whole(field) for field in " ".join(row.fields).split()]
    return [] if any(n is None or n < 0 for n in numbers) else [n or 0 for n in numbers]


def first_counts(table: Table) -> tuple[int, list[int]]:
    """The place in `table.head` of the first row that is no title, and its counts."""
    for place, row in enumerate(table.head[:4]):
        if row.get(0)[:1].isdigit():
            return place, counts_in(row)
        if any(whole(field) is not None for field in row.fields[:2]):
            break
    return 0, []


def has_two_count_lines(table: Table) -> bool:
    """Whether the file begins with n alone on a line and m alone on the next."""
    place, counts = first_counts(table)
    return len(counts) == 1 and [len(counts_in(r)) for r in table.head[place + 1 :][:1]] == [1]


def has_urls(table: Table) -> bool:
    """Whether "n m" is followed by "1 text", "2 text" and so on."""
    place, counts = first_counts(table)
    if len(counts) != 2 or not counts[0]:
        return False
    pages = [_ID_AND_URL.fullmatch(text) for _, text in table.lines[place + 1 :][: counts[0]]]
    return bool(pages) and all(
        page and int(page[1]) == k and re.search(r"[^\d\s.,;|eE+-]", page[2]) and page[2][0] != "#"
        for k, page in enumerate(pages, start=1)
    )


def read_course(draft: Draft) -> None:
    """The counts, then the links."""
    n, m, line = _read_counts(draft)
    _read_numbered_links(draft, n, m, line, draft.table.rows(after=line))


def read_langville(draft: Draft) -> None:
    """The counts, the pages with their URLs, then the links."""
    n, m, line = _read_counts(draft)
    lines = (
        Block(number, text + "\n")
        for number, text in numbered_lines(draft.table.blocks(after=line))
        if text.strip(" \t,;") and not text.startswith(("#", "%"))
    )
    for number, text in islice(lines, n):  # not split into fields: a URL may hold anything
        page = _ID_AND_URL.fullmatch(text)
        label = str(int(page[1])) if page else ""
        if not page or label not in draft.index or label in draft.names:
            raise draft.file.error(
                number, f"expected a new page number up to {n:,} and its URL; correct the line"
            )
        draft.names[label] = page[2]
    draft.check_count(line, n, len(draft.names), "page")
    _read_numbered_links(draft, n, m, line, draft.table.rows_of(lines))


def opening_counts(table: Table) -> tuple[int, list[int]]:
    """The counts that open the file, on one line or two, and the line where they end."""
    place, counts = first_counts(table)
    table.skip_title(table.head[:place])
    if has_two_count_lines(table):
        place += 1
        counts += counts_in(table.head[place])
    return table.head[place].line if table.head else 1, counts


def _read_counts(draft: Draft) -> tuple[int, int, int]:
    line, counts = opening_counts(draft.table)
    if len(counts) != 2:
        raise draft.file.error(
            line, "expected the numbers of pages and links; add them, or change --input-format"
        )
    draft.check_size(line, *counts)
    draft.number_pages(counts[0])
    return counts[0], counts[1], line


def _read_numbered_links(draft: Draft, n: int, m: int, line: int, rows: Iterable[Row]) -> None:
    for row in rows:
        if len(row.fields) not in (2, 3):
            raise draft.file.error(
                row.line,
                f"expected a link such as '1 2', not {quote(' '.join(row.fields))}; correct the "
                "line, or fetch the file again if it is cut short",
            )
        weight = draft.table.weight(row, row.get(2)) if row.get(2) else None
        draft.add(page_number(draft, row, 0, n), page_number(draft, row, 1, n), weight)
        if len(draft.sources) > m:
            draft.check_size(row.line)
    draft.check_count(line, m, len(draft.sources))
    if draft.weights:
        draft.file.notice(None, "read column 3 as weights")


def page_number(draft: Draft, row: Row, column: int, n: int) -> str:
    """The label of the page in this column, which must be a number from 1 to n."""
    text = row.fields[column]
    if text in draft.index:
        return text
    number = whole(text)
    if number is None or not 1 <= number <= n:
        raise draft.file.error(
            row.line,
            f"there is no page {quote(text)}: this format numbers its pages from 1 to {n:,}; "
            "correct the link or the count",
        )
    return str(number)


def read_course_or_edges(draft: Draft) -> None:
    """Two numbers on the first line may be counts or a link. Only the whole file can tell."""
    place, (n, m) = first_counts(draft.table)
    first = draft.table.head[place]
    draft.table.skip_title(draft.table.head[:place])
    read_links(draft, Layout(first.line, weight=2, width=3, guessed=True))
    found, shown = len(draft.sources), quote(f"{n} {m}")
    in_range = n > 0 and all(
        label.isascii() and label.isdigit() and label[0] != "0" and 1 <= (whole(label) or 0) <= n
        for label in draft.index
    )
    if in_range and found == m:
        draft.check_size(first.line, pages=n)
        draft.number_pages(n)
        what = f"{counted(n, 'page')} and {counted(m, 'link')}"
        draft.file.notice(first.line, f"read {shown} as {what} (--input-format edges: as a link)")
        return
    if in_range and m > n + 1 and found >= 5:  # as a link it would join the two largest ids
        raise draft.file.error(
            first.line,
            f"{shown} seems to declare {counted(m, 'link')}, but the file has {found:,}; it may "
            "be a truncated download. If this line is a link, use --input-format edges",
        )
    if (in_range and found) or (found == m and n > 1):
        why = f"{found:,} links follow, not {m:,}" if in_range else f"not all ids are 1 to {n:,}"
        draft.file.notice(first.line, f"read {shown} as a link, not as counts, because {why}")
    draft.add(*" ".join(first.fields).split())
