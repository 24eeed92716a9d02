"""Experiments that show a threshold: small entries, or small changes, are dropped.

We cannot copy such a program, since we know neither its threshold nor its order of work. The
margins below are narrow enough that none of the generated programs in our tests fools them.
"""

from collections.abc import Sequence
from itertools import pairwise
from random import Random
from typing import NamedTuple

from ...linalg.vectors import Vector, distance
from ..case import Case, plain_case
from .copying import SAME, rescaled
from .evidence import CLOSER, Evidence

# A page is *lacking* if its score is less than its incoming links should give it.
ENOUGH_PAGES = 20  # We count the lacking pages only in a graph with at least this many pages.
FEWEST_LACKING = 3  # If fewer pages are lacking, a lost link is the more likely cause.
MOST_LACKING = 0.8  # If a larger share of the pages with links in is lacking, we suspect the model.
MOST_LOST = 0.1  # Dropped small entries cannot explain the loss of more mass than this.
LESS_THAN_A_LINK = 1 / 50  # Few pages have 50 links in, so a link usually brings a larger share.

FEWEST_PAGES = 48  # With this many pages, each part of a `Funnel` has several.
LEAST_DAMPING = 0.85  # At a lower damping, the closed cycles converge fast too.
EXACT = 1e-9  # A residual below this share of a score is only rounding.
# A residual above this share of a score is not a small change. A loop that stops after very few
# steps leaves such a residual too, even in the triangles of a `Funnel`.
UNFINISHED = 0.01


def has_zeros_for_small_scores(evidence: Evidence) -> bool:
    """Whether we get the answer by setting the smallest right scores to zero."""
    pairs = list(zip(evidence.answer.scores, evidence.right))
    zeroed = [right for x, right in pairs if right and not x]
    kept, should_be = [x for x, _ in pairs if x], [right for x, right in pairs if x]
    if not zeroed or len(kept) < FEWEST_LACKING or max(zeroed) >= min(should_be):
        return False
    gap = min(distance(kept, x) for x in (should_be, rescaled(should_be, 1.0)))
    return bool(gap <= SAME + sum(evidence.answer.slack))


def lacks_a_little(evidence: Evidence) -> bool:
    """Whether some scores are a little too low, as when elimination drops new entries.

    "A little" means less than the score that one link usually brings.

    A matrix with slightly wrong entries looks the same. So the program must also be exact on
    graphs that have no small entry to drop.
    """
    lacking = [(a, x) for a, x in zip(_lack(evidence), evidence.answer.scores) if a]
    amounts = {f"{a:.1e}" for a, _ in lacking}
    return len(amounts) >= FEWEST_LACKING and all(a < LESS_THAN_A_LINK * x for a, x in lacking)


def _lack(evidence: Evidence) -> Vector:
    """How far each score is below what its links should give it.

    The list is empty unless some scores are too low by a small amount.
    """
    pair = evidence.with_matrix()
    if not (pair and evidence.has_misfit()) or evidence.case.n < ENOUGH_PAGES or not all(pair[0].v):
        return []
    eq, P = pair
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


class Funnel(NamedTuple):
    """A graph in which the same kinds of link occur in three parts, and pages from each part."""

    case: Case
    layers: list[int]  # these are on no cycle, so they are right after three steps
    leaky: list[int]  # triangles that pass on three quarters of their score, and so converge fast
    closed: list[int]  # in cycles that no link leaves, which converge as slowly as cᵏ


def funnel(n: int, damping: float) -> Funnel:
    """Three layers of pages, which link into the leaky triangles and the closed cycles."""
    n = max(n, FEWEST_PAGES)
    random, size = Random(n), n // 6
    inner = random.sample(range(1, n - 1), n - 2)
    above, below = [0, n - 1, *inner[: 3 * size - 2]], inner[3 * size - 2 :]
    leaky, rest = below[: size // 3 * 3], below[size // 3 * 3 :]
    cycles = [rest[k :: len(rest) // 4] for k in range(len(rest) // 4)]
    entrances = [cycle[0] for cycle in cycles]
    layers = [above[:size], above[size : 2 * size], above[2 * size :], leaky + entrances]
    links = []
    for layer, following in pairwise(layers):
        for k, page in enumerate(layer):
            links += [(page, target) for target in random.sample(following, 1 + k % 4)]
    for cycle in cycles + [leaky[k : k + 3] for k in range(0, len(leaky), 3)]:
        links += zip(cycle, cycle[1:] + cycle[:1])
    for page in leaky:
        links += [(page, target) for target in random.sample(entrances, 3)]
    closed = [page for cycle in cycles for page in cycle[1:]]
    case = plain_case(n, sorted(links), max(damping, LEAST_DAMPING))
    return Funnel(case, above, leaky, closed)


def drops_small_changes(parts: Funnel, evidence: Evidence) -> bool:
    """Whether the answer on the funnel is that of a push method.

    A wrong model leaves a residual in all three parts. A loop that stops as a whole leaves the
    triangles far more accurate than the closed cycles. A method that drops each small change is
    exact on the layers, and leaves errors of about the same size in the other two.
    """
    pair = evidence.with_matrix()
    if pair is None or not evidence.has_misfit() or min(pair[0].scores) <= 0:
        return False
    eq, P = pair
    r = eq.residual(P)
    # Dividing by the sum moves every page alike. No link enters page 0, so it shows by how much.
    shift, shift_doubt = r[0], eq.slack[0]

    def mean_share(pages: Sequence[int]) -> float:
        """The residual that printing cannot explain, as a share of the score."""
        shares = []
        for i in pages:
            doubt = eq.slack[i] + P.doubt[i] + shift_doubt
            shares.append(max(0, abs(r[i] - shift) - doubt) / eq.scores[i])
        return float(sum(shares) / len(shares))

    def blur(pages: Sequence[int]) -> float:
        """The share of a score that its last digit could hide."""
        return float(sum(eq.slack[i] / eq.scores[i] for i in pages) / len(pages))

    layers, leaky, closed = map(mean_share, (parts.layers, parts.leaky, parts.closed))
    if layers > EXACT or _is_on_few_pages(r, shift, parts.closed):
        return False
    least = EXACT + CLOSER * max(layers, blur(parts.closed)) + 2 * blur(parts.layers)
    return least < closed <= min(CLOSER * leaky, UNFINISHED)


def _is_on_few_pages(r: list[float], shift: float, closed: list[int]) -> bool:
    """An inexact method leaves a residual in most cycles. A lost link leaves it in one."""
    sizes = [abs(r[i] - shift) for i in closed]
    noticeable = max(sizes) / 1000  # far above rounding
    return sum(size > noticeable for size in sizes) < len(sizes) / 10
