"""A time limit on each call of a `Suite`'s functions.

The call runs in a second thread, so that we can stop waiting even while it is in compiled code.
"""

import contextvars
import numbers
import threading
from collections.abc import Callable
from concurrent.futures import Future
from typing import Any

from ...errors import InputError, quote
from ..case import Case
from .answers import NoAnswer, hang

LONGEST = 1e6  # A timeout may be at most this many seconds.
TIME_TO_END = 0.5  # After we tell a call to end, we wait this many seconds for it.


class _TimeIsUp(BaseException):
    """A function's own `except Exception` cannot catch this."""


def timed(function: Callable[..., Any], seconds: Any) -> Callable[..., Any]:
    """The function, which now raises `NoAnswer` if a call takes longer."""
    if not isinstance(seconds, numbers.Real) or not 0 < float(seconds) <= LONGEST:
        remedy = "give a positive number of seconds, up to a million, or None"
        raise InputError(f"timeout cannot be {quote(seconds)}; {remedy}")

    def call(case: Case, *more: Any) -> Any:
        outcome: Future[Any] = Future()

        def run() -> None:
            try:
                outcome.set_result(function(case, *more))
            except BaseException as error:
                outcome.set_exception(error)

        thread = threading.Thread(target=contextvars.copy_context().run, args=[run], daemon=True)
        thread.start()
        thread.join(float(seconds))
        if outcome.done():
            return outcome.result()
        _interrupt(thread)
        failure = hang(case.n, float(seconds))
        if thread.is_alive():
            raise NoAnswer(f"{failure}. We could not end that call, so it still runs", hung=True)
        raise failure

    return call


def _interrupt(thread: threading.Thread) -> None:
    """Raise an exception in the thread. It takes effect at the thread's next line of Python."""
    import ctypes  # the Python of a browser may lack it, and the lab imports the oracle

    identity = ctypes.c_ulong(thread.ident or 0)
    ctypes.pythonapi.PyThreadState_SetAsyncExc(identity, ctypes.py_object(_TimeIsUp))
    thread.join(TIME_TO_END)
