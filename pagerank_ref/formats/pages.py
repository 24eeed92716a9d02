"""A file that lists the pages of a graph: one on each line, or in a column of a table."""

from collections.abc import Container

from .names import NODE_COLUMNS, name_columns
from .rows.heading import find_column, skip_heading
from .rows.labels import known_as
from .rows.table import Table, numbered_lines
from .rows.text import TextFile


def read_pages(file: TextFile, linked: Container[str]) -> list[str]:
    """The labels in their order. `linked` holds those that the links mention."""

    def column_in(fields: list[str]) -> int | None:
        column = name_columns(fields)[0]
        return (
            find_column(fields, (*NODE_COLUMNS, "nodes", "pages", "name", "label"))
            if column is None
            else column
        )

    def is_header(fields: list[str]) -> bool:
        return column_in(fields) is not None and not any(field in linked for field in fields)

    table = Table(file, is_header)
    if (
        table.header
        and table.header.fields != table.head[0].fields
        and len(table.header.fields) < 2
    ):
        table.header = None  # that was no header, but a page with a name such as "Code"
    after, sample = skip_heading(table)
    blocks = list(table.blocks(after))
    lines, rows = dict(numbered_lines(blocks)), list(table.rows_of(blocks))
    if table.header and len(table.header.fields) > 1:
        labels = [row.get(column_in(table.header.fields)) for row in rows]
    else:  # a label may hold spaces and commas, so the whole line counts unless it is "id name"
        wide = [row for row in sample if len(row.fields) > 1]
        has_ids = sum(row.get(0) in linked for row in wide) > len(sample) / 2
        labels = [
            row.get(0) if has_ids or len(row.fields) == 1 else lines[row.line].strip()
            for row in rows
        ]
    table.finish()
    if not any(labels):
        raise file.error(None, "it lists no pages; write one on each line")
    return list(dict.fromkeys(known_as(label, linked) for label in labels if label))
