import datetime
from dataclasses import replace
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref import InputError, pagerank, read_season
from pagerank_ref.league import Match, Season, league_evolution, rank_league
from pagerank_ref.league.draws import draw_rule
from pagerank_ref.league.gem import gem_matrices, vote_graph
from pagerank_ref.linalg.vectors import normalise
from pagerank_ref.solvers.methods import METHODS
from tests.helpers import EXAMPLES, ROOT, error, links_of

TEAMS = range(5)
goals = st.integers(0, 4)
matches = st.builds(lambda t, a, b: Match(t[0], t[1], a, b), st.permutations(TEAMS), goals, goals)
seasons = st.lists(matches, max_size=14).map(lambda played: Season(played, TEAMS))
shares = (
    st.lists(st.integers(0, 3).map(Fraction), min_size=5, max_size=5).filter(any).map(normalise)
)
draws = st.sampled_from(["ignore", "mutual"])
PREMIER = read_season(ROOT / "data/premier-league-2015-16.csv")


@given(seasons, draws, st.fractions(0, 1, max_denominator=20), shares, shares)
def test_g_is_row_stochastic_and_gem_is_its_stationary_vector(season, rule, c, u, v):
    _, H, a, G = gem_matrices(vote_graph(season, draw_rule(season, rule)), c, u, v)
    assert G @ ([1] * 5) == [1] * 5 and all(g > 0 for _, _, g in G.entries())
    assert [1 - unbeaten for unbeaten in a] == H @ ([1] * 5)
    if c < 1:
        pi = rank_league(season, c, draws=rule, dangling=u, teleport=v, exact=True).ranking.scores
        assert G.transpose() @ pi == pi


@given(seasons)
@pytest.mark.filterwarnings("ignore:read the third entries")  # a draw is a link of weight 0
def test_gem_is_weighted_pagerank_from_loser_to_winner(season):
    links = [(m.away, m.home, m.home_score - m.away_score) for m in season.matches]
    links = [(a, b, margin) if margin > 0 else (b, a, -margin) for a, b, margin in links]
    ranking, exact = rank_league(season).ranking, pagerank(links, nodes=TEAMS, exact=True)
    assert ranking.method == "eigen"
    assert error(ranking.scores, exact.scores) <= ranking.error_bound


@given(seasons, shares)
def test_damping_0_gives_v(season, v):
    assert error(rank_league(season, 0, teleport=v).ranking.scores, v) < 1e-14


@given(seasons, draws, st.randoms())
def test_the_order_of_matches_does_not_matter(season, rule, random):
    shuffled = replace(season, matches=random.sample(season.matches, len(season.matches)))
    assert rank_league(shuffled, draws=rule) == rank_league(season, draws=rule)


@given(seasons)
def test_points_total_three_a_win_and_two_a_draw(season):
    table = rank_league(season)
    assert sum(s.points for s in table.standings) == 3 * table.matches - table.draws
    assert (
        sum(s.points for s in rank_league(season, points=(2, 1, 0)).standings) == 2 * table.matches
    )


def test_govans_example_and_its_matrices():
    season = read_season(EXAMPLES / "govan.txt")
    scores = [round(x, 4) for x in rank_league(season).ranking.scores]
    assert scores == [0.0389, 0.2825, 0.0656, 0.056, 0.2289, 0.3281]
    graph = vote_graph(season, draw_rule(season, "ignore"))
    A, H, a, _ = gem_matrices(graph, Fraction(1), [0] * 6, [0] * 6)
    assert A.to_lists()[0] == [0, 0, 13, 25, 0, 0]
    assert H.to_lists()[0][2] == Fraction(13, 38) and a == [0, 0, 1, 0, 0, 0]


@pytest.mark.parametrize("method", sorted(set(METHODS) - {"indegree"}))
@pytest.mark.parametrize("c", [0, 0.85, 1])
def test_every_method_agrees_with_the_eigen_solver(method, c):
    ours, eigen = (rank_league(PREMIER, c, method=m).ranking for m in (method, "auto"))
    assert error(ours.scores, eigen.scores) < 1e-9


def test_past_the_eigen_limit_auto_uses_another_method():
    ring = [Match(i, (i + 1) % 301, 1, 0) for i in range(301)]
    assert [rank_league(ring, c).ranking.method for c in (0.85, 1)] == ["power", "gauss"]


def test_the_shipped_season_is_whole():
    table = rank_league(PREMIER)
    assert [(s.name, s.points) for s in table.standings if s.place == 1] == [("Leicester City", 81)]
    assert {s.won + s.drawn + s.lost for s in table.standings} == {38}


DRAWN = Season(
    [
        Match("a", "b", 2, 2, stats={"possession": (60, 40), "cards": (3, 1)}),
        Match("b", "c", 0, 0, stats={"possession": (50, 50), "cards": (0, 1)}),
        Match("c", "a", 1, 1, stats={"possession": (50, 50), "cards": (2, 2)}),
    ]
)


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        (["ignore"], {}),
        (["mutual"], {("a", "b"): 2, ("b", "a"): 2, ("a", "c"): 1, ("c", "a"): 1}),
        (["tiebreak", "possession,cards"], {("b", "a"): 1, ("c", "b"): 1}),
        (["tiebreak", ["cards"]], {("a", "b"): 1, ("c", "b"): 1}),
        (["tiebreak", "more:cards"], {("b", "a"): 1, ("b", "c"): 1}),
    ],
)
def test_the_models_of_a_draw(rule, expected):
    assert links_of(vote_graph(DRAWN, draw_rule(DRAWN, *rule))) == expected


def test_a_tiebreak_leaves_the_points_alone_and_needs_its_statistics():
    table = rank_league(DRAWN, draws="tiebreak", tiebreak="cards")
    assert [s.points for s in table.standings] == [2, 2, 2] and table.draws == 3
    for statistics in ("", "corners"):
        with pytest.raises(InputError, match="this season has cards, possession"):
            rank_league(DRAWN, draws="tiebreak", tiebreak=statistics)


def test_until_round_on_unsorted_matches_keeps_every_team():
    season = Season(
        [Match(1, 2, 1, 0, round=3), Match(3, 1, 2, 0, round=1), Match(2, 4, 1, 0, round=2)]
    )
    early = season.until(round=1)
    assert (early.teams, [m.home for m in early.matches]) == ((1, 2, 3, 4), [3])
    evolution = league_evolution(season)
    assert list(evolution) == [1, 2, 3] and evolution[3] == rank_league(season)
    with pytest.raises(InputError, match="not every match has a date"):
        season.until(date=datetime.date(2020, 1, 1))


@pytest.mark.parametrize(
    "call",
    [
        lambda: Match("a", "b", 1, 0, date="2015-02-13"),
        lambda: Match("a", "b", 1, 0, stats={"shots": ("3", "1")}),
        lambda: Match("a", "b", 1, 0, stats={"shots": (float("nan"), 1)}),
        lambda: rank_league(EXAMPLES / "govan.txt"),
        lambda: rank_league(DRAWN, points=3),
        lambda: rank_league(DRAWN, nodes=4),
    ],
)
def test_bad_input_to_the_library_is_our_own_error(call):
    with pytest.raises(InputError):
        call()


def test_a_match_drops_its_time_of_day_and_spells_its_statistics_one_way():
    match = Match(1, 2, 0, 0, date=datetime.datetime(2020, 1, 1, 20), stats={"Red cards": (1, 0)})
    assert match == Match(1, 2, 0, 0, date=datetime.date(2020, 1, 1), stats={"red_cards": (1, 0)})


def test_a_dated_season_evolves_by_weeks_that_end_on_sunday():
    evolution = league_evolution(PREMIER.until(date=datetime.date(2015, 8, 15)))
    assert [(str(day), table.matches) for day, table in evolution.items()] == [
        ("2015-08-09", 9),
        ("2015-08-16", 17),
    ]
