"""Whether a text is typed with *marks*: the arrows or colons that `arrows` reads.

A table of links may have the same signs inside its labels, as in "fe80::1" or "p->next".
"""

import re
from collections import Counter

from ...model.values import parse_number
from ..rows.delimiters import SPACE
from ..rows.table import Table
from .arrow_tokens import ARROWS, COLONS, QUOTED, TIGHT_COLONS, as_typed, tokens_of

_WORD_AND_MARK = re.compile(rf"[^\s,;]+(:\s|:$|\s+({ARROWS.pattern})\s)")
_SIGN = re.compile(r"\W")


def _bare_lines(table: Table) -> dict[int, str]:
    """The first lines without their comments. In a quoted label, "_" replaces each symbol."""
    lines = {}
    for number, text in table.lines:
        tokens = [
            token._replace(text=_SIGN.sub("_", token.label)) if token.kind == QUOTED else token
            for token in tokens_of(text)
        ]
        lines[number] = as_typed(tokens).strip(" \t,;")
    return lines


def mark_of(table: Table) -> re.Pattern[str] | None:
    """The mark that most lines have. A line of one word and no mark does not count."""
    if not any(ARROWS.search(text) or ":" in text for _, text in table.lines):
        return None
    lines = _bare_lines(table).values()
    for mark in (ARROWS, COLONS, TIGHT_COLONS):
        marked = [text for text in lines if mark.search(text)]
        others = [text for text in lines if re.search(r"[\s,;|]", text) and not mark.search(text)]
        if mark is TIGHT_COLONS and any(text.count(":") > 1 for text in marked):
            return None  # these are addresses or times, or the colon is the delimiter
        if len(marked) > len(others) or (mark is ARROWS and len(marked) == len(others) > 0):
            return mark
    return None


def has_marks(table: Table) -> bool:
    """Whether the lines have marks, and make no sense as rows of source and target."""
    mark = None if table.header else mark_of(table)
    if mark is None:
        return False
    marked = {number: text for number, text in _bare_lines(table).items() if mark.search(text)}
    rows = [row.fields for row in table.head if row.line in marked]
    if any(_is_no_link(fields, mark, table.delimiter) for fields in rows):
        return True
    if table.delimiter != "\t" and all(map(_WORD_AND_MARK.match, marked.values())):
        return True
    if {fields[0] for fields in rows} & {fields[1] for fields in rows}:
        return False  # as links they make sense: some targets are sources too
    parts = [mark.split(text, maxsplit=1) for text in marked.values()]
    sources = [source.strip() for source, _ in parts]
    if any(re.search("[,;\t]", source) for source in sources):
        return False  # the mark is in a later field
    has_a_line_each = len(set(sources)) == len(sources)
    has_chains = all(ARROWS.search(rest) for _, rest in parts)
    # A row such as "p->next q" may be a link from the page "p->next" to the page "q".
    may_be_links = all(len(row.fields) == 2 for row in table.head)
    if mark is ARROWS and (has_chains or (has_a_line_each and not may_be_links)):
        return True
    if mark is not ARROWS and len(set(sources)) < sum(text.count(":") for text in marked.values()):
        return False  # with colons, each page has one line and one colon
    return _pages_follow_marks(set(sources), [rest for _, rest in parts])


def may_hold_a_link(label: str) -> bool:
    """Whether a label may be part of a typed list, as "A->B" and "A links to B" may."""
    return len(label.split()) > 2 or bool(ARROWS.search(label) or TIGHT_COLONS.search(label))


def _is_no_link(fields: list[str], mark: re.Pattern[str], delimiter: str) -> bool:
    """Whether a row with a mark cannot be a row of an edge list.

    Such a row has only one field, or a field that is just a mark. Or it has a colon, its fields are
    separated by spaces, and its third field is not a weight.
    """
    if len(fields) == 1 or any(map(mark.fullmatch, fields)):
        return True
    if mark is not COLONS or delimiter != SPACE or len(fields) < 3:
        return False
    return parse_number(fields[2]) is None and not fields[2].startswith("{")  # it is no weight


def _pages_follow_marks(sources: set[str], rests: list[str]) -> bool:
    """Whether what follows a mark is mostly a page that another line names too.

    This tells the lists "0:1,2" and "1:2,0" from the links "a:80,b" and "b:80,a".
    """
    lists = [re.findall(r"[^\s,;\[\]{}]+", ARROWS.sub(" ", rest)) for rest in rests]
    later = Counter(word for words in lists for word in words[1:])
    known = 0
    for rest, words in zip(rests, lists):
        first_item = re.split(r"[,;\t]", rest)[0].strip()
        is_source = not words or first_item in sources or words[0] in sources
        if is_source or later[words[0]] > words[1:].count(words[0]):
            known += 1
    return known > len(rests) / 2
