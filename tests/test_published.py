"""The figures in the notes, and the known answers of real files."""

import json
from decimal import Decimal
from functools import cache

import pytest

from pagerank_ref import pagerank, read_graph, read_season
from pagerank_ref.league import league_evolution, rank_league
from pagerank_ref.notes import cheng_pan
from pagerank_ref.solvers.methods import METHODS, Iterative
from tests.helpers import EXAMPLES, ROOT, error

TP2 = json.loads((ROOT / "data/published.json").read_text("utf-8"))["arcuschin-2015"]
ITERATIVE = [name for name, method in METHODS.items() if isinstance(method, Iterative)]
L1 = {"stop": "l1", "tol": 1e-8}
SMALL = ["aleatorio", "aleatorio_desordenado", "completo", "sin_links", "trivial"]


def beyond_the_digits(ranking, table):
    """The worst error that the rounding of the printed figures does not explain."""
    return max(
        abs(ranking[int(page)] - float(text)) - 0.5 * 10.0 ** Decimal(text).as_tuple().exponent
        for page, text in table.items()
    )


@cache
def graph_in(shared, name):
    [path] = shared.glob(f"*/*{name}.*")
    return read_graph(path, transpose=name == "Harvard500")


def test_instance_1_at_0_85():
    ranking = pagerank(read_graph(EXAMPLES / "instancia1.txt"))
    top = [(node, ranking.rank(node), round(score, 8)) for node, score in ranking.top()]
    assert top[:4] == [
        (2, 1, 0.19489995),
        (4, 2, 0.14837093),
        (8, 3, 0.12348331),
        (10, 3, 0.12348331),
    ]
    assert top[8:] == [(node, 9, 0.01714286) for node in (0, 1, 5, 11, 12)]


@pytest.mark.parametrize("name", ["instancia1", "instancia2"])
@pytest.mark.parametrize(("label", "true"), [("0.3", 0.1), ("0.6", 0.5)])
def test_the_tables_labelled_0_3_and_0_6_hold_0_1_and_0_5(name, label, true):
    graph, table = read_graph(EXAMPLES / f"{name}.txt"), TP2["pagerank"][name][label]
    assert beyond_the_digits(pagerank(graph, true), table) < 2e-5
    assert beyond_the_digits(pagerank(graph, label), table) > 0.01


def test_the_other_tables_of_the_three_instances():
    def gap(name, c):
        ranking = pagerank(read_graph(EXAMPLES / f"{name}.txt"), c)
        return beyond_the_digits(ranking, TP2["pagerank"][name][c])

    assert gap("instancia1", "0.9") < 2e-5
    assert 1e-3 < gap("instancia2", "0.9") < 5e-3
    assert pagerank(read_graph(EXAMPLES / "instancia3.txt")).scores == pytest.approx([0.2] * 5)


def test_the_in_degrees_of_the_three_instances():
    for name, table in TP2["in_degree"].items():
        graph = read_graph(EXAMPLES / f"{name}.txt")
        assert {str(page): graph.in_degree(page) for page in graph.nodes} == table


@pytest.mark.parametrize(
    ("name", "method"),
    [(name, "power") for name in (*SMALL, "15_segundos", "30_segundos")]
    + [(name, "gauss") for name in SMALL]
    + [("15_segundos", "gauss")],
)
def test_the_2022_files_to_their_printed_digits(shared, name, method):
    p, *expected = (shared / f"uba-2022/test_{name}.txt.out").read_text().split()
    ranking = pagerank(
        read_graph(shared / f"uba-2022/test_{name}.txt"), p, method=method, tol=1e-12
    )
    assert [f"{x:.6g}" for x in ranking.scores] == [f"{float(x):.6g}" for x in expected]


def test_the_2015_files(shared):
    def expected(name):
        return list(map(float, (shared / f"uba-2015/{name}.expected").read_text().split()))

    for graph in (shared / "uba-2015/test1.txt", EXAMPLES / "four-pages.txt"):
        assert pagerank(read_graph(graph)).scores == pytest.approx(expected("test1"), abs=2e-6)
    for season in (shared / "uba-2015/test2.txt", EXAMPLES / "govan.txt"):
        scores = rank_league(read_season(season)).ranking.scores
        assert scores == pytest.approx([0.0389, *expected("test2")[1:]], abs=5e-5)


@pytest.mark.parametrize(("name", "n"), [("04", 10_876), ("08", 6301), ("31", 62_586)])
def test_gnutella_has_its_declared_nodes(shared, name, n):
    ranking = pagerank(graph_in(shared, f"Gnutella{name}"))
    assert len(ranking) == n and ranking.error_bound <= 1e-10


def test_wiki_vote_takes_the_published_iterations(shared):
    graph = read_graph(shared / "snap/Wiki-Vote.txt", nodes=8297)
    assert (len(graph), graph.link_count) == (8297, 103_689)
    assert [pagerank(graph, method=m, **L1).iterations for m in ("auto", "aitken")] == [23, 24]


def test_harvard500(shared):
    graph = graph_in(shared, "Harvard500")
    top = [(page, round(x, 4)) for page, x in pagerank(graph).top(3)]
    assert top == [(1, 0.0843), (10, 0.0167), (42, 0.0166)]
    assert [pagerank(graph, method=m, **L1).iterations for m in ("power", "quadratic")] == [57, 36]


def test_the_70_iterations_of_table_4_are_those_of_the_reversed_graph(shared):
    graph = read_graph(shared / "web/Harvard500.mtx", self_links="keep")
    assert pagerank(graph, **L1).iterations == 70


@pytest.mark.parametrize(("c", "counts"), [(0.85, [82, 71]), (0.99, [1204, 587])])
def test_cs_stanford_takes_the_known_iterations(shared, c, counts):
    graph = graph_in(shared, "cs-stanford")
    assert [pagerank(graph, c, method=m, **L1).iterations for m in ("power", "quadratic")] == counts


@cache
def default_scores(shared, name, c):
    return pagerank(graph_in(shared, name), c).scores


@pytest.mark.parametrize("method", ITERATIVE)
@pytest.mark.parametrize(
    ("name", "c"),
    [("Wiki-Vote", 0.85), ("Gnutella08", 0.85), ("Harvard500", 0.85), ("cs-stanford", 0.85),
     ("Harvard500", 0.99), pytest.param("cs-stanford", 0.99, marks=pytest.mark.slow)],
)  # fmt: skip
def test_every_iterative_method_certifies_the_real_graphs(shared, method, name, c):
    graph = graph_in(shared, name)
    ranking = pagerank(graph, c, method=method)
    assert ranking.error_bound <= 1e-10
    assert error(ranking.scores, default_scores(shared, name, c)) <= 2e-10


def test_lumping_does_under_half_the_work_on_gnutella31(shared):
    graph = graph_in(shared, "Gnutella31")
    power, lumping = (pagerank(graph, method=m).link_operations for m in ("power", "lumping"))
    assert lumping < power / 2


@pytest.fixture(scope="module")
def airports(shared):
    folder = shared / "openflights"
    return read_graph(folder / "routes.txt", airports=folder / "airports.txt")


def test_the_worlds_airports(airports):
    assert len(airports) == 5742
    assert sum(weight for _, _, weight in airports.links()) == 68_382
    top = [(code, round(x, 8)) for code, x in pagerank(airports).top(3)]
    assert top == [("ORD", 0.00559119), ("LAX", 0.00558465), ("DEN", 0.00556134)]
    assert airports.names["NCE"] == "Cote D'Azur"
    runs = ((0.85, 1e-5), (0.3, 1e-12))
    assert [pagerank(airports, c, stop="max", tol=tol).iterations for c, tol in runs] == [20, 17]


def test_the_labs_recurrence_for_dangling_mass_loses_some(airports):
    routes = [(j, i) for j, i, count in airports.links() for _ in range(count)]
    arrivals, out = cheng_pan.read_routes(airports.nodes, routes)
    dangling = [code for code in out if not out[code]]
    assert (len(dangling), sum(bool(arrivals[code]) for code in dangling)) == (2453, 19)
    for listing, mass in ((cheng_pan.printed_pagerank, 0.9963), (cheng_pan.pagerank, 1)):
        assert round(sum(listing(arrivals, out, 0.85, 1e-9)[0].values()), 4) == mass


@pytest.fixture(scope="module")
def primera(shared):
    return read_season(shared / "uba-2015/matches.txt", names=shared / "uba-2015/team_code.txt")


@pytest.mark.parametrize("c", TP2["gem"])
def test_gem_gives_cuadros_2_and_3_to_six_decimals(primera, c):
    table = rank_league(primera, c)
    scores = {s.name: round(s.score, 6) for s in table.standings}
    assert {name: scores[name] for name in TP2["gem"][c]} == TP2["gem"][c]
    leaders = sorted((s.place, s.name, s.points) for s in table.standings)[:3]
    assert leaders == [(1, "Boca Juniors", 58), (2, "San Lorenzo", 54), (3, "Rosario Central", 52)]
    assert table.draws == 126


def test_gem_gives_all_26_rounds(shared, primera):
    lines = (shared / "uba-2015/gem-evolution.out").read_text().splitlines()
    ours = [
        [str(number), *(f"{x:.6f}" for x in table.ranking.scores)]
        for number, table in league_evolution(primera).items()
    ]
    assert ours == [line.split() for line in lines] and len(ours) == 26


def test_both_premier_league_files_give_one_table(shared):
    a, b = (rank_league(read_season(path)).standings for path in shared.glob("football/*.csv"))
    assert [(s.points, s.scored, s.place) for s in a] == [(s.points, s.scored, s.place) for s in b]
    assert [s.score for s in a] == pytest.approx([s.score for s in b], abs=1e-13)
    assert a[0].points == 98 and "City" in a[0].name
