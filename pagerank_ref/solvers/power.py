"""The power method: multiply by the Google matrix until nothing changes.

Each step costs O(n + m) and shrinks the error by a factor of c or better. See Bassi (2021,
Algorithm 2), Arcuschin et al. (2015, §3.1) and Cheng and Pan (2019, §2).
"""

from collections.abc import Iterator

from ..linalg.vectors import Vector, normalise
from ..model.problem import Problem
from .options import Options
from .step import Step


def power(A: Problem, x: Vector, options: Options) -> Iterator[Step]:
    """Bassi's Algorithm 2. The loop in `driver.py` computes δ and decides when to stop."""
    while True:
        before = x
        x = A.multiply(x)  # x⁽ᵏ⁾ = Ax⁽ᵏ⁻¹⁾
        if not A.leaks:
            x = normalise(x)  # x⁽ᵏ⁾ = x⁽ᵏ⁾ / ‖x⁽ᵏ⁾‖₁
        yield Step(before, x)
