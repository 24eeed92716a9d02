"""A graph while it is being read: what every graph reader fills in, and the checks they share."""

from collections import defaultdict
from collections.abc import Sequence

from ...errors import counted
from ...model.links import Collector, LinkList, Node, node_order
from ..rows.labels import as_nodes
from ..rows.table import Table


class Draft(Collector):
    """Links between text labels, with what the file declared about itself."""

    def __init__(self, table: Table, columns: Sequence[str] = ()) -> None:
        super().__init__()
        self.table, self.file = table, table.file
        self.columns = columns  # the user's choice of source, target and weight
        self.names: dict[str, str] = {}
        self.skipped: dict[tuple[str, str], list[int]] = defaultdict(list)  # lines, by reason
        self.pages: int | None = None  # how many pages a header declares
        self.repeats: str | None = None  # the format's own convention, if it has one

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

    def number_pages(self, n: int) -> None:
        """Declare the pages 1 to n."""
        self.add_nodes(map(str, range(1, n + 1)))

    def link_list(self) -> tuple[LinkList, dict[Node, str]]:
        """The finished links in node order, and the names of the nodes."""
        nodes = as_nodes(self.file, list(self.index))
        names = {node: self.names[k] for k, node in zip(self.index, nodes) if k in self.names}
        return self.finish()._replace(nodes=tuple(nodes)).over(node_order(nodes)), names
