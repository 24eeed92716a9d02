"""A log of an iteration: one iterate on each line, with any words around its numbers."""

import re

from ...errors import counted
from ..rows.text import TextFile, whole_text
from .entries import Entry
from .score_logs import NUMBER, entry_of

_BETWEEN = re.compile(r"\)?[\s,;|&]+")  # what may stand between two scores


def read_iterates(file: TextFile, labels: list[str]) -> list[list[Entry]]:
    """Each line's n numbers. Lines of other text are skipped, with a notice."""
    iterates: list[list[Entry]] = []
    n, skipped = len(labels), []
    for line, text in enumerate(whole_text(file.blocks).split("\n"), start=1):
        if "." not in text and re.search(r"\b0,\d", text) and re.search(r"\d[; \t]+\d", text):
            text = text.replace(",", ".")  # the commas are decimal marks
        row = max(_rows_of_numbers(line, text), key=len, default=[])
        if not iterates and [entry.text for entry in row] == labels and n > 2:
            skipped.append(line)  # a header that lists the pages
        elif n <= len(row) <= n + 2:
            iterates.append(_scores_in(row, n))
        elif len(row) > 2 or (len(row) > 1 and not re.search("[a-df-z]", text, re.I)):
            raise file.error(
                line,
                f"has {counted(len(row), 'number')} for {counted(n, 'page')}; write each iterate "
                "whole, on one line",
            )
        elif text.strip():
            skipped.append(line)
    if not iterates:
        raise file.error(
            None, f"no line has {counted(n, 'number')}; write one iterate on each line"
        )
    if skipped:
        file.notice(skipped[0], f"skipped {counted(len(skipped), 'line')} without an iterate")
    return iterates


def _rows_of_numbers(line: int, text: str) -> list[list[Entry]]:
    """The groups of numbers that have only separators between them."""
    rows: list[list[Entry]] = []
    end = None
    for number in NUMBER.finditer(text := re.sub(r"np\.float\d+\(", "", text)):
        if end is None or not _BETWEEN.fullmatch(text, end, number.start()):
            rows.append([])
        rows[-1].append(entry_of(line, None, number[0]))
        end = number.end()
    return rows


def _scores_in(row: list[Entry], n: int) -> list[Entry]:
    """The step's number may stand before the scores, and its δ after them."""
    numbered = len(row) > n and row[0].text.isdecimal()
    return row[1 : n + 1] if numbered else row[:n]
