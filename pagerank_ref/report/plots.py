"""The pictures that `--plot` draws, each as the text of an SVG file."""

from __future__ import annotations

import datetime
from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from ..errors import InputError, counted
from ..events import record
from ..linalg.eigen import eigenvalues
from ..linalg.vectors import Number
from ..model.components import closed_groups
from ..model.explicit import p1, p2
from ..model.graph import Graph
from ..model.links import Node
from ..model.problem import Distribution, Problem, google_matrix
from ..model.ranking import Ranking
from ..solvers.api import pagerank
from ..solvers.methods import is_pagerank
from ..solvers.planning import MAX_EIGEN
from .canvas import COLOURS, Point
from .chart import bar_chart, line_chart, pattern_chart, plane_chart
from .network import network_chart

if TYPE_CHECKING:
    from .standings import Evolution

SMALL = 30  # By default we draw a graph of up to this many pages, and show a larger one as bars.
CHANGE = "change in the vector (1-norm)"


def plot_ranking(
    ranking: Ranking,
    kind: str = "auto",
    top: int | None = None,
    teleport: Distribution = None,
    dangling: Distribution = None,
) -> str:
    """By default a small graph with its pages sized by score, or else the top scores as bars."""
    graph = ranking.graph
    require_drawable(len(graph), kind)
    if kind == "damping":
        return _plot_damping(ranking, top, teleport, dangling)
    if kind == "spectrum":
        return plot_spectrum(google_matrix(graph, ranking.damping, teleport, dangling))
    if kind == "sparsity":
        return plot_sparsity(graph)
    what = f"PageRank at damping {float(ranking.damping):g}"
    what = what if is_pagerank(ranking.method) else "Share of the links"
    if kind == "bars" or (kind == "auto" and len(graph) > SMALL):
        best = ranking.top(min(top or 20, 100))
        bars = [(_label(graph, node), float(x)) for node, x in best]
        return bar_chart(f"{what}: top {len(bars)} of {len(graph):,}", "score", "page", bars)
    return _network(what, graph, ranking.scores)


def _network(title: str, graph: Graph, values: Sequence[Number], scored: bool = True) -> str:
    nodes = [(graph.names.get(node) or str(node), float(x)) for node, x in zip(graph.nodes, values)]
    arrows = [(j, i) for i, sources in enumerate(graph.sources) for j in sources]
    return network_chart(title, nodes, arrows, scored)


def _label(graph: Graph, node: Node) -> str:
    return f"{node} {graph.names.get(node, '')}".strip()


def require_drawable(pages: int, kind: str) -> None:
    """Refuse a drawing that would be too crowded, or a spectrum that would take too long."""
    most = {"graph": 2 * SMALL, "spectrum": MAX_EIGEN}.get(kind, pages)
    if pages > most:
        raise InputError(
            f"a drawing of the {kind} holds at most {most} pages; use --plot-kind bars"
        )


def _plot_damping(ranking: Ranking, top: int | None, v: Distribution, w: Distribution) -> str:
    """Scores against c. The best pages at the ranking's own damping are in colour."""
    graph, places = ranking.graph, list(ranking.places(2 * SMALL))
    dampings = [k / 20 for k in range(20)] + [0.97, 0.99]
    lines: list[list[Point]] = [[] for _ in places]
    for k, c in enumerate(dampings):
        record("progress", task="trying dampings", done=k, of=len(dampings))
        x = pagerank(graph, c, teleport=v, dangling=w, tol=1e-6).scores
        for line, place in zip(lines, places):
            line.append((c, float(ranking.scale) * x[place.page]))
    leaders = [graph.nodes[place.page] for place in places[: min(top or len(COLOURS), 20)]]
    series = {_label(graph, node): line for node, line in zip(leaders, lines)}
    return line_chart(
        "Scores against the damping",
        "damping c",
        "score",
        series,
        background=lines[len(leaders) :],
        background_name="other pages",
    )


def plot_dampings(rankings: Sequence[Ranking], nodes: Sequence[Node], order: str) -> str:
    """The scores of the first of these nodes, at the dampings of the rankings."""
    series = {}
    for node in nodes[: len(COLOURS)]:
        points = [(float(ranking.damping), float(ranking[node])) for ranking in rankings]
        series[_label(rankings[0].graph, node)] = sorted(points)
    title = f"Scores against the damping: the best {len(series)} {order}"
    return line_chart(title, "damping c", "score", series)


def plot_spectrum(A: Problem) -> str:
    """The eigenvalues of the Google matrix (Bassi 2021, Theorem 3)."""
    name, matrix = ("cS", A.c * p1(A)) if A.leaks else ("the Google matrix", p2(A))
    spectrum = eigenvalues(matrix.to_lists())
    second = f"|λ₂| = {abs(spectrum[1]):.4f}. " if A.n > 1 else ""
    legend = f"{second}All but λ₁ = 1 lie within the dashed circle, of radius c."
    if A.c == 1 and (groups := len(closed_groups(A))) > 1:
        legend = f"1 occurs {groups} times, once for each closed group. Any mix is an answer."
    elif A.leaks:
        legend = f"|λ₁| = {abs(spectrum[0]):.4f}. All lie within the dashed circle, of radius c."
    return plane_chart(f"Eigenvalues of {name} at damping {A.c:g}", legend, spectrum, A.c)


def plot_links(graph: Graph) -> str:
    """A small graph that has no ranking."""
    return _network("The links", graph, [1] * len(graph), scored=False)


def plot_sparsity(graph: Graph) -> str:
    """Where W is not zero, as in Bassi (2021, Figures 1 and 15)."""
    title = f"Entries of W: {counted(len(graph), 'page')}, {counted(graph.link_count, 'link')}"
    cells = ((i, j) for i, sources in enumerate(graph.sources) for j in sources)
    return pattern_chart(title, "from page", "to page", list(map(str, graph.nodes)), cells)


def residual_points(ranking: Ranking) -> list[Point]:
    """(k, residual) for each step that has one."""
    return [(k, r) for k, r in enumerate(ranking.residuals, start=1) if r is not None]


def residual_chart(title: str, runs: Mapping[str, Ranking]) -> str:
    """Residuals on a log axis, a line for each run, and the slope that cᵏ guarantees."""
    series = {name: residual_points(ranking) for name, ranking in runs.items()}
    points = [(k, r) for line in series.values() for k, r in line if r > 0]
    guides = []
    for c in sorted({float(run.damping) for run in runs.values() if run.damping and points}):
        first, least = max(r for _, r in points), min(r for _, r in points)
        guide = ((k, first * c ** (k - 1)) for k in range(1, int(max(points)[0]) + 1))
        guides.append([(k, r) for k, r in guide if r >= least])
    name = "slope of cᵏ, each c" if len(guides) > 1 else "slope of cᵏ"
    return line_chart(
        title, "iteration", CHANGE, series, log_y=True, background=guides, background_name=name
    )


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
