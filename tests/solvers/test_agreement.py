"""Every method in the table, against an answer key that shares no code with it."""

from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref import ConvergenceError, InputError
from pagerank_ref.linalg import STORAGES
from pagerank_ref.oracle.strategies import distributions
from pagerank_ref.solvers.methods import METHODS, Iterative
from tests.helpers import by_definition, damped_case, error, rank, with_damping

SOLVERS = [name for name in METHODS if name != "indegree"]
ITERATIVE = [name for name in SOLVERS if isinstance(METHODS[name], Iterative)]
CHOICES = {
    "extrapolate_every": st.integers(2, 12),
    "extrapolate_first": st.integers(1, 12),
    "formula": st.sampled_from(["derived", "printed"]),
    "phase_iterations": st.integers(1, 20),
    "ordering": st.sampled_from(["natural", "markowitz"]),
}


@pytest.mark.parametrize("method", SOLVERS)
@given(damped_case, st.sampled_from(list(STORAGES)), st.data())
def test_every_method_is_within_its_bound_of_the_exact_answer(method, case, storage, data):
    own = {name: choice for name, choice in CHOICES.items() if name in METHODS[method].options}
    options = data.draw(st.fixed_dictionaries({}, optional=own | {"start": distributions(case.n)}))
    ranking = rank(case, method=method, storage=storage, **options)
    assert error(ranking.scores, by_definition(case)) <= ranking.error_bound <= 1e-10
    assert min(ranking.scores) >= 0


@given(with_damping((0.0, 0.5, 0.85, 0.999)), st.sampled_from(list(STORAGES)))
def test_gauss_on_fractions_is_the_exact_answer(case, storage):
    ranking = rank(case, exact=True, storage=storage)
    assert (ranking.method, ranking.error_bound) == ("gauss", 0)
    assert ranking.scores == by_definition(case)


@given(damped_case)
def test_power_agrees_with_gauss_within_their_bounds(case):
    power, gauss = rank(case, method="power"), rank(case, method="gauss")
    assert error(power.scores, gauss.scores) <= power.error_bound + gauss.error_bound


@given(with_damping((0.999,), max_nodes=4), st.sampled_from(["power", "gauss", "quadratic"]))
def test_the_bound_is_true_at_0_999(case, method):
    ranking = rank(case, method=method)
    assert error(ranking.scores, by_definition(case)) <= ranking.error_bound <= 1e-10


@pytest.mark.parametrize("method", ITERATIVE)
@given(damped_case, st.integers(0, 13), st.booleans(), st.sampled_from(list(STORAGES)))
def test_the_bound_is_true_after_any_number_of_steps(method, case, steps, exact, storage):
    exact = exact and METHODS[method].exact
    ranking = rank(case, method=method, iterations=steps, exact=exact, storage=storage)
    assert ranking.iterations == steps
    assert error(ranking.scores, by_definition(case)) <= ranking.error_bound
    assert all(isinstance(x, Fraction if exact else float) for x in ranking.scores)


@given(damped_case, st.sampled_from([1e-1, 1e-3, 1e-10]))
def test_a_better_rank_is_a_proven_better_score_and_true_ties_share_a_rank(case, tol):
    ranking, pi = rank(case, tol=tol), by_definition(case)
    for i in range(case.n):
        for j in range(case.n):
            assert ranking.rank(i) >= ranking.rank(j) or pi[i] > pi[j]
    order = [(ranking.rank(node), ranking.position(node), node) for node, _ in ranking.top()]
    assert order == sorted(order)


@pytest.mark.parametrize("method", ["eigen", "gauss", "gauss-seidel", "auto"])
@given(with_damping((1.0,)))
def test_at_damping_1_the_answer_is_right_or_said_not_to_be_unique(method, case):
    pi = by_definition(case)
    if pi is None:
        with pytest.raises(InputError, match=r"not unique.*closed groups"):
            rank(case, method=method)
    elif method != "gauss-seidel" or all(weight == 1 for _, _, weight in case.links):
        ranking = rank(case, method=method)
        assert ranking.error_bound is None
        assert error(ranking.scores, pi) < 1e-8


@pytest.mark.parametrize("method", ITERATIVE)
@given(with_damping((1.0,), features=["teleport", "dangling"], max_nodes=4), st.integers(0, 3))
def test_at_damping_1_no_method_returns_a_wrong_vector_quietly(method, case, page):
    try:
        ranking = rank(case, method=method, max_iter=300, start={page % case.n: 1})
    except InputError:
        assert by_definition(case) is None
    except ConvergenceError as failure:
        assert "eigen" in str(failure)
    else:
        assert error(ranking.scores, by_definition(case)) < 1e-8
