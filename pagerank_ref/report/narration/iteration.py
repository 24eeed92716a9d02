"""What every narrator has, and the scenes of plain steps: the power method, sweeps and lumping."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ...linalg.eigen import transposed
from ...linalg.vectors import Number, Vector
from ..document import SHORT, Grid, Part, prose, show, symbol


class Scene(NamedTuple):
    """One thing that happened, when k steps were finished and the scores stood at x, if any."""

    event: str
    k: int
    parts: list[Part]
    x: Vector
    page: int | None = None  # where a surfer is


def matrix_grid(
    name: str, rows: Sequence[Vector], labels: Sequence[str], across: Sequence[str] | None = None
) -> Grid:
    """A matrix with its pages down the side. Along the top, many long names become numbers."""
    if across is None and len(labels) > 6 and max(map(len, labels)) > 5:
        across = [f"({k})" for k in range(1, len(labels) + 1)]
        labels = list(map(" ".join, zip(across, labels)))
    top = [symbol(name), *(labels if across is None else across)]
    return Grid([top, *([label, *row] for label, row in zip(labels, rows))])


def written_out(step: Callable[[Vector], Vector], size: int) -> list[Vector]:
    """The rows of the matrix whose column j is what the step makes of unit vector j."""
    return transposed([step([int(i == j) for i in range(size)]) for j in range(size)])


def columns(
    labels: Sequence[str], vectors: Mapping[str, Vector], noun: str = "page", limit: int = SHORT
) -> Grid:
    """Vectors side by side, a row for each page."""
    return Grid([[noun, *map(symbol, vectors)], *map(list, zip(labels, *vectors.values()))], limit)


class Narrator:
    """Turns events into scenes, and computes nothing. The event "g and h" goes to `on_g_and_h`."""

    def __init__(self, labels: Sequence[str], noun: str, steps: int, own_w: bool) -> None:
        self.labels, self.noun, self.steps, self.own_w = labels, noun, steps, own_w
        self.scenes: list[Scene] = []
        self.k = 0  # steps finished
        self.x: Vector = []

    def __call__(self, event: str, quantities: dict[str, Any]) -> None:
        if handler := getattr(self, "on_" + event.replace(" ", "_"), None):
            handler(**quantities)

    def add(self, event: str, *parts: Part) -> None:
        """A new scene."""
        self.scenes.append(Scene(event, self.k, list(parts), self.x))

    def table(self, vectors: Mapping[str, Vector]) -> Grid:
        """These vectors, by page."""
        return columns(self.labels, vectors, self.noun)

    def on_step(self, k: int, delta: float | None, scores: Callable[[], Vector]) -> None:
        self.k, self.x = k, scores()
        if k <= self.steps and delta is not None:
            self.add(
                "step", prose(f"Step {k} changed the vector by $δ = {delta:.6g}$ in the 1-norm.")
            )

    def on_algorithm_1(self, x: Vector, y: Vector, omega: Number, Ax: Vector) -> None:
        if self.k < self.steps:
            self.x, first = x, "y = cPx + c(dᵀx)w" if self.own_w else "y = cPx"
            lines = f"${first}$; $ω = ‖x‖₁ − ‖y‖₁ = {show(omega)}$; the next $x$ is $y + ωv$."
            table = self.table({"x": x, "y": y, "y + ωv": Ax})
            self.add("algorithm 1", prose(f"Step {self.k + 1}: {lines}"), table)

    def on_sweep(self, before: Vector, b: Vector, x: Vector) -> None:
        if self.k < self.steps:
            words = prose(
                f"Sweep {self.k + 1}: $b$ is what arrives by jumps. Each entry of $x$ in turn "
                "becomes that of $cPx + b$, from the newest $x$. Then $x$ is normalised."
            )
            self.add("sweep", words, self.table({"x": before, "b": b, "new x": x}))

    def on_lump(self, linking: list[int], lumped_step: Callable[[Vector], Vector]) -> None:
        self.states = [*(self.labels[i] for i in linking), "lump"]
        chain = written_out(lumped_step, len(self.states))
        words = prose(
            "The dangling pages become one state, the lump. Column $j$ of the lumped chain is "
            "what one step makes of state $j$."
        )
        self.add("lump", words, matrix_grid("chain", chain, self.states))

    def on_lumped_step(self, before: Vector, sigma: Vector) -> None:
        if self.k < self.steps:
            table = columns(self.states, {"σ": before, "next σ": sigma}, "state")
            self.add("lumped step", prose(f"Step {self.k + 1} on the lumped chain."), table)

    def on_tuned_sweep(self, linking: list[int], before: Vector, sigma: Vector) -> None:
        self.states = [*(self.labels[i] for i in linking), "lump"]
        self.on_lumped_step(before, sigma)

    def on_components(self, components: list[list[int]], y: Vector) -> None:
        rows = [[self.labels[i], k, y[i]] for k, pages in enumerate(components, 1) for i in pages]
        words = prose(
            "The strong components in the order solved, each after those that link to it. Sweeps "
            "within each give its part of $y = cPy + v$, and the scores are $y$ normalised."
        )
        self.add("components", words, Grid([[self.noun, "component", symbol("y")], *rows]))
