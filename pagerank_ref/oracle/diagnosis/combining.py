"""The fewest known mistakes that, together, reproduce some answers.

The *misfit* of some mistakes is how far one more step, made with them, would move the answer. It is
near zero if the answer was computed with them.
"""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, groupby, product
from typing import Any

from ...events import record
from ..mistakes import MISTAKES, Cause, Causes
from .diagnosis import Diagnosis
from .evidence import CLOSER, Evidence, costly

MOST = 4  # mistakes at once
NEAR = 1e-3  # the largest misfit that counts as a fit
AS_GOOD = 3  # a fit that leaves less than this many times the best one's misfit is as good
CHOICES = 30  # about so many mistakes, with their values, could each fit by chance
UNLIKELY = 0.05  # the chance of a lucky fit must be below this
ROUNDING = 1e-12  # of a sum of floats
OTHER_DAMPING = 5e-4  # a fitted damping that is nearer than this to one that we try is that one


class Combiner:
    """Tries combinations of mistakes: on the first answer, and if they fit that, on the others."""

    def __init__(
        self, evidence: Sequence[Evidence], failed: Sequence[Evidence], tol: float
    ) -> None:
        self.evidence, self.first = evidence, evidence[0]
        self.baseline = {e: e.misfit() for e in evidence}
        # An answer that did not fail may be right, so we cannot ask it to fit far better.
        overall = max(2 * tol, min(max(self.baseline.values()) / CLOSER, NEAR))
        self.allowed = dict.fromkeys(evidence, overall)
        for e in failed:
            self.allowed[e] = min(self.baseline[e] / CLOSER, NEAR)
        # Causes that nearly fit. They may be the cause if the loop also stopped early.
        self.nearest: list[Causes] = []

    def fewest(self, names: Iterable[str]) -> Diagnosis | None:
        """The smallest set of these mistakes that fits. If several do, those that all share."""
        for count, sets in enumerate(self._combinations(names), start=1):
            record("progress", task="combining known mistakes", done=count, of=MOST)
            best = self._best(sets)
            if best and count == 1:
                by_name = {cause[0]: cause for (cause,) in best}
                return Diagnosis(tuple(by_name.values()), either=True)
            if best:
                shared = set.intersection(*({name for name, _ in causes} for causes in best))
                return Diagnosis(tuple(cause for cause in best[0] if cause[0] in shared))
        return None

    def _best(self, sets: list[Causes]) -> list[Causes]:
        first = self.first
        misfits = {causes: first.misfit(causes, self.allowed[first]) for causes in sets}
        for causes in sorted(sets, key=misfits.__getitem__)[: 3 if first.small else 1]:
            if misfits[causes] < self.baseline[first] / 2:
                self.nearest.append(causes)
        totals = {}
        for causes in sets:
            if misfits[causes] < self.allowed[first] and self._fits_all(causes):
                totals[causes] = sum(e.misfit(causes) for e in self.evidence)
        limit = AS_GOOD * min(totals.values(), default=0) + 1000 * ROUNDING
        return [causes for causes in totals if totals[causes] <= limit]

    def _fits_all(self, causes: Causes) -> bool:
        fits = (e.misfit(causes, self.allowed[e]) < self.allowed[e] for e in self.evidence)
        return all(fits) and self._chance_of_luck(causes) < UNLIKELY

    def _chance_of_luck(self, causes: Causes) -> float:
        """Each different score that fits makes a lucky fit less likely."""
        chance = float(CHOICES) ** len(causes)
        for e in self.evidence:
            scores = e.answer.scores
            blur = sum(e.answer.slack) / (abs(sum(scores)) or 1) + ROUNDING
            closeness = (e.misfit(causes) + blur) / (min(self.baseline[e], 1) + blur)
            chance *= min(1, closeness) ** max(1, len(set(scores)) - 1)
        return chance

    def _combinations(self, names: Iterable[str]) -> Iterator[list[Causes]]:
        """The sets of mistakes to try: single ones first, then pairs, and so on."""
        first = self.first
        useful = [
            (name, value)
            for name in names
            for value in self._values(name)
            if first.under(((name, value),)) not in (None, first.equation)
        ]
        aspects = [list(same) for _, same in groupby(useful, _aspect)]
        # We try no more mistakes than the answers have different scores to test them with.
        most = min(MOST, sum(len(set(e.answer.scores)) - 1 for e in self.evidence))
        if first.equation.steps is not None and not first.small:
            most = 1  # each try costs all those steps
        for count in range(1, max(1, most) + 1):
            every = (s for chosen in combinations(aspects, count) for s in product(*chosen))
            yield [causes for causes in every if first.small or len(costly(causes)) <= 1]

    def _values(self, name: str) -> tuple[Any, ...]:
        """The forms of a mistake. A fixed damping may also be the one that fits the answer best."""
        values, pair = MISTAKES[name].values, self.first.with_matrix()
        if name != "damping-ignored" or pair is None or not self.first.is_varied():
            return values
        eq, P = pair
        c = round(eq.fitted_damping(P), 4)
        is_new = all(abs(c - known) > OTHER_DAMPING for known in (*values, eq.c, 1 - eq.c))
        return (*values, c) if 0 < c < 1 and is_new else values


def _aspect(cause: Cause) -> str:
    return MISTAKES[cause[0]].aspect


def by_known_mistakes(evidence: list[Evidence], failed: Sequence[Evidence]) -> Diagnosis | None:
    """The mistakes that reproduce all these answers within their slack."""
    return Combiner(evidence, failed, tol=1000 * ROUNDING).fewest(MISTAKES)
