"""A whole run as scenes, which the page then steps through. The narrators are `explain`'s own."""

from collections import Counter
from collections.abc import Mapping
from fractions import Fraction
from itertools import count, takewhile
from typing import Any, NamedTuple

from ..events import listening
from ..linalg.vectors import distance
from ..model.explicit import connectivity
from ..model.graph import Graph
from ..model.problem import distribution, google_matrix
from ..model.values import exactly
from ..notes.vekselman import random_surfer
from ..report.document import prose
from ..report.narration import attempt, result_parts, story, watch
from ..report.narration.iteration import Scene, columns
from ..report.plots import residual_points
from ..solvers.methods import METHODS, Iterative

TOL = 1e-8
MAX_STEPS = 150
EXACT_STEPS = 6  # later fractions are too long to show
VISITS = 10_000


class Run(NamedTuple):
    """The scenes, and a curve with a point (k, size) for each step."""

    title: str
    scenes: list[Scene]
    curve: list[tuple[float, float]]
    curve_title: str


def run_of(graph: Graph, c: Fraction, teleport: Mapping[str, int] | None, method: str) -> Run:
    """The method at work, in fractions while they are short and cheap."""
    if method == "surfer":
        return _surfing(graph, c, teleport)
    labels, kind = list(map(str, graph.nodes)), METHODS[method]
    options: dict[str, Any] = {"method": method, "teleport": teleport, "tol": TOL}
    stepping = isinstance(kind, Iterative) and (method != "tuned-components" or c > 0.99)
    exact = kind.exact and _has_small_numbers(graph)
    whole = {"max_iter": MAX_STEPS} if stepping else {"exact": exact}
    scenes, ranking, failure = watch(graph, labels, c, MAX_STEPS, options | whole)
    if stepping and exact and ranking.iterations > EXACT_STEPS:
        first = watch(
            graph, labels, c, MAX_STEPS, options | {"exact": True, "iterations": EXACT_STEPS}
        )[0]
        scenes = [s for s in first if s.k < EXACT_STEPS] + [s for s in scenes if s.k >= EXACT_STEPS]
    if failure:
        failure = f"This is only the last iterate: the lab stops at {MAX_STEPS} steps."
    v = distribution(graph, teleport, "teleport", exact=True)
    words = prose("The surfer teleports by $v$, and an iteration starts from $x = v$.")
    start = Scene("start", 0, [words, columns(labels, {"v": v})], v)
    end = Scene(
        "result", ranking.iterations, result_parts(ranking, labels, failure), ranking.scores
    )
    for k, s in enumerate(scenes):  # a sentence alone would make the numbers come and go
        table = [columns(labels, {"x": s.x})] if s.x and len(s.parts) == 1 else []
        scenes[k] = s._replace(x=s.x or v, parts=[*s.parts, *table])
    scenes = [start, *scenes, end]
    return Run(story(method)[0], scenes, residual_points(ranking), "change δ at each step")


def _has_small_numbers(graph: Graph) -> bool:
    """Whether fractions will keep the answer quick."""
    weights = [exactly(weight) for _, _, weight in graph.links()]
    short = all(a <= 1000 and 100 % a.denominator == 0 for a in weights)
    return short and len(graph) <= (12 if graph.weights else 20)


def _surfing(graph: Graph, c: Fraction, teleport: Mapping[str, int] | None) -> Run:
    """Each of the first visits, and then ever longer strides."""
    labels, A = list(map(str, graph.nodes)), google_matrix(graph, c, teleport)
    options = {"teleport": teleport, "method": "gauss"}
    ranking, followed = attempt(graph, c, options)[0], set()
    with listening(lambda _, quantities: followed.add(len(quantities.get("visits", ())))):
        visits = random_surfer(connectivity(A), A.c, VISITS, v=A.v)
    strides = takewhile(VISITS.__gt__, (round(20 * 1.2**k) for k in count()))
    scenes, curve, counts, done = [], [], Counter[int](), 0
    for k in (*range(1, 20), *strides, VISITS):
        counts.update(visits[done:k])
        done, event = k, "start" if k == 1 else "follow" if k in followed else "jump"
        how = {"start": "starts at", "follow": "follows a link to", "jump": "jumps to"}[event]
        shares = [counts[i] / k for i in range(A.n)]
        vectors = {
            "visits": [counts[i] for i in range(A.n)],
            "share": shares,
            "score": ranking.scores,
        }
        words = prose(f"Visit {k:,}: the surfer {how} page @.", labels[visits[k - 1]])
        scenes.append(Scene(event, k, [words, columns(labels, vectors)], shares, visits[k - 1]))
        curve.append((k, distance(shares, ranking.scores)))
    title = "The random surfer (Vekselman et al. 2022, §1.2)"
    return Run(title, scenes, list(curve), "error of the shares")
