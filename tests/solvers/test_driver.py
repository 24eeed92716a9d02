from fractions import Fraction

import pytest

from pagerank_ref import ConvergenceError, Graph, InputError, pagerank, read_graph
from pagerank_ref.model.generate import generate
from pagerank_ref.model.problem import google_matrix
from pagerank_ref.solvers import planning
from pagerank_ref.solvers.options import Options
from tests.helpers import EXAMPLES, error

GRAPH = read_graph(EXAMPLES / "instancia2.txt")
ITERATES = [pagerank(GRAPH, iterations=k).scores for k in range(50)]


def changes(k):
    return [abs(a - b) for a, b in zip(ITERATES[k], ITERATES[k - 1])]


def ratio(k):
    return max(ITERATES[k - 1]) / max(ITERATES[k])


@pytest.mark.parametrize(
    ("stop", "measure"),
    [
        ("l1", lambda k: sum(changes(k))),
        ("max", lambda k: max(changes(k))),
        ("ratio", lambda k: abs(ratio(k) - ratio(k - 1))),
    ],
)
def test_each_rule_stops_at_the_first_step_that_passes_it(stop, measure):
    first = next(k for k in range(2, 50) if measure(k) <= 1e-6)
    ranking = pagerank(GRAPH, stop=stop, tol=1e-6)
    assert (ranking.iterations, ranking.scores) == (first, ITERATES[first])
    assert ranking.residuals == pytest.approx([sum(changes(k)) for k in range(1, first + 1)])


def test_the_ratio_rule_can_stop_far_from_the_answer():
    ranking = pagerank(generate("chain", 30), stop="ratio", start={0: 1}, tol=1e-2)
    assert error(ranking.scores, pagerank(generate("chain", 30)).scores) > 0.5


def test_running_out_of_iterations_says_what_to_try_and_carries_the_last_iterate():
    with pytest.raises(ConvergenceError, match=r"5 iterations.*raise --max-iter") as failure:
        pagerank(GRAPH, max_iter=5)
    assert failure.value.last_iterate.scores == ITERATES[5]


@pytest.mark.parametrize("method", ["power", "gauss", "lumping", "quadratic", "adaptive", "eigen"])
@pytest.mark.parametrize(("damping", "tol"), [(0.85, 1e-30), (0.85, 1.19e-14), (1 - 1e-9, 1e-10)])
def test_an_unreachable_tolerance_is_reported_promptly_with_the_best_bound(method, damping, tol):
    with pytest.raises(ConvergenceError, match=r"floating point.*best error bound") as failure:
        pagerank(GRAPH, damping, method=method, tol=tol)
    last = failure.value.last_iterate
    assert last.iterations <= 1000
    assert error(last.scores, pagerank(GRAPH, damping, exact=True).scores) <= last.error_bound


@pytest.mark.parametrize("n", [3, 4, 7])
def test_a_periodic_graph_is_certified_at_0_999_although_rounding_makes_it_oscillate(n):
    assert pagerank(generate("star", n), 0.999, undirected=True).error_bound <= 1e-10


@pytest.mark.full
@pytest.mark.parametrize("method", ["auto", "power"])
def test_a_hub_costs_no_accuracy(method):
    n, c = 30_000, Fraction(17, 20)
    ranking = pagerank(generate("star", n), method=method, tol=1e-13)
    hub = (1 + c * (n - 1)) / (n + c * (n - 1))
    assert abs(Fraction(ranking[0]) - hub) <= ranking.error_bound <= 1e-13


def test_power_on_a_periodic_graph_at_damping_1_points_to_eigen():
    with pytest.raises(ConvergenceError, match=r"periodic.*eigen"):
        pagerank(generate("star", 3), 1, undirected=True, method="power")


def test_auto_eliminates_where_the_power_method_would_take_hours():
    assert (
        pagerank([(1, 2), (2, 1), (3, 1)], 0.9999999, tol=1e-6, max_iter=10**20).method == "gauss"
    )


def test_true_ties_share_a_rank_at_damping_1_in_an_exact_iteration():
    ranking = pagerank([(1, 2), (2, 3), (3, 1), (3, 2)], 1, method="power", exact=True)
    assert [ranking.rank(page) for page in (1, 2, 3)] == [3, 1, 1]


def test_the_closed_groups_are_named():
    with pytest.raises(InputError, match=r"\{2, 3, 8, 9, 10\}, \{4, 6, 7\}"):
        pagerank(read_graph(EXAMPLES / "instancia1.txt"), 1)


@pytest.mark.parametrize(
    ("n", "options", "limit"),
    [
        (2001, {"storage": "dense"}, "2,000"),
        (201, {"exact": True}, "200"),
        (301, {"method": "eigen"}, "300"),
        (5001, {"method": "gauss"}, "5,000"),
        (3001, {"method": "gauss", "ordering": "natural"}, "3,000"),
    ],
)
def test_a_run_too_large_is_refused_with_its_limit_and_another_method(n, options, limit):
    with pytest.raises(InputError, match=f"limited to {limit} pages.*--method power"):
        pagerank(generate("cycle", n), **options)


@pytest.mark.full
def test_exact_runs_whose_fractions_would_explode_are_refused():
    links = [(s, t, 1 / (3 + s + t)) for s, t in generate("random", 190)]
    with pytest.raises(InputError, match="bits each"):
        pagerank(links, exact=True)
    with pytest.raises(InputError, match="bits a number"):
        pagerank(GRAPH, Fraction(10**999, 10**999 + 7), exact=True, iterations=100)


def test_an_option_that_the_method_ignores_gets_a_notice():
    assert pagerank(GRAPH, method="gauss", iterations=3).notices == (
        *GRAPH.notices,
        "--iterations has no effect on the method gauss",
    )


def test_power_does_one_operation_a_link_at_each_step():
    graph = Graph(generate("random", 1000, 5000))
    for storage in ("dok", "csr", "csc", "tuned"):
        assert pagerank(graph, iterations=7, storage=storage).link_operations == 7 * 5000


def clubs(n):
    """n pages and n links. Two pages link to each other, so the power method is at its slowest."""
    return Graph([(0, 1), (1, 0), *((i, 0) for i in range(2, n))])


@pytest.mark.parametrize(
    ("n", "c", "method"),
    [
        (3, "0.9999", "gauss"),
        (300, "0.9999", "gauss"),
        (301, "0.9999", "tuned-components"),
        (999, "0.999", "power"),
        (1000, "0.999", "tuned-components"),
        (9999, "0.99", "power"),
        (10_000, "0.99", "tuned-components"),
        (10_000, "0.85", "tuned-components"),
        (40, "1", "eigen"),
        (41, "1", "gauss"),
        (5000, "1", "gauss"),
        (5001, "1", "power"),
    ],
)
def test_each_threshold_of_auto_holds_at_the_round_value_in_the_manual(n, c, method):
    A = google_matrix(clubs(n), c)
    assert planning.choose_method(A, "auto", "auto", A.v, Options()) == method
