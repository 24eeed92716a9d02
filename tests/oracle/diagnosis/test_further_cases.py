"""Faults that only a further experiment can tell from others."""

import json
from dataclasses import replace

import pytest

from pagerank_ref.oracle import CheckFailed, check, check_listing
from pagerank_ref.oracle.case import solve
from pagerank_ref.oracle.running.answers import Answer
from tests.helpers import keywords, report_on
from tests.oracle.population import NEARLY_RIGHT, STOPS, iterate, linear_system, problem

QUICK = {"examples": 10, "max_nodes": 40}


def loop(stop, **how):
    return lambda k: iterate(problem(k, k.damping), k.teleport, STOPS[stop], **how)


def test_a_loose_stop_on_the_largest_change_is_right_but_for_its_tolerance():
    report = report_on(loop("largest change 1e-3"), **QUICK)
    assert report.diagnosis == ("stopped-early",) and report.right_but_for_tolerance
    assert check(loop("largest change 1e-3"), **QUICK | keywords(report.flags))


def test_half_steps_are_replayed_and_not_measured():
    report = report_on(loop("5 steps", part=0.5), **QUICK)
    assert (report.diagnosis, report.measured) == (("stopped-early",), None)


@pytest.mark.parametrize("model", NEARLY_RIGHT)
def test_a_small_error_with_no_cause_gets_its_size_and_a_tolerance(model):
    def function(case):
        return linear_system(NEARLY_RIGHT[model](case, case.damping))

    report = report_on(function, **QUICK)
    assert report.diagnosis == () and not report.right_but_for_tolerance
    assert check(function, **QUICK | keywords(report.flags))
    if report.flags != ("--normalise",):
        assert "the largest that we saw" in report.facts[-1]


def test_a_step_that_normalising_hides_is_not_measured():
    def by_count(case):
        count = [sum(s == j for s, _, _ in case.links) for j in range(case.n)]
        links = [(s, t, weight / count[s]) for s, t, weight in case.links]
        p, x = problem(case, case.damping)._replace(links=links), case.teleport
        for _ in range(100):
            y = iterate(p, x, lambda k, changes: True)
            x = [a / sum(y) for a in y]
        return x

    assert report_on(by_count, "weights", **QUICK).measured is None


def test_no_kind_of_graph_is_blamed_for_a_crash_that_skipping_would_hide():
    report = report_on(lambda case: solve(case) if len(case.links) != 1 else 1 / 0, **QUICK)
    assert (report.facts, report.flags) == ((), ())


def test_a_cache_is_named():
    links = {}

    def cached(case):
        return solve(replace(case, links=links.setdefault(case.size(), case.links)))

    assert report_on(cached, **QUICK).diagnosis == ("depends-on-earlier-calls",)


def test_a_list_that_grows_from_call_to_call_is_named(cli, write):
    source = """from pagerank_ref import pagerank
def f(case, links=[]):
    links += case.links
    return pagerank(links, case.damping, nodes=range(case.n), repeats="sum").scores"""
    words = "--callable", f"{write(source, 'grows.py')}:f", "--examples", 2, "--max-nodes", 3
    report = json.loads(cli("check", *words, "--output-format", "json").out)
    assert report["diagnosis"] == ["depends-on-earlier-calls"]


def test_a_program_that_lists_only_its_best_pages_is_checked_up_to_that_size():
    def best_ten(case):
        x = solve(case)
        if case.n <= 10:
            return x
        pages = sorted(sorted(range(case.n), key=x.__getitem__)[-10:])
        return Answer([x[i] for i in pages], [0] * 10, "it lacks pages", False, pages, True)

    assert report_on(best_ten, **QUICK).flags == ("--max-nodes 10",)


def test_complex_scores_pass_only_if_they_are_real():
    assert check(lambda case: [complex(x) for x in solve(case)], **QUICK)
    assert "not a score" in report_on(lambda case: [x + 0.1j for x in solve(case)]).complaint


def test_what_a_function_prints_is_shown_only_after_a_failure(capsys):
    def chatty(case, factor=1):
        print(*range(100), sep="\n")
        return [factor * x for x in solve(case)]

    assert "99" not in str(check(chatty, examples=2, max_nodes=2))
    received = report_on(lambda case: chatty(case, 2), examples=2, max_nodes=2).received
    assert received.startswith("...\n") and received.endswith("98\n99")
    with pytest.raises(CheckFailed, match=r"it printed:\n  \| sorting"):
        check_listing("arcuschin.ranking", lambda y: print("sorting"))
    assert capsys.readouterr().out == ""


def test_an_error_that_grows_is_bounded_only_on_the_graphs_that_the_advice_leaves():
    def from_zeros(case):
        return iterate(
            problem(case, case.damping),
            [0.0] * case.n,
            lambda k, _: k == (50 if case.n > 8 else 100),
        )

    report = report_on(from_zeros, **QUICK)
    for fact in report.facts:
        if "grows to" in fact:
            assert report.largest_error < float(fact.split()[-1])
    assert f"on the cases that {report.flags[-1]} allows" in str(report)


@pytest.mark.parametrize("corner", [lambda n: [1] + [0] * (n - 1), lambda n: [], lambda n: 1 / 0])
def test_after_a_failure_with_no_links_the_check_goes_on(corner):
    def program(case, rest=solve):
        return rest(case) if case.links else corner(case.n)

    report = report_on(program, **QUICK)
    assert report.flags == ("--skip empty",) and "on the other graphs it is right" in report.facts
    report = report_on(lambda case: program(case, lambda k: solve(k)[::-1]), **QUICK)
    assert "no links" in report.facts[0] and "with --skip empty, it then fails" in str(report)


def test_a_loop_that_always_takes_one_step_is_told_so():
    report = report_on(lambda case: solve(case, iterations=1), **QUICK)
    assert "tolerance of those after 1 step" in report.facts[-1] and "tighten" not in str(report)


def test_the_limit_on_the_error_still_holds_with_the_advised_tolerance():
    report = report_on(loop("change 1e-4"), **QUICK)
    passed = check(loop("change 1e-4"), **QUICK | keywords(report.flags))
    assert passed.largest_error <= report.largest_error
