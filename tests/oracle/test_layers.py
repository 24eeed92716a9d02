"""Every statement about a wrong matrix or product is true, for code whose faults we know."""

from collections import Counter
from dataclasses import replace
from itertools import product
from struct import pack, unpack

import pytest

from pagerank_ref import InputError
from pagerank_ref.linalg.vectors import norm1
from pagerank_ref.oracle import (
    FEATURES,
    Case,
    CheckFailed,
    Suite,
    assert_algorithm_1,
    assert_stochastic,
)


def shares(case, degree=lambda out: out):
    out, P = Counter(), Counter()
    for s, _, weight in case.links:
        out[s] += weight
    for s, t, weight in case.links:
        P[t, s] += weight / (degree(out[s]) or 1)
    return P


def with_links(change):
    return lambda case, kept: shares(replace(case, links=change(case.links)))


def transposed(case, kept):
    return {(j, i): a for (i, j), a in shares(case).items()}


def previous(case, kept):
    P, kept[case.n] = kept.get(case.n, shares(case)), shares(case)
    return P


MATRICES = {  # each is given the case, and a dict that lasts from call to call
    "right": lambda case, kept: shares(case),
    "transposed": transposed,
    "transposed if small": lambda k, kept: transposed(k, kept) if k.n < 3 else shares(k),
    "links reversed": with_links(lambda links: [(t, s, w) for s, t, w in links]),
    "degree + 1": lambda case, kept: shares(case, lambda out: out + 1),
    "degree in 4 bits": lambda case, kept: shares(case, lambda out: out % 16),
    "last link lost": with_links(lambda links: links[:-1]),
    "first link twice": with_links(lambda links: links + links[:1]),
    "weights ignored": with_links(lambda links: [link[:2] for link in links]),
    "self-links dropped": with_links(lambda links: [a for a in links if a[0] != a[1]]),
    "kept by size": lambda k, kept: kept.setdefault((k.n, len(k.links)), shares(k)),
    "kept by pages": lambda k, kept: kept.setdefault(k.n, shares(k)),
    "that of the call before": previous,
}


def by_algorithm_1(case, x, y, whole=None):
    return [((whole or sum(x)) - sum(y)) * v for v in case.teleport]


def by_definition(case, x, y, v=None, w=None, c=None, kept=1):
    linking = {s for s, _, _ in case.links}
    stuck = kept * case.damping * sum(a for j, a in enumerate(x) if j not in linking)
    chosen = (1 - (c or case.damping)) * sum(x)
    return [stuck * b + chosen * a for a, b in zip(v or case.teleport, w or case.dangling)]


def equal_where(vector):
    return [(a > 0) / sum(b > 0 for b in vector) for a in vector]


def own_score(case, x, y):
    linking = {s for s, _, _ in case.links}
    jumps = by_definition(case, x, y, kept=0)
    return [a + case.damping * x[j] * (j not in linking) for j, a in enumerate(jumps)]


def last_page_missed(case, x, y):
    return [*by_definition(case, x, y)[:-1], 0.0]


def first_page_twice(case, x, y):
    first, *others = by_definition(case, x, y)
    return [2 * first, *others]


RIGHT_JUMPS = {"Algorithm 1": by_algorithm_1, "definition": by_definition}
WRONG_JUMPS = {
    "none": lambda case, x, y: [0.0] * case.n,
    "x sums to 1": lambda case, x, y: by_algorithm_1(case, x, y, whole=1),
    "uniform": lambda k, x, y: by_definition(k, x, y, [1 / k.n] * k.n, [1 / k.n] * k.n),
    "seeds alike": lambda k, x, y: by_definition(k, x, y, equal_where(k.teleport)),
    "dangling lost": lambda case, x, y: by_definition(case, x, y, kept=0),
    "fixed damping": lambda case, x, y: by_definition(case, x, y, c=0.85),
    "backwards": lambda case, x, y: by_definition(case, x, y)[::-1],
    "dangling keeps its score": own_score,
    "last page missed": last_page_missed,
    "first page twice": first_page_twice,
}
CLAIMED = ["none", "teleport", "weights,teleport,self-links,repeats"]


def multiplying(matrix, jumps, number=float):
    kept = {}

    def multiply(case, x):
        y = [0.0] * case.n
        for (i, j), a in MATRICES[matrix](case, kept).items():
            y[i] = number(y[i] + number(case.damping * a * x[j]))
        return [number(a + b) for a, b in zip(y, (RIGHT_JUMPS | WRONG_JUMPS)[jumps](case, x, y))]

    return multiply


def as_lists(P, n):
    return [[P.get((i, j), 0.0) for j in range(n)] for i in range(n)]


def failure_of(test, **attributes):
    mine = type("Mine", (Suite,), {"max_nodes": 40, "examples": 10} | attributes)()
    try:
        getattr(mine, test)()
    except CheckFailed as failure:
        return failure.report
    return None


def assert_true_of(report, matrix, jumps):
    cause = report.cause or ""
    assert "transposed" not in cause or matrix == "transposed", report
    assert "links' part" not in cause or matrix != "right", report
    assert "jumps' part" not in cause or jumps in WRONG_JUMPS, report
    for fact in report.facts:
        if "keeps the sum" in fact:
            assert abs(sum(report.got) - sum(report.x)) > 1e-6, report


@pytest.mark.parametrize("features", CLAIMED)
@pytest.mark.parametrize("matrix", MATRICES)
def test_no_matrix_is_told_anything_false(matrix, features):
    kept = {}
    report = failure_of(
        "test_stochasticity",
        link_matrix=lambda case: as_lists(MATRICES[matrix](case, kept), case.n),
        features=features,
    )
    is_unseen = matrix in ("weights ignored", "self-links dropped") and "weights" not in features
    assert (report is None) == (matrix == "right" or is_unseen)
    assert ("transposed" in str(report)) == (matrix == "transposed"), report


PRODUCTS = [*product(MATRICES, RIGHT_JUMPS), *product(["right"], WRONG_JUMPS)]
PRODUCTS += product([*MATRICES][1:], WRONG_JUMPS)


@pytest.mark.parametrize(("matrix", "jumps"), PRODUCTS)
def test_no_product_is_told_anything_false(matrix, jumps):
    reports = [
        failure_of("test_algorithm_1", multiply=multiplying(matrix, jumps), features=features)
        for features in CLAIMED
    ]
    assert (reports[-1] is None) == (matrix == "right" and jumps in RIGHT_JUMPS)
    for report in reports:
        if report is not None:
            assert_true_of(report, matrix, jumps)


def test_one_answer_on_a_graph_with_symmetry_does_not_prove_a_transposed_matrix():
    case, other = Case(2, [(1, 0)], 0.85), Case(2, [(0, 1)], 0.85)
    with pytest.raises(CheckFailed, match="On this graph, P equals") as failure:
        assert_stochastic(case, as_lists(shares(other), 2))
    assert "P is transposed" not in str(failure.value)
    case, other = Case(5, [(1, 0), (2, 3)], 0.85), Case(5, [(0, 1), (3, 2)], 0.85)
    x = [1.0, 2.0, 4.0, 8.0, 16.0]
    with pytest.raises(CheckFailed) as failure:
        assert_algorithm_1(case, x, multiplying("right", "definition")(other, x))
    assert "transposed" not in str(failure.value)


def single(a):
    return unpack("f", pack("f", a))[0]


STAR = Case(5000, [(i, 0) for i in range(1, 5000)] + [(0, 7), (0, 8)], 0.85)


def test_a_product_in_single_precision_passes_only_if_that_is_declared():
    x = [1 / STAR.n] * STAR.n
    y = multiplying("right", "Algorithm 1", single)(STAR, x)
    assert_algorithm_1(STAR, x, y, precision="single")
    with pytest.raises(CheckFailed, match="no larger than single precision") as failure:
        assert_algorithm_1(STAR, x, y)
    assert failure.value.report.cause is None
    with pytest.raises(CheckFailed):
        y = multiplying("last link lost", "Algorithm 1", single)(STAR, x)
        assert_algorithm_1(STAR, x, y, precision="single")
    multiply = multiplying("right", "definition", single)
    options = {"features": FEATURES, "max_nodes": 600, "precision": "single"}
    assert failure_of("test_algorithm_1", multiply=multiply, **options) is None


def test_a_matrix_in_single_precision_passes_only_if_that_is_declared():
    case, degree = Case(2, [(0, 1, 0.1)] * 5000, 0.85), 0.0
    for _ in case.links:
        degree = single(degree + single(0.1))
    P = as_lists(shares(case, lambda _: degree), case.n)
    assert_stochastic(case, P, precision="single")
    with pytest.raises(CheckFailed, match="column 0 sums to"):
        assert_stochastic(case, P)


def test_a_failing_product_takes_work_in_proportion_to_its_size(monkeypatch):
    lengths, counted = [], "pagerank_ref.oracle.judging.products.norm1"
    monkeypatch.setattr(counted, lambda x: lengths.append(len(x)) or norm1(x))
    x = [1.0] * STAR.n
    for multiply in (multiplying("degree + 1", "definition"), multiplying("right", "none")):
        with pytest.raises(CheckFailed):
            assert_algorithm_1(STAR, x, multiply(STAR, x))
    assert 0 < sum(lengths) < 20 * STAR.n


@pytest.mark.parametrize("features", CLAIMED)
@pytest.mark.parametrize("jumps", ["definition", "none", "dangling lost"])
def test_a_product_that_is_scaled_at_its_end_is_not_blamed_on_the_links(jumps, features):
    def multiply(case, x):
        y = multiplying("right", jumps)(case, x)
        factor = 1.01 if jumps == "definition" else sum(x) / (sum(y) or 1)
        return [factor * a for a in y]

    report = failure_of("test_algorithm_1", multiply=multiply, features=features)
    assert "links' part" not in str(report) and not report.passed


def test_small_entries_of_x_may_not_be_dropped():
    right = multiplying("right", "definition")
    report = failure_of(
        "test_algorithm_1", multiply=lambda k, x: right(k, [a * (a > 1e-5) for a in x])
    )
    assert not report.passed


def test_y_may_be_a_dict_and_the_tolerance_must_be_one():
    case, x = Case(3, [(0, 1), (0, 2), (1, 2)], 0.85), [0.5, 0.3, 0.2]
    y = multiplying("right", "definition")(case, x)
    assert_algorithm_1(case, x, dict(reversed(list(enumerate(y)))))
    for tol in (float("nan"), -1, "single"):
        with pytest.raises(InputError, match="tol"):
            assert_algorithm_1(case, x, y, tol)
        with pytest.raises(InputError, match="tol"):
            assert_stochastic(case, as_lists(shares(case), 3), tol)
