"""The table of the listings: for each one, how its inputs are made from a graph or a league."""

import inspect
from collections.abc import Callable
from difflib import get_close_matches
from typing import Any, NamedTuple

from .. import linalg
from ..errors import InputError, quote
from ..linalg.vectors import scale
from ..model import explicit
from ..model.problem import Distribution
from ..notes import arcuschin, bassi, cheng_pan, meini, vekselman
from .source import Source

Listing = Callable[..., Any]
Arguments = dict[str, Any]

DOCUMENTS = ("arcuschin", "vekselman", "cheng_pan", "meini", "bassi", "linalg")
RANDOM = (arcuschin.random_start, vekselman.random_surfer, meini.random_start)
TOLERANCES = ("eps", "tol", "precision")  # the documents' names for the threshold of a loop


class Inputs(NamedTuple):
    """How a listing's arguments are made, and whether its document lets v be other than uniform."""

    make: Callable[[Source], Arguments]
    takes_vectors: bool = True


def _uniform(make: Callable[[Source], Arguments]) -> Inputs:
    return Inputs(make, takes_vectors=False)


def _loop(s: Source) -> Arguments:
    return {"v": s.v, "eps": s.eps, "cap": s.cap}


def _extrapolating(every_ten: bool) -> Inputs:
    """Bassi (2021, §4.2) extrapolates once at step ten, or else every ten steps."""
    return Inputs(
        lambda s: dict(_loop(s), A=s.A, when=range(10, s.cap + 1, 10) if every_ten else [10])
    )


def _surfer(s: Source) -> Arguments:
    W = s.W if s.w is s.v else s.P1
    return dict(W=W, p=s.c, steps=10_000, v=None if len(set(s.v)) == 1 else s.v)


def _guess(s: Source) -> Arguments:
    x0, x1, x2 = s.iterates(3).values()
    return dict(guess=bassi.aitken(x0, x1, x2), otherwise=x2)


_ADAPTIVE = Inputs(lambda s: dict(_loop(s), A=s.P2))
_AIRPORTS = _uniform(lambda s: dict(s.airports(), damping=s.c, tol=s.eps / s.n, cap=s.cap))
_COMPRESSED = Inputs(lambda s: dict(shape=s.P.shape, entries=list(s.P.entries())))

INPUTS: dict[Listing, Inputs] = {
    arcuschin.p1: Inputs(lambda s: dict(P=s.problem.P, d=s.problem.d, w=s.w)),
    arcuschin.p2: Inputs(lambda s: dict(P1=s.P1, c=s.c, v=s.v)),
    arcuschin.algorithm_1: Inputs(lambda s: dict(P=s.P, c=s.c, v=s.v, x=s.v)),
    arcuschin.read_links: _uniform(lambda s: dict(text=s.text)),
    arcuschin.random_start: _uniform(lambda s: dict(n=s.n, seed=0)),
    arcuschin.power: _uniform(lambda s: dict(P=s.P, c=s.c, precision=s.eps, cap=s.cap)),
    arcuschin.ranking: Inputs(lambda s: dict(y=bassi.power(s.A, **_loop(s))[0])),
    arcuschin.margins: _uniform(Source.league),
    arcuschin.gem_matrix: Inputs(lambda s: dict(A=s.W.transpose(), c=s.c, u=s.w, v=s.v)),
    arcuschin.stationary: Inputs(lambda s: dict(Gt=s.P2)),
    arcuschin.gem: _uniform(lambda s: dict(s.league(), c=s.c)),
    arcuschin.afa_points: _uniform(Source.league),
    arcuschin.indeg: Inputs(lambda s: dict(P=s.problem.P)),
    vekselman.random_surfer: Inputs(_surfer),
    vekselman.connectivity: _uniform(lambda s: dict(n=s.n, links=s.links)),
    vekselman.inverse_degrees: _uniform(lambda s: dict(W=s.W)),
    vekselman.jump_chances: _uniform(lambda s: dict(D=s.D, p=s.c)),
    vekselman.surfer_matrix: _uniform(lambda s: dict(W=s.W, D=s.D, p=s.c)),
    vekselman.system_matrix: _uniform(lambda s: dict(W=s.W, D=s.D, p=s.c)),
    vekselman.pagerank: _uniform(lambda s: dict(W=s.W, p=s.c)),
    cheng_pan.read_routes: _uniform(lambda s: dict(airports=list(s.graph.nodes), routes=s.routes)),
    cheng_pan.pagerank: _AIRPORTS,
    cheng_pan.printed_pagerank: _AIRPORTS,
    meini.dangling_last: Inputs(lambda s: dict(H=s.W.transpose())),
    meini.random_start: Inputs(lambda s: dict(size=len(s.problem.linking) + 1, seed=0)),
    meini.inflow: Inputs(lambda s: dict(s.lumped(), a=s.c)),
    meini.lumping: Inputs(lambda s: dict(H=s.W.transpose(), v=s.v, w=s.w, a=s.c, itmax=s.cap)),
    bassi.multiply: Inputs(lambda s: dict(H=s.P, alpha=s.c, v=s.v, x=s.v)),
    bassi.power: Inputs(lambda s: dict(_loop(s), A=s.A)),
    bassi.aitken: Inputs(lambda s: s.iterates(3)),
    bassi.as_distribution: Inputs(_guess),
    bassi.aitken_power: _extrapolating(every_ten=False),
    bassi.epsilon: Inputs(lambda s: s.iterates(3)),
    bassi.epsilon_power: _extrapolating(every_ten=False),
    bassi.quadratic: Inputs(lambda s: s.iterates(4)),
    bassi.quadratic_power: _extrapolating(every_ten=True),
    bassi.select_converged: Inputs(lambda s: dict(before=s.v, x=s.A @ s.v, epsilon=0.1)),
    bassi.adaptive: _ADAPTIVE,
    bassi.adaptive_filtered: _ADAPTIVE,
    bassi.adaptive_modified: _ADAPTIVE,
    bassi.adaptive_modified_filtered: _ADAPTIVE,
    bassi.in_phases: Inputs(lambda s: dict(_loop(s), method=bassi.adaptive, A=s.P2)),
    linalg.csr: _COMPRESSED,
    linalg.csc: _COMPRESSED,
    linalg.solve: Inputs(
        lambda s: dict(
            A=explicit.system_matrix(s.problem),
            right_sides=[scale(s.n, s.v)] if s.w is s.v else [s.v, s.w],
        )
    ),
    linalg.gram_schmidt: Inputs(lambda s: dict(Y=s.differences()[:2])),
    linalg.least_squares: Inputs(
        lambda s: dict(Y=s.differences()[:2], b=scale(-1, s.differences()[2]))
    ),
    linalg.eigenvalues: Inputs(lambda s: dict(A=[list(map(float, r)) for r in s.P2.to_lists()])),
}


def name_of(listing: Listing) -> str:
    """Such as "bassi.power" or "linalg.solve"."""
    document = next(word for word in listing.__module__.split(".") if word in DOCUMENTS)
    return f"{document}.{listing.__name__}"


LISTINGS = {name_of(listing): listing for listing in INPUTS}


def find(listing: Listing | str) -> Listing:
    """The listing itself, from it or from its name."""
    if callable(listing) and listing in INPUTS:
        return listing
    if isinstance(listing, str) and listing in LISTINGS:
        return LISTINGS[listing]
    name = str(getattr(listing, "__name__", listing))
    near = [known for known in LISTINGS if known.endswith(f".{name}")]
    near = near or get_close_matches(name, LISTINGS, n=1)
    remedy = f"the documents are {', '.join(DOCUMENTS)}"
    if near:
        remedy = f"write {' or '.join(near)}"
    raise InputError(f"{quote(name)} is not a listing, such as bassi.power is; {remedy}")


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
    s = Source(source, damping, teleport, dangling, exact)
    if not INPUTS[listing].takes_vectors and len({*s.v, *s.w}) > 1:
        raise InputError(
            f"{name_of(listing)} has no teleport or dangling vector, so it treats all pages "
            "alike; choose no such pages, or a listing such as bassi.power"
        )
    return in_order(listing, INPUTS[listing].make(s) | overrides)
