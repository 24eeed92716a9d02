"""Make a virtual environment under .venv, install the test tools in it, and run the tests.

    python tests/run.py             the quick tests, in about a minute
    python tests/run.py --all       the full tests, with the peers, the browser and the real data
    python tests/run.py --lint      ruff on all the code, and strict mypy on the package
    python tests/run.py --mutate    count the wrong edits that the tests catch

Other arguments go to pytest: `python tests/run.py --all -k oracle`.
"""

import os
import platform
import subprocess
import sys
import zlib

if sys.version_info < (3, 10):  # noqa: UP036 (an older Python must get this far)
    sys.stderr.write("error: the tests need Python 3.10 or later, and this is ")
    sys.stderr.write(platform.python_version() + "; run them with a newer Python\n")
    sys.exit(2)

import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TOOLS = ("pytest>=8", "hypothesis>=6.100", "pytest-xdist>=3.2")  # xdist uses all the cores
PEERS = ("numpy", "scipy", "pandas", "networkx>=3.4", "pydot>=3.0.1", "igraph", "rustworkx")
FOR_ALL = (*PEERS, "setuptools>=70.1")
LINTERS = ("ruff==0.17.7", "mypy==2.4.1")


def environment_folder():
    """Each installation of Python has its own, since compiled packages fit only one."""
    installation = zlib.crc32(os.fsencode(sys.base_prefix + sys.version))
    return ROOT / ".venv" / f"{platform.python_version()}-{installation:08x}"


def python_with(packages):
    """The Python of our environment, with these packages installed."""
    folder = environment_folder()
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    pip = [python, "-m", "pip", "--disable-pip-version-check"]
    if not python.exists() or subprocess.run([*pip, "--version"], capture_output=True).returncode:
        venv.create(folder, with_pip=True, clear=True, symlinks=os.name != "nt")
    if subprocess.run([*pip, "install", "--quiet", *packages]).returncode:
        sys.exit("The tools could not be installed; check the connection to the package index.")
    return python


def run(*words):
    return subprocess.run(words, cwd=ROOT).returncode


def lint():
    python = python_with([*TOOLS, *LINTERS])
    commands = [("ruff", "check", "."), ("ruff", "format", "--check", "."), ("mypy",)]
    return max(run(python, "-m", *command) for command in commands)


def main(words):
    print("Python", platform.python_version(), flush=True)
    if words == ["--lint"]:
        return lint()
    if words[:1] == ["--mutate"]:
        return run(python_with(TOOLS), "tests/mutate.py", *words[1:])
    packages, level, workers = TOOLS, "not slow and not full", "auto"
    if "--all" in words:
        words.remove("--all")
        packages, level = (*TOOLS, *FOR_ALL), "not slow"
        workers = str((os.cpu_count() or 1) + 1)  # some tests only wait, for a browser or a timeout
    pytest = ["-m", "pytest", "-n", workers, "--dist", "worksteal", "-m", level]
    return run(python_with(packages), *pytest, *words)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
