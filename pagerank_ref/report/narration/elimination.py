"""The scenes of Gaussian elimination, in fractions to the end."""

from ...linalg import DOK
from ...linalg.vectors import Number, Vector
from ..document import LONG, Grid, prose, show, symbol
from .iteration import Narrator, columns


class EliminationNarrator(Narrator):
    """Each pivot, then back substitution for each right side, then normalisation."""

    def on_system(self, A: DOK, right_sides: list[Vector]) -> None:
        self.solved: list[list[object]] = []
        words = prose(
            "The system $(I − pWD)x = b$, where $p$ is the damping. By default $b$ is all ones."
        )
        self.add("system", words, self._augmented(A, right_sides))

    def on_pivot(
        self, k: int, multipliers: dict[int, Number], A: DOK, right_sides: list[Vector]
    ) -> None:
        moves = [f"row @ $←$ row @ $− ({show(m, LONG)}) ×$ row @" for m in multipliers.values()]
        names = [self.labels[j] for i in multipliers for j in (i, i, k)]
        action = "; ".join(moves) or "there is nothing below it to clear"
        words = prose(
            f"Pivot ${show(A.rows[k][k], LONG)}$ in row @: {action}.", self.labels[k], *names
        )
        self.add("pivot", words, *([self._augmented(A, right_sides)] if moves else []))

    def _augmented(self, A: DOK, right_sides: list[Vector]) -> Grid:
        names = map(symbol, ["b"] if len(right_sides) == 1 else ["v", "w"])
        rows = zip(self.labels, A.to_lists(), zip(*right_sides))
        return Grid([["row", *self.labels, *names], *([i, *a, *b] for i, a, b in rows)], LONG)

    def on_substitute(self, i: int, b: Number, known: Number, pivot: Number, x: Number) -> None:
        self.solved.append([self.labels[i], b, known, pivot, x])
        if i == 0:
            words = prose(
                "Back substitution, from the last row: $x$ is $b$ less the known terms, "
                "over the pivot."
            )
            top = ["row", symbol("b"), "known terms", "pivot", symbol("x")]
            self.add("substitute", words, Grid([top, *self.solved], LONG))
            self.solved = []

    def on_normalise(self, x: Vector) -> None:
        words = prose(f"Normalisation: divide $x$ by its sum, ${show(sum(x), LONG)}$.")
        self.add("normalise", words, columns(self.labels, {"x": x}, self.noun, LONG))
