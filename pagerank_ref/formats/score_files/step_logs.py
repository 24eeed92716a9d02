"""A log of an iteration: its numbers in order, whatever its line breaks, cut into iterates.

A step's number, a δ, a header or a second column can leave several ways to cut. We give them all.
"""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import dropwhile, pairwise, product
from typing import NamedTuple

from ...errors import InputError, counted
from ..rows.text import TextFile, whole_text
from .entries import Entry
from .scanning import NUMBER, Found, is_whole, labelled_if_all, scan


class Log(NamedTuple):
    """One reading. If it is not `likely`, only a pass can show that it is the right one."""

    iterates: list[list[Entry]]  # in the order of the pages
    notice: str
    likely: bool


class _Layout(NamedTuple):
    """A step has `before` numbers, then `width` numbers for each page, and then `after` more."""

    width: int
    column: int  # of the score, among a page's numbers
    before: int
    after: int

    def __str__(self) -> str:
        parts = [
            f"{counted(self.before, 'number')} before each iterate" if self.before else "",
            f"{counted(self.after, 'number')} after each iterate" if self.after else "",
        ]
        if self.width > 1:
            parts.append(f"all but number {self.column + 1} of the {self.width} for each page")
        return ", and ".join(filter(None, parts))


_LAYOUTS = [
    _Layout(width, column, before, after)
    for width in (1, 2, 3)
    for column in reversed(range(width))
    for before, after in sorted(product(range(3), repeat=2), key=sum)
]


def log_readings(file: TextFile, labels: Sequence[str]) -> tuple[Iterator[Log], InputError]:
    """The readings, from the simplest on, and the error to raise if none of them is of use."""
    texts = whole_text(file.blocks).split("\n")
    place = {label: k for k, label in enumerate(labels)}
    rows = [row for row in scan(texts, place) if row]
    streams = list(_streams(rows, texts, len(labels)))
    decimals = sum(not is_whole(number.entry) for row in rows for number in row if not number.lead)
    filled = {k for k, text in enumerate(texts, start=1) if text.strip()}

    def readings() -> Iterator[Log]:
        for layout, stream in product(_LAYOUTS, streams):
            for iterates, by_lines in _cut(stream, layout, len(labels)):
                skipped = filled - {entry.line for entry in stream}
                left = [counted(len(skipped), "line") + " without an iterate"] if skipped else []
                left += filter(None, [str(layout)])
                likely = by_lines and 3 * len(labels) * len(iterates) >= decimals
                notice = f"skipped {', and '.join(left)}" if left else ""
                yield Log([_in_page_order(x, place) for x in iterates], notice, likely)

    return readings(), _wrong_count(file, streams[1], len(labels))


def _streams(rows: list[list[Found]], texts: list[str], n: int) -> Iterator[list[Entry]]:
    """The numbers that may belong to iterates, in several choices."""

    def unnamed(rows: list[list[Found]]) -> list[Entry]:
        """A number that stands alone after a word, as in "delta = 0.1", is left out."""
        return [
            number.entry
            for row in rows
            for number, following in zip(row, [*row[1:], None])
            if not number.lead or (following and not following.lead)
        ]

    def shape(row: list[Found]) -> str:
        return "".join(NUMBER.sub("", texts[(row[0].entry.line or 1) - 1]).split())

    def is_count(row: list[Found]) -> bool:
        return all(is_whole(a.entry) for a in row) and (len(row) > 1 or row[0].entry.value > 1)

    yield unnamed(rows)
    # Then without the messages that appear only once, and the counts and headers at either end.
    shapes = Counter(map(shape, rows))
    rows = [r for r in rows if len(r) >= n or shapes[shape(r)] > 1 or not any(a.lead for a in r)]
    rows = list(dropwhile(is_count, rows))
    yield unnamed(rows[:-1] if rows and len(rows[-1]) == 1 and is_count(rows[-1]) else rows)
    # Then the numbers after one word, as in "page 1 has rank 0.2".
    for lead, count in Counter(a.lead for row in rows for a in row if a.lead).most_common(3):
        if count >= n:
            yield [number.entry for row in rows for number in row if number.lead == lead]


def _cut(stream: list[Entry], layout: _Layout, n: int) -> Iterator[tuple[list[list[Entry]], bool]]:
    """The iterates if the count fits, and whether each starts a line. The start may lack extras."""
    width, column, before, after = layout
    size = before + width * n + after
    for own_before, own_after in dict.fromkeys([(before, after), (before, 0), (0, 0)]):
        first = own_before + width * n + own_after
        if len(stream) < first or (len(stream) - first) % size or len(stream) == first < size:
            continue
        starts = [0, *range(first, len(stream), size)]
        by_lines = all(stream[k - 1].line != stream[k].line for k in starts[1:])
        by_lines = by_lines or (size == n and stream[0].line == stream[-1].line)
        one_line = stream[starts[-1]].line == stream[-1].line
        # The extras must not be a whole iterate, or the beginning of one that was cut short.
        if before + after and not one_line and (before + after >= n or len(starts) == 1):
            continue
        counts = all(stream[a].value + 1 == stream[b].value for a, b in pairwise(starts[1:]))
        if size == n or by_lines or (before and counts):
            scores = [k + (before if k else own_before) + column for k in starts]
            yield [stream[k : k + width * n : width][:n] for k in scores], by_lines


def _in_page_order(entries: list[Entry], place: dict[str, int]) -> list[Entry]:
    return sorted(labelled_if_all(entries, place), key=lambda e: place.get(e.label or "", 0))


def _wrong_count(file: TextFile, stream: list[Entry], n: int) -> InputError:
    """The error, at the first line that is unlike the first, or else at the last."""
    counts = list(Counter(entry.line for entry in stream).items())
    if not counts:
        return file.error(None, f"no line has {counted(n, 'number')}; print each iterate")
    odd = (pair for pair in counts if pair[1] != counts[0][1] >= n)
    line, count = next(odd, counts[-1])
    return file.error(
        line,
        f"has {counted(count, 'number')} for {counted(n, 'page')}, and the {len(stream):,} in the "
        "log do not make whole iterates; print a score for every page at each step",
    )
