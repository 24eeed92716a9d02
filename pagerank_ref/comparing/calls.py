"""From the options of a run to the arguments of a listing or of a user's function."""

import inspect
from collections.abc import Callable
from itertools import takewhile
from typing import Any

from ..catalogue.entry import Arguments, Entry
from ..catalogue.source import Source
from ..catalogue.table import TOLERANCES, arguments_from
from ..errors import InputError
from ..linalg.vectors import Vector
from ..solvers.extrapolation import schedule
from ..solvers.options import Options
from ..solvers.planning import MAX_EIGEN, MAX_GAUSS
from ..solvers.stopping import default_cap, eps_for
from .results import NoResult

_MOST_PAGES = {"eigen": MAX_EIGEN, "gauss": MAX_GAUSS["natural"]}
# If the name of an argument starts with one of these words, we assume that it expects eps.
_THRESHOLDS = (*TOLERANCES, "threshold")


class Call:
    """A problem with its start and its options, and the `eps` and `cap` that they stand for."""

    def __init__(self, source: Source, start: Vector, options: Options, seed: int) -> None:
        self.source, self.start, self.options, self.seed = source, start, options, seed
        self.notices: list[str] = []
        c = float(source.c)
        self.cap = options.iterations or options.max_iter or default_cap(c, options.tol)
        self.eps = options.tol
        if options.iterations:
            self.eps = 0
        elif options.stop == "bound":
            self.eps = eps_for(c, options.tol)

    def for_listing(self, entry: Entry) -> Arguments:
        """All its arguments, by name."""
        n, settings = self.source.n, self._settings(entry.listing, entry.method)
        for name in inspect.signature(entry.listing).parameters.keys() & TOLERANCES:
            settings[name] = self.eps
        if entry.iterate and entry.iterate.start:
            settings[entry.iterate.start] = list(self.start)
        if "tol" in settings and self.options.stop == "bound":
            settings["tol"] = self.eps / n  # Cheng and Pan test each page alone
        if n > (most := _MOST_PAGES.get(entry.method, n)):
            raise NoResult(
                f"it is limited to {most:,} pages, and this graph has {n:,}; use bassi.power"
            )
        try:
            return arguments_from(entry, self.source, settings)
        except InputError as error:
            raise NoResult(error) from None

    def for_function(self, function: Callable[..., Any]) -> tuple[list[Any], Arguments]:
        """A, v and eps in that order, and the others by name."""
        given, keywords = [self.source.A, list(self.start), self.eps], self._settings(function)
        signature = inspect.signature(function)
        forms = [given, given[:2]]
        if inspect.isgeneratorfunction(function) and "eps" not in signature.parameters:
            forms.reverse()  # it needs no eps, so a third argument with a default is its own
        for form in forms:
            try:
                signature.bind(*form, **keywords)
            except TypeError:
                continue
            if len(form) == len(given):
                self._note_third_argument(list(signature.parameters.values())[2:3])
            return form, keywords
        raise NoResult(
            f"it takes ({', '.join(signature.parameters)}), but it must take A, v and eps, and may "
            "take cap and when; give any other argument a default"
        )

    def _note_third_argument(self, parameters: list[inspect.Parameter]) -> None:
        for third in parameters:
            if third.default is not third.empty and not third.name.lower().startswith(_THRESHOLDS):
                self.notices.append(
                    f"its third argument, {third.name}, was given eps in place of its default; "
                    "put an argument eps before it"
                )

    def _settings(self, function: Callable[..., Any], method: str = "") -> Arguments:
        """The options that the function has arguments for, named as in Bassi's loops."""
        options, parameters = self.options, inspect.signature(function).parameters
        settings: Arguments = {"cap": self.cap, "itmax": self.cap}
        if "when" in parameters:
            has_default = parameters["when"].default is not inspect.Parameter.empty
            chosen = options.extrapolate_at, options.extrapolate_every, options.extrapolate_first
            if any(chosen) or not has_default:
                due = schedule(options, method)
                settings["when"] = list(takewhile(lambda k: k <= self.cap, due))
            if options.formula == "printed":
                settings["printed"] = True
            if options.clip == "off":
                settings["clip"] = False
        if options.phase_iterations:
            settings["ipp"] = options.phase_iterations
        if self.seed:
            settings["seed"] = self.seed
        return {name: value for name, value in settings.items() if name in parameters}
