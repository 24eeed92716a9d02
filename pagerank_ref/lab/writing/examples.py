"""Trying a student's function on a docstring's example, and listing an exercise's helpers."""

import ast
import inspect
import io
import sys
from contextlib import redirect_stdout
from copy import deepcopy
from functools import partial
from typing import Any, NamedTuple

from ...catalogue.entry import Arguments, Listing
from ...oracle.listings.calling import NotWritten, call
from ...oracle.listings.comparison import Comparison
from ...oracle.listings.results import difference, plain
from ...oracle.listings.verdict import rounded
from ...oracle.running.answers import NoAnswer
from ...oracle.running.drafts import with_copied_data
from ..showing.values import as_text
from .student import StudentCode

_IS_ALLOWED = "The notes leave a choice here, so the difference does not count against you."


class Trial(NamedTuple):
    """One call: what is wrong, if anything is, and the lines that show the call and its results."""

    fault: str
    lines: list[str]
    is_excused: bool = False  # whether the fault is one that Check would not count


def calls_in_example(listing: Listing) -> list[Arguments]:
    """The arguments of each call in the docstring's example. No two of them share a list."""
    calls = []

    def noting(*arguments: Any, **keywords: Any) -> Any:
        given = inspect.signature(listing).bind(*arguments, **keywords).arguments
        calls.append({name: deepcopy(value) for name, value in given.items()})
        return listing(*arguments, **keywords)

    names = with_copied_data(sys.modules[listing.__module__]) | {listing.__name__: noting}
    for part in (inspect.getdoc(listing) or "").split("\n>>> ")[1:]:
        first, *others = part.split("\n")
        statement = [first, *(line[4:] for line in others if line.startswith("... "))]
        with redirect_stdout(io.StringIO()):
            exec("\n".join(statement), names)
    return calls


def trials(listing: Listing, code: StudentCode) -> list[Trial]:
    """Try each call of the example. Skip a call with an optional argument that the draft lacks."""
    comparison = Comparison(listing, code.run)
    calls = [given for given in calls_in_example(listing) if comparison.lacks.isdisjoint(given)]
    return [_trial(comparison, code, arguments) for arguments in calls]


def _trial(comparison: Comparison, code: StudentCode, arguments: Arguments) -> Trial:
    """Compare the student's result with ours. We accept any difference that Check accepts."""
    listing = comparison.listing
    right = listing(**deepcopy(arguments))

    def shown(yours: str) -> list[str]:
        given = ", ".join(f"{name}={as_text(value)}" for name, value in arguments.items())
        results = [f"yours: {yours}", f"ours:  {rounded(plain(right))}"]
        return [f"{listing.__name__}({given})", *code.printed.getvalue().splitlines(), *results]

    try:
        got = code.run(partial(call, quiet=False), listing, arguments)
    except NotWritten:
        raise
    except NoAnswer as error:
        is_excused = "ZeroDivisionError" in str(error) and not comparison.can_judge(arguments)
        return Trial(str(error), shown("no result"), is_excused)
    lines = shown(rounded(got))
    if got is None:
        return Trial("your function returns nothing; end it with `return`", lines)
    fault = difference(listing, arguments, right, got) or ""
    if fault and comparison.fault(_with_cap(comparison, arguments)) is None:
        return Trial("", [*lines, _IS_ALLOWED])
    return Trial(fault, lines)


def _with_cap(comparison: Comparison, arguments: Arguments) -> Arguments:
    """A loop is compared step by step up to its cap, which an example may leave out."""
    if not comparison.cap:
        return arguments
    usual = inspect.signature(comparison.listing).parameters[comparison.cap].default
    return {comparison.cap: usual} | arguments


def helpers_in(exercise: str) -> list[tuple[str, str]]:
    """The signature and the first line of each of our functions that the exercise imports."""
    names: dict[str, Any] = {}
    exec(exercise, names)
    helpers = []
    for node in ast.parse(exercise).body:
        if isinstance(node, ast.ImportFrom) and str(node.module).startswith("pagerank_ref"):
            for helper in (names[alias.name] for alias in node.names):
                if inspect.isfunction(helper) or _is_ours_to_make(helper):
                    first_line = (inspect.getdoc(helper) or "").partition("\n")[0]
                    helpers.append((_signature(helper), first_line))
    return helpers


def _is_ours_to_make(helper: object) -> bool:
    """Whether it is a class such as DOK, and not a type that only the annotations need."""
    if not isinstance(helper, type) or not helper.__module__.startswith("pagerank_ref"):
        return False
    return not inspect.isabstract(helper) and not getattr(helper, "_is_protocol", False)


def _signature(helper: Any) -> str:
    parameters = inspect.signature(helper).parameters.values()
    plain = (parameter.replace(annotation=parameter.empty) for parameter in parameters)
    return f"{helper.__name__}({', '.join(map(str, plain))})"
