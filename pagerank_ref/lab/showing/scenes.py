"""One moment of a run, as the page shows it: the code, the variables, and the scores."""

import math
from collections.abc import Sequence
from typing import Any

from ...catalogue.entry import Scores
from ...errors import counted
from ...linalg.vectors import distance
from ...model.graph import Graph
from ...model.problem import google_matrix
from ...model.values import exactly
from ..graphs.editor import MAX_PAGES
from ..predicting.questions import Path, places_to_ask, workings
from ..running.code import code_of
from ..running.menu import ENTRY_OF, Choice, call_of
from ..running.runs import Run, Variables, visit_shares
from ..running.scores import iterate_name, scores_of
from .flow import flows
from .results import points_of, true_scores
from .symbols import symbols_of
from .values import Sheet

EXACT_STEPS = 6  # We use fractions for only this many steps. Later ones are too long to show.

# If a listing has no iterates, we show these variables after each turn of its outermost loops.
_WORKED_ON = {"A", "H", "S", "x", "right_sides", "arrivals", "visits", "Q", "R"}


def scene(
    run: Run, place: int, choice: Choice, graph: Graph, labels: Sequence[str], in_lesson: bool
) -> dict[str, Any]:
    """All that changes from one moment to the next."""
    moment, last = run.moments[place], place == len(run.moments) - 1
    exact = moment.k < EXACT_STEPS and _has_small_numbers(graph)
    both = run.variables(place, call_of(choice, exact=True)) if exact else None
    before, after = both or run.variables(place, run.call) or ({}, {})
    scores, caption = _scores(run, place, choice, start_first=in_lesson)
    k, surfer = moment.k, None
    if run.call.entry.returns_visits and (visits := after.get("visits")):
        k, surfer = len(visits), visits[-1]
        scores, caption = visit_shares(run, k), f"the share of {counted(k, 'visit')}"
    earlier, _ = _scores(run, max(0, place - 1), choice, start_first=True)
    words = _in_words(run, place)
    return {
        "title": words,
        "scene": place,
        "scenes": len(run.moments),
        "k": k,
        "scores": scores or [1 / len(graph)] * len(graph),
        "scored": scores is not None,
        "caption": caption,
        "flows": _flows(scores, choice, graph, labels),
        "feedback": _flows(earlier, choice, graph, labels),  # how this line's scores came about
        "symbols": symbols_of(*code_of(moment.function).name.split(".")),
        "surfer": surfer,
        "numbers": _values(run, place, before, after, labels, workings(run, place, before)).html(),
        "listings": [_listing(*at) for at in (*moment.callers, (moment.function, moment.line))],
        "into": not last and run.moments[place + 1].event == "call",
    }


def _scores(
    run: Run, place: int, choice: Choice, start_first: bool = False
) -> tuple[Scores | None, str]:
    """The scores that the graph shows, and what they are.

    Before any line has run they are the PageRank, so that an edit shows at once. A lesson must not
    give that away, and shows the start first.
    """
    start = run.call.arguments.get(run.call.controls.get("start", ""))
    if place == len(run.moments) - 1 and not run.failure:
        entry = run.call.entry
        result = run.result if entry.steps_from else scores_of(entry, run.result)
        if result:
            return result, "the result"
    if run.newest[place]:
        return run.newest[place], "the newest scores"
    if start and (place > 0 or start_first):
        return start, "the scores at the start"
    if choice.is_pagerank and not start_first and (right := true_scores(choice)):
        return right, "the true PageRank"
    return None, "nothing yet"


def _flows(
    scores: Scores | None, choice: Choice, graph: Graph, labels: Sequence[str]
) -> list[dict[str, Any]] | None:
    if not scores or not all(a is not None and math.isfinite(a) for a in scores):
        return None
    if not choice.is_pagerank:
        return None
    A = google_matrix(graph, choice.damping, choice.v, exact=_has_small_numbers(graph))
    noun = "page" if points_of(choice.text) is None else "team"
    return flows(A, scores, labels, noun)


def next_question(run: Run, place: int) -> int:
    """The next line that computes something to predict, or else the result."""
    labels = list(map(str, range(MAX_PAGES)))

    def asks(place: int, before: Variables, after: Variables) -> bool:
        asked = workings(run, place, before)
        return bool(asked) and _values(run, place, before, after, labels, asked).has_question

    found = run.first(places_to_ask(run, place), run.call, asks)
    return found[0] if found else len(run.moments) - 1


def curve(run: Run, right: Sequence[float] | None) -> list[tuple[int, float]]:
    """The points to plot: the change at each step, or a random surfer's error after k visits."""
    if not run.call.entry.returns_visits or right is None:
        return [point for point in run.changes() if point[1] > 0]
    counts = sorted({min(round(1.2**k), len(run.result or ())) for k in range(52)})
    errors = ((k, float(distance(visit_shares(run, k), list(right)))) for k in counts)
    return [point for point in errors if point[1] > 0]


def _has_small_numbers(graph: Graph) -> bool:
    """Whether the graph and its weights are small enough to compute quickly in fractions."""
    weights = [exactly(weight) for _, _, weight in graph.links()]
    short = all(a <= 1000 and 100 % a.denominator == 0 for a in weights)
    return short and len(graph) <= (12 if graph.weights else 20)


def _in_words(run: Run, place: int) -> str:
    moment, last = run.moments[place], place == len(run.moments) - 1
    name, code = moment.function.co_name, code_of(moment.function)
    if last and run.failure:
        return f"The marked line fails with {run.failure}"
    if moment.event == "call":
        return f"{name} is called with these arguments"
    if last and run.iterates:
        at_cap = ", which is the cap" if run.used_its_cap else ""
        return f"{name} returns after {counted(len(run.iterates), 'step')}{at_cap}"
    if moment.event == "return":
        return f"{name} returns"
    text = code.lines[moment.line]
    if text.lstrip().startswith(("if ", "elif ")):
        following = next(m for m in run.moments[place + 1 :] if m.previous == place)
        body = next(number for number in code.lines if number > moment.line)
        return f"The test in the marked line is {'true' if following.line == body else 'false'}"
    return "The marked line has run"


def _values(
    run: Run,
    place: int,
    before: Variables,
    after: Variables,
    labels: Sequence[str],
    asked: dict[Path, str],
) -> Sheet:
    """The variables to show: those that the line changed or read, and all the scalars."""
    moment = run.moments[place]
    code = code_of(moment.function)
    running = [*(function for function, _ in moment.callers), moment.function]
    by_page = all(ENTRY_OF[function].by_page for function in running if function in ENTRY_OF)
    sheet = Sheet(labels, by_page, asked)
    reads, writes = code.reads.get(moment.line, set()), code.writes.get(moment.line, set())
    if run.ends_a_turn(moment):
        reads = reads | ({iterate_name(moment.function)} if run.iterates else _WORKED_ON)
    if moment.event == "call":
        reads = set(after)
    order = {name: k for k, name in enumerate(code.names)}
    for name, value in sorted(after.items(), key=lambda pair: order.get(pair[0], len(order))):
        if name == "result" and not moment.callers:
            if run.call.entry.returns_visits:
                name = "visits"
            if run.call.entry.scores:  # The final scores are always in the order of the pages.
                sheet.by_page = True
        sheet.add_variable(name, value, before, name in reads, name in writes)
    return sheet


def _listing(function: Any, line: int) -> dict[str, Any]:
    code = code_of(function)
    shown = list(code.lines)
    current = max(k for k, number in enumerate(shown) if number <= line)
    return {"file": code.file, "lines": list(code.lines.values()), "current": current}
