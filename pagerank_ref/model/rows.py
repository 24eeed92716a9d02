"""From the links as given to the rows of W: for each page, the pages that link to it."""

from __future__ import annotations

from itertools import repeat

from ..errors import counted
from ..linalg.vectors import Number
from .links import LinkList
from .tuned_rows import rows_without_weights
from .values import LongDecimal, exactly

Sources = list[tuple[int, ...]]
Weights = list[tuple[Number, ...]]


class Rows:
    """The rows, each in page order, and counts of the links that were dropped or merged."""

    def __init__(self, given: LinkList, self_links: str, repeats: str) -> None:
        self.drops_self_links = self_links == "drop"
        self.adds_repeats = repeats == "sum"
        self.sources: Sources = []
        self.weights: Weights | None = None  # None if all are 1
        self.self_links = self.repeats = self.zeros = 0
        if given.weights or self.adds_repeats:
            self._add_plainly(given)
        else:
            found = rows_without_weights(given, self.drops_self_links)
            self.sources, self.self_links, self.repeats = found

    def _add_plainly(self, given: LinkList) -> None:
        arriving: list[list[tuple[int, Number]]] = [[] for _ in given.nodes]
        for i, j, weight in zip(given.targets, given.sources, given.weights or repeat(1)):
            arriving[i].append((j, weight))
        weights = []
        for i, listed in enumerate(arriving):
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
            listed.clear()  # this keeps the peak of memory low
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
