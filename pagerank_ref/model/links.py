"""Links as the user gave them, before any is dropped or merged, and a class that collects them."""

from __future__ import annotations

import numbers
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable, MutableSequence, Sequence
from functools import cached_property
from itertools import count, filterfalse, islice
from typing import Any, NamedTuple, TypeAlias

from ..errors import InputError, counted, require_count
from ..linalg.vectors import Number

Node: TypeAlias = Hashable


class LinkList(NamedTuple):
    """Link k goes from `nodes[sources[k]]` to `nodes[targets[k]]`, with `weights[k]` if any."""

    nodes: tuple[Node, ...]
    sources: Sequence[int]
    targets: Sequence[int]
    weights: list[Number] | None
    may_start_at_1: bool = False  # True if we added a page 0, but the user may count from 1

    def reversed(self) -> LinkList:
        """Every link turned round."""
        return self._replace(sources=self.targets, targets=self.sources)

    def both_ways(self) -> LinkList:
        """Every link, and its reverse unless it is a self-link."""
        # We put each reverse directly after its link. If only the first copy of a repeated link
        # counts, both directions then get the same weight.
        sources, targets = [], []
        weights: list[Number] = []
        for k, (s, t) in enumerate(zip(self.sources, self.targets)):
            directions = [(s, t)] if s == t else [(s, t), (t, s)]
            for source, target in directions:
                sources.append(source)
                targets.append(target)
                if self.weights:
                    weights.append(self.weights[k])
        return self._replace(sources=sources, targets=targets, weights=weights or None)

    def packed(self) -> LinkList:
        """The same links in half the memory, for keeping."""
        return self._replace(sources=array("I", self.sources), targets=array("I", self.targets))

    def over(self, nodes: Iterable[Node]) -> LinkList:
        """The same links with these nodes first, in this order, and then any others."""
        try:
            order = tuple(dict.fromkeys((*nodes, *self.nodes)))
        except TypeError:
            raise InputError("a node is not hashable; use numbers, strings or tuples") from None
        if order[: len(self.nodes)] == self.nodes:
            return self._replace(nodes=order)
        place = {node: i for i, node in enumerate(order)}
        new = [place[node] for node in self.nodes]
        sources, targets = [new[i] for i in self.sources], [new[i] for i in self.targets]
        return self._replace(nodes=order, sources=sources, targets=targets)

    def with_page_count(self, n: int, first_id: int | None = None) -> LinkList:
        """The same links among n pages. New pages take the lowest unused ids, from `first_id`."""
        n = require_count("the number of pages", n)
        if n < len(self.nodes):
            raise InputError(
                f"{counted(n, 'page')} declared, but the links name {len(self.nodes):,}; "
                "raise the count or leave it out"
            )
        if first_id == 1 and (0 in self.nodes or "0" in self.nodes):
            raise InputError("a link mentions page 0, so the pages cannot have --first-id 1")
        if n == len(self.nodes):
            return self
        used = set(map(str, self.nodes))
        first = first_id
        if first is None:  # if the ids include n but not 0, we assume that they start at 1
            first = 1 if "0" not in used and str(n) in used else 0
        unused = (k for k in count(first) if str(k) not in used)
        added: list[Node] = list(islice(unused, n - len(used)))
        as_text = any(isinstance(node, str) for node in self.nodes)
        if as_text:
            added = list(map(str, added))
        links = self.over(node_order([*self.nodes, *added]))
        guessed = first_id is None and not as_text and first == 0 and "0" not in used
        return links._replace(may_start_at_1=guessed)

    def from_1(self) -> LinkList:
        """The same links if the ids start at 1: the added page 0 gets the lowest unused id."""
        spare = next(filterfalse(set(self.nodes).__contains__, count(1)))
        nodes = tuple(node or spare for node in self.nodes)
        return self._replace(nodes=nodes, may_start_at_1=False).over(node_order(nodes))


def node_order(nodes: Sequence[Any]) -> Sequence[Node]:
    """Sorted if they are all numbers or all strings, and otherwise as they came."""
    kinds = set(map(type, nodes))
    alike = any(all(issubclass(kind, base) for kind in kinds) for base in (numbers.Real, str))
    return sorted(nodes) if alike else nodes


class Collector:
    """Numbers the nodes as they appear and keeps the links between them."""

    def __init__(self) -> None:
        self.sources: MutableSequence[int] = []
        self.targets: MutableSequence[int] = []
        self.weights: list[Number] = []  # this list ends at the last link that has a weight

    @cached_property
    def index(self) -> dict[Any, int]:
        """The number of each node. A new node takes the next one."""
        return defaultdict(count().__next__)

    def add_nodes(self, nodes: Iterable[Node]) -> None:
        """Make sure that these nodes exist, linked or not."""
        for node in nodes:
            self.index[node]

    def add(self, source: Node, target: Node, weight: Number | None = None) -> None:
        """Add one link. Among weighted links, one without a weight weighs 1."""
        if weight is not None:
            self._pad_weights()
            self.weights.append(weight)
        self.sources.append(self.index[source])
        self.targets.append(self.index[target])

    def add_many(
        self, sources: Iterable[Node], targets: Iterable[Node], weights: list[Number] | None
    ) -> None:
        """`add`, for whole columns at once."""
        if weights:
            self._pad_weights()
            self.weights += weights
        self.sources.extend(map(self.index.__getitem__, sources))
        self.targets.extend(map(self.index.__getitem__, targets))

    def _pad_weights(self) -> None:
        self.weights += [1] * (len(self.sources) - len(self.weights))

    def finish(self, nodes: Iterable[Node] | None = None) -> LinkList:
        """The links, among these nodes or else those of `index`. The collector is then empty."""
        if self.weights:
            self._pad_weights()
        links = LinkList(
            tuple(nodes or self.index), self.sources, self.targets, self.weights or None
        )
        self.index = {}
        self.sources, self.targets = [], []
        self.weights = []
        return links
