"""Running someone's Python function in another process, so that a crash or hang cannot stop us."""

from __future__ import annotations

import io
import multiprocessing
import os
import signal
import sys
from collections.abc import Callable
from contextlib import suppress
from typing import Any

from ...errors import quote
from ...shell import split_target
from ...users_code import CannotLoad, load_function, load_module, raised
from ..case import Case
from .answers import Answer, NoAnswer, hang
from .command import kill
from .draft_files import holds_drafts, read_drafts
from .drafts import DraftsAsOneModule
from .function import ask

IMPORT_TIME = 120  # The user's module may take this many seconds to import.


class Worker:
    """A function, named MODULE:FUNCTION, in a process that is restarted if it dies.

    With `whole_module`, the name may also be a module alone, or a folder or a zip of drafts.
    """

    def __init__(self, target: str, timeout: float, whole_module: bool = False) -> None:
        self.target, self.whole_module = target, whole_module
        self.timeout = timeout
        self.process: Any = None

    def __enter__(self) -> Worker:
        try:
            self.start()
        except BaseException:
            self.stop()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        self.stop()

    def stop(self) -> None:
        """End the process. The next job starts a new one."""
        if self.process is not None:
            kill(self.process)
            self.process.join()
            self.pipe.close()
        self.process = None

    def start(self) -> None:
        """Start the process, and have it import the function."""
        context = multiprocessing.get_context("spawn")
        self.pipe, theirs = context.Pipe()
        self.process = context.Process(target=_serve, args=(self.target, self.whole_module, theirs))
        self.process.start()
        theirs.close()
        try:
            problem = self.pipe.recv() if self.pipe.poll(IMPORT_TIME) else "the import never ends"
        except EOFError:
            problem = "the import crashed"
        if problem:
            self.stop()
            raise CannotLoad(f"--callable {quote(self.target)} cannot be loaded: {problem}")

    def __call__(self, case: Case, program: str = "") -> Answer:
        """The answer. An adapter is also given the path of the program that it is to run."""
        answer: Answer = self.run(ask, case, program, pages=case.n)
        return answer

    def run(self, job: Callable[..., Any], *arguments: Any, pages: int = 0) -> Any:
        """Have the process do `job(what it has loaded, *arguments)`. May raise `NoAnswer`."""
        if self.process is None:
            self.start()
        try:
            self.pipe.send((job, arguments))
            if self.pipe.poll(self.timeout):
                result = self.pipe.recv()
                if isinstance(result, NoAnswer):  # the function raised, and the process lives on
                    raise result
                return result
            failure = hang(pages, self.timeout)
        except (EOFError, OSError):
            self.process.join(1)
            failure = NoAnswer(f"it crashed its process, with status {self.process.exitcode}")
        self.stop()
        raise failure


def _serve(target: str, whole_module: bool, pipe: Any) -> None:
    """The worker's life: load the target, then do jobs until the pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if sys.platform != "win32":
        os.setsid()
    # `captured` keeps what the function prints. This hides what C code or another process prints.
    with open(os.devnull, "wb") as nowhere:
        for descriptor in (1, 2):
            os.dup2(nowhere.fileno(), descriptor)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # the code page of Windows may lack a letter
            stream.reconfigure(errors="backslashreplace")
    try:
        loaded = _load(target, whole_module)
    except CannotLoad as error:
        pipe.send(
            f"{error}; write MODULE:FUNCTION for a module in this folder, or PATH.py:FUNCTION"
        )
        return
    except (Exception, SystemExit) as error:
        pipe.send(_import_problem(error))
        return
    pipe.send("")
    with suppress(EOFError, OSError):
        while True:
            job, arguments = pipe.recv()
            try:
                pipe.send(job(loaded, *arguments))
            except NoAnswer as error:
                pipe.send(error)


def _import_problem(error: BaseException) -> str:
    if "null bytes" in str(error):
        return "a file may be UTF-16, as PowerShell's > writes it; save it as UTF-8"
    if isinstance(error, SyntaxError):
        return f"SyntaxError: {error}; correct that line"
    return f"on import, {raised(error)}; correct that"


def _load(target: str, whole_module: bool) -> Any:
    module, name = split_target(target)
    if whole_module and holds_drafts(module):
        return DraftsAsOneModule(read_drafts(module))
    if whole_module and not name:
        return load_module(module)
    return load_function(target)
