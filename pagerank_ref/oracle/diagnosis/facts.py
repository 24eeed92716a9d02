"""What can be seen in one wrong answer, without knowing its cause."""

import math
from collections.abc import Iterator, Sequence
from statistics import median

from ...errors import counted, first_few
from ...linalg.vectors import Vector, add, scale, subtract
from .equation import Equation, LinkMatrix
from .evidence import CLOSER, Evidence

FEW = 1 / 4  # "A few pages" means at most this share of the pages, or at most two pages.
NEARLY_ALL = 0.95  # Those few pages must have more than this share of the error.
INVISIBLE = 1 / 1000  # We ignore a page whose error is below this share of the largest error.
MOST_RANGES = 8  # A message lists at most this many ranges of pages.


def facts_about(evidence: Evidence, tol: float, labels: Sequence[object] = ()) -> Iterator[str]:
    """Statements about this one answer. They need not be true of the program's other answers."""
    pair = evidence.with_matrix()
    if (
        pair is None
        or evidence.answer.pages
        or not evidence.is_finite()
        or evidence.answer.flaw
        or evidence.error <= tol
    ):
        return
    eq, P = pair
    x, labels = eq.scores, labels or range(len(eq.scores))
    whole = math.fsum(x) / (math.fsum(eq.right) or 1)
    if not any(x):
        yield "every score is zero"
    elif whole > 0 and evidence.answer.excess(scale(whole, eq.right)) <= tol * whole:
        yield f"the scores are proportional to the answer, times {whole:.6g}"
    elif len(set(x)) == 1 < len(x):
        yield "every page has the same score, as if the links were ignored"
    else:
        yield from _where_it_is_wrong(eq, P, labels)
    if any(x) and evidence.are_singles() is None and evidence.suits_single(tol):
        yield "the error is no larger than single precision would make it"


def _where_it_is_wrong(eq: Equation, P: LinkMatrix, labels: Sequence[object]) -> Iterator[str]:
    errors = subtract(eq.scores, eq.right)
    wrong = _confined(errors, eq.slack)
    starts = []
    if not eq.steps:
        r = eq.residual(P)
        middle = median(r)  # dividing by the sum moves every page alike
        starts = _confined([a - middle for a in r], add(eq.slack, P.doubt))
    if any(abs(errors[page]) <= eq.slack[page] for page in starts):
        starts = []  # two errors cancel there, and we must not blame a right score
    if starts and (not wrong or len(starts) < len(wrong)):
        yield (
            f"the error starts at {_listed(starts, labels)}; "
            "the errors of the other pages are a result of it"
        )
    elif wrong:
        yield f"the error is confined to {_listed(wrong, labels)}"


def _confined(errors: Vector, slack: Vector) -> list[int]:
    """The pages that have nearly all the error, if they are few."""
    sizes = [max(0, abs(error) - 2 * h) for error, h in zip(errors, slack)]
    least = INVISIBLE * max(sizes)
    pages = [i for i, size in enumerate(sizes) if size > least]
    if any(sizes[i] < CLOSER * slack[i] for i in pages):
        return []  # the other pages may hide errors of this size in their last digit
    are_few = len(pages) <= max(2, FEW * len(sizes)) and len(pages) < len(sizes)
    have_nearly_all = sum(sizes[i] for i in pages) > NEARLY_ALL * sum(sizes)
    return pages if are_few and have_nearly_all else []


def _listed(pages: list[int], labels: Sequence[object]) -> str:
    """Such as "65 pages: 3, 192 to 255"."""
    ranges: list[list[int]] = []
    for page in pages:
        if ranges and ranges[-1][-1] == page - 1:
            ranges[-1].append(page)
        else:
            ranges.append([page])
    texts = []
    for first, *rest in ranges:
        texts.append(f"{labels[first]} to {labels[rest[-1]]}" if rest else str(labels[first]))
    return f"{counted(len(pages), 'page')}: {first_few(texts, MOST_RANGES)}"
