"""Make a virtual environment in .venv, install the test tools in it, and run the suite.

Arguments go to pytest: `python tests/run.py -k oracle`.
"""

import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
PYTHON = ROOT / ".venv" / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
TOOLS = ("pytest>=8", "hypothesis>=6.100", "pytest-xdist", "setuptools>=70.1")
TOOLS += ("numpy", "pandas", "networkx>=3.4", "pydot>=3.0.1")  # to compare with


def main():
    pip = [PYTHON, "-m", "pip", "--disable-pip-version-check"]
    if not PYTHON.exists() or subprocess.run([*pip, "--version"], capture_output=True).returncode:
        venv.create(ROOT / ".venv", with_pip=True)
    if subprocess.run([*pip, "install", "--quiet", *TOOLS]).returncode:
        return "The test tools could not be installed; check the connection to the package index."
    return subprocess.run(
        [PYTHON, "-m", "pytest", "-n", "auto", *sys.argv[1:]], cwd=ROOT
    ).returncode


if __name__ == "__main__":
    sys.exit(main())
