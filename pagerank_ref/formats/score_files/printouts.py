"""A vector as Python or R prints it, or as JSON."""

import ast
import json
import re
from contextlib import suppress

from ...model.values import parse_number
from ..rows.text import TextFile
from .entries import Entry, Numbers
from .lines import FRACTION

OPENINGS = ("{", "[", "(", "array(", "Counter(", "OrderedDict(")

_WRAPPER = re.compile(r"\b(?:np\.\w+|array|Counter|OrderedDict)\(|, dtype=\w+")
_KEY = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^\s'"{}(),:]+"""
_PRINTED_PAIR = re.compile(rf"[{{(,]\s?({_KEY})\)?\s?[:,]\s?([^\s,(){{}}]+)")
_LIST_OF_PAIRS = re.compile(r"\([^(),]+,[^(),]+\)\W*[(\]]")


def read_printout(file: TextFile, text: str) -> Numbers:
    """The numbers in a text that starts with one of the `OPENINGS`."""
    return _from_printout(text) or _from_json(file, text)


def _from_printout(text: str) -> Numbers | None:
    """The numbers, if the whole text is one printed value.

    It may be a dict, a list of pairs or an array from Python, or a vector from R.
    """
    text = _WRAPPER.sub("", FRACTION.sub(r"\1/\2", text))
    found: list[tuple[str | None, str]]
    if text.lstrip("[ \n").startswith("{") or _LIST_OF_PAIRS.search(text):
        text = " ".join(text.split())
        if _PRINTED_PAIR.sub("", text).strip("[]{}(), "):
            return None  # there is other text besides the pairs, and we must not lose it
        found = [(_unquoted(label), number) for label, number in _PRINTED_PAIR.findall(text)]
    else:
        words = re.sub(r"^ *\[\d+\](?= )|[\[\](),]", " ", text, flags=re.M).split()
        found = [(None, word) for word in words]
    with suppress(ValueError):
        return Numbers(_entries(found))
    return None


def _unquoted(label: str) -> str:
    """A key as Python or JSON prints it, without its quotes and escapes."""
    with suppress(ValueError, SyntaxError):
        if label[0] in "'\"":
            return str(json.loads(label) if label[0] == '"' else ast.literal_eval(label))
    return label


def _from_json(file: TextFile, text: str) -> Numbers:
    """Our own JSON, a list of numbers, or an object from node to number."""
    try:
        data = json.loads(text, parse_float=str, parse_int=str, parse_constant=str)
        if isinstance(data, dict) and isinstance(data.get("ranking"), list):
            entries = _entries([(row["node"], row["score"]) for row in data["ranking"]])
            return Numbers(entries, ranking=True, damping=parse_number(data.get("damping", "")))
        if isinstance(data, dict):
            return Numbers(_entries(list(data.items())))
        return Numbers(_entries([(None, number) for number in data]))
    except (ValueError, KeyError, TypeError, AttributeError, RecursionError) as error:
        raise file.error(
            getattr(error, "lineno", None),
            "cannot read this as JSON or Python; give a list of numbers, or an object from node "
            "to number",
        ) from None


def _entries(pairs: list[tuple[str | None, str]]) -> list[Entry]:
    """Raises `ValueError` unless there are pairs, and each is a label or None, and a number."""
    entries = [Entry(None, label, text, parse_number(text)) for label, text in pairs]
    if not entries:
        raise ValueError
    for entry in entries:
        if entry.value is None or not isinstance(entry.label, str | None):
            raise ValueError
    return entries
