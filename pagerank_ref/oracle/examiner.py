"""Putting cases to an implementation, and measuring the error of each answer."""

import math
import os
import traceback
from collections.abc import Callable
from typing import Any

from .answers import Answer, NoAnswer, answer_of, gap_between
from .case import Case, copied, exact_scores, reference_bound, reference_scores, solve
from .conventions import Convention
from .proof import error_bound

EXACT_UP_TO = 30  # pages; larger cases are judged in floats, with a proven bound

_OUR_FOLDER = os.path.dirname(os.path.dirname(__file__)) + os.sep

Function = Callable[[Case], Any]
Known = dict[tuple[int, int | None], list[float]]  # right answers, by case and by --iterations


def key_of(case: Case) -> int:
    """A number that stands for the case."""
    vectors = tuple(case.teleport), tuple(case.dangling)
    return hash((case.n, tuple(map(tuple, case.links)), case.damping, vectors))


class Examiner:
    """Asks each case once. Examiners of different implementations may share `known`."""

    def __init__(
        self, function: Function, tol: float, convention: Convention, known: Known
    ) -> None:
        self.function, self.tol, self.convention, self.known = function, tol, convention, known
        self.largest_error = 0.0  # of the answers measured; for some, a proven upper bound
        self._answers: dict[int, Answer] = {}
        self._bounds: dict[tuple[int, bool], float] = {}
        self._last: tuple[Case | None, int] = None, 0

    def under(self, tol: float, convention: Convention) -> "Examiner":
        """An examiner with other rules, which need not ask the same cases again."""
        other = Examiner(self.function, tol, convention, self.known)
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
        return self.convention.scaled(self._answers[key])

    def again(self, case: Case) -> Answer:
        """Ask once more, and keep the new answer."""
        self._answers.pop(key := self.key(case), None)
        for normalised in (False, True):
            self._bounds.pop((key, normalised), None)
        return self.given(case)

    def answer(self, case: Case) -> Answer:
        """That answer, with the slack that the declared precision allows."""
        if self.convention.precision == "double":
            return self.given(case)
        return self.convention.excused(self.given(case), self.right(case), case)

    def is_proven(self, case: Case) -> bool:
        """Whether one pass over the links proves the answer right. Then we need not solve it."""
        if case.n <= EXACT_UP_TO or self.convention.iterations:
            return False
        if (key := (self.key(case), self.convention.normalise)) not in self._bounds:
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
        steps = self.convention.iterations
        if (key := (self.key(case), steps)) not in self.known:
            if steps:
                scores = solve(case, iterations=steps)
            else:
                scores = exact_scores(case) if case.n <= EXACT_UP_TO else reference_scores(case)
            self.known[key] = list(map(float, scores))
        return self.known[key]

    def allowance(self, case: Case) -> float:
        """The tolerance, and the doubt in our own answer."""
        exact = case.n <= EXACT_UP_TO and not self.convention.iterations
        return self.tol + (1e-15 if exact else reference_bound(case.damping))


def ask(function: Function, case: Case) -> Answer:
    """Call the function. Whatever it raises becomes `NoAnswer`."""
    try:
        return answer_of(function(case))
    except NoAnswer:
        raise
    except (Exception, SystemExit) as error:
        raise raised(error) from None


def raised(error: BaseException) -> NoAnswer:
    """What a user's function raised, with the last line of the user's own code that ran."""
    places = traceback.extract_tb(error.__traceback__)
    theirs = [place for place in places if not place.filename.startswith(_OUR_FOLDER)] or places
    where = f"{os.path.basename(theirs[-1].filename)}, line {theirs[-1].lineno}"
    if places[-1].filename == __file__:
        where = "it must take one argument, a Case"
    elif places[-1].filename == os.path.join(_OUR_FOLDER, "oracle", "worker.py"):
        where = "an adapter must take two arguments, a Case and the path of a program"
    return NoAnswer(f"it raised {type(error).__name__}: {error} ({where})")
