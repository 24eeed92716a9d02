import json
import runpy
from fractions import Fraction
from functools import partial

import pytest
from hypothesis import given, settings

from pagerank_ref import InputError
from pagerank_ref.oracle import (
    FEATURES,
    Case,
    CheckFailed,
    Suite,
    assert_algorithm_1,
    assert_pagerank,
    assert_stochastic,
    check,
    exact_scores,
    reference_scores,
)
from pagerank_ref.oracle.case import plain_case, solve
from pagerank_ref.oracle.families import closed_forms
from pagerank_ref.oracle.strategies import cases
from pagerank_ref.solvers.methods import METHODS, Iterative
from tests.helpers import ROOT, by_definition, error, report_on
from tests.oracle.single_mistakes import SINGLE, power


@pytest.mark.full
@pytest.mark.parametrize("name", SINGLE)
def test_each_wrong_implementation_is_caught_shrunk_and_named(name):
    function, features, cause, needs_size = SINGLE[name]
    report = report_on(function, features, max_nodes=20_000 if needs_size else 300)
    assert report.diagnosis == ((cause,) if cause else ())
    assert report.case.n > 8 if needs_size else report.case.n <= 5
    assert cause or report.got is None or "none of the known mistakes" in str(report)


@pytest.mark.full
def test_a_right_implementation_passes_the_default_check():
    assert check(power).cases > 200


@pytest.mark.full
@pytest.mark.parametrize("seed", range(3))
def test_a_right_implementation_passes_with_every_feature_and_may_spoil_its_case(seed):
    def spoiling(case):
        scores = power(case)
        case.links.clear()
        return {str(page): x for page, x in enumerate(scores)}

    assert check(spoiling, FEATURES, seed=seed, max_nodes=300)


@pytest.mark.full
@pytest.mark.parametrize("method", sorted(set(METHODS) - {"indegree"}))
def test_our_own_solvers_pass(method):
    size = 300 if isinstance(METHODS[method], Iterative) else 60
    assert check(partial(solve, method=method), FEATURES, tol=1e-10, examples=40, max_nodes=size)


@pytest.mark.full
class TestOurDefault(Suite):
    implementation = solve
    features = FEATURES
    tol = 1e-10


@pytest.mark.full
@pytest.mark.parametrize(
    ("name", "test"),
    [
        ("sorted scores", "test_relabelling"),
        ("needs sorted links", "test_link_order"),
        ("damping swapped", "test_closed_forms"),
    ],
)
def test_each_property_of_the_suite_can_fail_alone(name, test):
    suite = type("Wrong", (Suite,), {"implementation": SINGLE[name][0]})()
    with pytest.raises(AssertionError, match="FAIL"):
        getattr(suite, test)()


@pytest.mark.full
def test_weight_scaling_catches_weights_rounded_to_whole_numbers():
    def rounding(case):
        links = [(s, t, max(1, round(w))) for s, t, w in case.links]
        return power(Case(case.n, links, case.damping, case.teleport, case.dangling))

    suite = type("Wrong", (Suite,), {"implementation": rounding, "features": "weights"})()
    with pytest.raises(CheckFailed, match="multiplied"):
        suite.test_weight_scaling()


@pytest.mark.full
def test_the_same_seed_gives_the_same_cases():
    def cases_for(seed):
        seen = []
        check(lambda case: seen.append(case) or power(case), seed=seed, examples=30, max_nodes=8)
        return seen

    assert cases_for(1) == cases_for(1) != cases_for(2)


@pytest.mark.full
def test_default_cases_are_simple_unweighted_and_uniform():
    def strict(case):
        assert case.is_simple() and case.is_uniform() and 0 < case.damping < 1
        assert all(weight == 1 for _, _, weight in case.links)
        return power(case)

    assert check(strict, max_nodes=300)
    with pytest.raises(InputError, match="choose from weights"):
        check(strict, "colours")


def test_the_closed_forms_are_the_exact_answers():
    for case, scores in closed_forms():
        assert error(scores, exact_scores(case)) < 1e-14


@pytest.mark.full
def test_the_exact_cases_are_current_and_right():
    text = (ROOT / "data/exact-cases.jsonl").read_text()
    assert text == "".join(runpy.run_path(ROOT / "data/make_cases.py")["lines"]())
    records = list(map(json.loads, text.splitlines()))
    assert len(records) > 300
    for record in records:
        case = Case(*(record[name] for name in ("n", "links", "damping", "teleport", "dangling")))
        assert list(map(Fraction, record["fractions"])) == by_definition(case)
        assert_stochastic(case, record["link_matrix"], tol=1e-14)
        assert_algorithm_1(case, record["x"], record["product"], tol=1e-14)
        for source, target, _ in case.links:
            row = case.matrix()[source]
            assert record["link_matrix"][target][source] == row[target] / sum(row)


@pytest.mark.full
@settings(max_examples=25, deadline=None)
@given(cases(FEATURES, max_nodes=1500))
def test_large_drawn_cases_are_sparse_and_their_reference_is_right(case):
    assert len({link[:2] for link in case.links}) <= max(6 * case.n, 140)
    scores = power(case, tol=1e-12)
    assert error(reference_scores(case), scores) < 1e-10
    assert_pagerank(case, scores)


def test_exact_scores_of_a_large_case_send_one_to_the_reference():
    with pytest.raises(InputError, match="use reference_scores"):
        exact_scores(plain_case(300, []))
