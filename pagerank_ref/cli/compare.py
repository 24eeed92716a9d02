"""Run several methods on one graph or more, and show what each cost and how close it came.

A method is one of the engine's, a listing such as bassi.aitken_power, or your own function
f(A, v, eps), as in mine.py:lazy. Write Lazy=mine.py:lazy to give a run a name. Where a flag takes
a list, each combination that makes a difference to a method is run.

A link operation is one multiply-add with a stored entry. "distance" is the 1-norm distance from a
reference answer that we compute.
"""

from argparse import ArgumentParser, Namespace

from ..comparing.comparison import Comparison, require_timeout, run_all
from ..comparing.contenders import labelled, split_label
from ..comparing.figures import name_of, require_axes
from ..comparing.plan import Plan
from ..comparing.running import Keywords
from ..comparing.table import KEYS, OUTPUT_FORMATS, render_residuals
from ..comparing.trial import varied
from ..errors import InputError
from ..model.values import checked_tolerance
from ..solvers.methods import METHODS
from ..solvers.options import Options
from . import arguments, console, destinations

USAGE = "FILE [FILE ...] [options]"
COMMON = "--method --damping --plot --plot-x --plot-y --output --output-format"
EXAMPLES = (
    "compare examples/instancia2.txt",
    "compare examples/instancia2.txt -c 0.5,0.85,0.99 --method power,quadratic --plot steps.svg",
    "compare examples/two-clubs.txt --method power,bassi.power,Lazy=examples/my_methods.py:lazy",
    "compare examples/instancia1.txt examples/instancia2.txt --method power --storage dense,csr",
    "compare examples/two-clubs.txt --tol 1e-3,1e-9 --plot f.svg --plot-x tol --plot-y iterations",
    "compare examples/instancia2.txt --stop l1 --tol 1e-8 --residuals residuals.csv",
)

_OF_PRODUCTS = (
    "its residuals come from its products with A; "
    "to get the residuals of its iterates, make the function yield each x"
)


def add_arguments(parser: ArgumentParser) -> None:
    add = parser.add_argument
    add("files", nargs="+", metavar="FILE", help="the graphs; - is standard input")
    add("--method", action="append", metavar="A,B,...", help="only these methods (default: all)")
    add("--timeout", type=float, metavar="SECONDS", help="end each run that takes longer")
    arguments.add_model(parser, several=True)
    arguments.add_solver(parser, several=True)
    arguments.add_reading(parser)
    add = arguments.add_output(parser, OUTPUT_FORMATS, plot="the residuals, or y against x")
    add("--plot-x", type=_key, metavar="KEY", help=", ".join(KEYS))
    add("--plot-y", type=_key, metavar="KEY", help="any key of --plot-x whose values are numbers")
    add("--residuals", metavar="FILE", help="write each step's residual as CSV, or as .json")


def _key(text: str) -> str:
    """A key of the JSON output, which may also be spelled as its flag or its column is."""
    return text.replace("-", "_").replace(" ", "_")


def _words(texts: list[str]) -> list[str]:
    return [word.strip() for text in texts for word in text.split(",")]


def inputs(args: Namespace) -> list[str]:
    """The graphs and the files of code that this run reads."""
    methods = (split_label(text)[1] for text in _words(args.method or []))
    return [*args.files, *destinations.files_in(methods)]


def run(args: Namespace) -> int:
    dampings = arguments.dampings_from(args, every_flag=True)
    contenders = list(map(labelled, _words(args.method or list(METHODS))))
    options = {name: getattr(args, name) for name in (*Options._fields, "exact", "seed")}
    options["tol"] = arguments.listed(args.tol or [], checked_tolerance)
    options["storage"] = _words(args.storage or [])
    Plan(contenders, options)  # this checks them, before any file is read
    require_timeout(args.timeout)
    require_axes(args.plot_x, args.plot_y)
    if (args.plot_x or args.plot_y) and not args.plot:
        raise InputError("--plot-x and --plot-y choose what --plot draws; add --plot FILE.svg")

    problems = []  # we read all files first, so that a bad file is reported before any run
    for path in dict.fromkeys(args.files):
        args.file = path
        graph = arguments.graph_from(args)
        problems.append((graph, arguments.vectors_from(args, graph.nodes, graph.names)))
    writes_residuals = bool(args.residuals) or args.output_format == "json"
    with_curves = writes_residuals or bool(args.plot and not args.plot_y)
    trials = Comparison()
    for graph, vectors in problems:
        trials += run_all(graph, contenders, dampings, args.timeout, options | vectors, with_curves)

    console.notify(args, _not_in_the_rows(trials, options, args.output_format))
    if writes_residuals:
        names = dict.fromkeys(trial.method for trial in trials if trial.counts_products)
        console.notify(args, [f"{name}: {_OF_PRODUCTS}" for name in names])
    if args.residuals:
        kind = "json" if args.residuals.lower().endswith(".json") else "csv"
        destinations.write(args.residuals, render_residuals(trials, kind))
    if args.plot:
        destinations.write(args.plot, trials.svg(args.plot_x, args.plot_y))
    destinations.write(args.output, trials.table(args.output_format))
    return 1 if all(trial.problem for trial in trials) else 0


def _not_in_the_rows(trials: Comparison, options: Keywords, output_format: str) -> list[str]:
    """What a reader of the table must also know."""
    settings, notices = varied(trials), []
    if output_format == "csv":  # its columns are fixed
        keys = ["method", *settings]
        notices += [f"{name_of(t, keys)}: {notice}" for t in trials for notice in t.notices]
    for name in ("storage", "tol"):
        if len(options[name]) > 1 and name not in settings:
            notices.append(f"the list for --{name} makes no difference to these runs")
    kinds = {(t.ranking.method, t.storage) for t in trials if t.ranking}
    if "storage" not in settings and len(kinds) > len({method for method, _ in kinds}):
        notices.append(
            "the larger graphs were kept in the tuned storage, and the smaller in dok; "
            "to compare their times, choose one, as in --storage csr"
        )
    return notices
