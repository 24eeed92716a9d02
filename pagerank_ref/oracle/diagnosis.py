"""Why an answer is wrong: the fewest known mistakes that, together, reproduce it.

A *setting* is one known mistake, such as ("damping-ignored", 0.9). The *misfit* of some settings is
how far one more step, with those mistakes, would move the answer. It is near zero if the answer was
computed with them. Some faults, such as noise, cannot be reproduced. We know those by their
*signs*: patterns in the error that each of them leaves.
"""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, groupby, product
from typing import Any, NamedTuple

from ..events import record
from . import single, stopping_early, symptoms
from .answers import Answer
from .case import Case, Link
from .families import Funnel
from .guess import Flow, Guess
from .mistakes import COSTLY, MISTAKES
from .stopping_early import CLOSER, SMALL

MOST = 4  # mistakes at once
NEAR = 1e-3  # the largest misfit that counts as a fit
SAMPLE = 32  # pages on which a guess about a large graph is tried first

Setting = tuple[str, Any]  # a mistake's name, and one of its values
Settings = tuple[Setting, ...]


class Diagnosis(NamedTuple):
    """The mistakes found. If `either`, each alone explains the answer; if not, all were made."""

    settings: Settings = ()
    either: bool = False
    facts: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        """The keys of `MISTAKES`."""
        return tuple(name for name, _ in self.settings)

    def with_more(self, other: Diagnosis) -> Diagnosis:
        """These mistakes and the other's. If it is not certain which of these was made, these."""
        if self.either and len(self.settings) > 1:
            return self
        more = (setting for setting in other.settings if setting[0] not in self.names)
        return Diagnosis((*self.settings, *more), facts=self.facts)

    def cause(self) -> str:
        """The diagnosis in words."""
        texts = [MISTAKES[name].description.format(value) for name, value in self.settings]
        joined = ("; or " if self.either else "; and ").join(texts)
        return joined or "none of the known mistakes reproduces this answer"


class Evidence:
    """One answer, and the guesses that have been tried on it."""

    def __init__(
        self,
        case: Case,
        answer: Answer,
        right: list[float],
        steps: int | None = None,
        given: list[Link] | None = None,
    ) -> None:
        given = case.links if given is None else given
        problem = case.links, given, case.damping, case.teleport, case.dangling
        self.case, self.answer, self.error = case, answer, answer.excess(right)
        self.guess = Guess(*problem, answer.scores, answer.slack, right, steps)
        self.small = (case.n + len(case.links)) * (steps or 1) <= 5 * SMALL
        self.funnel: Funnel | None = None  # the parts of the graph, if it is a funnel
        self._guesses: dict[Settings, Guess | None] = {(): self.guess}
        self._flows: dict[Settings, Flow] = {}

    def under(self, settings: Settings) -> Guess | None:
        """The guess with these mistakes, unless the answer cannot have come from them."""
        if settings not in self._guesses:
            before, (name, value) = self.under(settings[:-1]), settings[-1]
            self._guesses[settings] = MISTAKES[name].change(before, value) if before else None
        return self._guesses[settings]

    def wired(self, settings: Settings = ()) -> tuple[Guess, Flow] | None:
        """That guess with its link matrix, if it has a score for each page."""
        guess = self.under(settings)
        if guess is None or len(guess.scores) != len(guess.v):
            return None
        if (key := _costly(settings)) not in self._flows:
            self._flows[key] = Flow(guess)
        return guess, self._flows[key]

    def suits_single(self, tol: float) -> bool:
        """Whether the error is no more than single precision would excuse."""
        right = self.guess.right
        return single.excused(self.answer, right, self.case).excess(right) <= tol

    def lost_mass(self) -> float:
        """How far the sum of the scores is from 1, beyond the slack."""
        return float(max(0, abs(sum(self.answer.scores) - 1) - sum(self.answer.slack)))

    def misfit(self, settings: Settings = (), wanted: float = math.inf) -> float:
        """The misfit. If a sample of the pages puts it far above `wanted`, only that estimate."""
        if not (wired := self.wired(settings)):
            return math.inf
        guess, flow = wired
        stride = 1 if guess.steps else len(guess.v) // SAMPLE | 1
        estimate = guess.misfit(flow, stride)
        return guess.misfit(flow) if stride > 1 and estimate <= 10 * wanted else estimate


def _costly(settings: Settings) -> Settings:
    return tuple(setting for setting in settings if MISTAKES[setting[0]].aspect in COSTLY)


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
    wired, when = failed[-1].wired(), "before shrinking, " if len(failed) > 1 else ""
    facts = list(symptoms.facts(*wired, tol, labels or range(len(wired[0].v)))) if wired else []
    if wired and symptoms.are_singles(wired[0]) is None and failed[-1].suits_single(tol):
        facts.append("the error is no larger than single precision would make it")
    return Diagnosis(facts=tuple(when + fact for fact in facts))


def by_known_mistakes(evidence: list[Evidence], failed: Sequence[Evidence]) -> Diagnosis | None:
    """The mistakes that reproduce all these answers within their slack, with no use of signs."""
    return _Search(evidence, failed, 1e-9).fewest(MISTAKES)


def _is_flat(evidence: Evidence) -> bool:
    x, right = evidence.guess.scores, evidence.guess.right
    return len(set(x)) == 1 and (not x[0] or len(set(right)) > 1 or len(right) == 1)


def _is_finite(evidence: Evidence) -> bool:
    return all(abs(x) < 1e30 for x in evidence.guess.scores)


def _sign_in(evidence: Evidence) -> str | None:
    """The name of the fault whose sign this answer shows, if any."""
    wired = evidence.wired()
    assert wired is not None
    if name := stopping_early.in_a_funnel(*wired, evidence.funnel):
        return name
    if symptoms.is_noisy(evidence.guess):
        return "sampling-noise"
    return "small-entries-dropped" if symptoms.drops_small_entries(*wired) else None


class _Search:
    """Tries combinations of mistakes: on the first answer, and if they fit that, on the others."""

    def __init__(self, evidence: list[Evidence], failed: Sequence[Evidence], tol: float) -> None:
        self.evidence, self.tol = evidence, tol
        self.baseline = {e: e.misfit() for e in evidence}
        overall = max(2 * tol, min(max(self.baseline.values()) / CLOSER, NEAR))
        self.allowed = {
            e: min(self.baseline[e] / CLOSER, NEAR) if e in failed else overall for e in evidence
        }
        # Settings that nearly fit. They may be the cause if the loop also stopped early.
        self.nearest: list[Settings] = []

    def combinations(self, names: Iterable[str]) -> Iterator[list[Settings]]:
        """The sets of mistakes to try: single ones first, then pairs, and so on."""
        first = self.evidence[0]
        values = {name: MISTAKES[name].values for name in names}
        if "damping-ignored" in values and (wired := first.wired()):
            c, known = (
                round(wired[0].fitted_damping(wired[1]), 4),
                (first.guess.c, 1 - first.guess.c),
            )
            if (
                0 < c < 1
                and len(set(first.guess.scores)) > 3
                and all(abs(c - other) > 1e-3 / 2 for other in known)
            ):
                values["damping-ignored"] = tuple(dict.fromkeys((*values["damping-ignored"], c)))
        useful = [
            (name, value)
            for name in values
            for value in values[name]
            if first.under(((name, value),)) not in (None, first.guess)
        ]
        aspects = [list(same) for _, same in groupby(useful, lambda s: MISTAKES[s[0]].aspect)]
        slow = first.guess.steps is not None and not first.small
        freedom = sum(len(set(e.guess.scores)) - 1 for e in self.evidence)
        for count in range(1, 2 if slow or freedom < 2 else min(MOST, freedom) + 1):
            every = (s for chosen in combinations(aspects, count) for s in product(*chosen))
            yield [s for s in every if first.small or len(_costly(s)) <= 1]

    def unexplained(self, settings: Settings) -> Iterator[Evidence]:
        """The evidence that these mistakes do not account for."""
        return (
            e for e in self.evidence if not e.misfit(settings, self.allowed[e]) < self.allowed[e]
        )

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

    def is_no_accident(self, settings: Settings) -> bool:
        """Whether the fit is unlikely to be luck.

        There are about 30 choices for each mistake, so some choice may fit a few numbers by chance.
        Each different score that fits makes that less likely.
        """
        chance = 30.0 ** len(settings)
        for e in self.evidence:
            blur = sum(e.guess.slack) / (abs(sum(e.guess.scores)) or 1) + 1e-12
            closeness = (e.misfit(settings) + blur) / (min(self.baseline[e], 1) + blur)
            chance *= min(1, closeness) ** max(1, len(set(e.guess.scores)) - 1)
        return chance < 0.05

    def by_symptoms(self, extras: list[Evidence]) -> Diagnosis | None:
        """A fault that is no setting of the model: rounding, stopping early, and the like."""
        if found := self.lost_digits():
            return Diagnosis((found,))
        seen: list[str] = []
        if self.evidence[0].guess.steps is None:
            witnesses = filter(self.accounts_for_failure, (*extras, *self.evidence))
            seen = list(filter(None, map(_sign_in, witnesses)))
        if any(e.error + sum(e.guess.slack) < 1e-14 for e in self.evidence):
            # A method that drops small changes is never exact on a graph with cycles.
            seen = [name for name in seen if name != "small-changes-dropped"]
        sign = max(seen, key=seen.count, default=None)  # the one that most answers show
        if sign != "small-changes-dropped":  # that also looks like stopping early
            for settings in ((), *(self.nearest if self.evidence[0].small else self.nearest[:1])):
                if flag := self.stopped_early(settings):
                    return Diagnosis((*settings, ("stopped-early", flag)))
        return Diagnosis(((sign, "--tol"),)) if sign else None

    def accounts_for_failure(self, witness: Evidence) -> bool:
        """Whether a fault that we see in this answer is large enough to be the failure's cause.

        A small graph cannot show a sign, so we look for it in a larger one. But there the fault
        must move the scores, and change their sum, at least 1/30 as much as in any other answer.
        """
        if not witness.wired() or witness.error <= self.tol / 30:
            return False
        lost = max(e.lost_mass() for e in self.evidence)
        moves = 30 * witness.misfit() >= max(self.baseline.values())
        return moves and 30 * witness.lost_mass() + self.tol >= lost

    def lost_digits(self) -> Setting | None:
        """Rounding, or single precision, which must show in every answer."""
        guesses = [e.guess for e in self.evidence]
        if not all(e.wired() for e in self.evidence):
            return None
        for decimals in range(1, 13):
            if all(symptoms.rounded_to(g, decimals) for g in guesses):
                return "rounded", decimals
        singles = [symptoms.are_singles(g) for g in guesses]
        if not any(singles) or False in singles:
            return None
        small = all(e.suits_single(self.tol) for e in self.evidence)
        return ("single-precision", None) if small else None

    def stopped_early(self, settings: Settings) -> str | None:
        """The flag that accepts stopping early, if that explains what these mistakes do not."""
        counts, left = set(), list(self.unexplained(settings))
        if all(len(set(e.guess.scores)) < 4 for e in left):
            return None  # so few numbers fit some iterate by chance
        for e in left:
            if not (wired := e.wired(settings)) or not e.guess.scores:
                return None
            steps = stopping_early.power_steps(*wired)
            if steps is None and (wired[0].steps or not stopping_early.settles_slowly(*wired)):
                return None
            counts.add(steps)
        fixed = counts.pop() if len(counts) == 1 else None
        return f"--iterations {fixed}" if fixed else "--tol"
