"""Output, exit status and refusals, as a shell sees them."""

import os
import shlex
import subprocess
import sys

import pytest

from pagerank_ref.cli import COMMANDS
from tests.helpers import ROOT

FOUR, GOVAN = "examples/four-pages.txt", "examples/govan.txt"
pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="needs bash, ulimit and /dev/full")


def shell(line, before=""):
    line = f"set -o pipefail; {before} {shlex.quote(sys.executable)} -m pagerank_ref {line}"
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONUNBUFFERED"}
    return subprocess.run(
        ["bash", "-c", line], cwd=ROOT, env=environment, capture_output=True, encoding="utf-8"
    )


@pytest.mark.parametrize("line", [f"{FOUR} >/dev/full", f"{FOUR} >&-", "--help >/dev/full"])
def test_output_that_cannot_be_written_is_one_line_and_status_2(line):
    run = shell(line)
    assert (run.returncode, run.stderr.count("\n")) == (2, 1) and "standard output" in run.stderr


def test_a_failure_keeps_its_status_in_a_closed_pipe_and_with_no_standard_error():
    assert shell(f"verify {FOUR} examples/four-pages-scores.txt -c 0.5 | true").returncode == 1
    assert [shell(f"missing.txt {to}").returncode for to in ("2>&-", "2>/dev/full")] == [2, 2]


@pytest.mark.full
def test_no_input_is_replaced_under_any_name(write, tmp_path):
    path = write("a b\n", "m.py")
    os.link(path, tmp_path / "link")
    for line in (
        "- -o {0} < {0}",
        "{1} -o {0}",
        "check --callable {0}:f -o {0}",
        "check --command 'cat {0}' --save {0}",
    ):
        assert "also reads" in shell(line.format(path, tmp_path / "link")).stderr
    assert path.read_text() == "a b\n"


@pytest.mark.full
@pytest.mark.parametrize(
    ("content", "line", "message"),
    [
        ("4999999\n99\n1 2\n", "rank", "truncated"),
        (
            "%%MatrixMarket matrix coordinate pattern general\n4999999 4999999 9\n",
            "rank",
            "truncated",
        ),
        ("4999999\n1\n1 2\n", "explain", "limited to 20"),
        ("4999999 1\n1 2\n", "rank --exact", "limited to 200"),
        ("# Nodes: 4999999\n1 2\n", "rank --method gauss", "limited to 5,000"),
        ("1 2\n", "rank --nodes 4999999 --storage dense", "limited to 2,000"),
        ("4999999 1\n1 1 1 2 0\n", "league", "--limit teams=N"),
        ("home,away,ft\na,b,1-0\n", "league --limit nodes=1", "--limit nodes=N"),
        ("2 2\n1 1 1 2 0\n2 1 1 2 0\n", "league --limit links=1", "--limit links=N"),
        ("4999999\n1\n1 2\n", "rank", "pages need more than 1.10 GB"),
        ("*Vertices 4999999\n", "rank", "pages need more than 1.10 GB"),
        ("4999999\n1\n1 2\n", "rank --method indegree", "out of memory; use a smaller input "),
    ],
)
def test_a_small_file_is_refused_within_200_mb(write, content, line, message):
    run = shell(f"{line} {write(content)}", before="ulimit -v 200000;")
    assert run.returncode == 2 and message in run.stderr and run.stderr.count("\n") == 1


@pytest.mark.parametrize("command", sorted(set(COMMANDS) & {"rank", "league", "explain"}))
def test_no_flag_chokes_on_a_huge_number(cli, command):
    flags = {word.rstrip(",") for word in cli(command, "--help").out.split() if word[:2] == "--"}
    for flag in flags - {"--help", "--version", "--output"}:
        number = "9" * 400 + ",1,0" * (flag == "--points")
        run = cli(command, GOVAN if command == "league" else FOUR, flag, number)
        assert run.status == 0 or (run.status == 2 and run.err.count("\n") == 1), flag


@pytest.mark.parametrize("label", ["می\u200cروم", "soft\xadhyphen", "\U000f0000", "a\u202eb"])
@pytest.mark.parametrize("output_format", ["csv", "table"])
def test_verify_passes_our_own_output_whatever_the_label(cli, write, label, output_format):
    graph = write(f"from,to\n{label},b\n")
    text = cli(graph, "--output-format", output_format).out
    assert cli("verify", graph, write(text, "scores")).status == 0
    assert output_format == "table" or (label in text) == (label != "a\u202eb")
