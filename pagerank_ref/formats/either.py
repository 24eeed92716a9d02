"""A file that may hold a graph or a league."""

from .detection import foreign_format, named_format
from .match_files.columns import holds_matches, is_match_header
from .rows.table import Table
from .rows.text import TextFile


def is_league(file: TextFile, delimiter: str | None = None) -> bool:
    """Whether the file holds matches. It may be a pipe, so it stays open for the reader."""
    if foreign_format(file) or named_format(file):
        return False
    table = Table(file, is_match_header, delimiter)
    table.put_back()
    return holds_matches(table)
