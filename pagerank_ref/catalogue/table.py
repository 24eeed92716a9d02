"""Every listing by its name, and the arguments that run it on a graph or a league."""

import inspect
import os
from difflib import get_close_matches
from typing import Any

from ..errors import InputError, quote
from ..formats.either import is_league
from ..formats.graphs import read_graph
from ..formats.matches import read_season
from ..formats.rows.text import TextFile
from ..league import Season
from ..league.draws import ignore
from ..league.gem import vote_graph
from ..linalg.matrix import Operator
from ..model.graph import Graph
from ..model.problem import Distribution, google_matrix
from ..solvers.planning import choose_storage, refuse_rule
from . import of_arcuschin, of_bassi, of_cheng_pan, of_linalg, of_meini, of_vekselman
from .entry import Arguments, Document, Entry, Listing
from .source import Source, UnpackingMatrix

_FILES = (of_arcuschin, of_vekselman, of_cheng_pan, of_meini, of_bassi, of_linalg)
DOCUMENT_NAMED: dict[str, Document] = {file.DOCUMENT.name: file.DOCUMENT for file in _FILES}
DOCUMENTS = tuple(DOCUMENT_NAMED)
ENTRIES = {entry.listing: entry for each in DOCUMENT_NAMED.values() for entry in each.entries}
RANDOM = tuple(listing for listing, entry in ENTRIES.items() if entry.is_random)
# The documents use these names for the threshold of a loop.
TOLERANCES = ("eps", "tol", "precision")


def document_of(listing: Listing) -> Document:
    """The document that the listing is in."""
    return DOCUMENT_NAMED[next(word for word in listing.__module__.split(".") if word in DOCUMENTS)]


def name_of(listing: Listing) -> str:
    """Such as "bassi.power" or "linalg.solve"."""
    return f"{document_of(listing).name}.{listing.__name__}"


LISTINGS = {name_of(listing): listing for listing in ENTRIES}


def find(listing: Listing | str) -> Listing:
    """The listing itself, from it or from its name."""
    if callable(listing) and listing in ENTRIES:
        return listing
    if isinstance(listing, str) and listing in LISTINGS:
        return LISTINGS[listing]
    name = str(getattr(listing, "__name__", listing))
    near = [known for known in LISTINGS if known.endswith(f".{name}")]
    near = near or get_close_matches(name, LISTINGS, n=1)
    remedy = f"the documents are {', '.join(DOCUMENTS)}"
    if near:
        remedy = f"write {' or '.join(near)}"
    raise InputError(f"{quote(name)} is not a listing; {remedy}")


def in_order(listing: Listing, arguments: Arguments) -> Arguments:
    """The arguments in the order of the listing's signature."""
    names = list(inspect.signature(listing).parameters)
    if unknown := [name for name in arguments if name not in names]:
        known = ", ".join(names)
        raise InputError(f"{name_of(listing)} has no argument {unknown[0]}; it has {known}")
    return {name: arguments[name] for name in names if name in arguments}


def arguments_for(
    listing: Listing | str,
    source: Any,
    damping: Any = 0.85,
    *,
    exact: bool = False,
    teleport: Distribution = None,
    dangling: Distribution = None,
    storage: str = "auto",
    **overrides: Any,
) -> Arguments:
    """The keywords that run a listing on a `Graph`, a `Season` or the file at a path.

    Pages are numbered in the order of the graph's nodes. Any other keyword replaces an argument.

    >>> from pagerank_ref.notes import vekselman
    >>> arguments = arguments_for(vekselman.pagerank, [(0, 1), (1, 2)], "1/2", exact=True)
    >>> print(*vekselman.pagerank(**arguments))
    4/17 6/17 7/17
    """
    listing = find(listing)
    if isinstance(source, str | os.PathLike):
        with TextFile(source) as file:
            source = read_season(file) if is_league(file) else read_graph(file)
    season = source if isinstance(source, Season) else None
    if season:
        source = vote_graph(season, ignore)
    graph = source if isinstance(source, Graph) else Graph(source)
    if storage == "auto" and (exact or ENTRIES[listing].iterate is None):
        storage = "dok"  # only a loop in floats gains from the tuned storage
    storage = choose_storage(graph, storage, exact=False)
    A = google_matrix(graph, damping, teleport, dangling, exact=exact, storage=storage)
    refuse_rule(A, name_of(listing))
    posed = Source(graph, A, season)
    if listing.__annotations__.get("A") is Operator:
        posed.type_of_A = UnpackingMatrix
    return arguments_from(ENTRIES[listing], posed, overrides)


def arguments_from(entry: Entry, s: Source, overrides: Arguments) -> Arguments:
    """Like `arguments_for`, but from a `Source` that is already built."""
    if not entry.takes_vectors and len({*s.v, *s.w}) > 1:
        raise InputError(
            f"{name_of(entry.listing)} has no teleport or dangling vector, so it treats all pages "
            "alike; choose no such pages, or a listing such as bassi.power"
        )
    if not overrides.get("clip", True):
        s.use_algorithm_1()
    return in_order(entry.listing, entry.inputs(s) | overrides)
