"""What must hold of one product with the Google matrix. It comes straight from the definition,

    Ax = cPx + c(dᵀx)w + (1 − c)‖x‖₁v,

whose first term is *the links' part*. The other two are *the jumps' part*.
"""

import math
from collections import Counter
from dataclasses import replace
from fractions import Fraction
from typing import Any, NamedTuple

from ...errors import InputError, counted
from ...linalg.least_squares import gram_schmidt
from ...linalg.vectors import Vector, add, distance, dot, norm1, scale, subtract, take, total
from ...model.dangling import LOST, received
from ...model.values import as_number
from ..case import Case
from ..mistakes import MISTAKES
from ..running.answers import Answer, flat
from .link_matrices import Kind, as_distribution, has_no_symmetry, kind_of, link_shares
from .report import Report
from .single_precision import FEW_MORE, UNIT

FITS = 1e-3  # an explanation must leave less than this share of the error
ABOVE_ROUNDING = 100  # we explain only an error that is this many times what rounding can do
LINKS = "the links' part, cPx, is wrong"
JUMPS = "the jumps' part, which is added to cPx, is wrong"
TRANSPOSED = f"{LINKS}: P is transposed"


class Parts(NamedTuple):
    """The right product, taken apart."""

    by_links: Vector
    by_jumps: Vector
    stuck: Vector  # x on the dangling pages, and 0 on the others


def failure_of(case: Case, x: Any, y: Any, tol: float, precision: str) -> Report | None:
    """The failure, if y is further from Ax than `tol` times ‖x‖₁. A program's y is an `Answer`."""
    x = _numbers(x)
    if x is None or len(x) != case.n or not all(0 <= a < math.inf for a in x):
        raise InputError(f"x must be {counted(case.n, 'number')}, none of them negative")
    report = Report(False, 1, case=case, x=list(map(float, x)))
    slack: Vector = [0] * case.n
    if isinstance(y, Answer):
        facts = (y.taken,) if y.taken else ()
        report = replace(report, sent=y.sent, received=y.received, facts=facts)
        if y.shifted:
            report = replace(report, cause=MISTAKES["off-by-one"].description)
        if y.flaw:
            return replace(report, complaint=y.flaw)
        y, slack = y.scores, y.slack
    if hasattr(y, "items"):  # a dict from page to entry
        y = [y.get(page) for page in range(case.n)] if len(y) == case.n else None
    y = _numbers(y)
    if y is None or len(y) != case.n or not all(map(math.isfinite, y)):
        complaint = f"y is not {counted(case.n, 'finite number')}, one for each page"
        return replace(report, complaint=complaint)
    parts = _parts(case, x, kind_of([*x, *y]))
    right, allowed = add(parts.by_links, parts.by_jumps), Fraction(tol) * total(x)
    if precision == "single":
        slack = add(slack, _single_slack(case, x, right))
    beyond_slack = _excess(y, right, slack)
    if total(beyond_slack) <= allowed:
        return None
    page = max(range(case.n), key=beyond_slack.__getitem__)
    y, right = list(map(float, y)), list(map(float, right))
    complaint = (
        f"y is {distance(y, right):.2g} from Ax. Page {page} has {y[page]:.8g}, "
        f"not {right[page]:.8g}"
    )
    report = replace(report, complaint=complaint, expected=right, got=y)
    if total(_excess(y, right, add(slack, _single_slack(case, x, right)))) <= allowed:
        fact = "the error is no larger than single precision would make it (see --precision)"
        return replace(report, facts=(*report.facts, fact))
    if case.rule != LOST and abs(total(y) - total(x)) > allowed + total(slack):
        fact = f"y sums to {total(y):.8g} and x to {float(total(x)):.8g}"
        report = replace(
            report, facts=(*report.facts, f"{fact}; a stochastic matrix keeps the sum")
        )
    return replace(report, cause=_part_at_fault(case, list(map(float, x)), y, total(slack)))


def _numbers(vector: Any) -> Vector | None:
    try:
        numbers = [a if type(a) is float else as_number(a) for a in flat(vector)]
    except TypeError:
        return None
    return None if None in numbers else numbers


def _parts(case: Case, x: Vector, number: Kind) -> Parts:
    c = number(case.damping)
    v, w = as_distribution(case.teleport, number), as_distribution(case.dangling, number)
    by_links: Vector = [0] * case.n
    stuck = list(x)
    for i, j, P_ij in link_shares(case, number):
        by_links[i] += c * P_ij * x[j]
        stuck[j] = 0
    handed_on = scale(total(stuck), w)
    if case.rule:
        handed_on = received(case.rule, stuck, [1] * case.n, number(1))
    return Parts(by_links, add(scale(c, handed_on), scale((1 - c) * total(x), v)), stuck)


def _excess(y: Vector, right: Vector, slack: Vector) -> Vector:
    """For each page, the error that rounding cannot account for."""
    return [max(0, abs(a - b) - h) for a, b, h in zip(y, right, slack)]


def _single_slack(case: Case, x: Vector, right: Vector) -> Vector:
    """How far 32-bit floats can move each entry of the product.

    An entry is rounded once for each link into its page, and a share once for each link out of
    its source. Algorithm 1 then adds up x and y, and shares out all these errors as jumps.
    """
    links_in = Counter(target for _, target, _ in case.links)
    links_out = Counter(source for source, _, _ in case.links)
    slack = [UNIT * (links_in[i] + FEW_MORE) * right[i] for i in range(case.n)]
    for i, j, P_ij in link_shares(case, float):
        slack[i] += UNIT * links_out[j] * P_ij * x[j]
    of_the_sums = total(slack) + UNIT * case.n * total(x)
    return add(slack, scale(of_the_sums, add(case.teleport, case.dangling)))


def _part_at_fault(case: Case, x: Vector, y: Vector, rounding: float) -> str | None:
    """Jumps land by v, by w or evenly. So an error in them is a mix of those three vectors."""
    by_links, by_jumps, stuck = _parts(case, x, float)
    error = subtract(y, add(by_links, by_jumps))
    if norm1(error) < ABOVE_ROUNDING * rounding:
        return None
    if not case.links:
        return JUMPS
    negligible = FITS * norm1(error) + 2 * rounding
    landings = [case.teleport, case.dangling, [1.0] * case.n]
    reached = {target for _, target, _ in case.links}
    moved = [i for i, a in enumerate(error) if abs(a) > negligible / case.n]
    if _left_over(error, landings) <= negligible:
        # A wrong link could still be the cause: if only one page is wrong, or if the links' part
        # is itself a mix of those three vectors, as it is on a tiny graph.
        is_no_link = len(moved) > 1 and _left_over(by_links, landings) > FITS * norm1(by_links)
        return JUMPS if is_no_link or reached.isdisjoint(moved) else None
    if distance(take(y, moved), take(by_links, moved)) <= negligible:
        return JUMPS  # Some pages get nothing from the jumps.
    if _left_over(y, [by_links, *landings]) <= negligible:
        return None  # perhaps y was scaled at the end, which changes both parts
    by_links_reversed = [0.0] * case.n
    for i, j, P_ij in link_shares(case, float):
        by_links_reversed[j] += case.damping * P_ij * x[i]
    if _left_over(subtract(y, by_links_reversed), landings) <= negligible:
        return TRANSPOSED if has_no_symmetry(case) else LINKS
    if _left_over(error, [*landings, stuck]) <= negligible:
        return None  # perhaps a dangling page keeps its own score
    # Algorithm 1 spreads the mass that the links lose in proportion to v. So an error that is a
    # multiple of v is not a fault of the jumps.
    unreached = [i for i in range(case.n) if i not in reached]
    is_by_v = _left_over(take(error, unreached), [take(case.teleport, unreached)]) <= negligible
    return LINKS if is_by_v or case.is_uniform() else None


def _left_over(x: Vector, vectors: list[Vector]) -> float:
    """The 1-norm of what is left of x after we subtract its projection on these vectors."""
    rest = x
    for q in gram_schmidt(vectors)[0]:
        rest = subtract(rest, scale(dot(q, rest), q))
    return float(norm1(rest))
