"""The other four documents' listings, and the engine against them."""

import ast
from fractions import Fraction
from itertools import islice, pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref import pagerank
from pagerank_ref.league import Match, Season, rank_league
from pagerank_ref.linalg import DOK
from pagerank_ref.linalg.vectors import distance, normalise, put
from pagerank_ref.model.explicit import connectivity, p2
from pagerank_ref.notes import arcuschin, bassi, cheng_pan, meini, vekselman
from pagerank_ref.oracle.case import plain_case
from pagerank_ref.solvers.gauss_seidel import gauss_seidel
from pagerank_ref.solvers.lumping import lumping
from pagerank_ref.solvers.options import Options
from tests.helpers import ROOT, by_definition, damped_case, problem, rank

N = 5
raw_links = st.lists(st.tuples(st.integers(0, N - 1), st.integers(0, N - 1)), max_size=12)
dampings = st.sampled_from([Fraction(1, 10), Fraction(1, 2), Fraction(17, 20)])
matches = st.lists(
    st.builds(
        lambda date, teams, a, b: (date, teams[0], a, teams[1], b),
        st.integers(1, 4),
        st.permutations(range(1, N + 1)),
        st.integers(0, 3),
        st.integers(0, 3),
    ),
    max_size=12,
).map(sorted)


def as_file(links):
    return f"{N} {len(links)}\n" + "".join(f"{i + 1} {j + 1}\n" for i, j in links)


def simple(links, c):
    return plain_case(N, sorted({(i, j) for i, j in links if i != j}), float(c))


LONGEST_BODY = 26  # lines: the 22 of Meini's function, which is the longest, and its errata
NOTES = sorted(ROOT.glob("pagerank_ref/notes/[a-z]*.py"))


@pytest.mark.parametrize("path", NOTES, ids=lambda path: path.stem)
@pytest.mark.full  # a reader may make a listing longer
def test_each_listing_is_short_has_an_example_and_needs_only_linear_algebra(path):
    for node in ast.parse(path.read_text("utf-8")).body:
        if isinstance(node, ast.FunctionDef) and not node.name.startswith("_"):
            docstring = node.body[0]
            assert node.end_lineno - docstring.end_lineno <= LONGEST_BODY, node.name
            assert ">>>" in ast.get_docstring(node), node.name
        elif isinstance(node, ast.ImportFrom) and node.level:
            assert node.module.split(".")[0] == "linalg"


@pytest.mark.parametrize("path", NOTES, ids=lambda path: path.stem)
def test_no_line_does_three_assignments(path):
    for node in ast.walk(ast.parse(path.read_text("utf-8"))):
        if isinstance(node, ast.Assign) and isinstance(node.value, ast.Tuple):
            assert len(node.value.elts) < 3, ast.unparse(node)


@given(raw_links)
def test_tp2_reads_the_link_matrix_and_counts_the_links_in(links):
    P = arcuschin.read_links(as_file(links))
    assert P.rows == problem(simple(links, 0.5)).P.rows
    degrees = arcuschin.indeg(P)
    if any(degrees):
        shares = pagerank(links, nodes=range(N), method="indegree", exact=True).scores
        assert normalise(list(map(Fraction, degrees))) == shares


@given(raw_links, dampings, st.integers(0, 99), st.sampled_from([1e-2, 1e-4]))
def test_the_engine_gives_the_iterates_and_the_end_of_tp2s_loop(links, c, seed, precision):
    P, options = arcuschin.read_links(as_file(links)), {"start": "random", "seed": seed}
    options |= {"nodes": range(N), "exact": True}
    ranking = pagerank(links, c, stop="ratio", tol=precision, **options)
    assert arcuschin.power(P, c, precision, seed) == (ranking.scores, ranking.iterations)
    for k in range(1, 4):
        x = pagerank(links, c, iterations=k, **options).scores
        assert arcuschin.power(P, c, -1, seed, cap=k) == (x, k)
    assert arcuschin.ranking(ranking.scores) == ranking.top()


def test_tp2s_start_runs_from_1_to_50_and_its_loop_ends_at_equality():
    assert set(arcuschin.random_start(2000, seed=1)) == set(range(1, 51))
    assert arcuschin.power(arcuschin.read_links("1 0"), Fraction(1, 2), 0) == ([1], 2)


@given(matches, dampings, st.integers(1, 4))
def test_the_league_is_the_notes_gem_and_afa_points(played, c, last):
    results = [Match(home, away, a, b, round=date) for date, home, a, away, b in played]
    table = rank_league(Season(results, range(1, N + 1)).until(round=last), c, exact=True)
    assert distance(arcuschin.gem(N, played, c, last), table.ranking.scores) < 1e-12
    points = {s.team: s.points for s in table.standings}
    assert arcuschin.afa_points(N, played, last) == [points[t] for t in range(1, N + 1)]


@given(raw_links, dampings)
def test_tp1s_system_gives_the_fixed_point_of_its_matrix(links, p):
    W, case = vekselman.connectivity(N, links), simple(links, p)
    x = vekselman.pagerank(W, p)
    assert x == by_definition(case) == rank(case, method="gauss", exact=True).scores
    assert vekselman.surfer_matrix(W, vekselman.inverse_degrees(W), p) @ x == x


def test_the_surfers_moves_follow_the_columns_of_the_google_matrix():
    W, v = DOK.from_lists([[0, 1, 0], [1, 0, 0], [3, 0, 0]]), [1, 0, 3]
    visits = vekselman.random_surfer(W, 0.8, 30_000, seed=1, v=v)
    assert len(visits) == 30_000 and visits[:50] == vekselman.random_surfer(W, 0.8, 50, 1, v)
    assert visits[:50] != vekselman.random_surfer(W, 0.8, 50, 2, v)
    for j, column in enumerate([[0.05, 0.2, 0.75], [0.85, 0, 0.15], [0.25, 0, 0.75]]):
        moves = [to for at, to in pairwise(visits) if at == j]
        assert [moves.count(i) / len(moves) for i in range(3)] == pytest.approx(column, abs=0.03)


@given(raw_links, dampings, st.sampled_from([1e-2, 1e-4]))
def test_the_engine_gives_the_iterates_and_the_end_of_the_labs_loop(routes, c, tol):
    tables = cheng_pan.read_routes(range(N), routes)
    options = {"nodes": range(N), "self_links": "keep", "repeats": "sum", "exact": True}
    ranking = pagerank(routes, c, stop="max", tol=tol, **options)
    assert cheng_pan.pagerank(*tables, c, tol) == (dict(ranking), ranking.iterations)
    for k in range(1, 4):
        x = dict(pagerank(routes, c, iterations=k, **options))
        assert cheng_pan.pagerank(*tables, c, -1, cap=k) == (x, k)


def test_the_labs_recurrence_by_hand():
    tables, half = cheng_pan.read_routes("ABCD", ["AB", "BA"]), Fraction(1, 2)
    # fixed = 2 · (1/2) / 3, and the variable part is 1/4 and then 1/4 · 1/3 + 1/8 = 5/24
    for k, linked, alone in ((1, (1, 3), (5, 24)), (2, (13, 36), (7, 36))):
        scores = dict(zip("ABCD", [Fraction(*linked)] * 2 + [Fraction(*alone)] * 2))
        assert cheng_pan.printed_pagerank(*tables, half, 0, cap=k) == (scores, k)
    assert cheng_pan.printed_pagerank(*tables, half, Fraction(1, 36))[1] == 2
    assert cheng_pan.pagerank(*tables, half, Fraction(1, 16))[1] == 1


@given(damped_case, st.integers(0, 99), st.integers(1, 5))
def test_the_engine_gives_the_iterates_of_meinis_lumping(case, seed, itmax):
    A = problem(case)
    y, i = meini.lumping(connectivity(A).transpose(), A.v, A.w, A.c, itmax, seed)
    *linking, lump = meini.random_start(len(A.linking) + 1, seed)
    if A.dangling:  # with none, the listing's lump starts with mass that no page holds
        x = put([0] * A.n, [*A.linking, A.dangling[0]], [*linking, lump])
        steps = list(islice(lumping(A, x, Options()), i + 1))
        assert [y[j] for j in A.linking] == steps[-2].after[:-1] == steps[-1].before[:-1]
        assert [y[j] for j in A.dangling] == [steps[-1].scores()[j] for j in A.dangling]
        assert steps[0].scores() == p2(A) @ x
        changes = (max(abs(a - b) for a, b in zip(s.before, s.after)) / max(s.after) for s in steps)
        assert i == next(k for k, change in enumerate(changes, 1) if change < 1e-13 or k == itmax)


@given(damped_case)
def test_meinis_lumping_converges_to_the_answer(case):
    A = problem(case, exact=False)
    y, i = meini.lumping(connectivity(A).transpose(), A.v, A.w, A.c, itmax=5000)
    assert distance(y, by_definition(case)) < 1e-9 and i < 5000


@given(damped_case)
def test_a_gauss_seidel_sweep_uses_each_new_score_at_once(case):
    A = problem(case)
    P, x = A.P.to_lists(), A.v
    for step in islice(gauss_seidel(A, x, Options()), 3):
        assert step.before == x
        x, stuck = list(x), sum(x[j] for j in A.dangling)
        for i in range(A.n):
            by_links = sum(P[i][j] * x[j] for j in range(A.n))
            x[i] = A.c * (by_links + stuck * A.w[i]) + (1 - A.c) * A.v[i]
        x = normalise(x)
        assert step.after == x


@pytest.mark.parametrize("listing", [cheng_pan.pagerank, cheng_pan.printed_pagerank])
def test_the_airports_stop_once_no_score_moves_either_way_by_more_than_tol(listing):
    tables, c = cheng_pan.read_routes("ABCDE", ["AB", "CB", "DB", "BA", "AC"]), Fraction(4, 5)
    iterates = [dict.fromkeys("ABCDE", Fraction(1, 5))]
    iterates += [listing(*tables, c, 0, cap=k)[0] for k in range(1, 9)]
    moves = [max(abs(P[i] - Q[i]) for i in P) for P, Q in pairwise(iterates)]
    for tol in (move * share for move in moves[:5] for share in (1, Fraction(99, 100))):
        assert listing(*tables, c, tol)[1] == next(k for k, m in enumerate(moves, 1) if m <= tol)


def test_lumping_needs_v_and_w_reordered_but_not_a_start_that_sums_to_1(monkeypatch):
    v, w = [0.2, 0.7, 0.1], [0.5, 0.1, 0.4]
    vectors = {"teleport": v, "dangling": w}
    right = pagerank([(0, 1), (0, 2), (2, 0)], 0.5, method="gauss", **vectors).scores
    # The order is 0, 2, 1. So the printed code, which leaves v and w alone, solves this problem.
    swapped = ([x[0], x[2], x[1]] for x in (v, w))
    assert distance(meini.lumping(meini.TINY_H, *swapped, 0.5)[0], right) > 0.1
    monkeypatch.setattr(meini, "random_start", lambda size, seed: [0.6, 0.0, 0.8])  # 2-norm 1
    assert distance(meini.lumping(meini.TINY_H, v, w, 0.5)[0], right) < 1e-12


def test_itmax_may_be_a_float_such_as_1e1():
    uniform = [1 / 3] * 3
    _, steps = meini.lumping(meini.TINY_H, uniform, uniform, 0.85, 1e1)
    assert steps == 10


@pytest.mark.parametrize("cap", [float("inf"), None, 0])
def test_a_cap_that_no_step_equals_does_not_end_a_loop(cap):
    uniform = [1 / 3] * 3
    given = meini.TINY_H, uniform, uniform, 0.85
    assert meini.lumping(*given, itmax=cap) == meini.lumping(*given)
    given = bassi.TINY_A, uniform, 1e-9
    assert bassi.power(*given, cap=cap) == bassi.power(*given)
