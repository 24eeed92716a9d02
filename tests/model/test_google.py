from fractions import Fraction

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pagerank_ref.model.blocks import Block

from pagerank_ref.linalg.eigen import eigenvalues
from pagerank_ref.model import explicit
from pagerank_ref.model.bound import error_range
from pagerank_ref.model.components import closed_groups, strong_components
from pagerank_ref.oracle.strategies import cases, graphs
from tests.helpers import (
    any_case,
    by_definition,
    damped_case,
    error,
    problem,
    vectors,
    with_damping,
)


@given(cases(["weights", "self-links"]))
def test_the_google_matrix_is_pwd_plus_ez(case):
    A = problem(case)
    assert explicit.surfer_matrix(A).to_lists() == explicit.p2(A).to_lists()
    WD = explicit.connectivity(A).product(explicit.inverse_degrees(A))
    assert WD.to_lists() == A.P.to_lists()


@given(damped_case)
def test_i_minus_pwd_is_diagonally_dominant_by_columns(case):
    for j, column in enumerate(explicit.system_matrix(problem(case)).transpose().to_lists()):
        assert column[j] > sum(abs(a) for i, a in enumerate(column) if i != j)


@given(any_case, st.data())
def test_a_block_is_that_block_of_the_explicit_matrix(case, data):
    pages = st.lists(st.integers(0, case.n - 1), unique=True)
    A, rows, columns = problem(case), data.draw(pages), data.draw(pages)
    G, x = explicit.p2(A), data.draw(vectors(case.n))
    assert A.filtered(rows, columns) @ x == G.filtered(rows, columns) @ x
    x = x[: len(columns)]
    assert Block.whole(A).submatrix(rows, columns) @ x == G.submatrix(rows, columns) @ x


@given(any_case)
def test_our_eigen_solver_finds_theorem_3_for_any_v(case):
    # A repeated eigenvalue is too sensitive to compare alone. The first n power sums are not, and
    # they determine the spectrum.
    A = problem(case, exact=False)
    before, after = (eigenvalues(M.to_lists()) for M in (explicit.p1(A), explicit.p2(A)))
    for k in range(1, case.n + 1):
        scaled = A.c**k * (sum(z**k for z in before) - 1)
        assert sum(z**k for z in after) - 1 == pytest.approx(scaled, abs=1e-11)


@given(with_damping((0.0, 0.3, 0.85, 0.99, 0.999)), st.data(), st.sampled_from([0, 1e-15, 1e-9, 9]))
def test_the_error_bounds_are_true_for_any_vector(case, data, size):
    pi, noise = by_definition(case), data.draw(vectors(case.n, low=-5))
    x = [float(a) + size * float(b) for a, b in zip(pi, noise)]
    for exact in (False, True):
        lower, upper = error_range(problem(case, exact), [Fraction(a) if exact else a for a in x])
        assert lower <= error(x, pi) <= upper


@given(with_damping((1.0,)))
def test_the_answer_is_unique_exactly_when_there_is_one_closed_group(case):
    groups, pi = closed_groups(problem(case)), by_definition(case)
    assert (len(groups) == 1) == (pi is not None)
    assert pi is None or groups == [[i for i, a in enumerate(pi) if a]]


@given(graphs(9))
def test_strong_components_are_the_classes_of_mutual_reach(graph):
    n, links = graph
    reach = [{i} | {t for s, t in links if s == i} for i in range(n)]
    for _ in range(n):
        reach = [set().union(*(reach[j] for j in pages)) for pages in reach]
    found = strong_components([[t for s, t in links if s == i] for i in range(n)])
    assert set(map(frozenset, found)) == {
        frozenset(j for j in reach[i] if i in reach[j]) for i in range(n)
    }


@pytest.mark.full
def test_the_strategies_often_reach_the_awkward_graphs():
    seen = []

    @settings(max_examples=400)
    @given(cases(["teleport"]))
    def collect(case):
        seen.append(case)

    collect()

    def is_cycle(case):
        ends = [sorted(link[k] for link in case.links) for k in (0, 1)]
        return case.n > 2 and ends[0] and ends[0] == ends[1] == sorted(set(ends[0]))

    assert any(case.n == 1 for case in seen)
    assert any(case.n > 1 and not case.links for case in seen)  # so every page dangles
    assert sum(map(bool, map(is_cycle, seen))) > 10
    assert sum(len(closed_groups(problem(case))) > 1 for case in seen) > 5
