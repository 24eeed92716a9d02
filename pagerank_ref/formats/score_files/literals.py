"""JSON and Python values in a program's output. We parse them, and never run them."""

import ast
import json
import re
import warnings
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

from ..typed.source import STRING
from .columns import INDEX, Column, score_columns
from .entries import cell
from .vocabulary import FINAL, PAGE, SCORE, STATISTIC, STEP, mentions, words_in

_TOKEN = re.compile(rf"(?<!\w)(?:{STRING})|[\[\]{{}}]")


def bracketed(text: str) -> list[tuple[int, int]]:
    """The start and the end of each outermost pair of brackets or braces."""
    opened: list[int] = []
    spans: list[tuple[int, int]] = []
    for token in _TOKEN.finditer(text):
        if token[0] in "[{":
            opened.append(token.start())
        elif token[0] in "]}" and opened:
            start = opened.pop()
            while spans and spans[-1][0] > start:
                spans.pop()
            spans.append((start, token.end()))
    return spans


def parsed(text: str) -> Any:
    """The JSON or Python value in the text, or None. Numbers stay strings, to keep their digits."""
    try:
        return json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
    except (ValueError, RecursionError):
        pass
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            return _value(ast.parse(text, mode="eval").body, text.encode().split(b"\n"))
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return None


def _value(node: Any, lines: list[bytes]) -> Any:
    match node:
        case ast.Dict(keys, values):
            return {str(_value(k, lines)): _value(v, lines) for k, v in zip(keys, values)}
        case ast.List(items) | ast.Tuple(items):
            return [_value(item, lines) for item in items]
        case ast.Call(ast.Name("Fraction"), [top, bottom]):
            return f"{_value(top, lines)}/{_value(bottom, lines)}"
        case ast.Call(_, [inner, *_]):  # np.float64(0.2), array([...]), OrderedDict([...])
            return _value(inner, lines)
        case ast.Call(_, [], keywords):  # Row(id=1, pagerank=0.2)
            return {str(each.arg): _value(each.value, lines) for each in keywords}
        case ast.Constant(str(text)):
            return text
        case ast.Constant() | ast.Name() | ast.UnaryOp():
            return lines[node.lineno - 1][node.col_offset : node.end_col_offset].decode()
    raise ValueError


class Finder(NamedTuple):
    """Finds the columns that may be scores, in a value that ends on this line."""

    line: int | None
    labels: Collection[str]
    n: int  # 0 if we do not know the graph
    chosen: Sequence[str] = ()

    def columns(self, value: Any, title: str = "") -> list[Column]:
        """The columns in the value. The title of a column is made of the keys that lead to it."""
        found = list(self._of_dict(value) if isinstance(value, dict) else self._of_list(value))
        return [column._replace(title=f"{title} {column.title}".strip()) for column in found]

    def _table(self, columns: Mapping[str, Sequence[Any]]) -> list[Column]:
        table = [
            Column(title.rstrip(), [cell(self.line, _text(a)) for a in values])
            for title, values in columns.items()
        ]
        has_a_choice = len([title for title in columns if title.strip() and title != INDEX]) > 1
        chosen = self.chosen if table[2:] or has_a_choice else ()
        return score_columns(table, self.labels, self.n, chosen)

    def _of_list(self, items: list[Any]) -> Iterator[Column]:
        if not items:
            yield Column("", [])
        elif not any(map(_is_nested, items)):
            yield from self._table({"": items})
        elif all(isinstance(item, dict) for item in items) and not self._is_a_vector(items[0]):
            rows = [_flattened(item) for item in items]
            titles = [title for title in rows[0] if not _is_nested(rows[0][title])]
            table = {INDEX if t == "index" else t: [row.get(t) for row in rows] for t in titles}
            yield from self._table(table)
            yield from self._in_turn([{k: a for k, a in r.items() if _is_nested(a)} for r in rows])
        elif _are_rows(items) and not self._is_a_vector(items[-1]) and not _is_one_long_row(items):
            yield from self._table({" " * k: column for k, column in enumerate(zip(*items))})
        else:
            yield from self._in_turn(list(filter(_is_nested, items)))

    def _in_turn(self, values: list[Any]) -> Iterator[Column]:
        """Vectors that follow each other, as the iterates in a list do."""
        joined: dict[str, Column] = {}
        for column in (column for value in values if value for column in self.columns(value)):
            joined.setdefault(column.title, column._replace(entries=[])).entries.extend(
                column.entries
            )
        yield from joined.values()

    def _of_dict(self, data: dict[str, Any]) -> Iterator[Column]:
        if not data:
            yield Column("", [])
        elif data.keys() >= {"columns", "data"} and _are_rows(data["data"]):  # pandas' "split"
            index = {INDEX: data["index"]} if isinstance(data.get("index"), list) else {}
            yield from self._table(index | dict(zip(map(str, data["columns"]), zip(*data["data"]))))
        elif self._are_pages(data):
            scores = {k: a for k, a in data.items() if k in self.labels or not _is_about_the_run(k)}
            yield from self._table({"page": list(scores), "": list(scores.values())})
        elif all(isinstance(row, dict) for row in data.values()) and self._has_rows(data):
            yield from self._of_list([{INDEX: k} | row for k, row in data.items()])
        else:
            yield from self._of_members(data)

    def _of_members(self, data: dict[str, Any]) -> Iterator[Column]:
        """Flat lists or dicts of one length are the columns of a table. Others stand alone."""
        tables: dict[object, dict[str, Sequence[Any]]] = {}
        for title, value in data.items():
            members = list(value.values()) if isinstance(value, dict) else value
            if not _is_nested(value):
                if value in (None, "None") and mentions(words_in(title), FINAL, SCORE):
                    yield Column(title, [])
            elif not members or any(map(_is_nested, members)):
                yield from self.columns(value, title)
            elif isinstance(value, dict):
                if self._are_pages(value):
                    tables.setdefault(tuple(value), {INDEX: list(value)})[title] = members
            else:
                tables.setdefault(len(value), {})[title] = members
        for table in tables.values():
            yield from self._table(table)

    def _are_pages(self, data: dict[str, Any]) -> bool:
        """Whether this is a dict from page to number, and not a record of named facts."""
        if any(map(_is_nested, data.values())):
            return False
        if any(key in self.labels for key in data):
            return True
        is_record = any(mentions([key.lower()], PAGE, SCORE) for key in data)
        return not is_record and not any(map(_is_about_the_run, data))

    def _has_rows(self, data: dict[str, Any]) -> bool:
        """Whether each inner dict is one row of a table. Otherwise each may be a whole column."""
        key, inner = next(iter(data.items()))
        if any(map(_is_nested, inner.values())) or self._is_a_vector(inner):
            return False
        return key.isdigit() or key in self.labels

    def _is_a_vector(self, item: list[Any] | dict[str, Any]) -> bool:
        """Whether the item holds all n scores, and is not one row of a table.

        The length is not enough to tell: if n is 2, the item may be a page and its score.
        """
        if len(item) != self.n:
            return False
        if isinstance(item, dict):
            return self._are_pages(item)
        return not any(_text(a) in self.labels for a in item[:2])


def _is_nested(value: Any) -> bool:
    return isinstance(value, list | dict)


def _are_rows(items: Any) -> bool:
    """Whether these are flat lists of one length."""
    if not isinstance(items, list) or not all(isinstance(row, list) for row in items):
        return False
    return len(set(map(len, items))) == 1 and not any(_is_nested(a) for row in items for a in row)


def _is_one_long_row(rows: list[list[Any]]) -> bool:
    return len(rows) == 1 and len(rows[0]) > 2


def _flattened(record: dict[str, Any]) -> dict[str, Any]:
    """The record, with what it keeps under "data" or "attributes"."""
    inner = [record[k] for k in ("data", "attributes") if isinstance(record.get(k), dict)]
    return {**record, **inner[0]} if inner else record


def _is_about_the_run(key: str) -> bool:
    return mentions(words_in(key), STATISTIC, STEP)


def _text(value: Any) -> str:
    return "null" if value is None else str(value)
