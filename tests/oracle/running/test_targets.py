"""`check` on functions and commands that pass, crash, hang or cannot be run."""

import json
import shlex
import shutil
import subprocess
import sys

import pytest

from pagerank_ref import pagerank, read_graph
from pagerank_ref.oracle import FEATURES
from tests.helpers import EXAMPLES, run_python

QUICK = ("--examples", 5, "--max-nodes", 2)
FOUR = EXAMPLES / "four-pages.txt"
PYTHON = shlex.quote(sys.executable)


@pytest.mark.full
def test_a_callable_passes_and_a_wrong_one_is_saved_and_diagnosed(cli, tmp_path, write):
    assert (
        cli("check", "--callable", "examples.my_pagerank:pagerank", "--max-nodes", 300).status == 0
    )
    source = (
        (EXAMPLES / "my_pagerank.py")
        .read_text("utf-8")
        .replace("c * stuck * w + (1 - c) * whole", "(1 - c)")
    )
    wrong, saved = write("print('noise')\n" + source, "wrong.py"), tmp_path / "case.txt"
    run = cli(
        "check", "--callable", f"{wrong}:pagerank", "--output-format", "json", "--save", saved
    )
    report = json.loads(run.out)
    assert (run.status, report["passed"], report["diagnosis"]) == (1, False, ["dangling-lost"])
    assert pagerank(read_graph(saved)).scores == report["expected"]


@pytest.mark.full
@pytest.mark.parametrize(
    ("body", "complaint"),
    [("os._exit(3)", "crashed"), ("time.sleep(60)", "timed out"), ("1 / 0", "ZeroDivisionError")],
)
def test_a_callable_that_dies_or_hangs_is_a_reported_failure(cli, write, body, complaint):
    path = write(f"import os, time\ndef f(case):\n    {body}\n", "bad.py")
    run = cli("check", "--callable", f"{path}:f", "--timeout", 2, *QUICK)
    assert run.status == 1 and complaint in run.out


@pytest.mark.full
@pytest.mark.parametrize(
    ("code", "complaint"),
    [
        ("raise SystemExit('no')", "exited with status 1, saying 'no'"),
        ("import time; time.sleep(60)", "timed out"),
        ("while True: print('1' * 99999)", "went on"),
    ],
)
def test_a_program_that_dies_hangs_or_babbles_is_a_reported_failure(cli, code, complaint):
    run = cli("check", "--command", f"{PYTHON} -c {shlex.quote(code)}", "--timeout", 2, *QUICK)
    assert run.status == 1 and complaint in run.out


@pytest.mark.full
@pytest.mark.parametrize(
    ("tail", "options"),
    [
        ("{graph} --output-format scores", ()),
        ("- --output-format csv -o {out}", ("--graph-format", "snap")),
        (
            "{graph} --teleport {teleport} --dangling {dangling} --self-links keep --repeats sum",
            ("--graph-format", "mtx", "--features", ",".join(FEATURES)),
        ),
    ],
)
def test_our_own_command_passes_in_each_format_and_by_each_route(cli, tail, options):
    command = f"{PYTHON} -m pagerank_ref -c {{damping}} {tail}"
    run = cli("check", "--command", command, *options, *QUICK)
    assert run.status == 0, run.out


@pytest.mark.full
@pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler")
def test_the_c_example_passes_with_six_printed_digits(cli, tmp_path):
    program = tmp_path / "t p1"
    subprocess.run(["cc", "-O2", "-o", program, EXAMPLES / "tp1.c", "-lm"], check=True)
    command = f"{shlex.quote(str(program))} {{graph}} {{damping}}"
    run = cli("check", "--command", command, "--scores-from", "{graph}.out")
    assert run.status == 0, run.out


@pytest.mark.full
@pytest.mark.parametrize(
    "words",
    [
        ("--callable", "nowhere:f"),
        ("--callable", "math:pi"),
        ("--command", f"{PYTHON} x.py {{graph}} {{dampng}}"),
        ("--command", "./missing {graph}"),
        ("--command", f"{PYTHON} x.py < {{graph}}"),
        ("--command", f"{PYTHON} x.py {{graph}}", "--features", "teleport"),
    ],
)
def test_a_target_that_cannot_be_run_is_a_usage_error(cli, words):
    run = cli("check", *words)
    assert run.status == 2 and run.err.count("\n") == 1


def test_without_hypothesis_check_says_how_to_install_it_and_verify_works():
    run = run_python(
        "-S", "-m", "pagerank_ref", "check", "--callable", "examples.my_pagerank:pagerank"
    )
    assert run.returncode == 2 and "pip install hypothesis" in run.stderr
    run = run_python("-S", "-m", "pagerank_ref", "verify", FOUR, EXAMPLES / "four-pages-scores.txt")
    assert run.returncode == 0 and run.stdout.startswith("PASS")


@pytest.mark.full
def test_what_a_child_of_the_function_prints_is_hidden(write):
    source = "import os\nf = lambda case: [os.write(1, b'psst') / os.write(2, b'psst')]"
    target = f"{write(source, 'child.py')}:f"
    run = run_python("-m", "pagerank_ref", "check", "--callable", target, "--max-nodes", 1)
    assert run.returncode == 0 and "psst" not in run.stdout + run.stderr
