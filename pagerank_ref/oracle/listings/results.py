"""Whether a function's result is the same mathematics as a listing's."""

import cmath
import numbers
from collections.abc import Iterable, Mapping, Set
from typing import Any

from ...catalogue.entry import CLOSE, Arguments, Listing
from ...catalogue.table import ENTRIES
from ...errors import quote
from ...linalg import Matrix

DEEPEST = 8  # We follow nested lists only this deep, because a list may contain itself.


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
        if in_our_form := ENTRIES[listing].in_our_form:
            got = in_our_form(got, plain(right), arguments)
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
