"""All that the oracle, the lab and `compare` know of one listing."""

from collections.abc import Callable, Mapping, Sequence
from types import FunctionType
from typing import Any, NamedTuple

from ..linalg import Matrix
from ..linalg.vectors import Vector
from ..model.problem import Problem
from ..solvers.methods import CHOSEN
from ..solvers.options import Options
from .dice import Dice
from .source import Source

Listing = Callable[..., Any]
Arguments = dict[str, Any]
Variables = Mapping[str, Any]
Scores = list[float | None]  # None stands for a page whose score the listing does not have yet.
Replay = Callable[[Listing, int], Vector]  # This gives iterate k of some version of a listing.

NEAR = 1e-5  # If a value is this close to a tie or to zero, rounding could change the answer a lot.
CLOSE = 1e-8  # Numbers count as equal if their absolute or relative difference is at most this.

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
    """Where a loop keeps its newest iterate, and where it counts its steps.

    The loop must have the form of those in the notes. Its limit on steps is an argument named `cap`
    or `itmax`. Its tolerance, if it has one, is named `eps`, `tol` or `precision`. Each step ends
    with an `if` that leaves the loop. A quick test checks this for every entry.
    """

    variable: str = "x"
    # This function gives the iterate as scores. It should scale them if their sum is not near 1.
    value: Callable[[Variables], Vector] = lambda variables: list(variables["x"])
    counter: str = "k"
    start: str = ""  # the argument that is the first iterate, if there is one
    is_built_in_parts: bool = False  # whether the variable is complete only at the stopping test
    # If the iterate does not have one entry for each page, these two functions translate. The
    # second makes what the listing's `random_start` would return, from a score for each page.
    to_pages: Callable[[Variables], Scores] | None = None
    from_pages: Callable[[Arguments, Vector], Vector] | None = None


class Matrices(NamedTuple):
    """The matrices that the lab shows beside a listing, under the names that its document uses."""

    title: str
    shown: Callable[[Source], dict[str, Matrix]]
    damping: str = "c"  # the symbol for the damping
    sources_are_rows: bool = False


class Entry(NamedTuple):
    """One listing. Only the first three fields are needed."""

    listing: Listing
    title: str  # in the lab's menu
    inputs: Callable[[Source], Arguments]  # its arguments for a graph or a league
    takes_vectors: bool = True  # whether its document allows a v that is not uniform
    symbols: Mapping[str, str] = {}  # meanings that replace those of its document's symbols

    # For marking a student's version
    is_random: bool = False  # whether its result is random, and so has no single right value
    # A random graph varies some arguments too little. This function makes random values for them.
    drawn: Callable[[Dice, Source], Arguments] | None = None
    draws_w: bool = False  # whether the dangling vector is to differ from v
    is_open: Callable[..., bool] | None = None  # whether these arguments have no single answer
    # This is like `is_open`, but applies only when an extrapolating loop calls the listing.
    open_in_a_loop: Callable[..., bool] | None = None
    choices: Sequence[Change] = ()  # other code that follows the notes just as well
    slips: Sequence[Change] = ()  # known mistakes
    # If a result has several right forms, this rewrites the student's result in our form. It is
    # given that result, our result and the arguments.
    in_our_form: Callable[[Any, Any, Arguments], Any] | None = None

    # For a listing that ends in PageRank scores. With `scores`, --method and `compare` can run it.
    method: str = ""  # the nearest method of `pagerank`, whose limits and defaults it shares
    scores: Callable[[Any], Vector] | None = None  # gets the scores from the listing's result
    iterate: Iterate | None = None
    storage: str = CHOSEN  # CHOSEN, or the name of the storage that the listing always uses
    # This runs the listing as `method` runs, so that `verify --steps` can look for its slips.
    replay: Callable[[Problem, Vector, str, Options], Replay] | None = None

    # For the lab
    in_menu: bool = True
    helpers: Sequence[Listing] = ()  # other functions that the student can step into
    matrices: Matrices | None = None  # if they are not those of its document
    by_page: bool = True  # whether entry i of its vectors belongs to page i
    steps_from: str = ""  # the argument that holds the scores, if it returns the next scores
    returns_visits: bool = False  # whether it returns a random walk, from its variable `visits`
    shown_scores: Callable[[Any], Vector] | None = None  # like `scores`, but only for the lab
    other_ranking: str = ""  # the name of its ranking, if that is not PageRank
    warning: Callable[[Problem], str] | None = None  # says why it cannot work on this problem


USUAL_MATRICES = Matrices(
    "The links P. In P₁ dangling pages jump, and in P₂ all pages may jump",
    lambda s: {"P": s.problem.P, "P₁": s.P1, "P₂": s.P2},
)


class Document(NamedTuple):
    """One set of notes."""

    name: str
    title: str
    entries: Sequence[Entry]
    symbols: Mapping[str, str]
    weighted: bool = False  # whether its links may have weights
    matrices: Matrices = USUAL_MATRICES


def first(result: Any) -> Vector:
    """The scores of a loop, which also returns its number of steps."""
    return list(result[0])


def with_names(listing: Listing, changes: Mapping[str, Any]) -> Listing:
    """A copy of the listing that sees other values for some names of its module."""
    names = {**listing.__globals__, **changes}
    return FunctionType(listing.__code__, names, listing.__name__, listing.__defaults__)
