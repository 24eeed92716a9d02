"""A lesson may have *frames* in place of a run: pictures that the student steps through."""

from collections.abc import Collection, Sequence
from typing import Any, NamedTuple

from ...display import html_text
from ...linalg import Matrix
from ...linalg.vectors import Number
from ...report.document import show
from ..predicting.terms import as_text

Place = tuple[int, int]  # in a drawing of 640 × 400
Bar = tuple[Number, str]  # its value, and its colour's class

# These are the width of a chart, the height of its bars, and the height of a row of text.
WIDTH, BARS_HEIGHT, ROW = 360, 125, 17
BAR_WIDTH = 22


class Frame(NamedTuple):
    """A few sentences, a figure as HTML, and the graph as `drawing` gives it."""

    words: str
    figure: str
    graph: dict[str, Any]


def drawing(
    P: Matrix,
    places: dict[str, Place],
    scores: Sequence[Number],
    caption: str,
    notes: Sequence[str] = (),
    frozen: Collection[int] = (),
    has_shares: bool = False,
) -> dict[str, Any]:
    """The graph of the link matrix P, for the page to draw. A note stands beside its page."""
    entries = list(P.entries())
    sources = {j for _, j, _ in entries}
    pages = []
    for i, (label, (x, y)) in enumerate(places.items()):
        page = {"id": label, "label": label, "short": label, "x": x, "y": y}
        kinds = {"dangling": i not in sources, "frozen": i in frozen}
        pages.append(page | kinds | {"note": notes[i] if notes else ""})
    return {
        "pages": pages,
        "links": [(j, i) for i, j, _ in entries],
        "weights": [show(share) for _, _, share in entries] if has_shares else None,
        "scores": list(map(float, scores)),
        "scored": True,
        "caption": caption,
    }


def bar_chart(columns: dict[str, list[Bar]], shown: int, key: dict[str, str]) -> str:
    """Bars above and below zero. We draw the first `shown` columns, and leave room for the rest.

    `key` maps the class of a colour to its meaning.
    """
    values = [float(value) for bars in columns.values() for value, _ in bars]
    top, bottom = max(0, *values), min(0, *values)
    scale = BARS_HEIGHT / (top - bottom)
    zero, room = top * scale, WIDTH / len(columns)
    parts = [f'<line x1="0" x2="{WIDTH}" y1="{zero:.1f}" y2="{zero:.1f}"/>']
    for k, (name, bars) in enumerate(list(columns.items())[:shown]):
        middle = (k + 0.5) * room
        parts.append(f'<text x="{middle:.1f}" y="{BARS_HEIGHT + ROW}" class="name">{name}</text>')
        for place, (value, kind) in enumerate(bars):
            x = middle + (place - len(bars) / 2) * BAR_WIDTH
            size = abs(float(value)) * scale
            y = zero - size if value > 0 else zero
            bar = f'<rect x="{x:.1f}" y="{y:.1f}" width="{BAR_WIDTH - 2}" height="{size:.1f}"/>'
            text = f'<text x="{middle:.1f}" y="{BARS_HEIGHT + (place + 2) * ROW}">{as_text(value)}'
            parts.append(f'<g class="{kind}">{bar}{text}</text></g>')
    height = BARS_HEIGHT + ROW * (1.5 + max(map(len, columns.values())))
    legend = " ".join(f'<b class="{kind}">■ {html_text(text)}</b>' for kind, text in key.items())
    return (
        f'<svg viewBox="0 -2 {WIDTH} {height}">{"".join(parts)}</svg><p class="quiet">{legend}</p>'
    )
