"""Ending tidily when the system asks us to stop."""

import os
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


@contextmanager
def ending_tidily() -> Iterator[None]:
    """Let TERM and HUP act as Ctrl-C does, so that child processes end and files are removed."""
    numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
    handled = [number for number in numbers if signal.getsignal(number) == signal.SIG_DFL]
    if threading.current_thread() is not threading.main_thread():
        handled = []  # only the main thread can handle a signal
    stopping, usual_hook = False, sys.unraisablehook

    def stop(number: int, frame: object) -> None:
        nonlocal stopping
        if not stopping:  # a second signal must not interrupt the tidying
            stopping = True
            raise KeyboardInterrupt(number)

    def on_lost_exception(lost: Any) -> None:
        """Python drops an exception raised in the garbage collector. So we signal again, later."""
        nonlocal stopping
        if stopping and isinstance(lost.exc_value, KeyboardInterrupt) and lost.exc_value.args:
            threading.Timer(0.05, os.kill, (os.getpid(), *lost.exc_value.args)).start()
            stopping = False
        else:
            usual_hook(lost)

    for number in handled:
        signal.signal(number, stop)
    sys.unraisablehook = on_lost_exception
    try:
        yield
    finally:
        sys.unraisablehook = usual_hook
        for number in handled:
            signal.signal(number, signal.SIG_DFL)
