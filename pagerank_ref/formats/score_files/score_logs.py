"""Scores as programs print them: among lines of progress, and with words around each number.

If the file cannot be read as it is, nor without its obvious log lines, we look for the scores in
two ways. They may be a column in lines of one shape, or n numbers that follow each other.
"""

import re
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator
from functools import partial

from ...errors import counted
from ..rows.text import TextFile, whole_text
from .entries import Entry, Numbers
from .number_files import read_numbers
from .scanning import NUMBER, entry_of, is_whole, labelled_if_all, named_page, plain_line, scan

Reading = tuple[TextFile, Callable[[TextFile], Numbers]]
Group = tuple[list[Entry], str]  # possible scores, and a notice that says which numbers they are

WIDEST = 8  # numbers on a line of a table

_PAIR = re.compile(rf"(?<![\w.])(\d+)\s*[:=]\s*({NUMBER.pattern})", re.I)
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
        copy = file.with_text(text if file.last_line_is_open else text + "\n")
        if others := [k for k in filled if k not in kept]:
            copy.notice(others[0], f"skipped {counted(len(others), 'line')} without scores")
        return copy

    yield part(set(filled)), read_numbers
    logs = {k for k in filled if _is_log(lines[k - 1], labels)}
    if logs:
        yield part(set(filled) - logs), read_numbers
    if file.columns:
        return
    found = [*_columns(lines, logs, labels, n), *_vectors(lines, labels, n)]
    for entries, where in sorted(found, key=lambda g: (not sums_to_1(g[0]), -(g[0][-1].line or 0))):
        copy = part({entry.line or 0 for entry in entries})
        if where:
            copy.notice(entries[0].line, where)
        yield copy, partial(_as_found, entries)


def _as_found(entries: list[Entry], _: TextFile) -> Numbers:
    return Numbers(entries)


def _is_log(line: str, labels: Collection[str]) -> bool:
    """Whether the line is about time or iterations, or is only a count.

    A line that names a page is not, even if the page is called "Time".
    """
    label = named_page(line, labels) if _LOG.search(line) else None
    words = line.replace(line[slice(*label)], "", 1) if label else line
    return bool(_LOG.search(words)) or (line.strip().isdecimal() and float(line) > 1)


def _columns(lines: list[str], logs: set[int], labels: Collection[str], n: int) -> Iterator[Group]:
    """Each column that could hold the scores, with each that could hold their pages."""
    shapes: dict[str, list[list[Entry]]] = defaultdict(list)
    for k, line in enumerate(map(plain_line, lines), start=1):
        if n > 1 and len(pairs := _PAIR.findall(line)) == n:
            yield [entry_of(k, label, text) for label, text in pairs], ""
        elif k not in logs:
            a, b = named_page(line, labels) or (0, 0)
            rest = f"{line[:a]}{' @ ' if a < b else ''}{line[b:]}"
            if row := [entry_of(k, line[a:b] or None, text) for text in NUMBER.findall(rest)]:
                shapes["".join(NUMBER.sub("#", rest).split())].append(row)
    for rows in (rows for rows in shapes.values() if len(rows[0]) <= WIDEST):
        is_partial = len(rows) % n != 0  # if not, a vector was printed at every step
        columns = list(zip(*(rows if is_partial else rows[-n:])))
        ids = [k for k, column in enumerate(columns) if all(a.value % 1 == 0 for a in column)]
        values = [k for k in range(len(columns)) if k not in ids] or [ids.pop()]
        ids = [] if rows[0][0].label else ids
        if is_partial and not (
            len(rows) > max(1, (len(lines) - len(logs)) / 2) and (ids or rows[0][0].label)
        ):
            continue
        for k in reversed(values):
            where = f"took number {k + 1} on each line as the score" if len(columns) > 1 else ""
            for j in sorted(ids, key=lambda j: (j > k, abs(k - j))):
                pages = (str(int(entry.value)) for entry in columns[j])
                entries = [entry._replace(label=page) for entry, page in zip(columns[k], pages)]
                yield entries, f"{where}, and number {j + 1} as its page" if columns[2:] else ""
            if not ids:
                yield list(columns[k]), where


def _vectors(lines: list[str], labels: Collection[str], n: int) -> Iterator[Group]:
    """n numbers with no word between them, on one line or on several."""
    runs: list[list[Entry]] = [[]]
    for row in scan(lines, labels):
        if len(row) == 1 and is_whole(row[0].entry) and row[0].entry.value > 1:
            runs.append([])  # a count
            continue
        for entry, lead in row:
            if lead:
                runs.append([])
            runs[-1].append(entry)
    for run in (run for run in runs if len(run) >= n > 1):
        # A step's number may stand before the scores, and a δ or a time after them.
        ends = [len(run), *([len(run) - 1] if len(run) in (n + 1, n + 2) else [])]
        for entries in (run[end - n : end] for end in ends):
            one_line = entries[0].line == entries[-1].line and entries[-1] is run[-1]
            is_clear = (len(run) == n or one_line) and not any(map(is_whole, entries))
            if is_clear or sums_to_1(entries):
                where = f"took the {n:,} numbers from {entries[0].text} on as the scores"
                yield labelled_if_all(entries, labels), where if len(run) > n else ""


def sums_to_1(entries: list[Entry]) -> bool:
    """Whether the entries look like a distribution."""
    return all(0 <= e.value <= 1 for e in entries) and abs(sum(e.value for e in entries) - 1) < 0.05
