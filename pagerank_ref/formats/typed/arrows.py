"""Typed lists of links, such as "A -> B, C" or "A: B C". A token that fits no rule is an error.

    line       = statement, or several with a separator between them
    statement  = page  |  page ":" targets  |  page arrow targets [arrow targets ...]
    targets    = nothing  |  items with a separator between them, perhaps in [ ] or { }
    separator  = ","  |  ";"  |  a tab
    item       = "none"  |  "∅"  |  a dash  |  pages with spaces or "and" between them
    page       = words  |  a label in quotes

Only the whole text shows whether "New York" is one page or two. So we first parse each line into
*segments*, which are the items between two *marks* (arrows or colons), and then find the pages.
"""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from ...errors import InputError, quote
from ...model.values import parse_number
from ..draft import Draft
from ..rows.table import is_comment, numbered_lines
from ..rows.text import TextFile
from .arrow_tokens import (
    ARROW,
    BRACKET,
    COLON,
    DASH,
    QUOTED,
    SEPARATOR,
    TIGHT_COLONS,
    WORD,
    Token,
    as_typed,
    directions,
    tokens_of,
)
from .marks import mark_of

_HOW = "write a link as A -> B, and several as A -> B, C"
_NO_LINKS = re.compile(rf"none|∅|{DASH}+", re.I)
_SHORT_NAME = re.compile(r"\w|[^\W\d]?\d+")  # such as B, 12 or P3
_NO_PAGE = re.compile(rf"[<>\"]|^\(.*\)$|\([^)]*$|^(?:{DASH}|=)+$")

Item = list[Token]  # An item is a run of words or quoted labels, with only spaces between them.


class Statement(NamedTuple):
    """A page, and each mark after it with its segment. A page alone has no steps."""

    line: int
    page: Item
    steps: list[tuple[Token, list[Item]]]


def read_arrows(draft: Draft) -> None:
    """Add the pages and the links of each line."""
    file, table = draft.file, draft.table
    is_tight = mark_of(table) is TIGHT_COLONS
    statements: list[Statement] = []
    is_open = False  # whether the line above ends in a comma
    for line, text in numbered_lines(table.blocks()):
        if is_comment(text) or not (tokens := tokens_of(text, is_tight)):
            continue
        found = list(_statements(file, line, tokens))
        if is_open and found and not found[0].steps:
            remedy = "if the line above links to it, join the two lines"
            file.notice(line, f"read {quote(as_typed(found[0].page))} as a page alone; {remedy}")
        statements += found
        is_open = tokens[-1].text == ","
    pages = _Pages(file, statements)
    for line, first, steps in statements:
        page = pages.one(line, first) if steps else pages.alone(line, first)
        draft.add_nodes([page])
        for k, (mark, items) in enumerate(steps):
            may_be_none = k == len(steps) - 1 and pages.sources[page] <= 1
            others = pages.several(line, items, may_be_none)
            following = others[-1] if others else page
            if k < len(steps) - 1 and others[1:]:
                others.pop()  # in "A -> B B -> C", the last page starts the next link
            goes_right, goes_left = directions(mark)
            for other in others:
                if goes_right:
                    draft.add(page, other)
                if goes_left:
                    draft.add(other, page)
            page = following
        draft.check_size(line)
    draft.is_typed = True


def _statements(file: TextFile, line: int, tokens: list[Token]) -> Iterator[Statement]:
    """The statements of one line. A new one starts after the last separator before a mark."""
    marks = [k for k, token in enumerate(tokens) if token.kind in (ARROW, COLON)]
    segments = [tokens[a + 1 : b] for a, b in zip([-1, *marks], [*marks, len(tokens)])]
    if not marks:
        if page := _stripped(tokens):
            yield Statement(line, page, [])
        return
    statement = Statement(line, _source(file, line, segments[0]), [])
    for k, segment in enumerate(segments[1:]):
        mark = tokens[marks[k]]
        if k + 1 == len(marks):
            statement.steps.append((mark, _items(file, line, segment)))
            break
        segment = _stripped(segment, "\t")
        cut = _last_separator(segment)
        has_colon = COLON in (mark.kind, tokens[marks[k + 1]].kind)
        if has_colon and (cut is None or segment[cut].text != ";"):
            cause = "this line has a colon and another colon or arrow"
            raise file.error(
                line, f"{cause}; {_HOW}. If a label holds one, put the label in quotes"
            )
        if cut is None:
            statement.steps.append((mark, [_source(file, line, segment)]))
        else:
            statement.steps.append((mark, _items(file, line, segment[:cut])))
            yield statement
            page = segment[cut + 1 :]
            if page[1:] and page[0].text == "and":  # as in "A -> B, and B -> C"
                del page[0]
            statement = Statement(line, _source(file, line, page), [])
    yield statement


def _last_separator(tokens: list[Token]) -> int | None:
    """The index of the last ";" outside brackets, or else of the last separator outside them."""
    places, depth = [], 0
    for k, token in enumerate(tokens):
        if token.kind == BRACKET:
            depth += 1 if token.text in "[{" else -1
        elif token.kind == SEPARATOR and depth == 0:
            places.append(k)
    semicolons = [k for k in places if tokens[k].text == ";"]
    return max(semicolons or places, default=None)


def _stripped(tokens: list[Token], signs: str = ",;\t") -> list[Token]:
    """The tokens without these separators at their start and their end."""
    kept = [k for k, token in enumerate(tokens) if token.text not in signs]
    return tokens[kept[0] : kept[-1] + 1] if kept else []


def _items(file: TextFile, line: int, tokens: list[Token]) -> list[Item]:
    tokens = inner = _stripped(tokens)
    if tokens and tokens[0].text + tokens[-1].text in ("[]", "{}"):
        inner = tokens[1:-1]
    if any(token.kind == BRACKET for token in inner):
        raise _no_page(file, line, tokens)
    groups = groupby(inner, lambda token: token.kind == SEPARATOR)
    return [list(item) for is_separator, item in groups if not is_separator]


def _source(file: TextFile, line: int, tokens: list[Token]) -> Item:
    """The one item before a mark."""
    items = _items(file, line, tokens)
    if not items:
        raise file.error(line, f"no page stands before the arrow or colon; {_HOW}")
    if len(items) > 1:
        raise _no_page(file, line, tokens)
    return items[0]


def _no_page(file: TextFile, line: int, tokens: list[Token]) -> InputError:
    remedy = f"{_HOW}. If it is one label, put it in quotes"
    return file.error(line, f"{quote(as_typed(tokens))} does not look like a page; {remedy}")


def _name(item: Item) -> str:
    first, *others = item
    return first.label + "".join(token.gap + token.label for token in others)


class _Pages:
    """Finds the pages in an item, from the names that the whole text uses."""

    def __init__(self, file: TextFile, statements: list[Statement]) -> None:
        self.file = file
        firsts = [each.page for each in statements if each.steps]
        items = [item for each in statements for _, segment in each.steps for item in segment]
        self.sources = Counter(map(_name, firsts))  # how many statements each page starts
        self.named = {*self.sources, *map(_name, items)}
        chained = [segment[0] for each in statements for _, segment in each.steps[:-1]]
        self.have_spaces = any(len(item) > 1 for item in firsts)
        self.have_spaces |= any(
            len(item) > 1 and not self._are_plainly_pages(item) for item in chained
        )

    def one(self, line: int, item: Item) -> str:
        """The item as one page."""
        if _NO_PAGE.search(" ".join("x" if a.kind == QUOTED else a.text for a in item)):
            raise _no_page(self.file, line, item)
        return _name(item)

    def alone(self, line: int, tokens: list[Token]) -> str:
        """The page on a line with no mark. We refuse what may be a mistyped link, as "B - C" is."""
        name, is_quoted = _name(tokens), tokens[0].kind == QUOTED
        parts = re.split(rf"(?:{DASH}|[:.=])+", name)
        is_two_pages = len(parts) > 1 and self.named.issuperset(parts) and not is_quoted
        has_more = len(tokens) > 1 or (not is_quoted and re.search("[<>]", name))
        if name not in self.named and (is_two_pages or has_more):
            remedy = f"{_HOW}. For a page with no links, write A ->"
            raise self.file.error(
                line, f"{quote(as_typed(tokens))} has no arrow or colon; {remedy}"
            )
        return self.one(line, _source(self.file, line, tokens))

    def several(self, line: int, items: list[Item], may_be_none: bool) -> list[str]:
        """The pages of a segment. "none" means no pages, unless the source has other links."""
        if items and _name(items[-1]) not in self.sources:
            first, *others = items[-1]
            if may_be_none and len(items) == 1 and not others and _NO_LINKS.fullmatch(first.text):
                return []
            if items[1:] and others and self._is_and(first):  # as in "B, C, and D"
                items = [*items[:-1], others]
        return [self.one(line, page) for item in items for page in self._split(line, item)]

    def _split(self, line: int, item: Item) -> list[Item]:
        """ "B C" and "B and C" are two pages. "New York" and "Trinidad and Tobago" are one."""
        if len(item) == 1 or _name(item) in self.sources:
            return [item]
        parts = [list(part) for is_and, part in groupby(item, self._is_and) if not is_and]
        if self.have_spaces:
            is_a_list = len(parts) > 1 and self.named.issuperset(map(_name, parts))
            return parts if is_a_list else [item]
        self._refuse_a_weight(line, item)
        words = [token for part in parts for token in part]
        has_a_page = any(
            a.label in self.named or a.text.isdecimal() or len(a.text) == 1 for a in words
        )
        if not (has_a_page or self._are_plainly_pages(item)):
            return [item]
        is_between = len(parts) > 1 and not (self._is_and(item[0]) or self._is_and(item[-1]))
        return [[token] for token in (words if is_between else item)]

    def _is_and(self, token: Token) -> bool:
        return token.text == "and" and "and" not in self.sources

    def _are_plainly_pages(self, item: Item) -> bool:
        """Whether each word is a page of the text, a short name, or a label in quotes."""
        words = (token for token in item if token.kind == WORD and not self._is_and(token))
        return all(a.text in self.named or _SHORT_NAME.fullmatch(a.text) for a in words)

    def _refuse_a_weight(self, line: int, item: Item) -> None:
        first, last = (parse_number(token.text.strip("()")) for token in (item[0], item[-1]))
        is_id = first is not None and isinstance(last, int)
        if last is not None and not is_id and item[-1].text not in self.named:
            cause = f"{quote(item[-1].text)} may be a weight, but this format has no weights"
            raise self.file.error(line, f"{cause}; write weighted links as rows such as: A B 0.5")
