"""What `verify` and `check` found, for a person or for a grader's script."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from typing import Any

from ..errors import counted
from ..model.links import Node
from ..model.values import rounded_down, rounded_up
from ..report.tables import aligned, as_json, as_lines, records_as_csv
from .judging.report import Report, findings, what_was_read
from .verify.steps import StepsVerdict
from .verify.vector import Verdict

COARSE = 0.01  # If the printed digits allow a larger error, we warn that a pass proves little.
NEGLIGIBLE = 1e-14  # We do not mention a smaller rounding error, since floats have it anyway.

_RESULTS = {"right": "PASS", "wrong": "FAIL", "unreadable": "COULD NOT READ"}


def render_verdict(verdict: Verdict, output_format: str, league: bool = False) -> str:
    """The outcome of `verify`."""
    diagnosis, settings = verdict.diagnosis, verdict.settings
    if output_format == "json":
        return as_json(
            {
                "passed": verdict.passed,
                "damping": verdict.damping,
                "tol": verdict.tol,
                "rounding": verdict.rounding,
                "lower_bound": verdict.lower,
                "upper_bound": verdict.upper,
                "distance": verdict.distance,
                "complaint": verdict.flaw,
                "diagnosis": list(diagnosis.names),
                "cause": verdict.cause,
                "facts": list(diagnosis.facts),
                "flags": list(verdict.flags),
                "top": verdict.top,
                "column": verdict.column,
                "rivals": list(verdict.rivals),
                "worst": [{"node": str(n), "score": x, "expected": y} for n, x, y in verdict.worst],
            }
        )
    outcome = "PASS" if verdict.passed else "FAIL"
    lines = [f"{outcome}: {verdict.flaw or _claim(verdict, league)}"]
    if verdict.lower is not None and verdict.upper is not None:
        bounds = f"at least {rounded_down(verdict.lower)}, at most {rounded_up(verdict.upper)}"
        lines.append(f"proven error (1-norm): {bounds}")
    elif verdict.distance is not None:
        unproven = "" if settings.iterations else " (no proof at damping 1)"
        lines.append(f"distance from our answer: {verdict.distance:.2g}{unproven}")
    if not verdict.flaw:
        lines.append(f"allowed: {verdict.tol:g}")
        if verdict.rounding > NEGLIGIBLE:
            lines[-1] += f", and up to {rounded_up(verdict.rounding)} for the digits printed"
        if settings.precision == "single":
            lines[-1] += f", and up to {rounded_up(verdict.single)} for single precision"
    if verdict.passed and verdict.rounding > COARSE:
        lines.append("with so few digits, this pass proves little; print more digits")
    lines += findings(verdict.cause, diagnosis.facts, verdict.flags)
    text = as_lines(lines)
    if verdict.passed or not verdict.worst:
        return text
    rows = [[node, f"{x:.8g}", f"{y:.8g}", f"{x - y:+.2g}"] for node, x, y in verdict.worst]
    return text + aligned(
        [["worst teams" if league else "worst pages", "given", "right", "error"], *rows]
    )


def _claim(verdict: Verdict, league: bool) -> str:
    """Such as "this is not the top 10 of the PageRank at damping 0.85"."""
    what = "the GeM ranking" if league else "the PageRank"
    if verdict.settings.iterations:
        what = f"step {verdict.settings.iterations} of the power method"
    if verdict.top:
        what = f"the top {verdict.top:,} of {what}"
    if not verdict.passed:
        what = f"not {what}"
    claim = f"this is {what} at damping {verdict.damping:g}"
    if verdict.rule:
        claim += f", with --dangling {verdict.rule}"
    if verdict.settings.normalise:
        claim += ", once normalised"
    if verdict.column:
        claim += what_was_read([verdict.column], verdict.rivals)
    return claim


def _for_json(score: float | None) -> float | None:
    """JSON has no NaN and no infinity."""
    return score if score is not None and math.isfinite(score) else None


def render_steps(verdict: StepsVerdict, nodes: Sequence[Node], output_format: str) -> str:
    """The outcome of `verify --steps`."""
    page = None if verdict.page is None else str(nodes[verdict.page])
    if output_format == "json":
        facts = verdict._asdict() | {"page": page, "score": _for_json(verdict.score)}
        return as_json({"passed": verdict.first_wrong_step is None} | facts)
    start = "with its start" if verdict.has_start else "without its start"
    log = f"a log of {counted(verdict.steps, 'step')}, {start}"
    if verdict.first_wrong_step is None:
        return f"PASS: each step is that of the method {verdict.method} ({log})\n"
    if verdict.score is None:
        return f"FAIL: {verdict.cause} ({log})\n"
    lines = [
        f"FAIL: step {verdict.first_wrong_step} is the first that differs from the method "
        f"{verdict.method} ({log})",
        f"line {verdict.line}, page {page}: {verdict.score:.8g}, not {verdict.expected:.8g}",
        *findings(verdict.cause, (), verdict.flags),
    ]
    return as_lines(lines)


def render_report(report: Report, output_format: str, by_stage: bool = False) -> str:
    """The outcome of `check`."""
    if output_format != "json":
        lines = str(report).split("\n")
        if by_stage:
            lines += ["stages:", *map(str, report.stages)]
        return as_lines(lines)
    return as_json(_as_data(report))


def _as_data(report: Report) -> dict[str, Any]:
    facts = asdict(report) | {"result": report.result}
    if report.got is not None:
        facts["got"] = list(map(_for_json, report.got))
    return facts


def render_class(reports: Mapping[str, Report], output_format: str) -> str:
    """One row for each program."""
    rows: list[dict[str, Any]] = []
    for program, report in reports.items():
        stages = [stage for stage in report.stages if stage.cases]
        cause = report.cause if report.diagnosis else report.unshrunk or report.complaint
        if report.x and report.cause:  # A wrong product has a cause but no diagnosis.
            cause = f"{cause}; {report.cause}"
        case = report.case if report.measured else None
        measured = f"on {case.size()}, {report.measured}" if case else None
        rows.append(
            {
                "program": program,
                "passed": report.passed,
                "stages_passed": sum(stage.passed for stage in stages),
                "stages": len(stages),
                "failed_stages": [stage.name for stage in stages if not stage.passed],
                "diagnosis": ["unreadable"] if report.unreadable else list(report.diagnosis),
                "cause": "; ".join(filter(None, (cause, measured, *report.facts))) or None,
                "largest_error": report.largest_error,
                "right_but_for_tolerance": report.right_but_for_tolerance,
                "flags": list(report.flags),
            }
        )
    if output_format == "json":
        for row, report in zip(rows, reports.values()):
            row |= {"result": report.result, "report": _as_data(report)}
        return as_json({"passed": all(reports.values()), "programs": rows})
    if output_format == "csv":
        lists = "failed_stages", "diagnosis"
        joined = [row | {key: "; ".join(row[key]) for key in lists} for row in rows]
        return records_as_csv([row | {"flags": " ".join(row["flags"])} for row in joined])
    table = [["program", "result", "largest error", "cause"]]
    for row, report in zip(rows, reports.values()):
        error = "" if report.largest_error is None else rounded_up(report.largest_error)
        table.append([row["program"], _RESULTS[report.result], error, _why(row)])
    return aligned(table, left=range(4))


def _why(row: dict[str, Any]) -> str:
    flags = " ".join(row["flags"])
    if row["right_but_for_tolerance"]:
        return f"right but for its tolerance, and passes with {flags}: {row['cause']}"
    return f"{row['cause']} (to test the rest: {flags})" if flags else row["cause"] or ""
