"""A user's command: its words and placeholders, and the process that runs it."""

import os
import re
import shutil
import signal
import subprocess
import sys
from contextlib import suppress
from difflib import get_close_matches
from typing import Any

from ...errors import InputError, quote
from ...shell import on_windows, split_command

# We take an unknown {word} for a typing error if it is at least this similar to a placeholder.
SIMILAR = 0.75
PLACEHOLDERS = (
    "graph",
    "damping",
    "n",
    "teleport",
    "dangling",
    "x",
    "out",
    "program",
    "folder",
    "stem",
)


def words_of(command: str) -> list[str]:
    """The words of a command that can be run without a shell."""
    try:
        words = split_command(command)
    except ValueError as error:
        raise InputError(
            f"--command cannot be split into words ({error}); fix its quotes"
        ) from None
    if not words or not (path_of(words[0]) or "{program}" in words[0]):
        raise InputError(
            f"--command: {quote(''.join(words[:1]))} is not a program that can be run; "
            "check its path (./name for one in this folder) and that it is executable"
        )
    if operators := {"<", ">", "|", "&&", ";"}.intersection(words):
        raise InputError(
            f"--command runs without a shell, so {quote(operators.pop())} does nothing; leave "
            "it out (with no {graph}, the graph arrives on standard input)"
        )
    for name in set(re.findall(r"\{(\w+)\}", command)) - set(PLACEHOLDERS):
        if meant := get_close_matches(name.lower(), PLACEHOLDERS, n=1, cutoff=SIMILAR):
            raise InputError(f"--command: there is no placeholder {{{name}}}; write {{{meant[0]}}}")
    return words


def path_of(name: str) -> str | None:
    """The file that a shell would run for this name.

    Left to itself, Windows would look beside our own Python first, and only for a ".exe".
    Before Python 3.12, `which` does not add that ending to a path such as ./tp1.
    """
    return shutil.which(name) or (shutil.which(name + ".exe") if on_windows() else None)


def from_elsewhere(words: list[str], own_files: list[str]) -> list[str]:
    """The words, so that they name the same files when they are run in another folder."""
    return [os.path.abspath(w) if w not in own_files and os.path.exists(w) else w for w in words]


def kill(process: Any) -> None:
    """End the process, and every process that it started."""
    with suppress(OSError):
        if on_windows():
            whole_tree = ["taskkill", "/F", "/T", "/PID", str(process.pid)]
            subprocess.run(whole_tree, capture_output=True, check=False)
        elif sys.platform != "win32":  # the same test, in the form that mypy knows
            os.killpg(process.pid, signal.SIGKILL)
    process.kill()
