"""The iterates in a log: every block from the first step on, and so also the last."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ...errors import InputError, counted
from ..rows.text import TextFile
from .blocks import Block, Shape, find_blocks, with_unknown_pages
from .entries import Entry
from .lines import read_lines
from .readings import Reading, readings_of
from .vocabulary import RESULT, mentions

_COUNT_IN_R = re.compile(r"^\s*\[1\] \d+\s*$")  # what `print(k)` writes between the iterates


class Log(NamedTuple):
    """One reading of a log."""

    iterates: list[list[Entry]]  # each in the order of the pages
    notice: str
    ends_with_result: bool  # the last vector is printed as the result, and not as one more step


def log_readings(file: TextFile, texts: Sequence[str], labels: Sequence[str]) -> list[Log]:
    """The readings, the likeliest first. They differ only in the columns that they take."""
    n, place = len(labels), {label: k for k, label in enumerate(labels)}
    if n > 1:
        texts = [_COUNT_IN_R.sub("step", text) for text in texts]
    lines = read_lines(texts, place)
    blocks = find_blocks(lines, place, n)
    blocks = [block for block in blocks if not block.is_statistic()] or blocks
    if not blocks:
        raise file.error(None, f"no line has {counted(n, 'number')}; print each iterate")
    blocks[-1] = with_unknown_pages(blocks[-1], lines, place)
    shape = _shape_of_the_steps(blocks)
    blocks = _from_the_start(blocks, shape, n)
    last = blocks[-1]
    ends_with_result = len(blocks) > 1 and (last.shape != shape or mentions(last.title, RESULT))
    logs, refusals = [], []
    for vectors, choice in _readings(blocks, shape, n):
        try:
            iterates = [_in_page_order(file, vector, place) for vector in vectors]
        except InputError as error:
            refusals.append(error)
            continue
        used = {entry.line for vector in vectors for entry in vector}
        skipped = sum(1 for k, text in enumerate(texts, 1) if text.strip() and k not in used)
        notices = [f"skipped {counted(skipped, 'line')} without an iterate"] if skipped else []
        logs.append(Log(iterates, "; ".join(filter(None, [*notices, choice])), ends_with_result))
    if not logs:
        raise refusals[0]
    return logs


def _shape_of_the_steps(blocks: list[Block]) -> Shape:
    """That of the blocks that are called steps, or else the one with the most decimals."""
    sizes: Counter[Shape] = Counter()
    steps = [block for block in blocks if block.is_iterate()]
    for block in steps or [block for block in blocks if block.has_decimals()] or blocks:
        sizes[block.shape] += sum(len(line.numbers) for line in block.lines)
    return sizes.most_common(1)[0][0]


def _from_the_start(blocks: list[Block], shape: Shape, n: int) -> list[Block]:
    """Leave out what stands before the steps, such as the links. One vector may be the start."""
    of_steps = [k for k, block in enumerate(blocks) if block.shape == shape]
    first = next((k for k in of_steps if blocks[k].has_decimals()), of_steps[0])
    if first > 0 and list(map(len, readings_of(blocks[first - 1], n)[0].vectors)) == [n]:
        first -= 1
    return blocks[first:]


def _readings(blocks: list[Block], shape: Shape, n: int) -> Iterator[Reading]:
    """The blocks of the steps are read together, so that each is read in the same way."""
    steps = [block for block in blocks if block.shape == shape]
    others = [readings_of(block, n)[0] for block in blocks if block.shape != shape]
    other_vectors = [vector for reading in others for vector in reading.vectors]
    together = Block([line for block in steps for line in block.lines], steps[0].heading)
    for vectors, choice in readings_of(together, n):
        yield Reading(sorted([*vectors, *other_vectors], key=_line_of), choice)


def _line_of(vector: list[Entry]) -> int:
    return vector[0].line or 0


def _in_page_order(file: TextFile, vector: list[Entry], place: dict[str, int]) -> list[Entry]:
    """The vector, which must have one score for each page. Its pages may count from 0 or from 1."""
    n = len(place)
    if len(vector) != n:
        raise file.error(
            vector[-1].line,
            f"has {counted(len(vector), 'number')} for {counted(n, 'page')}; print a score for "
            "every page at each step",
        )
    pages = [entry.label for entry in vector]
    if set(pages) == place.keys():
        return sorted(vector, key=lambda entry: place[entry.label or ""])
    counting = [[str(k) for k in range(first, first + n)] for first in (0, 1)]
    if set(pages) == {None} or pages in counting:
        return vector
    raise file.error(vector[-1].line, "these rows do not name each page once; correct their pages")
