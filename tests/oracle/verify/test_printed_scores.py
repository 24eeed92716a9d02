"""`verify` on scores as programs print them."""

import json

import pytest

from pagerank_ref import pagerank, read_graph
from tests.helpers import EXAMPLES

FOUR = EXAMPLES / "four-pages.txt"
SCORES = ["0.368151", "0.141809", "0.287962", "0.202078"]
BEFORE = [
    "",
    "Reading graph: 4 nodes\niter 1: 0.35\niter 2: 0.1\niter 3: 0.04\niter 4: 1e-09\n",
    "hi\n",
]
AFTER = ["", "Time: 0.002 s\n", "33\n", "bye, all 4 of you\n"]


@pytest.mark.parametrize(
    "shape",
    ["{1}", "{0} {1}", "{0}:{1}", "({1})", "{0} ({1})", "{0} has rank: {1}.", "PR[{0}]={1};"],
)
def test_scores_are_found_among_log_lines_and_wrong_ones_still_fail(cli, write, shape):
    for before in BEFORE:
        for after in AFTER:
            for scores, status in ((SCORES, 0), (SCORES[::-1], 1)):
                body = "".join(shape.format(*pair) + "\n" for pair in enumerate(scores, start=1))
                run = cli("verify", FOUR, write(before + body + after))
                assert run.status == status, (before + body + after, run)
                assert ("skipped" in run.err) == bool(before or after)


@pytest.mark.parametrize(
    "text",
    [
        "scores: {} {} {} {}\nTime: 3 ms\n",
        "1:{} 2:{} 3:{} 4:{}\n",
        "step 1: [0.25, 0.25, 0.25, 0.25]\nstep 2: [{}, {}, {}, {}]\n",
        "[[{}]\n [{}]\n [{}]\n [{}]]\nelapsed 0.1\n",
        "Iteration 1\n0.25\n0.25\n0.25\n0.25\nIteration 2\n{}\n{}\n{}\n{}\n",
    ],
)
def test_the_last_vector_is_read_in_any_layout(cli, write, text):
    assert cli("verify", FOUR, write(text.format(*SCORES))).status == 0


def test_pages_with_names_may_have_words_around_them(cli, write):
    graph = write("from,to\nNew York,Time\nTime,b2\nb2,New York\nb2,Time\n", "graph.csv")
    lines = [f"{page} has rank: {x}.\n" for page, x in pagerank(read_graph(graph)).top(3)]
    assert cli("verify", graph, write("".join(lines) + "Time: 0.002 s\n")).status == 0


@pytest.mark.parametrize(
    ("text", "status", "words"),
    [
        ("1 0.368151\n3 0.287962\n", 0, "this is the top 2 of the PageRank"),
        ("1 0.368151\n4 0.202078\n", 1, "no score for page 3, which ranks above"),
        ("1 0.368151\n3 0.28\n", 1, "not the top 2"),
        ("3 0.287962\n1 0.368151\n", 1, "no score for page 2"),
    ],
)
def test_a_list_of_the_best_pages_is_judged_as_such(cli, write, text, status, words):
    run = cli("verify", FOUR, write(text))
    assert run.status == status and words in run.out


def test_verify_takes_the_conventions(cli, write):
    fifth = write(cli(FOUR, "--iterations", 5, "--output-format", "scores").out, "fifth")
    assert "--iterations 5" in cli("verify", FOUR, fifth).out
    assert [cli("verify", FOUR, fifth, "--iterations", k).status for k in (5, 6)] == [0, 1]
    doubled = write("".join(f"{2 * float(x):.6f}\n" for x in SCORES))
    assert [cli("verify", FOUR, doubled, *flag).status for flag in ([], ["--normalise"])] == [1, 0]


def test_a_misspelt_label_is_the_only_cause_given(cli, write):
    graph = write("from,to\nDenver,Boston\nBoston,Austin\nAustin,Denver\nAustin,Boston\n", "g.csv")
    scores = write(cli(graph, "--output-format", "csv").out.replace("Boston", "Bsoton"))
    verdict = json.loads(cli("verify", graph, scores, "--output-format", "json").out)
    assert verdict["diagnosis"] == [] and "'Bsoton' for 'Boston'" in verdict["cause"]


def test_verify_says_which_numbering_fits_an_ambiguous_file(cli, write):
    graph = write("# Nodes: 4 Edges: 4\n1 2\n1 3\n2 3\n3 1\n", "graph")
    run = cli("verify", graph, write(cli(graph, "--first-id", 1, "--output-format", "scores").out))
    assert run.status == 0 and "fit the pages numbered from 1" in run.err
