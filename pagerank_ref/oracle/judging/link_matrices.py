"""What must hold of a link matrix P: it is stochastic, and each entry is its link's share."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable
from typing import Any

from ...errors import InputError, counted, quote
from ...linalg import Matrix
from ...linalg.vectors import Number, Vector, put, scale, total
from ...model.collecting import size_and_entries
from ...model.dangling import received
from ...model.values import as_number, exactly
from ..case import Case
from .report import Report
from .single_precision import FEW_MORE, UNIT

Entries = dict[tuple[int, int], Number]  # by row and column
Kind = Callable[[Number], Number]  # float, or `exactly`

TRANSPOSED = "P is transposed: it has a row for each source, and it needs a column"
NOT_ROUNDING = 1e-3  # a sum that is this far from 0 and from 1 is neither of them


def kind_of(numbers: Iterable[Number]) -> Kind:
    """Fractions are compared with fractions."""
    return float if any(isinstance(a, float) for a in numbers) else exactly


def link_shares(case: Case, number: Kind) -> list[tuple[int, int, Number]]:
    """Each link as (i, j, P_ij): the share of page j's weights that it takes to page i."""
    out: Vector = [0] * case.n
    for source, _, weight in case.links:
        out[source] += number(weight)
    return [(t, s, number(weight) / out[s]) for s, t, weight in case.links if weight]


def as_distribution(weights: list[float], number: Kind) -> Vector:
    """The weights in this kind of number, with a sum of exactly 1."""
    x = list(map(number, weights))
    return scale(1 / total(x), x)


def has_no_symmetry(case: Case) -> bool:
    """Whether Pᵀ is the link matrix of no graph. If it is one, many faults can give it."""
    row_sums = [0.0] * case.n
    for i, _, P_ij in link_shares(case, float):
        row_sums[i] += P_ij
    return any(min(a, abs(a - 1)) > NOT_ROUNDING for a in row_sums)


def stochastic_fault(case: Case, P: Any, tol: float, precision: str) -> str | None:
    """Each column sums to 1, or to 0 if its page dangles. Also, P is not the transposed matrix."""
    entries = _entries(case, P)
    if isinstance(entries, str):
        return entries
    tols = _tolerances(case, tol, precision)
    fault = _wrong_sum(case, entries, tols)
    if not _is_right_transposed(case, entries, tols):
        return fault
    if not (fault := fault or _wrong_entry(case, entries, tols)):
        return None  # the right matrix is symmetric
    if has_no_symmetry(case):
        return f"{fault}. {TRANSPOSED}"
    return f"{fault}. On this graph, P equals the right matrix transposed"


def failure_of(case: Case, P: Any, tol: float, precision: str) -> Report | None:
    """The failure, unless P is stochastic and each entry is its link's share."""
    entries = _entries(case, P)
    if isinstance(entries, str):
        return Report(False, 1, None, entries, case)
    tols = _tolerances(case, tol, precision)
    fault = _wrong_sum(case, entries, tols) or _wrong_entry(case, entries, tols)
    if fault is None:
        return None
    is_transposed = _is_right_transposed(case, entries, tols) and has_no_symmetry(case)
    return Report(False, 1, None, fault, case, cause=TRANSPOSED if is_transposed else None)


def _tolerances(case: Case, tol: float, precision: str) -> list[float]:
    """One for each column. In single precision, each link of a page rounds its degree once."""
    if precision == "double":
        return [tol] * case.n
    links_out = Counter(source for source, _, _ in case.links)
    return [tol + UNIT * (links_out[j] + FEW_MORE) for j in range(case.n)]


def _entries(case: Case, P: Any) -> Entries | str:
    """The entries that are not zero, or what keeps P from being a matrix for this case."""
    try:
        n, triples = (len(P), P.entries()) if isinstance(P, Matrix) else size_and_entries(P)
    except InputError:
        return f"P is {quote(P)}, which is not a square matrix"
    if n != case.n:
        return f"P has {counted(n, 'row')} for {counted(case.n, 'page')}"
    entries: Entries = defaultdict(int)
    for i, j, value in triples:
        a = value if type(value) is float else as_number(value)
        if a is None or not 0 <= a < math.inf:
            return f"column {j}, of page {j}, has {quote(value)} in row {i}; a chance is 0 to 1"
        if a:
            entries[i, j] += a  # SciPy may store a place twice
    return entries


def _is_right_transposed(case: Case, entries: Entries, tols: list[float]) -> bool:
    turned = {(j, i): a for (i, j), a in entries.items()}
    return not (_wrong_sum(case, turned, tols) or _wrong_entry(case, turned, tols))


def _wrong_sum(case: Case, entries: Entries, tols: list[float]) -> str | None:
    columns: list[Vector] = [[] for _ in range(case.n)]
    for (_, j), a in entries.items():
        columns[j].append(a)
    degrees = Counter(source for source, _, weight in case.links if weight)
    for j, (whole, tol) in enumerate(zip(map(total, columns), tols)):
        if abs(whole - 1) > tol and (degrees[j] or whole > tol):
            page = f"has {counted(degrees[j], 'link')} out" if degrees[j] else "dangles"
            right = "1" if degrees[j] else "0 or 1"
            return f"column {j} sums to {float(whole):.10g}, not to {right}; page {j} {page}"
    return None


def _wrong_entry(case: Case, entries: Entries, tols: list[float]) -> str | None:
    """The column of a dangling page may be zero, or else it is w, or what the rule says."""
    number = kind_of(entries.values())
    right: Entries = defaultdict(int)
    for i, j, P_ij in link_shares(case, number):
        right[i, j] += P_ij
    w = as_distribution(case.dangling, number)
    filled = {j for _, j in entries} - {j for _, j in right}
    for j in filled:
        if case.rule:
            w = received(case.rule, put([0] * case.n, [j], [1]), [1] * case.n, number(1))
        right |= {(i, j): w_i for i, w_i in enumerate(w)}
    wrong = [(j, i) for (i, j), a in entries.items() if abs(a - right.get((i, j), 0)) > tols[j]]
    wrong += [(j, i) for (i, j), a in right.items() if (i, j) not in entries and a > tols[j]]
    if not wrong:
        return None
    j, i = min(wrong)
    got, share = (float(matrix.get((i, j), 0)) for matrix in (entries, right))
    return f"column {j} has {got:.8g} in row {i}, but page {j} gives {share:.8g} to page {i}"
