"""Turns a request of the page into everything to draw. A request is plain data, never a path."""

import re
from collections.abc import Sequence
from functools import lru_cache
from itertools import takewhile
from typing import Any

from ..catalogue.table import ENTRIES, name_of
from ..display import printable
from ..errors import InputError, PageRankError, require_choice
from ..formats.typed.matrices import HAS_JUMPS
from ..model.graph import Graph
from ..model.problem import google_matrix
from ..model.values import checked_tolerance
from ..report.document import show
from ..report.layout import layout
from ..solvers.planning import refuse_ambiguous
from .graphs.editor import edited, how_to_add, read_text, with_sources
from .graphs.presets import PRESETS
from .lessons import for_the_page
from .running.code import code_of
from .running.menu import MENU, METHODS, Choice, call_of, counts_steps_only, groups, with_titles
from .running.old_addresses import place_of
from .running.runs import Run
from .showing.matrices import matrices_of
from .showing.results import points_of, result_of, true_scores
from .showing.scenes import curve, next_question, scene

MOVES = ("line", "into", "iteration", "back", "back an iteration", "question")
LONGEST_LABEL = 16
_HAS_JUMPS = HAS_JUMPS.partition(";")[0]  # the lab leaves out the flags at its end
MOST_COMPARED = 3  # The plot shows at most this many other runs beside the main one.


def opening(text: str | None, damping: float) -> dict[str, Any]:
    """What the page needs to set up its controls."""
    presets = ({} if text is None else {"Your file": text}) | PRESETS
    return {
        "presets": list(presets.items()),
        "menu": groups(),
        "names": {name: entry.title for name, entry in MENU.items()},
        "listings": {name: _exercise_name(name) for name in MENU},
        "comparable": [name for name in MENU if code_of(MENU[name].listing.__code__).untils],
        "lessons": for_the_page(),
        "hasFile": text is not None,
        "methods": list(METHODS),
        "percent": round(100 * damping) if damping in (0, 1) else min(99, round(100 * damping)),
    }


def _exercise_name(item: str) -> str:
    """Several items of the menu may run one listing, and then they share its exercise."""
    listing = MENU[item].listing
    return name_of(listing) if listing in ENTRIES else item


def view(request: Any) -> dict[str, Any]:
    """The data to draw. After an error, it holds what was ready, and the message in `error`."""
    answer: dict[str, Any] = {}
    try:
        choice, place = _choice(request), _field(request, "scene", int)
        if sources := _optional(request, "sources"):
            require_choice("sources", sources, ("rows", "columns"))
        typed = choice.text
        choice = choice._replace(text=with_sources(typed, sources))
        if request.get("edit") is not None:
            answer["text"] = edited(choice.text, _labels(request, "edit")[:2])
            choice = choice._replace(text=answer["text"])
        graph, drawing = _drawn(choice.text)
        answer |= drawing
        if read_text(answer.get("text", typed)).either_way:
            answer["sources"] = graph.sources_are
        labels = [page["short"] for page in drawing["pages"]]
        marked = _labels(request, "teleport")
        choice = choice._replace(teleport=tuple(page for page in graph.index if page in marked))
        answer |= _matrices(choice)
        if choice.is_pagerank:
            refuse_ambiguous(graph, google_matrix(graph, choice.damping, choice.v))
        others = [_run(_obeying_eps(choice._replace(method=name))) for name in _compared(request)]
        choice = _obeying_eps(choice)
        run, plot = _run(choice)
        if request.get("isOldStep") and place > 0:
            place = place_of(place, run)
        answer["isPastTheEnd"] = place >= len(run.moments)
        if not 0 <= place < len(run.moments):  # -1 asks for the last
            place = len(run.moments) - 1
        for move in _labels(request, "moves")[:100] if "moves" in request else ():
            require_choice("a move", move, MOVES)
            place = next_question(run, place) if move == "question" else run.moved(place, move)
        answer |= plot | scene(run, place, choice, graph, labels, bool(request.get("lesson")))
        answer["controls"] = list(run.call.controls)
        notices = [a for a in answer["notices"] if choice.percent < 100 or _HAS_JUMPS not in a]
        answer["notices"] = [*notices, *run.call.notices]
        answer["others"] = [other_plot for _, other_plot in others]
        if others:
            answer["against"] = answer["others"][0]
        for other_run, _ in others:
            answer["controls"] += other_run.call.controls
            answer["notices"] += [a for a in other_run.call.notices if a not in answer["notices"]]
        answer["schedule"] = _usual_schedule([run, *(other_run for other_run, _ in others)])
    except PageRankError as error:
        answer["error"] = printable(with_titles(str(error)))
    return answer


def _obeying_eps(choice: Choice) -> Choice:
    """If a loop has no ε, its `itmax` becomes the first step that changes less than ε."""
    if choice.eps is None or not counts_steps_only(choice.entry):
        return choice
    run, _ = _run(choice._replace(eps=None))
    steps = next((k for k, change in run.changes() if change < choice.eps), None)
    return choice._replace(itmax=steps)


def _compared(request: Any) -> list[str]:
    """`against` is one name, or a list of them."""
    if isinstance(request.get("against"), list):
        return _labels(request, "against")[:MOST_COMPARED]
    return [name for name in [_optional(request, "against")] if name]


def _usual_schedule(runs: Sequence[Run]) -> str:
    """A text that names the steps at which these runs extrapolate by default."""
    periodic = [run.call.is_periodic for run in runs if "at" in run.call.controls]
    if not any(periodic):
        return "once, at 10"
    return "every 10" if all(periodic) else "10; quadratic: every 10"


def _choice(request: Any) -> Choice:
    text, method = _field(request, "text", str), _field(request, "method", str)
    if not 0 <= (percent := _field(request, "percent", int)) <= 100:
        raise InputError("the damping must be from 0 to 100 percent")
    at, eps = _optional(request, "at").strip(), _optional(request, "eps").strip()
    if at and not re.fullmatch("[0-9]{1,6}", at):
        raise InputError("the step to extrapolate at is a whole number, such as 10")
    tolerance = checked_tolerance(eps) if eps else None
    start = _optional(request, "start")
    return Choice(text, method, percent, (), start, int(at) if at else None, tolerance)


def _field(request: Any, name: str, kind: type) -> Any:
    if not isinstance(request, dict) or type(request.get(name)) is not kind:
        raise InputError(f"the request has no {name}; reload the page")
    return request[name]


def _optional(request: Any, name: str) -> str:
    return str(_field(request, name, str)) if name in request else ""


def _labels(request: Any, name: str) -> list[str]:
    return list(map(str, _field(request, name, list)))


@lru_cache(maxsize=8)
def _drawn(text: str) -> tuple[Graph, dict[str, Any]]:
    graph = read_text(text)
    arrows = [(graph.index[s], graph.index[t]) for s, t, _ in graph.links()]
    linking, labels = {i for i, _ in arrows}, list(map(printable, graph.nodes))
    places = layout(len(graph), arrows)
    pages = [
        dict(id=page, label=label, short=short, x=z.real, y=z.imag, dangling=i not in linking)
        for i, (page, label, short, z) in enumerate(
            zip(graph.nodes, labels, shortened(labels), places)
        )
    ]
    weights = [show(weight) for _, _, weight in graph.links()] if graph.weights else None
    notices = list(map(printable, graph.notices))
    drawing = {"pages": pages, "links": arrows, "weights": weights, "notices": notices}
    return graph, drawing | {"points": points_of(text), "howToAdd": how_to_add(text)}


def shortened(labels: Sequence[str]) -> list[str]:
    """Labels that fit on the graph and still differ. What the long ones all start with is left out.

    >>> shortened(["https://example.org/a/one", "https://example.org/a/two", "b"])
    ['…/one', '…/two', 'b']
    """
    long = [label for label in labels if len(label) > LONGEST_LABEL]
    alike = takewhile(lambda letters: len(set(letters)) == 1, zip(*long))
    shared = "".join(letters[0] for letters in alike) if len(long) > 1 else ""
    cut = max(0, shared.rfind("/"), shared.rfind(" "))
    short = []
    for label in labels:
        text = "…" + label[cut:] if cut and label in long else label
        half = LONGEST_LABEL // 2
        short.append(text if len(text) <= LONGEST_LABEL else f"{text[: half - 1]}…{text[-half:]}")
    return [text if short.count(text) == 1 else f"{text} #{i}" for i, text in enumerate(short)]


@lru_cache(maxsize=8)
def _matrices(choice: Choice) -> dict[str, Any]:
    graph, drawing = _drawn(choice.text)
    return matrices_of(graph, choice, [page["short"] for page in drawing["pages"]])


@lru_cache(maxsize=2 * (1 + MOST_COMPARED))
def _run(choice: Choice) -> tuple[Run, dict[str, Any]]:
    """The run, its curve, and how it ends."""
    run, right, title = Run(call_of(choice)), None, "change ‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁ at each step"
    if run.call.entry.returns_visits:
        right, title = true_scores(choice), "error of the shares after each visit"
    plot = {"curve": curve(run, right), "curveTitle": title, "steps": len(run.iterates)}
    labels = [page["short"] for page in _drawn(choice.text)[1]["pages"]]
    return run, plot | result_of(run, choice, labels)
