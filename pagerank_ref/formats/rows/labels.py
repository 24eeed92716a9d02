"""From the labels in a file to nodes, with a notice where two labels may be one thing."""

import re
import unicodedata
from collections.abc import Collection, Container, Sequence
from itertools import filterfalse, islice

from ...errors import counted, quote
from ...model.links import Node
from .numbers import whole
from .text import TextFile

SAMPLED_LISTS = 1000  # We look at no more than this many labels to tell whether they are lists.

_PLAIN_INTEGER = re.compile(r"0|-?[1-9][0-9]{0,999}")
_FLOAT = re.compile(r"\d+\.\d+([eE][-+]\d+)?")
_MISSING = {"NA", "N/A", "n/a", "#N/A", "NaN", "nan", "NULL", "null", "None", "\\N"}


def as_nodes(file: TextFile, labels: Sequence[str]) -> Sequence[Node]:
    """Ints if every label is a plain integer, and otherwise the labels as they are."""
    others = list(filterfalse(_PLAIN_INTEGER.fullmatch, labels))
    if not others:
        return list(map(int, labels))
    if len(others) < len(labels) / 2:
        file.notice(None, f"most ids are plain integers, but {quote(others[0])} is not")
    elif all(_FLOAT.fullmatch(label) for label in others):
        file.notice(None, f"ids such as {quote(others[0])} are kept, and sorted, as text")
    if missing := _MISSING.intersection(others):
        file.notice(None, f"took {quote(min(missing))} as an id; it may stand for a missing value")
    first: dict[str, str] = {}
    twins = [(a, b) for b in labels if (a := first.setdefault(_looks_like(b), b)) != b]
    if twins:
        a, b = twins[0]
        shown = f"{quote(a)} and {quote(b)}"
        if a.lower() != b.lower():  # they may look the same, so spell out their characters
            shown = f"{a!a} and {b!a}"
        file.notice(None, f"kept apart {counted(len(twins), 'pair')} of similar ids, as {shown}")
    return labels


def doubt_first_row(
    file: TextFile,
    sources: Sequence[object],
    targets: Sequence[object],
    labels: Sequence[Node] = (),
) -> None:
    """Give a notice if the first link may be a header.

    A header with unknown words looks like a link between two pages that appear nowhere else.
    """
    if len(sources) < 2:
        return
    ends = sources[0], targets[0]
    if not any(end in islice(column, 1, None) for end in ends for column in (sources, targets)):
        names = [labels[end] if isinstance(end, int) else end for end in ends]
        source, target = (quote(str(name)) for name in names)
        file.notice(
            None,
            f"the first row was read as data, but {source} and {target} occur nowhere else; if it "
            "is a header or title, start it with '# '",
        )


def _looks_like(label: str) -> str:
    """The label in a standard form, so that two spellings of it compare equal.

    We ignore letter case, extra spaces, a final point, and the ".0" in "7.0".
    """
    if (number := whole(label)) is not None:
        return str(number)
    return " ".join(unicodedata.normalize("NFKC", label).casefold().split()).rstrip(".")


def known_as(label: str, known: Container[str]) -> str:
    """The known label that this text means.

    Our CSV output may have put an apostrophe before it, or a spreadsheet ".0" after it.
    """
    if label in known:
        return label
    spellings = label.removeprefix("'"), re.sub(r"^(\d+)[.,]0+$", r"\1", label)
    return next((spelling for spelling in spellings if spelling in known), label)


def list_separator(labels: Collection[str]) -> str | None:
    """The separator of some labels that are really lists of other labels, such as "elm,fir"."""
    for separator in ",;| ":
        lists = [label for label in labels if separator in label]
        parts = {part for label in lists[:SAMPLED_LISTS] for part in list_items(label, separator)}
        known = sum(1 for part in parts if part in labels or part.isdigit())
        if known > len(parts) / 2 and (separator != " " or known == len(parts)):
            return separator
    return None


def list_items(text: str, separator: str) -> list[str]:
    """The labels in a list such as "a,b" or "['a', 'b']"."""
    items = (item.strip(" '\"") for item in text.strip("[]{}").split(separator))
    return list(filter(None, items))


def is_torn(label: str) -> bool:
    """Whether the label opens a bracket or quote that it never closes, or closes one unopened."""
    ends = (("(", ")"), ("[", "]"), ("{", "}"))
    return (label[:1] == "'") != (label[-1:] == "'") or any(
        (label[:1] == a and b not in label) or (label.rstrip(",")[-1:] == b and a not in label)
        for a, b in ends
    )
