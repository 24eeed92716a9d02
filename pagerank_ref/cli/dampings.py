"""What `rank` and `league` share when -c is a list."""

from argparse import Namespace
from collections.abc import Callable, Sequence
from typing import TypeVar

from ..errors import InputError, PageRankError
from ..linalg.vectors import Number
from ..model.ranking import Ranking
from ..report import dampings as report
from . import console, destinations

Result = TypeVar("Result")


def require_columns(args: Namespace) -> None:
    """Refuse the outputs that have room for only one damping."""
    if args.output_format in ("scores", "course"):
        raise InputError(
            f"the format {args.output_format} holds one damping; give one, or --output-format csv"
        )
    if getattr(args, "evolution", False):
        raise InputError("--evolution follows one damping; give one")
    if (kind := getattr(args, "plot_kind", "auto")) not in ("auto", "damping"):
        raise InputError(f"--plot-kind {kind} draws one damping; give one, or leave that flag out")


def at_each(dampings: Sequence[Number], solve: Callable[[Number], Result]) -> list[Result]:
    """Solve at each damping. If one fails, we add that damping to the error message."""
    results = []
    for c in dampings:
        try:
            results.append(solve(c))
        except PageRankError as error:
            error.args = (f"at c = {report.damping_text(c)}: {error}",)
            raise
    return results


def leading(dampings: Sequence[Number]) -> int:
    """The index of the damping that orders the rows.

    We take the first damping, or the second if the first is 0. At 0, the links play no part.
    """
    return 1 if dampings[0] == 0 else 0


def write(args: Namespace, rankings: list[Ranking], shown: report.Rows) -> None:
    """The notices, the figure and the table."""
    for ranking in rankings:
        c = report.damping_text(ranking.damping)
        console.notify(args, [f"at c = {c}: {notice}" for notice in ranking.notices_of_run])
    if args.plot:
        from ..report.plots import plot_dampings

        destinations.write(args.plot, plot_dampings(rankings, list(shown.facts), shown.order))
    destinations.write(args.output, report.render(rankings, shown, args.output_format))
