"""What repeated runs tell about a cause.

Noise makes runs differ, and shrinks when they are averaged. With a fixed seed they differ only if
the pages are renumbered. A random start spoils even a graph whose answer is uniform. Answers that
vary in neither of these ways suggest a race.
"""

import math
from random import Random
from statistics import fmean, stdev

from ...linalg.vectors import distance, put
from ...model.generate import generate
from ...model.values import rounded_down
from .. import families
from ..case import Case, on_pages, plain_case
from ..judging.implementation import Implementation
from ..judging.stages import CaseSet
from ..running.answers import Answer, NoAnswer, gap_between
from .evidence import Evidence
from .search import Diagnosis, by_known_mistakes

RUNS = 16
SIGMAS = 5  # a mean is taken to be within this many standard errors of what it estimates
SEEDED_RUNS = 2.5  # runs with one fixed seed share much of their noise, so they count as this many

VARIES = "the scores are different on each run"


def confirmed(
    diagnosis: Diagnosis, case_set: CaseSet, tested: Implementation, failed: Case
) -> Diagnosis:
    """The diagnosis, corrected by what happens when cases are asked again."""
    try:
        runs = [tested.given(failed).scores, *(tested.afresh(failed).scores for _ in range(3))]
        if varies := _variation(runs) > tested.tol / 10:
            diagnosis = diagnosis._replace(facts=(VARIES, *diagnosis.facts))
        if "sampling-noise" in diagnosis.names or (
            not diagnosis.causes and (varies or _has_uneven_jumps(tested, failed))
        ):
            diagnosis = _after_averaging(diagnosis._replace(causes=()), case_set, tested, varies)
        if varies and "stopped-early" in diagnosis.names and _starts_at_random(tested, failed):
            return diagnosis._replace(causes=(*diagnosis.causes, ("random-start", None)))
        if varies and not diagnosis.causes and _is_a_race(case_set, tested, failed, runs):
            return diagnosis._replace(causes=(("race", None),))
    except NoAnswer:
        pass
    return diagnosis


def _variation(runs: list[list[float]]) -> float:
    """How far the later runs are from the first."""
    gaps = [gap_between(x, runs[0]) for x in runs[1:]]
    return max((gap for gap in gaps if gap < math.inf), default=0.0)


def _has_uneven_jumps(tested: Implementation, failed: Case) -> bool:
    """With no links, a sampler gives many different scores. Any formula gives one or two."""
    case = tested.settings.adapted(plain_case(12, [], failed.damping)) or failed
    return len({round(x, 9) for x in tested.given(case).scores}) > 6


def _after_averaging(
    diagnosis: Diagnosis, case_set: CaseSet, tested: Implementation, varies: bool
) -> Diagnosis:
    """Noise is the cause only if the runs differ, and their mean is right within their noise."""
    probes = case_set.probes()
    means = [_mean_of_runs(tested, case, RUNS if varies else SEEDED_RUNS) for case in probes]
    spread = sum(sum(e.answer.slack) for e in means)
    if not 30 * spread > max(tested.tol / 100, sum(map(tested.error, probes))):
        return diagnosis  # the runs differ too little to account for the error
    noise = ("sampling-noise", None)
    facts = (VARIES,) if varies else ()
    if not (biased := [e for e in means if e.error > tested.tol / 100]):
        return Diagnosis((noise,), facts=facts)
    if bias := by_known_mistakes(means, biased):
        return Diagnosis((*bias.causes[: 1 if bias.either else None], noise), facts=facts)
    gap = rounded_down(max(distance(e.answer.scores, e.equation.right) for e in biased))
    fact = f"the mean of {RUNS} runs, with the pages renumbered, is still {gap} from the answer"
    return Diagnosis(facts=(*facts, fact))


def _mean_of_runs(tested: Implementation, case: Case, independent: float) -> Evidence:
    """Each run has the pages and links in another order, so even a fixed seed gives new noise."""
    runs = []
    for k in range(RUNS):
        pages = Random(k).sample(range(case.n), case.n)
        shuffled = on_pages(case, pages)
        Random(k).shuffle(shuffled.links)
        x = tested.afresh(shuffled).scores
        if len(x) != case.n or not all(map(math.isfinite, x)):
            raise NoAnswer("it did not score every page")
        runs.append(put(x, pages, x))
    mean = list(map(fmean, zip(*runs)))
    slack = [SIGMAS * stdev(scores) / math.sqrt(independent) for scores in zip(*runs)]
    return Evidence(case, Answer(mean, slack), tested.right(case))


def _starts_at_random(tested: Implementation, failed: Case) -> bool:
    """On a cycle the uniform start is already the answer. A random start is not."""
    cycle = plain_case(7, generate("cycle", 7), failed.damping)
    runs = [tested.afresh(cycle).scores for _ in range(3)]
    return _variation(runs) > tested.tol / 100 and all(
        abs(sum(x) - 1) < 1e-6 + tested.tol for x in runs
    )


def _is_a_race(
    case_set: CaseSet, tested: Implementation, failed: Case, runs: list[list[float]]
) -> bool:
    """The variation must be as large as the error, and some runs must be free of it."""
    right = tested.right(failed)
    errors = [gap_between(x, right) for x in runs]
    if not 10 * _variation(runs) >= errors[0]:
        return False
    probes = [*case_set.adapted(families.probes(case_set.settings.features))]
    steady = all(tested.error(case) <= tested.tol / 100 for case in probes)
    return min(errors) < errors[0] / 100 or (steady and bool(probes))
