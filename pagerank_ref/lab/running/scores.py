"""Where each listing keeps its scores, so that the graph can show them."""

from collections.abc import Mapping
from types import CodeType
from typing import Any

from ... import linalg
from ...catalogue.entry import Iterate, Listing
from ...catalogue.table import ENTRIES
from ...linalg.vectors import Vector, normalise, put
from ...notes import arcuschin, meini
from ...solvers.gauss_seidel import gauss_seidel_loop
from .code import code_of

Scores = list[float | None]  # None for a page whose score the listing does not have yet

_ITERATES = {listing.__code__: entry.iterate for listing, entry in ENTRIES.items() if entry.iterate}
_USUAL = Iterate("x", lambda names: list(names["x"]))


def iterate_name(function: CodeType) -> str:
    """The variable in which a loop keeps its newest iterate."""
    return _ITERATES.get(function, _USUAL).variable


def may_change_scores(function: CodeType, line: int) -> bool:
    """Whether this line of a loop may give it new scores."""
    code = code_of(function)
    if function is arcuschin.power.__code__:  # Its y is complete only at the stopping test.
        return line in code.untils
    return bool(code.untils) and iterate_name(function) in code.reads[line] | code.writes[line]


def iterate_in(function: CodeType, variables: Mapping[str, Any]) -> Vector | None:
    """The newest iterate, among the variables of a loop. None if a reader has renamed it."""
    try:
        return _ITERATES.get(function, _USUAL).value(variables)
    except KeyError:
        return None


def scores_in(function: CodeType, variables: Mapping[str, Any]) -> Scores | None:
    """The newest iterate, in page order. Lumping has no scores for dangling pages until it ends."""
    x = iterate_in(function, variables)
    if x is None or function is not meini.lumping.__code__:
        return x
    if "p" not in variables or "k" not in variables:
        return None
    p, k = variables["p"], variables["k"]
    return put([None] * len(p), p[:k], x[:k])


def scores_of(listing: Listing, result: Any) -> Vector | None:
    """The scores in a listing's result, if it ranks the pages."""
    if listing is linalg.solve:
        return normalise(result[0])
    if listing is arcuschin.indeg:
        return normalise(result if any(result) else [1] * len(result))
    if listing is gauss_seidel_loop:
        return list(result[0])
    scores = ENTRIES[listing].scores
    return scores(result) if scores else None
