"""Getting Pyodide, the Python that runs in a browser. Only the exported lab needs it."""

from pathlib import Path

from ...errors import InputError
from .npm import Package, checked, fetched

VERSION = "314.0.8"
PACKAGE = f"pyodide@{VERSION}"  # npm knows Pyodide by this name.

SHA256 = {  # of the files that we use
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
    "pyodide-lock.json": "5dc2fc119108bc148c7457dc86e7675b5c87e1cafd420b9c34c1eaef7b36c010",
}

_HOW = f"run 'npm pack {PACKAGE}' on a computer with npm, and give that .tgz file with --pyodide"


def pyodide_files(path: str | None) -> dict[str, bytes]:
    """The checked files, from npm's archive or its unpacked folder, or else fetched with npm."""
    package = Package("pyodide", VERSION, SHA256)
    try:
        if path is None:
            return fetched(package)
        return checked(package, Path(path), f"--pyodide {path}")
    except InputError as error:
        raise InputError(f"{error}; {_HOW}") from None
