"""The scenes of Aitken, epsilon and quadratic extrapolation."""

from collections.abc import Sequence

from ...linalg.vectors import Number, Vector
from ..document import Grid, prose, show, symbol
from .iteration import Narrator, matrix_grid

_SUBSCRIPTS = "₁₂"


class ExtrapolationNarrator(Narrator):
    """Least squares runs before its iterates are known here, so its quantities wait for them."""

    def _named(self, iterates: Sequence[Vector]) -> dict[str, Vector]:
        return {f"x({k})": x for k, x in enumerate(iterates, self.k - len(iterates) + 1)}

    def on_g_and_h(self, iterates: Sequence[Vector], g: Vector, h: Vector, x: Vector) -> None:
        words = prose(
            f"After step {self.k} the last three iterates give $g$, $h$ and the guess $x*$. "
            "A page with $h = 0$ keeps its score."
        )
        self.guess = x
        self.add("g and h", words, self.table(self._named(iterates) | {"g": g, "h": h, "x*": x}))

    def on_least_squares(
        self, Y: list[Vector], b: Vector, Q: list[Vector], R: list[Vector], Qb: Vector
    ) -> None:
        self.factors = Y, b, Q, R, Qb
        self.solved: list[list[object]] = []

    def on_substitute(self, i: int, b: Number, known: Number, pivot: Number, x: Number) -> None:
        self.solved.append([str(i + 1), b, known, pivot, x])

    def on_gamma_and_beta(
        self, iterates: Sequence[Vector], gamma: Vector, beta: Vector, x: Vector
    ) -> None:
        Y, b, Q, R, Qb = self.factors
        words = prose(
            f"After step {self.k} take $x({self.k - 3})$ from each of the last three iterates, to "
            "get $y₁$, $y₂$ and $y₃$. $Y$ has the columns $y₁$ and $y₂$, and we want $Yγ$ to be as "
            "near as it can to $b = −y₃$."
        )
        self.add("Y", words, self.table(self._named(iterates) | {"y₁": Y[0], "y₂": Y[1], "b": b}))
        names = [symbol(f"q{k}") for k in _SUBSCRIPTS[: len(Q)]]
        dependent = " A column that adds no direction gives no $q$, and its $γ$ is 0." * (
            len(Q) < 2
        )
        self.add(
            "QR",
            prose(f"Gram–Schmidt gives $Y = QR$, with orthonormal columns $q$ in $Q$.{dependent}"),
            matrix_grid("Q", [[q[i] for q in Q] for i in range(len(b))], self.labels, names),
            matrix_grid(
                "R", [[*r, a] for r, a in zip(R, Qb)], names, list(map(symbol, ("y₁", "y₂", "Qᵀb")))
            ),
        )
        self.add(
            "gamma",
            prose("Back substitution solves $Rγ = Qᵀb$, from the last row up."),
            Grid([["row", symbol("Qᵀb"), "known terms", "pivot", symbol("γ")], *self.solved]),
        )
        words = prose(
            f"With $γ₃ = 1$ that is $(γ₁, γ₂, γ₃) = ({', '.join(map(show, gamma))})$. Their sums "
            f"are $(β₀, β₁, β₂) = ({', '.join(map(show, beta))})$, by which the guess $x*$ mixes "
            "the last three iterates."
        )
        self.guess = x
        self.add("beta", words, self.table(self._named(iterates[1:]) | {"x*": x}))

    def on_extrapolated(self, x: Vector) -> None:
        self.x = x
        words = prose(
            "The guess loses any negative entries and is normalised. It is the next iterate."
        )
        self.add("extrapolated", words, self.table({"x*": self.guess, "normalised": x}))
