"""The scenes of Aitken, epsilon and quadratic extrapolation."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from ...linalg import least_squares
from ...linalg.vectors import Vector, scale
from ...notes import bassi
from ...tracing import variables
from ..document import prose, show, symbol
from .iteration import PRECISE, Narrator, matrix_grid

_SUBSCRIPTS = "₁₂"
_COEFFICIENTS = ("gamma", (1, 2, 3)), ("beta", (0, 1, 2))
_LEFT_OUT = (
    "Some of the working is left out here. We take it from the variables of the listing, and we "
    "could not read them. The listing may have been edited."
)


class ExtrapolationNarrator(Narrator):
    """To get the numbers, we run Bassi's listings on the iterates and read their variables."""

    def __call__(self, event: str, quantities: dict[str, Any]) -> None:
        try:
            super().__call__(event, quantities)
        except (LookupError, TypeError, ValueError):  # a reader may have edited the listing
            if "of" not in quantities:
                raise
            self.add(event, prose(_LEFT_OUT))

    def _named(self, iterates: Sequence[Vector]) -> dict[str, Vector]:
        return {f"x({k})": x for k, x in enumerate(iterates, self.k - len(iterates) + 1)}

    def _catch_up(self) -> None:
        """Show the steps since the last that was worked out, or since the last extrapolation."""
        shown = max([self.steps, *(scene.k for scene in self.scenes)])
        self.add("later steps", *self.later_steps(shown + 1))

    def on_g_and_h(self, of: "partial[Vector]", x: Sequence[Vector]) -> None:
        self._catch_up()
        its = variables(of.func, *x, **of.keywords)
        x0, x1, x2 = self._named(x)
        by_aitken = of.func is bassi.aitken
        g = f"({x1} − {x0})²" if by_aitken else f"({x1} − {x0})({x2} − {x1})"
        derived_base = x0 if by_aitken else x1
        base = x2 if of.keywords["printed"] else derived_base
        words = prose(
            f"After step {self.k}, each {self.noun} has $g = {g}$ and $h = {x2} − 2{x1} + {x0}$. "
            f"Its guess is $x* = {base} − g/h$, or ${x2}$ if $h = 0$."
        )
        found = {"g": its["g"], "h": its["h"], "x*": its["return"]}
        table = self.table(self._named(x) | found, PRECISE)
        self.add("g and h", words, table)

    def on_gamma_and_beta(self, of: Callable[..., Vector], x: Sequence[Vector]) -> None:
        self._catch_up()
        its = variables(of, *x)
        Y, b = its["Y"], scale(-1, its["y"][3])
        words = prose(
            f"After step {self.k}, subtract $x({self.k - 3})$ from each of the last three "
            "iterates, to get $y₁$, $y₂$ and $y₃$. $Y$ has the columns $y₁$ and $y₂$, and we want "
            "$Yγ$ to be as near as it can to $b = −y₃$."
        )
        differences = self.table({"y₁": Y[0], "y₂": Y[1], "b": b})
        self.add("Y", words, self.table(self._named(x), PRECISE), differences)
        self._add_factors(Y, b)
        gamma, beta = ([show(its[f"{name}{k}"]) for k in ks] for name, ks in _COEFFICIENTS)
        x1, x2, x3 = self._named(x[1:])
        words = prose(
            f"Solve $Rγ = Qᵀb$ from the last row up, and set $γ₃ = 1$. That gives "
            f"$(γ₁, γ₂, γ₃) = ({', '.join(gamma)})$. With $β₀ = γ₁ + γ₂ + γ₃$, $β₁ = γ₂ + γ₃$ and "
            f"$β₂ = γ₃$ we have $(β₀, β₁, β₂) = ({', '.join(beta)})$. The guess is "
            f"$x* = β₀{x1} + β₁{x2} + β₂{x3}$."
        )
        self.add("beta", words, self.table(self._named(x[1:]) | {"x*": its["return"]}))

    def _add_factors(self, Y: list[Vector], b: Vector) -> None:
        its = variables(least_squares, Y, b)
        Q, R = its["Q"], its["R"]
        names = [symbol(f"q{k}") for k in _SUBSCRIPTS[: len(Q)]]
        words = (
            "Gram–Schmidt gives $Y = QR$. Here $q₁$ is $y₁$ divided by its length, and $q₂$ is "
            "$y₂ − (q₁ᵀy₂)q₁$ divided by its length. $R$ holds those lengths, and $q₁ᵀy₂$."
        )
        if len(Q) < 2:
            words += " A column that adds no direction gives no $q$, and its $γ$ is 0."
        rows = [[*r, a] for r, a in zip(R, its["right_side"])]
        self.add(
            "QR",
            prose(words),
            matrix_grid("Q", [[q[i] for q in Q] for i in range(len(b))], self.labels, names),
            matrix_grid("R", rows, names, list(map(symbol, ("y₁", "y₂", "Qᵀb")))),
        )

    def on_extrapolated(self, guess: Vector, x: Vector, clip: bool) -> None:
        if clip:
            how = "Set any negative entry of the guess to 0, and divide by the sum."
        else:
            how = "Divide the guess by its 1-norm, and keep any negative entry."
        words = prose(f"{how} The steps go on from the result.")
        self.add("extrapolated", words, self.table({"x*": guess, "normalised": x}))
