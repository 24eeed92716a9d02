"""The scenes of the adaptive methods: the split into N and C, and each algorithm's own blocks."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, islice, takewhile

from ...linalg import Matrix
from ...linalg.vectors import Vector, take
from ...notes.bassi import CAUTION
from ...solvers.adaptive import PHASE_ITERATIONS
from ..document import Grid, Prose, prose, show
from .iteration import PRECISE, Narrator, Scene, columns, matrix_grid


class AdaptiveNarrator(Narrator):
    """A is the Google matrix, as in Bassi (2021). C holds the frozen pages, and N the others.

    We show the blocks of A only if C or ε has changed, and neither N nor C is empty.
    """

    shown: tuple[list[int], float] | None = None  # the last C, and its ε
    formula = ""

    def on_select(
        self, N: list[int], C: list[int], epsilon: float, before: Vector, x: Vector
    ) -> None:
        self.N, self.C = ([self.labels[i] for i in pages] for pages in (N, C))
        self.news = bool(N and C) and self.shown != (C, epsilon)
        if self.shown != (C, epsilon):
            words = prose(
                f"After step {self.k}, a {self.noun} has converged if its change is at most "
                f"$ε = {show(epsilon)}$ times its score before. The notes give no $ε$. We take "
                f"${CAUTION}$ times $δ = {show(epsilon / CAUTION)}$, the sum of the changes in the "
                "last full step. So $C =$ {@} is frozen, and only $N =$ {@} is computed. Below, "
                f"${self.A}$ is the Google matrix $P₂$.",
                ", ".join(self.C),
                ", ".join(self.N),
            )
            change = [abs(b - a) for a, b in zip(before, x)]
            table = self.table({"before": before, "x": x, "change": change}, PRECISE)
            self.add("split" if self.news else "select", *self.later_steps(1), words, table)
        self.shown = C, epsilon
        self.frozen, self.x = C, x

    def _prose(self, words: str) -> Prose:
        """A paragraph in which the letter A is replaced by our name for the Google matrix."""
        return prose(re.sub(r"\bA(?=[_″$])", self.A, words))

    def _grid(self, name: str, block: Matrix, rows: Sequence[str], across: Sequence[str]) -> Grid:
        entries = block.to_lists()
        return matrix_grid(self.A + name[1:], entries, rows, None if rows == across else across)

    def on_rows_of_N(self, A_N: Matrix) -> None:
        self.formula = "$x_N = A_N x$, and $x_C$ stays"
        if self.news:
            words = self._prose("$A_N$ holds the rows of $N$ alone.")
            self.add("blocks", words, self._grid("A_N", A_N, self.N, self.labels))

    def on_filtered_rows(self, A: Matrix, x_C: Vector) -> None:
        self.formula = "$x = A″x + x″_C$"
        if self.news:
            words = self._prose(
                "$A″$ is $A$ with zeros in the rows of $C$; $x″_C$ is $x$ with zeros in $N$."
            )
            matrix = self._grid("A″", A, self.labels, self.labels)
            self.add("blocks", words, matrix, self.table({"x″_C": x_C}))

    def on_blocks(self, A_NN: Matrix, A_NC: Matrix, y: Vector) -> None:
        self.formula = "$x_N = A_NN x_N + y$, and $x_C$ stays"
        if self.news:
            self.add(
                "blocks",
                self._prose(
                    "$A_NN$ joins $N$ to $N$. What $C$ gives to $N$ is fixed: $y = A_NC x_C$."
                ),
                self._grid("A_NN", A_NN, self.N, self.N),
                self._grid("A_NC", A_NC, self.N, self.C),
                columns(self.C, {"x_C": take(self.x, self.frozen)}, self.noun),
                columns(self.N, {"y": y}, self.noun),
            )

    def on_filtered_blocks(self, A_NN: Matrix, A_NC: Matrix, x_C: Vector, y: Vector) -> None:
        self.formula = "$x = A″_NN x + y + x″_C$"
        if self.news:
            self.add(
                "blocks",
                self._prose(
                    "$A″_NN$ and $A″_NC$ have the full size, with zeros outside the blocks $A_NN$ "
                    "and $A_NC$. Then $y = A″_NC x″_C$."
                ),
                self._grid("A″_NN", A_NN, self.labels, self.labels),
                self._grid("A″_NC", A_NC, self.labels, self.labels),
                self.table({"x″_C": x_C, "y": y}),
            )

    def on_restricted_step(self, before: Vector, x: Vector) -> None:
        sets = ["C" if i in self.frozen else "N" for i in range(len(x))]
        table = self.table({"set": sets, "x": before, "next x": x})
        self.add(
            "restricted step",
            self._prose(f"Step {self.k + 1} is restricted: {self.formula}."),
            table,
        )


def with_one_split(
    scenes: list[Scene], others: Iterable[tuple[int, list[Scene]]], steps: int
) -> list[Scene]:
    """The scenes of the first steps, and of one split with pages in both N and C.

    The split may come from `others`, which are runs with shorter phases.
    """
    opening = [scene for scene in scenes if scene.event in ("algorithm 1", "step")]
    if found := _early_split(chain([(0, scenes)], others), steps):
        length, split = found
        if not length:
            return sorted(opening + split, key=lambda scene: scene.k)
        note = prose(
            "The first phase freezes all the pages or none. To show a split, what follows "
            f"is from a run with @ {length}.",
            "--phase-iterations",
        )
        return [*opening, Scene("note", 0, [note]), *split]
    note = prose(
        "In the steps taken, either no page has converged or all have, so one of $N$ and $C$ is "
        "empty and there are no blocks to show. A less regular graph has them."
    )
    return [*opening, Scene("note", 0, [note])]


def _early_split(
    runs: Iterable[tuple[int, list[Scene]]], steps: int
) -> tuple[int, list[Scene]] | None:
    """The phase length and the split of the first run that splits early.

    A late split is only our second choice, since six digits hardly show the changes by then.
    """
    late = None
    for length, run in runs:
        if split := _first_split(run, steps):
            if split[0].k < 2 * PHASE_ITERATIONS:
                return length, split
            late = late or (length, split)
    return late


def _first_split(scenes: list[Scene], steps: int) -> list[Scene]:
    for k, scene in enumerate(scenes):
        if scene.event == "split":
            rest = takewhile(lambda s: s.event in ("blocks", "restricted step"), scenes[k + 1 :])
            return [scene, *islice(rest, steps + 1)]
    return []
