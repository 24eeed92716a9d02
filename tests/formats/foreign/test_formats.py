"""Other tools' files, each written here by hand from its format's description."""

import pytest

from pagerank_ref import InputError
from tests.helpers import links_of, read, run_python

# a -> b weighs 2.5, b and c link both ways, and d is isolated.
LINKS = {("a", "b"): 2.5, ("b", "c"): 1, ("c", "b"): 1}
NODES = "".join(f'<node id="{page}"/>' for page in "abcd")
FILES = {
    "graphml": f"""<?xml version="1.0" encoding="UTF-16"?>
        <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
        <key id="w" for="edge" attr.name="Weight" attr.type="double"><default>2.5</default></key>
        <graph edgedefault="directed"><node id="a"><graph>{NODES}<edge source="a" target="b"/>
        </graph></node><edge source="b" target="c" directed="false"><data key="w">1</data></edge>
        </graph></graphml>""",
    "gexf": f"""<gexf xmlns="http://gexf.net/1.3" version="1.3"><graph><nodes>{NODES}</nodes><edges>
        <edge id="0" source="a" target="b" type="directed" weight="2.5"/>
        <edge id="0" source="b" target="c"/></edges></graph></gexf>""",
    "gml": """Creator "us"\ngraph\n[ directed 1
        node [ id 0 label "a" ] node [ id 1 label "b" ] node [ id 2 label "c" ]
        node [ id 3 label "d" ] edge [ source 0 target 1 weight 2 ] edge [ source 1 target 2 ]
        edge [ source 0 target 1 weight 0.5 ] edge [ source 2 target 1 ] ]""",
    "pajek": '% remark\n*Vertices 4\n1 "a"\n2 b\n3 c\n4 d\n*Arcs\n1 2 2.5\n*Edgeslist\n2 3\n',
    "dot": """/* remark */ digraph G { node [shape=box]; d
        subgraph cluster_0 { edge [weight="2.5"]; a:port -> { "b" } }
        b -> c [dir=both] }""",
    "node-link": """{"nodes": [{"id": "a"}, {"id": "b"}, {"id": "c"}, {"id": "d"}], "links": [
        {"source": "a", "target": "b", "weight": 2.5},
        {"source": "b", "target": "c"}, {"source": "c", "target": "b"}]}""",
}


@pytest.mark.parametrize("name", FILES)
def test_direction_weights_and_isolated_pages_hold(name):
    for graph in (read(FILES[name]), read(FILES[name].encode("utf-16"), input_format=name)):
        assert (graph.nodes, links_of(graph)) == (tuple("abcd"), LINKS)


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize("limit", ["nodes", "links", "bytes"])
def test_our_limits_hold(name, limit):
    with pytest.raises(InputError, match=f"--limit {limit}=N"):
        read(FILES[name], limits={limit: 1})


@pytest.mark.parametrize("name", FILES)
@pytest.mark.parametrize(
    "change", [lambda t: t[:-3], lambda t: t.replace("2.5", "-1").replace("0.5", "-1")]
)
def test_a_damaged_file_gets_one_line(cli, write, name, change):
    damaged = change(FILES[name]) if name != "pajek" else change(FILES[name]) + " 9"
    run = cli(write(damaged))
    assert (run.status, run.out, run.err.count("\n")) == (2, "", 1)


def test_pajek_needs_no_list_of_vertices_and_an_absurd_count_is_refused():
    graph = read("*Vertices 3\n*Matrix\n0 0.5 0\n0 0 0\n0 0 0\n")
    assert (graph.nodes, links_of(graph)) == ((1, 2, 3), {(1, 2): 0.5})
    with pytest.raises(InputError, match="--limit nodes"):
        read(f"*Vertices {10**12}\n")


def test_labels_become_names_and_other_numbers_get_a_notice():
    graph = read('digraph { 1 [label="Home"]; 1 -> 2 [value=3] }')
    assert graph.names == {1: "Home"} and "ignored the links' 'value'" in graph.notices[0]


@pytest.mark.parametrize("name", FILES)
def test_each_format_needs_only_the_standard_library(write, name):
    run = run_python("-S", "-m", "pagerank_ref", write(FILES[name]))
    assert f"read as {name}: 4 pages and 3 links; the first link is a -> b" in run.stdout
