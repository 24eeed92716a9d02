"""Lumping: all dangling pages act alike, so iterate on them as one state.

With k pages that have links, a step touches only the links among those k. The links into dangling
pages are used once, at the end. The listing is in `notes/meini.py`.
"""

from collections.abc import Iterator
from functools import partial

from ..events import record
from ..linalg.vectors import Vector, put, take, total
from ..model.problem import Problem
from ..notes.meini import inflow
from .options import Options
from .step import Step


def lumping(A: Problem, x: Vector, options: Options) -> Iterator[Step]:
    """The power method on k + 1 states: the k linking pages and, last, the lump."""
    linking = A.linking
    P11 = A.P.submatrix(linking, linking)
    v1, w1 = take(A.v, linking), take(A.w, linking)

    def lumped_step(sigma: Vector) -> Vector:
        s = inflow(sigma, P11, v1, w1, A.c)
        return [*s, A.one - total(s)]  # the lump takes the rest

    sigma = [*take(x, linking), A.dangling_mass(x)]
    record("lump", linking=linking, lumped_step=lumped_step)
    while True:
        before, sigma = sigma, lumped_step(sigma)
        record("lumped step", before=before, sigma=sigma)
        yield Step(before, sigma, recover=partial(recover, A, before, sigma))


def recover(A: Problem, before: Vector, sigma: Vector) -> Vector:
    """All n scores, in the original order.

    We compute the dangling pages' scores from the previous σ. Meini uses the newest σ. The limit
    is the same, but our result sums to 1 and is exactly the power method's iterate.
    """
    linking = A.linking
    P21 = A.P.submatrix(A.dangling, linking)
    v2, w2 = take(A.v, A.dangling), take(A.w, A.dangling)
    x = put([0] * A.n, linking, sigma[:-1])
    x = put(x, A.dangling, inflow(before, P21, v2, w2, A.c))
    record("recovered", x=x)
    return x
