"""SVG charts from the standard library: lines, bars, a pattern of cells, and a small network.

`xml.etree` writes the file, so labels are escaped. The colours are Okabe and Ito's, which stay
distinct under colour blindness, and series differ by dash pattern too.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from xml.etree import ElementTree

from ..display import printable

Point = tuple[float, float]

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
DASHES = ("none", "7 3", "2 3", "9 3 2 3")
GREY, PALE = "#555555", "#DDDDDD"
CHARACTER = 7.2  # a generous width for one character of a label
TOP, HEIGHT = 50, 360  # of the area inside the axes


class Canvas:
    """A white page with a title."""

    def __init__(self, title: str, width: float, height: float) -> None:
        width = max(width, 9.5 * len(title) + 20)
        self.root = ElementTree.Element("svg", xmlns="http://www.w3.org/2000/svg", role="img")
        self.root.attrib |= {"width": f"{width:.0f}", "height": f"{height:.0f}"}
        self.root.attrib |= {"viewBox": f"0 0 {width:.0f} {height:.0f}", "font-size": "12"}
        self.root.set("font-family", "Helvetica, Arial, sans-serif")
        self.add("title").text = printable(title)
        self.add("rect", width="100%", height="100%", fill="white")
        self.text(width / 2, 26, title, font_size=16, font_weight="bold")

    def add(self, tag: str, **attributes: float | str) -> ElementTree.Element:
        """A new element. An underscore in an attribute's name stands for a hyphen."""
        values = {
            name.replace("_", "-"): value if isinstance(value, str) else f"{round(value, 2):g}"
            for name, value in attributes.items()
        }
        return ElementTree.SubElement(self.root, tag, values)

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", **style: float | str
    ) -> None:
        """A label."""
        self.add("text", x=x, y=y, text_anchor=anchor, **style).text = printable(text)

    def line(self, points: Iterable[Point], colour: str, **style: float | str) -> None:
        """A line through the points."""
        self.add("polyline", points=_path(points), fill="none", stroke=colour, **style)

    def axis_titles(self, left: float, width: float, height: float, x: str, y: str) -> None:
        """What the two axes measure."""
        self.text(left + width / 2, TOP + height + 42, x, font_size=13)
        self.text(0, 0, y, font_size=13, transform=f"translate(18 {TOP + height / 2}) rotate(-90)")

    def svg(self) -> str:
        """The file."""
        ElementTree.indent(self.root)
        return str(ElementTree.tostring(self.root, encoding="us-ascii"), "ascii") + "\n"


def _path(points: Iterable[Point]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def _short(label: str, most: int = 36) -> str:
    label = printable(label)
    return label if len(label) <= most else f"{label[: most // 2]}…{label[1 - most // 2 :]}"


def _axis(
    values: Sequence[float], start: float, end: float, log: bool = False
) -> tuple[Callable[[float], float], dict[float, str]]:
    """A map from value to position, and the labelled ticks, which enclose all the values."""
    measure = math.log10 if log else float
    low, high = (measure(f(values, default=1)) for f in (min, max))
    high = high if high > low else low + 1
    if log:
        step: float = math.ceil((high - low) / 8)
    else:
        unit = 10.0 ** math.floor(math.log10((high - low) / 8))
        step = next(unit * k for k in (1, 2, 5, 10) if (high - low) / (unit * k) <= 8.001)
        step = max(step, 1) if all(isinstance(value, int) for value in values) else step
    marks = [
        k * step for k in range(math.floor(low / step + 1e-9), math.ceil(high / step - 1e-9) + 1)
    ]
    marks += [marks[0] + step] * (len(marks) == 1)

    def position(value: float) -> float:
        return start + (end - start) * (measure(value) - marks[0]) / (marks[-1] - marks[0])

    ticks = [10.0**mark for mark in marks] if log else marks
    return position, {position(t): f"{t:,.8g}".replace("e-0", "e-") for t in ticks}


def line_chart(
    title: str,
    x_title: str,
    y_title: str,
    series: Mapping[str, Sequence[Point]],
    *,
    log_x: bool = False,
    log_y: bool = False,
    background: Sequence[Sequence[Point]] = (),
    background_name: str = "others",
) -> str:
    """A line and a legend entry for each series. A log axis leaves out values that are zero."""

    def drawable(points: Sequence[Point]) -> list[Point]:
        return [(x, y) for x, y in points if (x > 0 or not log_x) and (y > 0 or not log_y)]

    lines = [(name, drawable(points)) for name, points in series.items()]
    everything = [p for points in (*series.values(), *background) for p in drawable(points)]
    left, width = 90, 520
    legend = 70 + CHARACTER * max(len(_short(name)) for name in (*series, background_name))
    height = max(TOP + HEIGHT + 60, TOP + 18 * len(lines) + 40)
    canvas = Canvas(title, left + width + legend, height)
    X, x_ticks = _axis([x for x, _ in everything], left, left + width, log_x)
    Y, y_ticks = _axis([y for _, y in everything], TOP + HEIGHT, TOP, log_y)
    for x, label in x_ticks.items():
        canvas.line([(x, TOP), (x, TOP + HEIGHT)], "#EEEEEE")
        canvas.text(x, TOP + HEIGHT + 18, label)
    for y, label in y_ticks.items():
        canvas.line([(left, y), (left + width, y)], "#EEEEEE")
        canvas.text(left - 8, y + 4, label, "end")
    canvas.add("rect", x=left, y=TOP, width=width, height=HEIGHT, fill="none", stroke=GREY)
    canvas.axis_titles(left, width, HEIGHT, x_title, y_title)

    def legend_entry(k: int, name: str, colour: str, **style: float | str) -> None:
        x, y = left + width + 16, TOP + 10 + 18 * k
        canvas.line([(x, y), (x + 30, y)], colour, **style)
        canvas.text(x + 36, y + 4, _short(name), "start")

    for points in background:
        canvas.line(((X(x), Y(y)) for x, y in drawable(points)), "#C8C8C8")
    if background:
        legend_entry(len(lines), background_name, "#C8C8C8")
    for k, (name, points) in enumerate(lines):
        colour, dashes = COLOURS[k % len(COLOURS)], DASHES[k % len(DASHES)]
        places = [(X(x), Y(y)) for x, y in points]
        canvas.line(places, colour, stroke_width=2, stroke_dasharray=dashes)
        legend_entry(k, name, colour, stroke_width=2, stroke_dasharray=dashes)
        for x, y in places if len(places) <= 15 else ():
            canvas.add("circle", cx=x, cy=y, r=3, fill=colour)
    return canvas.svg()


def bar_chart(title: str, x_title: str, y_title: str, bars: Sequence[tuple[str, float]]) -> str:
    """Horizontal bars from zero, in the order given, each with its value."""
    left = 50 + CHARACTER * max(len(_short(label, 44)) for label, _ in bars)
    width, height = 480, 22 * len(bars)
    canvas = Canvas(title, left + width + 80, TOP + height + 60)
    X, ticks = _axis([0.0, *(value for _, value in bars)], left, left + width)
    for x, label in ticks.items():
        canvas.line([(x, TOP), (x, TOP + height)], PALE)
        canvas.text(x, TOP + height + 18, label)
    for k, (label, value) in enumerate(bars):
        y = TOP + 22 * k
        canvas.add("rect", x=left, y=y + 3, width=X(value) - left, height=16, fill=COLOURS[0])
        canvas.text(left - 8, y + 15, _short(label, 44), "end")
        canvas.text(X(value) + 5, y + 15, f"{value:.4g}", "start", fill=GREY, font_size=11)
    canvas.axis_titles(left, width, height, x_title, y_title)
    return canvas.svg()


def pattern_chart(
    title: str, x_title: str, y_title: str, labels: Sequence[str], cells: Iterable[tuple[int, int]]
) -> str:
    """A square matrix with a mark at each (row, column). Near cells may share a mark."""
    n, side = len(labels), 500
    bins = min(n, 250)
    left, size = 110, side / bins
    canvas = Canvas(title, left + side + 40, TOP + side + 60)
    marks = sorted({(i * bins // n, j * bins // n) for i, j in cells})
    inner = size * (0.86 if size > 8 else 1)
    squares = (
        f"M{left + (j + 0.5) * size - inner / 2:.1f} {TOP + (i + 0.5) * size - inner / 2:.1f}"
        f"h{inner:.1f}v{inner:.1f}h-{inner:.1f}z"
        for i, j in marks
    )
    canvas.add("path", d="".join(squares), fill=COLOURS[0])
    canvas.add("rect", x=left, y=TOP, width=side, height=side, fill="none", stroke=GREY)
    room = int(side / (10 + CHARACTER * max(len(_short(label, 10)) for label in labels)))
    for k in range(0, n, math.ceil(n / (min(room, 20) if n <= 20 else min(room, 8)))):
        along = (k + 0.5) * side / n
        canvas.text(left + along, TOP + side + 18, _short(labels[k], 10))
        canvas.text(left - 8, TOP + along + 4, _short(labels[k], 10), "end")
    canvas.axis_titles(left, side, side, x_title, y_title)
    return canvas.svg()


def network_chart(
    title: str,
    legend: str,
    nodes: Sequence[tuple[str, float]],
    arrows: Iterable[tuple[int, int]],
) -> str:
    """Nodes round a circle, each with an area in proportion to its value, and arrows between."""
    n, ring = len(nodes), 200
    margin = 90 + CHARACTER * max(6, *(len(_short(label, 24)) for label, _ in nodes))
    canvas = Canvas(title, 2 * (ring + margin), 2 * ring + 240)
    centre = complex(float(canvas.root.attrib["width"]) / 2, ring + 125)
    turns = [complex(math.sin(math.tau * k / n), -math.cos(math.tau * k / n)) for k in range(n)]
    places = [centre + ring * turn for turn in turns]
    largest, most = min(38, 2.7 * ring / n), max(value for _, value in nodes)
    radii = [max(1.5, largest * math.sqrt(value / most)) for _, value in nodes]
    for i, j in arrows:
        if i == j:
            loop = places[i] - turns[i] * (radii[i] + 4)
            canvas.add("circle", cx=loop.real, cy=loop.imag, r=9, fill="none", stroke=GREY)
            continue
        # Bend towards the centre, to pass clear of the pages in between, and a little to one side,
        # so that two opposite links do not hide each other.
        middle = (places[i] + places[j]) / 2
        inwards = 0.4 if min((i - j) % n, (j - i) % n) > 1 else 0
        bend = middle + inwards * (centre - middle) + 9j * _unit(places[j] - places[i])
        start, along = places[i] + radii[i] * _unit(bend - places[i]), _unit(places[j] - bend)
        tip = places[j] - along * (radii[j] + 1)
        head = [tip, tip - along * (9 + 3j), tip - along * (9 - 3j)]
        a, b, c = (_path([(z.real, z.imag)]) for z in (start, bend, tip - 5 * along))
        canvas.add("path", d=f"M{a} Q{b} {c}", fill="none", stroke="#888888")
        canvas.add("polygon", points=_path((z.real, z.imag) for z in head), fill=GREY)
    for (label, value), place, radius, turn in zip(nodes, places, radii, turns):
        canvas.add(
            "circle", cx=place.real, cy=place.imag, r=radius, fill=COLOURS[5], stroke=COLOURS[0]
        )
        anchor = "middle" if abs(turn.real) < 0.1 else "start" if turn.real > 0 else "end"
        spot = place + turn * (radius + 8) + 12j * turn.imag
        canvas.text(spot.real, spot.imag - 2, _short(label, 24), anchor, font_weight="bold")
        canvas.text(spot.real, spot.imag + 11, f"{value:.3f}", anchor, fill=GREY, font_size=11)
    canvas.text(centre.real, 2 * ring + 225, legend, fill=GREY)
    return canvas.svg()


def _unit(z: complex) -> complex:
    return z / abs(z)
