"""Before a run: what `auto` means for this graph, and which runs are refused as too large."""

import math
from itertools import chain

from ..errors import InputError, first_few, quote, require_choice
from ..linalg import STORAGES
from ..linalg.vectors import Vector
from ..model.components import closed_groups
from ..model.google import MAX_DENSE
from ..model.graph import Graph
from ..model.problem import Problem
from .methods import METHODS
from .options import Options
from .tuned.components import by_components

# These three limits are numbers of pages.
MAX_EXACT = 200
MAX_EIGEN = 300
MAX_GAUSS = {"natural": 3000, "markowitz": 5000}
MAX_FILLED = 300_000  # For `gauss`, --dangling others may add at most this many matrix entries.
# This limits pages³ × (bits in the answer)². A run at this limit takes about two minutes.
MAX_EXACT_COST = 5e13

EIGEN_UP_TO = 40  # `auto` picks `eigen` only up to this many pages or teams, as it costs O(n³).
# `auto` picks the tuned storage, and a tuned method, when pages plus links reach these numbers.
TUNED_STORAGE_FROM = 2000
TUNED_METHOD_FROM = 20_000
# The steps needed grow like 1 / (1 − c). So above this damping, smaller graphs get a tuned
# method too.
SLOW_DAMPING = 0.99
NEARLY_ONE = 0.9999  # from this damping on, the power method can take 275,000 steps or more
MARKOWITZ_FROM = 100  # With this many pages or more, `auto` picks the Markowitz ordering.


def choose_method(A: Problem, method: str, storage: str, start: Vector, options: Options) -> str:
    """The method itself, or the one that `auto` stands for.

    A small graph gets the power method. A large one is solved one strong component at a time.
    The other cases are for options, or dampings, that rule those two out.
    """
    if method != "auto":
        return method
    if options.iterations is not None or options.stop != "bound":
        return "power"  # the notes' counts of iterations are the power method's
    if A.exact or (NEARLY_ONE <= A.c < 1 and A.n <= MAX_EIGEN):
        return "gauss"
    if A.rule:
        return "gauss" if A.c == 1 and is_small_enough_for_gauss(A) else "power"
    if A.c == 1:
        if A.n <= EIGEN_UP_TO:
            return "eigen"
        return "gauss" if A.n <= MAX_GAUSS["markowitz"] else "power"
    slowness = max(1, (1 - SLOW_DAMPING) / (1 - A.c))
    small = A.n + A.m < round(TUNED_METHOD_FROM / slowness)
    if small or storage not in ("auto", "tuned"):  # the tuned methods would ignore that storage
        return "power"
    if by_components(A, start, options):
        return "tuned-components"
    return "tuned-gauss-seidel"


def choose_storage(graph: Graph, storage: str, exact: bool) -> str:
    """`usual_storage`, unless the graph is too large for it."""
    require_choice("--storage", storage, ("auto", *STORAGES))
    refuse_too_large(len(graph), storage=storage, exact=exact)
    return usual_storage(graph, storage, exact)


def usual_storage(graph: Graph, storage: str, exact: bool) -> str:
    """The storage itself, or the one that `auto` stands for."""
    if storage != "auto":
        return storage
    if exact or len(graph) + graph.link_count < TUNED_STORAGE_FROM:
        return "dok"
    return "tuned"


def choose_ordering(A: Problem, options: Options) -> Options:
    """The options, with the order of elimination settled."""
    if options.ordering != "auto":
        return options
    tuned = A.n >= MARKOWITZ_FROM and not A.exact
    return options._replace(ordering="markowitz" if tuned else "natural")


def refuse_too_large(
    n: int,
    method: str = "auto",
    storage: str = "auto",
    exact: bool = False,
    ordering: str = "auto",
    instead: str = "use --method power",
) -> None:
    """The limits that the number of pages alone decides."""
    if storage == "dense":
        _limit(n, MAX_DENSE, "--storage dense", "use --storage csr, with --method power")
    if exact:
        _limit(n, MAX_EXACT, "--exact", "use --method power without --exact")
    if method == "eigen":
        _limit(n, MAX_EIGEN, "--method eigen", instead)
    if method == "gauss":
        _limit(n, MAX_GAUSS.get(ordering, MAX_GAUSS["markowitz"]), "--method gauss", instead)


def refuse_impossible(A: Problem, method: str, options: Options) -> None:
    """Say at once if this method cannot finish on this problem."""
    refuse_rule(A, method)
    instead = "use --method power" if A.c < 1 or A.rule else "use --method gauss-seidel"
    refuse_too_large(A.n, method, ordering=options.ordering, instead=instead)
    if A.exact and not METHODS[method].exact:
        raise InputError(
            f"--method {method} works on floats only, so it cannot be --exact; use --method gauss"
        )
    if method == "gauss":
        if not is_small_enough_for_gauss(A):
            raise InputError(
                f"--dangling others fills {len(A.dangling):,} columns of {A.n:,} entries, and "
                f"--method gauss is limited to {MAX_FILLED:,} such entries; {instead}"
            )
        if A.exact and options.ordering == "markowitz":
            raise InputError("--ordering markowitz works on floats; leave it out with --exact")
        if A.exact and A.n**3 * (bits := _bits_in_answer(A)) ** 2 > MAX_EXACT_COST:
            most = math.sqrt(MAX_EXACT_COST / A.n**3)
            raise InputError(
                f"the exact scores would have about {bits:,} bits each, and the "
                f"limit for {A.n} pages is {most:,.0f}; {instead} without --exact"
            )


def is_small_enough_for_gauss(A: Problem) -> bool:
    """Whether it is within the limits on pages and on the entries that a rule fills in."""
    filled = A.n * len(A.dangling) if A.rule == "others" else 0
    return A.n <= MAX_GAUSS["markowitz"] and filled <= MAX_FILLED


def refuse_rule(A: Problem, method: str) -> None:
    """Refuse a rule of `dangling.py`, unless the method is power, gauss or indegree."""
    if A.rule and method not in ("power", "gauss", "indegree"):
        raise InputError(f"{method} cannot follow --dangling {A.rule}; use --method power or gauss")


def has_no_single_answer(A: Problem) -> bool:
    """Whether c = 1 leaves several answers, or lets the scores leak away for ever."""
    return bool(A.c == 1 and ((A.leaks and A.dangling) or len(closed_groups(A)) > 1))


def refuse_ambiguous(graph: Graph, A: Problem) -> None:
    """At c = 1, insist on a unique stationary vector."""
    if not has_no_single_answer(A):
        return
    groups = closed_groups(A)
    if A.leaks and A.dangling:
        result = "what is left depends on the start" if groups else "all scores go to 0"
        raise InputError(
            f"at damping 1 no jumps make up for the score that is lost, so {result}; "
            "use a damping below 1, or --method power --iterations N for the scores after N steps"
        )
    shown = [first_few([quote(graph.nodes[i]) for i in group], 8) for group in groups]
    raise InputError(
        f"at damping 1 the stationary vector is not unique: there are {len(groups):,} closed "
        f"groups of pages, {first_few([f'{{{pages}}}' for pages in shown], 5)}; "
        "use a damping below 1"
    )


def _limit(n: int, most: int, what: str, remedy: str) -> None:
    if n > most:
        raise InputError(f"{what} is limited to {most:,} pages, and this graph has {n:,}; {remedy}")


def _bits_in_answer(A: Problem) -> int:
    """Estimate the bits of an exact score, from the product of the columns' denominators."""
    columns = [1] * A.n
    for _, j, P_ij in A.P.entries():
        columns[j] = math.lcm(columns[j], (A.c * P_ij).denominator)
    vectors = math.lcm(*(a.denominator for a in chain(A.v, A.w)))
    return sum(d.bit_length() for d in (*columns, vectors))
