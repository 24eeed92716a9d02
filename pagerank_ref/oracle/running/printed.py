"""The answer in a file: a program's output, or the scores given to `verify`."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any

from ...errors import InputError, quote
from ...formats.rows.text import TextFile
from ...formats.score_files.entries import Entry, Numbers, printing_errors
from ...formats.score_files.score_logs import readings
from ...formats.scores import by_node
from ...linalg.vectors import Number
from ...model.links import Node
from .answers import Answer, as_float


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
    answer, stated, part = min(found, key=lambda reading: _shortfall(reading[0], len(nodes)))
    file.notices += part.notices
    return answer, stated


def _shortfall(answer: Answer, n: int) -> tuple[bool, int, bool]:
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
