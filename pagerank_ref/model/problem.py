"""From a graph and the user's choices to a `GoogleMatrix`. Input is checked here, once."""

from __future__ import annotations

from collections.abc import Mapping, Sequence, Set
from itertools import chain
from typing import Any, TypeAlias

from ..errors import InputError, quote
from ..linalg.vectors import Number, Vector, normalise, total
from .google import GoogleMatrix
from .graph import Graph
from .values import as_number, checked_damping, exactly, in_float_range, weight_fault

Distribution: TypeAlias = Mapping[Any, Any] | Sequence[Any] | str | None


def google_matrix(
    graph: Graph,
    damping: object = 0.85,
    teleport: Distribution = None,
    dangling: Distribution = None,
    *,
    exact: bool = False,
    storage: str = "dok",
) -> GoogleMatrix:
    """The problem that these choices pose on this graph."""
    number = exactly if exact else float
    c = number(checked_damping(damping))
    v = distribution(graph, teleport, "teleport", exact)
    w = v if dangling is None else distribution(graph, dangling, "dangling", exact)
    weights, out = _weights_and_degrees(graph, exact)
    return GoogleMatrix(graph.sources, weights, out, c, v, w, storage)


def distribution(graph: Graph, given: Distribution, role: str, exact: bool) -> Vector:
    """A vector that sums to 1, from "uniform", a mapping from node to weight, or n weights."""
    n = len(graph)
    if given is None or (isinstance(given, str) and given == "uniform"):
        one = exactly(1) if exact else 1.0
        return [one / n] * n
    if hasattr(given, "items"):  # a mapping, or a series with nodes as its index
        given = dict(given.items())
        for node in given:
            if node not in graph.index:
                raise InputError(
                    f"the {role} vector names {quote(node)}, which is not a page of the graph; "
                    f"pages look like {quote(graph.nodes[0])}"
                )
        values = [given.get(node, 0) for node in graph.nodes]
    elif isinstance(given, str | Set) or not hasattr(given, "__len__") or len(given) != n:
        raise InputError(
            f"the {role} vector is {quote(given)}; give 'uniform', a mapping from node to weight, "
            f"or a list of {n:,} weights"
        )
    else:
        values = list(given)
    for node, value in zip(graph.nodes, values):
        if fault := weight_fault(value):
            raise InputError(f"the {role} vector at {quote(node)}: {fault}")
    numbers: Vector = [as_number(value) for value in values]
    if not any(numbers):
        raise InputError(f"the {role} vector is all zero; give some page a positive weight")
    if not exact and in_float_range(numbers):
        return normalise(list(map(float, numbers)))
    shares = normalise(list(map(exactly, numbers)))
    return shares if exact else list(map(float, shares))


def _weights_and_degrees(graph: Graph, exact: bool) -> tuple[list[Vector] | None, Vector]:
    """The weights of the links and the total that leaves each page, as Fractions or floats."""
    number = exactly if exact else float
    if graph.weights is None:
        degrees = [0] * len(graph)
        for j in chain.from_iterable(graph.sources):
            degrees[j] += 1
        as_degree = {k: number(k) for k in set(degrees)}  # equal degrees share one object
        return None, [as_degree[k] for k in degrees]
    if not exact and not in_float_range(list(chain.from_iterable(graph.weights))):
        # Sums of 1e308 overflow. Divide by the degrees exactly, and round only the shares.
        fractions, sums = _weights_and_degrees(graph, exact=True)
        rows = zip(graph.sources, fractions or ())
        shares = [[float(a / sums[j]) for j, a in zip(*row)] for row in rows]
        return shares, [1.0 if s > 0 else 0.0 for s in sums]
    weights: list[Vector] = [list(map(number, row)) for row in graph.weights]
    leaving: list[list[Number]] = [[number(0)] for _ in graph.nodes]
    for j, weight in zip(chain.from_iterable(graph.sources), chain.from_iterable(weights)):
        leaving[j].append(weight)
    return weights, list(map(total, leaving))
