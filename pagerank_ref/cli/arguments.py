"""The groups of flags that several commands share, and the library calls that they stand for."""

import os
import re
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from typing import Any

from ..errors import InputError, quote
from ..formats.graphs import READERS, read_graph
from ..formats.rows.delimiters import DELIMITERS
from ..formats.rows.limits import Limits, checked_limits
from ..formats.rows.text import TextFile, opened
from ..formats.tables.columns import column_names
from ..formats.typed.matrices import HAS_JUMPS
from ..linalg import STORAGES
from ..linalg.vectors import Number
from ..model.dangling import RULES
from ..model.graph import REPEATS, SELF_LINKS, Graph
from ..model.links import Node
from ..model.values import checked_damping, checked_tolerance, parse_number
from ..solvers.methods import METHODS
from ..solvers.options import FORMULAS, ORDERINGS, STOP_RULES, SWITCH, Options
from . import console
from .destinations import PAGE_TABLES

_GRAPH_KEYWORDS = (
    "input_format nodes self_links repeats undirected transpose airports first_id weight"
)
# These flags take a word in place of a file name. If a file has that name, we read the file.
_WORDS = {"start": ("random",), "dangling": RULES}
_A_WORD = re.compile(r"[A-Za-z][A-Za-z_ -]*")  # If no file has such a name, it is a misspelt rule.
_BYTES_FOR_A_PAGE = 220  # PageRank needs more memory than this for each page, even with no links.


def count(text: str) -> int:
    """A whole number, 1 or more. argparse puts this function's name in its message."""
    if (number := int(text)) < 1:
        raise ValueError
    return number


def steps(text: str) -> list[int]:
    """Whole numbers between commas. argparse puts this function's name in its message."""
    return [int(part) for part in text.split(",")]


def _pages(text: str) -> int | str:
    """A number of pages, or else the name of a file."""
    return int(text) if re.fullmatch(r"-?[0-9]{1,100}", text) else text


def add_model(parser: ArgumentParser, several: bool = False) -> None:
    """The flags that say which problem to solve. Some commands take `several` dampings."""
    add = parser.add_argument_group("the model").add_argument
    meaning = "chance of following a link, 0 to 1 (0.85)"
    if several:
        add("-c", "--damping", action="append", metavar="C,C,...", help=meaning)
    else:
        add("-c", "--damping", metavar="C", help=meaning)
    add("--teleport", metavar="FILE", help="'uniform' (default), or a file of node and weight")
    leads = f"where dangling pages lead (default: as --teleport); or a rule: {', '.join(RULES)}"
    add("--dangling", metavar="FILE", help=leads)


def add_solver(parser: ArgumentParser, several: bool = False, any_method: bool = False) -> None:
    """The flags that say how to solve the problem.

    With `any_method`, --method may also name a listing or the user's own function.
    """
    add = parser.add_argument_group("the method").add_argument
    add_method(add, several, any_method)
    storages, about_tol = ("auto", *STORAGES), "tolerance of the stopping rule (1e-10)"
    about_storage = f"how P is kept: {', '.join(storages)}"
    storage = partial(add, "--storage", nargs="?", const="dok", help=about_storage)
    if several:
        storage(action="append", metavar="S,S,...")
        add("--tol", action="append", metavar="T,T,...", help=about_tol)
    else:
        storage(choices=storages, default="auto", metavar="S")
        add("--tol", default="1e-10", help=about_tol)
    add("--exact", action="store_true", help="compute in fractions")
    add(
        "--stop",
        choices=STOP_RULES,
        default="bound",
        help="when to stop: by the proven bound, or by one of the notes' rules",
    )
    add("--max-iter", type=int, metavar="N", help="give up after N steps")
    add("--iterations", type=int, metavar="N", help="take exactly N steps, with no test")
    add("--ordering", choices=ORDERINGS, default="auto", help="the order of pivots in gauss")


def add_method(add: Callable[..., Any], several: bool = False, any_method: bool = False) -> None:
    """The flags that decide what each iterate is. `compare` takes `several` values of some."""
    methods = ", ".join(("auto", *METHODS))
    if any_method:
        others = "a listing, such as bassi.power; or your own function, as in mine.py:lazy"
        add("--method", default="auto", metavar="NAME", help=f"{methods}; {others}")
    elif not several:
        add("--method", choices=("auto", *METHODS), default="auto", metavar="NAME", help=methods)
    add("--start", metavar="FILE", help="the first iterate, or 'random' (default: as --teleport)")
    add("--seed", type=int, default=0, help="the seed for --start random (0)")
    kind, name = (steps, "K,K,...") if several else (int, "K")
    add("--extrapolate-at", type=kind, metavar=name, help="extrapolate once, after step K")
    add("--extrapolate-every", type=kind, metavar=name, help="extrapolate after every K steps")
    add("--extrapolate-first", type=int, metavar="N", help="extrapolate the first N times possible")
    add("--formula", choices=FORMULAS, default="derived", help="formula for aitken and epsilon")
    action, about_phases = "extend" if several else "store", "steps in an adaptive phase (8)"
    add("--phase-iterations", type=kind, action=action, metavar=name, help=about_phases)
    add("--safeguard", choices=SWITCH, default="on", help="off: always accelerate, as in the notes")
    add("--clip", choices=SWITCH, default="on", help="off: keep negative extrapolated values")


def add_reading(parser: ArgumentParser, graph: bool = True) -> None:
    """The flags that say how to read the input."""
    add = parser.add_argument_group("reading").add_argument
    if graph:
        formats = ("auto", *READERS)
        add("--input-format", choices=formats, default="auto", metavar="F", help=", ".join(formats))
        add("--self-links", choices=SELF_LINKS, help="drop (as the notes) or keep (as NetworkX)")
        add("--repeats", choices=REPEATS, help="default: sum if links have weights, else once")
        add("--undirected", action="store_true", help="each link goes both ways")
        add(
            "--transpose",
            action="store_true",
            help="turn each link round; in a matrix, the columns are the sources",
        )
        add(
            "--nodes", type=_pages, metavar="N|FILE", help="how many pages there are, or their list"
        )
        add("--weight", metavar="NAME", help="the weight's column or attribute, or 'none'")
        add("--first-id", type=int, choices=(0, 1), help="the id of the first declared page")
        add("--airports", metavar="FILE", help="the OpenFlights airports for a file of routes")
    if graph:
        roles = "source, target and perhaps weight"
    else:
        roles = "two teams, and any result or scores"
    others = "FILE:A,B chooses the columns of a file of names, pages or scores"
    add(
        "--columns",
        action="append",
        metavar="A,B,...",
        help=f"{roles}, by name or number; {others}",
    )
    add("--where", action="append", metavar="COLUMN=VALUE", help="keep only such rows; repeatable")
    add("--names", metavar="FILE", help="a file of id and name")
    add("--delimiter", metavar="D", help=f"one character, or {', '.join(DELIMITERS)}")
    add("--encoding", metavar="NAME", help="such as latin-1 (default: detected)")
    limits = ", ".join(Limits._fields)
    add("--limit", action="append", default=[], metavar="NAME=N", help=f"raise a limit: {limits}")


def add_output(parser: ArgumentParser, formats: Sequence[str], plot: str = "") -> Any:
    """The flags that say where results go. Returns the group's `add_argument`, for more of them."""
    add = parser.add_argument_group("output").add_argument
    add("--output-format", choices=formats, default=formats[0], help=f"default: {formats[0]}")
    add("-o", "--output", metavar="FILE", help="write here; the file is replaced only on success")
    if plot:
        add("--plot", metavar="FILE.svg", help=f"also draw {plot}")
    return add


def limits_from(args: Namespace) -> dict[str, int]:
    """The changes that --limit asks for."""
    limits = {}
    for text in args.limit:
        name, _, value = text.partition("=")
        number = parse_number(value)
        if number is None or not 1 <= number < 1e30:
            raise InputError(f"--limit takes NAME=N, such as nodes=20000000, not {quote(text)}")
        limits[name] = int(number)
    return limits


def reading_options(args: Namespace) -> dict[str, Any]:
    """The keywords that `read_graph` and `read_season` share."""
    options = {name: getattr(args, name) for name in ("delimiter", "encoding", "where")}
    names = None if args.names is None else text_file(args, args.names)
    return options | {"names": names, "columns": columns_from(args), "limits": limits_from(args)}


def columns_from(args: Namespace, table: object = None) -> str | None:
    """The columns chosen for this table of pages, as in FILE:A,B, or else for the main input."""
    tables = [getattr(args, name, None) for name in PAGE_TABLES]
    main = args.file.name if isinstance(args.file, TextFile) else args.file
    chosen: dict[object, str] = {}
    for text in getattr(args, "columns", None) or ():
        owner = next((t for t in tables if isinstance(t, str) and text.startswith(f"{t}:")), None)
        chosen[owner] = text.removeprefix(f"{owner or main}:")
    return chosen.get(table)


def graph_from(args: Namespace, admit: Callable[[int], None] = lambda pages: None) -> Graph:
    """Read the graph, and pass on its notices. `admit` may refuse the size that it declares."""
    file = text_file(args, args.file)
    file.admit = admit
    needs_little = getattr(args, "method", None) == "indegree"
    file.bytes_for_a_page = 0 if needs_little else _BYTES_FOR_A_PAGE
    options = {name: getattr(args, name) for name in _GRAPH_KEYWORDS.split()}
    if isinstance(args.nodes, str):
        options["nodes"] = text_file(args, args.nodes)
    graph = read_graph(file, **options, **reading_options(args))
    is_undamped = graph.sources_are and _is_damping_1(getattr(args, "damping", None))
    console.notify(args, [a for a in graph.notices if not (is_undamped and HAS_JUMPS in a)])
    return graph


def _is_damping_1(given: str | list[str] | None) -> bool:
    texts = [given] if isinstance(given, str) else given or ["0.85"]
    return parse_number(texts[-1]) == 1


def text_file(args: Namespace, path: str | TextFile) -> TextFile:
    """An input, read with the user's encoding and limits."""
    file = opened(path, args.encoding, checked_limits(limits_from(args)))
    file.columns = column_names(columns_from(args, path), (1, 2), "FILE:PAGE,VALUE")
    return file


def vectors_from(
    args: Namespace, nodes: Sequence[Node], names: Mapping[Node, str], league: bool = False
) -> dict[str, Any]:
    """The teleport, dangling and start vectors that were given."""
    vectors: dict[str, Any] = {}
    for role in ("teleport", "dangling", "start"):
        path = getattr(args, role, None)
        if path is None:
            continue
        is_word = path in _WORDS.get(role, ()) and not os.path.isfile(path)
        if path == "uniform" or is_word:
            vectors[role] = path
        elif role == "dangling" and _A_WORD.fullmatch(path) and not os.path.exists(path):
            raise InputError(
                f"--dangling {quote(path)} is neither a file nor a rule; give a file, or one of "
                f"uniform, {', '.join(RULES)}"
            )
        else:
            from ..formats.scores import read_vector

            with text_file(args, path) as file:
                vectors[role] = read_vector(file, nodes, names, league)
            console.notify(args, file.notices)
    return vectors


def damping_from(args: Namespace) -> Number:
    """The damping, checked before any file is read."""
    return checked_damping(0.85 if args.damping is None else args.damping)


def dampings_from(args: Namespace, every_flag: bool = False) -> list[Number]:
    """The dampings given with the last -c, or with every -c if `every_flag` is true."""
    texts = args.damping or ["0.85"]
    if len(texts) > 1 and not every_flag:
        console.notify(args, ["took only the last -c; for a column each, write -c 0.5,0.85"])
        texts = texts[-1:]
    if "0,1" in texts:
        console.notify(args, ['took -c 0,1 as the one damping 0.1; for two, write -c "0 1"'])
    return list(dict.fromkeys(listed(texts, checked_damping)))


def listed(texts: Iterable[str], check: Callable[[str], Number]) -> list[Number]:
    """Numbers separated by spaces, semicolons or commas. But "0,85" is the one number 0.85."""
    numbers: list[Number] = []
    for text in texts:
        parts = text.replace(";", " ").split()
        if len(parts) < 2:
            parts = list(filter(None, text.split(",")))
        try:
            numbers.append(check(text))
        except InputError:
            if parts in ([], [text]):
                raise
            numbers += listed(parts, check)
    return numbers


def solver_options(args: Namespace) -> dict[str, Any]:
    """The `pagerank` keywords that steer the run, checked before any file is read."""
    options = {name: getattr(args, name) for name in Options._fields}
    options["tol"] = checked_tolerance(args.tol)
    Options(**options).check()
    return options | {"storage": args.storage, "exact": args.exact, "seed": args.seed}


def method_from(name: str) -> Any:
    """The method as `pagerank` takes it. A user's file is run now, before the graph is read."""
    if name in ("auto", *METHODS):
        return name
    from ..comparing.contenders import contender, split_label  # a plain ranking needs neither

    label, method = split_label(name)
    if label:
        raise InputError(f"only compare gives a run a name; leave out {quote(label + '=')}")
    return contender(method)
