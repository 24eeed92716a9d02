"""The implementation under test: its answer to each case, and the error of that answer."""

import math

from ...model.dangling import LOST
from ..case import Case, copied, exact_scores, reference_bound, reference_scores, solve
from ..proof import error_bound
from ..running.answers import Answer, gap_between
from ..running.function import Function, ask
from ..settings import Settings
from .single_precision import excused

EXACT_UP_TO = 30  # We judge a case with more pages than this in floats, with a proven bound.

Known = dict[tuple[int, int | None], list[float]]  # right answers, by case and by --iterations


def key_of(case: Case) -> int:
    """A number that stands for the case."""
    vectors = tuple(case.teleport), tuple(case.dangling)
    return hash((case.n, tuple(map(tuple, case.links)), case.damping, vectors, case.rule))


class Implementation:
    """Asks each case once. Different implementations may share `known`."""

    def __init__(self, function: Function, settings: Settings, known: Known) -> None:
        self.function, self.settings = function, settings
        self.known = known
        self.tol = settings.tol
        self.largest_error = 0.0  # the largest error so far, or a proven upper bound on it
        self._answers: dict[int, Answer] = {}
        self._bounds: dict[tuple[int, bool], float] = {}
        self._last: tuple[Case | None, int] = None, 0

    def under(self, settings: Settings) -> "Implementation":
        """This implementation under other settings. The copy shares our cached answers."""
        other = Implementation(self.function, settings, self.known)
        other._answers, other._bounds = self._answers, self._bounds
        return other

    def key(self, case: Case) -> int:
        """`key_of`, which is slow for a large case, so we remember the last."""
        if case is not self._last[0]:
            self._last = case, key_of(case)
        return self._last[1]

    def given(self, case: Case) -> Answer:
        """The implementation's answer, normalised if so declared. May raise `NoAnswer`."""
        if (key := self.key(case)) not in self._answers:
            self._answers[key] = ask(self.function, copied(case))
        return self._scaled(self._answers[key], case)

    def columns_read(self) -> tuple[str, ...]:
        """The columns that we read from a program's tables when no title marked the scores."""
        return tuple(sorted({answer.column for answer in self._answers.values()} - {""}))

    def rivals_seen(self) -> tuple[str, ...]:
        """The other numbers in its outputs that could be scores, and differ."""
        return tuple(sorted({name for answer in self._answers.values() for name in answer.rivals}))

    def afresh(self, case: Case) -> Answer:
        """A new answer, which is not kept."""
        return self._scaled(ask(self.function, copied(case)), case)

    def _scaled(self, answer: Answer, case: Case) -> Answer:
        return answer.normalised(self.right_sum(case) or 1) if self.settings.normalise else answer

    def right_sum(self, case: Case) -> float:
        """What the scores should add up to."""
        return math.fsum(self.right(case)) if case.rule == LOST else 1.0

    def again(self, case: Case) -> Answer:
        """Ask once more, and keep the new answer."""
        self._answers.pop(key := self.key(case), None)
        for normalised in (False, True):
            self._bounds.pop((key, normalised), None)
        return self.given(case)

    def answer(self, case: Case) -> Answer:
        """The answer from `given`, with the slack that the declared precision allows."""
        if self.settings.precision == "double":
            return self.given(case)
        return excused(self.given(case), self.right(case), case)

    def is_proven(self, case: Case) -> bool:
        """Whether one pass over the links proves the answer right. Then we need not solve it."""
        if case.n <= EXACT_UP_TO or self.settings.iterations:
            return False
        if (key := (self.key(case), self.settings.normalise)) not in self._bounds:
            answer = self.given(case)
            self._bounds[key] = math.inf if answer.flaw else error_bound(case, answer.scores)
        if not self._bounds[key] <= self.tol:
            return False
        self.largest_error = max(self.largest_error, self._bounds[key])
        return True

    def error(self, case: Case) -> float:
        """How far the answer is from the right one, in the 1-norm, beyond its slack."""
        answer, right = self.answer(case), self.right(case)
        if (whole := gap_between(answer.scores, right)) < math.inf:
            self.largest_error = max(self.largest_error, whole)
        return answer.excess(right)

    def right(self, case: Case) -> list[float]:
        """The exact answer, rounded; for a large case, our certified one."""
        steps = self.settings.iterations
        if (key := (self.key(case), steps)) not in self.known:
            if steps:
                scores = solve(case, iterations=steps)
            else:
                scores = exact_scores(case) if case.n <= EXACT_UP_TO else reference_scores(case)
            self.known[key] = list(map(float, scores))
        return self.known[key]

    def allowance(self, case: Case) -> float:
        """The tolerance plus the possible error of our own answer."""
        exact = case.n <= EXACT_UP_TO and not self.settings.iterations
        return self.tol + (1e-15 if exact else reference_bound(case.damping))
