"""What an implementation declares about itself, so that the rest of it can be tested."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError, require_choice, require_count
from ..linalg.vectors import Vector, add, scale
from ..model.values import checked_damping
from .answers import Answer
from .case import Case, checked_names

SKIPS = ("isolated", "dangling")
PRECISIONS = ("double", "single")
SINGLE_UNIT = 2.0**-24  # the largest relative error of one rounding to single precision


def single_tolerance(n: int, damping: float) -> float:
    """The relative error that single precision can leave in a score.

    A step rounds up to n times in a sum, and a few times more. Each step shrinks the older errors
    by c, so they add up to 1 / (1 − c) times one step's. At c = 1 we allow for a hundred steps.
    """
    return SINGLE_UNIT * (n + 32) / (1 - damping or 0.01)


class Convention(NamedTuple):
    """The fields are the flags of the same names."""

    normalise: bool = False
    damping: float | None = None
    skip: frozenset[str] = frozenset()
    iterations: int | None = None
    precision: str = "double"

    def adapted(self, case: Case) -> Case | None:
        """The case with the declared damping, and a link for each page of a kind to skip."""
        n, links = case.n, case.links
        if "dangling" in self.skip:
            linking = {source for source, _, _ in links}
            links = links + [(j, (j + 1) % n, 1.0) for j in range(n) if j not in linking]
        elif "isolated" in self.skip:
            linked = {page for link in links for page in link[:2]}
            links = links + [((i - 1) % n, i, 1.0) for i in range(n) if i not in linked]
        if n == 1 and links != case.links:
            return None  # there is no other page to link it with
        damping = case.damping if self.damping is None else self.damping
        return replace(case, links=links, damping=damping)

    def scaled(self, answer: Answer, whole: float = 1.0) -> Answer:
        """The answer, made to sum to `whole` if it is to be normalised."""
        total = sum(answer.scores) / whole
        if not (self.normalise and 0 < total < math.inf):
            return answer
        scores, slack = scale(1 / total, answer.scores), scale(1 / total, answer.slack)
        doubt = sum(slack) / whole  # the sum that we divide by was itself rounded for print
        return answer._replace(
            scores=scores, slack=[h + doubt * abs(x) for x, h in zip(scores, slack)]
        )

    def excused(self, answer: Answer, right: Vector, n: int, damping: float) -> Answer:
        """The answer, with the slack that its precision gives each score."""
        if self.precision == "double" or len(right) != len(answer.scores):
            return answer
        return answer._replace(slack=add(answer.slack, scale(single_tolerance(n, damping), right)))


def declared(
    normalise: bool = False,
    damping: object = None,
    skip: str | Iterable[str] = (),
    iterations: int | None = None,
    precision: str = "double",
) -> Convention:
    """The convention, checked."""
    c = None if damping is None else float(checked_damping(damping))
    if c is not None and c > 0.999 and iterations is None:
        raise InputError("check takes a --damping up to 0.999; for more, also give --iterations")
    if iterations is not None:
        require_count("--iterations", iterations, least=1)
    require_choice("--precision", precision, PRECISIONS)
    return Convention(
        bool(normalise), c, checked_names("--skip", skip, SKIPS), iterations, precision
    )
