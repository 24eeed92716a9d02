"""The Python behind "Write it yourself", which the exported lab runs in its worker."""

import inspect

import pytest

from pagerank_ref.lab import writing
from pagerank_ref.lab.menu import MENU
from pagerank_ref.lab.writing import respond

WRITTEN = [name for name in MENU if name not in ("gauss-seidel", "vekselman.random_surfer")]
FORGETS_JUMPS = """
def multiply(H, alpha, v, x):
    y = []
    for a in H @ x:
        y.append(alpha * a)
    print("<b>done")
    return y
"""


def check(code, method="bassi.multiply"):
    return respond({"action": "check", "method": method, "code": code})


def step(code, scene, method="bassi.multiply"):
    request = {"method": method, "code": code, "input": check(code, method)["input"]}
    return respond(request | {"action": "step", "scene": scene})


@pytest.mark.parametrize("method", WRITTEN)
def test_each_exercise_opens_unwritten_with_the_names_that_a_solution_needs(method):
    code, names = respond({"action": "exercise", "method": method})["code"], {}
    assert check(code, method)["status"] == "not written"
    exec(code, names)
    used = {name for name in MENU[method].__code__.co_names if name in MENU[method].__globals__}
    assert {name for name in used if name[0] != "_"} <= names.keys()


def test_our_own_code_is_right_in_the_exercise():
    code = respond({"action": "exercise", "method": "bassi.power"})["code"]
    assert check(code + inspect.getsource(MENU["bassi.power"]), "bassi.power")["status"] == "right"


def test_the_students_own_lines_and_variables_are_shown_beside_the_expected_result():
    first, third, last = (step(FORGETS_JUMPS, scene) for scene in (0, 3, -1))
    assert first["title"] == "multiply is called with these arguments"
    assert third["listings"][0]["current"] == 3 and "<th>y</th>" in third["numbers"]
    assert "printed: &lt;b&gt;done" in last["numbers"] and "<th>result</th>" in last["expected"]


@pytest.mark.parametrize("loop", ["while True: pass", "while True:\n  try: 1 / 0\n  except: pass"])
def test_an_endless_loop_is_stopped_and_can_be_stepped_through(loop, monkeypatch):
    monkeypatch.setattr(writing, "TIMEOUT", 0.2)
    code = "def multiply(H, alpha, v, x):\n " + loop
    assert "timed out" in check(code)["verdict"] and "not ended" in step(code, -1)["title"]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("def multiply(:", "SyntaxError"),
        ("import nowhere", "mine.py, line 1"),
        ("exit()", "import"),
    ],
)
def test_code_that_cannot_be_loaded_gets_one_message(code, words):
    assert words in check(code)["error"]


def test_a_crash_is_shown_at_its_line():
    answer = step("def multiply(H, alpha, v, x):\n    y = 0\n    return 1 / y\n", -1)
    assert "ZeroDivisionError" in answer["title"] and answer["listings"][0]["current"] == 2
