"""Tables under a header, anywhere in an output: CSV, and what pandas, R or SQL print."""

import re
from collections.abc import Callable, Iterator, Sequence

from ...formats.rows.delimiters import ALIGNED, SPACE, split
from ...formats.score_files.columns import INDEX, Column
from ...formats.score_files.entries import Entry, cell, is_whole
from ...formats.score_files.vocabulary import (
    EARLIER,
    FINAL,
    PAGE,
    RESULT,
    SCORE,
    STATISTIC,
    STEP,
    mentions,
    words_in,
)

Words = Callable[[str], list[str]]  # splits a line at spaces, but not inside the name of a page

_RULE = re.compile(r"[-=+|: ]*-[-=+|: ]*")
_INDEX_NAME = re.compile(r"[^\W\d]\w* *")


def frames(
    texts: Sequence[str], words: Words, names: set[str]
) -> Iterator[tuple[range, list[Column]]]:
    """Each table, with the numbers of its lines. A line of pages' names is no header."""
    k = 0
    while k + 1 < len(texts):
        found = None
        spaced = re.sub(r"[,;|]", " ", texts[k])
        are_pages = names.issuperset(words(texts[k])) or names.issuperset(words(spaced))
        if not re.search(r"\.\d|[:=]", texts[k]) and not are_pages:
            found = next(filter(None, _readings(texts, k, words)), None)
        if found:
            yield found
        k = found[0][-1] if found else k + 1


def _readings(
    texts: Sequence[str], k: int, words: Words
) -> Iterator[tuple[range, list[Column]] | None]:
    """The table under line k, for each way to split that line into titles."""
    header = texts[k]
    delimiter = next((sign for sign in "\t;,|" if sign in header), None)
    if delimiter:
        titles = split(header, delimiter)
        yield _table(texts, k, titles, lambda text: [_padded(text, delimiter, len(titles))])
        return
    for gap in (ALIGNED, SPACE):
        yield _table(texts, k, split(header, gap), lambda text: [words(text), split(text, ALIGNED)])


def _padded(text: str, delimiter: str, width: int) -> list[str]:
    """The cells, with the empty ones at the end of the line."""
    cells = split(text, delimiter)
    return cells + [""] * (min(width, text.count(delimiter) + 1) - len(cells))


def _table(
    texts: Sequence[str], k: int, titles: list[str], splits: Callable[[str], list[list[str]]]
) -> tuple[range, list[Column]] | None:
    has_margin = texts[k][:1] == " " or titles[:1] == [""]
    first = k + 1
    if _RULE.fullmatch(texts[first]) or (has_margin and _INDEX_NAME.fullmatch(texts[first])):
        first += 1  # a rule under the header, or the line on which pandas names the index
    if first >= len(texts) or not _are_titles(titles, has_margin, texts[k : first + 1]):
        return None
    may_lack_a_title = has_margin or texts[k][:1] == '"' or len(titles) > 2
    if may_lack_a_title and len(splits(texts[first])[0]) == len(titles) + 1:
        titles = ["", *titles]  # pandas and R give their row labels no title
    rows = []
    for number in range(first, len(texts)):
        cells = next((each for each in splits(texts[number]) if len(each) == len(titles)), [])
        row = [cell(number + 1, text) for text in cells]
        if all(entry.value is None for entry in row) or _is_a_message(row):
            break
        rows.append(row)
    if not rows or len(titles) < 2 or _numbers_the_pages(titles, rows[0]):
        return None
    titles = [title or (INDEX if j == 0 else "") for j, title in enumerate(titles)]
    table = [Column(title, list(entries)) for title, entries in zip(titles, zip(*rows))]
    return range(k + 1, first + len(rows) + 1), table


def _is_a_message(row: list[Entry]) -> bool:
    """Whether the line is like "Time: 0.2" or "step 2"."""
    words = words_in(row[0].text)
    if row[0].text.endswith((":", "=")):
        return mentions(words, STATISTIC, RESULT, SCORE, STEP)
    return mentions(words, STEP) and is_whole(row[-1])


def _are_titles(titles: list[str], has_margin: bool, top: Sequence[str]) -> bool:
    """Whether the words are a header, and not a line such as "Final ranks"."""
    named = [title for title in titles if title]
    if named == list(map(str, range(len(named)))):
        is_csv = top[0] == "0,1" and bool(re.search(r"\.\d*[1-9]", top[-1]))
        return bool(named) and (has_margin or is_csv)  # pandas' titles for unnamed columns
    if any(cell(None, title).value is not None for title in named):
        return False
    kinds = PAGE, EARLIER, STEP
    is_telling = any(mentions(words_in(title), *kinds) for title in named)
    has_scores = any(mentions(words_in(title), FINAL, SCORE) for title in named)
    return has_margin or is_telling or (has_scores and len(named) > 2)


def _numbers_the_pages(titles: list[str], row: list[Entry]) -> bool:
    """Whether the table has a column for each page, and so a whole vector on each row."""
    decimals = [entry for entry in row if entry.value is not None and not is_whole(entry)]
    has_words = any(mentions(words_in(title), FINAL, SCORE, EARLIER, PAGE) for title in titles)
    is_by_step = mentions(words_in(titles[0]), STEP) and len(decimals) > 2
    return is_by_step or (len(decimals) > 1 and not has_words)
