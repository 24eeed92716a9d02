"""Writing a graph whose pages are numbered from 0, in a format that other programs read."""

from collections.abc import Iterator, Sequence

from ..linalg.vectors import Number

# Each format, and the id that it gives its first page.
GRAPH_FORMATS = {"course": 1, "snap": 0, "mtx": 1, "tp2": 1}
FIRST_IDS = GRAPH_FORMATS | {"edges": 0, "adjacency": 0, "matrix": 0}  # these three write no header


def graph_lines(
    n: int, links: Sequence[Sequence[Number]], graph_format: str, first_id: int | None = None
) -> Iterator[str]:
    """The lines of the file. Links are (source, target), or all (source, target, weight).

    >>> "".join(graph_lines(3, [(0, 1)], "course"))
    '3\\n1\\n1 2\\n'
    """
    first = FIRST_IDS[graph_format] if first_id is None else first_id
    if graph_format in ("adjacency", "matrix"):
        yield from _line_for_each_page(n, links, graph_format, first)
        return
    gap = "\t" if graph_format in ("snap", "tp2") else " "
    weighted = bool(links) and len(links[0]) == 3
    if graph_format == "course":
        yield f"{n}\n{len(links)}\n"
    elif graph_format == "mtx":
        field = "real" if weighted else "pattern"
        yield f"%%MatrixMarket matrix coordinate {field} general\n"
        yield f"{n} {n} {len(links)}\n"
    elif graph_format != "edges":
        if graph_format == "tp2":  # programs for that course skip two lines to reach the counts
            yield f"# Directed graph\n# A test case, with its pages numbered from {first}\n"
        yield f"# Nodes: {n} Edges: {len(links)}\n# FromNodeId\tToNodeId\n"
    for link in links:
        weight = f"{gap}{link[2]!r}" if weighted else ""
        yield f"{link[0] + first}{gap}{link[1] + first}{weight}\n"


def _line_for_each_page(
    n: int, links: Sequence[Sequence[Number]], graph_format: str, first: int
) -> Iterator[str]:
    """A line for each page: the page and its targets, or its row of the adjacency matrix."""
    leaving: list[list[tuple[int, Number]]] = [[] for _ in range(n)]
    for source, target, *weight in links:
        leaving[source].append((target, weight[0] if weight else 1))
    for page, targets in enumerate(leaving):
        if graph_format == "adjacency":
            row = [page + first, *(target + first for target, _ in targets)]
        else:
            row = [0] * n
            for target, weight in targets:
                row[target] += weight
        yield " ".join(map(repr, row)) + "\n"
