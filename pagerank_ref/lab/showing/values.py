"""A listing's variables as HTML.

A cell that the line has just changed has the class "new", and "ask" too if it has a working.
"""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from numbers import Number
from typing import Any, NamedTuple

from ...display import Cell, html_table, html_text
from ...linalg import Matrix
from ...linalg.vectors import Iterates
from ...notes.bassi import Google
from ...report.document import SHORT, is_short, show
from ..predicting.questions import Path

PAGE_LISTS = ("N", "C", "p", "visits")  # these hold numbers of pages, and not a value for each
STEP_LISTS = ("when", "independent")
NOT_BY_PAGE = ("l", "found", "pairs")
LONGEST_TEXT = 400  # If a value is shown as text, we cut it after this many characters.
LAST = 4  # In a list of iterates, we show only this many of the newest.


class NamedRow(NamedTuple):
    """One row of numbers in a table. `new` marks the numbers that have just changed.

    `workings` has the calculation of each number that the student is asked to predict.
    """

    name: str
    headings: tuple[str, ...]
    values: Sequence[Any]
    new: Sequence[bool]
    workings: Mapping[int, str] = {}  # by column


class Sheet:
    """Collects what to show. With `by_page`, we label a vector of n entries with the pages."""

    def __init__(
        self, labels: Sequence[str], by_page: bool, workings: Mapping[Path, str] | None = None
    ) -> None:
        self.labels, self.by_page, self.workings = tuple(labels), by_page, workings or {}
        self.numbers: list[tuple[str, Cell]] = []
        self.vectors: list[NamedRow] = []
        self.matrices: list[tuple[str, list[NamedRow]]] = []
        self.texts: list[str] = []
        self.has_question = False

    def add_variable(
        self, name: str, value: Any, before: Mapping[str, Any], read: bool, written: bool
    ) -> None:
        """Show a variable if the line read or changed it, or if it is a single number."""
        old = before.get(name)
        has_changed = name not in before or not same(old, value)
        if read and has_changed and old is not None:
            self._add_earlier(name, old, value)
        if written or name not in before:
            self.add(name, value, None)
        elif read or has_changed or isinstance(value, Number):
            self.add(name, value, old)

    def _add_earlier(self, name: str, old: Any, value: Any) -> None:
        """What the line read and then replaced. Of a list of vectors, only those that changed."""
        if not (_are_vectors(old) and _are_vectors(value)):
            self.add(f"{name} before", old, old)
            return
        for i, (earlier, row) in enumerate(zip(old, value)):
            if row is not None and earlier != row:
                self.vectors.append(self._row(f"{name}[{i}] before", earlier, earlier, (), name))

    def add(self, name: str, value: Any, old: Any, path: Path = ()) -> None:
        """Show a value. The entries that differ from `old` are new, or all if that is None."""
        path = path or (name,)
        if isinstance(value, Number) and not isinstance(value, bool):
            self.numbers.append(
                (name, _cell(value, value != old, self._working(path, name), SHORT))
            )
        elif isinstance(value, Matrix):
            before = old.to_lists() if isinstance(old, Matrix) else None
            self._add_matrix(name, value.to_lists(), before, path)
        elif name == "result" and isinstance(value, list) and value and type(value[0]) is tuple:
            self._add_vectors(name, list(map(list, value)), None, path, pairs=True)
        elif isinstance(value, tuple) and name == "result":
            for k, part in enumerate(value):
                self.add(f"{name}[{k}]", part, None, (*path, k))
        elif name.removesuffix(" before") in PAGE_LISTS and isinstance(value, list) and self.labels:
            form = "{1}" if name.startswith("visits") else "{0} ({1})"
            pages = [form.format(i, self.labels[i]) for i in value[-30:]]
            self.texts.append(f"{name} = [{'…, ' if len(value) > 30 else ''}{', '.join(pages)}]")
        elif _is_vector(value) and name not in STEP_LISTS:
            self.vectors.append(self._row(name, value, old, path))
        elif _are_vectors(value):
            self._add_vectors(name, value, old, path)
        else:
            text = as_text(value)
            self.texts.append(f"{name} = {text[:LONGEST_TEXT]}{'…' * (len(text) > LONGEST_TEXT)}")

    def _working(self, path: Path, name: str) -> str:
        if path not in self.workings:
            return ""
        self.has_question = True
        return f"{name} = {self.workings[path]}"

    def _headings(self, name: str, length: int) -> tuple[str, ...]:
        is_other = name.removesuffix(" before") in NOT_BY_PAGE
        by_page = self.by_page and length == len(self.labels) and not is_other
        return self.labels if by_page else tuple(f"[{i}]" for i in range(length))

    def _row(
        self, name: str, values: Any, old: Any, path: Path, of: str = "", entry: str = ""
    ) -> NamedRow:
        """One row of a table. The name of each entry starts with `entry`, by default "name["."""
        if isinstance(values, Mapping):  # its keys are airports, or the numbers of pages
            label = dict(enumerate(self.labels))
            headings = tuple(label.get(key, str(key)) for key in values)
            before = old if isinstance(old, Mapping) else {}
        else:
            headings, values = self._headings(of or name, len(values)), dict(enumerate(values))
            before = dict(enumerate(old)) if isinstance(old, list) else {}
        new = [before.get(key) != a for key, a in values.items()]
        start = entry or f"{name}["
        workings = {
            k: self._working((*path, key), f"{start}{_bare(heading)}]")
            for k, (key, heading) in enumerate(zip(values, headings))
        }
        return NamedRow(name, headings, list(values.values()), new, workings)

    def _add_vectors(
        self, name: str, rows: list[Any], old: Any, path: Path, pairs: bool = False
    ) -> None:
        """A list of iterates, of columns, of a matrix's rows, or of pairs."""
        before = dict(enumerate(old)) if isinstance(old, list) else {}
        of = "pairs" if pairs else name
        for i, row in list(enumerate(rows))[-LAST if name == "x" else 0 :]:
            if row is not None:
                self.vectors.append(self._row(f"{name}[{i}]", row, before.get(i), (*path, i), of))

    def _add_matrix(self, name: str, rows: list[Any], old: list[Any] | None, path: Path) -> None:
        before, sides = dict(enumerate(old or ())), self._headings(name, len(rows))
        table = [
            self._row(side, row, before.get(i), (*path, i), name, f"{name}[{_bare(side)}, ")
            for i, (side, row) in enumerate(zip(sides, rows))
        ]
        if rows and rows[0]:
            self.matrices.append((name, table))
        else:
            self.texts.append(f"{name} has no entries")

    def html(self) -> str:
        """The tables with something new come first."""
        tables = list(self._vector_tables()) + self.matrices
        tables.sort(key=lambda table: not any(any(row.new) for row in table[1]))
        numbers = "".join(
            f'<span data-name="{html_text(name)}"><b>{html_text(name)}</b> = '
            f"<span{attributes}>{html}</span></span>"
            for name, (html, attributes) in self.numbers
        )
        texts = "".join(f"<p><code>{html_text(text)}</code></p>" for text in self.texts)
        return f'<p class="numbers">{numbers}</p>{texts}{"".join(_table(*t) for t in tables)}'

    def _vector_tables(self) -> Iterator[tuple[str, list[NamedRow]]]:
        """Vectors with the same headings share a table."""
        for headings in dict.fromkeys(row.headings for row in self.vectors):
            yield "", [row for row in self.vectors if row.headings == headings]


def matrix_html(name: str, matrix: Matrix, labels: Sequence[str], rows_give: bool) -> str:
    """A matrix as HTML. Its corner names the links' direction, so that a copy can be read back."""
    rows = [
        NamedRow(side, tuple(labels), row, [False] * len(row))
        for side, row in zip(labels, matrix.to_lists())
    ]
    return _table(name, rows, " from\\to" if rows_give else " to\\from")


def same(a: Any, b: Any) -> bool:
    """Whether a variable still has its value."""
    if isinstance(a, Number | list | dict | str | Matrix):
        return a is b or bool(a == b)  # a NaN is not equal to itself
    return type(a) is type(b)


def _is_vector(value: Any) -> bool:
    entries = value.values() if isinstance(value, dict) else value
    filled = isinstance(value, list | dict) and bool(value)
    return filled and all(isinstance(a, Number) for a in entries)


def _are_vectors(value: Any) -> bool:
    if isinstance(value, Iterates):  # its oldest are None
        value = value[-value.keep :]
    return isinstance(value, list) and bool(value) and all(map(_is_vector, value))


def as_text(value: Any) -> str:
    """Any value on one line."""
    if isinstance(value, Matrix):
        return as_text(value.to_lists())
    if isinstance(value, Google):
        return "Google(H, alpha, v), for which A @ x is Algorithm 1"
    if isinstance(value, Number) and not isinstance(value, bool):
        return show(value)
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {as_text(a)}" for key, a in value.items()) + "}"
    if isinstance(value, list | tuple | set):
        inner = ", ".join(map(as_text, value))
        return f"({inner})" if isinstance(value, tuple) else f"[{inner}]"
    if isinstance(value, str | range | bool | None):
        return repr(value)
    return str(getattr(value, "__name__", "")) or any_text(value)


def any_text(value: Any) -> str:
    """Any object at all. A matrix with an entry outside its shape cannot print itself."""
    kind = type(value).__name__
    if isinstance(value, Iterator):
        return f"a {kind} iterator, which is not a list"
    with suppress(Exception):
        if (text := repr(value)) != object.__repr__(value):  # that gives only its address
            return text
    with suppress(Exception):
        return f"{kind} with {vars(value)!r}"
    return f"a {kind}"


def _bare(heading: str) -> str:
    return heading.removeprefix("[").removesuffix("]")


def _table(name: str, rows: list[NamedRow], way: str = "") -> str:
    lines: list[Sequence[object]] = [(name + way, *rows[0].headings)]
    for row in rows:
        limit = SHORT if all(map(is_short, row.values)) else 0  # fractions, if all are short
        cells = [
            _cell(a, new, row.workings.get(k, ""), limit)
            for k, (a, new) in enumerate(zip(row.values, row.new))
        ]
        lines.append([row.name, *cells])
    return html_table(lines, labelled=True, name=name)


def _cell(value: Any, new: bool, working: str, limit: int) -> Cell:
    """`data-value` has all the digits, against which the page checks a prediction."""
    attributes = ""
    if working:
        attributes = f' class="new ask" data-working="{html_text(working)}"'
    elif new:
        attributes = ' class="new"'
    if not value.imag and abs(value) < 1e300:
        attributes += f' data-value="{float(value.real)!r}"'
    return Cell(show(value, limit), attributes)
