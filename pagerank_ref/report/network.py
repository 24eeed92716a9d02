"""Drawing a small graph. Places are complex numbers, in pixels."""

import cmath
import math
from collections.abc import Sequence

from .canvas import CHARACTER, COLOURS, GREY, TOP, Canvas, path_of, shortened
from .layout import Arrow, layout, unit

UNIT = 125  # A link is about this many pixels long.
LONGEST_LABEL = 24  # We shorten a label that has more characters than this.
SMALLEST, USUAL, LARGEST = 1.5, 18, 30  # These are radii of a page's circle, in pixels.


def network_chart(
    title: str, nodes: Sequence[tuple[str, float]], arrows: Sequence[Arrow], scored: bool = True
) -> str:
    """Each node with an area in proportion to its value. One with no arrow out is marked."""
    dangling = set(range(len(nodes))) - {i for i, _ in arrows}
    legend = "Area is in proportion to score." if scored else ""
    if dangling:
        legend += " Dashed orange pages dangle."
    labels = [shortened(label, LONGEST_LABEL) for label, _ in nodes]
    values = [value for _, value in nodes]
    places = [UNIT * z for z in layout(len(nodes), arrows)]
    wide, high = max(z.real for z in places), max(z.imag for z in places)
    margin = 45 + CHARACTER * max(5, *map(len, labels))
    canvas = Canvas(title, max(wide + 2 * margin, CHARACTER * len(legend)), high + TOP + 155)
    width = float(canvas.root.attrib["width"])
    places = [z + complex((width - wide) / 2, TOP + 55) for z in places]
    radii: list[float] = [USUAL] * len(nodes)
    if scored:
        radii = [max(SMALLEST, LARGEST * math.sqrt(value / (max(values) or 1))) for value in values]
    for i, j in arrows:
        if i == j:
            x, y = places[i].real, places[i].imag - radii[i] - 4
            canvas.add("ellipse", cx=x, cy=y, rx=8, ry=10, fill="none", stroke=GREY)
        else:
            _arrow(canvas, places[i], radii[i], places[j], radii[j])
    for i, z in enumerate(places):
        _circle(canvas, z, radii[i], dangles=i in dangling)
        neighbours = [a if b == i else b for a, b in arrows if i in (a, b)]
        side = _free_side([places[j] - z for j in neighbours])
        _label(canvas, z, radii[i], side, labels[i], values[i] if scored else None)
    canvas.text(width / 2, high + TOP + 142, legend.strip(), fill=GREY)
    return canvas.svg()


def _arrow(canvas: Canvas, source: complex, r_source: float, end: complex, r_end: float) -> None:
    """It bends to one side, so that opposite links do not hide each other."""
    bend = (source + end) / 2 + 0.12j * (end - source)
    start = source + r_source * unit(bend - source)
    along = unit(end - bend)
    tip = end - along * (r_end + 1)
    head = [tip, tip - along * (10 + 3.5j), tip - along * (10 - 3.5j)]
    a, b, c = (path_of([(z.real, z.imag)]) for z in (start, bend, tip - 5 * along))
    canvas.add("path", d=f"M{a} Q{b} {c}", fill="none", stroke="#888888")
    canvas.add("polygon", points=path_of((z.real, z.imag) for z in head), fill=GREY)


def _circle(canvas: Canvas, z: complex, r: float, dangles: bool) -> None:
    style = {"fill": "#A9D8F4", "stroke": COLOURS[0], "stroke_dasharray": "none"}
    if dangles:
        style = {"fill": "#FBE0B0", "stroke": COLOURS[1], "stroke_dasharray": "4 2"}
    canvas.add("circle", cx=z.real, cy=z.imag, r=r, **style)


def _label(
    canvas: Canvas, z: complex, r: float, side: complex, label: str, score: float | None
) -> None:
    """Write the label in the circle if it fits, or else at `side`. The score goes at `side`."""
    length = CHARACTER * len(label)
    if length < 2 * r - 4:
        x = z.real + side.real * (r + 21)
        y = z.imag + side.imag * (r + 11)
        canvas.text(z.real, z.imag + 4, label, font_weight="bold")
        score_y = y + 4
    else:
        x = z.real + side.real * (r + 5 + max(16, length / 2))
        y = z.imag + side.imag * (r + 17)
        _on_white(canvas, x, y - 2, label, font_weight="bold")
        score_y = y + 11
    if score is not None:
        _on_white(canvas, x, score_y, f"{score:.3f}", fill=GREY, font_size=11)


def _free_side(links: list[complex]) -> complex:
    """The direction, of eight, that is farthest from the links. Straight down wins a tie."""
    sides = [cmath.exp(0.25j * math.pi * k) for k in (2, 6, 0, 4, 1, 3, 5, 7)]
    return min(sides, key=lambda side: max([0.2, *((side / unit(z)).real for z in links)]))


def _on_white(canvas: Canvas, x: float, y: float, text: str, **style: float | str) -> None:
    canvas.text(x, y, text, "middle", stroke="white", stroke_width=3, paint_order="stroke", **style)
