"""The table of methods. The command line, `compare` and the property tests all read it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from ..linalg.vectors import Vector
from ..model.problem import Problem
from . import adaptive, extrapolation
from .eigen import eigen
from .gauss import gauss
from .gauss_seidel import gauss_seidel
from .indegree import indegree
from .lumping import lumping
from .options import Options
from .power import power
from .step import Step
from .tuned.components import tuned_components
from .tuned.gauss_seidel import tuned_gauss_seidel

CHOSEN = "chosen"  # This value of `storage` means that the method uses the one from --storage.


class Iterative(NamedTuple):
    """A generator of steps, for the driver to run."""

    steps: Callable[[Problem, Vector, Options], Iterator[Step]]
    options: tuple[str, ...] = ()  # the options of its own that it reads
    exact: bool = True  # whether it runs on Fractions
    is_pagerank: bool = True  # False for a baseline, whose scores have no error bound
    whole_steps: bool = True  # False if it finishes one part of the graph before the next
    storage: str | None = CHOSEN  # CHOSEN, the name of a fixed storage, or None if P is not used


class Direct(NamedTuple):
    """A function that gives the scores in one go."""

    solve: Callable[[Problem, Options], Vector]
    options: tuple[str, ...] = ()
    exact: bool = True
    is_pagerank: bool = True
    storage: str | None = CHOSEN


def _phased(restricted: adaptive.Restricted) -> Iterative:
    return Iterative(partial(adaptive.in_phases, restricted), ("phase_iterations", "safeguard"))


_SCHEDULE = ("extrapolate_at", "extrapolate_every", "extrapolate_first", "safeguard", "clip")

METHODS: dict[str, Iterative | Direct] = {
    "power": Iterative(power),
    "gauss": Direct(gauss, ("ordering",), storage="dok"),
    "lumping": Iterative(lumping),
    "aitken": Iterative(extrapolation.aitken_power, (*_SCHEDULE, "formula")),
    "epsilon": Iterative(extrapolation.epsilon_power, (*_SCHEDULE, "formula")),
    "quadratic": Iterative(extrapolation.quadratic_power, _SCHEDULE, exact=False),
    "adaptive": _phased(adaptive.adaptive),
    "adaptive-filtered": _phased(adaptive.adaptive_filtered),
    "adaptive-modified": _phased(adaptive.adaptive_modified),
    "adaptive-modified-filtered": _phased(adaptive.adaptive_modified_filtered),
    "eigen": Direct(eigen, exact=False, storage="dense"),
    "gauss-seidel": Iterative(gauss_seidel, storage="dok"),  # it copies P into rows of pairs
    "tuned-gauss-seidel": Iterative(tuned_gauss_seidel, exact=False, storage="tuned"),
    "tuned-components": Iterative(
        tuned_components, exact=False, whole_steps=False, storage="tuned"
    ),
    "indegree": Direct(indegree, is_pagerank=False, storage=None),
}


def options_of(name: str) -> tuple[str, ...]:
    """The options that the method uses, apart from the tolerance and the stopping rule."""
    method = METHODS[name]
    loop = ("max_iter", "iterations") if isinstance(method, Iterative) else ()
    return (*loop, *method.options)


def is_pagerank(name: str) -> bool:
    """False for a baseline. The name may also be that of a listing or of a user's function."""
    return name not in METHODS or METHODS[name].is_pagerank
