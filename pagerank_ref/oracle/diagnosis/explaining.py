"""What follows a failure: make the case small, find its cause, and find flags that get past it."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from ...errors import counted
from ...model.values import rounded_up
from ..case import Case
from ..judging.implementation import Implementation
from ..judging.properties import agreement
from ..judging.report import OF_CHANGES, Report
from ..judging.stages import STAGES, Failure, failure_of
from ..running.answers import NoAnswer, Unreadable
from ..settings import Settings
from . import advice, earlier_calls, missing_scores
from .advice import TOO_LOOSE, Failed, Survey, Variants
from .diagnosis import Diagnosis
from .evidence import Evidence
from .experiments import Experimenter
from .facts import facts_about
from .search import diagnose
from .shrinking import shrink

MOST_ROUNDS = 4  # We diagnose at most this many failures in a row, adding flags after each.
# Shrinking keeps the error above this many tolerances, so that a person can see it. If half of
# the first error is less than that, half is enough.
VISIBLE = 5
# The next run of a random method may have a larger error, so we multiply the error by a margin.
# A sampler's error is a sum over all pages, and so varies little. The error from a random start
# depends on only a few random numbers, and so varies more.
SAMPLER_MARGIN, RANDOM_MARGIN = 1.5, 5


class Finding(NamedTuple):
    """A diagnosis, and the settings that were tried and pass every stage, if any do."""

    diagnosis: Diagnosis
    settings: Settings | None = None
    largest_error: float | None = None  # the largest error on any case, if we had to measure it
    only_inexact: bool = False  # we proved that its model is right


class Explainer:
    """Explains one failure. `restart` makes the next call run in a new process."""

    def __init__(
        self,
        tested: Implementation,
        stages: Sequence[str],
        variants: Variants = (),
        restart: Callable[[], None] | None = None,
    ) -> None:
        self.settings, self.stages = tested.settings, stages
        self.variants, self.restart = variants, restart
        # We use a copy, so that our extra cases do not change the largest error of the check.
        self.tested = tested.under(self.settings)
        self.experimenter = Experimenter(self.tested)
        self.round = 1

    def report(self, stage: str, first: Case, failure: Failure) -> Report:
        """The whole account of the failure."""
        case, last = self._shrunk(stage, first, failure)
        found = Finding(Diagnosis())
        if not (_hung(failure) or _hung(last) or stage in OF_CHANGES):
            found = self._finding(first, case, crashed=isinstance(last, NoAnswer))
        is_open = not (found.settings or found.diagnosis.causes or found.diagnosis.lasting)
        if (
            is_open
            and not found.diagnosis.measured
            and not case.links
            and "empty" not in self.settings.skip
        ):
            further = self._past_the_corner(case)
            if further.settings or further.diagnosis.causes or not isinstance(last, Unreadable):
                found = further
        if found.diagnosis.measured and found.diagnosis.measured[0] != case:
            case = found.diagnosis.measured[0]
            last = failure_of(agreement, self.tested, case) or last
        report = Report(False, 0, stage, str(last), case, self.tested.right(case))
        if str(last) != str(failure) or case.n != first.n:
            report = replace(report, unshrunk=f"{failure} (on {first.size()})")
        report = self._with_answer(explained(report, found.diagnosis), case, last)
        advised = found.settings or self.settings
        looser = self.settings._replace(tol=advised.tol, max_nodes=advised.max_nodes)
        return replace(
            report,
            flags=advised.flags_beyond(self.settings),
            largest_error=found.largest_error,
            right_but_for_tolerance=found.only_inexact and advised == looser,
        )

    def _with_answer(self, report: Report, case: Case, failure: Failure) -> Report:
        """The report, with what the implementation gave for the case that it shows."""
        if isinstance(failure, NoAnswer):
            cause = report.cause if report.diagnosis else None
            if cause and report.diagnosis != ("depends-on-earlier-calls",):
                cause = f"on the cases where it gives scores, {cause}"
            # If the readable outputs show a mistake, the verdict is "wrong", not "unreadable".
            unreadable = isinstance(failure, Unreadable) and not report.diagnosis
            report = replace(report, cause=cause, unreadable=unreadable)
            return replace(report, sent=failure.sent, received=failure.received)
        answer = self.tested.given(case)
        facts = [answer.taken] if answer.taken else []
        for evidence in () if report.diagnosis else self.experimenter.evidence([case]):
            facts += facts_about(evidence, self.settings.tol)
        report = replace(report, facts=(*facts, *report.facts))
        return replace(report, got=answer.scores, sent=answer.sent, received=answer.received)

    def _shrunk(self, stage: str, first: Case, failure: Failure) -> tuple[Case, Failure]:
        """The smallest case found that fails in the same way, and its failure."""
        last, hung = failure, _hung(failure)  # each further hang would cost a whole timeout
        least_error = 0.0
        if isinstance(failure, str) and stage not in OF_CHANGES:
            least_error = min(self.tested.error(first) / 2, VISIBLE * self.settings.tol)

        def fails_alike(case: Case) -> bool:
            nonlocal last, hung
            other = None if hung else failure_of(STAGES[stage], self.tested, case)
            hung = hung or _hung(other)
            if other is None or hung or type(other) is not type(failure):
                return False
            if least_error and self.tested.error(case) < least_error:
                return False
            last = other
            return True

        return shrink(first, fails_alike, self.settings.adapted), last

    def _finding(self, first: Case, smallest: Case, crashed: bool) -> Finding:
        """The cause of a failure, with advice."""
        diagnosis = Diagnosis() if crashed else self.experimenter.diagnosis(first, smallest)
        if diagnosis.causes:
            return self._past_the_causes(diagnosis)
        if self.restart and earlier_calls.is_right_alone(self.tested, smallest, self.restart):
            return Finding(Diagnosis((("depends-on-earlier-calls", None),)))
        if missing_scores.loses_all_mass(self.tested):
            fact = "if every path ends at a dangling page, its scores are NaN, as 0/0 would give"
            return Finding(Diagnosis((("dangling-lost", ""),), facts=(fact,)))
        if skip := missing_scores.find(self.tested, smallest):
            found = self._with_the_rest(Diagnosis().with_lasting_fact(skip.fact), skip.settings)
            if found.settings:  # Only then can we blame a zero score on a dropped page.
                found = found._replace(diagnosis=Diagnosis(skip.causes).with_more(found.diagnosis))
            return found
        if crashed:
            return Finding(self.experimenter.on_the_probes(self.settings.tol))
        return self._without_a_cause(diagnosis, first)

    def _past_the_corner(self, case: Case) -> Finding:
        """Many good programs fail only on a graph with no links. Skip such graphs and go on."""
        fact = f"it fails on a graph with no links ({counted(case.n, 'page')})"
        return self._with_the_rest(
            Diagnosis().with_lasting_fact(fact), self.settings.skipping("empty")
        )

    def _past_the_causes(self, diagnosis: Diagnosis) -> Finding:
        """Try the flags that accept the mistakes, and then a tolerance for the remaining error."""
        if "off-by-one" in diagnosis.names:
            return Finding(diagnosis, advice.by_variant(self.tested, self.stages, self.variants))
        found = Finding(diagnosis)
        for settings in advice.candidates(self.settings, diagnosis):
            if settings == self.settings:
                found = self._with_tolerance(diagnosis) if diagnosis.is_inexact else found
            elif settings.iterations != self.settings.iterations:
                # We try no larger tolerance here, since it could hide a wrong count of steps.
                if not advice.first_failure(self.tested.under(settings), self.stages):
                    steps = counted(settings.iterations or 0, "step")
                    fact = (
                        f"on every case, its scores are within the tolerance of those after {steps}"
                    )
                    found = Finding(diagnosis.with_facts(fact), settings)
            else:
                found = self._with_the_rest(diagnosis, settings)
            if found.settings:
                break
        return found

    def _without_a_cause(self, diagnosis: Diagnosis, first: Case) -> Finding:
        """No mistake fits. Try a lower --max-nodes, then --normalise, then a larger --tol."""
        answer = self.tested.given(first)
        if answer.best_first and len(answer.scores) >= advice.SIZES[0]:
            fact = f"on {first.size()}, it lists only {len(answer.scores):,} pages, best first"
            fewer = self.settings._replace(max_nodes=len(answer.scores))
            return self._with_the_rest(diagnosis.with_facts(fact), fewer)
        normalised = self.settings._replace(normalise=True)
        cases = [first, *self.experimenter.case_set.probes()]
        if normalised != self.settings and advice.passes(self.tested.under(normalised), cases):
            return self._with_the_rest(diagnosis, normalised)
        if diagnosis.measured or diagnosis.varies or self.tested.error(first) > TOO_LOOSE:
            return Finding(diagnosis)  # if it varies, the next run may need another tolerance
        return self._with_tolerance(diagnosis)

    def _with_the_rest(self, diagnosis: Diagnosis, settings: Settings) -> Finding:
        """Go on under these settings. If something else then fails, explain that too."""
        rest = Explainer(self.tested.under(settings), self.stages, self.variants)
        rest.round = self.round + 1
        failed = advice.first_failure(rest.tested, self.stages)
        if failed is None:
            if settings.skip != self.settings.skip and not diagnosis.causes:
                diagnosis = diagnosis.with_facts("on the other graphs it is right")
            return Finding(diagnosis, settings)
        found = Finding(Diagnosis())
        if rest.round <= MOST_ROUNDS and failed.stage not in OF_CHANGES:
            crashed = isinstance(failed.failure, NoAnswer)
            if not _hung(failed.failure):
                found = rest._finding(failed.case, failed.case, crashed)
        merged = diagnosis.with_more(found.diagnosis._replace(facts=()))
        if found.settings:
            return found._replace(diagnosis=merged.with_facts(*found.diagnosis.lasting))
        if not merged.causes:
            merged = merged._replace(measured=found.diagnosis.measured)
        flags = " ".join(settings.flags_beyond(self.settings))
        return Finding(merged.with_facts(f"with {flags}, it then fails {_in_words(failed)}"))

    def _with_tolerance(self, diagnosis: Diagnosis) -> Finding:
        """The largest error, and a tolerance with which every stage passes."""
        margin = 1.0
        if diagnosis.varies:
            margin = SAMPLER_MARGIN if "sampling-noise" in diagnosis.names else RANDOM_MARGIN
        survey = advice.survey(self.tested, self.stages, diagnosis.is_inexact, margin)
        only_inexact = False
        if survey.settings:
            worst = [survey.worst, *(survey.too_large or ())[:1]]
            only_inexact = self.experimenter.is_only_inexact(diagnosis, worst)
        diagnosis = diagnosis.with_facts(*_about(survey, only_inexact))
        error = max(survey.error, survey.bound) if survey.error < math.inf else None
        return Finding(diagnosis, survey.settings, error, only_inexact)


def _hung(failure: Failure | None) -> bool:
    return isinstance(failure, NoAnswer) and failure.hung


def _in_words(failed: Failed) -> str:
    return f"on {failed.case.size()}: {failed.failure}"


def _about(survey: Survey, only_inexact: bool) -> list[str]:
    """The facts from the survey. If `only_inexact`, the report states the error elsewhere."""
    facts = []
    if survey.failed:
        facts.append(f"even with a larger --tol, it fails {_in_words(survey.failed)}")
    elif not only_inexact:
        size = f"on {survey.worst.size()} its error is {rounded_up(survey.error)}"
        if not survey.settings:
            facts.append(f"{size}, so a tolerance that accepts it would test very little")
        elif survey.too_large:
            facts.append(size)
        else:
            facts.append(f"{size}, which is the largest that we saw")
    if survey.too_large:
        case, error = survey.too_large
        facts.append(f"on {case.size()} its error grows to {rounded_up(error)}")
    return facts


def explained_alone(report: Report, tested: Implementation, case: Case) -> Report:
    """The report with a diagnosis from one answer alone, when we cannot run further cases."""
    evidence = Evidence(case, tested.given(case), tested.right(case), tested.settings.iterations)
    diagnosis = diagnose([evidence], tested.tol)
    if not diagnosis.causes:
        diagnosis = diagnosis.with_facts(*facts_about(evidence, tested.tol))
    return explained(report, diagnosis)


def explained(report: Report, diagnosis: Diagnosis) -> Report:
    """The report with its diagnosis."""
    cause = diagnosis.in_words()
    report = replace(report, diagnosis=diagnosis.names, cause=cause, facts=diagnosis.facts)
    return replace(report, measured=diagnosis.measured[1] if diagnosis.measured else None)
