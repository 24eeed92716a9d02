"""The result of every method: the scores, their proof, and the order that the proof supports."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from itertools import groupby, islice

from ..errors import require_count
from ..linalg.vectors import Number, Vector
from .graph import Graph
from .links import Node
from .values import rounded_up

LOOSE = 1e-7  # a bound above this can tie scores that differ in the digits of a table


class Ranking(Mapping[Node, Number]):
    """A mapping from node to score, in node order, as `pagerank` returns it. Scores sum to 1."""

    def __init__(
        self,
        graph: Graph,
        scores: Vector,
        *,
        method: str,
        damping: Number,
        error_bound: float | None,
        resolution: float,
        link_operations: int,
        residuals: tuple[float | None, ...],
        converged_pages: int | None,
        notices: tuple[str, ...],
    ) -> None:
        self.graph = graph
        self.scores = scores  # in the order of graph.nodes
        self.method = method
        self.damping = damping
        self.error_bound = error_bound  # proven for ‖scores − π‖₁; None at c = 1 and for indegree
        self.iterations = len(residuals)
        self.link_operations = link_operations
        self.residuals = residuals  # ‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁, or None for a step that skips pages
        self.converged_pages = converged_pages  # the largest set C of an adaptive method
        self._resolution = resolution  # scores no further apart than this share a rank
        self.notices = (*notices, *self._loose_ties())

    def __getitem__(self, node: Node) -> Number:
        return self.scores[self.graph.index[node]]

    def __iter__(self) -> Iterator[Node]:
        return iter(self.graph.nodes)

    def __len__(self) -> int:
        return len(self.scores)

    def __repr__(self) -> str:
        return f"<Ranking of {len(self):,} pages by {self.method}, top {self.top(3)}>"

    def top(self, k: int | None = None) -> list[tuple[Node, Number]]:
        """The first k pairs of node and score, or all of them: by rank, then in node order."""
        if k is not None:
            require_count("top", k)
        return [(self.graph.nodes[i], self.scores[i]) for _, i in islice(self._places(), k)]

    def rank(self, node: Node) -> int:
        """The node's place, from 1. Scores that the bound cannot tell apart share a place."""
        return self._ranks[self.graph.index[node]]

    def _loose_ties(self) -> list[str]:
        """A notice, if a loose bound makes visibly different scores share a rank."""
        if (bound := self.error_bound or 0) > LOOSE:
            for _, places in groupby(self._places(), key=lambda place: place[0]):
                scores = [self.scores[i] for _, i in places]
                if max(scores) - min(scores) > LOOSE:
                    return [
                        f"an error bound of {rounded_up(bound)} cannot tell some scores apart, so "
                        "they share a rank and stand in node order; more iterations separate them"
                    ]
        return []

    @cached_property
    def _ranks(self) -> dict[int, int]:
        return {i: rank for rank, i in self._places()}

    def _places(self) -> Iterator[tuple[int, int]]:
        """(rank, page number), best first, with pages of one rank in node order.

        The errors of two scores together are at most the bound. So a rank ends only at a wider
        gap than that, and every page above such a gap is proven to beat every page below it.
        """
        x = self.scores
        order = sorted(range(len(x)), key=x.__getitem__, reverse=True)
        start = 0
        for end in range(1, len(x) + 1):
            if end == len(x) or x[order[end - 1]] - x[order[end]] > self._resolution:
                yield from ((start + 1, i) for i in sorted(order[start:end]))
                start = end
