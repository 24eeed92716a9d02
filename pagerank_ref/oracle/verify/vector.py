"""Judging one vector of scores on a graph of any size. It needs only the standard library."""

from typing import NamedTuple

from ...errors import ConvergenceError, InputError, quote
from ...linalg.vectors import Number, distance, put, take
from ...model.bound import ROUNDING, error_range
from ...model.google import GoogleMatrix
from ...model.graph import Graph
from ...model.links import Node
from ...model.problem import Distribution, google_matrix
from ...model.ranking import Ranking
from ...solvers.api import pagerank
from ..case import case_of
from ..diagnosis.evidence import Evidence
from ..diagnosis.search import Diagnosis, diagnose
from ..judging.properties import shape_fault
from ..judging.report import worst_pages
from ..judging.single_precision import excused
from ..running.answers import Answer
from ..settings import Settings

TOO_COARSE = 0.1  # printing may excuse an error only up to this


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
    tol, steps = settings.tol, settings.iterations
    top = answer.pages if answer.best_first else None
    if steps:
        ours = pagerank(graph, A.c, teleport=A.v, dangling=A.w, iterations=steps)
    else:
        ours = _reference(graph, A, tol)
    pages = answer.pages or range(A.n)
    right, doubt = take(ours.scores, pages), 1e-14 if steps else ours.error_bound or 0.0
    answer = answer.normalised(sum(right) or 1.0) if settings.normalise else answer
    allowed = answer
    if settings.precision == "single" and len(answer.scores) == len(right):
        whole = Answer(
            put(ours.scores, pages, answer.scores), put([0.0] * A.n, pages, answer.slack)
        )
        whole = excused(whole, ours.scores, case_of(A))
        allowed = answer._replace(slack=take(whole.slack, pages), sum_slack=whole.sum_slack)
    flaw = _top_fault(graph, allowed, ours.scores, tol) if top else shape_fault(answer, A.n)
    excess = allowed.excess(right)
    passed = not flaw and excess <= tol + doubt
    verdict = Verdict(passed, A.c, tol, sum(answer.slack), flaw=flaw)
    verdict = verdict._replace(top=len(top) if top else None, settings=settings)
    verdict = verdict._replace(excess=excess, single=sum(allowed.slack) - sum(answer.slack))
    if not passed and explained:
        diagnosis = diagnose(
            [_evidence(graph, A, answer, ours.scores, steps)], tol, labels=graph.nodes
        )
        if flaw and answer.pages:
            agree = "agree with ours" if excess <= tol + doubt else f"are {excess:.2g} from ours"
            fact = f"the scores that are there, {len(right):,} of {A.n:,}, {agree}"
            diagnosis = diagnosis._replace(facts=(fact, *diagnosis.facts))
        label, meant = answer.stray or ("", "")
        misspelt = f"a label is misspelt: {quote(label)} for {quote(meant)}"
        only_short = flaw and excess <= tol + doubt and not diagnosis.causes
        cause = None if only_short else diagnosis.in_words()
        verdict = verdict._replace(diagnosis=diagnosis, cause=misspelt if meant else cause)
    if flaw:
        return verdict
    x = answer.scores
    gap = distance(x, right)
    if passed and gap > tol + TOO_COARSE:
        raise InputError("the scores have too few digits to be judged; print more of them")
    worst = tuple((graph.nodes[pages[k]], x[k], right[k]) for k in worst_pages(x, right))
    verdict = verdict._replace(distance=gap, worst=worst)
    if A.c == 1 or steps:
        return verdict
    # Two proofs: the residual of x itself, and the triangle inequality through our own answer.
    lower, upper = (0.0, gap + 1) if top else error_range(A, x)
    doubt += ROUNDING * (1 + gap)
    return verdict._replace(lower=max(lower, gap - doubt), upper=min(upper, gap + doubt))


def _top_fault(graph: Graph, answer: Answer, right: list[float], tol: float) -> str | None:
    """What keeps these from being the best pages, if anything."""
    listed = set(answer.pages or ())
    last = min(listed, key=right.__getitem__)
    best = max((i for i in range(len(right)) if i not in listed), key=right.__getitem__)
    if right[best] > right[last] + tol + 2 * min(answer.slack):
        missed, shown = quote(graph.nodes[best]), quote(graph.nodes[last])
        return f"it has no score for page {missed}, which ranks above the listed page {shown}"
    return shape_fault(answer._replace(flaw=""), len(listed))


def _reference(graph: Graph, A: GoogleMatrix, tol: float) -> Ranking:
    """Our own answer, far more accurate than the tolerance if floating point allows."""
    try:
        return pagerank(graph, A.c, teleport=A.v, dangling=A.w, tol=min(1e-11, tol / 100))
    except ConvergenceError as error:
        best: Ranking | None = error.last_iterate
        if best is None or best.error_bound is None or best.error_bound > tol:
            raise InputError(f"the scores cannot be judged to {tol:g}: {error}") from None
        return best


def _evidence(
    graph: Graph, A: GoogleMatrix, answer: Answer, right: list[float], steps: int | None
) -> Evidence:
    given = graph.given
    weights = [float(min(a, 1e300)) for a in given.weights or ()] or [1.0] * len(given.sources)
    as_given = list(zip(given.sources, given.targets, weights)) if len(weights) > A.m else []
    return Evidence(case_of(A), answer, right, steps, as_given)
