"""Putting further cases to an implementation, in order to find the cause of a wrong answer."""

import math
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from .. import families
from ..case import Case
from ..judging.implementation import Implementation
from ..judging.properties import agreement
from ..judging.stages import CaseSet, failure_of
from ..running.answers import NoAnswer
from . import earlier_calls, repeating, thresholds
from .copying import SAME
from .diagnosis import Diagnosis
from .evidence import CLOSER, LEAST_SHARE, Evidence, as_if_printed
from .measuring import measure
from .search import diagnose, gives_all

PATTERN_SIZE = 150  # This many pages show a pattern, and are quick even for an O(n³) method.
EXACT = 1e-9  # An error below this counts as exact: it is too small to blame on stopping early.
# Errors below this show that the model is right. A model that is wrong by only 0.1% has errors
# about a thousand times larger.
SHARP = 1e-8


class Experimenter:
    """Asks one implementation, under one set of settings."""

    def __init__(self, tested: Implementation) -> None:
        self.tested, self.settings = tested, tested.settings
        self.case_set = CaseSet(tested.settings)

    def evidence(self, cases: Iterable[Case]) -> list[Evidence]:
        """Adapt each case to the settings and run it. Cases that get no answer are left out."""
        found = []
        for case in filter(None, map(self.settings.adapted, cases)):
            with suppress(NoAnswer):
                answer, right = self.tested.answer(case), self.tested.right(case)
                found.append(Evidence(case, answer, right, self.settings.iterations))
        return found

    def _finite(self, cases: Iterable[Case]) -> list[Evidence]:
        return [e for e in self.evidence(cases) if e.is_finite()]

    def diagnosis(self, first: Case, smallest: Case) -> Diagnosis:
        """The cause of a wrong answer, tested on further cases and on repeated runs."""
        failed = self.evidence([first] if smallest == first else [smallest, first])
        if not failed:
            return Diagnosis()
        if runs := repeating.varies(self.tested, first):
            # The answers vary, so reproducing one of them would say nothing about the next run.
            found = repeating.by_repeated_runs(self.case_set, self.tested, first, runs)
            if not found.causes:
                found = self.on_the_probes(self.settings.tol).with_facts(*found.facts)
            return found._replace(varies=True).with_lasting_fact(repeating.VARIES)
        found = diagnose(failed, self.settings.tol, self._witnesses())
        if not found.causes:  # the failure may be a small fault, and the probes show a larger one
            errors = [CLOSER * e.error for e in failed if e.error < math.inf]
            found = self.on_the_probes(max(errors, default=self.settings.tol))
        if found.causes:
            return found
        if earlier_calls.repeats_an_answer(self.tested):
            return Diagnosis((("depends-on-earlier-calls", None),))
        found = self._threshold(failed) or repeating.by_repeated_runs(
            self.case_set, self.tested, first, []
        )
        if found.causes and not found.is_inexact:
            return found
        measured = measure(self.tested, self._failing(first, smallest))
        if not measured or (measured[1].what == "jumps" and repeating.starts_unevenly(self.tested)):
            return found  # The error from a non-uniform start looks like a wrong teleport vector.
        return Diagnosis(facts=found.facts, measured=measured)

    def _witnesses(self) -> list[Evidence]:
        """More answers that a cause must reproduce. On one tiny graph, many mistakes look alike."""
        return self._finite(self.case_set.probes())

    def on_the_probes(self, least_error: float) -> Diagnosis:
        """The cause of those answers to the probes that have more than this error."""
        probes = self._witnesses()
        wrong = [e for e in probes if e.error > least_error]
        if not wrong:
            return Diagnosis()
        return diagnose(wrong, self.settings.tol, [e for e in probes if e not in wrong])

    def _threshold(self, failed: list[Evidence]) -> Diagnosis | None:
        """Look for dropped small values on larger graphs. The loss must explain the failure."""
        first = failed[-1].case
        size = min(self.settings.max_nodes, PATTERN_SIZE)
        least = LEAST_SHARE * max(e.error for e in failed)

        def witnesses(cases: list[Case]) -> list[Evidence]:
            found = as_if_printed(self._finite(cases))
            return [e for e in found if e.answer.is_complete(e.case.n) and e.error >= least]

        on_links = witnesses([families.scattered(size), first])
        is_exact = self._is_within(EXACT, [families.slow_copies(max(size, first.n))])
        if any(map(thresholds.has_zeros_for_small_scores, on_links)) or (
            is_exact and any(map(thresholds.lacks_a_little, on_links))
        ):
            return Diagnosis((("small-entries-dropped", None),))
        parts = thresholds.funnel(max(size, first.n), first.damping)
        if not is_exact and any(
            thresholds.drops_small_changes(parts, e) for e in witnesses([parts.case])
        ):
            return Diagnosis((("small-changes-dropped", None),))
        return None

    def _is_within(self, error: float, more: Iterable[Case] = ()) -> bool:
        """Whether the error is at most `error` on the probes, on `every_degree` and on `more`."""
        cases = [*self.case_set.probes(), families.every_degree(), *more]
        evidence = self.evidence(cases)
        return len(evidence) == len(cases) and all(e.error <= error for e in evidence)

    def is_only_inexact(self, diagnosis: Diagnosis, worst: list[Case]) -> bool:
        """Whether we can prove that its model is right, so that only its accuracy is at fault.

        Either we reproduce all its answers, on the small graphs and on its worst cases. Or it is
        accurate to SHARP on a few small graphs, and its worst cases are diagnosed as only inexact.
        """
        if not diagnosis.is_inexact or diagnosis.varies:
            return False
        if diagnosis.method or diagnosis.names == ("rounded",):
            small = [*self.case_set.cases("small graphs"), families.every_degree()]
            evidence = as_if_printed(self.evidence([*small, *worst]))
            if diagnosis.method:
                return gives_all([diagnosis.method], evidence)
            return all(e.error <= SAME for e in evidence)
        return self._is_within(SHARP) and all(self.diagnosis(c, c).is_inexact for c in worst)

    def _failing(self, first: Case, smallest: Case) -> Iterator[Case]:
        """A few cases with wrong scores, the smaller ones first."""
        probes = sorted(self.case_set.probes(), key=lambda case: case.n)
        tiny = filter(self._is_wrong, self.case_set.adapted(families.tiny_cases()))
        three_tiny = islice(tiny, 0, 9, 3)  # neighbours in that list are too much alike
        others = chain(three_tiny, filter(self._is_wrong, probes), [first])
        return chain([smallest], (case for case in others if case != smallest))

    def _is_wrong(self, case: Case) -> bool:
        return isinstance(failure_of(agreement, self.tested, case), str)
