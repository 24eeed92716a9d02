"""`step=N` in an address. It counts the moments of a run as version 1.2.0 had them.

Some listings have more lines now. Most lines still count as one moment of that version. For each
other line, `MOMENTS` maps the start of its code to the number of moments that it counts as.
"""

from .code import code_of
from .runs import Moment, Run

# A `while` counts as two moments: its own, and that of the line that sets or raises the counter.
_LOOP = {"x = v": 0, "x = Iterates": 0, "k = ": 0, "while True": 2}
_EXTRAPOLATING = _LOOP | {"x.append": 0}
_ADAPTIVE = _LOOP | {"pages =": 0, "N = _others": 0, "delta =": 0, "if k in check": 0}
_GUESS = {"n =": 0, "g:": 0, "h:": 0, "if _is_zero": 0}

MOMENTS: dict[str, dict[str, int]] = {
    "bassi.multiply": {"y = add": 0},
    "bassi.power": _LOOP,
    "bassi.aitken": _GUESS,
    "bassi.epsilon": _GUESS,
    "bassi.quadratic": {"x = [": 0, "for j": 0, "y[j]": 0, "gamma0": 0},
    "bassi.aitken_power": _EXTRAPOLATING,
    "bassi.epsilon_power": _EXTRAPOLATING,
    "bassi.quadratic_power": _EXTRAPOLATING,
    "bassi.adaptive": _ADAPTIVE | {"before =": 0, "x = put(x, C": 0},
    "bassi.adaptive_filtered": _ADAPTIVE | {"A2 = A.": 0},
    "bassi.adaptive_modified": _ADAPTIVE | {"y = A.submatrix(N, C) @ take(v": 0, "x = put(x, C": 0},
    "bassi.adaptive_modified_filtered": _ADAPTIVE | {"x_C = filtered(v": 0, "N_old": 0},
    "bassi.in_phases": {"x = v": 0, "before =": 0, "k = k + 1": 0, "x = normalise(x)": 0},
    "arcuschin.algorithm_1": {"y = add": 0},
    "arcuschin.power": {
        **dict.fromkeys(["x:", "v =", "delta, ", "k = ", "last_delta", "break", "y = norm"], 0),
        **{"while True": 2, "y = add": 2},
    },
    "arcuschin.ranking": {"pairs": 0, "for ": 0},
    "arcuschin.gem_matrix": dict.fromkeys(["for ", "row_sum", "if ", "H.rows", "a[i]"], 0),
    "arcuschin.stationary": {"x = normalise": 0},
    "cheng_pan.pagerank": {"k = 1": 0, "P = Q": 0},
    "cheng_pan.printed_pagerank": {"n =": 0, "k = 1": 0, "P = Q": 0},
    "meini.dangling_last": {"n =": 0, "dang =": 0},
    "meini.lumping": {"dh =": 0, "H11 =": 0, "H12 =": 0, "s[:k] =": 2, "err =": 0, "by_links": 2},
    "least_squares.gram_schmidt": {"row": 0},
    "eigen.eigenvalues": {"def ": 0},
    "eigen.eigenvector": {"B = ": 3, "for i": 0, "B[i][i]": 0},
}


def place_of(step: int, run: Run) -> int:
    """The place of that moment in today's run, or the length of the run if it is past the end."""
    count = 0
    for place, moment in enumerate(run.moments):
        count += _stands_for(moment)
        if count > step:
            return place
    return len(run.moments)


def _stands_for(moment: Moment) -> int:
    if moment.event != "line":
        return 1
    code = code_of(moment.function)
    line = code.lines[moment.line].strip()
    counts = MOMENTS.get(code.name, {})
    return next((count for start, count in counts.items() if line.startswith(start)), 1)
