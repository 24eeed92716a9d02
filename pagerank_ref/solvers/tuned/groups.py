"""TUNED: the Gauss–Seidel sweeps over one group of strong components, for `components`.

We solve y = cPy + b on the group's pages, where b is what they receive from outside the group.
We store z_j = c y_j / out(j), so a page receives a plain sum of z_j.
"""

from array import array
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from itertools import chain, count
from operator import mul, sub, truediv
from typing import Any

from ...events import record
from ...linalg.tuned_storage import getter
from ...linalg.vectors import Vector
from ...model.problem import Problem
from ..stopping import default_cap
from .guesses import Guesses

PERIOD = 8  # We take this many sweeps between two extrapolations.
# A group's *mass* is the sum of its y. It changes slowly, so we compute it only at these sweeps
# of each period.
WEIGHED_AT = (1, 4)
LEAST_MASS = 0.1  # We take the mass to be at least this times the group's fraction of all pages.
SLOW = 48  # From this sweep on we use `_correct_masses`. At c = 0.85 a real web needs fewer sweeps.
PACKED_FROM = 100_000  # With this many slots or more, a compact array is faster than a list.

Terms = Callable[[Sequence[float]], Iterable[float]]


class Group:
    """Each page has a number, its *slot*, and the first page in each slot is its *leader*.

    Pages share a slot if they have the same incoming links, the same out(j) and the same v_j.
    Their scores are equal, so we compute only the leader's. On a real web this halves the work.
    """

    def __init__(self, A: Problem, v: Vector, components: list[list[int]]) -> None:
        self.A, self.components = A, components
        self.slot: dict[int, int] = {}
        self.leaders: list[int] = []
        self.sizes: Vector = []  # sizes[k] * z[k] is the sum of y over the pages in slot k
        slot, leaders = self.slot, self.leaders
        numbers: dict[object, int] = {}
        for i in chain.from_iterable(components):
            weights = tuple(A.weights[i]) if A.weights else None
            kind = tuple(A.sources[i]), weights, A.out[i], v[i]
            slot[i] = k = numbers.setdefault(kind, len(leaders))
            if k == len(leaders):
                leaders.append(i)
                self.sizes.append(0.0)
            self.sizes[k] += A.out[i] / A.c

        packed = len(leaders) >= PACKED_FROM
        self.vector: Callable[[Iterable[float]], Any] = list
        if packed:
            self.vector = partial(array, "d")
        self.factors = self.vector([A.c / A.out[i] for i in leaders])  # from y to z
        self.rows: list[Terms] = []  # for each slot, from z to what it receives within the group
        self.links = 0
        for i in leaders:
            inside = [slot[j] for j in A.sources[i] if j in slot]
            row: Terms = getter(array("i", inside) if packed else inside)
            if A.weights:
                kept = [a for j, a in zip(A.sources[i], A.weights[i]) if j in slot]
                row = partial(weighted, kept, row)
            self.rows.append(row)
            self.links += len(inside)

    def solve(self, b: Vector, y: Vector, tol: float) -> tuple[Iterable[float], list[float]]:
        """Sweep from y. Return each page's y and each sweep's change.

        The arguments b and y have one entry for each slot.
        """
        rows, factors = self.rows, self.factors
        sizes = self.vector(self.sizes)
        b, z = self.vector(b), self.vector(map(mul, y, factors))
        # We stop when the change is small compared with the group's mass, the sum of its y. If that
        # mass is almost zero, we use a larger one, since such a group hardly matters.
        least_mass = len(self.slot) / self.A.n * LEAST_MASS
        iterates: list[Sequence[float]] = []
        changes = []
        mass = 0.0
        guesses = Guesses(PERIOD)
        for k in range(1, default_cap(self.A.c, tol)):
            iterates = [*iterates[-2:], z[:]]
            for place, terms, b_i, factor in zip(count(), rows, b, factors):
                z[place] = sum(terms(z), b_i) * factor
            differences = map(abs, map(sub, z, iterates[-1]))
            change = sum(map(mul, sizes, differences))
            changes.append(change)
            record("progress", task=f"sweeping {len(self.slot):,} pages", done=k, of=None)
            if k % PERIOD in WEIGHED_AT:
                mass = max(least_mass, sum(map(mul, sizes, z)))
            if change <= tol * mass:
                break
            if (better := guesses.after_sweep(change, [*iterates, z])) is not None:
                z = self.vector(better)
            if k >= SLOW and k % PERIOD == 0:
                self._correct_masses(b, z)
        record("work", operations=self.links * len(changes))
        y = list(map(truediv, z, factors))
        return map(y.__getitem__, self.slot.values()), changes

    def _correct_masses(self, b: Vector, z: Vector) -> None:
        """Scale each component, so that it loses as much mass as it receives from outside.

        With c near 1, a component with few links out loses almost nothing in a sweep. So sweeps
        soon find the proportions of its scores, but need about 1 / (1 − c) steps for their sum.
        """

        def received(places: list[int]) -> float:
            return float(sum(sum(self.rows[k](z), b[k]) for k in places))

        for pages in self.components:
            places = [self.slot[i] for i in pages]
            before = {k: z[k] for k in places}
            mass, in_all = sum(z[k] / self.factors[k] for k in places), received(places)
            for k in before:
                z[k] = 0.0
            from_outside = received(places)
            lost = mass - (in_all - from_outside)
            for k, z_k in before.items():
                z[k] = z_k * from_outside / lost if lost > 0 else z_k
        record("work", operations=2 * self.links)


def weighted(weights: Sequence[float], fetch: Terms, z: Sequence[float]) -> Iterable[float]:
    """The terms that `fetch` takes from z, each times its weight."""
    return map(mul, weights, fetch(z))
