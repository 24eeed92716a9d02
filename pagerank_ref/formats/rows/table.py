"""Lines to rows, for every reader: without the comments and the blank rows."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

from ...errors import counted, quote
from .delimiters import SPACE, chosen_delimiter, guess_delimiter, quote_is_open, split
from .numbers import NumberReader
from .text import Lines, TextFile

SAMPLE = 200  # We look at this many rows before we decide what a file is.
SAMPLE_SIZE = 1 << 20  # We look at fewer rows if they already hold this many characters.
TITLE_ROWS = 10  # We look for a header only in this many rows at the top.
LONGEST_ROW = 100  # A field in quotes may go on for at most this many more lines.

FENCE = re.compile(r"^```\w* *$", re.M)  # Markdown puts such lines around code.
_COMMENT = ("#", "%", "// ")
_QUOTED_COMMENT = re.compile(r'"(?:[#%] |%%)(?![^"]*" +[^\s,;|])')
_SEP_LINE = re.compile(r'"?sep=(.)"?[,;\t]*', re.I)
_TAG = re.compile(r"\s*[#%][^\s#%]")
_NEEDLESS_QUOTES = re.compile(r'(?:^|\t)("[^"\t,;#%]+")(?=\t|$)')
_BARE_WORD = re.compile(r"(?:^|\t)[^\W\d]")
_URL_ENCODED = re.compile(r"%[2-7][0-9A-F]|%[C-F][0-9A-F]%[89AB][0-9A-F]", re.I)


class Row(NamedTuple):
    """The fields of one line."""

    line: int
    fields: list[str]

    def get(self, column: int | None) -> str:
        """The field in this column, or "" if there is none."""
        if column is None or column >= len(self.fields):
            return ""
        return self.fields[column]

    def as_one_field(self, lines: dict[int, str]) -> str:
        """The row as one label: its only field, or its whole line if it was split into several."""
        if len(self.fields) == 1:
            return self.fields[0]
        return lines[self.line].strip()


class Table:
    """A text file as rows. `head` and `comments` show how it begins; `rows` reads all of it."""

    def __init__(
        self,
        file: TextFile,
        is_header: Callable[[list[str]], bool] = lambda fields: False,
        delimiter: str | None = None,
    ) -> None:
        self.file = file
        self.comments: list[tuple[int, str]] = []
        self.lines: list[tuple[int, str]] = []  # the first lines that are not comments
        self.head: list[Row] = []
        self.header: Row | None = None
        self._is_header = is_header
        self._seen: list[Lines] = []
        # The doubtful lines that start like comments. The key is True for those read as data.
        self._marked: dict[bool, list[int]] = {True: [], False: []}
        self._marked_targets: set[str] = set()
        self._joined: list[int] = []  # lines where an open quote may have joined rows by mistake
        self._doubts_quotes = False
        self._margin = self._width = self._skip = 0
        declared = self._sample()
        if delimiter is not None:
            declared = chosen_delimiter(delimiter)
        texts = [text for _, text in self.lines or self.comments]
        self.delimiter = declared or guess_delimiter(texts, is_header)
        self._read_head()
        if self.comments:
            self._reconsider_comments()
        # A file with tabs often has no quoting, so a label in quotes among bare ones is doubtful.
        self._doubts_quotes = self.delimiter == "\t" and any(map(_BARE_WORD.search, texts[1:]))
        self.numbers = NumberReader(file, self.delimiter, (f for r in self.head for f in r.fields))

    def _sample(self) -> str | None:
        """Read ahead far enough to guess. Returns the delimiter if a "sep=" line declares it."""
        declared, size = None, 0
        for block in self.file.blocks:
            self._seen.append(block)
            size += len(block.text)
            for number, text in numbered_lines([block]):
                if number == 1 and (match := _SEP_LINE.fullmatch(text)):
                    declared, self._skip = match[1], 1
                elif is_comment(text):
                    if len(self.comments) < SAMPLE:
                        self.comments.append((number, text.lstrip()))
                elif text.strip(' \t,;|"\xa0'):
                    self.lines.append((number, text))
                    if len(self.lines) >= SAMPLE:
                        return declared
            if size > SAMPLE_SIZE:
                if self.lines or any(_TAG.match(text) for _, text in self.comments):
                    break
                self._seen, size = [], 0  # forget a long run of comments, to save memory
        return declared

    def _read_head(self) -> None:
        self._margin = 0
        head = list(islice(self._rows(self._seen, sample=True), SAMPLE))
        self._margin = min((_leading_blanks(row.fields) for row in head), default=0)
        self.head = [Row(row.line, row.fields[self._margin :]) for row in head]
        self.header = next((r for r in self.head[:TITLE_ROWS] if self._is_header(r.fields)), None)

    def _reconsider_comments(self) -> None:
        """Look at the comments again. Now that we know what a row is like, some may be rows."""
        marked = [split(text, self.delimiter) for _, text in self.comments]
        rows = [row.fields for row in self.head]
        self._width = len((rows or marked)[-1])
        rows += [fields for fields in marked if len(fields) == self._width > 1]
        self._marked_targets = {f[1] for f in rows if len(f) > 1 and is_comment(f[1])}
        if data := [line for line in self.comments if self._is_marked_row(*line, sample=True)]:
            self._read_head()
            self.lines = sorted(self.lines + data)
        self.comments = [
            (k, text.lstrip('"')) for k, text in self.comments if (k, text) not in data
        ]

    @cached_property
    def has_two_cells(self) -> bool:
        """Whether each of the first lines has exactly two cells, be they empty or not."""
        counts = {text.count(self.delimiter) for _, text in self.lines}
        return self.delimiter != SPACE and counts == {1}

    def blocks(self, after: int = 0) -> Iterator[Lines]:
        """The rest of the file, from the line after this one."""
        after = max(after, self._skip)
        for block in chain(self._seen, self.file.blocks):
            if block.line > after:
                yield block
            elif rest := block.text.split("\n", after - block.line + 1)[-1]:
                yield Lines(after + 1, rest)

    def without_first_comments(self, block: Lines) -> str:
        """The block's text without the comments above the first row, which get no notice."""
        number, text = block
        while self.head and number < self.head[0].line and text.startswith(("# ", "% ")):
            text = text.partition("\n")[2]
            number += 1
        return text

    def rows(self, after: int = 0) -> Iterator[Row]:
        """Every row after this line. Like `blocks`, it can be read only once."""
        return self.rows_of(self.blocks(after))

    def rows_of(self, blocks: Iterable[Lines]) -> Iterator[Row]:
        """The rows in these blocks. A quoted field may go on from one block into the next."""
        return self._rows(blocks, sample=False)

    def _rows(self, blocks: Iterable[Lines], sample: bool) -> Iterator[Row]:
        delimiter, lines = self.delimiter, numbered_lines(blocks)
        for number, text in lines:
            if number <= self._skip:
                continue
            if is_comment(text) and not self._is_marked_row(number, text, sample):
                continue
            if '"' in text and quote_is_open(text, delimiter):
                for _, more in islice(lines, LONGEST_ROW):
                    text += " " + more
                    if not quote_is_open(text, delimiter):
                        break
                else:
                    if sample:
                        return
                    raise self.file.error(number, 'a quote (") is never closed; close or remove it')
                if not sample and any(map(_has_stray_quote, split(text, delimiter))):
                    self._joined.append(number)
            if self._doubts_quotes and '"' in text and (found := _NEEDLESS_QUOTES.search(text)):
                self._doubts_quotes = False
                remedy = "if they are part of the label, write three quotes on each side"
                self.file.notice(number, f"took off the quotes of {quote(found[1])}; {remedy}")
            if fields := split(text, delimiter):
                if self._margin and any(fields[: self._margin]):
                    raise self.file.error(number, "this row starts left of the others; align it")
                yield Row(number, fields[self._margin :] if self._margin else fields)

    def _is_marked_row(self, number: int, text: str, sample: bool) -> bool:
        """Whether a line that starts like a comment is a row, as "#python,#java" may be.

        It must have as many fields as the other rows, and some other sign of being a row. A
        doubtful line gets a notice, whether we take it as a row or as a comment.
        """
        fields = split(text, self.delimiter) if self._width > 1 else []
        if len(fields) != self._width or not fields or "---" in text:
            return False
        if fields[0] == "#" and self._is_header(fields):  # the title of a column of row numbers
            return self.header is None or self.header.line == number
        if self._is_header(fields):
            return False
        if text[0] == '"' or fields[0] in self._marked_targets:
            is_data = True
        elif _TAG.match(text):
            headed = self.header and number > self.header.line and self.delimiter != SPACE
            encoded = _URL_ENCODED.match(fields[0]) and not "".join(fields)[1:].isdigit()
            is_data = bool(headed or encoded or self._marked_targets)
        elif self.delimiter != SPACE and self.head and number > self.head[0].line:
            is_data = False
        else:
            return False
        if not sample:
            self._marked[is_data].append(number)
        return is_data

    def finish(self) -> tuple[str, ...]:
        """The notices, once every row has been read."""
        for is_data, lines in self._marked.items():
            if lines:
                how = "rows" if is_data else "comments (to keep a row, put its label in quotes)"
                what = counted(len(lines), "line")
                self.file.notice(lines[0], f"took {what} starting with # or % as {how}")
        if self._joined:
            self.file.notice(
                self._joined[0],
                'a quote (") is closed only on a later line, so the lines up to there are one row; '
                'if it is part of a label, write it twice and put the label in quotes, as """a"',
            )
        return tuple(self.file.notices)

    def put_back(self) -> None:
        """Give the sampled blocks back to the file, so that they can be read again."""
        self.file.put_back(self._seen)


def is_comment(text: str) -> bool:
    """Whether the line is a comment, perhaps one that a spreadsheet has put in quotes."""
    if "---" in text and not text.strip("-=+|: \t"):
        return True  # the rule under the header of a Markdown or SQL table
    if text.startswith("```") and FENCE.fullmatch(text):
        return True
    return text.lstrip().startswith(_COMMENT) or bool(_QUOTED_COMMENT.match(text))


def numbered_lines(blocks: Iterable[Lines]) -> Iterator[tuple[int, str]]:
    """Each line of the blocks, with its number."""
    for block in blocks:
        yield from enumerate(block.text[:-1].split("\n"), block.line)


def _has_stray_quote(field: str) -> bool:
    """Whether a field that runs over lines holds a tab, or has text after its closing quote."""
    return "\t" in field or field.startswith('"')


def _leading_blanks(fields: list[str]) -> int:
    return next(i for i, field in enumerate([*fields, "end"]) if field)
