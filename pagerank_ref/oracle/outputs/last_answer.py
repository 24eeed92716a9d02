"""Finding the scores in a program's output. We take the last answer printed, right or wrong."""

import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

from ...errors import InputError, counted, quote
from ...formats.rows.text import TextFile, whole_text
from ...formats.score_files.columns import Column, claims_the_result, could_be_scores
from ...formats.score_files.entries import Entry, Numbers, is_whole, printing_errors
from ...formats.score_files.number_files import read_numbers
from ...formats.score_files.vocabulary import (
    BEST,
    FINAL,
    RESULT,
    SCORE,
    STATISTIC,
    mentions,
    words_in,
)
from ...formats.typed.source import require_limits
from .blocks import (
    Block,
    find_blocks,
    has_decimals,
    is_about_the_run,
    lists_pages,
    with_unknown_pages,
)
from .lines import Line, read_lines
from .readings import columns_of

MOST_BLOCKS = 20  # We look at only this many blocks, at the end of the output.
ROUNDING = 1e-9  # We allow this much rounding error in a sum of floats.

_COLOUR = re.compile(r"\x1b\[[\d;]*m")  # This matches the codes that set a colour in a terminal.
_CRASH = re.compile(
    r"Traceback \(most recent call|Exception in thread|\w*(Error|Exception): |Error in |panic: "
    r"|Segmentation fault|thread '.*' panicked|Execution halted"
)
# How each tool marks a printout that it has shortened, and how to get the whole of it.
_SHORTENED = {
    r"^\.\.+ +\.\.\.|rows x \d+ columns|Length: \d": "in pandas, print(x.to_string())",
    r"\.\.\. \d+ more items?": "in Node, console.log(JSON.stringify(x))",
    r"reached .*max\.print|# .* [\d,]+ more rows": "in R, write.csv(x)",
    r"(?<![\w.])\.\.\.(?![\w.])|[⋮…]": "in NumPy, print(x.tolist())",
}


class Unclear(InputError):
    """Two parts of an output could be the answer. The caller adds how to choose."""

    def __init__(self, file: TextFile, first: range, second: range, later_text: str) -> None:
        where = f"{lines_text(first)} or {lines_text(second)}"
        super().__init__(f"{file.name}: cannot tell whether the scores are on {where}")
        self.first, self.second = first, second
        self.later_text = later_text


class Found(NamedTuple):
    """The answer. `lines` says where it stands, if there are other lines too."""

    numbers: Numbers
    notices: list[str]
    lines: range | None = None
    column: Column | None = None  # the column of the numbers; None if the file has only scores
    contends: bool = True  # False if its title or position makes it less likely than the answer


class _Candidate(NamedTuple):
    """A block that may be the answer. Each of its `columns` holds only its last vector."""

    block: Block
    columns: list[Column]
    caption: list[str]  # the words of a line with no numbers, just above it
    earlier: list[list[Entry]]  # the vectors before the last one, if its column has several

    @property
    def entries(self) -> list[Entry]:
        return self.columns[0].entries

    @property
    def name(self) -> str:
        """Its words, such as "iteration", which are the same in each output of one program."""
        return " ".join(dict.fromkeys(self.block.title or self.caption)) or self.columns[0].title

    @property
    def lines(self) -> range:
        last = self.block.lines[-1]
        numbers = [entry.line or last.number for entry in self.entries]
        return last.span or range(min(numbers), max(numbers) + 1)


def lines_text(lines: range) -> str:
    """Such as "lines 3 to 6"."""
    return f"line {lines[0]}" if len(lines) == 1 else f"lines {lines[0]} to {lines[-1]}"


def texts_of(file: TextFile, chosen: range | None = None) -> list[str]:
    """The text of each line. Those that were not chosen are left blank."""
    texts = _COLOUR.sub("", whole_text(file.blocks)).split("\n")[:-1]
    texts = [text if chosen is None or k in chosen else "" for k, text in enumerate(texts, start=1)]
    require_limits(file, "\n".join(texts))
    return texts


def last_answer(
    file: TextFile, texts: Sequence[str], labels: Collection[str], n: int
) -> list[Found]:
    """The answer, then its *rivals*: other numbers that could be scores. May raise `Unclear`."""
    with suppress(InputError):  # if this simple reading fails, we search the lines below
        plain = _read_whole(file, texts)
        if _is_only_scores(plain.numbers, labels, n, is_chosen=bool(file.columns)):
            return [plain]
    lines = read_lines(texts, labels, n, file.columns)
    captions = {id(b): a.words for a, b in pairwise(lines) if not (a.numbers or a.page)}
    candidates = []
    for block in find_blocks(lines, labels, n)[-MOST_BLOCKS:]:  # a long log has thousands
        block = with_unknown_pages(block, lines)
        columns = columns_of(block, labels, n, file.columns)
        last = [a._replace(entries=a.vectors(n)[-1]) for a in columns]
        caption = captions.get(id(block.lines[0]), [])
        candidates.append(_Candidate(block, last, caption, columns[0].vectors(n)[:-1]))
    refuse_a_crash(file, texts, after=candidates[-1].lines[-1] if candidates else 0)
    if not candidates:
        return [_read_whole(file, texts)]  # its message says what is wrong
    if len(candidates[-1].entries) != n:
        _refuse_a_shortened_printout(file, texts)
    chosen = _chosen(file, texts, candidates, n)
    _refuse_a_row_too_many(file, chosen, labels, n)
    _refuse_a_later_answer(file, texts, chosen, lines, n)
    _refuse_a_later_vector(file, texts, chosen, lines, labels, n)
    if not chosen.entries:
        raise file.error(chosen.lines[0], "the last answer is empty; print a score for each page")
    for entry in chosen.entries:
        if entry.value is None:
            raise file.error(entry.line, f"{quote(entry.text)} is not a number; correct it")
    used = chosen.lines
    skipped = [k for k, text in enumerate(texts, start=1) if text.strip() and k not in used]
    notices = [f"{file.name}: {note}" for note in [chosen.columns[0].note] if note]
    if skipped:
        taken = f"took the scores from {lines_text(chosen.lines)}"
        notices.append(f"{file.name}: {taken}, and skipped {counted(len(skipped), 'other line')}")
    where = chosen.lines if skipped else None
    first, *tied = chosen.columns
    if not (first.title or tied or first.others):
        first = first._replace(title=chosen.name, flag="")
    found = [Found(Numbers(a.entries), notices, where, a) for a in (first, *tied)]
    for rival, contends in _put_behind(chosen, first, candidates, n):
        if could_be_scores(rival.entries, n):
            found.append(Found(Numbers(rival.entries), notices, where, rival, contends))
    return found


def _put_behind(
    chosen: _Candidate, answer: Column, candidates: list[_Candidate], n: int
) -> Iterator[tuple[Column, bool]]:
    """Each column or vector that we did not choose, and whether its title calls it the result."""
    for column in answer.others:
        if column.entries:
            yield column._replace(entries=column.vectors(n)[-1]), claims_the_result(column, answer)
    for vector in chosen.earlier:
        if vector[-1].line == answer.entries[-1].line:  # a vector on an earlier line is an iterate
            yield Column("", vector), False
    has_a_claim = mentions(words_in(answer.title), SCORE, FINAL)
    names = [other.name for other in candidates]
    for other in candidates:
        if other is not chosen and not _repeats_the_best(other, chosen):
            rival = Column(other.name, other.entries)
            is_a_step = bool(other.earlier) or names.count(other.name) > 1
            yield rival, has_a_claim and not is_a_step and claims_the_result(rival, answer)


def _read_whole(file: TextFile, texts: Sequence[str]) -> Found:
    copy = file.with_text("".join(text + "\n" for text in texts))
    return Found(read_numbers(copy), copy.notices)


def _is_only_scores(numbers: Numbers, labels: Collection[str], n: int, is_chosen: bool) -> bool:
    """Whether the file is a ranking of ours, or has one number for each page and nothing else."""
    entries = numbers.entries
    if is_chosen and entries[0].line is not None:
        return True
    if numbers.ranking and entries[0].line is None:
        return True  # our JSON
    if numbers.has_others:
        return False
    if entries[0].label is None:  # a course's file opens with the damping
        has_damping = len(entries) == n + 1 and (n == 1 or not is_whole(entries[-1]))
        return len(entries) == n or (has_damping and 0 < entries[0].value < 1)
    return len(entries) == n and all(entry.label in labels for entry in entries)


def refuse_a_crash(file: TextFile, texts: Sequence[str], after: int) -> None:
    """A program that crashed after this line never printed its answer."""
    for k, text in enumerate(texts[after:], start=after + 1):
        if _CRASH.match(text):
            remedy = "fix the program, or leave out the lines from here on"
            raise file.error(k, f"the program crashed, saying {quote(text)}; {remedy}")


def _refuse_a_shortened_printout(file: TextFile, texts: Sequence[str]) -> None:
    for mark, remedy in _SHORTENED.items():
        for k, text in enumerate(texts, start=1):
            if not re.search(mark, text) or _is_progress(text):
                continue
            if any(re.search(r"\d[.e]-?\d", near) for near in texts[max(0, k - 3) : k + 1]):
                raise file.error(k, f"this printout leaves out some scores; print all: {remedy}")


def _is_progress(text: str) -> bool:
    """Whether the dots are those of "Reading the graph ..."."""
    return bool(re.search(r"[a-z] *(\.\.\.|…)", text)) and not re.search(r"\d\.\d", text)


def _chosen(
    file: TextFile, texts: Sequence[str], candidates: list[_Candidate], n: int
) -> _Candidate:
    """The block that is the answer. This is usually the last block.

    If the last block is not a whole vector, we look at the last whole vector before it. We take
    that vector if only lists such as "top 10" follow it. If we cannot decide, we raise `Unclear`.
    """
    last = candidates[-1]
    earlier = next((c for c in reversed(candidates) if _is_whole_vector(c, n)), last)
    if earlier is last or (earlier.block.is_iterate() and not last.block.is_statistic()):
        return last
    later = candidates[candidates.index(earlier) + 1 :]
    if all(_repeats_the_best(each, earlier) for each in later):
        return earlier
    raise _unclear(file, texts, earlier.lines, later[0].lines)


def _is_whole_vector(candidate: _Candidate, n: int) -> bool:
    """Whether the block has a number for every page, and they are not counts or statistics."""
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


def _refuse_a_row_too_many(
    file: TextFile, chosen: _Candidate, labels: Collection[str], n: int
) -> None:
    """Raise `Unclear` if a last row such as "s = 1.0" could be either an extra page or the sum."""
    *rows, last = chosen.block.lines
    if len(rows) != n or len(chosen.entries) != n + 1 or last.page is None or last.page in labels:
        return
    *scores, extra = (entry.value or 0 for entry in chosen.entries)
    has_ids = all(row.page is None for row in rows)
    if has_ids or abs(sum(scores) - extra) <= sum(printing_errors(chosen.entries)) + ROUNDING:
        rest = range(rows[0].number, rows[-1].number + 1)
        raise Unclear(file, rest, chosen.lines, "")


def _refuse_a_later_answer(
    file: TextFile, texts: Sequence[str], chosen: _Candidate, lines: list[Line], n: int
) -> None:
    """Raise `Unclear` if lines after the chosen block may be the real result.

    Such lines need not form a block. An example is "result: None" after the last step.
    """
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


def _refuse_a_later_vector(
    file: TextFile,
    texts: Sequence[str],
    chosen: _Candidate,
    lines: list[Line],
    labels: Collection[str],
    n: int,
) -> None:
    """Raise `Unclear` if a later line has n whole numbers that may be scores.

    We do not skip such a line as a progress message, even if it reads "Done: 0 0 0 0".
    """
    taken = chosen.lines
    for line in lines:
        if line.number <= taken[-1] or len(line.run) != n or n == 1:
            continue
        if lists_pages([line], labels) or mentions(line.words, BEST):
            continue
        are_shares = all(0 <= entry.value <= 1 for entry in line.run)
        is_a_vector = are_shares or could_be_scores(line.run, n) or chosen.block.is_iterate()
        if is_a_vector and not has_decimals(line):  # with decimals, it is a block already
            raise _unclear(file, texts, taken, range(line.number, line.number + 1))


def _may_be_a_result(line: Line, n: int) -> bool:
    if is_about_the_run(line):
        return False
    items = re.findall(r"[^\s,;\[\]()]+", line.text)
    if n > 1 and items == items[:1] * n:
        return True  # the same for every page, such as "undefined", "∞" or "1.#QNAN"
    return has_decimals(line) or mentions(set(line.words) - {"converged"}, RESULT, SCORE)


def _unclear(file: TextFile, texts: Sequence[str], first: range, second: range) -> Unclear:
    """The error. Its `later_text` is a phrase that first appears after the lines in `first`."""
    before = "\n".join(texts[: first[-1]])
    between = "\n".join(texts[first[-1] : second[0]])
    phrases = re.findall(r"[^\W\d_]+(?: [^\W\d_]+)*", between)
    return Unclear(file, first, second, next((p for p in phrases if p not in before), ""))
