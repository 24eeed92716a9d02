"""`verify --steps` and `verify --league`."""

import json

import pytest

from pagerank_ref import arguments_for, pagerank, read_season
from pagerank_ref.notes import bassi
from tests.helpers import ROOT

GRAPH, SEASON = "examples/four-pages.txt", "data/premier-league-2015-16.csv"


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


def gem(turned=False, margin=abs, overwrite=False, draw=0):
    season, A = read_season(ROOT / SEASON), {}
    for m in season.matches:
        lead = m.home_score - m.away_score
        sides = [(m.home, m.away), (m.away, m.home)]
        for pair in [sides[(lead > 0) != turned]] if lead else sides if draw else []:
            A[pair] = (0 if overwrite else A.get(pair, 0)) + (margin(lead) if lead else draw)
    scores = pagerank([(*pair, a) for pair, a in A.items()], nodes=season.teams)
    return "team,score\n" + "".join(f"{team},{x:.8f}\n" for team, x in scores.items())


@pytest.mark.parametrize(
    ("slip", "names"),
    [
        ({}, []),
        ({"turned": True}, ["winner-to-loser"]),
        ({"margin": lambda lead: 1}, ["margins-ignored"]),
        ({"overwrite": True}, ["margins-overwritten"]),
        ({"draw": 1}, ["draws-counted"]),
        ({"draw": 0.5, "turned": True}, ["winner-to-loser", "draws-counted"]),
    ],
)
def test_the_slips_of_a_league_are_named(cli, write, slip, names):
    run = cli("verify", "--league", SEASON, write(gem(**slip)), "--output-format", "json")
    assert (run.status, json.loads(run.out)["diagnosis"]) == (int(bool(names)), names)


@pytest.mark.parametrize("output", ["table", "csv", "json", "scores", "course"])
def test_our_own_league_scores_pass(cli, write, output):
    scores = write(cli("league", SEASON, "--draws", "mutual", "--output-format", output).out)
    run = cli("verify", "--league", SEASON, scores, "--draws", "mutual")
    assert run.status == 0, run.out + run.err
