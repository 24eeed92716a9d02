"""Bounds on the error of a listing's or a user's result, and the faults that they prove."""

from ..errors import counted
from ..linalg.vectors import Vector, distance, total
from ..model.bound import T, error_range, smallest_bound
from ..model.problem import Problem
from ..model.values import rounded_down
from .calls import Call

FAR = 10  # a result is far off if its error is over this many times what its stopping rule allows
SHOWN_GAP = 1e-11  # a sum that is nearer than this to 1 may be printed as 1


def errors_of(A: Problem, x: Vector) -> tuple[float, float | None]:
    """A lower and an upper bound on the error. At c = 1 there is no upper one."""
    off_the_sum = float(abs(total(x) - 1))  # π sums to 1
    if A.c < 1:
        lower, upper = error_range(A, x)
        return max(lower, off_the_sum - smallest_bound(A)), upper
    # A step leaves π as it is, and at most doubles a distance.
    return max(float(distance(T(A, x), x)) / 2, off_the_sum), None


def fault_of(call: Call, x: Vector, lower: float, upper: float | None, steps: int) -> str | None:
    """What is wrong with these scores, if anything is."""
    A, options = call.source.problem, call.options
    if options.iterations:
        return None
    allowed = options.tol
    if options.stop != "bound" and A.c < 1:
        allowed /= 1 - A.c
    if options.stop == "max":  # that rule lets each page change by tol
        allowed *= A.n
    faults = []
    if lower > FAR * allowed and abs(total(x) - 1) > max(lower / 2, SHOWN_GAP):
        faults.append(f"far off: its scores sum to {float(total(x)):.12g}")
    elif lower > FAR * allowed:
        faults.append(f"far off: its error is proven to be at least {rounded_down(lower)}")
    if steps == call.cap and (upper is None or upper > allowed):
        faults.append(f"it ended at the cap of {counted(call.cap, 'step')}")
    return "; ".join(faults) or None
