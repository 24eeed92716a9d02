"""The search for causes: the fewest known mistakes with which our own run gives the answers.

An answer may be a whole vector, a list of the best pages, or the result of a loop that stopped
early. A run is costly, so we first try the mistakes with the smallest *misfit*. The misfit is how
far one more step, made with the mistakes, would move the answer. A small misfit proves nothing;
only the run does.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations, groupby, product
from typing import Any, NamedTuple

from ...events import record
from ...linalg.vectors import norm1
from ..mistakes import MISTAKES, Cause, Causes
from . import copying, thresholds
from .copying import COMMON_METHODS, EVERY_METHOD, SAME, Match, Method
from .diagnosis import Diagnosis
from .evidence import CLOSER, VARIED, Evidence, as_if_printed, costly, decimals_of

MOST = 4  # We combine at most this many mistakes, not counting an early stop.
# We run the power method on the RUN combinations of each size that have the smallest misfit, and
# the other methods on the best THOROUGH. On a large graph, we run only one of each size.
RUN = 40
THOROUGH = 3
IMPROVEMENT = 0.8  # We try other methods only if the misfit is at most this share of the best yet.
CHOICES = 30  # About this many causes are tried, and each could fit by chance.
STEPS_TRIED = 400  # About this many iterates are tried, and each could fit by chance.
FIRST_STEPS = 3
UNLIKELY = 0.05  # the chance of a lucky fit must be below this
ROUNDING = 1e-12  # We allow this much rounding error in a sum of floats.
OTHER_DAMPING = 5e-4  # We skip a fitted damping that is this close to one that we already try.
WORK = 300_000_000  # For single mistakes, we visit at most this many pages and links (a minute).
WORK_FOR_MORE = 20_000_000  # After this many visits, we try no more combinations of mistakes.

# Two runs of one method may differ by this much. The key says whether the scores are 32-bit
# floats; None means that we cannot tell.
ROUNDINGS = {True: SAME, None: SAME / 20, False: 1e-10}
OF_READING = ("repeats-summed", "self-links-kept")  # Most libraries read a file in this way.


class Copy(NamedTuple):
    """A program of ours that gives all the answers, and where it gives each."""

    causes: Causes
    method: Method
    matches: list[Match]

    @property
    def early(self) -> list[Match]:
        """The matches that are a step, and not the limit."""
        return [match for match in self.matches if match.limit_gap is None]


def diagnose(failed: Sequence[Evidence], tol: float, more: Sequence[Evidence] = ()) -> Diagnosis:
    """Explain wrong answers. The cause must also give the answers in `more`, which may be right."""
    if any(e.answer.shifted for e in failed):
        return Diagnosis((("off-by-one", None),))
    if not all(e.is_finite() and not e.answer.stray and e.error > tol for e in failed):
        return Diagnosis()  # The numbers are unusable, or the fault is in the labels.
    evidence = [*more, *failed]
    if cause := _lost_digits(evidence, tol):
        return Diagnosis((cause,))
    search = Search(as_if_printed(evidence), len(more), tol)
    return search.by_the_power_method() or search.by_another_method() or Diagnosis()


def by_known_mistakes(evidence: Sequence[Evidence], failed: Sequence[Evidence]) -> Diagnosis | None:
    """The mistakes whose limit, or declared step, gives all these answers within their slack."""
    more = [e for e in evidence if e not in failed]
    return Search([*more, *failed], len(more), SAME, may_stop_early=False).by_the_power_method()


def gives_all(methods: Sequence[Method], evidence: Sequence[Evidence]) -> bool:
    """Whether one of the methods, with no mistake, gives each of these answers."""
    search = Search(evidence, len(evidence), SAME / 2)
    wrong = [e for e in evidence if e.error > SAME]
    return any(all(search.match(e, (), method) for e in wrong) for method in methods)


def _lost_digits(evidence: Sequence[Evidence], tol: float) -> Cause | None:
    """Rounding, small scores set to zero, or single precision. It must show in every answer."""
    if not all(e.answer.is_complete(e.case.n) for e in evidence):
        return None
    decimals = decimals_of(evidence)
    if decimals and all(e.is_right_if_rounded(decimals) for e in evidence):
        return "rounded", decimals
    if all(thresholds.has_zeros_for_small_scores(e) for e in evidence):
        return "small-entries-dropped", None
    singles = [e.are_singles() for e in evidence]
    if True in singles and False not in singles and all(e.suits_single(tol) for e in evidence):
        return "single-precision", None
    return None


class Search:
    """The answers in `evidence[passed:]` are wrong. Those in `evidence[:passed]` may be right."""

    def __init__(
        self, evidence: Sequence[Evidence], passed: int, tol: float, may_stop_early: bool = True
    ) -> None:
        self.evidence, self.first = evidence, evidence[0]
        self.may_stop_early = may_stop_early
        # Our copy must match each answer to about the tolerance. It must also be much closer to
        # a wrong answer than the right scores are.
        self.allowed = {}
        for k, e in enumerate(evidence):
            near = max(tol, SAME) * norm1(e.answer.scores) + ROUNDING
            self.allowed[e] = 2 * near if k < passed else min(near, e.error / CLOSER)
        self.rounding = ROUNDINGS[self.first.are_singles()]
        self.nearest: list[Causes] = []  # These did not fit, but may fit with another method.
        self.work = 0

    def by_the_power_method(self) -> Diagnosis | None:
        """Try no mistake first, then each single one, then pairs, and so on."""
        first = self.first
        for count, sets in enumerate(self._sets()):
            record("progress", task="trying known mistakes", done=count, of=MOST)
            ranked = self._ranked(sets)
            to_beat = min(map(self._misfit, self.nearest), default=math.inf) * IMPROVEMENT
            thorough = ranked[: THOROUGH if first.small else 1]
            self.nearest += [causes for causes in thorough if self._misfit(causes) <= to_beat]
            if first.has_misfit():
                ranked = ranked[: RUN if first.small else 1]
            methods = [Method()]
            if not first.small and first.has_misfit() and count:
                methods.insert(0, Method("the answer"))
            copies = [self._copy(causes, methods) for causes in ranked]
            if found := self._diagnosis(list(filter(None, copies))):
                return found
        return None

    def by_another_method(self) -> Diagnosis | None:
        """A loop that stopped early, and that started or swept in another way."""
        if self.first.equation.steps is not None:
            return None
        self.work = 0
        methods = EVERY_METHOD if self.first.is_tiny() else COMMON_METHODS
        for _, sets in groupby(self.nearest, len):
            copies = [self._copy(causes, methods[1:]) for causes in sets]
            if found := self._diagnosis(list(filter(None, copies))):
                return found
        return None

    def _sets(self) -> Iterator[list[Causes]]:
        """The sets of no mistake, of one, of two and so on. Each aspect has at most one."""
        first = self.first
        names = list(MISTAKES)
        if all(e.is_flat() for e in self.evidence):
            # Very many faults give equal scores, so we name only a choice made in reading a file.
            names = list(OF_READING)
        else:
            yield [()]
        useful = [
            (name, value)
            for name in names
            for value in self._values(name)
            if first.under(((name, value),)) not in (None, first.equation)
        ]
        aspects = [list(same) for _, same in groupby(useful, lambda a: MISTAKES[a[0]].aspect)]
        # We try no more mistakes than the answers have different scores to test them with.
        most = min(MOST, sum(len(set(e.answer.scores)) - 1 for e in self.evidence))
        for count in range(1, max(1, most) + 1):
            every = (s for chosen in combinations(aspects, count) for s in product(*chosen))
            yield [causes for causes in every if first.small or len(costly(causes)) <= 1]

    def _values(self, name: str) -> tuple[Any, ...]:
        """The forms of a mistake. A fixed damping may also be the one that fits the answer best."""
        values, pair = MISTAKES[name].values, self.first.with_matrix()
        if name != "damping-ignored" or pair is None or not self.first.is_varied():
            return values
        eq, P = pair
        others = [k / 20 for k in range(1, 20)] if eq.listed else [round(eq.fitted_damping(P), 4)]
        known = (*values, eq.c, 1 - eq.c)
        new = [c for c in others if all(abs(c - other) > OTHER_DAMPING for other in known)]
        return (*values, *(c for c in new if 0 < c < 1))

    def _ranked(self, sets: list[Causes]) -> list[Causes]:
        """The combinations that could explain the first answers, with the smallest misfit first."""
        misfits = {causes: self._misfit(causes) for causes in sets}
        most = math.inf
        if self.first.has_misfit() and not self.first.small:
            most = self.first.misfit() / 2  # a run on a large graph must be worth its time
        possible = [causes for causes in sets if misfits[causes] < most or not causes]
        return sorted(possible, key=misfits.__getitem__)

    def _misfit(self, causes: Causes) -> float:
        return sum(e.misfit(causes) for e in self.evidence[: 2 if self.first.small else 1])

    def match(self, evidence: Evidence, causes: Causes, method: Method) -> Match | None:
        """How our run compares with one answer, if there is the time to make it."""
        of_the_model = [cause for cause in causes if MISTAKES[cause[0]].aspect != "scale"]
        most_steps = (
            (WORK if len(of_the_model) < 2 else WORK_FOR_MORE) - self.work
        ) // evidence.size
        pair = evidence.with_matrix(causes) if most_steps > 0 else None
        if pair is None or (method.start == "the answer" and not pair[0].has_one_limit()):
            return None
        if method.leaks and pair[0].dangling != "handed on":
            return None
        found = copying.match(*pair, method, self.allowed[evidence], self.rounding, most_steps)
        self.work += found.steps_run * evidence.size
        if method.start == "the answer" or not self.may_stop_early:
            return found._replace(gaps={})
        return found

    def _copy(self, causes: Causes, methods: Sequence[Method]) -> Copy | None:
        """The first method that reproduces every answer so closely that luck is unlikely."""
        for method in methods:
            matches = []
            for evidence in self.evidence:
                found = self.match(evidence, causes, method)
                if not found:
                    break
                matches.append(found)
            else:
                copy = Copy(causes, method, matches)
                if (causes or copy.early) and self._chance_of_luck(copy) < UNLIKELY:
                    return copy
                if self.first.equation.c == 1 and copy.early and (causes, method) == ((), Method()):
                    return copy  # such steps are worked by hand, and have few different scores
        return None

    def _chance_of_luck(self, copy: Copy) -> float:
        """Each different score that fits makes a lucky fit less likely.

        The mistakes are measured against the right answer, and an early stop against the limit.
        """
        of_mistakes, of_stop = float(CHOICES) ** len(copy.causes), float(STEPS_TRIED)
        for e, match in zip(self.evidence, copy.matches):
            x = e.answer.scores
            gap = min(match.gaps.values()) if match.limit_gap is None else match.limit_gap
            blur = gap + sum(e.answer.slack) + ROUNDING * norm1(x)
            tests = max(1, len(set(x)) - 1)
            of_mistakes *= (blur / (min(e.error, norm1(x)) + blur or 1)) ** tests
            if match.limit_gap is None and _is_telling(x, match):
                of_stop *= (blur / (match.left + blur or 1)) ** tests
        return max(of_mistakes if copy.causes else 0, of_stop if copy.early else 0)

    def _diagnosis(self, copies: list[Copy]) -> Diagnosis | None:
        """What all the copies agree on, once we have left out the less likely ones."""
        copies = [copy for copy in copies if not copy.early] or copies
        if not copies:
            return None
        if len(copies[0].causes) == 1 and not copies[0].early:
            by_name = {copy.causes[0][0]: copy.causes[0] for copy in reversed(copies)}
            return Diagnosis(tuple(reversed(by_name.values())), either=True)
        copies = [copy for copy in copies if dict(copy.causes).keys() & OF_READING] or copies
        best = copies[0]
        shared = set.intersection(*({name for name, _ in copy.causes} for copy in copies))
        found = Diagnosis(tuple(cause for cause in best.causes if cause[0] in shared))
        if len(shared) < len(best.causes):
            others = Diagnosis(tuple(cause for cause in best.causes if cause[0] not in shared))
            fact = "there is a further mistake, but the scores do not show which; it could be"
            found = found.with_facts(f"{fact}: {others.in_words()}")
        equation = self.first.under(best.causes)
        if not best.early or not equation:
            return found
        if self.first.equation.c == 1:
            found = found.with_facts("at damping 1, the steps need not settle on a periodic graph")
        elif not equation.has_one_limit():
            return found  # these mistakes give no single limit, so we cannot call a stop early
        steps = _fixed_count(best)
        early = "stopped-early", steps if best.method == Method() else 0
        found = found._replace(causes=(*found.causes, early), method=best.method)
        if steps is None:
            return found
        fact = f"its scores are those after {copying.in_words(best.method, steps, equation)}"
        if self.evidence[1:]:
            fact = f"on the {len(self.evidence)} graphs that we compared, {fact}"
        return found.with_facts(fact)


def _is_telling(x: list[float], match: Match) -> bool:
    """The first steps on a tiny graph are simple fractions, which many wrong models give too."""
    values = len(set(x))
    return values >= VARIED or (values == VARIED - 1 and min(match.gaps) > FIRST_STEPS)


def _fixed_count(copy: Copy) -> int | None:
    """The number of steps that fits every answer best, if one fits all."""
    gaps = [match.gaps for match in copy.early]
    shared = set.intersection(*map(set, gaps))
    # A run that ended at its limit would have given that answer at each later step too.
    ended = [match for match in copy.matches if match.limit_gap is not None]
    shared = {k for k in shared if all(k in match.gaps or k > match.steps_run for match in ended)}
    return min(sorted(shared), key=lambda k: sum(each[k] for each in gaps), default=None)
