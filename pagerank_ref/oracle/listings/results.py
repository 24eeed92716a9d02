"""Whether a function's result is the same mathematics as a listing's."""

import cmath
import numbers
from collections.abc import Callable, Iterable, Mapping, Set
from typing import Any

from ... import linalg
from ...catalogue.entry import Arguments, Listing
from ...errors import quote
from ...linalg import Matrix
from ...linalg.vectors import dot, scale, take
from ...notes import arcuschin, bassi, meini

DEEPEST = 8  # We follow nested lists only this deep, because a list may contain itself.
CLOSE = 1e-8  # Numbers count as equal if their absolute or relative difference is at most this.


def plain(value: Any, levels: int = DEEPEST) -> Any:
    """The value in lists, dicts and floats alone, whether it came from NumPy, SciPy or us."""
    if levels == 0:
        return "..."
    for method in ("to_lists", "toarray", "tolist"):
        if hasattr(value, method):
            return plain(getattr(value, method)(), levels - 1)
    if isinstance(value, Mapping):
        return {key: plain(entry, levels - 1) for key, entry in value.items()}
    if isinstance(value, int | str | None):
        return value
    if isinstance(value, numbers.Complex):
        return complex(value) if value.imag else float(value.real)
    if isinstance(value, Set):
        value = sorted(value)
    if isinstance(value, Iterable):
        return [plain(entry, levels - 1) for entry in value]
    return repr(value)


def difference(listing: Listing, arguments: Arguments, right: Any, got: Any) -> str | None:
    """Where `got`, which is plain, first differs from the listing's result. None if nowhere."""
    try:
        if isinstance(right, Matrix) and isinstance(got, dict):  # a dict of dicts, as in DOK
            rows, columns = map(range, right.shape)
            got = [[got.get(i, {}).get(j, 0) for j in columns] for i in rows]
        if listing in _AS_WE_WRITE_IT:
            got = _AS_WE_WRITE_IT[listing](got, plain(right), arguments)
    except (TypeError, ValueError, LookupError, ArithmeticError, AttributeError):
        pass  # it has the wrong form, which the comparison will show
    return _first_difference(plain(right), got, "result")


def _first_difference(right: Any, got: Any, place: str) -> str | None:
    parts: Iterable[Any]
    if isinstance(right, list) and isinstance(got, list):
        if len(got) != len(right):
            return f"{place} has length {len(got)}, not {len(right)}"
        parts = range(len(right))
    elif isinstance(right, dict) and isinstance(got, dict):
        if got.keys() != right.keys():
            return f"{place} has the keys {quote(list(got))}, not {quote(list(right))}"
        parts = right
    elif isinstance(right, list | dict):
        return f"{place} is {quote(got)}, not a {type(right).__name__}"
    elif isinstance(got, list) and len(got) == 1:  # an entry of an n × 1 array
        return _first_difference(right, got[0], place)
    elif isinstance(got, numbers.Complex) and _close(right, got):
        return None
    else:
        return f"{place} is {_shown(got)}, not {_shown(right)}"
    found = (_first_difference(right[k], got[k], f"{place}[{k!r}]") for k in parts)
    return next(filter(None, found), None)


def _close(a: Any, b: Any) -> bool:
    return abs(b) < 1e300 and cmath.isclose(a, b, rel_tol=CLOSE, abs_tol=CLOSE)


def _shown(value: Any) -> str:
    return f"{value:.9g}" if isinstance(value, float | complex) else quote(value)


# Each function below rewrites a result into the equivalent form that the listing returns.


def _any_multiple(got: Any, right: Any, _: Arguments) -> Any:
    factor = dot(got, right) / dot(right, right)
    return got if abs(factor) < CLOSE else scale(1 / factor, got)


def _any_sum(got: Any, right: Any, arguments: Arguments) -> Any:
    """Just after an extrapolation or an adaptive phase, x may have any sum.

    In the notes, the next step normalises x.
    """
    x, k = got
    ipp = arguments.get("ipp")
    unscaled = k in arguments.get("when", ()) or (ipp and (k - 1) // ipp % 2)
    return [scale(sum(right[0]) / sum(x), x), k] if unscaled else got


def _any_order_of_eigenvalues(got: Any, right: Any, arguments: Arguments) -> Any:
    """Rounding moves a repeated eigenvalue by far more than it moves the sums Σλ, Σλ² and so on.

    The first n of those sums determine the eigenvalues, so if they agree, the eigenvalues do.
    """
    size = sum(abs(a) for row in arguments["A"] for a in row) / len(right) or 1
    powers = range(1, len(right) + 1)
    gaps = (sum((a / size) ** k - (b / size) ** k for a, b in zip(got, right)) for k in powers)
    if len(got) == len(right) and all(abs(gap) < CLOSE / 100 for gap in gaps):
        return right
    rest = list(got)
    nearest = [rest.pop(min(range(len(rest)), key=lambda k: abs(rest[k] - z))) for z in right]
    return nearest + rest


def _either_sign(got: Any, right: Any, _: Arguments) -> Any:
    """A column of Q may change its sign, together with its row of R."""
    Q, R, *rest = got
    signs = [-1 if row[k] < 0 else 1 for k, row in enumerate(R)]
    if len(Q) != len(R):
        return got
    return [list(map(scale, signs, Q)), list(map(scale, signs, R)), *rest]


def _any_order_of_pages(got: Any, right: Any, _: Arguments) -> Any:
    """The linking pages may stand in any order, and so may the dangling pages."""
    p, k, H11, H12 = got
    first, last = (sorted(range(len(part)), key=part.__getitem__) for part in (p[:k], p[k:]))
    if (len(H11), len(H12)) != (len(first), len(last)):
        return got
    H11, H12 = ([take(H[i], first) for i in rows] for H, rows in ((H11, first), (H12, last)))
    return [sorted(p[:k]) + sorted(p[k:]), k, H11, H12]


def _any_order_of_ties(got: Any, right: Any, _: Arguments) -> Any:
    """Pages with the same score may stand in any order."""
    scores = [score for _, score in got]
    is_best_first = scores == sorted(scores, reverse=True)
    return right if is_best_first and sorted(got) == sorted(right) else got


_AS_WE_WRITE_IT: dict[Listing, Callable[[Any, Any, Arguments], Any]] = {
    arcuschin.ranking: _any_order_of_ties,
    meini.dangling_last: _any_order_of_pages,
    bassi.quadratic: _any_multiple,
    bassi.aitken_power: _any_sum,
    bassi.epsilon_power: _any_sum,
    bassi.quadratic_power: _any_sum,
    bassi.in_phases: _any_sum,
    bassi.select_converged: lambda got, *_: list(map(sorted, got)),
    linalg.gram_schmidt: _either_sign,
    linalg.eigenvalues: _any_order_of_eigenvalues,
}
