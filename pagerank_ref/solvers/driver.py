"""The one loop that runs every iterative method: the notes' "repeat … until δ < ε"."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, NamedTuple

from ..errors import InputError
from ..events import record
from ..linalg.vectors import Vector, distance
from ..model.bound import Certified, certify
from ..model.problem import Problem
from .options import Options
from .rounding import Stall, settle
from .step import Step
from .stopping import Rule, default_cap

MAX_BITS = 50_000  # If a denominator has more bits than this, one exact step takes seconds.


class Outcome(NamedTuple):
    """Where a run ended, and why: "done", "cap" (out of iterations) or "rounding"."""

    answer: Certified
    residuals: list[float | None]
    reason: str = "done"


class Tally:
    """Listens for the work done, the largest converged set, and what the safeguard held back."""

    def __init__(self) -> None:
        self.operations = self.converged = 0
        self.work: dict[int, int] = {}  # the operations up to step k
        self.skipped: Counter[str] = Counter()

    def __call__(self, event: str, quantities: dict[str, Any]) -> None:
        if event == "work":
            self.operations += quantities["operations"]
        elif event == "step":
            self.work[quantities["k"]] = self.operations
        elif event == "select":
            self.converged = max(self.converged, len(quantities["C"]))
        elif event == "safeguard":
            self.skipped[quantities["skipped"]] += 1


def drive(
    A: Problem, start: Vector, steps: Iterator[Step], options: Options, may_help: bool = True
) -> Outcome:
    """Read steps until the stopping rule holds, or until it is clear that it never will.

    If rounding errors stop the progress and `may_help` is true, we finish with `settle`.
    """
    fixed = options.iterations
    if fixed is None:
        cap = options.max_iter or default_cap(float(A.c), options.tol)
    else:
        cap = fixed
    rule, stall = Rule(A, options.stop, options.tol), Stall(A, options)
    step, reason = Step(start, start), "cap"
    residuals: list[float | None] = []

    for k, step in zip(range(1, cap + 1), steps):
        if A.exact:
            refuse_huge_fractions(step.after)
        if step.sweeps:
            residuals += step.sweeps
            if (answer := certify(A, step.after)).within(options.tol):
                return Outcome(answer, residuals)
            continue
        delta = None if step.partial else float(distance(step.after, step.before))
        residuals.append(delta)
        record("step", k=k, delta=delta, scores=step.scores)
        if delta is None or fixed is not None:
            continue
        if rule.holds(step, delta):
            return Outcome(rule.proven or certify(A, step.scores()), residuals)
        if stall.reached(k, delta):
            reason = "rounding"
            break

    x = step.scores()
    if reason == "rounding" and may_help and not stall.hopeless:
        x, deltas = settle(A, x, min(stall.patience, cap - len(residuals)))
        residuals += deltas
    answer = certify(A, x)
    if fixed is not None or (options.stop == "bound" and answer.within(options.tol)):
        return Outcome(answer, residuals)
    return Outcome(answer, residuals, "rounding" if stall.hopeless else reason)


def refuse_huge_fractions(x: Vector) -> None:
    """End a run on Fractions before its steps take too long."""
    if any(getattr(a, "denominator", 1).bit_length() > MAX_BITS for a in x):
        raise InputError(
            f"the exact iterates have passed the limit of {MAX_BITS:,} bits a number; "
            "use --method gauss for the exact answer, or leave out --exact"
        )
