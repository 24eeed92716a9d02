"""The answer in a file: a program's output, or the scores given to `verify`."""

from collections.abc import Callable, Mapping, Sequence
from difflib import get_close_matches
from itertools import pairwise
from typing import NamedTuple

from ...errors import InputError, counted, first_few, quote
from ...formats.rows.text import TextFile
from ...formats.score_files.columns import Column
from ...formats.score_files.entries import Entry, Numbers, printing_errors
from ...formats.scores import by_node, spellings
from ...linalg.vectors import Number
from ...model.links import Node
from ..outputs.last_answer import last_answer, lines_text
from .answers import Answer, as_float

SAME_DAMPING = 1e-6  # Dampings this close count as equal, since a course's file has six digits.
SUMS_TO_ONE = 1e-4  # With six digits, the sum of the scores may differ from 1 by this much.
SHOWN = 4  # A failure quotes this many numbers, to show what we took as the scores.
MOST_SPELLINGS = 1000  # We compare an unknown label with at most this many pages that lack a score.


class Reading(NamedTuple):
    """The answer, with the damping if the file states one, and the notices."""

    answer: Answer
    damping: Number | None
    notices: list[str]
    column: str = ""  # the name of its column, but only if another could also be the scores
    flag: str = ""  # the value of --columns that chooses its column
    name: str = ""  # the name of its column, key or line, even if the choice was clear
    contends: bool = True  # False if its title or position makes it less likely than the answer


def read_answers(
    file: TextFile,
    texts: Sequence[str],
    nodes: Sequence[Node],
    names: Mapping[Node, str],
    damping: Number | None,
    least_digits: int = 1,
) -> list[Reading]:
    """The last answer, and then its rivals: other numbers that could be scores as well.

    It raises `InputError` for output that we cannot read, which is not the same as a wrong answer.
    If `damping` is None, we never read the first number as the damping.
    """
    n, readings = len(nodes), []
    answers = last_answer(file, texts, spellings(nodes, names), n)
    for numbers, notices, lines, column, contends in answers:
        entries, _, stated, _ = _split_damping(numbers, n, damping)
        shown = first_few([entry.text for entry in entries], SHOWN)
        if lines and entries[0].label is None and len(entries) != n:
            count = f"{counted(len(entries), 'number')} for {counted(n, 'page')}"
            raise Miscount(
                f"{file.where(lines[-1])}: the scores seem to end here, after {count}: {shown}"
            )
        try:
            answer = _in_node_order(file, entries, nodes, names, least_digits)
        except InputError:
            if contends:
                raise
            continue  # its labels are not pages, so these numbers are about something else
        if lines:
            taken = f"the scores were taken from {lines_text(lines)}: {shown}"
            answer = answer._replace(taken=taken)
        reading = Reading(answer, stated, notices, name=_name_of(column), contends=contends)
        if column and column.flag:
            reading = reading._replace(
                flag=column.flag, column="" if column.is_named else reading.name
            )
        readings.append(reading)
    return readings


def _name_of(column: Column | None) -> str:
    """Such as "column 'hub'" or "column 3". It is empty for numbers with no title and no place."""
    if column is None or not (column.title or column.flag):
        return ""
    if not column.flag:
        return f"the numbers after {quote(column.title)}"
    return f"column {quote(column.title) if column.title else column.flag.rpartition(',')[2]}"


def with_rivals(
    readings: list[Reading], tol: float, disagrees: Callable[[Reading], bool]
) -> Reading:
    """The first reading, whose answer now names each rival that differs from it.

    We raise `Rivalry` if a rival is as likely as the first reading (`contends`), and `disagrees`.
    """
    first, *rivals = readings
    differing = []
    for rival in rivals:
        if rival.contends and disagrees(rival):
            raise Rivalry(first, rival)
        if differs(first, rival, tol):
            differing.append(rival.name or "other numbers")
    if not differing:
        return first
    answer = first.answer._replace(rivals=tuple(dict.fromkeys(differing)))
    return first._replace(answer=answer, column=first.name or "the last scores")


def differs(first: Reading, rival: Reading, tol: float) -> bool:
    """Whether they are further apart than the tolerance and their printed digits allow."""
    return rival.answer.excess(first.answer.scores) > tol + sum(first.answer.slack)


class Rivalry(InputError):
    """Two columns or keys could each be the answer."""

    def __init__(self, first: Reading, second: Reading) -> None:
        names = (reading.name or "the rows" for reading in (first, second))
        super().__init__(f"{' and '.join(names)} both look like scores")
        self.flags = [reading.flag for reading in (first, second) if reading.flag]

    def with_remedy(self, as_flag: Callable[[str], str]) -> str:
        """The whole message. --columns chooses only within one table, which has one page column."""
        pages = {flag.rpartition(",")[0] for flag in self.flags}
        if len(pages) != 1 or len(set(self.flags)) < len(self.flags):
            return f"{self}; print only one of them"
        return f"{self}; choose with {' or '.join(map(as_flag, self.flags))}"


class Miscount(InputError):
    """We found too many or too few numbers with no labels. We may have read the wrong lines."""


def _split_damping(numbers: Numbers, n: int, damping: Number | None) -> Numbers:
    """Separate the damping p, which opens a course's .out file, from the scores."""
    first, *rest = numbers.entries
    if damping is None or first.label is not None or not rest or not 0 <= first.value <= 1:
        return numbers
    whole = sum(as_float(entry.value) for entry in numbers.entries)
    is_a_score = abs(whole - 1) < SUMS_TO_ONE
    is_our_damping = abs(first.value - damping) < SAME_DAMPING
    if len(rest) != n:  # a wrong count is a fault to diagnose, with or without p
        opens_with_p = is_our_damping and not is_a_score
    else:
        is_short = len(first.text) < max(len(entry.text) for entry in rest)
        looks_like_p = is_short or abs(whole - first.value - 1) < SUMS_TO_ONE
        opens_with_p = is_our_damping or (looks_like_p and first.value > 0 and not is_a_score)
    return numbers._replace(entries=rest, damping=first.value) if opens_with_p else numbers


def _in_node_order(
    file: TextFile,
    entries: list[Entry],
    nodes: Sequence[Node],
    names: Mapping[Node, str],
    least_digits: int,
) -> Answer:
    """The entries in node order. Those whose label is not a page come last."""

    def answer_of(listed: list[Entry]) -> Answer:
        scores = [as_float(entry.value) for entry in listed]
        return Answer(scores, printing_errors(listed, least_digits))

    if entries[0].label is None:
        return answer_of(entries)
    found, unknown = by_node(file, entries, nodes, names)
    missing = [node for node in nodes if node not in found]
    answer = answer_of([found[node] for node in nodes if node in found] + unknown)
    if unknown:
        label = unknown[0].label or ""
        flaw = f"it scores {quote(label)}, which is not a page"
        if shifted := _shifted(file, entries, nodes):
            return answer_of(shifted)._replace(flaw=flaw, shifted=True)
        if not found:
            cause = (
                f"no label is a page: it has {quote(label)}, and the graph has {quote(nodes[0])}"
            )
            raise file.error(entries[0].line, f"{cause}; print the same labels, or none")
        return answer._replace(flaw=flaw, stray=(label, _meant(label, missing, names)))
    if missing:
        flaw = f"it has no score for page {quote(missing[0])}"
        if len(missing) > 1:
            flaw += f", nor for {len(missing) - 1:,} more"
        pages = [i for i, node in enumerate(nodes) if node in found]
        best_first = all(a.value >= b.value for a, b in pairwise(entries))
        return answer._replace(flaw=flaw, pages=pages, best_first=best_first)
    return answer


def _shifted(file: TextFile, entries: list[Entry], nodes: Sequence[Node]) -> list[Entry]:
    """The entries in node order, if their labels are the nodes plus one or minus one."""
    for shift in (1, -1):
        moved = [node + shift for node in nodes if isinstance(node, int)]
        found, unknown = by_node(file, entries, moved, {})
        if len(found) == len(nodes) and not unknown:
            return [found[node] for node in moved]
    return []


def _meant(label: str, missing: list[Node], names: Mapping[Node, str]) -> str:
    """The page without a score whose name is most like this label, if any is."""
    some = missing[:MOST_SPELLINGS]
    texts = [text for text in (*map(names.get, some), *some) if isinstance(text, str)]
    return "".join(get_close_matches(label, texts, n=1))
