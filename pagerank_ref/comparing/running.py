"""Making one run of a comparison, and measuring its distance from the answer."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager
from time import perf_counter
from typing import Any

from ..catalogue.source import Source
from ..errors import ConvergenceError, PageRankError
from ..linalg.vectors import distance
from ..model.graph import Graph
from ..model.problem import google_matrix
from ..model.ranking import Ranking
from ..solvers.adaptive import PHASE_ITERATIONS
from ..solvers.api import first_iterate, pagerank
from ..solvers.methods import CHOSEN, METHODS
from ..solvers.options import Options, checked_options
from ..solvers.planning import choose_storage, usual_storage
from .calls import Call
from .contenders import Contender
from .observing import Run
from .time_limit import TimeIsUp, time_limit
from .trial import Trial, numbers_stored

Keywords = dict[str, Any]  # of `pagerank`

# With no --timeout, we end a user's function that has not used A for this long. A large graph
# gets more time, since the function may be working on its own copy of the links.
IDLE_SECONDS = 20
IDLE_SECONDS_A_LINK = 1e-3
# We measure each run's distance from a reference answer. We ask that the error bound of that
# answer is at most ACCURATE, and at most the smallest bound of any run.
ACCURATE = 1e-10
FINEST = 1e-15  # floats cannot reach this, so asking for it gives the best that they can


def options_in(keywords: Keywords) -> Options:
    """The keywords that steer a run, checked."""
    return checked_options(**{name: keywords[name] for name in keywords.keys() & Options._fields})


def run_trial(
    chosen: Contender,
    graph: Graph,
    c: Any,
    keywords: Keywords,
    timeout: float | None,
    with_curve: bool,
) -> Trial:
    """Make one run. If it fails or takes too long, the trial's `problem` says so."""
    limit, when_idle = timeout, timeout is None and chosen.is_users
    if when_idle:
        limit = round(IDLE_SECONDS + IDLE_SECONDS_A_LINK * (len(graph) + graph.link_count))
    trial, run = Trial(chosen.name, c), None
    with _without_collection():
        started = perf_counter()
        try:
            with time_limit(limit, since_last_event=when_idle):
                if chosen.is_engine:
                    trial = trial._replace(
                        ranking=pagerank(graph, c, method=chosen.name, **keywords)
                    )
                else:
                    run = Run(chosen, _call(graph, c, keywords))
        except ConvergenceError as error:
            trial = trial._replace(ranking=error.last_iterate, problem=str(error))
        except PageRankError as error:
            trial = trial._replace(problem=str(error))
        except TimeIsUp:
            idle = " in which it did not use A" if when_idle else ""
            problem = f"we ended it after {limit:g} s{idle}; a larger --timeout waits longer"
            trial, run = trial._replace(problem=problem), None
        trial = trial._replace(seconds=perf_counter() - started)
    if run:
        if with_curve:
            run.trace()
        trial = trial._replace(
            ranking=run.ranking, problem=run.problem, counts_products=run.counts_products
        )
    return _with_settings(trial, chosen, graph, keywords)


@contextmanager
def _without_collection() -> Iterator[None]:
    """Turn off garbage collection, as `timeit` does, so that its pauses are not timed."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def _call(graph: Graph, c: Any, keywords: Keywords) -> Call:
    exact, seed = keywords.get("exact", False), keywords.get("seed", 0)
    storage = choose_storage(graph, keywords["storage"], exact)
    vectors = keywords.get("teleport"), keywords.get("dangling")
    A = google_matrix(graph, c, *vectors, exact=exact, storage=storage)
    start = first_iterate(graph, A, keywords.get("start"), seed)
    return Call(Source(graph, A), start, options_in(keywords), seed)


def _with_settings(trial: Trial, chosen: Contender, graph: Graph, keywords: Keywords) -> Trial:
    if chosen.name == "auto" and trial.ranking:
        chosen = Contender(trial.ranking.method)
    storage = chosen.storage
    if storage == CHOSEN:
        storage = usual_storage(graph, keywords["storage"], keywords.get("exact", False))
    steps = None
    if "phase_iterations" in chosen.options():
        steps = keywords.get("phase_iterations") or PHASE_ITERATIONS
    return trial._replace(
        pages=len(graph),
        links=graph.link_count,
        storage=storage,
        stored=numbers_stored(storage, graph) if storage else None,
        phase_iterations=steps,
    )


def with_distances(trials: list[Trial], keywords: Keywords) -> list[Trial]:
    """The runs on one problem, each with its distance from an answer of the engine's."""
    rankings = [trial.ranking for trial in trials if trial.ranking]
    if not rankings:
        return trials
    finished = [trial.ranking for trial in trials if trial.ranking and not trial.problem]
    bounds = [run.error_bound for run in rankings if run.error_bound is not None]
    wanted = min([ACCURATE, *bounds])
    of_the_engine = (run for run in finished if run.method in METHODS)
    answer = next((run for run in of_the_engine if run.error_bound == wanted), None)
    answer = answer or _solved(rankings[0], keywords, wanted)
    if answer is None:
        return trials
    return [_with_distance(trial, answer) for trial in trials]


def _solved(like: Ranking, keywords: Keywords, tol: float) -> Ranking | None:
    """The engine's answer to the same problem. At c = 1 there may be no single one."""
    v, w = keywords.get("teleport"), keywords.get("dangling")
    try:
        return pagerank(like.graph, like.damping, teleport=v, dangling=w, tol=max(tol / 10, FINEST))
    except ConvergenceError as error:  # rounding kept it from the tolerance
        return error.last_iterate if like.damping < 1 else None
    except PageRankError:
        return None


def _with_distance(trial: Trial, answer: Ranking) -> Trial:
    if trial.ranking is None:
        return trial
    return trial._replace(distance=float(distance(trial.ranking.scores, answer.scores)))
