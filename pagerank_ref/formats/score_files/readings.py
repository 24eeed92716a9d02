"""The vectors in one block. It may have more columns than the scores, and so several *readings*.

A block is a table with a row for each page, or else it lists the scores in order.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...errors import counted
from .blocks import Block, is_about_the_run
from .entries import Entry
from .lines import Line, is_whole

WIDEST = 8  # columns of a table that we try
MOST_EXTRAS = 2  # numbers before a vector, such as its step; and as many after it, such as δ


class Reading(NamedTuple):
    """The vectors in their order, and what was done to get them if there was a choice."""

    vectors: list[list[Entry]]
    choice: str = ""


def readings_of(block: Block, n: int) -> list[Reading]:
    """The readings, the likeliest first. If none gives whole vectors, one with the wrong count."""
    lines = block.lines
    width = min(len(line.numbers) for line in lines)
    columns = [[line.numbers[k] for line in lines] for k in range(min(width, WIDEST + n))]
    decimal = [k for k, column in enumerate(columns) if not _are_ids(column)]
    has_pages = lines[0].page is not None or (len(decimal) < width and width > 1)
    if n > 1 and (len(decimal) >= n or _is_one_vector(block, len(decimal), n)):
        found = list(_in_order(lines, n)) or [_wrong_count(lines, n)]
        may_be_rows = has_pages and len(lines) == n and not is_about_the_run(lines[0])
        return found + list(_by_rows(lines, columns, decimal, n) if may_be_rows else ())
    is_table = len({len(line.numbers) for line in lines}) == 1 or all(map(_starts_with_id, lines))
    if has_pages and (is_table or lines[0].page is not None):
        rows = list(_by_rows(lines, columns, decimal, n))
        return rows + list(_in_order(lines, n) if n == 1 else ())
    found = list(_in_order(lines, n))
    if is_table and width > 1 and len(lines) % n == 0 and not _is_wrapped(lines):
        found += _by_rows(lines, columns, decimal, n)
    return found or [_wrong_count(lines, n)]


def _is_wrapped(lines: list[Line]) -> bool:
    """Whether numbers of one form come in several short pieces, as wrapped vectors do."""
    has_gaps = lines[-1].number - lines[0].number >= len(lines)
    forms = [{_form(entry) for entry in column} for column in zip(*(line.run for line in lines))]
    return has_gaps and bool(set.intersection(*forms))


def _are_ids(column: list[Entry]) -> bool:
    """Whether the numbers are whole. Octave prints the ids 1 and 2 as 1.0000 and 2.0000."""
    if all(map(is_whole, column)):
        return True
    return len(column) > 1 and all(a.value + 1 == b.value for a, b in pairwise(column[:2]))


def _starts_with_id(line: Line) -> bool:
    return len(line.numbers) > 1 and is_whole(line.numbers[0])


def _is_one_vector(block: Block, decimal_columns: int, n: int) -> bool:
    """Whether a line holds a vector, although it has fewer than n decimals."""
    lines = block.lines
    if decimal_columns == 0:
        return len(lines[0].run) >= n and len(lines) % n != 0
    if is_about_the_run(lines[0]):
        return True
    return len(lines) == 1 and lines[0].page is None and decimal_columns > 1


def _by_rows(
    lines: list[Line], columns: list[list[Entry]], decimal: list[int], n: int
) -> Iterator[Reading]:
    """Each column that could hold the scores, with each that could hold their pages."""
    whole = [k for k in range(len(columns)) if k not in decimal]
    is_named = all(line.page is not None for line in lines)
    # Zeros and ones may be printed as whole numbers. Then any column but the ids can be the scores.
    for k in decimal or whole[0 if is_named else 1 :] or whole:
        choice = f"took number {k + 1} on each line as the score" if len(columns) > 1 else ""
        if is_named:
            yield Reading(_cut(columns[k], [line.page for line in lines], n), choice)
            continue
        left = [j for j in reversed(whole) if j < k]
        right = [j for j in whole if j > k and _are_different(columns[j][-n:])]
        for j in left + right:
            pages = [str(int(a.value)) if a.value % 1 == 0 else a.text for a in columns[j]]
            both = f"{choice}, and number {j + 1} as its page" if len(columns) > 2 else ""
            yield Reading(_cut(columns[k], pages, n), both)
        if not left:
            yield Reading(_cut(columns[k], [None] * len(lines), n), choice)


def _are_different(ids: list[Entry]) -> bool:
    return len({entry.value for entry in ids}) == len(ids)


def _cut(scores: list[Entry], pages: Sequence[str | None], n: int) -> list[list[Entry]]:
    """The rows as one vector, or as several if the same n pages come again and again."""
    rows = [entry._replace(label=page) for entry, page in zip(scores, pages)]
    starts = range(0, len(rows), n)
    if len(rows) % n == 0 and all(set(pages[k : k + n]) == set(pages[:n]) for k in starts):
        return [rows[k : k + n] for k in starts]
    return [rows]


def _in_order(lines: list[Line], n: int) -> Iterator[Reading]:
    """The numbers, cut into parts of equal length. A part is a vector and perhaps some extras."""
    numbers = [entry for line in lines for entry in line.run]
    line_starts = {id(line.run[0]) for line in lines}
    for extras in range(2 * MOST_EXTRAS + 1):
        parts = _parts(numbers, n + extras, n)
        if not parts or (len(lines) > 1 and not all(id(part[0]) in line_starts for part in parts)):
            continue
        for before in reversed(range(max(0, extras - MOST_EXTRAS), min(extras, MOST_EXTRAS) + 1)):
            # The start has no δ, and perhaps no step number. So the first part may be shorter.
            starts = [min(before, len(part) - n) for part in parts]
            vectors = [part[k : k + n] for part, k in zip(parts, starts)]
            if extras == 0 or _are_extras(parts, vectors, len(lines)):
                yield Reading(vectors, _skipping(before, extras - before))


def _parts(numbers: list[Entry], size: int, least: int) -> list[list[Entry]]:
    """Parts of this size, counted from the end, or none if too few are left for the first."""
    first = len(numbers) % size or size
    if first < least or len(numbers) < size:
        return []
    return [numbers[:first], *(numbers[k : k + size] for k in range(first, len(numbers), size))]


def _are_extras(parts: list[list[Entry]], vectors: list[list[Entry]], line_count: int) -> bool:
    """Whether the form shows that the numbers beside the vectors are no scores."""
    kept = {id(entry) for vector in vectors for entry in vector}
    skipped = [entry for part in parts for entry in part if id(entry) not in kept]
    if all(entry.label is not None for entry in vectors[-1]):
        return all(entry.label is None for entry in skipped)  # titles say which are the scores
    if len(parts) == 1:
        are_counts = [is_whole(entry) and entry.value >= 1 for entry in skipped]
        opens_with_step = line_count == 1 and skipped[0] is parts[0][0] and are_counts[0]
        may_be_a_vector = line_count > 1 and len(skipped) >= max(2, len(vectors[0]))
        return (all(are_counts) and not may_be_a_vector) or opens_with_step
    if len(parts) == line_count:
        return True  # they are the columns of a table, which has a line for each step
    if len(parts[-2]) < len(parts[-1]):
        return False  # no other step has such extras, so they may be a last vector
    forms = {_form(entry) for vector in vectors for entry in vector}
    return all(is_whole(entry) for entry in skipped) or forms.isdisjoint(map(_form, skipped))


def _form(entry: Entry) -> tuple[int, bool]:
    """How many characters follow its decimal point, and whether it has an exponent."""
    return len(entry.text.partition(".")[2]), "e" in entry.text.lower()


def _skipping(before: int, after: int) -> str:
    parts = []
    if before:
        parts.append(f"{counted(before, 'number')} before each iterate")
    if after:
        parts.append(f"{counted(after, 'number')} after each iterate")
    return f"skipped {', and '.join(parts)}" if parts else ""


def _wrong_count(lines: list[Line], n: int) -> Reading:
    """A vector for each line if the lines are that long, and otherwise one for all."""
    if len(lines[0].run) >= n > 1 or is_about_the_run(lines[0]):
        return Reading([line.run for line in lines])
    return Reading([[entry for line in lines for entry in line.run]])
