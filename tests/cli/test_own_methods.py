"""A listing or a user's function in place of the engine's method."""

import json
import tracemalloc
from itertools import islice

import pytest

from pagerank_ref import ConvergenceError, InputError, arguments_for, compare, pagerank, read_graph
from pagerank_ref.catalogue.table import ENTRIES, LISTINGS
from pagerank_ref.linalg import eigenvalues
from pagerank_ref.linalg.vectors import distance
from pagerank_ref.model.generate import generate
from pagerank_ref.notes import bassi
from tests.helpers import EXAMPLES, error, run_python

CLUBS = EXAMPLES / "two-clubs.txt"
GRAPH = read_graph(CLUBS)
MINE = EXAMPLES / "my_methods.py"
LOOPS = [name for name, listing in LISTINGS.items() if ENTRIES[listing].iterate]


def power_steps(A, v):
    while True:
        v = A @ v
        yield v


@pytest.mark.parametrize("method", ["bassi.power", "meini.lumping", f"{MINE}:gauss_seidel"])
def test_rank_runs_it_and_proves_its_bound(cli, method):
    run = cli(CLUBS, "--method", method, "--output-format", "json")
    found, right = json.loads(run.out), pagerank(GRAPH, exact=True)
    assert run.status == 0 and found["method"] == method and found["error_bound"] < 1e-9
    ranking = pagerank(GRAPH, method=method)
    assert error(ranking.scores, right.scores) <= ranking.error_bound


def test_league_runs_the_listing_of_gem(cli):
    ours, theirs = (
        cli("league", EXAMPLES / "govan.txt", *flags).out.splitlines()[:7]
        for flags in ([], ["--method", "arcuschin.gem"])
    )
    assert ours == theirs and len(ours) == 7


def test_a_result_that_is_far_off_exits_with_1(cli):
    run = cli(CLUBS, "--method", f"{MINE}:forgetful")
    assert run.status == 1 and "far off" in run.err
    with pytest.raises(ConvergenceError) as failure:
        pagerank(GRAPH, method=lambda A, v, eps: v)
    assert failure.value.last_iterate.scores == [1 / 9] * 9


@pytest.mark.parametrize("options", [{}, {"stop": "l1", "tol": 1e-4}, {"iterations": 5}])
def test_a_function_that_yields_is_stopped_and_counted_as_the_engine_is(options):
    ours, theirs = (run.ranking for run in compare(GRAPH, ["power", power_steps], **options))
    assert (theirs.iterations, theirs.link_operations) == (ours.iterations, ours.link_operations)
    assert theirs.residuals == pytest.approx(ours.residuals, abs=1e-14)


def test_a_sweep_by_rows_costs_one_operation_for_each_link():
    sweeps, power = (run.ranking for run in compare(GRAPH, [f"{MINE}:gauss_seidel", "power"]))
    assert sweeps.link_operations == sweeps.iterations * GRAPH.link_count
    assert sweeps.iterations < power.iterations


def test_a_function_may_change_and_yield_the_same_list():
    def in_place(A, v):
        while True:
            v[:] = A @ v
            yield v

    assert pagerank(GRAPH, method=in_place).scores == pagerank(GRAPH, method=power_steps).scores


def test_a_step_that_changes_nothing_does_not_keep_us_from_stopping():
    def with_idle_steps(A, v):
        for x in power_steps(A, v):
            yield from (x, x)

    plain, idle = (pagerank(GRAPH, method=f).iterations for f in (power_steps, with_idle_steps))
    assert idle <= 2 * plain


def test_scores_with_a_wrong_sum_are_far_off_at_a_loose_tolerance():
    pi = pagerank(GRAPH).scores
    with pytest.raises(ConvergenceError, match=r"sum to 0\.6"):
        pagerank(GRAPH, method=lambda A, v, eps: [0.6 * a for a in pi], tol=1e-2)


def test_we_say_if_eps_took_the_place_of_another_default():
    with pytest.raises(ConvergenceError, match="third argument, omega, was given eps"):
        pagerank(GRAPH, method=lambda A, v, omega=1.1: v)


@pytest.mark.parametrize(
    ("method", "options", "notice"),
    [
        ("bassi.power", {"stop": "max"}, "stops by its own rule"),
        ("bassi.power", {"tol": 1e-15}, "not proven to be within the tolerance 1e-15"),
        ("arcuschin.stationary", {"exact": True}, "computed in floats"),
    ],
)
def test_an_option_that_a_listing_did_not_obey_gets_a_notice(method, options, notice):
    assert notice in pagerank(GRAPH, method=method, **options).notices[-1]
    assert pagerank(GRAPH, method=method).notices == GRAPH.notices


def test_iterates_that_end_too_soon_are_not_an_answer():
    [run] = compare(GRAPH, lambda A, v, eps: islice(power_steps(A, v), 3))
    assert run.ranking.iterations == 3 and "far off" in run.problem


def test_products_are_never_drawn_as_iterates():
    def two_products_a_step(A, v, eps):
        for k in range(1, 200):
            before, v = v, A @ (A @ v)
            if distance(v, before) < eps:
                return v, k

    def no_steps(A, v, eps):
        return two_products_a_step(A, v, eps)[0]

    runs = compare(GRAPH, [two_products_a_step, no_steps])
    assert runs[0].ranking.residuals == () and "no curve" in runs[0].ranking.notices[-1]
    assert "no_steps (products)" in runs.svg()


def test_in_phases_takes_the_engines_steps_with_less_work_than_the_power_method():
    web = generate("crawl", 600, seed=1)
    methods = ["power", "adaptive", "bassi.in_phases"]
    power, engine, listing = (r.ranking for r in compare(web, methods, stop="l1", safeguard="off"))
    assert listing.iterations == engine.iterations
    assert listing.link_operations == engine.link_operations < power.link_operations


@pytest.mark.parametrize("name", LOOPS)
def test_no_loop_is_limited_to_2000_pages(name):
    web = generate("web", 2500, seed=1)
    assert pagerank(web, method=name, iterations=5).iterations == 5


@pytest.mark.parametrize("loop", [bassi.aitken_power, bassi.epsilon_power, bassi.quadratic_power])
def test_an_extrapolating_loop_lets_its_old_iterates_go(loop):
    def peak(steps):
        arguments = arguments_for(loop, generate("web", 300, seed=1), eps=0, cap=steps)
        tracemalloc.start()
        loop(**arguments)
        most = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return most

    assert peak(100) < 1.5 * peak(20)


@pytest.mark.full
def test_a_function_may_use_numpy_arrays():
    numpy = pytest.importorskip("numpy")

    def with_arrays(A, v):
        x = numpy.array(v)
        while True:
            x = 0.1 * x + 0.9 * (A @ x)
            yield x

    assert pagerank(GRAPH, method=with_arrays).error_bound <= 1e-10
    P = arguments_for(bassi.power, GRAPH)["A"].P
    assert list(0.5 * (P @ numpy.ones(9))) == P @ ([0.5] * 9)
    assert eigenvalues(numpy.array([[2.0, 1], [1, 2]])) == eigenvalues([[2.0, 1], [1, 2]])


def test_the_adaptive_listing_ranks_a_real_web(cli, shared):
    web = shared / "web/cs-stanford.mtx"
    ours, theirs = (cli(web, "--top", 3, *f).out for f in ([], ["--method", "bassi.in_phases"]))
    assert theirs.splitlines()[:4] == ours.splitlines()[:4] and "bassi.in_phases" in theirs


def yields_its_change(A, v):
    while True:
        v, before = A @ v, v
        yield distance(v, before)


def never_yields(A, v):
    while True:
        v = A @ v
    yield v


@pytest.mark.parametrize(
    ("function", "words"),
    [(yields_its_change, "yield all of x"), (never_yields, "products with no yield")],
)
def test_an_endless_generator_that_yields_no_iterates_is_ended(function, words):
    with pytest.raises(InputError, match=words):
        pagerank(GRAPH, method=function, max_iter=5)


def test_a_step_may_take_many_products_however_few_steps_are_asked_for():
    def thirty_at_once(A, v):
        yield from islice(power_steps(A, v), 29, None, 30)

    found = pagerank(GRAPH, method=thirty_at_once, iterations=2)
    assert found.scores == pytest.approx(pagerank(GRAPH, iterations=60).scores, abs=1e-14)


def test_we_say_if_a_generator_has_fewer_steps_than_were_asked_for():
    found = pagerank(GRAPH, method=lambda A, v: islice(power_steps(A, v), 5), iterations=9)
    assert "it ended by itself, after 5 steps" in found.notices


@pytest.mark.parametrize("option", ["iterations", "max_iter"])
def test_the_flag_that_ended_a_function_is_named_and_not_called_idle(option):
    def own_loop(A, v, eps):
        return list(islice(power_steps(A, v), 200))[-1], 200

    [run] = compare(GRAPH, own_loop, **{option: 5})
    flag = "--" + option.replace("_", "-")
    assert run.problem == f"we ended it after 20 products, which is 4 for each step of {flag}"
    assert not run.notices


def test_a_listing_with_its_own_threshold_says_why_it_misses_a_finer_tolerance():
    [run] = compare(GRAPH, "meini.lumping", tol=1e-16)
    assert "proven to be at least" in run.problem and "threshold of its own" in run.notices[0]


@pytest.mark.parametrize("storage", ["dense", "dok", "csr", "csc", "tuned"])
def test_a_dict_is_multiplied_by_its_values(storage):
    A = arguments_for(bassi.power, GRAPH, storage=storage)["A"]
    x = [i / 36 for i in range(9)]
    backwards = {i: x[i] for i in reversed(range(9))}
    assert (A @ backwards, A.P @ backwards) == (A @ x, A.P @ x)
    assert A.P[1:3] == (A.P[1], A.P[2])
    with pytest.raises(InputError, match="needs the keys 0 to 8"):
        A @ dict(enumerate(x, start=1))


def test_only_compare_takes_a_name_for_a_run(cli):
    run = cli(CLUBS, "--method", f"Lazy={MINE}:lazy")
    assert run.status == 2 and "leave out 'Lazy='" in run.err


def test_a_listing_runs_without_the_memory_of_the_oracle():
    code = (
        "import sys, pagerank_ref; pagerank_ref.pagerank([(0, 1)], method='bassi.power'); "
        "print('pagerank_ref.oracle' in sys.modules)"
    )
    run = run_python("-c", code)
    assert run.stdout == "False\n"


def test_an_error_inside_a_library_is_blamed_on_the_users_line(cli, write):
    code = "from fractions import Fraction\ndef f(A, v, eps):\n    return Fraction(1, 0)\n"
    assert "(mine.py, line 3)" in cli(CLUBS, "--method", f"{write(code, 'mine.py')}:f").err


def test_complex_scores_count_if_they_are_real():
    right = pagerank(GRAPH).scores
    assert pagerank(GRAPH, method=lambda A, v, eps: list(map(complex, right))).scores == right
    assert pagerank(GRAPH, method=lambda A, v, eps: [a + 1e-17j for a in right]).scores == right
    with pytest.raises(InputError, match="not a list of 9 scores"):
        pagerank(GRAPH, method=lambda A, v, eps: [a + 1j for a in right])
