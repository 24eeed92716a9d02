"""GraphML (Brandes, Eiglsperger and Lerner, GraphML Primer).

A <key> declares an attribute, perhaps with a default, and a <data> gives its value for one node or
edge. A node may hold a whole graph, whose `edgedefault` holds for the edges inside it.
"""

from .network import Network
from .xml_events import Event, events, required


def read_graphml(network: Network) -> None:
    """Add the pages and links."""
    # We store each key's name twice, as rustworkx may give a node key and an edge key the same id.
    names: dict[str, str] = {}  # by id
    own_names: dict[tuple[str, str], str] = {}  # by the key's "for" attribute and its id
    defaults: dict[str, dict[str, str]] = {"graph": {}, "node": {}, "edge": {}}
    inside: list[tuple[Event, dict[str, str]]] = []  # the open graphs, nodes and edges, with data
    key: dict[str, str] = {}
    in_data = 0
    for event in events(network):
        name, attributes = event.name, event.attributes
        if name == "data":
            in_data += 1 if event.start else -1
            if inside and not in_data:
                own = required(network, event, "key")
                owner, data = inside[-1]
                data[own_names.get((owner.name, own)) or names.get(own, own)] = event.text
        elif in_data:  # elements that another tool added; yEd keeps its labels in these
            if name == "NodeLabel" and not event.start and inside:
                inside[-1][1].setdefault("label", event.text.strip())
        elif name == "key" and event.start:
            key, own = attributes, attributes.get("id", "")
            names[own] = own_names[key.get("for", "all"), own] = key.get("attr.name", own)
        elif name == "default" and key and not event.start:
            for kind, values in defaults.items():
                if key.get("for", "all") in (kind, "all"):
                    values[names[key.get("id", "")]] = event.text
        elif name == "hyperedge":
            raise network.file.error(event.line, "a hyperedge is not a link; export plain edges")
        elif name in defaults and event.start:
            if name == "graph" and not inside:
                network.begin(event.line)
            inside.append((event, dict(defaults[name])))
        elif name in defaults:
            _add(network, *inside.pop(), [outer for outer, _ in inside if outer.name == "graph"])


def _add(network: Network, event: Event, data: dict[str, str], graphs: list[Event]) -> None:
    if event.name == "node":
        label = data.get("label") or data.get("Label") or data.get("name")
        network.page(event.line, required(network, event, "id"), label)
    elif event.name == "edge":
        declared = [
            graph.attributes["edgedefault"] for graph in graphs if "edgedefault" in graph.attributes
        ]
        way = event.attributes.get("directed", declared[-1] if declared else "directed")
        ends = required(network, event, "source"), required(network, event, "target")
        network.link(event.line, data, way.strip().lower() in ("undirected", "false", "0"), *ends)
