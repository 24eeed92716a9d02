"""GraphML, GEXF, GML, Pajek, DOT and node-link JSON, through NetworkX (and pydot for DOT).

The parsing is theirs. Where one of their readers would drop or misread part of a file in silence,
as NetworkX 3.6 does in the places marked below, we hand it the file in a form that it reads whole.
"""

import io
import json
import re
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from importlib import import_module
from typing import Any
from xml.etree import ElementTree

from ...errors import InputError, counted, first_few, quote
from ...model.values import parse_number, weight_fault
from ..rows.text import whole_text
from .draft import Draft

INSTALL = 'python -m pip install "pagerank-ref[formats]" or, in the checkout, ".[formats]"'

Graphs = Iterator[Any]  # NetworkX graphs, whose links together are the file's


def read_foreign(name: str, draft: Draft) -> None:
    """Add the pages and links of a file in the format with this name."""
    try:
        nx, *_ = map(import_module, ["networkx", "pydot"] if name == "dot" else ["networkx"])
    except ImportError as error:
        raise draft.file.error(None, f"{name} files need {error.name}; run: {INSTALL}") from None
    text = whole_text(draft.table.blocks())
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of ports, colours and types, none of which we use
            graphs = list(_READERS[name](nx, text, draft))
    except (InputError, MemoryError):
        raise
    except Exception as error:
        cause = " ".join(f"{error}".split())[:200]
        raise draft.file.error(
            None,
            f"cannot be read as {name} ({type(error).__name__}: {cause}); correct it, or export it "
            "again",
        ) from None
    _add(draft, graphs)


def _add(draft: Draft, graphs: list[Any]) -> None:
    nodes = {node: data for graph in graphs for node, data in graph.nodes(data=True)}
    if len(set(map(str, nodes))) < len(nodes):
        raise draft.file.error(None, 'two ids differ only in type, as 1 and "1" do; make them one')
    draft.add_nodes(map(str, nodes))
    for node, data in nodes.items():
        if (name := data.get("label") or data.get("name") or node) != node:
            draft.names[str(node)] = str(name)
    unused: Counter[str] = Counter()
    for graph in graphs:
        draft.check_size(0, links=graph.number_of_edges())
        for source, target, own in graph.edges(data=True):
            data = {
                str(k).lower(): v for k, v in (graph.graph.get("edge_default", {}) | own).items()
            }
            text = str(data.pop("weight", ""))
            weight = parse_number(text) if text else None
            if text and (fault := weight_fault(text if weight is None else weight)):
                raise draft.file.error(None, f"link {quote(source)} -> {quote(target)}: {fault}")
            unused.update(k for k, v in data.items() if k != "id" and parse_number(str(v)))
            draft.add(str(source), str(target), weight)
            if not graph.is_directed() and source != target:
                draft.add(str(target), str(source), weight)
    if any(not graph.is_directed() and graph.edges for graph in graphs):
        draft.file.notice(None, "read each undirected link as going both ways")
    if unused:
        names = first_few(list(map(quote, unused)), 8)
        draft.file.notice(None, f"ignored the links' {names}; only 'weight' is read")


def _xml(read: Callable[[Any], Any], text: str, draft: Draft, default: str, own: str) -> Graphs:
    """The directed links, and then the undirected ones: NetworkX refuses a file with both."""
    if "<!ENTITY" in text:
        raise draft.file.error(None, "it defines XML entities, which can expand without limit")
    for kind in ("directed", "undirected"):
        root = ElementTree.fromstring(text.lstrip())
        tags = Counter(element.tag.rpartition("}")[2] for element in root.iter())
        draft.check_size(0, tags["node"], tags["edge"])
        if not (graphs := root.findall("{*}graph")):
            raise ValueError("there is no <graph> element")
        if len(graphs) > 1:
            raise draft.file.error(None, f"it holds {len(graphs)} graphs; keep one in each file")
        [graph] = graphs
        for inner in graph.findall(".//{*}graph"):  # NetworkX skips most nested graphs
            graph.extend(child for child in inner if not child.tag.endswith("data"))
            inner.clear()
        usual = graph.get(default, "directed" if own == "directed" else "undirected")
        graph.set(default, kind)
        for parent in (graph, *graph.findall("{*}edges")):
            edges = parent.findall("{*}edge")
            kinds = {edge: edge.attrib.pop(own, usual) for edge in edges}
            for edge in edges:
                edge.attrib.pop("id", None)  # links with one id would be merged
            parent[:] = [
                child
                for child in parent
                if child not in kinds
                or (kinds[child] in ("directed", "true")) == (kind == "directed")
            ]
        yield read(io.BytesIO(ElementTree.tostring(root)))


def _graphml(nx: Any, text: str, draft: Draft) -> Graphs:
    text = text.replace("<graphml>", '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">', 1)
    return _xml(nx.read_graphml, text, draft, "edgedefault", "directed")


def _gexf(nx: Any, text: str, draft: Draft) -> Graphs:
    return _xml(nx.read_gexf, text, draft, "defaultedgetype", "type")


def _gml(nx: Any, text: str, draft: Draft) -> Graphs:
    """Pages go by their labels, if each has its own, and otherwise by their ids."""
    if not re.search(r"\bmultigraph\s+1\b", text):  # or else a repeated link is an error
        text = re.sub(r"\bgraph\s*\[", r"\g<0> multigraph 1 ", text, count=1)
    graph = nx.parse_gml(text, label="id")
    labels = dict(graph.nodes(data="label"))
    unique = None not in labels.values() and len(set(labels.values())) == len(labels)
    yield nx.relabel_nodes(graph, labels) if unique else graph


def _pajek(nx: Any, text: str, draft: Draft) -> Graphs:
    """Section by section, with every vertex listed: NetworkX takes all links for one section."""
    lines = [line.strip() for line in text.split("\n") if line.strip()[:1] not in ("", "%")]
    parts = re.split(r"(?m)^\*(\w+)(.*)\n?", "\n".join(lines))[1:]
    sections = [(k.lower(), rest, body.splitlines()) for k, rest, body in zip(*[iter(parts)] * 3)]
    [(size, listed)] = [(rest, rows) for kind, rest, rows in sections if kind == "vertices"]
    draft.declare(0, n := int(size.split()[0]))
    named = [row for row in listed if len(row.split()) > 1]
    vertices = nx.parse_pajek([f"*vertices {len(named)}", *named]).nodes(data="id")
    labels = {number: label for label, number in vertices}
    if len(labels) < len(named):  # two share a label, so the labels cannot be the pages
        labels = {}
        draft.file.notice(None, "some vertices share a label, so the pages go by their numbers")
    labels = {str(k): labels.get(str(k), str(k)) for k in range(1, n + 1)}
    yield nx.empty_graph(labels.values(), nx.DiGraph)
    for kind, _, rows in sections:
        if kind == "matrix":
            cells = (
                (i, j, a) for i, row in enumerate(rows, 1) for j, a in enumerate(row.split(), 1)
            )
            kind, rows = "arcs", [f"{i} {j} {a}" for i, j, a in cells if float(a)]
        elif kind in ("arcslist", "edgeslist"):
            pairs = ((first, other) for first, *rest in map(str.split, rows) for other in rest)
            kind, rows = kind.removesuffix("list"), list(map(" ".join, pairs))
        if kind in ("arcs", "edges"):
            graph = nx.parse_pajek(["*vertices 0", f"*{kind}", *rows])
            if graph.number_of_edges() < len(rows) or not set(graph) <= labels.keys():
                raise ValueError(f"a link under *{kind} does not join two of the {n} vertices")
            yield nx.relabel_nodes(graph, labels)
        elif kind not in ("network", "vertices"):
            draft.file.notice(None, f"ignored the section *{kind}")


def _dot(nx: Any, text: str, draft: Draft) -> Graphs:
    """From pydot directly: NetworkX's `from_pydot` skips subgraphs, defaults and `dir`."""
    with redirect_stdout(io.StringIO()) as complaint:  # where pydot reports a syntax error
        found = import_module("pydot").graph_from_dot_data(text)
    if not found or len(found) > 1:
        raise ValueError(complaint.getvalue().strip().split("\n")[-1] or "expected one graph")
    directed, undirected = (
        (nx.DiGraph(), nx.Graph())
        if found[0].get_strict()
        else (nx.MultiDiGraph(), nx.MultiGraph())
    )
    usual, total = "forward" if found[0].get_type() == "digraph" else "none", 0

    def plain(attributes: Any) -> dict[str, str]:
        return {name: _dot_id(value or "") for name, value in attributes.items()}

    def pages(item: Any, defaults: dict[str, str]) -> list[str]:
        """Add a node or subgraph with its links, and return the pages in it."""
        nonlocal total
        if isinstance(item, str):
            directed.add_node(page := _dot_id(item, port=True))
            return [page]
        inside, kinds = [], ("nodes", "edges", "subgraphs")
        statements = [s for kind in kinds for group in item[kind].values() for s in group]
        for s in sorted(statements, key=lambda s: s["sequence"]):
            if s["type"] == "edge":
                sources, targets = (pages(end, defaults) for end in s["points"])
                draft.check_size(0, links=(total := total + len(sources) * len(targets)))
                data = defaults | plain(s["attributes"])
                way = data.pop("dir", usual)
                ends = (targets, sources) if way == "back" else (sources, targets)
                graph = undirected if way in ("both", "none") else directed
                graph.add_edges_from((a, b, data) for a in ends[0] for b in ends[1])
                inside += sources + targets
            elif s["type"] != "node":
                inside += pages(s, defaults)
            elif s["name"] == "edge":
                defaults = defaults | plain(s["attributes"])
            elif s["name"] not in ("node", "graph"):
                inside += pages(s["name"], defaults)
                directed.add_node(inside[-1], label=plain(s["attributes"]).get("label"))
        return list(dict.fromkeys(inside))

    pages(found[0].obj_dict, {})
    yield from (undirected, directed)


def _dot_id(text: str, port: bool = False) -> str:
    """A name without its quotes and, if it is a node's, without the port after a colon."""
    if quoted := re.match(r'"((?:[^"\\]|\\.)*)"', text, re.S):
        return quoted[1].replace('\\"', '"')
    return text.partition(":")[0] if port else text


def _node_link(nx: Any, text: str, draft: Draft) -> Graphs:
    data = json.loads(text)
    lists = [name for name in ("edges", "links") if name in data]
    if "nodes" not in data or len(lists) != 1:
        raise ValueError('expected "nodes", and either "edges" or "links"')
    draft.check_size(0, len(data["nodes"]), len(data[lists[0]]))
    if "directed" not in data:
        draft.file.notice(None, 'it has no "directed", so links go one way (see --undirected)')
    by_name = all(isinstance(link["source"], str) for link in data[lists[0]])
    key = "name" if by_name and not any("id" in node for node in data["nodes"]) else "id"
    data = {"directed": True} | data | {"multigraph": True}
    graph = nx.node_link_graph(data, edges=lists[0], name=key)
    if (extra := len(graph) - len(data["nodes"])) > 0:
        raise ValueError(f"the links name {counted(extra, 'page')} that the nodes do not list")
    yield graph


_READERS: dict[str, Callable[[Any, str, Draft], Graphs]] = {
    "graphml": _graphml,
    "gexf": _gexf,
    "gml": _gml,
    "pajek": _pajek,
    "dot": _dot,
    "node-link": _node_link,
}
