"""The course format (Arcuschin et al. 2015, §3.2.1)."""

from ...errors import counted
from ...league.season import Season
from ..rows.counts import opening_counts
from ..rows.numbers import whole
from ..rows.table import Table
from ..rows.where import Where
from .checking import checked_match, limited_rows


def read_course(table: Table, where: Where) -> Season:
    """The numbers of teams and matches, then rows of "round team goals team goals"."""
    file = table.file
    line, counts = opening_counts(table)
    if len(counts) != 2 or not counts[0]:
        raise file.error(
            line,
            "expected the numbers of teams and matches, or a header such as "
            "home,away,home_score,away_score or winner,loser; add one of them, or choose "
            "with --columns",
        )
    n, declared = counts
    if n > file.limits.nodes:
        raise file.error(line, file.limits.exceeded("nodes", f"a count of {n:,} teams"))
    if (idle := n - 2 * declared) > file.limits.teams:
        raise file.error(line, file.limits.exceeded("teams", f"{idle:,} teams with no match"))
    matches, rows = [], list(limited_rows(table, after=line))
    for row in where.kept(table, rows):
        numbers = [number for field in row.fields if (number := whole(field)) is not None]
        if not len(numbers) == len(row.fields) == 5:
            hint = "; for a graph, use the rank command" if len(row.fields) == 2 else ""
            raise file.error(row.line, f"expected five numbers, round team goals team goals{hint}")
        round_, home, home_score, away, away_score = numbers
        for team in (home, away):
            if not 1 <= team <= n:
                raise file.error(
                    row.line, f"there is no team {team}: teams are numbered 1 to {n}; correct it"
                )
        matches.append(checked_match(table, row, home, away, home_score, away_score, round_))
    where.finish(file)
    if len(rows) != declared:
        raise file.error(
            line,
            f"declares {counted(declared, 'match')}, but the file has {len(rows):,}; "
            "correct the count, or fetch the file again if it is cut short",
        )
    return Season(matches, range(1, n + 1))
