"""`exercises`, and `check --listing` on a student's file or a class's."""

import inspect
import json
import re

import pytest

from pagerank_ref.catalogue.table import DOCUMENTS
from pagerank_ref.notes import bassi
from pagerank_ref.oracle.listings.exercises import exercises, listings_of
from tests.helpers import run_python

INFLOW = """
def inflow(s, Ht, v, w, a):
    return [a * y + (1 - a) * v_i + a * s[-1] * w_i for y, v_i, w_i in zip(Ht @ s[:-1], v, w)]
"""


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_exercises_have_each_signature_and_every_import_that_a_solution_needs(document):
    names = {}
    exec(exercises(document), names)
    for listing in listings_of(document):
        empty = names[listing.__name__]
        assert inspect.signature(empty) == inspect.signature(listing)
        assert empty.__doc__ == listing.__doc__ and empty.__code__.co_names == (
            "NotImplementedError",
        )
        used = {name for name in listing.__code__.co_names if name in listing.__globals__}
        assert {name for name in used - names.keys() if name[0] != "_"} <= {"record"}


def test_exercises_never_overwrite(cli, tmp_path):
    path = tmp_path / "mine.py"
    assert "check --listing meini" in cli("exercises", "meini", "-o", path).err
    path.write_text("my work")
    assert cli("exercises", "meini", "-o", path).status == 2 and path.read_text() == "my work"


def test_a_file_gets_a_row_for_each_function(cli, write):
    mine = write(exercises("meini") + INFLOW + "def dangling_last(H): return H[9]", "mine.py")
    run = cli("check", "--listing", "meini", "--callable", mine, "--output-format", "json")
    rows = json.loads(run.out)["listings"]
    assert run.status == 1 and [r["status"] for r in rows] == ["wrong", "right", "not written"]
    assert "IndexError" in rows[0]["complaint"] and "mine.py, line" in rows[0]["complaint"]
    assert rows[0]["input"].endswith("dangling_last(H)")
    run = cli("check", "--listing", "meini.inflow", "--callable", f"{mine}:inflow")
    assert run.status == 0 and run.out.startswith("PASS: meini.inflow")


@pytest.mark.full
def test_in_a_class_a_crash_or_a_hang_costs_only_its_own_row(cli, write, tmp_path):
    write(INFLOW + "def dangling_last(H):\n  while True: pass", "hangs.py")
    write(INFLOW + "import os\ndef dangling_last(H): os._exit(3)", "random.py")
    write("def inflow(:", "syntax.py")
    write("from pagerank_ref.notes.meini import *", "copied.py")
    words = "--listing", "meini", "--timeout", 1, "--examples", 10, "--output-format", "json"
    run = cli("check", "--each", tmp_path / "*.py", *words)
    copied, hangs, crashes, syntax = json.loads(run.out)["programs"]
    assert run.status == 1 and [row["right"] for row in (hangs, crashes, syntax)] == [1, 1, 0]
    assert "timed out" in hangs["cause"] and "crashed" in crashes["cause"]
    assert "SyntaxError" in syntax["cause"] and len(copied["not_written"]) == 3


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--listing basi --callable examples/my_pagerank.py", "not a listing"),
        ("--listing bassi --callable nowhere.py", "there is no file"),
        ("--listing bassi --callable examples/my_pagerank.py:pagerank", "leave out :FUNCTION"),
        ("--listing bassi.power --command true", "takes no --command"),
        ("--listing bassi.power", "--callable"),
    ],
)
def test_bad_input_gets_one_line(cli, words, message):
    run = cli("check", *words.split())
    assert run.status == 2 and message in run.err and run.err.count("\n") == 1


def test_a_listing_is_checked_with_nothing_installed(write):
    words = "check", "--listing", "meini.inflow", "--callable", f"{write(INFLOW, 'mine.py')}:inflow"
    assert run_python("-S", "-m", "pagerank_ref", *words).stdout.startswith("PASS")


def test_a_teacher_sets_some_functions(cli, tmp_path):
    names, path = "bassi.multiply,bassi.aitken", tmp_path / "mine.py"
    assert cli("exercises", names, "-o", path).status == 0
    assert re.findall(r"^def (\w+)", path.read_text("utf-8"), re.M) == ["multiply", "aitken"]
    assert "0 of 2 right" in cli("check", "--listing", names, "--callable", path).out
    path.write_text(inspect.getsource(bassi).replace("from ..", "from pagerank_ref."), "utf-8")
    assert cli("check", "--listing", names, "--callable", path).status == 0
    assert "the same name" in cli("exercises", "bassi.power,arcuschin.power").err


def test_a_function_that_only_calls_our_listing_is_not_written(cli, write):
    source = "from pagerank_ref.notes import bassi\ndef aitken(*x): return list(bassi.aitken(*x))\n"
    run = cli("check", "--listing", "bassi.aitken", "--callable", write(source, "mine.py"))
    assert run.status == 1 and "not written; it calls our bassi.aitken" in run.out
