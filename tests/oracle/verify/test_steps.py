"""`verify --steps`."""

import json

import pytest

from pagerank_ref import arguments_for
from pagerank_ref.notes import bassi
from tests.helpers import ROOT

GRAPH = "examples/four-pages.txt"


def iterates(loop, steps=8, **options):
    arguments = arguments_for(loop, ROOT / GRAPH, **options)
    return [loop(**arguments | {"cap": k})[0] for k in range(1, steps + 1)]


def log(rows, form="{x}", gap=" ", digits=9):
    lines = (gap.join(f"{a:.{digits}f}" for a in x) for x in rows)
    return "".join(form.format(k=k, x=x) + "\n" for k, x in enumerate(lines))


@pytest.fixture
def judged(cli, write):
    def judged(text, *flags):
        run = cli("verify", GRAPH, write(text), "--steps", *flags, "--output-format", "json")
        verdict = json.loads(run.out)
        assert run.status == (0 if verdict["passed"] else 1)
        return verdict

    return judged


@pytest.mark.parametrize("start", [[], [[0.25] * 4]])
@pytest.mark.parametrize(
    ("form", "gap"), [("{x}", " "), ("{k},{x},0.001", ","), ("step {k}: [{x}] delta=1e-3", ", ")]
)
def test_a_right_log_passes_in_any_form(judged, start, form, gap):
    verdict = judged("my run\n" + log(start + iterates(bassi.power), form, gap, digits=5))
    assert (verdict["first_wrong_step"], verdict["steps"]) == (None, 8)


def test_decimal_commas(judged):
    assert judged(log(iterates(bassi.power), gap=";").replace(".", ","))["passed"]


@pytest.mark.parametrize("start", [[], [[0.25] * 4]])
def test_the_first_wrong_step_and_page_are_named(judged, start):
    rows = iterates(bassi.power)
    rows[4][2] += 1e-3
    verdict = judged(log(start + rows))
    assert (verdict["first_wrong_step"], verdict["page"], verdict["cause"]) == (5, "3", None)


def test_an_extrapolation_is_judged_at_its_own_step(judged):
    flags = "--method", "aitken", "--extrapolate-at", 4
    right, plain = iterates(bassi.aitken_power, when=[4]), iterates(bassi.power)
    assert judged(log(right), *flags)["passed"]
    assert judged(log(plain[:4] + right[4:]), *flags)["passed"]
    for rows, cause in (
        (plain, "never extrapolates"),
        (iterates(bassi.aitken_power, when=[4], printed=True), "--formula printed"),
        (iterates(bassi.aitken_power, when=[5]), "--extrapolate-at 5"),
    ):
        verdict = judged(log(rows), *flags)
        assert verdict["first_wrong_step"] == 4 and cause in verdict["cause"]


def test_the_phases_are_judged(judged):
    rows = iterates(bassi.in_phases, 12, ipp=3)
    assert judged(log(rows), "--method", "adaptive", "--phase-iterations", 3)["passed"]


@pytest.mark.parametrize(
    ("text", "flags", "words"),
    [
        ("0.25 0.25 0.25 0.25\n0.3 0.3 0.4\n", "--steps", "line 2: has 3 numbers for 4 pages"),
        ("nothing\n", "--steps", "no line has 4 numbers"),
        ("0.25 0.25 0.25 0.25\n", "--steps --method gauss", "has no steps"),
        ("0.25 0.25 0.25 0.25\n", "--method aitken", "add --steps"),
    ],
)
def test_a_bad_log_gets_one_message(cli, write, text, flags, words):
    run = cli("verify", GRAPH, write(text), *flags.split())
    assert run.status == 2 and words in run.err
