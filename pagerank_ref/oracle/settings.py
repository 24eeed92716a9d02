"""Everything that the user of `check` or `verify` may choose, as one record.

Our advice to the user is a copy of this record with some fields changed. We turn the changes into
command-line flags only to print them.
"""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from ..errors import InputError, require_choice, require_count
from ..model.values import checked_damping, checked_tolerance
from ..solvers.options import flag
from .case import FEATURES, Case, checked_case, checked_features, checked_names, with_rule

SKIPS = ("empty", "isolated", "dangling", "unreached")
PRECISIONS = ("double", "single")
MOST_NODES = 2_000_000
EXTREME_NODES = 70_000  # This many pages cannot be numbered with 16-bit ids.


class Settings(NamedTuple):
    """Each field is the flag of the same name. Advice lists them in this order."""

    # For `check` alone: how a program numbers its pages, and which cases it is given.
    first_id: int | None = None
    output_first_id: int | None = None
    features: frozenset[str] = frozenset()
    skip: frozenset[str] = frozenset()
    # For `verify` alone: the problem that the scores are meant to solve.
    self_links: str | None = None
    repeats: str | None = None
    undirected: bool = False
    transpose: bool = False
    teleport: str | None = None
    # For both: what the implementation does on purpose, and how strictly it is judged.
    dangling: str | None = None  # a rule; in `verify` also "uniform", or a file
    normalise: bool = False
    damping: float | None = None
    iterations: int | None = None
    precision: str = "double"
    tol: float = 1e-6
    # For `check` alone again: the size and number of the cases.
    max_nodes: int = 20_000
    examples: int = 150
    seed: int = 0
    extremes: bool = False
    extra_cases: tuple[Case, ...] = ()

    def flags_beyond(self, old: Settings) -> tuple[str, ...]:
        """The flags to add to a command with the old settings, in order to get these.

        >>> Settings(tol=0.002, normalise=True).flags_beyond(Settings())
        ('--normalise', '--tol 0.002')
        """
        changed = (field for field in zip(self._fields, self, old) if field[1] != field[2])
        return tuple(f"{flag(name)} {_as_text(value)}".strip() for name, value, _ in changed)

    def left_out(self) -> tuple[str, ...]:
        """What a check with these settings does not try, each with the flag that decides it."""
        parts = []
        claimed = self.features | ({"dangling"} if self.dangling else set())
        if unclaimed := [feature for feature in FEATURES if feature not in claimed]:
            parts.append(f"{', '.join(unclaimed)} (--features)")
        if self.skip:
            parts.append(f"the graphs of --skip {_as_text(self.skip)}")
        extremes = ["dampings above 0.95"] if self.damping is None else []
        if "weights" in self.features:
            extremes.append("very small and very large weights")
        if extremes and not self.extremes:
            parts.append(f"{', '.join(extremes)} (--extremes)")
        return tuple(parts)

    def skipping(self, *kinds: str) -> Settings:
        """The settings with more kinds of graph left out."""
        return self._replace(skip=self.skip.union(kinds))

    def adapted(self, case: Case) -> Case | None:
        """The case with the declared damping, and with links added until --skip allows it."""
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
        return with_rule(replace(case, links=links, damping=damping), self.dangling)


def _as_text(value: object) -> str:
    if isinstance(value, frozenset):
        return ",".join(sorted(value)) or "none"
    if value is True:  # a flag that takes no value
        return ""
    return f"{value:g}" if isinstance(value, float) else str(value)


def checked_settings(
    features: str | Iterable[str] = (),
    skip: str | Iterable[str] = (),
    extra_cases: Iterable[Any] = (),
    **others: Any,
) -> Settings:
    """The settings, from values as a user gives them. None stands for the default."""
    if others.get("extremes") and others.get("max_nodes") is None:
        others["max_nodes"] = EXTREME_NODES
    if isinstance(extra_cases, str) or not isinstance(extra_cases, Iterable):
        raise InputError("extra_cases is a list of cases; put the one case in brackets")
    given = Settings(**{name: value for name, value in others.items() if value is not None})
    require_choice("--precision", given.precision, PRECISIONS)
    skipped = checked_names("--skip", skip, SKIPS)
    fewest = 2 if skipped else 1  # Every kind of --skip excludes the graph with just one page.
    if require_count("--max-nodes", given.max_nodes, fewest) > MOST_NODES:
        remedy = "for more, use generate and verify"
        raise InputError(f"--max-nodes is limited to {MOST_NODES:,}; {remedy}")
    steps = given.iterations
    if steps is not None:
        steps = require_count("--iterations", steps, least=1)
    return given._replace(
        features=checked_features(features),
        skip=skipped,
        normalise=bool(given.normalise),
        damping=None if given.damping is None else float(checked_damping(given.damping)),
        iterations=steps,
        tol=checked_tolerance(given.tol),
        max_nodes=int(given.max_nodes),
        examples=require_count("--examples", given.examples, least=1),
        seed=int(given.seed),
        extremes=bool(given.extremes),
        extra_cases=tuple(map(checked_case, extra_cases)),
    )


def round_tolerance(error: float) -> float:
    """A round number that is safely above the error.

    >>> round_tolerance(3e-5), round_tolerance(0.008)
    (5e-05, 0.02)
    """
    power = math.floor(math.log10(1.5 * error))
    return next(tol for m in (1, 2, 5, 10) if (tol := float(f"{m}e{power}")) >= 1.5 * error)
