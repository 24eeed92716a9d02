"""What follows a failure: make the case small, find its cause, and find flags that get past it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from . import advice, families, gaps, repeating
from .answers import NoAnswer
from .case import Case
from .diagnosis import Diagnosis, Evidence, diagnose
from .examiner import Examiner, Function
from .mistakes import BLURS
from .outcome import Report
from .shrinking import shrink
from .stages import OF_CHANGES, STAGES, Failure, Paper, failure_of
from .terms import Terms


class Finding(NamedTuple):
    """A diagnosis, and the terms that were tried and get past it, if any do."""

    diagnosis: Diagnosis
    terms: Terms | None = None
    largest_error: float | None = None  # on all the cases, if we had to measure that
    only_blurred: bool = False  # with these terms every stage passes


class Inquiry:
    """Questions one implementation about one failure."""

    def __init__(self, paper: Paper, examiner: Examiner, variants: Mapping[str, Function]) -> None:
        self.paper, self.terms, self.variants = paper, paper.terms, variants
        # Our own questions must not count among the errors of the check itself.
        self.examiner = examiner.under(self.terms.tol, self.terms.convention)

    def under(self, terms: Terms) -> Inquiry:
        """The same implementation under other terms."""
        return Inquiry(self.paper.under(terms), self.examiner, self.variants)

    def report(self, stages: Sequence[str], stage: str, first: Case, failure: Failure) -> Report:
        """The whole account of the failure."""
        case, last = self._shrunk(stage, first, failure)
        same = str(last) == str(failure) and case.n == first.n
        unshrunk = None if same else f"{failure} (on {first.size()})"
        right = self.examiner.right(case)
        report = Report(False, 0, stage, str(last), case, right, unshrunk=unshrunk)
        if isinstance(last, NoAnswer):
            report = replace(report, sent=last.sent, received=last.received)
            if last.hung or (isinstance(failure, NoAnswer) and failure.hung):
                return report
        else:
            report = replace(report, got=self.examiner.given(case).scores)
        if stage in OF_CHANGES:
            return report if report.got is None else explained(report, Diagnosis())
        found = self.finding(stages, first, case, crashed=isinstance(last, NoAnswer))
        flags = found.terms.flags_beyond(self.terms) if found.terms else ()
        report = replace(explained(report, found.diagnosis), flags=flags)
        if report.got is None:
            cause = f"where it gives scores, {report.cause}" if report.diagnosis else None
            report = replace(report, cause=cause)
        of_tolerance = all(flag.startswith(("--tol", "--max-nodes")) for flag in flags)
        return replace(
            report,
            largest_error=found.largest_error,
            right_but_for_tolerance=found.only_blurred and of_tolerance,
        )

    def _shrunk(self, stage: str, first: Case, failure: Failure) -> tuple[Case, Failure]:
        """The smallest case found that fails in the same way, and its failure."""
        examiner, last = self.examiner, failure
        hung = isinstance(failure, NoAnswer) and failure.hung  # each further hang costs a timeout
        of_values = isinstance(failure, str) and stage not in OF_CHANGES
        # We keep the error well above the tolerance, so that a person can see it.
        clear = min(examiner.error(first) / 2, 5 * self.terms.tol) if of_values else 0

        def fails_alike(case: Case) -> bool:
            nonlocal last, hung
            other = None if hung else failure_of(STAGES[stage], examiner, case)
            hung = hung or (isinstance(other, NoAnswer) and other.hung)
            if other is None or hung or type(other) is not type(failure):
                return False
            if clear and examiner.error(case) < clear:
                return False
            last = other
            return True

        return shrink(first, fails_alike, self.terms.convention.adapted), last

    def finding(self, stages: Sequence[str], first: Case, smallest: Case, crashed: bool) -> Finding:
        """The cause of a failure, with advice."""
        diagnosis = Diagnosis() if crashed else self.diagnosis(first, smallest)
        if diagnosis.settings:
            return self._advised(stages, diagnosis, [first, smallest])
        if gap := gaps.find(self.paper, self.examiner, smallest):
            rest = self.under(gap.terms)._small_finding(stages)
            settings = (*gap.settings, *rest.diagnosis.settings)
            either = rest.diagnosis.either and not gap.settings
            joined = Diagnosis(settings, either, (gap.fact, *rest.diagnosis.facts))
            return rest._replace(diagnosis=joined, terms=rest.terms or gap.terms)
        if crashed:  # perhaps the probes still get an answer, and show another mistake
            wrong = [e for e in self._probes() if e.error > self.terms.tol]
            found = diagnose(wrong[:1], self.terms.tol, wrong[1:]) if wrong else diagnosis
            return Finding(found if found.settings else diagnosis)
        # No known mistake fits, but the scores may still be right apart from their sum.
        normalised = self.under(self.terms.with_flag("--normalise"))
        failing = advice.first_failing(normalised.paper, normalised.examiner, self.terms, [first])
        return Finding(diagnosis, None if failing else normalised.terms)

    def _small_finding(self, stages: Sequence[str]) -> Finding:
        """What is still wrong on the small graphs, if anything."""
        for case, failure in self.paper.sit("small graphs", self.examiner):
            if isinstance(failure, NoAnswer):
                return Finding(Diagnosis(facts=(f"on {case.size()}, {failure}",)))
            if failure:
                found = self.finding(stages, case, case, crashed=False)
                if not found.diagnosis.settings:
                    more = (f"then, on {case.size()}, {failure}", *found.diagnosis.facts)
                    return found._replace(diagnosis=Diagnosis(facts=more))
                return found
        return Finding(Diagnosis())

    def _advised(self, stages: Sequence[str], diagnosis: Diagnosis, failed: list[Case]) -> Finding:
        """Try the flags of the mistakes. If an inexact answer is left, find its tolerance."""
        if "off-by-one" in diagnosis.names:
            return Finding(diagnosis, advice.by_variant(self.paper, self.examiner, self.variants))
        for terms in advice.candidates(self.terms, diagnosis):
            other = self.under(terms)
            case = advice.first_failing(other.paper, other.examiner, self.terms, failed)
            if case is None:
                return Finding(diagnosis, terms)
            if terms.convention.iterations != self.terms.convention.iterations:
                continue  # a tolerance above a wrong count of steps would hide too much
            left = diagnosis if terms == self.terms else other.diagnosis(case, case)
            if self._is_blurred(left):
                return other._with_tolerance(stages, diagnosis.with_more(left), case)
        return Finding(diagnosis)

    @staticmethod
    def _is_blurred(diagnosis: Diagnosis) -> bool:
        """Whether the only fault found is that the right answer is computed inexactly."""
        return bool(diagnosis.settings) and set(diagnosis.names) <= BLURS

    def _with_tolerance(self, stages: Sequence[str], diagnosis: Diagnosis, case: Case) -> Finding:
        """A tolerance for every case, if the same kind of fault explains the worst of them."""
        survey = advice.survey(self.paper, self.examiner, stages)
        if survey.terms and (survey.worst.n <= 8 or self._is_blurred(self.diagnosis(survey.worst))):
            return Finding(diagnosis, survey.terms, survey.error, only_blurred=True)
        facts = (survey.remark, *diagnosis.facts)
        terms = advice.tolerance_for_small(self.paper, self.examiner, case)
        return Finding(diagnosis._replace(facts=facts), terms, survey.error)

    def evidence(self, cases: Iterable[Case | None]) -> Iterator[Evidence]:
        """The answers to those of the cases that get one."""
        for case in filter(None, cases):
            with suppress(NoAnswer):
                answer, right = self.examiner.given(case), self.examiner.right(case)
                yield Evidence(case, answer, right, self.terms.convention.iterations)

    def _probes(self) -> list[Evidence]:
        """Many mistakes give the same answer on two pages, so lopsided graphs are asked as well."""
        return list(self.evidence(self.paper.probes()))

    def diagnosis(self, first: Case, smallest: Case | None = None) -> Diagnosis:
        """The cause of a wrong answer, tested on further cases and on repeated runs."""
        failed = list(self.evidence([smallest if smallest != first else None, first]))
        size = min(self.terms.max_nodes, 150)  # enough pages to show a sign
        funnel = families.funnel(max(24, size, first.n), first.damping)
        extras = list(self.evidence(self.paper.adapted([funnel.case])))
        for extra in extras:
            extra.funnel = funnel
        extras += self.evidence(self.paper.adapted([families.scattered(size)]))
        if not failed:
            return Diagnosis()
        diagnosis = diagnose(failed, self.terms.tol, self._probes(), extras)
        return repeating.confirmed(diagnosis, self.paper, self.examiner, first)


def explained(report: Report, diagnosis: Diagnosis) -> Report:
    """The report with its diagnosis."""
    cause = diagnosis.cause()
    return replace(report, diagnosis=diagnosis.names, cause=cause, facts=diagnosis.facts)
