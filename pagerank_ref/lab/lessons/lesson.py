"""What a lesson holds, and the arguments with which it runs a listing."""

from collections.abc import Callable
from fractions import Fraction
from typing import Any, NamedTuple

from ...catalogue.entry import Arguments, Listing
from ...catalogue.table import arguments_for
from ...linalg.vectors import Number, Vector
from ...notes import bassi, vekselman
from ..graphs.editor import read_source
from ..graphs.presets import PRESETS
from .frames import Frame

HALF = Fraction(1, 2)

Answer = tuple[Number, str]  # the number, and its working


class Lesson(NamedTuple):
    """One lesson.

    The panels are graph, flow, teleport, steps, matrices, code, values, plot, figure, frames,
    damping and write. With frames, the steps move through those, and not through the run.
    """

    title: str
    text: str
    address: str
    panels: str
    question: str
    answer: Callable[[], Answer]
    exercise: str = ""  # the listing that it offers to write
    figure: Callable[[], str] = str  # tables of its own, as HTML
    frames: Callable[[], list[Frame]] = list


def given(listing: Listing, preset: str, c: Number = HALF, **options: Any) -> Arguments:
    """The listing's arguments on one of the lab's graphs, in fractions."""
    return arguments_for(listing, read_source(PRESETS[preset]), c, exact=True, **options)


def iterate(preset: str, k: int) -> Vector:
    """x⁽ᵏ⁾ of the power method."""
    arguments = given(bassi.power, preset)
    return bassi.power(**arguments | {"cap": k})[0] if k else list(arguments["v"])


def true_scores(preset: str) -> Vector:
    """The PageRank at c = 1/2."""
    return vekselman.pagerank(**given(vekselman.pagerank, preset))
