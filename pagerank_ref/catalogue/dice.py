"""The choices in a small random input.

Each is made by one random byte. The byte 0 always makes the simplest choice, so we shrink an input
by setting its bytes to 0.
"""

from collections.abc import Sequence
from itertools import product
from typing import TypeVar

from ..linalg.vectors import Vector

T = TypeVar("T")


class Dice:
    """Makes choices, each from the next byte."""

    def __init__(self, data: bytes) -> None:
        self.data, self.used = data, 0

    def pick(self, options: Sequence[T]) -> T:
        """One of the options. The first is the simplest."""
        self.used += 1
        return options[self.data[self.used - 1] % len(options)]

    def some(self, items: Sequence[T], one_in: int = 2) -> list[T]:
        """A random selection. Each item is kept with a chance of about 1 / `one_in`."""
        return [item for item in items if self.pick(range(one_in)) == 1]

    def vector(self, n: int, negative: bool = False) -> Vector:
        """Small whole numbers, as floats."""
        values = (0, 1, -1, 2, -2, 3, -3, 5, 7) if negative else range(1, 10)
        return [float(self.pick(values)) for _ in range(n)]

    def pairs(self, n: int) -> list[tuple[int, int]]:
        """Links as a file may have them, with self-links and repeats."""
        pairs = self.some(list(product(range(n), range(n))))
        return pairs + self.some(pairs, one_in=4)

    def tolerance(self) -> float:
        """A tolerance. Most of the choices are large, so that a loop stops within a few steps."""
        return self.pick((1e-9, 1e-3, 0.003, 0.01, 0.03, 0.1))

    def cap(self) -> int:
        """The most steps of a loop."""
        return self.pick((6, 8, 12))
