"""Where to draw the pages of a small graph. Places are complex numbers. A link is about 1 long."""

import cmath
import math
from collections.abc import Iterable
from itertools import combinations, product
from random import Random

from ..model.components import strong_components

Arrow = tuple[int, int]

# Connected pages form a group, and the groups stand in rows.
NARROWEST_ROW = 4  # A row may always be as wide as this many links.
ROW_GAP, GROUP_GAP, PAGE_GAP = 0.9, 1.1, 0.8  # PAGE_GAP follows a group of only one page.
# Within a group, we imagine a spring between each two pages.
TURNS = 40  # We take this many turns. In each turn, every spring pulls once.
WEAKENING = 0.84  # Each turn multiplies the strength of the springs by this factor.
ROOM = 0.85  # In the second half of the turns, pages nearer than this push each other away.
# At the end we enlarge a group until its pages are LEAST_GAP apart, but at most MOST_STRETCH times.
LEAST_GAP, MOST_STRETCH = 0.75, 3


def layout(n: int, arrows: Iterable[Arrow], seed: int = 0) -> list[complex]:
    """A place for each page. Groups with no link between them stand apart, in rows."""
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for i, j in arrows:
        neighbours[i].add(j)
        neighbours[j].add(i)
    groups = sorted(
        map(sorted, strong_components(list(map(sorted, neighbours)))), key=len, reverse=True
    )
    places = [0j] * n
    corner = 0j  # where the next group starts
    height = 0.0  # of this row
    widest = max(NARROWEST_ROW, math.sqrt(n))
    for k, group in enumerate(groups):
        points = _relaxed(group, neighbours, Random(seed))
        size = complex(max(z.real for z in points), max(z.imag for z in points))
        first_loner = k > 0 and len(group) == 1 < len(groups[k - 1])
        if corner.real and (first_loner or corner.real + size.real > widest):
            corner, height = complex(0, corner.imag + height + ROW_GAP), 0.0
        for i, z in zip(group, points):
            places[i] = corner + z
        gap = GROUP_GAP if size else PAGE_GAP
        corner = corner + size.real + gap
        height = max(height, size.imag)
    return places


def _relaxed(group: list[int], neighbours: list[set[int]], random: Random) -> list[complex]:
    """Join each two pages by a spring as long as the path between them, and let them settle."""
    pages = range(len(group))
    hops = [[1 if b in neighbours[a] else math.inf for b in group] for a in group]
    for k, i, j in product(pages, repeat=3):  # Floyd and Warshall
        if hops[i][k] + hops[k][j] < hops[i][j]:
            hops[i][j] = hops[i][k] + hops[k][j]
    z = [complex(random.random(), random.random()) for _ in pages]
    pairs = list(combinations(pages, 2))
    for turn in range(TURNS):  # the springs get weaker, and the long ones do so first
        random.shuffle(pairs)
        strength = len(group) * WEAKENING**turn
        for i, j in pairs:
            gap = z[i] - z[j]
            pull = min(1, strength / hops[i][j] ** 2) * (gap - hops[i][j] * unit(gap)) / 2
            if turn > TURNS / 2:  # no two may touch
                pull -= max(0, ROOM - abs(gap)) * unit(gap) / 2
            z[i], z[j] = z[i] - pull, z[j] + pull
    middle = sum(z) / len(z)
    level = cmath.exp(-0.5j * cmath.phase(sum((a - middle) ** 2 for a in z)))  # lay the group flat
    nearest = min((abs(z[i] - z[j]) for i, j in pairs), default=1)
    z = [a * level * min(MOST_STRETCH, max(1, LEAST_GAP / (nearest or 1))) for a in z]
    corner = complex(min(a.real for a in z), min(a.imag for a in z))
    return [a - corner for a in z]


def unit(z: complex) -> complex:
    """The direction of z."""
    return z / abs(z) if z else 1
