"""Our parsers against other tools' writers, against Graphviz, and against any text at all."""

import io
import json
import shutil
import subprocess
from collections import Counter
from contextlib import suppress
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pagerank_ref import InputError, read_graph
from tests.helpers import links_of, read

LABELS = ["São Paulo", "O'Hare", "a&b", "<x>", "nodes", "7", "-2.5", "x y", "b", "[c]", "d;"]


def written(nx, G):
    yield "\n".join(nx.generate_graphml(G))
    yield "\n".join(nx.generate_gml(G))
    yield "\n".join(nx.generate_pajek(G))
    yield json.dumps(nx.node_link_data(G, edges="links"))
    if not G.is_multigraph():  # NetworkX writes the keys of a multigraph as they are
        yield "\n".join(nx.generate_gexf(G))
    if "<x>" not in G:  # pydot would write that as HTML
        yield nx.nx_pydot.to_pydot(G).to_string()


@pytest.mark.full
@pytest.mark.parametrize("seed", range(24))
def test_random_graphs_come_back_from_networkx_and_pydot(seed):
    nx, _ = pytest.importorskip("networkx"), pytest.importorskip("pydot")
    random = Random(seed)
    G = [nx.DiGraph, nx.Graph, nx.MultiDiGraph, nx.MultiGraph][seed % 4]()
    G.add_nodes_from(pages := random.sample(LABELS, 6))
    for _ in range(9):
        G.add_edge(*random.sample(pages[:5], 2), weight=random.choice([1e-05, 0.5, 3.0, 2e20]))
    links = Counter()
    for source, target, weight in G.to_directed().edges(data="weight"):
        links[source, target] += weight
    for text in written(nx, G):
        graph = read(text)
        assert set(graph.nodes) == set(G), text
        assert {pair: float(a) for pair, a in links_of(graph).items()} == pytest.approx(links), text


def random_dot(random, depth=0):
    def name():
        return random.choice(["a", "b", '"c"', '"d" + "e"', "-1", "2.5", "<f>", "g:n", '"h\\"i"'])

    def end():
        if depth < 2 and random.random() < 0.3:
            opening = random.choice(["", "subgraph ", "subgraph s ", "SUBGRAPH t "])
            return f"{opening}{{ {random_dot(random, depth + 1)} }}"
        return ", ".join(name() for _ in range(random.choice([1, 1, 2])))

    def statement():
        weight = f"[color=red, weight={random.randint(2, 5)}]"
        chain = " -> ".join(end() for _ in range(random.randint(1, 3)))
        return random.choice([chain, chain, chain + weight, "edge " + weight, "rank=same /* } */"])

    return ";\n".join(statement() for _ in range(random.randint(0, 4)))


@pytest.mark.full
@pytest.mark.skipif(not shutil.which("gvpr"), reason="it needs Graphviz")
@pytest.mark.parametrize("seed", range(40))
def test_dot_gives_the_links_that_graphviz_finds(seed):
    text = f"{'strict ' * (seed % 3 == 0)}digraph {{ z; {random_dot(Random(seed))} }}"
    script = (
        'N { print($.name) } E { print($.tail.name, "\t", $.head.name, "\t", aget($, "weight")) }'
    )
    run = subprocess.run(["gvpr", script], input=text, capture_output=True, text=True, check=True)
    rows, links = [line.split("\t") for line in run.stdout.splitlines()], Counter()
    for source, target, weight in (row for row in rows if len(row) == 3):
        links[source, target] += int(weight or 1)
    graph = read(text, self_links="keep", repeats="sum")
    assert set(graph.nodes) == {row[0] for row in rows} and links_of(graph) == links


WORDS = {
    "dot": "digraph graph strict subgraph edge node { } [ ] = , ; : + -> -- "
    'a 1 "b" " < > /* \\ weight',
    "gml": 'graph node edge id source target label weight directed [ ] 1 2 -1 "a" " # &#x110000;',
    "pajek": "*Vertices *Arcs *Edgeslist *Matrix *Partition * 0 1 2 3 -1 0,5 "
    '1: "a" " \' % \n \n \n',
}
OPENINGS = {"dot": "digraph { ", "gml": "graph [ ", "pajek": "*Vertices 3\n"}


@pytest.mark.full
@pytest.mark.parametrize("name", WORDS)
@settings(max_examples=max(300, settings().max_examples))
@given(st.data())
def test_any_text_gives_a_graph_or_an_input_error(name, data):
    words = data.draw(st.lists(st.sampled_from(WORDS[name].split(" ")) | st.text(max_size=2)))
    text = data.draw(st.sampled_from(["", OPENINGS[name]])) + " ".join(words)
    with suppress(InputError):
        assert len(
            read_graph(io.StringIO(text + data.draw(st.sampled_from("}] "))), input_format=name)
        )


@pytest.mark.parametrize(
    "text",
    [
        "digraph {" + "{" * 300 + "a" + "}" * 300 + "}",
        "graph [" + "x [" * 300 + "]" * 300 + "]",
        "<graphml>" + "<x>" * 300,
        '{"graph":' + "[" * 100_000,
    ],
    ids=["dot", "gml", "graphml", "json"],
)
def test_nesting_has_a_limit(text):
    with pytest.raises(InputError, match="nested more than 200 deep"):
        read(text)


@pytest.mark.parametrize(
    "text",
    [
        "digraph { {a b c} -> {d e f}; x \n ???",
        "graph [" + "edge [ source 1 target 2 ]" * 9 + "\n]]]",
        "<graphml><graph>" + '<edge source="a" target="b"/>' * 9 + "\n<<<",
        "*Vertices 2\n*Arcs\n" + "1 2\n" * 9 + "???",
    ],
)
def test_a_limit_applies_before_the_rest_is_read(text):
    with pytest.raises(InputError, match="--limit links"):
        read(text, limits={"links": 5})


def test_entities_are_refused():
    with pytest.raises(InputError, match="entities"):
        read('<?xml version="1.0"?>\n<!DOCTYPE graphml [<!ENTITY a "b">]>\n<graphml/>')


def xml(root, body):
    return f'<{root} xmlns="urn:any">{body}</{root}>'


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ('*Vertices 3 1\n1 O\'Day\n2 x\n3 y\n*Matrix\n0 2', {("O'Day", "y"): 2, ("y", "O'Day"): 2}),
        ("*Partition p\n*Vertices 2\n1\n1\n*Network n\n*Vertices 2\n*Arcs\n2 1 1,5 c Red",
         {(2, 1): 1.5}),
        ("graph [ edge [ source 1 target 2 weight 2e-3 x NaN ] node [ id 1 ] node [ id 2 ] "
         "directed 1 ]", {(1, 2): 0.002}),
        (xml("graphml", '<key id="k" attr.name="weight"><default>4</default></key>'
             '<key id="c" attr.type="odd"/><graph edgedefault="undirected">'
             '<edge source="a" target="b" directed="1"><data key="c">?</data></edge></graph>'),
         {("a", "b"): 4}),
        (xml("graphml", '<graph edgedefault="directed"><node id="g">'
             '<graph edgedefault="undirected">'
             '<edge source="a" target="b"/></graph></node><edge source="g" target="a"/></graph>'),
         {("a", "b"): 1, ("b", "a"): 1, ("g", "a"): 1}),
        (xml("gexf", '<graph defaultedgetype="directed"><attributes class="edge"><attribute id="0" '
             'title="Weight" type="list"><default>3</default></attribute></attributes><edges>'
             '<edge source="a" target="b"/></edges></graph>'), {("a", "b"): 3}),
        ('{"graph": [], "nodes": [{"name": "x"}, {"name": "y"}], "links": [{"source": 1, '
         '"target": 0}]}', {(1, 0): 1}),
        ("3 2 1\n2 7\n1 7 3 2\n2 2\n", {(1, 2): 7, (2, 1): 7, (2, 3): 2, (3, 2): 2}),
    ],
)  # fmt: skip
def test_what_each_specification_allows(text, links):
    assert links_of(read(text, input_format="metis" if text[0] == "3" else "auto")) == links


def test_a_weight_that_changes_with_time_gets_a_notice():
    values = '<attvalue for="weight" value="2" start="1"/><attvalue for="weight" value="5"/>'
    graph = read(xml("gexf", f'<graph><edge source="a" target="b">{values}</edge></graph>'))
    assert "changes with time" in graph.notices[0] and links_of(graph)["a", "b"] == 5
