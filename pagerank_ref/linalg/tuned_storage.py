"""TUNED: a storage that keeps the loop over the entries inside the interpreter's C code.

It computes what `CSR` computes and is tested against it. It is no part of the notes.

Rows of equal length k form batches. One `itemgetter` fetches every x_j that a batch needs, and
`map(sum, zip(...))` adds them k at a time, so Python itself runs once a batch, not once an entry.
The matrix is kept as values times a factor for each column. A link matrix without weights is all
ones times 1/degree, so x is scaled once and the entries need no multiplication at all.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, count, groupby
from operator import add, itemgetter, mul
from typing import Any, NamedTuple

from .matrix import Entry, Matrix, Row, Shape
from .vectors import Number, Vector

BATCH = 2048  # We fetch about this many entries at a time, so they fit in the processor's cache.
LONG_ROW = 256  # A longer row of floats is summed with fsum, so that rounding errors stay small.

Rows = Sequence[Sequence[Any]]
Getter = Callable[[Sequence[Number]], Sequence[Number]]


def getter(indices: Sequence[int]) -> Getter:
    """Like `itemgetter(*indices)`, but it gives a sequence for no index and for one index too."""
    if len(indices) > 1:
        return itemgetter(*indices)
    return itemgetter(slice(indices[0], indices[0] + 1) if indices else slice(0))


class _Batch(NamedTuple):
    length: int
    fetch: Getter
    values: Vector | None


class Tuned(Matrix):
    """The entry in row i and column `j = columns[i][k]` is `values[i][k] * factors[j]`."""

    def __init__(self, shape: Shape, entries: Iterable[Entry]) -> None:
        columns: list[list[int]] = [[] for _ in range(shape[0])]
        values: list[Vector] = [[] for _ in range(shape[0])]
        for i, j, a in entries:
            if a != 0:
                columns[i].append(j)
                values[i].append(a)
        self._arrange(columns, values, [1] * shape[1])

    @classmethod
    def from_rows(cls, columns: Rows, values: Rows | None, factors: Vector) -> Tuned:
        """Build from rows that already exist, without copying them. No values means all ones."""
        matrix = cls.__new__(cls)
        matrix._arrange(columns, values, factors)
        return matrix

    def _arrange(self, columns: Rows, values: Rows | None, factors: Vector) -> None:
        self.shape = (len(columns), len(factors))
        self.columns = columns
        self.values = values
        self.factors = factors
        self._stored = sum(map(len, columns))

    @cached_property
    def _batches(self) -> tuple[list[_Batch], Getter]:
        """The batches, and a function that puts their sums in row order. Built on first use."""
        columns, values = self.columns, self.values
        lengths = list(map(len, columns))
        batches = []
        place = [0] * len(columns)  # where `times` leaves each row's sum; empty rows share place 0
        order = sorted(filter(lengths.__getitem__, range(len(columns))), key=lengths.__getitem__)
        for position, i in enumerate(order, start=1):
            place[i] = position
        for length, group in groupby(order, key=lengths.__getitem__):
            rows, step = list(group), max(1, BATCH // length)
            for start in range(0, len(rows), step):
                pick = getter(rows[start : start + step])
                indices = list(chain.from_iterable(pick(columns)))
                flat = list(chain.from_iterable(pick(values))) if values else None
                batches.append(_Batch(length, getter(indices), flat))
        return batches, getter(place)

    def entries(self) -> Iterator[Entry]:
        return ((i, j, a) for i in range(self.shape[0]) for j, a in self.entries_in_row(i))

    def entries_in_row(self, i: int) -> Row:
        if self.values:
            return [(j, self.factors[j] * a) for j, a in zip(self.columns[i], self.values[i])]
        return [(j, self.factors[j]) for j in self.columns[i]]

    def stored(self) -> int:
        return self._stored

    def times(self, x: Vector) -> Vector:
        batches, restore = self._batches
        z = list(map(mul, x, self.factors))
        floats = bool(z) and isinstance(z[0], float)
        sums: Vector = [0.0 if floats else 0]
        for length, fetch, values in batches:
            terms = map(mul, values, fetch(z)) if values else iter(fetch(z))
            if length == 1:
                sums += terms
            elif length == 2:
                sums += map(add, terms, terms)
            elif length > LONG_ROW and floats:
                sums += map(math.fsum, zip(*[terms] * length))
            else:
                sums += map(sum, zip(*[terms] * length))
        return list(restore(sums))

    def submatrix(self, rows: Sequence[int], columns: Sequence[int]) -> Tuned:
        rows, columns = self.block(rows, columns)
        pick = getter(rows)
        kept, values = pick(self.columns), pick(self.values) if self.values else None
        if list(columns) != list(range(self.shape[1])):
            kept, values = _renumbered(kept, values, dict(zip(columns, count())))
        return Tuned.from_rows(kept, values, list(getter(columns)(self.factors)))

    def filtered(self, rows: Collection[int], columns: Collection[int]) -> Tuned:
        rows, columns = map(set, self.block(set(rows), set(columns)))
        kept: Rows = [row if i in rows else () for i, row in enumerate(self.columns)]
        values = self.values
        if values:
            values = [row if i in rows else () for i, row in enumerate(values)]
        if len(columns) < self.shape[1]:
            kept, values = _renumbered(kept, values, dict(zip(columns, columns)))
        return Tuned.from_rows(kept, values, self.factors)

    def __add__(self, other: Matrix) -> Tuned:
        """Two parts of one matrix that share no column are added by joining their rows."""
        if not (isinstance(other, Tuned) and other.factors is self.factors):
            return super().__add__(other)
        used = set(chain.from_iterable(self.columns))
        if not used.isdisjoint(chain.from_iterable(other.columns)):
            return super().__add__(other)
        values = _joined(self.values, other.values) if self.values and other.values else None
        return Tuned.from_rows(_joined(self.columns, other.columns), values, self.factors)


class Transposed(Matrix):
    """The transpose of a matrix, with no copy of its entries. We use it for Meini's H = Wᵀ."""

    def __init__(self, shape: Shape, entries: Iterable[Entry]) -> None:
        self.shape = shape
        self.original: Matrix = Tuned((shape[1], shape[0]), ((j, i, a) for i, j, a in entries))

    @classmethod
    def of(cls, original: Matrix) -> Transposed:
        """The transpose of this matrix."""
        matrix = cls.__new__(cls)
        matrix.shape, matrix.original = (original.shape[1], original.shape[0]), original
        return matrix

    def entries(self) -> Iterator[Entry]:
        return ((j, i, a) for i, j, a in self.original.entries())

    def entry(self, i: int, j: int) -> Number:
        return self.original.entry(j, i)

    def stored(self) -> int:
        return self.original.stored()

    def times(self, x: Vector) -> Vector:
        y: Vector = [0] * self.shape[0]
        for i, j, a in self.entries():
            y[i] += a * x[j]
        return y

    def transpose(self) -> Any:
        return self.original

    def submatrix(self, rows: Sequence[int], columns: Sequence[int]) -> Transposed:
        return Transposed.of(self.original.submatrix(columns, rows))


def _joined(first: Rows, second: Rows) -> Rows:
    return [(*a, *b) if a and b else a or b for a, b in zip(first, second)]


def _renumbered(rows: Rows, values: Rows | None, new: dict[int, int]) -> tuple[Rows, Rows | None]:
    """Rows of column numbers, and their values, cut down to the columns that have a new number."""
    if values:
        values = [[a for j, a in zip(*pair) if j in new] for pair in zip(rows, values)]
    kept = (tuple([new[j] for j in row if j in new]) if row else () for row in rows)
    return [row if row == cut else cut for row, cut in zip(rows, kept)], values  # to save memory
