"""The five experiment scripts: their verdicts on runs whose outcome is known, and their reasons."""

import importlib
import re
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest

from pagerank_ref import Graph
from pagerank_ref.model.generate import generate
from tests.helpers import EXAMPLES, ROOT, run_python

NEVER = float("inf")
LETTERS = {"the stand-in": "s", "a choice": "c", "the document": "d", "unexplained": "u"}

# script: (a figure that it prints, its plots, its verdicts with --small)
# A verdict is + if reproduced, and otherwise the letter of its reason.
SCRIPTS = {
    "arcuschin_2015": ("0.0895", 7, "+c+dd+++++"),
    "vekselman_2022": ("Fill-in", 3, "+u"),
    "cheng_pan_2019": ("176", 3, "+"),
    "meini": ("(905)", 4, "++ds"),
    "bassi_2021": ("Table 5", 15, "++uu++c++uuddd++u"),
}


def verdicts(text):
    found = re.findall(
        rf"^(?:Reproduced|Not reproduced.*\n  Reason: ({'|'.join(LETTERS)}))", text, re.M
    )
    assert len(found) == text.lower().count("reproduced (")
    return "".join(LETTERS.get(reason, "+") for reason in found)


@pytest.fixture
def script(monkeypatch):
    monkeypatch.syspath_prepend(EXAMPLES)
    return importlib.import_module


@pytest.mark.parametrize("name", SCRIPTS)
def test_each_experiment_gives_its_known_verdicts_on_small_graphs(name, tmp_path):
    run = run_python("-X", "utf8", "-S", EXAMPLES / f"{name}.py", "--small", cwd=tmp_path)
    figure, plots, known = SCRIPTS[name]
    assert run.returncode == 0, run.stderr
    assert figure in run.stdout and "STAND-IN" in run.stdout
    assert verdicts(run.stdout) == known
    assert len([ElementTree.parse(path) for path in tmp_path.glob("plots/*.svg")]) == plots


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


def test_real_data_is_used_without_being_asked_for(script, shared, tmp_path, capsys):
    lab = script("experiment").Experiment("test", "")
    lab.args = SimpleNamespace(small=False, graphs=[], data=shared, plots=tmp_path)
    script("arcuschin_2015").convergence(lab)
    out = capsys.readouterr().out
    assert "STAND-IN" not in out and "takes up to 9." in out and verdicts(out) == "++"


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


def test_lumping_pays_with_many_dangling_pages_and_never_with_none(script):
    race = script("meini").race
    assert race(Graph(generate("random", 500, 300), nodes=500)).pays
    none = race(Graph(generate("random", 100, 2000), nodes=100))
    assert none.dangling == 0 and none.work > 1 and not none.pays


def test_sparse_elimination_saves_much_on_a_chain_and_nothing_on_a_complete_graph(script):
    eliminated = script("vekselman_2022").eliminated
    assert eliminated(Graph(generate("chain", 30)))[1].is_real()
    _, saving = eliminated(Graph(generate("complete", 30)))
    assert saving.space > 1 and saving.work > 0.9 and not saving.is_real()


@pytest.mark.slow
@pytest.mark.parametrize("name", SCRIPTS)
def test_the_manual_has_the_verdicts_on_the_real_data(name, shared, tmp_path):
    run = run_python("-X", "utf8", EXAMPLES / f"{name}.py", "--data", shared, cwd=tmp_path)
    manual = (ROOT / "docs/experiments.md").read_text("utf-8")
    author = name.partition("_")[0].title()
    rows = re.findall(rf"^\| {author}.*\| (?:Yes|No: \*\*({'|'.join(LETTERS)}))", manual, re.M)
    assert verdicts(run.stdout) == "".join(LETTERS.get(reason, "+") for reason in rows)
