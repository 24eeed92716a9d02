"""Three rules that other courses use for a dangling page. Our notes share out its score by w.

Every rule solves x = cSx + (1 − c)v, where S is P with its zero columns filled in:

    lost        the columns stay zero, so the scores sum to less than 1
    self-link   the page keeps its score
    others      the other n − 1 pages share it equally

No column of S sums to more than 1, so the error bound holds for all three.
"""

from collections.abc import Iterable
from typing import NamedTuple

from ..linalg.vectors import Number, Vector, total

LOST = "lost"
RULES = (LOST, "self-link", "others")


class Shares(NamedTuple):
    """The parts of its score that a dangling page gives away."""

    to_all: Number  # to each of the n pages
    to_itself: Number  # on top of that


def shares_by(rule: str, n: int, one: Number = 1.0) -> Shares:
    """The shares that this rule gives with n pages. `one` is 1.0, or Fraction(1) if exact."""
    if rule == LOST:
        return Shares(0, 0)
    if rule == "self-link" or n == 1:  # a single page has no others
        return Shares(0, one)
    return Shares(one / (n - 1), -one / (n - 1))


def received(rule: str, x: Vector, d: Iterable[Number], one: Number = 1.0) -> Vector:
    """(S − P)x: what each page gets from the dangling pages, which d marks.

    >>> [received(rule, [0.25, 0.25, 0.5], d=[0, 0, 1]) for rule in RULES]
    [[0.0, 0.0, 0.0], [0.0, 0.0, 0.5], [0.25, 0.25, 0.0]]
    """
    to_all, to_itself = shares_by(rule, len(x), one)
    own = [x_j * d_j for x_j, d_j in zip(x, d)]
    to_each = to_all * total(own)
    return [to_each + to_itself * own_i for own_i in own]
