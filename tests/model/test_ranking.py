import json
from fractions import Fraction
from itertools import combinations

from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref import Graph, Ranking, pagerank, read_graph
from tests.helpers import EXAMPLES, by_definition, damped_case, rank

FLIGHTS, SEASON = "data/us-flights-2008.csv", "data/premier-league-2015-16.csv"


def ranking_of(scores, bound):
    facts = {"method": "power", "damping": 0.85, "link_operations": 0, "residuals": ()}
    facts |= {"converged_pages": None, "notices": (), "error_bound": bound, "resolution": bound}
    return Ranking(Graph(nodes=len(scores)), scores, **facts)


@given(st.lists(st.integers(0, 9), min_size=1), st.sampled_from([0.0, 1e-10, 1.0]))
def test_no_page_stands_above_a_larger_score_even_in_a_chain_of_close_ones(steps, bound):
    ranking = ranking_of([0.1 * (1 + 4e-9 * k) for k in steps], bound)
    for (a, x), (b, y) in combinations(ranking.top(), 2):
        assert y <= x * (1 + 1e-8) and ranking.position(a) <= ranking.position(b)
        assert x != y or (ranking.position(a) == ranking.position(b) and a < b)


def test_fractions_are_equal_only_if_they_are():
    ranking = ranking_of([Fraction(1, 2), Fraction(1, 2) + Fraction(1, 10**30)], 1.0)
    assert [ranking.position(page) for page in (0, 1)] == [2, 1]


@given(damped_case, st.integers(0, 30))
def test_the_proven_places_are_the_true_ones(case, steps):
    ranking, pi = rank(case, iterations=steps), by_definition(case)
    true = [pi[node] for node, _ in ranking.top()]
    for k in range(ranking.proven_places):
        assert true[k] * Fraction(1 + 3e-8) >= max(true[k:])


def test_ties_are_proven_places_under_a_tight_bound_only():
    graph = read_graph(EXAMPLES / "instancia1.txt")
    assert [pagerank(graph, iterations=k).proven_places for k in (0, 10, 40)] == [0, 2, 13]
    assert pagerank(graph, exact=True).proven_places == 13
    assert pagerank([(0, 1)], 1).proven_places == 0


def test_a_loose_run_is_in_order_of_score_and_says_how_far_that_is_proven(cli):
    words = FLIGHTS, "--iterations", 5, "--top", 3, "--output-format"
    *rows, _, last = cli(*words, "table").out.splitlines()[1:]
    assert [row.split()[:2] for row in rows] == [["1", "ATL"], ["2", "ORD"], ["3", "DFW"]]
    assert last.endswith("no place is proven")
    document = json.loads(cli(*words, "json").out)
    assert [(r["rank"], r["position"]) for r in document["ranking"]] == [(1, 1), (1, 2), (1, 3)]
    assert document["proven_places"] == 0
    assert cli(*words, "csv").out.startswith("rank,node,score,in_degree\n1,ATL")
    assert cli(FLIGHTS, "--iterations", 14, "--top", 9).out.endswith("order proven to place 6\n")
    assert "proven" not in cli(FLIGHTS, "--iterations", 14, "--top", 4).out


def test_a_league_is_in_order_of_score(cli):
    words = "league", SEASON, "--iterations", 2, "--output-format"
    rows = json.loads(cli(*words, "json").out)["ranking"]
    assert [row["position"] for row in rows] == list(range(1, 21))
    assert rows == sorted(rows, key=lambda row: -row["score"])
    assert cli(*words, "csv").out.startswith("rank,node,name,score,points,")


def test_a_ranking_has_its_graphs_notices_and_the_command_prints_them_once(cli, write):
    assert "self-link" in pagerank([(1, 1), (1, 2)]).notices[0]
    assert cli(write("a a\na b\n")).err.count("self-link ") == 1
