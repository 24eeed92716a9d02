"""GML (Himsolt 1997). A file is a list of keys and values, and a value may be a list in brackets.

    graph [ directed 1  node [ id 1 label "a" ]  edge [ source 1 target 2 weight 0.5 ] ]

A graph is undirected unless it says otherwise. Labels name the pages, if each node has its own.
Gephi adds `directed` to the edges of a mixed graph, and writes an id with spaces without quotes.
"""

import html
import re
from collections.abc import Iterator

from ...errors import quote
from ..rows.text import whole_text
from .network import MAX_DEPTH, TOO_DEEP, Network
from .tokens import Tokens

_TOKEN = re.compile(r'(?P<skip>\s+|#.*)|(?P<string>"[^"]*")|(?P<mark>[][])|(?P<word>[^][\s"]+)')
_ENTITY = re.compile(r"&(#[0-9]{1,7}|#x[0-9a-fA-F]{1,6}|\w{1,32});")
_GEPHI = re.compile(r'^\s*Creator "Gephi" *$', re.M)
_BARE_ID = re.compile(
    r'^([ \t]*(?:id|source|target) )(?!.* (?:target|label) )([^"\n]*[^]["\s]) *$', re.M
)


def read_gml(network: Network) -> None:
    """Add the pages and links."""
    text = whole_text(network.file.blocks)
    if _GEPHI.search(text[:1000]):
        text = _BARE_ID.sub(r'\1"\2"', text)
    tokens = Tokens(network, _TOKEN, text)
    while tokens.kind != "end":
        if _key(tokens) == "graph" and tokens.takes("["):
            network.begin(tokens.line)
            _read_graph(network, tokens)
        else:
            _value(tokens, depth=1)


def _read_graph(network: Network, tokens: Tokens) -> None:
    edges = []  # we add them at the end, since "directed" and the nodes may follow them
    directed, labelled = False, True
    pages = network.draft.index
    for key in _keys(tokens):
        line = tokens.line
        if key in ("node", "edge") and tokens.takes("["):
            data = {name: _value(tokens, depth=3) for name in _keys(tokens)}
            for name in ("id",) if key == "node" else ("source", "target"):
                if name not in data:
                    raise network.damaged(line, f"this {key} has no {name}")
            if key == "edge":
                edges.append((line, data))
                network.draft.check_size(line, links=len(edges))
            elif data["id"] in pages:
                raise network.damaged(line, f"two nodes have the id {quote(data['id'])}")
            else:
                network.page(line, data["id"], data.get("label") or data.get("name"))
                labelled = labelled and "label" in data
        elif (value := _value(tokens, depth=2)) and key == "directed":
            directed = value != "0"
    for line, data in edges:
        for end in (data["source"], data["target"]):
            if end not in pages:
                raise network.damaged(line, f"no node has the id {quote(end)}")
        both_ways = {"0": True, "1": False}.get(data.get("directed", ""), not directed)
        network.link(line, data, both_ways, data["source"], data["target"])
    if labelled:
        network.name_pages_by_labels()


def _keys(tokens: Tokens) -> Iterator[str]:
    """The keys of a list, up to its "]". The caller takes the value of each."""
    while not tokens.takes("]"):
        yield _key(tokens)


def _key(tokens: Tokens) -> str:
    if tokens.kind != "word":
        raise tokens.unexpected("a key or ']'")
    return tokens.take().lower()


def _value(tokens: Tokens, depth: int) -> str:
    """A number or a string, as text. An inner list is passed over."""
    if tokens.kind == "word":
        return tokens.take()
    if tokens.kind == "string":
        text = tokens.take()[1:-1]
        if "\n" in text:  # a long string may be wrapped
            text = " ".join(filter(None, map(str.strip, text.split("\n"))))
        return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text)
    if not tokens.takes("["):
        raise tokens.unexpected("a value")
    if depth > MAX_DEPTH:
        raise tokens.network.file.error(tokens.line, TOO_DEEP)
    for _ in _keys(tokens):
        _value(tokens, depth + 1)
    return ""
