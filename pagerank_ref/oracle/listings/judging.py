"""Judging a function against a listing.

We try inputs from small to large. If one fails, we simplify (*shrink*) it. Then we look for a known
mistake (a *slip*) that gives the same answers.
"""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from random import Random
from typing import Any

from ...catalogue.dice import Dice
from ...catalogue.entry import Arguments, Listing
from ...catalogue.table import RANDOM, find, name_of
from ...errors import InputError, require_count
from ..assertions import CheckFailed
from ..running.answers import NoAnswer
from .calling import NOT_WRITTEN, NotWritten, printed_by
from .choices import is_open
from .comparison import Comparison, Fault, Run
from .drawing import BYTES, SIZES, drawn
from .editing import applies, edited
from .results import plain
from .slips import SLIPS
from .verdict import ListingReport, as_code

EXAMPLES = 100
TIMEOUT = 5  # One call may take this many seconds. The inputs have at most seven pages.
WITNESSES = 10  # Before we name a slip, we test it on up to about this many more wrong answers.

Recipe = tuple[int, bytes]  # the size of an input, and the bytes that make its choices


def check_listing(
    listing: Listing | str, function: Callable[..., Any], *, seed: int = 0, examples: int = EXAMPLES
) -> ListingReport:
    """Test a function that has the listing's signature. Raises `CheckFailed` if it is wrong."""
    __tracebackhide__ = True  # pytest then points at the caller's line
    if not callable(function):
        raise InputError("check_listing takes a listing, and then your function")
    report = judge(find(listing), lambda job, *more: job(function, *more), seed, examples)
    if not report.passed:
        raise CheckFailed(report)
    return report


def judge(listing: Listing, run: Run, seed: int, examples: int) -> ListingReport:
    """Look for the smallest input on which the function differs from the listing."""
    require_count("--examples", examples, least=1)
    name = name_of(listing)
    if listing in RANDOM:
        raise InputError(f"{name} is random, so it has no one right answer; check another listing")
    try:
        comparison = Comparison(listing, run)
    except NoAnswer as error:
        unloaded = Fault({}, str(error), is_written=not isinstance(error, NotWritten))
        return _failed(ListingReport(name, "wrong"), unloaded)
    inputs, count = _inputs(comparison, _recipes(examples, seed)), 0
    for count, (recipe, arguments) in enumerate(inputs, start=1):
        if fault := comparison.fault(arguments):
            fault = _shrunk(comparison, recipe, fault)
            cause = _slip(comparison, fault, (arguments for _, arguments in inputs))
            code = as_code(listing, fault.arguments)
            report = ListingReport(name, "wrong", count, cause=cause, input=code)
            return _failed(report._replace(printed=_printed(comparison, fault)), fault)
    if not count:
        raise InputError("none of the inputs had one right answer; raise --examples")
    return ListingReport(name, "right", count)


def _failed(report: ListingReport, fault: Fault) -> ListingReport:
    if not fault.is_written:
        return ListingReport(report.listing, NOT_WRITTEN, complaint=fault.complaint or None)
    return report._replace(
        complaint=fault.complaint, step=fault.step, expected=plain(fault.right), got=fault.got
    )


def _printed(comparison: Comparison, fault: Fault) -> str | None:
    printed: str | None = None
    if not fault.final:
        with suppress(NoAnswer):
            printed = comparison.run(printed_by, comparison.listing, fault.arguments)
    return printed


def _recipes(count: int, seed: int) -> list[Recipe]:
    """An equal number of each size, from small to large."""
    random = Random(seed)
    return [(SIZES[k * len(SIZES) // count], random.randbytes(BYTES)) for k in range(count)]


def _inputs(
    comparison: Comparison, recipes: Iterable[Recipe]
) -> Iterator[tuple[Recipe, Arguments]]:
    for n, data in recipes:
        if comparison.can_judge(arguments := drawn(comparison.listing, n, Dice(data))):
            yield (n, data), arguments


def _shrunk(comparison: Comparison, recipe: Recipe, fault: Fault) -> Fault:
    """Make each choice in turn the simplest one, and keep that if the function still fails."""
    n, data = recipe
    drawn(comparison.listing, n, dice := Dice(data))
    for place in range(dice.used):
        if fault.final:
            break
        simpler = data[:place] + b"\0" + data[place + 1 :]
        for _, arguments in _inputs(comparison, [(n, simpler)]):
            if other := comparison.fault(arguments):
                data, fault = simpler, other
    return fault


def _slip(comparison: Comparison, smallest: Fault, more: Iterable[Arguments]) -> str | None:
    """The known slip that gives the function's own answers, on this input and on larger ones."""
    if smallest.right is None:
        return None
    answers = [(smallest.arguments, smallest.got)]
    passed = []
    for arguments in more:
        if len(answers) > WITNESSES:
            break
        if not (fault := comparison.fault(arguments)):
            passed.append(arguments)
            continue
        if fault.right is None:
            break
        answers.append((fault.arguments, fault.got))
        if fault.step:  # two slips may agree up to the first wrong step, and differ after it
            longer = fault.arguments | {comparison.cap: fault.step + 1}
            with suppress(NoAnswer):
                answers.append((longer, comparison.result(longer)))
    if not comparison.has_random_start:  # the slip must also match the function's right answers
        with suppress(NoAnswer):
            answers += [(each, comparison.result(each)) for each in passed[:WITNESSES]]
    for edit in (edit for edit in SLIPS if applies(edit, comparison.listing)):
        slipped = edited(comparison.listing, edit)
        with suppress(ArithmeticError, LookupError, ValueError, NoAnswer):  # a slip may crash
            judged = [answer for answer in answers if not is_open(slipped, answer[0])]
            if 2 * len(judged) > len(answers) and all(
                comparison.is_like(slipped, *answer) for answer in judged
            ):
                return edit.description
    return None
