"""What other tools' formats share: pages with a label, and links with named attributes."""

from collections.abc import Mapping

from ...errors import InputError, first_few, quote
from ...model.links import Collector
from ...model.values import parse_number, weight_fault
from ...shell import shell_flag
from ..draft import Draft
from ..tables.columns import may_name_weight

MAX_DEPTH = 200  # Elements, lists or subgraphs may be nested at most this deep.
TOO_DEEP = f"it is nested more than {MAX_DEPTH} deep, the limit; export it with less nesting"


class Network:
    """Fills a draft from the pages and links that a parser finds."""

    def __init__(self, draft: Draft) -> None:
        self.draft, self.file = draft, draft.file
        self.weight = (draft.weight or "weight").lower()  # the name of the attribute
        self._could_weigh: dict[str, bool] = {}  # whether each attribute holds only weights
        self._both_ways = self._has_graph = False

    def begin(self, line: int) -> None:
        """A graph starts here. A file must hold exactly one."""
        if self._has_graph:
            raise self.file.error(line, "a second graph starts here; keep one in each file")
        self._has_graph = True

    def page(self, line: int, page: str, label: str | None = None) -> None:
        """Add a page."""
        self.draft.add_nodes([page])
        if label and label != page:
            self.draft.names[page] = label
        self.draft.check_size(line)

    def link(
        self, line: int, attributes: Mapping[str, str], both_ways: bool, source: str, *targets: str
    ) -> None:
        """Add a link to each target, unless `--where` leaves it out."""
        draft, data = self.draft, {name.lower(): text for name, text in attributes.items()}
        if draft.where.wanted:
            kept = (t for t in targets if draft.where.keeps(lambda c: data.get(c.lower(), "")))
            targets = tuple(kept)
        if not targets:
            return
        for name, text in attributes.items():
            if text and self._could_weigh.get(name, True):
                self._could_weigh[name] = not weight_fault(parse_number(text))
        weight = None
        if (text := data.get(self.weight, "").strip()) and not draft.ignores_weights:
            weight = parse_number(text)
            if fault := weight_fault(text if weight is None else weight):
                link = f"link {quote(source)} -> {quote(targets[0])}"
                raise self.file.error(line, f"{link}: {fault} (--weight none ignores weights)")
        for target in targets:
            draft.add(source, target, weight)
            if both_ways and source != target:
                draft.add(target, source, weight)
                self._both_ways = True
        draft.check_size(line)

    def name_pages_by_labels(self) -> None:
        """Name each page by its label and not by its id, unless two pages have the same label."""
        draft = self.draft
        labels = [draft.names.get(page, page) for page in draft.index]
        if len(set(labels)) == len(labels):
            draft.index, draft.names = Collector().index, {}
            draft.add_nodes(labels)
        else:
            self.file.notice(None, "some pages share a label, so we name the pages by their ids")

    def finish(self) -> None:
        """Say what was assumed, and what was not used."""
        draft = self.draft
        if not self._has_graph:
            raise self.damaged(None, "there is no graph in it")
        draft.where.finish(self.file, "link")
        numeric = (name for name, could in self._could_weigh.items() if could)
        others = [name for name in numeric if name.lower() != self.weight and may_name_weight(name)]
        names = first_few(list(map(quote, others)), 8)
        if draft.weight and not draft.ignores_weights and not draft.weights:
            remedy = f"they have {names}" if others else "leave out --weight"
            raise self.file.error(
                None, f"no link has the attribute {quote(draft.weight)}; {remedy}"
            )
        if self._both_ways:
            self.file.notice(None, "read each undirected link as going both ways")
        if others and not draft.weight:
            flag = shell_flag("--weight", others[0])
            self.file.notice(None, f"ignored the links' {names} ({flag} reads it as the weight)")

    def damaged(self, line: int | None, cause: str) -> InputError:
        """The error for a file that breaks the rules of its format."""
        return self.file.error(line, f"{cause}; correct it, or export the file again")
