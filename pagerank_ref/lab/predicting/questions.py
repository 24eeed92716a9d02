"""Finding the values of a line that the student is asked to predict.

We run the line again on `Term`s, which are numbers that remember how they were computed.
Then we ask for each new value.
We never ask for a zero, a copy, a counter or a value that has not changed.
"""

import ast
from collections.abc import Iterator, Mapping
from contextlib import suppress
from itertools import islice
from numbers import Number
from typing import Any

from ...linalg import Matrix
from ...notes.bassi import Google
from ..running.code import code_of
from ..running.menu import TRACED
from ..running.runs import Run, Variables
from .terms import Term, as_text

LOOK_AHEAD = 300  # We search this many lines for a question. If there is none, we go to the result.
TINY = 1e-13  # a smaller value or change is only rounding

Path = tuple[Any, ...]  # a variable's name, and the indices of an entry in it

_GLOBALS = {function.__code__: function.__globals__ for function in TRACED}


def workings(run: Run, place: int, before: Variables) -> dict[Path, str]:
    """The values to ask for at this moment, each with its working."""
    moment = run.moments[place]
    statement = code_of(moment.function).statements.get(moment.line)
    if moment.event == "call" or statement is None or _has_loop(run, moment.previous, place):
        return {}
    old = dict(_numbers((), before))
    found = {}
    after = _run_again(statement, _GLOBALS[moment.function], before)
    for path, term in _numbers((), after):
        if not isinstance(term, Term) or not term.parts:
            continue
        is_in_a_pair = len(path) == 2 and type(after[path[0]]) is tuple  # as in `return x, k - 1`
        is_counter = isinstance(term.value, int) and (len(path) == 1 or is_in_a_pair)
        is_unchanged = path in old and abs(old[path] - term.value) < TINY
        if not (is_counter or is_unchanged or abs(term.value) < TINY or _is_copy(term)):
            found[path] = f"{term.working()} = {as_text(term.value)}"
    return found


def _is_copy(term: Term) -> bool:
    """Whether the term only repeats an input, as in 1 · a + 0, or in a / (a + b) with a + b = 1."""
    if term.sign == "/" and abs(term.parts[1].value - 1) < TINY:
        return not term.parts[0].parts or _is_copy(term.parts[0])
    inputs = list(term.inputs())
    return term.value in inputs and sum(a not in (0, 1) for a in inputs) <= 1


def _run_again(statement: ast.stmt, names: dict[str, Any], before: Variables) -> Variables:
    """Run the statement on `Term`s, and return the variables after it.

    A few functions need a real int. So after an error, we try again and leave the ints as they are.
    """
    source = ast.unparse(statement)
    if isinstance(statement, ast.Return):
        source = "result =" + source.removeprefix("return")
    for whole_too in (True, False):
        with suppress(TypeError, ValueError, ArithmeticError, LookupError, AttributeError):
            after = names | {name: _as_terms(a, whole_too) for name, a in before.items()}
            exec(source, after)  # a line of our own listing, never a user's text
            return {name: a for name, a in after.items() if name in before or name not in names}
    return {}


def _as_terms(value: Any, whole_too: bool) -> Any:
    if isinstance(value, Google):
        return Google(*_as_terms(list(value), whole_too))
    if isinstance(value, Matrix):
        return type(value)(value.shape, ((i, j, Term(a)) for i, j, a in value.entries()))
    if isinstance(value, dict):
        return {key: _as_terms(a, whole_too) for key, a in value.items()}
    if isinstance(value, list):
        return [_as_terms(a, whole_too) for a in value]
    if isinstance(value, bool) or (isinstance(value, int) and not whole_too):
        return value
    return Term(value) if isinstance(value, Number) else value


def _numbers(path: Path, value: Any) -> Iterator[tuple[Path, Any]]:
    """Each number in the value, with its path."""
    if isinstance(value, Matrix):
        value = value.to_lists()
    if isinstance(value, list) or type(value) is tuple:
        value = dict(enumerate(value))
    if isinstance(value, Term | Number):
        yield path, value
    elif isinstance(value, Mapping):
        for key, entry in value.items():
            if key != "__builtins__":
                yield from _numbers((*path, key), entry)


def _has_loop(run: Run, after: int, before: int) -> bool:
    """Whether a function with a loop runs between these moments. Then we ask about its lines."""
    return any(code_of(moment.function).loops for moment in run.moments[after + 1 : before])


def places_to_ask(run: Run, place: int) -> list[int]:
    """The next moments at which a question could be asked."""
    return list(islice(_following(run, place), LOOK_AHEAD))


def _following(run: Run, place: int) -> Iterator[int]:
    while place < len(run.moments) - 1:
        over = run.moved(place, "line")
        if _has_loop(run, place, over):
            place += 1
            continue
        if run.moments[over].previous == place:  # if not, we have just come out of this line
            yield over
        place = over
