"""The numbers in a program's output, in order, each with the word that stands before it."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ...model.values import parse_number
from .entries import Entry

LONGEST_LABEL = 6  # words

NUMBER = re.compile(r"(?<![\w.])-?(?:(?:\d+(?:\.\d+)?|\.\d+)(?:e[-+]?\d+)?|(?:nan|inf)\b)", re.I)
_WORD = re.compile(r"[^\s:=,;()\[\]'\"]+")
_LETTERS = re.compile(r"[^\W\d_]+")
_BLOCK = re.compile(r"\s*(?:Columns? |\[,)(\d+)")
# What R, Octave and NumPy print around a vector's numbers.
_DECORATION = re.compile(r"^\s*\[\d+,?\](?= )|\[,\d+\]|^\s*Columns? \d.*|np\.\w+\(|dtype[=:] ?\w+")


class Found(NamedTuple):
    """A number. `lead` is the last word between it and the number before, unless that is a page."""

    entry: Entry
    lead: str


def plain_line(text: str) -> str:
    """The line without decoration, and with a point as its decimal mark."""
    if "." not in text and re.search(r"\b0,\d", text) and re.search(r"[; \t]\d+,\d", text):
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    return _DECORATION.sub(" ", text)


def _unwrapped(lines: Sequence[str]) -> list[str]:
    """Plain lines. R and Octave print a wide matrix in blocks of columns, which we join again."""
    texts, rows, waiting = list(map(plain_line, lines)), list[int](), None
    for k, line in enumerate(lines):
        if block := _BLOCK.match(line):
            rows, waiting = ([], None) if block[1] == "1" else (rows, iter(rows))
        elif waiting is None:
            rows += [k] if NUMBER.search(texts[k]) else []
        elif NUMBER.search(texts[k]) and (row := next(waiting, None)) is not None:
            texts[row], texts[k] = f"{texts[row]} {texts[k]}", ""
    return texts


def scan(lines: Sequence[str], labels: Collection[str]) -> Iterator[list[Found]]:
    """The numbers of each line. A number has a label if its page is named before it or above it."""
    texts = [(line, text) for line, text in enumerate(_unwrapped(lines), 1) if text.strip()]
    titles: list[str] = []
    for (line, text), (_, below) in pairwise([*texts, (0, "")]):
        if _is_header(words := _WORD.findall(text), below, labels, continued=bool(titles)):
            titles = words
            continue
        found, end = list[Found](), 0
        for number in NUMBER.finditer(text):
            between, end = text[end : number.start()], number.end()
            label = found[-1].entry.text if found else None
            lead = "".join(_LETTERS.findall(between)[-1:]).lower()
            if lead and (span := named_page(between, labels)):
                label, lead = between[slice(*span)], ""
            found.append(Found(entry_of(line, label, number[0]), lead))
        for k, title in zip(reversed(range(len(found))), reversed(titles)):
            found[k] = found[k]._replace(entry=found[k].entry._replace(label=title))
        yield found


def _is_header(words: list[str], below: str, labels: Collection[str], continued: bool) -> bool:
    """Whether these are pages above their scores, as R prints a named vector."""
    if not words or not all(word in labels for word in words):
        return False
    scores = NUMBER.findall(below)[-len(words) :]
    is_clear = continued or (len(words) > 1 and not set(words) <= {"0", "1"})
    return is_clear and len(scores) == len(words) and not any(map(str.isdecimal, scores))


def named_page(text: str, labels: Collection[str]) -> tuple[int, int] | None:
    """Where the text has the longest label that is not a number."""
    words = list(_WORD.finditer(text, 0, 1000))
    runs = [(a.start(), b.end()) for k, a in enumerate(words) for b in words[k : k + LONGEST_LABEL]]
    runs += [word.span() for word in re.finditer(r"\S+", text[:1000])]
    named = [(a, b) for a, b in runs if text[a:b] in labels and not text[a:b].isdecimal()]
    return max(named, key=lambda run: run[1] - run[0], default=None)


def entry_of(line: int, label: str | None, text: str) -> Entry:
    """The entry for a number that `NUMBER` has found."""
    value = parse_number(text)
    return Entry(line, label, text, float(text) if value is None else value)


def labelled_if_all(entries: list[Entry], labels: Collection[str]) -> list[Entry]:
    """The entries, with their labels only if each names another page."""
    pages = {entry.label for entry in entries if entry.label in labels}
    return entries if len(pages) == len(entries) else [e._replace(label=None) for e in entries]


def is_whole(entry: Entry) -> bool:
    """Whether it is printed as a count or an id would be."""
    return entry.text.isdecimal()
