"""The scripts in examples/, run small, and the installed package."""

import os
import shutil
import subprocess
from xml.etree import ElementTree

import pytest

from tests.helpers import EXAMPLES, ROOT, run_python

SCRIPTS = {
    "arcuschin_2015": ("0.0895", 7),
    "vekselman_2022": ("Fill-in", 3),
    "cheng_pan_2019": ("176", 3),
    "meini": ("(905)", 4),
    "bassi_2021": ("Table 5", 15),
}


@pytest.mark.parametrize("script", SCRIPTS)
def test_each_experiment_runs_small(script, tmp_path):
    run = run_python("-X", "utf8", "-S", EXAMPLES / f"{script}.py", "--small", cwd=tmp_path)
    expected, plots = SCRIPTS[script]
    assert run.returncode == 0, run.stderr
    assert expected in run.stdout and "STAND-IN" in run.stdout
    experiments = run.stdout.count("\n\n") - run.stdout.count("\n\nSTAND-IN")
    assert run.stdout.lower().count("reproduced: the notes find") == experiments > 0
    assert len([ElementTree.parse(path) for path in tmp_path.glob("plots/*.svg")]) == plots


@pytest.mark.parametrize(
    ("script", "files", "expected"),
    [
        ("arcuschin_2015",
         "uba-2015/test1.txt --matches uba-2015/matches.txt --names uba-2015/team_code.txt",
         "0.086019 0.086019"),
        ("vekselman_2022", "uba-2022/test_aleatorio.txt", "5 of 5"),
        ("cheng_pan_2019", "openflights/routes.txt openflights/airports.txt", "0.3 1e-12 17 17"),
        ("meini", "web/Harvard500.mtx", "Harvard500"),
        ("bassi_2021", "web/Harvard500.mtx", "Harvard500, ours 57"),
    ],
)  # fmt: skip
def test_each_experiment_takes_the_original_files(shared, tmp_path, script, files, expected):
    words = "-X", "utf8", EXAMPLES / f"{script}.py", "--small", "--plots", tmp_path, *files.split()
    assert expected in " ".join(run_python(*words, cwd=shared).stdout.split())


@pytest.mark.skipif(os.name != "posix", reason="the benchmark reads peak memory as Unix gives it")
def test_the_benchmark_runs_and_confirms_our_accuracy():
    run = run_python(EXAMPLES / "benchmark.py", "--web", 100, 400, "--repeats", 1)
    ours = [line for line in run.stdout.splitlines() if line.startswith("pagerank_ref")]
    assert len(ours) == 2 and all(float(line.split()[-1]) < 1e-10 for line in ours), run.stderr


@pytest.mark.parametrize("route", ["wheel", "git"])
def test_the_installed_command_runs_outside_the_checkout(tmp_path, route):
    pytest.importorskip("setuptools", "70.1")
    source, target = tmp_path / "source", tmp_path / "target"
    shutil.copytree(ROOT / "pagerank_ref", source / "pagerank_ref")
    for name in ("pyproject.toml", "README.md"):
        shutil.copy(ROOT / name, source)
    offline = "--no-build-isolation", "--no-index", "--no-deps", "--no-cache-dir"
    if route == "wheel":
        assert run_python("-m", "pip", "wheel", *offline, "-w", tmp_path, source).returncode == 0
        [package] = tmp_path.glob("*.whl")
    elif shutil.which("git"):
        who = "-c", "user.name=test", "-c", "user.email=test@example.invalid"
        for words in (["init"], ["add", "."], ["commit", "-m", "test"]):
            subprocess.run(["git", *who, *words], cwd=source, check=True, capture_output=True)
        package = f"git+{source.as_uri()}"
    else:
        pytest.skip("git is not installed")
    assert run_python("-m", "pip", "install", *offline, "--target", target, package).returncode == 0
    for name in ("py.typed", "lab/page/index.html", "lab/page/lab.css", "lab/page/lab.js"):
        assert (target / "pagerank_ref" / name).exists()
    command = [shutil.which("pagerank-ref", path=target / "bin"), EXAMPLES / "instancia1.txt"]
    environment = os.environ | {"PYTHONPATH": str(target)}
    assert b"0.19489995" in subprocess.check_output(command, cwd=tmp_path, env=environment)
