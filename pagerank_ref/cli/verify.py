"""Say whether a vector of scores is the PageRank of a graph, and if not, why.

SCORES holds one score a line, pairs of node and score, any output of ours, or a course .out file
with the damping on its first line. Log lines are skipped, and the digits that were printed are
allowed for. A list of only the best pages, from the best down, is judged as such.
"""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from copy import copy as copy_of

from ..errors import InputError
from ..model.graph import Graph
from ..model.values import checked_damping, checked_tolerance
from ..oracle.answers import read_answer
from ..oracle.conventions import declared
from ..oracle.verify import Verdict, verify
from ..report.verdicts import render_verdict
from . import arguments, console

USAGE = "GRAPH SCORES [options]"
EXAMPLES = (
    "verify examples/four-pages.txt examples/four-pages-scores.txt",
    "verify examples/four-pages.txt examples/four-pages-scores.txt --tol 1e-9 --output-format json",
)


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="GRAPH", help="the graph")
    parser.add_argument("scores", metavar="SCORES", help="the scores to judge; - is standard input")
    parser.add_argument("--tol", default="1e-6", help="the 1-norm distance allowed (1e-6)")
    arguments.add_model(parser)
    arguments.add_convention(parser)
    arguments.add_reading(parser)
    arguments.add_output(parser, ("table", "json"))


def run(args: Namespace) -> int:
    damping, tol = arguments.damping_from(args), checked_tolerance(args.tol)
    convention = declared(args.normalise, iterations=args.iterations, precision=args.precision)
    graph = arguments.graph_from(args)
    with arguments.text_file(args, args.scores) as file:
        blocks = list(file.blocks)

    def judged(graph: Graph) -> tuple[Verdict, list[str]]:
        vectors = arguments.vectors_from(args, graph.nodes, graph.names)
        copy, c = copy_of(file), damping
        copy.notices, copy.blocks = list(file.notices), iter(blocks)
        answer, stated = read_answer(copy, graph.nodes, graph.names, c)
        if stated is not None and args.damping is None:
            c = checked_damping(stated)
            copy.notice(None, f"took the damping {float(stated):g} from this file")
        elif stated is not None and abs(stated - c) > 1e-6:
            copy.notice(None, f"states the damping {float(stated):g}, but -c is used")
        return verify(graph, answer, c, tol, convention, **vectors), copy.notices

    verdict, notices = judged(graph)
    if not verdict.passed and graph.given.may_start_at_1:
        other = Graph(graph.given.from_1(), self_links=args.self_links, repeats=args.repeats)
        other.names = graph.names
        with suppress(InputError):  # a teleport vector may name page 0
            if (second := judged(other))[0].passed:
                verdict, notices = second
                notices.append("the scores fit the pages numbered from 1, as with --first-id 1")
    console.notify(args, notices)
    console.write(args.output, render_verdict(verdict, args.output_format))
    return 0 if verdict.passed else 1
