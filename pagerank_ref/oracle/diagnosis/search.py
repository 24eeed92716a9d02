"""Why some answers are wrong. We try the surest kind of cause first.

1. Known mistakes that reproduce the answers.
2. Digits that were lost.
3. A right method, perhaps with such mistakes, whose iterates the answers are.
4. An inexact method that we cannot replay, but that an experiment or a strong pattern shows.
"""

from collections.abc import Sequence
from typing import NamedTuple

from ..mistakes import MISTAKES, Cause, Causes
from . import replaying, symptoms
from .combining import Combiner
from .diagnosis import Diagnosis
from .evidence import Evidence, as_if_printed, decimals_of
from .funnel import Funnel, cause_on

# A small graph cannot show a pattern, so we look for it in a larger one. But there the fault must
# move the scores at least this share as much as in the failure, or it is not the failure's cause.
LEAST_SHARE = 1 / 30


class Experiments(NamedTuple):
    """The answers to further cases, which only `check` can ask for."""

    probes: Sequence[Evidence] = ()  # small, with no symmetry; a cause must explain them too
    scattered: Sequence[Evidence] = ()  # a larger random graph, in which a pattern is easier to see
    funnel: tuple[Funnel, Evidence] | None = None
    is_exact: bool = False  # on graphs that converge slowly, but have no small entry to drop


def diagnose(
    failed: Sequence[Evidence], tol: float, experiments: Experiments | None = None
) -> Diagnosis:
    """Explain a failed answer. `failed` holds the smallest failing case, and the first one."""
    if any(e.answer.shifted for e in failed):
        return Diagnosis((("off-by-one", None),))
    if not all(e.is_finite() and not e.answer.stray and e.error > tol for e in failed):
        return Diagnosis()  # no numbers to go by, or right numbers with wrong labels
    evidence = [*(experiments.probes if experiments else ()), *failed]
    combiner = Combiner(evidence, failed, tol)
    if all(map(_is_flat, evidence)):
        # Very many faults give equal scores, so we name only a choice made in reading the file.
        return combiner.fewest(("self-links-kept", "repeats-summed")) or Diagnosis()
    if found := combiner.fewest(MISTAKES):
        return found
    if cause := _lost_digits(evidence, tol):
        return Diagnosis((cause,))
    return _inexact(evidence, combiner, tol, experiments or Experiments())


def _is_flat(evidence: Evidence) -> bool:
    """Whether all pages have one score, although they should not."""
    x, right = evidence.answer.scores, evidence.equation.right
    return len(set(x)) == 1 and (not x[0] or len(set(right)) > 1 or len(right) == 1)


def _lost_digits(evidence: Sequence[Evidence], tol: float) -> Cause | None:
    """Rounding, or single precision, which must show in every answer."""
    if not all(e.with_matrix() for e in evidence):
        return None
    decimals = decimals_of(evidence)
    if decimals and all(symptoms.is_right_if_rounded(e.equation, decimals) for e in evidence):
        return "rounded", decimals
    singles = [symptoms.are_singles(e.equation) for e in evidence]
    if True in singles and False not in singles and all(e.suits_single(tol) for e in evidence):
        return "single-precision", None
    return None


def _inexact(
    evidence: Sequence[Evidence], combiner: Combiner, tol: float, experiments: Experiments
) -> Diagnosis:
    """An inexact method, perhaps with the mistakes that came nearest to the answers."""
    if evidence[0].equation.steps is not None:
        return Diagnosis()
    larger = [*experiments.scattered, *(experiments.funnel or ())[1:]]
    both = as_if_printed([*evidence, *larger])
    printed, larger = both[: len(evidence)], both[len(evidence) :]
    nearest = combiner.nearest if evidence[0].small else combiner.nearest[:1]
    for causes in ((), *nearest):
        if replay := replaying.replayed(printed, larger, causes):
            early = "stopped-early", replay.steps
            return Diagnosis((*causes, early), methods=tuple(replay.methods))
    witnesses = [e for e in (*experiments.scattered, *evidence) if _accounts_for(evidence, e, tol)]
    for witness in witnesses:
        if name := _pattern_in(witness, experiments.is_exact):
            return Diagnosis(((name, None),))
    if experiments.funnel and not experiments.is_exact and _accounts_for(evidence, larger[-1], tol):
        name = cause_on(experiments.funnel[0], larger[-1])
        if name:
            return Diagnosis(((name, None),))
    for causes in ((), *nearest):
        if any(_settles_slowly(witness, causes, evidence, tol) for witness in (*larger, *evidence)):
            return Diagnosis((*causes, ("stopped-early", None)))
    return Diagnosis()


def _pattern_in(witness: Evidence, is_exact_elsewhere: bool) -> str | None:
    pair = witness.with_matrix()
    if pair is None:
        return None
    if symptoms.are_counts(witness.equation):
        return "sampling-noise"
    if symptoms.lacks_its_smallest_entries(*pair):
        return "small-entries-dropped"
    if is_exact_elsewhere and symptoms.lacks_a_little(*pair):
        return "small-entries-dropped"
    return None


def _settles_slowly(
    witness: Evidence, causes: Causes, evidence: Sequence[Evidence], tol: float
) -> bool:
    """Whether, under these mistakes, the witness has the error of an unfinished iteration."""
    pair = witness.with_matrix(causes)
    if pair is None or not _accounts_for(evidence, witness, tol, causes):
        return False
    return symptoms.settles_slowly(*pair)


def _accounts_for(
    evidence: Sequence[Evidence], witness: Evidence, tol: float, causes: Causes = ()
) -> bool:
    """Whether a fault in the witness is large enough to be the cause of these answers too."""
    if not witness.with_matrix(causes) or witness.error <= LEAST_SHARE * tol:
        return False
    moves = witness.misfit(causes) >= LEAST_SHARE * max(e.misfit(causes) for e in evidence)
    most_lost = max(e.lost_mass() for e in evidence)
    could_lose = max(witness.lost_mass(), witness.misfit(causes))
    return moves and could_lose >= LEAST_SHARE * (most_lost - tol)
