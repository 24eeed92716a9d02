"""Say whether a vector of scores is the PageRank of a graph, and if not, why.

SCORES holds one score a line, pairs of node and score, any output of ours, or a course .out file
with the damping on its first line. Log lines are skipped, and the digits that were printed are
allowed for. A list of only the best pages, from the best down, is judged as such.

With --steps, SCORES is a log with one iterate on each line, and each is compared with the method.
With --league, GRAPH is a file of matches, and the scores are those of GeM.
"""

from argparse import ArgumentParser, Namespace
from contextlib import suppress
from copy import copy as copy_of

from ..errors import InputError
from ..formats.score_files.step_logs import read_iterates
from ..model.graph import Graph
from ..model.problem import google_matrix
from ..model.values import checked_damping, checked_tolerance
from ..oracle.advice import TOO_LOOSE
from ..oracle.answers import read_answer
from ..oracle.conventions import Convention, declared
from ..oracle.diagnosis import Diagnosis
from ..oracle.leagues import slipped_graphs
from ..oracle.mistakes import MISTAKES
from ..oracle.steps import judge_steps
from ..oracle.terms import round_tolerance
from ..oracle.verify import Verdict, verify
from ..report.verdicts import render_steps, render_verdict
from ..solvers.api import first_iterate, unused_options
from ..solvers.options import Options
from . import arguments, console, destinations, league

USAGE = "GRAPH SCORES [options]"
EXAMPLES = (
    "verify examples/four-pages.txt examples/four-pages-scores.txt",
    "verify examples/four-pages.txt examples/four-pages-scores.txt --tol 1e-9 --output-format json",
    "verify examples/four-pages.txt examples/four-pages-steps.txt --steps",
)

_OF_THE_METHOD = [name for name in Options._fields if name not in ("tol", "iterations")]


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("file", metavar="GRAPH", help="the graph")
    add("scores", metavar="SCORES", help="the scores to judge; - is standard input")
    add("--tol", default="1e-6", help="the 1-norm distance allowed (1e-6)")
    add("--steps", action="store_true", help="judge a log of iterates")
    add("--league", action="store_true", help="judge the GeM scores of a file of matches")
    arguments.add_model(parser)
    arguments.add_convention(parser)
    arguments.add_method(parser.add_argument_group("the method, with --steps").add_argument)
    arguments.add_reading(parser)
    league.add_season(parser)
    arguments.add_output(parser, ("table", "json"))


def run(args: Namespace) -> int:
    arguments.damping_from(args)
    convention = _convention(args)
    chosen = {name: getattr(args, name) for name in _OF_THE_METHOD if hasattr(args, name)}
    options = Options(checked_tolerance(args.tol), **chosen)
    options.check()
    if not args.steps and (args.method != "auto" or args.start or options != Options(options.tol)):
        raise InputError("the method matters only to a log of iterates; add --steps")
    if args.steps and args.iterations:
        raise InputError("--steps judges every line of the log; leave out --iterations")
    votes = league.votes_from(args) if args.league else None
    graph = votes[0] if votes else arguments.graph_from(args)
    if args.steps:
        return _judge_log(args, graph, options, convention)
    judged = _Scores(args)
    verdict, notices = judged.on(graph)
    if not verdict.passed and votes:
        for diagnosis, other in slipped_graphs(*votes[1:]):
            other.names = graph.names
            if judged.pass_on(other):
                verdict = verdict._replace(diagnosis=diagnosis, cause=diagnosis.cause())
                break
    elif not verdict.passed and graph.given.may_start_at_1:
        other = Graph(graph.given.from_1(), self_links=args.self_links, repeats=args.repeats)
        other.names = graph.names
        if judged.pass_on(other):
            verdict, notices = judged.on(other)
            notices.append("the scores fit the pages numbered from 1, as with --first-id 1")
    if not verdict.passed:
        verdict = verdict._replace(flags=judged.advice(graph, verdict.diagnosis))
    console.notify(args, notices)
    destinations.write(args.output, render_verdict(verdict, args.output_format, args.league))
    return 0 if verdict.passed else 1


def _convention(args: Namespace) -> Convention:
    return declared(args.normalise, iterations=args.iterations, precision=args.precision)


class _Scores:
    """The file of scores, which can be judged on more than one graph."""

    def __init__(self, args: Namespace) -> None:
        self.args = args
        with arguments.text_file(args, args.scores) as self.file:
            self.blocks = list(self.file.blocks)

    def on(self, graph: Graph, explained: bool = True) -> tuple[Verdict, list[str]]:
        """The verdict, and the notices about the file."""
        args = copy_of(self.args)
        args.quiet = args.quiet or not explained
        vectors = arguments.vectors_from(args, graph.nodes, graph.names, args.league)
        file, c = copy_of(self.file), arguments.damping_from(args)
        file.notices, file.blocks = list(file.notices), iter(self.blocks)
        answer, stated = read_answer(file, graph.nodes, graph.names, c)
        if stated is not None and args.damping is None:
            c = checked_damping(stated)
            file.notice(None, f"took the damping {float(stated):g} from this file")
        elif stated is not None and abs(stated - c) > 1e-6:
            file.notice(None, f"states the damping {float(stated):g}, but -c is used")
        tol = checked_tolerance(args.tol)
        verdict = verify(graph, answer, c, tol, _convention(args), explained, **vectors)
        return verdict, file.notices

    def pass_on(self, graph: Graph) -> bool:
        """Whether the scores are right for another reading of the input."""
        with suppress(InputError):  # a teleport vector, say, may not fit that reading
            return self.on(graph, explained=False)[0].passed
        return False

    def advice(self, graph: Graph, diagnosis: Diagnosis) -> tuple[str, ...]:
        """The flags of the mistakes, if the scores pass with them."""
        settings = diagnosis.settings[:1] if diagnosis.either else diagnosis.settings
        flags = list(dict.fromkeys(MISTAKES[name].verify_flag.format(a) for name, a in settings))
        if not (flags and all(flags)):
            return ()
        exact = [flag for flag in flags if not flag.startswith(("--tol", "--iterations"))]
        for chosen in ([flag for flag in flags if flag != "--tol"], exact):
            with suppress(InputError):
                verdict = self._with_flags(graph, chosen)
                if verdict.passed:
                    return tuple(chosen)
                excess = verdict.excess or 0
                if chosen is exact and exact != flags and not verdict.flaw and excess < TOO_LOOSE:
                    return (*exact, f"--tol {round_tolerance(excess):g}")
        return ()

    def _with_flags(self, graph: Graph, flags: list[str]) -> Verdict:
        """The verdict that the command would give, with these flags added to it."""
        other, old = copy_of(self), self.args
        args = other.args = copy_of(old)
        for name, _, value in (flag[2:].partition(" ") for flag in flags):
            setattr(
                args, name.replace("-", "_"), int(value) if name == "iterations" else value or True
            )
        changed = Graph(
            graph,
            self_links=args.self_links,
            repeats=args.repeats,
            undirected=args.undirected and not old.undirected,
            transpose=args.transpose and not old.transpose,
        )
        if old.league and changed.sources != graph.sources:
            raise InputError("a league takes no flags that change its graph")
        return other.on(changed, explained=False)[0]


def _judge_log(args: Namespace, graph: Graph, options: Options, convention: Convention) -> int:
    method = "power" if args.method == "auto" else args.method
    vectors = arguments.vectors_from(args, graph.nodes, graph.names, args.league)
    start = vectors.pop("start", None)
    A = google_matrix(graph, arguments.damping_from(args), **vectors)
    with arguments.text_file(args, args.scores) as file:
        log = read_iterates(file, list(map(str, graph.nodes)))
    console.notify(args, [*file.notices, *unused_options(method, options)])
    x = first_iterate(graph, A, start, args.seed)
    verdict = judge_steps(A, x, log, method, options, convention)
    destinations.write(args.output, render_steps(verdict, graph.nodes, args.output_format))
    return 1 if verdict.first_wrong_step else 0
