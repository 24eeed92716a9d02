"""Graphs with awkward labels, through the writers of NetworkX, igraph and rustworkx."""

import json

import pytest

from pagerank_ref import read_graph

pytestmark = [pytest.mark.full, pytest.mark.parametrize("directed", [True, False])]

LABELS = ["São Paulo", 'say "hi"', 'the "old" inn', "O'Hare", "a & <b>", "10.0.0.1", "a.b", "x,y"]
LABELS += ["#7", "[c]", "50%", "a\\b", "東京", "graph", "d;", "-2.5", "a//b", "{e}"]
PAIRS = [(k, (k + 1) % len(LABELS)) for k in range(len(LABELS))]
WEIGHTS = [(0.5, 3.0, 1e-07, 2e20)[k % 4] for k in range(len(PAIRS))]


def assert_whole(path, directed):
    graph = read_graph(path)
    found = {
        (graph.names.get(s, s), graph.names.get(t, t)): float(weight)
        for s, t, weight in graph.links()
    }
    links = {(LABELS[i], LABELS[j]): a for (i, j), a in zip(PAIRS, WEIGHTS)}
    assert found == links | ({} if directed else {(t, s): a for (s, t), a in links.items()})


@pytest.mark.parametrize("kind", ["graphml", "gexf", "gml", "pajek", "json", "dot"])
def test_networkx(tmp_path, kind, directed):
    nx, path = pytest.importorskip("networkx"), tmp_path / "graph"
    G = nx.DiGraph() if directed else nx.Graph()
    G.add_weighted_edges_from((LABELS[i], LABELS[j], a) for (i, j), a in zip(PAIRS, WEIGHTS))
    if kind == "json":
        path.write_text(json.dumps(nx.node_link_data(G, edges="edges")))
    elif kind == "dot":
        pytest.importorskip("pydot")
        path.write_text(nx.nx_pydot.to_pydot(G).to_string(), encoding="utf-8")
    else:
        getattr(nx, f"write_{kind}")(G, path)
    assert_whole(path, directed)


@pytest.mark.parametrize("kind", ["graphml", "graphmlz", "gml", "pajek", "dot"])
def test_igraph(tmp_path, kind, directed):
    G = pytest.importorskip("igraph").Graph(PAIRS, directed=directed)
    G.vs["name"] = G.vs["label"] = LABELS
    G.es["weight"] = WEIGHTS
    G.write(str(tmp_path / "graph"), format=kind)
    assert_whole(tmp_path / "graph", directed)


@pytest.mark.parametrize("kind", ["graphml", "json", "dot"])
def test_rustworkx(tmp_path, kind, directed):
    rx, path = pytest.importorskip("rustworkx"), str(tmp_path / "graph")
    G = rx.PyDiGraph() if directed else rx.PyGraph()
    G.add_nodes_from([{"label": label} for label in LABELS])
    G.add_edges_from([(i, j, {"weight": a}) for (i, j), a in zip(PAIRS, WEIGHTS)])

    def as_text(data):
        return {key: str(value) for key, value in data.items()}

    if kind == "json":
        rx.node_link_json(G, path, node_attrs=as_text, edge_attrs=as_text)
    elif kind == "dot":
        # `to_dot` leaves the escaping of a label to its caller.
        G.to_dot(lambda a: {"label": a["label"].replace('"', '\\"')}, as_text, filename=path)
    else:
        rx.write_graphml(G, path)
    assert_whole(path, directed)
