"""`verify --league`."""

import json

import pytest

from pagerank_ref import pagerank, read_season
from tests.helpers import ROOT

SEASON = "data/premier-league-2015-16.csv"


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
