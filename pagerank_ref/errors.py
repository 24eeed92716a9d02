"""Every error that the package raises on purpose derives from `PageRankError`."""

from collections.abc import Collection, Sequence
from numbers import Integral
from typing import Any


class PageRankError(Exception):
    """The message names the cause and a remedy."""


class InputError(PageRankError, ValueError):
    """A file, graph or option that cannot be used, or a run beyond a stated size limit."""


class ConvergenceError(PageRankError):
    """A method stopped short of the tolerance. `last_iterate` is the `Ranking` reached, if any."""

    def __init__(self, message: str, last_iterate: Any = None) -> None:
        super().__init__(message)
        self.last_iterate = last_iterate


def quote(value: object) -> str:
    """A user's value as a message shows it: quoted, escaped and short."""
    text = repr(value)
    return text if len(text) <= 60 else f"{text[:45]}...{text[-12:]}"


def counted(number: int, noun: str) -> str:
    """A number with its noun.

    >>> counted(1, "link"), counted(2500, "link"), counted(2, "match")
    ('1 link', '2,500 links', '2 matches')
    """
    if number == 1:
        return f"1 {noun}"
    ending = "es" if noun.endswith("ch") else "s"
    return f"{number:,} {noun}{ending}"


def first_few(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """The first items of a list, and how many more there are.

    >>> first_few(["a", "b", "c"], 2)
    'a, b and 1 more'
    """
    text = separator.join(items[:most])
    if len(items) > most:
        text += f"{separator.lstrip(',')}and {len(items) - most:,} more"
    return text


def require_choice(option: str, value: object, choices: Collection[str]) -> None:
    """Refuse an option's value unless it is one of the choices."""
    if not isinstance(value, str) or value not in choices:
        raise InputError(f"{option} cannot be {quote(value)}; choose from {', '.join(choices)}")


def require_count(option: str, value: Any, least: int = 0) -> int:
    """The value as an int. It must be a whole number, `least` or more; NumPy's are accepted."""
    if not isinstance(value, Integral) or isinstance(value, bool) or int(value) < least:
        raise InputError(f"{option} must be a whole number, {least} or more, not {quote(value)}")
    return int(value)
