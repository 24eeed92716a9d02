"""What an implementation declares about itself, so that the rest of it can be tested."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import NamedTuple

from ..errors import InputError, require_choice, require_count
from ..linalg.vectors import Vector, scale
from ..model.values import checked_damping
from . import single
from .answers import Answer
from .case import Case, checked_names

SKIPS = ("empty", "isolated", "dangling", "unreached")
PRECISIONS = ("double", "single")


class Convention(NamedTuple):
    """What an implementation does on purpose. The fields are the flags of the same names."""

    normalise: bool = False
    damping: float | None = None
    skip: frozenset[str] = frozenset()
    iterations: int | None = None
    precision: str = "double"

    def adapted(self, case: Case) -> Case | None:
        """The case with the declared damping, and a link for each page of a kind to skip."""
        n, links = case.n, case.links
        if "empty" in self.skip and not links:
            links = [(0, 1 % n, 1.0)]
        if "dangling" in self.skip:
            linking = {source for source, _, _ in links}
            links = links + [(j, (j + 1) % n, 1.0) for j in range(n) if j not in linking]
        if self.skip & {"isolated", "unreached"}:
            fine = {target for _, target, _ in links}
            if "unreached" not in self.skip:
                fine.update(source for source, _, _ in links)
            links = links + [((i - 1) % n, i, 1.0) for i in range(n) if i not in fine]
        if n == 1 and links != case.links:
            return None  # there is no other page to link it with
        damping = case.damping if self.damping is None else self.damping
        return replace(case, links=links, damping=damping)

    def scaled(self, answer: Answer, whole: float = 1.0) -> Answer:
        """The answer, made to sum to `whole` if it is to be normalised."""
        if not (self.normalise and 0 < (total := sum(answer.scores) / whole) < math.inf):
            return answer
        scores, slack = scale(1 / total, answer.scores), scale(1 / total, answer.slack)
        doubt = sum(slack) / whole  # the sum that we divide by was itself rounded for print
        return answer._replace(
            scores=scores, slack=[h + doubt * abs(x) for x, h in zip(scores, slack)]
        )

    def excused(self, answer: Answer, right: Vector, case: Case) -> Answer:
        """The answer, with the slack that its precision gives each score."""
        if self.precision == "double" or not len(right) == len(answer.scores) == case.n:
            return answer
        return single.excused(answer, right, case)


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
