"""Bytes to lines: decompression, encodings, line ends and size limits, in one streaming pass."""

from __future__ import annotations

import codecs
import io
import os
import re
import sys
from collections.abc import Callable, Generator, Iterable, Iterator, Sequence
from contextlib import ExitStack
from functools import cached_property, partial
from itertools import chain, islice
from typing import IO, Any, NamedTuple, TypeAlias

from ...errors import InputError, quote
from ...events import record
from .compression import decompressed
from .limits import Limits

Source: TypeAlias = "str | os.PathLike[str] | IO[bytes] | IO[str]"

CHUNK = 1 << 16

_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_NO_TABLE = re.compile(r'\s*(\{\s*"|<(\?xml|!|graphml|gexf)|(strict\s+)?(di)?graph\b.{0,99}[{[])')
_CONTROLS = [chr(code) for code in (*range(9), *range(14, 26), *range(28, 32))]


class Lines(NamedTuple):
    """A block of whole lines, each ending in "\\n", and the number of the first."""

    line: int
    text: str


def texts(blocks: Iterable[Lines]) -> Iterator[str]:
    """The text of each block, after any blank lines that were left out before it."""
    line = 1
    for block in blocks:
        yield "\n" * (block.line - line) + block.text
        line = block.line + block.text.count("\n")


def whole_text(blocks: Iterable[Lines]) -> str:
    """The blocks as one text. Each line keeps its line number."""
    return "".join(texts(blocks))


class TextFile:
    """A path, "-" for standard input, or an open file. It is read once, in blocks."""

    def __init__(
        self, source: Source, encoding: str | None = None, limits: Limits | None = None
    ) -> None:
        self.limits = limits or Limits()
        self.notices: list[str] = []
        # True if the last line has no line end, as in a download that was cut.
        self.last_line_is_open = False
        self._source, self._encoding = source, encoding
        if isinstance(source, str | os.PathLike):
            self.name = "standard input" if source == "-" else str(os.fspath(source))
        elif hasattr(source, "read"):
            self.name = str(getattr(source, "name", "input"))
        else:
            raise InputError(f"{quote(source)} is not a file; give a path or an open file")
        # Readers call this with the declared number of pages. It may raise an error to refuse it.
        self.admit: Callable[[int], None] = lambda pages: None
        self.bytes_for_a_page = 0  # the least memory that the caller will need for each page
        self.columns: Sequence[str] = ()  # the user's choice, in a table with a row for each page
        self._reader = self._blocks()
        self.blocks: Iterator[Lines] = self._reader

    def __enter__(self) -> TextFile:
        return self

    def __exit__(self, *exception: object) -> None:
        self._reader.close()

    def put_back(self, blocks: Iterable[Lines]) -> None:
        """Make these blocks the next to be read. We cannot go back in a pipe, so we keep them."""
        self.blocks = chain(blocks, self.blocks)

    @cached_property
    def start(self) -> list[Lines]:
        """About the first megabyte. It is put back, to be read again. Ask for it before reading."""
        self.put_back(blocks := list(islice(self.blocks, 16)))
        return blocks

    def with_text(self, text: str) -> TextFile:
        """A file with this one's name and settings, but with this text and no notices."""
        other = TextFile(io.StringIO(text), limits=self.limits)
        other.name, other.columns = self.name, self.columns
        return other

    def where(self, line: int | None) -> str:
        """The file and line, as messages begin."""
        return f"{self.name}, line {line}" if line else self.name

    def error(self, line: int | None, message: str) -> InputError:
        """An error at this line, or in the file as a whole."""
        return InputError(f"{self.where(line)}: {message}")

    def notice(self, line: int | None, message: str) -> None:
        """Note one thing that was dropped, merged or assumed."""
        self.notices.append(f"{self.where(line)}: {message}")

    def _blocks(self) -> Generator[Lines, None, None]:
        self._line, longest = 1, self.limits.line
        rest, length = list[str](), 0  # the pieces of the line that has not ended yet
        newlines = io.IncrementalNewlineDecoder(None, translate=True)
        for k, piece in enumerate(self._decoded()):
            text = newlines.decode(piece.replace("\ufeff", "").replace("\x1a", ""))
            if any(control in piece for control in _CONTROLS):
                raise self.error(None, "this is binary data, not text; export it as text or CSV")
            if k == 0 and longest == Limits().line and _NO_TABLE.match(text):
                longest = self.limits.bytes  # programs write JSON and XML on one line
            if length + len(text) > longest:
                for line, part in enumerate(text.split("\n"), self._line):
                    if len(part) + (length if line == self._line else 0) > longest:
                        raise self.error(
                            line, self.limits.exceeded("line", "the length of the line")
                        )
            if end := text.rfind("\n") + 1:
                lines = "".join([*rest, text[:end]])
                rest, length = [], 0
                if not lines.isspace():
                    yield Lines(self._line, lines)
                self._line += lines.count("\n")
            rest.append(text[end:])
            length += len(text) - end
        if length:
            self.last_line_is_open = True
            yield Lines(self._line, "".join([*rest, "\n"]))

    def _decoded(self) -> Iterator[str]:
        """The text in pieces: UTF-8 unless the file, or the user, says otherwise.

        We turn to a declared encoding at the first byte that is not UTF-8, because an editor that
        saves a file as UTF-8 leaves the old declaration in it.
        """
        decoder = None
        name = declared = ""  # the encoding that we use, and the one that the file declares
        all_ascii = True  # so far
        for data in self._chunks():
            if isinstance(data, str):
                yield data
                continue
            if decoder is None:
                name, declared = self._choose_encoding(data), _declared_encoding(data)
                decoder = codecs.getincrementaldecoder(name)()
            may_change = name == "utf-8" and not self._encoding and all_ascii
            try:
                text = decoder.decode(data, final=not data)
                if may_change and declared and not text.isascii():
                    self.notice(1, "it declares another encoding, but it is UTF-8 (see --encoding)")
            except UnicodeDecodeError as error:
                line = self._line + error.object.count(b"\n", 0, error.start)
                if not (may_change and (declared or error.object[: error.start].isascii())):
                    raise self._undecodable(line, name) from None
                if not declared:
                    self.notice(line, "not UTF-8, so read as Windows-1252 (see --encoding)")
                name = declared or "cp1252"
                decoder = codecs.getincrementaldecoder(name)()
                try:
                    text = decoder.decode(error.object, final=not data)
                except UnicodeError:
                    raise self._undecodable(line, declared or "UTF-8 or Windows-1252") from None
            except UnicodeError:
                raise self._undecodable(self._line, name) from None
            all_ascii = all_ascii and text.isascii()
            yield text

    def _undecodable(self, line: int, encoding: str) -> InputError:
        remedy = "if it is not a binary file, name its encoding with --encoding"
        return self.error(line, f"this is not {encoding} text; {remedy}")

    def _choose_encoding(self, start: bytes) -> str:
        if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
            raise self.error(None, "this is a zip archive or a workbook; unzip it, or save as CSV")
        for mark, name in _BYTE_ORDER_MARKS.items():
            if start.startswith(mark):
                return name
        if self._encoding and not start.startswith(codecs.BOM_UTF8):
            try:
                "a".encode(self._encoding)
            except (LookupError, ValueError):
                raise InputError(
                    f"unknown encoding {quote(self._encoding)}; try utf-8, cp1252 or latin-1"
                ) from None
            return self._encoding
        even, odd = start[0:400:2], start[1:400:2]
        for name, high, low in (("utf-16-le", odd, even), ("utf-16-be", even, odd)):
            if high.count(0) > len(high) / 2 and low.count(0) <= len(low) / 20:
                return name  # UTF-16 with no mark: every other byte is zero
        return "utf-8"

    def _chunks(self) -> Iterator[bytes | str]:
        """The decompressed content in chunks, the last of them empty."""
        with ExitStack() as files:
            stream, size = self._open(files), 0
            try:
                for data in decompressed(partial(stream.read, CHUNK), CHUNK):
                    size += len(data)
                    if size > self.limits.bytes:
                        raise self.error(None, self.limits.exceeded("bytes", "the size in bytes"))
                    record("reading", bytes=size)
                    yield data
            except (MemoryError, InputError):
                raise
            except Exception as error:  # each decompressor has errors of its own
                cause = f"cannot be read to its end ({error})"
                raise self.error(None, f"{cause}; it may be damaged, so fetch it again") from None

    def _open(self, files: ExitStack) -> IO[Any]:
        if not isinstance(self._source, str | os.PathLike):
            return self._source
        if self._source == "-":
            return getattr(sys.stdin, "buffer", sys.stdin) or io.BytesIO()
        try:
            return files.enter_context(open(self._source, "rb"))
        except (OSError, ValueError) as error:
            cause = str(getattr(error, "strerror", error)).lower()
            raise self.error(None, f"cannot be opened ({cause}); check the path") from None


def _declared_encoding(start: bytes) -> str:
    """The encoding that an XML file declares, if it is one we know and it is not a UTF."""
    found = re.match(rb"""\s*<\?xml[^>]*\sencoding\s*=\s*["']([-\w.]+)""", start)
    try:
        name = codecs.lookup(found[1].decode()).name if found else "utf-8"
        if name.startswith("utf") or "<a>".encode(name) != b"<a>":
            return ""
    except (LookupError, ValueError):
        return ""
    return "cp1252" if name in ("ascii", "iso8859-1") else name  # as browsers read these two


def opened(source: Source | TextFile, encoding: str | None, limits: Limits) -> TextFile:
    """The source as a `TextFile`, which it may be already."""
    return source if isinstance(source, TextFile) else TextFile(source, encoding, limits)
