"""Other libraries' objects. Stand-ins keep the tests strong where those are not installed."""

from types import SimpleNamespace

import pytest

from pagerank_ref import Graph, InputError, pagerank
from tests.helpers import links_of

M = [[0, 1, 1], [1, 0, 0], [0, 1, 0]]
SCORES = pytest.approx([0.387790, 0.397400, 0.214811], abs=1e-6)


class Array(list):
    def tolist(self):
        return list(self)


class Integer(int):
    """Like NumPy's integers, a number whose type is not int."""


@pytest.mark.parametrize("rows", [M, Array(M), tuple(map(tuple, M)), [[0, 0.5], [1, 0]]])
def test_a_small_matrix_given_as_links_gets_a_warning(rows):
    with pytest.warns(UserWarning, match="Graph.from_matrix"):
        assert "not as a matrix" in " ".join(pagerank(rows).notices)


@pytest.mark.parametrize(
    "links", [[(0, 1, 2), (1, 2, 1), (2, 0, 1)], [(0, 1), (1, 0)], [[1, 2]] * 2]
)
def test_ordinary_links_get_no_warning(links, recwarn):
    assert "matrix" not in " ".join(Graph(links).notices) and not recwarn


def test_from_matrix_takes_lists_arrays_and_sparse_matrices():
    parts = {"row": [0, 0, 1, 2], "col": [1, 2, 0, 1], "data": [1, 1, 1, 1]}
    coo = SimpleNamespace(shape=(3, 3), **{name: Array(part) for name, part in parts.items()})
    for matrix in (M, Array(M), SimpleNamespace(tocoo=lambda: coo)):
        assert pagerank(Graph.from_matrix(matrix)).scores == SCORES
    graph = Graph.from_matrix([[1, 2, 0], [0] * 3, [0] * 3], nodes="cba", transpose=True)
    assert (graph.nodes, links_of(graph)) == (("c", "b", "a"), {("b", "c"): 2})


@pytest.mark.full
def test_from_matrix_takes_the_real_numpy_and_scipy():
    numpy, sparse = pytest.importorskip("numpy"), pytest.importorskip("scipy.sparse")
    for matrix in (numpy.array(M), numpy.array(M, bool), sparse.csr_array(M), sparse.dok_matrix(M)):
        assert pagerank(Graph.from_matrix(matrix)).scores == SCORES


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: Graph([[0] * 4] * 4), "from_matrix"),
        (lambda: Graph.from_matrix([[0, 1]]), "square"),
        (lambda: Graph.from_matrix([1, 2]), "square"),
        (lambda: Graph.from_matrix(5), "square"),
        (lambda: Graph.from_matrix([[0, -1], [0, 0]]), "negative"),
        (lambda: Graph.from_matrix(M, nodes="aab"), "different nodes"),
        (lambda: Graph([(0, 1)], nodes=3, first_id=1), "page 0"),
    ],
)
def test_each_fault_is_named(call, message):
    with pytest.raises(InputError, match=message):
        call()


def test_numbers_of_any_type_are_sorted():
    assert Graph([(Integer(2), Integer(1)), (1.5, 0)]).nodes == (0, 1, 1.5, 2)


@pytest.mark.full
@pytest.mark.parametrize("kind", ["DiGraph", "MultiDiGraph", "Graph", "MultiGraph"])
def test_every_view_of_a_networkx_graph_gives_its_links(kind):
    nx = pytest.importorskip("networkx")
    G = getattr(nx, kind)([(0, 1, {"weight": 2}), (0, 1, {"weight": 3}), (1, 2, {"colour": "r"})])
    views = [G.edges(data=True), G.edges(data="weight"), G.adj, nx.to_dict_of_dicts(G)]
    if G.is_multigraph():
        views += [G.edges, G.edges(keys=True, data=True)]
    for view in views:
        assert links_of(Graph(view)) == links_of(Graph(G))


@pytest.mark.full
def test_numpys_integers_and_booleans_are_accepted():
    np = pytest.importorskip("numpy")
    three, links = np.int64(3), [(0, 1)]
    options = {"nodes": three, "max_iter": 100 * three, "start": "random", "seed": three}
    ranking = pagerank(links, teleport=np.array([True, False, True]), **options)
    assert ranking.top(three) == pagerank(links, teleport=[1, 0, 1], **options).top(3)
    assert pagerank(links, iterations=three, method="aitken", extrapolate_at=three).iterations == 3


@pytest.mark.full
def test_a_series_is_a_mapping_and_a_missing_value_is_no_node():
    pd = pytest.importorskip("pandas")
    graph = Graph(pd.Series({"a": ["b", "c"], "b": ["a", "c"]}))
    assert {link[:2] for link in graph.links()} == {("a", "b"), ("a", "c"), ("b", "a"), ("b", "c")}
    for missing in (float("nan"), pd.NA, pd.NaT):
        with pytest.raises(InputError, match="missing value"):
            Graph([("a", missing)])
    with pytest.raises(InputError, match="not a number"):
        Graph.from_matrix(pd.DataFrame([[0, pd.NA], [1, 0]]))


def test_the_keys_of_a_multigraph_get_a_warning():
    with pytest.warns(UserWarning, match="multigraph"):
        Graph([("a", "b", 0), ("a", "b", 1), ("b", "c", 0)])
