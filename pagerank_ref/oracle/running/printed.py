"""The answer in a file: a program's output, or the scores given to `verify`."""

from collections.abc import Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import Any, NamedTuple

from ...errors import InputError, quote
from ...formats.rows.text import TextFile
from ...formats.score_files.entries import Entry, Numbers, printing_errors
from ...formats.score_files.number_files import read_numbers
from ...formats.score_files.score_logs import readings, sums_to_1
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


class Reading(NamedTuple):
    """One way to read a file: the answer, the damping if it states one, and the notices."""

    answer: Answer
    damping: Number | None
    notices: list[str]
    last_line: int | None
    labelled: bool


def read_answers(
    file: TextFile,
    nodes: Sequence[Node],
    names: Mapping[Node, str],
    damping: Number,
    least_digits: int = 1,
) -> list[Reading]:
    """The readings that give every page a score, the likeliest first, or else the nearest one.

    If several vectors were printed, only the last counts. So all readings end on the same line.
    """
    found: list[Reading] = []
    refusals = []
    labels, n = {*map(str, nodes), *names.values()}, len(nodes)
    for part, read in readings(file, labels, n):
        try:
            entries, _, stated = _split_damping(read(part), n, damping)
            answer = _matched(part, entries, nodes, names, least_digits)
        except InputError as error:
            refusals.append(error)
            continue
        labelled = entries[0].label is not None
        found.append(Reading(answer, stated, part.notices, entries[-1].line, labelled))
        is_plain = sums_to_1(entries) and not part.notices and not answer.stray
        if read is read_numbers and (answer.is_complete(n) or is_plain):
            break
    if not found:
        raise refusals[0]
    if complete := [reading for reading in found if reading.answer.is_complete(n)]:
        return [reading for reading in complete if reading.last_line == complete[0].last_line]
    return [min(found, key=lambda reading: _shortfall(reading.answer, n))]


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
        pages = [i for i, node in enumerate(nodes) if node in found]
        others = f", nor for {len(missing) - 1:,} more" if missing[1:] else ""
        flaw = f"it has no score for page {quote(missing[0])}{others}"
        return answer(listed, flaw=flaw, pages=pages, best_first=best_first)
    label = unknown[0].label or ""
    flaw = f"it scores {quote(label)}, which is not a page"
    for shift in (1, -1) if len(entries) == len(nodes) else ():
        moved = [node + shift for node in nodes if isinstance(node, int)]
        if len(other := by_node(file, entries, moved, {})[0]) == len(nodes):
            return answer([other[node] for node in moved], flaw=flaw, shifted=True)
    spellings = [names.get(node, node) for node in missing[:1000]] + missing[:1000]
    meant = get_close_matches(label, [text for text in spellings if isinstance(text, str)], n=1)
    return answer(listed, flaw=flaw, stray=(label, "".join(meant)) if missing else None)
