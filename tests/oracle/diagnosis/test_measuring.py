"""A wrong model that no list holds is measured, and is never taken for an inexact answer."""

import json
from dataclasses import replace
from random import Random

import pytest

from pagerank_ref import pagerank
from pagerank_ref.oracle import CheckFailed, check
from pagerank_ref.oracle.diagnosis.advice import TOO_LOOSE
from pagerank_ref.oracle.settings import round_tolerance
from tests.helpers import report_on
from tests.oracle.realistic_mistakes import iterate, normalised, surf

QUICK = {"examples": 20, "max_nodes": 60}


def model(weight=lambda case, s, t: 1, jump=lambda case, i: 1):
    """PageRank with other weights on the links, or on the jumps."""

    def solve(case, **options):
        links = [(s, t, weight(case, s, t)) for s, t, _ in case.links]
        v = [jump(case, i) for i in range(case.n)]
        options = {
            "teleport": v,
            "dangling": "uniform",
            "nodes": range(case.n),
            "tol": 1e-12,
        } | options
        return pagerank(links, case.damping, **options).scores

    return solve


def degree(case, page, end):
    return sum(link[end] == page for link in case.links)


MUTUAL = model(weight=lambda case, s, t: 1 + ((t, s, 1) in case.links))
MODELS = {
    "mutual links twice": (MUTUAL, "step"),
    "links to popular pages": (model(weight=lambda case, s, t: degree(case, t, 1)), "step"),
    "links to near pages": (model(weight=lambda case, s, t: 1 / abs(s - t)), "step"),
    "jumps by out-degree": (model(jump=lambda case, i: 1.5 + degree(case, i, 0)), "jumps"),
    "jumps to page 0": (model(jump=lambda case, i: i == 0), "jumps"),
    "damping squared": (lambda case: iterate(case, c=case.damping**2), "step"),
}


@pytest.mark.parametrize("name", MODELS)
def test_a_wrong_model_is_measured_and_gets_no_tolerance(name):
    function, what = MODELS[name]
    report = report_on(function, **QUICK)
    assert (report.diagnosis, report.flags, report.right_but_for_tolerance) == ((), (), False)
    assert report.measured.what == what and "noise" not in str(report)
    case = report.case
    near_0, small = (function(replace(case, damping=c)) for c in (1e-7, 1e-5))
    step = [a + (b - a) / (1e-5 - 1e-7) for a, b in zip(near_0, small)]
    assert report.measured.got == pytest.approx(near_0 if what == "jumps" else step, abs=1e-3)
    assert report.got == pytest.approx(function(case))
    with pytest.raises(CheckFailed):
        check(function, tol=round_tolerance(TOO_LOOSE), max_nodes=8)


def test_the_step_is_given_in_small_fractions():
    report = report_on(MUTUAL, **QUICK)
    assert [link[:2] for link in report.case.links] == [(0, 1), (0, 2), (1, 0)]
    assert "links gives 4/9, 1/3, 2/9; it should give 4/9, 5/18, 5/18" in str(report)


@pytest.mark.full
def test_six_printed_digits_are_enough_and_json_has_the_measurement(cli, write):
    source = """from pagerank_ref.oracle.running.answers import Answer
from tests.oracle.diagnosis.test_measuring import MUTUAL
f = lambda case: Answer([round(x, 6) for x in MUTUAL(case)], [5e-7] * case.n)"""
    words = "--callable", f"{write(source, 'six.py')}:f", "--examples", 5, "--max-nodes", 8
    measured = json.loads(cli("check", *words, "--output-format", "json").out)["measured"]
    assert measured["what"] == "step" and measured["got"] == [4 / 9, 1 / 3, 2 / 9]
    assert measured["expected"] == pytest.approx([4 / 9, 5 / 18, 5 / 18])


@pytest.mark.parametrize(
    "function",
    [
        lambda case: MUTUAL(replace(case, damping=0.85)),
        lambda case: MUTUAL(case) if case.damping >= 0.05 else 1 / 0,
        lambda case: MUTUAL(replace(case, damping=round(case.damping, 1))),
        lambda case: surf(replace(case, damping=case.damping**3), 2000, Random(0)),
    ],
)
def test_what_ignores_or_refuses_tiny_dampings_gets_no_measurement_and_no_blame(function):
    report = report_on(function, **QUICK)
    assert report.measured is None and not report.right_but_for_tolerance
    assert "ZeroDivision" not in str(report) and "--tol" not in str(report)


def test_a_wrong_model_that_also_stops_early_gets_no_tolerance():
    report = report_on(lambda case: MUTUAL(case, stop="l1", tol=1e-4), **QUICK)
    assert report.measured.what == "step" and report.flags == ()


def test_a_fixed_damping_and_a_loose_stop_get_both_causes():
    def textbook(case):
        return iterate(case, c=0.85, tol=1e-4)

    report = report_on(textbook, **QUICK)
    assert report.diagnosis == ("damping-ignored", "stopped-early")
    damping, tol = (float(flag.split()[1]) for flag in report.flags)
    assert damping == 0.85 and check(textbook, damping=damping, tol=tol, **QUICK)


def test_nan_from_lost_mass_is_not_put_down_to_a_join():
    def undamped(case):
        x = iterate(case, c=1, leak=True, steps=10)
        return normalised(x) if any(x) else [float("nan")] * case.n

    report = report_on(undamped, **QUICK)
    assert report.diagnosis == ("dangling-renormalised", "damping-ignored")
    assert report.flags == () and "these are the scores for 1" in str(report)
