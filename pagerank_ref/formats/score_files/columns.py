"""Which column of a table holds the pages, and which the scores."""

import math
from collections.abc import Collection, Sequence
from itertools import pairwise
from typing import NamedTuple

from ..rows.heading import key
from ..rows.labels import known_as
from .entries import Entry, is_whole, printing_errors
from .vocabulary import EARLIER, FINAL, PAGE, PAGERANK, SCORE, STATISTIC, STEP, mentions, words_in

INDEX = "(index)"  # We give this title to the row labels of a data frame.
NEAR_ONE = 0.02  # Numbers still look like scores if their sum is this close to 1.


class Column(NamedTuple):
    """The cells under one title or key. A cell that is not a number has the value None."""

    title: str
    entries: list[Entry]
    flag: str = ""  # the value of --columns that chooses this column
    note: str = ""  # a notice about the numbers that we skipped to get this column
    is_named: bool = True  # False if other columns have an equally good title and form
    is_cut: bool = True  # False if `vectors` must not cut the entries into several vectors
    others: tuple["Column", ...] = ()  # the other columns, which are less likely to be the answer

    def vectors(self, n: int) -> list[list[Entry]]:
        """The entries as one vector, or as several if the same n pages come again and again."""
        parts = [self.entries[k : k + n] for k in range(0, len(self.entries), n)]
        pages = {frozenset(entry.label for entry in part) for part in parts}
        is_even = len(pages) == 1 and len(parts[-1]) == n
        return parts if is_even and self.is_cut else [self.entries]


def score_columns(
    table: Sequence[Column], labels: Collection[str], n: int, chosen: Sequence[str] = ()
) -> list[Column]:
    """The columns of numbers, each with the pages as its labels. `chosen` is the user's choice."""
    places = [_place_of(name, table) for name in chosen]
    if None in places:
        return []
    numeric = [k for k, column in enumerate(table) if _has_scores(column)]
    decimal = [k for k in numeric if not _are_ids(table[k].entries)]
    likeliest = (places[-1:] or decimal or numeric[-1:] or [None])[0]
    if likeliest is None:
        return []
    page = places[0] if places[1:] else _page_column(table, likeliest, labels, n)
    found = []
    for k in [likeliest] if places else numeric:
        title, entries = table[k][:2]
        if page is None:
            found.append(Column(title, entries, str(k + 1)))
        elif k != page:
            pages = map(_as_label, table[page].entries)
            entries = [entry._replace(label=label) for entry, label in zip(entries, pages)]
            found.append(Column(title, entries, f"{page + 1},{k + 1}"))
    return found


def _place_of(name: str, table: Sequence[Column]) -> int | None:
    if name.isdecimal():
        return int(name) - 1 if 1 <= int(name) <= len(table) else None
    return next((k for k, column in enumerate(table) if key(column.title) == key(name)), None)


def _has_scores(column: Column) -> bool:
    """Whether the column holds only numbers, or has a title such as "score".

    We accept such a title even without numbers, so that we can report that they are missing.
    """
    is_titled = mentions(words_in(column.title), FINAL, SCORE)
    has_numbers = all(entry.value is not None for entry in column.entries)
    return column.title != INDEX and (has_numbers or is_titled)


def _are_ids(entries: list[Entry]) -> bool:
    """Whether the numbers look like ids. Octave prints the ids 1 and 2 as 1.0000 and 2.0000."""
    if all(entry.value is None or is_whole(entry) for entry in entries):
        return True
    are_round = all(entry.value is not None and entry.value % 1 == 0 for entry in entries)
    return are_round and len({entry.value for entry in entries}) > max(1, len(entries) // 1000)


def _as_label(entry: Entry) -> str:
    is_round = isinstance(entry.value, float) and entry.value.is_integer()
    return str(int(entry.value)) if is_round else entry.text


def _page_column(
    table: Sequence[Column], scores: int, labels: Collection[str], n: int
) -> int | None:
    """The column that holds the pages: one with a title such as "page", or that names most pages.

    In a tie, we avoid a column that may only number the rows or give their places in the ranking.
    """
    merits = {}
    for k, (title, entries, *_) in enumerate(table):
        last = [known_as(_as_label(entry), labels) for entry in entries[-n:]]
        known = len({label for label in last if label in labels})
        is_titled = mentions(words_in(title), PAGE) and not mentions(words_in(title), SCORE)
        counts_rows = last in ([str(first + i) for i in range(len(last))] for first in (0, 1))
        if k == scores or not (_are_ids(entries) or known == len(last)):
            continue
        if title == INDEX and counts_rows and known < len(last):
            continue  # pandas numbers the rows of an array from 0, whatever the pages are
        if k < scores or is_titled or known == len(last):
            are_places = _are_places(entries[-n:], table[scores].entries[-n:])
            is_first = title == INDEX or k == 0
            merits[k] = is_titled and known > 0, known, k < scores, not are_places, not is_first
    return max(merits, key=merits.__getitem__, default=None)


def _are_places(numbers: list[Entry], scores: list[Entry]) -> bool:
    """Whether the scores fall as these numbers rise."""
    if any(entry.value is None for entry in (*numbers, *scores)):
        return False
    rows = sorted((number.value, score.value) for number, score in zip(numbers, scores))
    return all(above[1] >= below[1] for above, below in pairwise(rows))


def best_columns(columns: Sequence[Column], n: int) -> list[Column]:
    """The column to read, followed by any columns that are equally likely to be the answer.

    The first column keeps the less likely ones in `others`, so that we can still report them.
    """
    first, *tied = _best(columns, n)
    taken = {id(column.entries) for column in (first, *tied)}
    others = tuple(column for column in columns if id(column.entries) not in taken)
    return [first._replace(others=others), *tied]


def _best(columns: Sequence[Column], n: int) -> list[Column]:
    standings = list(map(_standing, columns))
    highest = max(standings)
    best = [column for column, standing in zip(columns, standings) if standing == highest]
    if all(mentions(words_in(column.title), STEP) for column in best):
        return best[-1:]  # of titles such as iter29 and iter30, we take the last
    whole = [column for column in best if len(column.vectors(n)[-1]) == n] or best
    likely = [column for column in whole if any(map(_look_like_scores, column.vectors(n)))]
    spoilt = [column for column in whole if column not in likely and _has_nan(column)]
    left = likely + spoilt if likely else whole
    return [column._replace(is_named=len(best) == 1) for column in left]


def _standing(column: Column) -> tuple[bool, ...]:
    """The signs that this column is the answer, from the most important to the least."""
    words = words_in(column.title)
    is_pagerank, is_score = mentions(words, PAGERANK), mentions(words, SCORE)
    are_counts = bool(column.entries) and _are_ids(column.entries)
    if are_counts and all(entry.text in ("0", "1", "") for entry in column.entries):
        are_counts = not (is_score or mentions(words, FINAL))
    is_earlier = mentions(words, EARLIER, STEP) or mentions(words[-1:], STATISTIC)
    is_only_that = len(words) == 1 and is_score
    return (
        not are_counts,
        not is_earlier,
        mentions(words, FINAL),
        is_pagerank,
        is_score,
        is_only_that,
    )


def could_be_scores(entries: list[Entry], n: int) -> bool:
    """Whether there is a number for each page, and they are not all counts, ids or places."""
    if len(entries) != n or any(entry.value is None for entry in entries):
        return False
    values = {entry.value for entry in entries}
    if len(values) == 1:
        return True  # such as the start of a loop that never ran
    return not (_are_ids(entries) or all(value >= 1 for value in values))


def claims_the_result(column: Column, chosen: Column) -> bool:
    """Whether the title has words that the chosen title lacks, all of them like "score" or "final".

    >>> titles = ("scores", "hub_score", "rank")
    >>> [claims_the_result(Column(title, []), Column("new_rank", [])) for title in titles]
    [True, False, False]
    """
    own = set(words_in(column.title)) - set(words_in(chosen.title))
    return bool(own) and all(mentions([word], SCORE, FINAL) for word in own)


def _look_like_scores(entries: list[Entry]) -> bool:
    """No negative entry, and a sum near 1."""
    if not all(entry.value is not None and 0 <= entry.value <= 1 for entry in entries):
        return False
    whole = math.fsum(entry.value for entry in entries)
    return abs(whole - 1) <= NEAR_ONE + sum(printing_errors(entries))


def _has_nan(column: Column) -> bool:
    return any(entry.value != entry.value for entry in column.entries)
