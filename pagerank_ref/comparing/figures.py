"""The figure of `compare`: one key against another, or the residuals of each run."""

from collections import defaultdict
from collections.abc import Sequence
from statistics import median_low

from ..errors import InputError, counted, require_choice
from ..report.canvas import Point
from ..report.chart import bar_chart, line_chart
from ..report.plots import CHANGE, residual_chart
from .table import KEYS, KEYS_OF, WORDS, text_of, value_of
from .trial import Trial, varied

# An axis is logarithmic if its largest value is at least LOG_FROM times its smallest,
# and its median is below CROWDED times its largest. Only positive values count.
LOG_FROM = 10
CROWDED = 0.4

# These keys are sizes and costs.
_GROWING = {"pages", "links", "stored", "link_operations", "seconds"}
_NUMBERS_SET = ("damping", "tol", "phase_iterations")
_COSTS = ("iterations", "link_operations", "seconds", "converged_pages")
_IN_A_LEGEND = {"damping": "c = ", "tol": "tol ", "phase_iterations": "ipp "}
_TITLES = {
    "tol": "tolerance",
    "phase_iterations": "steps in half a phase",
    "stored": "numbers stored",
}


def require_axes(x: str | None, y: str | None) -> None:
    """Refuse keys that cannot be drawn."""
    if x is not None:
        require_choice("--plot-x", x, KEYS)
    if y is not None:
        require_choice("--plot-y", y, [key for key in KEYS if key not in WORDS])
    elif x not in (None, "iterations", "link_operations"):
        raise InputError(f"--plot-x {x} needs a --plot-y, such as iterations or seconds")


def plot_runs(trials: Sequence[Trial], x: str | None, y: str | None) -> str:
    """y against x. With no y, the residuals against the steps or against the work."""
    require_axes(x, y)
    if y is None:
        return _residuals(trials, against_work=x == "link_operations")
    x = x or "method"
    settings = varied(trials)
    if x in WORDS:
        return _bars(trials, x, y, settings)
    along = _setting_along(x, settings)
    return _curves(trials, x, y, [setting for setting in settings if setting != along])


def _setting_along(x: str, settings: list[str]) -> str:
    """The setting that changes along a curve: x's own, or else a number that was varied."""
    if x in _NUMBERS_SET:
        return x
    if x in KEYS_OF["graph"] or not settings:
        return "graph"
    numbers = [setting for setting in settings if setting in _NUMBERS_SET]
    return numbers[-1] if numbers else settings[0]


def name_of(trial: Trial, keys: Sequence[str]) -> str:
    """Such as "power, c = 0.5, csr"."""
    known = (key for key in keys if value_of(trial, key) is not None)
    return ", ".join(_IN_A_LEGEND.get(key, "") + text_of(trial, key) for key in known)


def _title(key: str) -> str:
    return _TITLES.get(key, key.replace("_", " "))


def _heading(x: str, y: str, left_out: int) -> str:
    joint = "by" if x in WORDS else "against"
    return _with_count(f"{_title(y).capitalize()} {joint} {_title(x)}", left_out)


def _with_count(heading: str, left_out: int) -> str:
    return f"{heading} ({counted(left_out, 'run')} not drawn)" if left_out else heading


def _has(trial: Trial, key: str) -> bool:
    """Whether the run has a value to draw. We omit a failed run's cost, which would mislead."""
    return text_of(trial, key) != "-" and not (trial.problem and key in _COSTS)


def _bars(trials: Sequence[Trial], x: str, y: str, settings: list[str]) -> str:
    keys = list(dict.fromkeys([x, "method", *settings]))
    groups = [value_of(trial, x) for trial in trials]
    ordered = sorted(trials, key=lambda trial: groups.index(value_of(trial, x)))
    bars = [(name_of(trial, keys), value_of(trial, y)) for trial in ordered if _has(trial, y)]
    return bar_chart(_heading(x, y, len(trials) - len(bars)), _title(y), _title(x), bars)


def _curves(trials: Sequence[Trial], x: str, y: str, settings: list[str]) -> str:
    xs = [value_of(trial, x) for trial in trials if _has(trial, x)]
    log_x = x != "damping" and _is_logarithmic(xs)
    log_y = y != "damping" and _is_logarithmic([value_of(t, y) for t in trials if _has(t, y)])
    if {x, y} <= _GROWING:  # on one logarithmic axis alone, a straight line would look bent
        log_x = log_y = log_x or log_y
    series: dict[str, list[Point]] = defaultdict(list)
    left_out = 0
    for trial in trials:
        places = [value_of(trial, x)] if _has(trial, x) else []
        if not places and xs and x in ("tol", "phase_iterations"):
            places = [min(xs), max(xs)]  # the method ignores x, so its line is level
        height = value_of(trial, y)
        if not (places and _has(trial, y)) or (log_x and 0 in places) or (log_y and height == 0):
            left_out += 1
        else:
            series[name_of(trial, ["method", *settings])] += [(place, height) for place in places]
    lines = {name: sorted(points) for name, points in series.items()}
    heading = _heading(x, y, left_out)
    return line_chart(heading, _title(x), _title(y), lines, log_x=log_x, log_y=log_y)


def _is_logarithmic(values: Sequence[float]) -> bool:
    positive = {value for value in values if value > 0}
    if not positive or max(positive) < LOG_FROM * min(positive):
        return False
    return median_low(positive) < CROWDED * max(positive)


def _residuals(trials: Sequence[Trial], against_work: bool) -> str:
    settings, runs = varied(trials), {}
    for trial in trials:
        if trial.ranking and trial.ranking.residuals:
            method = f"{trial.method} (products)" if trial.counts_products else trial.method
            name = name_of(trial._replace(method=method), ["method", *settings])
            runs[f"{name} (failed)" if trial.problem else name] = trial.ranking
    title = "Convergence"
    if trials and "damping" not in settings:
        title += f" at damping {text_of(trials[0], 'damping')}"
    # A direct method has no steps, so nobody looks for its curve.
    expected = sum(bool(trial.problem or value_of(trial, "iterations")) for trial in trials)
    if not against_work:
        return residual_chart(_with_count(title, expected - len(runs)), runs)
    series = {}
    for name, run in runs.items():
        work = {run.iterations: run.link_operations, **run.work}
        steps = enumerate(run.residuals, start=1)
        if points := [(work[k], r) for k, r in steps if work.get(k) and r is not None]:
            series[name] = points
    title = _with_count(title, expected - len(series))
    return line_chart(title, "link operations", CHANGE, series, log_y=True)
