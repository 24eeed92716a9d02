"""The outcome of a check, and its text."""

from __future__ import annotations

import heapq
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from textwrap import indent, wrap

from ...errors import counted, first_few
from ...linalg.vectors import take
from ...model.values import rounded_up
from ..case import Case
from ..running.answers import TIMED_OUT

WHOLE_VECTOR = 12  # Up to this many pages we show every score. For more, we show only the worst.
ALL_LINKS = 100
SIXTEEN_BITS = 2**16  # Only a graph with more pages than this exposes a program with 16-bit ids.
SMALL_SCORES_FROM = 1000  # From this many pages on, scores are shown with an exponent.
WORST = 5  # A report lists at most this many pages, and at most this many rival columns.
# These stages only compare two answers of the program with each other.
OF_CHANGES = ("relabelling", "link order", "weight scaling")


@dataclass(frozen=True)
class Stage:
    """The result of one stage. It has no cases if it does not apply."""

    name: str
    passed: bool
    cases: int
    complaint: str | None = None

    def __str__(self) -> str:
        word = "consistent" if self.name in OF_CHANGES else "pass"
        result = f"{word}, {counted(self.cases, 'case')}" if self.cases else "does not apply"
        return f"  {self.name:<16}{result if self.passed else f'FAIL: {self.complaint}'}"


@dataclass(frozen=True)
class Measured:
    """Where the "jumps" of an implementation land, or what one "step" along its links gives."""

    what: str
    got: list[float]
    expected: list[float]

    def __str__(self) -> str:
        pages, where = list(range(len(self.got))), ""
        if len(pages) > WHOLE_VECTOR:
            pages = sorted(worst_pages(self.got, self.expected))
            where = f"on pages {', '.join(map(str, pages))}, "
        got, expected = (_in_fractions(take(x, pages)) for x in (self.got, self.expected))
        if self.what == "jumps":
            return (
                f"{where}it answers as if its jumps alone give {got}; they should give {expected}"
            )
        step = f"one step along its links gives {got}"
        return f"{where}it answers as if {step}; it should give {expected}"


def _in_fractions(x: list[float]) -> str:
    """As fractions if they are small ones, and otherwise to three digits."""
    near = [Fraction(a).limit_denominator(1000) for a in x]
    if all(abs(a - b) < 1e-12 for a, b in zip(x, near)):
        return ", ".join(map(str, near))
    return ", ".join(f"{a:.3g}" for a in x)


@dataclass(frozen=True)
class Report:
    """The outcome of a check. After a failure, `case` is the smallest failing case found."""

    passed: bool
    cases: int  # how many different cases the stages put to the implementation
    stage: str | None = None
    complaint: str | None = None
    case: Case | None = None
    expected: list[float] | None = None
    got: list[float] | None = None  # None if the implementation gave no scores
    diagnosis: tuple[str, ...] = ()  # the names of the known mistakes that fit
    cause: str | None = None  # the same in words
    flags: tuple[str, ...] = ()  # the flags that get past them
    facts: tuple[str, ...] = ()
    unshrunk: str | None = None  # the complaint about the case that failed first, with its size
    sent: str | None = None  # the input of a program that gave no scores, or too few or too many
    received: str | None = None
    largest: int = 0  # the pages of the largest case asked
    stages: tuple[Stage, ...] = ()
    largest_error: float | None = None  # in the 1-norm, or a proven bound on it
    right_but_for_tolerance: bool = False  # it passes with just a new --tol or --max-nodes
    measured: Measured | None = None  # on `case`, if no known mistake fits
    left_out: tuple[str, ...] = ()  # what a pass does not cover
    unreadable: bool = False  # we could not read the output, so it is neither right nor wrong
    columns: tuple[str, ...] = ()  # the columns that we read, if no title marked the scores
    rivals: tuple[str, ...] = ()  # other numbers in the output that could be scores, and differ
    x: list[float] | None = None  # if a product failed; `expected` is then Ax, and `got` is y
    size_limit: str | None = None  # why no larger case was asked, if --max-nodes is not the reason

    @property
    def result(self) -> str:
        """ "right", "wrong" or "unreadable"."""
        if self.passed:
            return "right"
        return "unreadable" if self.unreadable else "wrong"

    def __bool__(self) -> bool:
        return self.passed

    def __str__(self) -> str:
        if self.passed:
            return "\n".join([self.passed_line(), *self.footer()])
        return "\n".join([*self._findings(), *(self._case(self.case) if self.case else ())])

    def passed_line(self) -> str:
        """What a pass has shown."""
        cases = counted(self.cases, "case")
        if self.stages and all(stage.name in OF_CHANGES for stage in self.stages):
            return f"PASS: consistent on all {cases}; this stage only compares two of its answers"
        errors, read = "", what_was_read(self.columns, self.rivals)
        if self.largest_error is not None:
            errors = f", with errors of at most {rounded_up(self.largest_error)}"
        return f"PASS: right on all {cases}{errors}{read}"

    def footer(self) -> Iterator[str]:
        """What a pass has not shown."""
        further = str(10 * self.largest)
        if self.largest <= SIXTEEN_BITS:
            further = "100000 to find faults caused by 16-bit ids"
        advice = f"to go further, raise --max-nodes (max_nodes), for example to {further}"
        yield f"the largest had {counted(self.largest, 'page')}; {self.size_limit or advice}"
        if self.left_out:
            yield f"left out: {'; '.join(self.left_out)}"

    def _findings(self) -> Iterator[str]:
        stage = f" ({self.stage})" if self.stage else ""
        outcome = "COULD NOT READ" if self.unreadable else "FAIL"
        yield f"{outcome}{stage}: {self.unshrunk or self.complaint}"
        if self.rivals:
            yield what_was_read(self.columns, self.rivals).strip()
        facts = self.facts
        if self.right_but_for_tolerance:
            error = rounded_up(self.largest_error or 0)
            fact = f"it is right but for its tolerance, with errors of at most {error}"
            for flag in self.flags:
                if flag.startswith("--max-nodes"):
                    fact += f" on the cases that {flag} allows"
            facts += (fact,)
        yield from findings(self.cause, facts, self.flags, self.measured)

    def _case(self, case: Case) -> Iterator[str]:
        title = "smallest failing case" if self.stage else "case"
        if (self.complaint or "").startswith(TIMED_OUT):
            title = "failing case"  # we do not wait for smaller ones
        title += " that shows this" if self.measured else ""
        yield f"{title}: {counted(case.n, 'page')} numbered from 0, damping {case.damping!r}"
        if self.unshrunk:
            yield f"  here      {self.complaint}"
        links = [_link(*link) for link in case.links]
        yield _row("links", links, ALL_LINKS if len(links) <= ALL_LINKS else WHOLE_VECTOR)
        vectors: dict[str, list[float] | None] = {}
        if not case.is_uniform():
            vectors = {"teleport": case.teleport, "dangling": case.dangling}
        vectors["x"] = self.x
        style = ".8f" if case.n < SMALL_SCORES_FROM else ".4e"
        got, expected = self.got, self.expected
        compared = {"expected": expected, "got": got}
        if got and expected and len(got) == case.n > WHOLE_VECTOR:
            pages = worst_pages(got, expected)
            compared = {"expected": [expected[i] for i in pages], "got": [got[i] for i in pages]}
        else:
            pages = []
        for name, x in (vectors | compared).items():
            if name == "expected" and pages:
                yield _row("worst", [f"page {i}".ljust(10) for i in pages], WORST)
            if x is not None:
                yield _row(name, [format(a, style) for a in x], WHOLE_VECTOR)
        for title, text in (("input sent", self.sent), ("output received", self.received)):
            if text is not None:
                yield f"{title}:\n{indent(text or '(nothing)', '  | ', lambda line: True)}"


def what_was_read(columns: Sequence[str], rivals: Sequence[str]) -> str:
    """The words that end a verdict on an output with more than one vector."""
    if not columns:
        return ""
    others = f"; it differs from {first_few(rivals, WORST)}" if rivals else ""
    return f" (we read {' or '.join(columns)}{others})"


def _link(source: int, target: int, weight: float) -> str:
    if weight == 1:
        return f"{source}->{target}"
    return f"{source}->{target}(weight={weight:g})"


def findings(
    cause: str | None,
    facts: tuple[str, ...],
    flags: tuple[str, ...],
    measured: Measured | None = None,
) -> Iterator[str]:
    """The lines of a diagnosis."""
    if cause:
        yield f"likely cause: {cause}"
    if measured:
        yield f"measured: {measured}"
    yield from (f"fact: {fact}" for fact in facts)
    if flags:
        yield f"to accept that and test the rest: {' '.join(flags)}"


def worst_pages(got: list[float], right: list[float]) -> list[int]:
    """The places with the largest errors."""
    errors = [abs(a - b) if math.isfinite(a) else math.inf for a, b in zip(got, right)]
    return heapq.nlargest(WORST, range(len(errors)), key=errors.__getitem__)


def _row(name: str, items: list[str], most: int) -> str:
    text = first_few(items, most, "  ") or "none"
    return f"  {name:<10}" + f"\n{'':12}".join(wrap(text, 120, break_on_hyphens=False))
