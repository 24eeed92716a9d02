"""What every SVG picture needs: a page, labels, lines and axes.

`xml.etree` writes the file, so labels are escaped. The colours are Okabe and Ito's, which stay
distinct under colour blindness.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from xml.etree import ElementTree

from ..display import printable

Point = tuple[float, float]

COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000")
# A long legend uses these colours too.
MORE_COLOURS = ("#882255", "#999933", "#332288", "#44AA99", "#8C510A")
DASHES = ("none", "7 3", "2 3", "9 3 2 3")
GREY, PALE = "#555555", "#DDDDDD"
CHARACTER = 7.2  # We allow this many pixels for each character of a label.
TOP, HEIGHT = 50, 360  # These are the top edge and the height of the area inside the axes.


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
        values = {}
        for name, value in attributes.items():
            if not isinstance(value, str):
                value = f"{round(value, 2):g}"
            values[name.replace("_", "-")] = value
        return ElementTree.SubElement(self.root, tag, values)

    def text(
        self, x: float, y: float, text: str, anchor: str = "middle", **style: float | str
    ) -> None:
        """A label."""
        self.add("text", x=x, y=y, text_anchor=anchor, **style).text = printable(text)

    def line(self, points: Iterable[Point], colour: str, **style: float | str) -> None:
        """A line through the points."""
        self.add("polyline", points=path_of(points), fill="none", stroke=colour, **style)

    def axis_titles(self, left: float, width: float, height: float, x: str, y: str) -> None:
        """What the two axes measure."""
        self.text(left + width / 2, TOP + height + 42, x, font_size=13)
        self.text(0, 0, y, font_size=13, transform=f"translate(18 {TOP + height / 2}) rotate(-90)")

    def svg(self) -> str:
        """The file."""
        ElementTree.indent(self.root)
        return str(ElementTree.tostring(self.root, encoding="us-ascii"), "ascii") + "\n"


def path_of(points: Iterable[Point]) -> str:
    """The points as SVG lists them."""
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in points)


def shortened(label: str, most: int = 36) -> str:
    """The label, without its middle if it is long."""
    label = printable(label)
    if len(label) <= most:
        return label
    half = most // 2
    return f"{label[:half]}…{label[1 - half :]}"


def axis(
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
    if len(marks) == 1:
        marks.append(marks[0] + step)

    def position(value: float) -> float:
        return start + (end - start) * (measure(value) - marks[0]) / (marks[-1] - marks[0])

    ticks = [10.0**mark for mark in marks] if log else marks
    return position, {position(t): f"{t:,.8g}".replace("e-0", "e-") for t in ticks}
