"""What repeated runs tell about a cause.

Noise makes runs differ, and gets smaller when we average them. With a fixed seed, runs differ only
if the pages are renumbered. A random start causes an error even on a graph whose answer is uniform,
but only if that graph converges slowly. Other variation suggests a race between threads.
"""

import math
from random import Random
from statistics import fmean, stdev

from ...linalg.vectors import distance, put
from ...model.generate import generate
from ...model.values import rounded_down
from ..case import Case, on_pages, plain_case
from ..judging.implementation import Implementation
from ..judging.stages import CaseSet
from ..running.answers import Answer, NoAnswer, gap_between
from .diagnosis import Diagnosis
from .evidence import LEAST_SHARE, Evidence
from .search import by_known_mistakes

FEW_RUNS = 4  # We make this many runs to see whether the answers vary.
RUNS = 16  # We average this many runs.
SIGMAS = 5  # a mean is taken to be within this many standard errors of what it estimates
SEEDED_RUNS = 2.5  # Runs with one seed share noise, so they count as this many independent runs.
UNIFORM_PAGES = 12  # The graphs with a uniform answer have this many pages, to average out noise.
DENSE_PAGES = 6
SLOW_DAMPING = 0.95  # This is the highest damping of a check without --extremes.
MUCH_SLOWER = 5  # a sampler's errors on a cycle and on a complete graph are within this factor
TWINS = 20  # Twins are pages with the same links. This many are enough to show noise in one run.
NEGLIGIBLE = 1 / 100  # We ignore anything below this share of the tolerance, or of an error.

VARIES = "the scores are different on each run"


def varies(tested: Implementation, failed: Case) -> list[list[float]]:
    """Run the case a few times. Return the answers if they differ, and otherwise an empty list."""
    try:
        runs = [tested.given(failed).scores]
        runs += [tested.afresh(failed).scores for _ in range(FEW_RUNS - 1)]
    except NoAnswer:
        return []
    return runs if _variation(runs) > tested.tol / 10 else []


def by_repeated_runs(
    case_set: CaseSet, tested: Implementation, failed: Case, runs: list[list[float]]
) -> Diagnosis:
    """The cause that more runs show. `runs` is what `varies` gave."""
    try:
        if starts_unevenly(tested):
            return Diagnosis((("stopped-early", 0), ("random-start", None)) if runs else ())
        if _splits_twins(tested):
            small = [failed] if 2 < failed.n <= TWINS else []
            return _after_averaging(tested, [*case_set.probes(), *small], bool(runs))
        if runs and _is_a_race(case_set, tested, failed, runs):
            return Diagnosis((("race", None),))
    except NoAnswer:
        pass
    return Diagnosis()


def _variation(runs: list[list[float]]) -> float:
    """How far the later runs are from the first."""
    gaps = [gap_between(x, runs[0]) for x in runs[1:]]
    return max((gap for gap in gaps if gap < math.inf), default=0.0)


def starts_unevenly(tested: Implementation) -> bool:
    """Whether each run is much further from equal scores on a cycle than on a complete graph."""
    try:
        on_cycle = min(_uneven(tested, "cycle") for _ in range(FEW_RUNS))
        on_complete = _uneven(tested, "complete")
    except NoAnswer:
        return False
    return on_cycle > max(MUCH_SLOWER * on_complete, NEGLIGIBLE * tested.tol)


def _uneven(tested: Implementation, kind: str) -> float:
    """How far the scores are from equal, on a graph whose pages are all alike."""
    case = plain_case(UNIFORM_PAGES, generate(kind, UNIFORM_PAGES), SLOW_DAMPING)
    answer = tested.afresh(tested.settings.adapted(case) or case).normalised()
    error = answer.excess(case.teleport)
    return error if error < math.inf else 0.0


def _after_averaging(tested: Implementation, cases: list[Case], is_random: bool) -> Diagnosis:
    """Noise is the cause only if the runs differ, and their mean is right within their noise.

    A bias can hide in the noise of one graph. So we also ask for a dense graph at a low damping,
    where a step that mixes links and jumps in a wrong way shows most.
    """
    dense = [(s, t) for s, t in generate("complete", DENSE_PAGES) if s > t or t == s + 1]
    cases = [*cases, *filter(None, [tested.settings.adapted(plain_case(DENSE_PAGES, dense, 0.3))])]
    means = [_mean_of_runs(tested, case, RUNS if is_random else SEEDED_RUNS) for case in cases]
    spread = sum(sum(e.answer.slack) for e in means)
    error = max(NEGLIGIBLE * tested.tol, sum(map(tested.error, cases)))
    if not spread > LEAST_SHARE * error:
        return Diagnosis()  # the runs differ too little to account for the error
    noise = Diagnosis((("sampling-noise", None),))
    biased = [e for e in means if e.error > NEGLIGIBLE * tested.tol]
    if not biased:
        return noise
    bias = by_known_mistakes(means, biased)
    if bias and bias.causes and not (bias.either and len(bias.causes) > 1):
        return bias.with_more(noise)
    worst = max(biased, key=lambda e: e.error)
    gap = rounded_down(distance(worst.answer.scores, worst.equation.right))
    mean = f"the mean of {RUNS} runs with the pages renumbered"
    return Diagnosis(facts=(f"on {worst.case.size()}, {mean} is still {gap} from the answer",))


def _splits_twins(tested: Implementation) -> bool:
    """Whether the scores of twin pages differ about as much as two whole runs differ.

    Page 0 links to the twins, and they link into a closed pair. An iteration gets the scores of
    the twins right long before those of the pair. A sampler has noise on both.
    """
    twins, pair = range(1, TWINS + 1), (TWINS + 1, TWINS + 2)
    links = [(0, i) for i in twins] + [(i, pair[0]) for i in twins] + [pair, pair[::-1]]
    case = tested.settings.adapted(plain_case(TWINS + 3, links))
    x = tested.given(case).normalised().scores if case else []
    if not case or len(x) != case.n or len({round(x[i], 9) for i in twins}) < TWINS / 4:
        return False
    mean = fmean(x[i] for i in twins)
    spread = sum(abs(x[i] - mean) for i in twins)
    # A wrong model moves the pair too. So we measure the pair against another run, renumbered.
    backwards = list(reversed(range(case.n)))
    other = tested.afresh(on_pages(case, backwards)).normalised().scores[::-1]
    return MUCH_SLOWER * spread > gap_between(other, x)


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


def _is_a_race(
    case_set: CaseSet, tested: Implementation, failed: Case, runs: list[list[float]]
) -> bool:
    """Whether the runs vary enough to explain the error, while some answers are accurate."""
    errors = [gap_between(x, tested.right(failed)) for x in runs]
    blur = tested.tol + sum(tested.given(failed).slack)
    if not _variation(runs) >= max(errors[0] / 10, blur / NEGLIGIBLE):
        return False
    is_steady = all(tested.error(case) <= NEGLIGIBLE * tested.tol for case in case_set.probes())
    return is_steady or min(errors) < NEGLIGIBLE * errors[0]
