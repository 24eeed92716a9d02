"""The options of a check that advice may change, and the flags that stand for a change."""

from __future__ import annotations

import math
from typing import NamedTuple

from .conventions import SKIPS, Convention


class Terms(NamedTuple):
    """What an implementation claims, and how strictly it is judged."""

    features: frozenset[str]
    tol: float
    max_nodes: int
    convention: Convention
    of_program: str = ""  # a flag that changes how a program is run, such as --first-id 0

    def with_flag(self, flag: str) -> Terms:
        """The terms with one of the flags in the table of mistakes."""
        name, _, value = flag.partition(" ")
        convention = self.convention
        if name == "--features":  # "without weights", and so on
            return self._replace(features=self.features - {value.removeprefix("without ")})
        if name == "--skip":
            convention = convention._replace(skip=convention.skip | {value})
        elif name == "--normalise":
            convention = convention._replace(normalise=True)
        elif name == "--damping":
            convention = convention._replace(damping=float(value))
        elif name == "--iterations":
            convention = convention._replace(iterations=int(value))
        elif name == "--precision":
            convention = convention._replace(precision=value)
        return self._replace(convention=convention)

    def flags_beyond(self, old: Terms) -> tuple[str, ...]:
        """The flags to add to a command with the old terms, in order to get these."""
        theirs = old._flags()
        return tuple(flag for flag in self._flags() if flag and flag not in theirs)

    def _flags(self) -> list[str]:
        normalise, damping, skip, iterations, precision = self.convention
        return [
            self.of_program,
            f"--features {','.join(sorted(self.features)) or 'none'}",
            f"--skip {','.join(kind for kind in SKIPS if kind in skip)}",
            "--normalise" if normalise else "",
            "" if damping is None else f"--damping {damping:g}",
            f"--iterations {iterations}",
            f"--precision {precision}",
            f"--tol {self.tol:g}",
            f"--max-nodes {self.max_nodes}",
        ]


def round_tolerance(error: float) -> float:
    """A round number that is safely above the error.

    >>> round_tolerance(3e-5), round_tolerance(0.008)
    (5e-05, 0.02)
    """
    power = math.floor(math.log10(1.5 * error))
    return next(tol for m in (1, 2, 5, 10) if (tol := float(f"{m}e{power}")) >= 1.5 * error)
