"""`compare` over several graphs and settings: its rows, its figures and its limits."""

import csv
import gc
import io
import json
import signal
import time
from xml.etree import ElementTree

import pytest

from pagerank_ref import Graph, InputError, compare, pagerank, read_graph
from pagerank_ref.linalg import CSC, CSR, DOK, Dense
from pagerank_ref.model.generate import generate
from pagerank_ref.model.problem import google_matrix
from tests.helpers import EXAMPLES, error

CLUBS, FOUR = EXAMPLES / "two-clubs.txt", EXAMPLES / "four-pages.txt"
GRAPH = read_graph(CLUBS)
RELEASED = "damping,method,iterations,link_operations,error_bound,converged_pages,seconds,distance"


def runs(cli, *words):
    return json.loads(cli("compare", *words, "--output-format", "json").out)["runs"]


def header(cli, *words):
    return cli("compare", *words, "--output-format", "csv").out.splitlines()[0]


# What a row says


@pytest.mark.parametrize("output_format", ["table", "json", "latex", "markdown", "csv"])
def test_the_safeguard_is_never_hidden(cli, output_format):
    flags = "--method", "power,aitken", "--extrapolate-every", 2, "--output-format", output_format
    run = cli("compare", CLUBS, *flags)
    lines = (run.err if output_format == "csv" else run.out).splitlines()
    [line] = [line for line in lines if "the safeguard held back 5" in line]
    assert "aitken" in line and "power" not in line


def test_an_option_gets_a_notice_only_if_no_method_uses_it():
    assert not any(r.notices for r in compare(GRAPH, "power,epsilon", formula="printed"))
    [alone] = compare(GRAPH, "power", phase_iterations=[3, 4])
    assert alone.notices == ("--phase-iterations has no effect on the method power",)


@pytest.mark.parametrize("c", [0.85, 1])
@pytest.mark.parametrize("methods", [[], ["bassi.power"], ["power", "indegree"]])
def test_the_distance_is_from_the_true_answer_whatever_is_compared(c, methods):
    graph = read_graph(FOUR)
    exact = pagerank(graph, c, exact=True).scores
    for run in compare(graph, [lambda A, v, eps: [1, 0, 0, 0], *methods], c, tol=1e-3):
        assert run.distance == pytest.approx(float(error(run.ranking.scores, exact)), abs=1e-10)


def test_no_distance_is_above_the_bound_of_its_run():
    for methods in ("power", "bassi.power"):
        found = compare(GRAPH, methods, tol=[1e-5, 1e-12, 1e-15])
        assert all(run.distance <= run.ranking.error_bound for run in found)


@pytest.mark.full
def test_a_series_is_read_by_its_index():
    series = pytest.importorskip("pandas").Series(pagerank(GRAPH).scores).sort_values()
    assert compare(GRAPH, lambda A, v, eps: series)[0].problem is None


def test_there_is_no_distance_if_there_is_no_single_answer():
    [run] = compare([(0, 1), (1, 0), (2, 3), (3, 2)], "bassi.power", 1)
    assert run.distance is None


def test_a_dict_from_page_to_score_is_a_result():
    by_name = dict(pagerank(GRAPH))
    by_number = dict(reversed(list(enumerate(by_name.values()))))
    found = compare(GRAPH, [lambda A, v, eps: by_name, lambda A, v, eps: by_number])
    assert [run.problem for run in found] == [None, None]


@pytest.mark.parametrize("result", [([1 / 9] * 9, [0.1]), {0: 1}, "text", 3, [[1, 2]] * 9])
def test_a_bad_result_is_explained_and_not_blamed_on_a_line(result):
    [run] = compare(GRAPH, lambda A, v, eps: result)
    assert run.ranking is None and ".py" not in run.problem and "; " in run.problem


def spins(A, v, eps):
    while True:
        try:  # noqa: SIM105
            sum(v)  # with no call here, Python 3.10 would not even notice Ctrl-C
        except Exception:
            pass


def sleeps(A, v, eps):
    time.sleep(600)


def test_a_timeout_ends_a_run_in_its_own_row():
    usual = signal.getsignal(signal.SIGINT)
    *ended, slow, quick = compare(GRAPH, [spins, sleeps, "power", "gauss"], timeout=0.5,
                                  iterations=10**9)  # fmt: skip
    assert all("we ended it after 0.5 s" in run.problem for run in (*ended, slow))
    assert quick.problem is None and signal.getsignal(signal.SIGINT) is usual


def test_with_no_timeout_a_function_that_never_uses_a_is_ended(monkeypatch):
    monkeypatch.setattr("pagerank_ref.comparing.running.IDLE_SECONDS", 1)
    assert "in which it did not use A" in compare(GRAPH, spins)[0].problem


# Which runs are made


def test_each_combination_that_makes_a_difference_is_run_once(cli):
    lists = "--storage", "dok,csr", "--tol", "1e-3,1e-6", "--phase-iterations", "5,8,20"
    rows = runs(cli, CLUBS, FOUR, "--method", "power,adaptive,gauss,meini.lumping", *lists)
    methods = [row["method"] for row in rows]
    counts = {method: methods.count(method) for method in methods}
    assert counts == {"power": 8, "adaptive": 24, "gauss": 2, "meini.lumping": 4}
    for row in (row for row in rows if row["method"] == "adaptive"):
        settings = {key: row[key] for key in ("method", "storage", "tol", "phase_iterations")}
        alone = pagerank(read_graph(row["graph"]), **settings)
        assert (row["pages"], row["residuals"]) == (len(alone), list(alone.residuals))


def test_only_what_was_varied_gets_a_column(cli):
    assert header(cli, CLUBS, "-c", "0.5,1", "--storage", "csr", "--tol", "0,001") == (
        f"{RELEASED},problem"
    )
    assert header(cli, CLUBS, "--storage", "dok,csr").startswith("damping,method,storage,stored,it")
    assert header(cli, CLUBS, FOUR).startswith("graph,pages,links,damping,method,iterations")
    keys = {"graph", "pages", "links", "storage", "tol", "phase_iterations", "stored", "notices"}
    assert all(keys <= row.keys() for row in runs(cli, CLUBS))


def test_stored_counts_the_numbers_that_each_storage_keeps():
    P = google_matrix(GRAPH).P
    csr, csc, dok = P.to(CSR), P.to(CSC), P.to(DOK)
    assert [
        run.stored for run in compare(GRAPH, "power", storage=["dense", "dok", "csr", "csc"])
    ] == [
        sum(map(len, P.to(Dense).rows)),
        sum(1 + 2 * len(row) for row in dok.rows.values()),
        len(csr.val) + len(csr.col_ind) + len(csr.row_ptr),
        len(csc.val) + len(csc.row_ind) + len(csc.col_ptr),
    ]


def test_we_say_if_the_storage_changed_with_the_graph(cli, write):
    large = write("".join(f"{k} {k + 1}\n" for k in range(2000)))
    assert "tuned storage" in cli("compare", CLUBS, large, "--method", "power").err
    assert cli("compare", CLUBS, large, "--method", "power", "--storage", "csr").err == ""


def test_we_say_if_a_list_made_no_difference(cli):
    assert "--storage makes no" in cli("compare", CLUBS, "--method=gauss", "--storage=dok,csr").err


def test_a_run_can_be_named(cli, write):
    path = write("def f(A, v):\n    while True: v = A @ v; yield v\n", "c=1.py")
    rows = runs(cli, CLUBS, "--method", f"Plain=power,{path}:f,Mine={EXAMPLES}/my_methods.py:lazy")
    assert [row["method"] for row in rows] == ["Plain", f"{path}:f", "Mine"]


def test_no_graph_is_overwritten(cli, write):
    path = write("a b\n")
    assert cli("compare", CLUBS, path, "-o", path).status == 2


def test_the_residuals_name_what_was_varied(cli, tmp_path):
    cli(
        "compare",
        CLUBS,
        "--method",
        "power",
        "--tol",
        "0.1,0.01",
        "--residuals",
        tmp_path / "r.csv",
    )
    rows = csv.DictReader(io.StringIO((tmp_path / "r.csv").read_text()))
    assert {row["tol"] for row in rows} == {"0.1", "0.01"}


@pytest.mark.parametrize(
    "flags",
    ["--storage dok,csv", "--tol 1e-3,x", "--phase-iterations 0,1", "--timeout 0", "--timeout nan",
     "--plot-x damping --plot f.svg", "--plot-y method --plot f.svg", "--plot-y seconds"],
)  # fmt: skip
def test_a_bad_flag_is_refused_before_a_file_is_read(cli, flags):
    run = cli("compare", "missing.txt", *flags.split())
    assert run.status == 2 and run.err.count("\n") == 1 and "missing.txt" not in run.err


@pytest.mark.full
def test_several_networkx_graphs_are_not_taken_for_one():
    nx = pytest.importorskip("networkx")
    graphs = {"small": nx.cycle_graph(3), "large": nx.cycle_graph(7)}
    for given in (graphs, list(graphs.values())):
        assert [run.pages for run in compare(given, "power")] == [3, 7]


def test_gauss_seidel_is_not_credited_with_a_storage_that_it_does_not_use():
    [run] = compare(GRAPH, "gauss-seidel", storage=["dense", "csr"])
    assert (run.storage, run.stored) == ("dok", 2 * run.links + run.pages)


def test_a_listing_runs_a_second_time_only_if_its_curve_is_asked_for(cli, monkeypatch, tmp_path):
    calls = []
    monkeypatch.setattr("pagerank_ref.comparing.observing.Run.trace", lambda run: calls.append(run))
    words = "compare", CLUBS, "--method", "meini.lumping"
    cli(*words, "--plot", tmp_path / "f.svg", "--plot-y", "seconds")
    assert not calls
    cli(*words, "--plot", tmp_path / "f.svg")
    cli(*words, "--residuals", tmp_path / "r.csv")
    cli(*words, "--output-format", "json")
    assert len(calls) == 3


def test_a_file_of_residuals_says_which_are_of_products(cli, tmp_path):
    (tmp_path / "mine.py").write_text("def once(A, v, eps):\n    return A @ v, 1\n")
    methods = f"power,Mine={tmp_path / 'mine.py'}:once"
    run = cli("compare", CLUBS, "--method", methods, "--residuals", tmp_path / "r.csv")
    assert run.err.count("come from its products") == 1 and "Mine: its residuals" in run.err


@pytest.mark.parametrize(
    ("body", "has_notice"), [("pass", True), ("return [(m.home, m.away, 1)]", False)]
)
def test_a_rule_for_draws_that_never_votes_gets_a_notice(cli, tmp_path, body, has_notice):
    (tmp_path / "mine.py").write_text(f"def rule(m):\n    {body}\n")
    season = EXAMPLES.parent / "data/premier-league-2015-16.csv"
    run = cli("league", season, "--draws", f"{tmp_path / 'mine.py'}:rule")
    assert run.status == 0 and ("GeM ignored the 107 draws, since" in run.err) == has_notice


# Figures


@pytest.fixture
def drawn(monkeypatch):
    """The title, the curves and the keywords that a figure hands to the chart."""
    chart = "pagerank_ref.comparing.figures.line_chart"
    monkeypatch.setattr(chart, lambda t, x, y, s, **k: (t, s, k))


def test_steps_against_the_damping_is_one_curve_for_each_method(drawn):
    dampings = [k / 20 for k in range(1, 20)]
    _, curves, axes = compare(GRAPH, "power,aitken", dampings).svg("damping", "iterations")
    assert list(curves) == ["power", "aitken"] and not axes["log_x"]
    assert curves["power"] == [(c, pagerank(GRAPH, c).iterations) for c in dampings]


def test_there_is_a_curve_for_each_combination_of_what_else_was_varied(drawn):
    graphs = [Graph(generate("random", n, 2 * n), nodes=n) for n in (100, 5, 20)]
    found = compare(graphs, "power", storage=["dense", "csr"])
    _, curves, axes = found.svg("pages", "stored")
    assert curves["power, dense"] == [(5, 25), (20, 400), (100, 10_000)] and len(curves) == 2
    assert axes == {"log_x": True, "log_y": True}


def test_a_size_against_a_cost_has_axes_of_one_kind(drawn):
    found = compare([GRAPH] * 3, "power")
    sized = zip((400, 1200, 4000), (0.008, 0.021, 0.052), found)
    found[:] = [run._replace(links=m, seconds=s) for m, s, run in sized]
    assert found.svg("links", "seconds")[2] == {"log_x": True, "log_y": True}


def test_a_figure_of_residuals_counts_the_runs_that_have_no_curve():
    assert "(1 run not drawn)" in compare(GRAPH, ["power", "gauss", lambda A, v, eps: None]).svg()


def test_a_method_that_ignores_x_is_level_and_a_failed_run_is_left_out(drawn):
    found = compare(GRAPH, "power,adaptive", phase_iterations=[2, 9])
    assert found.svg("phase_iterations", "iterations")[1]["power"] == [(2, 107), (9, 107)]
    title, curves, _ = compare(GRAPH, "power", [0.1, 0.9], max_iter=20).svg("damping", "iterations")
    assert "1 run not drawn" in title and len(curves["power"]) == 1


def test_a_run_that_failed_is_marked_among_the_residuals_and_keeps_its_distance(drawn):
    def damped_twice(A, v):
        x = v
        while True:
            x = [0.85 * a + 0.15 * b for a, b in zip(A @ x, v)]
            yield x

    found = compare(GRAPH, ["power", damped_twice], [0.5, 0.85])
    assert "damped_twice, c = 0.5 (failed)" in found.svg("link_operations")[1]
    distances = [(run.damping, run.distance) for run in found if run.problem]
    assert found.svg("damping", "distance")[1]["damped_twice"] == distances and len(distances) == 2
    assert list(found.svg("seconds", "distance")[1]) in ([], ["power"])


def test_a_curve_of_two_measured_keys_stays_on_one_graph(drawn):
    found = compare({"a": GRAPH, "b": read_graph(FOUR)}, "power", [0.5, 0.7, 0.85])
    assert list(found.svg("iterations", "link_operations")[1]) == ["power, a", "power, b"]


def test_residuals_against_work_end_at_the_work_in_the_table(drawn):
    methods = f"power,adaptive,bassi.power,bassi.in_phases,{EXAMPLES}/my_methods.py:gauss_seidel"
    found = compare(Graph(generate("crawl", 200)), methods, stop="l1")
    curves = found.svg("link_operations")[1]
    for run in found:
        work = [x for x, _ in curves[run.method]]
        assert work == sorted(set(work)) and work[-1] == run.ranking.link_operations
    assert dict(curves["bassi.power"]) == pytest.approx(dict(curves["power"]), abs=1e-14)


def test_names_get_bars_and_stay_text(cli, tmp_path):
    flags = "--method", "<b>=power", "--storage", "dense,csr", "--plot", tmp_path / "f.svg"
    cli("compare", CLUBS, *flags, "--plot-x", "storage", "--plot-y", "stored")
    texts = [node.text for node in ElementTree.parse(tmp_path / "f.svg").iter()]
    assert "dense, <b>" in texts and "81" in texts


def test_every_pair_of_keys_can_be_drawn():
    methods = ["power", "gauss", "adaptive", "indegree", lambda A, v, eps: None]
    found = compare({"a": GRAPH, "b": Graph([(0, 1)])}, methods, [0, 0.5], tol=[0.1, 1e-5])
    keys = json.loads(found.table("json"))["runs"][0].keys() - {"problem", "notices", "residuals"}
    assert len(keys) == 15
    for x in keys:
        for y in keys - {"graph", "method", "storage"}:
            assert ElementTree.fromstring(found.svg(x, y)).tag.endswith("svg")
    with pytest.raises(InputError, match="choose from graph, pages"):
        found.svg("size", "seconds")


def test_the_garbage_collector_is_off_only_while_a_run_is_timed():
    seen = []
    compare(GRAPH, lambda A, v, eps: seen.append(gc.isenabled()))
    assert seen == [False] and gc.isenabled()
