"""All that the oracle, the lab and `compare` know of one listing."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any, NamedTuple

from ..linalg.vectors import Vector
from ..solvers.methods import CHOSEN
from .dice import Dice
from .source import Source

Listing = Callable[..., Any]
Arguments = dict[str, Any]

NEAR = 1e-5  # If a value is this close to a tie or to zero, rounding could change the answer a lot.

TRANSPOSED = "the matrix is transposed"
NO_DANGLING = "the mass on the dangling pages is lost"


class Change(NamedTuple):
    """One expression or statement of the listing, and what it becomes.

    If the listing no longer has `old`, the change is skipped, and a test of ours fails.
    """

    old: str
    new: str
    description: str = ""


class Iterate(NamedTuple):
    """Where a loop keeps its newest iterate, and where it counts its steps."""

    variable: str
    value: Callable[[Mapping[str, Any]], Vector]  # from the loop's variables
    counter: str = "k"


class Entry(NamedTuple):
    """One listing. Only the first three fields are needed."""

    listing: Listing
    title: str  # in the lab's menu
    inputs: Callable[[Source], Arguments]  # its arguments for a graph or a league
    takes_vectors: bool = True  # whether its document lets v be other than uniform
    symbols: Mapping[str, str] = {}  # meanings that replace those of its document's symbols

    # For marking a student's version
    is_random: bool = False  # whether its result is random, and so has no single right value
    # This function makes random values for the arguments that a random graph varies too little.
    drawn: Callable[[Dice, Source], Arguments] | None = None
    draws_w: bool = False  # whether the dangling vector is to differ from v
    is_open: Callable[..., bool] | None = None  # whether these arguments have no single answer
    # This is like `is_open`, but applies only when an extrapolating loop calls the listing.
    open_in_a_loop: Callable[..., bool] | None = None
    choices: Sequence[Change] = ()  # other code that follows the notes just as well
    slips: Sequence[Change] = ()  # known mistakes

    # For a listing that ends in PageRank scores
    method: str = ""  # the nearest method of `pagerank`, whose limits and defaults it shares
    scores: Callable[[Any], Vector] | None = None  # gets the scores from the listing's result
    iterate: Iterate | None = None
    storage: str = CHOSEN  # CHOSEN, or the name of the storage that the listing always uses


class Document(NamedTuple):
    """One set of notes."""

    name: str
    title: str
    entries: Sequence[Entry]
    symbols: Mapping[str, str]
    weighted: bool = False  # whether its links may have weights


def first(result: Any) -> Vector:
    """The scores of a loop, which also returns its number of steps."""
    return list(result[0])
