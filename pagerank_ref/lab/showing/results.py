"""How a run ended: its ranking beside the true PageRank, and a warning if the two are far apart."""

import math
from functools import lru_cache
from typing import Any

from ...display import html_table, html_text
from ...league import Season
from ...league.points import records
from ...linalg.vectors import Vector, distance
from ...model.components import closed_groups
from ...model.problem import google_matrix
from ...solvers.api import pagerank
from ..graphs.editor import read_source, read_text
from ..running.menu import Choice
from ..running.runs import Run, visit_shares
from ..running.scores import scores_of

# We warn if a result's error, in the 1-norm, is larger than this. A smaller error hardly shows
# in the three decimals of the drawing.
FAR = 0.01


@lru_cache(maxsize=8)
def true_scores(choice: Choice) -> Vector | None:
    """The PageRank, unless it is not unique."""
    graph = read_text(choice.text)
    if choice.percent == 100 and len(closed_groups(google_matrix(graph, 1, choice.v))) > 1:
        return None
    return pagerank(graph, choice.damping, teleport=choice.v, method="gauss").scores


@lru_cache(maxsize=8)
def points_of(text: str) -> list[float] | None:
    """Each team's points, if the text is a league."""
    source = read_source(text)
    if not isinstance(source, Season):
        return None
    table = records(source)
    return [table[team].points for team in read_text(text).nodes]


def result_of(run: Run, choice: Choice, labels: list[str]) -> dict[str, Any]:
    """The distance from the true PageRank, the table that the last scene shows, and any warning."""
    x, right, points = _last_scores(run), true_scores(choice), points_of(choice.text)
    gap = float(distance(x, right)) if x and right else None
    is_sample = bool(run.call.entry.returns_visits)
    far = gap is not None and not gap <= (10 * FAR if is_sample else FAR)
    words = ""
    if x and gap is not None:
        words = f"The result is {gap:.2g} from the true PageRank, in the 1-norm."
        if is_sample:
            words += " It is an estimate, which more visits would improve."
        elif far and not choice.is_pagerank:
            words += f" {choice.entry.other_ranking} is another ranking."
        elif far:
            whole = f", and its scores sum to {sum(x):.3g}" if not abs(sum(x) - 1) < FAR else ""
            words += f" That is far: it is not the PageRank{whole}."
    if run.used_its_cap:
        steps = len(run.iterates)
        words = f"It used all {steps:,} steps of its cap, so it may not have converged. {words}"
        far = True
    columns = {"result": x, "true GeM" if points else "true PageRank": right}
    shown = {name: scores for name, scores in columns.items() if scores}
    table = ""
    if shown and (x or points):
        first = next(iter(shown.values()))
        order = sorted(range(len(labels)), key=lambda i: -round(first[i], 12))
        rows = [
            [
                labels[i],
                *(f"{scores[i]:.6f}" for scores in shown.values()),
                *(points or [])[i : i + 1],
            ]
            for i in order
        ]
        header = ["ranking", *shown, *(["points"] if points else [])]
        table = html_table([header, *rows], labelled=True, name="ranking")
    style = "far" if far else "near"
    verdict = f'<p class="{style}">{html_text(words)}</p>' if words else ""
    return {
        "distance": gap if gap is not None and math.isfinite(gap) else None,
        "far": far,
        "capped": run.used_its_cap,
        "ranking": verdict + table,
        "ranks": bool(x),  # if not, the table is only there to compare with
        "warning": _warning(run, choice),
    }


def _last_scores(run: Run) -> Vector | None:
    if run.failure:
        return None
    if run.call.entry.returns_visits:
        return visit_shares(run, len(run.result or ()))
    return scores_of(run.call.entry, run.result)


def _warning(run: Run, choice: Choice) -> str:
    if run.call.entry.warning is None:
        return ""
    return run.call.entry.warning(google_matrix(read_text(choice.text), choice.damping, choice.v))
