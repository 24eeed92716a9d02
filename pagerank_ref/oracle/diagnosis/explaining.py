"""What follows a failure: make the case small, find its cause, and find flags that get past it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice
from typing import NamedTuple

from .. import families
from ..case import Case
from ..judging.implementation import Implementation
from ..judging.properties import agreement
from ..judging.report import Report
from ..judging.stages import OF_CHANGES, STAGES, CaseSet, Failure, failure_of
from ..running.answers import NoAnswer
from ..settings import Settings
from . import advice, missing_scores, repeating
from .advice import Variants
from .evidence import Evidence
from .measuring import measure
from .search import Diagnosis, diagnose
from .shrinking import shrink


class Finding(NamedTuple):
    """A diagnosis, and the settings that were tried and get past it, if any do."""

    diagnosis: Diagnosis
    settings: Settings | None = None
    largest_error: float | None = None  # on all the cases, if we had to measure that
    only_inexact: bool = False  # with these settings every stage passes


class Explainer:
    """Puts more cases to one implementation, in order to explain one failure."""

    def __init__(
        self, tested: Implementation, settings: Settings, stages: Sequence[str], variants: Variants
    ) -> None:
        self.settings, self.case_set = settings, CaseSet(settings)
        self.stages, self.variants = stages, variants
        self.tested = tested.under(settings)  # our cases must not count among the check's errors

    def under(self, settings: Settings) -> Explainer:
        """The same implementation under other settings."""
        return Explainer(self.tested, settings, self.stages, self.variants)

    def report(self, stage: str, first: Case, failure: Failure) -> Report:
        """The whole account of the failure."""
        case, last = self._shrunk(stage, first, failure)
        hung = any(isinstance(each, NoAnswer) and each.hung for each in (failure, last))
        crashed, found = isinstance(last, NoAnswer), Finding(Diagnosis())
        if not hung and stage not in OF_CHANGES:
            found = self.finding(first, case, crashed)
        if found.diagnosis.measured and found.diagnosis.measured[0] != case:
            case = found.diagnosis.measured[0]
            last = failure_of(agreement, self.tested, case) or last
        same = str(last) == str(failure) and case.n == first.n
        unshrunk = None if same else f"{failure} (on {first.size()})"
        report = Report(False, 0, stage, str(last), case, self.tested.right(case))
        report = replace(explained(report, found.diagnosis), unshrunk=unshrunk)
        if isinstance(last, NoAnswer):
            cause = f"where it gives scores, {report.cause}" if report.diagnosis else None
            report = replace(report, cause=cause, sent=last.sent, received=last.received)
        else:
            answer = self.tested.given(case)
            report = replace(report, got=answer.scores, sent=answer.sent, received=answer.received)
        advised = found.settings or self.settings
        looser = self.settings._replace(tol=advised.tol, max_nodes=advised.max_nodes)
        return replace(
            report,
            flags=advised.flags_beyond(self.settings),
            largest_error=found.largest_error,
            right_but_for_tolerance=found.only_inexact and advised == looser,
        )

    def _shrunk(self, stage: str, first: Case, failure: Failure) -> tuple[Case, Failure]:
        """The smallest case found that fails in the same way, and its failure."""
        tested, last = self.tested, failure
        hung = isinstance(failure, NoAnswer) and failure.hung  # each further hang costs a timeout
        of_values = isinstance(failure, str) and stage not in OF_CHANGES
        # We keep the error well above the tolerance, so that a person can see it.
        clear = min(tested.error(first) / 2, 5 * self.settings.tol) if of_values else 0

        def fails_alike(case: Case) -> bool:
            nonlocal last, hung
            other = None if hung else failure_of(STAGES[stage], tested, case)
            hung = hung or (isinstance(other, NoAnswer) and other.hung)
            if other is None or hung or type(other) is not type(failure):
                return False
            if clear and tested.error(case) < clear:
                return False
            last = other
            return True

        return shrink(first, fails_alike, self.settings.adapted), last

    def finding(self, first: Case, smallest: Case, crashed: bool) -> Finding:
        """The cause of a failure, with advice."""
        diagnosis = Diagnosis() if crashed else self.diagnosis(first, smallest)
        if diagnosis.causes:
            return self._advised(diagnosis, [first, smallest])
        if missing_scores.loses_all_mass(self.tested):
            fact = "where every path ends at a dangling page its scores are NaN, as 0/0 is"
            return Finding(Diagnosis((("dangling-lost", None),), facts=(fact,)))
        if skip := missing_scores.find(self.case_set, self.tested, smallest):
            rest = self.under(skip.settings)._small_finding()
            # If no advice gets past the rest, a zero may have another cause than a dropped page.
            causes = (*(skip.causes if rest.settings else ()), *rest.diagnosis.causes)
            either = rest.diagnosis.either and causes == rest.diagnosis.causes
            facts = (skip.fact, *rest.diagnosis.facts)
            return rest._replace(
                diagnosis=Diagnosis(causes, either, facts, rest.diagnosis.measured)
            )
        if crashed:  # perhaps the probes still get an answer, and show another mistake
            wrong = [e for e in self._probes() if e.error > self.settings.tol]
            found = diagnose(wrong[:1], self.settings.tol, wrong[1:]) if wrong else diagnosis
            return Finding(found if found.causes else diagnosis)
        # No known mistake fits, but the scores may still be right apart from their sum.
        normalised = self.under(self.settings._replace(normalise=True))
        failing = advice.first_failing(
            normalised.case_set, normalised.tested, self.settings, [first]
        )
        return Finding(diagnosis, None if failing else normalised.settings)

    def _small_finding(self) -> Finding:
        """What is still wrong on the small graphs, if anything."""
        for case, failure in self.case_set.results("small graphs", self.tested):
            if isinstance(failure, NoAnswer):
                return Finding(Diagnosis(facts=(f"on {case.size()}, {failure}",)))
            if failure:
                found = self.finding(case, case, crashed=False)
                if not found.diagnosis.causes:
                    more = (f"then, on {case.size()}, {failure}", *found.diagnosis.facts)
                    return found._replace(diagnosis=found.diagnosis._replace(facts=more))
                return found
        return Finding(Diagnosis(), self.settings)

    def _advised(self, diagnosis: Diagnosis, failed: list[Case]) -> Finding:
        """Try the flags of the mistakes. If an inexact answer is left, find its tolerance."""
        if "off-by-one" in diagnosis.names:
            return Finding(diagnosis, advice.by_variant(self.case_set, self.tested, self.variants))
        for settings in advice.candidates(self.settings, diagnosis):
            other = self.under(settings)
            case = advice.first_failing(other.case_set, other.tested, self.settings, failed)
            if case is None:
                return Finding(diagnosis, settings)
            if settings.iterations != self.settings.iterations:
                continue  # a tolerance above a wrong count of steps would hide too much
            left = diagnosis if settings == self.settings else other.diagnosis(case, case)
            if left.is_inexact:
                return other._with_tolerance(diagnosis.with_more(left))
        return Finding(diagnosis)

    def _with_tolerance(self, diagnosis: Diagnosis) -> Finding:
        """A tolerance for every case, if the same kind of fault explains the worst of them."""
        survey = advice.survey(self.case_set, self.tested, self.stages)
        if survey.settings and (survey.worst.n <= 8 or self.diagnosis(survey.worst).is_inexact):
            return Finding(diagnosis, survey.settings, survey.error, only_inexact=True)
        facts = (survey.remark, *diagnosis.facts)
        return Finding(diagnosis._replace(facts=facts), None, survey.error)

    def evidence(self, cases: Iterable[Case | None]) -> Iterator[Evidence]:
        """The answers to those of the cases that get one."""
        for case in filter(None, cases):
            with suppress(NoAnswer):
                answer, right = self.tested.given(case), self.tested.right(case)
                yield Evidence(case, answer, right, self.settings.iterations)

    def _probes(self) -> list[Evidence]:
        """Many mistakes give the same answer on two pages, so lopsided graphs are asked as well."""
        return list(self.evidence(self.case_set.probes()))

    def diagnosis(self, first: Case, smallest: Case | None = None) -> Diagnosis:
        """The cause of a wrong answer, tested on further cases and on repeated runs."""
        failed = list(self.evidence([smallest if smallest != first else None, first]))
        size = min(self.settings.max_nodes, 150)  # enough pages to show a sign
        funnel = families.funnel(max(24, size, first.n), first.damping)
        extras = list(self.evidence(self.case_set.adapted([funnel.case])))
        for extra in extras:
            extra.funnel = funnel
        extras += self.evidence(self.case_set.adapted([families.scattered(size)]))
        if not failed:
            return Diagnosis()
        diagnosis = diagnose(failed, self.settings.tol, self._probes(), extras)
        diagnosis = repeating.confirmed(diagnosis, self.case_set, self.tested, first)
        if diagnosis.causes and not diagnosis.is_inexact:
            return diagnosis
        if measured := measure(self.tested, self._failing(first, smallest)):
            # Its model is wrong. So any sign of an inexact answer was misleading.
            return Diagnosis(facts=() if diagnosis.causes else diagnosis.facts, measured=measured)
        return diagnosis

    def _failing(self, first: Case, smallest: Case | None) -> Iterator[Case]:
        """Cases with wrong scores, the smaller ones first."""
        probes = sorted(self.case_set.probes(), key=lambda case: case.n)
        tiny = filter(self._is_wrong, self.case_set.adapted(families.tiny_cases()))
        others = chain(islice(tiny, 0, 9, 3), filter(self._is_wrong, probes), [first])
        smallest = smallest or first
        return chain([smallest], (case for case in others if case != smallest))

    def _is_wrong(self, case: Case) -> bool:
        return isinstance(failure_of(agreement, self.tested, case), str)


def explained(report: Report, diagnosis: Diagnosis) -> Report:
    """The report with its diagnosis."""
    cause = diagnosis.in_words()
    report = replace(report, diagnosis=diagnosis.names, cause=cause, facts=diagnosis.facts)
    return replace(report, measured=diagnosis.measured[1] if diagnosis.measured else None)
