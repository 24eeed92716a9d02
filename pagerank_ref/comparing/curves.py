"""The change at each step of a function that does not yield its iterates. We must watch it run."""

from contextlib import suppress
from types import FrameType
from typing import Any

from ..catalogue.entry import Arguments, Entry
from ..events import listening
from ..linalg.vectors import Vector, distance, norm1
from ..model.google import GoogleMatrix
from ..solvers.driver import Tally, refuse_huge_fractions
from ..tracing import watching


class Products:
    """Listens for products with the whole of A, and notes ‖Ax − x‖₁. In a power step that is δ."""

    def __init__(self, A: GoogleMatrix | None, tally: Tally) -> None:
        self.A, self.tally = A, tally
        self.work: dict[int, int] = {}  # the link operations up to product k
        self.residuals: list[float | None] = []
        self.last: Vector = []

    def __call__(self, event: str, quantities: dict[str, Any]) -> None:
        if event != "product" or quantities["A"] is not self.A:
            return
        self.work[len(self.work) + 1] = self.tally.operations
        x, self.last = quantities["x"], quantities["y"]
        if self.A is not None and not isinstance(self.A.c, float):
            refuse_huge_fractions(self.last)
        try:
            self.residuals.append(float(distance(self.last, x) / (norm1(x) or 1)))
        except OverflowError:  # the method diverges, which its result will show
            self.residuals.append(None)


def traced(
    entry: Entry, arguments: Arguments, steps: int
) -> tuple[list[float | None], dict[int, int]]:
    """A listing's change and work at each step, from its variables in a slow second run."""
    where = entry.iterate
    assert where is not None
    changes: list[float | None] = []
    tally, work = Tally(), dict[int, int]()
    counter: int | None = None
    before: Vector = []  # x as it was when the counter last changed
    newest: Vector = []

    def on_line(event: str, frame: FrameType, line: int, value: Any) -> None:
        nonlocal counter, before, newest
        with suppress(KeyError, TypeError):  # it is not set yet, or a reader has renamed it
            x, k = where.value(frame.f_locals), frame.f_locals[where.counter]
            if counter is None:
                before = x
            elif k != counter:
                if k == counter + 1:
                    changes.append(float(distance(newest, before)))
                else:  # these steps were taken in another function
                    changes.extend([None] * (k - counter))
                work[len(changes)] = tally.operations
                before = newest
            counter, newest = k, x

    with watching([entry.listing], on_line), listening(tally):
        entry.listing(**arguments)
    if counter is None:
        return [], {}
    return [*changes, float(distance(newest, before))][:steps], work
