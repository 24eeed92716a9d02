"""The scenes of the eigen-solver: the Hessenberg form, QR steps, deflation, inverse iteration."""

from ...errors import counted
from ...linalg.eigen import Square
from ...linalg.vectors import Vector
from ..document import Grid, prose, show, symbol
from .iteration import Narrator, matrix_grid

CORNER = 6  # After a QR step, we show at most this many of the last rows and columns of H.


class EigenNarrator(Narrator):
    """The solver divides the matrix by its largest entry. We multiply back before we show it."""

    def _grid(self, H: Square, first: int) -> Grid:
        rows = [[complex(a * self.size) for a in row[first:]] for row in H[first:]]
        return matrix_grid(self.H, rows, [str(k + 1) for k in range(first, len(H))])

    def on_balanced(self) -> None:
        words = prose(
            "Some entries are far larger than others. So we first divide rows by powers of 2, and "
            "multiply the matching columns by them. That keeps the eigenvalues."
        )
        self.add("balanced", words)

    def on_hessenberg(self, H: Square, size: float, isolated: list[complex]) -> None:
        self.size = size
        self.taken = self.since = 0
        aside = ""
        if isolated:
            aside = f"First ${', '.join(map(show, isolated))}$ can be read off the diagonal. "
        words = prose(
            f"{aside}Reflections bring $P₂$ to the Hessenberg form ${self.H}$, "
            "which has the same eigenvalues, and zeros below the subdiagonal. For each column in "
            "turn, take its part below the diagonal, with zeros above. Add this vector's length to "
            "its entry just below the diagonal, with that entry's sign. Scale the vector to length "
            "1, and call it $q$. Multiply the matrix on both sides by $I − 2qqᵀ$."
        )
        self.add("hessenberg", words, self._grid(H, 0))

    def on_qr_step(self, H: Square, first: int, mu: complex) -> None:
        self.taken, self.since = self.taken + 1, self.since + 1
        origin = "an eigenvalue of the bottom right 2 by 2 block"
        origin = origin if self.since % 10 else "chosen to break a cycle"
        step = f"QR step {self.taken}, with the shift $μ = {show(mu * self.size)}$"
        how = f"Factor ${self.H} − μI = QR$, and set ${self.H} ← RQ + μI$."
        result = f"The last subdiagonal entry now has modulus ${abs(H[-1][-2]) * self.size:.3g}$."
        if self.taken == self.steps + 1:
            words = "The other QR steps are alike; @ shows more of them, with their matrices."
            self.add("more", prose(words, "--steps"))
        elif self.taken <= self.steps and self.steps_asked:
            start = max(first, len(H) - CORNER)
            corner = " This is the bottom corner." if start else ""
            words = f"{step}, {origin}. {how} {result}{corner}"
            self.add("qr step", prose(words), self._grid(H, start))
        elif self.taken <= self.steps:
            words = f"{step}, {origin}. {how}" if self.taken == 1 else f"{step}."
            self.add("qr step", prose(f"{words} {result}"))

    def on_deflated(self, eigenvalue: complex, left: int) -> None:
        after = f" after {counted(self.since, 'QR step')}" if self.since else ""
        words = prose(
            f"Deflation{after}: row {left + 1} is zero except for its last entry, so "
            f"$λ = {show(eigenvalue)}$. Drop that row and column."
        )
        self.since = 0
        self.add("deflated", words)

    def on_spectrum(self, eigenvalues: list[complex]) -> None:
        rows = [[k, z, round(abs(z), 12)] for k, z in enumerate(eigenvalues, start=1)]
        words = prose("The spectrum.")
        self.add("spectrum", words, Grid([[symbol("k"), symbol("λ"), "modulus"], *rows]))

    def on_inverse_iteration(self, eigenvalue: complex, iterates: list[Vector]) -> None:
        words = prose(
            f"The eigenvalue nearest 1 is $λ = {show(complex(eigenvalue))}$. Inverse iteration: "
            "solve $(P₂ − λI)y = x$, scale $y$ to have largest entry 1, and repeat with it. The "
            "matrix is nearly singular, so almost any $x$ gives the eigenvector at once. "
            "By hand, solve $P₂x = x$. Divide by the sum to get the scores."
        )
        table = self.table({f"x({k})": x for k, x in enumerate(iterates, start=1)})
        self.add("inverse iteration", words, table)
