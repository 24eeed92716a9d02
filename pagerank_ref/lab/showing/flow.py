"""Where each page's score comes from, in words and in numbers."""

from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from ...linalg.vectors import Number, Vector, total
from ...model.problem import Problem
from ...report.document import show

SIMPLE = 2000  # a number is shown as a fraction if its denominator is at most this
ROUNDING = 1e-14  # A float that is this near to such a fraction is shown as that fraction.
DIGITS = 3  # Any other number is shown with this many significant digits.
SETTLED = 1e-6  # If a step changes a score by less, we say that the page has that score already.


def flows(A: Problem, x: Vector, labels: Sequence[str], noun: str) -> list[dict[str, Any]]:
    """For each page, what one step from the scores x gives it, and from which pages."""
    x = list(map(_simplest, x))
    names = [label if label[:1].isalpha() else f"{noun} {label}" for label in labels]
    all_jumps = A.c * A.dangling_mass(x) + (1 - A.c) * total(x)
    found = []
    for i, row in enumerate(A.P.sparse_rows()):
        jumps = all_jumps * A.v[i]
        value = A.c * total(share * x[j] for j, share in row) + jumps
        terms = [f"{_text(share)} · {_text(x[j])}" for j, share in row]
        parts = [f"{_text(A.c)} · ({' + '.join(terms)})"] if terms else []
        if A.v[i]:
            parts.append(f"{_text(A.v[i])} · {_text(all_jumps)}")
        working = f"{' + '.join(parts)} = {_text(value)}" if parts else "0"
        if abs(value - x[i]) < SETTLED:
            working += ", which it has already"
        words = f"{noun.title()} {labels[i]} gets {_gifts(row, names, bool(A.v[i]))}."
        if row:
            words += f" What comes by links is multiplied by the damping, {_text(A.c)}."
        if A.v[i]:
            words += f" The jumps carry {_text(all_jumps)} in all."
        sources = [j for j, _ in row]
        found.append({"words": words, "sum": working, "value": float(value), "sources": sources})
    return found


def _gifts(row: list[tuple[int, Number]], labels: Sequence[str], gets_jumps: bool) -> str:
    """Such as "1/2 of A, all of B, and its share of the jumps"."""
    gifts = []
    for j, share in row:
        gifts.append(f"{'all' if share == 1 else _text(share)} of {labels[j]}")
    if gets_jumps:
        gifts.append("its share of the jumps" if gifts else "only its share of the jumps")
    if len(gifts) > 1:
        return f"{', '.join(gifts[:-1])}, and {gifts[-1]}"
    return gifts[0] if gifts else "nothing, since no link and no jump leads to it"


def _simplest(a: Number) -> Number:
    """The fraction that the number stands for, if that is a simple one. If not, a float."""
    near = Fraction(a).limit_denominator(SIMPLE)
    return near if abs(near - a) < ROUNDING else float(a)


def _text(a: Number) -> str:
    return show(_simplest(a), digits=DIGITS)
