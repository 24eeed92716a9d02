"""A list of links in Python or JSON. Each is a pair, or a triple with a weight.

links = [("A", "B"), ("B", "C", 0.5)]
"""

import re

from ...errors import InputError, quote
from ..draft import Draft
from ..rows.numbers import typed_number, whole
from ..rows.table import SAMPLE, Row
from ..rows.text import TextFile, whole_text
from .dicts import Pairs, add_page, line_of_item, parsed
from .matrices import WIDEST_LINK, cannot_be_links, read_matrix
from .source import is_one_value, opening_text, without_preamble

_OPENING = re.compile(r"\s*\[(?:\s|#.*\n)*([\[(])")
_INNER = re.compile(r"\[([^\[\]]*)\]")
_LABEL = re.compile(r"""["'].*|(?!(?i:true|false|nan|inf|none)$)[^\W\d]\w*""")
_HOW = (
    "write each link as a pair, as in [('A', 'B'), ('B', 'C')], or add its weight as a third item"
)


def is_list(file: TextFile) -> bool:
    """Whether the file is one list of links. A list of lists of numbers may be a matrix instead."""
    text, is_named = without_preamble(opening_text(file))
    opening = _OPENING.match(text)
    if not opening or not is_one_value(text, is_named):
        return False
    return opening[1] == "(" or _are_links(_first_rows(text[opening.start(1) :]))


def _first_rows(text: str) -> list[Row]:
    inner = (found[1] for found, _ in zip(_INNER.finditer(text), range(SAMPLE)))
    return [Row(0, [item.strip() for item in row.rstrip(", \n").split(",")]) for row in inner]


def _are_links(rows: list[Row]) -> bool:
    """Whether the inner lists are links: they hold labels, or ids that do not form a matrix."""
    if not rows or _LABEL.fullmatch(rows[0].get(0)):
        return bool(rows)
    widths = {len(row.fields) for row in rows}
    if widths not in ({2}, {WIDEST_LINK}):
        return False
    if any(whole(field) is None for row in rows for field in row.fields[:2]):
        return False
    if widths == {len(rows)}:
        return not cannot_be_links(rows, in_brackets=True)
    is_zeros_and_ones = all(typed_number(a) in (0, 1) for row in rows for a in row.fields)
    return widths == {2} or not is_zeros_and_ones  # triples of 0 and 1 may be matrix rows


def read_list(draft: Draft) -> None:
    """Add each link."""
    file = draft.file
    text, _ = without_preamble(whole_text(file.blocks))
    links = parsed(file, text, _HOW)
    if type(links) is not list:
        raise file.error(None, f"this is not a list; {_HOW}")
    for k, link in enumerate(links):
        try:
            _add_link(draft, link)
        except InputError as error:
            raise file.error(line_of_item(file, text, k), str(error)) from None
        draft.check_size(0)
    opening = _OPENING.match(text)
    has_only_numbers = all(map(str.isdecimal, draft.index))
    is_square = len(links) == WIDEST_LINK and len(links[0]) == WIDEST_LINK
    if opening and has_only_numbers and (opening[1] == "[" or is_square):
        other = draft.advice(read_matrix, "for a matrix")
        file.notice(None, f"read each item as one link, such as {quote(tuple(links[0]))}{other}")
    draft.is_typed = True


def _add_link(draft: Draft, link: object) -> None:
    if not isinstance(link, list) or isinstance(link, Pairs) or len(link) not in (2, WIDEST_LINK):
        raise InputError(f"{quote(link)} is not a link; {_HOW}")
    source, target, *weight = link
    for end in (source, target):
        if not isinstance(end, str):
            raise InputError(f"{quote(end)} cannot be a page; {_HOW}")
        if 0 < (typed_number(end) or 0) < 1:
            raise InputError(
                f"{quote(end)} is a fraction, not a page; write a matrix as [[0, 1], [1, 0]]"
            )
    add_page(draft, source, [[target, *weight] if weight else target])
