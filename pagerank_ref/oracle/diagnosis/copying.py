"""Running a mistaken program ourselves, to see whether it reproduces the user's answer.

The mistakes make the `Equation`, and a `Method` iterates on it. The answer may be the limit, or
one of the steps if the program stopped early.
"""

from collections.abc import Iterator
from itertools import islice, product
from operator import sub
from typing import NamedTuple

from ...linalg.vectors import Vector, add, norm1, scale, take
from .equation import Equation, LinkMatrix

# Scores count as the same if their relative difference is below this. It equals the default
# tolerance, and is larger than 32-bit rounding.
SAME = 1e-6
SETTLED = 1e-3  # A run is at its limit once it will move less than this share of the allowed gap.
MOST_STEPS = 3000  # After this many steps, a loop has converged even at a damping of 0.99.
MARGIN = 2  # For safety, we multiply our estimate of how far a run will still move by this.

STARTS = {
    "v": "v",
    "1/n": "1/n on each page",
    "equal": "equal scores",
    "ones": "1 on each page",
    "zeros": "zeros",
    "first page": "the first page",
}
ORDERS = ("all at once", "forwards", "backwards", "forwards, with the newest dangling mass")


class Method(NamedTuple):
    """A right way to iterate. The defaults are the power method from v."""

    start: str = "v"  # one of STARTS; or "the answer", which is a short way to the limit
    order: str = "all at once"  # or Gauss–Seidel, with one of the other ORDERS
    rescaled: bool = False  # after each step
    half_steps: bool = False
    leaks: bool = False  # it loses the dangling mass, and divides by the sum at the end


EVERY_METHOD = [
    Method(start, order, rescaled, half_steps, leaks)
    for leaks, half_steps, rescaled in product((False, True), repeat=3)
    for order, start in product(ORDERS, STARTS)
    if not half_steps or (order in ORDERS[:2] and not rescaled)
]
COMMON_METHODS = [
    Method(),
    Method("1/n"),
    Method("zeros"),
    Method("first page"),
    Method(leaks=True),
    Method(order="forwards"),
    Method(order="forwards", rescaled=True),
]


class Match(NamedTuple):
    """Where our run gives the answer. A gap is the distance that printing cannot explain."""

    gaps: dict[int, float]  # the gap at each step that gives the answer
    limit_gap: float | None  # the gap at the limit, or None if the limit does not give the answer
    left: float  # roughly the distance from the answer to the limit
    steps_run: int

    def __bool__(self) -> bool:
        return bool(self.gaps) or self.limit_gap is not None


def match(
    eq: Equation, P: LinkMatrix, method: Method, allowed: float, rounding: float, most_steps: int
) -> Match:
    """Run until we are at the limit, or until no later step can come within `allowed`.

    A program never reaches its limit exactly, so the limit matches if it is within `allowed`.
    A single step matches only if its relative gap is also at most `rounding`.
    """
    whole = norm1(eq.scores)
    sums_right = eq.listed is None and abs(whole - eq.scale) <= SAME * eq.scale + sum(eq.slack)
    rate = min(eq.c, 0.99)
    gaps: dict[int, float] = {}
    before: Vector = []
    k, gap = 0, 0.0
    for k, x in enumerate(islice(iterates(eq, P, method), min(most_steps, MOST_STEPS) + 1)):
        if method.leaks or (sums_right and eq.steps is None and eq.dangling == "handed on"):
            x = rescaled(x, eq.scale)  # a program may do this once, at its end
        shown = x if eq.listed is None else take(x, eq.listed)
        errors = map(abs, map(sub, shown, eq.scores))
        gap = sum([error - h for error, h in zip(errors, eq.slack) if not error <= h])
        fits = gap <= allowed and not (eq.lists_the_best and _has_a_better_page(x, eq, allowed))
        if eq.steps is not None:  # the program declares its count of steps, so that is its limit
            if k == eq.steps:
                return Match({}, gap if fits else None, gap, k)
            continue
        if fits and k > 0 and gap <= rounding * whole:
            gaps[k] = gap
        if k > 2:
            still_to_move = MARGIN * sum(map(abs, map(sub, shown, before))) / (1 - rate)
            if gap + still_to_move <= allowed or still_to_move <= SETTLED * allowed:
                return Match(gaps, gap if fits else None, gap, k)
            if gap > allowed + 2 * still_to_move:
                break
        before = shown
    return Match(gaps, None, gap, k)


def _has_a_better_page(x: Vector, eq: Equation, allowed: float) -> bool:
    """Whether a page that is not listed stands above the last one that is."""
    last = min(eq.scores) + max(eq.slack) + allowed
    listed = set(eq.listed or ())
    return any(a > last and i not in listed for i, a in enumerate(x))


def iterates(eq: Equation, P: LinkMatrix, method: Method) -> Iterator[Vector]:
    """x⁽⁰⁾, x⁽¹⁾ and so on, without end."""
    x = _start(eq, method.start)
    if eq.in_place:
        order = ORDERS[3] if eq.in_place == "with the newest dangling mass" else ORDERS[1]
        method = Method(order=order, rescaled=eq.in_place == "normalised")
    if method.leaks:
        eq = eq._replace(dangling="lost")
    while True:
        yield x
        x = _step(eq, P, x, method)
        if method.rescaled:
            x = rescaled(x, eq.scale)


def _start(eq: Equation, name: str) -> Vector:
    n = len(eq.v)
    if name == "the answer":
        return eq.scores
    if name == "v":
        return scale(eq.scale, eq.start if eq.start and len(eq.start) == n else eq.v)
    if name == "first page":
        return [eq.scale] + [0.0] * (n - 1)
    return [{"1/n": 1 / n, "equal": eq.scale / n, "ones": 1.0, "zeros": 0.0}[name]] * n


def _step(eq: Equation, P: LinkMatrix, x: Vector, method: Method) -> Vector:
    pages, share = range(len(x)), 0.5 if method.half_steps else 1.0
    if method.order == "forwards":
        return eq.sweep(P, x, pages, share)
    if method.order == "backwards":
        return eq.sweep(P, x, pages[::-1])
    if method.order == "forwards, with the newest dangling mass":
        return eq.sweep_with_newest_mass(P, x)
    y = eq.step(P, x)
    return scale(0.5, add(x, y)) if method.half_steps else y


def rescaled(x: Vector, whole: float) -> Vector:
    """x, made to sum to `whole` if it can be."""
    return scale(whole / (sum(x) or 1), x)


def in_words(method: Method, steps: int, eq: Equation) -> str:
    """Such as "10 steps of the power method from v"."""
    name = "the power method" if method.order == "all at once" else "Gauss-Seidel"
    count = f"{steps} {'half ' if method.half_steps else ''}step{'' if steps == 1 else 's'}"
    start = STARTS[method.start]
    if method.start == "v" and len(set(eq.v)) == 1:
        start = "equal scores"
    if method == Method("zeros") and len(set(eq.v)) == 1 and steps > 1:
        first = "1 - c" if eq.scale == len(eq.v) else "the jumps alone"
        start += f", which is {steps - 1} from {first}"
        if eq.scale == len(eq.v):
            start += f" = {1 - eq.c:.6g}"
    return f"{count} of {name} from {start}"
