"""Where each listing keeps its scores, so that the graph can show them."""

from types import CodeType
from typing import Any

from ...catalogue.entry import Entry, Iterate, Scores, Variables
from ...linalg.vectors import Vector
from .code import code_of
from .menu import ENTRY_OF


def _iterate_of(function: CodeType) -> Iterate:
    entry = ENTRY_OF.get(function)
    return entry.iterate if entry and entry.iterate else Iterate()


def iterate_name(function: CodeType) -> str:
    """The variable in which a loop keeps its newest iterate."""
    return _iterate_of(function).variable


def may_change_scores(function: CodeType, line: int) -> bool:
    """Whether this line of a loop may give it new scores."""
    code, iterate = code_of(function), _iterate_of(function)
    if iterate.is_built_in_parts:
        return line in code.untils
    return bool(code.untils) and iterate.variable in code.reads[line] | code.writes[line]


def iterate_in(function: CodeType, variables: Variables) -> Vector | None:
    """The newest iterate, among the variables of a loop. None if a reader has renamed it."""
    try:
        return _iterate_of(function).value(variables)
    except KeyError:
        return None


def scores_in(function: CodeType, variables: Variables) -> Scores | None:
    """Like `iterate_in`, but with one entry for each page, in the order of the pages."""
    iterate = _iterate_of(function)
    try:
        return (iterate.to_pages or iterate.value)(variables)
    except KeyError:
        return None


def scores_of(entry: Entry, result: Any) -> Vector | None:
    """The scores in a listing's result, if it ranks the pages."""
    scores = entry.scores or entry.shown_scores
    return scores(result) if scores else None
