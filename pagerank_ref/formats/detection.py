"""Guessing the format of a graph file from its first rows, and checking that guess afterwards."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from ..errors import quote
from ..shell import shell_word
from .draft import Draft
from .known import COUNT_AND_LINKS, COUNTS_OR_LINK, FORMATS, LINKS, TYPED_MATRIX, Format
from .match_files.columns import holds_matches
from .rows.counts import first_counts, has_two_count_lines
from .rows.delimiters import SPACE, rival_delimiter
from .rows.labels import is_torn, list_separator
from .rows.table import SAMPLE
from .rows.text import TextFile
from .tables import adjacency, course, edges, matrix_market, metis, openflights
from .typed import brackets, dicts, lists, marks, matrices

# These limits keep the guess quick. We take the first LOOKED_AT characters of each block, remove at
# most MOST_COMMENTS runs of comments, and test the first OPENING characters of what is left.
LOOKED_AT, MOST_COMMENTS, OPENING = 100_000, 100, 25_000

# This matches a string in quotes, which we keep, or a run of comments, which we remove. XML
# declarations, such as <?xml ...?>, count as comments too.
_COMMENTS = re.compile(
    r'("[^"]*")|(?:(?:(?://|#|%)[^\n]*|/\*.*?(?:\*/|$)|<!--.*?(?:-->|$)|<[?!][^<>]*>?(?:\s*\]>)?)\s*)+',
    re.S,
)
_OPENS_WITH_A_NUMBER = re.compile(r"(?:[#%].*\n)*[0-9]")
_PRINTED = re.compile(r"[\[(][^,\])]*,.*[\])],?")


def foreign_format(file: TextFile) -> Format | None:
    """Another tool's format, if the file starts as that format does. No text is used up."""
    text = "".join(block.text[:LOOKED_AT] for block in file.start)
    if _OPENS_WITH_A_NUMBER.match(text):
        return None  # none of these formats starts with a number
    text = _COMMENTS.sub(r"\1 ", text, count=MOST_COMMENTS).lstrip()[:OPENING]
    foreign = (known for known in FORMATS.values() if known.opening)
    return next((known for known in foreign if re.match(known.opening, text, re.I | re.S)), None)


def named_format(file: TextFile) -> Format | None:
    """The format that the file's extension names. A final .gz, .bz2 or .xz is ignored."""
    name = re.sub(r"\.(gz|bz2|xz)$", "", file.name.lower())
    return next((known for known in FORMATS.values() if name.endswith(known.extensions)), None)


def detect(draft: Draft) -> Format:
    """The file's format. We try its opening text, then its extension, then guess from its rows."""
    if foreign := foreign_format(draft.file):
        return foreign
    if (named := named_format(draft.file)) and not draft.columns:
        if draft.tried(named.read) or not draft.tried(lambda trial: _guess(trial).read(trial)):
            return named
        draft.file.notice(None, f"its name says {named.name}, but it can be read only as a table")
    return _guess(draft)


def _guess(draft: Draft) -> Format:
    file = draft.file
    if not draft.columns and dicts.is_dict(file):
        return FORMATS["dict"]
    if not draft.columns and lists.is_list(file):
        return FORMATS["list"]
    if not draft.columns and (brackets.is_in_brackets(file) or matrices.is_printed_by_r(file)):
        return TYPED_MATRIX
    table = draft.table
    if matrix_market.find_banner(table):
        return FORMATS["mtx"]
    if draft.columns:
        return LINKS
    if holds_matches(table):
        command = "python -m pagerank_ref league " + shell_word(file.name, "FILE")
        raise file.error(None, f"this is a file of matches, not a graph; run: {command}")
    if not draft.names_columns and matrices.is_square(table):
        return TYPED_MATRIX
    line, start = table.lines[0] if table.lines else (0, "")
    texts = [text.strip() for _, text in table.lines]
    opening = start.lower().strip()
    if opening == "[" or opening.startswith(("<?xml", "<!doctype", "<html", "[{")):
        raise file.error(
            line, "this XML, HTML or JSON is not in a graph format that we know; export as CSV"
        )
    if _most(texts, _PRINTED.fullmatch) and table.delimiter != "\t":
        cause = "these are Python tuples or lists; write one link per line, as a,b"
        raise file.error(line, cause + draft.advice(matrices.read_matrix, "if they are a matrix"))
    if not (draft.names_columns or draft.delimiter) and marks.has_marks(table):
        return FORMATS["arrows"]
    if _most(table.head, openflights.is_route):
        return FORMATS["openflights"]
    if table.header or any(edges.declares_counts(c) or edges.is_konect(c) for c in table.comments):
        return LINKS
    if _most(table.head, openflights.is_airport):
        raise file.error(None, "these are airports; give the routes, and this file as --airports")
    if draft.names_columns:
        return LINKS
    if course.has_urls(table):
        return FORMATS["langville"]
    if has_two_count_lines(table):
        return FORMATS["course"]
    if metis.is_metis(table):
        return FORMATS["metis"]
    place, counts = first_counts(table)
    if counts[1:] and counts[0] == 0:
        return LINKS  # a graph has at least one page, so these are not its counts
    under_csv_header = (
        place > 0 and table.delimiter != SPACE and len(table.head[place - 1].fields) == 2
    )
    if (len(counts) == 2 and not under_csv_header) or (course.is_square_size(counts) and not place):
        return COUNTS_OR_LINK
    if len(counts) == 1 and len(table.head) > place + 1:
        return COUNT_AND_LINKS
    return LINKS


def _most(items: Sequence[Any], test: Callable[[Any], object]) -> bool:
    return sum(1 for item in items if test(item)) > len(items) / 2


def require_sound_labels(draft: Draft) -> None:
    """Refuse labels such as "a,b" or "(a".

    They show that we split the lines in the wrong places.
    """
    if draft.ids or "".join(draft.index).isalnum():
        return
    labels, table = draft.index, draft.table
    is_short = len(table.head) < SAMPLE and not table.header
    if is_short and set(draft.sources).isdisjoint(draft.targets):
        draft.is_typed = any(map(marks.may_hold_a_link, labels))
    if sum(map(is_torn, labels)) > len(labels) / 3 and not table.header:
        raise draft.file.error(
            None,
            f"labels such as {quote(next(filter(is_torn, labels)))} look cut in two; put each "
            "label in double quotes" + draft.advice(edges.read_edges, "if they are right"),
        )
    if separator := list_separator(labels):
        lists = {i: label for label, i in labels.items() if separator in label}
        if lists.keys().isdisjoint(draft.sources) or lists.keys().isdisjoint(draft.targets):
            doubt = f"{quote(next(iter(lists.values())))} looks like a list of pages"
            doubt += adjacency.advise_lists(draft) or "; if so, write one link per line"
            if not table.header:
                as_label = draft.advice(edges.read_edges, "if it is one label")
                raise draft.file.error(None, doubt + as_label)
            draft.file.notice(None, doubt)
    sample = [text for _, text in table.lines]
    if not table.header and (rival := rival_delimiter(sample, table.delimiter)):
        raise draft.file.error(
            None, f"the separator could also be a {rival}; choose the separator with --delimiter"
        )
