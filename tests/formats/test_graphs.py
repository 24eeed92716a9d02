import gzip
import io
import sys
from contextlib import suppress
from fractions import Fraction
from random import Random

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from pagerank_ref import InputError, PageRankError, read_graph, read_season
from pagerank_ref.formats import edges, text
from pagerank_ref.formats.graphs import READERS
from pagerank_ref.formats.scores import read_vector
from pagerank_ref.formats.writers import GRAPH_FORMATS
from pagerank_ref.oracle.case import case_files, graph_of
from pagerank_ref.report.tables import as_csv
from tests.helpers import ROOT, any_case, links_of, read, run_python

MTX = "%%MatrixMarket matrix "
AB = {("a", "b"): 1, ("b", "a"): 1}


@pytest.mark.parametrize(
    ("content", "options", "links", "notice"),
    [
        ("007 7\n7 007\n", {}, {("007", "7"): 1, ("7", "007"): 1}, "similar ids"),
        ("from,to\na,b\nfrom,to\nb,a\n", {}, AB, "repeated header"),
        ("| from | to |\n|---|---|\n| a | b |\n| b | a |\n", {}, AB, ""),
        (",u,v\n0,a,b\n1,b,a\n", {}, AB, "row numbers"),
        ("u,v\na,b\nb,a\n", {"columns": "2,1"}, AB | {("v", "u"): 1}, "if it is a header"),
        ("Links\na b\nb a\n", {}, AB, "title"),
        ("a,NA\n", {}, {("a", "NA"): 1}, "missing value"),
        ("a b {'count': 7}\nb a {'weight': np.float64(1.0)}\n", {}, AB, "only 'weight'"),
        ("1 2 2\n2 1\n", {}, {(1, 2): 2, (2, 1): 1}, "adjacency"),
        ("1.0 2.0\n", {}, {("1.0", "2.0"): 1}, "as text"),
        ("1 a\n#\n1 1\n", {}, {("1", "a"): 1}, "TGF"),
        ("# Nodes: 3 Edges: 2\n10 11\n10 1", {"nodes": 3}, {(10, 11): 1, (10, 1): 1}, ""),
        ("# Nodes: 4 Edges: 2\n10 11\n10 1", {}, {(10, 11): 1, (10, 1): 1}, "cut short"),
        ("a,b\nA,b\n", {}, {("a", "b"): 1, ("A", "b"): 1}, "similar ids"),
        ("1 2\n2 3\n3 n/a\n", {}, {("1", "2"): 1, ("2", "3"): 1, ("3", "n/a"): 1}, "most ids"),
        (f"-5 {10**30}\n", {}, {(-5, 10**30): 1}, ""),
        ("http://a/#x http://b/1,2\n", {}, {("http://a/#x", "http://b/1,2"): 1}, ""),
        ('"La Plata" Salta # by bus\n', {}, {("La Plata", "Salta"): 1}, ""),
        ("La Plata\tSan Luis\n", {}, {("La Plata", "San Luis"): 1}, ""),
        ('from,to\n"a, ""x""\ny",b\n', {}, {('a, "x" y', "b"): 1}, ""),
        ("1\t2\n2 3\n", {}, {(1, 2): 1, (2, 3): 1}, ""),
        ("1,2 # first\n2,3\n", {}, {(1, 2): 1, (2, 3): 1}, ""),
        ("sep=;\nfrom;to\na;b\nb;a\n", {}, AB, ""),
        (",from,to\n0,a,b\n1,b,a\n", {}, AB, ""),
        (",a,b\n,b,a\n", {}, AB, ""),
        ("target,source\nb,a\n", {}, {("a", "b"): 1}, ""),
        ("from,to\n#a,#b\n", {}, {("#a", "#b"): 1}, "as rows"),
        ("1 2\n#2 3\n2 4\n", {}, {(1, 2): 1, (2, 4): 1}, "as comments"),
        ("u,v\n2,1\n1,2\n", {}, {(2, 1): 1, (1, 2): 1}, "title or header"),
        ("who,whom,times\na,b,2\nb,a,1\n", {}, {("a", "b"): 2, ("b", "a"): 1}, "title or header"),
        ("who,whom\na,b\nb,a\n", {}, AB | {("who", "whom"): 1}, "if it is a header"),
        ("who,whom\nb,a\n", {"columns": "whom,who"}, {("a", "b"): 1}, ""),
        ("x a 3 b\n", {"columns": [2, 4, 3]}, {("a", "b"): 3}, ""),
        ("a b 2\nb a\n", {}, {("a", "b"): 2, ("b", "a"): 1}, "column 3 as weights"),
        ("a b 1400000000\nb a 1400000001\n", {}, AB, "timestamps"),
        ("a,b,friend\nb,a,foe\n", {}, AB, "not numbers"),
        ("source,target,type\na,b,2\nb,a,3\n", {}, AB, "ignored 'type'"),
        ("a b {'weight': 2}\nb a {}\n", {}, {("a", "b"): 2, ("b", "a"): 1}, "weights"),
        ("Source,Target,Type,Id,Label,Weight\na,b,Undirected,0,,1.0\n", {}, AB, "ignored 'Id'"),
        ("from;to;weight\na;b;1,250\n", {}, {("a", "b"): 1.25}, "decimal mark"),
        ("# Undirected graph\na b\n", {}, {("a", "b"): 1}, "--undirected"),
        ("# Nodes: 2 Edges: 1\n0 7\n7 0\n", {}, {(0, 7): 1, (7, 0): 1}, "all were read"),
        ("2 1\n1 2\n", {}, {(1, 2): 1}, "as 2 pages and 1 link"),
        ("2 1\n1 2\n", {"input_format": "edges"}, {(2, 1): 1, (1, 2): 1}, ""),
        ("3 4\n1 2\n", {}, {(3, 4): 1, (1, 2): 1}, "as a link"),
        ("3 1\n0 1\n", {}, {(3, 1): 1, (0, 1): 1}, "as a link"),
        (MTX + "coordinate integer symmetric\n2 2 2\n2 1 3\n2 2 5\n", {"self_links": "keep"},
         {(1, 2): 3, (2, 1): 3, (2, 2): 5}, ""),
        (MTX.upper() + "Coordinate Pattern General\n2 2 1\n1 2\n", {"transpose": True},
         {(2, 1): 1}, ""),
        (MTX + "array real general\n2 2\n0\n3\n0.5\n0\n", {}, {(2, 1): 3, (1, 2): 0.5}, ""),
        (MTX + "array integer symmetric\n3 3\n0\n0\n4\n0\n0\n0\n", {}, {(3, 1): 4, (1, 3): 4}, ""),
        ("a: b, c\nb: a\nc:\n", {"input_format": "adjacency"}, AB | {("a", "c"): 1}, ""),
        ("a -> b c\nb -> a\n", {"input_format": "adjacency"}, AB | {("a", "c"): 1}, ""),
        ("[[0, 1],\n [1/2, 0]]\n", {"input_format": "matrix"},
         {(1, 2): 1, (2, 1): Fraction(1, 2)}, ""),
        (",a,b\na,0,1\nb,1,0\n", {"input_format": "matrix"}, AB, ""),
        ("0 1 1\n1/2 0 0\n1/2 0 0\n", {"input_format": "matrix"},
         {(1, 2): 1, (1, 3): 1, (2, 1): 0.5, (3, 1): 0.5}, "--transpose"),
        ("a ñ\n".encode("cp1252"), {}, {("a", "ñ"): 1}, "Windows-1252"),
        ("a я\n".encode("cp1251"), {"encoding": "cp1251"}, {("a", "я"): 1}, ""),
    ],
)  # fmt: skip
def test_what_is_read_and_what_is_said_about_it(content, options, links, notice):
    graph = read(content, **options)
    assert links_of(graph) == links
    assert notice in " ".join(graph.notices) if notice else not graph.notices


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("", {}, "empty"),
        ("A B C\nB C\nC A\n", {}, "line 1.*adjacency"),
        ("A,B,friend\nB,C\nC,A\n", {}, "line 1.*not a number"),
        ("(1, 2)\n(2, 3)\n", {}, "Python tuples"),
        (";0;1\n0;0;1\n1;1;0\n", {}, "--input-format matrix"),
        ("1 2\n3\n", {}, "line 2: a link needs a source and a target"),
        ("1 2 1\n2 3 -1\n", {}, "line 2.*negative"),
        ("1 2 nan\n", {}, "line 1.*NaN"),
        ("1 2 1e999\n", {}, "line 1.*infinite"),
        ("1 2 1e-999\n", {}, "line 1.*not a number"),
        ('a,b,"1,250"\n', {}, "decimals or thousands"),
        ("a;b;0,5\nb;a;1.250\n", {}, "line 2.*decimals or thousands"),
        ("from,to,weight\na,b,\n", {}, "line 2: the weight is missing"),
        ("from,to\na,b,c\n", {}, "line 2.*too many"),
        ("La Plata Salta\n", {}, "quote names with spaces"),
        ("1 2 3 4\n", {}, "4 fields are too many"),
        ("1 2 3 4\n3 4\n4 1 3\n", {}, "adjacency"),
        ('a,b\n"c,d\ne,f\n', {}, "line 2.*never closed"),
        ("a,b\n", {"columns": "x,y"}, "no column 'x'"),
        ("# Nodes: 3 Edges: 2\n0 1\n", {}, "line 1: declares 2 links.*truncated"),
        ("3\n2\n1 2\n", {}, "declares 2 links.*truncated"),
        ("4 12\n1 2\n1 3\n1 4\n2 1\n2 3\n", {}, "truncated"),
        ("3\n1\n0 2\n", {}, "line 3: there is no page '0'"),
        ("2 1\n1 http://a\n2 http://b\n1 3\n", {}, "line 4: there is no page '3'"),
        (MTX + "coordinate complex general\n", {}, "field 'complex'"),
        (MTX + "coordinate pattern general\n2 3 0\n", {}, "line 2.*square"),
        (MTX + "coordinate real general\n2 2 1\n1 2\n", {}, "line 3"),
        (MTX + "array real general\n2 2\n1\n", {}, "declares 4 values"),
        ("0 1\n1\n", {"input_format": "matrix"}, "line 2.*square"),
        ("2 1\n1 1 3 2 0\n", {}, "pagerank_ref league"),
        ("Team 1,FT,Team 2\na,1-0,b\n", {}, "pagerank_ref league"),
        ('<?xml version="1.0"?>\n<graphml>\n', {}, "not well-formed XML"),
        ('<?xml version="1.0"?>\n<svg/>\n', {}, "export as CSV"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", {}, "binary"),
        (b"PK\x03\x04", {}, "zip"),
        ("é a\n".encode() + b"\xe9 b\n", {}, "line 2.*--encoding"),
        (gzip.compress(b"1 2\n" * 99, mtime=0)[:-9], {}, "damaged"),
        ("1 2\n", {"encoding": "klingon"}, "unknown encoding"),
        ("a b\nb c\n", {"limits": {"nodes": 2}}, "--limit nodes=N"),
        ("a b\nb c\n", {"limits": {"links": 1}}, "--limit links=N"),
        ("a b\nb ccccc\n", {"limits": {"line": 5}}, "line 2.*--limit line=N"),
        (gzip.compress(b"\n" * 10**6, mtime=0), {"limits": {"bytes": 10**5}}, "--limit bytes=N"),
    ],
)
def test_each_fault_is_named(content, options, message):
    with pytest.raises(InputError, match=message):
        read(content, **options)


@pytest.mark.full
@pytest.mark.skipif(sys.platform != "linux", reason="the memory cap is set as Linux does it")
@pytest.mark.parametrize(
    "content",
    [
        f"# Nodes: {10**12} Edges: 1\n0 1\n",
        f"{10**12}\n1\n1 2\n",
        f"{10**12} 1\n1 2\n",
        f"{10**12} 1\n1 http://a\n",
        f"{MTX}coordinate pattern general\n{10**12} {10**12} 1\n1 2\n",
        f"{MTX}array real general\n100000 100000\n1\n",
    ],
)
def test_an_absurd_header_is_refused_under_a_memory_cap(write, content):
    import resource

    def cap():
        resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30))

    run = run_python("-m", "pagerank_ref", write(content), preexec_fn=cap)
    assert run.returncode == 2 and "--limit" in run.stderr


def test_a_url_in_the_teaching_layout_may_hold_anything():
    assert read("2 1\n1 http://a/x,y z\n2 http://a/#c;d\n2 1\n").names == {
        1: "http://a/x,y z",
        2: "http://a/#c;d",
    }


def test_a_name_may_hold_a_comma():
    names = io.StringIO("1 Paris, France\n2 Rome, Italy\n")
    assert read("1 2\n", names=names).names == {1: "Paris, France", 2: "Rome, Italy"}


def test_openflights_old_and_new():
    rest = '"Nice","France",{},"LFMN",43.6,7.2,12,1,"E"'
    today = ',"Europe/Paris","airport","OurAirports"'
    airports = [
        r'1,"Cote D\\' + "'Azur\"," + rest.format('"NCE"'),
        '2,"Harstad, ""Evenes""",' + rest.format('"EVE"') + today,
        r'3,"Szczecin \"Solidarity\" Airport",' + rest.format('"SZZ"') + today,
        '4,"Again",' + rest.format('"NCE"'),
        '5,"No code",' + rest.format(r"\N"),
        '6,"No code",' + rest.format('""'),
    ]
    pairs = ["NCE EVE", "NCE EVE", "EVE NCE", "EVE XXX"]
    routes = "".join("AF,137,{},\\N,{},2,,0,320\n".format(*pair.split()) for pair in pairs)
    graph = read(routes, airports=io.StringIO("\n".join(airports)))
    assert graph.names == {
        "NCE": "Cote D'Azur",
        "EVE": 'Harstad, "Evenes"',
        "SZZ": 'Szczecin "Solidarity" Airport',
    }
    assert links_of(graph) == {("NCE", "EVE"): 2, ("EVE", "NCE"): 1}
    for words in ("2 airports with no IATA", "1 airport whose code", "1 route with an airport"):
        assert words in " ".join(graph.notices)
    assert read(routes).nodes == ("EVE", "NCE", "XXX")


def test_the_shipped_flights_have_weights_and_names():
    graph = read_graph(ROOT / "data/us-flights-2008.csv", names=ROOT / "data/us-airports.csv")
    assert (len(graph), graph.link_count, len(graph.names), graph.notices) == (305, 5366, 305, ())
    assert links_of(graph)["ABE", "ATL"] == 853


@pytest.mark.parametrize("graph_format", GRAPH_FORMATS)
@given(any_case)
def test_what_is_written_is_read_back(graph_format, case):
    graph = read(case_files(case, graph_format)["graph"], self_links="keep", repeats="sum")
    first = GRAPH_FORMATS[graph_format]
    assert graph.nodes == tuple(range(first, first + case.n))
    assert {(s - first, t - first): w for s, t, w in graph.links()} == links_of(graph_of(case))


labels = st.text("ab é,;\"'#%|0", min_size=1).map(lambda label: f"x{label}x")


@given(st.dictionaries(st.tuples(labels, labels), st.floats(1e-6, 1e6), min_size=1))
def test_any_labels_survive_a_csv(links):
    rows = [("source", "target", "weight"), *((s, t, w) for (s, t), w in links.items())]
    assert links_of(read(as_csv(rows), self_links="keep")) == links


def outcome(content, **options):
    try:
        graph = read(content, **options)
    except PageRankError as error:
        return str(error)
    return graph.nodes, links_of(graph), graph.notices


ids = st.sampled_from(["0", "1", "2", "30", "07", "", "1.5", ".", "1.250"])
numeric_files = st.builds(
    lambda rows, gap: "".join(gap.join(row) + "\n" for row in rows),
    st.lists(st.lists(ids, min_size=2, max_size=3), max_size=5),
    st.sampled_from(" \t,;"),
)


@settings(max_examples=max(300, settings().max_examples))
@given(numeric_files)
def test_the_tuned_splitter_equals_the_row_by_row_reader(content):
    fast = outcome(content)
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(edges, "plain_links", lambda text, delimiter: None)
        patch.setattr(edges.Ids, "take", lambda self, text: False)
        assert outcome(content) == fast


HEADINGS = ["", "# a\n% b c\n", "# Nodes: 30 Edges: 2\n", "from to\n", "9\n", "% bip x\n", "#a 1\n"]
ODD_LINES = [
    "07 7",
    "1 x",
    "1 2 0.5",
    f"{2**32} 1",
    f"{10**30} 2",
    "-1 2",
    "",
    "# 1 2",
    "3",
    "1  2",
]
READINGS = [{}, {"nodes": 50}, {"nodes": [5, 1]}, {"limits": {"nodes": 9}}, {"undirected": True}]


@pytest.mark.parametrize("seed", range(300))
def test_whole_numbers_are_read_as_the_row_by_row_reader_reads_them(monkeypatch, seed):
    random = Random(seed)
    pages = random.choice([range(9), range(1, 9), range(0, 10**9, 10**8), range(40)])
    lines = [f"{random.choice(pages)} {random.choice(pages)}" for _ in range(random.randint(1, 40))]
    if random.random() < 0.6:
        lines.insert(random.choice([0, len(lines) // 2, len(lines)]), random.choice(ODD_LINES))
    content = random.choice(HEADINGS) + "\n".join(lines).replace(" ", random.choice(" \t,;"))
    options = random.choice(READINGS)
    monkeypatch.setattr(text, "CHUNK", random.choice([32, 64, 4096]))
    fast = outcome(content, **options)
    monkeypatch.setattr(edges.Ids, "take", lambda self, text: False)
    assert outcome(content, **options) == fast, content


def test_a_file_of_whole_numbers_needs_no_string_for_a_link(monkeypatch):
    monkeypatch.setattr(edges, "plain_links", None)
    graph = read("# Nodes: 3 Edges: 3\n# FromNodeId\tToNodeId\n9\t0\n0\t4\n4\t4\n")
    assert graph.nodes == (0, 4, 9) and graph.link_count == 2


@pytest.mark.parametrize("size", [16, 17, 19, 64])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_where_the_blocks_are_cut_changes_nothing(monkeypatch, size, encoding):
    rows = [f"{k},{k + 1}" for k in range(300)] + ['"é\r\né",ñ'] * 9
    content = "\r\n".join(["from,to", *rows])
    whole = outcome(content.encode(encoding))
    monkeypatch.setattr(text, "CHUNK", size)
    assert outcome(content.encode(encoding)) == whole and len(whole[1]) == 301
    assert "line 320" in outcome(f"{content}\r\nx,y,z".encode(encoding))


PIECES = [
    *b"1 2 3 0 -1 0.5 1/2 1e999 nan a from,to,weight home,away,ft,date 1-0 01/02/2020".split(),
    *(bytes([c]) for c in b' \t,;"#%\r\n\n\n:{}[]\x00\xe9\xff'),
    *(b" ", b"\n", "é²٣".encode(), b"# Nodes: 3 Edges: 1\n", b"\xff\xfe", b"\x1f\x8b", b"sep=;\n"),
    *(MTX.encode() + kind for kind in (b"coordinate real symmetric\n", b"array real general\n")),
]


@settings(max_examples=max(600, settings().max_examples))
@given(
    st.binary(max_size=40) | st.lists(st.sampled_from(PIECES), max_size=25).map(b"".join),
    st.sampled_from(["auto", *READERS]),
)
def test_arbitrary_bytes_give_a_result_or_our_own_error(data, input_format):
    with suppress(PageRankError):
        assert len(read(data, input_format=input_format, limits={"nodes": 10**4})) > 0
    with suppress(PageRankError):
        assert read_season(io.BytesIO(data), limits={"nodes": 10**4}).teams
    with suppress(PageRankError):
        assert any(read_vector(text.TextFile(io.BytesIO(data)), (1, 2), {}).values())
