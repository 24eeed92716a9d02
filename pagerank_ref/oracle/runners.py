"""Running someone's code in another process, so that a crash or a hang is only a result."""

from __future__ import annotations

import importlib
import multiprocessing
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import time
from contextlib import suppress
from difflib import get_close_matches
from functools import reduce
from pathlib import Path
from typing import Any

from ..errors import InputError, quote
from ..formats.rows.limits import Limits
from ..formats.rows.text import TextFile
from ..formats.scores import read_numbers
from ..formats.writers import GRAPH_FORMATS
from .answers import Answer, NoAnswer, read_answer, split_damping
from .case import Case, case_files
from .properties import ask

PLACEHOLDERS = ("graph", "damping", "n", "teleport", "dangling", "out")
LEAST_DIGITS = 3  # "0.5" from a program stands for 0.500 at the least
IMPORT_TIME = 120  # seconds
MAX_OUTPUT = 20_000_000  # bytes; a thousand for each page of the largest case


def _hang(case: Case, timeout: float) -> NoAnswer:
    advice = "; if it is right but slow, raise --timeout or lower --max-nodes" * (case.n > 100)
    return NoAnswer(f"it timed out, with no answer after {timeout:g} seconds{advice}", hung=True)


class Program:
    """A command, run once for each case and without a shell."""

    def __init__(
        self, command: str, folder: str, timeout: float, graph_format: str, scores_from: str | None
    ) -> None:
        try:
            self.words = shlex.split(command.replace("\\", "\\\\") if os.name == "nt" else command)
        except ValueError as error:
            raise InputError(
                f"--command cannot be split into words ({error}); fix its quotes"
            ) from None
        if not self.words or not shutil.which(self.words[0]):
            raise InputError(
                f"--command: {quote(''.join(self.words[:1]))} is not a program that can be run; "
                "check its path (./name for one in this folder) and that it is executable"
            )
        if operators := {"<", ">", "|", "&&", ";"}.intersection(self.words):
            raise InputError(
                f"--command runs without a shell, so {quote(operators.pop())} does nothing; leave "
                "it out (with no {graph}, the graph arrives on standard input)"
            )
        for name in set(re.findall(r"\{(\w+)\}", command)) - set(PLACEHOLDERS):
            for meant in get_close_matches(name.lower(), PLACEHOLDERS, n=1, cutoff=0.75):
                raise InputError(
                    f"--command: there is no placeholder {{{name}}}; write {{{meant}}}"
                )
        self.command, self.folder, self.timeout = command, Path(folder, "case"), timeout
        self.graph_format, self.scores_from = graph_format, scores_from

    def require_placeholders(self, features: frozenset[str]) -> None:
        """A program cannot honour a vector that it is never given."""
        for role in sorted(features & {"teleport", "dangling"}):
            if f"{{{role}}}" not in self.command:
                raise InputError(f"the feature {role} needs {{{role}}} in --command; add it")

    def __call__(self, case: Case) -> Answer:
        shutil.rmtree(self.folder, ignore_errors=True)  # no answer may outlive its case
        self.folder.mkdir()
        names = {"graph": "graph.mtx" if self.graph_format == "mtx" else "graph.txt"}
        values = {"damping": repr(case.damping), "n": str(case.n), "out": str(self.folder / "out")}
        for role, text in case_files(case, self.graph_format).items():
            values[role] = str(self.folder / names.get(role, f"{role}.txt"))
            Path(values[role]).write_text(text, encoding="ascii")

        def filled(word: str) -> str:
            return re.sub(r"\{(\w+)\}", lambda match: values.get(match[1], match[0]), word)

        stdout, beside = self.folder / "stdout", Path(values["graph"] + ".out")
        named = self.scores_from or ("{out}" if "{out}" in self.command else None)
        stale = _stamp(Path(filled(named))) if named else None
        self._run(case, list(map(filled, self.words)), values["graph"], stdout)
        path = Path(filled(named)) if named else beside if beside.exists() else stdout
        if _stamp(path) in (None, stale):
            raise NoAnswer(f"it did not write {named}")
        return self._read(case, path)

    def _run(self, case: Case, words: list[str], graph: str, stdout: Path) -> None:
        stderr = self.folder / "stderr"
        given = os.devnull if "{graph}" in self.command else graph
        with open(given, "rb") as feed, stdout.open("wb") as out, stderr.open("wb") as err:
            try:
                process = subprocess.Popen(
                    words, stdin=feed, stdout=out, stderr=err, start_new_session=True
                )
            except OSError as error:
                raise NoAnswer(f"it could not be started: {error.strerror}") from None
            try:
                status = self._wait(case, process, (stdout, stderr))
            finally:
                _kill(process)
        if status != 0:
            how = (
                f"was killed by signal {-status}" if status < 0 else f"exited with status {status}"
            )
            last = stderr.read_text("utf-8", "replace").strip().rpartition("\n")[2]
            raise NoAnswer(f"it crashed: it {how}" + (f", saying {last[:200]!r}" if last else ""))

    def _wait(self, case: Case, process: subprocess.Popen[bytes], logs: tuple[Path, Path]) -> int:
        deadline = time.monotonic() + self.timeout
        while (left := deadline - time.monotonic()) > 0:
            with suppress(subprocess.TimeoutExpired):
                return process.wait(min(left, 0.05))
            if any(log.stat().st_size > MAX_OUTPUT for log in logs):
                raise NoAnswer(f"it printed over {MAX_OUTPUT:,} bytes and went on", hung=True)
        raise _hang(case, self.timeout)

    def _read(self, case: Case, path: Path) -> Answer:
        first = GRAPH_FORMATS[self.graph_format]
        try:
            with TextFile(path, limits=Limits(bytes=MAX_OUTPUT)) as file:
                file.name = "its output"
                numbers = split_damping(read_numbers(file), case.n, case.damping)
                return read_answer(file, numbers, range(first, first + case.n), {}, LEAST_DIGITS)
        except InputError as error:
            raise NoAnswer(f"unreadable scores in {error}") from None


def _stamp(path: Path) -> int | None:
    return path.stat().st_mtime_ns if path.exists() else None


def _kill(process: subprocess.Popen[bytes]) -> None:
    """End the program and whatever it started."""
    with suppress(OSError):
        if sys.platform == "win32":
            process.kill()
        else:
            os.killpg(process.pid, signal.SIGKILL)
    process.wait()


class Worker:
    """A Python function, named MODULE:FUNCTION, in a process that is restarted if it dies."""

    def __init__(self, target: str, timeout: float) -> None:
        self.target, self.timeout = target, timeout
        self.process: Any = None

    def __enter__(self) -> Worker:
        self.start()
        return self

    def __exit__(self, *exception: object) -> None:
        if self.process is not None:
            self.process.kill()
            self.process.join()
            self.pipe.close()
        self.process = None

    def start(self) -> None:
        """Start the process, and have it import the function."""
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(self.target, theirs))
        self.process.start()
        theirs.close()
        try:
            problem = self.pipe.recv() if self.pipe.poll(IMPORT_TIME) else "the import never ends"
        except EOFError:
            problem = "the import crashed"
        if problem:
            self.__exit__()
            raise InputError(
                f"--callable {quote(self.target)} cannot be loaded ({problem}); write "
                "MODULE:FUNCTION for a module in this folder, or PATH.py:FUNCTION"
            )

    def __call__(self, case: Case) -> Answer:
        if self.process is None:
            self.start()
        try:
            self.pipe.send(case)
            reply = self.pipe.recv() if self.pipe.poll(self.timeout) else _hang(case, self.timeout)
        except (EOFError, OSError):
            self.process.join(1)
            reply = NoAnswer(f"it crashed its process, with status {self.process.exitcode}")
        if isinstance(reply, Answer):
            return reply
        if isinstance(reply, str):  # it raised, and the process lives on
            raise NoAnswer(reply)
        self.__exit__()
        raise reply


def _serve(target: str, pipe: Any) -> None:
    """The worker's life: load the function, then answer cases until the pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    os.dup2(2, 1)  # what the function prints must not mix with the report
    try:
        function = _load(target)
    except (Exception, SystemExit) as error:
        pipe.send(f"{type(error).__name__}: {error}")
        return
    pipe.send("")
    with suppress(EOFError, OSError):
        while True:
            case = pipe.recv()
            try:
                pipe.send(ask(function, case))
            except NoAnswer as error:
                pipe.send(str(error))


def _load(target: str) -> Any:
    module, colon, name = target.rpartition(":")
    if not colon:
        raise ValueError("there is no colon")
    sys.path.insert(0, os.getcwd())
    if module.endswith(".py"):
        sys.path.insert(0, str(Path(module).resolve().parent))
        module = Path(module).stem
    function: Any = reduce(getattr, name.split("."), importlib.import_module(module))
    if not callable(function):
        raise TypeError(f"{name} is not a function")
    return function
