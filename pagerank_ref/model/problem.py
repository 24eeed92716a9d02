"""From a graph and the user's choices to its Google matrix. Input is checked here, once."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence, Set
from functools import cached_property
from itertools import chain
from typing import Any, TypeAlias

from ..errors import InputError, quote
from ..events import record
from ..linalg import STORAGES, Matrix, Tuned
from ..linalg.matrix import Entry
from ..linalg.vectors import Number, Vector, add, normalise, one_like, scale, take, total
from .dangling import LOST, RULES, received
from .google import GoogleMatrix
from .graph import Graph
from .values import as_number, checked_damping, exactly, in_float_range, weight_fault

Distribution: TypeAlias = Mapping[Any, Any] | Sequence[Any] | str | None


class Problem(GoogleMatrix):
    """The Google matrix of a graph, together with the links that it is made from.

    The error bound and the tuned methods read those links directly, so we build P only on demand.
    """

    def __init__(
        self, graph: Graph, c: Number, v: Vector, w: Vector, storage: str, rule: str = ""
    ) -> None:
        self.rule = rule  # one of `dangling.RULES`, if that takes the place of w
        self.leaks = rule == LOST  # if dangling pages lose their score, we never normalise x
        self.c, self.v, self.storage = c, v, storage
        self.w = v if w == v else w  # so that `w is v` is a quick test
        self.n, self.m = len(graph), graph.link_count  # pages, links
        self.shape = self.n, self.n
        self.one = one_like(c)  # 1, in this problem's kind of number
        self.exact = not isinstance(c, float)
        self.sources = graph.sources  # sources[i]: the pages j that link to page i
        # The weights of those links, or None if all are 1, and the total that leaves each page.
        self.weights, self.out = _weights_and_degrees(graph, self.exact)

    @cached_property
    def P(self) -> Matrix:  # type: ignore[override]
        """P_ij = W_ij / out(j). The column of a dangling page is zero."""
        if self.storage == "tuned":
            return Tuned.from_rows(self.sources, self.weights, self.inverse_degrees)
        entries = ((i, j, W_ij / self.out[j]) for i, j, W_ij in self.links())
        return STORAGES[self.storage](self.shape, entries)

    @cached_property
    def d(self) -> Vector:  # type: ignore[override]
        """d_j = 1 if page j is dangling, and 0 if not."""
        return [0 if out else 1 for out in self.out]

    @cached_property
    def e(self) -> Vector:  # type: ignore[override]
        """All ones."""
        return [1] * self.n

    def links(self) -> Iterator[Entry]:
        """(i, j, W_ij) for each link from page j to page i."""
        for i, sources in enumerate(self.sources):
            for k, j in enumerate(sources):
                yield i, j, self.weights[i][k] if self.weights else self.one

    @cached_property
    def inverse_degrees(self) -> Vector:
        """The diagonal of D: 1 / out(j), or 0 for a dangling page."""
        # Pages of equal degree share one number, which saves memory.
        inverse = {out: 1 / out if out else out for out in set(self.out)}
        return [inverse[out] for out in self.out]

    @cached_property
    def dangling(self) -> list[int]:
        """The pages with no link out."""
        return [j for j, out in enumerate(self.out) if not out]

    @cached_property
    def linking(self) -> list[int]:
        """The pages with a link out."""
        return [j for j, out in enumerate(self.out) if out]

    def dangling_mass(self, x: Vector) -> Number:
        """dᵀx, the part of x that sits on dangling pages."""
        return total(take(x, self.dangling))

    def multiply(self, x: Vector) -> Vector:
        """One step of the power method. A rule of `dangling.py` makes it cSx + (1 − c)v."""
        if not self.rule:
            return super().multiply(x)
        c, Sx = self.c, add(self.P @ x, received(self.rule, x, self.d, self.one))
        y = add(scale(c, Sx), scale(1 - c, self.v))
        record("step by a rule", x=x, Sx=Sx, y=y)
        return y

    def jumps(self, dangling_mass: Number) -> Vector:
        """What each page receives other than by links: c(dᵀx)w + (1 − c)v, if x sums to 1."""
        to_w, to_v = self.c * dangling_mass, 1 - self.c
        return [to_w * w_i + to_v * v_i for w_i, v_i in zip(self.w, self.v)]


def google_matrix(
    graph: Graph,
    damping: object = 0.85,
    teleport: Distribution = None,
    dangling: Distribution = None,
    *,
    exact: bool = False,
    storage: str = "dok",
) -> Problem:
    """The Google matrix of this graph, for this damping and these vectors."""
    number = exactly if exact else float
    c = number(checked_damping(damping))
    v = distribution(graph, teleport, "teleport", exact)
    if rule := rule_in(dangling):
        return Problem(graph, c, v, v, storage, rule)
    w = v if dangling is None else distribution(graph, dangling, "dangling", exact)
    return Problem(graph, c, v, w, storage)


def rule_in(dangling: Distribution) -> str:
    """The rule that this value of `dangling` names, or "" if it is a vector."""
    return dangling if isinstance(dangling, str) and dangling in RULES else ""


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
        words = ", ".join(map(repr, ["uniform", *(RULES if role == "dangling" else ())]))
        raise InputError(
            f"the {role} vector is {quote(given)}; give {words}, a mapping from node to weight, "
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
