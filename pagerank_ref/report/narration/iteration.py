"""What every narrator has, and the scenes of plain steps: the power method, sweeps and lumping."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ...linalg.eigen import transposed
from ...linalg.matrix import Operator
from ...linalg.vectors import Number, Vector, norm1, scale
from ...notes.arcuschin import algorithm_1
from ..document import SHORT, Grid, Part, prose, show, symbol

PRECISE = 10  # We show this many digits when the reader must subtract nearly equal iterates.

USUAL_STEPS = 3


class Scene(NamedTuple):
    """One thing that happened, when k steps were finished."""

    event: str
    k: int
    parts: list[Part]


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
    """Turns events into scenes. The event "g and h" goes to `on_g_and_h`."""

    def __init__(self, labels: Sequence[str], noun: str, steps: int | None, own_w: bool) -> None:
        self.labels, self.noun = labels, noun
        self.own_w = own_w
        self.steps, self.steps_asked = steps or USUAL_STEPS, steps is not None
        self.scenes: list[Scene] = []
        self.k = 0  # steps finished
        self.iterates: dict[int, Vector] = {}
        # In a league, A and H are already the names of GeM's matrices.
        self.A, self.H = ("M", "K") if noun == "team" else ("A", "H")

    def __call__(self, event: str, quantities: dict[str, Any]) -> None:
        if handler := getattr(self, "on_" + event.replace(" ", "_"), None):
            handler(**quantities)

    def add(self, event: str, *parts: Part) -> None:
        """A new scene."""
        self.scenes.append(Scene(event, self.k, list(parts)))

    def table(self, vectors: Mapping[str, Vector], digits: int = 6) -> Grid:
        """These vectors, by page."""
        return columns(self.labels, vectors, self.noun)._replace(digits=digits)

    def later_steps(self, first: int) -> list[Part]:
        """A table of the iterates from step `first` until now, which the next scene builds on."""
        later = {f"x({k})": x for k, x in self.iterates.items() if k >= first}
        words = prose(
            f"The steps go on in the same way, and give these iterates up to $x({self.k})$."
        )
        return [words, self.table(later)] if later else []

    def on_step(self, k: int, delta: float | None, scores: Callable[[], Vector]) -> None:
        if k <= self.steps and delta is not None:
            words = prose(f"The entries changed by $δ = {delta:.6g}$ in all (the 1-norm).")
            self.scenes.append(Scene("step", k, [words]))
        self.k = k
        self.iterates[k] = scores()

    def on_algorithm_1(self, P: Operator, c: Number, v: Vector, x: Vector) -> None:
        if self.k < self.steps:
            y = scale(c, P @ x)
            omega = norm1(x) - norm1(y)
            first = "y = cPx + c(dᵀx)w" if self.own_w else "y = cPx"
            lines = f"${first}$; $ω = ‖x‖₁ − ‖y‖₁ = {show(omega)}$; the next $x$ is $y + ωv$."
            table = self.table({"x": x, "y": y, "y + ωv": algorithm_1(P, c, v, x)})
            self.add("algorithm 1", prose(f"Step {self.k + 1}: {lines}"), table)

    def on_step_by_a_rule(self, x: Vector, Sx: Vector, y: Vector) -> None:
        if self.k < self.steps:
            words = f"the next $x$ is $cSx + (1 − c)v$. It sums to ${show(sum(y))}$."
            table = self.table({"x": x, "Sx": Sx, "next x": y})
            self.add("step by a rule", prose(f"Step {self.k + 1}: {words}"), table)

    def on_sweep(self, before: Vector, b: Vector, swept: Vector, x: Vector, c: Number) -> None:
        if self.k < self.steps:
            goal = "the same entry of $cPx + b$"
            if c == 1:
                goal = "the mean of itself and the same entry of $Px + b$"
            words = prose(
                f"Sweep {self.k + 1}: $b = c(dᵀx)w + (1 − c)v$ is what arrives by jumps. From the "
                f"top down, each entry of $x$ becomes {goal}, which uses the entries just found. "
                f"The results sum to ${show(sum(swept))}$; divide by that for the next $x$."
            )
            self.add("sweep", words, self.table({"x": before, "b": b, "swept": swept, "next x": x}))

    def on_lump(self, linking: list[int], lumped_step: Callable[[Vector], Vector]) -> None:
        self.states = [*(self.labels[i] for i in linking), "lump"]
        chain = written_out(lumped_step, len(self.states))
        words = prose(
            f"The dangling {self.noun}s become one state, the lump. The lumped chain is $P₂$ with "
            "their rows added up into one row. Their columns are all $cw + (1 − c)v$, so one "
            "column is kept. Likewise $σ$ is $x$ with their entries added up."
        )
        self.add("lump", words, matrix_grid("chain", chain, self.states))

    def on_lumped_step(self, before: Vector, sigma: Vector) -> None:
        if self.k < self.steps:
            table = columns(self.states, {"σ": before, "next σ": sigma}, "state")
            self.add("lumped step", prose(f"Step {self.k + 1}: multiply $σ$ by the chain."), table)

    def on_recovered(self, x: Vector) -> None:
        shown = any(scene.event == "recovered" for scene in self.scenes)
        if self.k == self.steps and len(self.states) <= len(self.labels) and not shown:
            words = prose(
                "When the steps end, the lump is shared out. If this were the last step, a "
                f"dangling {self.noun} would get its row of $P₂$ times the $σ$ from before the "
                f"step. In that product, the lump uses the column of any dangling {self.noun}. "
                f"The other {self.noun}s keep their entries of the next $σ$."
            )
            self.add("recovered", words, self.table({"x": x}))

    def on_tuned_sweep(self, linking: list[int], before: Vector, sigma: Vector) -> None:
        if self.k < self.steps:
            words = prose(
                f"Sweep {self.k + 1}: $σ$ is $x$ with the dangling {self.noun}s added up as the "
                "lump. From the top down, each entry becomes the same entry of $cPx + b$, which "
                "uses the entries just found. "
                "Here $b = c(dᵀx)w + (1 − c)v$ is from before the sweep. "
                "The next $σ$ is the result divided by its sum."
            )
            states = [*(self.labels[i] for i in linking), "lump"]
            self.add("sweep", words, columns(states, {"σ": before, "next σ": sigma}, "state"))

    def on_components(self, components: list[list[int]], dangling: list[int], y: Vector) -> None:
        components = components + [[i] for i in dangling]
        rows = [[self.labels[i], k, y[i]] for k, pages in enumerate(components, 1) for i in pages]
        words = prose(
            "The strong components in the order solved, each after those that link to it. Sweeps "
            "within each give its part of $y = cPy + v$, and the scores are $y$ normalised."
        )
        self.add("components", words, Grid([[self.noun, "component", symbol("y")], *rows]))
