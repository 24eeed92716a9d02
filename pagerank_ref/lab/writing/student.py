"""A student's drafts in the page. We check the time in each turn of a loop, so no loop can hang."""

import ast
import io
from collections.abc import Mapping
from contextlib import redirect_stdout
from time import monotonic
from types import CodeType, ModuleType
from typing import Any

from ...events import record
from ...oracle.listings.judging import TIMEOUT
from ...oracle.running.answers import NoAnswer, hang
from ...oracle.running.drafts import UNEVALUATED_TYPES, Drafts


class Stop(BaseException):
    """Ends the student's code. It is no `Exception`, so that code will not catch it."""


class StudentCode(Drafts):
    """The module of one draft, and what it has printed."""

    def __init__(self, name: str, sources: Mapping[str, str]) -> None:
        super().__init__(sources)
        self.builtins["__tick__"] = self._tick
        self.codes: dict[str, CodeType] = {}
        self.module = ModuleType(name)
        self.module = self.run(lambda _: self.load(name))

    def compiled(self, name: str) -> CodeType:
        """The code of one draft, with a look at the clock in each loop."""
        file = f"{name}.py"
        tree = ast.parse(self.sources[name], file)
        for node in ast.walk(tree):
            if isinstance(node, ast.For | ast.While):
                [tick] = ast.parse(f"__tick__('{file}, line {node.lineno}')").body
                for part in ast.walk(tick):
                    ast.copy_location(part, node.body[0])
                node.body.insert(0, tick)
        self.codes[name] = compile(tree, file, "exec", UNEVALUATED_TYPES)
        return self.codes[name]

    def run(self, job: Any, *more: Any) -> Any:
        """Do `job(the module, *more)`, as the worker of `check --listing` does."""
        record("alive")
        self.deadline, self.printed = monotonic() + TIMEOUT, io.StringIO()
        try:
            with redirect_stdout(self.printed):
                return job(self.module, *more)
        except Stop as place:
            raise NoAnswer(
                f"{hang(0, TIMEOUT)}; it was in the loop at {place}", hung=True
            ) from None

    def _tick(self, place: str) -> None:
        if monotonic() > self.deadline:
            raise Stop(place)
