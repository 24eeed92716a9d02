import json
import re
import subprocess
import sys
from http.client import HTTPConnection

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref import Graph, pagerank, read_graph
from pagerank_ref.formats.matches import read_season
from pagerank_ref.lab.editor import edited, read_text, text_of
from pagerank_ref.lab.listings import MARKS, listings
from pagerank_ref.lab.presets import PRESETS
from pagerank_ref.lab.views import CHOICES, view
from pagerank_ref.league import rank_league
from tests.helpers import EXAMPLES, ROOT, error

REQUEST = {"text": PRESETS["A trap"], "method": "power", "percent": 85, "scene": -1, "teleport": []}


def ask(port, path="/view", body=REQUEST, **headers):
    connection = HTTPConnection("127.0.0.1", port)
    data = json.dumps(body) if isinstance(body, dict) else body
    connection.request("GET" if body is None else "POST", path, data, headers)
    reply = connection.getresponse()
    return reply.status, reply.read().decode()


def shape(graph):
    return set(map(str, graph.nodes)), {(str(s), str(t), a) for s, t, a in graph.links()}


def test_the_presets_are_the_shipped_examples():
    for k in (1, 2, 3):
        shipped = read_graph(EXAMPLES / f"instancia{k}.txt")
        assert shape(read_text(PRESETS[f"Instance {k}"])) == shape(shipped)
    votes = rank_league(read_season(EXAMPLES / "govan.txt")).ranking.graph
    assert shape(read_text(PRESETS["Govan's league"])) == shape(votes)


@pytest.mark.parametrize("method", CHOICES)
def test_each_method_ends_at_the_scores_and_each_scene_has_its_line(method):
    request = REQUEST | {"text": PRESETS["Instance 2"], "method": method, "teleport": ["1", "5"]}
    last, graph = view(request), read_text(request["text"])
    right = pagerank(
        graph, teleport={"1": 1, "5": 1}, method="indegree" if method == "indegree" else "gauss"
    )
    assert error(last["scores"], right.scores) < (0.05 if method == "surfer" else 1e-8)
    for scene in range(last["scenes"]):
        assert view(request | {"scene": scene})["listings"]
    for event, marks in MARKS[method].items():
        for shown, (_, text) in zip(listings(method, event), marks):
            assert text in shown["lines"][shown["current"]] and ">>>" not in str(shown)


@pytest.mark.parametrize("method", CHOICES)
@pytest.mark.parametrize("percent", [0, 100])
@pytest.mark.parametrize("text", ["from to\nA\n", "a b\nb a\nc a\n", "a b 1e300\na c 1e-300\n"])
def test_the_extremes_give_a_scene(method, percent, text):
    answer = view(REQUEST | {"text": text, "method": method, "percent": percent})
    assert "error" not in answer and json.dumps(answer, allow_nan=False)


LABELS = st.sampled_from(
    ["a", "1", "07", "to", "New York", 'q"r', "x,y", "#c", "<b>", "ñ", "graph"]
)


@given(
    st.lists(st.tuples(LABELS, LABELS, st.sampled_from([1, 1, 2.5]))), st.sets(LABELS, min_size=1)
)
def test_the_editor_reads_back_what_it_writes(links, pages):
    graph = Graph(links, nodes=pages)
    assert shape(read_text(text_of(graph))) == shape(graph)


def test_edits_and_the_course_format():
    assert edited(edited(edited("", []), []), ["B", "A"]) == "from to\nB A\n"
    assert edited("3\n1\n1 2\n", ["1", "2"]) == "from to\n1\n2\n3\n"


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"text": "# Nodes: 4000000 Edges: 1\n0 1\n"}, "up to 30 pages"),
        ({"text": "".join(f"{k} 0\n" for k in range(40))}, "up to 30 pages"),
        ({"text": "digraph { a -> b }"}, "lab FILE"),
        ({"text": str(EXAMPLES / "four-pages.txt")}, "line 1"),
        ({"text": PRESETS["Instance 1"], "percent": 100}, "not unique"),
        ({"percent": 10**9}, "0 to 100"),
        ({"scene": "1"}, "reload"),
        ({"edit": ["nobody"]}, "no longer"),
    ],
)
def test_a_bad_request_gets_one_message(change, words):
    assert words in view(REQUEST | change)["error"]


def test_it_answers_only_its_own_page(lab):
    port = lab.server_port
    assert lab.server_address[0] == "127.0.0.1"
    assert ask(port, Origin=lab.address[:-1])[0] == ask(port, Host=f"localhost:{port}")[0] == 200
    for headers in (
        {"Host": f"example.org:{port}"},
        {"Origin": "http://example.org"},
        {"Origin": "null"},
    ):
        assert ask(port, **headers)[0] == ask(port, "/opening", None, **headers)[0] == 403
    assert [ask(port, path, None)[0] for path in ("/../server.py", "/page/lab.js")] == [404, 404]
    assert [ask(port, body=body)[0] for body in ("[" * 30_000, "x" * 200_000)] == [400, 413]


def test_the_page_loads_nothing_from_the_network(lab):
    for path in ("/", "/lab.js", "/lab.css"):
        addresses = re.findall(r"https?://[^\"]*", ask(lab.server_port, path, None)[1])
        assert set(addresses) <= {"http://www.w3.org/2000/svg"}


def test_the_command_prints_its_address_first_and_opens_the_file():
    words = [
        sys.executable,
        "-S",
        "-m",
        "pagerank_ref",
        "lab",
        "examples/instancia1.txt",
        "--no-browser",
    ]
    with subprocess.Popen(
        words, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as child:
        try:
            port = re.fullmatch(r"http://127\.0\.0\.1:(\d+)/\n", child.stdout.readline())[1]
            assert "added 5 pages" in child.stdout.readline()
            [name, text], *_ = json.loads(ask(int(port), "/opening", None)[1])["presets"]
            assert (name, len(read_text(text))) == ("Your file", 13)
        finally:
            child.kill()


def test_a_port_in_use_is_one_message(cli, lab):
    run = cli("lab", "--port", lab.server_port, "--no-browser")
    assert run.status == 2 and "--port 0" in run.err
