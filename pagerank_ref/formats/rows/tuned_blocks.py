"""TUNED: splitting a whole block of an edge list at once, when it holds nothing but numbers.

Any other block is left to the row-by-row reader. The tests compare this module with that reader.
"""

from ...linalg.vectors import Number
from ...model.values import FLOAT_DIGITS
from .delimiters import SPACE

_NO_DIGITS = str.maketrans("", "", "0123456789")
_NO_DIGITS_OR_TABS = str.maketrans("\t", " ", "0123456789")

Columns = tuple[list[str], list[str], list[Number] | None]


def skeleton(text: str, delimiter: str) -> str:
    """The text without its digits. Where spaces separate the fields, a tab counts as a space."""
    return text.translate(_NO_DIGITS_OR_TABS if delimiter == SPACE else _NO_DIGITS)


def plain_links(text: str, delimiter: str) -> Columns | None:
    """Sources, targets and weights, if every line is two ids, or two ids and a plain weight.

    >>> plain_links("1 2\\n3 4\\n", " "), plain_links("1 2\\n3\\n", " ")
    ((['1', '3'], ['2', '4'], None), None)
    """
    signs = skeleton(text, delimiter)
    lines = text.count("\n")
    if signs == f"{delimiter}\n" * lines:
        width = 2
    elif delimiter != ";" and signs.replace(".\n", "\n") == f"{delimiter * 2}\n" * lines:
        width = 3  # not with semicolons: in such files a point may mark thousands
    else:
        return None
    fields = text.replace(delimiter, " ").split()
    if len(fields) != width * lines:
        return None
    if width == 2:
        return fields[0::2], fields[1::2], None
    texts = fields[2::3]
    if "." in texts or max(map(len, texts)) > FLOAT_DIGITS:
        return None
    weights = [float(t) if "." in t else int(t) for t in texts]
    return fields[0::3], fields[1::3], weights
