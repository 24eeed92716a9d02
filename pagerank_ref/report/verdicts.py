"""What `verify` and `check` found, for a person or for a grader's script."""

import math
from dataclasses import asdict

from ..display import printable
from ..model.values import rounded_down, rounded_up
from ..oracle.checking import Report
from ..oracle.diagnosis import describe
from ..oracle.verify import Verdict
from .tables import aligned, as_json

COARSE = 0.01  # rounding beyond this makes a pass say little


def render_verdict(verdict: Verdict, output_format: str) -> str:
    """The outcome of `verify`."""
    cause = None if verdict.passed else describe(verdict.diagnosis)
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
                "diagnosis": list(verdict.diagnosis),
                "cause": cause,
                "worst": [{"node": str(n), "score": x, "expected": y} for n, x, y in verdict.worst],
            }
        )
    claim = f"{'' if verdict.passed else 'not '}the PageRank at damping {verdict.damping:g}"
    lines = [f"{'PASS' if verdict.passed else 'FAIL'}: {verdict.flaw or f'this is {claim}'}"]
    if verdict.lower is not None and verdict.upper is not None:
        bounds = f"at least {rounded_down(verdict.lower)}, at most {rounded_up(verdict.upper)}"
        lines.append(f"proven error (1-norm): {bounds}")
    elif verdict.distance is not None:
        lines.append(f"distance from our answer: {verdict.distance:.2g} (no proof at damping 1)")
    if not verdict.flaw:
        digits = f", and up to {rounded_up(verdict.rounding)} for the digits printed"
        lines.append(f"allowed: {verdict.tol:g}{digits if verdict.rounding > 1e-14 else ''}")
    if verdict.passed and verdict.rounding > COARSE:
        lines.append("so few digits prove little; print more of them")
    if cause:
        lines.append(f"likely cause: {cause}")
    text = "".join(printable(line) + "\n" for line in lines)
    if verdict.passed or not verdict.worst:
        return text
    rows = [[node, f"{x:.8g}", f"{y:.8g}", f"{x - y:+.2g}"] for node, x, y in verdict.worst]
    return text + aligned([["worst pages", "given", "right", "error"], *rows])


def render_report(report: Report, output_format: str) -> str:
    """The outcome of `check`."""
    if output_format != "json":
        return "".join(printable(line) + "\n" for line in str(report).split("\n"))
    facts = asdict(report)
    if report.got is not None:
        facts["got"] = [x if math.isfinite(x) else None for x in report.got]  # JSON has no NaN
    return as_json(facts | {"cause": None if report.got is None else describe(report.diagnosis)})
