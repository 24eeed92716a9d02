"""The pictures that `--plot` draws, each as the text of an SVG file."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ..errors import InputError, counted
from ..model.graph import Graph
from ..model.ranking import Ranking
from .chart import COLOURS, Point, bar_chart, line_chart, network_chart, pattern_chart

if TYPE_CHECKING:
    from ..solvers.compare import Trial
    from .standings import Evolution

SMALL = 30  # pages that a drawing of the graph can hold


def plot_ranking(ranking: Ranking, kind: str = "auto", top: int | None = None) -> str:
    """A small graph with its pages sized by score, or else the top scores as bars."""
    graph = ranking.graph
    if kind == "sparsity":
        return plot_sparsity(graph)
    what = f"PageRank at damping {float(ranking.damping):g}"
    what = "Share of the links" if ranking.method == "indegree" else what
    if kind == "bars" or (kind == "auto" and len(graph) > SMALL):
        best = ranking.top(min(top or 20, 100))
        bars = [(f"{node} {graph.names.get(node, '')}".strip(), float(x)) for node, x in best]
        return bar_chart(f"{what}: top {len(bars)} of {len(graph):,}", "score", "page", bars)
    require_drawable(len(graph))
    nodes = [(graph.names.get(node) or str(node), float(x)) for node, x in ranking.items()]
    arrows = [(j, i) for i, sources in enumerate(graph.sources) for j in sources]
    return network_chart(what, "Area is in proportion to score. Arrows are links.", nodes, arrows)


def require_drawable(pages: int) -> None:
    """Refuse to draw a graph that would be a blot."""
    if pages > 2 * SMALL:
        raise InputError(f"a drawing holds at most {2 * SMALL} pages; use --plot-kind bars")


def plot_sparsity(graph: Graph) -> str:
    """Where W is not zero, as in Bassi (2021, Figures 1 and 15)."""
    title = f"Entries of W: {counted(len(graph), 'page')}, {counted(graph.link_count, 'link')}"
    cells = ((i, j) for i, sources in enumerate(graph.sources) for j in sources)
    return pattern_chart(title, "from page", "to page", list(map(str, graph.nodes)), cells)


def residual_points(ranking: Ranking) -> list[Point]:
    """(k, residual) for each step that has one."""
    return [(k, r) for k, r in enumerate(ranking.residuals, start=1) if r is not None]


def residual_chart(title: str, runs: Mapping[str, Ranking]) -> str:
    """Residuals on a log axis, a line for each run."""
    series = {name: residual_points(ranking) for name, ranking in runs.items()}
    return line_chart(title, "iteration", "change in the vector (1-norm)", series, log_y=True)


def plot_residuals(trials: Sequence[Trial]) -> str:
    """The iterative runs of `compare`."""
    several = len({trial.damping for trial in trials}) > 1
    runs = {
        t.method + (f", c = {float(t.damping):g}" if several else ""): t.ranking
        for t in trials
        if t.ranking and t.ranking.residuals
    }
    at = "" if several else f" at damping {float(trials[0].damping):g}"
    return residual_chart(f"Convergence{at}", runs)


def plot_evolution(evolution: Evolution, top: int | None = None) -> str:
    """Each team's GeM score over the season. The final leaders are in colour."""
    first, final = next(iter(evolution)), list(evolution.values())[-1].standings
    dated = isinstance(first, datetime.date)
    times = [s if isinstance(s, int) else s.toordinal() // 7 for s in evolution]
    times = [time - times[0] + 1 for time in times] if dated else times
    lines = [
        [(time, float(table.ranking[s.team])) for time, table in zip(times, evolution.values())]
        for s in final
    ]
    leaders = min(top or len(COLOURS) - 1, 20)
    return line_chart(
        "GeM scores through the season",
        f"week (week 1 ends on {first})" if dated else "round",
        "GeM score",
        {f"{s.position}. {s.name}": line for s, line in zip(final[:leaders], lines)},
        background=lines[leaders:],
        background_name="other teams",
    )
