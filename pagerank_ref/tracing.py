"""Watching a function's own variables while it runs, as a debugger does.

The lab and `explain` show what a listing really computed, and the oracle looks at the calls that
it makes. The listing needs no extra lines for this.
"""

import sys
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from types import CodeType, FrameType
from typing import Any

# A watcher is told what happened ("call", "line" or "return"), in which frame, and on which line.
# For "return" it is also given the value. A "line" is reported once it has run to its end.
Watcher = Callable[[str, FrameType, int, Any], None]


@contextmanager
def watching(
    functions: Collection[Callable[..., Any] | CodeType], watcher: Watcher
) -> Iterator[None]:
    """Inside the `with` block, tell the watcher of each line that these functions run."""
    codes = {f if isinstance(f, CodeType) else f.__code__ for f in functions}

    def on_call(frame: FrameType, event: str, _: Any) -> Any:
        if frame.f_code not in codes:
            return None
        watcher("call", frame, frame.f_code.co_firstlineno, None)
        running = 0  # Python reports a line when it starts, so we report the one before it

        def on_line(frame: FrameType, event: str, value: Any) -> Any:
            nonlocal running
            if event == "line" and frame.f_lineno != running:
                if running:
                    watcher("line", frame, running, None)
                running = frame.f_lineno
            elif event == "return":
                watcher("return", frame, running, value)
            return on_line

        return on_line

    outer = sys.gettrace()
    sys.settrace(on_call)
    try:
        yield
    finally:
        sys.settrace(outer)


def variables(function: Callable[..., Any], *arguments: Any, **keywords: Any) -> dict[str, Any]:
    """Run the function. Give its variables as they are at the end, with its result as "return".

    >>> def double(a):
    ...     b = a + a
    ...     return b
    >>> variables(double, 4)
    {'a': 4, 'b': 8, 'return': 8}
    """
    found: dict[str, Any] = {}

    def keep(event: str, frame: FrameType, line: int, value: Any) -> None:
        if event == "return":
            found.update({**frame.f_locals, "return": value})

    with watching([function], keep):
        function(*arguments, **keywords)
    return found
