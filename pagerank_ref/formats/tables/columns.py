"""Which columns of an edge list hold the source, the target and the weight."""

import re
from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from ...errors import InputError, first_few, quote
from ...model.values import parse_number, weight_fault
from ...shell import shell_flag
from ..rows.delimiters import SPACE
from ..rows.heading import chosen_column, find_column, key, note_unused, skip_heading
from ..rows.numbers import whole
from ..rows.table import Row, Table
from .data_frames import (
    counts_up,
    doubt_row_numbers,
    doubt_short_header,
    frame_header,
    index_width,
    shared_labels,
)

_PAIRS = (
    "source target, source destination, source dest, from to, origin destination, origin dest, "
    "origen destino, desde hasta, fuente destino, origine destinazione, src dst, src dest, "
    "src tgt, src target, fromnodeid tonodeid, fromnode tonode, fromid toid, sourceid targetid, "
    "sourcenode targetnode, sourceurl targeturl, node1 node2, id1 id2, nodeid1 nodeid2, "
    "sourceairport destinationairport, citing cited, startid endid"
)
PAIRS = [pair.split() for pair in _PAIRS.split(",")]
WEIGHTS = ("weight", "weights", "peso", "count", "cantidad", "flights", "vuelos")
MOST_COMPARED = 100  # We compare at most this many columns, because more would take too long.
BOTH_WAYS = ("undirected", "mutual")

_NEO4J = re.compile(r"^\w*:((?:START|END)_ID).*")  # as in personId:START_ID(Person)
# Neo4j uses these titles when it exports a whole database.
_APOC = {"_start": "START_ID", "_end": "END_ID"}
_NO_WEIGHT = re.compile(  # These endings mark an id, a time or a drawing style, not a weight.
    r"(^|_)(ids?|key|index|idx|no|nr|code|[xyzrgb]|lat|lon|lng|start|end|at|(min)?len|type)$"
    r"|(fontsize|font_size|arrowsize|penwidth|label(angle|distance)|colou?r|alpha|opacity|port"
    r"|date|year|timestamp|directed|^unnamed.*|^source|^target)$"
)
CHOOSE = "choose with --columns SOURCE,TARGET[,WEIGHT]"


class Layout(NamedTuple):
    """Where the links are. Columns count from 0."""

    after: int  # the last line before the links
    source: int = 0
    target: int = 1
    weight: int | None = None
    width: int | None = None  # the most fields a row may have; None if extra ones are ignored
    kind: int | None = None  # Gephi's Type column: Directed or Undirected
    guessed: bool = False  # true if we only guess that the third field is a weight
    likely: tuple[int, int] = (0, 1)  # the columns to suggest, if that third field is no number


def named_ends(fields: list[str]) -> list[tuple[int, int]]:
    """Each pair of source and target columns that these fields name."""
    keys = [key(_APOC.get(field) or _NEO4J.sub(r"\1", field)) for field in fields]
    return [(keys.index(s), keys.index(t)) for s, t in PAIRS if s in keys and t in keys]


def may_name_weight(name: str) -> bool:
    """Whether numbers under this name could be weights.

    >>> list(filter(may_name_weight, ["km", "paid", "edgeId", "fontsize", "Year"]))
    ['km', 'paid']
    """
    return not _NO_WEIGHT.search(re.sub(r"(?<=[a-z])(?=[A-Z])|\W+", "_", name).lower())


def column_names(
    columns: str | Sequence[str | int] | None, counts: tuple[int, ...], usage: str
) -> list[str]:
    """The user's choice of columns, each a name or a number from 1."""
    if columns is None:
        return []
    given = columns.split(",") if isinstance(columns, str) else columns
    chosen = [str(column).strip() for column in given]
    if len(chosen) not in counts:
        raise InputError(f"--columns takes {usage}, not {quote(columns)}")
    twice = [name for name in chosen if chosen.count(name) > 1]
    if twice:
        raise InputError(
            f"--columns names {quote(twice[0])} twice; if two columns share that name, give their "
            "numbers, from 1"
        )
    return chosen


def find_layout(
    table: Table, columns: Sequence[str], weight: str | None, ignores_weights: bool = False
) -> Layout:
    """Choose the columns.

    We follow the user if we can, then the header, then the look of the rows.
    """
    top = table.header or next(iter(table.head), Row(0, []))
    framed = frame_header(table)
    if not columns:
        doubt_short_header(table, top, is_index=framed is not None)
    table.header = framed or table.header or _header_with_weight(table)
    after, rows = skip_heading(table, partial(_is_link, table.delimiter))
    by_name = weight is not None and not any(row.fields[-1].startswith("{") for row in rows)
    chosen = chosen_column(table, weight) if weight and by_name else None
    if columns:
        source, target, *third = (chosen_column(table, name) for name in columns)
        if third:
            chosen = third[0]
        if not ignores_weights:
            used = (source, target, chosen)
            note_unused(table, WEIGHTS, used, "for weights, give a third name to --columns")
        return Layout(after, source, target, chosen, kind=_kind(table, rows))
    if table.header:
        return _from_header(table, table.header, rows, chosen)
    if chosen is not None:
        source, target, *_ = (k for k in range(3) if k != chosen)
        return Layout(after, source, target, chosen)
    return _from_rows(table, rows, after)


def _header_with_weight(table: Table) -> Row | None:
    """The top row, if it holds only words, and a title such as "weight" is above a number."""
    if len(table.head) < 2:
        return None
    top, below = table.head[:2]
    weight = find_column(top.fields, WEIGHTS)
    are_words = len(top.fields) > 2 and all(parse_number(field) is None for field in top.fields)
    return top if are_words and parse_number(below.get(weight)) is not None else None


def _from_header(table: Table, header: Row, rows: list[Row], weight: int | None) -> Layout:
    weight = find_column(header.fields, WEIGHTS) if weight is None else weight
    kind = _kind(table, rows)
    numbered = index_width(header, rows, weight)
    free = [k for k in range(numbered, len(header.fields)) if k not in (weight, kind)]
    if pairs := named_ends(header.fields):
        ends = max(pairs, key=lambda pair: shared_labels(rows, *pair))  # in a tie, the first pair
        _require_best_target(table, header, rows, ends, free)
    elif len(free) > 1:
        ends, how = (free[0], free[1]), " with row numbers below" if numbered else ""
        if weight is None and len(free) == 3 and header.get(free[2]).isdigit():
            weight = free[2]  # pandas' unnamed columns, read as they would be with no header
        used = ",".join(str(k + 1) for k in (*ends, weight) if k is not None)
        table.file.notice(header.line, f"took this as a title or header{how}: --columns {used}")
    else:
        raise table.file.error(header.line, f"unknown columns; {CHOOSE}")
    unused = {i: f for i, f in enumerate(header.fields) if f and i not in (*ends, weight, kind)}
    if unused:
        remedy = f"for other columns, {CHOOSE}"
        for i in reversed(unused) if weight is None else ():
            are_weights = all(not weight_fault(parse_number(row.get(i))) for row in rows)
            if i in free and are_weights and may_name_weight(unused[i]):
                number = str(i + 1)
                # --weight would take a title made of digits as the number of a column.
                name = number if unused[i].isdecimal() else unused[i]
                remedy = f"{shell_flag('--weight', name, number)} reads that column as the weight"
        names = first_few(list(map(quote, unused.values())), 8)
        table.file.notice(header.line, f"ignored {names}; {remedy}")
    return Layout(header.line, *ends, weight, len(header.fields), kind)


def _require_best_target(
    table: Table, header: Row, rows: list[Row], ends: tuple[int, int], free: list[int]
) -> None:
    """Refuse a choice of columns that is surely wrong.

    It is wrong if no target is ever a source, while another column is full of sources.
    """
    if shared_labels(rows, *ends) or len(free) > MOST_COMPARED:
        return
    source = ends[0]
    for k in set(free) - set(ends):
        differs = any(row.get(k) != row.get(source) for row in rows)
        if differs and shared_labels(rows, source, k) >= 0.5 and whole(rows[0].get(k)) is None:
            raise table.file.error(
                header.line,
                f"no source is in the column {quote(header.get(ends[1]))}, but most are in "
                f"{quote(header.get(k))}; for that one, use --columns {source + 1},{k + 1}",
            )


def _kind(table: Table, rows: list[Row]) -> int | None:
    """Gephi's Type column, if there is one."""
    kind = find_column(table.header.fields, ["type"]) if table.header else None
    kinds = {row.get(kind).lower() for row in rows} - {""}
    return kind if kinds and kinds <= {"directed", *BOTH_WAYS} else None


def _is_link(delimiter: str, row: Row, below: list[Row]) -> bool:
    """Whether a row at the top is a link.

    A row is not a link if it has words where the rows below have numbers, or if it is a single
    word above longer rows.
    """
    if not below or any(set(row.fields[:2]) & set(other.fields) for other in below):
        return True
    body = below[min(3, len(below) - 1) :]
    words = [parse_number(field) is None for field in row.fields]
    if all(words[:2]) and all(whole(f) is not None for r in body for f in r.fields[:2]):
        return False  # words above numbers
    width = Counter(len(r.fields) for r in body).most_common(1)[0][0]
    if len(words) == 1:
        return not (words[0] and width > 1 and (delimiter != SPACE or len(below) > 1))
    if len(words) > 2 and words[2]:  # a word above a column of weights
        return any(r.get(2) and parse_number(r.get(2)) is None for r in body)
    return True


def _from_rows(table: Table, rows: list[Row], after: int) -> Layout:
    """The layout of a file with no header.

    A third column of numbers holds weights, unless the numbers look like timestamps.
    """
    usual = Layout(after, weight=2, width=3, guessed=True)
    if {len(row.fields) for row in rows} != {3} or all(row.get(2)[:1] == "{" for row in rows):
        return usual
    line, thirds = rows[0].line, [parse_number(row.get(2)) for row in rows]
    if any(third is not None for third in thirds):
        doubt_row_numbers(table, rows)
        if not all(map(_is_timestamp, thirds)):
            return usual
        why = "which looks like timestamps; --columns 1,2,3 uses it"
        table.file.notice(line, f"ignored column 3, {why}")
        return Layout(after, width=3)
    # The ends of the links are the two columns that have the most labels in common.
    source, target = max((0, 1), (0, 2), (1, 2), key=lambda pair: shared_labels(rows, *pair))
    if table.delimiter == SPACE and not (source == 1 and counts_up(rows)):
        # We drop no column, because the third field may come from a name with a space in it.
        return usual._replace(likely=(source, target))
    other = 4 - source - target
    why = "is not numbers" if other == 3 else "has fewer labels in common with the others"
    table.file.notice(line, f"ignored column {other}, which {why}; {CHOOSE}")
    return Layout(after, source, target, width=3)


def _is_timestamp(value: float | None) -> bool:
    """Whether this could be a Unix time from 1990 to 2040, in seconds or milliseconds."""
    return value is not None and any(6.3e8 * unit < value < 2.2e9 * unit for unit in (1, 1000))
