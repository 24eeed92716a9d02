"""The adaptive methods: stop recomputing pages that have converged (Bassi 2021, chapter 3).

C is the set of converged pages and N the rest. A step costs only the links that enter N (Algorithms
9 and 10) or that join N to N (11 and 12), but each new split costs a pass over the matrix. A page
can enter C too early. So all four run in the phases of §3.4, and each phase recomputes every page.

The listings in `notes/bassi.py` multiply and then select. Here a phase starts with its full
steps, so each loop selects and then multiplies. The iterates are the same.
"""

from collections.abc import Callable, Iterator
from itertools import count, islice

from ..events import record
from ..linalg.vectors import Vector, add, distance, filtered, normalise, put, take, total
from ..model.google import GoogleMatrix
from ..model.problem import Problem
from ..notes.bassi import CAUTION, PERIOD, select_converged
from .options import Options
from .power import power
from .safeguard import permits
from .step import Step

PHASE_ITERATIONS = 8  # This is the notes' ipp, the number of iterations per phase.
LEAST_MASS = 0.5  # the safeguard ends a phase in which the scores' sum falls to this

Restricted = Callable[[GoogleMatrix, Vector, Vector, float], Iterator[Vector]]


def _selected(before: Vector, x: Vector, epsilon: float) -> tuple[list[int], list[int]]:
    """N and C, by the listing."""
    N, C = select_converged(before, x, epsilon)
    record("select", N=N, C=C, epsilon=epsilon, before=before, x=x)
    return N, C


def adaptive(A: GoogleMatrix, before: Vector, x: Vector, epsilon: float) -> Iterator[Vector]:
    """Algorithm 9: multiply by the rows A_N alone, and choose N anew at every step."""
    pages = range(len(x))
    while True:
        N, _ = _selected(before, x, epsilon)
        A_N = A.submatrix(N, pages)
        record("rows of N", A_N=A_N)
        before, x = x, put(x, N, A_N @ x)  # x_N = A_N x, and x_C stays
        yield x


def adaptive_filtered(
    A: GoogleMatrix, before: Vector, x: Vector, epsilon: float
) -> Iterator[Vector]:
    """Algorithm 10: no reordering; the rows of C are set to zero."""
    pages = range(len(x))
    while True:
        N, C = _selected(before, x, epsilon)
        A = A.filtered(N, pages)  # A'' = filter(A'', N, C)
        x_C = filtered(x, C)
        record("filtered rows", A=A, x_C=x_C)
        for _ in range(PERIOD):
            before, x = x, add(A @ x, x_C)  # x = A''x + x''_C
            yield x


def adaptive_modified(
    A: GoogleMatrix, before: Vector, x: Vector, epsilon: float
) -> Iterator[Vector]:
    """Algorithm 11: what C gives to N does not change, so it is computed once, as y."""
    while True:
        N, C = _selected(before, x, epsilon)
        A_NN, A_NC = A.submatrix(N, N), A.submatrix(N, C)
        y = A_NC @ take(x, C)
        record("blocks", A_NN=A_NN, A_NC=A_NC, y=y)
        for _ in range(PERIOD):
            before, x = x, put(x, N, add(A_NN @ take(x, N), y))  # x_N = A_NN x_N + y
            yield x


def adaptive_modified_filtered(
    A: GoogleMatrix, before: Vector, x: Vector, epsilon: float
) -> Iterator[Vector]:
    """Algorithm 12: Algorithm 11 with filtering in place of reordering."""
    pages = range(len(x))
    while True:
        N, C = _selected(before, x, epsilon)
        A = A.filtered(N, pages)  # N only shrinks, so the last filtered matrix is enough
        A_NN, A_NC = A.filtered(N, N), A.filtered(N, C)
        x_C = filtered(x, C)
        y = A_NC @ x_C
        record("filtered blocks", A_NN=A_NN, A_NC=A_NC, x_C=x_C, y=y)
        for _ in range(PERIOD):
            before, x = x, add(add(A_NN @ x, y), x_C)  # x = A_NN x_N + y + x''_C
            yield x


def in_phases(restricted: Restricted, A: Problem, x: Vector, options: Options) -> Iterator[Step]:
    """§3.4: ipp steps on the whole matrix, ipp steps on N alone, and again with a smaller ε."""
    ipp = options.phase_iterations or PHASE_ITERATIONS
    least_mass = LEAST_MASS if options.safeguard == "on" else 0
    for phase in count():
        steps = power(A, x, options)
        for _ in range(ipp):
            last = next(steps)
            yield last  # only these steps give δ = ‖Ax − x‖₁
        x = last.after
        # For the safeguard's k we count only the full steps of the earlier phases.
        if not permits(A, options, phase * ipp + 1, last, "restricted phase"):
            continue
        epsilon = CAUTION * distance(x, last.before)
        for after in islice(restricted(A, last.before, x, epsilon), ipp):
            # Score that flows into C is lost until the phase ends. At c = 1 all of it may be lost.
            if total(after) <= least_mass:
                record("safeguard", skipped="restricted phase")
                break
            record("restricted step", before=x, x=after)
            yield Step(x, after, partial=True)
            x = after
        x = normalise(x)
