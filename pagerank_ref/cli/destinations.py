"""Writing results to files, in such a way that no data is ever lost."""

import os
import stat
from argparse import Namespace
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice

from ..errors import InputError
from ..shell import on_windows, split_target
from . import console, progress

# We write this many lines at a time, which needs few writes and little memory.
LINES_AT_ONCE = 5000

_OUTPUTS = ("output", "plot", "residuals", "save", "export")
_EXTENSIONS = {
    ".csv": "csv",
    ".json": "json",
    ".mtx": "mtx",
    ".tex": "latex",
    ".md": "markdown",
    ".html": "html",
}
# These arguments name files that have a row for each page.
PAGE_TABLES = ("scores", "names", "nodes", "teleport", "dangling", "start")
_INPUTS = ("file", "airports", *PAGE_TABLES)


def check_destinations(args: Namespace, more_inputs: Iterable[str] = ()) -> None:
    """Before any long work, refuse an output that cannot be written or that would destroy data."""
    inputs = [path for name in _INPUTS if isinstance(path := getattr(args, name, None), str)]
    inputs += more_inputs
    inputs += files_in(getattr(args, name, None) for name in ("method", "draws"))
    if inputs.count("-") > 1:
        raise InputError("only one input can be standard input; put the others in files")
    taken = {_identity(0 if path == "-" else path) for path in inputs}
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
        implied = _EXTENSIONS.get(os.path.splitext(path)[1].lower())
        if name == "output" and implied not in (None, args.output_format):
            console.notify(
                args, [f"{path} is written as {args.output_format} (see --output-format)"]
            )


def files_in(targets: Iterable[object]) -> list[str]:
    """The Python files that names such as mine.py:lazy read."""
    parts = (split_target(target) for target in targets if isinstance(target, str))
    return [module for module, function in parts if function]


def _identity(file: str | int) -> object:
    """A value that identifies the file, whichever of its names or open descriptors is given."""
    try:
        status = os.stat(file)
    except (OSError, ValueError):
        return file if isinstance(file, int) else os.path.abspath(file)
    return status.st_dev, status.st_ino


def _is_device(path: str) -> bool:
    """Whether this is something like /dev/null or a pipe, which is written to but not replaced."""
    special = os.path.exists(path) and not (os.path.isfile(path) or os.path.isdir(path))
    return special or path.startswith(("/dev/std", "/dev/fd/"))


def write(path: str | None, text: str | Iterable[str]) -> None:
    """Write to standard output, or replace the file in one step once all of it is on disk."""
    progress.clear()
    pieces = [text] if isinstance(text, str) else _joined(text)
    if path is None or path == "-":
        for piece in pieces:
            console.show(piece)
        return
    device, real = _is_device(path), os.path.realpath(path)
    draft = path if device else f"{real}.{os.getpid()}.partial"
    try:
        with open(
            draft, "a" if device else "x", encoding="utf-8", errors="backslashreplace"
        ) as file:
            file.writelines(pieces)
        if not device:
            if os.path.exists(real):
                os.chmod(draft, stat.S_IMODE(os.stat(real).st_mode))
            os.replace(draft, real)
    except OSError as error:
        remedy = "choose another place"
        # Windows does not let us replace a file that another program has open.
        if on_windows() and isinstance(error, PermissionError) and os.path.exists(real):
            remedy = "if it is open in Excel or another program, close it; or choose another name"
        raise InputError(f"{path}: cannot be written ({error.strerror}); {remedy}") from None
    finally:
        if not device:
            with suppress(OSError):
                os.remove(draft)


def _joined(lines: Iterable[str]) -> Iterator[str]:
    rest = iter(lines)
    while some := list(islice(rest, LINES_AT_ONCE)):
        yield "".join(some)
