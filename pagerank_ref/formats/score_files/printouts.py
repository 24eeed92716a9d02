"""A vector as Python or R prints it, or as JSON."""

import ast
import json
import re
from contextlib import suppress
from typing import Any

from ...model.values import parse_number
from ..rows.text import TextFile
from .entries import Entry, Numbers

OPENINGS = ("{", "[", "(", "array(", "Counter(", "OrderedDict(")

_WRAPPER = re.compile(r"\b(?:np\.\w+|array|Counter|OrderedDict)\(|, dtype=\w+")
_KEY = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^\s'"{}(),:]+"""
_PRINTED_PAIR = re.compile(rf"[{{(,]\s?({_KEY})\)?\s?[:,]\s?([^\s,(){{}}]+)")


def read_printout(file: TextFile, text: str) -> Numbers:
    """The numbers in a text that starts with one of the `OPENINGS`."""
    return _from_printout(text) or _from_json(file, text)


def _from_printout(text: str) -> Numbers | None:
    """The numbers, if the whole text is one printed value.

    It may be a dict, a list of pairs or an array from Python, or a vector from R.
    """
    text = _WRAPPER.sub("", text)
    found: list[tuple[str | None, str]]
    if text.lstrip("[ \n").startswith("{") or re.search(r"\([^(),]+,[^(),]+\)\W*[(\]]", text):
        text = " ".join(text.split())
        if _PRINTED_PAIR.sub("", text).strip("[]{}(), "):
            return None  # there is other text besides the pairs, and we must not lose it
        found = [(_unquoted(label), number) for label, number in _PRINTED_PAIR.findall(text)]
    else:
        words = re.sub(r"^ *\[\d+\](?= )|[\[\](),]", " ", text, flags=re.M).split()
        found = [(None, word) for word in words]
    entries = [Entry(None, label, number, parse_number(number)) for label, number in found]
    return Numbers(entries) if entries and all(e.value is not None for e in entries) else None


def _unquoted(label: str) -> str:
    """A key as Python or JSON prints it, without its quotes and escapes."""
    with suppress(ValueError, SyntaxError):
        if label[0] in "'\"":
            return str(json.loads(label) if label[0] == '"' else ast.literal_eval(label))
    return label


def _from_json(file: TextFile, text: str) -> Numbers:
    """Our own JSON, a list of numbers, or an object from node to number."""
    try:
        data: Any = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
        ours = isinstance(data, dict) and isinstance(data.get("ranking"), list)
        if ours:
            pairs = [(row["node"], row["score"]) for row in data["ranking"]]
        else:
            pairs = list(data.items()) if isinstance(data, dict) else [(None, x) for x in data]
        entries = [Entry(None, label, number, parse_number(number)) for label, number in pairs]
        if not entries or any(
            e.value is None or not isinstance(e.label, str | None) for e in entries
        ):
            raise ValueError
        return Numbers(entries, ours, parse_number(data.get("damping", "")) if ours else None)
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise file.error(
            getattr(error, "lineno", None),
            "cannot read this as JSON or Python; give a list of numbers, or an object from node "
            "to number",
        ) from None
