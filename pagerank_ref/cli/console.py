"""Where words go: results to standard output or a file, notices and progress to standard error."""

import io
import os
import stat
import sys
import time
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from typing import Any, TextIO

from ..display import printable
from ..errors import InputError
from ..events import listening

QUIET_SECONDS = 0.5  # a shorter run shows no progress

_OUTPUTS = ("output", "plot", "residuals", "save")
_EXTENSIONS = {
    ".csv": "csv",
    ".json": "json",
    ".mtx": "mtx",
    ".tex": "latex",
    ".md": "markdown",
    ".html": "html",
}
_INPUTS = ("file", "scores", "names", "nodes", "airports", "teleport", "dangling", "start")


def prepare_streams() -> None:
    """UTF-8 into files and pipes. On a terminal that lacks a character, an escape for it."""
    if sys.stderr is None:  # it was closed, as by 2>&-
        sys.stderr = io.StringIO()
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="backslashreplace")


def say(message: str) -> None:
    """One line on standard error."""
    _PROGRESS.clear()
    with suppress(OSError):  # there is nowhere left to say so
        _send(sys.stderr, printable(message) + "\n")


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


def check_destinations(args: Namespace, more_inputs: Iterable[str] = ()) -> None:
    """Before any long work, refuse an output that cannot be written or that would destroy data."""
    inputs = [path for name in _INPUTS if isinstance(path := getattr(args, name, None), str)]
    if inputs.count("-") > 1:
        raise InputError("only one input can be standard input; put the others in files")
    taken = {_identity(0 if path == "-" else path) for path in (*inputs, *more_inputs)}
    for name in _OUTPUTS:
        if (path := getattr(args, name, None)) in (None, "-") or _is_device(path):
            continue
        real = os.path.realpath(path)
        if _identity(path) in taken:
            raise InputError(
                f"{path}: this run also reads or writes that file; choose another name"
            )
        if os.path.isdir(real) or not os.path.isdir(os.path.dirname(real)):
            cause = "is a folder" if os.path.isdir(real) else "its folder does not exist"
            raise InputError(f"{path}: {cause}; choose another name")
        if name == "plot" and not path.lower().endswith(".svg"):
            raise InputError(f"{path}: --plot draws SVG; give a name that ends in .svg")
        taken.add(_identity(path))
        implied = _EXTENSIONS.get(os.path.splitext(path)[1].lower(), args.output_format)
        if name == "output" and implied != args.output_format:
            notify(args, [f"{path} is written as {args.output_format} (see --output-format)"])


def _identity(file: str | int) -> object:
    """What is the same for all the names of one file, and for a descriptor that is open on it."""
    try:
        status = os.stat(file)
    except (OSError, ValueError):
        return file if isinstance(file, int) else os.path.abspath(file)
    return status.st_dev, status.st_ino


def _is_device(path: str) -> bool:
    """Whether this is something like /dev/null or a pipe, which is written to but not replaced."""
    special = os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))
    return special or path.startswith(("/dev/std", "/dev/fd/"))


def write(path: str | None, text: str) -> None:
    """Write to standard output, or replace the file in one step once all of it is on disk."""
    _PROGRESS.clear()
    if path is None or path == "-":
        if sys.stdout is None:
            raise InputError("standard output is closed; open it, or name a file with -o")
        try:
            _send(sys.stdout, text)
        except BrokenPipeError:
            pass  # the reader has all it wants, and our exit status stands
        except OSError as error:
            cause = f"standard output cannot be written ({error.strerror})"
            raise InputError(f"{cause}; send it to another place") from None
        return
    device, real = _is_device(path), os.path.realpath(path)
    draft = path if device else f"{real}.{os.getpid()}.partial"
    try:
        with open(
            draft, "a" if device else "x", encoding="utf-8", errors="backslashreplace"
        ) as file:
            file.write(text)
        if not device:
            if os.path.exists(real):
                os.chmod(draft, stat.S_IMODE(os.stat(real).st_mode))
            os.replace(draft, real)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be written ({error.strerror}); choose another place"
        ) from None
    finally:
        if not device:
            with suppress(OSError):
                os.remove(draft)


class _Progress:
    """One line on the terminal, redrawn a few times a second once a run proves long."""

    def __init__(self) -> None:
        self.due, self.shown, self.stage = 0.0, 0, ""

    def __call__(self, event: str, q: dict[str, Any]) -> None:
        if event == "stage":
            self.stage = f"{q['name']}: "
        elif time.monotonic() < self.due:
            return
        elif event == "reading":
            self.draw(f"reading, {q['bytes'] / 1e6:.1f} MB")
        elif event == "step" and q["delta"] is not None:
            self.draw(f"iteration {q['k']:,}, change {q['delta']:.1e}")
        elif event == "pivot":
            self.draw(f"eliminating, {q['k'] + 1:,} of {q['A'].shape[0]:,}")
        elif event == "trial":
            self.draw(f"checking {q['stage']}, case {q['k']:,}, with {q['pages']:,} pages")
        elif event == "progress":
            self.draw(f"{q['task']}, {q['done']:,}" + (f" of {q['of']:,}" if q["of"] else ""))

    def draw(self, text: str) -> None:
        line = self.stage + text
        sys.stderr.write("\r" + line.ljust(self.shown))
        sys.stderr.flush()
        self.due, self.shown = time.monotonic() + 0.1, len(line)

    def clear(self) -> None:
        if self.shown:
            sys.stderr.write("\r" + " " * self.shown + "\r")
            sys.stderr.flush()
        self.shown = 0


_PROGRESS = _Progress()


@contextmanager
def progress(quiet: bool) -> Iterator[None]:
    """Show progress inside the block, if standard error is a terminal."""
    if quiet or not sys.stderr.isatty():
        yield
        return
    _PROGRESS.due, _PROGRESS.stage = time.monotonic() + QUIET_SECONDS, ""
    try:
        with listening(_PROGRESS):
            yield
    finally:
        _PROGRESS.clear()
