"""Make a virtual environment in .venv, install the test tools in it, and run the tests.

    python tests/run.py          the quick tests, in about a minute
    python tests/run.py --all    also the peers, the browser, installing, long checks and real data

Other arguments go to pytest: `python tests/run.py -k oracle`.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TOOLS = ("pytest>=8", "hypothesis>=6.100", "pytest-xdist>=3.2")  # xdist uses all the cores
PEERS = ("numpy", "scipy", "pandas", "networkx>=3.4", "pydot>=3.0.1", "igraph", "rustworkx")
FOR_ALL = (*PEERS, "setuptools>=70.1")


def main(words):
    everything = "--all" in words
    pip = [PYTHON, "-m", "pip", "--disable-pip-version-check"]
    if not PYTHON.exists() or subprocess.run([*pip, "--version"], capture_output=True).returncode:
        venv.create(ROOT / ".venv", with_pip=True)
    needed = (*TOOLS, *FOR_ALL) if everything else TOOLS
    if subprocess.run([*pip, "install", "--quiet", *needed]).returncode:
        return "The test tools could not be installed; check the connection to the package index."
    level = "not slow" if everything else "not slow and not full"
    pytest = [PYTHON, "-m", "pytest", "-n", "auto", "--dist", "worksteal", "-m", level]
    return subprocess.run([*pytest, *(w for w in words if w != "--all")], cwd=ROOT).returncode


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
