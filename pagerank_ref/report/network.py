"""Drawing a small graph. Places are complex numbers, with one link about one unit long."""

import cmath
import math
from collections.abc import Iterable, Sequence
from itertools import combinations, product
from random import Random

from ..model.components import strong_components
from .canvas import CHARACTER, COLOURS, GREY, TOP, Canvas, path_of, shortened

Arrow = tuple[int, int]

UNIT = 125  # pixels


def layout(n: int, arrows: Iterable[Arrow], seed: int = 0) -> list[complex]:
    """A place for each page. Groups with no link between them stand apart, in rows."""
    neighbours: list[set[int]] = [set() for _ in range(n)]
    for i, j in arrows:
        neighbours[i].add(j)
        neighbours[j].add(i)
    groups = sorted(
        map(sorted, strong_components(list(map(sorted, neighbours)))), key=len, reverse=True
    )
    places, corner, height = [0j] * n, 0j, 0.0
    for k, group in enumerate(groups):
        points = _relaxed(group, neighbours, Random(seed))
        size = complex(max(z.real for z in points), max(z.imag for z in points))
        first_loner = k > 0 and len(group) == 1 < len(groups[k - 1])
        if corner.real and (first_loner or corner.real + size.real > max(4, math.sqrt(n))):
            corner, height = complex(0, corner.imag + height + 0.9), 0.0
        for i, z in zip(group, points):
            places[i] = corner + z
        corner, height = corner + size.real + (1.1 if size else 0.8), max(height, size.imag)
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
    for turn in range(40):  # the pulls weaken, and the long springs soonest
        random.shuffle(pairs)
        strength = len(group) * 0.84**turn
        for i, j in pairs:
            gap = z[i] - z[j]
            pull = min(1, strength / hops[i][j] ** 2) * (gap - hops[i][j] * _unit(gap)) / 2
            if turn > 20:  # no two may touch
                pull -= max(0, 0.85 - abs(gap)) * _unit(gap) / 2
            z[i], z[j] = z[i] - pull, z[j] + pull
    middle = sum(z) / len(z)
    level = cmath.exp(-0.5j * cmath.phase(sum((a - middle) ** 2 for a in z)))  # long side across
    nearest = min((abs(z[i] - z[j]) for i, j in pairs), default=1)
    z = [a * level * min(3, max(1, 0.75 / (nearest or 1))) for a in z]
    corner = complex(min(a.real for a in z), min(a.imag for a in z))
    return [a - corner for a in z]


def network_chart(
    title: str, nodes: Sequence[tuple[str, float]], arrows: Sequence[Arrow], scored: bool = True
) -> str:
    """Each node with an area in proportion to its value. One with no arrow out is marked."""
    dangling = set(range(len(nodes))) - {i for i, _ in arrows}
    legend = "Area is in proportion to score." if scored else ""
    if dangling:
        legend += " Dashed orange pages dangle."
    places = [UNIT * z for z in layout(len(nodes), arrows)]
    wide, high = max(z.real for z in places), max(z.imag for z in places)
    margin = 45 + CHARACTER * max(5, *(len(shortened(label, 24)) for label, _ in nodes))
    canvas = Canvas(title, max(wide + 2 * margin, CHARACTER * len(legend)), high + TOP + 155)
    width = float(canvas.root.attrib["width"])
    places = [z + complex((width - wide) / 2, TOP + 55) for z in places]
    most = max(value for _, value in nodes)
    radii = [max(1.5, 30 * math.sqrt(value / most)) if scored else 18 for _, value in nodes]
    for i, j in arrows:
        if i == j:
            x, y = places[i].real, places[i].imag - radii[i] - 4
            canvas.add("ellipse", cx=x, cy=y, rx=8, ry=10, fill="none", stroke=GREY)
            continue
        # Bend to one side, so that opposite links do not hide each other.
        bend = (places[i] + places[j]) / 2 + 0.12j * (places[j] - places[i])
        start, along = places[i] + radii[i] * _unit(bend - places[i]), _unit(places[j] - bend)
        tip = places[j] - along * (radii[j] + 1)
        head = [tip, tip - along * (10 + 3.5j), tip - along * (10 - 3.5j)]
        a, b, c = (path_of([(z.real, z.imag)]) for z in (start, bend, tip - 5 * along))
        canvas.add("path", d=f"M{a} Q{b} {c}", fill="none", stroke="#888888")
        canvas.add("polygon", points=path_of((z.real, z.imag) for z in head), fill=GREY)
    for i, ((label, value), z, r) in enumerate(zip(nodes, places, radii)):
        fill, edge, dashes = (
            ("#FBE0B0", COLOURS[1], "4 2") if i in dangling else ("#A9D8F4", COLOURS[0], "none")
        )
        canvas.add(
            "circle", cx=z.real, cy=z.imag, r=r, fill=fill, stroke=edge, stroke_dasharray=dashes
        )
        label = shortened(label, 24)
        inside = CHARACTER * len(label) < 2 * r - 4
        side = _free_side([places[a if b == i else b] - z for a, b in arrows if i in (a, b)])
        reach = 16 if inside else max(16, CHARACTER * len(label) / 2)
        x, y = (
            z.real + side.real * (r + 5 + reach),
            z.imag + side.imag * (r + (11 if inside else 17)),
        )
        if inside:
            canvas.text(z.real, z.imag + 4, label, font_weight="bold")
        else:
            _on_white(canvas, x, y - 2, label, font_weight="bold")
        if scored:
            _on_white(canvas, x, y + (4 if inside else 11), f"{value:.3f}", fill=GREY, font_size=11)
    canvas.text(width / 2, high + TOP + 142, legend.strip(), fill=GREY)
    return canvas.svg()


def _free_side(links: list[complex]) -> complex:
    """The direction, of eight, that is farthest from the links. Straight down wins a tie."""
    sides = [cmath.exp(0.25j * math.pi * k) for k in (2, 6, 0, 4, 1, 3, 5, 7)]
    return min(sides, key=lambda side: max([0.2, *((side / _unit(z)).real for z in links)]))


def _on_white(canvas: Canvas, x: float, y: float, text: str, **style: float | str) -> None:
    canvas.text(x, y, text, "middle", stroke="white", stroke_width=3, paint_order="stroke", **style)


def _unit(z: complex) -> complex:
    return z / abs(z) if z else 1
