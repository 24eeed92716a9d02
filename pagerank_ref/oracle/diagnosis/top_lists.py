"""The cause of a wrong list of the best pages.

One step from the answer needs all the scores, and this answer has only some. So here we do solve
each wrong equation, and compare its iterates and its limit with the list.
"""

from collections.abc import Iterator
from itertools import combinations, islice
from typing import NamedTuple

from ...events import record
from ...linalg.vectors import Vector, distance, dot, norm1, scale, subtract
from ..mistakes import MISTAKES, Cause, Causes
from ..running.answers import Answer
from .diagnosis import Diagnosis
from .equation import Equation, LinkMatrix
from .evidence import CLOSER, SMALL, Evidence
from .replaying import MOST_STEPS, SAME, Method, iterates, methods_for, rescaled

WORK = 300_000_000  # pages and links that we visit for single mistakes: about a minute
WORK_FOR_MORE = 20_000_000  # after so many, we try no further combination of mistakes
MOST = 3  # mistakes at once
SETTLED = 1e-10  # a step that changes the listed scores by less than this share has converged
DAMPING_MARGIN = 0.01  # we try no damping nearer to 0 or 1 than this
DAMPING_TRIES = 5  # of the secant method

# They change the equation, and do not need the whole answer. The commonest are first.
_OF_THE_MODEL = (
    *("self-links-kept", "repeats-summed", "isolated-dropped", "dangling-lost", "damping-ignored"),
    *("links-reversed", "undirected", "weights-ignored", "damping-swapped", "repeats-once"),
    *("dangling-renormalised", "dangling-self-link", "dangling-to-others", "repeats-in-degree"),
    *("self-links-dropped", "teleport-ignored", "dangling-uniform", "dangling-vector-ignored"),
)


class _Problem(NamedTuple):
    """A wrong equation, and the place of each listed page in it."""

    eq: Equation
    P: LinkMatrix
    places: list[int]


def diagnose_top(evidence: Evidence, tol: float) -> Diagnosis:
    """The fewest mistakes with which we get the listed scores."""
    if len(set(evidence.answer.scores)) < 2 or not evidence.is_finite():
        return Diagnosis()  # one number would fit by chance
    return _Search(evidence, tol).fewest() or Diagnosis()


class _Search:
    def __init__(self, evidence: Evidence, tol: float) -> None:
        self.evidence, self.pages = evidence, evidence.answer.pages or []
        self.answer = Answer(evidence.answer.scores, evidence.answer.slack)
        right = evidence.equation.right
        # A fit must be as close as a right answer would be, and far closer than this one is.
        error = self.answer.excess([right[i] for i in self.pages])
        self.allowed = min(tol, error / CLOSER) if error else 0.0
        self.work = 0

    def fewest(self) -> Diagnosis | None:
        if self._is_shifted():
            return Diagnosis((("off-by-one", None),))
        if not self.allowed:
            return None
        if found := self._tried(()):
            return found
        singles = list(self._singles())
        most = min(MOST, len(set(self.answer.scores)) - 1)
        for count in range(1, most + 1):
            for causes in combinations(singles, count):
                record("progress", task="trying known mistakes", done=count, of=most)
                if self.work > (WORK if count == 1 else WORK_FOR_MORE):
                    return None
                aspects = {MISTAKES[name].aspect for name, _ in causes}
                if len(aspects) == count and (found := self._tried(_in_order(causes))):
                    return found
            if count == 1 and (found := self._at_another_damping()):
                return found
        return None

    def _is_shifted(self) -> bool:
        right = self.evidence.equation.right
        for shift in (1, -1):
            moved = [right[i + shift] for i in self.pages if 0 <= i + shift < len(right)]
            if self.allowed and self.answer.excess(moved) <= self.allowed:
                return True
        return False

    def _singles(self) -> Iterator[Cause]:
        """Each mistake that changes something in this graph."""
        plain = self._equation(())
        for name in _OF_THE_MODEL:
            for value in MISTAKES[name].values:
                changed = self._equation(((name, value),))
                if changed and changed != plain:
                    yield name, value

    def _equation(self, causes: Causes) -> Equation | None:
        """In place of the scores it has each page's number plus 1, so we see where a page goes."""
        n = self.evidence.case.n
        numbers = [i + 1.0 for i in range(n)]
        eq: Equation | None = self.evidence.equation._replace(scores=numbers, slack=[0.0] * n)
        for name, value in causes:
            if eq and name == "isolated-dropped":
                eq = _without_isolated_scores(eq, only_the_last=value)
            eq = MISTAKES[name].change(eq, value) if eq else None
        return eq

    def _problem(self, causes: Causes) -> _Problem | None:
        eq = self._equation(causes)
        if eq is None:
            return None
        place = {int(number) - 1: k for k, number in enumerate(eq.scores)}
        if not place.keys() >= set(self.pages):
            return None
        return _Problem(eq, LinkMatrix(eq), [place[page] for page in self.pages])

    def _tried(self, causes: Causes) -> Diagnosis | None:
        """These mistakes, with a wrong scale or an early stop if the list needs them."""
        problem = self._problem(causes)
        if problem is None:
            return None
        is_plain = not causes and self.evidence.size <= SMALL
        for method in methods_for(self.evidence) if is_plain else [Method()]:
            if more := self._run(problem, method):
                return self._diagnosis(causes, method, *more)
        return None

    def _diagnosis(
        self, causes: Causes, method: Method, scaling: Causes, steps: int | None
    ) -> Diagnosis | None:
        causes += scaling
        if steps is not None:
            causes += (("stopped-early", steps if method == Method() else 0),)
        return Diagnosis(causes) if causes else None

    def _listed(self, problem: _Problem, method: Method) -> Iterator[Vector]:
        """The listed pages' scores at each step."""
        for x in islice(iterates(problem.eq, problem.P, method), MOST_STEPS):
            self.work += self.evidence.size
            y = rescaled(x, 1.0) if method.leaks else x
            yield [y[k] for k in problem.places]

    def _run(self, problem: _Problem, method: Method) -> tuple[Causes, int | None] | None:
        """The scale with which the list is the limit, or else an iterate; and then its step."""
        scales = _scales(problem.eq)
        c = min(problem.eq.c, 0.99)
        match: tuple[Causes, int] | None = None
        before: Vector = []
        for k, x in enumerate(self._listed(problem, method)):
            gaps = {s: self.answer.excess(scale(f, x)) / f for s, f in scales.items()}
            scaling = min(gaps, key=gaps.__getitem__)
            change = distance(x, before) if before else 1.0
            still_to_move = 2 * change / (1 - c)  # an estimate, with a margin of 2
            if gaps[scaling] + still_to_move <= self.allowed or change < SETTLED * norm1(x):
                return (scaling, None) if gaps[scaling] <= self.allowed else match
            if gaps[scaling] <= min(self.allowed, SAME * norm1(x)) and match is None:
                match = scaling, k
            if gaps[scaling] - still_to_move > self.allowed and k > 2:
                break
            before = x
        return match

    def _at_another_damping(self) -> Diagnosis | None:
        """Find the damping that fits best, by the secant method."""
        c, other = 0.5, self.evidence.case.damping
        at_other = [self.evidence.equation.right[i] for i in self.pages]
        for _ in range(DAMPING_TRIES):
            if not 0 < c < 1 or self.work > WORK_FOR_MORE or c == other:
                break
            at_c = self._limit((("damping-ignored", c),))
            slope = scale(1 / (c - other), subtract(at_c, at_other))
            step = dot(subtract(self.answer.scores, at_c), slope) / (dot(slope, slope) or 1)
            other, at_other = c, at_c
            c = min(1 - DAMPING_MARGIN, max(DAMPING_MARGIN, c + step))
        return self._tried((("damping-ignored", round(c, 3)),))

    def _limit(self, causes: Causes) -> Vector:
        problem, before = self._problem(causes), [0.0] * len(self.pages)
        for x in self._listed(problem, Method()) if problem else ():
            if distance(x, before) < SAME * norm1(x):
                break
            before = x
        return before


def _in_order(causes: Causes) -> Causes:
    """In the order in which they are applied."""
    return tuple(sorted(causes, key=lambda cause: list(MISTAKES).index(cause[0])))


def _without_isolated_scores(eq: Equation, only_the_last: bool) -> Equation:
    linked = {page for link in eq.links for page in link[:2]}
    kept = range(max(linked, default=0) + 1) if only_the_last else linked
    return eq._replace(scores=[x if i in kept else 0.0 for i, x in enumerate(eq.scores)])


def _scales(eq: Equation) -> dict[Causes, float]:
    """What the scores may have been multiplied by."""
    n = len(eq.v)
    return {
        (): 1.0,
        (("sums-to-n", None),): n,
        (("wrong-scale", "percent"),): 100,
        (("wrong-scale", "unnormalised"),): n / (1 - eq.c or 1),
    }
