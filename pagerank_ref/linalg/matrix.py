"""What every storage has in common.

A storage says how to keep the entries, read them and multiply by a vector. Conversion, transpose,
sum and product follow from the list of entries, so they are written once, here. Indices start at
0; in the notes they start at 1.

Here and in other files you will meet lines that start with `record`. They report a quantity, such
as the work done, to the tools that count or show it. They change no result, so you can skip them.
"""

from __future__ import annotations

import sys
from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from itertools import chain
from typing import Any, Protocol, TypeAlias, TypeVar, overload

from ..errors import InputError
from ..events import record
from .printing import Printable
from .vectors import Number, Vector

Entry: TypeAlias = tuple[int, int, Number]  # row, column, value
Shape: TypeAlias = tuple[int, int]  # rows, columns
Row: TypeAlias = list[tuple[int, Number]]  # pairs of column and value
Indices: TypeAlias = Sequence[int]
M = TypeVar("M", bound="Matrix")


class Operator(Protocol):
    """Any object that can multiply a vector. It does not have to store a matrix."""

    def __matmul__(self, x: Vector, /) -> Vector: ...


class Matrix(Printable, ABC):
    """A matrix in some storage: `A @ x`, `A @ B`, `A + B`, `A - B`, `alpha * A` and `A[i, j]`."""

    shape: Shape

    @abstractmethod
    def __init__(self, shape: Shape, entries: Iterable[Entry]) -> None:
        """Keep the entries, which come in any order and name each position at most once."""

    @abstractmethod
    def entries(self) -> Iterator[Entry]:
        """The entries that are not zero."""

    @abstractmethod
    def stored(self) -> int:
        """How many values are kept, and so how many multiplications `times` does."""

    @abstractmethod
    def times(self, x: Vector) -> Vector:
        """This matrix times a vector."""

    def entry(self, i: int, j: int) -> Number:
        """The entry in row i and column j."""
        return dict(self.entries_in_row(i)).get(j, 0)

    def entries_in_row(self, i: int) -> Row:
        """The entries of row i that are not zero. A storage that keeps rows has a quicker way."""
        return [(j, a) for row, j, a in self.entries() if row == i]

    def like(self: M, shape: Shape, entries: Iterable[Entry]) -> M:
        """A new matrix in the same storage."""
        return type(self)(shape, entries)

    @overload
    def __matmul__(self, x: Vector) -> Vector: ...
    @overload
    def __matmul__(self: M, x: Matrix) -> M: ...
    def __matmul__(self, x: Vector | Matrix) -> Vector | Matrix:
        if isinstance(x, Matrix):
            return self.product(x)
        numpy = sys.modules.get("numpy")  # we never import it, but your function may
        if numpy and isinstance(x, numpy.ndarray):
            return numpy.array(self @ x.tolist())  # type: ignore[no-any-return]
        x = as_vector(x)
        if len(x) != self.shape[1]:
            raise InputError(
                f"cannot multiply a matrix of shape {self.shape} by a vector of length {len(x)}; "
                f"the length must be {self.shape[1]}"
            )
        record("work", operations=self.stored())
        return self.times(x)

    def __len__(self) -> int:
        return self.shape[0]

    def __getitem__(self, place: int | slice | tuple[int, int]) -> Any:
        """`A[i, j]` is an entry, and `A[i]` is a row with its zeros."""
        if isinstance(place, slice):
            return tuple(self[i] for i in range(self.shape[0])[place])
        if not isinstance(place, tuple):
            row = dict(self.row(place))
            return tuple(row.get(j, 0) for j in range(self.shape[1]))
        if isinstance(place[0], slice):
            return tuple(self[i, place[1]] for i in range(self.shape[0])[place[0]])
        if isinstance(place[1], slice):
            return self[place[0]][place[1]]
        record("work", operations=1)
        return self.entry(*self.position(place))

    def __setitem__(self, place: tuple[int, int], value: Number) -> None:
        raise TypeError("only a DOK or a Dense can be changed; change a copy, M.to(DOK)")

    def row(self, i: int) -> Row:
        """The pairs (j, value) of row i, from left to right and without the zeros."""
        pairs = sorted(self.entries_in_row(_index(i, self.shape[0], "row")))
        record("work", operations=len(pairs))
        return pairs

    def position(self, place: tuple[int, int]) -> tuple[int, int]:
        """The row and the column, which must lie in the matrix."""
        i, j = place
        return _index(i, self.shape[0], "row"), _index(j, self.shape[1], "column")

    def block(self, rows: Iterable[int], columns: Iterable[int]) -> tuple[Indices, Indices]:
        """Check several rows and columns. Each must lie in the matrix and be named only once."""
        return _indices(rows, self.shape[0], "row"), _indices(columns, self.shape[1], "column")

    def __eq__(self, other: object) -> bool:
        """Two matrices are equal if their shapes and entries are, whatever their storages."""
        if not isinstance(other, Matrix):
            return NotImplemented
        return self.shape == other.shape and _nonzero(self) == _nonzero(other)

    def __hash__(self) -> int:
        return hash(self.shape)  # we leave out the entries, because they may change

    @classmethod
    def from_lists(cls: type[M], rows: Sequence[Sequence[Number]]) -> M:
        """The matrix with these rows, written out in full."""
        widths = sorted({len(row) for row in rows}) or [0]
        if len(widths) > 1:
            raise InputError(f"the rows have the lengths {widths}; they must all be the same")
        entries = ((i, j, a) for i, row in enumerate(rows) for j, a in enumerate(row))
        return cls((len(rows), widths[0]), entries)

    @classmethod
    def diagonal(cls: type[M], values: Vector) -> M:
        """The square matrix with these values on its diagonal."""
        return cls((len(values), len(values)), ((i, i, a) for i, a in enumerate(values)))

    def to_lists(self) -> list[Vector]:
        """The rows, written out in full."""
        rows: list[Vector] = [[0] * self.shape[1] for _ in range(self.shape[0])]
        for i, j, a in self.entries():
            rows[i][j] = a
        return rows

    def sparse_rows(self) -> list[Row]:
        """For each row, its pairs of column and value."""
        rows: list[Row] = [[] for _ in range(self.shape[0])]
        for i, j, a in self.entries():
            rows[i].append((j, a))
        return rows

    def to(self, storage: type[M]) -> M:
        """A copy in another storage."""
        return storage(self.shape, self.entries())

    def transpose(self: M) -> M:
        """Aᵀ, in the same storage."""
        rows, columns = self.shape
        return self.like((columns, rows), ((j, i, a) for i, j, a in self.entries()))

    def __rmul__(self: M, alpha: Number) -> M:
        return self.like(self.shape, ((i, j, alpha * a) for i, j, a in self.entries()))

    def __add__(self: M, other: Matrix) -> M:
        if self.shape != other.shape:
            raise InputError(
                f"cannot add shapes {self.shape} and {other.shape}; they must be equal"
            )
        return self.like(self.shape, _summed(chain(self.entries(), other.entries())))

    def __sub__(self: M, other: Matrix) -> M:
        return self + -1 * other

    def product(self: M, other: Matrix) -> M:
        """AB. Each entry a_ik is multiplied by the entries b_kj of row k of B."""
        if self.shape[1] != other.shape[0]:
            raise InputError(
                f"cannot multiply shapes {self.shape} and {other.shape}; the first must have as "
                "many columns as the second has rows"
            )
        B = other.sparse_rows()
        terms = ((i, j, a * b) for i, k, a in self.entries() for j, b in B[k])
        return self.like((self.shape[0], other.shape[1]), _summed(terms))

    def submatrix(self: M, rows: Sequence[int], columns: Sequence[int]) -> M:
        """The smaller matrix made of these rows and columns, in this order."""
        rows, columns = self.block(rows, columns)
        row = {old: new for new, old in enumerate(rows)}
        column = {old: new for new, old in enumerate(columns)}
        kept = ((row[i], column[j], a) for i, j, a in self.entries() if i in row and j in column)
        return self.like((len(rows), len(columns)), kept)

    def filtered(self: M, rows: Collection[int], columns: Collection[int]) -> M:
        """The matrix of the same shape that is zero outside these rows and columns."""
        is_row, is_column = map(set, self.block(set(rows), set(columns)))
        kept = ((i, j, a) for i, j, a in self.entries() if i in is_row and j in is_column)
        return self.like(self.shape, kept)


def as_vector(x: Vector) -> Vector:
    """A vector may also be a dict from index to entry."""
    if not isinstance(x, Mapping):
        return x
    if x.keys() != set(range(len(x))):
        raise InputError(f"a dict that stands for a vector needs the keys 0 to {len(x) - 1}")
    return [x[j] for j in range(len(x))]


def _index(k: int, size: int, noun: str) -> int:
    """As in a list, −1 is the last."""
    if not -size <= k < size:
        raise IndexError(f"there is no {noun} {k}; the matrix has {size}, counted from 0")
    return range(size)[k]


def _indices(given: Iterable[int], size: int, noun: str) -> Indices:
    indices = given if isinstance(given, list | range) else list(given)
    if indices and not 0 <= min(indices) <= max(indices) < size:
        indices = [_index(k, size, noun) for k in indices]
    is_named = bytearray(size)
    for k in indices:
        if is_named[k]:
            raise InputError(f"{noun} {k} is named twice; name each {noun} of a block once")
        is_named[k] = True
    return indices


def _nonzero(A: Matrix) -> set[Entry]:
    return {(i, j, a) for i, j, a in A.entries() if a != 0}


def _summed(terms: Iterable[Entry]) -> Iterator[Entry]:
    """One entry for each position, the sum of the terms that fall there."""
    sums: dict[tuple[int, int], Number] = {}
    for i, j, a in terms:
        sums[i, j] = sums.get((i, j), 0) + a
    return ((i, j, a) for (i, j), a in sums.items())
