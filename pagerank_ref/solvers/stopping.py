"""When to stop. Each rule is a test that the driver applies to one step after another."""

import math
from collections.abc import Callable

from ..events import record
from ..linalg.vectors import Number, subtract
from ..model.bound import Certified, certify
from ..model.problem import Problem
from .step import Step

UNDAMPED_CAP = 10_000  # at c = 1 no rate of convergence is known in advance
LARGEST_CAP = 1_000_000
SAFETY, SPARE_STEPS = 4, 100  # By default we allow SAFETY · (steps needed) + SPARE_STEPS steps.
NEXT_PROOF = 0.8  # If the error bound is too large, we try again when δ has shrunk by this factor.


class Rule:
    """The four rules. δ is ‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁."""

    def __init__(self, A: Problem, name: str, tol: float) -> None:
        self.A, self.tol = A, tol
        self.holds: Callable[[Step, float], bool] = getattr(self, name)
        self.proven: Certified | None = None  # the last vector that `bound` tried
        self._ratio: Number = math.inf
        self._small = eps_for(A.c, tol) if float(A.c) > 0 else math.inf
        self._worth_proving = self._small  # the δ below which a proof may succeed
        self._last_delta = math.inf

    def l1(self, step: Step, delta: float) -> bool:
        """Until δ < ε (Bassi 2021, Algorithm 2)."""
        return delta < self.tol

    def max(self, step: Step, delta: float) -> bool:
        """Until no entry changes by more than tol (Cheng and Pan 2019, §2)."""
        return all(abs(change) <= self.tol for change in subtract(step.after, step.before))

    def ratio(self, step: Step, delta: float) -> bool:
        """Until φ(x) / φ(y) settles, where φ is the largest entry (Arcuschin et al. 2015, §3.1).

        The notes leave out the absolute value, and so stop at any decrease.
        """
        last, self._ratio = self._ratio, max(step.before) / (max(step.after) or 1)
        return bool(abs(self._ratio - last) <= self.tol)

    def bound(self, step: Step, delta: float) -> bool:
        """Until the proven error is at most tol. Beyond the notes, and our default.

        A proof costs a pass over the links. The error of a power iterate is at most cδ / (1 − c),
        so we first try a proof when that limit is small enough. We try again each time δ has
        fallen by a fifth.
        """
        if delta > 2 * self._last_delta:  # x is moving again, so earlier failures tell us nothing
            self._worth_proving = self._small
        self._last_delta = delta
        if delta > self._worth_proving:
            return False
        self.proven = certify(self.A, step.scores())
        if self.proven.within(self.tol):
            return True
        record("work", operations=self.A.m)
        self._worth_proving = NEXT_PROOF * delta
        if delta == 0:  # while x does not move, no later proof can succeed
            self._worth_proving = -math.inf
        return False


def eps_for(c: Number, tol: float) -> float:
    """After a power step that changes x by less than this, the error is below tol.

    At c = 1 no such number exists, and at c = 0 any number will do. Then we return tol.
    """
    if not 0 < float(c) < 1:
        return tol
    return tol * float(1 - c) / float(c)


def default_cap(c: float, tol: float) -> int:
    """The default limit on steps. It is well above the most that the power method can need."""
    if c >= 1:
        return UNDAMPED_CAP
    if c == 0:
        return SPARE_STEPS
    needed = (math.log(min(tol, 1.0)) + math.log((1 - c) / 2)) / math.log(c)  # 2cᵏ/(1 − c) = tol
    return min(SAFETY * math.ceil(needed) + SPARE_STEPS, LARGEST_CAP)
