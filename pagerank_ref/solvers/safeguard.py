"""BEYOND THE NOTES: a guard on their shortcuts, which can undo progress for ever.

Step k of the power method changes x by δ ≤ 2cᵏ⁻¹. A shortcut is taken only at a step that is as
small as that. A method that has fallen behind takes plain steps, and takes shortcuts again if it
catches up. So either shortcuts go on, each at a smaller δ, or they end and the power method
finishes the job. Without the guard, "Aitken every 10" need not converge (Bassi 2021, Figure 6).
"""

from ..events import record
from ..linalg.vectors import distance
from ..model.google import GoogleMatrix
from .options import Options
from .step import Step


def keeps_pace(A: GoogleMatrix, k: int, step: Step) -> bool:
    """Whether step k is as small as the power method guarantees."""
    return bool(distance(step.after, step.before) <= 2 * float(A.c) ** (k - 1))


def permits(A: GoogleMatrix, options: Options, k: int, step: Step, shortcut: str) -> bool:
    """Whether to take this shortcut after step k. Each refusal ends up in a notice."""
    if options.safeguard == "off" or keeps_pace(A, k, step):
        return True
    record("safeguard", skipped=shortcut)
    return False
