"""The line that shows, on a terminal, how far a long run has come."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..events import listening

QUIET_SECONDS = 0.5  # a shorter run shows no progress


class _Progress:
    """One line on the terminal, redrawn a few times a second once a run proves long."""

    def __init__(self) -> None:
        self.due = 0.0  # the time of the next drawing
        self.shown = 0  # characters
        self.stage = ""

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
            total = f" of {q['of']:,}" if q["of"] else ""
            self.draw(f"{q['task']}, {q['done']:,}{total}")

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


def clear() -> None:
    """Remove the line, so that other text can be written."""
    _PROGRESS.clear()


@contextmanager
def shown(quiet: bool) -> Iterator[None]:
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
