"""The columns of one block. It is a table with a row for each page, or it lists scores in order."""

import math
from collections.abc import Collection, Iterator, Sequence

from ...errors import counted
from ...formats.score_files.columns import Column, best_columns, could_be_scores, score_columns
from ...formats.score_files.entries import Entry, cell, is_whole
from .blocks import Block, is_about_the_run
from .lines import NUMBER, Line, as_title

WIDEST = 8  # To tell the layout of a table, we look at no more than n + WIDEST columns.
# An *extra* is a number beside a vector that is not a score, such as the step number or δ.
MOST_EXTRAS = 2  # We allow at most this many extras before a vector, and this many after it.


def columns_of(
    block: Block, labels: Collection[str], n: int, chosen: Sequence[str] = ()
) -> list[Column]:
    """The column to read, followed by any columns that are equally likely to be the answer.

    A column may hold several vectors, or a wrong number of scores.
    """
    lines = block.lines
    if lines[0].columns:
        joined = [entry for line in lines for entry in line.numbers]
        return [lines[0].columns[0]._replace(entries=joined), *lines[0].columns[1:]]
    side_by_side = [run for run in lines[-1].runs if could_be_scores(run.entries, n)]
    if len(side_by_side) > 1 and n > 1 and lines[-1].page is None and len(lines) != n:
        return best_columns(side_by_side[::-1], n)  # as in "mine = 0.2 0.8, theirs = 0.3 0.7"
    width = min(len(line.numbers) for line in lines)
    decimals = sum(1 for k in range(min(width, WIDEST + n)) if not _is_counter(lines, k))
    has_pages = lines[-1].page is not None or lines[0].page is not None or 1 < width > decimals
    is_table = len({len(line.numbers) for line in lines}) == 1
    if n > 1 and (decimals >= n or _is_one_vector(block, decimals, n)):
        in_rows = has_pages and len(lines) == n and not is_about_the_run(lines[0])
        in_order = True
    elif has_pages and (is_table or lines[0].page or all(map(_starts_with_id, lines))):
        in_rows, in_order = True, False
    else:
        in_rows = is_table and width > 1 and len(lines) % n == 0 and not _is_wrapped(lines)
        in_order = True
    found = _in_order(lines, n) if in_order and not chosen else []
    if in_rows:
        found += score_columns(_table(lines), labels, n, chosen)
    return best_columns(found, n) if found else [_wrong_count(lines, n)]


def _table(lines: list[Line]) -> list[Column]:
    """The names of the pages come first. The words before a number are the title of its column."""
    rows = [[*([cell(a.number, a.page)] if a.page else []), *a.numbers] for a in lines]
    model = next((line for line in lines if not line.page), lines[0])
    titles = [*(["page"] if model.page else []), *NUMBER.split(model.text)]
    return [Column(as_title(title), list(cells)) for title, cells in zip(titles, zip(*rows))]


def _is_wrapped(lines: list[Line]) -> bool:
    """Whether the lines look like vectors that are each printed over several lines.

    The signs are gaps between the lines, and numbers of the same `_form` in every column.
    """
    has_gaps = lines[-1].number - lines[0].number >= len(lines)
    forms = [{_form(entry) for entry in column} for column in zip(*(line.run for line in lines))]
    return has_gaps and bool(set.intersection(*forms))


def _is_counter(lines: list[Line], k: int) -> bool:
    """Whether number k is whole on each line. Octave prints 1 and 2 as 1.0000 and 2.0000."""
    column = [line.numbers[k] for line in lines]
    return all(map(is_whole, column)) or (len(lines) > 1 and column[0].value + 1 == column[1].value)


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


def _in_order(lines: list[Line], n: int) -> list[Column]:
    """The numbers as vectors of n scores, if they can be cut in that way.

    If several cuts are possible, we take the one that gives a vector with a sum nearest to 1.
    """

    def gap(column: Column) -> float:
        sums = (sum(entry.value for entry in vector) for vector in column.vectors(n))
        return min((abs(whole - 1) for whole in sums if whole == whole), default=math.inf)

    return sorted(_cuts(lines, n), key=gap)[:1]


def _cuts(lines: list[Line], n: int) -> Iterator[Column]:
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
                entries = [entry for vector in vectors for entry in vector]
                yield Column("", entries, note=_skipping(before, extras - before))


def _parts(numbers: list[Entry], size: int, least: int) -> list[list[Entry]]:
    """Cut the numbers into parts of this size, counting from the end.

    The first part may be shorter. If it would have fewer than `least` numbers, we return no parts.
    """
    first = len(numbers) % size or size
    if first < least or len(numbers) < size:
        return []
    return [numbers[:first], *(numbers[k : k + size] for k in range(first, len(numbers), size))]


def _are_extras(parts: list[list[Entry]], vectors: list[list[Entry]], line_count: int) -> bool:
    """Whether the form shows that the numbers beside the vectors are not scores."""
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


def _wrong_count(lines: list[Line], n: int) -> Column:
    """The numbers to report when we cannot cut the block into vectors.

    If each line seems meant as a vector, we take the last line that does not have n numbers.
    Otherwise we take all the numbers.
    """
    if len(lines[0].run) >= n > 1 or is_about_the_run(lines[0]):
        lines = [line for line in lines if len(line.run) != n][-1:] or lines
    return Column("", [entry for line in lines for entry in line.run], is_cut=False)
