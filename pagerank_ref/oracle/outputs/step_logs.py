"""Reading the iterates in a log. We take every block from the first step to the end."""

import math
import re
from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...errors import counted
from ...formats.rows.text import TextFile
from ...formats.score_files.entries import Entry
from ...formats.score_files.vocabulary import RESULT, mentions
from .blocks import Block, Shape, find_blocks, with_unknown_pages
from .last_answer import refuse_a_crash
from .lines import read_lines
from .readings import columns_of

# R's `print(k)` writes such a line between the iterates.
_COUNT_IN_R = re.compile(r"^\s*\[1\] \d+\s*$")


class Log(NamedTuple):
    """The iterates, each in the order of the pages."""

    iterates: list[list[Entry]]
    notice: str
    ends_with_result: bool  # the last vector is printed as the result, and not as one more step


def read_log(file: TextFile, texts: Sequence[str], labels: Sequence[str]) -> Log:
    """The blocks of the steps are read together, so that each is read in the same way."""
    n, place = len(labels), {label: k for k, label in enumerate(labels)}
    if n > 1:
        texts = [_COUNT_IN_R.sub("step", text) for text in texts]
    lines = read_lines(texts, place, n, file.columns)
    blocks = find_blocks(lines, place, n)
    blocks = [block for block in blocks if not block.is_statistic()] or blocks
    refuse_a_crash(file, texts, after=blocks[-1].lines[-1].number if blocks else 0)
    if not blocks:
        raise file.error(None, f"no line has {counted(n, 'number')}; print each iterate")
    blocks[-1] = with_unknown_pages(blocks[-1], lines)
    shape = _shape_of_the_steps(blocks)
    blocks = _from_the_start(blocks, shape, place)
    last = blocks[-1]
    ends_with_result = len(blocks) > 1 and (last.shape != shape or mentions(last.title, RESULT))
    steps = Block([line for block in blocks if block.shape == shape for line in block.lines], [])
    others = [block for block in blocks if block.shape != shape]
    columns = [columns_of(block, place, n, file.columns)[0] for block in (steps, *others)]
    vectors = sorted((x for column in columns for x in column.vectors(n)), key=_line_of)
    iterates = [_in_page_order(file, vector, place) for vector in vectors]
    used = {entry.line for vector in vectors for entry in vector}
    used.update(k for block in blocks for k in block.lines[-1].span)
    skipped = sum(1 for k, text in enumerate(texts, 1) if text.strip() and k not in used)
    notices = [f"skipped {counted(skipped, 'line')} without an iterate"] if skipped else []
    return Log(iterates, "; ".join(filter(None, [*notices, columns[0].note])), ends_with_result)


def _shape_of_the_steps(blocks: list[Block]) -> Shape:
    """The shape under which the log prints the most numbers.

    We count only the blocks that are called steps. If there are none, we prefer blocks that have
    decimals.
    """
    sizes: Counter[Shape] = Counter()
    steps = [block for block in blocks if block.is_iterate()]
    for block in steps or [block for block in blocks if block.has_decimals()] or blocks:
        sizes[block.shape] += sum(len(line.numbers) for line in block.lines)
    return sizes.most_common(1)[0][0]


def _from_the_start(blocks: list[Block], shape: Shape, pages: Collection[str]) -> list[Block]:
    """Drop the blocks before the steps, such as the links, but keep a start vector just above."""
    of_steps = [k for k, block in enumerate(blocks) if block.shape == shape]
    first = next((k for k in of_steps if blocks[k].has_decimals()), of_steps[0])
    if first > 0 and len(columns_of(blocks[first - 1], pages, len(pages))[0].entries) == len(pages):
        first -= 1
    return blocks[first:]


def _line_of(vector: list[Entry]) -> float:
    return vector[0].line or 0 if vector else math.inf


def _in_page_order(file: TextFile, vector: list[Entry], place: dict[str, int]) -> list[Entry]:
    """The vector, which must have one score for each page. Its pages may count from 0 or from 1."""
    n = len(place)
    if len(vector) != n or any(entry.value is None for entry in vector):
        raise file.error(
            vector[-1].line if vector else None,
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
