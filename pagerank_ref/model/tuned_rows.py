"""TUNED: the rows of W, where links have no weights. It is tested against the plain way in `rows`.

A web has millions of links, so every pass over them is a `map`, which runs as compiled code. Python
itself loops only over the few rows that have a self-link or a repeat.
"""

from collections import deque
from collections.abc import Iterable
from itertools import compress
from operator import contains, ne

from .links import LinkList


def rows_without_weights(
    given: LinkList, drops_self_links: bool
) -> tuple[list[tuple[int, ...]], int, int]:
    """The rows, each in page order; how many self-links were dropped; and how many repeats."""
    pages = list(range(len(given.nodes)))  # all links from a page share its int, to save memory
    rows: list[list[int]] = [[] for _ in pages]
    row_of_each_link = map(rows.__getitem__, given.targets)
    _run(map(list.append, row_of_each_link, map(pages.__getitem__, given.sources)))

    with_self_link = []
    if drops_self_links:
        with_self_link = list(compress(pages, map(contains, rows, pages)))
    self_links = sum(rows[i].count(i) for i in with_self_link)
    has_repeat = map(ne, map(len, rows), map(len, map(set, rows)))
    for i in compress(pages, has_repeat):
        rows[i] = list(set(rows[i]))
    for i in with_self_link:
        rows[i].remove(i)
    repeats = len(given.sources) - self_links - sum(map(len, rows))

    _run(map(list.sort, rows))
    rows.reverse()  # so that `pop` frees each list as soon as its tuple is made
    return [tuple(rows.pop()) for _ in pages], self_links, repeats


def _run(calls: Iterable[None]) -> None:
    """Make all the calls of a `map`, and keep no result."""
    deque(calls, maxlen=0)
