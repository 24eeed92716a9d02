"""What an implementation answered.

A printed score has lost some digits. Its *slack* is the most that this can have changed it, and we
do not count an error within the slack.
"""

import math
from collections.abc import Sequence
from operator import sub
from typing import Any, NamedTuple

from ...errors import InputError, quote
from ...formats.score_files.entries import HUGE
from ...linalg.vectors import scale
from ...model.values import as_score

# Above this many pages, a program that times out may only be slow, and not in an endless loop.
MAY_BE_SLOW = 100
TIMED_OUT = "it timed out"


class Answer(NamedTuple):
    """Scores in node order. There may be too few or too many. `flaw` reports wrong labels."""

    scores: list[float]
    slack: list[float]  # how far rounding for print may have moved each score
    flaw: str = ""
    shifted: bool = False  # the labels are the right ones, each plus or minus one
    pages: list[int] | None = None  # if only some pages are listed, which ones
    best_first: bool = False  # they were listed from the highest score down
    stray: tuple[str, str] | None = None  # an unknown label, and the page that it may mean
    sum_slack: float = math.inf  # a tighter limit on the error of the sum, if there is one
    sent: str | None = None  # a program's input, kept if the answer is incomplete or `taken` is set
    received: str | None = None  # that program's output, or the end of what a function printed
    taken: str | None = None  # where the scores stood in an output that has other lines too
    column: str = ""  # the name of the column that we read, if another could also be the scores
    rivals: tuple[str, ...] = ()  # other numbers in the output that could be scores, and differ

    def is_complete(self, n: int) -> bool:
        """Whether there is one score for each of the n pages."""
        return len(self.scores) == n and not self.flaw

    def excess(self, expected: Sequence[float]) -> float:
        """The 1-norm distance from these scores that printing cannot account for."""
        if len(expected) != len(self.scores) or not all(map(math.isfinite, self.scores)):
            return math.inf
        gaps = map(sub, map(abs, map(sub, self.scores, expected)), self.slack)
        of_the_sum = abs(sum(self.scores) - sum(expected)) - self.sum_slack
        return float(max(sum(gap for gap in gaps if gap > 0), of_the_sum))

    def normalised(self, whole: float = 1.0) -> "Answer":
        """The answer, made to sum to `whole`."""
        if not 0 < (total := sum(self.scores) / whole) < math.inf:
            return self
        scores, slack = scale(1 / total, self.scores), scale(1 / total, self.slack)
        doubt = sum(slack) / whole  # the sum that we divide by was itself rounded for print
        slack = [h + doubt * abs(x) for x, h in zip(scores, slack)]
        return self._replace(scores=scores, slack=slack)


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


class Unreadable(NoAnswer):
    """We could not tell which part of the output is the answer. That does not make it wrong."""


class CannotRun(InputError):
    """We could not run the implementation on the case. This is not the implementation's fault."""


def hang(pages: int, timeout: float) -> NoAnswer:
    """The failure of a run that gave no answer in time."""
    message = f"{TIMED_OUT}, with no answer after {timeout:g} seconds"
    if pages > MAY_BE_SLOW:
        message += "; if it is right but slow, raise --timeout or lower --max-nodes"
    return NoAnswer(message, hung=True)


def answer_of(result: Any) -> Answer:
    """The answer in a function's result: a list or array of scores, or a mapping from page."""
    if isinstance(result, Answer):
        return result
    if type(result) is list and set(map(type, result)) == {float}:  # the usual case, and quick
        return Answer(list(result), [0.0] * len(result))
    try:
        by_page = {}
        if hasattr(result, "items"):
            by_page = {int(str(key)): x for key, x in result.items()}
        pages = sorted(by_page)
        values = [by_page[page] for page in pages] or flat(result)
        scores = [as_float(as_score(x)) for x in values]
    except (TypeError, ValueError):
        raise NoAnswer(f"it returned {quote(result)}, which is not a score for each page") from None
    shifted = bool(pages) and pages == list(range(1, len(pages) + 1))
    in_order = pages == list(range(len(pages)))
    flaw = "" if in_order else f"it scores the pages {quote(pages)}, not 0 to n - 1"
    return Answer(scores, [0.0] * len(scores), flaw, shifted)


def flat(result: Any) -> list[Any]:
    """The entries of a vector, also if it is a matrix of one column or one row."""
    rows = list(result.tolist() if hasattr(result, "tolist") else result)
    nested = all(isinstance(row, list | tuple) and 1 in (len(row), len(rows)) for row in rows)
    return [x for row in rows for x in row] if nested else rows


def as_float(value: Any) -> float:
    """The number as a float, even if it is too large for one."""
    return math.inf if abs(value) > HUGE else float(value)
