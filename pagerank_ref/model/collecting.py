"""Links from whatever the library is given: pairs, mappings, arrays, matrices, NetworkX graphs.

We recognise other libraries' objects by their attributes or type names, and import none of them.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence, Set
from typing import Any

from ..errors import InputError, counted, quote
from .links import Collector, LinkList, Node, node_order
from .values import as_number, weight_fault

FROM_MATRIX = "for an adjacency matrix, use Graph.from_matrix"


def is_networkx(data: object) -> bool:
    """Whether this behaves like a NetworkX graph."""
    return all(hasattr(data, name) for name in ("nodes", "edges", "is_directed", "is_multigraph"))


def collect(data: Any) -> LinkList:
    """The links in an iterable of links, a mapping from node to successors, or a NetworkX graph."""
    collector = Collector()
    undirected = False
    if isinstance(data, str | bytes) or not isinstance(data, Iterable):
        raise InputError(
            f"{quote(data)} is not a graph; give links such as [(1, 2), (2, 3)], "
            "or read a file with read_graph(path)"
        )
    if hasattr(data, "nnz") or hasattr(data, "columns"):
        raise InputError(f"a matrix or data frame is not links; give its pairs or, {FROM_MATRIX}")
    source: Any = data
    if is_networkx(source):
        collector.add_nodes(source.nodes)
        data, undirected = source.edges(data="weight", default=1), not source.is_directed()
    elif type(source).__module__.startswith("networkx.") and "Edge" in type(source).__name__:
        undirected = not type(source).__name__.startswith(("In", "Out"))
        data = _links_of_view(source)
    elif (isinstance(source, Mapping) and not isinstance(source, Set)) or _is_series(source):
        collector.add_nodes(source.keys())
        data = _links_of_mapping(source)
    for link in _plain(data):
        _add_checked(collector, link)
    links = collector.finish()
    require_no_missing(links.nodes)
    if not is_networkx(source):  # such a graph has an order of its own
        links = links.over(node_order(links.nodes))
    return links.both_ways() if undirected else links


def _is_series(data: Any) -> bool:
    """Whether this is a pandas Series from node to successors. A Series of tuples holds links."""
    return hasattr(data, "iloc") and not all(isinstance(item, tuple) for item in data)


def _plain(data: Any) -> Any:
    """An array as lists of Python's own numbers; anything else as it is."""
    return data.tolist() if hasattr(data, "tolist") else data


def _links_of_view(view: Any) -> Iterable[tuple[Any, ...]]:
    """The links in NetworkX's `G.edges`. We drop a multigraph's keys, as they are not weights."""
    if "Multi" in type(view).__name__ and callable(view):
        view = view(data=True)
    for source, target, *rest in view:
        if getattr(view, "keys", None) is True:
            rest = rest[1:]
        yield source, target, *(weight for weight in rest if weight is not None)


def _links_of_mapping(successors: Mapping[Any, Any]) -> Iterable[tuple[Any, ...]]:
    for source, targets in successors.items():
        if isinstance(targets, Mapping):
            for target, data in targets.items():
                if _is_mapping(data) and data and all(map(_is_mapping, data.values())):
                    # A multigraph has the attributes of each parallel link under its key.
                    yield from ((source, target, attributes) for attributes in data.values())
                else:
                    yield source, target, data
        elif isinstance(targets, Iterable) and not isinstance(targets, str | bytes):
            for target in _plain(targets):
                if _is_weighted_pair(target, successors):
                    raise InputError(
                        f"is the successor {quote(target)} a node, or a node and a weight? Give "
                        "weights as {source: {target: weight}}, or list this node as a key"
                    )
                yield source, target
        else:
            raise InputError(
                f"the successors of {quote(source)} are {quote(targets)}; "
                "give a list of nodes, or a mapping from node to weight"
            )


def _is_mapping(value: object) -> bool:
    return isinstance(value, Mapping)


def _is_weighted_pair(target: Any, nodes: Mapping[Any, Any]) -> bool:
    if not (isinstance(target, tuple) and len(target) == 2 and isinstance(target[0], int | str)):
        return False
    return as_number(target[1]) is not None and target not in nodes and target[0] in nodes


def _add_checked(collector: Collector, link: Any) -> None:
    ordered = isinstance(link, Iterable) and not isinstance(link, str | bytes | Mapping | Set)
    parts = tuple(link) if ordered else ()
    if len(parts) in (3, 4) and _is_mapping(parts[-1]):  # NetworkX's attributes, after any key
        parts = parts[0], parts[1], parts[-1].get("weight", 1)
    if len(parts) not in (2, 3):
        raise InputError(
            f"{quote(link)} is not a link; write (source, target) or (source, target, weight) or, "
            + FROM_MATRIX
        )
    source, target, *weight = parts
    if weight and (fault := weight_fault(weight[0])):
        raise InputError(f"link {quote(source)} -> {quote(target)}: {fault}")
    try:
        collector.add(source, target, as_number(weight[0]) if weight else None)
    except TypeError:
        raise InputError(
            f"the link {quote(link)} has a node that is not hashable; use a number, string or tuple"
        ) from None


def require_no_missing(nodes: Iterable[Any]) -> None:
    """NaN, and pandas' NA and NaT, stand for a missing value. None of them equals itself."""
    for node in nodes:
        if type(node).__name__ == "NAType" or (not isinstance(node, int | str) and node != node):
            raise InputError(f"a node is {quote(node)}, a missing value; drop or fill in its links")


def doubt_about(data: Any) -> str | None:
    """A warning, if these links were probably meant as something else."""
    if _could_be_matrix(data):
        return f"read each row as a link, not as a matrix; {FROM_MATRIX}"
    if _could_be_keys(data):
        return (
            "read the third entries as weights, so the links with 0 are dropped; if they are the "
            "keys of a multigraph, give the multigraph itself"
        )
    return None


def _could_be_keys(data: Any) -> bool:
    """Whether the third entries count 0, 1, 2, ... for each pair of nodes."""
    if not isinstance(data, list | tuple | Set) or type(data).__module__.startswith("networkx."):
        return False
    keys = defaultdict(list)
    for link in data:
        if not (isinstance(link, tuple) and len(link) == 3 and type(link[2]) is int):
            return False
        keys[link[:2]].append(link[2])
    return bool(keys) and all(sorted(found) == list(range(len(found))) for found in keys.values())


def _could_be_matrix(data: Any) -> bool:
    """Whether these links look like a 2 × 2 or 3 × 3 matrix, by at least two of three tests."""
    if not (isinstance(data, list | tuple) or hasattr(data, "shape")) or len(data) not in (2, 3):
        return False
    rows = _plain(data)
    if not all(hasattr(row, "__len__") and len(row) == len(rows) for row in rows):
        return False
    numbers: list[Any] = [as_number(value) for row in rows for value in row]
    if None in numbers:
        return False
    signs = [len(rows) == 3, not isinstance(rows[0], tuple), max(numbers) <= 1]
    return signs.count(True) > 1


def collect_matrix(matrix: Any, nodes: Iterable[Node] | None) -> LinkList:
    """The links of a square matrix: entry (i, j) is the weight of the link from i to j."""
    if hasattr(matrix, "columns"):  # a data frame, whose labels are the nodes
        if list(matrix.index) != list(matrix.columns):
            raise InputError("the rows and columns must carry the same labels, in one order")
        if nodes is None:
            nodes = list(matrix.index)
        matrix = matrix.values
    n, entries = size_and_entries(matrix)
    if not isinstance(nodes, Iterable | None):
        raise InputError(f"nodes is {quote(nodes)}; give a list with a node for each row")
    if nodes is None:
        nodes = range(n)
    labels = LinkList((), (), (), None).over(_plain(nodes)).nodes  # without repeats
    if len(labels) != n:
        raise InputError(f"the matrix has {counted(n, 'row')}; give as many different nodes")
    require_no_missing(labels)
    collector = Collector()
    collector.add_nodes(labels)
    for i, j, a in entries:
        if as_number(a) != 0:
            _add_checked(collector, (labels[i], labels[j], a))
    return collector.finish()


def size_and_entries(matrix: Any) -> tuple[int, Iterable[tuple[int, int, object]]]:
    """The size of a square matrix of any library, and its rows, columns and values."""
    not_square = InputError("an adjacency matrix has n rows of n numbers; make it square")
    if hasattr(matrix, "tocoo"):  # SciPy's sparse matrices and arrays
        sparse = matrix.tocoo()
        n = sparse.shape[0]
        if sparse.shape != (n, n):
            raise not_square
        return n, zip(sparse.row.tolist(), sparse.col.tolist(), sparse.data.tolist())
    rows = _plain(matrix)
    if not isinstance(rows, Sequence) or not rows:
        raise not_square
    rows = list(map(_plain, rows))
    if not all(isinstance(row, list | tuple) and len(row) == len(rows) for row in rows):
        raise not_square
    return len(rows), ((i, j, a) for i, row in enumerate(rows) for j, a in enumerate(row))
