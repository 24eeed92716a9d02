"""A file that lists the pages of a graph: one on each line, or in a column of a table."""

from collections.abc import Container

from ..errors import quote
from .rows.delimiters import SPACE
from .rows.heading import find_column, skip_heading
from .rows.labels import known_as
from .rows.table import Row, numbered_lines
from .rows.text import TextFile
from .tables.page_rows import id_columns, page_column, page_table


def _candidates(fields: list[str]) -> list[int]:
    other = find_column(fields, ("nodes", "pages", "name", "label"))
    return id_columns(fields) + ([] if other is None else [other])


def read_pages(file: TextFile, linked: Container[str]) -> list[str]:
    """The pages' labels, in the file's order. `linked` holds the labels that occur in links."""

    def is_header(fields: list[str]) -> bool:
        return bool(_candidates(fields)) and not any(field in linked for field in fields)

    table = page_table(file, is_header, linked)
    if table.header and table.header != table.head[0] and len(table.header.fields) < 2:
        table.header = None  # that was no header, but a page with a name such as "Code"
    after, sample = skip_heading(table)
    blocks = list(table.blocks(after))
    lines, rows = dict(numbered_lines(blocks)), list(table.rows_of(blocks))
    titles = table.header.fields if table.header else []
    if file.columns or len(titles) > 1:
        column = page_column(table, _candidates(titles), linked)
        labels = [row.get(column) for row in rows]
    else:  # a label may hold spaces and commas, so the whole line counts unless it is "id name"
        if _start_with_ids(sample, table.delimiter, lines, linked):
            labels = [row.get(0) for row in rows]
        else:
            labels = [row.as_one_field(lines) for row in rows]
        if labels[1:] and labels[0] not in linked and labels[1] in linked:
            remedy = "if the row is a header, start it with '# '"
            file.notice(rows[0].line, f"took {quote(labels[0])} as a page with no links; {remedy}")
    table.finish()
    if not any(labels):
        raise file.error(None, "it lists no pages; write one on each line")
    return list(dict.fromkeys(known_as(label, linked) for label in labels if label))


def _start_with_ids(
    rows: list[Row], delimiter: str, lines: dict[int, str], linked: Container[str]
) -> bool:
    """Whether each row is an id and then more, such as a name. If not, each line is one label."""
    wide = [row for row in rows if len(row.fields) > 1]
    with_ids = [row for row in wide if row.get(0) in linked]
    if len(with_ids) > len(rows) / 2:
        return True
    if delimiter == SPACE or not with_ids:
        return False
    return not any(lines[row.line].strip() in linked for row in wide)
