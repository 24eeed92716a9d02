"""A square matrix of weights. Its rows and columns may carry the labels of the pages."""

import re
from collections.abc import Sequence
from decimal import Decimal
from typing import NamedTuple

from ...errors import counted, quote
from ...linalg.eigen import transposed
from ...linalg.vectors import Number
from ...model.values import weight_fault
from ..draft import Draft
from ..rows.delimiters import SPACE
from ..rows.heading import skip_title
from ..rows.numbers import typed_number
from ..rows.table import SAMPLE, Row, Table
from ..rows.text import TextFile, whole_text
from .brackets import bracketed_rows, is_in_brackets
from .direction import COLUMNS, ROWS, sums_of, way_but_for_a_slip, way_by_sums, way_said
from .doubts import has_a_sign
from .source import opening_text

WIDEST_LINK = 3  # A link has at most three fields: a source, a target and a weight.

HAS_JUMPS = (
    "no entry of this stochastic matrix is zero, so it may include the random jumps already; "
    "if so, it needs the damping 1 (-c 1, or --damping 1)"
)

Entries = list[list[Number]]

_PLACES_IN_R = re.compile(r"\[,\d+\]|\[\d+,\]")
# This finds R's label [,1] or [1,] in one of the first ten lines.
_FIRST_PLACE_IN_R = re.compile(r"(?:.*\n){0,9} *\[(?:,1|1,)\] ")


class Square(NamedTuple):
    """The rows of a matrix, taken apart."""

    titles: list[Row]  # the rows above it that are not its labels
    top: list[str]  # the labels of the columns, if it has any
    side: list[str]  # the labels of the rows, if it has any
    body: list[Row]


def _is_word(field: str) -> bool:
    return typed_number(field) is None


def _says_nothing(top: list[str]) -> bool:
    """Whether these are the titles that pandas or R gives to columns with no names."""
    places = range(len(top))
    return top in ([str(k) for k in places], [f"V{k + 1}" for k in places])


def _taken_apart(rows: list[Row]) -> Square:
    titles: list[Row] = []
    top: list[str] = []
    while rows and _is_heading(rows[0], rows[1:]):
        heading, *rows = rows
        n = len(rows)
        top = [field for field in heading.fields if field]
        if not rows or (len(top) not in (n, n + 1) and top[-n:] != _first_fields(rows)):
            titles.append(heading)
            top = []
        top = top[-n:]
    n = len(rows)
    is_wider = sum(len(row.fields) == n + 1 for row in rows) > n / 2
    if is_wider and (top or _is_word(rows[0].get(0))):
        body = [Row(row.line, row.fields[1:]) for row in rows]
        return Square(titles, top, _first_fields(rows), body)
    return Square(titles, top, [], rows)


def _first_fields(rows: list[Row]) -> list[str]:
    return [row.get(0) for row in rows]


def _is_heading(row: Row, below: list[Row]) -> bool:
    if not row.get(0) or all(map(_is_word, row.fields)):
        return True
    n = len(below)
    if n < 2:
        return False
    if row.fields[-n:] == _first_fields(below):
        has_corner = len(row.fields) > n
        return _is_word(row.get(0)) if has_corner else len(below[0].fields) == n + 1
    return len(row.fields) == n == len(below[0].fields) and _says_nothing(row.fields)


def _cleaned(table: Table, rows: Sequence[Row]) -> list[Row]:
    """The rows without the brackets that Python, MATLAB or R put around each."""
    cleaned = []
    for line, fields in _with_panels_joined(rows):
        fields = [_PLACES_IN_R.sub("", field).strip("[]();& ") for field in fields]
        if table.delimiter == SPACE or not fields[-1]:
            fields = [field for field in fields if field]
        if fields:
            cleaned.append(Row(line, fields))
    return cleaned


def _with_panels_joined(rows: Sequence[Row]) -> Sequence[Row]:
    """Join the parts of a wide matrix that R printed a few columns at a time.

    We call each part a panel. Each panel repeats the labels of the rows.
    """
    labels = _first_fields(list(rows))
    if len(rows) < 2 or labels[1] not in labels[2:]:
        return rows
    height = labels.index(labels[1], 2) - 1
    panels = [rows[k : k + height] for k in range(0, len(rows), height)]
    top = [title for panel in panels for title in panel[0].fields]
    sides = {tuple(row.get(0) for row in panel[1:]) for panel in panels}
    has_titles = all(len(panel[0].fields) + 1 == len(panel[-1].fields) for panel in panels)
    if len(top) != height - 1 or len(sides) > 1 or not has_titles:
        return rows
    joined = [Row(rows[0].line, top)]
    for k in range(1, height):
        entries = [field for panel in panels for field in panel[k].fields[1:]]
        joined.append(Row(rows[k].line, [labels[k], *entries]))
    return joined


def is_square(table: Table) -> bool:
    """Whether the first rows of a table can only be a matrix, and not a list of links."""
    head = _with_panels_joined(table.head)
    if not head or len(head) > 2 * len(head[-1].fields) + WIDEST_LINK:
        return False  # it is far longer than it is wide
    rows = _cleaned(table, head)
    if len(rows) == SAMPLE or (rows and len(rows[-1].fields) > SAMPLE):
        rows = _top_left_corner(rows)
    _, top, side, body = _taken_apart(rows)
    n = len(body)
    whole_rows = [
        row for row in body if len(row.fields) == n and not any(map(_is_word, row.fields))
    ]
    if len(whole_rows) < n and not (table.header or top or side) and _is_a_matrix_with_a_slip(body):
        return True
    if n < 2 or len(whole_rows) <= n / 2:
        return False
    has_corner = len(rows[-n - 1].fields) > n if top else False
    if top and top == side and not _says_nothing(top) and (n > 2 or has_corner or _is_word(top[0])):
        return True
    if table.header or (n == 2 and (top or side)):
        return False
    numbers_its_rows = _first_fields(body) in ([str(k + i) for k in range(n)] for i in (0, 1))
    if n > WIDEST_LINK and not numbers_its_rows and (not top or _says_nothing(top)):
        return True
    return len(whole_rows) == n and cannot_be_links(body, in_brackets=False)


def _is_a_matrix_with_a_slip(body: list[Row]) -> bool:
    """Whether the rows look like a matrix of probabilities, though some row has the wrong length.

    All entries must be from 0 to 1, and some must be 0. Also, the first two columns, where an edge
    list has its pages, must hold a number strictly between 0 and 1.
    """
    matrix = [list(map(typed_number, row.fields)) for row in body]
    entries = [a for row in matrix for a in row]
    if len(body) < 2 or 0 not in entries or not all(a is not None and 0 <= a <= 1 for a in entries):
        return False
    has_fractions = any("/" in field for row in body for field in row.fields[:2])
    is_ragged = len(body) == max(map(len, matrix))
    return any(0 < (a or 0) < 1 for row in matrix for a in row[:2]) and (has_fractions or is_ragged)


def _top_left_corner(rows: list[Row]) -> list[Row]:
    """The first rows of a large matrix, cut to a square."""
    return [Row(row.line, row.fields[: len(rows)]) for row in rows]


def cannot_be_links(body: list[Row], in_brackets: bool) -> bool:
    """Whether a square of numbers makes no sense as rows of source, target and weight."""
    matrix = [[typed_number(field) or 0 for field in row.fields] for row in body]
    n = len(matrix)
    if any(0 < a < 1 for row in matrix for a in row[:2]):  # a number such as 0.5 is hardly a page
        has_fractions = any("/" in field for row in body for field in row.fields[:2])
        has_zeros = any(0 in row for row in matrix)
        is_finite = not any(weight_fault(a) for row in matrix for a in row)
        is_stochastic = is_finite and any(not sums.wrong for sums in sums_of(matrix).values())
        if is_stochastic or (has_fractions and has_zeros):
            return True
    if n == 2 and not in_brackets:
        return False  # "0 1" and "1 0" are two links
    has_empty_diagonal = all(matrix[i][i] == 0 for i in range(n))
    return has_empty_diagonal or all(a in (0, 1) for row in matrix for a in row)


def read_matrix(draft: Draft) -> None:
    """As --input-format matrix reads it: the rows are the sources, unless --transpose is given."""
    square, matrix = _read(draft)
    way = COLUMNS if draft.transpose else ROWS
    if way == ROWS and way_by_sums(sums_of(matrix)) == COLUMNS:
        cause = "rows are read as sources, but here the columns sum to 1"
        draft.file.notice(None, f"{cause}: that needs --transpose")
    _add_links(draft, square, matrix, way)


def read_typed_matrix(draft: Draft) -> None:
    """Read a matrix that came with no --input-format, and decide which side holds the sources.

    We follow --transpose, or else words in the file, or else the sums. The default is the rows.
    """
    file = draft.file
    said = way_said(whole_text(file.start[:1]))
    square, matrix = _read(draft)
    sums = sums_of(matrix)
    has_shares = any(0 < a < 1 for row in matrix for a in row)
    slipped = way_but_for_a_slip(sums) if has_shares else None
    chosen = COLUMNS if draft.transpose else said
    way = chosen or way_by_sums(sums) or slipped or ROWS
    if way == slipped:
        [k] = sums[way].wrong
        line = square.body[k].line if way == ROWS else None
        top, bottom = sums[way].totals[k].as_integer_ratio()  # it may be too large for a float
        total = f"{Decimal(top) / bottom:.4g}"
        file.notice(line, f"{way[:-1]} {k + 1} sums to {total}, but the others to 1; check it")
    # In a matrix of zeros and ones, the sums may be 1 by chance, so they do not show the direction.
    sums_tell = has_shares and (way_by_sums(sums) or slipped)
    draft.either_way = not (chosen or sums_tell)
    if draft.either_way and matrix != transposed(matrix):
        other = "the columns, use --transpose"
        if way == COLUMNS:
            other = "the rows, use --input-format matrix"
        file.notice(None, f"took the {way} of the matrix as the sources; for {other}")
    is_bare = not (square.top or square.side or is_in_brackets(file))
    if len(matrix) == WIDEST_LINK and is_bare and not has_shares:
        file.notice(None, "read as a matrix (for three weighted links, use --input-format edges)")
    if not sums[way].wrong:
        # The entries are probabilities. A diagonal entry is the probability of staying on a page.
        draft.self_links = "keep"
        if all(map(all, matrix)):
            file.notice(None, HAS_JUMPS)
    _add_links(draft, square, matrix, way)


def _read(draft: Draft) -> tuple[Square, Entries]:
    file = draft.file
    is_transposed = False
    in_brackets = is_in_brackets(file)
    if in_brackets:
        rows, is_transposed = bracketed_rows(file, whole_text(file.blocks))
        square = Square([], [], [], rows)
    else:
        square = _of_table(draft)
    n = len(square.body)
    draft.check_size(0, n)
    file.admit(n)
    for row in square.body:
        if len(row.fields) != n:
            cause = f"this row has {counted(len(row.fields), 'number')}"
            remedy = f"but the matrix has {counted(n, 'row')}; make it square"
            raise file.error(row.line, f"{cause}, {remedy}")
    matrix = [_entries(draft, row, in_brackets) for row in square.body]
    return square, transposed(matrix) if is_transposed else matrix


def is_printed_by_r(file: TextFile) -> bool:
    """Whether the file has R's label [,1] or [1,]. The commas in such labels are not delimiters."""
    return bool(_FIRST_PLACE_IN_R.match(opening_text(file)))


def _of_table(draft: Draft) -> Square:
    if is_printed_by_r(draft.file) and not draft.has_table:
        draft.delimiter = SPACE
    rows = _cleaned(draft.table, list(draft.table.rows()))
    if draft.is_partial:
        rows = _top_left_corner(rows)
    size = str(len(rows) - 1)
    if len(rows) > 3 and rows[0].fields in ([size], [size, size]):
        draft.file.notice(rows.pop(0).line, "read this as the size of the matrix")
    square = _taken_apart(rows)
    for title in square.titles:
        skip_title(draft.table, title)
    return square


def _entries(draft: Draft, row: Row, in_brackets: bool) -> list[Number]:
    """The weights in a row, where 0 means no link."""
    weights = []
    for text in row.fields:
        number = typed_number(text)
        if "/" not in text and not in_brackets:
            number = draft.matrix_entry(row, text)  # a table's commas may mark thousands
        elif draft.ignores_weights and number is not None:
            number = 0 if number == 0 else 1
        elif fault := weight_fault(text if number is None else number):
            raise draft.file.error(row.line, fault)
        weights.append(number)
    return weights


def _labels(draft: Draft, square: Square) -> tuple[list[str], list[str]]:
    """The pages of the rows, and those of the columns."""
    first = 0 if draft.first_id == 0 else 1
    numbers = [str(first + k) for k in range(len(square.body))]
    top = square.top
    if top[:1] == ["V1"] and _says_nothing(top) and square.side[:1] != ["V1"]:
        top = []
    side = square.side or top or numbers
    if not top or (top == numbers and set(top) != set(side)):
        top = side
    if len(set(side)) != len(side) or set(top) != set(side):
        odd = [label for label in side if label not in top or side.count(label) > 1]
        line = square.body[side.index(odd[0])].line if odd else None
        cause = "rows and columns must carry the same n labels"
        raise draft.file.error(line, f"{cause}; correct {quote(odd[0]) if odd else 'them'}")
    return side, top


def _add_links(draft: Draft, square: Square, matrix: Entries, way: str) -> None:
    sources, targets = _labels(draft, square)
    draft.add_nodes(targets)
    draft.is_typed = any(map(has_a_sign, targets))  # "A:" may be meant as A
    if way == COLUMNS:
        sources, targets, matrix = targets, sources, transposed(matrix)
    for source, weights in zip(sources, matrix):
        for target, weight in zip(targets, weights):
            if weight:
                draft.add(source, target, weight)
        draft.check_size(0)
    draft.transpose = False  # a requested transpose has been applied above
    draft.sources_are = way
