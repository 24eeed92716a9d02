"""Running a listing or a user's function. We count its work, and prove its result ourselves."""

import os
import sys
import traceback
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, redirect_stdout
from fractions import Fraction
from itertools import chain, islice
from typing import Any

from ..catalogue.entry import Entry
from ..catalogue.source import Source
from ..errors import ConvergenceError, InputError, counted, quote
from ..events import Listener, listening
from ..linalg.vectors import Vector, total
from ..model.graph import Graph
from ..model.problem import Problem
from ..model.ranking import Ranking
from ..solvers.api import resolution
from ..solvers.driver import Tally, drive
from ..solvers.options import Options, flag, without_effect
from ..solvers.planning import refuse_ambiguous, refuse_rule
from ..solvers.step import Step
from ..solvers.stopping import default_cap
from ..users_code import raised
from .calls import Call
from .contenders import Contender, contender
from .curves import Products, traced
from .results import NoResult, as_scores, scores_and_steps
from .verdict import errors_of, fault_of

PRODUCTS_A_STEP = 4  # A function may multiply by A this many times for each step that is allowed.
NEARLY_1 = 1e-6  # We give a notice if the sum of the last iterate is further than this from 1.


class OutOfProducts(BaseException):
    """Ends a loop that does not stop. An `except Exception` in that loop cannot catch this."""


def ranking_by(
    method: Any, graph: Graph, A: Problem, start: Vector, options: Options, seed: int
) -> Ranking:
    """`pagerank`, for a method that is not the engine's."""
    chosen = contender(method)
    if options.iterations is None:
        refuse_ambiguous(graph, A)
    try:
        run = Run(chosen, Call(Source(graph, A), start, options, seed))
    except NoResult as error:
        subject = "" if str(error).startswith(chosen.name) else f"{chosen.name}: "
        raise InputError(f"{subject}{error}") from error.__cause__
    if run.problem:
        raise ConvergenceError(
            "; ".join([f"{chosen.name}: {run.problem}", *run.notices]), run.ranking
        )
    return run.ranking


class Run:
    """One call of a function: its `ranking`, and any `problem` with it. May raise `NoResult`."""

    def __init__(self, chosen: Contender, call: Call) -> None:
        if chosen.function is None:
            raise NoResult(chosen.problem)
        self.function, self.entry = chosen.function, chosen.entry
        self.call, self.A, options = call, call.source.problem, call.options
        self.tally, self.notices = Tally(), call.notices
        self.residuals: list[float | None] = []
        self.work: dict[int, int] = {}  # the link operations up to step k
        self.problem: str | None = None
        self.has_yielded = self.was_ended = self.counts_products = self.gave_floats = False

        refuse_rule(self.A, chosen.name)
        if options.iterations == 0:
            raise NoResult("a loop takes at least one step; raise --iterations")
        x, steps = self._by_listing(self.entry) if self.entry else self._by_users_function()
        lower, upper = errors_of(self.A, x)
        self.problem = self.problem or fault_of(call, x, lower, upper, steps)
        self._note_options_not_obeyed(chosen, upper)
        self.ranking = Ranking(
            call.source.graph,
            x,
            method=chosen.name,
            damping=self.A.c,
            error_bound=upper,
            resolution=resolution(self.A, upper, options, tested=True),
            link_operations=self.tally.operations,
            residuals=tuple(self.residuals),
            converged_pages=None,
            notices=tuple(self.notices),
            work=self.work,
        )
        self.ranking.iterations = steps

    def _note_options_not_obeyed(self, chosen: Contender, bound: float | None) -> None:
        options, used = self.call.options, chosen.options()
        if self.has_yielded or self.was_ended:
            used |= {"max_iter", "iterations"}
        self.notices += without_effect(options, used, chosen.name)
        if self.call.start is not self.A.v and "start" not in used:
            self.notices.append(f"--start has no effect on the method {chosen.name}")
        if self.A.exact and self.gave_floats:
            self.notices.append("it computed in floats, so its fractions are not exact")
        if self.problem and self.entry and self.entry.iterate and not chosen.stops_by_tolerance():
            self.notices.append("it stops at a threshold of its own, which --tol does not change")
        if self.problem or options.iterations:
            return
        if options.stop in ("max", "ratio") and not self.has_yielded:
            self.notices.append(
                f"it stops by its own rule, which need not be --stop {options.stop}"
            )
        if options.stop == "bound" and (bound or 0) > options.tol:
            self.notices.append(
                f"its error is not proven to be within the tolerance {options.tol:g}"
            )

    @contextmanager
    def _running(self) -> Iterator[None]:
        """Run the function's own code in this block. We count its work and catch its errors."""
        try:
            with redirect_stdout(sys.stderr), listening(self.tally):  # it must not print results
                yield
        except (Exception, SystemExit) as error:
            raise NoResult(raised(error, self._line_of_listing(error))) from error

    def _line_of_listing(self, error: BaseException) -> str:
        """The innermost line of the traceback that is in the listing's file, or "".

        A reader is more likely to have edited that line than a line of a helper.
        """
        places = traceback.extract_tb(error.__traceback__)
        for place in reversed(places if self.entry else []):
            if place.filename == self.function.__code__.co_filename:
                return f"{os.path.basename(place.filename)}, line {place.lineno}"
        return ""

    # Listings

    def _by_listing(self, entry: Entry) -> tuple[Vector, int]:
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            self.arguments = self.call.for_listing(entry)
        self.notices += [str(warning.message) for warning in caught]
        products = Products(self.arguments.get("A"), self.tally)
        with self._running(), listening(products):
            result = entry.listing(**self.arguments)
        steps = scores_and_steps(result)[1] or 0
        if len(products.residuals) == steps:  # each of its steps multiplies by the whole of A
            self.residuals, self.work = products.residuals, products.work
        return self._scores(entry.scores(result) if entry.scores else result), steps

    def trace(self) -> None:
        """If a listing's products with A gave no residuals, run it again to find them."""
        if self.entry and self.entry.iterate and not self.residuals:
            with redirect_stdout(sys.stderr):
                changes, work = traced(self.entry, self.arguments, self.ranking.iterations)
            self.ranking.residuals, self.ranking.work = tuple(changes), work

    # A user's function

    def _by_users_function(self) -> tuple[Vector, int]:
        given, keywords = self.call.for_function(self.function)
        products = Products(self.call.source.A, self.tally)
        try:
            with self._running(), listening(self._limit(self.call.cap)), listening(products):
                result = self.function(*given, **keywords)
        except OutOfProducts:
            result = products.last, len(products.residuals)
            self.was_ended, self.problem = True, self._why_ended(len(products.residuals))
        if isinstance(result, Iterator):
            values = self._yielded(result)
            first = next(values, None)
            if first is None:
                raise NoResult("it yielded no scores; write `yield x` after each step")
            if isinstance(first, Iterable):
                return self._from_iterates(chain([first], values))
            result = [first, *islice(values, self.A.n)]  # it may give its n scores one by one
            if len(result) != self.A.n:
                raise NoResult(f"it yielded {quote(first)}; yield all of x after each step")

        x, steps = scores_and_steps(result)
        x, count = self._scores(x), len(products.residuals)
        if steps in (None, count):
            self.residuals, self.work = products.residuals, products.work
            self.counts_products = count > 0
        if steps is None and count:
            self.notices.append("it gives no number of steps, so we count its products with A")
        elif steps and steps != count:
            self.notices.append(
                f"it has no curve, since its {counted(count, 'product')} with the whole of A are "
                "not one for each step; for a curve, yield each iterate"
            )
        return x, count if steps is None else steps

    def _limit(self, steps: int) -> Listener:
        """A listener that ends the function after PRODUCTS_A_STEP * steps products with A."""
        A, left = self.call.source.A, PRODUCTS_A_STEP * steps

        def on_event(event: str, quantities: dict[str, Any]) -> None:
            nonlocal left
            if event == "product" and quantities["A"] is A:
                left -= 1
                if left < 0:
                    raise OutOfProducts

        return on_event

    def _why_ended(self, products: int) -> str:
        ended = f"we ended it after {counted(products, 'product')}"
        for option in ("iterations", "max_iter"):
            if getattr(self.call.options, option):
                return f"{ended}, which is {PRODUCTS_A_STEP} for each step of {flag(option)}"
        return ended

    def _yielded(self, generator: Iterator[Any]) -> Iterator[Any]:
        """The generator's values. Each value may cost as many products with A as a whole run."""
        steps = max(self.call.cap, default_cap(float(self.A.c), self.call.options.tol))
        ended = object()
        while True:
            try:
                with self._running(), listening(self._limit(steps)):
                    value = next(generator, ended)
            except OutOfProducts:
                raise NoResult(
                    f"we ended it after {PRODUCTS_A_STEP * steps:,} products with no yield; "
                    "write `yield x` inside its loop"
                ) from None
            if value is ended:
                return
            yield value

    def _from_iterates(self, iterates: Iterator[Any]) -> tuple[Vector, int]:
        """Read iterates until the engine's stopping rule holds. Return x and the step count."""
        options = self.call.options
        if self.A.c == 1 and options.stop == "bound":
            options = options._replace(stop="l1")
        self.has_yielded, self.last = True, self.call.start
        outcome = drive(self.A, self.call.start, self._steps(iterates), options, may_help=False)
        self.residuals = outcome.residuals
        if abs(total(self.last) - 1) > NEARLY_1 or min(self.last) < -NEARLY_1:
            self.notices.append(
                f"its last iterate sums to {float(total(self.last)):.6g}; as for our own methods, "
                "we set any negative score to 0 and divide by the sum"
            )
        return outcome.answer.x, len(self.residuals)

    def _steps(self, iterates: Iterator[Any]) -> Iterator[Step]:
        for k, iterate in enumerate(iterates):
            before, self.last = self.last, self._scores(iterate)
            if not any(self.last):
                raise NoResult("it yielded an iterate of only zeros")
            if k > 0 or self.last != before:  # it may yield its start first
                self.work[len(self.work) + 1] = self.tally.operations
                yield Step(before, self.last)
        self.notices.append(f"it ended by itself, after {counted(len(self.work), 'step')}")

    def _scores(self, x: Any) -> Vector:
        if isinstance(x, Iterator):  # reading it runs the function's code
            with self._running():
                x = list(islice(x, self.A.n + 1))
        scores = as_scores(x, self.call.source.graph)
        self.gave_floats = any(isinstance(a, float) for a in scores)
        return list(map(Fraction if self.A.exact else float, scores))
