"""A graph while it is being read: what every graph reader fills in, and the checks they share."""

from collections import defaultdict
from collections.abc import Sequence

from ...errors import counted, quote
from ...model.links import Collector, LinkList, Node, node_order
from ..rows.labels import as_nodes
from ..rows.table import Row, Table, whole


class Draft(Collector):
    """Links between text labels, with what the file declared about itself."""

    def __init__(
        self, table: Table, columns: Sequence[str] = (), first_id: int | None = None
    ) -> None:
        super().__init__()
        self.table, self.file = table, table.file
        self.columns = columns  # the user's choice of source, target and weight
        self.first_id = first_id  # of the declared pages: the user's choice, or else the format's
        self.names: dict[str, str] = {}
        self.skipped: dict[tuple[str, str], list[int]] = defaultdict(list)  # lines, by reason
        self.pages: int | None = None  # how many pages are declared; they are added at the end
        self.repeats: str | None = None  # the format's own convention, if it has one
        self.undirected = False  # likewise
        self.numbered = False  # the format numbers its pages, so unlinked ones are no news

    def declare(self, line: int, pages: int, links: int = 0) -> None:
        """Take the file's word for its size, and refuse it at once if that is too large."""
        self.check_size(line, pages, links)
        self.file.admit(pages)
        self.pages = pages

    def check_size(self, line: int, pages: int = 0, links: int = 0) -> None:
        """Refuse a graph that has passed a limit, or that declares it will."""
        limits = self.file.limits
        if (pages := max(pages, len(self.index))) > limits.nodes:
            raise self.file.error(line, limits.exceeded("nodes", f"a count of {pages:,} pages"))
        if (links := max(links, len(self.sources))) > limits.links:
            raise self.file.error(line, limits.exceeded("links", f"a count of {links:,} links"))

    def check_count(self, line: int, declared: int, found: int, noun: str = "link") -> None:
        """Too few means that data is missing, so it is an error. Too many is only noted."""
        claim = f"declares {counted(declared, noun)}, but the file has {found:,}"
        if found < declared:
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
            remedy = f", or use --first-id {1 - first}" * (number == (0 if first else last + 1))
            raise self.file.error(
                row.line,
                f"there is no page {quote(text)}: the pages are numbered from {first} to {last:,}; "
                f"correct the link or the count{remedy}",
            )
        return str(number)

    def link_list(self) -> tuple[LinkList, dict[Node, str]]:
        """The finished links in node order, and the names of the nodes."""
        nodes = as_nodes(self.file, list(self.index))
        names = {node: self.names[k] for k, node in zip(self.index, nodes) if k in self.names}
        return self.finish()._replace(nodes=tuple(nodes)).over(node_order(nodes)), names
