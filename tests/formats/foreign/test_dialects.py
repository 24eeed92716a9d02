"""What real tools write beyond a format's description, and what a file says of itself."""

import gzip
import json
from xml.parsers import expat

import pytest

from pagerank_ref import InputError, read_graph
from tests.helpers import links_of, read

ONE = {("a", "b"): 1}
GRAPHML = '<graphml><graph><edge source="{}" target="b"/></graph></graphml>'
GEPHI = 'graph\n[\n Creator "Gephi"\n directed 1\n{}]\n'


def gephi(kind, **values):
    return f" {kind}\n [\n" + "".join(f"  {k} {v}\n" for k, v in values.items()) + " ]\n"


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ('graph [ directed 1 node [ id 1 label "Far\n    North\n Road" ] node [ id 2 label "b" ] '
         "edge [ source 1 target 2 ] ]", {("Far North Road", "b"): 1}),
        (GEPHI.format(gephi("node", id="12 Elm Row") + gephi("node", id="b")
                      + gephi("edge", id=0, source="12 Elm Row", target="b", directed=0)),
         {("12 Elm Row", "b"): 1, ("b", "12 Elm Row"): 1}),
        ("graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 directed 1 ] ]",
         {(1, 2): 1}),
        ("digraph { node [fontname=Sans.Bold]; os.path -> 192.168.1.7 [weight=.5] }",
         {("os.path", "192.168.1.7"): 0.5}),
        ("digraph /* one */ G // two\n# three\n{ a -> b }", ONE),
        ("strict graph { a -- b [weight=2]; b -- a [weight=3] }", {("a", "b"): 3, ("b", "a"): 3}),
        ('*Vertices 2\n1 "the "old" inn" 0.1 0.2 ic "Red"\n2 "a &#34;b&#34; \\"c\\""\n*Arcs\n1 2',
         {('the "old" inn', 'a "b" "c"'): 1}),
        ('<!-- not <graphml> -->\n<gexf><meta>from graphml too</meta><graph>'
         '<edge source="a" target="b" type="directed" weight="4"/></graph></gexf>',
         {("a", "b"): 4}),
        ("<!--" + "a remark\n" * 50_000 + "-->" + GRAPHML.format("a"), ONE),
    ],
    ids=range(9),
)  # fmt: skip
def test_dialects(text, links):
    assert links_of(read(text)) == links


@pytest.mark.parametrize(
    ("name", "text", "format_", "links"),
    [
        ("a.GML", "v 2 graph [ node [ id 1 ] edge [ source 1 target 1 ] ]", "gml", 1),
        ("ring.metis", "4 4\n2 4\n1 3\n2 4\n1 3\n", "metis", 8),
        ("ring.metis.gz", "2 1 1\n2 5\n1 5\n", "metis", 2),
        ("ring.txt", "3 2 0\n2\n1 3\n2\n", "metis", 4),
        ("misnamed.gml", GRAPHML.format("a"), "graphml", 1),
        ("misnamed.dot", "a b\nb c\n", "edges", 2),
        ("misnamed.metis", "1 2\n2 3\n3 1\n", "edges", 3),
    ],
)
def test_an_extension_decides_if_the_file_can_be_read_so(tmp_path, name, text, format_, links):
    data = text.encode()
    (tmp_path / name).write_bytes(gzip.compress(data) if name.endswith(".gz") else data)
    graph = read_graph(tmp_path / name, self_links="keep")
    assert (graph.format, graph.link_count) == (format_, links)


def test_a_damaged_file_is_judged_by_the_format_of_its_name(write):
    with pytest.raises(InputError, match="line 1: expected 'graph', but found 'digrahp'"):
        read_graph(write("digrahp {\na -> b\n}\n", "g.gv"))


@pytest.mark.parametrize(
    ("declared", "saved", "label"),
    [
        ("ISO-8859-2", "iso8859-2", "Plzeň"),
        ("windows-1251", "cp1251", "Омск"),
        ("Shift_JIS", "shift_jis", "東京"),
        ("ISO-8859-1", "cp1252", "5 €"),
        ("ISO-8859-2", "utf-8", "Plzeň"),
        ("no-such", "utf-8", "Plzeň"),
    ],
)
@pytest.mark.parametrize("gap", [0, 100_000])
def test_a_declared_encoding(declared, saved, label, gap):
    text = f'<?xml version="1.0" encoding="{declared}"?>' + "\n" * gap + GRAPHML.format(label)
    assert links_of(read(text.encode(saved))) == {(label, "b"): 1}


def test_a_late_comment_in_metis_moves_no_page():
    lists = [f"{k - 1} {k + 1}" for k in range(2, 300)]
    rows = ["300 299", "2", *lists[:250], "% a remark", *lists[250:], "299"]
    assert all(abs(i - j) == 1 for i, j in links_of(read("\n".join(rows))))


def node_link(nodes, links, **more):
    return json.dumps({"directed": True, "nodes": nodes, "links": links, **more})


IDS = [{"id": "a"}, {"id": "b"}]


@pytest.mark.parametrize(
    ("nodes", "link", "options", "weight"),
    [
        (IDS, {"source": "a", "target": "b", "data": {"weight": "4"}}, {}, 4),
        ([{"key": "a"}, {"key": "b"}], {"From": "a", "To": "b", "attributes": {"peso": 4}}, {}, 4),
        ([{"data": {"id": "a"}}, IDS[1]], {"data": {"source": "a", "target": "b"}}, {}, 1),
        ([{"host": "a"}, {"host": "b"}], {"src": "a", "dst": "b", "count": 4}, {}, 4),
        (IDS, {"v": "b", "u": "a", "km": 4}, {"columns": "u,v,km"}, 4),
        (IDS, {"v": "b", "u": "a", "km": 4}, {"columns": "2,1", "weight": "km"}, 4),
        (IDS, {"source": 0, "target": 1}, {}, 1),
        (IDS, {"source": IDS[0], "target": IDS[1]}, {}, 1),
        (IDS, {"source": "a", "target": "b", "count": 4}, {}, 1),
    ],
)
def test_json_links_are_a_table(nodes, link, options, weight):
    assert links_of(read(node_link(nodes, [link]), **options)) == {("a", "b"): weight}


def test_json_says_what_is_missing():
    with pytest.raises(InputError, match=r"\['u', 'v'\]; choose with --columns"):
        read(node_link(IDS, [{"u": "a", "v": "b"}]))
    links = [{"from": "a", "to": "b"}, {"from": "a"}, {"from": None, "to": "a"}]
    assert "ignored 2 links with no source" in read(node_link(IDS, links)).notices[0]
    with pytest.raises(InputError, match="names 'c'"):
        read(node_link(IDS, [{"from": "a", "to": "c"}]))


def test_graphologys_directions():
    def links(kind, **own):
        edges = [{"source": "a", "target": "b", **own}]
        return len(
            links_of(read(json.dumps({"options": {"type": kind}, "nodes": IDS, "edges": edges})))
        )

    assert [links("mixed"), links("mixed", undirected=True), links("undirected")] == [1, 2, 2]
    assert links("mixed", Type="Undirected") == 2


def test_where_ids_and_positions_both_fit_the_advice_gives_the_other_reading():
    text = node_link([{"id": 1}, {"id": 0}], [{"source": 0, "target": 1}])
    graph, other = read(text), read(text.replace('"id"', '"label"'))
    assert links_of(graph) == {(0, 1): 1} and 'rename "id" to "label"' in graph.notices[0]
    assert [(other.names[s], other.names[t]) for s, t in links_of(other)] == [("1", "0")]


def test_json_on_one_line_has_no_limit_on_the_line():
    text = node_link(IDS, [{"source": "a", "target": "b"}], remark="x" * 10_000_001)
    assert links_of(read(text)) == ONE
    with pytest.raises(InputError, match="--limit line"):
        read(text, limits={"line": 1000})


def test_a_long_xml_comment_reaches_the_parser_in_few_pieces(monkeypatch):
    pieces, create = [], expat.ParserCreate

    class Counting:
        def __init__(self):
            vars(self)["parser"] = create()

        def __getattr__(self, name):
            pieces.extend([name] * (name == "Parse"))
            return getattr(self.parser, name)

        def __setattr__(self, name, value):
            setattr(self.parser, name, value)

    monkeypatch.setattr(expat, "ParserCreate", Counting)
    text = GRAPHML.format("a").replace("<graph>", "<!--" + "a remark\n" * 500_000 + "--><graph>")
    assert links_of(read(text)) == ONE and 0 < len(pieces) < 20  # there are 69 blocks


def test_an_xml_error_names_its_line():
    with pytest.raises(InputError, match="line 200003: this <edge> has no target"):
        read("\n\n<graphml>" + "\n" * 200_000 + '<graph><edge source="a"/></graph></graphml>')


@pytest.mark.parametrize(
    ("written", "label"),
    [(r'"a\\b \"c\""', r'a\b "c"'), (r"a\\b", r"a\\b"), (r'"\\host\my files"', r"\\host\my files")],
)
def test_pajek_with_and_without_escaped_backslashes(written, label):
    assert read(f"*Vertices 1\n1 {written} 0.0 0.0 ellipse\n").nodes == (label,)
