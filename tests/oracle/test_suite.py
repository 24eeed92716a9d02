"""The three properties on someone else's code: `Suite` and the assertions."""

import threading
from collections import defaultdict
from contextlib import suppress
from dataclasses import replace
from functools import wraps
from unittest import SkipTest

import pytest
from hypothesis import find, given, settings
from hypothesis import strategies as st

from examples import my_pagerank
from pagerank_ref import Graph, InputError
from pagerank_ref.linalg import DOK
from pagerank_ref.oracle import (
    FEATURES,
    Case,
    CheckFailed,
    Suite,
    assert_algorithm_1,
    assert_pagerank,
    assert_stochastic,
    assertions,
    check,
    reference_scores,
)
from pagerank_ref.oracle.case import plain_case
from pagerank_ref.oracle.strategies import cases, families
from tests.helpers import EXAMPLES, run_python

WEB = plain_case(4, [(0, 1), (0, 2), (1, 2), (2, 0), (2, 3)])


def link_matrix(case, degree=sum):
    rows = [[a / (degree(row) or 1) for a in row] for row in case.matrix()]
    return [list(column) for column in zip(*rows)]


def multiply(case, x, P=None, v=None, whole=None):
    P, c = P or link_matrix(case), case.damping
    y = [c * sum(a * b for a, b in zip(row, x)) for row in P]
    rest = (whole or sum(x)) - sum(y)
    return [a + rest * b for a, b in zip(y, v or case.teleport)]


def solved(case, steps=10**6, degree=sum):
    x, P = case.teleport, link_matrix(case, degree)
    for _ in range(steps):
        before, x = x, multiply(case, x, P)
        if sum(abs(a - b) for a, b in zip(x, before)) < 1e-11:
            break
    return x


def suite(**attributes):
    return type("Mine", (Suite,), {"max_nodes": 20} | attributes)()


def test_a_case_in_the_forms_that_programs_take():
    case = Case(3, [(0, 1, 2.0), (0, 1, 1.0), (2, 2)], 0.5, (0.5, 0.5, 0), (0, 0, 1))
    assert case.matrix() == [[0, 3, 0], [0, 0, 0], [0, 0, 1]]
    assert case.out_links() == {0: [1, 1], 1: [], 2: [2]}
    books = Case.from_graph(EXAMPLES / "four-pages.txt", "1/2")
    assert (books.n, len(books.links), books.damping) == (4, 8, 0.5)
    assert Case.from_graph(Graph([("b", "a", 2)])).links == [(1, 0, 2.0)]


@pytest.mark.full
def test_numpy_and_scipy_are_accepted():
    np, sparse = pytest.importorskip("numpy"), pytest.importorskip("scipy.sparse")
    v = np.full(4, 0.25)
    case = Case(np.int64(4), np.array(WEB.links), np.float64(0.85), v, list(v))
    assert case == WEB and repr(case) == repr(WEB)
    P = np.array(link_matrix(WEB))
    for form in (np.array, np.float32, sparse.csr_array, sparse.coo_matrix, sparse.dok_array):
        assert_stochastic(case, form(P))
        with pytest.raises(CheckFailed, match="P is transposed"):
            assert_stochastic(case, form(P.T))
    assert_algorithm_1(case, v, np.array(multiply(WEB, WEB.teleport))[:, None])


@pytest.mark.parametrize(
    ("case", "P", "words"),
    [
        (WEB, link_matrix(WEB, lambda row: sum(row) + 1), "column 0 sums to 0.6666.*page 0 has 2"),
        (WEB, list(zip(*link_matrix(WEB))), "column 0 .* P is transposed"),
        (plain_case(3, [(0, 1), (1, 2), (2, 0)]), [[0, 1, 0], [0, 0, 1], [1, 0, 0]], "transposed"),
        (plain_case(2, [(0, 1)]), [[0, 0.5], [1, 0]], "column 1 sums to 0.5.*page 1 dangles"),
        (plain_case(2, [(0, 1)]), [[-1, 0], [2, 0]], "column 0, of page 0, has -1"),
        (plain_case(2, [(0, 1)]), [[0, float("nan")], [1, 0]], "column 1, of page 1, has nan"),
        (WEB, [[1]], "1 row for 4 pages"),
        (WEB, None, "not a square matrix"),
    ],
)
def test_a_matrix_that_is_not_stochastic(case, P, words):
    with pytest.raises(CheckFailed, match=words):
        assert_stochastic(case, P)


WRONG_LINKS = {
    "one more in the degree": lambda c, x: multiply(c, x, link_matrix(c, lambda r: sum(r) + 1)),
    "transposed": lambda c, x: multiply(c, x, list(zip(*link_matrix(c)))),
    "last link lost": lambda c, x: multiply(replace(c, links=c.links[:-1]), x),
}
WRONG_JUMPS = {
    "sums to 1": lambda c, x: multiply(c, x, whole=1),
    "uniform": lambda c, x: multiply(c, x, v=[1 / c.n] * c.n),
    "no jumps": lambda c, x: multiply(c, x, v=[0] * c.n),
}


@pytest.mark.parametrize("name", [*WRONG_LINKS, *WRONG_JUMPS])
def test_a_wrong_product_gets_the_part_that_is_wrong(name):
    mine = suite(multiply=(WRONG_LINKS | WRONG_JUMPS)[name], features="teleport")
    with pytest.raises(CheckFailed, match="links' part" if name in WRONG_LINKS else "jumps' part"):
        mine.test_algorithm_1()


@given(cases("weights,teleport"), st.sampled_from(list(WRONG_JUMPS)))
def test_wrong_jumps_are_never_blamed_on_the_links(case, name):
    x = [1.0 + k for k in range(case.n)]
    try:
        assert_algorithm_1(case, x, WRONG_JUMPS[name](case, x))
    except CheckFailed as failure:
        assert "links' part" not in str(failure)


@given(cases("weights,teleport"), st.sampled_from(["one more in the degree", "transposed"]))
def test_wrong_links_are_never_blamed_on_the_jumps(case, name):
    x = [1.0 + k for k in range(case.n)]
    try:
        assert_algorithm_1(case, x, WRONG_LINKS[name](case, x))
    except CheckFailed as failure:
        assert "jumps' part" not in str(failure)


def test_a_negative_x_is_the_callers_mistake():
    with pytest.raises(InputError, match="none of them negative"):
        assert_algorithm_1(WEB, [1, -1, 0, 0], [0, 0, 0, 0])


def test_any_one_layer_is_enough():
    mine = suite(link_matrix=link_matrix, features=FEATURES)
    mine.test_stochasticity()
    for test in (mine.test_algorithm_1, mine.test_small_graphs):
        with pytest.raises(SkipTest):
            test()
    suite(multiply=lambda self, case, x: multiply(case, x)).test_algorithm_1()
    with pytest.raises(InputError, match="nothing to test"):
        suite().test_small_graphs()


def test_a_stochastic_matrix_with_wrong_shares_fails_in_a_suite():
    def unweighted(case):
        return link_matrix(replace(case, links=[link[:2] for link in case.links]))

    with pytest.raises(CheckFailed, match=r"column \d has 0.5 in row \d"):
        suite(link_matrix=unweighted, features="weights").test_stochasticity()


def test_a_failure_prints_a_case_that_pins_it():
    def wrong(case):
        return solved(case)[:: -1 if case.n == 11 else 1]

    own = Graph([(k, k + 1) for k in range(10)])
    with pytest.raises(CheckFailed) as failure:
        suite(implementation=wrong, extra_cases=[own], max_nodes=8).test_extra_cases()
    pasted = eval(str(failure.value).splitlines()[-1])
    assert pasted == failure.value.report.case
    with pytest.raises(CheckFailed):
        check(wrong, extra_cases=[pasted], max_nodes=8)


@pytest.mark.parametrize(
    ("name", "meant"),
    [("tolerance", "tol"), ("feature", "features"), ("normalize", "normalise"),
     ("max_examples", "examples"), ("implementaton", "implementation")],
)  # fmt: skip
def test_a_misspelt_option_gets_a_warning(name, meant):
    with pytest.warns(UserWarning, match=f"Mine.{name} is not an option.*mean {meant}"):
        suite(**{name: 1})


def test_other_attributes_get_none(recwarn):
    suite(pytestmark=[], seed_graph=lambda: 0, graph_folder="data")
    assert not recwarn


def test_a_suite_follows_the_loaded_profile():
    def asked(**attributes):
        seen = []
        suite(
            multiply=lambda c, x: seen.append(c) or multiply(c, x), **attributes
        ).test_algorithm_1()
        return len(seen)

    assert asked() == asked(examples=settings().max_examples) != asked(examples=150)


@pytest.mark.full
@pytest.mark.parametrize(
    "flaw", [{"steps": 1000}, {"degree": lambda row: max(sum(row), 1e-8)}], ids=["cap", "degree"]
)
def test_the_extremes_catch_what_a_plain_check_lets_through(flaw):
    report = check(lambda case: solved(case, **flaw), "weights", max_nodes=9, examples=10)
    assert "left out: " in str(report) and "very large weights (--extremes)" in str(report)
    with pytest.raises(CheckFailed, match=r"FAIL \(extremes\)"):
        check(lambda case: solved(case, **flaw), "weights", max_nodes=9, examples=10, extremes=True)


def test_while_hypothesis_shrinks_only_the_last_failure_is_diagnosed(monkeypatch):
    diagnosed, explain = [], assertions.explained_alone
    monkeypatch.setattr(
        assertions, "explained_alone", lambda *words: diagnosed.append(1) or explain(*words)
    )

    @given(cases())
    def test_mine(case):
        assert_pagerank(case, reference_scores(replace(case, damping=1 - case.damping)))

    with pytest.raises(CheckFailed, match="c and 1 - c are swapped"):
        test_mine()
    assert len(diagnosed) == 1


@settings(max_examples=2)
@given(st.just(WEB))
def test_a_test_that_expects_the_failure_still_sees_its_cause(case):
    with pytest.raises(CheckFailed, match="sum to n"):
        assert_pagerank(case, [4 * a for a in reference_scores(case)])


def asked_of(layer, **options):
    """The cases that the tests of a Suite put to one right layer."""
    asked = []
    right = {"link_matrix": sparse_matrix, "multiply": my_pagerank.multiply}
    function = right.get(layer, reference_scores)
    mine = suite(**{layer: lambda case, *x: asked.append(case) or function(case, *x)}, **options)
    for name in ("stochasticity", "algorithm_1", "small_graphs", "closed_forms", "extremes"):
        with suppress(SkipTest):
            getattr(mine, f"test_{name}")()
    with suppress(SkipTest):
        mine.test_large_graphs()
    return asked


def sparse_matrix(case):
    out = my_pagerank.degrees(case)
    shares = defaultdict(float)
    for s, t, weight in case.links:
        shares[t, s] += weight / out[s]
    return DOK((case.n, case.n), [(i, j, a) for (i, j), a in shares.items()])


def test_each_layer_meets_each_family_and_each_size_has_every_hard_form():
    options = {"features": FEATURES, "max_nodes": 70, "examples": 5, "extremes": True}
    asked = asked_of("implementation", **options)
    for layer in ("link_matrix", "multiply"):
        assert set(map(repr, asked_of(layer, **options))) == set(map(repr, asked))
    assert any(set(case.out_links()[0]) >= set(range(1, 69)) for case in asked)  # the hub
    for n in {case.n for case in asked if case.n > 12} - {40}:  # 40 is a closed form
        cases = [case for case in asked if case.n == n]
        assert any(0 in case.teleport and 0 in case.dangling for case in cases)
        assert any(0 not in case.teleport and 0 not in case.dangling for case in cases)
        assert any(case.out_links()[n - 1] == [n - 1] for case in cases)
        assert any(case.out_links()[0].count(n - 1) >= n for case in cases)
        assert any(weight < 1e-5 for case in cases for _, _, weight in case.links)


@pytest.mark.parametrize("test", ["test_algorithm_1", "test_large_graphs"])
def test_forgetting_the_weights_of_seed_pages_on_a_large_graph_fails(test):
    def forgetful(case):
        v = case.teleport
        if case.n > 64:
            v = [(a > 0) / sum(b > 0 for b in v) for a in v] if 0 in v else v
        return replace(case, teleport=v, dangling=v)

    mine = suite(
        multiply=lambda case, x: my_pagerank.multiply(forgetful(case), x),
        implementation=lambda case: reference_scores(forgetful(case)),
        features="teleport",
        max_nodes=100,
    )
    with pytest.raises(CheckFailed, match="65 pages"):
        getattr(mine, test)()


@given(families(FEATURES, max_nodes=200, extremes=True))
def test_the_families_are_cases_for_tests_of_ones_own(case):
    assert case.n <= 200
    assert_algorithm_1(case, case.teleport, my_pagerank.multiply(case, case.teleport))


@pytest.mark.parametrize("features", ["none", "teleport"])
def test_the_families_have_hubs_and_only_the_features_asked_for(features):
    strategy = families(features, max_nodes=300)
    hub = find(strategy, lambda case: len(case.out_links()[0]) > 255)
    assert hub.is_simple() and hub.is_uniform() == (features == "none")


def wrapped(function):
    return wraps(function)(lambda *arguments: function(*arguments))


def bare(function):
    def wrapper(*arguments):
        wrapper.calls = 1
        return function(*arguments)

    return wrapper


class Counting:
    def __init__(self, function):
        self.function = function

    def __call__(self, *arguments):
        return self.function(*arguments)


@pytest.mark.parametrize("decorator", [wrapped, bare, Counting, lambda f: bare(wrapped(bare(f)))])
def test_a_decorated_method_gets_its_self_and_a_decorated_function_does_not(decorator):
    for function in (lambda self, case, x: multiply(case, x), multiply):
        suite(multiply=decorator(function), max_nodes=3).test_algorithm_1()


@pytest.mark.parametrize("test", ["test_stochasticity", "test_algorithm_1", "test_small_graphs"])
def test_an_endless_loop_fails_and_shows_its_case(test):
    hangs = []

    def stuck(right):
        def function(case, *x):
            hangs.append(case.n == 3)
            while case.n == 3:
                with suppress(Exception):
                    case.size()
            return right(case, *x)

        return function

    layers = {"link_matrix": link_matrix, "multiply": multiply, "implementation": solved}
    mine = suite(timeout=1, **{name: stuck(right) for name, right in layers.items()})
    threads = threading.active_count()
    with pytest.raises(CheckFailed, match=r"timed out, with no answer after 1 seconds?\n.*3 pages"):
        getattr(mine, test)()
    assert sum(hangs) <= 3 and threading.active_count() == threads


def test_under_a_timeout_an_error_keeps_its_line_and_a_bad_limit_is_refused():
    with pytest.raises(CheckFailed, match=r"ZeroDivisionError.*test_suite.py, line"):
        suite(multiply=lambda case, x: 1 / 0, timeout=60).test_algorithm_1()
    for limit in (0, -1, "5", float("nan")):
        with pytest.raises(InputError, match="positive number of seconds"):
            suite(multiply=multiply, timeout=limit).test_algorithm_1()


def test_a_cap_on_the_steps_is_not_taken_for_a_fixed_count():
    swing = Case(3, [(0, 1), (1, 0), (2, 0)], 0.95)  # its error shrinks by only 0.95 in each step
    mine = suite(implementation=lambda case: solved(case, steps=100), extra_cases=[swing])
    with pytest.raises(CheckFailed, match="--iterations 100") as failure:
        mine.test_extra_cases()
    assert "always" not in str(failure.value)


def test_a_stage_that_compares_two_answers_says_consistent(capsys):
    suite(implementation=lambda case: case.teleport).test_relabelling()
    said = capsys.readouterr().out
    assert "consistent" in said and "right" not in said and "errors" not in said


@pytest.mark.parametrize("count", [1, 2, 3])
def test_the_footer_is_printed_once(capsys, count):
    layers = [("link_matrix", link_matrix), ("multiply", multiply), ("implementation", solved)]
    mine = suite(**dict(layers[:count]), examples=5)
    for name in dir(mine):
        with suppress(SkipTest):
            if name.startswith("test_"):
                getattr(mine, name)()
    said = capsys.readouterr().out
    assert said.count("left out") == said.count("the largest had") == 1


def test_more_pages_are_not_advised_for_a_dense_matrix(capsys):
    suite(link_matrix=my_pagerank.link_matrix, max_nodes=400, examples=1).test_stochasticity()
    assert "300 pages; we ask for a larger P only if it is sparse" in capsys.readouterr().out


@given(cases(FEATURES) | cases("dangling") | cases())
def test_a_pasted_case_is_the_same_case_without_its_uniform_vectors(case):
    with pytest.raises(CheckFailed) as failure:
        assert_stochastic(case, None)
    code = str(failure.value).splitlines()[-1]
    assert eval(code) == case
    assert ("teleport" in code) == (len(set(case.teleport)) > 1)


@pytest.mark.full
def test_a_seed_gives_the_same_cases_whatever_else_is_imported(write):
    folder = write("numbers = [123456, 654321, 777777, 850001]", "constants.py").parent
    draw = (
        "from pagerank_ref.oracle.strategies import sample; print(sample(frozenset(), 150, 0, 8))"
    )
    other = (
        f"import sys; sys.path.append({str(folder)!r}); import constants, pagerank_ref.lab.views"
    )
    alone, beside = (run_python("-c", code).stdout for code in (draw, f"{other}; {draw}"))
    assert "Case(" in alone and alone == beside
