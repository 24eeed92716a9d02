"""Judging one vector of scores on a graph of any size. It needs only the standard library."""

import heapq
from typing import NamedTuple

from ..errors import ConvergenceError, InputError
from ..linalg.vectors import Number, distance
from ..model.bound import ROUNDING, error_range
from ..model.google import GoogleMatrix
from ..model.graph import Graph
from ..model.links import Node
from ..model.problem import Distribution, google_matrix
from ..model.ranking import Ranking
from ..solvers.api import pagerank
from .answers import Answer
from .case import Case
from .diagnosis import diagnose
from .mistakes import Subject
from .properties import shape_fault

TOO_COARSE = 0.1  # printing may excuse an error only up to this
WORST = 5  # pages listed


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
    diagnosis: tuple[str, ...] = ()


def verify(
    graph: Graph,
    answer: Answer,
    damping: Number,
    tol: float,
    teleport: Distribution = None,
    dangling: Distribution = None,
) -> Verdict:
    """The scores pass if some vector that prints like them is within `tol` of the right one."""
    A = google_matrix(graph, damping, teleport, dangling)
    ours = _reference(graph, A, tol)
    x, right, doubt = answer.scores, ours.scores, ours.error_bound or 0.0
    flaw = shape_fault(answer, A.n)
    passed = not flaw and answer.excess(right) <= tol + doubt
    causes = [] if passed else diagnose([(_subject(graph, A, right), answer)], tol)
    verdict = Verdict(passed, A.c, tol, sum(answer.slack), flaw=flaw, diagnosis=tuple(causes))
    if flaw:
        return verdict
    gap = distance(x, right)
    if passed and gap > tol + TOO_COARSE:
        raise InputError("the scores have too few digits to be judged; print more of them")
    worst = heapq.nlargest(WORST, range(A.n), key=lambda i: abs(x[i] - right[i]))
    verdict = verdict._replace(
        distance=gap, worst=tuple((graph.nodes[i], x[i], right[i]) for i in worst)
    )
    if A.c == 1:
        return verdict
    # Two proofs: the residual of x itself, and the triangle inequality through our own answer.
    lower, upper = error_range(A, x)
    doubt += ROUNDING * (1 + gap)
    return verdict._replace(lower=max(lower, gap - doubt), upper=min(upper, gap + doubt))


def _reference(graph: Graph, A: GoogleMatrix, tol: float) -> Ranking:
    """Our own answer, far more accurate than the tolerance if floating point allows."""
    try:
        return pagerank(graph, A.c, teleport=A.v, dangling=A.w, tol=min(1e-11, tol / 100))
    except ConvergenceError as error:
        best: Ranking | None = error.last_iterate
        if best is None or best.error_bound is None or best.error_bound > tol:
            raise InputError(f"the scores cannot be judged to {tol:g}: {error}") from None
        return best


def _subject(graph: Graph, A: GoogleMatrix, right: list[float]) -> Subject:
    given = graph.given
    weights = given.weights or [1.0] * len(given.sources)
    case = Case(A.n, [(j, i, weight) for i, j, weight in A.links()], A.c, A.v, A.w)
    return Subject(case, right, list(zip(given.sources, given.targets, weights)))
