"""What an iterative method hands to the driver.

A method is a generator of steps that never ends; the driver decides when to stop reading it.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from ..linalg.vectors import Vector


class Step(NamedTuple):
    """One iteration, from x⁽ᵏ⁻¹⁾ to x⁽ᵏ⁾."""

    before: Vector
    after: Vector
    partial: bool = False  # it skipped some pages, so a small change proves nothing
    recover: Callable[[], Vector] | None = None  # gives all n scores, if `after` is shorter
    sweeps: Sequence[float] = ()  # if the step is made of several sweeps, the change at each one

    def scores(self) -> Vector:
        """x⁽ᵏ⁾, with a score for every page."""
        return self.recover() if self.recover else self.after
