"""The rows of `compare`, and each run's residuals."""

from collections.abc import Sequence
from typing import Any

from ..display import html_table
from ..model.values import rounded_up
from ..report.document import Note
from ..report.tables import as_csv, as_json, records_as_csv
from ..report.typeset import for_people
from .trial import Trial, varied

OUTPUT_FORMATS = ("table", "csv", "json", "latex", "markdown")

WORDS = ("graph", "method", "storage")  # the other keys hold numbers
# The keys that are shown only if a setting was varied.
KEYS_OF = {
    "graph": ("graph", "pages", "links"),
    "storage": ("storage", "stored"),
    "tol": ("tol",),
    "phase_iterations": ("phase_iterations",),
}
_OF_THE_RANKING = ("iterations", "link_operations", "error_bound", "converged_pages")
KEYS = (
    *KEYS_OF["graph"],
    *("damping", "method", *KEYS_OF["storage"], "tol", "phase_iterations"),
    *(*_OF_THE_RANKING, "seconds", "distance"),
)
# A table for people ends in these columns.
_RESULTS = ("iterations", "link_operations", "seconds", "error_bound", "distance")


def value_of(trial: Trial, key: str) -> Any:
    """One of the `KEYS`, as JSON has it."""
    if key in _OF_THE_RANKING:
        return getattr(trial.ranking, key, None)
    return float(trial.damping) if key == "damping" else getattr(trial, key)


def text_of(trial: Trial, key: str) -> str:
    """The value of one of the `KEYS`, as text for a table."""
    value = value_of(trial, key)
    if value is None or (not value and key in ("iterations", "link_operations")):
        return "-"
    if key == "error_bound":
        return rounded_up(value)
    if key == "distance" and value:
        return f"{value:.1e}"
    if key == "seconds":
        return f"{value:.3f}" if trial.ranking else "-"
    if isinstance(value, float):
        return f"{value:.10g}"
    return f"{value:,}" if isinstance(value, int) else str(value)


def render(trials: Sequence[Trial], output_format: str) -> str:
    """One row for each run."""
    if output_format == "json":
        runs = [
            _record(t, KEYS) | {"notices": t.notices, "residuals": _residuals(t)} for t in trials
        ]
        return as_json({"runs": runs})
    if output_format == "csv":
        keys = [*_settings(trials), *_OF_THE_RANKING, "seconds", "distance"]
        return records_as_csv([_record(trial, keys) for trial in trials])
    header, *rows = _rows(trials)
    if output_format != "table" and not any(row[-1] for row in rows):
        header, rows = header[:-1], [row[:-1] for row in rows]
    left = [k for k, title in enumerate(header) if title in (*WORDS, "note")]
    return for_people([header, *rows], left, "", output_format)


def as_html(trials: Sequence[Trial]) -> str:
    """The table, for a notebook."""
    return html_table(_rows(trials))


def render_residuals(trials: Sequence[Trial], output_format: str) -> str:
    """‖x⁽ᵏ⁾ − x⁽ᵏ⁻¹⁾‖₁ for each step of each run. A step that skipped pages has none."""
    settings = _settings(trials)
    names = (*settings, "iteration", "residual")
    rows = [
        (*(value_of(trial, key) for key in settings), k, residual)
        for trial in trials
        for k, residual in enumerate(_residuals(trial), start=1)
        if residual is not None
    ]
    if output_format == "json":
        return as_json({"residuals": [dict(zip(names, row)) for row in rows]})
    return as_csv([names, *rows])


def _settings(trials: Sequence[Trial]) -> list[str]:
    """The keys that tell the runs apart."""
    shown = {key for setting in varied(trials) for key in KEYS_OF.get(setting, ())}
    return [key for key in KEYS if key in (*shown, "damping", "method")]


def _residuals(trial: Trial) -> list[float | None]:
    return list(trial.ranking.residuals) if trial.ranking else []


def _record(trial: Trial, keys: Sequence[str]) -> dict[str, Any]:
    return {key: value_of(trial, key) for key in keys} | {"problem": trial.problem}


def _rows(trials: Sequence[Trial]) -> list[list[str]]:
    keys = [*_settings(trials), *_RESULTS]
    header = [key.replace("_", " ") for key in (*keys, "note")]
    return [header, *([*(text_of(t, key) for key in keys), _note(t)] for t in trials)]


def _note(trial: Trial) -> str:
    parts = [trial.problem, *trial.notices]
    if not trial.problem and value_of(trial, "converged_pages") is not None:
        parts.append(f"converged set up to {text_of(trial, 'converged_pages')}")
    return Note("; ".join(filter(None, parts)))
