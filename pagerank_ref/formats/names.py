"""A file of names: a node and its name on each row, or a name on each line in node order."""

from collections.abc import Mapping, Sequence

from ..errors import counted, quote
from ..model.links import Node
from ..model.values import parse_number
from ..shell import shell_flag
from .rows.delimiters import SPACE
from .rows.heading import chosen_column, key, note_unused, skip_heading
from .rows.labels import known_as
from .rows.table import Row, Table, numbered_lines
from .rows.text import TextFile
from .tables.page_rows import id_columns, name_columns, page_column, page_table


def _is_header(fields: list[str]) -> bool:
    return any(node != name for node in id_columns(fields) for name in name_columns(fields))


def _columns(table: Table, known: set[str]) -> tuple[int, int]:
    """The column of the ids and the column of the names.

    If no title marks the names, we prefer the first other column that holds text, not numbers.
    """
    file, titles = table.file, table.header.fields if table.header else []
    node = page_column(table, id_columns(titles), known)
    if file.columns[1:]:
        return node, chosen_column(table, file.columns[1])
    if named := [k for k in name_columns(titles) if k != node]:
        known_titles = [key(titles[k]) for k in named]
        note_unused(table, known_titles, named[:1], f"the names are in {quote(titles[named[0]])}")
        return node, named[0]
    others = [k for k, title in enumerate(titles) if title and k != node] or [int(node == 0)]
    name = min(others, key=lambda k: parse_number(table.head[-1].get(k)) is not None)
    if others[1:]:
        numbers = f"{node + 1},{name + 1}"
        flag = shell_flag("--columns", f"{file.name}:{numbers}", f"FILE:{numbers}")
        file.notice(None, f"took the names from the column {quote(titles[name])}, as {flag} does")
    return node, name


def read_names(
    file: TextFile, nodes: Sequence[Node], may_renumber: bool = False
) -> dict[Node, str]:
    """The names of those nodes that the file lists. Its notices are left on `file`.

    `may_renumber` says that the graph's file has no ids of its own, so --first-id sets them.
    """
    known = set(map(str, nodes))
    table = page_table(file, _is_header, known)
    after, _ = skip_heading(table)
    columns = None
    if table.head and (table.header or file.columns):
        columns = _columns(table, known)
    blocks = list(table.blocks(after))
    rows = list(table.rows_of(blocks))
    if columns:
        pairs = [(row.get(columns[0]), row.get(columns[1])) for row in rows]
    else:
        pairs = [_headless(table, row, known) for row in rows]
    pairs = [(known_as(label, known), name) for label, name in pairs]
    table.finish()
    with_ids = sum(1 for label, name in pairs if name and label in known)
    if not columns and len(rows) == len(nodes) and with_ids < len(rows) / 2:
        file.notice(None, "has no ids, so line i names the i-th page or team")
        lines = dict(numbered_lines(blocks))
        return {node: row.as_one_field(lines) for node, row in zip(nodes, rows)}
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
            f"exactly {len(nodes):,} names, one per line",
        )
    if len(found) < len(nodes):
        file.notice(None, f"has no name for {len(nodes) - len(found):,} of the {len(nodes):,} ids")
    if len(found) < len(names):
        file.notice(None, f"ignored {counted(len(names) - len(found), 'name')} of unknown ids")
    return found
