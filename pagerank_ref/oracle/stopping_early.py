"""Three signs that an answer is an iterate, and not the limit. Each takes a guess and its flow."""

import math
from collections.abc import Callable, Iterator
from functools import partial
from itertools import accumulate, pairwise
from operator import mul

from ..linalg.vectors import Vector, distance, norm1, scale, subtract, take
from .families import Funnel
from .guess import Flow, Guess

CLOSER = 20  # an explanation must leave this many times less than it explains
WORK = 150_000  # pages and links that one run may visit
SMALL = 1000  # pages and links; beyond this only the commonest iterations and starts are tried

Iteration = Callable[[Vector], Vector]


def _iterations(g: Guess, flow: Flow) -> Iterator[Iteration]:
    """The power method first. Then Gauss–Seidel, and common variants of both."""
    pages, small = range(len(g.v)), len(g.v) + len(g.links) <= SMALL
    models = [g]
    if small and not g.steps and any(flow.dangles) and _is_normalised(g, flow):
        # Losing the dangling mass gives the right limit too, if it is normalised at the end.
        models.append(g._replace(dangling="lost"))
    for model in models:
        steps: list[Iteration] = [
            partial(model.step, flow),
            partial(model.sweep, flow, pages=pages),
        ]
        steps += [partial(model.sweep, flow, pages=pages[::-1])] if len(pages) <= 5 * SMALL else []
        yield from steps
        for step in steps[0 if small else 1 :]:
            yield partial(_then_rescaled, step, g.scale)


def _is_normalised(g: Guess, flow: Flow) -> bool:
    return bool(abs(flow.whole - g.scale) <= 1e-6 * g.scale + sum(g.slack))


def _then_rescaled(step: Iteration, whole: float, x: Vector) -> Vector:
    y = step(x)
    return scale(whole / (sum(y) or 1), y)


def power_steps(g: Guess, flow: Flow) -> int | None:
    """Run the usual iterations from the usual starts, and see if one passes through the answer.

    Gives the number of steps if that is the power method from v, 0 if it is another run, or None.
    """
    n, size = len(g.v), len(g.v) + len(g.links)
    starts = [scale(g.scale, g.v), [1 / n] * n]
    if size <= SMALL:
        starts += [[g.scale / n] * n, [1.0] * n, [0.0] * n, [g.scale] + [0.0] * (n - 1)]
    elif size > WORK / 3 and _spread(g.residual(flow)) < 8:
        return None  # an iteration leaves an error on many pages, and trying them all is slow
    gap = g.misfit(flow) * abs(flow.whole)
    normalised = _is_normalised(g, flow)
    for kind, step in enumerate(_iterations(g, flow)):
        most = min(1000, max(WORK // size, 4 if kind else 12))
        for place, start in enumerate(dict.fromkeys(map(tuple, starts))):
            x = list(start)
            for k in range(1, most + 1):
                before, x = x, step(x)
                y = scale(flow.whole / (sum(x) or 1), x) if normalised else x
                excess = (abs(a - b) - h for a, b, h in zip(g.scores, y, g.slack))
                if sum(e for e in excess if e > 0) < gap / CLOSER**2:
                    return k if kind == place == 0 else 0
                if distance(x, before) < gap * (1 - g.c) / CLOSER:
                    break  # this run is already nearer to its limit than the answer is
    return None


def settles_slowly(g: Guess, flow: Flow) -> bool:
    """Whether the answer's error is made of the few eigenvectors that die most slowly.

    After enough steps from any start it is. If we then go on iterating, the first change is nearly
    a combination of the next few changes. That does not happen when the model itself is wrong.
    """
    freedom = _spread(g.residual(flow))
    for step in _iterations(g, flow) if freedom >= 8 else ():
        iterates = [g.scores]
        for _ in range(5):
            iterates.append(step(iterates[-1]))
        first, *later = (subtract(b, a) for a, b in pairwise(iterates))
        rest = first
        for k in range(len(later)):  # Gram–Schmidt
            rest, *later[k + 1 :] = [_without(x, later[k]) for x in (rest, *later[k + 1 :])]
            left = norm1(rest) / (norm1(first) or 1)
            if left < 0.02 and left ** max(0, freedom - k - 1) < 1e-14:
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


def in_a_funnel(g: Guess, flow: Flow, funnel: Funnel | None) -> str | None:
    """The cause that the residual on a funnel shows, if the pages on no cycle are right.

    A loop that stops as a whole leaves the leaky pairs far more accurate than the closed cycles.
    A method that drops each small change leaves errors of about the same size in both.
    """
    if funnel is None:
        return None
    r = g.residual(flow)
    if abs(flow.whole - g.scale) <= 1e-9 + sum(g.slack):  # normalising moves every page alike
        r = [a - r[funnel.layers[0]] for a in r]
    if not CLOSER * norm1(take(r, funnel.layers)) < min(norm1(r), g.misfit(flow) * CLOSER):
        return None
    noticeable = max(abs(r[i]) for i in funnel.closed) / 1000
    if sum(abs(r[i]) > noticeable for i in funnel.closed) < len(funnel.closed) / 5:
        return None  # an iteration leaves an error on many pages of the cycles, and not on a few
    leaky, closed = (norm1(take(r, part)) / len(part) for part in (funnel.leaky, funnel.closed))
    dropped = CLOSER * leaky > closed and leaky > CLOSER * max(g.slack)
    return "small-changes-dropped" if dropped else "stopped-early"
