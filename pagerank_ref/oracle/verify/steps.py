"""Judging a log of iterates against one of the notes' methods, step by step."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from itertools import islice, pairwise
from typing import NamedTuple

from ...errors import InputError
from ...formats.rows.text import TextFile
from ...formats.score_files.entries import Entry, printing_errors
from ...linalg.vectors import Vector, distance, normalise, put, take
from ...model.bound import ROUNDING
from ...model.problem import Problem
from ...solvers.methods import METHODS, Iterative
from ...solvers.options import Options
from ...solvers.planning import refuse_rule
from ..case import case_of
from ..judging.report import worst_pages
from ..judging.single_precision import excused
from ..outputs.step_logs import Log, read_log
from ..running.answers import Answer, as_float, gap_between
from ..settings import Settings
from .step_causes import in_the_model, other_options, slipped
from .vector import TOO_COARSE

WITNESSES = 6  # A cause must also reproduce this many steps after the first wrong one.
MOST_STEPS = 5000  # We look for the log's final result up to this many steps after its last step.
COARSEST = 5 * TOO_COARSE  # A log may have fewer digits than one vector, since every step must fit.

_WRONG_RESULT = "the steps are right, but the result printed after them is not a later iterate"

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
    flags: tuple[str, ...] = ()  # flags that we tried, and with which the log passes


class _Compared(NamedTuple):
    """The log, without its start, and how it compares with the method."""

    log: Log
    iterates: list[list[Entry]]
    answers: list[Answer]
    steps: int  # the number of answers, not counting a final result that is printed after the steps
    has_start: bool
    wrong: Wrong


class _Iterate(NamedTuple):
    """x⁽ᵏ⁾, and the other forms in which a right program may print it."""

    x: Vector
    others: list[Vector]
    before_guess: Vector | None = None  # at an extrapolation, the iterate that the guess replaces


def judge_log(
    A: Problem,
    start: Vector,
    file: TextFile,
    texts: Sequence[str],
    labels: Sequence[str],
    method: str,
    options: Options,
    settings: Settings,
) -> StepsVerdict:
    """Compare the log with the method as the notes have it, with no safeguard."""
    refuse_rule(A, method)
    judge = _Judge(A, start, method, options, settings)
    best = judge.compared(read_log(file, texts, labels))
    if _is_coarse(best.answers):
        raise InputError("the iterates have too few digits to be judged; print more of them")
    if best.log.notice:
        file.notice(None, best.log.notice)
    verdict = StepsVerdict(method, best.steps, best.has_start)
    wanted = settings.iterations
    if not best.wrong and wanted not in (None, best.steps):
        count = f"its steps are right, but --iterations asks for {wanted}"
        return verdict._replace(first_wrong_step=min(wanted or 0, best.steps) + 1, cause=count)
    if not best.wrong:
        return verdict
    k, x = best.wrong
    answer = best.answers[k - 1]
    page = _first_wrong_page(answer, x, options.tol)
    cause: str | None = _WRONG_RESULT
    if k <= best.steps:
        cause = judge.cause(best.answers[: best.steps], k)
    return verdict._replace(
        first_wrong_step=k,
        line=best.iterates[k - 1][page].line,
        page=page,
        score=answer.scores[page],
        expected=x[page],
        cause=cause,
    )


def _first_wrong_page(answer: Answer, x: Vector, tol: float) -> int:
    """The first page with more than its share of the tolerance, or with NaN. Or else the worst."""
    for page, (a, b, slack) in enumerate(zip(answer.scores, x, answer.slack)):
        if not abs(a - b) - slack <= tol / len(x):
            return page
    return worst_pages(answer.scores, x)[0]


def _is_coarse(answers: list[Answer]) -> bool:
    return max(sum(a.slack) / max(1, sum(a.scores)) for a in answers) > COARSEST


class _Judge:
    """Compares logs with one method on one problem."""

    def __init__(
        self, A: Problem, start: Vector, method: str, options: Options, settings: Settings
    ) -> None:
        self.A, self.start = A, start
        self.method, self.options = method, options
        self.settings, self.case = settings, case_of(A)

    def answers(self, log: list[list[Entry]]) -> list[Answer]:
        """Each iterate, with the slack of its printing."""
        errors = iter(printing_errors([entry for row in log for entry in row]))
        found = [Answer([as_float(e.value) for e in x], list(islice(errors, len(x)))) for x in log]
        if self.settings.normalise:
            return [answer.normalised() for answer in found]
        return found

    def compared(self, log: Log) -> _Compared:
        """A result after the steps must be the last of them, or any later iterate."""
        iterates, answers = log.iterates, self.answers(log.iterates)
        # If mass leaks, we do not normalise, because the sum tells the start from a later step.
        first = answers[0] if self.A.leaks else answers[0].normalised()
        has_start = len(answers) > 1 and self.fits(first, self.start)
        if has_start:
            iterates, answers = iterates[1:], answers[1:]
        steps = len(answers) - 1 if log.ends_with_result else len(answers)
        wrong = self.first_wrong(answers[:steps], self.options)
        if log.ends_with_result and not wrong:
            wrong = self._wrong_result(answers[-1], steps)
        return _Compared(log, iterates, answers, steps, has_start, wrong)

    def _wrong_result(self, result: Answer, steps: int) -> Wrong:
        iterates = _iterates(self.A, self.start, self.method, self.options)
        before = None
        for iterate in islice(iterates, max(0, steps - 1), steps + MOST_STEPS):
            if any(self.fits(result, x) for x in (iterate.x, *iterate.others)):
                return None
            if before and distance(iterate.x, before) < ROUNDING:
                break
            before = iterate.x
        return steps + 1, before or self.start

    def fits(self, answer: Answer, x: Vector) -> bool:
        """Whether the answer is x, as far as its digits and its precision show."""
        if self.A.leaks and self.settings.normalise and any(x):
            x = normalise(x)
        if answer.excess(x) <= self.options.tol:
            return gap_between(answer.scores, x) <= self.options.tol + COARSEST
        single = self.settings.precision == "single"
        return single and excused(answer, x, self.case).excess(x) <= self.options.tol

    def first_wrong(self, answers: list[Answer], options: Options) -> Wrong:
        """The first wrong step, if there is one."""
        # A program may print an iterate just before it extrapolates. We keep such a step in
        # `held`, and blame it only if the next step does not fit.
        held = None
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


def _iterates(A: Problem, start: Vector, name: str, options: Options) -> Iterator[_Iterate]:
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
