"""Node-link JSON, as D3, NetworkX, rustworkx and Graphology write it.

    {"nodes": [{"id": "a"}, {"id": "b"}], "links": [{"source": "a", "target": "b"}]}

The links are a table, whose header is their keys. A link gives the ids of two nodes, or their
positions in the list, from 0.
"""

import json
from typing import Any

from ...errors import counted, quote
from ..rows.heading import column_among, find_column
from ..rows.text import whole_text
from ..tables.columns import CHOOSE, WEIGHTS, named_ends
from .network import TOO_DEEP, Network

Item = dict[str, Any]  # a node or a link

_WRAPPERS = ("data", "attributes", "properties")


def read_node_link(network: Network) -> None:
    """Add the pages and links."""
    data = _parsed(network)
    lists = [data[name] for name in ("edges", "links") if isinstance(data, dict) and name in data]
    if len(lists) != 1 or not (_is_objects(lists[0]) and _is_objects(data.get("nodes"))):
        cause = 'expected a list of "nodes", and one of "edges" or "links"'
        raise network.file.error(None, f"{cause}; export the graph as node-link JSON, or as CSV")
    network.begin(0)
    nodes, links = list(map(_flat, data["nodes"])), list(map(_flat, lists[0]))
    kind = data["options"].get("type") if isinstance(data.get("options"), dict) else None
    if "directed" not in data and not kind:
        network.file.notice(None, 'it has no "directed", so links go one way (see --undirected)')
    directed = data.get("directed", kind != "undirected")
    keys = _keys_of_ends(network, links) if links else []
    links = [link for link in links if None not in map(link.get, keys)]
    if skipped := len(lists[0]) - len(links):
        network.file.notice(None, f"ignored {counted(skipped, 'link')} with no source or no target")
    for link in links:  # D3 puts the nodes in place of their ids
        link |= {k: link[k].get("id", link[k].get("index")) for k in keys if type(link[k]) is dict}
    page = _add_pages(network, nodes, [link[key] for link in links for key in keys])
    for link in links:
        attributes = _attributes(link, keys)
        both_ways = not directed or link.get("undirected") is True
        both_ways = both_ways or str(link.get("type", link.get("Type"))).lower() == "undirected"
        network.link(0, attributes, both_ways, *(page[_text(link[key])] for key in keys))


def _flat(item: Item) -> Item:
    """The item, with the entries of its "data", "attributes" and "properties" copied to the top."""
    for inner in map(item.get, _WRAPPERS):
        if isinstance(inner, dict):
            item = item | inner | item  # its own keys come first, and win
    return item


def _attributes(link: Item, ends: list[str]) -> dict[str, str]:
    """The link's other values. One that is inside "meta", say, is called "meta.weight"."""
    values = {key: value for key, value in link.items() if key not in ends}
    for outer, inner in list(values.items()):
        if isinstance(inner, dict) and outer not in _WRAPPERS:
            values |= {f"{outer}.{key}": value for key, value in inner.items()}
    return {key: _text(value) for key, value in values.items() if value is not None}


def _keys_of_ends(network: Network, links: list[Item]) -> list[str]:
    """The keys of the source and the target. The weight's key is left in `network`."""
    draft, file = network.draft, network.file
    header = list({key: None for link in links for key in link})
    chosen = [column_among(file, header, name) for name in draft.columns]
    if not chosen and (pairs := named_ends(header)):
        chosen, weight = list(pairs[0]), find_column(header, WEIGHTS)
        # Beside "source" and "target", the weight is "weight", as in NetworkX.
        if weight is not None and not draft.weight and header[chosen[0]] != "source":
            chosen.append(weight)
    if not chosen or max(chosen) >= len(header):
        raise file.error(None, f"the links have the keys {quote(header)}; {CHOOSE}")
    keys = [header[k] for k in chosen]
    network.weight = keys.pop().lower() if keys[2:] else network.weight
    return keys


def _add_pages(network: Network, nodes: list[Item], ends: list[Any]) -> dict[str, str]:
    """Add the nodes, and give the page that each end of a link stands for."""

    def column(key: str) -> list[Any]:
        return [node.get(key, position) for position, node in enumerate(nodes)]

    named = dict.fromkeys(map(_text, ends))
    are_positions = all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    present = {key: None for node in nodes for key in node}
    keys = [key for key in ("id", "key") if key in present]
    if not (ends and are_positions):
        keys += [key for key in ("name", *(present if ends else ())) if key in present]
    fitting = (key for key in keys if named.keys() <= set(map(_text, column(key))))
    key = next(fitting, "")
    ids = column(key or ("key" if "key" in present and "id" not in present else "id"))
    pages = list(map(_text, ids))
    if len(set(pages)) < len({(page, type(own)) for page, own in zip(pages, ids)}):
        raise network.damaged(None, 'two ids differ only in type, as 1 and "1" do')
    for page, node in zip(pages, nodes):
        labels = (node.get(title) for title in ("label", "name"))
        network.page(0, page, next((_text(a) for a in labels if a not in (None, "")), None))
    by_id = {page: page for page in pages}
    if are_positions and any(pages[end] != str(end) for end in ends):
        if not key:
            network.file.notice(None, "read the links' numbers as positions in the list of nodes")
            return {str(position): page for position, page in enumerate(pages)}
        remedy = f'if they are positions, as in NetworkX 1, rename "{key}" to "label" in the nodes'
        network.file.notice(None, f"read the links' numbers as ids; {remedy}")
    for end in named:
        if end not in by_id:
            raise network.damaged(None, f"a link names {quote(end)}, which is not a node")
    return by_id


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
    """The value as text. A list is shown as a tuple, because NetworkX writes tuples as lists."""
    return str(tuple(value) if isinstance(value, list) else value)
