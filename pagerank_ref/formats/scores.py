"""Files that give a number for each node: someone's scores, or a teleport or start vector.

They hold one number a line in node order, pairs of node and number, or any output of ours.
"""

from __future__ import annotations

import ast
import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from decimal import Decimal
from typing import Any, NamedTuple

from ..display import harmless, printable
from ..errors import counted, quote
from ..linalg.vectors import Number
from ..model.links import Node
from ..model.values import parse_number, weight_fault
from .rows.delimiters import ALIGNED
from .rows.labels import known_as
from .rows.table import Row, Table, find_column
from .rows.text import TextFile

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
_VALUES = (
    "score",
    "pagerank",
    "pageranks",
    "gem",
    "weight",
    "peso",
    "puntaje",
    "probability",
    "value",
    "valor",
)
_WRAPPER = re.compile(r"\b(?:np\.\w+|array|Counter|OrderedDict)\(|, dtype=\w+")
_KEY = r"""'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"|[^\s'"{}(),:]+"""
_PRINTED_PAIR = re.compile(rf"[{{(,]\s?({_KEY})\)?\s?[:,]\s?([^\s,(){{}}]+)")
_OUR_SUMMARY = re.compile(r"method \S+,|top \d+ of ")
_COMMA_NUMBER = re.compile(r'\s*"?(0(,\d+)?|[1-9],\d+[eE]-\d+|1)"?[\s;]*')


class Entry(NamedTuple):
    """One number as it was printed, and the label beside it if there was one."""

    line: int | None
    label: str | None
    text: str
    value: Number


class Numbers(NamedTuple):
    """The entries of a file. `ranking` says that it was a whole ranking, as our outputs are."""

    entries: list[Entry]
    ranking: bool = False
    damping: Number | None = None


def _is_header(fields: list[str]) -> bool:
    return find_column(fields, _VALUES) is not None and all(
        parse_number(field) is None for field in fields
    )


def read_numbers(file: TextFile) -> Numbers:
    """The numbers in the file, not yet matched to any graph."""
    table = Table(file, _is_header)
    texts = [text for _, text in table.lines]
    if texts and texts[0].lstrip().startswith(
        ("{", "[", "(", "array(", "Counter(", "OrderedDict(")
    ):
        text = "".join(block.text for block in table.blocks())
        return _from_printout(text) or _from_json(file, text)
    body = texts[1:] if table.header else texts
    # In one column of scores, "0,25" is a number. As a pair it would be the node 0, over and over.
    one_column = table.delimiter == "," and all(map(_COMMA_NUMBER.fullmatch, body))
    rows = table.below_header()
    header = table.header.fields if table.header else []
    node, value = find_column(header, _NODES), find_column(header, _VALUES)
    if node is None and len(header) == 2:
        node = 1 - (value or 0)
    after = table.header.line if table.header else 0
    for row in [] if header else rows[: min(3, len(rows) - 1)]:
        if not _is_title(row, rows[-1]):
            break
        table.skip_title([row])
        after = row.line
    entries = []
    for row in table.rows(after):
        if table.delimiter == ALIGNED and _OUR_SUMMARY.match(row.fields[0]):
            continue
        if one_column:
            entries.append(_entry(table, row, None, ",".join(row.fields)))
        elif header:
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


def _is_title(row: Row, last: Row) -> bool:
    """Words above the numbers, pandas' ",0" or a line such as "Iterations: 33"."""
    first, *_ = row.fields
    if first[:1].isdigit():
        return False
    return (
        not first or parse_number(row.fields[-1]) is None or len(last.fields) == 1 < len(row.fields)
    )


def _headless(table: Table, row: Row) -> list[Entry]:
    fields = row.fields
    alone = len(table.head) == 1 or (len(table.head) == 2 and len(table.head[0].fields) == 1)
    could_be_pair = len(fields) == 2 and fields[0].isdigit()
    if alone and not could_be_pair and all(parse_number(f) is not None for f in fields):
        return [_entry(table, row, None, field) for field in fields]  # a vector on one line
    if len(fields) > 2 and (table.delimiter != " " or parse_number(fields[1]) is not None):
        raise table.file.error(
            row.line, "expected a number, or a node and a number; with more columns, add a header"
        )
    return [_entry(table, row, " ".join(fields[:-1]).removesuffix(":") or None, fields[-1])]


def _entry(table: Table, row: Row, label: str | None, text: str) -> Entry:
    value = table.number(row, text)
    if value is None:
        raise table.file.error(row.line, f"{quote(text)} is not a number; correct it")
    return Entry(row.line, label, text, value)


def _from_printout(text: str) -> Numbers | None:
    """What Python prints for a dict, pairs or an array, or R for a vector, if that is all of it."""
    text = _WRAPPER.sub("", text)
    found: list[tuple[str | None, str]]
    if text.lstrip("[ \n").startswith("{") or re.search(r"\([^(),]+,[^(),]+\)\W*[(\]]", text):
        text = " ".join(text.split())
        if _PRINTED_PAIR.sub("", text).strip("[]{}(), "):
            return None  # some of it is no pair, and must not be dropped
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


def course_labels(nodes: Sequence[Node], names: Mapping[Node, str]) -> dict[Node, str]:
    """Each team's number and name, as the course writes them. Teams with no number count from 1."""
    return {
        team: printable(
            f"{team} {names.get(team, '')}".strip()
            if isinstance(team, int)
            else f"{k} {names.get(team, team)}"
        )
        for k, team in enumerate(nodes, start=1)
    }


def by_node(
    file: TextFile, entries: Sequence[Entry], nodes: Sequence[Node], names: Mapping[Node, str]
) -> tuple[dict[Node, Entry], list[Entry]]:
    """The entries whose label is a node or a node's name, and those whose label is neither."""
    known = {name: node for node, name in names.items()}
    if any(" " in (entry.label or "") for entry in entries):
        known |= {label: node for node, label in course_labels(nodes, names).items()}
    for spelling in (printable, harmless, str):  # as our table shows it, as our CSV does, as it is
        known |= {spelling(str(node)): node for node in nodes}
    found: dict[Node, Entry] = {}
    unknown = []
    for entry in entries:
        label = known_as(entry.label or "", known)
        if label not in known:
            unknown.append(entry)
        elif found.setdefault(known[label], entry) is not entry:
            raise file.error(entry.line, f"{quote(label)} is listed twice; keep one of its rows")
    return found, unknown


def read_vector(
    file: TextFile, nodes: Sequence[Node], names: Mapping[Node, str], league: bool = False
) -> dict[Node, Number]:
    """A weight for some or all of the nodes. A league may take last season's whole ranking."""
    numbers = read_numbers(file)
    entries = numbers.entries
    for entry in entries:
        if fault := weight_fault(entry.value):
            raise file.error(entry.line, fault)
    if entries[0].label is None:
        if len(entries) != len(nodes):
            raise file.error(
                None,
                f"has {counted(len(entries), 'number')} for {counted(len(nodes), 'page')}; "
                "give one for each page, or rows of page and weight",
            )
        found = dict(zip(nodes, entries))
    else:
        found, unknown = by_node(file, entries, nodes, names)
        if unknown and not (league and numbers.ranking and found):
            raise file.error(
                unknown[0].line,
                f"{quote(unknown[0].label)} is not a {'team' if league else 'page'} here (they "
                f"look like {quote(nodes[0])}); correct or remove it",
            )
        if unknown:
            file.notice(None, f"ignored {counted(len(unknown), 'team')} not in this season")
        if numbers.ranking and len(found) < len(nodes):
            file.notice(None, f"gave weight 0 to the {len(nodes) - len(found):,} it does not list")
    if not any(entry.value for entry in found.values()):
        raise file.error(None, "the weights are all zero; give some page a positive weight")
    return {node: entry.value for node, entry in found.items()}


def printing_errors(entries: Sequence[Entry], least_digits: int = 1) -> list[float]:
    """For each entry, the most that rounding it for print can have changed it.

    Programs drop trailing zeros, so "0.2" beside "0.218304" is taken to have six digits too. The
    file's longest numbers show how many decimals, or how many significant digits, were printed.
    """
    decimals = [Decimal(e.text.replace(",", ".")) if _is_decimal(e) else None for e in entries]
    shapes = [d.as_tuple() for d in decimals if d is not None]
    places = max((-int(shape.exponent) for shape in shapes), default=0)
    if places <= 0:  # whole numbers and fractions are exact
        return [0.0] * len(entries)
    digits = max(least_digits, *(len(shape.digits) for shape in shapes))
    places = max(places, least_digits)
    return [
        0.0
        if d is None
        else 0.5 * 10.0 ** max(-places, d.adjusted() - digits + 1 if d else -places)
        for d in decimals
    ]


def _is_decimal(entry: Entry) -> bool:
    return bool(re.fullmatch(r"[-+]?[\d.,]{1,400}([eE][-+]?\d{1,3})?", entry.text)) and (
        abs(entry.value) < 1e300
    )
