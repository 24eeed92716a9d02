"""What an implementation answered.

A printed score has lost some digits. Its *slack* is the most that this can have changed it, and we
do not count an error within the slack.
"""

import math
from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from operator import sub
from typing import Any, NamedTuple

from ..errors import InputError, quote
from ..formats.rows.text import TextFile
from ..formats.score_files.entries import Entry, Numbers, printing_errors
from ..formats.score_files.score_logs import readings
from ..formats.scores import by_node
from ..linalg.vectors import Number
from ..model.links import Node
from ..model.values import as_number


class Answer(NamedTuple):
    """Scores in node order. There may be too few or too many; `flaw` then says what is amiss."""

    scores: list[float]
    slack: list[float]  # how far rounding for print may have moved each score
    flaw: str = ""
    shifted: bool = False  # the labels are the right ones, each plus or minus one
    pages: list[int] | None = None  # if only the best pages are listed, which ones
    stray: tuple[str, str] | None = None  # a label that is no page, and the page that it may mean
    sum_slack: float = math.inf  # a tighter limit on the error of the sum, if there is one

    def excess(self, expected: Sequence[float]) -> float:
        """The 1-norm distance from these scores that printing cannot account for."""
        if len(expected) != len(self.scores) or not all(map(math.isfinite, self.scores)):
            return math.inf
        gaps = map(sub, map(abs, map(sub, self.scores, expected)), self.slack)
        of_the_sum = abs(sum(self.scores) - sum(expected)) - self.sum_slack
        return float(max(sum(gap for gap in gaps if gap > 0), of_the_sum))


def gap_between(x: list[float], y: list[float]) -> float:
    """The 1-norm distance, with no slack. It is infinite if x is not a score for each page."""
    return Answer(x, [0.0] * len(x)).excess(y)


class NoAnswer(Exception):
    """The implementation crashed, hung, or gave something that is not scores."""

    def __init__(self, message: str, hung: bool = False) -> None:
        super().__init__(message)
        self.hung = hung
        self.sent: str | None = None  # a program's input
        self.received: str | None = None  # and its output


def answer_of(result: Any) -> Answer:
    """The answer in a function's result: a list or array of scores, or a mapping from page."""
    if isinstance(result, Answer):
        return result
    if type(result) is list and set(map(type, result)) == {float}:  # the usual case, and quick
        return Answer(list(result), [0.0] * len(result))
    try:
        by_page = (
            {int(str(key)): x for key, x in result.items()} if hasattr(result, "items") else {}
        )
        pages = sorted(by_page)
        values = [by_page[page] for page in pages] or _flat(result)
        scores = [as_float(as_number(x)) for x in values]
    except (TypeError, ValueError):
        raise NoAnswer(f"it returned {quote(result)}, which is not a score for each page") from None
    shifted = bool(pages) and pages == list(range(1, len(pages) + 1))
    in_order = pages == list(range(len(pages)))
    flaw = "" if in_order else f"it scores the pages {quote(pages)}, not 0 to n - 1"
    return Answer(scores, [0.0] * len(scores), flaw, shifted)


def _flat(result: Any) -> list[Any]:
    """The entries of a vector, also if it is a matrix of one column or one row."""
    rows = list(result.tolist() if hasattr(result, "tolist") else result)
    nested = all(isinstance(row, list | tuple) and 1 in (len(row), len(rows)) for row in rows)
    return [x for row in rows for x in row] if nested else rows


def as_float(value: Any) -> float:
    """The number as a float, even if it is too large for one."""
    return math.inf if abs(value) > 1e300 else float(value)


def _split_damping(numbers: Numbers, n: int, damping: Number) -> Numbers:
    """Separate the damping p, which opens a course .out file, from the scores.

    The first number could also be one score too many. We take it so if all the numbers sum to 1.
    """
    first, *rest = numbers.entries
    if first.label is not None or not rest or not 0 <= first.value <= 1:
        return numbers
    spare_score = abs(sum(as_float(entry.value) for entry in numbers.entries) - 1) < 1e-4
    count_follows = rest[-1].text.isdecimal() and rest[-1].value > 1
    is_damping = abs(first.value - damping) < 1e-6
    if len(rest) == n:
        opens_with_p = is_damping or (not spare_score and first.value > 0 and not count_follows)
    else:  # the wrong number of scores is a fault to diagnose, with or without p
        opens_with_p = is_damping and not spare_score
    return numbers._replace(entries=rest, damping=first.value) if opens_with_p else numbers


def read_answer(
    file: TextFile,
    nodes: Sequence[Node],
    names: Mapping[Node, str],
    damping: Number,
    least_digits: int = 1,
) -> tuple[Answer, Number | None]:
    """The answer in a file, and the damping if it states one.

    A file can be read in several ways. We take the first way that gives every page a score. If
    there is none, we take the way that comes closest.
    """
    found: list[tuple[Answer, Number | None, TextFile]] = []
    refusals = []
    labels = {*map(str, nodes), *names.values()}
    for part, read in readings(file, labels, len(nodes)):
        try:
            numbers = _split_damping(read(part), len(nodes), damping)
            answer = _matched(part, numbers.entries, nodes, names, least_digits)
        except InputError as error:
            refusals.append(error)
            continue
        found.append((answer, numbers.damping, part))
        if len(answer.scores) == len(nodes) and not answer.flaw:
            break
    if not found:
        raise refusals[0]
    answer, stated, part = min(found, key=lambda reading: _gaps(reading[0], len(nodes)))
    file.notices += part.notices
    return answer, stated


def _gaps(answer: Answer, n: int) -> tuple[bool, int, bool]:
    """How far this reading is from one score for each page. Unknown labels count most."""
    meaningless = answer.stray is not None and not answer.stray[1]
    return meaningless, abs(len(answer.scores) - n), bool(answer.flaw)


def _matched(
    file: TextFile,
    entries: list[Entry],
    nodes: Sequence[Node],
    names: Mapping[Node, str],
    least_digits: int,
) -> Answer:
    """The entries in node order, with any whose label is no page at the end."""

    def answer(listed: list[Entry], **faults: Any) -> Answer:
        scores = [as_float(entry.value) for entry in listed]
        return Answer(scores, printing_errors(listed, least_digits), **faults)

    if entries[0].label is None:
        return answer(entries)
    found, unknown = by_node(file, entries, nodes, names)
    missing = [node for node in nodes if node not in found]
    listed = [found[node] for node in nodes if node in found] + unknown
    if not unknown and not missing:
        return answer(listed)
    if not unknown:
        best_first = all(a.value >= b.value for a, b in pairwise(entries))
        pages = [i for i, node in enumerate(nodes) if node in found] if best_first else None
        return answer(listed, flaw=f"it has no score for page {quote(missing[0])}", pages=pages)
    label = unknown[0].label or ""
    flaw = f"it scores {quote(label)}, which is not a page"
    for shift in (1, -1) if len(entries) == len(nodes) else ():
        moved = [node + shift for node in nodes if isinstance(node, int)]
        if len(other := by_node(file, entries, moved, {})[0]) == len(nodes):
            return answer([other[node] for node in moved], flaw=flaw, shifted=True)
    spellings = [names.get(node, node) for node in missing[:1000]] + missing[:1000]
    meant = get_close_matches(label, [text for text in spellings if isinstance(text, str)], n=1)
    return answer(listed, flaw=flaw, stray=(label, "".join(meant)) if missing else None)
