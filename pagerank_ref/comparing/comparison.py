"""One run for each combination of method and settings, with their table and their figure."""

import os
from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import product
from typing import Any

from ..errors import InputError, quote, require_choice
from ..events import record
from ..model.collecting import is_networkx
from ..model.graph import Graph
from ..model.values import HUGE, as_number, checked_damping
from ..solvers.methods import METHODS
from ..solvers.options import Options
from .contenders import Contender, labelled
from .figures import plot_runs
from .plan import Plan, as_list
from .running import Keywords, run_trial, with_distances
from .table import OUTPUT_FORMATS, as_html, render
from .time_limit import can_interrupt
from .trial import Trial

Named = str | Callable[..., Any] | Contender

_OTHER_OPTIONS = ("teleport", "dangling", "start", "storage", "exact", "seed")


class Comparison(list[Trial]):
    """A `Trial` for each run. `print` gives the table, and a notebook also shows the figure."""

    def table(self, output_format: str = "table") -> str:
        """As `compare --output-format` writes it."""
        require_choice("the format", output_format, OUTPUT_FORMATS)
        return render(self, output_format)

    def svg(self, x: str | None = None, y: str | None = None) -> str:
        """As `compare --plot` draws it, with `--plot-x` and `--plot-y`."""
        return plot_runs(self, x, y)

    def __str__(self) -> str:
        return self.table().rstrip("\n")

    def _repr_html_(self) -> str:
        return f"{as_html(self)}\n{self.svg()}"


def compare(
    graph: Any,
    methods: Named | Iterable[Named] = tuple(METHODS),
    damping: Any = 0.85,
    *,
    timeout: float | None = None,
    **options: Any,
) -> Comparison:
    """Run methods, listings and functions `f(A, v, eps)` side by side.

    Other keywords are those of `pagerank`. The graph, the damping, `storage`, `tol`,
    `phase_iterations`, `extrapolate_at` and `extrapolate_every` may each be a list.

    >>> def ten_steps(A, v, eps):
    ...     for _ in range(10):
    ...         v = A @ v
    ...     return v
    >>> for run in compare([(0, 1), (1, 2), (2, 1)], ["power", ten_steps], 0.5):
    ...     print(run.method, run.ranking.iterations, run.problem)
    power 33 None
    ten_steps 10 far off: its error is proven to be at least 2.1e-04
    """
    named = methods.split(",") if isinstance(methods, str) else as_list(methods)
    contenders = list(map(labelled, named))
    if unknown := options.keys() - {*Options._fields, *_OTHER_OPTIONS}:
        raise InputError(f"compare has no keyword {min(unknown)}; leave it out")
    return run_all(graph, contenders, damping, timeout, options)


def run_all(
    graph: Any,
    methods: list[Contender],
    damping: Any,
    timeout: float | None,
    options: Keywords,
    with_curves: bool = True,
) -> Comparison:
    """Do the work of `compare`. With `with_curves`, some listings run again for their residuals."""
    contenders, comparison = _with_different_labels(methods), Comparison()
    plan = Plan(contenders, options)
    require_timeout(timeout)
    dampings = list(map(checked_damping, as_list(damping)))
    for (name, one_graph), c in product(_by_name(graph).items(), dampings):
        trials = []
        for each in contenders:
            for label, tolerance, keywords in plan.runs(each, one_graph):
                record("stage", name=label)
                trial = run_trial(each, one_graph, c, keywords, timeout, with_curves)
                trials.append(trial._replace(method=label, graph=name, tol=tolerance))
        record("stage", name="the answer to measure from")
        comparison += with_distances(trials, options)
    if not comparison:
        raise InputError("there is nothing to compare; give a method and a damping")
    return comparison


def require_timeout(timeout: Any) -> None:
    """Refuse a time limit that is not a positive number of seconds, or that we cannot enforce."""
    if timeout is None:
        return
    if not 0 < (as_number(timeout) or 0) < HUGE:
        raise InputError(f"--timeout must be a positive number of seconds, not {quote(timeout)}")
    if not can_interrupt():
        raise InputError("a timeout needs Python's main thread and a second one; leave it out")


def _by_name(given: Any) -> dict[str, Graph]:
    """One graph in any form, or several `Graph`s in a list or a dict."""
    items = list(given.values()) if isinstance(given, Mapping) else given
    if isinstance(items, list | tuple) and items and all(map(_is_a_file, items)):
        raise InputError("compare takes graphs, and not their paths; call read_graph on each")
    first = items[0] if isinstance(items, list | tuple) and items else None
    are_several = isinstance(first, Graph) or is_networkx(first)
    graphs = [a if isinstance(a, Graph) else Graph(a) for a in (items if are_several else [given])]
    if are_several and isinstance(given, Mapping):
        return dict(zip(map(str, given), graphs))
    names = [graph.file or f"graph {k}" for k, graph in enumerate(graphs, start=1)]
    return dict(zip(_all_different(names), graphs))


def _is_a_file(item: object) -> bool:
    return isinstance(item, str | os.PathLike) and os.path.isfile(item)


def _with_different_labels(contenders: list[Contender]) -> list[Contender]:
    """Two functions may have one name, as all lambdas do. Each needs its own in the figure."""
    labels = _all_different([each.label for each in contenders])
    return [each._replace(label=label) for each, label in zip(contenders, labels)]


def _all_different(names: list[str]) -> Iterator[str]:
    for k, name in enumerate(names):
        earlier = names[:k].count(name)
        yield f"{name} #{earlier + 1}" if earlier else name
