import json
import re
import subprocess
import sys
from fractions import Fraction
from http.client import HTTPConnection

import pytest
from hypothesis import given
from hypothesis import strategies as st

from pagerank_ref import Graph, pagerank, read_graph
from pagerank_ref.formats.matches import read_season
from pagerank_ref.lab.export.one_file import SCRIPTS
from pagerank_ref.lab.graphs.editor import edited, read_text, text_of, text_of_league
from pagerank_ref.lab.graphs.presets import PRESETS
from pagerank_ref.lab.running.menu import MAIN, MENU, METHODS
from pagerank_ref.lab.views import view
from pagerank_ref.league import Match, Season, rank_league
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


@pytest.mark.full
@pytest.mark.parametrize("method", METHODS)
def test_a_request_that_names_a_method_of_rank_ends_at_the_scores(method):
    request = REQUEST | {"text": PRESETS["Instance 2"], "method": method, "teleport": ["1", "5"]}
    last, graph = view(request), read_text(request["text"])
    right = pagerank(
        graph, teleport={"1": 1, "5": 1}, method="indegree" if method == "indegree" else "gauss"
    )
    assert error(last["scores"], right.scores) < (0.05 if method == "surfer" else 1e-8)
    assert view(request | {"scene": last["scenes"] // 2})["listings"]


def marked(answer):
    listing = answer["listings"][-1]
    return listing["lines"][listing["current"]].strip()


@pytest.mark.full
@pytest.mark.parametrize("method", MENU)
def test_every_kind_of_line_of_every_listing_can_be_shown(method):
    request = REQUEST | {"text": PRESETS["A dangling page"], "method": method, "at": "3"}
    scenes = view(request)["scenes"]
    for scene in {*range(min(scenes, 25)), *range(0, scenes, 1 + scenes // 15)}:
        answer = view(request | {"scene": scene, "percent": 85})
        assert "record(" not in marked(answer) and 'class="numbers"' in answer["numbers"]


def test_the_loop_ends_at_the_first_true_test_of_its_own_rule():
    request, titles = REQUEST | {"eps": "0.01", "scene": 0}, []
    while len(titles) < view(request)["steps"]:
        answer = view(request | {"moves": ["iteration"] * (len(titles) + 1)})
        delta = float(re.search(r'delta</b> = <span data-value="([^"]*)', answer["numbers"])[1])
        assert marked(answer).startswith("if delta < eps")
        assert answer["title"].endswith("true" if delta < 0.01 else "false")
        titles.append(answer["title"])
    assert [title.split()[-1] for title in titles] == ["false"] * (len(titles) - 1) + ["true"]


def test_a_listing_that_fails_is_shown_at_the_line_that_failed():
    answer = view(REQUEST | {"method": "vekselman.pagerank", "percent": 100})
    assert "ZeroDivisionError" in answer["title"] and marked(answer).startswith("x[i] =")


@pytest.mark.parametrize(
    ("text", "links"),
    [
        ("A -> B\nB -> C\n", {("A", "B", 1), ("B", "C", 1)}),
        ("0 1 0\n0 0 2\n0 0 0\n", {("1", "2", 1), ("2", "3", 2)}),
        ("home,away,home_score,away_score\nOwls,Bats,3,1\n", {("Bats", "Owls", 2)}),
    ],
)
def test_arrows_a_matrix_and_a_league_can_be_pasted(text, links):
    assert shape(read_text(text))[1] == links


@pytest.mark.full
@pytest.mark.parametrize("method", METHODS)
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


@pytest.mark.parametrize("preset", ["A dangling page", "Instance 3", "Govan's league"])
@pytest.mark.parametrize("method", ["bassi.power", "meini.lumping", "arcuschin.gem", "gauss"])
def test_the_matrices_that_the_lab_shows_are_read_back(preset, method):
    graph = read_text(PRESETS[preset])
    answer = view(REQUEST | {"text": PRESETS[preset], "method": method})
    links, *_, google = (
        re.sub("<.*?>", "", re.sub("(?<=</t[hd]>)(?=<t[hd])", "\t", table))
        for table in re.findall("<table.*?</table>", answer["matrices"], re.S)[:3]
    )
    assert {link[:2] for link in read_text(links).links()} == {link[:2] for link in graph.links()}
    scores = pagerank(graph, REQUEST["percent"] / 100, exact=True).scores
    assert pagerank(read_text(google), 1).scores == pytest.approx(scores, abs=1e-5)


def test_a_student_chooses_the_way_of_zeros_and_ones():
    request = REQUEST | {"text": "0 1 1\n0 0 1\n0 0 0\n"}
    for way, link in [("", (0, 1)), ("rows", (0, 1)), ("columns", (1, 0))]:
        answer = view(request | {"sources": way})
        assert link in answer["links"] and answer["sources"] == (way or "rows")
    assert "sources" not in view(
        REQUEST | {"text": "0 1/2 1/2\n0 0 1\n0 1 0\n", "sources": "columns"}
    )


def test_an_edit_keeps_the_diagonal_of_a_matrix():
    graph = read_text(edited("1/2 1/2 0\n1/2 0 0\n0 1/2 1\n", ["1", "3"]))
    assert [weight for source, _, weight in graph.links() if source == "1"] == [Fraction(1, 3)] * 3


@pytest.mark.parametrize("pages", ["source target", "to from", "A none", "and B"])
def test_an_edit_keeps_pages_that_are_named_like_our_own_words(pages):
    source, target = pages.split()
    graph = read_text(edited(repr({source: [], target: []}), [source, target]))
    assert [link[:2] for link in graph.links()] == [(source, target)]


def test_edits_and_the_course_format():
    assert edited(edited(edited("", []), []), ["B", "A"]) == "B -> A\n"
    assert edited("3\n1\n1 2\n", ["1", "2"]) == "1 ->\n2 ->\n3 ->\n"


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
        ({"at": "soon"}, "whole number"),
        ({"eps": "-1"}, "positive"),
        ({"start": "page nobody"}, "another start"),
        ({"moves": ["sideways"]}, "a move"),
        ({"method": "vekselman.pagerank", "teleport": ["A"]}, "no teleport"),
        ({"text": "a b c d e\nb c\n"}, "one link on each line"),
    ],
)
def test_a_bad_request_gets_one_message(change, words):
    assert words in view(REQUEST | change)["error"]
    assert "--" not in view(REQUEST | change)["error"]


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
    for path in ("/", "/lab.css", *(f"/{name}.js" for name in SCRIPTS)):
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


def test_the_server_never_runs_code_from_a_request(lab, tmp_path):
    mark = tmp_path / "ran"
    request = REQUEST | {"action": "check", "code": f"open({str(mark)!r}, 'w')"}
    assert ask(lab.server_port, "/write", request)[0] == 404
    assert ask(lab.server_port, "/view", request)[0] == 200 and not mark.exists()


def test_a_result_is_sorted_and_says_how_far_it_is():
    wrong, right = (view(REQUEST | {"method": name}) for name in ("bassi.adaptive", "bassi.power"))
    assert wrong["far"] and "not the PageRank, and its scores sum to 0.564" in wrong["ranking"]
    assert not right["far"] and right["distance"] < 1e-10
    assert re.findall("<tr><th>(.)</th>", right["ranking"]) == list("DECAB")


def test_elimination_at_damping_1_warns_of_a_singular_system():
    request = REQUEST | {"method": "vekselman.pagerank", "percent": 100}
    assert "singular" in view(request | {"text": PRESETS["Four pages"]})["warning"]
    assert not view(request | {"text": PRESETS["A dangling page"]})["warning"]


def test_a_league_keeps_its_matches_and_its_idle_teams():
    text = text_of_league(read_season(ROOT / "data/premier-league-2015-16.csv"))
    answer = view(REQUEST | {"text": text, "method": "arcuschin.afa_points"})
    assert max(answer["points"]) == 81 and 'data-value="81.0"' in answer["numbers"]
    young = Season([Match("a, b", "c", 1, 1)], ["a, b", "c", "d"])
    assert view(REQUEST | {"text": text_of_league(young)})["points"] == [1, 1, 0]


@pytest.mark.parametrize(
    ("method", "names"),
    [("bassi.power", "H H′ A"), ("meini.lumping", "H G"), ("arcuschin.gem", "A H G")],
)
def test_the_matrices_have_the_documents_own_symbols(method, names):
    matrices = view(REQUEST | {"method": method})["matrices"]
    assert re.findall('data-name="([^"]*)"', matrices) == names.split()


@pytest.mark.parametrize("method", sorted(set(MAIN) - {"arcuschin.algorithm_1"}))
def test_an_iteration_stop_shows_the_iterate_or_the_matrix(method):
    for count in (1, 2, 3):
        answer = view(REQUEST | {"method": method, "scene": 0, "moves": ["iteration"] * count})
        assert re.search(r'<th>x(\[\d\])?</th>|data-name="A"|visits = \[[A-E]', answer["numbers"])
