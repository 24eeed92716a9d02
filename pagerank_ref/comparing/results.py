"""Reading what a user's function returns or yields."""

from collections.abc import Iterable, Mapping, Set
from typing import Any

from ..errors import InputError, counted, quote
from ..linalg.vectors import Vector
from ..model.graph import Graph
from ..model.ranking import Ranking
from ..model.values import HUGE, as_number, as_score

_MAY_RETURN = "return x, or x and its number of steps, or yield each x alone"


class NoResult(InputError):
    """The function cannot be run on this problem, or it failed, or its result is not scores."""


def scores_and_steps(result: Any) -> tuple[Any, int | None]:
    """A function returns x, or x and k."""
    if result is None:
        raise NoResult(f"it returned nothing; {_MAY_RETURN}")
    if not isinstance(result, tuple | list) or not any(isinstance(a, Iterable) for a in result[:3]):
        return result, None
    if len(result) == 2 and isinstance(result[0], Iterable):
        steps = as_number(result[1])
        if steps is None or not (0 <= steps < HUGE and steps == int(steps)):
            second = quote(result[1])
            raise NoResult(f"it returned x and {second}, not a number of steps; {_MAY_RETURN}")
        return result[0], int(steps)
    return result, None


def as_scores(x: Any, graph: Graph) -> Vector:
    """A new list of one score for each page."""
    if hasattr(x, "items") and not isinstance(x, Mapping):  # a series, with pages as its index
        x = dict(x.items())
    if isinstance(x, Mapping):
        x = _in_page_order(x, graph)
    is_a_vector = isinstance(x, Iterable) and not isinstance(x, str | Set)
    entries = x.tolist() if hasattr(x, "tolist") and is_a_vector else x
    numbers = [as_score(_unwrapped(a)) for a in entries] if is_a_vector else []
    if len(numbers) != len(graph) or None in numbers:
        scores = counted(len(graph), "score")
        raise NoResult(f"it gave {quote(entries)}, which is not a list of {scores}; {_MAY_RETURN}")
    if not all(abs(a) < HUGE for a in numbers):  # type: ignore[arg-type]
        raise NoResult(f"one of its scores is NaN, infinite or above {HUGE:g}")
    return numbers


def _unwrapped(entry: Any) -> Any:
    """An entry of an n × 1 array is a list of one number."""
    return entry[0] if isinstance(entry, list) and len(entry) == 1 else entry


def _in_page_order(scores: Mapping[Any, Any], graph: Graph) -> Vector:
    """The keys are the numbers of the pages, as A has them, or else the graph's own nodes."""
    numbers = range(len(graph))
    for pages in (graph.nodes,) if isinstance(scores, Ranking) else (numbers, graph.nodes):
        if scores.keys() == set(pages):
            return [scores[page] for page in pages]
    raise NoResult(
        f"it gave a dict with the keys {quote(list(scores))}; give a score for each page, with the "
        f"keys 0 to {len(graph) - 1} or with the graph's own names"
    )
