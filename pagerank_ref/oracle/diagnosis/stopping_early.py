"""Three signs that an answer is an iterate, and not the limit. Each takes an equation and its P.

The thresholds are margins that keep a fit from being luck. None of them comes from a theorem.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, pairwise
from operator import mul

from ...linalg.vectors import Vector, distance, norm1, scale, subtract, take
from ..families import Funnel
from .equation import Equation, LinkMatrix

CLOSER = 20  # an explanation must leave this many times less than it explains
WORK = 150_000  # pages and links that one run may visit
SMALL = 1000  # pages and links; beyond this only the commonest iterations and starts are tried
MOST_STEPS = 1000  # after so many, an iteration has converged at any damping that `check` uses
VARIED = 8  # different values in a residual; with fewer, four vectors would fit it by chance
NEGLIGIBLE = 0.02  # the share of a change that the later changes may leave unexplained

Iteration = Callable[[Vector], Vector]


def _iterations(eq: Equation, P: LinkMatrix) -> Iterator[Iteration]:
    """The power method first. Then Gauss–Seidel, and common variants of both."""
    pages, small = range(len(eq.v)), len(eq.v) + len(eq.links) <= SMALL
    models = [eq]
    if small and not eq.steps and any(P.dangles) and _is_normalised(eq, P):
        # Losing the dangling mass gives the right limit too, if it is normalised at the end.
        models.append(eq._replace(dangling="lost"))
    for model in models:
        steps: list[Iteration] = [
            partial(model.step, P),
            partial(model.sweep, P, pages=pages),
        ]
        steps += [partial(model.sweep, P, pages=pages[::-1])] if len(pages) <= 5 * SMALL else []
        yield from steps
        for step in steps[0 if small else 1 :]:
            yield partial(_then_rescaled, step, eq.scale)


def _is_normalised(eq: Equation, P: LinkMatrix) -> bool:
    return bool(abs(P.whole - eq.scale) <= 1e-6 * eq.scale + sum(eq.slack))


def _then_rescaled(step: Iteration, whole: float, x: Vector) -> Vector:
    y = step(x)
    return scale(whole / (sum(y) or 1), y)


def power_steps(eq: Equation, P: LinkMatrix) -> int | None:
    """Run the usual iterations from the usual starts, and see if one passes through the answer.

    Gives the number of steps if that is the power method from v, 0 if it is another run, or None.
    """
    n, size = len(eq.v), len(eq.v) + len(eq.links)
    starts = [scale(eq.scale, eq.v), [1 / n] * n]
    if size <= SMALL:
        starts += [[eq.scale / n] * n, [1.0] * n, [0.0] * n, [eq.scale] + [0.0] * (n - 1)]
    elif size > WORK / 3 and _spread(eq.residual(P)) < VARIED:
        return None  # an iteration leaves an error on many pages, and trying them all is slow
    gap = eq.misfit(P) * abs(P.whole)
    normalised = _is_normalised(eq, P)
    for kind, step in enumerate(_iterations(eq, P)):
        most = min(MOST_STEPS, max(WORK // size, 4 if kind else 12))  # ten steps are common
        for place, start in enumerate(dict.fromkeys(map(tuple, starts))):
            x = list(start)
            for k in range(1, most + 1):
                before, x = x, step(x)
                y = scale(P.whole / (sum(x) or 1), x) if normalised else x
                excess = (abs(a - b) - h for a, b, h in zip(eq.scores, y, eq.slack))
                # We try thousands of iterates, so a match must be much closer than other fits.
                if sum(e for e in excess if e > 0) < gap / CLOSER**2:
                    return k if kind == place == 0 else 0
                if distance(x, before) < gap * (1 - eq.c) / CLOSER:
                    break  # this run is already nearer to its limit than the answer is
    return None


def settles_slowly(eq: Equation, P: LinkMatrix) -> bool:
    """Whether the answer's error is made of the few eigenvectors that die most slowly.

    After enough steps from any start it is. If we then go on iterating, the first change is nearly
    a combination of the next few changes. That does not happen when the model itself is wrong.
    """
    freedom = _spread(eq.residual(P))
    for step in _iterations(eq, P) if freedom >= VARIED else ():
        iterates = [eq.scores]
        for _ in range(5):
            iterates.append(step(iterates[-1]))
        first, *later = (subtract(b, a) for a, b in pairwise(iterates))
        rest = first
        for k in range(len(later)):  # Gram–Schmidt
            rest, *later[k + 1 :] = [_without(x, later[k]) for x in (rest, *later[k + 1 :])]
            left = norm1(rest) / (norm1(first) or 1)
            # Each value that the k + 1 vectors did not use up fits by luck with a chance of `left`.
            if left < NEGLIGIBLE and left ** max(0, freedom - k - 1) < 1e-14:
                return True
    return False


def _without(x: Vector, direction: Vector) -> Vector:
    length = math.hypot(*direction) ** 2
    return subtract(x, scale(sum(map(mul, x, direction)) / length, direction)) if length else x


def _spread(x: Vector) -> int:
    """How many different values make up 95% of ‖x‖₁. If they are few, a fit could be luck."""
    sizes = sorted(map(abs, x), reverse=True)
    most = 0.95 * sum(sizes)
    return len({f"{a:.3e}" for a, so_far in zip(sizes, accumulate(sizes)) if so_far - a < most})


def in_a_funnel(eq: Equation, P: LinkMatrix, funnel: Funnel | None) -> str | None:
    """The cause that the residual on a funnel shows, if the pages on no cycle are right.

    A loop that stops as a whole leaves the leaky pairs far more accurate than the closed cycles.
    A method that drops each small change leaves errors of about the same size in both.
    """
    if funnel is None:
        return None
    r = eq.residual(P)
    if abs(P.whole - eq.scale) <= 1e-9 + sum(eq.slack):  # normalising moves every page alike
        r = [a - r[funnel.layers[0]] for a in r]
    if not CLOSER * norm1(take(r, funnel.layers)) < min(norm1(r), eq.misfit(P) * CLOSER):
        return None
    noticeable = max(abs(r[i]) for i in funnel.closed) / 1000  # far above rounding
    if sum(abs(r[i]) > noticeable for i in funnel.closed) < len(funnel.closed) / 5:
        return None  # an iteration leaves an error on many pages of the cycles, and not on a few
    leaky, closed = (norm1(take(r, part)) / len(part) for part in (funnel.leaky, funnel.closed))
    dropped = CLOSER * leaky > closed and leaky > CLOSER * max(eq.slack)
    return "small-changes-dropped" if dropped else "stopped-early"
