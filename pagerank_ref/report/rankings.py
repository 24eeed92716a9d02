"""A ranking in each output format. A large one is written line by line, and never held as text."""

from array import array
from collections.abc import Callable, Iterable, Iterator, Sequence
from fractions import Fraction
from itertools import chain
from typing import Any

from ..display import printable
from ..errors import counted, require_choice, require_count
from ..linalg.vectors import Number, total
from ..model.dangling import LOST
from ..model.graph import Graph
from ..model.ranking import Ranking
from ..model.values import rounded_up
from ..solvers.methods import METHODS, Iterative, is_pagerank
from .tables import Columns, aligned_columns, columns_as_csv, columns_as_json, fraction_text, width

OUTPUT_FORMATS = ("table", "csv", "json", "scores", "course", "latex", "markdown")

# A table for people has these titles in place of the keys of JSON.
_TITLES = {"position": "rank", "node": "page", "in_degree": "in-degree"}
_TEXTS = ("node", "name", "fraction")  # the other columns hold numbers


def render(ranking: Ranking, output_format: str, top: int | None = None) -> Iterable[str]:
    """The whole ranking, or its first `top` rows, as pieces of text."""
    if output_format == "scores":
        return score_lines(ranking, top)
    if output_format == "course":
        return (f"{float(x)}\n" for x in chain([ranking.damping], ranking.scores))
    places = Places(ranking, top)
    if output_format == "json":
        return columns_as_json(about(ranking), "ranking", places.columns(), _TEXTS)
    if output_format == "csv":
        return columns_as_csv(places.columns(without="position"), places.labels)
    notes = f"{what_was_read(ranking.graph)}{summary(ranking, len(places.pages))}\n"
    left = [_TITLES.get(name, name) for name in places.labels]
    if output_format == "table":
        return chain(aligned_columns(places.cells(), places.widths(), left), [notes])
    from .typeset import for_people  # a plain ranking does not need it

    cells = places.cells()
    flush_left = [k for k, title in enumerate(cells) if title in left]
    return [for_people([list(cells), *zip(*cells.values())], flush_left, notes, output_format)]


def require_table(output_format: str, top: int | None) -> None:
    """Check the arguments of `Ranking.table` and `LeagueTable.table`."""
    require_choice("the format", output_format, OUTPUT_FORMATS)
    if top is not None:
        require_count("top", top, 1)


class Places:
    """The rows of a ranking, best first. Only three whole numbers are kept for each."""

    def __init__(self, ranking: Ranking, top: int | None) -> None:
        self.ranking = ranking
        self.positions, self.ranks, self.pages = array("q"), array("q"), array("q")
        for position, rank, pages in ranking.ties():
            for page in pages:
                self.positions.append(position)
                self.ranks.append(rank)
                self.pages.append(page)
            if top is not None and len(self.pages) >= top:
                del self.positions[top:], self.ranks[top:], self.pages[top:]
                break
        self.decimals = 8 if len(ranking) <= 10_000 else 10
        # `labels` names the columns that may hold any text of the user's. They are set flush left.
        # We escape only these columns, which saves much time.
        is_numbered = set(map(type, self._of_each(ranking.graph.nodes))) == {int}
        self.labels = ["name"] if is_numbered else ["node", "name"]

    def _of_each(self, values: Sequence[Any]) -> Iterator[Any]:
        return map(values.__getitem__, self.pages)

    def columns(self, without: str = "") -> Columns:
        """The columns of CSV and JSON. Each can be read once."""
        graph, scores = self.ranking.graph, self.ranking.scores
        columns: Columns = {"rank": self.ranks, "position": self.positions}
        columns["node"] = map(str, self._of_each(graph.nodes))
        if graph.names:
            columns["name"] = (graph.names.get(node, "") for node in self._of_each(graph.nodes))
        columns["score"] = map(float, self._of_each(scores))
        if not isinstance(scores[0], float):
            columns["fraction"] = map(fraction_text, self._of_each(scores))
        columns["in_degree"] = map(len, self._of_each(graph.sources))
        return {name: column for name, column in columns.items() if name != without}

    def cells(self) -> Columns:
        """The columns of a table for people, as text."""
        cells: Columns = {}
        for name, column in self.columns(without="rank").items():
            as_text: Callable[[Any], str] = printable if name in self.labels else str
            if name == "score":
                as_text = f"%.{self.decimals}f".__mod__
            cells[_TITLES.get(name, name)] = map(as_text, column)
        return cells

    def widths(self) -> list[int]:
        """The width of each column of `cells`. Among numbers, the largest is the widest."""
        widths = []
        for name, column in self.columns(without="rank").items():
            if name in self.labels:
                widths.append(max(map(width, map(printable, column))))
            elif name in _TEXTS:
                widths.append(max(map(len, column)))
            elif name == "score":  # the best score comes first
                widths.append(len(f"{next(iter(column)):.{self.decimals}f}"))
            else:
                widths.append(len(str(max(column))))
        return widths


def what_was_read(graph: Graph) -> str:
    """A line that says how the file was read. It helps the user to notice reversed links."""
    if not graph.format:
        return ""
    facts = [f"{counted(len(graph), 'page')} and {counted(graph.link_count, 'link')}"]
    if graph.sources_are:
        has_diagonal = any(i in sources for i, sources in enumerate(graph.sources))
        diagonal = ", and the diagonal counts" if has_diagonal else ""
        facts.append(f"the {graph.sources_are} are the sources{diagonal}")
    for j, i in zip(graph.given.sources, graph.given.targets):
        if j in graph.sources[i]:  # it was not dropped
            ends = (printable(graph.nodes[page])[:60] for page in (j, i))
            facts.append(f"the first link is {' -> '.join(ends)}")
            break
    return f"read as {graph.format}: {'; '.join(facts)}\n"


def score_lines(ranking: Ranking, top: int | None) -> Iterator[str]:
    """One score a line, in node order; with `top`, the best scores, best first."""
    scores = ranking.scores if top is None else [score for _, score in ranking.top(top)]
    return (f"{fraction_text(x) if isinstance(x, Fraction) else x}\n" for x in scores)


def score_fields(score: Number) -> dict[str, Any]:
    """The score as a float and, if it is exact, as a fraction too."""
    if isinstance(score, float):
        return {"score": score}
    return {"score": float(score), "fraction": fraction_text(score)}


def about(ranking: Ranking) -> dict[str, Any]:
    """How the ranking was made, for JSON."""
    facts = {
        "method": ranking.method,
        "damping": float(ranking.damping),
        "nodes": len(ranking),
        "links": ranking.graph.link_count,
        "iterations": ranking.iterations,
        "error_bound": ranking.error_bound,
        "proven_places": ranking.proven_places,
        "link_operations": ranking.link_operations,
    }
    if ranking.converged_pages is not None:
        facts["converged_pages"] = ranking.converged_pages
    if ranking.rule:
        facts["dangling"] = ranking.rule
    if ranking.scale != 1:
        facts["scale"] = float(ranking.scale)
    return facts


def summary(ranking: Ranking, shown: int) -> str:
    """The line under a table of `shown` rows: method, iterations, bound, and what is proven."""
    parts = [f"method {ranking.method}"]
    if ranking.iterations or isinstance(METHODS.get(ranking.method), Iterative):
        parts.append(counted(ranking.iterations, "iteration"))
    if ranking.rule:
        parts.append(f"dangling {ranking.rule}")
    if ranking.scale != 1:
        parts.append(f"scaled by {float(ranking.scale):,.10g}")
    if ranking.rule == LOST:
        parts.append(f"sum {float(total(ranking.scores)):.8g}")
    if ranking.converged_pages is not None:
        parts.append(f"up to {counted(ranking.converged_pages, 'page')} frozen")
    bound = ranking.error_bound
    parts.append("no error bound" if bound is None else f"error bound {rounded_up(bound)}")
    if is_pagerank(ranking.method) and (proven := ranking.proven_among(shown)) < shown:
        parts.append(f"order proven to place {proven:,}" if proven else "no place is proven")
    return ", ".join(parts)
