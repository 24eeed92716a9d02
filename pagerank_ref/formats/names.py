"""A file of names: a node and its name on each row, or a name on each line in node order."""

from collections.abc import Mapping, Sequence

from ..errors import counted, quote
from ..model.links import Node
from .rows.delimiters import SPACE
from .rows.labels import known_as
from .rows.table import Row, Table, find_column, numbered_lines
from .rows.text import TextFile

NODE_COLUMNS = ("node", "id", "page", "iata", "code", "nodo", "codigo", "pagina", "team", "equipo")
NAME_COLUMNS = ("name", "label", "title", "url", "nombre", "teamname", "team", "equipo")


def _columns(fields: list[str]) -> tuple[int | None, int | None]:
    return find_column(fields, NODE_COLUMNS), find_column(fields, NAME_COLUMNS)


def _is_header(fields: list[str]) -> bool:
    node, name = _columns(fields)
    return node is not None and name is not None and node != name


def read_names(file: TextFile, nodes: Sequence[Node]) -> dict[Node, str]:
    """The names of those nodes that the file lists. Its notices are left on `file`."""
    table = Table(file, _is_header)
    table.below_header()
    header, known = table.header, set(map(str, nodes))
    blocks = list(table.blocks(after=header.line if header else 0))
    rows = list(table.rows_of(blocks))
    node_column, name_column = _columns(header.fields if header else [])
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
    return _matched(file, names, nodes)


def _headless(table: Table, row: Row, known: set[str]) -> tuple[str, str]:
    """The id, and the rest of the line, whatever it holds."""
    glue = " " if table.delimiter == SPACE else ", "
    label, name = row.fields[0], glue.join(filter(None, row.fields[1:]))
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
