"""Work the computation out on a small graph or league, in fractions where they stay short."""

from argparse import ArgumentParser, Namespace

from ..formats.layouts.match_columns import holds_matches, is_match_header
from ..formats.rows.table import Table
from ..league.draws import draw_rule
from ..league.gem import vote_graph
from ..league.table import league_method
from ..report.document import DOCUMENT_FORMATS, render
from ..report.explain import explain_graph, explain_league, require_small
from . import arguments, console, league

USAGE = "FILE [options]"
EXAMPLES = (
    "explain examples/four-pages.txt",
    "explain examples/four-pages.txt --method gauss --output-format latex -o gauss.tex",
    "explain examples/four-pages.txt --method aitken --extrapolate-at 2",
    "explain examples/govan.txt",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help="a graph or matches; - is standard input")
    parser.add_argument("--steps", type=arguments.count, metavar="N", help="iterates to show (3)")
    arguments.add_model(parser)
    arguments.add_solver(parser)
    arguments.add_reading(parser)
    league.add_season(parser)
    arguments.add_output(parser, DOCUMENT_FORMATS, plot="the sparsity pattern of W")


def run(args: Namespace) -> int:
    damping, options = arguments.damping_from(args), arguments.solver_options(args)
    options["method"] = args.method
    if is_league := _look_for_matches(args):
        season = league.season_from(args)
        graph = vote_graph(season, draw_rule(season, args.draws, args.tiebreak))
        options["method"] = league_method(args.method, len(graph), options)
    else:
        graph = arguments.graph_from(args, require_small)
    options |= arguments.vectors_from(args, graph.nodes, graph.names, is_league)
    explain = explain_league if is_league else explain_graph
    parts = explain(graph, damping, args.steps or args.iterations or 3, **options)
    if args.plot:
        from ..report.plots import plot_sparsity

        console.write(args.plot, plot_sparsity(graph))
    console.write(args.output, render(parts, args.output_format))
    return 0


def _look_for_matches(args: Namespace) -> bool:
    """Whether the file holds matches. It may be a pipe, so it stays open for the reader."""
    args.file = arguments.text_file(args, args.file)
    table = Table(args.file, is_match_header, args.delimiter)
    table.put_back()
    four_columns = (args.columns or "").count(",") == 3
    return args.input_format == "auto" and (four_columns or holds_matches(table))
