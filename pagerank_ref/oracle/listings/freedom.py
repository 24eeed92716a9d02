"""What the notes leave open. None of it is ever held against a function.

Some inputs have no single right answer, and are passed over. And where we had to make a choice,
a function may make another.
"""

from collections.abc import Callable, Container, Sequence
from copy import deepcopy
from types import FrameType
from typing import Any

from ... import linalg
from ...inputs.table import TOLERANCES, Arguments, Listing
from ...linalg import Matrix
from ...linalg.vectors import Vector, norm1, norm2, put, subtract, take
from ...notes import bassi, meini
from ...tracing import watching
from .editing import Edit, applies, edited, with_names

NEAR = 1e-5  # as near as this to a tie or to zero, rounding could change the answer too much


def _h_is_zero(x0: Vector, x1: Vector, x2: Vector, **_: Any) -> bool:
    return any(abs(c - 2 * b + a) < NEAR for a, b, c in zip(x0, x1, x2))


def _dependent(Y: list[Vector], **_: Any) -> bool:
    _Q, R, independent = linalg.gram_schmidt(Y)
    return len(independent) < len(Y) or any(R[j][j] < NEAR + norm2(Y[j]) / 1e3 for j in independent)


def _no_quadratic(x0: Vector, x1: Vector, x2: Vector, x3: Vector) -> bool:
    """The columns of Y are dependent, or the guess has a sum of zero and cannot be normalised."""
    guess = bassi.quadratic(x0, x1, x2, x3)
    return _dependent([subtract(x1, x0), subtract(x2, x0)]) or abs(sum(guess)) < norm1(x3) / 100


def _tie_or_zero(before: Vector, x: Vector, epsilon: float) -> bool:
    """A relative change equals ε, or would need a division by zero."""
    return any(not a or abs(abs(b - a) / a - epsilon) <= NEAR * epsilon for a, b in zip(before, x))


_OPEN: dict[Listing, Callable[..., bool]] = {
    bassi.aitken: _h_is_zero,
    bassi.epsilon: _h_is_zero,
    bassi.quadratic: _no_quadratic,
    bassi.select_converged: _tie_or_zero,
    linalg.gram_schmidt: _dependent,
    linalg.least_squares: _dependent,
}
# Inside a loop there is one more case: the notes do not say what becomes of a negative guess.
_OPEN_IN_A_LOOP = _OPEN | {bassi.as_distribution: lambda guess, **_: min(guess) < NEAR}


def is_open(listing: Listing, arguments: Arguments) -> bool:
    """Whether the listing, or one that it calls, meets a case with no single right answer."""
    rules = _OPEN_IN_A_LOOP if "when" in arguments else _OPEN
    # A version of a listing may call an edited copy of one of these functions.
    rules = rules | {listing.__globals__.get(f.__name__, f): rule for f, rule in rules.items()}
    rule_of = {function.__code__: rule for function, rule in rules.items()}
    calls = []

    def on_call(event: str, frame: FrameType, line: int, value: Any) -> None:
        if event == "call":
            calls.append((rule_of[frame.f_code], deepcopy(dict(frame.f_locals))))

    with watching(rules, on_call):
        listing(**arguments)
    if any(rule(**given) for rule, given in calls):
        return True
    for name in arguments.keys() & TOLERANCES:  # a tie in the stopping rule
        nudged = [arguments | {name: arguments[name] * (1 + side * NEAR)} for side in (-1, 1)]
        return bool(listing(**nudged[0])[1] != listing(**nudged[1])[1])
    return False


CHOICES = [
    # The notes do not normalise a guess, or the result of a phase, until the next power step.
    Edit(bassi.as_distribution, "normalise(x)", "x"),
    Edit(bassi.in_phases, "x = normalise(x)", "pass"),
    # Meini's threshold is close to rounding, so a tie there is a wide one.
    Edit(meini.lumping, "1e-13", "0.9e-13"),
    Edit(meini.lumping, "1e-13", "1.1e-13"),
]


def other_versions(listing: Listing) -> list[Listing]:
    """Versions of the listing that follow the notes just as well as ours."""
    versions = [edited(listing, edit) for edit in CHOICES if applies(edit, listing)]
    if "PERIOD" in listing.__code__.co_names:  # the notes say only "periodically"
        versions += [with_names(listing, {"PERIOD": period}) for period in range(1, 11)]
    return versions


def continued(listing: Listing, arguments: Arguments, first: Vector) -> Listing:
    """A loop whose start is random, made to go on from this first iterate instead."""
    if listing.__name__ == "lumping":
        p, k, _, _ = meini.dangling_last(arguments["H"])
        first = [*take(first, p[:k]), 1 - sum(take(first, p[:k]))]
    return with_names(listing, {"random_start": lambda size, seed: first})


def even_pages_only(
    A: Matrix, v: Vector, eps: float, cap: int, C: Sequence[int] = (), check: Container[int] = ()
) -> bassi.Result:
    """A `method` for `in_phases` that takes `cap` steps with the odd pages frozen.

    The notes leave the tolerance of a phase open, and so also C. This method uses neither.
    """
    x, N = list(v), range(0, len(v), 2)
    for _ in range(cap):
        x = put(x, N, take(list(A @ x), N))
    return x, cap
