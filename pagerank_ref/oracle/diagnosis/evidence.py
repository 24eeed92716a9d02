"""One answer, and how well it fits the equation under each combination of mistakes."""

import math
from array import array
from collections.abc import Sequence

from ...linalg.vectors import distance, take
from ..case import Case, Link
from ..judging.single_precision import excused
from ..mistakes import COSTLY, MISTAKES, Causes
from ..running.answers import Answer
from .equation import Equation, LinkMatrix

CLOSER = 20  # An explanation must make the unexplained error this many times smaller.
LEAST_SHARE = 1 / 30  # A fault is not the cause if it explains less than this share of the error.
SMALL = 1000  # If pages plus links exceed this, we have time only for the commonest causes.
SAMPLE = 200  # On a large graph, we measure the misfit on about this many pages.
MOST_FACTOR = 30  # Only a wrong scale changes the sum of the listed scores by a larger factor.
FAR = 0.25  # scores this far from the right ones are wrong, and not merely rounded
# This is the relative error of a number printed with nine digits. We need nine to recognise
# 32-bit floats, because neighbouring ones differ in the eighth digit.
NINE_DIGITS = 5e-9
VARIED = 4  # With fewer different scores than this, a wrong explanation could fit by chance.
MOST_DECIMALS = 12  # With more decimals than this, every float would look rounded.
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
        self.equation = Equation(*problem, answer.scores, answer.slack, right, steps, start)
        if case.rule:
            self.equation = self.equation._replace(dangling=case.rule)
        if answer.pages is not None:
            self.equation = self.equation._replace(
                listed=answer.pages, lists_the_best=answer.best_first
            )
            right = take(right, answer.pages)
        self.right = right  # of the pages that it lists
        self.error = answer.excess(right)
        self.size = case.n + len(case.links)
        self.small = self.size * (steps or 1) <= 5 * SMALL
        self._equations: dict[Causes, Equation | None] = {(): self.equation}
        self._matrices: dict[Causes, LinkMatrix] = {}

    def with_slack(self, least: float) -> "Evidence":
        """A copy of this evidence, with at least this slack for each score."""
        eq = self.equation
        answer = self.answer._replace(slack=[max(h, least) for h in eq.slack])
        return Evidence(self.case, answer, eq.right, eq.steps, eq.given, eq.start)

    def is_varied(self) -> bool:
        """Whether it has enough different scores to tell one cause from another."""
        return len(set(self.answer.scores)) >= VARIED

    def is_tiny(self) -> bool:
        """Whether we have the time to try every method on it."""
        return self.size <= SMALL

    def is_flat(self) -> bool:
        """Whether all pages have one score, although they should not."""
        x = self.answer.scores
        return len(set(x)) == 1 and (not x[0] or len(set(self.right)) > 1 or len(x) == 1)

    def is_finite(self) -> bool:
        """Whether we can compute with its scores."""
        return all(abs(x) < OVERFLOWING for x in self.answer.scores)

    def is_right_if_rounded(self, decimals: int) -> bool:
        """Whether the scores are the right ones rounded, and the rounding is not too coarse."""
        most = 1.01 * 0.5 * 10.0**-decimals  # rounding, and 1% more for the error before it
        is_near = all(abs(x - right) < most for x, right in zip(self.answer.scores, self.right))
        return is_near and distance(self.answer.scores, self.right) < FAR

    def are_singles(self) -> bool | None:
        """Whether the scores are single-precision numbers. None if too few digits were printed."""
        x, slack = self.answer.scores, self.answer.slack
        if sum(h < NINE_DIGITS * a for a, h in zip(x, slack)) < len(x) / 2:
            return None
        singles = array("f", x)
        return all(abs(a - b) <= h + 4 * math.ulp(a) for a, b, h in zip(x, singles, slack))

    def under(self, causes: Causes) -> Equation | None:
        """The equation with these mistakes, unless the answer cannot have come from them."""
        if causes not in self._equations:
            before, (name, value) = self.under(causes[:-1]), causes[-1]
            self._equations[causes] = MISTAKES[name].change(before, value) if before else None
        return self._equations[causes]

    def with_matrix(self, causes: Causes = ()) -> tuple[Equation, LinkMatrix] | None:
        """That equation with its link matrix, if it has as many scores as it should."""
        equation = self.under(causes)
        if equation is None or not equation.scores:
            return None
        if len(equation.scores) != len(equation.listed or equation.v):
            return None
        if (key := costly(causes)) not in self._matrices:
            self._matrices[key] = LinkMatrix(equation)
        return equation, self._matrices[key]

    def suits_single(self, tol: float) -> bool:
        """Whether the error is no more than single precision would excuse."""
        right = self.equation.right
        return excused(self.answer, right, self.case).excess(right) <= tol

    def has_misfit(self) -> bool:
        """Whether `misfit` can make a step: it needs all the scores, and no --iterations."""
        return self.equation.listed is None and self.equation.steps is None

    def misfit(self, causes: Causes = ()) -> float:
        """How far one more step, with these mistakes, would move the answer. It is an estimate."""
        if not self.has_misfit():
            equation = self.under(causes)
            if equation is None:
                return math.inf
            factor = abs(sum(self.answer.scores)) / (equation.scale * sum(self.right) or 1)
            return 0.0 if 1 / MOST_FACTOR < factor < MOST_FACTOR else math.inf
        if not (found := self.with_matrix(causes)):
            return math.inf
        equation, P = found
        stride = len(equation.v) // SAMPLE
        if stride % 2 == 0:
            stride += 1  # so that the sample has both even and odd pages
        return equation.misfit(P, range(0, len(equation.v), stride))


def costly(causes: Causes) -> Causes:
    """The causes that need a new link matrix."""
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
