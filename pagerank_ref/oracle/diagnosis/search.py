"""Why an answer is wrong: the fewest known mistakes that, together, reproduce it.

A *cause* is one known mistake, such as ("damping-ignored", 0.9). The *misfit* of some causes is
how far one more step, with those mistakes, would move the answer. It is near zero if the answer was
computed with them. Some faults, such as noise, cannot be reproduced. We know those by their
*signs*: patterns in the error that each of them leaves.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, groupby, product
from typing import NamedTuple

from ...events import record
from ..case import Case
from ..judging.report import Measured
from ..mistakes import MISTAKES, Cause, Causes
from . import stopping_early, symptoms
from .evidence import Evidence, costly
from .stopping_early import CLOSER

MOST = 4  # mistakes at once
NEAR = 1e-3  # the largest misfit that counts as a fit


class Diagnosis(NamedTuple):
    """The mistakes found. If `either`, each alone explains the answer; if not, all were made."""

    causes: Causes = ()
    either: bool = False
    facts: tuple[str, ...] = ()
    measured: tuple[Case, Measured] | None = None

    @property
    def names(self) -> tuple[str, ...]:
        """The keys of `MISTAKES`."""
        return tuple(name for name, _ in self.causes)

    @property
    def is_inexact(self) -> bool:
        """Whether the only fault found is that the right answer is computed inexactly."""
        return bool(self.causes) and all(MISTAKES[name].inexact for name in self.names)

    def with_more(self, other: Diagnosis) -> Diagnosis:
        """These mistakes and the other's. If it is not certain which of these was made, these."""
        if self.either and len(self.causes) > 1:
            return self
        more = (cause for cause in other.causes if cause[0] not in self.names)
        return Diagnosis((*self.causes, *more), facts=self.facts)

    def in_words(self) -> str:
        """The diagnosis in words."""
        texts = [MISTAKES[name].description.format(value) for name, value in self.causes]
        joined = ("; or " if self.either else "; and ").join(texts)
        return joined or "none of the known mistakes reproduces this answer"


def diagnose(
    failed: Sequence[Evidence],
    tol: float,
    probes: Sequence[Evidence] = (),
    extras: Sequence[Evidence] = (),
    labels: Sequence[object] = (),
) -> Diagnosis:
    """Explain a failed answer. `failed` holds the smallest failing case, and the first one found.

    The explanation must also fit the answers to the probes. The extras are larger graphs, on which
    a sign is easier to see.
    """
    if any(e.answer.shifted for e in failed):
        return Diagnosis((("off-by-one", None),))
    probes, extras = ([e for e in some if _is_finite(e)] for some in (probes, extras))
    if not all(map(_is_finite, failed)) or any(e.answer.stray or e.error <= tol for e in failed):
        return Diagnosis()  # no numbers to go by, or right numbers with wrong labels
    evidence = [*probes, *failed]
    search = _Search(evidence, failed, tol)
    if not all(map(_is_flat, evidence)):
        found = search.fewest(MISTAKES) or search.by_symptoms(extras)
    else:  # very many faults give equal scores, so we name only a choice made in reading the file
        found = search.fewest(("self-links-kept", "repeats-summed"))
    if found:
        return found
    pair, when = failed[-1].with_matrix(), "before shrinking, " if len(failed) > 1 else ""
    facts = list(symptoms.facts(*pair, tol, labels or range(len(pair[0].v)))) if pair else []
    if pair and symptoms.are_singles(pair[0]) is None and failed[-1].suits_single(tol):
        facts.append("the error is no larger than single precision would make it")
    return Diagnosis(facts=tuple(when + fact for fact in facts))


def by_known_mistakes(evidence: list[Evidence], failed: Sequence[Evidence]) -> Diagnosis | None:
    """The mistakes that reproduce all these answers within their slack, with no use of signs."""
    return _Search(evidence, failed, 1e-9).fewest(MISTAKES)


def _is_flat(evidence: Evidence) -> bool:
    x, right = evidence.equation.scores, evidence.equation.right
    return len(set(x)) == 1 and (not x[0] or len(set(right)) > 1 or len(right) == 1)


def _is_varied(evidence: Evidence) -> bool:
    """Fewer different scores than this would fit some iterate by chance."""
    return len(set(evidence.equation.scores)) >= 4


def _is_finite(evidence: Evidence) -> bool:
    return all(abs(x) < 1e30 for x in evidence.equation.scores)


def _sign_in(evidence: Evidence) -> str | None:
    """The name of the fault whose sign this answer shows, if any."""
    pair = evidence.with_matrix()
    assert pair is not None
    if name := stopping_early.in_a_funnel(*pair, evidence.funnel):
        return name
    if symptoms.are_counts(evidence.equation):
        return "sampling-noise"
    return "small-entries-dropped" if symptoms.drops_small_entries(*pair) else None


class _Search:
    """Tries combinations of mistakes: on the first answer, and if they fit that, on the others."""

    def __init__(self, evidence: list[Evidence], failed: Sequence[Evidence], tol: float) -> None:
        self.evidence, self.tol = evidence, tol
        self.baseline = {e: e.misfit() for e in evidence}
        overall = max(2 * tol, min(max(self.baseline.values()) / CLOSER, NEAR))
        self.allowed = {
            e: min(self.baseline[e] / CLOSER, NEAR) if e in failed else overall for e in evidence
        }
        # Causes that nearly fit. They may be the cause if the loop also stopped early.
        self.nearest: list[Causes] = []

    def combinations(self, names: Iterable[str]) -> Iterator[list[Causes]]:
        """The sets of mistakes to try: single ones first, then pairs, and so on."""
        first = self.evidence[0]
        values = {name: MISTAKES[name].values for name in names}
        if "damping-ignored" in values and (pair := first.with_matrix()):
            c, known = (
                round(pair[0].fitted_damping(pair[1]), 4),
                (first.equation.c, 1 - first.equation.c),
            )
            if (
                0 < c < 1
                and len(set(first.equation.scores)) > 3
                and all(abs(c - other) > 1e-3 / 2 for other in known)
            ):
                values["damping-ignored"] = tuple(dict.fromkeys((*values["damping-ignored"], c)))
        useful = [
            (name, value)
            for name in values
            for value in values[name]
            if first.under(((name, value),)) not in (None, first.equation)
        ]
        aspects = [list(same) for _, same in groupby(useful, lambda s: MISTAKES[s[0]].aspect)]
        slow = first.equation.steps is not None and not first.small
        freedom = sum(len(set(e.equation.scores)) - 1 for e in self.evidence)
        for count in range(1, 2 if slow or freedom < 2 else min(MOST, freedom) + 1):
            every = (s for chosen in combinations(aspects, count) for s in product(*chosen))
            yield [s for s in every if first.small or len(costly(s)) <= 1]

    def unexplained(self, causes: Causes) -> Iterator[Evidence]:
        """The evidence that these mistakes do not account for."""
        return (e for e in self.evidence if not e.misfit(causes, self.allowed[e]) < self.allowed[e])

    def fewest(self, names: Iterable[str]) -> Diagnosis | None:
        """The smallest set of mistakes that fits.

        If several sets do, the mistakes that all share.
        """
        first = self.evidence[0]
        for count, level in enumerate(self.combinations(names), start=1):
            record("progress", task="combining known mistakes", done=count, of=MOST)
            misfits = {s: first.misfit(s, self.allowed[first]) for s in level}
            near = sorted(level, key=misfits.__getitem__)
            self.nearest += [
                s for s in near[: 3 if first.small else 1] if misfits[s] < self.baseline[first] / 2
            ]
            fits = {
                s: sum(e.misfit(s) for e in self.evidence)
                for s in level
                if misfits[s] < self.allowed[first]
                and not any(self.unexplained(s))
                and self.is_no_accident(s)
            }
            best = [s for s in fits if fits[s] <= 3 * min(fits.values()) + 1e-9]
            if best and count == 1:
                return Diagnosis(tuple({s[0][0]: s[0] for s in best}.values()), either=True)
            if best:
                return Diagnosis(tuple(s for s in best[0] if all(s[0] in dict(b) for b in best)))
        return None

    def is_no_accident(self, causes: Causes) -> bool:
        """Whether the fit is unlikely to be luck.

        There are about 30 choices for each mistake, so some choice may fit a few numbers by chance.
        Each different score that fits makes that less likely.
        """
        chance = 30.0 ** len(causes)
        for e in self.evidence:
            blur = sum(e.equation.slack) / (abs(sum(e.equation.scores)) or 1) + 1e-12
            closeness = (e.misfit(causes) + blur) / (min(self.baseline[e], 1) + blur)
            chance *= min(1, closeness) ** max(1, len(set(e.equation.scores)) - 1)
        return chance < 0.05

    def by_symptoms(self, extras: list[Evidence]) -> Diagnosis | None:
        """A fault that is no change to the model: rounding, stopping early, and the like."""
        if found := self.lost_digits():
            return Diagnosis((found,))
        seen: list[str] = []
        if self.evidence[0].equation.steps is None:
            witnesses = filter(self.accounts_for_failure, (*extras, *self.evidence))
            seen = list(filter(None, map(_sign_in, witnesses)))
        # Dropped changes can look like dropped entries, but they cost each extra about the same.
        errors = [e.error for e in extras]
        is_uneven = "small-entries-dropped" in seen and errors and max(errors) > 5 * min(errors)
        if is_uneven or max(self.baseline.values()) > 10 * NEAR:  # or what it lacks is not small
            seen = [name for name in seen if name != "small-changes-dropped"]
        sign = max(seen, key=seen.count, default=None)  # the one that most answers show
        if sign != "small-changes-dropped":  # that also looks like stopping early
            for causes in ((), *(self.nearest if self.evidence[0].small else self.nearest[:1])):
                if (steps := self.stopped_early(causes)) is not None:
                    return Diagnosis((*causes, ("stopped-early", steps)))
        return Diagnosis(((sign, None),)) if sign else None

    def accounts_for_failure(self, witness: Evidence) -> bool:
        """Whether a fault that we see in this answer is large enough to be the failure's cause.

        A small graph cannot show a sign, so we look for it in a larger one. But there the fault
        must move the scores, and change their sum, at least 1/30 as much as in any other answer.
        """
        if not witness.with_matrix() or witness.error <= self.tol / 30:
            return False
        lost = max(e.lost_mass() for e in self.evidence)
        moves = 30 * witness.misfit() >= max(self.baseline.values())
        return moves and 30 * witness.lost_mass() + self.tol >= lost

    def lost_digits(self) -> Cause | None:
        """Rounding, or single precision, which must show in every answer."""
        equations = [e.equation for e in self.evidence]
        if not all(e.with_matrix() for e in self.evidence):
            return None
        for decimals in range(1, 13):
            if all(symptoms.rounded_to(eq, decimals) for eq in equations):
                return "rounded", decimals
        singles = [symptoms.are_singles(eq) for eq in equations]
        if not any(singles) or False in singles:
            return None
        small = all(e.suits_single(self.tol) for e in self.evidence)
        return ("single-precision", None) if small else None

    def stopped_early(self, causes: Causes) -> int | None:
        """If stopping early explains what these mistakes do not: its fixed count of steps, or 0."""
        counts, left = set(), list(self.unexplained(causes))
        if not any(map(_is_varied, left)):  # then the larger graphs must show it too
            left += [e for e in self.evidence if e.misfit(causes) > self.tol / 30]
        if not any(map(_is_varied, left)):
            return None
        for e in left:
            if not (pair := e.with_matrix(causes)) or not e.equation.scores:
                return None
            steps = stopping_early.power_steps(*pair)
            if steps is None and (pair[0].steps or not stopping_early.settles_slowly(*pair)):
                return None
            counts.add(steps)
        return (counts.pop() or 0) if len(counts) == 1 else 0
