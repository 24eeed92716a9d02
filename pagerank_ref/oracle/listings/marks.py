"""What `check --listing` found: for one function, for a student's file, or for a class."""

from collections.abc import Mapping, Sequence
from typing import Any

from ...report.tables import aligned, as_json, as_lines, records_as_csv
from .verdict import ListingReport


def _record(report: ListingReport) -> dict[str, Any]:
    """The results become text, since JSON has no complex numbers and no NaN."""
    texts = {key: repr(getattr(report, key)) for key in ("expected", "got") if report.expected}
    fields = report._asdict()
    del fields["printed"]  # it is for a person
    return {"passed": report.passed} | fields | {"expected": None, "got": None} | texts


def render_listing(report: ListingReport, output_format: str) -> str:
    """The full report on one function."""
    if output_format == "json":
        return as_json(_record(report))
    return as_lines(str(report).split("\n"))


def render_listings(reports: Sequence[ListingReport], output_format: str) -> str:
    """A row for each function, and below the table the smallest input for each wrong one."""
    if output_format == "json":
        return as_json({"passed": all(reports), "listings": list(map(_record, reports))})
    if output_format == "csv":
        return records_as_csv(list(map(_record, reports)))
    rows = [[r.listing, r.status, r.cause or r.complaint or ""] for r in reports]
    table = aligned([["listing", "result", "why"], *rows], left=range(3))
    total = f"{sum(map(bool, reports))} of {len(reports)} right\n"
    return "\n".join([table + total, *(render_listing(r, "table") for r in reports if r.input)])


def render_marks(marks: Mapping[str, Sequence[ListingReport]], output_format: str) -> str:
    """A row for each file."""
    rows: list[dict[str, Any]] = [
        {
            "program": program,
            "passed": all(reports),
            "right": sum(map(bool, reports)),
            "of": len(reports),
            "wrong": _names(reports, "wrong"),
            "not_written": _names(reports, "not written"),
            "cause": next((r.cause or r.complaint for r in reports if r.status == "wrong"), None),
        }
        for program, reports in marks.items()
    ]
    if output_format == "json":
        for row, reports in zip(rows, marks.values()):
            row["listings"] = list(map(_record, reports))
        return as_json({"passed": all(row["passed"] for row in rows), "programs": rows})
    if output_format == "csv":
        lists = "wrong", "not_written"
        return records_as_csv([row | {key: "; ".join(row[key]) for key in lists} for row in rows])
    table = [
        [
            r["program"],
            "PASS" if r["passed"] else "FAIL",
            f"{r['right']} of {r['of']}",
            len(r["not_written"]),
            "all" if len(r["wrong"]) == r["of"] > 1 else ", ".join(r["wrong"]),
            r["cause"] or "",
        ]
        for r in rows
    ]
    top = ["program", "result", "right", "not written", "wrong", "first fault"]
    return aligned([top, *table], left=range(6))


def _names(reports: Sequence[ListingReport], status: str) -> list[str]:
    return [report.listing.partition(".")[2] for report in reports if report.status == status]
