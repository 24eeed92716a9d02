"""The three properties as pytest tests of someone else's code."""

import inspect
import warnings
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from functools import partial
from typing import Any

from ..errors import InputError
from .assertions import CheckFailed
from .checker import Checker
from .judging.layer_stages import check_link_matrix, check_multiply
from .judging.report import Report
from .running.timed_call import timed
from .settings import Settings, checked_settings

_USUAL = Settings()
_LAYERS = ("link_matrix", "multiply", "implementation")
_OPTIONS = (
    *("features", "skip", "tol", "seed", "examples", "max_nodes", "normalise"),
    *("damping", "iterations", "precision", "extremes", "extra_cases", "dangling"),
)
_ATTRIBUTES = (*_OPTIONS, "timeout")
SIMILAR = 0.8  # A name that is at least this similar to an option is taken for a typing error.


class Suite:
    """Subclass it as `TestSomething`, and set one or more of these three functions.

    link_matrix(case)       P, with a column for each source
    multiply(case, x)       the Google matrix times x
    implementation(case)    the scores

    The tests of a function that is not set are skipped.
    """

    link_matrix: Any = None
    multiply: Any = None
    implementation: Any = None
    features: str | Iterable[str] = ()
    tol = _USUAL.tol
    seed = _USUAL.seed
    examples = _USUAL.examples  # unless a hypothesis profile is loaded
    max_nodes = _USUAL.max_nodes  # unless `extremes` is on
    normalise = False
    dangling: str | None = None
    damping: float | None = None
    skip: str | Iterable[str] = ()
    iterations: int | None = None
    precision = "double"
    extremes = False
    extra_cases: Sequence[Any] = ()  # each a Case, a Graph or the path of a graph
    timeout: float | None = None  # seconds for each call

    def __init_subclass__(cls, **keywords: Any) -> None:
        super().__init_subclass__(**keywords)
        for name, value in vars(cls).items():
            if meant := _option_meant(name, value):
                cause = f"{cls.__name__}.{name} is not an option of a Suite, so it has no effect"
                warnings.warn(f"{cause}; did you mean {meant}?", stacklevel=2)

    def _is_set(self, name: str) -> bool:
        owners = [self, *(owner for owner in type(self).__mro__ if owner is not Suite)]
        return any(vars(owner).get(name) is not None for owner in owners)

    def _settings(self) -> Settings:
        from .strategies import examples_of_profile

        chosen = {name: getattr(self, name) for name in _OPTIONS if self._is_set(name)}
        return checked_settings(**{"examples": examples_of_profile()} | chosen)

    def _layer(self, name: str) -> Callable[..., Any]:
        """The user's function. It may also be written as a method."""
        __tracebackhide__ = True
        function: Callable[..., Any] | None = vars(self).get(name, getattr(type(self), name))
        if not any(map(self._is_set, _LAYERS)):
            raise InputError(
                f"{type(self).__name__} has nothing to test; set {' or '.join(_LAYERS)}"
            )
        if function is None:
            from unittest import SkipTest  # pytest knows it too

            raise SkipTest(f"{name} is not set")
        if _takes_self(function):
            function = partial(function, self)
        return function if self.timeout is None else timed(function, self.timeout)

    def _require(self, report: Report, is_last: bool) -> None:
        """Raise if the check failed. Only the test with `is_last` also prints what was left out."""
        __tracebackhide__ = True
        if not report.passed:
            raise CheckFailed(report)
        if is_last:
            print(report)  # pytest shows it with -rP
        elif report.cases:
            print(report.passed_line())

    def _run(self, stage: str) -> None:
        __tracebackhide__ = True
        function = self._layer("implementation")
        report = Checker(self._settings()).run(function, [stage])
        self._require(report, is_last=stage == "large graphs")

    def test_stochasticity(self) -> None:
        report = check_link_matrix(self._layer("link_matrix"), self._settings())
        self._require(report, is_last=not any(map(self._is_set, _LAYERS[1:])))

    def test_algorithm_1(self) -> None:
        report = check_multiply(self._layer("multiply"), self._settings())
        self._require(report, is_last=not self._is_set("implementation"))

    def test_extra_cases(self) -> None:
        self._run("extra cases")

    def test_small_graphs(self) -> None:
        self._run("small graphs")

    def test_closed_forms(self) -> None:
        self._run("closed forms")

    def test_relabelling(self) -> None:
        self._run("relabelling")

    def test_link_order(self) -> None:
        self._run("link order")

    def test_weight_scaling(self) -> None:
        self._run("weight scaling")

    def test_extremes(self) -> None:
        self._run("extremes")

    def test_large_graphs(self) -> None:
        self._run("large graphs")

    def test_repeatability(self) -> None:
        self._run("repeatability")


def _takes_self(function: Callable[..., Any]) -> bool:
    """Whether its first parameter is `self`, also under decorators."""
    try:
        first, *_ = inspect.signature(function).parameters.values()
    except (TypeError, ValueError):  # compiled code may have no signature
        return False
    if first.kind is first.VAR_POSITIONAL:
        # A wrapper that was made without functools.wraps still holds the method that it calls.
        held = dict(getattr(function, "__dict__", {}))
        if inspect.isfunction(function):
            held |= inspect.getclosurevars(function).nonlocals
        inner = [f for f in held.values() if inspect.isfunction(f) and f is not function]
        return any(map(_takes_self, inner))
    return first.name == "self"


def _option_meant(name: str, value: object) -> str | None:
    """The option that this attribute resembles, as "tolerance" and "max_examples" do."""
    known = (*_ATTRIBUTES, *_LAYERS)
    if name in known or name.startswith(("_", "test")):
        return None
    similar = get_close_matches(name.lower(), known, n=1, cutoff=SIMILAR)
    if not callable(value):
        similar += [option for option in _ATTRIBUTES if option in name.lower()]
    return similar[0] if similar else None
