"""What we know of each listing of Bassi (2021)."""

from collections.abc import Container, Sequence
from itertools import islice
from typing import Any

from ..linalg import Matrix
from ..linalg.vectors import Vector, dot, norm1, normalise, put, scale, subtract, take
from ..model import explicit
from ..model.problem import Problem
from ..notes import bassi
from ..solvers.adaptive import PHASE_ITERATIONS
from ..solvers.extrapolation import USUAL_STEP, schedule
from ..solvers.options import Options
from .dice import Dice
from .entry import (
    CLOSE,
    NEAR,
    NO_DANGLING,
    Arguments,
    Change,
    Document,
    Entry,
    Iterate,
    Listing,
    Matrices,
    Replay,
    first,
)
from .meanings import DAMPING, FILLED, GOOGLE, LINKS
from .of_linalg import dependent
from .source import Source

_PRINTED = "it uses the printed formula, which subtracts g/h from x⁽ᵏ⁾; the derived one is right"
_NO_GUESS = "it does not extrapolate"
_LATE = Change("k in when", "k - 1 in when", "it extrapolates a step late")
_IGNORES_CAP = Change("k - 1 == cap", "k - 1 == CAP", "it ignores `cap`")
_NEVER_FREEZES = Change("select_converged(before, x, eps)", "N, C", "it never freezes a page")
_OLD_ITERATE = Change(
    "filtered(x, C)",
    "filtered(before, C)",
    "frozen pages get the iterate before the newest, as printed",
)
_WRONG_SIGN = Change("g[i] / h[i]", "-g[i] / h[i]", "g/h has the wrong sign")

SYMBOLS = {
    "alpha": DAMPING,
    "H": LINKS,
    "H′": f"{FILLED}: H + vdᵀ",
    "A": f"{GOOGLE}: αH′ + (1 − α)veᵀ",
    "when": "the steps after which it extrapolates",
    "check": "the steps at which it computes the change",
    "clip": "whether a negative entry of a guess becomes 0",
    "guess": "the scores that an extrapolation gave",
    "otherwise": "the scores to keep if the guess is all zeros",
    "base": "the iterate from which g/h is subtracted",
    "g": "the numerator of the correction",
    "h": "the second difference of the last three iterates",
    "Y": "the matrix whose columns are two differences of iterates",
    "x_star": "the guess, before it is normalised",
    "C": "the pages that have converged, and keep their scores",
    "N": "the pages that have not converged",
    "C_old": "C, before it is chosen anew",
    "N_old": "N, before it is chosen anew",
    "A_N": "the rows of A for the pages in N",
    "A2": "A″: the matrix A with zeros in the rows of C",
    "A_NN": "the part of A that leads from N to N",
    "A_NC": "the part of A that leads from C to N",
    "x_C": "the scores of C, with zeros for the other pages",
    "epsilon": "a page has converged once its relative change is this small",
    "tolerance": "a page freezes in this phase once its relative change is this small",
    "ipp": "the steps in each half of a phase",
    "steps": "the steps that the second half of this phase took",
    **{f"x{k}": f"iterate {k + 1} of those that it is given, oldest first" for k in range(4)},
    **{f"gamma{k}": "a coefficient of the polynomial that fits the iterates" for k in range(4)},
    **{f"beta{k}": "the weight of one iterate in the guess" for k in range(3)},
}
_OF_MODIFIED = {"y": "what the pages in C give to those in N"}

_MATRICES = Matrices(
    "The links H. In H′ dangling pages jump, and in A all pages may jump",
    lambda s: {"H": s.problem.P, "H′": s.P1, "A": s.P2},
    damping="α",
)

# The loops start from their argument v. The teleport vector is a part of A.
_ITERATE = Iterate(start="v")
_NEWEST = Iterate("x", lambda names: list(names["x"][-1]), start="v")  # x is a list of iterates


# Inputs from a graph


def _loop(s: Source) -> Arguments:
    return dict(A=s.A, v=s.v, eps=s.eps, cap=s.cap)


def _once(s: Source) -> Arguments:
    """§4.2 extrapolates by Aitken and epsilon once, at step ten."""
    return dict(_loop(s), when=[USUAL_STEP])


def _periodic(s: Source) -> Arguments:
    """§4.2 makes a quadratic guess every ten steps."""
    return dict(_loop(s), when=range(USUAL_STEP, s.cap + 1, USUAL_STEP))


def _guess(s: Source) -> Arguments:
    x0, x1, x2 = s.iterates(3).values()
    return dict(guess=bassi.aitken(x0, x1, x2), otherwise=x2)


# Inputs that are drawn


def _drawn_loop(dice: Dice, s: Source) -> Arguments:
    return dict(A=s.P2, v=normalise(dice.vector(s.n)), eps=dice.tolerance(), cap=dice.cap())


def _formula(dice: Dice) -> Arguments:
    return dict(printed=True) if dice.pick(range(5)) == 1 else {}


def _extrapolating(dice: Dice, s: Source, soonest: int = 3) -> Arguments:
    step = dice.pick(range(soonest, soonest + 2))
    when = [step, *dice.some([step + soonest], one_in=3)]
    return dict(_drawn_loop(dice, s), when=when, eps=dice.pick((1e-9, 1e-9, 1e-3, 0.03)), cap=8)


def _iterates(dice: Dice, n: int, count: int) -> Arguments:
    return {f"x{k}": dice.vector(n) for k in range(count)}


def _three_iterates(dice: Dice, s: Source) -> Arguments:
    return _iterates(dice, s.n - 1, 3) | _formula(dice)


def _loop_with_formula(dice: Dice, s: Source) -> Arguments:
    return _extrapolating(dice, s, soonest=2) | _formula(dice)


def _selection(dice: Dice, s: Source) -> Arguments:
    before, x = (normalise(dice.vector(s.n)) for _ in range(2))
    return dict(before=before, x=x, epsilon=dice.pick((0.3, 0.7, 0.15)))


def _adaptive(dice: Dice, s: Source) -> Arguments:
    frozen = dice.some(range(s.n), one_in=6)
    check: Arguments = dice.pick(({}, dict(check=()), dict(check=()), dict(check=(3, 6, 9))))
    return _drawn_loop(dice, s) | (dict(C=frozen) if frozen else {}) | check


def _in_phases(dice: Dice, s: Source) -> Arguments:
    return dict(_drawn_loop(dice, s), method=even_pages_only, ipp=dice.pick((2, 3, 4)))


def even_pages_only(
    A: Matrix, v: Vector, eps: float, cap: int, C: Sequence[int] = (), check: Container[int] = ()
) -> bassi.Result:
    """A `method` for `in_phases` that takes `cap` steps with the odd pages frozen.

    The notes do not fix the tolerance of a phase, and C depends on it. So we use neither here.
    """
    x, N = list(v), range(0, len(v), 2)
    for _ in range(cap):
        x = put(x, N, take(list(A @ x), N))
    return x, cap


# Inputs that have no single right answer


def _h_is_zero(x0: Vector, x1: Vector, x2: Vector, **_: Any) -> bool:
    return any(abs(c - 2 * b + a) < NEAR for a, b, c in zip(x0, x1, x2))


def _no_quadratic(x0: Vector, x1: Vector, x2: Vector, x3: Vector) -> bool:
    """The columns of Y are dependent, or the guess has a sum of zero and cannot be normalised."""
    guess = bassi.quadratic(x0, x1, x2, x3)
    return dependent([subtract(x1, x0), subtract(x2, x0)]) or abs(sum(guess)) < norm1(x3) / 100


def _tie_or_zero(before: Vector, x: Vector, epsilon: float) -> bool:
    """A relative change equals ε, or would need a division by zero."""
    return any(not a or abs(abs(b - a) / a - epsilon) <= NEAR * epsilon for a, b in zip(before, x))


# Results that have several right forms


def _any_multiple(got: Any, right: Any, _: Arguments) -> Any:
    factor = dot(got, right) / dot(right, right)
    return got if abs(factor) < CLOSE else scale(1 / factor, got)


def _any_sum(got: Any, right: Any, arguments: Arguments) -> Any:
    """Just after an extrapolation or an adaptive phase, x may have any sum.

    In the notes, the next step normalises x.
    """
    x, k = got
    ipp = arguments.get("ipp")
    unscaled = k in arguments.get("when", ()) or (ipp and (k - 1) // ipp % 2)
    return [scale(sum(right[0]) / sum(x), x), k] if unscaled else got


# Running a listing as the method of the same name runs


def _replay_extrapolation(A: Problem, start: Vector, method: str, options: Options) -> Replay:
    full = explicit.p2(A)

    def iterate(version: Listing, k: int) -> Vector:
        when = list(islice(schedule(options, method), k))
        return first(version(full, start, 0, when=when, cap=k, clip=options.clip == "on"))

    return iterate


def _replay_in_phases(A: Problem, start: Vector, method: str, options: Options) -> Replay:
    full, ipp = explicit.p2(A), options.phase_iterations or PHASE_ITERATIONS
    return lambda version, k: first(bassi.in_phases(version, full, start, 0, ipp=ipp, cap=k))


ENTRIES = [
    Entry(
        bassi.multiply,
        "One step, from a distribution",
        inputs=lambda s: dict(H=s.P, alpha=s.c, v=s.v, x=s.v),
        drawn=lambda dice, s: dict(x=normalise(dice.vector(s.n))),
        steps_from="x",
        slips=[
            Change("H @ x", "H.transpose() @ x", "it multiplies by Hᵀ, as printed"),
            Change("1 - norm1(y)", "1 - alpha", NO_DANGLING),
            Change("scale(w, v)", "[w / len(v)] * len(v)", "it ignores v"),
        ],
    ),
    Entry(
        bassi.power,
        "Power method",
        inputs=_loop,
        drawn=_drawn_loop,
        method="power",
        scores=first,
        iterate=_ITERATE,
        slips=[
            Change("delta < eps", "False", "it never tests δ < ε"),
            _IGNORES_CAP,
        ],
    ),
    Entry(
        bassi.aitken,
        "Aitken's guess (Algorithm 3)",
        inputs=lambda s: s.iterates(3),
        drawn=_three_iterates,
        is_open=_h_is_zero,
        slips=[
            Change("x2 if printed else x0", "x2", _PRINTED),
            Change("x2 if printed else x0", "x0", "it ignores the argument `printed`"),
            _WRONG_SIGN,
            Change("return x", "return x2", _NO_GUESS),
        ],
    ),
    Entry(
        bassi.as_distribution,
        "Make a guess sum to 1",
        inputs=_guess,
        drawn=lambda dice, s: (
            dict(guess=dice.vector(s.n, True), otherwise=s.v)
            | dice.pick(({}, {}, dict(clip=False)))
        ),
        open_in_a_loop=lambda guess, **_: min(guess) < NEAR,
        # The notes do not normalise a guess until the next power step.
        choices=[Change("normalise(x)", "x")],
        slips=[Change("max(a, 0)", "abs(a)", "negative entries are made positive, not zero")],
    ),
    Entry(
        bassi.aitken_power,
        "Aitken extrapolation",
        inputs=_once,
        drawn=_loop_with_formula,
        method="aitken",
        scores=first,
        iterate=_NEWEST,
        in_our_form=_any_sum,
        replay=_replay_extrapolation,
        slips=[_LATE, _IGNORES_CAP],
    ),
    Entry(
        bassi.epsilon,
        "The epsilon guess (Algorithm 5)",
        inputs=lambda s: s.iterates(3),
        drawn=_three_iterates,
        is_open=_h_is_zero,
        slips=[
            Change("x2 if printed else x1", "x2", _PRINTED),
            Change("x2 if printed else x1", "x1", "it ignores the argument `printed`"),
            _WRONG_SIGN,
            Change("return x", "return x2", _NO_GUESS),
        ],
    ),
    Entry(
        bassi.epsilon_power,
        "Epsilon extrapolation",
        inputs=_once,
        drawn=_loop_with_formula,
        method="epsilon",
        scores=first,
        iterate=_NEWEST,
        in_our_form=_any_sum,
        replay=_replay_extrapolation,
        slips=[_LATE, _IGNORES_CAP],
    ),
    Entry(
        bassi.quadratic,
        "The quadratic guess (Algorithm 7)",
        inputs=lambda s: s.iterates(4),
        drawn=lambda dice, s: _iterates(dice, s.n + 1, 4),
        is_open=_no_quadratic,
        symbols={"x": "the last four iterates", "y": "each iterate minus the oldest one"},
        in_our_form=_any_multiple,
        slips=[
            Change("scale(-1, y[3])", "y[3]", "γ has the wrong sign: it is −Y⁺y⁽ᵏ⁾"),
            Change("beta2 = gamma3", "beta0, beta2 = gamma3, beta0", "β₀ and β₂ are swapped"),
            Change(
                "beta2 = gamma3",
                "beta2 = gamma3; beta0, beta1 = beta1, beta0",
                "β₀ and β₁ are swapped",
            ),
            Change("beta2 = gamma3", "beta1, beta2 = gamma3, beta1", "β₁ and β₂ are swapped"),
            Change(
                "beta2 = gamma3",
                "beta2 = gamma3; x1, x2, x3 = x[:3]",
                "the βs multiply the first three iterates, not the last three",
            ),
            Change("return x_star", "return x3", _NO_GUESS),
        ],
    ),
    Entry(
        bassi.quadratic_power,
        "Quadratic extrapolation",
        inputs=_periodic,
        drawn=_extrapolating,
        method="quadratic",
        scores=first,
        iterate=_NEWEST,
        in_our_form=_any_sum,
        replay=_replay_extrapolation,
        slips=[_LATE, _IGNORES_CAP],
    ),
    Entry(
        bassi.select_converged,
        "Find the converged pages",
        inputs=lambda s: dict(before=s.v, x=s.A @ s.v, epsilon=0.1),
        drawn=_selection,
        is_open=_tie_or_zero,
        in_our_form=lambda got, *_: list(map(sorted, got)),
        slips=[
            Change(
                "epsilon * abs(before[i])",
                "epsilon",
                "it tests the change itself, not the change relative to the score",
            ),
            Change("abs(before[i])", "abs(x[i])", "it divides by the new score"),
            Change("return N, C", "return C, N", "N and C are swapped"),
        ],
    ),
    Entry(
        bassi.adaptive,
        "Adaptive (Algorithm 9)",
        inputs=_loop,
        drawn=_adaptive,
        method="adaptive",
        scores=first,
        iterate=_ITERATE,
        replay=_replay_in_phases,
        slips=[_NEVER_FREEZES],
    ),
    Entry(
        bassi.adaptive_filtered,
        "Filtered (Algorithm 10)",
        inputs=_loop,
        drawn=_adaptive,
        method="adaptive-filtered",
        scores=first,
        iterate=_ITERATE,
        replay=_replay_in_phases,
        slips=[_NEVER_FREEZES, _OLD_ITERATE],
    ),
    Entry(
        bassi.adaptive_modified,
        "Modified (Algorithm 11)",
        inputs=_loop,
        drawn=_adaptive,
        method="adaptive-modified",
        scores=first,
        iterate=_ITERATE,
        symbols=_OF_MODIFIED,
        replay=_replay_in_phases,
        slips=[_NEVER_FREEZES],
    ),
    Entry(
        bassi.adaptive_modified_filtered,
        "Modified and filtered (Algorithm 12)",
        inputs=_loop,
        drawn=_adaptive,
        method="adaptive-modified-filtered",
        scores=first,
        iterate=_ITERATE,
        symbols=_OF_MODIFIED,
        replay=_replay_in_phases,
        slips=[_NEVER_FREEZES, _OLD_ITERATE],
    ),
    Entry(
        bassi.in_phases,
        "An adaptive method, in phases",
        inputs=lambda s: dict(_loop(s), method=bassi.adaptive),
        drawn=_in_phases,
        method="adaptive",
        scores=first,
        iterate=_ITERATE,
        in_our_form=_any_sum,
        in_menu=False,
        # The notes do not normalise the result of a phase.
        choices=[Change("x = normalise(x)", "pass")],
        slips=[
            Change(
                "method(A, x, tolerance, min(ipp, cap - k), C, check=())",
                "x, 0",
                "it never calls `method`",
            )
        ],
    ),
]

DOCUMENT = Document("bassi", "Bassi 2021", ENTRIES, SYMBOLS, weighted=True, matrices=_MATRICES)
