"""Grouping lines into blocks. A *block* is a group of consecutive lines that may hold scores.

The lines of a block have the same *shape*: they start with the same words (see `shape_of`).
Any other line with a number is a *message*, such as "took 0.2 seconds".
"""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...formats.score_files.entries import Entry, is_whole
from ...formats.score_files.vocabulary import BEST, PAGE, RESULT, SCORE, STATISTIC, STEP, mentions
from .lines import NAMED, NUMBER, Line

Shape = tuple[bool, tuple[str, ...]]


class Block(NamedTuple):
    """Its lines, and the words of a heading above them, such as "step 3" or "result"."""

    lines: list[Line]
    heading: list[str]

    @property
    def shape(self) -> Shape:
        """The shape of its lines."""
        return shape_of(self.lines[0])

    @property
    def title(self) -> Sequence[str]:
        """The words that say what it is."""
        return [*self.heading, *self.lines[-1].lead]

    def is_iterate(self) -> bool:
        """Whether the program calls it a step, and not its result."""
        return mentions(self.title, STEP) and not mentions(self.title, RESULT)

    def is_statistic(self) -> bool:
        """Whether its own words call it something like an error or a time."""
        lead = self.lines[0].lead
        return mentions(lead, STATISTIC) and not mentions(lead, RESULT, SCORE, PAGE)

    def has_decimals(self) -> bool:
        """Whether any number is not printed as a whole one."""
        return any(map(has_decimals, self.lines))


def shape_of(line: Line) -> Shape:
    """What the rows of a table share: whether they name a page, and their first words."""
    if line.columns:
        return True, ("(structure)", *line.lead)
    return line.page is not None, line.lead


def has_decimals(line: Line) -> bool:
    """Whether any number is not printed as a whole one."""
    return not all(map(is_whole, line.numbers))


def is_about_the_run(line: Line) -> bool:
    """Whether it speaks of a step, a time or the like, and of no page."""
    has_page = line.page is not None or mentions(line.lead, PAGE)
    return mentions(line.lead, STEP, STATISTIC) and not has_page


def find_blocks(lines: list[Line], labels: Collection[str], n: int) -> list[Block]:
    """The blocks in the order in which they end.

    If there is no block, we return the last message that could hold a score.
    """
    groups = [_without_counts(group, labels, n) for group in _grouped(lines, n)]
    blocks = [group for group in groups if _may_hold_scores(group, labels, n)]
    if not blocks:
        others = [group for group in groups if not is_about_the_run(group.lines[0])]
        steps = [group for group in groups if n == 1 and group.is_iterate()]
        blocks = (others or steps)[-1:]
    return blocks


def _grouped(lines: list[Line], n: int) -> list[Block]:
    groups: list[Block] = []
    latest: dict[Shape, Block] = {}
    above = Line(0, "", None, [], [], [], ())
    heading: list[str] = []  # a heading applies to the lines below it, until scores have appeared
    for line in lines:
        shape = shape_of(line)
        if line.columns:
            groups.append(Block([line], heading))
        elif not line.numbers:
            pass
        elif groups and groups[-1].lines[-1] is above and _is_wrapped(groups[-1], line, n):
            groups[-1].lines.append(line)
        elif shape in latest and _continues(latest[shape], line, above, heading, n):
            latest[shape].lines.append(line)
        else:
            latest[shape] = Block([line], heading)
            groups.append(latest[shape])
        if line.columns:
            heading = []
        elif mentions(line.words, STEP, RESULT, BEST) and len(line.run) < 2:
            heading = line.words
        elif has_decimals(line) or len(line.run) > 1:
            heading = []
        above = line
    place = {id(line): k for k, line in enumerate(lines)}
    return sorted(groups, key=lambda group: place[id(group.lines[-1])])


def _is_wrapped(group: Block, line: Line, n: int) -> bool:
    """Whether the line holds more of a vector that began after some words, as in "x = 0.1 0.2"."""
    first = group.lines[0]
    if (
        first.columns
        or not first.lead
        or line.words
        or len(first.run) < 2
        or any(map(is_whole, first.run))
    ):
        return False
    return sum(len(each.run) for each in group.lines[-n:]) < n


def _continues(group: Block, line: Line, above: Line, heading: list[str], n: int) -> bool:
    """A line of the same shape belongs to the group if it is right below it.

    After a gap it does so only if the group is short of scores, and no heading starts another.
    """
    first, last = group.lines[0], group.lines[-1]
    if last is above and line.number <= last.number + 1:
        return True
    if heading and heading is not group.heading:
        return False
    if _ids(first):
        return (len(group.lines) < n or line.number == last.number) and _ids(line) != _ids(first)
    return (len(group.lines) - 1) * len(first.run) + len(last.run) < n


def _ids(line: Line) -> list[str]:
    """What tells this row from the others."""
    if line.page is not None:
        return [line.page]
    return [entry.text for entry in line.numbers[:-1] if is_whole(entry)]


def _without_counts(group: Block, labels: Collection[str], n: int) -> Block:
    """Drop the counts around a block that has no words.

    A program may print "n m" above its scores, and the number of steps below them.
    """
    lines = list(group.lines)
    if group.shape != (False, ()) or not (group.has_decimals() or n == 1):
        return group
    while len(lines) > 1 and _is_spare(lines[0], lines, n):
        del lines[0]
    # Several whole numbers at the end could be a wrong result, so we drop only a single one.
    is_single = len(lines[-1].numbers) == 1 or lists_pages(lines[-1:], labels)
    is_alone = len(lines) > 1 and not _is_count(lines[-2], n)
    if is_single and is_alone and _is_spare(lines[-1], lines, n):
        del lines[-1]
    return Block(lines, group.heading)


def _is_count(line: Line, n: int) -> bool:
    """Whether the line has only whole numbers, and the last is too large to be a score."""
    least = 2 if n == 1 or len(line.numbers) > 1 else 1
    return not has_decimals(line) and line.numbers[-1].value >= least


def _is_spare(line: Line, lines: list[Line], n: int) -> bool:
    """Whether the line is a count, and the scores do not need it."""
    if not _is_count(line, n):
        return False
    widths = {len(each.numbers) for each in (*lines[:3], *lines[-3:])}
    return len(widths) > 1 or (len(lines) > n and (len(lines) % n != 0 or n == 1))


def lists_pages(lines: list[Line], labels: Collection[str]) -> bool:
    """Whether the numbers are the ids of different pages, as in a ranking with no scores."""
    columns: list[Sequence[Entry]] = [lines[0].run]
    if len(lines) > 1:
        columns = list(zip(*(line.numbers for line in lines)))
    if any(len({entry.text for entry in column}) < len(column) for column in columns):
        return False
    ids = {entry.text for entry in columns[-1]}
    return ids != {"0", "1"} and all(text in labels for text in ids)


def _may_hold_scores(group: Block, labels: Collection[str], n: int) -> bool:
    first, count = group.lines[0], len(group.lines)
    if first.columns and (group.has_decimals() or not first.numbers):
        return len(first.numbers) >= n or not is_about_the_run(first)
    if n == 1:
        return _may_be_the_one_score(first)
    is_wide = max(len(line.run) for line in group.lines) >= n
    if not group.has_decimals():
        numbers = sum(len(line.run) for line in group.lines)
        has_enough = is_wide or (numbers >= n and not is_about_the_run(first))
        return has_enough and not group.is_statistic() and not lists_pages(group.lines, labels)
    decimals = sum(1 for entry in first.run if not is_whole(entry))
    if is_about_the_run(first):
        return is_wide or (decimals > 1 and not group.is_statistic())
    return is_wide or count > 1 or decimals > 1


def _may_be_the_one_score(line: Line) -> bool:
    """If the graph has only one page, only the words on a line tell a score from a message."""
    if not line.words or line.page is not None:
        return True
    if mentions(line.lead, STEP, STATISTIC, BEST):
        return False
    if has_decimals(line) or len(line.numbers) > 1:
        return mentions(line.words, PAGE, SCORE, RESULT)
    return mentions(line.words, SCORE, RESULT)


def with_unknown_pages(block: Block, lines: list[Line]) -> Block:
    """The block, plus each similar row in it or next to it that names a page not in the graph."""
    model = block.lines[-1]
    has_id = model.page is None and len(model.numbers) > 1 and is_whole(model.numbers[0])
    if model.columns or not (has_id or model.page is not None):
        return block
    usual, width = _other_words(model), len(model.numbers) - (1 if has_id else 0)
    own = {id(line) for line in block.lines}
    places = [k for k, line in enumerate(lines) if id(line) in own]

    def as_row(k: int) -> Line | None:
        line = lines[k]
        new = [word for word in _other_words(line) if word not in usual]
        is_alike = len(new) == 1 and set(usual) <= set(_other_words(line))
        if not is_alike or line.page or mentions(line.words, STEP, STATISTIC, BEST, RESULT):
            return None
        if len(line.numbers) - len(NUMBER.findall(new[0])) != width or _signs(line) != _signs(
            model
        ):
            return None
        return line._replace(page=new[0], numbers=line.numbers[-width:])

    first, last = places[0], places[-1]
    while first > 0 and as_row(first - 1) and lines[first - 1].number + 1 >= lines[first].number:
        first -= 1
    while lines[last + 1 : last + 2] and as_row(last + 1):
        if lines[last + 1].number > lines[last].number + 1:
            break
        last += 1
    rows = (lines[k] if id(lines[k]) in own else as_row(k) for k in range(first, last + 1))
    return Block([row for row in rows if row], block.heading)


def _signs(line: Line) -> set[str]:
    return set(re.findall(r"[=(|]|:(?!//)", line.text.lstrip(" ,")))


def _other_words(line: Line) -> list[str]:
    """The words on the line that are neither numbers nor names of pages."""
    parts = re.findall(rf"\w+://\S*[\w/]|\w[^\s:=,;|()\[\]{{}}'\"{NAMED}]*", line.text)
    return [part for part in parts if not NUMBER.fullmatch(part.rstrip("."))]
