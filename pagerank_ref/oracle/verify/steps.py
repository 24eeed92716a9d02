"""Judging a log of iterates against one of the notes' methods, step by step."""

from collections.abc import Iterator, Sequence
from itertools import islice, pairwise
from typing import NamedTuple

from ...errors import InputError
from ...formats.score_files.entries import Entry, printing_errors
from ...linalg.vectors import Vector, normalise, put, take
from ...model.google import GoogleMatrix
from ...solvers.methods import METHODS, Iterative
from ...solvers.options import Options
from ..case import case_of
from ..judging.single_precision import excused
from ..running.answers import Answer, as_float
from ..settings import Settings
from .vector import TOO_COARSE


class StepsVerdict(NamedTuple):
    """The later fields describe the first wrong step, and the first page that is wrong in it."""

    method: str
    steps: int
    has_start: bool
    first_wrong_step: int | None = None
    line: int | None = None
    page: int | None = None
    score: float | None = None
    expected: float | None = None
    cause: str | None = None


class _Iterate(NamedTuple):
    """x⁽ᵏ⁾, and the other forms in which a right program may print it."""

    x: Vector
    others: list[Vector]
    before_guess: Vector | None = None  # at an extrapolation, the iterate that the guess replaces


def judge_steps(
    A: GoogleMatrix,
    start: Vector,
    log: list[list[Entry]],
    method: str,
    options: Options,
    settings: Settings,
) -> StepsVerdict:
    """Compare the log with the method as the notes have it, with no safeguard."""
    errors = iter(printing_errors([entry for row in log for entry in row]))
    answers = [Answer([as_float(e.value) for e in row], list(islice(errors, A.n))) for row in log]
    answers = [answer.normalised() if settings.normalise else answer for answer in answers]
    if max(sum(answer.slack) for answer in answers) > 5 * TOO_COARSE:
        raise InputError("the iterates have too few digits to be judged; print more of them")

    case = case_of(A)

    def fits(answer: Answer, x: Vector) -> bool:
        if answer.excess(x) <= options.tol:
            return True
        return settings.precision == "single" and excused(answer, x, case).excess(x) <= options.tol

    has_start = len(answers) > 1 and fits(answers[0], start)
    if has_start:
        answers, log = answers[1:], log[1:]

    def first_wrong(options: Options) -> tuple[int, Vector] | None:
        rights = list(islice(_iterates(A, start, method, options), len(answers)))
        right = [any(fits(a, x) for x in (r.x, *r.others)) for a, r in zip(answers, rights)]
        for k, (answer, iterate) in enumerate(zip(answers, rights)):
            # A line may be printed just before extrapolating. The next line then shows the guess.
            early = iterate.before_guess is not None and fits(answer, iterate.before_guess)
            if not right[k] and not (early and all(right[k + 1 : k + 2])):
                return k + 1, iterate.x
        return None

    verdict = StepsVerdict(method, len(answers), has_start)
    if not (wrong := first_wrong(options)):
        return verdict
    k, x = wrong
    scores, slack = answers[k - 1][:2]
    beyond = [not abs(a - b) - h <= options.tol / A.n for a, b, h in zip(scores, x, slack)]
    page = beyond.index(True)
    others = _other_options(method, options, k)
    cause = next((text for text, other in others if not first_wrong(other)), None)
    line = log[k - 1][0].line
    return StepsVerdict(*verdict[:3], k, line, page, scores[page], x[page], cause)


def _iterates(A: GoogleMatrix, start: Vector, name: str, options: Options) -> Iterator[_Iterate]:
    method = METHODS[name]
    if not isinstance(method, Iterative):
        raise InputError(f"the method {name} has no steps; leave out --steps")
    for step, following in pairwise(method.steps(A, start, options._replace(safeguard="off"))):
        x = step.scores()
        if step.partial:  # the scores of a restricted step need not sum to 1
            yield _Iterate(x, [normalise(x)])
        elif step.recover:  # Meini gives the dangling pages their scores from the newest step
            yield _Iterate(x, [put(x, A.dangling, take(following.scores(), A.dangling))])
        elif following.before != x:
            yield _Iterate(following.before, [], before_guess=x)
        else:
            yield _Iterate(x, [])


def _other_options(method: str, options: Options, k: int) -> Iterator[tuple[str, Options]]:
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
