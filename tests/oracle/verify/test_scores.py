"""`verify` on a file of scores."""

import json

import pytest

from pagerank_ref import pagerank
from pagerank_ref.oracle.case import case_files, plain_case
from pagerank_ref.oracle.families import probes
from tests.helpers import EXAMPLES, error
from tests.oracle.single_mistakes import SINGLE, power

FOUR = EXAMPLES / "four-pages.txt"


@pytest.mark.parametrize("output_format", ["table", "csv", "json", "scores"])
@pytest.mark.parametrize("extra", [(), ("--exact",)])
def test_verify_reads_our_own_outputs(cli, write, output_format, extra):
    graph = write("from,to\n=a,New York\nNew York,b\nb,=a\nb,New York\n")
    scores = write(cli(graph, "--output-format", output_format, *extra).out, "scores")
    assert cli("verify", graph, scores).status == 0
    assert cli("verify", graph, scores, "-c", 0.8).status == 1


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("0.368151\n0.141809\n0.287962\n0.202078\n", 0),
        ("0,368151\r\n0,141809\r\n0,287962\r\n0,202078\r\n", 0),
        ("0.368151 0.141809 0.287962 0.202078", 0),
        ("[0.368151, 0.141809, 0.287962, 0.202078]", 0),
        ("4 0.202078\n1 0.368151\n2 0.141809\n3 0.287962\n", 0),
        ("0.85\n0.368151\n0.141809\n0.287962\n0.202078\n", 0),
        ("0.5\n0.320064\n0.178344\n0.278662\n0.22293\n", 0),
        ("0.37\n0.14\n0.29\n0.2\n", 0),
        ("Page 1: 0.368151\nPage 2: 0.141809\nPage 3: 0.287962\nPage 4: 0.202078\n", 0),
        ("PR[1] = 0.368151\nPR[2] = 0.141809\nPR[3] = 0.287962\nPR[4] = 0.202078\n", 0),
        ("[0.368151 0.141809\n 0.287962 0.202078]", 0),
        ("[1] 0.368151 0.141809\n[3] 0.287962 0.202078", 0),
        ("{3: 0.287962, 1: 0.368151, 2: np.float64(0.141809), 4: 0.202078}", 0),
        ("(3, 0.287962)\n(1, 0.368151)\n(2, 0.141809)\n(4, 0.202078)\n", 0),
        (",0\n1,0.368151\n2,0.141809\n3,0.287962\n4,0.202078\n", 0),
        ("Id,Label,pageranks\n1,,0.368151\n2,,0.141809\n3,,0.287962\n4,,0.202078\n", 0),
        ("Iterations: 33\n0.368151\n0.141809\n0.287962\n0.202078\n", 0),
        ("0.85\n0.368151 0.141809 0.287962 0.202078\n", 0),
        ("0\n0.25\n0.25\n0.25\n0.25\n", 1),
        ("0.4\n0.1\n0.3\n0.2\n", 0),
        ("0.368161\n0.141799\n0.287962\n0.202078\n", 1),
        ("0.25\n0.25\n0.25\n0.25\n", 1),
        ("0\n0\n0\n0\n", 1),
        ("0.368151\n0.141809\n0.287962\n", 1),
        ("nan\n0.141809\n0.287962\n0.202078\n", 1),
        ("0.368151\noops\n", 2),
    ],
)
def test_verify_allows_for_the_digits_printed_and_no_more(cli, write, text, status):
    assert cli("verify", FOUR, write(text)).status == status


@pytest.mark.full
@pytest.mark.parametrize(
    "name",
    [n for n, (_, _, cause, big) in SINGLE.items() if cause not in (None, "rounded") and not big],
)
def test_verify_names_the_mistake_and_its_bounds_are_true(cli, write, name):
    function, features, cause, _ = SINGLE[name]
    case = probes(frozenset(features.split(",")))[0]
    files = {role: write(text, role) for role, text in case_files(case, "snap").items()}
    scores = function(case)
    pairs = scores.items() if isinstance(scores, dict) else enumerate(scores)
    run = cli(
        *("verify", files["graph"], write("".join(f"{i} {x!r}\n" for i, x in pairs))),
        *("-c", case.damping, "--teleport", files["teleport"], "--dangling", files["dangling"]),
        *("--self-links", "keep", "--repeats", "sum", "--output-format", "json"),
    )
    verdict = json.loads(run.out)
    assert (run.status, verdict["diagnosis"]) == (1, [cause])
    if isinstance(scores, list):
        true_error = error(scores, power(case, tol=1e-16))
        assert verdict["lower_bound"] <= true_error <= verdict["upper_bound"]
        assert verdict["worst"][0]["score"] in scores


def test_verify_names_conventions_that_the_reader_applied(cli, write):
    links = [(0, 1), (0, 1), (0, 2), (1, 1), (1, 2), (2, 0)]
    graph = write(case_files(plain_case(3, links), "course")["graph"], "graph")
    for options, cause in (
        ({"self_links": "keep"}, "self-links are kept"),
        ({"repeats": "sum"}, "summed"),
    ):
        scores = write("\n".join(map(str, pagerank(links, **options).scores)))
        assert cause in cli("verify", graph, scores).out


def test_verify_will_not_pass_scores_that_were_rounded_to_nothing(cli, write):
    run = cli("verify", write("1000\n0\n", "graph"), write("0.00\n" * 1000))
    assert run.status == 2 and "too few digits" in run.err


def test_verify_accepts_the_courses_own_answers(cli, shared):
    for graph in shared.glob("uba-2022/*.txt"):
        assert cli("verify", graph, f"{graph}.out").status == 0


@pytest.mark.parametrize("steps", [4, 9])
@pytest.mark.parametrize("back", [(3, 0), (3, 1), (4, 2)])
def test_at_damping_1_a_step_of_the_power_method_is_recognised(cli, write, steps, back):
    links = [(0, 1), (0, 2), (1, 2), (1, 4), (2, 0), (2, 3), (3, 4), (4, 0), back]
    graph = write("".join(f"{s} {t}\n" for s, t in links))
    x = pagerank(links, 1, iterations=steps).scores
    scores = write("".join(f"{a:.10f}\n" for a in x), "scores")
    run = cli("verify", graph, scores, "-c", 1)
    assert run.status == 1 and f"those after {steps} steps of the power method" in run.out
    assert f"test the rest: --iterations {steps}" in run.out
    assert cli("verify", graph, scores, "-c", 1, "--iterations", steps).status == 0


@pytest.mark.parametrize("steps", [2, 3, 10])
def test_at_damping_1_so_is_a_step_with_only_two_different_scores(cli, write, steps):
    graph = write("1 2\n1 3\n2 3\n3 1\n3 4\n4 1\n")
    scores = cli(graph, "-c", 1, "--iterations", steps, "--output-format", "scores").out
    assert f"--iterations {steps}" in cli("verify", graph, write(scores, "scores"), "-c", 1).out


@pytest.mark.parametrize("tiny", ["1e-400", "1E-9999", "1e-999999999"])
def test_a_score_too_small_for_a_float_is_zero(cli, write, tiny):
    graph, teleport = write("0 1\n1 0\n2 0\n", "graph"), write("1\n1\n0\n", "teleport")
    scores = write(f"0.500000\n0.500000\n{tiny}\n")
    assert cli("verify", graph, scores, "--teleport", teleport).status == 0
