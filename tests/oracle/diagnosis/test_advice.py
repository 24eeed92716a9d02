"""A cause must account for the failure, and advice must work when it is pasted."""

import json
from dataclasses import replace
from random import Random

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref.model.generate import generate
from pagerank_ref.oracle import FEATURES, CheckFailed, assert_pagerank, check, exact_scores
from pagerank_ref.oracle.case import plain_case
from pagerank_ref.oracle.proof import error_bound
from pagerank_ref.oracle.strategies import cases
from tests.helpers import EXAMPLES, error, keywords, report_on
from tests.oracle.realistic_mistakes import iterate, push, single, surf
from tests.oracle.single_mistakes import normalised, power

QUICK = {"examples": 30, "max_nodes": 130}
FOUR = EXAMPLES / "four-pages.txt"


def from_random(case, random=Random(0)):  # noqa: B008
    return iterate(case, start=lambda n: normalised([random.random() for _ in range(n)]), steps=100)


def joined(case):
    """Only the pages that receive something keep a score."""
    reached = {target for _, target, _ in case.links}
    return {page: x for page, x in enumerate(power(case)) if page in reached}


# name: (function, the names in its diagnosis, the flags that it needs)
ADVISED = {
    "leaks and stops early": (
        lambda k: power(k, dangling="lose", tol=1e-3),
        {"dangling-lost", "stopped-early"},
        {"dangling", "tol"},
    ),
    "random start": (from_random, {"stopped-early", "random-start"}, {"tol"}),
    "join": (joined, {"pages-drop-out"}, {"skip"}),
    "push": (lambda k: push(k, 1e-4), {"small-changes-dropped"}, {"tol"}),
    "four decimals": (lambda k: [round(x, 4) for x in power(k)], {"rounded"}, {"tol"}),
    "crashes without links": (lambda k: power(k) if k.links else 1 / 0, set(), {"skip"}),
    "crashes, and is scaled": (
        lambda k: [k.n * x for x in power(k)] if k.links else 1 / 0,
        {"sums-to-n"},
        {"skip", "normalise"},
    ),
    "thrice": (lambda k: [3 * x for x in power(k)], set(), {"normalise"}),
}


@pytest.mark.full
@pytest.mark.parametrize("name", ADVISED)
def test_the_causes_are_named_and_the_advice_makes_the_check_pass(name):
    function, causes, needed = ADVISED[name]
    report = report_on(function, **QUICK)
    assert set(report.diagnosis) == causes and set(keywords(report.flags)) == needed
    assert " ".join(report.flags) in str(report)
    assert check(function, **QUICK | keywords(report.flags))
    # We cannot copy a push method or a random start, so nothing proves its model right.
    assert report.right_but_for_tolerance == (name == "four decimals")


@pytest.mark.parametrize("tol", [1e-6, 0.1])
def test_a_biased_sampler_is_not_told_to_take_more_samples(tol):
    random = Random(0)
    report = report_on(
        lambda k: surf(replace(k, damping=k.damping**2), 5000, random), tol=tol, **QUICK
    )
    assert report.diagnosis == () and report.flags == ()


@pytest.mark.parametrize("seed", range(4))
@pytest.mark.full
def test_with_a_fixed_seed_noise_is_still_told_from_a_bias(seed):
    def sampler(case, power=1):
        return surf(replace(case, damping=case.damping**power), 3000, Random(seed))

    few = {"examples": 3, "max_nodes": 60}
    assert report_on(sampler, **few).diagnosis == ("sampling-noise",)
    assert "sampling-noise" not in report_on(lambda case: sampler(case, 3), **few).diagnosis


@pytest.mark.full
def test_mass_that_is_lost_in_an_unknown_way_is_not_put_down_to_stopping_early():
    def shrunken(case):
        return [x * 0.9 ** len(case.links) for x in power(case, tol=1e-4)]

    assert "stopped-early" not in report_on(shrunken, **QUICK).diagnosis


@pytest.mark.full
def test_a_loop_that_leaks_and_stops_on_its_largest_change_is_told_of_both():
    report = report_on(lambda k: power(k, dangling="lose", tol=1e-3, measure="max"), **QUICK)
    assert report.diagnosis == ("dangling-lost", "stopped-early")


@pytest.mark.full
def test_single_precision_does_not_excuse_a_sum_of_1_0005():
    case = plain_case(8200, generate("web", 8200, 24_000))
    scores = power(case)
    assert_pagerank(case, list(map(single, scores)), precision="single")
    with pytest.raises(CheckFailed, match=r"sum to 1\.0005"):
        assert_pagerank(case, [1.0005 * x for x in scores], precision="single")


@pytest.mark.full
def test_a_pass_states_an_error_that_no_case_exceeds():
    def off(case):
        x = power(case, tol=1e-13)
        return [x[0] + 2e-7, x[1] - 2e-7, *x[2:]] if case.n == 5 else x

    report = check(off, **QUICK)
    assert report.largest_error == pytest.approx(4e-7) and "errors of at most 4." in str(report)


@given(cases(FEATURES), st.floats(0, 0.1), st.randoms())
def test_the_proof_from_a_list_of_links_is_a_true_bound(case, size, random):
    right = exact_scores(case)
    x = [float(a) * (1 + size * random.uniform(-1, 1)) for a in right]
    gap = error(x, right)
    assert gap <= error_bound(case, x) <= (2 * gap + 1e-13) / (1 - case.damping)


@pytest.mark.parametrize(
    ("made_with", "flags"),
    [
        (["-c", 0.9], ["--damping 0.9"]),
        (["--transpose"], ["--transpose"]),
        (["--iterations", 5], ["--iterations 5"]),
        (["--iterations", 4, "--method", "gauss-seidel"], ["--tol"]),
    ],
)
def test_the_advice_of_verify_makes_the_scores_pass(cli, write, made_with, flags):
    scores = write(cli(FOUR, *made_with, "--output-format", "scores").out)
    advice = json.loads(cli("verify", FOUR, scores, "--output-format", "json").out)["flags"]
    assert len(advice) == len(flags) and all(map(str.startswith, advice, flags))
    assert cli("verify", FOUR, scores, *" ".join(advice).split()).status == 0


def test_a_failure_that_no_tolerance_mends_is_shown_in_place_of_advice():
    def gives_up(case):
        """Like NetworkX's defaults: it stops early, and raises where it converges slowly."""
        if case.damping > 0.9:
            raise RuntimeError("no convergence")
        return iterate(case, tol=1e-4)

    text = str(report_on(gives_up, **QUICK))
    assert "it stopped early" in text and "to accept that" not in text
    assert "even with a larger --tol, it fails on" in text and "no convergence" in text
    assert "no convergence" in str(report_on(gives_up, tol=0.05, **QUICK))
