"""Node-link JSON, as D3 and NetworkX write it.

    {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}

If the nodes have no "id", a link gives their names, or their places in the list from 0.
"""

import json
from typing import Any

from ...errors import quote
from ..rows.text import whole_text
from .network import TOO_DEEP, Network


def read_node_link(network: Network) -> None:
    """Add the pages and links."""
    data = _parsed(network)
    lists = [data[name] for name in ("edges", "links") if isinstance(data, dict) and name in data]
    if len(lists) != 1 or not (_is_objects(lists[0]) and _is_objects(data.get("nodes"))):
        cause = 'expected a list of "nodes", and one of "edges" or "links"'
        raise network.file.error(None, f"{cause}; export the graph as node-link JSON, or as CSV")
    network.begin(0)
    nodes, [links] = data["nodes"], lists
    if "directed" not in data:
        network.file.notice(None, 'it has no "directed", so links go one way (see --undirected)')
    by_name = all(isinstance(link.get("source"), str) for link in links)
    key = "name" if by_name and not any("id" in node for node in nodes) else "id"
    ids: dict[str, Any] = {}
    for place, node in enumerate(nodes):
        page = node.get(key, place)
        if ids.setdefault(_text(page), page) != page:
            raise network.damaged(None, 'two ids differ only in type, as 1 and "1" do')
        network.page(0, _text(page), _text(node.get("label") or node.get("name") or ""))
    for link in links:
        ends = _text(link.get("source")), _text(link.get("target"))
        for end in ends:
            if end not in ids:
                raise network.damaged(None, f"a link names {quote(end)}, which is not a node")
        attributes = {name: _text(value) for name, value in link.items() if value is not None}
        network.link(0, *ends, attributes, both_ways=not data.get("directed", True))


def _parsed(network: Network) -> Any:
    """The JSON. Its links and nodes are counted against the limits as the parser finds them."""
    links = nodes = 0

    def count(found: dict[str, Any]) -> dict[str, Any]:
        nonlocal links, nodes
        if "source" in found and "target" in found:
            links += 1
        elif "id" in found:
            nodes += 1
        network.draft.check_size(0, nodes, links)
        return found

    text = whole_text(network.file.blocks)
    try:  # a decimal stays text, so that no digit of a weight is lost
        return json.loads(text, object_hook=count, parse_float=str, parse_int=_integer)
    except json.JSONDecodeError as error:
        raise network.damaged(error.lineno, f"this is not JSON ({error.msg})") from None
    except RecursionError:
        raise network.file.error(None, TOO_DEEP) from None


def _integer(text: str) -> int | str:
    return int(text) if len(text) < 1000 else text


def _is_objects(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) for item in value)


def _text(value: Any) -> str:
    """NetworkX writes a tuple as a list."""
    return str(tuple(value) if isinstance(value, list) else value)
