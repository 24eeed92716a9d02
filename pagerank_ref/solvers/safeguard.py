"""BEYOND THE NOTES: a test that makes sure that the methods with shortcuts converge.

A *shortcut* is an extrapolation, or a phase that skips converged pages. It can increase the error.
Step k of the power method changes x by δ ≤ 2cᵏ⁻¹. We allow a shortcut only if δ meets this limit.
Otherwise the method takes plain power steps until δ meets it again. So either the shortcuts go on
and δ goes to 0, or they end and the power method converges. Without this test, "Aitken every 10"
may never converge (Bassi 2021, Figure 6).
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
