"""Why an answer is wrong: the fewest known mistakes that reproduce it."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations, groupby, product
from typing import Any, NamedTuple

from ..events import record
from . import stopping_early, symptoms
from .answers import Answer
from .case import Case, Link
from .guess import Flow, Guess
from .mistakes import COSTLY, MISTAKES
from .stopping_early import CLOSER, SMALL

MOST = 4  # mistakes at once
NEAR = 1e-3  # the largest misfit that counts as a fit
SAMPLE = 32  # pages on which a guess about a large graph is tried first

Setting = tuple[str, Any]  # a mistake's name, and one of its values
Settings = tuple[Setting, ...]


class Diagnosis(NamedTuple):
    """Mistakes that were made together, or else several of which any one would do."""

    settings: Settings = ()
    either: bool = False
    facts: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        """The keys of `MISTAKES`."""
        return tuple(name for name, _ in self.settings)

    def cause(self) -> str:
        """The diagnosis in words."""
        texts = [MISTAKES[name].description.format(value) for name, value in self.settings]
        joined = ("; or " if self.either else "; and ").join(texts)
        return joined or "none of the known mistakes reproduces this answer"

    def flags(self, command: str) -> tuple[str, ...]:
        """The flags of `check` or `verify` that accept these mistakes, so as to test the rest."""
        flags = (getattr(MISTAKES[name], f"{command}_flag").format(v) for name, v in self.settings)
        return tuple(dict.fromkeys(filter(None, flags)))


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
        self.answer, self.error = answer, answer.excess(right)
        self.guess = Guess(*problem, answer.scores, answer.slack, right, steps)
        self.small = (case.n + len(case.links)) * (steps or 1) <= 5 * SMALL
        self.upstream: list[int] = []  # of a funnel, the pages above its cycles
        self._guesses: dict[Settings, Guess | None] = {(): self.guess}
        self._flows: dict[Settings, Flow] = {}

    def under(self, settings: Settings) -> Guess | None:
        """The guess with these mistakes, unless the answer cannot have come from them."""
        if settings not in self._guesses:
            before, (name, value) = self.under(settings[:-1]), settings[-1]
            self._guesses[settings] = before and MISTAKES[name].change(before, value)
        return self._guesses[settings]

    def wired(self, settings: Settings = ()) -> tuple[Guess, Flow] | None:
        """That guess and its flow, if it has a score for each page."""
        guess = self.under(settings)
        if guess is None or len(guess.scores) != len(guess.v):
            return None
        if (key := _costly(settings)) not in self._flows:
            self._flows[key] = Flow(guess)
        return guess, self._flows[key]

    def misfit(self, settings: Settings = (), wanted: float = math.inf) -> float:
        """How badly these mistakes fit. Far above what is wanted, an estimate will do."""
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
    """Explain a failed answer, shrunk and then as first found.

    The probes must fit the explanation too, and the extras may show symptoms.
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
    else:  # equal scores come of too many faults, so we name only a choice made in reading the file
        found = search.fewest(("self-links-kept", "repeats-summed"))
    if found:
        return found
    wired, when = failed[-1].wired(), "before shrinking, " * (len(failed) > 1)
    facts = symptoms.facts(*wired, tol, labels or range(len(wired[0].v))) if wired else ()
    return Diagnosis(facts=tuple(when + fact for fact in facts))


def _is_flat(evidence: Evidence) -> bool:
    x, right = evidence.guess.scores, evidence.guess.right
    return len(set(x)) == 1 and (not x[0] or len(set(right)) > 1 or len(right) == 1)


def _is_finite(evidence: Evidence) -> bool:
    return all(abs(x) < 1e30 for x in evidence.guess.scores)


class _Search:
    """Tries combinations of mistakes on all the evidence, the first of which decides most."""

    def __init__(self, evidence: list[Evidence], failed: Sequence[Evidence], tol: float) -> None:
        self.evidence, self.tol = evidence, tol
        self.baseline = {e: e.misfit() for e in evidence}
        overall = max(2 * tol, min(max(self.baseline.values()) / CLOSER, NEAR))
        self.allowed = {
            e: min(self.baseline[e] / CLOSER, NEAR) if e in failed else overall for e in evidence
        }
        self.nearest: list[Settings] = []  # the best misses, which stopping early may complete

    def combinations(self, names: Iterable[str]) -> Iterator[list[Settings]]:
        """All that could matter here: first those of one mistake, then of two, and so on."""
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
        """The smallest combination that fits. Where several do, only what is certain is named."""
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
        """Each mistake is one choice of about 30, and each distinct score one more test of it."""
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
        for settings in ((), *(self.nearest if self.evidence[0].small else self.nearest[:1])):
            if flag := self.stopped_early(settings):
                return Diagnosis((*settings, ("stopped-early", flag)))
        if self.evidence[0].guess.steps is not None:
            return None
        wired = {e: pair for e in (*self.evidence, *extras) if (pair := e.wired())}
        signs = {
            "stopped-early": lambda e: stopping_early.right_upstream(*wired[e], e.upstream),
            "sampling-noise": lambda e: symptoms.is_noisy(e.guess),
            "small-entries-dropped": lambda e: symptoms.drops_small_entries(*wired[e]),
        }
        # A small graph cannot show these, so it is enough that a comparable error elsewhere does.
        worst = max(self.baseline.values())
        comparable = [e for e in wired if e.error > self.tol / 3 and 10 * e.misfit() >= worst]
        for name, shows in signs.items():
            if any(map(shows, comparable)):
                return Diagnosis(((name, "--tol"),))
        return None

    def lost_digits(self) -> Setting | None:
        """Rounding, or single precision, which must show in every answer."""
        guesses = [e.guess for e in self.evidence]
        if not all(e.wired() for e in self.evidence):
            return None
        for decimals in range(1, 13):
            if all(symptoms.rounded_to(g, decimals) for g in guesses):
                return "rounded", decimals
        singles = [symptoms.are_singles(g) for g in guesses]
        small = all(symptoms.within_single_precision(g, self.tol) for g in guesses)
        return (
            ("single-precision", None) if small and any(singles) and False not in singles else None
        )

    def stopped_early(self, settings: Settings) -> str | None:
        """If that accounts for all that these mistakes leave, the flag that would accept it."""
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
