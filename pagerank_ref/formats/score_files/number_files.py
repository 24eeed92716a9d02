"""The numbers in a file: one on each line, each beside its node, or in any output of ours."""

import re

from ...errors import quote
from ...model.values import parse_number
from ...shell import shell_word
from ..rows.delimiters import ALIGNED
from ..rows.heading import chosen_column, find_column, skip_heading
from ..rows.table import Row, Table
from ..rows.text import TextFile
from ..tables.columns import WEIGHTS
from ..tables.page_rows import id_columns, name_columns, page_table
from .entries import Entry, Numbers
from .printouts import OPENINGS, read_printout

_NODES = "node page id team vertex nodo pagina equipo code name label"
_VALUES = "score pagerank pageranks gem weight peso puntaje probability value valor " + " ".join(
    WEIGHTS
)
_OUR_SUMMARY = re.compile(r"method \S+,|top \d+ of |read as \S+: ")
_COMMA_NUMBER = re.compile(r'\s*"?(0(,\d+)?|[1-9],\d+[eE]-\d+|1)"?[\s;]*')


def _is_header(fields: list[str]) -> bool:
    return find_column(fields, _VALUES.split()) is not None and all(
        parse_number(field) is None for field in fields
    )


def read_numbers(file: TextFile) -> Numbers:
    """The numbers in the file, not yet matched to any graph."""
    table = page_table(file, _is_header)
    texts = [text for _, text in table.lines]
    if texts and texts[0].lstrip().startswith(OPENINGS):
        return read_printout(file, "".join(block.text for block in table.blocks()))
    body = texts[1:] if table.header else texts
    # In one column of scores, "0,25" is a number. If we split it at the comma, every line would be
    # about the node 0.
    one_column = table.delimiter == "," and all(map(_COMMA_NUMBER.fullmatch, body))
    after, _ = skip_heading(table, _is_number)
    header = table.header.fields if table.header else []
    one_column = one_column and len(header) < 2
    node, value = _columns(table, header)
    entries = []
    for row in table.rows(after):
        if table.delimiter == ALIGNED and _OUR_SUMMARY.match(row.fields[0]):
            continue
        if one_column:
            entries.append(_entry(table, row, None, ",".join(row.fields)))
        elif value is not None:
            entries.append(
                _entry(table, row, None if node is None else row.get(node), row.get(value))
            )
        else:
            entries += _headless(table, row)
    table.finish()
    if not entries:
        raise file.error(None, "there are no numbers in it; give one a line, or node and number")
    for entry in entries:
        if (entry.label is None) != (entries[0].label is None):
            raise file.error(entry.line, "give a node on every row, or on none")
    return Numbers(entries, ranking=find_column(header, ["rank"]) is not None)


def _columns(table: Table, header: list[str]) -> tuple[int | None, int | None]:
    """The columns of the node and of the number, as far as the user or the header tells."""
    if chosen := [chosen_column(table, name) for name in table.file.columns]:
        return chosen[0] if chosen[1:] else None, chosen[-1]
    node, value = find_column(header, _NODES.split()), find_column(header, _VALUES.split())
    if node is None and len(header) == 2:
        return 1 - (value or 0), value
    others = [*id_columns(header), *name_columns(header), None]
    return others[0] if node is None else node, value


def _is_number(row: Row, below: list[Row]) -> bool:
    """Whether this is a row of data. Words, pandas' ",0" and "Iterations: 33" are titles."""
    if row.get(0)[:1].isdigit() or not below:
        return True
    wider = len(below[-1].fields) == 1 < len(row.fields)
    return bool(row.get(0)) and parse_number(row.fields[-1]) is not None and not wider


def _headless(table: Table, row: Row) -> list[Entry]:
    fields = row.fields
    alone = len(table.head) == 1 or (len(table.head) == 2 and len(table.head[0].fields) == 1)
    could_be_pair = len(fields) == 2 and fields[0].isdigit()
    if alone and not could_be_pair and all(parse_number(f) is not None for f in fields):
        return [_entry(table, row, None, field) for field in fields]  # a vector on one line
    if len(fields) > 2 and (table.delimiter != " " or parse_number(fields[1]) is not None):
        flag = "--columns " + shell_word(f"{table.file.name}:NODE,NUMBER", "FILE:NODE,NUMBER")
        remedy = f"with more columns, call two of them node and score, or choose with {flag}"
        raise table.file.error(row.line, f"expected a number, or a node and a number; {remedy}")
    return [_entry(table, row, " ".join(fields[:-1]).removesuffix(":") or None, fields[-1])]


def _entry(table: Table, row: Row, label: str | None, text: str) -> Entry:
    value = table.numbers.number(row.line, text)
    if value is None:
        raise table.file.error(row.line, f"{quote(text)} is not a number; correct it")
    return Entry(row.line, label, text, value)
