"""From the page's request, which is plain data and never a path, to everything that it draws."""

from fractions import Fraction
from functools import lru_cache
from typing import Any

from ..display import printable
from ..errors import InputError, PageRankError, require_choice
from ..model.graph import Graph
from ..report.document import as_html
from ..report.network import layout
from ..solvers.methods import METHODS
from .editor import edited, read_text
from .listings import listings
from .presets import PRESETS
from .runs import Run, run_of

CHOICES = tuple(dict.fromkeys(("power", "surfer", *METHODS)))


def opening(text: str | None, damping: float) -> dict[str, Any]:
    """What the page needs to set up its controls."""
    presets = ({} if text is None else {"Your file": text}) | PRESETS
    return {"presets": list(presets.items()), "methods": CHOICES, "percent": round(100 * damping)}


def view(request: Any) -> dict[str, Any]:
    """As much as can be drawn. If something is wrong, `error` says what."""
    answer: dict[str, Any] = {}
    try:
        text, method = _field(request, "text", str), _field(request, "method", str)
        percent, scene = _field(request, "percent", int), _field(request, "scene", int)
        require_choice("the method", method, CHOICES)
        if not 0 <= percent <= 100:
            raise InputError("the damping must be from 0 to 100 percent")
        if request.get("edit") is not None:
            text = answer["text"] = edited(text, _labels(request, "edit")[:2])
        graph, drawing = _drawn(text)
        answer |= drawing
        marked = _labels(request, "teleport")
        chosen = tuple(page for page in graph.index if page in marked)
        answer |= _scene(_run(text, percent, chosen, method), method, scene)
    except PageRankError as error:
        answer["error"] = printable(error)
    return answer


def _field(request: Any, name: str, kind: type) -> Any:
    if not isinstance(request, dict) or type(request.get(name)) is not kind:
        raise InputError(f"the request has no {name}; reload the page")
    return request[name]


def _labels(request: Any, name: str) -> list[str]:
    return list(map(str, _field(request, name, list)))


@lru_cache(maxsize=8)
def _drawn(text: str) -> tuple[Graph, dict[str, Any]]:
    graph = read_text(text)
    arrows = [(graph.index[s], graph.index[t]) for s, t, _ in graph.links()]
    linking = {i for i, _ in arrows}
    pages = [
        {
            "id": page,
            "label": printable(page),
            "x": z.real,
            "y": z.imag,
            "dangling": i not in linking,
        }
        for i, (page, z) in enumerate(zip(graph.nodes, layout(len(graph), arrows)))
    ]
    return graph, {"pages": pages, "links": arrows, "notices": list(map(printable, graph.notices))}


@lru_cache(maxsize=8)
def _run(text: str, percent: int, teleport: tuple[str, ...], method: str) -> Run:
    chosen = dict.fromkeys(teleport, 1) or None
    return run_of(_drawn(text)[0], Fraction(percent, 100), chosen, method)


def _scene(run: Run, method: str, wanted: int) -> dict[str, Any]:
    """A negative number, or one past the end, asks for the last scene."""
    index = wanted if 0 <= wanted < len(run.scenes) else len(run.scenes) - 1
    scene = run.scenes[index]
    return {
        "title": run.title,
        "scene": index,
        "scenes": len(run.scenes),
        "k": scene.k,
        "scores": list(map(float, scene.x)),
        "surfer": scene.page,
        "numbers": "".join(map(as_html, scene.parts)),
        "listings": listings(method, scene.event),
        "curve": [point for point in run.curve if point[1] > 0],
        "curveTitle": run.curve_title,
    }
