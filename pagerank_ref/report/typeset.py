"""A table as plain text, LaTeX or Markdown. The last two are set as in `explain`."""

import re
from collections.abc import Collection, Iterable, Sequence

from .document import Grid, Math, Part, Prose, as_markdown
from .latex import as_latex, latex_table_file
from .tables import aligned

_NUMBER = re.compile(r"[-+]?\d+(\.\d+|/\d+)?(e[-+]\d+)?")


def for_people(
    rows: Iterable[Sequence[object]], left: Collection[int], notes: str, output_format: str
) -> str:
    """The first row is the header. Each line of `notes` becomes a paragraph below the table."""
    if output_format == "table":
        return aligned(rows, left) + notes
    parts: list[Part] = [Grid([_cells(row, left) for row in rows], left=left, may_be_cut=False)]
    parts += [Prose([line]) for line in notes.splitlines()]
    if output_format == "markdown":
        return "\n".join(map(as_markdown, parts))
    return latex_table_file("\n".join(map(as_latex, parts)))


def _cells(row: Sequence[object], labels: Collection[int]) -> list[str]:
    """A number is set as a formula, unless it is a label."""
    texts = (cell if isinstance(cell, str) else str(cell) for cell in row)
    return [Math(a) if _NUMBER.fullmatch(a) and k not in labels else a for k, a in enumerate(texts)]
