"""A listing with a small change to its code. Slips and allowed choices are both made this way."""

import inspect
from collections.abc import Mapping
from functools import cache
from types import FunctionType
from typing import Any, NamedTuple

from ...inputs.table import Listing


class Edit(NamedTuple):
    """In the code of this listing, `old` becomes `new`."""

    listing: Listing
    old: str
    new: str
    description: str = ""


@cache
def edited(listing: Listing, edit: Edit) -> Listing:
    """The listing with the edit, which may be in another listing that this one calls."""
    code, names = inspect.getsource(edit.listing), dict(edit.listing.__globals__)
    if edit.old not in code:
        raise LookupError(f"{edit.listing.__name__} no longer contains {edit.old}")
    exec(code.replace(edit.old, edit.new), names)  # our own source, never a user's text
    changed: Listing = names[edit.listing.__name__]
    return changed if listing is edit.listing else with_names(listing, {changed.__name__: changed})


def with_names(listing: Listing, changes: Mapping[str, Any]) -> Listing:
    """A copy of the listing that sees other values for some names of its module."""
    names = {**listing.__globals__, **changes}
    return FunctionType(listing.__code__, names, listing.__name__, listing.__defaults__)


def applies(edit: Edit, listing: Listing) -> bool:
    """Whether the edit is in this listing, or in one that it calls by name."""
    called = [listing.__globals__.get(name) for name in listing.__code__.co_names]
    return any(edit.listing is function for function in (listing, *called))
