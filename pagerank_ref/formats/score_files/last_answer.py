"""The scores in a program's output. The last answer is the answer, whatever its values are."""

import re
from collections.abc import Collection, Sequence
from typing import NamedTuple

from ...errors import InputError, counted
from ..rows.delimiters import ALIGNED, SPACE, split
from ..rows.text import TextFile, whole_text
from ..tables.page_rows import id_columns, name_columns
from .blocks import Block, find_blocks, has_decimals, is_about_the_run, with_unknown_pages
from .entries import Entry, Numbers, printing_errors
from .lines import NUMBER, Line, is_whole, read_lines
from .number_files import is_header, read_numbers
from .readings import readings_of
from .vocabulary import BEST, RESULT, SCORE, STATISTIC, STEP, mentions

MOST_BLOCKS = 20  # at the end of an output, that we look at
_COLOUR = re.compile(r"\x1b\[[\d;]*m")  # a terminal's code for it


class Unclear(InputError):
    """Two parts of an output could be the answer. The caller adds how to choose."""

    def __init__(self, file: TextFile, first: range, second: range, later_text: str) -> None:
        where = f"{lines_text(first)} or {lines_text(second)}"
        super().__init__(f"{file.name}: cannot tell whether the scores are on {where}")
        self.first, self.second = first, second
        self.later_text = later_text


class Found(NamedTuple):
    """One reading of the answer. `lines` says where it stands, if there are other lines too."""

    numbers: Numbers
    notices: list[str]
    lines: range | None = None


class _Candidate(NamedTuple):
    """A block, and the last vector of each of its readings."""

    block: Block
    readings: list[tuple[Numbers, list[str]]]

    @property
    def entries(self) -> list[Entry]:
        return self.readings[0][0].entries

    @property
    def lines(self) -> range:
        numbers = [entry.line or self.block.lines[-1].number for entry in self.entries]
        return range(min(numbers), max(numbers) + 1)


def lines_text(lines: range) -> str:
    """Such as "lines 3 to 6"."""
    return f"line {lines[0]}" if len(lines) == 1 else f"lines {lines[0]} to {lines[-1]}"


def texts_of(file: TextFile, chosen: range | None = None) -> list[str]:
    """The text of each line. Those that were not chosen are left blank."""
    texts = _without_row_numbers(_COLOUR.sub("", whole_text(file.blocks)).split("\n")[:-1])
    return texts if chosen is None else _only(chosen, texts)


def _only(lines: range, texts: Sequence[str]) -> list[str]:
    return [text if k in lines else "" for k, text in enumerate(texts, start=1)]


def _without_row_numbers(texts: list[str]) -> list[str]:
    """pandas and R number the rows of a printed table, to the left of its first title."""
    cleaned = []
    margin = width = 0
    for text in texts:
        fields = text.split()
        if margin and len(fields) == width + 1 and text[:margin].strip() == fields[0]:
            text = text[margin:] if fields[0].isdecimal() else text
        elif text.startswith(" ") and not NUMBER.search(text) and _is_table_header(text):
            margin, width = len(text) - len(text.lstrip()), len(fields)
        else:
            margin = 0
        cleaned.append(text)
    return cleaned


def last_answer(
    file: TextFile, texts: Sequence[str], labels: Collection[str], n: int
) -> list[Found]:
    """The readings of the one block that is the answer. May raise `Unclear`."""
    try:
        plain = _read_whole(file, texts)
        if file.columns or _is_only_scores(plain, labels, n):
            return [plain]
    except InputError:
        if _is_a_damaged_table(file, texts, read_lines(texts, labels)):
            raise  # any other file may only have more lines, or another layout
    lines = read_lines(texts, labels)
    candidates = _candidates(file, texts, lines, labels, n)
    if not candidates:
        return [_read_whole(file, texts)]  # its message says what is wrong
    chosen = _chosen(file, texts, candidates, n)
    _refuse_a_later_answer(file, texts, chosen, lines, n)
    used = {line.number for line in chosen.block.lines if not line.numbers} | set(chosen.lines)
    skipped = [k for k, text in enumerate(texts, start=1) if text.strip() and k not in used]
    notices = []
    if skipped:
        taken = f"took the scores from {lines_text(chosen.lines)}"
        notices.append(f"{file.name}: {taken}, and skipped {counted(len(skipped), 'other line')}")
    where = chosen.lines if skipped else None
    return [Found(numbers, notices + own, where) for numbers, own in chosen.readings]


def _read_whole(file: TextFile, texts: Sequence[str]) -> Found:
    copy = file.with_text("".join(text + "\n" for text in texts))
    return Found(read_numbers(copy), copy.notices)


def _is_a_damaged_table(file: TextFile, texts: Sequence[str], lines: list[Line]) -> bool:
    """Whether it lacks the columns that the user chose, or has a header but only the ids below."""
    if file.columns:
        return not _last_table(file, texts, lines)
    has_only_ids = all(len(line.numbers) <= 1 and not has_decimals(line) for line in lines)
    return has_only_ids and bool(texts) and _is_table_header(texts[0])


def _is_only_scores(found: Found, labels: Collection[str], n: int) -> bool:
    """Whether the file is a ranking of ours, or has one number for each page and nothing else."""
    entries = found.numbers.entries
    if found.numbers.ranking and entries[0].line is None:
        return True  # JSON
    if entries[0].label is None:  # a course's file opens with the damping
        has_damping = len(entries) == n + 1 and (n == 1 or not is_whole(entries[-1]))
        return len(entries) == n or (has_damping and 0 < entries[0].value < 1)
    return len(entries) == n and all(entry.label in labels for entry in entries)


def _candidates(
    file: TextFile, texts: Sequence[str], lines: list[Line], labels: Collection[str], n: int
) -> list[_Candidate]:
    """The blocks. A table with a header is one, and its header says which column to take."""
    found = []
    if table := _last_table(file, texts, lines):
        found.append(table)
        own = {id(line) for line in table.block.lines}
        lines = [line for line in lines if id(line) not in own]
    blocks = find_blocks(lines, labels, n, may_be_none=bool(table))
    # Only the last blocks can be the answer, and a long log has thousands.
    for block in blocks[-MOST_BLOCKS:]:
        block = with_unknown_pages(block, lines, labels)
        readings = [
            (Numbers(vectors[-1]), [f"{file.name}: {choice}"] if choice else [])
            for vectors, choice in readings_of(block, n)
        ]
        found.append(_Candidate(block, readings))
    return sorted(found, key=lambda candidate: candidate.block.lines[-1].number)


def _last_table(file: TextFile, texts: Sequence[str], lines: list[Line]) -> _Candidate | None:
    """The rows under the last header that names a column of pages and a column of scores."""
    headers = (line for line in reversed(lines) if not line.numbers)
    header = next((line for line in headers if _is_table_header(texts[line.number - 1])), None)
    if header is None:
        return None
    titles = texts[header.number - 1]
    delimiter = _delimiter_in(titles)
    width = len(split(titles, delimiter))
    rows: list[Line] = []
    for line in (line for line in lines if line.number > header.number):
        above = rows[-1].number if rows else header.number
        fields = split(texts[line.number - 1], delimiter)
        if line.number > above + 1 or not 2 <= len(fields) <= width or not _is_row(line):
            break
        rows.append(line)
    if not rows:
        return None
    kept = range(header.number, rows[-1].number + 1)
    try:
        table = _read_whole(file, _only(kept, texts))
    except InputError:
        return None
    return _Candidate(Block([header, *rows], []), [(table.numbers, table.notices)])


def _delimiter_in(titles: str) -> str:
    if titles.lstrip().startswith("rank  "):
        return ALIGNED  # one of our own tables
    return next((sign for sign in "\t;,|" if sign in titles), SPACE)


def _is_table_header(text: str) -> bool:
    titles = split(text, _delimiter_in(text))
    return is_header(titles) and bool(id_columns(titles) or name_columns(titles))


def _is_row(line: Line) -> bool:
    """Whether a line under a header is no message."""
    if line.page is not None or line.text.lstrip()[:1].isdigit():
        return bool(line.numbers)
    return bool(line.numbers) and not mentions(line.lead, STEP, STATISTIC, RESULT, SCORE)


def _chosen(
    file: TextFile, texts: Sequence[str], candidates: list[_Candidate], n: int
) -> _Candidate:
    """The last block, unless a whole vector stands before it and this one is doubtful."""
    last = candidates[-1]
    earlier = next((c for c in reversed(candidates) if _is_whole_vector(c, n)), last)
    if earlier is last or (earlier.block.is_iterate() and not last.block.is_statistic()):
        return last
    later = candidates[candidates.index(earlier) + 1 :]
    if all(_repeats_the_best(each, earlier) for each in later):
        return earlier
    raise _unclear(file, texts, earlier.lines, later[0].lines)


def _is_whole_vector(candidate: _Candidate, n: int) -> bool:
    """Whether it has a number for every page, and nothing in its form says that it is no score."""
    entries = candidate.entries
    are_counts = all(map(is_whole, entries)) and any(len(set(e.text) - {*"01"}) for e in entries)
    return len(entries) >= n and not are_counts and not candidate.block.is_statistic()


def _repeats_the_best(summary: _Candidate, whole: _Candidate) -> bool:
    """Whether it is titled "top 10" or so, and only copies some numbers of the whole vector."""
    if not mentions(summary.block.title, BEST):
        return False
    values = sorted((entry.value for entry in whole.entries), reverse=True)
    slack = max(printing_errors(whole.entries)) + max(printing_errors(summary.entries))
    by_label = {entry.label: entry.value for entry in whole.entries}
    return all(
        abs(entry.value - value) <= slack and abs(by_label.get(entry.label, value) - value) <= slack
        for entry, value in zip(summary.entries, values)
        if entry.label is not None or abs(entry.value - value) > slack
    )


def _refuse_a_later_answer(
    file: TextFile, texts: Sequence[str], chosen: _Candidate, lines: list[Line], n: int
) -> None:
    """Lines that make no block may still be a result, as "result: None" after the last step is."""
    later = [line for line in lines if line.number > chosen.block.lines[-1].number]
    later = [line for line in later if not mentions(line.words, STATISTIC, BEST)]
    doubtful = []
    if chosen.block.is_iterate():
        doubtful = [line for line in later if _may_be_a_result(line, n)]
    unexplained = [line for line in later if has_decimals(line) and not is_about_the_run(line)]
    if len(unexplained) >= max(2, n) and not any(mentions(line.words, BEST) for line in lines):
        doubtful = unexplained
    if doubtful:
        raise _unclear(
            file, texts, chosen.lines, range(doubtful[0].number, doubtful[-1].number + 1)
        )


def _may_be_a_result(line: Line, n: int) -> bool:
    if is_about_the_run(line):
        return False
    items = re.findall(r"[^\s,;\[\]()]+", line.text)
    if n > 1 and items == items[:1] * n:
        return True  # the same for every page, such as "undefined", "∞" or "1.#QNAN"
    return has_decimals(line) or mentions(set(line.words) - {"converged"}, RESULT, SCORE)


def _unclear(file: TextFile, texts: Sequence[str], first: range, second: range) -> Unclear:
    """The error. Its `later_text` is some words that stand after the first part, and not before."""
    before = "\n".join(texts[: first[-1]])
    between = "\n".join(texts[first[-1] : second[0]])
    phrases = re.findall(r"[^\W\d_]+(?: [^\W\d_]+)*", between)
    return Unclear(file, first, second, next((p for p in phrases if p not in before), ""))
