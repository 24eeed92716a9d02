"""The numbers in a file: one on each line, each beside its node, or in any output of ours."""

import re

from ...errors import first_few, quote
from ...model.values import parse_number
from ...shell import shell_flag
from ..rows.delimiters import ALIGNED, SPACE
from ..rows.heading import SHOWN, chosen_column, find_column, note_unused, skip_heading
from ..rows.table import Row, Table
from ..rows.text import TextFile
from ..tables.columns import WEIGHTS
from ..tables.page_rows import id_columns, name_columns, page_table
from ..typed.source import require_limits
from .columns import Column, best_columns
from .entries import Entry, Numbers, cell
from .literals import Finder, parsed

_NODES = (
    "node",
    "page",
    "id",
    "team",
    "vertex",
    "nodo",
    "pagina",
    "equipo",
    "code",
    "name",
    "label",
)
_SCORES = ("score", "pagerank", "pageranks", "gem", "weight", "peso", "puntaje", "probability")
_VALUES = (*_SCORES, "value", "valor", *WEIGHTS)
_OPENINGS = ("{", "[", "(", "array(", "Counter(", "OrderedDict(")
_OUR_SUMMARY = re.compile(r"method \S+,|top \d+ of |read as \S+: ")
_COMMA_NUMBER = re.compile(r'\s*"?(0(,\d+)?|[1-9],\d+[eE]-\d+|1)"?[\s;]*')


def is_header(fields: list[str]) -> bool:
    """Whether these are titles, and one of them is for a column of scores or weights."""
    are_words = all(parse_number(field) is None for field in fields)
    return are_words and find_column(fields, _VALUES) is not None


def read_numbers(file: TextFile) -> Numbers:
    """The numbers in the file, not yet matched to any graph."""
    table = page_table(file, is_header)
    if table.lines and table.lines[0][1].lstrip().startswith(_OPENINGS):
        return _read_printout(file, "".join(block.text for block in table.blocks()))
    after, rows = skip_heading(table, _is_number)
    header = table.header.fields if table.header else []
    has_decimal_commas = len(header) < 2 and _is_one_column(table)
    widths = {len(row.fields) for row in rows}
    if (
        header
        and widths == {len(header) + 1}
        and not (has_decimal_commas or _may_be_a_title(table))
    ):
        header = ["", *header]  # pandas and R give their row labels no title
    node, value = _columns(table, header)
    if not file.columns and len(header) == len(table.header.fields if table.header else ()):
        note_unused(table, _VALUES, [node, value], f"we read {quote(Row(0, header).get(value))}")
    entries = []
    for row in table.rows(after):
        if table.delimiter == ALIGNED and _OUR_SUMMARY.match(row.fields[0]):
            continue
        if has_decimal_commas:
            entries.append(_entry(table, row, None, ",".join(row.fields)))
        elif len(row.fields) > 2 and _may_be_a_title(table):
            raise file.error(row.line, "this row is longer than the header; correct one of them")
        elif value is None:
            entries += _headless(table, row)
        else:
            label = None if node is None else row.get(node)
            entries.append(_entry(table, row, label, row.get(value)))
    table.finish()
    if not entries:
        raise file.error(
            None, "there are no numbers in it; on each line, write a number, or a node and a number"
        )
    for entry in entries:
        if (entry.label is None) != (entries[0].label is None):
            raise file.error(entry.line, "give a node on every row, or on none")
    is_ours = header[:1] == ["rank"] and "score" in header
    if any(_has_shares(rows, k) for k in range(len(header)) if k not in (node, value)):
        is_ours = False
    ranking = find_column(header, ["rank"]) is not None
    above = [row for row in table.head if row.line <= after and _has_shares([row], -1)]
    has_others = (len(header) > 2 and not is_ours) or len(above) >= max(2, len(entries))
    return Numbers(entries, ranking, has_others=has_others)


def _has_shares(rows: list[Row], column: int) -> bool:
    """Whether the column starts with a decimal below 1. In our rankings, only the scores do."""
    number = parse_number(rows[0].get(column)) if rows else None
    return isinstance(number, float) and number < 1


def _read_printout(file: TextFile, text: str) -> Numbers:
    """Our own JSON, another JSON or Python value, or a vector as NumPy or R prints it."""
    require_limits(file, text)
    value = parsed(text.strip())
    if value is None and text.startswith("("):
        value = parsed("[" + ",".join(text.split("\n")) + "]")  # a pair on each line
    if isinstance(value, dict) and isinstance(value.get("ranking"), list) and "damping" in value:
        columns = Finder(None, (), 0, ("node", "score")).columns(value["ranking"])
        found = Numbers([], ranking=True, damping=parse_number(str(value["damping"])))
    elif isinstance(value, list | dict):
        columns = Finder(None, (), 0, file.columns).columns(value)
        found = Numbers([], has_others=True)
    else:
        words = re.sub(r"^ *\[\d+\](?= )|[\[\](),]", " ", text, flags=re.M).split()
        columns, found = [Column("", [cell(None, word) for word in words])], Numbers([])
    best = best_columns(columns, 1) if columns else []
    if len(best) != 1 or not best[0].entries or None in (a.value for a in best[0].entries):
        cause = "cannot read this as JSON or Python"
        raise file.error(None, f"{cause}; give a list of numbers, or an object from node to number")
    if others := [quote(column.title) for column in best[0].others]:
        file.notice(None, f"ignored {first_few(others, SHOWN)}; we read {quote(best[0].title)}")
    return found._replace(entries=best[0].entries)


def _may_be_a_title(table: Table) -> bool:
    """Whether the header is two words such as "PageRank scores", of which none is for the nodes."""
    words = table.header.fields if table.header and table.delimiter == SPACE else []
    return len(words) == 2 and find_column(words, _NODES) is None and not table.file.columns


def _is_one_column(table: Table) -> bool:
    """Whether each line is one number with a decimal comma, such as "0,25".

    If we split such lines at the comma, they would all seem to give a value for node 0.
    """
    texts = [text for _, text in table.lines]
    body = texts[1:] if table.header else texts
    return table.delimiter == "," and all(map(_COMMA_NUMBER.fullmatch, body))


def _columns(table: Table, header: list[str]) -> tuple[int | None, int | None]:
    """The columns of the node and of the number, as far as the user or the header tells."""
    chosen = [chosen_column(table, name) for name in table.file.columns]
    if len(chosen) == 2:
        return chosen[0], chosen[1]
    if len(chosen) == 1:
        return None, chosen[0]
    node, value = find_column(header, _NODES), find_column(header, _VALUES)
    if node is not None:
        return node, value
    if len(header) == 2:
        return (0 if value == 1 else 1), value
    return next(iter(id_columns(header) + name_columns(header)), None), value


def _is_number(row: Row, below: list[Row]) -> bool:
    """Whether this is a row of data. Words, pandas' ",0" and "Iterations: 33" are titles."""
    if below and row.fields == ["0"] and all(len(other.fields) == 2 for other in below):
        return False  # the title that pandas prints above an unnamed column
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
    if len(fields) > 2 and (table.delimiter != SPACE or parse_number(fields[1]) is not None):
        flag = shell_flag("--columns", f"{table.file.name}:NODE,NUMBER", "FILE:NODE,NUMBER")
        remedy = f"with more columns, call two of them node and score, or choose with {flag}"
        raise table.file.error(row.line, f"expected a number, or a node and a number; {remedy}")
    return [_entry(table, row, " ".join(fields[:-1]).removesuffix(":") or None, fields[-1])]


def _entry(table: Table, row: Row, label: str | None, text: str) -> Entry:
    value = table.numbers.number(row.line, text)
    if value is None:
        raise table.file.error(row.line, f"{quote(text)} is not a number; correct it")
    return Entry(row.line, label, text, value)
