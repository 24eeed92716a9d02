"""What an implementation answered, with the doubt that printing it has added."""

import math
import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from ..errors import quote
from ..formats.rows.text import TextFile
from ..formats.scores import Numbers, by_node, printing_errors
from ..linalg.vectors import Number
from ..model.links import Node
from ..model.values import as_number


class Answer(NamedTuple):
    """Scores in node order. There may be too few or too many; `flaw` then says what is amiss."""

    scores: list[float]
    slack: list[float]  # how far rounding for print may have moved each score
    flaw: str = ""
    shifted: bool = False  # the labels are the right ones, each plus or minus one

    def excess(self, expected: Sequence[float]) -> float:
        """The 1-norm distance from these scores that printing cannot account for."""
        if len(expected) != len(self.scores) or not all(map(math.isfinite, self.scores)):
            return math.inf
        return sum(max(0.0, abs(a - b) - h) for a, b, h in zip(self.scores, expected, self.slack))


class NoAnswer(Exception):
    """The implementation crashed, hung, or gave something that is not scores."""

    def __init__(self, message: str, hung: bool = False) -> None:
        super().__init__(message)
        self.hung = hung


def answer_of(result: Any) -> Answer:
    """The answer in a function's result: a list or array of scores, or a mapping from page."""
    if isinstance(result, Answer):
        return result
    try:
        by_page = (
            {int(str(key)): x for key, x in result.items()} if hasattr(result, "items") else {}
        )
        pages = sorted(by_page)
        scores = [_as_float(as_number(x)) for x in (map(by_page.get, pages) if pages else result)]
    except (TypeError, ValueError):
        raise NoAnswer(f"it returned {quote(result)}, which is not a score for each page") from None
    shifted = bool(pages) and pages == list(range(1, len(pages) + 1))
    in_order = pages == list(range(len(pages)))
    flaw = "" if in_order else f"it scores the pages {quote(pages)}, not 0 to n - 1"
    return Answer(scores, [0.0] * len(scores), flaw, shifted)


def _as_float(value: Any) -> float:
    return math.inf if abs(value) > 1e300 else float(value)


def split_damping(numbers: Numbers, n: int, damping: Number) -> Numbers:
    """Take off the p that opens a course .out file. A spare score would make the sum 1 instead."""
    first, *rest = numbers.entries
    if first.label is not None or not rest or not 0 <= first.value <= 1:
        return numbers
    spare_score = abs(sum(_as_float(entry.value) for entry in numbers.entries) - 1) < 1e-4
    is_damping = abs(first.value - damping) < 1e-6
    if len(rest) == n:
        opens_with_p = is_damping or (not spare_score and first.value > 0)
    else:  # the wrong number of scores is a fault to diagnose, with or without p
        opens_with_p = is_damping and not spare_score
    return numbers._replace(entries=rest, damping=first.value) if opens_with_p else numbers


def read_answer(
    file: TextFile,
    numbers: Numbers,
    nodes: Sequence[Node],
    names: Mapping[Node, str],
    least_digits: int = 1,
) -> Answer:
    """The answer in a file of numbers."""
    entries, flaw, shifted = numbers.entries, "", False
    if entries[0].label is not None:
        found, unknown = by_node(file, entries, nodes, names)
        ids = [] if found else [re.findall(r"\d+", entry.label or "") for entry in entries]
        if ids and all(len(numbers) == 1 for numbers in ids):  # "Page 1:" or "PR[1] ="
            entries = [entry._replace(label=label) for entry, [label] in zip(entries, ids)]
            found, unknown = by_node(file, entries, nodes, names)
        if unknown:
            flaw = f"it scores {quote(unknown[0].label)}, which is not a page"
        elif len(found) < len(nodes):
            flaw = f"it has no score for page {quote(next(n for n in nodes if n not in found))}"
        for shift in (1, -1) if unknown and len(entries) == len(nodes) else ():
            moved = [node + shift for node in nodes if isinstance(node, int)]
            if len(other := by_node(file, entries, moved, {})[0]) == len(nodes):
                found, nodes, unknown, shifted = other, moved, [], True
                break
        entries = [found[node] for node in nodes if node in found] + unknown
    scores = [_as_float(entry.value) for entry in entries]
    return Answer(scores, printing_errors(entries, least_digits), flaw, shifted)
