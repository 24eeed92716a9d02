"""Proving that a program stopped early: its answers are iterates of a right method.

We run the usual methods from the usual starts. One and the same method must pass through every
answer, to the digits that were printed.
"""

from collections.abc import Iterator, Sequence
from itertools import count, islice, product
from typing import NamedTuple

from ...linalg.vectors import Vector, add, distance, scale
from ..mistakes import Causes
from .equation import Equation, LinkMatrix
from .evidence import SMALL, Evidence

SAME = 1e-6  # in the 1-norm. It is the default tolerance, and above the rounding of 32-bit floats
CLOSER = 400  # we try thousands of iterates, so a match must be this much closer than the limit
PLAINLY = 20  # a difference is plain if it is so many times what could blur it
MOST_STEPS = 1000  # after so many, an iteration has converged at any damping that `check` uses
WORK = 300_000  # pages and links that we visit, to try one method on one answer
WORK_IF_KNOWN = 20_000_000  # the same, for a method that has given other answers
COMMON_STEPS = 12  # we always try so many steps of the power method, since ten are common


class Method(NamedTuple):
    """A right way to iterate. The defaults are the power method from v."""

    start: str = "v"
    order: str = "all at once"  # or Gauss–Seidel, with one of the other `_ORDERS`
    rescaled: bool = False  # after each step
    half_steps: bool = False
    leaks: bool = False  # it loses the dangling mass, and divides by the sum at the end


_ORDERS = ("all at once", "forwards", "backwards", "forwards, with the newest dangling mass")
_STARTS = ("v", "1/n", "equal", "ones", "zeros", "first page")
_EVERY_METHOD = [
    Method(start, order, rescaled, half_steps, leaks)
    for leaks, half_steps, rescaled in product((False, True), repeat=3)
    for order, start in product(_ORDERS, _STARTS)
    if not half_steps or (order in _ORDERS[:2] and not rescaled)
]
_COMMON_METHODS = [
    Method(start, order, rescaled)
    for order, rescaled in (("all at once", False), ("forwards", False), ("forwards", True))
    for start in ("v", "1/n")
]


class Replay(NamedTuple):
    """The methods that give the answers. `steps` is 0, unless it is always so many power steps."""

    methods: list[Method]
    steps: int


def methods_for(evidence: Evidence) -> list[Method]:
    """The methods that we have the time to try on a graph of this size."""
    return _EVERY_METHOD if evidence.size <= SMALL else _COMMON_METHODS


def replayed(
    evidence: Sequence[Evidence], extras: Sequence[Evidence] = (), causes: Causes = ()
) -> Replay | None:
    """How a program with these mistakes stopped early, if it did.

    A match on a tiny graph may be luck. So one answer, perhaps an extra, must make it convincing.
    """
    if any(e.with_matrix(causes) is None or e.equation.steps for e in evidence):
        return None
    unsettled = [e for e in evidence if not _has_settled(e, causes)]
    unsettled.sort(key=lambda e: (e.size > SMALL, not e.is_varied()))
    if not unsettled:
        return None
    matches: dict[Method, list[dict[int, float]]] = {m: [] for m in methods_for(unsettled[0])}
    for e in unsettled:
        work = WORK if e is unsettled[0] else WORK_IF_KNOWN // len(matches)
        for method, found in matches.items():
            found.append(_matches(e, causes, method, max(WORK, work)))
        matches = {method: found for method, found in matches.items() if found[-1]}
        if not matches:
            return None
    for method, found in matches.items():
        more = ((e, _matches(e, causes, method, WORK)) for e in extras)
        if any(_convinces(e, causes, gaps) for e, gaps in (*zip(unsettled, found), *more)):
            return Replay(list(matches), _fixed_count(found) if method == Method() else 0)
    return None


def gives_all(methods: list[Method], evidence: Sequence[Evidence]) -> bool:
    """Whether one of the methods, with no mistake, gives each of these answers."""
    if any(e.with_matrix() is None for e in evidence):
        return False
    unsettled = [e for e in evidence if e.error > SAME]
    return any(all(_matches(e, (), m, WORK_IF_KNOWN) for e in unsettled) for m in methods)


def _distance_left(evidence: Evidence, causes: Causes) -> float:
    """How far the answer is from the limit, at least. We know that limit if there is no mistake."""
    whole = abs(sum(evidence.answer.scores)) or 1
    return evidence.misfit(causes) if causes else evidence.error / whole


def _has_settled(evidence: Evidence, causes: Causes) -> bool:
    """Whether the answer is the limit itself, as far as we can see."""
    return _distance_left(evidence, causes) <= SAME * _closing(evidence.case.damping)


def _closing(c: float) -> float:
    """The least share of its distance from the limit that an iterate loses in a step."""
    return max(0.01, 1 - c)


def _convinces(evidence: Evidence, causes: Causes, gaps: dict[int, float]) -> bool:
    """Whether the answer is plainly not the limit, and is far closer to one of these iterates."""
    if not gaps or not evidence.is_varied() or _has_settled(evidence, causes):
        return False
    left = _distance_left(evidence, causes)
    last_digit = max(evidence.answer.slack) / (abs(sum(evidence.answer.scores)) or 1)
    return left > PLAINLY * last_digit and CLOSER * min(gaps.values()) < left


def _fixed_count(found: list[dict[int, float]]) -> int:
    """The number of steps that fits every answer best, or 0 if none fits all."""
    shared = set.intersection(*map(set, found))
    return min(sorted(shared), key=lambda k: sum(gaps[k] for gaps in found), default=0)


def _matches(evidence: Evidence, causes: Causes, method: Method, work: int) -> dict[int, float]:
    """Each step whose iterate is the answer, with the little that is left between the two."""
    pair = evidence.with_matrix(causes)
    if pair is None or not pair[1].whole:
        return {}
    eq, P = pair
    sums_right = abs(P.whole - eq.scale) <= SAME * eq.scale + sum(eq.slack)
    if method.leaks and not (sums_right and eq.dangling == "handed on"):
        return {}
    most = max(work // evidence.size, COMMON_STEPS if method.order == "all at once" else 4)
    # Once a step changes less than this, the run is nearer to its limit than the answer is.
    past_it = _distance_left(evidence, causes) * abs(P.whole) * _closing(eq.c) / PLAINLY
    found = {}
    before: Vector | None = None
    for k, x in enumerate(islice(iterates(eq, P, method), min(most, MOST_STEPS) + 1)):
        y = rescaled(x, eq.scale) if sums_right else x
        gaps = (abs(a - b) - h for a, b, h in zip(eq.scores, y, eq.slack))
        if (gap := sum(g for g in gaps if g > 0) / abs(P.whole)) <= SAME:
            found[k] = gap
        if before and distance(x, before) <= past_it:
            break
        before = x
    return found


def iterates(eq: Equation, P: LinkMatrix, method: Method) -> Iterator[Vector]:
    """x⁽⁰⁾, x⁽¹⁾ and so on, for ever."""
    x = _start(eq, method.start)
    if method.leaks:
        eq = eq._replace(dangling="lost")
    for _ in count():
        yield x
        x = _step(eq, P, x, method)
        if method.rescaled:
            x = rescaled(x, eq.scale)


def _start(eq: Equation, name: str) -> Vector:
    n = len(eq.v)
    if name == "v":
        return scale(eq.scale, eq.v)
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
