"""TUNED: Gauss–Seidel sweeps over the lumped chain, with quadratic extrapolation. Floats only.

It joins three plain methods, and is tested against them. Lumping treats all the dangling pages as
one state. Gauss–Seidel uses each new score at once, which halves the steps. Extrapolation halves
them again where convergence is slow. The driver proves its error bound, as for any other method.

For speed, we store z_j = x_j / out(j), the share that page j sends along each link. What a page
receives is then a plain sum of some z_j. `itemgetter` fetches them and `sum` adds them, and both
run as compiled code. We read the links directly, so --storage has no effect here.
"""

import math
from array import array
from collections import Counter, deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain
from operator import mul

from ...events import record
from ...linalg.tuned_storage import LONG_ROW, getter
from ...linalg.vectors import Vector, distance
from ...model.problem import Problem
from ...notes.bassi import as_distribution
from ..gauss_seidel import gauss_seidel
from ..options import Options
from ..step import Step
from .groups import weighted
from .guesses import Guesses

PERIOD = 10  # We take this many sweeps between two extrapolations.
NEEDED = 4  # One extrapolation needs this many iterates.


def tuned_gauss_seidel(A: Problem, x: Vector, options: Options) -> Iterator[Step]:
    """σ holds the pages that have links and, last, the lump of the dangling pages."""
    if A.c == 1:  # with no teleport we use the plain sweep, which is written for that case too
        yield from gauss_seidel(A, x, options)
    c, linking = A.c, A.linking
    pick, pick_dangling = getter(linking), getter(A.dangling)
    rows = [_terms(A, i) for i in linking]
    out, inverse = pick(A.out), pick(A.inverse_degrees)
    v, w = pick(A.v), pick(A.w)
    v_lump, w_lump = math.fsum(pick_dangling(A.v)), math.fsum(pick_dangling(A.w))
    leak = _weight_into_dangling(A)
    # Each page also sends a share to the lump.
    operations = sum(map(len, pick(A.sources))) + len(linking)

    sigma = [*pick(x), math.fsum(pick_dangling(x))]
    z = [0.0] * A.n
    iterates: deque[Sequence[float]] = deque(maxlen=NEEDED)
    guesses = Guesses(PERIOD)
    while True:
        for i, z_i in zip(linking, map(mul, sigma, inverse)):
            z[i] = z_i
        to_w, to_v = c * sigma[-1], 1 - c
        for i, terms, v_i, w_i, inverse_i in zip(linking, rows, v, w, inverse):
            z[i] = (c * sum(terms(z)) + to_w * w_i + to_v * v_i) * inverse_i
        lump = c * math.fsum(map(mul, pick(z), leak)) + to_w * w_lump + to_v * v_lump
        after = _normalised(array("d", [*map(mul, pick(z), out), lump]))
        record("work", operations=operations)
        record("tuned sweep", linking=linking, before=sigma, sigma=after)
        step = Step(sigma, after, recover=partial(_recover, A, after))
        yield step
        sigma = after
        if guesses.due <= NEEDED:
            iterates.append(array("d", after))  # a quarter of the memory of a list
        change = distance(after, step.before) if guesses.due == 1 else 0.0
        if (better := guesses.after_sweep(change, iterates)) is not None:
            sigma = as_distribution(better, otherwise=sigma)


def _normalised(x: Sequence[float]) -> Vector:
    mass = math.fsum(x)
    return [a / mass for a in x]


def _terms(A: Problem, i: int) -> Callable[[Vector], Iterable[float]]:
    """A function from z to terms that add up to (Px)_i."""
    fetch = getter(A.sources[i])
    terms: Callable[[Vector], Iterable[float]] = fetch
    if A.weights:
        terms = partial(weighted, A.weights[i], fetch)
    if len(A.sources[i]) > LONG_ROW:  # a plain sum of so many terms would lose digits
        return lambda z: (math.fsum(terms(z)),)
    return terms


def _weight_into_dangling(A: Problem) -> Vector:
    """For each linking page, the weight of its links that end at a dangling page."""
    pick = getter(A.dangling)
    sources = chain.from_iterable(pick(A.sources))
    if not A.weights:
        counts = Counter(sources)
        return [float(counts.get(j, 0)) for j in A.linking]
    leaving: dict[int, Vector] = {j: [] for j in A.linking}
    for j, weight in zip(sources, chain.from_iterable(pick(A.weights))):
        leaving[j].append(weight)
    return list(map(math.fsum, leaving.values()))


def _recover(A: Problem, sigma: Vector) -> Vector:
    """All n scores: each dangling page is given what its links and the jumps bring it."""
    x, z = [0.0] * A.n, [0.0] * A.n
    for i, x_i, inverse in zip(A.linking, sigma, getter(A.linking)(A.inverse_degrees)):
        x[i], z[i] = x_i, x_i * inverse
    c = A.c
    pick, share = getter(A.dangling), z.__getitem__
    terms: Iterable[Iterable[float]] = (map(share, row) for row in pick(A.sources))
    if A.weights:
        terms = (map(mul, *pair) for pair in zip(pick(A.weights), terms))
    to_w, to_v = c * sigma[-1], 1 - c
    for i, Px_i, v_i, w_i in zip(A.dangling, map(math.fsum, terms), pick(A.v), pick(A.w)):
        x[i] = c * Px_i + to_w * w_i + to_v * v_i
    record("work", operations=sum(map(len, pick(A.sources))))
    return x
