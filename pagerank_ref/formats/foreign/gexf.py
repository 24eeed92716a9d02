"""GEXF, Gephi's format (GEXF 1.2 and 1.3 primers).

An edge has its own `weight`, and <attvalue>s for the attributes that the file declares. It is
undirected unless it, or the graph, says otherwise. In a dynamic graph a value changes with time.
"""

from ...errors import counted
from .network import Network
from .xml_events import events, required

_NOT_DATA = ("type", "start", "end", "startopen", "endopen", "timestamp")


def read_gexf(network: Network) -> None:
    """Add the pages and links."""
    titles: dict[str, str] = {}  # the title of each edge attribute, by its id
    defaults: dict[str, str] = {}
    values: dict[str, list[str]] = {}  # the attribute values of the edge being read
    usual = "undirected"
    of_edges = False
    title = ""
    changing = []  # the lines of the edges whose weight changes with time
    for event in events(network):
        name, attributes = event.name, event.attributes
        if event.start and name == "graph":
            network.begin(event.line)
            usual = attributes.get("defaultedgetype", usual)
        elif event.start and name == "attributes":
            of_edges = attributes.get("class") == "edge"
        elif event.start and name == "attribute" and of_edges:
            title = attributes.get("title", attributes.get("id", "")).lower()
            titles[attributes.get("id", "")] = title
        elif not event.start and name == "default" and of_edges:
            defaults[title] = event.text
        elif event.start and name == "node":
            network.page(event.line, required(network, event, "id"), attributes.get("label"))
        elif event.start and name == "edge":
            values = {}
        elif event.start and name == "attvalue":
            own = attributes.get("for", attributes.get("id", ""))
            values.setdefault(titles.get(own, own), []).append(attributes.get("value", ""))
        elif name == "edge":
            data = defaults | {key: a for key, a in attributes.items() if key not in _NOT_DATA}
            data |= {key: texts[-1] for key, texts in values.items()}
            if len(set(values.get(network.weight, ()))) > 1:
                changing.append(event.line)
            ends = required(network, event, "source"), required(network, event, "target")
            way = attributes.get("type", usual).lower()
            network.link(event.line, data, way != "directed", *ends)
    if changing:
        links = counted(len(changing), "link")
        network.file.notice(changing[0], f"the weight changes with time on {links}; took the last")
