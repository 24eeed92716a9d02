"""One answer, and how well it fits the equation under each combination of mistakes."""

import math

from ..case import Case, Link
from ..families import Funnel
from ..judging.single_precision import excused
from ..mistakes import COSTLY, MISTAKES, Causes
from ..running.answers import Answer
from .equation import Equation, LinkMatrix
from .stopping_early import SMALL

SAMPLE = 32  # pages on which an equation for a large graph is tried first


class Evidence:
    """One answer, and the equations that have been tried on it."""

    def __init__(
        self,
        case: Case,
        answer: Answer,
        right: list[float],
        steps: int | None = None,
        given: list[Link] | None = None,
        start: list[float] | None = None,
    ) -> None:
        given = case.links if given is None else given
        problem = case.links, given, case.damping, case.teleport, case.dangling
        self.case, self.answer, self.error = case, answer, answer.excess(right)
        self.equation = Equation(*problem, answer.scores, answer.slack, right, steps, start)
        self.small = (case.n + len(case.links)) * (steps or 1) <= 5 * SMALL
        self.funnel: Funnel | None = None  # the parts of the graph, if it is a funnel
        self._equations: dict[Causes, Equation | None] = {(): self.equation}
        self._matrices: dict[Causes, LinkMatrix] = {}

    def under(self, causes: Causes) -> Equation | None:
        """The equation with these mistakes, unless the answer cannot have come from them."""
        if causes not in self._equations:
            before, (name, value) = self.under(causes[:-1]), causes[-1]
            self._equations[causes] = MISTAKES[name].change(before, value) if before else None
        return self._equations[causes]

    def with_matrix(self, causes: Causes = ()) -> tuple[Equation, LinkMatrix] | None:
        """That equation with its link matrix, if it has a score for each page."""
        equation = self.under(causes)
        if equation is None or len(equation.scores) != len(equation.v):
            return None
        if (key := costly(causes)) not in self._matrices:
            self._matrices[key] = LinkMatrix(equation)
        return equation, self._matrices[key]

    def suits_single(self, tol: float) -> bool:
        """Whether the error is no more than single precision would excuse."""
        right = self.equation.right
        return excused(self.answer, right, self.case).excess(right) <= tol

    def lost_mass(self) -> float:
        """How far the sum of the scores is from 1, beyond the slack."""
        return float(max(0, abs(sum(self.answer.scores) - 1) - sum(self.answer.slack)))

    def misfit(self, causes: Causes = (), wanted: float = math.inf) -> float:
        """The misfit. If a sample of the pages puts it far above `wanted`, only that estimate."""
        if not (found := self.with_matrix(causes)):
            return math.inf
        equation, P = found
        stride = 1 if equation.steps else len(equation.v) // SAMPLE | 1
        estimate = equation.misfit(P, stride)
        return equation.misfit(P) if stride > 1 and estimate <= 10 * wanted else estimate


def costly(causes: Causes) -> Causes:
    """Those that need a new link matrix."""
    return tuple(cause for cause in causes if MISTAKES[cause[0]].aspect in COSTLY)
