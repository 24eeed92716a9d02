"""The columns of a table that has a row for each page: a list of pages, their names or scores."""

import re
from collections.abc import Callable, Container, Sequence
from itertools import chain

from ...model.values import parse_number
from ..rows.delimiters import SPACE, split
from ..rows.heading import chosen_column, has_names, key
from ..rows.labels import known_as
from ..rows.table import Row, Table
from ..rows.text import TextFile

_IDS = "node id page iata code nodo codigo pagina vertex key"
_NAMES = "name label title url nombre teamname team equipo"


def _titled(fields: list[str], titles: str, ending: str, last: str = "") -> list[int]:
    """The columns whose title is in `titles`, matches `ending` or is in `last`, in that order."""
    keys = list(map(key, fields))
    ending_so = [title for title, field in zip(keys, fields) if re.search(ending, field)]
    found = (keys.index(t) for t in (*titles.split(), *ending_so, *last.split()) if t in keys)
    return list(dict.fromkeys(found))


def id_columns(fields: list[str]) -> list[int]:
    """The columns that may say which page a row is about, such as Id or TeamID."""
    return _titled(fields, _IDS, r"[a-z](ID|Id)$|[_ ](?i:id)$|:ID\b", "team equipo")


def name_columns(fields: list[str]) -> list[int]:
    """The columns that may hold a page's name, such as Label or nickname."""
    return _titled(fields, _NAMES, r"(?i)name$")


def page_table(
    file: TextFile, is_header: Callable[[list[str]], bool], known: Container[str] = ()
) -> Table:
    """The file as rows. `known` holds the labels of the graph's pages.

    We choose the delimiter that gives the most lines with a known label as a field. The labels also
    help us find a header whose titles we do not know. Such a header is a row of words that name no
    page, above a row that has a number.
    """

    def is_any_header(fields: list[str]) -> bool:
        return is_header(fields) or has_names(fields, file.columns)

    def count_known(delimiter: str) -> int:
        return sum(any(f in known for f in split(text, delimiter)) for _, text in table.lines)

    table = Table(file, is_any_header)
    if not known:
        return table
    best = max((table.delimiter, *"\t;,|"), key=count_known)
    if count_known(best) > max(count_known(table.delimiter), count_known("\n")):
        table.put_back()
        table = Table(file, is_any_header, best)
    if not table.header and table.delimiter != SPACE and count_known(table.delimiter):
        table.header = table.head[0] if _is_unknown_header(table.head, known) else None
    return table


def _is_unknown_header(rows: list[Row], known: Container[str]) -> bool:
    if len(rows) < 2 or len(top := rows[0].fields) < 2:
        return False
    if not top[0]:  # pandas and R give their row numbers no title
        return all(row.get(0).isdigit() for row in rows[1:])
    are_words = all(field not in known and parse_number(field) is None for field in top)
    has_numbers = any(parse_number(field) is not None for field in rows[1].fields)
    return are_words and (has_numbers or bool(id_columns(top)))


def page_column(table: Table, candidates: Sequence[int], known: Container[str]) -> int:
    """The column that the user chose, or else the one that holds known pages."""
    if table.file.columns:
        return chosen_column(table, table.file.columns[0])
    header = table.header or Row(0, [])
    rows = [row for row in table.head if row.line > header.line]
    columns: list[int] = [*(candidates or (k for k, title in enumerate(header.fields) if title)), 0]
    holding = (k for k in columns if any(known_as(row.get(k), known) in known for row in rows))
    # A title may mislead: a column "team" may hold names, not ids. Then we look for another column
    # that holds known pages.
    all_known = (k for k in range(len(header.fields)) if _lists_pages(rows, k, known))
    return next(chain(holding, all_known), columns[0])


def _lists_pages(rows: list[Row], column: int, known: Container[str]) -> bool:
    """Whether most rows have a known page in this column, and each has a different one."""
    pages = [row.get(column) for row in rows if row.get(column) in known]
    return len(set(pages)) == len(pages) > len(rows) / 2
