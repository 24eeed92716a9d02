"""Lines to fields, and guessing from a sample what separates the fields."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from typing import NamedTuple

from ...errors import InputError, quote

SPACE = " "  # This delimiter stands for any run of spaces and tabs.
ALIGNED = "  "  # This one stands for two spaces or more, as in our own tables.
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACE}

_NUMBER = r"[-+]?\d[\d.,/]*(?:[eE][-+]?\d+)?"
_ONLY_NUMBERS = re.compile(rf"\s*{_NUMBER}(?<!,)(?:\s+{_NUMBER}(?<!,))+\s*")
_ENDS_IN_DECIMAL_COMMA = re.compile(r"[^,]+\s\d+,\d+(?:[eE][-+]?\d+)?\s*")
_TWO_URLS = re.compile(r"\s*[^:\s]+://\S*[^,;|\s] +[^:\s]+://\S+(?: +\S+)?\s*")
_WEIGHT = re.compile(rf"{_NUMBER}|\{{.*\}}")
_LEFT_OVER = re.compile(r"[\t|\0]|[,;](?! )")  # a comma before a space may be only punctuation
# This finds where NetworkX's dict of a link's attributes starts.
_ATTRIBUTES = re.compile(r"""[\s,;|](?=\{(?:\}|'[^']*':|"[^"]*":))""")
_WORD = re.compile(r'"((?:[^"]|"")*)"(?=\s|$)|(\S+)')
_REMARK_AFTER_NUMBERS = re.compile(r"([-+\d.,;|/eE\s]*\d[,;|]*)\s+(?:[#%]|//)\D.*")


def chosen_delimiter(choice: object) -> str:
    """The delimiter that the user means: one character, or its name."""
    delimiter = {**DELIMITERS, "\\t": "\t"}.get(str(choice), choice)
    if not isinstance(delimiter, str) or len(delimiter) != 1 or delimiter in '"\r\n\0':
        raise InputError(
            f"--delimiter cannot be {quote(choice)}; give one character other than a quote, or one "
            f"of {', '.join(DELIMITERS)}"
        )
    return delimiter


def unusual_delimiter(lines: Sequence[str]) -> str | None:
    """A character, such as ':', that is in most lines and may separate their fields.

    >>> unusual_delimiter(["1/2/3", "2/3"]), unusual_delimiter(["a", "b"])
    ('/', None)
    """
    signs = Counter(sign for line in lines for sign in set(re.findall(r'[^\w\s"]', line)))
    return next((sign for sign, count in sorted(signs.items()) if count > len(lines) / 2), None)


def split(line: str, delimiter: str) -> list[str]:
    """The fields, unquoted and trimmed, without empty ones at the end or a closing remark.

    >>> split('"New York", Boston ,2,,', ","), split('"New York" Boston  # a remark', SPACE)
    (['New York', 'Boston', '2'], ['New York', 'Boston'])
    """
    if ("#" in line or "%" in line or " //" in line) and (
        remark := _REMARK_AFTER_NUMBERS.fullmatch(line)
    ):
        line = remark[1] if len(re.findall(r"\d+", remark[1])) > 1 else line
    if "{" in line and line.rstrip().endswith("}") and (data := _ATTRIBUTES.search(line)):
        head = line[: data.start()]
        return [*split(head, delimiter), line[data.end() :].strip()]
    if delimiter == SPACE:
        return _words(line)
    if delimiter == ALIGNED:
        return re.split(r"\s{2,}", line.strip())
    if '"' in line:
        found = _field(delimiter).findall(line + delimiter)
        fields = [bare or quoted.replace('""', '"') for quoted, bare in found]
    else:
        fields = line.split(delimiter)
    fields = [field.strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


@cache
def _field(delimiter: str) -> re.Pattern[str]:
    """A field in quotes, or any other. In "Night"_Song the quotes are part of the label."""
    d = re.escape(delimiter)
    return re.compile(rf' *(?:"([^"]*(?:""[^"]*)*)" *|((?:"[^"]*")?[^{d}]*)){d}')


def _words(line: str) -> list[str]:
    line = line.rstrip().rstrip(",;")
    if '"' not in line and "#" not in line:
        return line.split()
    words = []
    for match in _WORD.finditer(line):
        if match[0] == "#":
            break
        words.append(match[2] or match[1].replace('""', '"'))
    return words


def quote_is_open(line: str, delimiter: str) -> bool:
    """Whether a quoted field is still open at the end of the line, as RFC 4180 allows."""
    if delimiter in (SPACE, ALIGNED) or '"' not in line:
        return False
    d = re.escape(delimiter)
    closed = re.sub(rf'(^|{d}) *"[^"]*(?:""[^"]*)*"(?!")', r"\1x", line)
    return re.search(rf'(^|{d}) *"', closed) is not None


def guess_delimiter(lines: Sequence[str], is_header: Callable[[list[str]], bool]) -> str:
    """The delimiter that gives a header we know. If none does, the one that fits the lines best.

    >>> lines = (["New York,Boston"], ["a b 0,5"], ["a;b;0,5"], ["http://a/x,y http://b"])
    >>> [guess_delimiter(sample, lambda fields: False) for sample in lines]
    [',', ' ', ';', ' ']
    """
    present = [d for d in DELIMITERS.values() if d == SPACE or any(d in line for line in lines)]
    for line in lines[:10]:
        for delimiter in present:
            if is_header(header := split(line, delimiter)):
                if delimiter == SPACE and re.match(r"\s*rank  ", line):
                    return ALIGNED
                # The last row may have empty cells, or may end after its first cell.
                is_short = delimiter != SPACE and (delimiter in lines[-1] or " " not in lines[-1])
                if len(split(lines[-1], delimiter)) > 1 or (len(header) > 1 and is_short):
                    return delimiter
    if len(present) == 1:
        return SPACE
    body = lines[min(3, len(lines) // 2) :]  # past any title or counts
    fits = {delimiter: _fit(lines, len(body), delimiter) for delimiter in present}
    best = max(present, key=fits.__getitem__)  # in a tie, the first
    if not fits[best].splits:
        return SPACE
    if fits[best].reused > fits[SPACE].reused or fits[best].splits > fits[SPACE].splits:
        return best
    with_commas = [line for line in body if "," in line]
    if all(map(_TWO_URLS.fullmatch, body)) or (
        best == ","
        and any(all(map(p.fullmatch, with_commas)) for p in (_ONLY_NUMBERS, _ENDS_IN_DECIMAL_COMMA))
    ):
        return SPACE
    spaced_numbers = any(" " in line for line in body) and all(map(_ONLY_NUMBERS.fullmatch, body))
    return SPACE if best == "\t" and spaced_numbers else best


def rival_delimiter(lines: Sequence[str], chosen: str) -> str | None:
    """If our choice is doubtful, the name of another delimiter that fits just as well.

    >>> rival_delimiter(["a,b;c"], ";"), rival_delimiter(["a;b;0,5"], ";")
    ('comma', None)
    """
    fit = _fit(lines, len(lines), chosen)
    if fit.clean == 0 and fit.splits == len(lines):
        return None
    for name, delimiter in DELIMITERS.items():
        other = _fit(lines, len(lines), delimiter)
        splits_more = other.splits == len(lines) > fit.splits and other.reused >= fit.reused
        is_other = delimiter != chosen and any(delimiter in line for line in lines)
        if is_other and (splits_more or (other == fit and fit.clean < 0)):
            return name
    return None


class _Fit(NamedTuple):
    """How well a delimiter fits. Fits are compared field by field, so the first matters most."""

    splits_most: bool
    reused: int  # how many labels are both a source and a target; a correct split gives many
    splits: int  # lines that fall into two fields or more
    clean: int  # minus the number of separators and stray quotes left inside labels


def _fit(lines: Sequence[str], body: int, delimiter: str) -> _Fit:
    lines = [_ATTRIBUTES.split(line)[0] for line in lines]
    rows = [list(filter(None, split(line, delimiter))) for line in lines]
    links = [r for r in rows if len(r) == 2 or (len(r) > 2 and _WEIGHT.fullmatch(r[2]))]
    reused = len({row[0] for row in links} & {row[1] for row in links})
    gap = r"\s" if delimiter == SPACE else re.escape(delimiter)
    # A field in quotes may hold anything. Any other quote is a sign of a wrong split. We turn it
    # into the character NUL, which counts against the delimiter.
    bare = [re.sub(rf'(^|{gap}) ?"(?:[^"]|"")*" ?(?={gap}|$)', r"\1x", line) for line in lines]
    rows = [list(filter(None, split(line.replace('"', "\0"), delimiter))) for line in bare]
    labels = [field for row in rows for field in row if not _WEIGHT.fullmatch(field)]
    splits = sum(len(row) > 1 and row[0][0] != "\0" for row in rows[-body:])
    left_over = _LEFT_OVER.findall("\n".join(labels))
    tabs = left_over.count("\t")  # labels often hold a comma, and hardly ever a tab
    return _Fit(splits > body / 2, reused, splits, -len(left_over) - 9 * tabs)
