"""Run the oracle on another implementation of PageRank.

A Python function takes a Case and returns its n scores. A program is run without a shell; in its
command, {graph} is the graph's file, {damping} the damping, {n} the number of pages, {teleport} and
{dangling} files of n weights, and {out} a file for the scores. {folder} and {stem} are the parts
of the graph's path. With --each, {program} is each file in turn; a --callable without {program} is
an adapter, which takes a Case and each file's path.

A command with {x} is tested as one product: {x} is a file of n numbers, and it prints y = Ax.

With --listing, the function is your version of one algorithm of the notes, and has its signature.
--callable may then name a file of such functions, or the lab's zip, or its folder.
"""

import glob
import os
from argparse import ArgumentParser, Namespace
from collections.abc import Callable
from contextlib import suppress
from functools import partial

from ..display import printable
from ..errors import InputError, quote
from ..events import record
from ..formats.writers import FIRST_IDS
from ..model.dangling import RULES
from ..oracle.case import FEATURES, Case, case_files
from ..oracle.checker import Checker
from ..oracle.judging.layer_stages import check_multiply
from ..oracle.judging.report import Report
from ..oracle.running.program import Files, Program, scratch_folder
from ..oracle.running.worker import Worker
from ..oracle.settings import SKIPS, Settings
from ..oracle.verdicts import render_class, render_report
from ..shell import shell_line, split_command, split_target
from . import arguments, check_listings, console, destinations
from .conventions import add_convention, settings_from
from .signals import ending_tidily

USAGE = "(--callable MODULE:FUNCTION | --command COMMAND) [options]"
COMMON = "--callable --command --listing --each --features --max-nodes --tol"
EXAMPLES = (
    "check --callable examples.my_pagerank:pagerank",
    'check --command "./tp1 {graph} {damping}" --scores-from "{graph}.out" --max-nodes 500',
    'check --command "./product {graph} {damping} {x}"',
    'check --each "submissions/*" --command "{program} {graph} {damping}" --output-format csv',
    "check --callable examples.peers:networkx --features weights,teleport,dangling",
    "check --listing bassi.quadratic --callable mine.py:quadratic",
    "check --listing bassi --callable mine.py",
)
MATRIX_NODES = 300  # This is the default --max-nodes if the graph's file has n × n numbers.


def add_arguments(parser: ArgumentParser) -> None:
    target = parser.add_mutually_exclusive_group().add_argument
    target("--callable", metavar="MODULE:FUNCTION", help="a Python function; also FILE.py:FUNCTION")
    target("--command", help="a program and its arguments, in double quotes")
    add = parser.add_argument
    add("--listing", metavar="A,B,...", help="listings to check, as in bassi.quadratic or bassi")
    add("--each", nargs="+", metavar="PATTERN", help="check each of these files as {program}")
    add("--keep-going", action="store_true", help="give a result for every stage")
    add("--features", default="", metavar="A,B", help=f"what it supports: {','.join(FEATURES)}")
    add("--tol", default="1e-6", help="the 1-norm distance allowed (1e-6)")
    add("--seed", type=int, default=0, help="the same seed gives the same cases (0)")
    add(
        "--examples",
        type=arguments.count,
        metavar="N",
        help=f"random cases ({Settings().examples}, or 100 for a listing)",
    )
    add(
        "--max-nodes",
        type=arguments.count,
        metavar="N",
        help=f"the size of the largest case ({Settings().max_nodes})",
    )
    add("--extremes", action="store_true", help="add c up to 0.999, extreme weights, 70,000 pages")
    add("--timeout", type=float, metavar="SECONDS", help="for each case (20, or 5 for a listing)")
    add("--graph-format", choices=FIRST_IDS, default="course", help="format of {graph} (course)")
    add("--first-id", type=int, choices=(0, 1), help="first page id (1 in course, tp2 and mtx)")
    add("--output-first-id", type=int, choices=(0, 1), help="first page id in the program's output")
    add("--graph-extension", metavar="EXT", help="ending of the graph's file name (txt, or mtx)")
    add("--graph-name", metavar="FILE", help="name the graph FILE; run the program in its folder")
    add("--columns", metavar="PAGE,SCORE", help="the output columns to read, by title or number")
    add("--scores-from", metavar="FILE", help='where the program writes, as "{graph}.out"')
    add("--scores-before", metavar="TEXT", help="read its output only above the line with TEXT")
    add = add_convention(parser)
    add("-c", "--damping", metavar="C", help="the implementation always uses this damping")
    add("--dangling", choices=RULES, help="what it does with the score of a dangling page")
    add(
        "--skip",
        default="",
        metavar="A,B",
        help=f"graphs that it need not handle: {','.join(SKIPS)}",
    )
    add = arguments.add_output(parser, ("table", "json", "csv"))
    add("--save", metavar="FILE", help="write the failing graph here")


def inputs(args: Namespace) -> list[str]:
    """The files that may hold the implementation, which no output may replace."""
    if args.callable:
        module, _ = split_target(args.callable)
        drafts = glob.glob(os.path.join(glob.escape(module), "*.py"))
        return [module, module.replace(".", os.sep) + ".py", *drafts, *_programs(args)]
    with suppress(ValueError):
        return split_command(args.command or "") + _programs(args)
    return []


def _programs(args: Namespace) -> list[str]:
    """The files that --each names."""
    paths = []
    for pattern in args.each or ():
        found = [pattern] if os.path.exists(pattern) else sorted(glob.glob(pattern))
        if not found:
            raise InputError(f"--each: no file matches {quote(pattern)}; check the pattern")
        paths += found
    return list(dict.fromkeys(paths))


def run(args: Namespace) -> int:
    _refuse_contradictions(args)
    if args.graph_format == "matrix":
        args.max_nodes = args.max_nodes or MATRIX_NODES
    settings = settings_from(args)
    with ending_tidily(), scratch_folder() as folder:
        os.environ.setdefault("HYPOTHESIS_STORAGE_DIRECTORY", str(folder))  # leave no cache behind
        if args.listing is not None:
            return check_listings.run(args, _programs(args))
        args.timeout = args.timeout or 20
        program = None
        if args.command is not None:
            files = Files(*(getattr(args, name) for name in Files._fields))
            program = Program(args.command, folder, args.timeout, files, settings.tol)
        checker = Checker(settings)
        if program:
            program.require_placeholders(settings.features)
        reports = {path: _checked(args, checker, program, path) for path in _programs(args) or [""]}
    if args.each:
        destinations.write(args.output, render_class(reports, args.output_format))
    elif args.output_format == "csv":
        destinations.write(
            args.output, render_class({args.command or args.callable: reports[""]}, "csv")
        )
    else:
        if (case := reports[""].case) and args.save:
            _save(args, case, reports[""].x)
        destinations.write(
            args.output, render_report(reports[""], args.output_format, args.keep_going)
        )
    results = {report.result for report in reports.values()}
    if results == {"unreadable"} and not args.each:
        raise InputError(f"could not read the scores: {reports[''].complaint}")
    if "wrong" in results:
        return 1
    return 2 if "unreadable" in results else 0


def _refuse_contradictions(args: Namespace) -> None:
    target = args.command if args.callable is None else args.callable
    if target is None and not (args.listing and args.each):
        raise InputError("say what to check, with --callable or --command; see check --help")
    if args.timeout is not None and not 0 < args.timeout <= 1e6:
        raise InputError("--timeout takes a positive number of seconds, up to a million")
    is_adapter = args.each and args.listing is None and ":" in (args.callable or "")
    if target is not None and not is_adapter and bool(args.each) != ("{program}" in target):
        raise InputError(
            "--each and {program} go together, as in "
            '--each "submissions/*" --command "{program} {graph} {damping}"'
        )
    if args.save and (args.each or args.output_format == "csv"):
        raise InputError("--save goes with the full report on one program; check that one alone")
    if "{x}" in (args.command or "") and (args.normalise or args.iterations):
        flag = "--normalise" if args.normalise else "--iterations"
        raise InputError(
            f"a command with {{x}} makes one product, so {flag} does not apply; leave it out"
        )
    if args.first_id == 0 and args.graph_format == "mtx":
        raise InputError("Matrix Market numbers its rows from 1; leave out --first-id")


def _checked(args: Namespace, checker: Checker, program: Program | None, path: str) -> Report:
    """The report on one implementation. `path` is empty unless it is one of many."""
    run_on = partial(checker.run, keep_going=args.keep_going or bool(path))
    if path:
        record("stage", name=printable(path))
    try:
        if program and program.multiplies:
            return check_multiply(partial(program, program=_as_a_path(path)), checker.settings)
        if program:
            return _checked_program(run_on, program, path)
        with Worker(args.callable.replace("{program}", path), args.timeout) as worker:
            adapted = "" if "{program}" in args.callable else path
            return run_on(partial(worker, program=adapted), restart=worker.stop)
    except InputError as error:
        if not path:
            raise
        return Report(False, 0, complaint=str(error))


def _as_a_path(name: str) -> str:
    """A bare name would be sought on the PATH, or be taken for a flag."""
    return os.path.join(os.curdir, name)


def _checked_program(run_on: Callable[..., Report], program: Program, path: str) -> Report:
    path = _as_a_path(path)
    variants = [(changes, partial(other, program=path)) for changes, other in program.variants()]
    return run_on(partial(program, program=path), variants=variants)


def _save(args: Namespace, case: Case, x: list[float] | None) -> None:
    """Write the graph, and its vectors unless they are uniform, and say how to rank them."""
    words = ["python", "-m", "pagerank_ref", args.save, "-c", repr(case.damping)]
    for role, text in case_files(case, args.graph_format, args.first_id, x).items():
        if role == "graph":
            destinations.write(args.save, text)
        elif role == "x":
            destinations.write(f"{args.save}.x", text)
        elif role == "dangling" and case.rule:
            words += ["--dangling", case.rule]
        elif not case.is_uniform():
            destinations.write(f"{args.save}.{role}", text)
            words += [f"--{role}", f"{args.save}.{role}"]
    if args.graph_format == "edges":
        words += [
            "--input-format",
            "edges",
            "--nodes",
            str(case.n),
            "--first-id",
            str(args.first_id or 0),
        ]
    elif args.graph_format in ("matrix", "adjacency"):
        words += ["--input-format", args.graph_format, "--first-id", str(args.first_id or 0)]
    elif args.first_id is not None:
        words += ["--first-id", str(args.first_id)]
    if not case.is_simple():
        words += ["--self-links", "keep", "--repeats", "sum"]
    if x is None:
        console.notify(args, [f"saved the failing graph; rank it with: {shell_line(words)}"])
    else:
        console.notify(args, [f"saved the failing graph, and x in {printable(args.save)}.x"])
