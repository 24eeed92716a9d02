"""DOT, Graphviz's language ("The DOT Language", in Graphviz's documentation).

    digraph { edge [weight=2]; a -> b -> c; a -> { d e } [dir=both] }

Either end of an edge may be a list of nodes or a subgraph. It then stands for all the nodes in it.
A bare name may hold points, as in 10.0.0.1, or an exponent. Graphviz wants quotes there, but other
tools leave them out.
"""

import re
from collections import ChainMap
from collections.abc import Collection
from itertools import pairwise

from ..rows.text import whole_text
from .network import MAX_DEPTH, TOO_DEEP, Network
from .tokens import Tokens

Attributes = dict[str, str]
Defaults = ChainMap[str, str]  # a subgraph inherits the defaults of the graphs around it
Pages = dict[str, None]  # a set that keeps its order

_TOKEN = re.compile(
    r"(?P<skip>\s+|(?://|#)[^\n]*|/\*.*?\*/)"
    r"|(?P<arrow>->|--)"
    r"|(?P<name>-?[0-9.]+[eE][-+][0-9]+|(?:-(?=[0-9.]))?[A-Za-z0-9_.\x80-\U0010ffff]+)"
    r'|(?P<string>"[^"\\]*(?:\\.[^"\\]*)*")'
    r"|(?P<mark>[][{};,=:+<])",
    re.S,
)
_ANGLES = re.compile("[<>]")


def read_dot(network: Network) -> None:
    """Add the pages and links."""
    tokens = Tokens(network, _TOKEN, whole_text(network.file.blocks))
    while tokens.kind != "end":
        network.begin(tokens.line)
        _Parser(network, tokens).graph()
        tokens.takes(";")


class _Parser:
    """One method for each rule of the grammar."""

    def __init__(self, network: Network, tokens: Tokens) -> None:
        self.network, self.tokens = network, tokens
        self.strict = self.directed = False
        self.subgraphs: dict[tuple[int, str], tuple[Pages, Defaults]] = {}  # by parent and name
        # The edges that a later statement may change: by key and tail, and then by head.
        self.waiting: dict[tuple[str, str], dict[str, tuple[int, Attributes]]] = {}
        self.mentions = 0  # how many edges have been read

    def graph(self) -> None:
        self.strict = self.tokens.takes("strict")
        self.directed = self.tokens.takes("digraph")
        if not self.directed:
            self.tokens.expect("graph")
        if self.tokens.text != "{":
            self.name()
        self.statements({}, ChainMap(), depth=0)
        for (_, tail), edges in self.waiting.items():
            for head, (line, data) in edges.items():
                self.add(line, tail, [head], data)

    def statements(self, pages: Pages, defaults: Defaults, depth: int) -> None:
        """Read from "{" to "}", and add every node that is mentioned to `pages`."""
        tokens = self.tokens
        if depth > MAX_DEPTH:
            raise self.network.file.error(tokens.line, TOO_DEEP)
        tokens.expect("{")
        while not tokens.takes("}"):
            if tokens.takes("edge"):
                defaults.update(self.attributes())
            elif tokens.takes("node") or tokens.takes("graph"):
                self.attributes()
            elif not tokens.takes(";"):
                self.statement(pages, defaults, depth)

    def statement(self, pages: Pages, defaults: Defaults, depth: int) -> None:
        """Nodes, a subgraph, a chain of edges, or a setting such as rankdir=LR."""
        line, is_subgraph = self.tokens.line, self.at_subgraph()
        ends = [self.end(pages, defaults, depth)]
        while self.tokens.kind == "arrow":
            self.tokens.take()
            ends.append(self.end(pages, defaults, depth))
        own = self.attributes()
        if len(ends) == 1 and not is_subgraph and own.get("label", r"\N") != r"\N":
            for page in ends[0]:
                self.network.page(line, page, own["label"].replace("\\\\", "\\"))
        for tails, heads in pairwise(ends):
            self.mentions += len(tails) * len(heads)
            self.network.draft.check_size(line, links=self.mentions)
            data = {**defaults, **own}
            for tail in tails:
                if self.strict or "key" in own:
                    self.add_or_change(tail, heads, (line, data), own)
                else:
                    self.add(line, tail, heads, data)

    def add(self, line: int, tail: str, heads: Collection[str], data: Attributes) -> None:
        way = data.get("dir") or ("forward" if self.directed else "none")
        if way == "back":
            for head in heads:
                self.network.link(line, data, False, head, tail)
        else:
            self.network.link(line, data, way in ("both", "none"), tail, *heads)

    def add_or_change(
        self, tail: str, heads: Collection[str], new: tuple[int, Attributes], own: Attributes
    ) -> None:
        """An edge that is repeated in a strict graph, or with the same key, is the same edge."""
        key = "" if self.strict else own["key"]
        for head in heads:
            is_turned = not self.directed and tail in self.waiting.get((key, head), ())
            start, end = (head, tail) if is_turned else (tail, head)
            edges = self.waiting.setdefault((key, start), {})
            edges[end] = (edges[end][0], edges[end][1] | own) if end in edges else new

    def at_subgraph(self) -> bool:
        return self.tokens.text.lower() in ("{", "subgraph")

    def end(self, pages: Pages, defaults: Defaults, depth: int) -> Collection[str]:
        """The nodes at one end of an edge."""
        tokens = self.tokens
        if self.at_subgraph():
            inner: tuple[Pages, Defaults] = {}, defaults.new_child()
            # A named subgraph can be opened again later.
            if tokens.takes("subgraph") and tokens.text != "{":
                inner = self.subgraphs.setdefault((id(pages), self.name()), inner)
            self.statements(*inner, depth + 1)
            pages.update(inner[0])
            return inner[0]
        found: list[str] = []
        while not found or tokens.takes(","):
            line, page = tokens.line, self.name()
            if tokens.takes("="):
                self.name()
                return found
            while tokens.takes(":"):  # a port, where the edge meets the node
                self.name()
            self.network.page(line, page)
            pages[page] = None
            found.append(page)
        return found

    def attributes(self) -> Attributes:
        found = {}
        while self.tokens.takes("["):
            while not self.tokens.takes("]"):
                name = self.name()
                found[name] = self.name() if self.tokens.takes("=") else "true"
                if not self.tokens.takes(","):
                    self.tokens.takes(";")
        return found

    def name(self) -> str:
        """A word, a number, strings joined by "+", or HTML between angle brackets."""
        tokens = self.tokens
        if tokens.kind == "name":
            return tokens.take()
        if tokens.text == "<":
            return self.html()
        parts: list[str] = []
        while not parts or tokens.takes("+"):
            if tokens.kind != "string":
                raise tokens.unexpected("a name")
            parts.append(tokens.take()[1:-1].replace("\\\n", "").replace('\\"', '"'))
        return "".join(parts)

    def html(self) -> str:
        tokens, depth = self.tokens, 1
        for angle in _ANGLES.finditer(tokens.source, tokens.place):
            depth += 1 if angle[0] == "<" else -1
            if not depth:
                tokens.text, tokens.place = tokens.source[tokens.place : angle.start()], angle.end()
                return tokens.take()
        raise self.network.damaged(tokens.line, "a '<' is never closed")
