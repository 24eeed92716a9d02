"""Why a log differs from its method. The causes come from the tables that `check` uses."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial

from ...catalogue.table import ENTRIES
from ...linalg.vectors import Vector, distance
from ...model.problem import Problem
from ...solvers.methods import METHODS, Iterative
from ...solvers.options import Options
from ...solvers.power import power
from ..case import case_of
from ..diagnosis.evidence import Evidence
from ..diagnosis.search import by_known_mistakes
from ..listings.editing import applies, edited
from ..listings.slips import SLIPS
from ..running.answers import Answer

FULL_UP_TO = 300  # The listings need a full matrix, so we run them on at most this many pages.

SAME_ITERATE = 1e-12  # Two ways to compute the same iterate differ by far less than this.
DIVERGED = 1e30  # no mistake that we know gives such a score


def other_options(method: str, options: Options, k: int) -> Iterator[tuple[str, Options]]:
    """Other settings of the method, which may account for the whole log."""
    own: Sequence[str] = METHODS[method].options
    if "formula" in own:
        other = "printed" if options.formula == "derived" else "derived"
        yield f"the log follows --formula {other}", options._replace(formula=other)
    if "extrapolate_at" in own:
        plain = options._replace(extrapolate_every=None, extrapolate_first=None)
        yield "the log never extrapolates", plain._replace(extrapolate_at=10**9)
        for at in range(max(2, k), k + 2):
            yield f"the log follows --extrapolate-at {at}", plain._replace(extrapolate_at=at)
            every = plain._replace(extrapolate_at=None, extrapolate_every=at)
            yield f"the log follows --extrapolate-every {at}", every


def slipped(
    A: Problem, start: Vector, method: str, options: Options
) -> Iterator[tuple[str, Callable[[int], Vector]]]:
    """Each known slip in the method's listing, with a function from k to its iterate x⁽ᵏ⁾."""
    entry = next((e for e in ENTRIES.values() if e.method == method and e.replay), None)
    if entry is None or entry.replay is None or A.n > FULL_UP_TO:
        return
    iterate = entry.replay(A, start, method, options)
    for slip in SLIPS:
        if applies(slip, entry.listing):
            yield slip.description, partial(iterate, edited(entry.listing, slip))


def in_the_model(
    A: Problem, start: Vector, name: str, options: Options, answers: list[Answer], k: int
) -> str | None:
    """The mistakes that give step k and those after it, as far as they are plain power steps."""
    method, case = METHODS[name], case_of(A)
    assert isinstance(method, Iterative)
    own_start = None if start is A.v else start
    evidence = []
    x = start
    for j, (answer, step) in enumerate(zip(answers, method.steps(A, start, options)), start=1):
        x = next(power(A, x, options)).after
        is_power_step = distance(x, step.scores()) <= SAME_ITERATE
        if not is_power_step or not all(abs(a) < DIVERGED for a in answer.scores):
            break
        evidence.append(Evidence(case, answer, x, steps=j, start=own_start))
    # Step k must be explained, and so must the steps after it.
    last = len(evidence)
    if last < len(answers):
        last -= 1  # The log may show the extrapolated vector in place of the last power step.
    witnesses = evidence[k - 1 : max(k, last)]
    found = by_known_mistakes(witnesses, witnesses[:1]) if witnesses else None
    return found.in_words() if found and found.causes else None
