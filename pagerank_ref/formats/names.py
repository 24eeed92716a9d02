"""A file of names: one node and its name a row, such as the course's team_code.txt."""

from collections.abc import Mapping, Sequence

from ..errors import counted, quote
from ..model.links import Node
from .rows.delimiters import SPACE
from .rows.labels import known_as
from .rows.table import Table, find_column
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
    header = table.header
    names: dict[str, str] = {}
    known = set(map(str, nodes))
    node_column, name_column = _columns(header.fields if header else [])
    for row in table.rows(after=header.line if header else 0):
        if header:
            label, name = row.get(node_column), row.get(name_column)
        else:  # the name is the rest of the line, whatever it holds
            glue = " " if table.delimiter == SPACE else ", "
            label, name = row.fields[0], glue.join(filter(None, row.fields[1:]))
            if label not in known and label.partition(" ")[0] in known:  # as in: 1 Paris, France
                label, _, name = f"{label}, {name}".rstrip(", ").partition(" ")
        label = known_as(label, known)
        if name and names.setdefault(label, name) != name:
            raise file.error(row.line, f"{quote(label)} has a second name; keep one of them")
    table.finish()
    return _matched(file, names, nodes)


def _matched(file: TextFile, names: Mapping[str, str], nodes: Sequence[Node]) -> dict[Node, str]:
    found = {node: names[str(node)] for node in nodes if str(node) in names}
    if not found:
        raise file.error(
            None, f"no row names a known id, such as {quote(nodes[0])}; write rows of id and name"
        )
    if len(found) < len(nodes):
        file.notice(None, f"has no name for {len(nodes) - len(found):,} of the {len(nodes):,} ids")
    if len(found) < len(names):
        file.notice(None, f"ignored {counted(len(names) - len(found), 'name')} of unknown ids")
    return found
