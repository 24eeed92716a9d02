"""A program's output as `Line`s: the numbers on each line, and the words around them.

A JSON or Python value, or a table under a header, becomes one `Line` with its `columns`. In the
other lines we take out decoration such as R's "[1]", and give each pair of page and score a line.
"""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from ...formats.score_files.columns import Column, best_columns, score_columns
from ...formats.score_files.entries import Entry, cell, is_whole
from ...formats.score_files.literals import Finder, bracketed, parsed
from ...formats.score_files.vocabulary import RESULT, SCORE, STATISTIC, STEP, mentions, words_in
from .frames import frames

LONGEST_NAME = 6  # We look for page names of at most this many words.
NAMED = "\ue000"  # This character replaces a page's name, which could hold digits or brackets.

_NOT_FINITE = r"(?i:nan|inf|infinity)\b|(?:NA|None|null)\b"
NUMBER = re.compile(
    rf"(?<![\w.])-?(?:\d+/\d+(?![\d.])|(?:\d+\.\d+|\d+\.(?=[eE][-+]?\d)|\.?\d+)(?:[eE][-+]?\d+)?"
    rf"|{_NOT_FINITE})"
)
_PART_OF_A_NAME = re.compile(r"[^\s:=,;|()\[\]{}'\"]+")
_ESCAPE = re.compile(r"\\u([0-9a-f]{4})")  # JSON writes an accented letter in this way.
_ENDS_A_RUN = re.compile(rf"[^\W\d_]|[:={NAMED}]")

_DECORATION = re.compile(
    r"^\s*\[\d+,?\](?= )|\[,\d+\]|^\s*Columns? \d.*"  # R and Octave number the rows and columns
    r"|\b(np\.\w+|array|matrix)\(|(^Name: .*)?dtype[=:] ?\w+|(?<=nan)\(ind\)"
    r"|(?<=[\d. ]) {0,9}[-+] ?0(\.0*)?(e[-+]\d+)?[ij]\b"  # an imaginary part of zero
    r"|\d{4}-\d\d-\d\dT?|\d\d?:\d\d:\d\d([.,]\d+)?"  # a date or a time of day
)
_FRACTION = re.compile(r"Fraction\((-?\d+), (\d+)\)")
_SUBSCRIPT = re.compile(r":?\b(\w+)\[ *(\d+)\](?= *[:=])")  # as in "x[3] = 0.2"
_FACTOR = re.compile(r"\s*1\.0+(e[-+]\d+) \*\s*")  # MATLAB prints it above the numbers
_DECIMALS = re.compile(r"\d\.\d+(?![\de])")
_COLUMNS_FROM = re.compile(r"\s*(?:Columns? |\[,)(\d+)")

# A page and its score, as in "3: 0.2", "3 -> 0.2", "3 0.2" or "a has 0.2".
_PAIR = re.compile(
    rf"""(?<![\w.+-])(?:\d+['")\]\s]*(?:[:=]>?|->|→)\s*|\d+\s+(?=\d*\.\d)"""
    rf"|{NAMED}[^\d{NAMED}]+?)"
    rf"(?:{NUMBER.pattern})(?![\w.]*\s*[:=])"
)
_BETWEEN_ITEMS = re.compile(r"(?<=[)\]}])[\s,]*(?=[(\[{])")  # as in "(1, 0.2), (2, 0.3)"
# The first pattern finds the start of a list that is nested, or that goes on to the next line.
# The second finds the end of a list that started earlier.
_OPENS_A_LIST = re.compile(r"[\[{](?=[^\[\](){}]*(?:[\[{(]|$))|\((?=\()")
_CLOSES_A_LIST = re.compile(r"^[^\[{\n]*?[\]}]", re.M)


class Line(NamedTuple):
    """One line, one item of a printed list, or a whole value or table."""

    number: int
    text: str  # with NAMED in place of the page's name
    page: str | None  # the page name on this line; None if there is none, or only a numeric id
    numbers: list[Entry]
    run: list[Entry]  # its longest *run*, which is a sequence of numbers with no word between them
    words: list[str]
    lead: tuple[str, ...]  # the words before its second number
    columns: Sequence[Column] = ()  # for a value or table: the columns that best match scores
    span: range = range(0)  # for a value or table: the numbers of its lines
    runs: Sequence[Column] = ()  # for any other line: each run, titled by the words before it


def read_lines(
    texts: Sequence[str], labels: Collection[str], n: int, chosen: Sequence[str] = ()
) -> list[Line]:
    """The lines that are not blank. `labels` are the ids and names of the graph's n pages."""
    names = {label for label in labels if not NUMBER.fullmatch(label)}
    texts, values = _without_values(texts, Finder(None, labels, n, chosen))
    tables = []
    for span, table in list(frames(texts, lambda text: _words_and_names(text, names), names)):
        columns = score_columns(table, labels, n, chosen)
        label = columns[0].entries[0].label if columns else ""
        # A label such as "[1]" or "1:" shows that these are loose lines after all.
        if label is None or label in labels or label.lstrip("-").isalnum():
            tables.append(_whole(span, "", best_columns(columns, n)))
            texts[span[0] - 1 : span[-1]] = [""] * len(span)
    masked = [_masked(text, names) for text in texts]
    plain = _with_columns_joined(_with_factors([text for text, _ in masked]))
    lines = []
    for number, (text, (_, found)) in enumerate(zip(plain, masked), start=1):
        pages = iter(found)
        for item in _items(text):
            if item.strip(" \t,;[](){}'\""):
                lines.append(_line(number, item, list(islice(pages, item.count(NAMED)))))
    return sorted([*values, *tables, *_with_titles(lines, texts, labels)], key=lambda a: a.number)


def _without_values(texts: Sequence[str], finder: Finder) -> tuple[list[str], list[Line]]:
    """The lines without the values that hold scores, and those values.

    A flat list on one line stays, since it may be one row of a table, or R's "[1]".
    """
    text, kept, values = "\n".join(texts), [], []
    done, first = 0, 1  # a place in the text, and its line
    for start, end in bracketed(text):
        source = text[start:end]
        if not re.search(r"[{\n]|.[\[(]|^\[\]", source) or (value := parsed(source)) is None:
            continue
        above, _, lead = text[done:start].rpartition("\n")
        line = first + text.count("\n", done, start)
        span = range(line, line + source.count("\n") + 1)
        columns = finder._replace(line=span[-1]).columns(value)
        may_be_empty = mentions(words_in(lead), RESULT, SCORE) or not words_in(lead)
        if columns and (value or may_be_empty):
            values.append(_whole(span, lead, best_columns(columns, finder.n)))
            kept += [above, "\n" * (span[-1] - first - above.count("\n"))]
            done, first = end, span[-1]
    return "".join([*kept, text[done:]]).split("\n"), values


def _whole(span: range, lead: str, columns: list[Column]) -> Line:
    entries, words = columns[0].entries, words_in(lead)
    return Line(span[-1], lead, None, entries, entries, words, tuple(words), columns, span)


def _words_and_names(text: str, names: Collection[str]) -> list[str]:
    masked, found = _masked(text, names)
    pages = iter(found)
    return [re.sub(NAMED, lambda _: next(pages), word).strip('"') for word in masked.split()]


def _masked(text: str, names: Collection[str]) -> tuple[str, list[str]]:
    """The text with NAMED for each name of a page, and those names."""
    pieces, found = [], []
    done = 0  # characters
    text = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), text).replace(NAMED, " ")
    for start, end in _possible_names(text) if names else ():
        if start >= done and text[start:end] in names:
            pieces += [text[done:start], NAMED]
            found.append(text[start:end])
            done = end
    return "".join([*pieces, text[done:]]), found


def _possible_names(text: str) -> list[tuple[int, int]]:
    """Where a name could start and end: from left to right, and the longer ones first."""
    spans = set()
    for pattern in (_PART_OF_A_NAME, re.compile(r"\S+")):
        parts = list(pattern.finditer(text))
        for k, first in enumerate(parts):
            spans |= {(first.start(), last.end()) for last in parts[k : k + LONGEST_NAME]}
    return sorted(spans, key=lambda span: (span[0], -span[1]))


def _plain(text: str) -> str:
    """The text without decoration, and with a point as its decimal mark."""
    has_decimal_commas = re.search(r"(?<![\d,])0,\d", text) and not re.search(r"\.\d|,\d+,\d", text)
    if has_decimal_commas and re.search(r"(^|[;\s])\d+,\d\d", text):
        text = re.sub(r"(?<=\d),(?=\d)", ".", text)
    text = _SUBSCRIPT.sub(r" \1 \2", _FRACTION.sub(r"\1/\2", text))
    return _DECORATION.sub(" ", text)


def _with_factors(texts: Sequence[str]) -> list[str]:
    """The texts, with each percent sign and MATLAB's common factor written as an exponent.

    So "34.5%" becomes "34.5e-2", and "0.5" below the line "1.0e-03 *" becomes "0.5e-03".
    """
    changed, exponent = [], ""
    for text in texts:
        if factor := _FACTOR.fullmatch(text):
            text, exponent = "", factor[1]
        elif words_in(text) and not _COLUMNS_FROM.match(text):
            exponent = ""
        text = re.sub(r"(\d\.\d+) ?%", r"\1e-2", text)
        changed.append(_DECIMALS.sub(rf"\g<0>{exponent}", text) if exponent else text)
    return changed


def _with_columns_joined(texts: Sequence[str]) -> list[str]:
    """Plain texts. R and Octave print a wide matrix a few columns at a time; we join its rows."""
    plain = list(map(_plain, texts))
    first_part: list[int] = []  # the lines that hold the first columns
    waiting: list[int] = []  # the lines in `first_part` that still need the current columns
    in_first_part = False
    for k, text in enumerate(texts):
        if heading := _COLUMNS_FROM.match(text):
            in_first_part = heading[1] == "1"
            if in_first_part:
                first_part = []
            waiting = first_part[::-1]
        elif not NUMBER.search(plain[k]):
            continue
        elif in_first_part:
            first_part.append(k)
        elif waiting:
            plain[waiting.pop()] += " " + plain[k]
            plain[k] = ""
    return plain


def _items(text: str) -> list[str]:
    """Cut the line into parts with at most one page each. The title of a list gets its own part.

    >>> _items("ranks: {1: 0.4, 2: 0.6}")
    ['ranks: ', '1: 0.4', ', ', '2: 0.6', '', '']
    """
    pairs = list(_PAIR.finditer(text))
    # In a line such as "0 0.4 0 0.6", each 0 is a score and not a page.
    if len(pairs) > 1 and not all(pair[0].startswith("0 ") for pair in pairs):
        text = _PAIR.sub(lambda pair: f"\n{pair[0]}\n", text)
    text = "\n".join(_OPENS_A_LIST.sub("\n", part) for part in text.split("\n"))
    text = _BETWEEN_ITEMS.sub("\n", text)
    text = _CLOSES_A_LIST.sub(lambda part: part[0][:-1] + "\n", text)
    return re.sub("(?<!\n)\n\n+(?=.)", "\n", text).split("\n")


def _line(number: int, text: str, pages: list[str]) -> Line:
    matches = list(NUMBER.finditer(text))
    numbers = [cell(number, match[0]) for match in matches]
    numbers = [a._replace(value=math.nan) if a.value is None else a for a in numbers]  # such as 0/0
    runs: list[Column] = []
    end = 0
    for match, entry in zip(matches, numbers):
        if not runs or _ENDS_A_RUN.search(text, end, match.start()):
            runs.append(Column(as_title(text[end : match.start()]), []))
        runs[-1].entries.append(entry)
        end = match.end()
    lead = text[: matches[1].start()] if len(matches) > 1 else text
    page = max(pages, key=len, default=None)
    run = max((each.entries for each in reversed(runs)), key=len, default=[])
    return Line(number, text, page, numbers, run, _words(text), tuple(_words(lead)), runs=runs)


def as_title(text: str) -> str:
    """The words before a number, without a page's name and without the signs around them."""
    return text.replace(NAMED, " ").strip(" \t:=,;|()[]{}'\"")


def _words(text: str) -> list[str]:
    return words_in(NUMBER.sub(" ", text))


def _with_titles(
    lines: list[Line], texts: Sequence[str], labels: Collection[str]
) -> Iterator[Line]:
    """Label the scores on a line with the pages on the line above, as in R's named vectors."""
    titles: list[str] = []
    for line, below in zip(lines, [*lines[1:], None]):
        is_above = below and below.number > line.number and all(map(is_whole, line.numbers))
        words = _titles_in(texts[line.number - 1], labels if line.page else ()) if is_above else []
        if below and _are_titles(words, below, labels, continued=bool(titles)):
            titles = words
        elif titles and len(line.run) >= len(titles):
            others, scores = line.run[: -len(titles)], line.run[-len(titles) :]
            named = [entry._replace(label=title) for entry, title in zip(scores, titles)]
            yield line._replace(run=others + named)
        else:
            titles = []
            yield line


def _titles_in(text: str, names: Collection[str]) -> list[str]:
    return _words_and_names(re.sub(r"[,;|\[\]()']", " ", text), names)


def _are_titles(words: list[str], below: Line, labels: Collection[str], continued: bool) -> bool:
    """Whether the words are different pages, each with a decimal below it."""
    if len(words) < (1 if continued else 2) or len(set(words)) < len(words):
        return False
    if set(words) == {"0", "1"}:
        return False  # "1 0" is more likely a first iterate
    # The last title may be an extra page that the graph lacks. We keep it, to report it.
    may_be_extra = len(words) > 2 and not mentions([words[-1].lower()], STEP, STATISTIC)
    if not all(word in labels for word in (words[:-1] if may_be_extra else words)):
        return False
    scores = below.run[-len(words) :]
    return len(scores) == len(words) and not any(map(is_whole, scores))
