"""Rank the pages of a graph, with a proven bound on the error."""

import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from functools import partial
from itertools import chain
from typing import Any

from ..errors import InputError, quote
from ..linalg.vectors import Number
from ..model.graph import Graph
from ..model.problem import Problem, google_matrix
from ..model.ranking import Ranking
from ..model.values import HUGE, TINY, parse_number
from ..report.rankings import OUTPUT_FORMATS, render
from ..solvers.api import pagerank
from ..solvers.planning import has_no_single_answer, refuse_ambiguous, refuse_too_large
from . import arguments, console, destinations

USAGE = "FILE [options]"
COMMON = "--damping --top --method --exact --output --output-format --plot"
EXAMPLES = (
    "examples/instancia1.txt",
    "examples/instancia1.txt -c 17/20 --exact",
    "examples/instancia1.txt -c 0.1,0.5,0.85",
    "examples/dangling.txt --dangling lost --scale n",
    "data/us-flights-2008.csv --names data/us-airports.csv --top 10",
    "examples/instancia2.txt --method quadratic --output-format json",
    "examples/instancia2.txt --method bassi.aitken_power",
)

TERMINAL_ROWS = 20
PLOT_KINDS = ("auto", "graph", "bars", "sparsity", "damping", "spectrum")


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="the graph; - is standard input")
    arguments.add_model(parser, several=True)
    arguments.add_solver(parser, any_method=True)
    arguments.add_reading(parser)
    add = arguments.add_output(parser, OUTPUT_FORMATS, plot="the ranking")
    add("--plot-kind", choices=PLOT_KINDS, default="auto", help="auto: the graph, or bars")
    add("--scale", type=_scale, metavar="n|NUMBER", help="multiply the scores and their bound")
    add("--top", type=arguments.count, metavar="N", help="the best N only (20 on a terminal)")


def _scale(text: str) -> Number | str:
    """The letter n, for the number of pages, or a number."""
    if text in ("n", "N"):
        return "n"
    if re.search(r",\d{3}$", text):
        raise ArgumentTypeError(
            f"the comma in {quote(text)} is unclear; leave it out, or write a point"
        )
    number = parse_number(text)
    if number is None or not TINY < number < HUGE:
        raise ArgumentTypeError(
            f"give n, or a number between {TINY:g} and {HUGE:g} such as 100, not {quote(text)}"
        )
    return number


def run(args: Namespace) -> int:
    dampings, options = arguments.dampings_from(args), arguments.solver_options(args)
    if len(dampings) > 1:
        return _run_several(args, dampings, options)
    if args.top and args.output_format == "course":
        raise InputError("the course's format lists every page in order; leave out --top")
    graph, options = _read(args, options)
    if dampings == [1] and args.plot and args.plot_kind == "spectrum" and not args.iterations:
        vectors = options.get("teleport"), options.get("dangling")
        A = google_matrix(graph, 1, *vectors)
        if has_no_single_answer(A):
            return _show_every_answer(args, graph, A, vectors)
    ranking = _ranking(args, graph, dampings[0], options)
    console.notify(args, ranking.notices[len(graph.notices) :])
    top, more = _rows_to_show(args, len(graph))
    text = chain(render(ranking, args.output_format, top), [more])
    if args.plot:
        from ..report.plots import plot_ranking

        v, w = options.get("teleport"), options.get("dangling")
        destinations.write(args.plot, plot_ranking(ranking, args.plot_kind, args.top, v, w))
    destinations.write(args.output, text)
    return 0


def _ranking(args: Namespace, graph: Graph, c: Number, options: dict[str, Any]) -> Ranking:
    ranking = pagerank(graph, c, **options)
    if args.scale is None:
        return ranking
    return ranking.scaled(len(graph) if args.scale == "n" else args.scale)


def _show_every_answer(args: Namespace, graph: Graph, A: Problem, vectors: tuple[Any, Any]) -> int:
    """At c = 1 with no single answer, plot the spectrum and describe the possible answers.

    This needs a format for people: table, markdown or latex. We refuse the other formats.
    """
    from ..report import explain
    from ..report.many_answers import no_single_answer
    from ..report.plots import plot_spectrum

    destinations.write(args.plot, plot_spectrum(A))
    if args.exact:  # the spectrum needs floats, but the answers do not
        A = google_matrix(graph, 1, *vectors, exact=True)
    if args.output_format not in ("table", "markdown", "latex"):
        console.notify(args, [f"wrote {args.plot}; to see the answers, leave out --output-format"])
        refuse_ambiguous(graph, A)
    if args.scale is not None:
        console.notify(args, ["--scale has no effect, since there is no ranking"])
    parts = no_single_answer(A, list(map(str, graph.nodes)))
    writer = "text" if args.output_format == "table" else args.output_format
    destinations.write(args.output, explain.render(parts, writer))
    return 0


def _run_several(args: Namespace, dampings: list[Number], options: dict[str, Any]) -> int:
    """A column for each damping."""
    from ..report.dampings import Rows, damping_text  # a plain ranking does not need these
    from . import dampings as several

    several.require_columns(args)
    graph, options = _read(args, options)
    rankings = several.at_each(dampings, lambda c: _ranking(args, graph, c, options))
    top, more = _rows_to_show(args, len(graph))
    first = rankings[several.leading(dampings)]
    facts = {page: {"in_degree": graph.in_degree(page)} for page, _ in first.top(top)}
    several.write(args, rankings, Rows(facts, "page", f"at c = {damping_text(first.damping)}"))
    if more:
        destinations.write(None, more)
    return 0


def _read(args: Namespace, options: dict[str, Any]) -> tuple[Graph, dict[str, Any]]:
    """The graph, and all the keywords of `pagerank`."""
    method = arguments.method_from(args.method)
    graph = arguments.graph_from(args, partial(_admit, args))
    vectors = arguments.vectors_from(args, graph.nodes, graph.names)
    return graph, options | vectors | {"method": method}


def _rows_to_show(args: Namespace, pages: int) -> tuple[int | None, str]:
    """On a terminal we cut a long table, and say so in a last line."""
    for_a_person = args.output_format == "table" and console.is_terminal(args.output)
    if not for_a_person or args.top or pages <= TERMINAL_ROWS:
        return args.top, ""
    return TERMINAL_ROWS, f"top {TERMINAL_ROWS} of {pages:,} pages; --top N or -o FILE gives more\n"


def _admit(args: Namespace, pages: int) -> None:
    """Refuse what is too large for this run, before it is built."""
    refuse_too_large(pages, args.method, args.storage, args.exact, args.ordering)
    if args.plot:
        from ..report.plots import require_drawable

        require_drawable(pages, args.plot_kind)
