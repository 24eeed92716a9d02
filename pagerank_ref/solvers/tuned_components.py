"""TUNED: Gauss–Seidel on one strong component at a time. Floats only.

This is what `auto` runs on a web. A *strong component* is a largest set of pages that can all reach
each other. A *sweep* computes a new score for each page in turn, from the newest scores.

As in `gauss`, we solve y = cPy + v, and π is y divided by its sum. The scores of a component depend
only on the components that link to it. So we solve the components one after another, sources first.
A page that is on no cycle is computed only once. A component is swept only until it has converged.

The depth-first search that finds a component also puts its pages in order. Nearly every page then
comes after the pages that link to it, which halves the number of sweeps.
"""

import math
from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import count
from operator import mul, sub
from typing import Any

from ..events import record
from ..linalg.tuned_storage import getter
from ..linalg.vectors import Vector, normalise, scale
from ..model.google import GoogleMatrix
from .gauss import mixed
from .options import Options
from .step import Step
from .stopping import default_cap
from .tuned_gauss_seidel import tuned_gauss_seidel
from .tuned_guesses import Guesses

PERIOD = 8  # sweeps between extrapolations
PACKED_FROM = 100_000  # pages
SMALLEST_CHANGE = 1e-14  # relative; below this a sweep changes little but the rounding

Terms = Callable[[Sequence[float]], Iterable[float]]


def by_components(A: GoogleMatrix, start: Vector, options: Options) -> bool:
    """Whether the options let us solve by components.

    This method has no iterate of the whole graph. So it cannot take a start, or count steps.
    """
    whole_sweeps = options.iterations is not None or options.max_iter or options.stop != "bound"
    return 1e-9 < A.c < 1 and start is A.v and not whole_sweeps


def tuned_components(A: GoogleMatrix, x: Vector, options: Options) -> Iterator[Step]:
    """Solve all the components, as one step.

    If the error is still too large, sweep the whole graph.
    """
    if by_components(A, x, options):
        components = A.components
        # A sweep that changes y by δ leaves a residual below δ, and an error below δ / (1 − c).
        tol = max(options.tol * (1 - A.c), SMALLEST_CHANGE)
        y, changes = _solved(A, components, A.v, tol)
        if A.w is not A.v:  # solve z = cPz + w too, for the mass that dangling pages hand on
            z, more = _solved(A, components, A.w, tol)
            y = mixed(A, y, z)
            changes += more
        before, x = x, normalise(y)
        record("components", components=components, y=y)
        yield Step(before, x, sweeps=changes)
    yield from tuned_gauss_seidel(A, x, options)


def _solved(
    A: GoogleMatrix, components: list[list[int]], v: Vector, tol: float
) -> tuple[Vector, list[float]]:
    """Solve y = cPy + v. Also give the change made by each sweep, added up over the components."""
    y, changes = [0.0] * A.n, [0.0]
    z = [0.0] * A.n  # z_j = c y_j / out(j), or 0 until page j is done
    at, c, inverse = z.__getitem__, A.c, A.inverse_degrees

    def received(i: int) -> float:
        shares = map(at, A.sources[i])
        return float(v[i] + math.fsum(map(mul, A.weights[i], shares) if A.weights else shares))

    for k, pages in enumerate(components):
        if k % 10_000 == 0:
            record("progress", task="solving components", done=k, of=len(components))
        if len(pages) == 1 and (i := pages[0]) not in A.sources[i]:
            y[i] = received(i)
            z[i] = c * y[i] * inverse[i]
            continue
        slot, leaders = _slots(A, v, pages)
        y_slot, its_changes = _swept(A, slot, leaders, list(map(received, leaders)), tol)
        changes += [0.0] * (len(its_changes) - len(changes))
        for sweep, change in enumerate(its_changes):
            changes[sweep] += change
        for i, place in slot.items():
            y[i] = y_slot[place]
            z[i] = c * y[i] * inverse[i]
    record("work", operations=A.m)
    return y, [1.0, *scale(1 / math.fsum(y), changes[1:])]  # the first sweep starts from zero


def _slots(A: GoogleMatrix, v: Vector, pages: list[int]) -> tuple[dict[int, int], list[int]]:
    """Give each page a number, its slot, and name the first page in each slot as its leader.

    Pages with the same links in, and as many links out, have the same score. So they share a slot,
    and only the leader is computed. On a real web this halves the work.
    """
    numbers: dict[object, int] = {}
    slot: dict[int, int] = {}
    leaders: list[int] = []
    for i in pages:
        weights = tuple(A.weights[i]) if A.weights else None
        kind = tuple(A.sources[i]), weights, A.out[i], v[i]
        slot[i] = numbers.setdefault(kind, len(leaders))
        if len(numbers) > len(leaders):
            leaders.append(i)
    return slot, leaders


def _swept(
    A: GoogleMatrix, slot: dict[int, int], leaders: list[int], b: Vector, tol: float
) -> tuple[Vector, list[float]]:
    """One component's y, given what it receives from outside, and the change at each sweep."""
    # A large component is faster in an array, which keeps its floats side by side in memory.
    packed = len(leaders) >= PACKED_FROM
    vector: Callable[[Vector], Any] = partial(array, "d") if packed else list
    rows: list[Terms] = []
    links = 0
    for i in leaders:
        inside = [slot[j] for j in A.sources[i] if j in slot]
        rows.append(getter(array("i", inside) if packed else inside))
        if A.weights:
            weights = [a for j, a in zip(A.sources[i], A.weights[i]) if j in slot]
            rows[-1] = partial(_weighted, weights, rows[-1])
        links += len(inside)
    b, factors = vector(b), vector([A.c / A.out[i] for i in leaders])
    sizes = vector([0.0] * len(b))  # sizes[k] * z[k] is the sum of y over the pages in slot k
    for i, place in slot.items():
        sizes[place] += A.out[i] / A.c

    # We stop when the change is small beside the component's mass, the sum of its y. If that mass
    # is almost zero, we use a larger one, since such a component hardly matters.
    least_mass = len(slot) / A.n / 10
    iterates: list[Sequence[float]] = []
    z, changes, mass = vector([0.0] * len(b)), [], 0.0
    guesses = Guesses(PERIOD)
    for k in range(1, default_cap(A.c, tol)):
        iterates = [*iterates[-2:], array("d", z)]
        for place, terms, b_i, factor in zip(count(), rows, b, factors):
            z[place] = (b_i + sum(terms(z))) * factor
        changes.append(change := sum(map(mul, sizes, map(abs, map(sub, z, iterates[-1])))))
        record("progress", task=f"a component of {len(slot):,} pages, sweep", done=k, of=None)
        if k % PERIOD in (1, 4):  # the mass changes slowly, so it is not needed at every sweep
            mass = max(least_mass, sum(map(mul, sizes, z)))
        if change <= tol * mass:
            break
        if (better := guesses.after_sweep(change, [*iterates, z])) is not None:
            z = vector(better)
    record("work", operations=links * len(changes))
    return [z_i / factor for z_i, factor in zip(z, factors)], changes


def _weighted(weights: Vector, fetch: Terms, z: Sequence[float]) -> Iterable[float]:
    return map(mul, weights, fetch(z))
