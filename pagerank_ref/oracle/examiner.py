"""Putting cases to an implementation, and knowing the right answers."""

import os
import traceback
from collections.abc import Callable
from typing import Any

from .answers import Answer, NoAnswer, answer_of
from .case import Case, copied, exact_scores, reference_bound, reference_scores, solve
from .conventions import Convention

EXACT_UP_TO = 30  # pages; larger cases are judged by our certified floats

_OUR_FOLDER = os.path.dirname(os.path.dirname(__file__)) + os.sep

Function = Callable[[Case], Any]


def key_of(case: Case) -> int:
    """A number that stands for the case."""
    vectors = tuple(case.teleport), tuple(case.dangling)
    return hash((case.n, tuple(map(tuple, case.links)), case.damping, vectors))


class Examiner:
    """Asks each case once. Examiners with one convention may share the right answers, `known`."""

    def __init__(
        self, function: Function, tol: float, convention: Convention, known: dict[int, list[float]]
    ) -> None:
        self.function, self.tol, self.convention, self.known = function, tol, convention, known
        self.varies = False  # whether a case that was asked again got another answer
        self._answers: dict[int, Answer] = {}
        self._earlier: dict[int, Answer] = {}

    def given(self, case: Case) -> Answer:
        """The implementation's answer, normalised if so declared. May raise `NoAnswer`."""
        if (key := key_of(case)) not in self._answers:
            answer = self._answers[key] = self.convention.scaled(ask(self.function, copied(case)))
            if earlier := self._earlier.pop(key, None):
                self.varies |= answer != earlier and self.tol < answer.excess(earlier.scores) < 1e30
        return self._answers[key]

    def answer(self, case: Case) -> Answer:
        """That answer, with the slack that the declared precision allows."""
        return self.convention.excused(self.given(case), self.right(case), case.n, case.damping)

    def error(self, case: Case) -> float:
        """How far that is from the right answer, in the 1-norm, beyond its slack."""
        return self.answer(case).excess(self.right(case))

    def forget(self, case: Case) -> None:
        """Have this case asked again."""
        if answer := self._answers.pop(key := key_of(case), None):
            self._earlier[key] = answer

    def right(self, case: Case) -> list[float]:
        """The exact answer, rounded; for a large case, our certified one."""
        if (key := key_of(case)) not in self.known:
            if self.convention.iterations:
                scores = solve(case, iterations=self.convention.iterations)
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
    return NoAnswer(f"it raised {type(error).__name__}: {error} ({where})")
