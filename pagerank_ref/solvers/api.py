"""`pagerank()`: check the input, choose a method, run it, and return a certified `Ranking`."""

from __future__ import annotations

from collections.abc import Iterable
from importlib import import_module
from typing import Any

from ..errors import ConvergenceError, InputError, counted, require_count
from ..events import listening
from ..linalg.vectors import Vector
from ..model.bound import Certified, certify
from ..model.graph import Graph
from ..model.links import Node
from ..model.problem import Distribution, Problem, distribution, google_matrix
from ..model.ranking import Ranking
from ..model.values import rounded_up
from ..notes.arcuschin import random_start
from . import planning
from .driver import Outcome, Tally, drive
from .methods import METHODS, Direct, Iterative, options_of
from .options import Options, checked_options, without_effect

# Without an error bound, as at c = 1, these constants decide which scores share a rank.
UNPROVEN_GAP = 1e-12  # If no stopping rule was used, the scores may differ by this much.
UNPROVEN_TOLERANCES = 10  # With a stopping rule, they may differ by this number times `tol`.


def pagerank(
    graph: Any,
    damping: Any = 0.85,
    *,
    method: Any = "auto",
    storage: str = "auto",
    tol: float = 1e-10,
    stop: str = "bound",
    max_iter: int | None = None,
    iterations: int | None = None,
    teleport: Distribution = None,
    dangling: Distribution = None,
    start: Distribution = None,
    exact: bool = False,
    self_links: str | None = None,
    repeats: str | None = None,
    undirected: bool = False,
    transpose: bool = False,
    nodes: int | Iterable[Node] | None = None,
    extrapolate_at: int | None = None,
    extrapolate_every: int | None = None,
    extrapolate_first: int | None = None,
    formula: str = "derived",
    phase_iterations: int | None = None,
    ordering: str = "auto",
    first_id: int | None = None,
    safeguard: str | bool = "on",
    clip: str | bool = "on",
    seed: int = 0,
) -> Ranking:
    """Rank a `Graph`, an iterable of links, a mapping from node to successors or a NetworkX graph.

    The keywords are the flags of the `rank` command; docs/reference.md lists them. The method may
    also be a listing or a function of your own.

    >>> ranking = pagerank([("a", "b"), ("b", "c")], damping=0.5, exact=True)
    >>> ranking.top(2)
    [('c', Fraction(7, 17)), ('b', Fraction(6, 17))]
    >>> pagerank([("a", "b"), ("b", "c")]).error_bound <= 1e-10
    True
    """
    options = checked_options(
        tol=tol,
        stop=stop,
        max_iter=max_iter,
        iterations=iterations,
        extrapolate_at=extrapolate_at,
        extrapolate_every=extrapolate_every,
        extrapolate_first=extrapolate_first,
        formula=formula,
        phase_iterations=phase_iterations,
        ordering=ordering,
        safeguard=safeguard,
        clip=clip,
    )
    reread = self_links or repeats or undirected or transpose or nodes is not None
    if reread or not isinstance(graph, Graph):
        graph = Graph(
            graph,
            nodes=nodes,
            self_links=self_links,
            repeats=repeats,
            undirected=undirected,
            transpose=transpose,
            first_id=first_id,
        )
    kept_as = planning.choose_storage(graph, storage, exact)
    A = google_matrix(graph, damping, teleport, dangling, exact=exact, storage=kept_as)
    x = first_iterate(graph, A, start, seed)
    if method not in ("auto", *METHODS):
        # Running a listing takes the catalogue, so this is loaded only when it is asked for.
        observing = import_module("..comparing.observing", __package__)
        ranking: Ranking = observing.ranking_by(method, graph, A, x, options, seed)
        return ranking
    return _solve(graph, A, x, planning.choose_method(A, method, storage, x, options), options)


def first_iterate(graph: Graph, A: Problem, start: Distribution, seed: int) -> Vector:
    """The vector that an iteration starts from: v, unless another is given or drawn."""
    if isinstance(start, str) and start == "random":
        start = random_start(len(graph), require_count("--seed", seed))
    return A.v if start is None else distribution(graph, start, "start", A.exact)


def _solve(graph: Graph, A: Problem, start: Vector, name: str, options: Options) -> Ranking:
    method = METHODS[name]
    notices = without_effect(options, options_of(name), name)
    options = planning.choose_ordering(A, options)
    planning.refuse_impossible(A, name, options)
    tested = isinstance(method, Iterative) and options.iterations is None  # by a stopping rule
    direct = isinstance(method, Direct)
    if direct and start is not A.v:
        notices.append(f"--start has no effect on the method {name}")
    if method.is_pagerank and (tested or direct):
        planning.refuse_ambiguous(graph, A)
    if tested and A.c == 1 and options.stop == "bound":
        options = options._replace(stop="l1")
        notices.append("there is no error bound at damping 1, so the l1 rule stopped the run")

    tally = Tally()
    with listening(tally):
        if isinstance(method, Iterative):
            outcome = drive(A, start, method.steps(A, start, options), options)
        elif not method.is_pagerank:
            outcome = Outcome(Certified(method.solve(A, options), None), [])
        else:
            outcome = _directly(method, A, options)

    for shortcut, times in tally.skipped.items():
        notices.append(
            f"the safeguard held back {counted(times, shortcut)}, as {name} converged too slowly; "
            "--safeguard off runs it as in the notes"
        )
    x, bound = outcome.answer
    ranking = Ranking(
        graph,
        x,
        method=name,
        damping=A.c,
        error_bound=bound,
        resolution=resolution(A, bound, options, tested),
        link_operations=tally.operations,
        residuals=tuple(outcome.residuals),
        converged_pages=tally.converged if "phase_iterations" in method.options else None,
        notices=tuple(notices),
        work=tally.work,
        rule=A.rule if method.is_pagerank else "",
    )
    if outcome.reason != "done":
        raise ConvergenceError(_failure(A, ranking, options, outcome.reason), ranking)
    return ranking


def resolution(A: Problem, bound: float | None, options: Options, tested: bool) -> float:
    """Scores that are no further apart than this share a rank."""
    if bound is not None:
        return bound
    if tested:
        return UNPROVEN_TOLERANCES * options.tol
    return 0.0 if A.exact else UNPROVEN_GAP


def _directly(method: Direct, A: Problem, options: Options) -> Outcome:
    """A direct method has no steps to test, but under the rule `bound` it too must meet `tol`."""
    try:
        answer = certify(A, method.solve(A, options))
    except ZeroDivisionError:
        raise InputError(
            "at this damping the system is singular to within rounding; "
            "lower the damping, or use --exact on a small graph"
        ) from None
    short = options.stop == "bound" and answer.bound is not None and answer.bound > options.tol
    return Outcome(answer, [], "rounding" if short else "done")


def _failure(A: Problem, ranking: Ranking, options: Options, reason: str) -> str:
    bound = ranking.error_bound
    reached = ""
    if bound is not None:
        reached = f" (the best error bound reached is {rounded_up(bound)})"
    if reason == "rounding":
        return (
            f"floating point cannot reach the tolerance {options.tol:g} here{reached}; "
            "raise --tol, lower the damping, or use --exact on a small graph"
        )
    if options.safeguard == "off":
        remedy = "without the safeguard it may never do so, so try --safeguard on"
    elif options.clip == "off":
        remedy = "negative entries may keep it from doing so, so try --clip on"
    elif bound is not None:
        remedy = "raise --max-iter or --tol, or lower the damping"
        if planning.is_small_enough_for_gauss(A):
            remedy += ", or try --method gauss"
    else:
        remedy = f"the graph may be periodic, so try {_if_periodic(A, ranking.method)}"
        if options.max_iter:
            remedy = f"--max-iter may be too low, or {remedy}"
    return (
        f"{ranking.method} did not converge to {options.tol:g} in "
        f"{counted(ranking.iterations, 'iteration')}{reached}; {remedy}"
    )


def _if_periodic(A: Problem, failed: str) -> str:
    """What can solve this problem at c = 1, where the power method may cycle."""
    if not (A.rule or A.exact) and A.n <= planning.MAX_EIGEN:
        return "--method eigen or gauss-seidel"
    if planning.is_small_enough_for_gauss(A):
        return "--method gauss"
    if not A.rule and failed != "gauss-seidel":
        return "--method gauss-seidel"
    return "a damping below 1"
