"""The last answer is the answer: right scores pass in any layout, and wrong ones in none."""

import json
import sys
from fractions import Fraction
from random import Random

import pytest

from pagerank_ref import pagerank, read_graph, read_season
from pagerank_ref.league import rank_league
from tests.helpers import EXAMPLES
from tests.oracle.verify.layouts import log, output, spoilt

FOUR = EXAMPLES / "four-pages.txt"
RIGHT = ["0.368151", "0.141809", "0.287962", "0.202078"]
VECTOR = " ".join(RIGHT)
ROWS = "".join(f"{page} {x}\n" for page, x in enumerate(RIGHT, start=1))
NAMES = [list("abcdefghi"), [f"Port {letter}" for letter in "ABCDEFGHI"]]
SEEDS = range(300)
WITH_CAUSES = 30  # Below this seed, the full tests also let `verify` look for a failure's cause.


def each(seeds):
    """Most of the time of a failing `verify` goes to the cause, which does not change its status.

    So the higher seeds run without that search, and with it only among the slow tests.
    """
    runs = [(seed, seed < WITH_CAUSES) for seed in seeds]
    runs += [pytest.param(k, True, marks=pytest.mark.slow) for k in seeds if k >= WITH_CAUSES]
    return pytest.mark.parametrize(("seed", "causes"), runs, indirect=["causes"])


@pytest.fixture
def causes(request, monkeypatch):
    if not request.param:
        verify = "pagerank_ref.oracle.verify"
        monkeypatch.setattr(f"{verify}.vector._with_cause", lambda verdict, *_: verdict)
        monkeypatch.setattr(f"{verify}.steps.in_the_model", lambda *_: None)


def random_graph(random, write):
    """A file, its pages, and its graph. One in five is a cycle, whose iterates are all alike."""
    n = random.randint(2, 9)
    pages = random.choice([range(n), range(1, n + 1), *(names[:n] for names in NAMES)])
    links = list(zip(pages, [*pages[1:], pages[0]]))
    links += [random.sample(pages, 2) for _ in range(n if random.random() < 0.8 else 0)]
    path = write("from,to\n" + "".join(f"{s},{t}\n" for s, t in links), "graph.csv")
    return path, list(pages), read_graph(path)


def assert_only_the_right_one_passes(run, text_with, right, seed):
    result = run(text := text_with(right))
    assert result.status == 0, (text, result)
    for name, wrong in spoilt(right, Random(seed)):
        result = run(text := text_with(wrong))
        assert result.status != 0, (name, text, result)


@each(SEEDS)
def test_scores(cli, write, seed, causes):
    path, pages, graph = random_graph(Random(seed), write)
    right = pagerank(graph).scores
    iterates = [pagerank(graph, iterations=1).scores, right, right]
    assert_only_the_right_one_passes(
        lambda text: cli("verify", path, write(text)),
        lambda final: output(Random(seed), pages, iterates, final),
        right,
        seed,
    )


@each(SEEDS[::3])
def test_a_league(cli, write, seed, causes):
    path = EXAMPLES / "govan.txt"
    ranking = rank_league(read_season(path)).ranking
    assert_only_the_right_one_passes(
        lambda text: cli("verify", "--league", path, write(text)),
        lambda final: output(Random(seed), list(ranking), [ranking.scores] * 2, final),
        ranking.scores,
        seed,
    )


@each(SEEDS[::2])
@pytest.mark.parametrize("ending", ["a step", "the last step again", "the limit"])
def test_steps(cli, write, seed, causes, ending):
    path, pages, graph = random_graph(Random(seed), write)
    steps = [pagerank(graph, iterations=k).scores for k in range(1, 3 + seed % 4)]

    def text_with(last):
        if ending == "a step":
            return log(Random(seed), pages, [*steps[:-1], last])
        return log(Random(seed), pages, steps, last)

    right = pagerank(graph).scores if ending == "the limit" else steps[-1]
    assert_only_the_right_one_passes(
        lambda text: cli("verify", path, write(text), "--steps"), text_with, right, seed
    )


@pytest.mark.parametrize(
    "text",
    [
        "id,pagerank\na,0.35087719\nb,0.64912281\nz,0.15\n",
        "a 0.35087719\nb 0.64912281\nz 0.15\n",
        "took 3 s\nPage z: 0\nPage a: 0.35087719\nPage b: 0.64912281\n",
        "step 1: 0.35087719 0.64912281\nranks: {'a': 0.35087719, 'b': 0.64912281, 'z': 0.1}\n",
    ],
)
def test_a_row_for_an_unknown_page_is_a_failure(cli, write, text):
    run = cli("verify", write("a b\n", "graph"), write(text))
    assert run.status == 1 and "'z', which is not a page" in run.out


@pytest.mark.parametrize(
    "ending",
    [
        "Result: None\n",
        "Result: []\n",
        "nan\n",
        "Result: 0.368151 0.141809 0.287962\n",
        f"Result: {VECTOR} 0.15\n",
        "1 0.368151\n2 0.141809\n3 0.287962\n",
        "A: 0.1\nB: 0.2\nC: 0.3\nD: 0.4\n",
        "37\n14\n29\n20\n",
        f"{ROWS}5 0.15\n",
        f"{ROWS}z 0.15\n",
    ],
)
def test_no_ending_falls_back_on_a_right_iterate(cli, write, ending):
    assert cli("verify", FOUR, write(f"iteration 99: {VECTOR}\n{ending}")).status != 0


def test_a_header_decides_the_column(cli, write):
    rows = "".join(f"{page},0.25,{x}\n" for page, x in enumerate(RIGHT, start=1))
    assert cli("verify", FOUR, write(f"took 3 s\npage,score,old\n{rows}bye\n")).status == 1


def test_where_two_blocks_could_be_meant_each_advice_works(cli, write):
    path = write(f"{ROWS}Some hubs\n1 0.5\n3 0.25\n")
    run = cli("verify", FOUR, path)
    assert run.status == 2 and "choose with --lines 1-4 or --lines 6-7" in run.err
    assert [cli("verify", FOUR, path, "--lines", part).status for part in ("1-4", "6-7")] == [0, 1]


@pytest.mark.parametrize(("second", "status"), [("0.288", 0), ("0.2", 2)])
def test_a_top_list_after_the_scores_must_repeat_them(cli, write, second, status):
    assert cli("verify", FOUR, write(f"{ROWS}Top 2:\n1 0.368\n3 {second}\n")).status == status


def test_a_failure_shows_what_was_taken_as_the_scores(cli, write):
    out = cli("verify", FOUR, write(f"step 9: {VECTOR}\nResult: nan nan nan nan\n")).out
    assert "the scores were taken from line 2: nan, nan, nan, nan" in out


def test_fractions_as_python_prints_them(cli, write):
    scores = pagerank(read_graph(FOUR), exact=True).scores
    for text in (f"{scores}\n", f"took 1 s\n{dict(enumerate(scores, start=1))}\n"):
        assert cli("verify", FOUR, write(text)).status == 0
    assert cli("verify", FOUR, write(f"{[Fraction(1, 4)] * 4}\n")).status == 1


PROGRAM = """import sys
n, m, *ends = map(int, open(sys.argv[1]).read().split())
c, links = float(sys.argv[2]), [(s - 1, t - 1) for s, t in zip(ends[::2], ends[1::2])]
x = [1 / n] * n
for step in range(600):
    y = [0.0] * n
    for s, t in links:
        y[t] += c * x[s] / sum(link[0] == s for link in links)
    x = [a + (1 - sum(y)) / n for a in y]
print(f"Nodes: {n}, links: {m}\\niteration 600:", *x)
print("Final ranks")
for i, a in enumerate(x):
    print(f"Page {i + 1}: {FINAL:.9f}")
"""


def checked(cli, write, source, *flags):
    command = f'"{sys.executable}" -S "{write(source, "program.py")}" {{graph}} {{damping}}'
    return cli("check", "--command", command, "--examples", 2, "--max-nodes", 2, *flags)


def test_check_judges_the_result_and_not_the_log(cli, write):
    assert checked(cli, write, PROGRAM.replace("FINAL", "a")).status == 0
    run = checked(cli, write, PROGRAM.replace("FINAL", "a / 2"), "--output-format", "json")
    report = json.loads(run.out)
    assert report["got"] == pytest.approx([x / 2 for x in report["expected"]])
    assert "taken from line" in report["facts"][0] and "Final ranks" in report["received"]


def test_check_asks_which_block_is_meant_and_its_advice_works(cli, write):
    source = PROGRAM.replace("FINAL", "a") + "if n > 1: print('Residuals:', *[1e-12] * n)"
    run = checked(cli, write, source)
    assert run.status == 2 and "add --scores-before Residuals" in run.err
    assert checked(cli, write, source, "--scores-before", "Residuals").status == 0


def each(row, between="\n", pages="abcde"):
    """A layout that prints the row for each score that it is given."""
    return lambda scores: between.join(
        row.format(k=k, page=page, x=x) for k, (page, x) in enumerate(zip(pages, scores))
    )


HTML_PAGES = [f"{k}.html" for k in range(1, 6)]
OTHER_LANGUAGES = {
    "Scala": ("abcde", "Map({})", each("{page} -> {x}", ", ")),
    "Scala with ids": ("12345", "Map({})", each("{page} -> {x}", ", ", "12345")),
    "Spark": ("12345", "Array({})", each("({page},{x})", ", ", "12345")),
    "Node": ("abcde", "Map(4) {{\n{}\n}}", each("  '{page}' => {x}", ",\n")),
    "JSON": ("abcde", '{{"pagerank": {{{}}}, "time": 0.002}}', each('"{page}": {x}', ", ")),
    "JSON list": (
        "12345",
        '{{"damping": 0.85, "iterations": 9, "scores": [{}]}}',
        each("{x}", ","),
    ),
    "a sentence": ("abcde", "{}", each("{page} has {x}", ", ")),
    "subscripts": ("01234", "{}", each("P[{k}]={x}", " ")),
    "file names": (HTML_PAGES, "{}", each("{page}: {x}", pages=HTML_PAGES)),
    "numbered rows": ("abcde", "{}", each("{k} {page} {x}")),
    "colours": ("abcde", "{}", each("\x1b[32m{page}\x1b[0m: {x}")),
    "a pandas frame": ("01234", "   page     score\n{}", each("{k}     {k}  {x}")),
    "a pandas series": ("01234", "{}\nName: pagerank, dtype: float64", each("{k}    {x}")),
    "psql": ("12345", " id | rank\n----+-----\n{}\n(4 rows)", each(" {page} | {x}", pages="12345")),
}


def four_pages_called(pages, write):
    links = [(0, 1), (0, 2), (0, 3), (1, 2), (1, 3), (2, 0), (3, 0), (3, 2)]
    return write("".join(f"{pages[s]} {pages[t]}\n" for s, t in links), "graph.txt")


@pytest.mark.parametrize("log_above", ["", f"iteration 99: {VECTOR}\n"])
@pytest.mark.parametrize("name", OTHER_LANGUAGES)
def test_the_printouts_of_other_languages(cli, write, name, log_above):
    pages, frame, rows = OTHER_LANGUAGES[name]
    graph = four_pages_called(pages, write)

    def status(scores):
        return cli("verify", graph, write(log_above + frame.format(rows(scores)) + "\n")).status

    assert status(RIGHT) == 0
    assert status([RIGHT[0], "0.900000", "0.900000", "0.900000"]) == 1
    if name == "JSON list":  # it names no pages, so we may only say that its length is wrong
        assert status([*RIGHT, "0.037500"]) != 0
    else:
        assert status([*RIGHT, "0.037500"]) == 1
    assert status(RIGHT[:3]) != 0


@pytest.mark.parametrize("mark", ["undefined", "∞", "********", "1.#QNAN0"])
def test_a_result_that_is_no_number_does_not_fall_back_on_an_iterate(cli, write, mark):
    text = f"iteration 99: {VECTOR}\n[{', '.join([mark] * 4)}]\n"
    assert cli("verify", FOUR, write(text)).status != 0


def test_titles_above_the_scores_may_not_add_a_page(cli, write):
    assert cli("verify", FOUR, write(f"   1 2 3 4\n0  {VECTOR}\n")).status == 0
    assert cli("verify", FOUR, write(f"1 2 3 4 5\n{VECTOR} 0.037500\n")).status == 1


def test_a_table_with_an_empty_column_of_scores_is_refused(cli, write):
    run = cli("verify", FOUR, write("page,score\n1,\n2,\n3,\n4,\n"))
    assert run.status == 2 and "line 2" in run.err
