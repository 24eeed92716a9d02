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

_IS_OPEN = "The notes leave this case open, so the difference does not count against you."


class Trial(NamedTuple):
    """One call: what is wrong, if anything is, and the lines that show the call and its results."""

    fault: str
    lines: list[str]


def calls_in_example(listing: Listing) -> list[Arguments]:
    """The arguments of each call in the docstring's example. They are copies."""
    calls = []

    def noting(*arguments: Any, **keywords: Any) -> Any:
        calls.append(deepcopy(inspect.signature(listing).bind(*arguments, **keywords).arguments))
        return listing(*arguments, **keywords)

    names = with_copied_data(sys.modules[listing.__module__]) | {listing.__name__: noting}
    for part in (inspect.getdoc(listing) or "").split("\n>>> ")[1:]:
        first, *others = part.split("\n")
        statement = [first, *(line[4:] for line in others if line.startswith("... "))]
        with redirect_stdout(io.StringIO()):
            exec("\n".join(statement), names)
    return calls


def trials(listing: Listing, code: StudentCode) -> list[Trial]:
    """A trial for each call of the example, unless it has an argument that may be left out."""
    comparison = Comparison(listing, code.run)
    calls = [given for given in calls_in_example(listing) if comparison.lacks.isdisjoint(given)]
    return [_trial(comparison, code, arguments) for arguments in calls]


def _trial(comparison: Comparison, code: StudentCode, arguments: Arguments) -> Trial:
    """The results are compared by value, and with each freedom that Check allows."""
    listing = comparison.listing
    right = listing(**deepcopy(arguments))
    try:
        got = code.run(partial(call, quiet=False), listing, arguments)
        fault, yours = difference(listing, arguments, right, got) or "", [f"yours: {rounded(got)}"]
        if got is None:
            fault = "your function returns nothing; end it with `return`"
    except NotWritten:
        raise
    except NoAnswer as error:
        fault, yours = str(error), []
    given = ", ".join(f"{name}={as_text(value)}" for name, value in arguments.items())
    lines = [f"{listing.__name__}({given})", *code.printed.getvalue().splitlines(), *yours]
    lines.append(f"ours:  {rounded(plain(right))}")
    if fault and _is_allowed(comparison, arguments, has_result=bool(yours), fault=fault):
        return Trial("", [*lines, _IS_OPEN])
    return Trial(fault, lines)


def _is_allowed(comparison: Comparison, arguments: Arguments, has_result: bool, fault: str) -> bool:
    if not has_result:
        return "ZeroDivisionError" in fault and not comparison.can_judge(arguments)
    if comparison.cap and comparison.cap not in arguments:
        usual = inspect.signature(comparison.listing).parameters[comparison.cap].default
        arguments = arguments | {comparison.cap: usual}
    return comparison.fault(arguments) is None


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
