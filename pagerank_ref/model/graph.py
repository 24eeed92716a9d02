"""The graph: pages, and for each page the links that enter it.

Those links are the rows of the connectivity matrix W (Arcuschin et al. 2015, §2.1.1), and they
take O(n + m) memory. A graph also remembers its links as they were given, so the same data can be
read under other conventions for self-links and repeats.
"""

from __future__ import annotations

import warnings
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from importlib import import_module
from typing import Any

from ..display import NOTEBOOK_ROWS, html_table
from ..errors import InputError, counted, first_few, quote, require_choice
from ..linalg.vectors import Number
from .collecting import collect, collect_matrix, doubt_about, require_no_missing
from .links import LinkList, Node
from .rows import Rows, Sources, Weights

SELF_LINKS = ("drop", "keep")
REPEATS = ("once", "sum")
DRAWN_LINKS = 4 * NOTEBOOK_ROWS  # A notebook draws a graph only if it has at most this many links.


class Graph:
    """A directed graph, from links, a mapping from node to successors, or a NetworkX graph.

    >>> graph = Graph([("a", "b"), ("a", "b"), ("b", "b")], nodes=["a", "b", "c"])
    >>> graph.nodes, list(graph.links())
    (('a', 'b', 'c'), [('a', 'b', 1)])
    >>> graph.notices[0]
    'dropped 1 self-link (--self-links keep counts them)'

    `nodes` is a list of nodes, linked or not, or the number of pages. `notices` says what was
    dropped, merged or assumed, and `names` maps nodes to the names shown beside them.
    """

    nodes: tuple[Node, ...]
    link_count: int
    names: Mapping[Node, str]
    notices: tuple[str, ...]
    file = format = ""  # the name and the format of the file that it was read from
    sources_are = ""  # "rows" or "columns", if that file held a matrix
    typed_order: tuple[Node, ...] = ()  # the pages, in the order of that matrix
    either_way = False  # whether the matrix could also be read in the other direction
    # For the other modules, which number the pages from 0 in the order of `nodes`:
    sources: Sources  # for each page, the pages that link to it
    weights: Weights | None  # the weights of those links, or None if all are 1
    given: LinkList  # the links before any was dropped or merged
    _self_links: str
    _repeats: str

    def __init__(
        self,
        links: Any = (),
        *,
        nodes: int | Iterable[Node] | None = None,
        self_links: str | None = None,
        repeats: str | None = None,
        undirected: bool = False,
        transpose: bool = False,
        first_id: int | None = None,
    ) -> None:
        self.names = {}
        require_first_id(first_id)
        if isinstance(links, Graph):  # keep its conventions, unless told otherwise
            self.names = links.names
            self_links = self_links or links._self_links
            repeats = repeats or links._repeats
            links = links.given
        given = links if isinstance(links, LinkList) else collect(links)
        if isinstance(nodes, Iterable):
            given = given.over(nodes)
            require_no_missing(given.nodes)
        elif nodes is not None:
            given = given.with_page_count(nodes, first_id)
        if not given.nodes:
            raise InputError("the graph is empty; give at least one link, or pages with --nodes")
        if transpose:
            given = given.reversed()
        if undirected:
            given = given.both_ways()
        self._self_links = self_links or "drop"
        self._repeats = repeats or ("sum" if given.weights else "once")
        require_choice("--self-links", self._self_links, SELF_LINKS)
        require_choice("--repeats", self._repeats, REPEATS)
        self.nodes = given.nodes
        rows = Rows(given, self._self_links, self._repeats)
        self.sources, self.weights = rows.sources, rows.weights
        self.notices = rows.notices()
        self.given = given.packed()
        self.link_count = sum(map(len, self.sources))
        if doubt := doubt_about(links):
            self.notices += (doubt,)
            warnings.warn(doubt, stacklevel=2)

    @classmethod
    def from_matrix(
        cls, matrix: Any, *, nodes: Iterable[Node] | None = None, **options: Any
    ) -> Graph:
        """From lists, a NumPy array or a SciPy matrix. Row i holds the links that leave page i.

        `nodes` names the rows, which are otherwise 0 to n − 1. Other keywords go to `Graph`.

        >>> list(Graph.from_matrix([[0, 2], [0, 0]], nodes="ab").links())
        [('a', 'b', 2)]
        """
        return cls(collect_matrix(matrix, nodes), **options)

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return f"<Graph of {counted(len(self), 'page')} and {counted(self.link_count, 'link')}>"

    def _repr_html_(self) -> str:
        """A notebook draws a small graph. Of a larger one it lists the first pages."""
        labels = [str(self.names.get(node, node)) for node in self.nodes]
        if len(self) <= NOTEBOOK_ROWS and self.link_count <= DRAWN_LINKS:
            # The model needs nothing from `report`, except here, where a notebook asks for it.
            draw = import_module("..report.network", __package__).network_chart
            arrows = [(j, i) for i, sources in enumerate(self.sources) for j in sources]
            return str(draw(repr(self)[1:-1], [(a, 1) for a in labels], arrows, scored=False))
        rows = [
            [label, len(row), first_few([labels[j] for j in row], 10)]
            for label, row in zip(labels[:NOTEBOOK_ROWS], self.sources)
        ]
        caption = repr(self)[1:-1]
        if len(rows) < len(self):
            caption += f": the first {NOTEBOOK_ROWS} pages"
        return html_table([["page", "in-degree", "linked from"], *rows], caption)

    @cached_property
    def index(self) -> dict[Node, int]:
        """The number of each node."""
        return {node: i for i, node in enumerate(self.nodes)}

    def links(self) -> Iterator[tuple[Node, Node, Number]]:
        """Each link that counts, as (source, target, weight)."""
        for i, sources in enumerate(self.sources):
            for k, j in enumerate(sources):
                weight = self.weights[i][k] if self.weights else 1
                yield self.nodes[j], self.nodes[i], weight

    def in_degree(self, node: Node) -> int:
        """How many pages link to this one."""
        if node not in self.index:
            raise InputError(f"{quote(node)} is not a page of the graph")
        return len(self.sources[self.index[node]])


def require_first_id(first_id: object) -> None:
    """Refuse a first id other than 0 or 1."""
    if first_id not in (None, 0, 1):
        raise InputError(f"--first-id is 0 or 1, not {quote(first_id)}")
