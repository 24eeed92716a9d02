"""The story of one run. It listens to the real solver's `record` calls and computes nothing."""

from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import ConvergenceError
from ..events import listening
from ..linalg import DOK
from ..linalg.vectors import Number, Vector
from ..model.graph import Graph
from ..solvers.adaptive import PHASE_ITERATIONS
from ..solvers.api import pagerank
from ..solvers.methods import METHODS, Iterative
from .document import Grid, Heading, Part, show
from .rankings import summary

_TITLES = {
    "power": "The power method (Bassi 2021, Algorithms 1 and 2)",
    "gauss": "Gaussian elimination (Vekselman et al. 2022, §1.3)",
    "lumping": "Lumping (Meini, §2.1.1)",
    "aitken": "Aitken extrapolation (Bassi 2021, Algorithms 3 and 4)",
    "epsilon": "Epsilon extrapolation (Bassi 2021, Algorithms 5 and 6)",
    "quadratic": "Quadratic extrapolation (Bassi 2021, Algorithms 7 and 8)",
    "adaptive": "The adaptive method (Bassi 2021, Algorithm 9)",
    "adaptive-filtered": "The filtered adaptive method (Bassi 2021, Algorithm 10)",
    "adaptive-modified": "The modified adaptive method (Bassi 2021, Algorithm 11)",
    "adaptive-modified-filtered": "The modified filtered method (Bassi 2021, Algorithm 12)",
    "eigen": "The eigenvector (Arcuschin et al. 2015, §3.2.1)",
    "indegree": "InDeg: each page's share of the links (Arcuschin et al. 2015, §4.1.4)",
}


def matrix_grid(name: str, rows: Sequence[Vector], labels: Sequence[str]) -> Grid:
    """A matrix with its pages along the top and down the side."""
    return Grid([[name, *labels], *([label, *row] for label, row in zip(labels, rows))])


def columns(labels: Sequence[str], vectors: Mapping[str, Vector], noun: str = "page") -> Grid:
    """Vectors side by side, a row for each page."""
    return Grid([[noun, *vectors], *map(list, zip(labels, *vectors.values()))])


def narrate(
    graph: Graph,
    labels: Sequence[str],
    damping: Number,
    steps: int,
    options: dict[str, Any],
    noun: str = "page",
) -> list[Part]:
    """The first steps of the method, in fractions if it allows them, and then its result."""
    options = options | {"ordering": "natural"} if options.get("method") == "gauss" else options
    try:
        result, failure = pagerank(graph, damping, **options), ""
    except ConvergenceError as error:
        if error.last_iterate is None:
            raise
        result, failure = error.last_iterate, f"This is only the last iterate: {error}."
    method = METHODS[result.method]
    shown = options | {"method": result.method, "exact": method.exact}
    if isinstance(method, Iterative):
        shown |= {"max_iter": None, "iterations": _steps_to_run(method, steps, options)}
    narrator = _Narrator(labels, noun, steps, options.get("dangling") is not None)
    with listening(narrator):
        traced = pagerank(graph, damping, **shown)
    ranking = result if isinstance(method, Iterative) else traced
    label = dict(zip(graph.nodes, labels))
    rows = [[label[node], ranking.position(node), score] for node, score in ranking.top()]
    return [
        Heading(_TITLES.get(result.method, f"The method {result.method} (beyond the notes)")),
        *narrator.parts,
        Heading("The result"),
        Grid([[noun, "rank", "score"], *rows]),
        f"{summary(ranking, len(rows)).capitalize()}. {failure}".strip(),
    ]


def _steps_to_run(method: Iterative, steps: int, options: dict[str, Any]) -> int:
    """Enough steps to reach what is special about the method."""
    if options.get("iterations") is not None:
        return int(options["iterations"])
    if "extrapolate_at" in method.options:
        soon = 3 if options.get("extrapolate_first") else 10
        first = options.get("extrapolate_at") or options.get("extrapolate_every") or soon
        return max(steps, 3, first) + 1
    if "phase_iterations" in method.options:
        return max(steps, 2 * (options.get("phase_iterations") or PHASE_ITERATIONS))
    return steps


class _Narrator:
    """Turns each event into parts of a document: the event "g and h" goes to `on_g_and_h`."""

    def __init__(self, labels: Sequence[str], noun: str, steps: int, own_w: bool) -> None:
        self.labels, self.noun, self.steps, self.own_w = labels, noun, steps, own_w
        self.parts: list[Part] = []
        self.k = 0  # steps finished
        self.eliminating = False
        self.split: tuple[list[int], float] | None = None  # the last C shown, and its ε

    def __call__(self, event: str, quantities: dict[str, Any]) -> None:
        if handler := getattr(self, "on_" + event.replace(" ", "_"), None):
            handler(**quantities)

    def show(self, sentence: str, vectors: Mapping[str, Vector]) -> None:
        self.parts += [sentence, columns(self.labels, vectors, self.noun)]

    def on_step(self, k: int, delta: float | None) -> None:
        self.k = k
        if k <= self.steps and delta is not None:
            self.parts.append(f"Step {k} changed the vector by δ = {delta:.6g} in the 1-norm.")

    def on_algorithm_1(self, x: Vector, y: Vector, omega: Number, Ax: Vector) -> None:
        if self.k < self.steps:
            first = "y = cPx + c(dᵀx)w" if self.own_w else "y = cPx"
            lines = f"{first}; ω = ‖x‖₁ − ‖y‖₁ = {show(omega)}; the next x is y + ωv."
            self.show(f"Step {self.k + 1}: {lines}", {"x": x, "y": y, "y + ωv": Ax})

    def on_sweep(self, before: Vector, b: Vector, x: Vector) -> None:
        if self.k < self.steps:
            self.show(
                f"Sweep {self.k + 1}: b is what arrives by jumps. Each entry of x in turn becomes "
                "that of cPx + b, from the newest x. Then x is normalised.",
                {"x": before, "b": b, "new x": x},
            )

    def on_g_and_h(self, iterates: Sequence[Vector], g: Vector, h: Vector, x: Vector) -> None:
        self.show(
            f"After step {self.k} the last three iterates give g, h and the guess x*. A page with "
            "h = 0 keeps its score. Then x* loses any negative entries and is normalised.",
            self._named(iterates) | {"g": g, "h": h, "x*": x},
        )

    def on_gamma_and_beta(
        self, iterates: Sequence[Vector], gamma: Vector, beta: Vector, x: Vector
    ) -> None:
        self.show(
            f"After step {self.k} least squares on the last four iterates gives (γ₁, γ₂, γ₃) = "
            f"({', '.join(map(show, gamma))}), so (β₀, β₁, β₂) = ({', '.join(map(show, beta))}). "
            "The guess x* mixes the last three by β, and is then normalised.",
            self._named(iterates) | {"x*": x},
        )

    def _named(self, iterates: Sequence[Vector]) -> dict[str, Vector]:
        return {f"x({k})": x for k, x in enumerate(iterates, self.k - len(iterates) + 1)}

    def on_select(self, N: list[int], C: list[int], epsilon: float) -> None:
        if self.split == (C, epsilon):
            return  # nothing new to say
        self.split = C, epsilon
        N_text, C_text = (", ".join(self.labels[i] for i in pages) for pages in (N, C))
        self.parts.append(
            f"After step {self.k}, with ε = {show(epsilon)}: C = {{{C_text}}} has converged, and "
            f"only N = {{{N_text}}} is computed."
        )

    def on_lump(self, linking: list[int], lumped_step: Any) -> None:
        self.states = [*(self.labels[i] for i in linking), "lump"]
        size = len(self.states)
        images = [lumped_step([int(i == j) for i in range(size)]) for j in range(size)]
        self.parts += [
            "The dangling pages become one state, the lump. Column j of the lumped chain is what "
            "one step makes of state j.",
            matrix_grid("chain", list(map(list, zip(*images))), self.states),
        ]

    def on_lumped_step(self, before: Vector, sigma: Vector) -> None:
        if self.k < self.steps:
            grid = columns(self.states, {"σ": before, "next σ": sigma}, "state")
            self.parts += [f"Step {self.k + 1} on the lumped chain.", grid]

    def on_tuned_sweep(self, linking: list[int], before: Vector, sigma: Vector) -> None:
        self.states = [*(self.labels[i] for i in linking), "lump"]
        self.on_lumped_step(before, sigma)

    def on_spectrum(self, eigenvalues: list[complex], nearest: complex) -> None:
        rows = [[k, z, round(abs(z), 12)] for k, z in enumerate(eigenvalues, start=1)]
        self.parts += [
            "The spectrum of the Google matrix, by Hessenberg reduction and shifted QR.",
            Grid([["k", "λ", "modulus"], *rows]),
            f"Inverse iteration with the eigenvalue nearest 1, {show(nearest)}, gives the scores.",
        ]

    def on_system(self, A: DOK, right_sides: list[Vector]) -> None:
        self.eliminating = True
        self.solved: list[list[object]] = []
        self.parts += [
            "The system (I − pWD)x = b, where p is the damping. By default b is e, all ones.",
            self._augmented(A, right_sides),
        ]

    def on_pivot(
        self, k: int, multipliers: dict[int, Number], A: DOK, right_sides: list[Vector]
    ) -> None:
        name = self.labels[k]
        moves = [
            f"row {self.labels[i]} ← row {self.labels[i]} − ({show(m)}) × row {name}"
            for i, m in multipliers.items()
        ]
        action = "; ".join(moves) or "there is nothing below it to clear"
        self.parts.append(f"Pivot {show(A.rows[k][k])} in row {name}: {action}.")
        if moves:
            self.parts.append(self._augmented(A, right_sides))

    def _augmented(self, A: DOK, right_sides: list[Vector]) -> Grid:
        names = ["b"] if len(right_sides) == 1 else ["v", "w"]
        rows = zip(self.labels, A.to_lists(), zip(*right_sides))
        return Grid([["row", *self.labels, *names], *([i, *a, *b] for i, a, b in rows)])

    def on_substitute(self, i: int, b: Number, known: Number, pivot: Number, x: Number) -> None:
        if not self.eliminating:
            return  # least squares and inverse iteration substitute too
        self.solved.append([self.labels[i], b, known, pivot, x])
        if i == 0:
            self.parts += [
                "Back substitution, from the last row up: x = (b − known terms) / pivot.",
                Grid([["row", "b", "known terms", "pivot", "x"], *self.solved]),
            ]
            self.solved = []

    def on_normalise(self, x: Vector) -> None:
        self.show(f"Normalisation: divide x by its sum, {show(sum(x))}.", {"x": x})
