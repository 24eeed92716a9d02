"""What can be compared: a method of the engine, a listing, or a function of the user's."""

import inspect
import os
import sys
from collections.abc import Callable
from contextlib import redirect_stdout
from typing import Any, NamedTuple

from ..catalogue.entry import Entry
from ..catalogue.table import DOCUMENTS, ENTRIES, LISTINGS, TOLERANCES, find, name_of
from ..errors import InputError, quote
from ..solvers.methods import CHOSEN, METHODS, Direct, options_of
from ..users_code import CannotLoad, load_function, raised

# For each argument of Bassi's and Meini's loops, the options that set it.
_SET_BY = {
    "eps": ("start",),  # the loops that have an eps start from their argument v
    "cap": ("max_iter", "iterations"),
    "itmax": ("max_iter", "iterations"),
    "when": ("extrapolate_at", "extrapolate_every", "extrapolate_first"),
    "printed": ("formula",),
    "clip": ("clip",),
    "ipp": ("phase_iterations",),
}


class Contender(NamedTuple):
    """One method to compare. A method of the engine has a name, but no `function` or `entry`."""

    name: str
    function: Callable[..., Any] | None = None
    entry: Entry | None = None  # if the function is a listing
    problem: str | None = None  # why its file could not be run
    label: str = ""  # in a table

    @property
    def is_engine(self) -> bool:
        """Whether it is `auto` or one of the `METHODS`."""
        return self.function is None and self.problem is None

    @property
    def is_users(self) -> bool:
        """Whether it is a function, but no listing."""
        return self.function is not None and self.entry is None

    @property
    def storage(self) -> str | None:
        """The storage that it works in. `CHOSEN` means the one that --storage names."""
        if self.is_engine and self.name in METHODS:
            return METHODS[self.name].storage
        return self.entry.storage if self.entry else CHOSEN

    def stops_by_tolerance(self) -> bool:
        """False for a direct method, and for a listing with a threshold of its own."""
        if self.entry:
            return bool(inspect.signature(self.entry.listing).parameters.keys() & TOLERANCES)
        return not (self.is_engine and isinstance(METHODS.get(self.name), Direct))

    def options(self) -> set[str]:
        """The keywords of `pagerank` that steer it."""
        if self.function is None:
            names = [self.name] if self.name in METHODS else ["power", "gauss"]  # for `auto`
            return {option for name in names for option in options_of(name)}
        parameters = inspect.signature(self.function).parameters
        used = {option for name in parameters for option in _SET_BY.get(name, ())}
        if "when" not in parameters:  # Only a loop that extrapolates uses these two options.
            used -= {"formula", "clip"}
        return used | {"start"} if self.entry is None else used


def labelled(given: str | Callable[..., Any] | Contender) -> Contender:
    """`contender`, with the label that "Lazy=mine.py:lazy" gives it, or else with its name."""
    label = ""
    if isinstance(given, str):
        label, given = split_label(given)
    chosen = contender(given)
    return chosen._replace(label=label or chosen.label or chosen.name)


def split_label(text: str) -> tuple[str, str]:
    """Split "label=method" in two. We do not split the name of an existing file that contains =."""
    if "=" not in text or os.path.exists(text.rpartition(":")[0]):
        return "", text
    label, _, method = text.rpartition("=")
    return label.strip(), method.strip()


def contender(given: str | Callable[..., Any] | Contender) -> Contender:
    """From a function, or a name such as "power", "bassi.aitken_power" or "mine.py:lazy"."""
    if isinstance(given, Contender):
        return given
    if callable(given) and given not in ENTRIES:
        return Contender(getattr(given, "__name__", "function"), given)
    if callable(given):
        return _listing(given)
    if given in ("auto", *METHODS):
        return Contender(given)
    if isinstance(given, str) and ":" in given:
        return from_a_file(given)
    if isinstance(given, str) and given.partition(".")[0] in DOCUMENTS:
        return _listing(find(given))
    raise InputError(
        f"--method must be one of auto, {', '.join(METHODS)}, not {quote(given)}; or name a "
        "listing such as bassi.power, or your own function, as in mine.py:lazy"
    )


def _listing(listing: Callable[..., Any]) -> Contender:
    if ENTRIES[listing].scores is None:
        ranking = [name for name, other in LISTINGS.items() if ENTRIES[other].scores]
        raise InputError(
            f"{name_of(listing)} does not end in PageRank scores; these do: {', '.join(ranking)}"
        )
    return Contender(name_of(listing), listing, ENTRIES[listing])


def from_a_file(target: str, flag: str = "--method") -> Contender:
    """The function that PATH.py:FUNCTION names, or the `problem` that running the file met."""
    try:
        with redirect_stdout(sys.stderr):  # what the file prints must not get into our results
            return Contender(target, load_function(target))
    except CannotLoad as error:
        raise InputError(f"{flag} {target}: {error}; write PATH.py:FUNCTION") from None
    except SyntaxError as error:
        return Contender(target, problem=f"line {error.lineno} is not Python: {error.msg}")
    except (Exception, SystemExit) as error:
        return Contender(target, problem=raised(error))
