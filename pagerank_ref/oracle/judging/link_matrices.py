"""What must hold of a link matrix P: it is stochastic, and each entry is its link's share."""

import math
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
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

Columns = list[dict[int, Number]]  # for each source, its entries by target
Kind = Callable[[Number], Number]  # float, or `exactly`

TRANSPOSED = "P is transposed: it has a row for each source, and it needs a column"
NOT_ROUNDING = 1e-3  # a sum that is this far from 0 and from 1 is neither of them


def kind_of(numbers: Iterable[Number]) -> Kind:
    """Fractions are compared with fractions."""
    return float if any(isinstance(a, float) for a in numbers) else exactly


def link_shares(case: Case, number: Kind) -> Iterator[tuple[int, int, Number]]:
    """Each link as (i, j, P_ij): the share of page j's weights that it takes to page i."""
    out: Vector = [0] * case.n
    for source, _, weight in case.links:
        out[source] += number(weight)
    return ((t, s, number(weight) / out[s]) for s, t, weight in case.links if weight)


def as_distribution(weights: list[float], number: Kind) -> Vector:
    """The weights in this kind of number, with a sum of exactly 1."""
    x = list(map(number, weights))
    return scale(1 / total(x), x)


def has_no_symmetry(case: Case) -> bool:
    """Whether Pᵀ is not a valid link matrix. If it is valid, other faults could give it too."""
    row_sums = [0.0] * case.n
    for i, _, P_ij in link_shares(case, float):
        row_sums[i] += P_ij
    return any(min(a, abs(a - 1)) > NOT_ROUNDING for a in row_sums)


def stochastic_fault(case: Case, P: Any, tol: float, precision: str) -> str | None:
    """Each column sums to 1, or to 0 if its page dangles. Also, P is not the transposed matrix."""
    columns = _columns(case, P)
    if isinstance(columns, str):
        return columns
    tols = _tolerances(case, tol, precision)
    fault = _wrong_sum(case, columns, tols)
    if not _is_right_transposed(case, columns, tols):
        return fault
    if not (fault := fault or _wrong_entry(case, columns, tols)):
        return None  # the right matrix is symmetric
    if has_no_symmetry(case):
        return f"{fault}. {TRANSPOSED}"
    return f"{fault}. On this graph, P equals the right matrix transposed"


def failure_of(case: Case, P: Any, tol: float, precision: str) -> Report | None:
    """The failure, unless P is stochastic and each entry is its link's share."""
    columns = _columns(case, P)
    if isinstance(columns, str):
        return Report(False, 1, None, columns, case)
    tols = _tolerances(case, tol, precision)
    fault = _wrong_sum(case, columns, tols) or _wrong_entry(case, columns, tols)
    if fault is None:
        return None
    is_transposed = _is_right_transposed(case, columns, tols) and has_no_symmetry(case)
    return Report(False, 1, None, fault, case, cause=TRANSPOSED if is_transposed else None)


def _tolerances(case: Case, tol: float, precision: str) -> list[float]:
    """One for each column. In single precision, each link of a page rounds its degree once."""
    if precision == "double":
        return [tol] * case.n
    links_out = Counter(source for source, _, _ in case.links)
    return [tol + UNIT * (links_out[j] + FEW_MORE) for j in range(case.n)]


def _columns(case: Case, P: Any) -> Columns | str:
    """The entries that are not zero, or what keeps P from being a matrix for this case."""
    try:
        n, triples = (len(P), P.entries()) if isinstance(P, Matrix) else size_and_entries(P)
    except InputError:
        return f"P is {quote(P)}, which is not a square matrix with entries that we can read"
    if n != case.n:
        return f"P has {counted(n, 'row')} for {counted(case.n, 'page')}"
    columns: Columns = [{} for _ in range(n)]
    for i, j, value in triples:
        a = value if type(value) is float else as_number(value)
        if a is None or not 0 <= a < math.inf:
            return (
                f"column {j}, of page {j}, has {quote(value)} in row {i}; "
                "each entry must be a probability, from 0 to 1"
            )
        if a:
            columns[j][i] = columns[j].get(i, 0) + a  # SciPy may store a place twice
    return columns


def _is_right_transposed(case: Case, columns: Columns, tols: list[float]) -> bool:
    turned: Columns = [{} for _ in columns]
    for j, column in enumerate(columns):
        for i, a in column.items():
            turned[i][j] = a
    return not (_wrong_sum(case, turned, tols) or _wrong_entry(case, turned, tols))


def _wrong_sum(case: Case, columns: Columns, tols: list[float]) -> str | None:
    degrees = Counter(source for source, _, weight in case.links if weight)
    for j, (column, tol) in enumerate(zip(columns, tols)):
        whole = total(list(column.values()))
        if abs(whole - 1) > tol and (degrees[j] or whole > tol):
            page = f"has {counted(degrees[j], 'link')} out" if degrees[j] else "dangles"
            right = "1" if degrees[j] else "0 or 1"
            return f"column {j} sums to {float(whole):.10g}, not to {right}; page {j} {page}"
    return None


def _wrong_entry(case: Case, columns: Columns, tols: list[float]) -> str | None:
    """The column of a dangling page may be zero, or else it is w, or what the rule says."""
    number = kind_of(a for column in columns for a in column.values())
    right_columns: Columns = [{} for _ in columns]
    for i, j, P_ij in link_shares(case, number):
        right_columns[j][i] = right_columns[j].get(i, 0) + P_ij
    w = as_distribution(case.dangling, number)
    for j, (column, right, tol) in enumerate(zip(columns, right_columns, tols)):
        if column and not right:
            if case.rule:
                w = received(case.rule, put([0] * case.n, [j], [1]), [1] * case.n, number(1))
            right = dict(enumerate(w))
        for i in sorted(column.keys() | right.keys()):
            got, share = column.get(i, 0), right.get(i, 0)
            if abs(got - share) > tol:
                gives = f"page {j} gives {float(share):.8g} to page {i}"
                return f"column {j} has {float(got):.8g} in row {i}, but {gives}"
    return None
