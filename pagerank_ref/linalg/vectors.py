"""Vectors are plain lists, of floats or of Fractions. Everything here costs O(n)."""

import math
from collections.abc import Iterable, Sequence
from typing import Any, TypeAlias

from ..errors import InputError

Number: TypeAlias = Any  # float or Fraction: the algorithms are written once and run on either
Vector: TypeAlias = list[Number]


def one_like(number: Number) -> Number:
    """1, as the same kind of number: 1.0 for a float, and Fraction(1) for a Fraction."""
    return type(number)(1)


def pairs(x: Vector, y: Vector) -> Iterable[tuple[Number, Number]]:
    """The entries of two vectors, side by side. The vectors must be equally long."""
    if len(x) != len(y):
        raise InputError(f"the vectors have lengths {len(x)} and {len(y)}; they must be the same")
    return zip(x, y)


def total(values: Iterable[Number]) -> Number:
    """The sum. A float sum is rounded once, at the end, so its error does not grow with n.

    >>> total([0.1] * 10)
    1.0
    """
    terms = list(values)
    rough = sum(terms)
    return math.fsum(terms) if isinstance(rough, float) else rough


def add(x: Vector, y: Vector, z: Vector | None = None) -> Vector:
    """x + y, or x + y + z.

    >>> add([1, 2], [10, 20], [100, 200])
    [111, 222]
    """
    if z is not None:
        return add(add(x, y), z)
    return [a + b for a, b in pairs(x, y)]


def subtract(x: Vector, y: Vector) -> Vector:
    """x − y."""
    return [a - b for a, b in pairs(x, y)]


def scale(alpha: Number, x: Vector) -> Vector:
    """αx."""
    return [alpha * a for a in x]


def dot(x: Vector, y: Vector) -> Number:
    """xᵀy."""
    return total([a * b for a, b in pairs(x, y)])


def norm1(x: Vector) -> Number:
    """‖x‖₁, the sum of the absolute values."""
    return total(map(abs, x))


def norm2(x: Vector) -> float:
    """‖x‖₂, the Euclidean length."""
    return math.hypot(*x)


def distance(x: Vector, y: Vector) -> Number:
    """‖x − y‖₁."""
    return total([abs(a - b) for a, b in pairs(x, y)])


def normalise(x: Vector) -> Vector:
    """x / ‖x‖₁.

    >>> normalise([1.0, 3.0])
    [0.25, 0.75]
    """
    length = norm1(x)
    return [a / length for a in x]


def clip(x: Vector) -> Vector:
    """x with its negative entries set to zero."""
    return [a if a >= 0 else type(a)(0) for a in x]


def take(x: Vector, indices: Iterable[int]) -> Vector:
    """The entries of x at the given places, in that order."""
    return [x[i] for i in indices]


def put(x: Vector, indices: Sequence[int], values: Vector) -> Vector:
    """A copy of x with new values at the given places.

    >>> put([1, 2, 3], [2, 0], [30, 10])
    [10, 2, 30]
    """
    y = list(x)
    for i, value in zip(indices, values):
        y[i] = value
    return y


def filtered(x: Vector, indices: Iterable[int]) -> Vector:
    """x with zeros outside these places.

    >>> filtered([5, 6, 7], [0, 2])
    [5, 0, 7]
    """
    kept = set(indices)
    return [a if i in kept else 0 * a for i, a in enumerate(x)]


class Iterates(list[Any]):
    """A list in which x[k] is the iterate x⁽ᵏ⁾. To save memory, old iterates become None.

    >>> x = Iterates([[1.0]], keep=2)
    >>> x.append([0.5])
    >>> x.append([0.25])
    >>> x
    [None, [0.5], [0.25]]
    """

    def __init__(self, first: Iterable[Vector], keep: int) -> None:
        super().__init__(first)
        self.keep = keep

    def append(self, x: Vector) -> None:
        super().append(x)
        if len(self) > self.keep:
            self[-self.keep - 1] = None
