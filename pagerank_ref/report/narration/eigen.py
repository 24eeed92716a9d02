"""The scenes of the eigen-solver: the Hessenberg form, QR steps, deflation, inverse iteration."""

from ...errors import counted
from ...linalg.eigen import Square
from ...linalg.vectors import Vector
from ..document import Grid, prose, show, symbol
from .iteration import Narrator, matrix_grid

CORNER = 6  # rows and columns shown of H after a QR step


class EigenNarrator(Narrator):
    """The solver works on the matrix divided by its largest entry, which we undo for showing."""

    def _grid(self, H: Square, first: int) -> Grid:
        rows = [[complex(a * self.size) for a in row[first:]] for row in H[first:]]
        return matrix_grid("H", rows, [str(k + 1) for k in range(first, len(H))])

    def on_hessenberg(self, H: Square, size: float, isolated: list[complex]) -> None:
        self.size, self.taken, self.since = size, 0, 0
        aside = f"First ${', '.join(map(show, isolated))}$ can be read off the diagonal. "
        words = prose(
            f"{aside if isolated else ''}Householder reflections bring the Google matrix to the "
            "Hessenberg form $H$, with the same eigenvalues and zeros below the subdiagonal."
        )
        self.add("hessenberg", words, self._grid(H, 0))

    def on_qr_step(self, H: Square, first: int, mu: complex) -> None:
        self.taken, self.since = self.taken + 1, self.since + 1
        if self.taken <= self.steps:
            start = max(first, len(H) - CORNER)
            words = prose(
                f"QR step {self.taken}, with the shift $μ = {show(mu * self.size)}$: factor "
                "$H − μI = QR$, and set $H ← RQ + μI$. The last subdiagonal entry now has modulus "
                f"${abs(H[-1][-2]) * self.size:.3g}$." + " This is the bottom corner." * bool(start)
            )
            self.add("qr step", words, self._grid(H, start))

    def on_deflated(self, eigenvalue: complex, left: int) -> None:
        after = f" after {counted(self.since, 'QR step')}" if self.since else ""
        words = prose(
            f"Deflation{after}: row {left + 1} is zero but for its last entry, so "
            f"$λ = {show(eigenvalue)}$. Drop that row and column."
        )
        self.since = 0
        self.add("deflated", words)

    def on_spectrum(self, eigenvalues: list[complex], nearest: complex) -> None:
        rows = [[k, z, round(abs(z), 12)] for k, z in enumerate(eigenvalues, start=1)]
        words = prose(f"The spectrum. The eigenvalue nearest 1 is $λ = {show(nearest)}$.")
        self.add("spectrum", words, Grid([[symbol("k"), symbol("λ"), "modulus"], *rows]))

    def on_inverse_iteration(self, iterates: list[Vector]) -> None:
        words = prose(
            "Inverse iteration: solve $(A − λI)y = x$ for the Google matrix $A$, scale $y$ to have "
            "largest entry 1, and repeat with it. One turn is nearly always enough, since the "
            "matrix is all but singular. Normalising gives the scores."
        )
        table = self.table({f"x({k})": x for k, x in enumerate(iterates, start=1)})
        self.add("inverse iteration", words, table)
