"""Judging one vector of scores on a graph of any size. It needs only the standard library."""

from typing import Any, NamedTuple

from ...errors import ConvergenceError, InputError, quote
from ...formats.score_files.entries import HUGE
from ...linalg.vectors import Number, Vector, distance, put, take
from ...model.bound import ROUNDING, error_range
from ...model.graph import Graph
from ...model.links import Node
from ...model.problem import Distribution, Problem, google_matrix
from ...model.ranking import Ranking
from ...solvers.api import pagerank
from ..case import case_of
from ..diagnosis.advice import TOO_LOOSE
from ..diagnosis.diagnosis import Diagnosis
from ..diagnosis.evidence import Evidence
from ..diagnosis.facts import facts_about
from ..diagnosis.search import diagnose
from ..judging.properties import shape_fault
from ..judging.report import worst_pages
from ..judging.single_precision import excused
from ..running.answers import Answer
from ..settings import Settings

TOO_COARSE = 0.1  # printing may excuse an error only up to this
OF_STEPS = 1e-14  # We allow this much rounding error in our own iterates.
REFERENCE_TOL = 1e-11  # We solve to this tolerance, or to 1% of the user's if that is smaller.


class Verdict(NamedTuple):
    """Bounds are on the 1-norm error of the scores as printed. They are proven unless c = 1."""

    passed: bool
    damping: float
    tol: float
    rounding: float  # how much of the error the printed digits could account for
    lower: float | None = None
    upper: float | None = None
    distance: float | None = None  # from our own answer
    flaw: str | None = None
    worst: tuple[tuple[Node, float, float], ...] = ()  # page, its score, the right score
    diagnosis: Diagnosis = Diagnosis()
    cause: str | None = None
    top: int | None = None  # how many pages are listed, if only the best are
    excess: float | None = None  # the part of the distance that counts against the tolerance
    single: float = 0.0  # how much of the error single precision could account for
    flags: tuple[str, ...] = ()  # that were tried, and with which the scores pass
    settings: Settings = Settings()
    column: str | None = None  # the column read, if no title marked it or if there are `rivals`
    rivals: tuple[str, ...] = ()  # other numbers in the file that could be scores, and differ
    rule: str = ""  # for the dangling pages


def judge_vector(
    graph: Graph,
    answer: Answer,
    damping: Number,
    settings: Settings,
    explained: bool = True,
    teleport: Distribution = None,
    dangling: Distribution = None,
) -> Verdict:
    """The scores pass if some vector that prints like them is within `tol` of the right one."""
    A = google_matrix(graph, damping, teleport, dangling)
    if not explained and _is_far_off(A, answer, settings):
        return Verdict(False, A.c, settings.tol, sum(answer.slack))
    ours, doubt = _our_scores(graph, A, settings)
    right = take(ours, answer.pages or range(A.n))
    if settings.normalise:
        answer = answer.normalised(sum(right) or 1.0)
    allowed = answer
    if settings.precision == "single":
        allowed = _in_single_precision(answer, ours, A)
    if answer.best_first:
        flaw = _top_fault(graph, allowed, ours, settings.tol)
    else:
        flaw = shape_fault(answer, A.n)
    excess = allowed.excess(right)
    agrees = excess <= settings.tol + doubt
    verdict = Verdict(
        passed=agrees and not flaw,
        damping=A.c,
        tol=settings.tol,
        rounding=sum(answer.slack),
        flaw=flaw,
        top=len(right) if answer.best_first else None,
        excess=excess,
        single=sum(allowed.slack) - sum(answer.slack),
        settings=settings,
        rule=A.rule,
    )
    if explained and not verdict.passed:
        evidence = _evidence(graph, A, answer, ours, settings.iterations)
        verdict = _with_cause(verdict, graph, evidence, agrees)
    return verdict if flaw else _with_errors(verdict, graph, A, answer, right, doubt)


def _is_far_off(A: Problem, answer: Answer, settings: Settings) -> bool:
    """Whether one pass over the links shows that no tolerance would help, with no solving."""
    if shape_fault(answer, A.n):
        return not answer.best_first
    if settings.iterations or A.c == 1 or (A.leaks and settings.normalise):
        return False
    answer = answer.normalised() if settings.normalise else answer
    return error_range(A, answer.scores)[0] > settings.tol + sum(answer.slack) + TOO_LOOSE


def _our_scores(graph: Graph, A: Problem, settings: Settings) -> tuple[Vector, float]:
    """The scores to compare with, and how far they may themselves be off."""
    if steps := settings.iterations:
        return _solved(graph, A, iterations=steps).scores, OF_STEPS
    ours = _reference(graph, A, settings.tol)
    return ours.scores, ours.error_bound or 0.0


def _solved(graph: Graph, A: Problem, **options: Any) -> Ranking:
    return pagerank(graph, A.c, teleport=A.v, dangling=A.rule or A.w, **options)


def _in_single_precision(answer: Answer, ours: Vector, A: Problem) -> Answer:
    """The answer with the slack of 32-bit floats. Pages that it does not list get our scores."""
    pages = answer.pages or range(A.n)
    if len(answer.scores) != len(pages):
        return answer
    whole = Answer(put(ours, pages, answer.scores), put([0.0] * A.n, pages, answer.slack))
    whole = excused(whole, ours, case_of(A))
    return answer._replace(slack=take(whole.slack, pages), sum_slack=whole.sum_slack)


def _with_cause(verdict: Verdict, graph: Graph, evidence: Evidence, agrees: bool) -> Verdict:
    """The failed verdict with its diagnosis. `agrees` says that the scores it has are right."""
    answer = evidence.answer
    diagnosis = diagnose([evidence], verdict.tol)
    if not diagnosis.causes:
        diagnosis = diagnosis.with_facts(*facts_about(evidence, verdict.tol, graph.nodes))
    if verdict.flaw and answer.pages:
        how = "agree with ours" if agrees else f"are {verdict.excess:.2g} from ours"
        count = f"{len(answer.pages):,} of {len(graph):,}"
        diagnosis = diagnosis.with_facts(f"the scores that are listed ({count}) {how}")
    if answer.taken:
        diagnosis = diagnosis.with_facts(answer.taken)
    cause: str | None = diagnosis.in_words()
    label, meant = answer.stray or ("", "")
    if meant:
        cause = f"a label is misspelt: {quote(label)} for {quote(meant)}"
    elif (agrees or label) and not diagnosis.causes:
        cause = None  # the complaint says all that is wrong
    return verdict._replace(diagnosis=diagnosis, cause=cause)


def _with_errors(
    verdict: Verdict, graph: Graph, A: Problem, answer: Answer, right: Vector, doubt: float
) -> Verdict:
    """The verdict with the worst pages, and with proven bounds where there are any."""
    x, pages = answer.scores, answer.pages or range(A.n)
    gap = distance(x, right)
    if verdict.passed and gap > verdict.tol + TOO_COARSE:
        raise InputError("the scores have too few digits to be judged; print more of them")
    worst = tuple((graph.nodes[pages[k]], x[k], right[k]) for k in worst_pages(x, right))
    verdict = verdict._replace(distance=gap, worst=worst)
    if A.c == 1 or verdict.settings.iterations:
        return verdict
    # Two proofs: the triangle inequality through our own answer, and the residual of x itself.
    doubt += ROUNDING * (1 + gap)
    lower, upper = max(0.0, gap - doubt), gap + doubt
    if verdict.top is None:
        at_least, at_most = error_range(A, x)
        lower, upper = max(lower, at_least), min(upper, at_most)
    return verdict._replace(lower=lower, upper=upper)


def _top_fault(graph: Graph, answer: Answer, right: list[float], tol: float) -> str | None:
    """What keeps these from being the best pages, if anything."""
    listed = set(answer.pages or ())
    last = min(listed, key=right.__getitem__)
    best = max((i for i in range(len(right)) if i not in listed), key=right.__getitem__)
    if right[best] > right[last] + tol + 2 * min(answer.slack):
        missed, shown = quote(graph.nodes[best]), quote(graph.nodes[last])
        return f"it has no score for page {missed}, which ranks above the listed page {shown}"
    return shape_fault(answer._replace(flaw=""), len(listed))


def _reference(graph: Graph, A: Problem, tol: float) -> Ranking:
    """Our own answer, far more accurate than the tolerance if floating point allows."""
    try:
        return _solved(graph, A, tol=min(REFERENCE_TOL, tol / 100))
    except ConvergenceError as error:
        best: Ranking | None = error.last_iterate
        if best is None or best.error_bound is None or best.error_bound > tol:
            raise InputError(f"the scores cannot be judged to {tol:g}: {error}") from None
        return best


def _evidence(
    graph: Graph, A: Problem, answer: Answer, right: list[float], steps: int | None
) -> Evidence:
    given = graph.given
    weights = [float(min(a, HUGE)) for a in given.weights or [1] * len(given.sources)]
    as_given = []
    if len(weights) > A.m:  # some links were dropped or merged
        as_given = list(zip(given.sources, given.targets, weights))
    return Evidence(case_of(A), answer, right, steps, as_given)
