"""Scores as programs print them: among lines of progress, and with words around each number.

A program prints all its scores by one statement, so their lines have one shape. If the file cannot
be read as it is, nor without its obvious log lines, we group the lines by shape and try the groups.
"""

import io
import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import partial

from ...errors import counted
from ...model.values import parse_number
from ..rows.text import TextFile, whole_text
from .entries import Entry, Numbers
from .number_files import read_numbers

Reading = tuple[TextFile, Callable[[TextFile], Numbers]]

LONGEST_LABEL = 6  # words

NUMBER = re.compile(r"(?<![\d.])-?(?:(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?|\b(?:nan|inf)\b)", re.I)
_PAIR = re.compile(rf"(?<![\w.])(\d+)\s*[:=]\s*({NUMBER.pattern})", re.I)
_WORD = re.compile(r"[^\s:=,;()\[\]'\"]+")
_LOG = re.compile(
    r"\b(iter|it\b|step|paso|round|epoch|time|tiempo|elapsed|took|sec|seg|ms\b|err|resid|delta|diff"
    r"|change|conver|toler|norm\b|sum|total|damping|read|load|done|nodes|pages|edges|links)",
    re.I,
)


def readings(file: TextFile, labels: Collection[str], n: int) -> Iterator[Reading]:
    """The ways to read the scores of n pages, from the simplest on.

    Each comes with its own `TextFile`, which collects the notices for that way.
    """
    lines = whole_text(file.blocks).split("\n")[:-1]
    filled = [k for k, line in enumerate(lines, start=1) if line.strip()]

    def part(kept: Collection[int]) -> TextFile:
        text = "\n".join(line if k in kept else "" for k, line in enumerate(lines, start=1))
        copy = TextFile(
            io.StringIO(text if file.last_line_is_open else text + "\n"), limits=file.limits
        )
        copy.name = file.name
        if others := [k for k in filled if k not in kept]:
            copy.notice(others[0], f"skipped {counted(len(others), 'line')} without scores")
        return copy

    yield part(set(filled)), read_numbers
    logs = {k for k in filled if _is_log(lines[k - 1], labels)}
    if logs:
        yield part(set(filled) - logs), read_numbers
    for entries in _groups(lines, logs, labels, n):
        yield part({entry.line or 0 for entry in entries}), partial(_as_found, entries)


def _as_found(entries: list[Entry], _: TextFile) -> Numbers:
    return Numbers(entries)


def _is_log(line: str, labels: Collection[str]) -> bool:
    """Whether the line is about time or iterations, or is only a count.

    A line that names a page is not, even if the page is called "Time".
    """
    label = _label(line, labels) if _LOG.search(line) else None
    words = line.replace(line[slice(*label)], "", 1) if label else line
    return bool(_LOG.search(words)) or (line.strip().isdecimal() and float(line) > 1)


def _label(text: str, labels: Collection[str]) -> tuple[int, int] | None:
    """Where the text names a page. That is the longest label in it, or else the last id."""
    words = list(_WORD.finditer(text, 0, 1000))
    runs = [(a.start(), b.end()) for k, a in enumerate(words) for b in words[k : k + LONGEST_LABEL]]
    runs += [word.span() for word in re.finditer(r"\S+", text[:1000])]
    named = [(a, b) for a, b in runs if text[a:b] in labels and not text[a:b].isdecimal()]
    ids = [number.span() for number in NUMBER.finditer(text) if number[0].isdecimal()]
    return max(named, key=lambda run: run[1] - run[0]) if named else ids[-1] if ids else None


def _groups(lines: list[str], logs: set[int], labels: Collection[str], n: int) -> list[list[Entry]]:
    """The groups of numbers that could be the scores, the likeliest first."""
    shapes: dict[str, list[Entry]] = defaultdict(list)
    groups = []
    for k, line in enumerate(lines, start=1):
        if not (numbers := list(NUMBER.finditer(line))):
            continue
        listed = NUMBER.findall(re.split("[:=]", line)[-1])
        if n > 1 and len(pairs := _PAIR.findall(line)) == n:
            groups.append([entry_of(k, label, text) for label, text in pairs])
        elif n > 1 and len(listed) == n and not listed[0].isdecimal():
            groups.append([entry_of(k, None, text) for text in listed])
        elif k not in logs:
            head, tail = line[: numbers[-1].start()], line[numbers[-1].end() :]
            a, b = _label(head, labels) or (0, 0)
            shape = NUMBER.sub("#", f"{head[:a]}{'@' if a < b else ''}{head[b:]}#{tail}")
            shapes["".join(shape.split())].append(entry_of(k, head[a:b] or None, numbers[-1][0]))
    for entries in shapes.values():
        if len(entries) % n == 0:  # a vector was printed at every step, so we take the last
            groups.append(entries[-n:])
        elif len(entries) > max(1, (len(lines) - len(logs)) / 2) and entries[0].label is not None:
            groups.append(entries)
    return sorted(groups, key=lambda g: (not _sums_to_1(g), -(g[0].line or 0)))


def entry_of(line: int, label: str | None, text: str) -> Entry:
    """The entry for a number that `NUMBER` has found."""
    value = parse_number(text)
    return Entry(line, label, text, float(text) if value is None else value)


def _sums_to_1(entries: list[Entry]) -> bool:
    return all(0 <= e.value <= 1 for e in entries) and abs(sum(e.value for e in entries) - 1) < 0.05
