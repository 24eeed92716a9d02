"""The Python behind "Write it yourself", which the exported lab runs in its worker."""

import inspect
import re

import pytest

from pagerank_ref.lab.running.menu import MENU
from pagerank_ref.lab.writing import student
from pagerank_ref.lab.writing.requests import respond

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
    used = {
        name
        for name in MENU[method].listing.__code__.co_names
        if name in MENU[method].listing.__globals__
    }
    assert {name for name in used if name[0] != "_"} <= {*names, "record"}


def test_our_own_code_is_right_in_the_exercise():
    code = respond({"action": "exercise", "method": "bassi.power"})["code"]
    assert (
        check(code + inspect.getsource(MENU["bassi.power"].listing), "bassi.power")["status"]
        == "right"
    )


def test_the_students_own_lines_and_variables_are_shown_beside_the_expected_result():
    first, third, last = (step(FORGETS_JUMPS, scene) for scene in (0, 3, -1))
    assert first["title"] == "multiply is called with these arguments"
    assert third["listings"][0]["current"] == 3 and "<th>y</th>" in third["numbers"]
    assert "printed: &lt;b&gt;done" in last["numbers"] and "<th>result</th>" in last["expected"]


@pytest.mark.parametrize("loop", ["while True: pass", "while True:\n  try: 1 / 0\n  except: pass"])
def test_an_endless_loop_is_stopped_and_can_be_stepped_through(loop, monkeypatch):
    monkeypatch.setattr(student, "TIMEOUT", 0.2)
    code = "def multiply(H, alpha, v, x):\n " + loop
    assert re.match(
        "The example fails: it timed out.*multiply.py, line 2", ask("run", code)["verdict"]
    )
    assert "timed out" in check(code)["verdict"] and "not ended" in step(code, -1)["title"]


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("def multiply(:", "SyntaxError"),
        ("import nowhere", "multiply.py, line 1"),
        ("exit()", "import"),
    ],
)
def test_code_that_cannot_be_loaded_gets_one_message(code, words):
    assert words in check(code)["error"]


def test_a_crash_is_shown_at_its_line():
    answer = step("def multiply(H, alpha, v, x):\n    y = 0\n    return 1 / y\n", -1)
    assert "ZeroDivisionError" in answer["title"] and answer["listings"][0]["current"] == 2


def ask(action, code, method="bassi.multiply", **more):
    return respond({"action": action, "method": method, "code": code} | more)


@pytest.mark.parametrize("method", WRITTEN)
def test_our_own_code_runs_its_example_and_can_be_stepped_through(method):
    code = ask("exercise", "", method)["code"]
    private = [
        name for name in MENU[method].listing.__globals__ if name.startswith("_") and name[1] != "_"
    ]
    code += "".join(f"from {MENU[method].listing.__module__} import {name}\n" for name in private)
    code += "from pagerank_ref.events import record\n" + inspect.getsource(MENU[method].listing)
    verdict = ask("run", code, method)["verdict"]
    results = re.findall("^(?:yours|ours): +(.*)", verdict, flags=re.M)
    assert verdict.startswith("The example passes") and results and results[::2] == results[1::2]
    assert ask("step", code, method, input="", scene=1)["scenes"] > 1


def test_run_shows_what_print_printed_and_both_values():
    _, _, *lines = ask("run", FORGETS_JUMPS)["verdict"].splitlines()
    assert lines[1:] == [
        "<b>done",
        "yours: [0, 0.333333333, 0.166666667]",
        "ours:  [0.166666667, 0.5, 0.333333333]",
    ]


@pytest.mark.parametrize(
    ("body", "words"), [("return x", "result[0] is 0.333"), ("y = x", "returns nothing")]
)
def test_run_says_first_what_is_wrong(body, words):
    answer = ask("run", f"def multiply(H, alpha, v, x):\n    {body}")
    assert answer["failed"] and words in answer["verdict"].splitlines()[0]


IN_FLOATS = """
def multiply(H, alpha, v, x):
    y = [1.0 * alpha * a for a in H @ x]
    return [a + (1.0 - sum(y)) * b for a, b in zip(y, v)]
"""


@pytest.mark.parametrize(
    "slip",
    [
        "def multiply(H, alpha, v, x):\n    x[0] = H.rows[1][0] = 9\n    return x",
        "from pagerank_ref.notes.bassi import *\nTINY_V[0] = 9\n" + IN_FLOATS,
    ],
)
def test_right_code_passes_run_in_floats_and_after_a_slip_that_wrote_into_its_data(slip):
    before = ask("run", IN_FLOATS)
    ask("run", slip)
    ask("step", slip, input="", scene=-1)
    assert not before["failed"] and ask("run", IN_FLOATS) == before


@pytest.mark.parametrize(
    ("method", "old", "new"),
    [
        ("bassi.aitken", ", printed: bool = False) -> Vector:", ", printed_=0):"),
        ("bassi.quadratic", "return x_star", "return scale(5, x_star)"),
        ("meini.lumping", "x = random_start(k + 1, seed)", "x = [1 / (k + 1)] * (k + 1)"),
        ("arcuschin.power", "random_start(", "(lambda n, _: [1 / n] * n)("),
    ],
)
def test_run_allows_what_check_allows(method, old, new):
    source = inspect.getsource(MENU[method].listing)
    assert old in source
    module = MENU[method].listing.__module__
    code = f"from {module} import *\nprinted = False\n{source.replace(old, new)}"
    code += (
        "_is_zero = lambda h, _: h == 0\n_entrywise = lambda x, y: [a * b for a, b in zip(x, y)]"
    )
    assert check(code, method)["status"] == "right" and not ask("run", code, method)["failed"]


def test_a_misspelt_def_is_told_that_there_is_no_such_function():
    code = IN_FLOATS.replace("multiply", "multipy")
    for action in ("run", "check", "step"):
        assert "no function named multiply" in str(ask(action, code, input="", scene=0))


def test_a_line_that_raises_is_no_return():
    code = "def half(a):\n    return a / 0\ndef none():\n    pass\n"
    code += "def multiply(H, alpha, v, x):\n    none()\n    return half(1)"
    titles = [ask("step", code, input="", scene=k)["title"] for k in range(7)]
    assert [title for title in titles if "returns" in title] == ["none returns"]
    assert "raises an error, which ends half" in titles[-2] and titles[-1].startswith("It fails")


def test_a_missing_import_is_named():
    code = inspect.getsource(MENU["bassi.multiply"].listing)
    assert "name 'scale' is not defined" in check(code)["verdict"]


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        ("[float('nan'), -float('inf')]", r">NaN<.*>−∞<"),
        ("map(abs, x)", "a map iterator"),
        ("__import__('collections').deque([1])", r"deque\(\[1\]\)"),
        ("type('Page', (), {})()\n    a.score = 2", "Page with .*score"),
        ("[1]\n    a.append(a)", r"a = \[1, \[\.\.\.\]\]"),
    ],
)
def test_stepping_shows_each_value_as_what_it_is(value, shown):
    code = f"def multiply(H, alpha, v, x):\n    a = {value}\n    return x"
    assert re.search(shown, ask("step", code, input="", scene=-1)["numbers"])


def test_an_exercise_lists_its_helpers_and_names_no_terminal():
    answer = ask("exercise", "")
    assert ("scale(alpha, x)", "αx.") in answer["helpers"] and "python -m" not in answer["code"]


def test_the_matrix_of_an_example_has_what_the_header_promises():
    code = "def power(A, v, eps):\n    print(A.shape, A[0, 0], len(A.to_lists()))\n    return v, 1"
    assert "(3, 3) 1/6 3" in ask("run", code, "bassi.power")["verdict"]


def test_a_loop_that_returns_only_x_is_told_so():
    code = "def power(A, v, eps, cap=9):\n    return A @ v"
    assert "`return x, k`" in check(code, "bassi.power")["verdict"]


@pytest.mark.parametrize(
    "value",
    [
        "DOK((1, 1), [])\n    a.rows[0][5] = 1",
        "[(0, 1), (1, 2)]",
        "[[1, 2], [3]]",
        "{(0, 1): 2}",
        "[10**400, 1j, True]",
        "[]\n    a.append(a)",
        "(i for i in x)",
        "type('Odd', (), {'__repr__': lambda _: 1 / 0, '__eq__': lambda *_: 1 / 0})()",
    ],
)
@pytest.mark.parametrize("name", ["a", "result", "p"])
def test_stepping_survives_any_value(name, value):
    code = "from pagerank_ref.linalg import DOK\ndef multiply(H, alpha, v, x):\n"
    code += f"    a = {value}\n    {name} = a\n    return a"
    for scene in range(5):
        assert ask("step", code, input="", scene=scene)["numbers"]


def test_a_function_may_write_into_x_though_the_example_gives_v_for_it():
    code = IN_FLOATS.replace("    y = [1.0", "    x[:] = y = [1.0")
    assert check(code)["status"] == "right" and not ask("run", code)["failed"]


def test_a_crash_never_passes_run_even_where_the_notes_divide_by_zero():
    code = "def aitken_power(A, v, eps, when):\n    return 1 / 0"
    first = ask("run", code, "bassi.aitken_power")["verdict"].splitlines()[0]
    assert "cannot judge" in first and "aitken_power.py, line 2" in first
