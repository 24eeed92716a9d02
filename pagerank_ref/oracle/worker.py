"""Running someone's Python function in another process, so that a crash or a hang is a result."""

from __future__ import annotations

import importlib
import multiprocessing
import os
import signal
import sys
from contextlib import suppress
from functools import reduce
from pathlib import Path
from typing import Any

from ..errors import InputError, quote
from .answers import Answer, NoAnswer
from .case import Case
from .examiner import ask
from .program import hang, kill

IMPORT_TIME = 120  # seconds


class Worker:
    """A Python function, named MODULE:FUNCTION, in a process that is restarted if it dies."""

    def __init__(self, target: str, timeout: float) -> None:
        self.target, self.timeout = target, timeout
        self.process: Any = None

    def __enter__(self) -> Worker:
        try:
            self.start()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *exception: object) -> None:
        if self.process is not None:
            kill(self.process)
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
            reply = self.pipe.recv() if self.pipe.poll(self.timeout) else hang(case, self.timeout)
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
    if sys.platform != "win32":
        os.setsid()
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
