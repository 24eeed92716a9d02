"""Keeping what a function prints, so that it cannot bury the report."""

import io
from collections.abc import Callable, Iterator
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from typing import Any

KEPT = 10_000  # We keep this many bytes at the end of the output.
LINES = 12  # A report shows at most this many lines of the output.
LONGEST_LINE = 200  # We cut a line after this many characters.


class _End(io.RawIOBase):
    """A file that keeps only its end."""

    data = b""

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self.data = (self.data + bytes(data))[-KEPT:]
        return len(data)

    def fileno(self) -> int:
        """A process that the function starts cannot write to us, so it gets standard error."""
        return 2


@contextmanager
def captured() -> Iterator[Callable[[], str | None]]:
    """Catch all printing in the block. Gives a function for the last lines, or None if none."""
    end = _End()
    stream = io.TextIOWrapper(io.BufferedWriter(end), "utf-8", "backslashreplace")

    def printed() -> str | None:
        if not stream.closed:
            stream.flush()
        lines = end.data.decode("utf-8", "replace").rstrip().splitlines()
        shown = [cut_short(line) for line in lines[-LINES:]]
        if len(lines) > LINES:
            shown.insert(0, "...")
        return "\n".join(shown) or None

    with redirect_stdout(stream), redirect_stderr(stream):
        yield printed


def cut_short(line: str) -> str:
    """The line, or its start if it is long."""
    return line if len(line) <= LONGEST_LINE else f"{line[:LONGEST_LINE]}..."
