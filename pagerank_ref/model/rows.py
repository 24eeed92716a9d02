"""From the links as given to the rows of W: for each page, the pages that link to it."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import repeat
from typing import TypeVar

from ..errors import counted
from ..linalg.vectors import Number
from .links import LinkList
from .values import LongDecimal, exactly

Sources = list[tuple[int, ...]]
Weights = list[tuple[Number, ...]]
T = TypeVar("T")


class Rows:
    """The rows, each in page order, and counts of the links that were dropped or merged."""

    def __init__(self, given: LinkList, self_links: str, repeats: str) -> None:
        self.drops_self_links = self_links == "drop"
        self.adds_repeats = repeats == "sum"
        self.sources: Sources = []
        self.weights: Weights | None = None  # None if all are 1
        self.self_links = self.repeats = self.zeros = 0
        if given.weights or self.adds_repeats:
            self._add_with_weights(given)
        else:
            self._add_without_weights(given)

    def _add_without_weights(self, given: LinkList) -> None:
        for i, listed in enumerate(_by_target(given, given.sources)):
            pages = set(listed)
            own = 0
            if i in pages and self.drops_self_links:
                pages.remove(i)
                own = listed.count(i)
            self.sources.append(tuple(sorted(pages)))
            self.self_links += own
            self.repeats += len(listed) - own - len(pages)

    def _add_with_weights(self, given: LinkList) -> None:
        weights = []
        pairs = zip(given.sources, given.weights or repeat(1))
        for i, listed in enumerate(_by_target(given, pairs)):
            row = self._merged(listed)
            own = 0
            if i in row and self.drops_self_links:
                del row[i]
                own = [j for j, _ in listed].count(i)
            kept = sorted(j for j in row if row[j] != 0)
            self.sources.append(tuple(kept))
            weights.append(tuple(row[j] for j in kept))
            self.self_links += own
            self.repeats += len(listed) - own - len(row)
            self.zeros += len(row) - len(kept)
        if any(a != 1 or type(a) is LongDecimal for row in weights for a in row):
            self.weights = weights

    def _merged(self, listed: list[tuple[int, Number]]) -> dict[int, Number]:
        """One weight for each source: the sum of its links, without rounding, or else the first."""
        row: dict[int, Number] = {}
        for j, weight in listed:
            if j not in row:
                row[j] = weight
            elif self.adds_repeats and isinstance(weight, int) and isinstance(row[j], int):
                row[j] += weight
            elif self.adds_repeats:
                row[j] = exactly(row[j]) + exactly(weight)
        return row

    def notices(self) -> tuple[str, ...]:
        """What was dropped or merged, in words."""
        notices = []
        if self.self_links:
            links = counted(self.self_links, "self-link")
            notices.append(f"dropped {links} (--self-links keep counts them)")
        if self.repeats:
            links = counted(self.repeats, "repeated link")
            if self.adds_repeats:
                notices.append(f"added up {links} (see --repeats)")
            else:
                notices.append(f"ignored {links} (--repeats sum adds them)")
        if self.zeros:
            notices.append(f"dropped {counted(self.zeros, 'link')} of weight zero")
        return tuple(notices)


def _by_target(given: LinkList, items: Iterable[T]) -> Iterable[list[T]]:
    """For each page in turn, the items of the links that enter it. Link k has item k."""
    arriving: list[list[T]] = [[] for _ in given.nodes]
    for i, item in zip(given.targets, items):
        arriving[i].append(item)
    arriving.reverse()
    while arriving:
        yield arriving.pop()  # each list is freed after use, which keeps the peak of memory low
