"""The story of one run. A narrator listens to the real solver's `record` calls, and turns them into
scenes, which `explain` prints in turn.
"""

from collections.abc import Sequence
from typing import Any

from ...errors import ConvergenceError
from ...events import listening
from ...linalg.vectors import Number
from ...model.graph import Graph
from ...model.links import Node
from ...model.ranking import Ranking
from ...solvers.adaptive import PHASE_ITERATIONS
from ...solvers.api import pagerank
from ...solvers.methods import METHODS, Iterative
from ..document import LONG, Grid, Heading, Part, prose
from ..rankings import summary
from .adaptive import AdaptiveNarrator, with_one_split
from .eigen import EigenNarrator
from .elimination import EliminationNarrator
from .extrapolation import ExtrapolationNarrator
from .iteration import USUAL_STEPS, Narrator, Scene

_STORIES: dict[str, tuple[str, type[Narrator]]] = {
    "power": ("The power method (Bassi 2021, Algorithms 1 and 2)", Narrator),
    "gauss": ("Gaussian elimination (Vekselman et al. 2022, §1.3)", EliminationNarrator),
    "lumping": ("Lumping (Meini, §2.1.1)", Narrator),
    "aitken": ("Aitken extrapolation (Bassi 2021, Algorithms 3 and 4)", ExtrapolationNarrator),
    "epsilon": ("Epsilon extrapolation (Bassi 2021, Algorithms 5 and 6)", ExtrapolationNarrator),
    "quadratic": (
        "Quadratic extrapolation (Bassi 2021, Algorithms 7 and 8)",
        ExtrapolationNarrator,
    ),
    "adaptive": ("The adaptive method (Bassi 2021, Algorithm 9)", AdaptiveNarrator),
    "adaptive-filtered": (
        "The filtered adaptive method (Bassi 2021, Algorithm 10)",
        AdaptiveNarrator,
    ),
    "adaptive-modified": (
        "The modified adaptive method (Bassi 2021, Algorithm 11)",
        AdaptiveNarrator,
    ),
    "adaptive-modified-filtered": (
        "The modified filtered method (Bassi 2021, Algorithm 12)",
        AdaptiveNarrator,
    ),
    "eigen": ("The eigenvector (Arcuschin et al. 2015, §3.2.1)", EigenNarrator),
    "indegree": ("InDeg: each page's share of the links (Arcuschin et al. 2015, §4.1.4)", Narrator),
}


class RandomStart(dict[Node, Number]):
    """A start that was drawn at random before the pages were put in another order."""


def story(method: str) -> tuple[str, type[Narrator]]:
    """The method's title, and the class of its narrator."""
    return _STORIES.get(method, (f"The method {method} (beyond the notes)", Narrator))


def attempt(graph: Graph, damping: Number, options: dict[str, Any]) -> tuple[Ranking, str]:
    """Return the ranking and "". If the method fails, return its last iterate and the reason."""
    try:
        return pagerank(graph, damping, **options), ""
    except ConvergenceError as error:
        if error.last_iterate is None:
            raise
        return error.last_iterate, f"This is only the last iterate: {error}."


def watch(
    graph: Graph,
    labels: Sequence[str],
    damping: Number,
    steps: int | None,
    options: dict[str, Any],
    noun: str = "page",
) -> tuple[list[Scene], Ranking, str]:
    """Run the method that the options name. Only the first `steps` plain steps get scenes."""
    narrator = story(options["method"])[1](labels, noun, steps, options.get("dangling") is not None)
    with listening(narrator):
        ranking, failure = attempt(graph, damping, options | {"ordering": "natural"})
    return narrator.scenes, ranking, failure


def result_parts(
    ranking: Ranking, labels: Sequence[str], failure: str, noun: str = "page"
) -> list[Part]:
    """The scores, best first, and how far they can be trusted."""
    x = ranking.scores
    exact = [] if isinstance(x[0], float) else ["fraction"]
    rows = [[labels[i], k, float(x[i]), *x[i : i + len(exact)]] for k, _, i in ranking.places()]
    said = summary(ranking, len(rows))
    ending = f"{said.capitalize()}. {failure}".strip()
    return [Grid([[noun, "rank", "score", *exact], *rows], LONG), prose("@", ending)]


def narrate(
    graph: Graph,
    labels: Sequence[str],
    damping: Number,
    steps: int | None,
    options: dict[str, Any],
    noun: str = "page",
    ending: Sequence[Part] = (),
) -> list[Part]:
    """The first steps of the method, in fractions if it allows them, and then its result.

    If an `ending` is given, it takes the place of that result.
    """
    result, failure = attempt(graph, damping, options)
    method = METHODS[result.method]
    shown = options | {"method": result.method, "exact": method.exact}
    if isinstance(method, Iterative) and method.whole_steps:
        shown |= {
            "max_iter": None,
            "iterations": _steps_to_run(method, steps or USUAL_STEPS, options),
        }

    def run(**changes: Any) -> tuple[list[Scene], Ranking, str]:
        return watch(graph, labels, damping, steps, shown | changes, noun)

    scenes, traced, _ = run()
    if "phase_iterations" in method.options:
        given = options.get("phase_iterations") or options.get("iterations")
        shorter_phases = () if given else (4, 3, 2, 1)
        others = ((k, run(phase_iterations=k)[0]) for k in shorter_phases)
        scenes = with_one_split(scenes, others, steps or USUAL_STEPS)
    if not isinstance(method, Iterative):
        result = traced
    title = story(result.method)[0]
    return [
        Heading(title.partition(" (")[0] if result.rule else title),  # a rule is not in the notes
        *([prose(_start(options))] if shown.get("iterations") else []),
        *(part for scene in scenes for part in scene.parts),
        *(ending or [Heading("The result"), *result_parts(result, labels, failure, noun)]),
    ]


def _start(options: dict[str, Any]) -> str:
    if options.get("start") is None:
        return "The start is $x = v$."
    is_random = options["start"] == "random" or isinstance(options["start"], RandomStart)
    origin = "drawn at random" if is_random else "the one given"
    return f"The start $x$ is {origin}, divided by its sum."


def _steps_to_run(method: Iterative, steps: int, options: dict[str, Any]) -> int:
    """Enough steps to reach what is special about the method."""
    if options.get("iterations") is not None:
        return int(options["iterations"])
    if "extrapolate_at" in method.options:
        soon = 3 if options.get("extrapolate_first") else 10
        first = options.get("extrapolate_at") or options.get("extrapolate_every") or soon
        return max(steps, 3, first) + 1
    if "phase_iterations" in method.options:
        return max(steps, 4 * (options.get("phase_iterations") or PHASE_ITERATIONS))
    return steps
