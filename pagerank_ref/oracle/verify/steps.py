"""Judging a log of iterates against one of the notes' methods, step by step."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from ...errors import InputError
from ...formats.rows.text import TextFile
from ...formats.score_files.entries import Entry, printing_errors
from ...formats.score_files.step_logs import Log, log_readings
from ...linalg.vectors import Vector, normalise, put, take
from ...model.google import GoogleMatrix
from ...solvers.methods import METHODS, Iterative
from ...solvers.options import Options
from ..case import case_of
from ..judging.single_precision import excused
from ..running.answers import Answer, as_float, gap_between
from ..settings import Settings
from .step_causes import in_the_model, other_options, slipped
from .vector import TOO_COARSE

WITNESSES = 6  # steps after the first wrong one, which a cause must also give

Wrong = tuple[int, Vector] | None  # the first wrong step, and what it should be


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


def judge_log(
    A: GoogleMatrix,
    start: Vector,
    file: TextFile,
    labels: Sequence[str],
    method: str,
    options: Options,
    settings: Settings,
) -> StepsVerdict:
    """Compare the log with the method as the notes have it, with no safeguard.

    Of several readings we take one that passes, or else the one that is right for longest, and
    then nearest.
    """
    judge = _Judge(A, start, method, options, settings)
    best: tuple[tuple[float, float], Log, list[Answer], bool, Wrong] | None = None
    logs, wrong_count = log_readings(file, labels)
    for log in logs:
        answers = judge.answers(log.iterates)
        has_start = len(answers) > 1 and judge.fits(answers[0].normalised(), start)
        wrong = judge.first_wrong(answers[has_start:], options)
        if not wrong:
            best = (math.inf, 0.0), log, answers, has_start, None
            if not _is_coarse(answers):
                break
            continue
        k, x = wrong
        merit = k, -gap_between(answers[has_start + k - 1].normalised().scores, x)
        if (log.likely or k > 1) and (best is None or merit > best[0]):
            best = merit, log, answers, has_start, wrong
    if best is None:
        raise wrong_count
    _, log, answers, has_start, wrong = best
    if _is_coarse(answers):
        raise InputError("the iterates have too few digits to be judged; print more of them")
    if log.notice:
        file.notice(None, log.notice)
    answers = answers[has_start:]
    verdict = StepsVerdict(method, len(answers), has_start)
    if not wrong:
        return verdict
    k, x = wrong
    scores, slack = answers[k - 1][:2]
    beyond = [not abs(a - b) - h <= options.tol / A.n for a, b, h in zip(scores, x, slack)]
    page = beyond.index(True)
    line = log.iterates[has_start + k - 1][page].line
    return StepsVerdict(*verdict[:3], k, line, page, scores[page], x[page], judge.cause(answers, k))


def _is_coarse(answers: list[Answer]) -> bool:
    return max(sum(a.slack) / max(1, sum(a.scores)) for a in answers) > 5 * TOO_COARSE


class _Judge:
    """Compares logs with one method on one problem."""

    def __init__(
        self, A: GoogleMatrix, start: Vector, method: str, options: Options, settings: Settings
    ) -> None:
        self.A, self.start, self.method, self.options = A, start, method, options
        self.settings, self.case = settings, case_of(A)

    def answers(self, log: list[list[Entry]]) -> list[Answer]:
        """Each iterate, with the slack of its printing."""
        errors = iter(printing_errors([entry for row in log for entry in row]))
        found = [Answer([as_float(e.value) for e in x], list(islice(errors, len(x)))) for x in log]
        return [answer.normalised() for answer in found] if self.settings.normalise else found

    def fits(self, answer: Answer, x: Vector) -> bool:
        """Whether the answer is x, as far as its digits and its precision show."""
        if answer.excess(x) <= self.options.tol:
            return True
        single = self.settings.precision == "single"
        return single and excused(answer, x, self.case).excess(x) <= self.options.tol

    def first_wrong(self, answers: list[Answer], options: Options) -> Wrong:
        """The first wrong step, if there is one."""
        held = None  # a line may be printed just before extrapolating; the next shows the guess
        iterates = _iterates(self.A, self.start, self.method, options)
        for k, (answer, iterate) in enumerate(zip(answers, iterates), start=1):
            if any(self.fits(answer, x) for x in (iterate.x, *iterate.others)):
                held = None
            elif not held and iterate.before_guess and self.fits(answer, iterate.before_guess):
                held = k, iterate.x
            else:
                return held or (k, iterate.x)
        return None

    def cause(self, answers: list[Answer], k: int) -> str | None:
        """Why step k is wrong: another option, a slip in the listing, or a mistake in the model."""
        for words, other in other_options(self.method, self.options, k):
            if not self.first_wrong(answers, other):
                return words
        known = answers[: k + WITNESSES]
        for words, iterate in slipped(self.A, self.start, self.method, self.options):
            with suppress(ArithmeticError, LookupError, ValueError):
                if all(self._gives(iterate, known, j) for j in range(k, len(known) + 1)):
                    return words
        return in_the_model(self.A, self.start, self.method, self.options, known, k)

    def _gives(self, iterate: Callable[[int], Vector], answers: list[Answer], j: int) -> bool:
        """Whether the log has this x⁽ʲ⁾. As above, it may be printed before it is extrapolated."""
        if self.fits(answers[j - 1], iterate(j)):
            return True
        return 1 < j < len(answers) and self.fits(answers[j - 1], self.A.multiply(iterate(j - 1)))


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
