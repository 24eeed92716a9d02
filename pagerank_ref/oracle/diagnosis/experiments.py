"""Putting further cases to an implementation, in order to find the cause of a wrong answer."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import chain, islice

from .. import families
from ..case import Case
from ..judging.implementation import Implementation
from ..judging.properties import agreement
from ..judging.stages import CaseSet, failure_of
from ..running.answers import NoAnswer
from . import earlier_calls, repeating, replaying
from .diagnosis import Diagnosis
from .evidence import CLOSER, Evidence, as_if_printed
from .funnel import funnel
from .measuring import measure
from .search import Experiments, diagnose

PATTERN_SIZE = 150  # pages; enough to show a pattern, and quick even for an O(n³) method
EXACT = 1e-9  # an error that no stopping rule worth naming would leave
SHARP = 1e-8  # a model that is wrong by a thousandth has errors a thousand times as large


class Experimenter:
    """Asks one implementation, under one set of settings."""

    def __init__(self, tested: Implementation) -> None:
        self.tested, self.settings = tested, tested.settings
        self.case_set = CaseSet(tested.settings)

    def evidence(self, cases: Iterable[Case]) -> list[Evidence]:
        """The answers to those of the cases that get one, once they fit the settings."""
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
        found = diagnose(failed, self.settings.tol, self._experiments(first))
        if not found.causes:  # the failure may be a small fault, and the probes show a larger one
            found = self.on_the_probes(CLOSER * max(e.error for e in failed))
        found = repeating.confirmed(found, self.case_set, self.tested, first)
        if found.methods or (found.causes and not found.is_inexact):
            return found  # we reproduced it
        if not found.causes and earlier_calls.repeats_an_answer(self.tested):
            return Diagnosis((("depends-on-earlier-calls", None),))
        if repeating.VARIES in found.facts:
            return found  # we cannot take the slope of answers that vary
        measured = measure(self.tested, self._failing(first, smallest))
        if not measured or (measured[1].what == "jumps" and repeating.starts_unevenly(self.tested)):
            return found  # what is left of an uneven start looks like uneven jumps
        return Diagnosis(facts=found.facts, measured=measured)

    def on_the_probes(self, least_error: float) -> Diagnosis:
        """The cause of those answers to the probes that have more than this error."""
        wrong = [e for e in self._finite(self.case_set.probes()) if e.error > least_error]
        if not wrong:
            return Diagnosis()
        return diagnose(wrong[:1], self.settings.tol, Experiments(wrong[1:]))

    def _experiments(self, first: Case) -> Experiments:
        size = min(self.settings.max_nodes, PATTERN_SIZE)
        parts = funnel(max(size, first.n), first.damping)
        on_funnel = self._finite([parts.case])
        return Experiments(
            probes=self._finite(self.case_set.probes()),
            scattered=self._finite([families.scattered(size)]),
            funnel=(parts, on_funnel[0]) if on_funnel else None,
            is_exact=self._is_within(EXACT, [families.slow_copies(max(size, first.n))]),
        )

    def _is_within(self, error: float, more: Iterable[Case] = ()) -> bool:
        """Whether it is this accurate on graphs with every kind of page and link, and on more."""
        cases = [*self.case_set.probes(), families.every_degree(), *more]
        evidence = self.evidence(cases)
        return len(evidence) == len(cases) and all(e.error <= error for e in evidence)

    def is_only_inexact(self, diagnosis: Diagnosis, worst: list[Case]) -> bool:
        """Whether we can prove that its model is right, so that only its accuracy is at fault.

        Either we reproduce all its answers, on the small graphs and on its worst cases. Or it is
        exact where its method can be, and has that fault on its worst cases too.
        """
        if not diagnosis.is_inexact:
            return False
        if diagnosis.methods or diagnosis.names == ("rounded",):
            small = [*self.case_set.cases("small graphs"), families.every_degree()]
            evidence = as_if_printed(self.evidence([*small, *worst]))
            if diagnosis.methods:
                return replaying.gives_all(list(diagnosis.methods), evidence)
            return all(e.error <= replaying.SAME for e in evidence)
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
