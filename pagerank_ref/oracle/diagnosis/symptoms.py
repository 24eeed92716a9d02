"""Signs of faults that make the right answer inexact, and plain facts for when no cause fits.

Only the limits on rounding are exact. The others are margins: wide enough for the implementations
in our tests that have the fault, and narrow enough to leave out those that do not.
"""

import math
import struct
from collections.abc import Iterator, Sequence
from fractions import Fraction
from itertools import accumulate, groupby
from statistics import median

from ...errors import counted, first_few
from ...linalg.vectors import Vector, distance, norm1, scale, subtract
from ..running.answers import Answer
from .equation import Equation, LinkMatrix
from .stopping_early import CLOSER

ENOUGH_PAGES = 20  # for an average over the pages to mean something
FAR = 0.25  # scores this far from the right ones are wrong, and not merely inexact
MOST_LOST = 0.1  # of the mass; small entries or sampling cannot account for more
MOST_VISITS = 10**7  # a float shows which fraction it is only up to about this denominator


def rounded_to(eq: Equation, decimals: int) -> bool:
    """Whether the scores are the right ones rounded, with enough of them left to tell."""
    half = 0.5 * 10.0**-decimals  # the most that rounding moves a score; we add 1% for its error
    return distance(eq.scores, eq.right) < FAR and all(
        abs(x - round(x, decimals)) < half / 1e5 and abs(x - right) < half * 1.01
        for x, right in zip(eq.scores, eq.right)
    )


def are_singles(eq: Equation) -> bool | None:
    """Whether the scores are single-precision numbers. None if too few digits were printed."""
    # Neighbouring 32-bit floats differ in the eighth digit, so nine digits are needed to tell.
    if sum(h < 5e-9 * x for x, h in zip(eq.scores, eq.slack)) < len(eq.scores) / 2:
        return None
    layout = f"{len(eq.scores)}f"
    singles = struct.unpack(layout, struct.pack(layout, *eq.scores))
    return all(abs(x - y) <= h + 1e-15 * x for x, y, h in zip(eq.scores, singles, eq.slack))


def drops_small_entries(eq: Equation, P: LinkMatrix) -> bool:
    """Whether small scores are zero, or pages lack just what small entries would have brought."""
    pairs = list(zip(eq.scores, eq.right))
    if zeroed := [right for x, right in pairs if not x and right]:
        kept = [(x, right) for x, right in pairs if x]
        factor = sum(x for x, _ in kept) / (sum(right for _, right in kept) or 1)
        error = sum(abs(x - factor * right) for x, right in kept)
        smallest = min((right for _, right in kept), default=0)
        return max(zeroed) <= smallest and len(kept) > 2 and error < sum(zeroed) / CLOSER
    if len(pairs) < ENOUGH_PAGES or not all(eq.v):
        return False
    # Whether the lost mass vanishes or is spread again, it moves every page by a multiple of v.
    r = eq.residual(P)
    floor = min(a / v_i for a, v_i in zip(r, eq.v))
    lack = [a - floor * v_i for a, v_i in zip(r, eq.v)]
    # `lack` is made of about four printed scores. A loop that has nearly converged leaves a little.
    noise = 4 * max(eq.slack) + max(lack) / 1e4
    lacking = [i for i, a in enumerate(lack) if a > noise]
    # One or two pages suggest a lost link, and nearly all of them suggest another model.
    if not 3 <= len(lacking) <= 0.8 * sum(map(bool, P.rows)) or sum(lack) > MOST_LOST:
        return False
    varied = len({f"{lack[i]:.1e}" for i in lacking}) >= 3
    if varied and all(lack[i] < eq.scores[i] / 50 for i in lacking):  # few pages have 50 links in
        return True  # less than a whole link is missing: elimination dropped some new entries
    links = [(a, eq.c * a * eq.scores[j], i) for i, row in enumerate(P.rows) for j, a in row]
    for measure in (0, 1):  # the threshold is on the matrix's entry, or on what the link carries
        links.sort(key=lambda link: link[measure])
        left, most = list(lack), 1.001 * sum(lack)  # a little more, for rounding
        for (_, carried, i), so_far in zip(links, accumulate(link[1] for link in links)):
            left[i] -= carried if so_far <= most else 0
        if norm1(left) < sum(lack) / CLOSER:
            return True
    return False


def are_counts(eq: Equation) -> bool:
    """Whether the scores are counts of a surfer's N visits, with the errors that counting gives.

    Such an error is about √(π/N) on every page. So z² is near 1 / N on average, or a few times
    that along a walk, and no one page has half of the sum.
    """
    z2 = [(x - right) ** 2 / right for x, right in zip(eq.scores, eq.right) if right > 0]
    if len(z2) < ENOUGH_PAGES or max(z2) > sum(z2) / 2 or abs(sum(eq.scores) - 1) > MOST_LOST:
        return False
    sample = list(set(eq.scores))[:50]
    N = math.lcm(*(Fraction(x).limit_denominator(MOST_VISITS).denominator for x in sample))
    return len(sample) > 5 and N <= MOST_VISITS and 0.05 < N * sum(z2) / len(z2) < 10


def facts(eq: Equation, P: LinkMatrix, tol: float, labels: Sequence[object]) -> Iterator[str]:
    """What can be said of a wrong answer without knowing its cause."""
    x, whole = eq.scores, P.whole
    allowed = tol * whole + sum(eq.slack)
    if not any(x):
        yield "every score is zero"
    elif whole > 0 and Answer(x, eq.slack).excess(scale(whole, eq.right)) <= allowed:
        yield f"the scores are proportional to the answer, times {whole:.6g}"
    elif len(set(x)) == 1:
        yield "every page has the same score, as if the links were ignored"
    else:
        wrong = _confined(subtract(x, eq.right), eq.slack)
        starts = [] if eq.steps else _confined(_less_median(eq.residual(P)), P.doubt)
        if starts and not 0 < len(wrong) <= len(starts):
            pages = _listed(starts, labels)
            yield f"the error starts at {pages}; the other scores follow from theirs"
        elif wrong:
            yield f"the error is confined to {_listed(wrong, labels)}"


def _less_median(x: Vector) -> Vector:
    middle = median(x)
    return [a - middle for a in x]


def _confined(errors: Vector, slack: Vector) -> list[int]:
    """The pages that have nearly all the error, if they are few."""
    sizes = [max(0, abs(error) - 2 * h) for error, h in zip(errors, slack)]
    least = max(sizes) / 1000  # a smaller error would not show beside the largest
    pages = [i for i, size in enumerate(sizes) if size > least]
    few = len(pages) <= max(2, len(sizes) / 4) and len(pages) < len(sizes)
    return pages if few and sum(sizes[i] for i in pages) > 0.95 * sum(sizes) else []


def _listed(pages: list[int], labels: Sequence[object]) -> str:
    """Such as "65 pages: 3, 192 to 255"."""
    runs = [[i for _, i in run] for _, run in groupby(enumerate(pages), lambda p: p[1] - p[0])]
    texts = [f"{labels[r[0]]} to {labels[r[-1]]}" if r[1:] else str(labels[r[0]]) for r in runs]
    return f"{counted(len(pages), 'page')}: {first_few(texts, 8)}"
