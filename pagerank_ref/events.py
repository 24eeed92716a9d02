"""Events let an algorithm report its intermediate values to any code that listens.

An algorithm calls `record("pivot", k=k, A=A)` and goes on. The driver listens in order to count
link operations, the command line to show progress, and `explain` to print the very numbers that
the solver computed. The listings in `notes` have no such lines; `tracing` reads their variables.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

Listener = Callable[[str, dict[str, Any]], None]

_listeners: ContextVar[tuple[Listener, ...]] = ContextVar("listeners", default=())


def record(event: str, **quantities: object) -> None:
    """Show some named quantities to the listeners, who must copy whatever they keep."""
    for listener in _listeners.get():
        listener(event, quantities)


@contextmanager
def listening(listener: Listener) -> Iterator[None]:
    """Call `listener(event, quantities)` for each `record` inside the `with` block."""
    token = _listeners.set((*_listeners.get(), listener))
    try:
        yield
    finally:
        _listeners.reset(token)
