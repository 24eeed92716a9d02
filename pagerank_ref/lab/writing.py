"""Writing it yourself: an exercise, the verdict on a student's code, and that code line by line.

This runs the code that it is given. So only the exported lab's worker imports it, never the server.
"""

import ast
import inspect
import io
from collections.abc import Iterator
from contextlib import redirect_stdout
from copy import deepcopy
from functools import lru_cache, partial
from time import monotonic
from types import CodeType, FrameType, ModuleType
from typing import Any, NamedTuple

from ..display import printable
from ..errors import InputError, PageRankError
from ..events import record
from ..inputs.table import LISTINGS, RANDOM, Arguments, Listing, name_of
from ..oracle.listings.calling import call
from ..oracle.listings.exercises import exercise
from ..oracle.listings.judging import EXAMPLES, TIMEOUT, judge
from ..oracle.running.answers import NoAnswer, hang
from ..oracle.running.function import raised
from ..tracing import watching
from .menu import MENU
from .runs import Variables, copied
from .values import Sheet

FILE = "mine.py"
MOST_LINES = 1000  # that are kept for stepping through


def respond(request: dict[str, Any]) -> dict[str, Any]:
    """The answer to a request for the "exercise", for a "check", or for one "step"."""
    try:
        listing = MENU.get(request["method"])
        if listing not in LISTINGS.values() or listing in RANDOM or listing is None:
            raise InputError("this listing has no exercise; choose another, such as Power method")
        if request["action"] == "exercise":
            return {"name": name_of(listing), "code": exercise(listing)}
        if request["action"] == "check":
            return _verdict(listing, request["code"])
        return _scene(listing, request["code"], request["input"], request["scene"])
    except (PageRankError, NoAnswer) as error:
        return {"error": printable(error)}


class _Stop(BaseException):
    """Ends the student's code. It is no `Exception`, so that code is unlikely to catch it."""


class _Code:
    """The student's file. Each turn of a loop in it looks at the clock, so that it cannot hang."""

    def __init__(self, text: str) -> None:
        try:
            tree = ast.parse(text, FILE)
            for node in ast.walk(tree):
                if isinstance(node, ast.For | ast.While):
                    tick = ast.Expr(ast.Call(ast.Name("__tick__", ast.Load()), [], []))
                    node.body.insert(0, ast.copy_location(tick, node.body[0]))
            self.compiled = compile(ast.fix_missing_locations(tree), FILE, "exec")
        except (SyntaxError, ValueError) as error:
            raise InputError(f"{type(error).__name__}: {error}; correct that line") from None
        self.module, self.printed = ModuleType("mine"), io.StringIO()
        vars(self.module)["__tick__"] = self._tick
        self.run(self._load)

    def _load(self, module: ModuleType) -> None:
        try:
            exec(self.compiled, vars(module))
        except (Exception, SystemExit) as error:
            raise NoAnswer(f"on import, {raised(error)}; correct that") from None

    def run(self, job: Any, *more: Any) -> Any:
        """Do `job(the module, *more)`, as the worker of `check --listing` does."""
        record("alive")
        self.deadline, self.printed = monotonic() + TIMEOUT, io.StringIO()
        try:
            with redirect_stdout(self.printed):
                return job(self.module, *more)
        except _Stop:
            raise hang(0, TIMEOUT) from None

    def _tick(self) -> None:
        if monotonic() > self.deadline:
            raise _Stop


def _verdict(listing: Listing, text: str) -> dict[str, Any]:
    report = judge(listing, _Code(text).run, 0, EXAMPLES)
    words = "\n".join(map(printable, str(report).split("\n")))
    return {"status": report.status, "verdict": words, "input": report.input}


class _Line(NamedTuple):
    """A line that has just run, with the variables before and after it."""

    title: str
    number: int
    before: Variables
    after: Variables
    printed: str


@lru_cache(maxsize=1)
def _traced(listing: Listing, text: str, failing: str) -> tuple[list[_Line], Any]:
    """The lines that the student's code runs on this input, and the expected result."""
    code, lines, calls = _Code(text), list[_Line](), list[Variables]()
    arguments = _arguments(listing, failing)

    def note(event: str, frame: FrameType, line: int, value: Any) -> None:
        name, now = frame.f_code.co_name, {k: copied(a) for k, a in frame.f_locals.items()}
        before = now if event == "call" else calls.pop()
        if event != "return":
            calls.append(now)
        elif value is not None:
            now = now | {"result": copied(value)}
        titles = {"call": f"{name} is called with these arguments", "return": f"{name} returns"}
        title = titles.get(event, "The marked line has run")
        lines.append(_Line(title, line, before, now, code.printed.getvalue()[-400:]))
        if len(lines) == MOST_LINES:
            raise _Stop

    try:
        with watching(list(_functions(code.compiled)), note):
            code.run(partial(call, quiet=False), listing, arguments)
    except NoAnswer as error:
        if not lines:
            raise
        end = f"Stopped here, as it had not ended after {len(lines):,} lines" if error.hung else ""
        lines[-1] = lines[-1]._replace(title=end or f"It fails: {error}")
    if not lines:
        raise InputError(f"there is no 'def {listing.__name__}' to step through; write one")
    return lines, listing(**deepcopy(arguments))


def _arguments(listing: Listing, failing: str) -> Arguments:
    """The arguments in a report's smallest failing input, which is Python that we wrote."""
    names: dict[str, Any] = {}
    exec(failing.rpartition("\n")[0], names)
    return {name: names[name] for name in inspect.signature(listing).parameters if name in names}


def _functions(code: CodeType) -> Iterator[CodeType]:
    """Those that the student named. A comprehension, a lambda or a type is part of its line."""
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield from [] if inner.co_name.startswith(("<", "__annotate__")) else [inner]
            yield from _functions(inner)


def _scene(listing: Listing, text: str, failing: str, place: int) -> dict[str, Any]:
    lines, right = _traced(listing, text, failing)
    place = place if 0 <= place < len(lines) else len(lines) - 1
    line, source = lines[place], text.split("\n")
    sheet, expected = Sheet((), by_page=False), Sheet((), by_page=False)
    for name, value in line.after.items():  # a student's variables are few, so we show them all
        sheet.add_variable(name, value, line.before, read=True, written=False)
    if line.printed:
        sheet.texts.append(f"printed: {line.printed}")
    for k, part in enumerate(right if isinstance(right, tuple) else [right]):
        expected.add(f"result[{k}]" if isinstance(right, tuple) else "result", part, part)
    first = next((k for k, row in enumerate(source[: line.number]) if row.startswith("def ")), 0)
    return {
        "title": printable(line.title),
        "scene": place,
        "scenes": len(lines),
        "numbers": sheet.html(),
        "expected": expected.html(),
        "listings": [{"file": FILE, "lines": source[first:], "current": line.number - 1 - first}],
    }
