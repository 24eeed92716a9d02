"""TUNED: Gauss–Seidel on one strong component at a time. Floats only.

This is what `auto` runs on a web. A *strong component* is a largest set of pages that can all reach
each other. A *sweep* computes a new score for each page in turn, from the newest scores.

As in `gauss`, we solve y = cPy + v, and π is y divided by its sum. The scores of a component depend
only on the components that link to it. So we solve the components one after another, sources first.
Most pages on no cycle are computed only once. A component is swept only until it has converged.
Small components are swept in groups, because setting up each one alone would take too long.

The depth-first search that finds a component also puts its pages in order. Nearly every page then
comes after the pages that link to it, which halves the number of sweeps.
"""

import math
from collections.abc import Iterable, Iterator
from itertools import zip_longest
from operator import mul
from typing import NamedTuple

from ...events import record
from ...linalg.vectors import Vector, normalise, scale
from ...model.components import strong_components
from ...model.problem import Problem
from ..gauss import mixed
from ..options import Options
from ..step import Step
from .gauss_seidel import tuned_gauss_seidel
from .groups import Group

GROUP_SIZE = 64  # A component with fewer pages is swept together with the next components.
SMALLEST_CHANGE = 1e-14  # A smaller relative change in a sweep is mostly rounding error.
LEAST_DAMPING = 1e-9  # The damping c must be larger than this, because the sweeps divide by c.


class Part(NamedTuple):
    """Some pages that are on no cycle, and then some components that are swept together."""

    once: list[int]
    swept: list[list[int]]


def by_components(A: Problem, start: Vector, options: Options) -> bool:
    """Whether the options let us solve by components.

    This method has no iterate of the whole graph. So it cannot take a start, or count steps.
    """
    whole_sweeps = options.iterations is not None or options.max_iter or options.stop != "bound"
    return LEAST_DAMPING < A.c < 1 and start is A.v and not whole_sweeps


def tuned_components(A: Problem, x: Vector, options: Options) -> Iterator[Step]:
    """Solve all the components, as one step.

    If the error is still too large, sweep the whole graph.
    """
    if by_components(A, x, options):
        before = x
        x, changes = _all_components(A, options)
        yield Step(before, x, sweeps=changes)
    yield from tuned_gauss_seidel(A, x, options)


def _all_components(A: Problem, options: Options) -> tuple[Vector, Vector]:
    """The scores, and the change made by each sweep."""
    components = strong_components(A.sources, roots=A.linking)
    parts = [*_parts(A, components), Part(A.dangling, [])]  # dangling pages link to nothing
    # A sweep that changes y by δ leaves a residual below δ, and an error below δ / (1 − c).
    tol = max(options.tol * (1 - A.c), SMALLEST_CHANGE)
    y, changes = _solved(A, parts, A.v, tol)
    if A.w is not A.v:  # solve z = cPz + w too, for the mass that dangling pages hand on
        z, more = _solved(A, parts, A.w, tol)
        y = mixed(A, y, z)
        changes += more
    record("components", components=components, dangling=A.dangling, y=y)
    return normalise(y), changes


def _parts(A: Problem, components: list[list[int]]) -> Iterator[Part]:
    """Gather the components in their order.

    A page on no cycle joins the group only if a page of the group links to it.
    """
    part, waiting = Part([], []), set[int]()
    for pages in components:
        sources = A.sources[pages[0]]
        if len(pages) == 1 and pages[0] not in sources and waiting.isdisjoint(sources):
            part.once.append(pages[0])
            continue
        part.swept.append(pages)
        waiting.update(pages)
        if len(waiting) >= GROUP_SIZE:
            yield part
            part, waiting = Part([], []), set()
    yield part


def _solved(A: Problem, parts: list[Part], v: Vector, tol: float) -> tuple[Vector, Vector]:
    """Solve y = cPy + v. Also give the change made by each sweep, added up over the groups."""
    y, changes = [0.0] * A.n, [0.0]
    z = [0.0] * A.n  # z_j = c y_j / out(j), or 0 until page j is done
    c, inverse = A.c, A.inverse_degrees
    sources, weights = A.sources, A.weights
    share_of = z.__getitem__
    start = 1 / (1 - c + c * A.dangling_mass(v))  # if π were v, then y would be v times this

    def received(pages: list[int]) -> Iterator[float]:
        """What each page gets from v and from the pages that are done by then."""
        for i in pages:
            shares = map(share_of, sources[i])
            if weights:
                shares = map(mul, weights[i], shares)
            yield v[i] + math.fsum(shares)

    def finish(pages: Iterable[int], scores: Iterable[float]) -> None:
        for i, y_i in zip(pages, scores):
            y[i], z[i] = y_i, c * y_i * inverse[i]

    for k, (once, swept) in enumerate(parts):
        record("progress", task="solving components", done=k, of=len(parts))
        finish(once, received(once))
        if swept:
            group = Group(A, v, swept)
            b, first = list(received(group.leaders)), [start * v[i] for i in group.leaders]
            scores, more = group.solve(b, first, tol)
            finish(group.slot, scores)
            changes = list(map(sum, zip_longest(changes, more, fillvalue=0.0)))
    record("work", operations=A.m)
    # Most pages have no score before the first sweep, so that sweep changes everything.
    return y, [1.0, *scale(1 / math.fsum(y), changes[1:])]
