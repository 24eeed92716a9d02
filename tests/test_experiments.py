"""The five experiment scripts: their outcomes, and the figures that the manual gives."""

import importlib
import re
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from pagerank_ref import Graph
from pagerank_ref.model.generate import generate
from tests.helpers import EXAMPLES, ROOT, run_python

NEVER = float("inf")
SIGNS = {"Reproduced": "+", "Differs": "-", "Not comparable": "?"}
VERDICT = re.compile(
    rf"^({'|'.join(SIGNS)}) \((.*)\)\n"
    r"  The notes: (.*)\.\n  Here: (.*)\.\n(?:  Because: (.*)\.\n)?",
    re.M,
)
TIME = re.compile(r"(?:[\d.]+ to )?[\d.]+ (s\b|times as long)")

# script: (a figure that it prints, its plots, its outcomes with --small)
SCRIPTS = {
    "arcuschin_2015": ("0.0895", 7, "+?????++++?"),
    "vekselman_2022": ("Fill-in", 3, "++"),
    "cheng_pan_2019": ("176", 3, "?"),
    "meini": ("(905)", 4, "????"),
    "bassi_2021": ("Table 5", 15, "+" + "?" * 14),
}


def outcomes(text):
    return "".join(SIGNS[outcome] for outcome, *_ in VERDICT.findall(text))


def printed_rows(text):
    """The verdicts in a script's output, as rows of the manual."""
    return [
        f"| {where} | {claim} | {found} | **{outcome}**{f'. {why}' if why else ''} |"
        for outcome, where, claim, found, why in VERDICT.findall(text)
    ]


def manual_rows(name):
    manual = (ROOT / "docs/experiments.md").read_text("utf-8")
    section = manual.split(f"\n## {name.partition('_')[0].title()}")[1].split("\n## ")[0]
    return [line for line in section.splitlines() if line.startswith("| ") and "**" in line]


def without_times(rows):
    return [TIME.sub(r"? \1", row) for row in rows]


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)
    return importlib.import_module


@pytest.mark.full
@pytest.mark.parametrize("name", SCRIPTS)
def test_each_experiment_gives_its_known_outcomes_on_small_graphs(name, tmp_path):
    run = run_python("-X", "utf8", "-S", EXAMPLES / f"{name}.py", "--small", cwd=tmp_path)
    figure, plots, known = SCRIPTS[name]
    assert run.returncode == 0, run.stderr
    assert figure in run.stdout and "STAND-IN" in run.stdout
    assert outcomes(run.stdout) == known
    assert len([ElementTree.parse(path) for path in tmp_path.glob("plots/*.svg")]) == plots


def test_only_a_run_like_the_documents_is_judged(script, capsys):
    lab = script("experiment").Experiment("test", "")
    for holds, unlike in ((True, ""), (False, ""), (True, "Other data"), (False, "Other data")):
        lab.verdict("§1", "A claim", "A figure", holds, unlike)
    assert outcomes(capsys.readouterr().out) == "+-??"


@pytest.mark.parametrize("name", SCRIPTS)
def test_a_missing_file_ends_a_script_with_one_message(name, tmp_path):
    run = run_python(EXAMPLES / f"{name}.py", "--small", "missing.txt", cwd=tmp_path)
    assert run.returncode == 2 and run.stderr.startswith("error: missing.txt")


@pytest.mark.parametrize(
    ("name", "files", "expected"),
    [
        ("arcuschin_2015",
         "uba-2015/test1.txt --matches uba-2015/matches.txt --names uba-2015/team_code.txt",
         "0.086019 0.086019"),
        ("vekselman_2022", "uba-2022/test_aleatorio.txt", "5 of 5"),
        ("cheng_pan_2019", "openflights/routes.txt openflights/airports.txt", "0.3 1e-12 17 17"),
        ("meini", "web/Harvard500.mtx", "Harvard500"),
        ("bassi_2021", "web/Harvard500.mtx --only table4", "Harvard500, ours 57"),
    ],
)  # fmt: skip
def test_each_experiment_takes_the_original_files(shared, tmp_path, name, files, expected):
    words = "-X", "utf8", EXAMPLES / f"{name}.py", "--small", "--plots", tmp_path, *files.split()
    run = run_python(*words, cwd=shared)
    assert run.returncode == 0 and expected in " ".join(run.stdout.split())


@pytest.mark.parametrize(
    ("figure", "holds", "fails"),
    [
        ("2", (22, 82, 250, 1204), (22, 82, 82, 1204)),
        ("4", (1373, 1307), (1204, 1384)),
        ("5", (62, 65), (62, 62)),
        ("6", (1384, NEVER), (486, 266)),
        ("7", (93, 87, 79), (79, 87, 79)),
        ("8", (82, 79, 84), (82, 85, 84)),
        ("9", (96, NEVER), (74, 98)),
        ("10", (93, 89, 84), (93, 80, 84)),
        ("11", (1204, 1120), (1373, 1417)),
        ("12", (22, 23), (22, 22)),
        ("13", (82, 81, 74, 73), (67, 71, 77, 79)),
    ],
)
def test_each_of_bassis_conclusions_can_hold_and_can_fail(script, figure, holds, fails):
    _, _, test = script("bassi_2021").FIGURES[figure]
    assert test(*holds) and not test(*fails)


def test_meinis_row_for_notre_dame_and_the_cost_of_his_start(script, shared, capsys):
    lab = script("experiment").Experiment("test", "")
    lab.args = SimpleNamespace(small=False, graphs=[], data=shared)
    meini = script("meini")
    meini.load(lab)
    meini.real_webs(lab)
    out = capsys.readouterr().out
    assert outcomes(out) == "+?" and "and 180. From a start of sum 1, lumping takes 14" in out
    assert without_times(printed_rows(out)) == without_times(manual_rows("meini")[:2])


def test_a_start_of_2_norm_1_costs_lumping_steps(script):
    steps, graph = script("meini").lumping_steps, Graph(generate("crawl", 400), nodes=400)
    assert steps(graph, printed=True) >= steps(graph, printed=False) + 10


def test_sparse_elimination_saves_much_on_a_chain_and_nothing_on_a_complete_graph(script):
    eliminated = script("vekselman_2022").eliminated
    assert max(eliminated(Graph(generate("chain", 30)))[1]) < 0.5
    _, saving = eliminated(Graph(generate("complete", 30)))
    assert saving.space > 1 and saving.work > 0.9


@pytest.mark.parametrize(
    "name",
    [
        "cheng_pan_2019",
        "vekselman_2022",
        "arcuschin_2015",
        pytest.param("meini", marks=pytest.mark.slow),
        pytest.param("bassi_2021", marks=pytest.mark.slow),
    ],
)
def test_the_manual_has_the_figures_on_the_real_data(name, shared, tmp_path):
    run = run_python(
        "-X", "utf8", EXAMPLES / f"{name}.py", "--data", shared, cwd=tmp_path, timeout=None
    )
    assert run.returncode == 0, run.stderr
    assert without_times(printed_rows(run.stdout)) == without_times(manual_rows(name)) != []
