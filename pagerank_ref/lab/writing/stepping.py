"""A student's code line by line, with every variable that it has."""

import dis
import inspect
from collections.abc import Iterator
from functools import lru_cache, partial
from types import CodeType, FrameType
from typing import Any, NamedTuple

from ...catalogue.entry import Arguments, Listing
from ...display import printable
from ...oracle.listings.calling import call
from ...oracle.running.answers import NoAnswer
from ...tracing import watching
from ..running.runs import Variables, copied
from ..showing.values import LONGEST_TEXT, Sheet, any_text
from .examples import calls_in_example
from .student import Stop, StudentCode

MOST_LINES = 1000  # For stepping, we stop the student's code after it has run this many lines.
DEEPEST = 4  # If lists are nested more deeply than this, we show them as text and not as a table.

Texts = tuple[tuple[str, str], ...]  # the name of each draft, and its text


class _Line(NamedTuple):
    """A line that has just run, with the variables before and after it."""

    title: str
    file: str
    number: int
    before: Variables
    after: Variables
    printed: str


@lru_cache(maxsize=1)
def _traced(listing: Listing, drafts: Texts, failing: str) -> tuple[list[_Line], Any]:
    """The lines that the code runs on this input, or else on the example; and the right result."""
    code = StudentCode(listing.__name__, dict(drafts))
    arguments = _arguments(listing, failing) if failing else calls_in_example(listing)[0]
    lines: list[_Line] = []
    calls: list[Variables] = []

    def note(event: str, frame: FrameType, line: int, value: Any) -> None:
        now = {name: copied(a) for name, a in frame.f_locals.items()}
        before = now if event == "call" else calls.pop()
        if event != "return":
            calls.append(now)
        elif value is not None:
            now = now | {"result": copied(value)}
        file, printed = frame.f_code.co_filename, code.printed.getvalue()[-LONGEST_TEXT:]
        lines.append(_Line(_in_words(event, frame), file, line, before, now, printed))
        if len(lines) == MOST_LINES:
            raise Stop(f"{file}, line {line}")

    try:
        with watching([f for whole in code.codes.values() for f in _functions(whole)], note):
            code.run(partial(call, quiet=False), listing, arguments)
    except NoAnswer as error:
        if not lines:
            raise
        end = f"Stopped here, as it had not ended after {len(lines):,} lines" if error.hung else ""
        lines[-1] = lines[-1]._replace(title=end or f"It fails: {error}")
    if not lines:
        raise NoAnswer(f"there is no 'def {listing.__name__}' to step through; write one")
    return lines, listing(**arguments)


def _in_words(event: str, frame: FrameType) -> str:
    """Python also reports a "return" when an error ends the function, or when it yields."""
    name = frame.f_code.co_name
    if event == "call":
        return f"{name} is called with these arguments"
    if event == "line":
        return "The marked line has run"
    last = dis.opname[frame.f_code.co_code[frame.f_lasti]]
    if "RETURN" in last:
        return f"{name} returns"
    if frame.f_code.co_flags & inspect.CO_GENERATOR:
        return f"{name} is left at the marked line"
    return f"The marked line raises an error, which ends {name}"


def _arguments(listing: Listing, failing: str) -> Arguments:
    """The arguments in a report's smallest failing input, which is Python that we wrote."""
    names: dict[str, Any] = {}
    exec(failing.rpartition("\n")[0], names)
    return {name: names[name] for name in inspect.signature(listing).parameters if name in names}


def _functions(code: CodeType) -> Iterator[CodeType]:
    """The named functions in the code. We do not step into comprehensions, lambdas or types."""
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from [] if inner.co_name.startswith(("<", "__annotate__")) else [inner]
            yield from _functions(inner)


def scene(listing: Listing, drafts: Texts, failing: str, place: int) -> dict[str, Any]:
    """What the page shows for the line at `place` in the run of the student's code."""
    lines, right = _traced(listing, drafts, failing)
    place = place if 0 <= place < len(lines) else len(lines) - 1
    line = lines[place]
    source = dict(drafts)[line.file.removesuffix(".py")].split("\n")
    sheet, expected = Sheet((), by_page=False), Sheet((), by_page=False)
    for name, value in line.after.items():  # a student's variables are few, so we show them all
        _add_any(sheet, name, value, line.before)
    if line.printed:
        sheet.texts.append(f"printed: {line.printed.rstrip()}")
    if isinstance(right, tuple):
        for k, part in enumerate(right):
            expected.add(f"result[{k}]", part, part)
    else:
        expected.add("result", right, right)
    first = next((k for k, row in enumerate(source[: line.number]) if row.startswith("def ")), 0)
    return {
        "title": printable(line.title),
        "scene": place,
        "scenes": len(lines),
        "numbers": sheet.html(),
        "expected": expected.html(),
        "listings": [
            {"file": line.file, "lines": source[first:], "current": line.number - 1 - first}
        ],
    }


def _add_any(sheet: Sheet, name: str, value: Any, before: Variables) -> None:
    """Add a variable. It may hold anything, so what a sheet cannot draw is shown as text."""
    if _fits_a_sheet(name, value, before):
        sheet.add_variable(name, value, before, read=True, written=False)
    else:
        sheet.texts.append(f"{name} = {any_text(value)[:LONGEST_TEXT]}")


def _fits_a_sheet(name: str, value: Any, before: Variables) -> bool:
    if _is_too_deep(value, DEEPEST) or _is_too_deep(before.get(name), DEEPEST):
        return False
    trial = Sheet((), by_page=False)
    try:
        trial.add_variable(name, value, before, read=True, written=False)
        trial.html()
    except Exception:
        return False
    return True


def _is_too_deep(value: Any, levels: int) -> bool:
    """A list may even hold itself. In a browser, a recursion without end would stop Python."""
    if not isinstance(value, list | tuple | dict):
        return False
    entries = value.values() if isinstance(value, dict) else value
    return levels == 0 or any(_is_too_deep(entry, levels - 1) for entry in entries)
