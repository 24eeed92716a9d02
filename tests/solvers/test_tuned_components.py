import runpy
from random import Random

import pytest
from hypothesis import given
from pagerank_ref.solvers.tuned_guesses import Guesses

from pagerank_ref import ConvergenceError, Graph, pagerank
from pagerank_ref.events import listening
from pagerank_ref.league import Match, rank_league
from pagerank_ref.model.components import strong_components
from pagerank_ref.model.generate import generate
from pagerank_ref.oracle import FEATURES, exact_scores
from pagerank_ref.oracle.case import solve
from pagerank_ref.oracle.strategies import cases
from pagerank_ref.solvers import planning, tuned_components, tuned_groups
from tests.helpers import EXAMPLES, error

shapes = runpy.run_path(EXAMPLES / "benchmark_shapes.py")["shapes"]
SHAPES = shapes(900)


def alone(run):
    """The result, which the components must reach with no help from whole sweeps."""
    events = []
    with listening(lambda event, _: events.append(event)):
        result = run()
    assert "tuned sweep" not in events and "progress" in events
    return result


@given(cases(FEATURES))
def test_the_components_alone_give_the_exact_answer(case):
    scores = alone(lambda: solve(case, method="tuned-components"))
    assert error(scores, exact_scores(case)) < 1e-10


@pytest.mark.full
@pytest.mark.parametrize("packed_from", [1, 10**6])
@pytest.mark.parametrize("weighted", [False, True])
def test_on_a_web_with_twins_it_equals_the_plain_methods_with_less_work(
    weighted, packed_from, monkeypatch
):
    monkeypatch.setattr(tuned_groups, "PACKED_FROM", packed_from)
    twins = [link for i in range(7000, 7300) for link in ((0, i), (1, i), (i, i % 4))]
    links = generate("web", 7000, 42_000) + twins
    graph = Graph([(s, t, 1 + (s + t) % 3 * weighted) for s, t in links], nodes=7300)
    options = {"teleport": [1 + i % 5 for i in range(7300)], "dangling": {7: 1, 2999: 2}}
    tuned = alone(lambda: pagerank(graph, **options))
    power = pagerank(graph, method="power", **options)
    assert tuned.method == "tuned-components" and tuned.link_operations < power.link_operations / 2
    assert error(tuned.scores, power.scores) <= tuned.error_bound + power.error_bound <= 2e-10


def test_a_graph_with_no_cycle_takes_one_pass_whatever_its_numbering():
    chain = [(t, s) for s, t in generate("chain", 500)]
    ranking = pagerank(chain, method="tuned-components")
    assert (ranking.iterations, ranking.link_operations) == (1, 499)


def test_a_component_lists_a_page_after_its_neighbours_except_to_close_a_cycle():
    assert strong_components([[1, 2], [2], [0], [1]]) == [[2, 1, 0], [3]]


@pytest.mark.parametrize("option", [{"iterations": 3}, {"stop": "l1"}, {"start": "random"}])
def test_options_about_the_whole_iterate_get_whole_sweeps(option):
    links = generate("web", 200)
    a, b = (pagerank(links, method=f"tuned-{m}", **option) for m in ("components", "gauss-seidel"))
    assert a.scores == b.scores


def test_whole_sweeps_finish_what_the_components_leave(monkeypatch):
    monkeypatch.setattr(tuned_components, "SMALLEST_CHANGE", 1e-3)
    assert pagerank(generate("web", 200), method="tuned-components").error_bound <= 1e-10


@pytest.mark.parametrize("damping", [0.85, 1])
def test_only_a_league_of_ordinary_size_goes_to_the_eigen_solver(damping):
    def method(teams):
        matches = [Match(k, (k + d) % teams, d, 0) for k in range(teams) for d in (1, 2)]
        return rank_league(matches, damping).ranking.method

    assert method(30) == "eigen" and "eigen" not in (method(41), method(200))


@pytest.mark.parametrize("shape", SHAPES)
def test_auto_does_at_most_four_times_the_work_of_the_better_plain_choice(shape, monkeypatch):
    monkeypatch.setattr(planning, "TUNED_METHOD_FROM", 0)
    links, damping, teleport = SHAPES[shape]
    graph = Graph(links, self_links="keep")
    auto, power, sweeps = (
        pagerank(graph, damping, teleport=teleport, method=method, storage="tuned").link_operations
        for method in ("auto", "power", "tuned-gauss-seidel")
    )
    assert auto <= 4 * min(power, sweeps)


def test_a_guess_that_made_things_worse_is_taken_back():
    guesses, x = Guesses(period=1), [[9.0, 3.0], [5.0, 3.0], [3.0, 3.0], [2.0, 3.0]]
    assert guesses.after_sweep(1.0, x) == pytest.approx([1.0, 3.0])
    assert guesses.after_sweep(5.0, x[::-1]) == [2.0, 3.0]
    assert guesses.after_sweep(0.5, x) is None  # it now waits twice as long


def test_components_with_almost_no_mass_are_not_swept_for_long():
    links, damping, teleport = shapes(9000)["the same, mass dying out"]
    ranking = pagerank(links, damping, teleport=teleport, method="tuned-components")
    assert ranking.link_operations < 3 * len(links)


def test_a_tolerance_beyond_rounding_is_given_up_after_few_sweeps():
    links = [("a", "b", 3), ("a", "c", 1), ("b", "a", 1), ("c", "a", 1), ("b", "b", 2)]
    options = {"method": "tuned-components", "dangling": {"a": 1}, "self_links": "keep"}
    with pytest.raises(ConvergenceError, match="floating point") as failure:
        pagerank(links, 0.999999, **options)
    assert failure.value.last_iterate.iterations < 2000


@pytest.mark.parametrize("seed", range(5))
def test_closed_components_of_many_sizes_do_not_stall_near_damping_one(seed):
    random, links, n = Random(seed), [], 0
    while n < 400:
        size = random.choice([2, 3, 5, 9, 30])
        links += [(n + i, n + (i + 1) % size, random.randint(1, 9)) for i in range(size)]
        links += [(n + random.randrange(size), n + random.randrange(size), 1) for _ in range(size)]
        n += size
    ranking = pagerank(links, 0.999999, tol=1e-7, teleport=[random.random() for _ in range(n)])
    assert ranking.method == "tuned-components" and ranking.iterations < 2000


def test_small_components_share_their_setting_up(monkeypatch):
    groups = []
    monkeypatch.setattr(
        tuned_components, "Group", lambda *a: groups.append(a) or tuned_groups.Group(*a)
    )
    ranking = pagerank([(i, i ^ 1) for i in range(6400)], method="tuned-components")
    assert len(groups) == 100 and ranking.iterations == 1  # it starts from v, which is the answer
