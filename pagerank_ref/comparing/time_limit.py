"""Ending a run that takes too long. A second thread watches the clock, and sends Ctrl-C."""

import _thread
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from time import monotonic
from typing import Any

from ..events import listening

LOOK_EVERY = 0.05  # The second thread waits this many seconds between two looks at the clock.


class TimeIsUp(BaseException):
    """A function's own `except Exception` cannot catch this."""


def can_interrupt() -> bool:
    """Python handles signals only in its main thread, and in a browser it has no second one."""
    return threading.current_thread() is threading.main_thread() and sys.platform != "emscripten"


@contextmanager
def time_limit(seconds: float | None, since_last_event: bool = False) -> Iterator[None]:
    """Raise `TimeIsUp` in the block when `seconds` have passed.

    With `since_last_event`, the clock starts again each time that the block records an event.
    """
    if seconds is None or not can_interrupt():
        yield
        return
    finished, is_late = threading.Event(), threading.Event()
    deadline, main = monotonic() + seconds, threading.get_ident()
    is_running = True

    def on_event(*_: Any) -> None:
        nonlocal deadline
        if since_last_event:
            deadline = monotonic() + seconds

    def watch() -> None:
        while not finished.wait(LOOK_EVERY):
            if monotonic() < deadline:
                continue
            is_late.set()
            if hasattr(signal, "pthread_kill"):  # this also wakes a function that sleeps
                signal.pthread_kill(main, signal.SIGINT)
            else:
                _thread.interrupt_main()

    def on_signal(number: int, frame: Any) -> None:
        if is_late.is_set() and is_running:
            raise TimeIsUp
        if not is_late.is_set() and callable(usual):  # the user pressed Ctrl-C
            usual(number, frame)

    watcher = threading.Thread(target=watch, daemon=True)
    usual = signal.signal(signal.SIGINT, on_signal)
    try:
        watcher.start()
        with listening(on_event):
            yield
    finally:
        is_running = False
        finished.set()
        watcher.join()
        signal.signal(signal.SIGINT, usual)
