"""The lab's menu, and the call that each choice in it stands for."""

import re
import warnings
from fractions import Fraction
from typing import Any, NamedTuple

from ... import linalg
from ...catalogue.entry import Arguments, Listing
from ...catalogue.table import DOCUMENT_NAMED, ENTRIES, LISTINGS, TOLERANCES, arguments_for
from ...errors import InputError, require_choice
from ...linalg import eigen, elimination
from ...linalg.matrix import Operator
from ...model.google import GoogleMatrix
from ...model.graph import Graph
from ...model.problem import google_matrix
from ...notes import arcuschin, bassi, meini
from ...solvers.api import first_iterate
from ...solvers.gauss_seidel import gauss_seidel_loop, sweep
from ..graphs.editor import read_source, read_text

MOST_STEPS = 5000
MOST_WORK = 500_000  # We keep steps × pages² within this limit, so a run takes only a few seconds.

_ONLY_INSIDE_OTHERS = ("linalg.gram_schmidt", "linalg.least_squares", "linalg.eigenvalues")
_PHASED = [name for name in LISTINGS if name.startswith("bassi.adaptive")]

MENU: dict[str, Listing] = {
    **{
        name: listing
        for name, listing in LISTINGS.items()
        if not name.endswith(("random_start", "in_phases")) and name not in _ONLY_INSIDE_OTHERS
    },
    **{f"{name}, in phases": bassi.in_phases for name in _PHASED},
    "gauss-seidel": gauss_seidel_loop,
}

# The functions that a student can step into.
TRACED: list[Listing] = [*LISTINGS.values(), gauss_seidel_loop, sweep]
TRACED += [elimination.eliminate, elimination.back_substitute]
TRACED += [eigen.hessenberg, eigen.deflate, eigen.qr_step, eigen.eigenvector]

# A request may also name a method of the `rank` command. It gets the nearest listing.
METHODS = {
    "power": "bassi.power",
    "surfer": "vekselman.random_surfer",
    "gauss": "vekselman.pagerank",
    "lumping": "meini.lumping",
    **{name: f"bassi.{name}_power" for name in ("aitken", "epsilon", "quadratic")},
    **{name[6:].replace("_", "-"): f"{name}, in phases" for name in _PHASED},
    "eigen": "arcuschin.stationary",
    **dict.fromkeys(("gauss-seidel", "tuned-gauss-seidel", "tuned-components"), "gauss-seidel"),
    "indegree": "arcuschin.indeg",
}

# The menu opens with these.
MAIN = (
    "bassi.power",
    "vekselman.random_surfer",
    "arcuschin.algorithm_1",
    "vekselman.pagerank",
    "meini.lumping",
    "bassi.aitken_power",
    "bassi.epsilon_power",
    "bassi.quadratic_power",
    "bassi.adaptive, in phases",
    "gauss-seidel",
    "arcuschin.gem",
)

TITLES = {name: ENTRIES[listing].title for name, listing in LISTINGS.items()} | {
    "bassi.adaptive, in phases": "Adaptive method, in phases",
    "bassi.adaptive_filtered, in phases": "Filtered, in phases",
    "bassi.adaptive_modified, in phases": "Modified, in phases",
    "bassi.adaptive_modified_filtered, in phases": "Modified and filtered, in phases",
    "gauss-seidel": "Gauss–Seidel",
}


def with_titles(message: str) -> str:
    """The message with the menu's title in place of each name such as bassi.power."""
    return re.sub(r"\b[a-z_]+\.\w+", lambda name: _quoted_title(name[0]), message)


def _quoted_title(name: str) -> str:
    return f'"{TITLES[name]}"' if name in TITLES else name


def groups() -> list[tuple[str, list[str]]]:
    """The menu: the main methods, and then the other listings by document."""
    others = [name for name in MENU if name not in MAIN]
    return [("Methods", list(MAIN))] + [
        (f"More from {document.title}", [name for name in others if name.startswith(key)])
        for key, document in DOCUMENT_NAMED.items()
    ]


class Choice(NamedTuple):
    """All that decides a run."""

    text: str
    method: str
    percent: int
    teleport: tuple[str, ...] = ()
    start: str = ""  # "" for v, "random", or "page " and a page's label
    at: int | None = None  # the step to extrapolate at
    eps: float | None = None
    itmax: int | None = None  # `lumping` has no ε, so we turn ε into this number of steps.

    @property
    def name(self) -> str:
        """The name in the menu."""
        return METHODS.get(self.method, self.method)

    @property
    def damping(self) -> Fraction:
        """c, exactly."""
        return Fraction(self.percent, 100)

    @property
    def is_pagerank(self) -> bool:
        """False for InDeg, which only counts links."""
        return MENU.get(self.name) is not arcuschin.indeg

    @property
    def v(self) -> dict[str, int] | None:
        """The teleport vector, as `pagerank` takes it."""
        return dict.fromkeys(self.teleport, 1) or None


class Call(NamedTuple):
    """A listing with its arguments, and which of the page's controls it has a use for."""

    listing: Listing
    arguments: Arguments
    controls: dict[str, str]  # from "start", "at" or "eps" to the argument that it sets
    notices: list[str]
    cap: int | None  # the most steps that the lab allows


def call_of(choice: Choice, exact: bool = False) -> Call:
    """The listing that was chosen, with its arguments from `arguments_for`."""
    name, graph = choice.name, read_text(choice.text)
    if choice.method not in METHODS:
        require_choice("the method", name, MENU)
    listing = MENU[name]
    if choice.method == "gauss" and choice.percent == 100:  # the notes' system is singular
        listing = arcuschin.stationary
    elif choice.method == "gauss" and choice.teleport:  # and it has no v
        listing = linalg.solve

    def arguments_of(listing: Listing) -> Arguments:
        source = read_source(choice.text) if listing in _OF_MATCHES else graph
        return arguments_for(
            listing, source, choice.damping, exact=exact, teleport=choice.v, storage="dok"
        )

    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        if listing is gauss_seidel_loop:
            limits = arguments_of(bassi.power)
            arguments = arguments_of(arcuschin.algorithm_1) | {k: limits[k] for k in ("eps", "cap")}
        else:
            arguments = arguments_of(listing)
    if isinstance(A := arguments.get("A"), GoogleMatrix):
        arguments["A"] = _as_shown(A, listing)
    if listing is bassi.in_phases:
        arguments["method"] = LISTINGS[name.partition(",")[0]]
    cap = None
    for key in arguments.keys() & {"cap", "itmax"}:
        most = min(MOST_STEPS, MOST_WORK // len(graph) ** 2) if choice.percent < 100 else 300
        cap = arguments[key] = min(arguments[key], most)
    controls = _controls(listing, arguments)
    settings = _settings(choice, graph, listing, exact)
    arguments |= {controls[key]: settings[key] for key in controls.keys() & settings.keys()}
    notices = list({str(w.message) for w in caught})
    if listing in _OF_MATCHES and isinstance(read_source(choice.text), Graph):
        notices.append("this is no league, so each link counts as one match that its source lost")
    if choice.itmax:
        notices.append(
            f"lumping starts from random scores. It has no ε, so its itmax is {choice.itmax}: "
            "the first step that changes less than ε"
        )
    return Call(listing, arguments, controls, notices, cap)


def _as_shown(A: GoogleMatrix, listing: Listing) -> Operator:
    """The form of A that the listing gets.

    If the listing only multiplies by A, the student can step into each product, which is
    Algorithm 1. Any other listing gets the full matrix.
    """
    if listing.__annotations__.get("A") is Operator:
        return bassi.Google(A.P, A.c, A.v)
    return arcuschin.p2(arcuschin.p1(A.P, A.d, A.w), A.c, A.v)


_OF_MATCHES = (arcuschin.margins, arcuschin.gem, arcuschin.afa_points)


def _controls(listing: Listing, arguments: Arguments) -> dict[str, str]:
    controls = {}
    for name in arguments.keys() & TOLERANCES:
        controls["eps"] = name
    if listing is meini.lumping:
        controls["eps"] = "itmax"
    if "when" in arguments:
        controls["at"] = "when"
    if listing in (arcuschin.algorithm_1, bassi.multiply, gauss_seidel_loop):
        controls["start"] = "x"
    elif "eps" in arguments:
        controls["start"] = "v"  # Bassi's loops start from v; their A has its own
    return controls


def _settings(choice: Choice, graph: Graph, listing: Listing, exact: bool) -> dict[str, Any]:
    """The values of the controls that the user has set."""
    settings: dict[str, Any] = {}
    if choice.itmax is not None:
        settings["eps"] = choice.itmax
    elif choice.eps is not None and listing is not meini.lumping:
        settings["eps"] = choice.eps
    if choice.at is not None:  # as in `rank`, an extrapolation waits until it has enough iterates
        settings["at"] = [max(choice.at, 3 if listing is bassi.quadratic_power else 2)]
    if choice.start:
        page = choice.start.removeprefix("page ")
        if choice.start != "random" and page not in graph.index:
            raise InputError("the start is a page that is not in the graph; choose another start")
        start = "random" if choice.start == "random" else {page: 1}
        settings["start"] = first_iterate(graph, google_matrix(graph, exact=exact), start, seed=0)
    return settings
