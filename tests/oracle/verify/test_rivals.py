"""A title may choose the answer, but it never hides other numbers that could be scores."""

import json
import re
import shlex
import sys

import pytest

from pagerank_ref import pagerank, read_graph
from tests.helpers import EXAMPLES

FOUR = EXAMPLES / "four-pages.txt"
RIGHT = [round(a, 9) for a in pagerank(read_graph(FOUR)).scores]
WRONG = [0.25, 0.25, 0.3, 0.2]


def as_table(columns):
    rows = [["node", *columns], *zip(range(1, 5), *columns.values())]
    return "".join(",".join(map(str, row)) + "\n" for row in rows)


def as_ranking(columns):
    lines = as_table(columns).splitlines()
    return "".join(f"{k or 'rank'},{line}\n" for k, line in enumerate(lines))


def as_dicts(columns):
    return json.dumps({title: dict(enumerate(x, 1)) for title, x in columns.items()})


def as_words(columns):
    rows = (" ".join(f"{title}={x[k]}" for title, x in columns.items()) for k in range(4))
    return "".join(f"page {k}: {row}\n" for k, row in enumerate(rows, 1))


LAYOUTS = [as_table, as_ranking, as_dicts, as_words, json.dumps]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize(
    "titles", ["pagerank hub", "score hub", "pagerank_nx mine", "pr hub_score"]
)
def test_a_verdict_names_what_it_judged_and_the_rival(cli, write, layout, titles):
    chosen, other = titles.split()
    for status, (first, second) in enumerate([(RIGHT, WRONG), (WRONG, RIGHT)]):
        run = cli("verify", FOUR, write(layout({other: second, chosen: first})))
        assert run.status == status
        assert re.search(f"we read .*{chosen}.*differs from .*{other}", run.out.splitlines()[0])
    run = cli("verify", FOUR, write(layout({other: RIGHT, chosen: RIGHT, "degree": [2, 1, 3, 2]})))
    assert run.status == 0 and "differs" not in run.out


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("titles", ["scores last_iterate", "pagerank final", "score pagerank"])
def test_two_titles_that_claim_the_result_need_a_choice(cli, write, layout, titles):
    for vectors in ([RIGHT, WRONG], [WRONG, RIGHT]):
        scores = write(layout(dict(zip(titles.split(), vectors))))
        run = cli("verify", FOUR, scores)
        assert run.status == 2, run.out
        flags = re.findall(r"--columns (\S+)", run.err)
        assert {cli("verify", FOUR, scores, "--columns", a).status for a in flags} == {0, 1}


def test_no_flag_is_advised_for_keys_that_it_cannot_choose(cli, write):
    run = cli("verify", FOUR, write(json.dumps({"a": {"scores": WRONG}, "b": {"final": RIGHT}})))
    assert "differs from" in run.out or "print only one" in run.err
    run = cli("verify", FOUR, write(json.dumps({"last": {"x": RIGHT}, "scores": {"x": WRONG}})))
    assert run.status == 2 and "print only one" in run.err


def line(words, x):
    return f"{words}: {' '.join(map(str, x))}\n"


def test_an_earlier_line_is_named(cli, write):
    scores = write(line("iteration 50", WRONG) + line("reference", RIGHT))
    report = json.loads(cli("verify", FOUR, scores, "--output-format", "json").out)
    assert (
        report["passed"] and "reference" in report["column"] and "iteration" in report["rivals"][0]
    )


@pytest.mark.parametrize("first", ["iteration 50", "scores"])
@pytest.mark.parametrize("x", [[0] * 4, [1] * 4, [1, 0, 0, 0], ["nan"] * 4, WRONG])
@pytest.mark.parametrize("words", ["Done", "total", "after 50 iterations", "error"])
def test_a_later_line_of_n_numbers_is_never_skipped(cli, write, first, x, words):
    assert cli("verify", FOUR, write(line(first, RIGHT) + line(words, x))).status != 0


@pytest.mark.parametrize("names", ["1234", "ABCD"])
def test_a_sum_under_the_rows_is_not_taken_for_a_page(cli, write, names):
    links = [(names[s - 1], names[t - 1]) for s, t, _ in read_graph(FOUR).links()]
    graph = write("".join(f"{s} {t}\n" for s, t in links), "graph")
    scores = write("".join(f"{page} = {a}\n" for page, a in zip(names, RIGHT)) + "s = 1.0\n")
    run = cli("verify", graph, scores)
    assert run.status == 2 and "--lines 1-4" in run.err
    assert cli("verify", graph, scores, "--lines", "1-4").status == 0


@pytest.mark.parametrize("gap", [",", ";", "\t"])
def test_a_row_of_scores_under_names_that_hold_our_words(cli, write, gap):
    links = [("New York", "Last Page"), ("Rome", "New York"), ("Last Page", "Rome")]
    links.append(("Rome", "Last Page"))
    graph = write("source,target\n" + "".join(f"{s},{t}\n" for s, t in links), "graph")
    scores = pagerank(links)
    text = gap.join(scores) + "\n" + gap.join(map(repr, scores.values())) + "\n"
    assert cli("verify", graph, write(text)).status == 0


PROGRAM = """import sys, json
from pagerank_ref import pagerank, read_graph
x = pagerank(read_graph(sys.argv[1], input_format="course"), float(sys.argv[2])).scores
print(json.dumps({sys.argv[3]: x, sys.argv[4]: x[::-1]}))
"""


@pytest.mark.full
def test_check_follows_the_same_rule(cli, write, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(EXAMPLES.parent))
    command = shlex.join([sys.executable, str(write(PROGRAM, "p.py")), "{graph}", "{damping}"])
    small = ("--max-nodes", 2, "--examples", 2)
    run = cli("check", "--command", f"{command} pagerank hub", *small)
    assert run.status == 0 and "column 'pagerank'; it differs from column 'hub'" in run.out
    assert cli("check", "--command", f"{command} last_iterate scores", *small).status == 2


def on_one_line(columns):
    return " ".join(f"{title}={x}" for title, x in columns.items())


def as_lines(columns):
    return "".join(line(title, x) for title, x in columns.items())


def as_blocks(columns):
    rows = ("".join(f"{page} {a}\n" for page, a in zip("ABCD", x)) for x in columns.values())
    return "\n".join(f"{title}:\n{text}" for title, text in zip(columns, rows))


def as_two_tables(columns):
    rows = ("".join(f"{page},{a}\n" for page, a in zip("ABCD", x)) for x in columns.values())
    return "".join(f"node,{title}\n{text}" for title, text in zip(columns, rows))


@pytest.fixture
def lettered(write):
    links = [("ABCD"[s - 1], "ABCD"[t - 1]) for s, t, _ in read_graph(FOUR).links()]
    return write("".join(f"{s} {t}\n" for s, t in links), "graph")


@pytest.mark.parametrize("layout", [on_one_line, as_lines, as_blocks, as_two_tables])
def test_the_rule_holds_for_lines_and_blocks(cli, write, lettered, layout):
    run = cli("verify", lettered, write(layout({"hubs": WRONG, "pagerank": RIGHT})))
    assert run.status == 0 and re.search("we read .*pagerank.*differs from .*hubs", run.out)
    assert cli("verify", lettered, write(layout({"final": WRONG, "pagerank": RIGHT}))).status == 2


@pytest.mark.parametrize("form", ["{} {}", "({}, {})"])
def test_two_vectors_with_no_titles_on_one_line(cli, write, form):
    assert "differs from" in cli("verify", FOUR, write(form.format(WRONG, RIGHT))).out


def test_a_title_holds_no_name_of_a_page(cli, write, lettered):
    rows = (f"{page}: pagerank={a} hub={b}\n" for page, a, b in zip("ABCD", RIGHT, WRONG))
    assert "column 'pagerank'; it" in cli("verify", lettered, write("".join(rows))).out


def test_a_title_that_is_repeated_belongs_to_a_log(cli, write):
    log = line("current ranks", WRONG) + "next\n" + line("current ranks", WRONG)
    assert cli("verify", FOUR, write(log + line("final scores", RIGHT))).status == 0
