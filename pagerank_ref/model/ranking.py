"""The result of every method: the scores, their error bound, and the order that it proves."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from copy import copy
from functools import cached_property
from importlib import import_module
from itertools import islice
from typing import NamedTuple

from ..display import NOTEBOOK_ROWS, html_table
from ..errors import counted, require_count
from ..linalg.vectors import Number, Vector, scale
from .graph import Graph
from .links import Node
from .values import exactly, rounded_up

LOOSE = 1e-7  # With a larger bound, scores that look different in a table can share a rank.
EQUAL = 1e-8  # floats count as equal if they differ by less than this share of the smaller
SCALING_ERROR = 2.0**-50  # This exceeds the relative rounding error when we scale a score.


class Place(NamedTuple):
    """Where a page stands: by score, and by what the bound proves. Both count from 1."""

    position: int
    rank: int
    page: int  # its number in the graph


class Ranking(Mapping[Node, Number]):
    """A mapping from node to score, in node order, as `pagerank` returns it."""

    rule = ""  # one of `dangling.RULES`, or "" if dangling pages follow the notes
    scale: Number = 1  # the scores and the bound were multiplied by this factor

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
        work: Mapping[int, int] | None = None,
        rule: str = "",
    ) -> None:
        self.graph = graph
        self.scores = scores  # in the order of graph.nodes
        self.method = method
        self.damping = damping
        self.rule = rule
        self.error_bound = error_bound  # proven for ‖scores − π‖₁; None at c = 1 and for indegree
        self.iterations = len(residuals)
        self.link_operations = link_operations
        self.work = work or {}  # the link operations up to step k, where we know them
        self.residuals = residuals  # ‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁, or None for a step that skips pages
        self.converged_pages = converged_pages  # the largest set C of an adaptive method
        self._resolution = resolution  # scores no further apart than this share a rank
        self.notices_of_run = notices
        self.notices = self._all_notices()

    def __getitem__(self, node: Node) -> Number:
        return self.scores[self.graph.index[node]]

    def __iter__(self) -> Iterator[Node]:
        return iter(self.graph.nodes)

    def __len__(self) -> int:
        return len(self.scores)

    def __repr__(self) -> str:
        return f"<Ranking of {len(self):,} pages by {self.method}, top {self.top(3)}>"

    def __str__(self) -> str:
        more = ""
        if len(self) > NOTEBOOK_ROWS:
            more = f"top {NOTEBOOK_ROWS} of {len(self):,} pages; table() gives them all"
        return (self.table(top=NOTEBOOK_ROWS) + more).rstrip("\n")

    def table(self, output_format: str = "table", top: int | None = None) -> str:
        """The text that `rank --output-format` writes. `top` limits it to the best pages."""
        rankings = import_module("..report.rankings", __package__)
        rankings.require_table(output_format, top)
        return "".join(rankings.render(self, output_format, top))

    def _repr_html_(self) -> str:
        """A notebook shows the best pages as a table."""
        nodes, names = self.graph.nodes, self.graph.names
        rows = [
            [position, names.get(nodes[i], nodes[i]), f"{float(self.scores[i]):.8f}"]
            for position, _, i in self.places(NOTEBOOK_ROWS)
        ]
        caption = f"Top {len(rows)} of {counted(len(self), 'page')}, by {self.method}"
        if self.error_bound is not None:
            caption += f", error bound {rounded_up(self.error_bound)}"
        return html_table([["rank", "page", "score"], *rows], caption)

    def scaled(self, factor: Number) -> Ranking:
        """The same order, with the scores and the bound multiplied by a positive number."""
        is_exact = not isinstance(self.scores[0], float)
        factor = exactly(factor) if is_exact else float(factor)
        scaled = copy(self)
        scaled.scale, scaled.scores = factor, scale(factor, self.scores)
        scaled._resolution = float(factor * self._resolution)
        if self.error_bound:
            rounding = 0 if is_exact else SCALING_ERROR
            bound = float(factor * (self.error_bound + rounding)) * (1 + SCALING_ERROR)
            scaled.error_bound = bound
        scaled.notices = scaled._all_notices()
        return scaled

    def top(self, k: int | None = None) -> list[tuple[Node, Number]]:
        """The first k pairs of node and score, or all of them: best first, equals in node order."""
        if k is not None:
            require_count("top", k)
        return [(self.graph.nodes[i], self.scores[i]) for _, _, i in self.places(k)]

    def position(self, node: Node) -> int:
        """The node's place by score, from 1. Equal scores share a position."""
        return self._place_of[self.graph.index[node]].position

    def rank(self, node: Node) -> int:
        """The node's proven place, from 1. Scores that the bound cannot tell apart share a rank."""
        return self._place_of[self.graph.index[node]].rank

    @cached_property
    def proven_places(self) -> int:
        """How many of the first places the bound proves. Without a bound, none."""
        return self.proven_among(len(self))

    def proven_among(self, k: int) -> int:
        """How many of the first k places are proven.

        A page's place is proven if no other page shares its rank. An error bound cannot prove
        that two floats are equal. So we accept a tie as proven if the scores count as equal and
        the bound is at most `EQUAL` times the lowest of them.
        """
        bound = self.error_bound
        if self.method == "gauss" and not isinstance(self.scores[0], float):
            bound = 0  # elimination on Fractions is exact, even at c = 1
        if bound is None:
            return 0
        for rank, pages in self._by_rank():
            best, worst = pages[0], pages[-1]
            is_tie = bound <= EQUAL * self.scores[worst] and self._equal(best, worst)
            if rank > k or (len(pages) > 1 and not is_tie):
                return min(rank - 1, k)
        return min(len(self), k)

    def places(self, k: int | None = None) -> Iterator[Place]:
        """The first k places, or all of them."""
        if k is None:
            return self._places()
        return islice(self._places(), min(len(self), k))

    def _places(self) -> Iterator[Place]:
        for position, rank, pages in self.ties():
            yield from (Place(position, rank, i) for i in pages)

    def ties(self) -> Iterator[tuple[int, int, list[int]]]:
        """Each position, with its rank and with the numbers of the pages that share it."""
        for rank, pages in self._by_rank():
            start = 0
            if not self._equal(pages[0], pages[-1]):  # if those two are equal, then all are
                for end in range(1, len(pages)):
                    if not self._equal(pages[start], pages[end]):
                        yield rank + start, rank, sorted(pages[start:end])
                        start = end
            yield rank + start, rank, sorted(pages[start:])

    def _by_rank(self) -> Iterator[tuple[int, list[int]]]:
        """Each rank with its pages, best first.

        The errors of two scores together are at most the bound. So a rank ends only at a wider
        gap than that, and every page above such a gap is proven to beat every page below it.
        """
        x, order = self.scores, self._order
        start = 0
        for end in range(1, len(x) + 1):
            if end == len(x) or x[order[end - 1]] - x[order[end]] > self._resolution:
                yield start + 1, order[start:end]
                start = end

    def _equal(self, higher: int, lower: int) -> bool:
        a, b = self.scores[higher], self.scores[lower]
        return bool(a == b or (isinstance(a, float) and a - b < EQUAL * b))

    @cached_property
    def _order(self) -> list[int]:
        return sorted(range(len(self)), key=self.scores.__getitem__, reverse=True)

    @cached_property
    def _place_of(self) -> dict[int, Place]:
        return {place.page: place for place in self._places()}

    def _all_notices(self) -> tuple[str, ...]:
        return (*self.graph.notices, *self.notices_of_run, *self._loose_ties())

    def _loose_ties(self) -> list[str]:
        """A notice, if a loose bound makes visibly different scores share a rank."""
        x, bound, loose = self.scores, self.error_bound or 0, LOOSE * self.scale
        if bound > loose and any(x[p[0]] - x[p[-1]] > loose for _, p in self._by_rank()):
            return [
                f"an error bound of {rounded_up(bound)} cannot prove the order of some scores, so "
                "they share a rank in CSV and JSON; more iterations separate them"
            ]
        return []
