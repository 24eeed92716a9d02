"""The scenes of Gaussian elimination, in fractions to the end."""

from ...linalg import DOK
from ...linalg.vectors import Number, Vector, normalise
from ..document import LONG, Grid, prose, show, symbol
from .iteration import Narrator, columns

_EQUATIONS = {
    "notes": "The system is $(I − pWD)x = b$, where $p$ is the damping $c$. For $n$ {noun}s, "
    "$b = nv$.",
    "rule": "The system is $(I − cS)x = b$, with $b = (1 − c)v$. Its solution is the answer as it "
    "stands.",
    "two sides": "Since $w ≠ v$, we solve two systems at once: $(I − pWD)y = v$ and "
    "$(I − pWD)z = w$, where $p$ is the damping $c$.",
    "leaking": "At $c = 1$ there is no teleport, so $x = WDx + (dᵀx)w$. The scale of $x$ is free, "
    "so we take $dᵀx = 1$ and solve $(I − WD)x = b$ with $b = w$.",
    "singular": "At $c = 1$ the matrix $I − {M}$ is singular, so the usual system has no solution. "
    "We solve $x = {M}x$ in its place. The scale of $x$ is free, so we fix the entry of {noun} @ "
    "at 1, and move its column of ${M}$ to the right side as $b$. The matrix below is $I − {M}$ "
    "with that column of ${M}$ set to zero.",
}


class EliminationNarrator(Narrator):
    """Each pivot, then back substitution for each right side, then normalisation."""

    def on_equation(self, case: str, page: int = 0, matrix: str = "") -> None:
        self.equation = prose(_EQUATIONS[case].format(noun=self.noun, M=matrix), self.labels[page])
        self.unknowns = ["y", "z"] if case == "two sides" else ["x"]

    def on_system(self, A: DOK, right_sides: list[Vector]) -> None:
        self.solved: list[list[object]] = []
        self.add("system", self.equation, self._augmented(A, right_sides))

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
            unknown = self.unknowns.pop(0)
            side = {"x": "b", "y": "v", "z": "w"}[unknown]
            words = prose(
                f"Back substitution, from the last row up. The known terms are the rest of the "
                f"row, times the entries of ${unknown}$ found so far. Subtract them from the "
                f"column ${side}$, and divide by the pivot."
            )
            top = ["row", symbol(side), "known terms", "pivot", symbol(unknown)]
            self.add("substitute", words, Grid([top, *self.solved], LONG))
            self.solved = []

    def on_mix(self, dy: Number, ez: Number) -> None:
        words = prose(
            f"Now $dᵀy = {show(dy, LONG)}$ and $eᵀz = {show(ez, LONG)}$, and "
            "$x = (1 − c)y + c(dᵀy / eᵀz)z$."
        )
        self.add("mix", words)

    def on_normalise(self, x: Vector) -> None:
        words = prose(f"Normalisation: divide $x$ by its sum, ${show(sum(x), LONG)}$.")
        table = columns(self.labels, {"x": x, "divided": normalise(x)}, self.noun, LONG)
        self.add("normalise", words, table)
