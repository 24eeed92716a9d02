"""OpenFlights routes and airports, as in Cheng and Pan (2019, §1).

Neither file has a header. A route is: airline, its id, source code, its id, destination code, its
id, and more. An airport is: id, name, city, country, IATA code, and more. "\\N" means no value.
"""

import re
from collections import Counter

from ...errors import counted
from ..draft import Draft
from ..rows.heading import skip_heading
from ..rows.table import Row, Table
from ..rows.text import Lines

_CODE = re.compile(r"[A-Z0-9]{3,4}")
_ID = re.compile(r"(\d[\d.,\sE+]*|\\N)?")
_DEGREES = re.compile(r"-?\d[\d.,]*(E-\d+)?", re.I)


def is_route(row: Row) -> bool:
    """Whether the row has the shape of a route."""
    codes, ids = (row.get(2), row.get(4)), (row.get(1), row.get(3), row.get(5))
    shaped = len(row.fields) >= 7 and all(map(_CODE.fullmatch, codes))
    return shaped and all(map(_ID.fullmatch, ids)) and not "".join(codes).isdigit()


def is_airport(row: Row) -> bool:
    """Whether the row has the shape of an airport, with a country and a latitude."""
    has_place = row.get(3)[:1].isalpha() and bool(_DEGREES.fullmatch(row.get(6)))
    return len(row.fields) >= 11 and row.get(0)[:1].isdigit() and has_place


def read_airports(table: Table) -> dict[str, str]:
    """The name of each airport that has an IATA code."""
    names: dict[str, str] = {}
    skipped: Counter[str] = Counter()
    if not any(map(is_airport, table.head)):
        raise table.file.error(
            None, "these are not OpenFlights airports; for a list of names, use --names"
        )
    after, _ = skip_heading(table, lambda row, below: is_airport(row))
    # Some releases write a quote inside a name as \" rather than as "".
    blocks = (
        Lines(block.line, re.sub(r'\\+"(?![,\n])|\\+"(?=")', '""', block.text))
        for block in table.blocks(after)
    )
    for row in table.rows_of(blocks):
        if len(row.fields) < 8:
            raise table.file.error(row.line, "too few fields for an airport; correct the line")
        code = row.fields[4]
        if code in ("", "\\N"):
            skipped["with no IATA code"] += 1
        elif code in names:
            skipped["whose code is listed already"] += 1
        else:
            names[code] = re.sub(r"\\+(['\"])", r"\1", row.fields[1])
    for why, count in skipped.items():
        table.file.notice(None, f"skipped {counted(count, 'airport')} {why}")
    return names


def read_routes(draft: Draft) -> None:
    """A link for each route. If a file of airports was given, only its airports are pages."""
    draft.repeats = "sum"
    draft.add_nodes(draft.names)
    after, _ = skip_heading(draft.table, lambda row, below: is_route(row))
    skipped: Counter[str] = Counter()
    for row in draft.where.kept(draft.table, draft.table.rows(after)):
        if len(row.fields) < 5:
            raise draft.file.error(row.line, "too few fields for a route; correct the line")
        source, target = row.fields[2], row.fields[4]
        if {source, target} & {"", "\\N"}:
            skipped["with no airport code"] += 1
        elif draft.names and not (source in draft.names and target in draft.names):
            skipped["with an airport that is not in the airports file"] += 1
        else:
            draft.add(source, target)
            draft.check_size(row.line)
    for why, count in skipped.items():
        draft.file.notice(None, f"skipped {counted(count, 'route')} {why}")
