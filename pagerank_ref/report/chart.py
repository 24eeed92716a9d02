"""Charts: lines, bars, the pattern of a matrix, and points in the complex plane."""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from .canvas import (
    CHARACTER,
    COLOURS,
    DASHES,
    GREY,
    HEIGHT,
    MORE_COLOURS,
    PALE,
    TOP,
    Canvas,
    Point,
    axis,
    shortened,
)

LEGEND = 64  # If a curve or a bar has a name of more characters, we cut out the name's middle.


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
    legend = 70 + CHARACTER * max(len(shortened(a, LEGEND)) for a in (*series, background_name))
    height = max(TOP + HEIGHT + 60, TOP + 18 * len(lines) + 40)
    canvas = Canvas(title, left + width + legend, height)
    X, x_ticks = axis([x for x, _ in everything], left, left + width, log_x)
    Y, y_ticks = axis([y for _, y in everything], TOP + HEIGHT, TOP, log_y)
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
        canvas.text(x + 36, y + 4, shortened(name, LEGEND), "start")

    for points in background:
        canvas.line(((X(x), Y(y)) for x, y in drawable(points)), "#B4B4B4")
    if background:
        legend_entry(len(lines), background_name, "#B4B4B4")
    palette = COLOURS + MORE_COLOURS
    curves = [[(X(x), Y(y)) for x, y in points] for _, points in lines]
    for k, ((name, _), curve, thick) in enumerate(zip(lines, curves, _thicknesses(curves))):
        colour = palette[k % len(palette)]
        dashes = DASHES[k % len(DASHES)] if thick == 2 else DASHES[0]
        canvas.line(
            curve, colour, stroke_width=thick, stroke_dasharray=dashes, stroke_linejoin="round"
        )
        legend_entry(k, name, colour, stroke_width=thick, stroke_dasharray=dashes)
        for x, y in curve if len(curve) <= 15 else ():
            canvas.add("circle", cx=x, cy=y, r=2 + thick / 2, fill=colour)
    return canvas.svg()


def _thicknesses(curves: Sequence[Sequence[Point]]) -> list[int]:
    """The width of each curve. If a later curve would cover it, we draw it wider than that one."""
    widths = [2] * len(curves)
    for k in reversed(range(len(curves))):
        covers = [widths[j] for j in range(k + 1, len(curves)) if _runs_along(curves[k], curves[j])]
        widths[k] = max(covers) + 3 if covers else 2
    return widths


def _runs_along(curve: Sequence[Point], other: Sequence[Point]) -> bool:
    """Whether most of the curve's points lie within a line's width of the other curve."""
    near = 0
    for x, y in curve:
        k = bisect_left(other, (x,))
        if k < len(other) and (k or other[0][0] == x):
            (x0, y0), (x1, y1) = other[max(k - 1, 0)], other[k]
            slope = (y1 - y0) / (x1 - x0 or 1)
            if abs(y1 + slope * (x - x1) - y) < 2.5 * math.hypot(1, slope):
                near += 1
    return near > 0.7 * len(curve)


def bar_chart(title: str, x_title: str, y_title: str, bars: Sequence[tuple[str, float]]) -> str:
    """Horizontal bars from zero, in the order given, each with its value."""
    left = 50 + CHARACTER * max((len(shortened(label, LEGEND)) for label, _ in bars), default=0)
    width, height = 480, 22 * len(bars)
    canvas = Canvas(title, left + width + 80, TOP + height + 60)
    X, ticks = axis([0.0, *(value for _, value in bars)], left, left + width)
    for x, label in ticks.items():
        canvas.line([(x, TOP), (x, TOP + height)], PALE)
        canvas.text(x, TOP + height + 18, label)
    for k, (label, value) in enumerate(bars):
        y = TOP + 22 * k
        canvas.add("rect", x=left, y=y + 3, width=X(value) - left, height=16, fill=COLOURS[0])
        canvas.text(left - 8, y + 15, shortened(label, LEGEND), "end")
        figure = f"{value:,}" if isinstance(value, int) else f"{value:.4g}"
        canvas.text(X(value) + 5, y + 15, figure, "start", fill=GREY, font_size=11)
    canvas.axis_titles(left, width, height, x_title, y_title)
    return canvas.svg()


def pattern_chart(
    title: str, x_title: str, y_title: str, labels: Sequence[str], cells: Iterable[tuple[int, int]]
) -> str:
    """A square matrix with a mark at each (row, column). A large one is shaded by density."""
    n = len(labels)
    side, left = 500, 110  # pixels
    block = math.ceil(2 * n / side)  # rows and columns in one mark, which takes at least 2 pixels
    size = side * block / n
    canvas = Canvas(title, left + side + (130 if block > 1 else 40), TOP + side + 60)
    margin = 0.07 * size if size > 8 else 0
    squares: dict[float, list[str]] = defaultdict(list)
    for (i, j), count in sorted(Counter((i // block, j // block) for i, j in cells).items()):
        high, wide = (min(size, side - k * size) - 2 * margin for k in (i, j))
        corner = f"M{left + j * size + margin:.2f} {TOP + i * size + margin:.2f}"
        squares[_shade(count / block**2)].append(f"{corner}h{wide:.2f}v{high:.2f}h-{wide:.2f}z")
    for opacity, paths in squares.items():
        canvas.add("path", d="".join(paths), fill=COLOURS[0], fill_opacity=min(opacity, 1))
    if block > 1:
        canvas.text(left + side + 20, TOP + 10, "entries filled", "start")
        for k, share in enumerate(("100%", "10%", "1%", "0.1%", "0.01%")):
            x, y = left + side + 20, TOP + 20 + 22 * k
            canvas.add(
                "rect", x=x, y=y, width=18, height=18, fill=COLOURS[0], fill_opacity=_shade(10**-k)
            )
            canvas.text(x + 24, y + 13, share, "start")
    canvas.add("rect", x=left, y=TOP, width=side, height=side, fill="none", stroke=GREY)
    room = int(side / (10 + CHARACTER * max(len(shortened(label, 10)) for label in labels)))
    for k in range(0, n, math.ceil(n / (min(room, 20) if n <= 20 else min(room, 8)))):
        along = (k + 0.5) * side / n
        canvas.text(left + along, TOP + side + 18, shortened(labels[k], 10))
        canvas.text(left - 8, TOP + along + 4, shortened(labels[k], 10), "end")
    canvas.axis_titles(left, side, side, x_title, y_title)
    return canvas.svg()


def _shade(density: float) -> float:
    """The opacity of a block. The exponent 0.3 keeps even a density of 0.001 faintly visible."""
    return max(0.06, round(20 * math.pow(density, 0.3)) / 20)


def plane_chart(title: str, legend: str, points: Iterable[complex], radius: float) -> str:
    """Points of the unit disc, and a dashed circle. A point that occurs k times is marked ×k."""
    left, unit = 80, 200
    canvas, centre = Canvas(title, left + 2.4 * unit + 40, TOP + 2.4 * unit + 90), 1.2 * unit
    x0, y0 = left + centre, TOP + centre
    for tick in (-1, -0.5, 0, 0.5, 1):
        x, y = x0 + unit * tick, y0 - unit * tick
        canvas.line([(x, TOP), (x, y0 + centre)], "#EEEEEE")
        canvas.line([(left, y), (x0 + centre, y)], "#EEEEEE")
        canvas.text(x, y0 + centre + 18, f"{tick:g}")
        canvas.text(left - 8, y + 4, f"{tick:g}", "end")
    canvas.add("rect", x=left, y=TOP, width=2 * centre, height=2 * centre, fill="none", stroke=GREY)
    for r, colour, dashes in ((1, GREY, "none"), (radius, COLOURS[1], "6 4")):
        canvas.add(
            "circle", cx=x0, cy=y0, r=unit * r, fill="none", stroke=colour, stroke_dasharray=dashes
        )
    for (a, b), times in Counter(
        (round(z.real + 1e-4, 2), round(z.imag, 2)) for z in points
    ).items():
        canvas.add(
            "circle", cx=x0 + unit * a, cy=y0 - unit * b, r=4, fill=COLOURS[0], fill_opacity=0.8
        )
        if times > 1:
            canvas.text(x0 + unit * a, y0 - unit * b - 8, f"×{times}", font_size=11)
    canvas.axis_titles(left, 2 * centre, 2 * centre, "real part", "imaginary part")
    canvas.text(x0, y0 + centre + 70, legend, fill=GREY)
    return canvas.svg()
