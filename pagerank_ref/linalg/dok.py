"""Dictionary of keys: a dict of dicts (Arcuschin et al. 2015, §2.1.2 and §3.1).

Memory and a product with a vector cost O(n + m) for m entries. An entry is cheap to add or remove,
which is why elimination works in this storage. The notes keep the rows in a vector; an outer dict
keyed 0 to n − 1 does the same job.
"""

from collections.abc import Iterable, Iterator

from .matrix import Entry, Matrix, Row, Shape
from .vectors import Number, Vector


class DOK(Matrix):
    """`rows[i][j]` is the entry in row i and column j; zeros have no key.

    >>> DOK.from_lists([[10, 0], [3, 9]]).rows
    {0: {0: 10}, 1: {0: 3, 1: 9}}
    """

    def __init__(self, shape: Shape, entries: Iterable[Entry]) -> None:
        self.shape = shape
        self.rows: dict[int, dict[int, Number]] = {i: {} for i in range(shape[0])}
        for i, j, a in entries:
            if a != 0:
                self.rows[i][j] = a

    def entries(self) -> Iterator[Entry]:
        return ((i, j, a) for i, row in self.rows.items() for j, a in row.items())

    def entry(self, i: int, j: int) -> Number:
        return self.rows[i].get(j, 0)

    def __setitem__(self, place: tuple[int, int], value: Number) -> None:
        i, j = self.position(place)
        if value != 0:
            self.rows[i][j] = value
        else:
            self.rows[i].pop(j, None)

    def entries_in_row(self, i: int) -> Row:
        return list(self.rows[i].items())

    def stored(self) -> int:
        return sum(map(len, self.rows.values()))

    def times(self, x: Vector) -> Vector:
        """The notes' `esparsaPorVector`."""
        y: Vector = [0] * self.shape[0]
        for i, row in self.rows.items():
            for j, a in row.items():
                y[i] += a * x[j]  # the notes have = here, but the terms must be added
        return y
