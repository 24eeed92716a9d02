"""The columns of a table that has a row for each page: a list of pages, their names or scores."""

import re
from collections.abc import Callable, Container, Sequence

from ...model.values import parse_number
from ..rows.delimiters import SPACE
from ..rows.heading import chosen_column, has_names, key
from ..rows.labels import known_as
from ..rows.table import Table
from ..rows.text import TextFile

_IDS = "node id page iata code nodo codigo pagina vertex key"
_NAMES = "name label title url nombre teamname team equipo"


def _titled(fields: list[str], titles: str, ending: str, last: str = "") -> list[int]:
    """The columns with one of the titles, or with a title that ends so. The likeliest is first."""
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

    A first row of words that names no page is a header too, if the column of pages has a title
    such as Id, or is the first and has only numbers.
    """
    table = Table(file, lambda fields: is_header(fields) or has_names(fields, file.columns))
    if not table.header and len(table.head) > 1 and table.delimiter != SPACE:
        top, *rows = table.head
        words = all(field not in known and parse_number(field) is None for field in top.fields)
        columns = id_columns(top.fields) + [0] * all(row.get(0).isdigit() for row in rows)
        has_pages = any(row.get(k) in known for k in columns for row in rows)
        if words and has_pages and len(top.fields) > 1:
            table.header = top
    return table


def page_column(table: Table, candidates: Sequence[int], known: Container[str]) -> int:
    """The column that the user chose, or else a candidate or the first that holds known pages."""
    if table.file.columns:
        return chosen_column(table, table.file.columns[0])
    rows = [row for row in table.head if table.header and row.line > table.header.line]
    columns = [*candidates, 0]
    holding = (k for k in columns if any(known_as(row.get(k), known) in known for row in rows))
    return next(holding, columns[0])
