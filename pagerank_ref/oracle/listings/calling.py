"""Calling someone's version of a listing. These functions may run in the worker's process."""

import dis
import inspect
import traceback
from contextlib import nullcontext, suppress
from copy import deepcopy
from types import FrameType
from typing import Any

from ...catalogue.entry import Arguments, Listing
from ...catalogue.table import name_of
from ...tracing import watching
from ...users_code import raised
from ..running.answers import NoAnswer
from ..running.capturing import captured
from .results import plain

NOT_WRITTEN = "not written"


class NotWritten(NoAnswer):
    """The student has not written this function. The message, if there is one, says how we know."""


def call(loaded: Any, listing: Listing, arguments: Arguments, quiet: bool = True) -> Any:
    """The plain result of the function, or of the function of this name in a module.

    The listing's required arguments are given in order, so the function may name them otherwise.
    We set `quiet` when we mark. Then we discard what the function prints, and a function in a
    module must not simply return the result of our own listing.
    """
    function = function_in(loaded, listing)
    required, arguments = _split(listing, arguments)
    try:
        inspect.signature(function).bind(*required, **arguments)
    except TypeError as error:
        names = ", ".join(inspect.signature(listing).parameters)
        raise NoAnswer(f"it must take the arguments ({names}): {error}") from None
    except ValueError:
        pass  # compiled code does not tell its signature
    try:
        with captured() if quiet else nullcontext():
            if quiet and inspect.ismodule(loaded):
                return _own_result(function, listing, required, arguments)
            return plain(function(*required, **arguments))
    except NotWritten:
        raise
    except NotImplementedError as error:
        name = traceback.extract_tb(error.__traceback__)[-1].name
        own = name == getattr(function, "__name__", name)
        raise NotWritten("" if own else f"it calls {name}, which is not written") from None
    except (Exception, SystemExit) as error:
        raise NoAnswer(raised(error)) from None


def printed_by(loaded: Any, listing: Listing, arguments: Arguments) -> str | None:
    """The end of what the function prints on this input."""
    required, optional = _split(listing, arguments)
    with captured() as printed, suppress(Exception, SystemExit):
        function_in(loaded, listing)(*required, **optional)
    return printed()


def _split(listing: Listing, arguments: Arguments) -> tuple[list[Any], Arguments]:
    """Copies of the required arguments in their order, and of the others."""
    optional, ours = deepcopy(arguments), inspect.signature(listing).parameters
    required = [optional.pop(name) for name in ours if ours[name].default is ours[name].empty]
    return required, optional


def takes(loaded: Any, listing: Listing, name: str) -> bool:
    """Whether the function has an argument of this name."""
    try:
        return name in inspect.signature(function_in(loaded, listing)).parameters
    except ValueError:
        return False


def function_in(loaded: Any, listing: Listing) -> Any:
    """The student's version of the listing. Raises `NotWritten` if it is not written."""
    if not inspect.ismodule(loaded):
        return loaded
    function = getattr(loaded, listing.__name__, None)
    if function is listing:
        raise NotWritten("it is imported from pagerank_ref")
    if function is None:
        raise NotWritten(f"there is no function named {listing.__name__}")
    if not callable(function) or _is_empty(function):
        raise NotWritten("")
    return function


def _own_result(function: Any, listing: Listing, required: list[Any], optional: Arguments) -> Any:
    """What the function returns, unless it only has our listing do the work."""
    results = []

    def on_return(event: str, frame: FrameType, line: int, value: Any) -> None:
        if event == "return" and frame.f_code is listing.__code__:  # `==` would match a copy too
            results.append(plain(value))

    with watching([listing], on_return):
        result = plain(function(*required, **optional))
    if result in results:
        raise NotWritten(f"it calls our {name_of(listing)}, and only returns the same result")
    return result


def _is_empty(function: Any) -> bool:
    """Whether the body is only a docstring, `pass` or `...`, which all compile to the same."""
    if not inspect.isfunction(function):
        return False
    ours = [(step.opname, step.argval) for step in dis.get_instructions(lambda: None)]
    theirs = [(step.opname, step.argval) for step in dis.get_instructions(function)]
    return [step for step in theirs if step[0] != "NOP"] == ours
