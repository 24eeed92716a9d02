"""A file of names: a node and its name on each row, or a name on each line in node order."""

import re
from collections.abc import Mapping, Sequence

from ..errors import counted, quote
from ..model.links import Node
from ..model.values import parse_number
from .rows.delimiters import SPACE
from .rows.heading import find_column, key, skip_heading
from .rows.labels import known_as
from .rows.table import Row, Table, numbered_lines
from .rows.text import TextFile

NODE_COLUMNS = ("node", "id", "page", "iata", "code", "nodo", "codigo", "pagina", "team", "equipo")
NAME_COLUMNS = ("name", "label", "title", "url", "nombre", "teamname", "team", "equipo")


def name_columns(fields: list[str]) -> tuple[int | None, int | None]:
    """The columns of the id and of the name. Titles such as TeamID and TeamName count too."""
    ids = [key(field) for field in fields if re.search(r"[a-z](ID|Id)$|[_ ](?i:id)$", field)]
    names = [key(field) for field in fields if re.search(r"[a-z]Name$|[_ ](?i:name)$", field)]
    node = find_column(fields, (*NODE_COLUMNS[:-2], *ids, *NODE_COLUMNS[-2:]))
    return node, find_column(fields, (*NAME_COLUMNS, *names))


def _is_header(fields: list[str]) -> bool:
    node, name = name_columns(fields)
    return node is not None and name is not None and node != name


def read_names(
    file: TextFile, nodes: Sequence[Node], may_renumber: bool = False
) -> dict[Node, str]:
    """The names of those nodes that the file lists. Its notices are left on `file`.

    `may_renumber` says that the graph's file has no ids of its own, so --first-id sets them.
    """
    table = Table(file, _is_header)
    after, _ = skip_heading(table)
    header, known = table.header, set(map(str, nodes))
    blocks = list(table.blocks(after))
    rows = list(table.rows_of(blocks))
    node_column, name_column = name_columns(header.fields if header else [])
    pairs = [
        (row.get(node_column), row.get(name_column)) if header else _headless(table, row, known)
        for row in rows
    ]
    pairs = [(known_as(label, known), name) for label, name in pairs]
    table.finish()
    with_ids = sum(bool(name) and label in known for label, name in pairs)
    if not header and len(rows) == len(nodes) and with_ids < len(rows) / 2:
        file.notice(None, "has no ids, so line i names the i-th page or team")
        lines = dict(numbered_lines(blocks))
        alone = (row.fields[0] if len(row.fields) == 1 else lines[row.line].strip() for row in rows)
        return dict(zip(nodes, alone))
    names: dict[str, str] = {}
    for row, (label, name) in zip(rows, pairs):
        if name and names.setdefault(label, name) != name:
            raise file.error(row.line, f"{quote(label)} has a second name; keep one of them")
    for shift in (-1, 1) if len(nodes) == len(names) > 1 else ():
        if names.keys() == {str(node + shift) for node in nodes if isinstance(node, int)}:
            cause = (
                f"its ids start at {min(map(int, names))}, but the pages at {min(map(int, known))}"
            )
            if may_renumber and min(map(int, names)) in (0, 1):
                raise file.error(None, f"{cause}; use --first-id {min(map(int, names))}")
            file.notice(None, f"{cause}, so each name may be beside the wrong page")
    return _matched(file, names, nodes)


def _headless(table: Table, row: Row, known: set[str]) -> tuple[str, str]:
    """The id, and the rest of the line as its name."""
    glue = " " if table.delimiter == SPACE else ", "
    label, *rest = row.fields
    while table.delimiter != SPACE and rest[1:] and parse_number(rest[-1]) is not None:
        rest.pop()  # further columns, such as years
    name = glue.join(filter(None, rest))
    if label not in known and label.partition(" ")[0] in known:  # as in: 1 Paris, France
        label, _, name = f"{label}, {name}".rstrip(", ").partition(" ")
    return label, name


def _matched(file: TextFile, names: Mapping[str, str], nodes: Sequence[Node]) -> dict[Node, str]:
    found = {node: names[str(node)] for node in nodes if str(node) in names}
    if not found:
        raise file.error(
            None,
            f"no row names a known id, such as {quote(nodes[0])}; write rows of id and name, or "
            f"exactly {len(nodes):,} names, one a line",
        )
    if len(found) < len(nodes):
        file.notice(None, f"has no name for {len(nodes) - len(found):,} of the {len(nodes):,} ids")
    if len(found) < len(names):
        file.notice(None, f"ignored {counted(len(names) - len(found), 'name')} of unknown ids")
    return found
