"""Lines to fields, and guessing from a sample what separates the fields."""

import csv
import re
from collections.abc import Callable, Sequence

SPACE = " "  # any run of spaces and tabs
ALIGNED = "  "  # two spaces or more, as in our own tables
DELIMITERS = {"tab": "\t", "semicolon": ";", "comma": ",", "bar": "|", "space": SPACE}

_NUMBER = r"[-+]?\d[\d.,/]*(?:[eE][-+]?\d+)?"
_ONLY_NUMBERS = re.compile(rf"\s*{_NUMBER}(?<!,)(?:\s+{_NUMBER}(?<!,))+\s*")
_ENDS_IN_DECIMAL_COMMA = re.compile(r"[^,]+\s\d+,\d+(?:[eE][-+]?\d+)?\s*")
_TWO_URLS = re.compile(r"\s*[^:\s]+://\S*[^,;|\s] +[^:\s]+://\S+(?: +\S+)?\s*")
_WORD = re.compile(r'"((?:[^"]|"")*)"(?=\s|$)|(\S+)')
_REMARK_AFTER_NUMBERS = re.compile(r"([-+\d.,;|/eE\s]*\d[,;|]*)\s+(?:[#%]|//)\D.*")


def split(line: str, delimiter: str) -> list[str]:
    """The fields, unquoted and trimmed, without empty ones at the end or a closing remark.

    >>> split('"New York", Boston ,2,,', ","), split('"New York" Boston  # a remark', SPACE)
    (['New York', 'Boston', '2'], ['New York', 'Boston'])
    """
    if ("#" in line or "%" in line or " //" in line) and (
        remark := _REMARK_AFTER_NUMBERS.fullmatch(line)
    ):
        line = remark[1] if len(re.findall(r"\d+", remark[1])) > 1 else line
    if delimiter == SPACE:
        return _words(line)
    if delimiter == ALIGNED:
        return re.split(r"\s{2,}", line.strip())
    if '"' in line:
        try:
            fields = next(
                csv.reader([line.lstrip(" ")], delimiter=delimiter, skipinitialspace=True)
            )
        except csv.Error:  # a field beyond the csv module's own limit
            fields = line.split(delimiter)
    else:
        fields = line.split(delimiter)
    fields = [field.strip() for field in fields]
    while fields and not fields[-1]:
        fields.pop()
    return fields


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
    """The delimiter that reveals a header or, failing that, the one that splits the most lines.

    >>> lines = (["New York,Boston"], ["a b 0,5"], ["a;b;0,5"], ["http://a/x,y http://b"])
    >>> [guess_delimiter(sample, lambda fields: False) for sample in lines]
    [',', ' ', ';', ' ']
    """
    for line in lines[:10]:
        for delimiter in DELIMITERS.values():
            if is_header(split(line, delimiter)):
                if delimiter == SPACE and re.match(r"\s*rank  ", line):
                    return ALIGNED
                if any(len(split(other, delimiter)) > 1 for other in lines[-1:]):
                    return delimiter
    body = lines[min(3, len(lines) // 2) :]  # past any title or counts

    def splits(delimiter: str) -> int:
        return sum(sum(map(bool, split(line, delimiter))) > 1 for line in body)

    best = max(DELIMITERS.values(), key=splits)  # of equals, the first
    if not splits(best) or all(map(_TWO_URLS.fullmatch, body)):
        return SPACE
    if best == "\t" and any(" " in line.strip() for line in body):
        return SPACE if all(map(_ONLY_NUMBERS.fullmatch, body)) else best
    with_commas = [line for line in body if "," in line]
    if best == "," and splits(SPACE) == splits(","):
        if all(map(_ONLY_NUMBERS.fullmatch, with_commas)):
            return SPACE
        if all(map(_ENDS_IN_DECIMAL_COMMA.fullmatch, with_commas)):
            return SPACE
    return best
