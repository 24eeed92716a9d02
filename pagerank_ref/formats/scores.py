"""A number for each node: someone's scores, or a teleport or start vector."""

from collections.abc import Mapping, Sequence

from ..display import harmless, printable
from ..errors import counted, first_few, quote
from ..linalg.vectors import Number
from ..model.links import Node
from ..model.values import weight_fault
from .rows.labels import known_as
from .rows.text import TextFile
from .score_files.entries import Entry
from .score_files.number_files import read_numbers

SHOWN = 5  # A notice names at most this many pages.


def course_labels(nodes: Sequence[Node], names: Mapping[Node, str]) -> dict[Node, str]:
    """Each team's number and name, as the course writes them. Teams with no number count from 1."""
    labels: dict[Node, str] = {}
    for k, team in enumerate(nodes, start=1):
        if isinstance(team, int):
            labels[team] = printable(f"{team} {names.get(team, '')}".strip())
        else:
            labels[team] = printable(f"{k} {names.get(team, team)}")
    return labels


def spellings(nodes: Sequence[Node], names: Mapping[Node, str]) -> dict[str, Node]:
    """Each way in which a file may write a node."""
    known = {name: node for node, name in names.items()}
    # A node may be written as in our printed tables, as in our CSV files, or unchanged.
    for spelling in (printable, harmless, str):
        known |= {spelling(str(node)): node for node in nodes}
    return known


def by_node(
    file: TextFile, entries: Sequence[Entry], nodes: Sequence[Node], names: Mapping[Node, str]
) -> tuple[dict[Node, Entry], list[Entry]]:
    """The entries whose label is a node or a node's name, and those whose label is neither."""
    known = spellings(nodes, names)
    if any(" " in (entry.label or "") for entry in entries):
        known = {label: node for node, label in course_labels(nodes, names).items()} | known
    found: dict[Node, Entry] = {}
    unknown = []
    for entry in entries:
        label = known_as(entry.label or "", known)
        if label not in known:
            unknown.append(entry)
        elif found.setdefault(known[label], entry) is not entry:
            raise file.error(entry.line, f"{quote(label)} is listed twice; keep one of its rows")
    return found, unknown


def read_vector(
    file: TextFile, nodes: Sequence[Node], names: Mapping[Node, str], league: bool = False
) -> dict[Node, Number]:
    """A weight for some or all of the nodes.

    For a league, the file may be last season's ranking. Teams not in this season are then ignored.
    """
    numbers = read_numbers(file)
    entries = numbers.entries
    for entry in entries:
        if fault := weight_fault(entry.value):
            raise file.error(entry.line, fault)
    if entries[0].label is None:
        if len(entries) != len(nodes):
            raise file.error(
                None,
                f"has {counted(len(entries), 'number')} for {counted(len(nodes), 'page')}; "
                "give one for each page, or rows of page and weight",
            )
        found = dict(zip(nodes, entries))
        if isinstance(nodes[0], str):  # names are sorted, so their order may not be the user's
            order = first_few(list(map(quote, nodes)), SHOWN)
            file.notice(None, f"has no labels, so we took its numbers in the order {order}")
    else:
        found, unknown = by_node(file, entries, nodes, names)
        noun = "team" if league else "page"
        if unknown and not (league and numbers.ranking and found):
            raise file.error(
                unknown[0].line,
                f"{quote(unknown[0].label)} is not a {noun} here (they "
                f"look like {quote(nodes[0])}); correct or remove it",
            )
        if unknown:
            file.notice(None, f"ignored {counted(len(unknown), 'team')} not in this season")
        if numbers.ranking and len(found) < len(nodes):
            omitted = counted(len(nodes) - len(found), noun)
            file.notice(None, f"gave weight 0 to the {omitted} that it does not list")
    if not any(entry.value for entry in found.values()):
        raise file.error(None, "the weights are all zero; give some page a positive weight")
    return {node: entry.value for node, entry in found.items()}
