"""One check: the stages in order, and a look into the first failure."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import replace

from ..errors import InputError, require_count
from ..model.values import checked_tolerance
from . import families
from .case import checked_features
from .conventions import Convention
from .examiner import Examiner, Function, Known, key_of
from .inquiry import Inquiry
from .outcome import Report, Stage
from .stages import STAGES, Paper
from .terms import Terms

EXAMPLES = 150
MAX_NODES = 20_000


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
        examples = require_count("--examples", examples, least=1)
        max_nodes = require_count("--max-nodes", max_nodes, least=2 if convention.skip else 1)
        if max_nodes > 2_000_000:
            raise InputError(
                "--max-nodes is limited to 2,000,000; for more, use generate and verify"
            )
        self.terms = Terms(
            checked_features(features), checked_tolerance(tol), max_nodes, convention
        )
        self.paper = Paper(self.terms, examples, int(seed))
        self.known: Known = {(key_of(case), None): x for case, x in families.closed_forms()}

    def run(
        self,
        function: Function,
        stages: Iterable[str] = STAGES,
        keep_going: bool = False,
        variants: Mapping[str, Function] | None = None,
    ) -> Report:
        """Run the stages. `variants` holds a program as it would run under some other flags."""
        if not callable(function):
            raise InputError("check takes a function from a Case to its scores")
        examiner = Examiner(function, self.terms.tol, self.terms.convention, self.known)
        report, results, sizes, stages = Report(True, 0), [], {}, list(stages)
        for stage in stages:
            count, failure = 0, None
            for case, failure in self.paper.sit(stage, examiner):
                count, sizes[examiner.key(case)] = count + 1, case.n
                if failure and report.passed:  # only the first failure is looked into
                    inquiry = Inquiry(self.paper, examiner, variants or {})
                    report = inquiry.report(stages, stage, case, failure)
                if failure:
                    break
            results.append(Stage(stage, not failure, count, str(failure) if failure else None))
            if failure and not keep_going:
                break
        error = max(examiner.largest_error, report.largest_error or 0)
        return replace(
            report,
            cases=len(sizes),
            largest=max(sizes.values(), default=0),
            largest_error=error if error or report.passed else None,
            stages=tuple(results),
        )
