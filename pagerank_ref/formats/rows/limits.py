"""How large an input may be. The limits stop a damaged file from exhausting the machine."""

import sys
from collections.abc import Mapping
from typing import NamedTuple

from ...errors import require_choice, require_count


class Limits(NamedTuple):
    """The defaults easily fit the graph web-BerkStan: 685,230 pages, 7.6 million links, 110 MB."""

    nodes: int = 5_000_000
    links: int = 100_000_000
    line: int = 10_000_000  # characters
    bytes: int = 2_000_000_000  # after decompression
    teams: int = 10_000  # teams that a league declares, beyond two for each match

    def exceeded(self, name: str, what: str) -> str:
        """The message for an input that passes one of the limits."""
        return (
            f"{what} exceeds the limit of {getattr(self, name):,}; "
            f"if the file is right, raise the limit with --limit {name}=N"
        )


def allowed_memory() -> float:
    """How many bytes this process may use, as `ulimit -v` sets it."""
    if sys.platform not in ("win32", "emscripten"):
        import resource

        if (allowed := resource.getrlimit(resource.RLIMIT_AS)[0]) > 0:
            return allowed
    return float("inf")


def checked_limits(changes: Mapping[str, int] | None) -> Limits:
    """The defaults, with the user's changes."""
    for name, value in (changes or {}).items():
        require_choice("the name of a limit", name, Limits._fields)
        require_count(f"the limit on {name}", value, least=1)
    return Limits(**(changes or {}))
