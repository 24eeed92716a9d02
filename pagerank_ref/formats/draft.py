"""A graph while it is being read: what every graph reader fills in, and the checks they share."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, MutableSequence, Sequence
from functools import cached_property
from itertools import count
from typing import NamedTuple

from ..errors import InputError, counted, quote
from ..linalg.vectors import Number
from ..model.links import Collector, LinkList, Node, node_order
from ..model.values import parse_number
from .match_files.columns import is_match_header
from .rows.heading import has_names
from .rows.labels import as_nodes
from .rows.limits import allowed_memory
from .rows.numbers import whole
from .rows.table import Row, Table
from .rows.text import TextFile, whole_text
from .rows.where import Where
from .tables.columns import named_ends


class Choices(NamedTuple):
    """What the user has said about the file."""

    columns: Sequence[str]  # source, target and perhaps weight
    where: Where
    weight: str | None
    delimiter: str | None
    first_id: int | None
    transpose: bool = False


class Draft(Collector):
    """Links between text labels, with what the file declared about itself."""

    def __init__(self, file: TextFile, choices: Choices) -> None:
        super().__init__()
        self.file, self.delimiter = file, choices.delimiter
        self.columns = choices.columns
        self.where = choices.where
        self.weight = choices.weight
        self.ignores_weights = (self.weight or "").lower() == "none"
        self.format = ""  # the format's name, if the reader finds it out while reading
        # The id of the first declared page: the user's choice, or else the format's.
        self.first_id = choices.first_id
        self.names: dict[str, str] = {}
        self.skipped: dict[tuple[str, str], list[int]] = defaultdict(list)  # lines, by reason
        # For each page in a row that lacks its source or its target, the first such line.
        self.open_ends: dict[str, int] = {}
        self.pages: int | None = None  # how many pages are declared; they are added at the end
        self.repeats: str | None = None  # how the format treats repeated links, if it says
        self.self_links: str | None = None  # and how it treats self-links
        self.transpose = choices.transpose  # whether we must still reverse the links
        self.sources_are = ""  # whether a matrix has its sources in "rows" or "columns"
        self.typed_order: tuple[Node, ...] = ()  # a matrix's pages, in the order of its columns
        self.either_way = False  # whether a matrix's sources could be its rows or its columns
        self.undirected = False  # whether the format says that links go both ways
        # If the format numbers its pages, a page with no links needs no notice.
        self.numbered = False
        self.ids: list[int] = []  # the pages, if they were read as ints and `index` is not yet made
        self.keeps_order = False  # whether `index` must have the labels in the file's order
        self.is_typed = False  # whether the file may be hand-typed; see `typed.doubts`
        self.is_trial = False  # whether it is read only to see if a format fits
        self.is_partial = False  # whether the file is only the start of the user's file
        self._start = file.start

    @cached_property
    def table(self) -> Table:
        """The file as rows. If the user named a column, the row with that name is the header."""
        named = [*self.columns, *self.where.wanted]
        if self.weight and not self.ignores_weights:
            named.append(self.weight)

        def is_header(fields: list[str]) -> bool:
            return bool(named_ends(fields)) or has_names(fields, named) or is_match_header(fields)

        return Table(self.file, is_header, self.delimiter)

    @property
    def has_table(self) -> bool:
        """Whether the file has been read as rows."""
        return "table" in vars(self)

    @property
    def names_columns(self) -> bool:
        """Whether the user has named a column, with --columns, --where or --weight."""
        names_weight = self.weight and not self.ignores_weights
        return bool(self.columns or self.where.wanted or names_weight)

    @cached_property
    def index(self) -> dict[str, int]:
        """The number of each label. We write out `ids` as labels only if someone asks for them."""
        ids, self.ids = self.ids, []
        return defaultdict(count(len(ids)).__next__, zip(map(str, ids), count()))

    @property
    def page_count(self) -> int:
        """How many pages have been mentioned so far."""
        return len(self.ids) or len(self.index)

    def start_with_ids(
        self, ids: list[int], sources: MutableSequence[int], targets: MutableSequence[int]
    ) -> None:
        """Fill an empty draft. `ids` is sorted. `sources` and `targets` hold positions in `ids`."""
        del self.index  # it is empty, and must be made anew from the ids
        self.ids = ids
        self.sources, self.targets = sources, targets

    def tried(self, read: Callable[[Draft], None], delimiter: str | None = None) -> Draft | None:
        """The draft that `read` makes from the file's start. None if it fails or finds no link."""
        if self.is_trial:
            return None
        delimiter = delimiter or self.delimiter
        choices = Choices(self.columns, Where(None), self.weight, delimiter, self.first_id)
        trial = Draft(self.file.with_text(whole_text(self._start[:2])), choices)
        trial.is_trial, trial.is_partial = True, len(self._start) > 2
        try:
            read(trial)
        except InputError:
            return None
        return trial if trial.sources else None

    def advice(self, read: Callable[[Draft], None], purpose: str) -> str:
        """Words for a message that suggest this reader's format. Empty if a trial of it fails."""
        name = read.__name__.removeprefix("read_")
        fits = (name == "edges" or not self.names_columns) and self.tried(read)
        return f"; {purpose}, use --input-format {name}" if fits else ""

    def weight_in(self, row: Row, text: str) -> Number | None:
        """The weight in this field, unless weights are ignored."""
        return None if self.ignores_weights else self.table.numbers.weight(row.line, text)

    def matrix_entry(self, row: Row, text: str) -> Number:
        """The weight in a full matrix, where 0 means no link. If weights are ignored, 0 or 1."""
        if self.ignores_weights and (number := parse_number(text)) is not None:
            return 0 if number == 0 else 1
        return self.table.numbers.weight(row.line, text)

    def declare(self, line: int, pages: int, links: int = 0) -> None:
        """Note the size that the file declares, and refuse it at once if that is too large."""
        self.check_size(line, pages, links)
        self.file.admit(pages)
        self.pages = pages

    def require_memory(self, pages: int) -> None:
        """Refuse a number of pages that cannot fit in memory, before we spend time making them."""
        if (needed := pages * self.file.bytes_for_a_page) > (allowed := allowed_memory()):
            raise self.file.error(
                None,
                f"{pages:,} pages need more than {needed / 1e9:.2f} GB, and this process may use "
                f"{allowed / 1e9:.2f} GB; correct the count, or allow more memory (see ulimit -v)",
            )

    def check_size(self, line: int, pages: int = 0, links: int = 0) -> None:
        """Refuse a graph whose size so far, or whose declared size, is above a limit."""
        limits = self.file.limits
        if (pages := max(pages, self.page_count)) > limits.nodes:
            raise self.file.error(line, limits.exceeded("nodes", f"a count of {pages:,} pages"))
        if (links := max(links, len(self.sources))) > limits.links:
            raise self.file.error(line, limits.exceeded("links", f"a count of {links:,} links"))

    def check_count(self, line: int, declared: int, found: int, noun: str = "link") -> None:
        """Compare a declared count with what we found.

        Too few means that data is missing, so it is an error. Too many gets only a notice.
        """
        claim = f"declares {counted(declared, noun)}, but the file has {found:,}"
        if found < declared and not self.is_partial:
            remedy = "it may be a truncated download, so fetch it again or correct the count"
            raise self.file.error(line, f"{claim}; {remedy}")
        if found > declared:
            self.file.notice(line, f"{claim}; all were read")

    def page_number(self, row: Row, column: int) -> str:
        """The label in this column, which must be the number of a declared page."""
        text = row.fields[column]
        if text in self.index:
            return text
        first, number = self.first_id or 0, whole(text)
        last = first + (self.pages or 0) - 1
        if number is None or not first <= number <= last:
            just_outside = 0 if first else last + 1
            remedy = f", or use --first-id {1 - first}" if number == just_outside else ""
            raise self.file.error(
                row.line,
                f"there is no page {quote(text)}: the pages are numbered from {first} to {last:,}; "
                f"correct the link or the count{remedy}",
            )
        return str(number)

    def link_list(self, first: Sequence[str] = ()) -> tuple[LinkList, dict[Node, str]]:
        """The finished links in node order, and the names. The pages in `first` come first."""
        if self.ids and not (first or self.names):
            return self.finish(self.ids), {}
        nodes = as_nodes(self.file, list(self.index))
        names = {nodes[self.index[k]]: name for k, name in self.names.items() if k in self.index}
        if self.sources_are and not first:
            self.typed_order = tuple(nodes)
        order = [*(nodes[self.index[label]] for label in first), *node_order(nodes)]
        return self.finish(nodes).over(order), names
