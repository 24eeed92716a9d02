"""Getting Pyodide, the Python that runs in a browser. Only the exported lab needs it."""

import hashlib
import io
import shutil
import subprocess
import tarfile
import tempfile
import zlib
from pathlib import Path

from ..errors import InputError

VERSION = "314.0.8"
PACKAGE = f"pyodide@{VERSION}"  # its name for npm

SHA256 = {  # of the files that we use
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "python_stdlib.zip": "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
    "pyodide-lock.json": "5dc2fc119108bc148c7457dc86e7675b5c87e1cafd420b9c34c1eaef7b36c010",
}

LICENCE = (
    f"This file includes Pyodide {VERSION}, under the Mozilla Public License 2.0 "
    "(https://mozilla.org/MPL/2.0/). Its source code is at https://github.com/pyodide/pyodide. "
    "Pyodide includes CPython and its standard library, copyright the Python Software Foundation, "
    "under the PSF License (https://docs.python.org/3/license.html), and parts of Emscripten, "
    "under the MIT License."
)

_HOW = f"run 'npm pack {PACKAGE}' on a computer with npm, and give that .tgz file with --pyodide"


def pyodide_files(path: str | None) -> dict[str, bytes]:
    """The checked files, from npm's archive or its unpacked folder, or else fetched with npm."""
    if path is not None:
        return _checked(Path(path), f"--pyodide {path}")
    if not (npm := shutil.which("npm")):
        raise InputError(f"--export needs Pyodide, and npm is not installed to fetch it; {_HOW}")
    with tempfile.TemporaryDirectory() as folder:
        words = [npm, "pack", PACKAGE, "--ignore-scripts", "--fetch-retries=1"]
        run = subprocess.run(words, cwd=folder, capture_output=True, text=True, errors="replace")
        if run.returncode:
            said = run.stderr.strip().partition("\n")[0]
            raise InputError(f"npm could not fetch {PACKAGE} ({said}); try again, or {_HOW}")
        return _checked(Path(folder, f"pyodide-{VERSION}.tgz"), "the archive from npm")


def _checked(path: Path, origin: str) -> dict[str, bytes]:
    try:
        found = _read(path)
    except (OSError, EOFError, KeyError, tarfile.TarError, zlib.error):
        raise InputError(f"{origin} is not the npm package {PACKAGE}; {_HOW}") from None
    for name, digest in SHA256.items():
        if hashlib.sha256(found[name]).hexdigest() != digest:
            raise InputError(f"{origin}: {name} does not have the hash of {PACKAGE}; {_HOW}")
    return found


def _read(path: Path) -> dict[str, bytes]:
    if path.is_dir():
        folders = (path / inner for inner in ("package", "node_modules/pyodide", "pyodide"))
        folder = next(filter(Path.is_dir, folders), path)
        return {name: (folder / name).read_bytes() for name in SHA256}
    with tarfile.open(path) as archive:
        members = {name: archive.extractfile(f"package/{name}") for name in SHA256}
        return {name: (member or io.BytesIO()).read() for name, member in members.items()}
