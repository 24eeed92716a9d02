"""Aitken, epsilon and quadratic extrapolation (Bassi 2021, chapter 2, Algorithms 3 to 8).

Suppose that the last few iterates mix only two or three eigenvectors. Then the dominant one can be
solved for, in O(n), and the power method goes on from that guess. It helps when c is near 1.
The formulas and the three listings are in `notes/bassi.py`.
"""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import count, islice

from ..events import record
from ..linalg.vectors import Vector, normalise
from ..model.google import GoogleMatrix
from ..notes.bassi import aitken, as_distribution, epsilon, quadratic
from .options import Options
from .safeguard import permits
from .step import Step

NEEDS = {"aitken": 3, "epsilon": 3, "quadratic": 4}  # Each formula needs this many iterates.
USUAL_STEP = 10  # §4.2 extrapolates at this step. `quadratic` does so at each multiple of it.


def extrapolated_power(
    A: GoogleMatrix, x: Vector, options: Options, method: str, extrapolate: Callable[..., Vector]
) -> Iterator[Step]:
    """Algorithms 4, 6 and 8: the power method, now and then extrapolated from its last iterates."""
    needs = NEEDS[method]
    clip = options.clip == "on"
    event = "gamma and beta" if method == "quadratic" else "g and h"
    due = schedule(options, method)
    iterates, next_due = [x], next(due)
    for k in count(1):
        step = Step(x, normalise(A.multiply(x)))
        yield step
        x = step.after
        iterates = [*iterates, x][-needs:]
        if k == next_due:  # "periodically"
            next_due = next(due, 0)
            if permits(A, options, k, step, "extrapolation"):
                record(event, of=extrapolate, x=iterates)
                guess = extrapolate(*iterates)
                x = as_distribution(guess, otherwise=x, clip=clip)
                iterates[-1] = x
                record("extrapolated", guess=guess, x=x, clip=clip)


def soonest_step(method: str) -> int:
    """The steps that it takes to gather the iterates. An unknown method counts as Aitken's."""
    return NEEDS.get(method, NEEDS["aitken"]) - 1


def schedule(options: Options, method: str) -> Iterator[int]:
    """The steps that extrapolate: once at k, every k, or the first N times possible (§2.3.3)."""
    soonest = soonest_step(method)
    if options.extrapolate_at:
        return iter([max(options.extrapolate_at, soonest)])
    if options.extrapolate_every or options.extrapolate_first:
        period = max(options.extrapolate_every or 0, soonest)
        return islice(count(period, period), options.extrapolate_first)
    if method == "quadratic":
        return count(USUAL_STEP, USUAL_STEP)
    return iter([USUAL_STEP])


def aitken_power(A: GoogleMatrix, x: Vector, options: Options) -> Iterator[Step]:
    """Algorithm 4. By default it extrapolates once, at step ten (§4.2)."""
    formula = partial(aitken, printed=options.formula == "printed")
    return extrapolated_power(A, x, options, "aitken", formula)


def epsilon_power(A: GoogleMatrix, x: Vector, options: Options) -> Iterator[Step]:
    """Algorithm 6. By default it extrapolates once, at step ten (§4.2)."""
    formula = partial(epsilon, printed=options.formula == "printed")
    return extrapolated_power(A, x, options, "epsilon", formula)


def quadratic_power(A: GoogleMatrix, x: Vector, options: Options) -> Iterator[Step]:
    """Algorithm 8. By default it extrapolates every ten steps (§4.2)."""
    return extrapolated_power(A, x, options, "quadratic", quadratic)
