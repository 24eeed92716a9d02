"""Patterns that an inexact method leaves in one answer.

Only the limits on rounding are exact. The others are margins. The generated programs in our tests
show that each is narrow enough to leave out the programs that do not have the fault.
"""

import math
import struct
from collections.abc import Callable
from fractions import Fraction
from functools import partial
from itertools import accumulate, pairwise
from typing import NamedTuple

from ...linalg.vectors import Vector, distance, dot, norm1, scale, subtract
from .equation import Equation, LinkMatrix
from .evidence import CLOSER
from .replaying import rescaled

ENOUGH_PAGES = 20  # for an average over the pages to mean something
FAR = 0.25  # scores this far from the right ones are wrong, and not merely inexact
MOST_LOST = 0.1  # of the mass; small entries or sampling cannot account for more
NINE_DIGITS = 5e-9  # as a share of a number; neighbouring 32-bit floats differ in the eighth

MOST_VISITS = 10**7  # a float shows which fraction it is only up to about this denominator
FRACTIONS_TRIED = 50  # scores whose denominators we look at
FEWEST_COUNTS = 6  # different scores; fewer have a small common denominator by chance
NOISE = (0.05, 10)  # N times the mean of z², which is 1 for independent visits

FEWEST_LACKING = 3  # pages; one or two suggest a lost link
MOST_LACKING = 0.8  # of the pages that have links in; nearly all suggest another model
LESS_THAN_A_LINK = 1 / 50  # of a score, since few pages have 50 links in

LATER_CHANGES = 4  # that may explain the first
NEGLIGIBLE = 0.02  # the share of the first change that they may leave unexplained
LUCK = 1e-30  # the chance of a lucky fit that we accept; this takes about 20 different values


def is_right_if_rounded(eq: Equation, decimals: int) -> bool:
    """Whether the scores are the right ones rounded, with enough of them left to tell."""
    most = 1.01 * 0.5 * 10.0**-decimals  # rounding, and 1% more for the error before it
    is_near = all(abs(x - right) < most for x, right in zip(eq.scores, eq.right))
    return is_near and distance(eq.scores, eq.right) < FAR


def are_singles(eq: Equation) -> bool | None:
    """Whether the scores are single-precision numbers. None if too few digits were printed."""
    if sum(h < NINE_DIGITS * x for x, h in zip(eq.scores, eq.slack)) < len(eq.scores) / 2:
        return None
    layout = f"{len(eq.scores)}f"
    singles = struct.unpack(layout, struct.pack(layout, *eq.scores))
    return all(abs(x - y) <= h + 4 * math.ulp(x) for x, y, h in zip(eq.scores, singles, eq.slack))


def are_counts(eq: Equation) -> bool:
    """Whether the scores are counts of a surfer's N visits, with the errors that counting gives.

    Such an error is about √(π/N) on every page. So z² is near 1 / N on average, or a few times
    that along a walk, and no one page has half of the sum.
    """
    z2 = [(x - right) ** 2 / right for x, right in zip(eq.scores, eq.right) if right > 0]
    if len(z2) < ENOUGH_PAGES or max(z2) > sum(z2) / 2 or abs(sum(eq.scores) - 1) > MOST_LOST:
        return False
    sample = list(set(eq.scores))[:FRACTIONS_TRIED]
    N = math.lcm(*(Fraction(x).limit_denominator(MOST_VISITS).denominator for x in sample))
    if len(sample) < FEWEST_COUNTS or N > MOST_VISITS:
        return False
    # Any decimal is a count out of a power of ten. Then pages that are alike must differ as much.
    is_decimal = str(N).rstrip("0") == "1"
    return _is_noise(z2, N) and (not is_decimal or _is_noise(_between_twins(eq), N))


def _is_noise(z2: Vector, N: int) -> bool:
    return bool(z2) and bool(NOISE[0] < N * sum(z2) / len(z2) < NOISE[1])


def _between_twins(eq: Equation) -> Vector:
    """z² for the difference between two pages that have the same right score."""
    pairs = pairwise(sorted(zip(eq.right, range(len(eq.right)))))
    twins = [(a, i, j) for (a, i), (b, j) in pairs if a > 0 and math.isclose(a, b)]
    return [(eq.scores[i] - eq.scores[j]) ** 2 / (2 * right) for right, i, j in twins]


class _Link(NamedTuple):
    entry: float  # of the matrix
    carried: float  # the score that it brings
    target: int


def lacks_its_smallest_entries(eq: Equation, P: LinkMatrix) -> bool:
    """Whether we get the answer by dropping the smallest scores, entries or shares of a score."""
    if any(right and not x for x, right in zip(eq.scores, eq.right)):
        return _has_zeros_for_small_scores(eq)
    if not (lack := _lack(eq, P)):
        return False
    links = [
        _Link(P_ij, eq.c * P_ij * eq.scores[j], i)
        for i, row in enumerate(P.rows)
        for j, P_ij in row
    ]
    by_entry, by_share = sorted(links), sorted(links, key=lambda link: link.carried)
    return _would_bring(by_entry, lack) or _would_bring(by_share, lack)


def _has_zeros_for_small_scores(eq: Equation) -> bool:
    zeroed = [right for x, right in zip(eq.scores, eq.right) if not x]
    kept = [x for x in eq.scores if x]
    should_be = [right for x, right in zip(eq.scores, eq.right) if x]
    if len(kept) < FEWEST_LACKING or max(zeroed) > min(should_be):
        return False
    return bool(distance(kept, rescaled(should_be, sum(kept))) < sum(zeroed) / CLOSER)


def _would_bring(links: list[_Link], lack: Vector) -> bool:
    """Whether the first of these links bring just what each page lacks."""
    left, most = list(lack), 1.001 * sum(lack)  # a little more, for rounding
    for link, so_far in zip(links, accumulate(link.carried for link in links)):
        if so_far > most:
            break
        left[link.target] -= link.carried
    return bool(norm1(left) < sum(lack) / CLOSER)


def lacks_a_little(eq: Equation, P: LinkMatrix) -> bool:
    """Whether some pages each lack less than a link, as when elimination drops new entries.

    A matrix with slightly wrong entries looks the same, so this alone proves nothing.
    """
    lacking = [(a, x) for a, x in zip(_lack(eq, P), eq.scores) if a]
    amounts = {f"{a:.1e}" for a, _ in lacking}
    return len(amounts) >= FEWEST_LACKING and all(a < LESS_THAN_A_LINK * x for a, x in lacking)


def _lack(eq: Equation, P: LinkMatrix) -> Vector:
    """What each page lacks of what its links bring. Empty unless some pages lack a small amount."""
    if len(eq.scores) < ENOUGH_PAGES or not all(eq.v):
        return []
    # Whether the lost mass vanishes or is spread again, it moves every page by a multiple of v.
    r = eq.residual(P)
    floor = min(a / v_i for a, v_i in zip(r, eq.v))
    lack = [a - floor * v_i for a, v_i in zip(r, eq.v)]
    # `lack` is made of about four printed scores. A loop that has nearly converged leaves a little.
    noise = 4 * max(eq.slack) + max(lack) / 1e4
    lack = [a if a > noise else 0.0 for a in lack]
    lacking, linked = sum(map(bool, lack)), sum(map(bool, P.rows))
    is_some = FEWEST_LACKING <= lacking <= MOST_LACKING * linked
    return lack if is_some and sum(lack) <= MOST_LOST else []


def settles_slowly(eq: Equation, P: LinkMatrix) -> bool:
    """Whether the answer's error is made of the few eigenvectors that die most slowly.

    After enough steps from any start it is. If we then go on iterating, the first change is nearly
    a combination of the next few changes. That does not happen when the model itself is wrong.
    """
    values = _different_values(eq.residual(P))
    pages = range(len(eq.v))
    steps: list[Callable[[Vector], Vector]] = [
        partial(eq.step, P),
        partial(eq.sweep, P, pages=pages),
        lambda x: rescaled(eq.sweep(P, x, pages), eq.scale),
    ]
    return values > LATER_CHANGES and any(_is_slow_for(step, eq.scores, values) for step in steps)


def _is_slow_for(step: Callable[[Vector], Vector], x: Vector, values: int) -> bool:
    iterates = [x]
    for _ in range(LATER_CHANGES + 1):
        iterates.append(step(iterates[-1]))
    first, *later = (subtract(b, a) for a, b in pairwise(iterates))
    rest = first
    for used in range(1, LATER_CHANGES + 1):  # Gram–Schmidt
        direction, *later = later
        rest = _without(rest, direction)
        later = [_without(change, direction) for change in later]
        left = norm1(rest) / (norm1(first) or 1)
        # Each value that these vectors did not use up fits by luck with a chance of `left`.
        if left < NEGLIGIBLE and left ** (values - used) < LUCK:
            return True
    return False


def _without(x: Vector, direction: Vector) -> Vector:
    length = dot(direction, direction)
    return subtract(x, scale(dot(x, direction) / length, direction)) if length else x


def _different_values(x: Vector) -> int:
    """How many different values, to four digits, make up 95% of ‖x‖₁."""
    sizes = sorted(map(abs, x), reverse=True)
    most = 0.95 * sum(sizes)
    return len({f"{a:.3e}" for a, so_far in zip(sizes, accumulate(sizes)) if so_far - a < most})
