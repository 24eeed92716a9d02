"""Every method on one graph: what each cost, and how close it came."""

from collections.abc import Iterable
from time import perf_counter
from typing import Any, NamedTuple

from ..errors import ConvergenceError, PageRankError
from ..events import record
from ..linalg.vectors import Number, distance
from ..model.graph import Graph
from ..model.ranking import Ranking
from .api import pagerank
from .methods import METHODS


class Trial(NamedTuple):
    """One method's run. A method that failed has a `problem`, and perhaps a last iterate."""

    method: str
    damping: Number
    ranking: Ranking | None
    seconds: float
    problem: str | None = None
    distance: float | None = None  # in the 1-norm, from the answer with the smallest bound


def compare(graph: Graph, damping: Number, methods: Iterable[str], **options: Any) -> list[Trial]:
    """Run each method with the same `pagerank` options."""
    trials = [_trial(graph, damping, method, options) for method in methods]
    finished = [t.ranking for t in trials if t.ranking and not t.problem]
    answers = [ranking for ranking in finished if METHODS[ranking.method].is_pagerank]
    if not answers:
        return trials
    # At c = 1 nothing has a bound, and the direct methods, with no iterations, come first.
    best = min(answers, key=lambda ranking: (ranking.error_bound or 0, ranking.iterations))
    return [_with_distance(trial, best) for trial in trials]


def _with_distance(trial: Trial, best: Ranking) -> Trial:
    if trial.ranking is None:
        return trial
    return trial._replace(distance=float(distance(trial.ranking.scores, best.scores)))


def _trial(graph: Graph, damping: Number, method: str, options: dict[str, Any]) -> Trial:
    record("stage", name=method)
    started = perf_counter()
    ranking, problem = None, None
    try:
        ranking = pagerank(graph, damping, method=method, **options)
    except ConvergenceError as error:
        ranking, problem = error.last_iterate, str(error)
    except PageRankError as error:
        problem = str(error)
    return Trial(method, damping, ranking, perf_counter() - started, problem)
