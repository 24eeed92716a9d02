"""`explain`: the model's matrices on a small graph or league, then a method at work on them."""

from collections.abc import Sequence
from itertools import pairwise
from textwrap import wrap
from typing import Any

from ..errors import InputError
from ..league.gem import gem_matrices
from ..linalg import CSC, CSR, DOK, Matrix
from ..linalg.vectors import Number
from ..model import explicit
from ..model.graph import Graph
from ..model.problem import Problem, google_matrix
from ..solvers.api import pagerank
from ..solvers.methods import METHODS, Direct, is_pagerank
from ..solvers.planning import has_no_single_answer
from .document import (
    Grid,
    Heading,
    Part,
    Prose,
    as_html,
    as_markdown,
    as_text,
    html_page,
    prose,
    show,
)
from .latex import as_latex, latex_document
from .many_answers import no_single_answer
from .narration import narrate, result_parts
from .narration.iteration import USUAL_STEPS, columns, matrix_grid

MAX_PAGES = 20
MAX_TEAMS = 30
_RULES = {
    "lost": "The score of a dangling page is lost: $S$ is $P$, and such a column stays zero.",
    "self-link": "A dangling page keeps its score: $S$ is $P$, with a 1 on its diagonal there.",
    "others": "A dangling page shares its score among any other pages: $S$ is $P$, with such a "
    "column filled in.",
}
WRITERS = {"text": as_text, "markdown": as_markdown, "latex": as_latex, "html": as_html}


def render(parts: Sequence[Part], output_format: str, picture: str = "") -> str:
    """The whole document. In HTML it opens with the picture, which is SVG."""
    texts = list(map(WRITERS[output_format], parts))
    if output_format == "latex":
        for k, (part, following) in enumerate(pairwise(parts)):
            if isinstance(part, Prose) and isinstance(following, Grid):
                texts[k] += "\\par\\nopagebreak\n"  # a caption stays on the page of its table
    body = "\n".join(texts)
    if output_format == "html":
        return html_page("PageRank, worked out", picture + body)
    return latex_document(body) if output_format == "latex" else body


def explain_graph(graph: Graph, damping: Number, steps: int | None, **options: Any) -> list[Part]:
    """The whole computation. The options are those of `pagerank`."""
    require_small(len(graph))
    A, labels = _exact_problem(graph, damping, options), [str(node) for node in graph.nodes]
    story = _story(graph, A, labels, damping, steps, options)
    return [*_model(A, labels), *_storages(A.P, labels, options), *story]


def _story(
    graph: Graph,
    A: Problem,
    labels: Sequence[str],
    damping: Number,
    steps: int | None,
    options: dict[str, Any],
    noun: str = "page",
) -> list[Part]:
    """The method at work.

    At c = 1 we follow the textbooks: we show some power iterates, and then the exact answer.
    If there is no single answer, we show one for each closed group.
    """
    method = options.get("method", "auto")
    some_steps = options | {"iterations": options.get("iterations") or steps or USUAL_STEPS}
    some_steps |= {"max_iter": None}
    if is_pagerank(method) and has_no_single_answer(A):
        ending = no_single_answer(A, labels, noun)
        if isinstance(METHODS.get(method), Direct):
            why = f"The method {method} needs a single answer, so we show the power method."
            some_steps |= {"method": "power"}
            return [prose(why), *narrate(graph, labels, damping, steps, some_steps, noun, ending)]
        if options.get("iterations") is not None:
            return [*narrate(graph, labels, damping, steps, options, noun), *ending]
        return narrate(graph, labels, damping, steps, some_steps, noun, ending)
    if damping == 1 and method == "auto" and not options.get("iterations"):
        answer = pagerank(graph, damping, **options | {"method": "gauss", "exact": True})
        ending = [Heading("The exact answer, which a step leaves as it is")]
        ending += result_parts(answer, labels, "", noun)
        return narrate(graph, labels, damping, steps, some_steps, noun, ending)
    return narrate(graph, labels, damping, steps, options, noun)


def explain_league(graph: Graph, damping: Number, steps: int | None, **options: Any) -> list[Part]:
    """GeM's matrices for a graph of votes, and then the method."""
    require_small(len(graph), MAX_TEAMS, "teams", "league")
    problem = _exact_problem(graph, damping, options)
    if problem.rule:
        raise InputError(
            f"explain shows GeM only with its vector u; leave out --dangling {problem.rule}"
        )
    A, H, a, G = gem_matrices(graph, problem.c, problem.w, problem.v)
    labels = [graph.names.get(team, str(team)) for team in graph.nodes]
    return [
        Heading("GeM (Arcuschin et al. 2015, §2.2.1)"),
        prose("$A$: row $i$ holds the margins by which team $i$ lost to each other team."),
        matrix_grid("A", A.to_lists(), labels),
        prose("$H$: each row of $A$ divided by its sum."),
        matrix_grid("H", H.to_lists(), labels),
        prose(
            "$a$ marks the unbeaten teams, whose rows of $H$ are zero. They vote by $u$; all "
            "teleport by $v$."
        ),
        columns(labels, {"a": a, "u": problem.w, "v": problem.v}, "team"),
        prose(
            f"$G = c(H + auᵀ) + (1 − c)evᵀ$ with $c = {show(problem.c)}$ and $e$ all ones. "
            "Each row sums to 1, and the ranking solves $Gᵀπ = π$."
        ),
        matrix_grid("G", G.to_lists(), labels),
        prose(
            "The methods are written with a column for each team. So below, $W = Aᵀ$, and the "
            "diagonal matrix $D$ holds the inverses of the row sums of $A$, or 0 for an unbeaten "
            "team. Then $P = WD = Hᵀ$, $d = a$, $w = u$ and $P₂ = Gᵀ$."
        ),
        *_storages(problem.P, labels, options, "team"),
        *_story(graph, problem, labels, damping, steps, options, "team"),
    ]


def require_small(
    n: int, most: int = MAX_PAGES, noun: str = "pages", command: str = "rank"
) -> None:
    """Refuse more pages or teams than fit on a page."""
    if n > most:
        raise InputError(
            f"explain prints whole matrices, so it is limited to {most} {noun}, and there are "
            f"{n:,}; use the {command} command, or explain a smaller example"
        )


def _exact_problem(graph: Graph, damping: Number, options: dict[str, Any]) -> Problem:
    vectors = options.get("teleport"), options.get("dangling")
    return google_matrix(graph, damping, *vectors, exact=True)


def _model(A: Problem, labels: Sequence[str]) -> list[Part]:
    vectors = {"degree": A.out, "D": A.inverse_degrees, "d": A.d, "v": A.v}
    leaves = ""
    if not A.rule:
        vectors["w"], leaves = A.w, " and leaves a dangling page by $w$"
    return [
        Heading("The model (Arcuschin et al. 2015, §2.1.1)"),
        prose("$W$: column $j$ holds the links that leave page $j$."),
        matrix_grid("W", explicit.connectivity(A).to_lists(), labels),
        prose(
            "The degrees are the column sums of $W$, and the diagonal matrix $D$ holds their "
            f"inverses. $d$ marks the dangling pages. The surfer teleports by $v${leaves}."
        ),
        columns(labels, vectors),
        prose("$P = WD$: each column of $W$ divided by its degree."),
        matrix_grid("P", A.P.to_lists(), labels),
        *(_by_a_rule(A, labels) if A.rule else _by_w(A, labels)),
    ]


def _by_a_rule(A: Problem, labels: Sequence[str]) -> list[Part]:
    return [
        prose(f"This rule is not in the notes. {_RULES[A.rule]}"),
        matrix_grid("S", explicit.p1(A).to_lists(), labels),
        prose(f"The scores solve $x = cSx + (1 − c)v$, with $c = {show(A.c)}$."),
    ]


def _by_w(A: Problem, labels: Sequence[str]) -> list[Part]:
    return [
        prose("$P₁ = P + wdᵀ$: the columns of dangling pages are filled in, so each sums to 1."),
        matrix_grid("P₁", explicit.p1(A).to_lists(), labels),
        prose(
            f"$P₂ = cP₁ + (1 − c)veᵀ$ with $c = {show(A.c)}$ and $e$ all ones: the Google matrix."
        ),
        matrix_grid("P₂", explicit.p2(A).to_lists(), labels),
    ]


def _storages(
    P: Matrix, labels: Sequence[str], options: dict[str, Any], noun: str = "page"
) -> list[Part]:
    if options.get("storage", "auto") == "auto":
        return []
    dok = P.to(DOK)
    csr = P.to(CSR)
    csc = P.to(CSC)
    dicts = [
        [i if k == 0 else "", line]
        for i, row in dok.rows.items()
        for k, line in enumerate(
            wrap("{" + ", ".join(f"{j}: {show(a)}" for j, a in row.items()) + "}", 84)
        )
    ]
    return [
        Heading("P in sparse storage (Arcuschin et al. 2015, §2.1.2)"),
        prose(
            f"Indices start at 0, so index 0 is {noun} @. In the notes they start at 1.", labels[0]
        ),
        prose("DOK: for each row, a dict from column to value."),
        Grid([["row", "dict"], *dicts]),
        prose("CSR: the values row by row, the column of each, and where each row starts."),
        _arrays(val=csr.val, col_ind=csr.col_ind),
        _arrays(row_ptr=csr.row_ptr),
        prose("CSC: the values column by column, the row of each, and where each column starts."),
        _arrays(val=csc.val, row_ind=csc.row_ind),
        _arrays(col_ptr=csc.col_ptr),
    ]


def _arrays(**arrays: list[Number]) -> Grid:
    """Arrays of one length under their indices."""
    indices = range(len(next(iter(arrays.values()))))
    return Grid([["index", *indices], *([name, *values] for name, values in arrays.items())])
