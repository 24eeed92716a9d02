"""The two streams: results go to standard output, and notices to standard error."""

import errno
import io
import os
import sys
from argparse import Namespace
from collections.abc import Iterable
from contextlib import suppress
from typing import TextIO

from ..display import printable
from ..errors import InputError
from ..shell import on_windows
from . import progress


def prepare_streams() -> None:
    """Write UTF-8 to files and pipes. If a terminal lacks a character, write its escape code."""
    if sys.stderr is None:  # it was closed, as by 2>&-
        sys.stderr = io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def say(message: str) -> None:
    """One line on standard error."""
    progress.clear()
    with suppress(OSError):  # if standard error fails, we have no way to report that
        _send(sys.stderr, printable(message) + "\n")


def show(text: str) -> None:
    """Write a result to standard output."""
    if sys.stdout is None:
        raise InputError("standard output is closed; open it, or name a file with -o")
    try:
        _send(sys.stdout, text)
    except OSError as error:
        if _is_closed_pipe(error):
            return  # the program that reads our output has stopped; this is not an error
        cause = f"standard output cannot be written ({error.strerror})"
        raise InputError(f"{cause}; send it to another place") from None


def _is_closed_pipe(error: OSError) -> bool:
    """Windows reports a closed pipe as an invalid argument."""
    return isinstance(error, BrokenPipeError) or (on_windows() and error.errno == errno.EINVAL)


def _send(stream: TextIO, text: str) -> None:
    """Write and flush. After a failure the stream is muted, or Python would try again at exit."""
    try:
        stream.write(text)
        stream.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
        raise


def notify(args: Namespace, notices: Iterable[str]) -> None:
    """One line for each thing dropped, merged or assumed, unless `args.held` is to collect them."""
    if (held := getattr(args, "held", None)) is not None:
        held += notices
        return
    for notice in () if args.quiet else notices:
        say(f"note: {notice}")


def is_terminal(path: str | None) -> bool:
    """Whether results for this destination go to a person."""
    return path in (None, "-") and sys.stdout is not None and sys.stdout.isatty()
