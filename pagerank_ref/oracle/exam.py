"""The stages of a check, and what follows a failure: shrinking it, and looking for its cause."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial

from ..errors import InputError, require_count
from ..events import record
from ..model.values import checked_tolerance
from . import families, properties
from .answers import NoAnswer
from .case import Case, checked_features
from .conventions import Convention
from .diagnosis import Diagnosis, Evidence, diagnose
from .examiner import Examiner, Function, key_of
from .outcome import Report, Stage
from .properties import Property
from .shrinking import shrink

EXAMPLES = 150
MAX_NODES = 20_000
STAGES: dict[str, Property] = {
    "small graphs": properties.agreement,
    "closed forms": properties.agreement,
    "relabelling": properties.relabelling,
    "link order": properties.link_order,
    "weight scaling": properties.weight_scaling,
    "large graphs": properties.agreement,
    "repeatability": properties.repeatability,
}
OF_CHANGES = ("relabelling", "link order", "weight scaling")  # these compare two of its answers

NEEDS_HYPOTHESIS = (
    "check needs the hypothesis package; install it with: python -m pip install hypothesis"
)

Failure = str | NoAnswer


class Exam:
    """One set of cases, which any number of implementations can sit."""

    def __init__(
        self,
        features: str | Iterable[str],
        tol: float,
        seed: int,
        examples: int,
        max_nodes: int,
        convention: Convention,
    ) -> None:
        require_count("--examples", examples, least=1)
        require_count("--max-nodes", max_nodes, least=2 if convention.skip else 1)
        if max_nodes > 2_000_000:
            raise InputError(
                "--max-nodes is limited to 2,000,000; for more, use generate and verify"
            )
        self.features, self.tol = checked_features(features), checked_tolerance(tol)
        self.seed, self.max_nodes, self.convention = seed, max_nodes, convention
        self.drawn = _drawn(self.features, examples, seed, min(max_nodes, 8))
        self.known: dict[int, list[float]] = {}

    def cases(self, stage: str) -> Iterator[Case]:
        """The cases of a stage, made to fit the convention."""
        cases: Iterable[Case] = self.drawn[::3]
        if stage == "small graphs":
            cases = [*families.tiny_cases(), *self.drawn, *families.probes(self.features)]
        elif stage == "closed forms":
            forms = list(families.closed_forms())
            if not self.convention.iterations:
                self.known |= {key_of(case): scores for case, scores in forms}
            cases = [case for case, _ in forms]
        elif stage == "weight scaling" and "weights" not in self.features:
            cases = ()
        elif stage == "large graphs":
            cases = families.large_cases(self.features, self.seed, self.max_nodes)
        elif stage == "repeatability":
            large = families.large_cases(self.features, self.seed, self.max_nodes)
            sizes = families.awkward_sizes(self.max_nodes)
            chosen = {*(n for n in sizes if n < 5000), *list(sizes)[-1:]}
            cases = (*families.probes(self.features), *(c for c in large if c.n in chosen))
        return self._adapted(cases)

    def _adapted(self, cases: Iterable[Case]) -> Iterator[Case]:
        return filter(None, (self.convention.adapted(c) for c in cases if c.n <= self.max_nodes))

    def run(
        self, function: Function, stages: Iterable[str] = STAGES, keep_going: bool = False
    ) -> Report:
        """Run the stages in order. Only the first failure is looked into."""
        if not callable(function):
            raise InputError("check takes a function from a Case to its scores")
        examiner = Examiner(function, self.tol, self.convention, self.known)
        report, results, sizes = Report(True, 0), [], {}
        for stage in stages:
            count, failure = 0, None
            for count, case in enumerate(self.cases(stage), start=1):
                record("trial", stage=stage, k=count, pages=case.n)
                sizes[key_of(case)] = case.n
                if failure := _failure(STAGES[stage], examiner, case):
                    report = report and self._investigate(stage, examiner, case, failure)
                    break
            results.append(Stage(stage, not failure, count, str(failure) if failure else None))
            if failure and not keep_going:
                break
        largest = max(sizes.values(), default=0)
        return replace(report, cases=len(sizes), largest=largest, stages=tuple(results))

    def _investigate(self, stage: str, examiner: Examiner, first: Case, failure: Failure) -> Report:
        """Shrink the case, keeping to the same kind of failure, and look for its cause."""
        holds, last = STAGES[stage], failure
        hung = isinstance(failure, NoAnswer) and failure.hung  # each further hang costs a timeout
        of_values = isinstance(failure, str) and stage not in OF_CHANGES
        clear = min(examiner.error(first) / 2, 5 * self.tol) if of_values else 0

        def fails_alike(case: Case) -> bool:
            nonlocal last, hung
            other = None if hung else _failure(holds, examiner, case)
            hung = hung or (isinstance(other, NoAnswer) and other.hung)
            if other is None or hung or type(other) is not type(failure):
                return False
            if clear and examiner.error(case) < clear:
                return False  # a failure by a hair shows a person nothing
            last = other
            return True

        case = shrink(first, fails_alike, self.convention.adapted)
        unshrunk = (
            None
            if str(last) == str(failure) and case.n == first.n
            else f"{failure} (on {first.size()})"
        )
        report = Report(False, 0, stage, str(last), case, examiner.right(case), unshrunk=unshrunk)
        if isinstance(last, NoAnswer):
            report = replace(report, sent=last.sent, received=last.received)
            wrong = [] if hung else [e for e in self._probes(examiner) if e.error > self.tol]
            if not (wrong and (found := diagnose(wrong[:1], self.tol, wrong[1:])).settings):
                return report
            return replace(
                explained(report, found), cause=f"where it gives scores, {found.cause()}"
            )
        report = replace(report, got=examiner.given(case).scores)
        return explained(
            report, self._diagnose(examiner, first, case) if of_values else Diagnosis()
        )

    def _evidence(self, examiner: Examiner, cases: Iterable[Case | None]) -> Iterator[Evidence]:
        for case in filter(None, cases):
            with suppress(NoAnswer):
                answer, right = examiner.given(case), examiner.right(case)
                yield Evidence(case, answer, right, self.convention.iterations)

    def _probes(self, examiner: Examiner) -> list[Evidence]:
        """Many mistakes give the same answer on two pages, so lopsided graphs are asked as well."""
        cases = map(self.convention.adapted, families.probes(self.features))
        return list(self._evidence(examiner, cases))

    def _diagnose(self, examiner: Examiner, first: Case, smallest: Case) -> Diagnosis:
        evidence = partial(self._evidence, examiner)
        failed = list(evidence([smallest] if smallest == first else [smallest, first]))
        funnel, upstream = families.funnel(max(24, first.n))
        extras = list(evidence(self._adapted([funnel])))
        for extra in extras:
            extra.upstream = upstream
        scattered = list(self._adapted([families.scattered(min(self.max_nodes, 150))]))
        extras += evidence(scattered)
        diagnosis = diagnose(failed, self.tol, self._probes(examiner), extras)
        for case in (first, first, *scattered):
            examiner.forget(case)
            with suppress(NoAnswer):
                examiner.given(case)  # to see whether its answer varies
        facts = ("the scores are different on each run",) * examiner.varies
        return diagnosis._replace(facts=facts + diagnosis.facts)


def explained(report: Report, diagnosis: Diagnosis) -> Report:
    """The report with its diagnosis."""
    flags, cause = diagnosis.flags("check"), diagnosis.cause()
    return replace(
        report, diagnosis=diagnosis.names, cause=cause, flags=flags, facts=diagnosis.facts
    )


def _drawn(features: frozenset[str], count: int, seed: int, max_nodes: int) -> list[Case]:
    try:
        from .strategies import sample
    except ImportError:
        raise InputError(NEEDS_HYPOTHESIS) from None
    return sorted(sample(features, count, seed, max_nodes), key=lambda c: (c.n, len(c.links)))


def _failure(holds: Property, examiner: Examiner, case: Case) -> Failure | None:
    try:
        return holds(examiner, case)
    except NoAnswer as error:
        return error
