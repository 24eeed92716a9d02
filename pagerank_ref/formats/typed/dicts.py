"""A dict from each page to its neighbours, or to their weights, in JSON or Python.

graph = {"A": ["B", "C"], "B": {"A": 2, "C": 1/2}, "C": []}
"""

import ast
import json
import re
import warnings
from itertools import pairwise
from typing import Any

from ...errors import InputError, quote
from ...model.values import weight_fault
from ..draft import Draft
from ..rows.numbers import typed_number
from ..rows.text import TextFile, whole_text
from .source import (
    STRING,
    TOO_DEEP,
    is_one_value,
    line_at,
    opening_text,
    require_limits,
    without_preamble,
)

_OPENING = re.compile(rf"\s*\{{(?:\s|#.*\n)*(?:{STRING}|[-\w]+)\s*:")
_STRING_OR_COMMENT = re.compile(rf"({STRING})|#.*")
_HOW = "write a list of neighbours for each page, as in {'A': ['B', 'C'], 'B': []}"


class Pairs(list[tuple[Any, Any]]):
    """A dict as its items, so that a key that is given twice is not lost."""


def is_dict(file: TextFile) -> bool:
    """Whether the file is one dict."""
    text, is_named = without_preamble(opening_text(file))
    return bool(_OPENING.match(text)) and is_one_value(text, is_named)


def read_dict(draft: Draft) -> None:
    """Add each key as a page, with its links."""
    file = draft.file
    text, _ = without_preamble(whole_text(file.blocks))
    pairs = parsed(file, text, _HOW)
    if not isinstance(pairs, Pairs):
        raise file.error(None, f"this is not a dict; {_HOW}")
    keys = [key for key, _ in pairs]
    if "nodes" in keys and ("edges" in keys or "links" in keys):
        remedy = "export the graph as node-link JSON, and use --input-format node-link"
        raise file.error(None, f"these are lists of nodes and of links; {_HOW}, or {remedy}")
    seen = set()
    for k, (page, neighbours) in enumerate(pairs):
        try:
            if _label(page) in seen:
                raise InputError(f"{quote(page)} is a key twice; join its two lists")
            seen.add(page)
            add_page(draft, page, neighbours)
        except InputError as error:
            raise file.error(line_of_item(file, text, k), str(error)) from None
        draft.check_size(0)
    draft.is_typed = True


def parsed(file: TextFile, text: str, how: str) -> Any:
    """Parse JSON or Python into lists, `Pairs` and text. Numbers stay text, so no digit is lost."""
    require_limits(file, text)
    try:
        return json.loads(text, object_pairs_hook=Pairs, parse_float=str, parse_int=str)
    except (ValueError, RecursionError):
        return _value(file, _syntax_tree(file, text), how)


def add_page(draft: Draft, page: str, neighbours: Any) -> None:
    """Add the page, and a link to each neighbour. A neighbour may be a pair of page and weight."""
    if not isinstance(neighbours, list | None):
        raise InputError(f"the neighbours of {quote(page)} are {quote(neighbours)}; {_HOW}")
    draft.add_nodes([_label(page)])
    for neighbour in neighbours or ():
        weight = None
        if isinstance(neighbour, list | tuple) and len(neighbour) == 2:
            neighbour, weight = neighbour
        if isinstance(weight, Pairs):  # the attributes of a link, as NetworkX writes them
            weight = next((value for name, value in weight if name == "weight"), None)
        if weight is None or draft.ignores_weights:
            draft.add(page, _label(neighbour))
            continue
        number = typed_number(str(weight))
        if fault := weight_fault(weight if number is None else number):
            raise InputError(f"link {quote(page)} -> {quote(neighbour)}: {fault}")
        draft.add(page, _label(neighbour), number)


def _label(value: object) -> str:
    if not isinstance(value, str) or not value:
        raise InputError(f"{quote(value)} cannot be a page; give each page a name or a number")
    return value


def _syntax_tree(file: TextFile, text: str) -> ast.expr:
    """The text as one Python expression."""
    strings = [found for found in _STRING_OR_COMMENT.finditer(text) if found[1]]
    for first, second in pairwise(strings):  # Python would join them into one name
        if not text[first.end() : second.start()].strip():
            cause = f"nothing stands between {first[0]} and {second[0]}"
            raise file.error(line_at(text, first.end()), f"{cause}; add a comma")
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Python warns about escapes such as "\\d"
            return ast.parse(text.rstrip(" \t\n;"), mode="eval").body
    except SyntaxError as error:
        if "nested" in error.msg:
            raise file.error(error.lineno, TOO_DEEP) from None
        cause = f"Python cannot read this ({error.msg})"
        raise file.error(error.lineno, f"{cause}; correct it, and keep only the graph") from None
    except (ValueError, RecursionError, MemoryError):
        raise file.error(None, TOO_DEEP) from None


def _value(file: TextFile, node: ast.expr | None, how: str) -> Any:
    """The value as the JSON parser would give it. A name with no quotes is a label too."""
    match node:
        case ast.Dict(keys, values):
            return Pairs((_value(file, k, how), _value(file, v, how)) for k, v in zip(keys, values))
        case ast.List(items) | ast.Tuple(items) | ast.Set(items):
            return [_value(file, item, how) for item in items]
        case ast.Constant(None) | ast.Name("null") | ast.Call(ast.Name("set"), []):
            return None
        case ast.Constant(str() | int() | float() as value) | ast.Name(value):
            return str(value)
        case ast.UnaryOp(ast.USub(), ast.Constant(value)):
            return f"-{value!s}"
        case ast.BinOp(ast.Constant(top), ast.Div(), ast.Constant(bottom)):
            return f"{top!s}/{bottom!s}"
    line = node.lineno if node else None
    raise file.error(line, f"this is code, and we never run a graph's text; {how}")


def line_of_item(file: TextFile, text: str, k: int) -> int | None:
    """The line of item k. The JSON parser gives no lines, but Python's can read JSON too."""
    tree = _syntax_tree(file, text)
    item = None
    if isinstance(tree, ast.Dict | ast.List):
        item = tree.keys[k] if isinstance(tree, ast.Dict) else tree.elts[k]
    return item.lineno if item else None
