"""Run the oracle on another implementation of PageRank.

A Python function takes a Case and returns its n scores. A program is run without a shell; in its
command, {graph} is the graph's file, {damping} the damping, {n} the number of pages, {teleport} and
{dangling} files of n weights, and {out} a file for the scores.
"""

import os
import shlex
import tempfile
from argparse import ArgumentParser, Namespace
from contextlib import ExitStack, suppress

from ..errors import InputError
from ..formats.writers import GRAPH_FORMATS
from ..model.values import checked_tolerance
from ..oracle.case import FEATURES, Case, case_files, checked_features
from ..oracle.checking import EXAMPLES as CASES
from ..oracle.checking import MAX_NODES, run_checks
from ..oracle.runners import Program, Worker
from ..report.verdicts import render_report
from . import arguments, console

USAGE = "(--callable MODULE:FUNCTION | --command COMMAND) [options]"
EXAMPLES = (
    "check --callable examples.my_pagerank:pagerank",
    "check --command './tp1 {graph} {damping}' --scores-from '{graph}.out' --max-nodes 500",
    "check --callable examples.peers:networkx --features weights,teleport,dangling",
)


def add_arguments(parser: ArgumentParser) -> None:
    target = parser.add_mutually_exclusive_group(required=True).add_argument
    target("--callable", metavar="MODULE:FUNCTION", help="a Python function; also FILE.py:FUNCTION")
    target("--command", help="a program and its arguments, in quotes")
    add = parser.add_argument
    add("--features", default="", metavar="A,B", help=f"what it claims: {','.join(FEATURES)}")
    add("--tol", default="1e-6", help="the 1-norm distance allowed (1e-6)")
    add("--seed", type=int, default=0, help="the same seed gives the same cases (0)")
    add(
        "--examples",
        type=arguments.count,
        default=CASES,
        metavar="N",
        help=f"random cases ({CASES})",
    )
    add(
        "--max-nodes",
        type=arguments.count,
        default=MAX_NODES,
        metavar="N",
        help="skip larger cases",
    )
    add("--timeout", type=float, default=20, metavar="SECONDS", help="for each case (20)")
    add("--graph-format", choices=GRAPH_FORMATS, default="course", help="of {graph} (course)")
    add("--scores-from", metavar="FILE", help="where the program writes, such as {graph}.out")
    add = arguments.add_output(parser, ("table", "json"))
    add("--save", metavar="FILE", help="write the failing graph here")


def inputs(args: Namespace) -> list[str]:
    """The files that may hold the implementation, which no output may replace."""
    if args.callable:
        module = args.callable.rpartition(":")[0]
        return [module, module.replace(".", os.sep) + ".py"]
    with suppress(ValueError):
        return shlex.split(args.command)
    return []


def run(args: Namespace) -> int:
    features, tol = checked_features(args.features), checked_tolerance(args.tol)
    if not 0 < args.timeout <= 1e6:
        raise InputError("--timeout takes a positive number of seconds, up to a million")
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="pagerank-check-"))
        os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", folder)  # leave no cache behind
        runner: Program | Worker
        if args.command is not None:
            runner = Program(
                args.command, folder, args.timeout, args.graph_format, args.scores_from
            )
            runner.require_placeholders(features)
        else:
            runner = stack.enter_context(Worker(args.callable, args.timeout))
        report = run_checks(runner, features, tol, args.seed, args.examples, args.max_nodes)
    if report.case and args.save:
        _save(args, report.case)
    console.write(args.output, render_report(report, args.output_format))
    return 0 if report.passed else 1


def _save(args: Namespace, case: Case) -> None:
    """Write the graph, and its vectors unless they are uniform, and say how to rank them."""
    words = ["python", "-m", "pagerank_ref", args.save, "-c", repr(case.damping)]
    for role, text in case_files(case, args.graph_format).items():
        if role == "graph":
            console.write(args.save, text)
        elif not case.is_uniform():
            console.write(f"{args.save}.{role}", text)
            words += [f"--{role}", f"{args.save}.{role}"]
    words += ["--self-links", "keep", "--repeats", "sum"] * (not case.is_simple())
    console.notify(args, [f"saved the failing graph; rank it with: {shlex.join(words)}"])
