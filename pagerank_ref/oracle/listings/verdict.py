"""The outcome of checking one listing, and its text."""

from collections.abc import Iterator
from textwrap import indent
from typing import Any, NamedTuple

from ...catalogue.entry import Arguments, Listing
from ...errors import counted
from ...linalg import Matrix


class ListingReport(NamedTuple):
    """`status` is "right", "wrong" or "not written". The later fields describe a wrong one."""

    listing: str
    status: str
    cases: int = 0
    complaint: str | None = None
    step: int | None = None  # in a loop, the first step that differs
    cause: str | None = None  # the known slip that gives the same answers
    input: str | None = None  # the smallest failing call, as Python code
    expected: Any = None
    got: Any = None
    printed: str | None = None  # the end of what the function printed on that input

    @property
    def passed(self) -> bool:
        """Whether the function is right."""
        return self.status == "right"

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        if self.passed:
            return f"PASS: {self.listing} is right on all {counted(self.cases, 'input')}"
        parts = [self.complaint] if self.input else [self.status, self.complaint]
        complaint = "; ".join(filter(None, parts))
        return "\n".join([f"FAIL ({self.listing}): {complaint}", *self._details()])

    def _details(self) -> Iterator[str]:
        if self.cause:
            yield f"likely cause: {self.cause}"
        if self.input:
            yield f"smallest failing input:\n{indent(self.input, '    ')}"
        if self.expected is not None:
            yield f"expected  {rounded(self.expected)}\ngot       {rounded(self.got)[:2000]}"
        if self.printed:
            yield f"it printed:\n{indent(self.printed, '  | ', lambda line: True)}"


def rounded(value: Any) -> str:
    """A plain value as text, with nine digits of each float."""
    if isinstance(value, list):
        return f"[{', '.join(map(rounded, value))}]"
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key!r}: {rounded(a)}" for key, a in value.items()) + "}"
    return f"{value:.9g}" if isinstance(value, float | complex) else repr(value)


def as_code(listing: Listing, arguments: Arguments) -> str:
    """Python that makes this call, with the imports that it needs."""
    imports, lines = set(), []
    for name, value in arguments.items():
        if isinstance(value, Matrix):
            imports.add(f"from pagerank_ref.linalg import {type(value).__name__}")
        elif callable(value):
            imports.add(f"from {value.__module__} import {value.__name__}")
        lines.append(f"{name} = {value.__name__ if callable(value) else repr(value)}")
    required = listing.__code__.co_argcount - len(listing.__defaults__ or ())
    words = [name if k < required else f"{name}={name}" for k, name in enumerate(arguments)]
    return "\n".join([*sorted(imports), *lines, f"{listing.__name__}({', '.join(words)})"])
