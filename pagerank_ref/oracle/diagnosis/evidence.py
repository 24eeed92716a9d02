"""One answer, and how well it fits the equation under each combination of mistakes."""

import math
from collections.abc import Sequence

from ..case import Case, Link
from ..judging.single_precision import excused
from ..mistakes import COSTLY, MISTAKES, Causes
from ..running.answers import Answer
from .equation import Equation, LinkMatrix

CLOSER = 20  # an explanation must leave this many times less than it explains
SMALL = 1000  # pages and links; beyond this we have the time for only the commonest causes
SAMPLE = 32  # pages on which an equation for a large graph is tried first
VARIED = 4  # different scores; fewer would fit some wrong explanation by chance
MOST_DECIMALS = 12  # every float looks rounded to more than this
OVERFLOWING = 1e30  # we do no arithmetic on scores above this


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
        self.case, self.answer = case, answer
        self.error = answer.excess(right)
        self.equation = Equation(*problem, answer.scores, answer.slack, right, steps, start)
        self.size = case.n + len(case.links)
        self.small = self.size * (steps or 1) <= 5 * SMALL
        self._equations: dict[Causes, Equation | None] = {(): self.equation}
        self._matrices: dict[Causes, LinkMatrix] = {}

    def with_slack(self, least: float) -> "Evidence":
        """The same, with at least this slack for each score."""
        eq = self.equation
        answer = self.answer._replace(slack=[max(h, least) for h in eq.slack])
        return Evidence(self.case, answer, eq.right, eq.steps, eq.given, eq.start)

    def is_varied(self) -> bool:
        """Whether it has enough different scores to tell one cause from another."""
        return len(set(self.answer.scores)) >= VARIED

    def is_finite(self) -> bool:
        """Whether we can compute with its scores."""
        return all(abs(x) < OVERFLOWING for x in self.answer.scores)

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
        stride = len(equation.v) // SAMPLE
        if stride % 2 == 0:
            stride += 1  # so that the sample has both even and odd pages
        if stride > 1 and not equation.steps and wanted < math.inf:
            estimate = equation.misfit(P, stride)
            if estimate > 10 * wanted:
                return estimate
        return equation.misfit(P)


def costly(causes: Causes) -> Causes:
    """Those that need a new link matrix."""
    return tuple(cause for cause in causes if MISTAKES[cause[0]].aspect in COSTLY)


def decimals_of(evidence: Sequence[Evidence]) -> int | None:
    """The fewest decimals to which all the scores are rounded, if they are."""
    scores = [x for e in evidence for x in e.answer.scores]
    for decimals in range(1, MOST_DECIMALS + 1):
        unit = 10.0**-decimals
        if all(abs(x - round(x, decimals)) < unit / 1e5 for x in scores):
            return decimals
    return None


def as_if_printed(evidence: Sequence[Evidence]) -> list[Evidence]:
    """A function may round its scores itself. Then they get the slack of printed ones."""
    decimals = decimals_of(evidence)
    if decimals is None or any(any(e.answer.slack) for e in evidence):
        return list(evidence)
    return [e.with_slack(0.5 * 10.0**-decimals) for e in evidence]
