"""Say whether a vector of scores is the PageRank of a graph, and if not, why.

SCORES holds one score per line, pairs of node and score, any output of ours, or a course .out file
with the damping on its first line. In a program's output, the last answer counts. Rounding to the
printed digits does not count as an error. SCORES may also list only the best pages, best first;
we then check those scores, and that no better page is missing.

With --steps, SCORES is a log of iterates, and each is compared with the method.
With --league, GRAPH is a file of matches, and the scores are those of GeM.
"""

import math
import os
import re
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from contextlib import suppress
from functools import cache
from itertools import product
from typing import Any

from ..errors import InputError, quote
from ..formats.rows.text import TextFile
from ..model.dangling import RULES
from ..model.graph import Graph
from ..model.links import Node
from ..model.problem import google_matrix
from ..oracle.outputs.last_answer import Unclear, texts_of
from ..oracle.running.printed import Miscount
from ..oracle.settings import Settings
from ..oracle.verdicts import render_steps, render_verdict
from ..oracle.verify.scores import IN_TYPED_ORDER, as_typed, verify
from ..oracle.verify.steps import StepsVerdict, judge_log
from ..solvers.api import first_iterate
from ..solvers.methods import options_of
from ..solvers.options import Options, without_effect
from . import arguments, console, destinations, league
from .conventions import add_convention, settings_from

USAGE = "GRAPH SCORES [options]"
COMMON = "--damping --tol --normalise --steps --league"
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
    add("--lines", type=_lines, metavar="A-B", help="read only these lines of SCORES")
    add("--league", action="store_true", help="judge the GeM scores of a file of matches")
    arguments.add_model(parser)
    add_convention(parser)
    arguments.add_method(parser.add_argument_group("the method, with --steps").add_argument)
    arguments.add_reading(parser)
    league.add_season(parser)
    arguments.add_output(parser, ("table", "json"))


def _lines(text: str) -> range:
    """The lines that "5-8" or "5" stands for."""
    match = re.fullmatch(r"([0-9]{1,12})(?:-([0-9]{1,12}))?", text)
    lines = range(int(match[1]), int(match[2] or match[1]) + 1) if match else range(0)
    if not lines:
        raise ArgumentTypeError(f"give a line or a range such as 5-8, not {quote(text)}")
    return lines


def run(args: Namespace) -> int:
    settings = settings_from(args)
    chosen = {name: getattr(args, name) for name in _OF_THE_METHOD if hasattr(args, name)}
    options = Options(settings.tol, **chosen)
    options.check()
    if not args.steps and (args.method != "auto" or args.start or options != Options(options.tol)):
        raise InputError("the method matters only to a log of iterates; add --steps")
    votes = league.votes_from(args) if args.league else None
    graph = votes[0] if votes else arguments.graph_from(args)
    if args.steps:
        return _steps(args, graph, options, settings)

    @cache  # so that each notice about them is given once
    def read_for(nodes: tuple[Node, ...]) -> dict[str, Any]:
        return arguments.vectors_from(args, nodes, graph.names, args.league)

    def vectors(nodes: tuple[Node, ...]) -> dict[str, Any]:
        """The teleport and dangling vectors, read as `rank` reads them in either order of pages."""
        return read_for(graph.nodes if nodes == graph.typed_order else nodes)

    with arguments.text_file(args, args.scores) as file:
        texts = texts_of(file, args.lines)
    try:
        of_league = votes[1:] if votes else None
        verdict, notices = verify(graph, file, texts, settings, vectors, of_league)
    except Unclear as error:
        first, second = (f"--lines {part[0]}-{part[-1]}" for part in (error.first, error.second))
        raise InputError(f"{error}; choose with {first} or {second}") from None
    except Miscount as error:
        remedy = "print one score for each page, or choose their lines with --lines A-B"
        raise InputError(f"{error}; {remedy}") from None
    console.notify(args, notices)
    destinations.write(args.output, render_verdict(verdict, args.output_format, args.league))
    return 0 if verdict.passed else 1


def _steps(args: Namespace, graph: Graph, options: Options, settings: Settings) -> int:
    method = "power" if args.method == "auto" else args.method
    vectors = arguments.vectors_from(args, graph.nodes, graph.names, args.league)
    start = vectors.pop("start", None)
    with arguments.text_file(args, args.scores) as file:
        texts = texts_of(file, args.lines)

    def judged(graph: Graph, file: TextFile, settings: Settings, **changes: str) -> StepsVerdict:
        A = google_matrix(graph, arguments.damping_from(args), **vectors | changes)
        x, labels = first_iterate(graph, A, start, args.seed), list(map(str, graph.nodes))
        return judge_log(A, x, file, texts, labels, method, options, settings)

    verdict = judged(graph, file, settings)
    if verdict.first_wrong_step and (typed := as_typed(graph)):
        reordered = judged(typed, file.with_text(""), settings)
        if _misfit(reordered) < _misfit(verdict):
            graph, verdict = typed, reordered
            file.notices.append(IN_TYPED_ORDER)
    rules = [rule for rule in RULES if not os.path.isfile(rule)]  # --dangling prefers a file
    scalings = [True] if settings.normalise else [False, True]
    for normalise, rule in product(scalings, rules):
        if not verdict.cause or verdict.flags or method != "power":
            break
        other = settings._replace(dangling=rule, normalise=normalise)
        with suppress(InputError):  # after normalising, too few digits may be left to judge
            if not judged(graph, file.with_text(""), other, dangling=rule).first_wrong_step:
                verdict = verdict._replace(flags=other.flags_beyond(settings))
    console.notify(args, [*file.notices, *without_effect(options, options_of(method), method)])
    destinations.write(args.output, render_steps(verdict, graph.nodes, args.output_format))
    return 1 if verdict.first_wrong_step else 0


def _misfit(verdict: StepsVerdict) -> tuple[float, float]:
    """Of two readings of a log, we prefer more right steps, and then the shorter cause."""
    right_steps = verdict.first_wrong_step - 1 if verdict.first_wrong_step else math.inf
    return -right_steps, len(verdict.cause) if verdict.cause else math.inf
