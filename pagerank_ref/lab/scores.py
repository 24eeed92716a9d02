"""Where each listing keeps its scores, so that the graph can show them."""

from collections.abc import Mapping
from types import CodeType
from typing import Any

from .. import linalg
from ..inputs.table import Listing
from ..linalg.vectors import Vector, normalise, put
from ..notes import arcuschin, cheng_pan, meini, vekselman
from .code import code_of

Scores = list[float | None]  # None for a page whose score the listing does not have yet

_AIRPORTS = (cheng_pan.pagerank.__code__, cheng_pan.printed_pagerank.__code__)


def iterate_name(function: CodeType) -> str:
    """The variable in which a loop keeps its newest iterate."""
    if function is arcuschin.power.__code__:
        return "y"
    return "Q" if function in _AIRPORTS else "x"


def may_change_scores(function: CodeType, line: int) -> bool:
    """Whether this line of a loop may give it new scores."""
    code = code_of(function)
    if function is arcuschin.power.__code__:  # until then its y is only a part of the scores
        return line in code.untils
    return bool(code.untils) and iterate_name(function) in code.reads[line] | code.writes[line]


def iterate_in(function: CodeType, variables: Mapping[str, Any]) -> Vector:
    """The newest iterate, among the variables of a loop."""
    x = variables[iterate_name(function)]
    if function is arcuschin.power.__code__:
        return normalise(x)
    if function in _AIRPORTS:
        return list(x.values())
    if "when" in variables:  # the loops that extrapolate keep all their iterates
        return list(x[-1])
    return list(x)


def scores_in(function: CodeType, variables: Mapping[str, Any]) -> Scores:
    """The same by page. Lumping has no scores for the dangling pages until it ends."""
    x = iterate_in(function, variables)
    if function is meini.lumping.__code__:
        p, k = variables["p"], variables["k"]
        return put([None] * len(p), p[:k], x[:k])
    return x


def scores_of(listing: Listing, result: Any) -> Vector | None:
    """The scores in a listing's result, if it ranks the pages."""
    if listing in (arcuschin.stationary, arcuschin.gem, vekselman.pagerank):
        return list(result)
    if listing is linalg.solve:
        return normalise(result[0])
    if listing is arcuschin.indeg:
        return normalise(result if any(result) else [1] * len(result))
    if {"cap", "itmax"} & set(listing.__code__.co_varnames):
        return list(result[0].values() if isinstance(result[0], dict) else result[0])
    return None
