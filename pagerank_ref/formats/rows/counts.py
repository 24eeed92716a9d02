"""The counts that open a file, such as "n m", on one line or on two."""

from .heading import heading_length, skip_heading
from .numbers import whole
from .table import Row, Table


def counts_in(row: Row) -> list[int]:
    """The row as whole numbers, zero or more; empty if any field is something else."""
    if not row.get(0):
        return []  # a header, whose first column has no name
    numbers = [whole(field) for field in " ".join(row.fields).split()]
    return [] if any(n is None or n < 0 for n in numbers) else [n or 0 for n in numbers]


def _has_a_number(row: Row, below: list[Row]) -> bool:
    return row.get(0)[:1].isdigit() or any(whole(field) is not None for field in row.fields[:2])


def first_counts(table: Table) -> tuple[int, list[int]]:
    """The place in `table.head` of the first row that is no title, and its counts."""
    place = heading_length(table, _has_a_number)
    counts = counts_in(table.head[place]) if place < min(4, len(table.head)) else []
    return place if counts else 0, counts


def skip_to_counts(table: Table) -> tuple[int, list[int]]:
    """Like `first_counts`, but also give a notice for each title above the counts."""
    place, counts = first_counts(table)
    if place:
        skip_heading(table, _has_a_number)
    return place, counts


def has_two_count_lines(table: Table) -> bool:
    """Whether the file begins with n alone on a line and m alone on the next."""
    place, counts = first_counts(table)
    return len(counts) == 1 and [len(counts_in(r)) for r in table.head[place + 1 :][:1]] == [1]


def opening_counts(table: Table) -> tuple[int, list[int]]:
    """The counts that open the file, on one line or two, and the line where they end."""
    place, counts = skip_to_counts(table)
    if has_two_count_lines(table):
        place += 1
        counts += counts_in(table.head[place])
    return table.head[place].line if table.head else 1, counts
