"""`verify` on scores as programs print them."""

import json
import re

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


@pytest.mark.full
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


@pytest.mark.parametrize(
    "text",
    [
        '[1] "steps:"\n[1] 27\n[1] {0} {1}\n[3] {2} {3}\n[1] "done"\n',
        "       2        1 \n{1} {0}\n       4        3 \n{3} {2}\n",
        "k = 27\nx =\n\n Columns 1 through 3:\n\n {0} {1} {2}\n\n Column 4:\n\n {3}\n",
        "iter 9: 0.001\n[{0} {1} {2}\n {3}]\n",
        "27 {0} {1} {2} {3} 1e-11\n",
        "page,rating,place\n1,{0},1\n3,{2},2\n4,{3},3\n2,{1},4\n",
        "   page  links        pr\n0     1      3  {0}\n1     2      1  {1}\n2     3      2  {2}\n"
        "3     4      4  {3}\n",
        "1 {0} 0.75\n2 {1} 0.5\n3 {2} 0.25\n4 {3} 0.5\n",
        "1.0000 {0}\n2.0000 {1}\n3.0000 {2}\n4.0000 {3}\n",
    ],
)
def test_the_form_decides_what_is_read(cli, write, text):
    run = cli("verify", FOUR, write(text.format(*SCORES)))
    assert run.status == 0, run
    assert cli("verify", FOUR, write(text.format(*SCORES[1:], SCORES[0]))).status == 1


def test_an_earlier_vector_does_not_make_up_for_a_wrong_result(cli, write):
    text = "step 9: {0} {1} {2} {3}\nresult: {3} {2} {1} {0}\n".format(*SCORES)
    assert cli("verify", FOUR, write(text)).status == 1


def test_a_log_with_no_reading_of_the_right_length_is_refused_at_its_line(cli, write):
    run = cli("verify", FOUR, write("Time: 3 s\n" + "\n".join(SCORES[:3]) + "\n"))
    assert run.status == 2 and "line 4" in run.err and "3 numbers for 4 pages" in run.err


@pytest.mark.parametrize(("score", "words"), [(SCORES[0], "agree with ours"), ("0.3", "from ours")])
def test_a_partial_list_says_whether_its_scores_agree(cli, write, score, words):
    run = cli("verify", FOUR, write(f"2 {SCORES[1]}\n1 {score}\n"))
    assert run.status == 1 and "for page 3, nor for 1 more" in run.out and words in run.out


def status_and_text(cli, write, text, *flags):
    run = cli("verify", FOUR, write(text.format(*SCORES)), *flags)
    return run.status, run.out + run.err


@pytest.mark.parametrize(
    ("titles", "status"),
    [("old final", 0), ("final old", 1), ("iter29 iter30", 0), ("previous pagerank", 0),
     ("pagerank previous", 1), ("pagerank final", 2), ("rank new_rank", 0), ("hub score", 0)],
)  # fmt: skip
def test_titles_choose_the_column_whether_it_is_right_or_not(cli, write, titles, status):
    first, second = titles.split()
    table = f"node {titles}\n" + "".join(f"{k + 1} 0.250000 {{{k}}}\n" for k in range(4))
    words = "".join(f"page {k + 1}: {first}=0.250000 {second}={{{k}}}\n" for k in range(4))
    keys = f'{{{{"{first}": [0.25, 0.25, 0.25, 0.25], "{second}": [{{}}, {{}}, {{}}, {{}}]}}}}'
    for text in (table, keys) if "iter" in titles else (table, words, keys):
        assert status_and_text(cli, write, "took 1 s\n" + text)[0] == status, text


def test_two_columns_that_look_like_scores_need_a_choice(cli, write):
    text = "1 {0} 0.25\n2 {1} 0.25\n3 {2} 0.25\n4 {3} 0.25\n"
    status, said = status_and_text(cli, write, text)
    flags = re.findall(r"--columns (\S+)", said)
    assert status == 2 and "both look like scores" in said
    assert [status_and_text(cli, write, text, "--columns", flag)[0] for flag in flags] == [0, 1]


def test_a_pass_names_the_column_that_no_word_chose(cli, write):
    text = "1 0.5 {0}\n2 0.5 {1}\n3 0.5 {2}\n4 0.5 {3}\n"
    assert "(we read column 3; it differs" in status_and_text(cli, write, text)[1].splitlines()[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("[{0} {1} ... {3}]\n", "x.tolist()"),
        ("1    {0}\n     ...\n4    {3}\nLength: 4, dtype: float64\n", "to_string()"),
        ("[\n  {0}, {1},\n  ... 2 more items\n]\n", "JSON.stringify"),
        ("step 9: {} {} {} {}\nTraceback (most recent call last):\n", "crashed"),
        ("step 9: {} {} {} {}\n{{}}\n", "empty"),
        ('{{"previous": [{}, {}, {}, {}], "pagerank": null}}', "empty"),
        ("site A: {}\nsite B: {}\nsite C: {}\nsite D: {}\n", "--lines"),
        ("id,score\nA,{}\nB,{}\nC,{}\nD,{}\n", "no label is a page"),
    ],
)
def test_what_we_cannot_read_is_neither_right_nor_wrong(cli, write, text, words):
    status, said = status_and_text(cli, write, text)
    assert status == 2 and words in said


@pytest.mark.parametrize(
    "text",
    [
        "1: 36.8151%\n2: 14.1809%\n3: 28.7962%\n4: 20.2078 %\n",
        "x =\n\n   1.0e-01 *\n\n    3.6815\n    1.4181\n    2.8796\n    2.0208\n",
        "Reading the graph ...\n{}\n{}\n{}\n{}\nerrors: []\n",
    ],
)
def test_percentages_factors_and_harmless_dots(cli, write, text):
    assert status_and_text(cli, write, text)[0] == 0


def test_a_negative_id_is_a_page_and_not_a_score(cli, write):
    status, said = status_and_text(cli, write, "best:\n1 {0}\n3 {2}\n4 {3}\n-1 0.000000\n")
    assert status == 1 and "'-1', which is not a page" in said


@pytest.mark.parametrize(
    ("name", "causes", "fact"),
    [
        ("Neo4j", ["dangling-lost", "sums-to-n", "stopped-early"], "19 from 1 - c = 0.15"),
        ("Spark", ["dangling-lost", "pages-drop-out", "sums-to-n", "stopped-early"], "10 steps"),
        ("GraphX", ["sums-to-n", "stopped-early"], "10 steps"),
    ],
)
def test_the_defaults_of_neo4j_and_spark_are_named(cli, write, name, causes, fact):
    """All three use the formula of 1998. Spark's example joins the scores with the links."""
    links = [(0, 1), (0, 2), (1, 2), (2, 0), (2, 3), (4, 3), (4, 1), (5, 0), (5, 4), (1, 6), (6, 1)]
    x = dict.fromkeys(range(7), 0.15 if name == "Neo4j" else 1.0)
    for _ in range(19 if name == "Neo4j" else 10):
        received = {} if name == "Spark" else dict.fromkeys(x, 0.0)
        for s, t in (link for link in links if link[0] in x):
            received[t] = received.get(t, 0) + x[s] / sum(link[0] == s for link in links)
        x = {page: 0.15 + 0.85 * a for page, a in received.items()}
    factor = 7 / sum(x.values()) if name == "GraphX" else 1
    graph = write("from to\n" + "".join(f"{s} {t}\n" for s, t in links), "graph")
    scores = write("".join(f"{page} has rank: {factor * a}.\n" for page, a in x.items()))
    verdict = json.loads(cli("verify", graph, scores, "--output-format", "json").out)
    assert verdict["diagnosis"] == causes and fact in verdict["facts"][0]


def test_a_vector_near_zero_gets_only_the_cause_that_gives_it(cli, write):
    x = [0.25] * 4
    for _ in range(30):  # on the chain 0 -> 1 -> 2 -> 3, with a link from 0 to 2
        x = [0.85 * a + 0.15 * sum(x) / 4 for a in (0, x[0] / 2, x[0] / 2 + x[1], x[2])]
    graph, scores = write("0 1\n0 2\n1 2\n2 3\n", "graph"), write("\n".join(map(str, x)))
    verdict = json.loads(cli("verify", graph, scores, "--output-format", "json").out)
    assert verdict["diagnosis"] == ["dangling-lost"] and "what is left" in verdict["cause"]
