"""The lab's menu, and the call that each choice in it stands for."""

import inspect
import re
import warnings
from fractions import Fraction
from typing import Any, NamedTuple

from ...catalogue.entry import Arguments, Entry, Iterate, Listing, first
from ...catalogue.source import Source
from ...catalogue.table import DOCUMENT_NAMED, ENTRIES, LISTINGS, TOLERANCES, arguments_from
from ...errors import InputError, require_choice
from ...league import Season
from ...linalg.matrix import Operator
from ...model.google import GoogleMatrix
from ...model.graph import Graph
from ...model.problem import google_matrix
from ...notes import arcuschin, bassi
from ...solvers.api import first_iterate
from ...solvers.extrapolation import soonest_step
from ...solvers.gauss_seidel import gauss_seidel_loop, sweep
from ..graphs.editor import read_source, read_text

MOST_STEPS = 5000
MOST_UNDAMPED_STEPS = 300  # At c = 1 a loop may never converge, so we stop it sooner.
MOST_WORK = 500_000  # We keep steps × pages² within this limit, so a run takes only a few seconds.


def _in_phases(name: str, title: str) -> dict[str, Entry]:
    """The item of the menu that runs this adaptive method in phases."""
    phases = ENTRIES[bassi.in_phases]
    method = {"method": LISTINGS[name]}
    entry = phases._replace(title=title, inputs=lambda s: phases.inputs(s) | method)
    return {f"{name}, in phases": entry}


# The menu has the listings of the catalogue, the four adaptive ones in phases, and Gauss–Seidel.
MENU: dict[str, Entry] = {
    **{name: ENTRIES[listing] for name, listing in LISTINGS.items() if ENTRIES[listing].in_menu},
    **_in_phases("bassi.adaptive", "Adaptive method, in phases"),
    **_in_phases("bassi.adaptive_filtered", "Filtered, in phases"),
    **_in_phases("bassi.adaptive_modified", "Modified, in phases"),
    **_in_phases("bassi.adaptive_modified_filtered", "Modified and filtered, in phases"),
    "gauss-seidel": Entry(
        gauss_seidel_loop,
        "Gauss–Seidel",
        inputs=lambda s: dict(P=s.P, c=s.c, v=s.v, x=s.v, eps=s.eps, cap=s.cap),
        iterate=Iterate(start="x"),
        helpers=[sweep],
        shown_scores=first,
    ),
}

ENTRY_OF = {entry.listing.__code__: entry for entry in (*MENU.values(), *ENTRIES.values())}

# A student can step into these functions.
TRACED = [function for entry in ENTRY_OF.values() for function in (entry.listing, *entry.helpers)]

# A request may also name a method of the `rank` command. It gets the nearest listing.
METHODS = {
    "power": "bassi.power",
    "surfer": "vekselman.random_surfer",
    "gauss": "vekselman.pagerank",
    "lumping": "meini.lumping",
    **{name: f"bassi.{name}_power" for name in ("aitken", "epsilon", "quadratic")},
    "adaptive": "bassi.adaptive, in phases",
    "adaptive-filtered": "bassi.adaptive_filtered, in phases",
    "adaptive-modified": "bassi.adaptive_modified, in phases",
    "adaptive-modified-filtered": "bassi.adaptive_modified_filtered, in phases",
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


def with_titles(message: str) -> str:
    """The message with the menu's title in place of each name such as bassi.power."""
    return re.sub(r"\b[a-z_]+\.\w+", lambda name: _quoted_title(name[0]), message)


def _quoted_title(name: str) -> str:
    return f'"{ENTRIES[LISTINGS[name]].title}"' if name in LISTINGS else name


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
    itmax: int | None = None  # For a loop that has no ε, we turn ε into this number of steps.

    @property
    def name(self) -> str:
        """The name in the menu."""
        return METHODS.get(self.method, self.method)

    @property
    def damping(self) -> Fraction:
        """c, exactly."""
        return Fraction(self.percent, 100)

    @property
    def entry(self) -> Entry:
        """The item of the menu."""
        require_choice("the method", self.name, MENU)
        return MENU[self.name]

    @property
    def is_pagerank(self) -> bool:
        """False if the listing computes another ranking."""
        return not self.entry.other_ranking

    @property
    def v(self) -> dict[str, int] | None:
        """The teleport vector, as `pagerank` takes it."""
        return dict.fromkeys(self.teleport, 1) or None


class Call(NamedTuple):
    """A listing with its arguments, and which of the page's controls it has a use for."""

    entry: Entry
    arguments: Arguments
    controls: dict[str, str]  # from "start", "at" or "eps" to the argument that it sets
    notices: list[str]
    cap: int | None  # the most steps that the lab allows
    pages: int
    is_periodic: bool  # whether it extrapolates again and again, unless the student names a step


def call_of(choice: Choice, exact: bool = False) -> Call:
    """The listing that was chosen, with the arguments that its entry makes."""
    entry, graph, typed = choice.entry, read_text(choice.text), read_source(choice.text)
    if choice.method == "gauss" and choice.percent == 100:  # the notes' system is singular
        entry = MENU["arcuschin.stationary"]
    elif choice.method == "gauss" and choice.teleport:  # the notes' system has no v
        entry = MENU["linalg.solve"]

    parameters = inspect.signature(entry.listing).parameters
    takes_matches = "matches" in parameters
    season = typed if takes_matches and isinstance(typed, Season) else None
    problem = google_matrix(graph, choice.damping, choice.v, exact=exact, storage="dok")
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        arguments = arguments_from(entry, Source(graph, problem, season), {})
    if isinstance(A := arguments.get("A"), GoogleMatrix):
        arguments["A"] = _as_shown(A, entry.listing)
    cap = None
    for key in arguments.keys() & {"cap", "itmax"}:
        cap = arguments[key] = min(arguments[key], _most_steps(graph, choice))
    is_periodic = len(arguments.get("when", ())) > 1
    controls = _controls(entry, arguments)
    settings = _settings(choice, graph, entry, exact)
    arguments |= {controls[key]: settings[key] for key in controls.keys() & settings.keys()}
    notices = list({str(w.message) for w in caught})
    if takes_matches and season is None:
        notices.append("this is no league, so each link counts as one match that its source lost")
    if choice.itmax and "seed" in parameters:
        notices.append(f"{entry.listing.__name__} starts from random scores")
    if choice.itmax:
        notices.append(
            f"{entry.listing.__name__} has no ε, so its itmax is {choice.itmax}: "
            "the first step that changes less than ε"
        )
    return Call(entry, arguments, controls, notices, cap, len(graph), is_periodic)


def _most_steps(graph: Graph, choice: Choice) -> int:
    if choice.percent == 100:
        return MOST_UNDAMPED_STEPS
    return min(MOST_STEPS, MOST_WORK // len(graph) ** 2)


def _as_shown(A: GoogleMatrix, listing: Listing) -> Operator:
    """The form of A that the listing gets.

    If the listing only multiplies by A, the student can step into each product, which is
    Algorithm 1. Any other listing gets the full matrix.
    """
    if listing.__annotations__.get("A") is Operator:
        return bassi.Google(A.P, A.c, A.v)
    return arcuschin.p2(arcuschin.p1(A.P, A.d, A.w), A.c, A.v)


def _controls(entry: Entry, arguments: Arguments) -> dict[str, str]:
    controls = {}
    for name in arguments.keys() & TOLERANCES:
        controls["eps"] = name
    if counts_steps_only(entry):
        controls["eps"] = "itmax"
    if "when" in arguments:
        controls["at"] = "when"
    if entry.steps_from:
        controls["start"] = entry.steps_from
    elif entry.iterate and entry.iterate.start:
        controls["start"] = entry.iterate.start
    return controls


def counts_steps_only(entry: Entry) -> bool:
    """Whether the listing has a number of steps `itmax` in place of a tolerance."""
    parameters = inspect.signature(entry.listing).parameters
    return "itmax" in parameters and parameters.keys().isdisjoint(TOLERANCES)


def _settings(choice: Choice, graph: Graph, entry: Entry, exact: bool) -> dict[str, Any]:
    """The values of the controls that the user has set."""
    settings: dict[str, Any] = {}
    if choice.itmax is not None:
        settings["eps"] = choice.itmax
    elif choice.eps is not None and not counts_steps_only(entry):
        settings["eps"] = choice.eps
    if choice.at is not None:  # as in `rank`, an extrapolation waits until it has enough iterates
        settings["at"] = [max(choice.at, soonest_step(entry.method))]
    if choice.start:
        page = choice.start.removeprefix("page ")
        if choice.start != "random" and page not in graph.index:
            raise InputError("the start is a page that is not in the graph; choose another start")
        start = "random" if choice.start == "random" else {page: 1}
        settings["start"] = first_iterate(graph, google_matrix(graph, exact=exact), start, seed=0)
    return settings
