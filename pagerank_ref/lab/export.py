"""The whole lab as one HTML file: the page, this package, and Pyodide to run it in a worker."""

import base64
import gzip
import hashlib
import io
import json
import re
import zipfile
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

from ..display import html_text
from .pyodide import LICENCE

# The page's modules, each after those that it imports.
SCRIPTS = ("dom", "python", "state", "graph", "bars", "panels", "predict", "writing", "lab")

# Only our own script runs. Neither it nor the worker, which inherits this, can connect anywhere.
_POLICY = (
    "default-src 'none'; script-src 'sha256-{digest}' data: 'wasm-unsafe-eval' 'unsafe-eval'; "
    "worker-src data:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; "
    "form-action 'none'"
)


def exported(opening: dict[str, Any], pyodide: dict[str, bytes]) -> str:
    """The file. It is made of the same page files that the server sends."""
    # The modules become one, so their imports from each other are left out.
    script = "".join(_page(f"{name}.js") for name in SCRIPTS)
    script = re.sub(r"^import .*\n|^export ", "", script, flags=re.M)
    policy = _POLICY.format(digest=_base64(hashlib.sha256(script.encode()).digest()))
    texts = {
        "loader": pyodide["pyodide.mjs"].decode(),
        "runtime": pyodide["pyodide.asm.mjs"].decode(),
        "lock": json.loads(pyodide["pyodide-lock.json"]) | {"packages": {}},
        "files": dict(_standard_library(pyodide["python_stdlib.zip"]))
        | dict(_package(files("pagerank_ref"), "pagerank_ref")),
    }
    packed = {
        "opening": opening,
        "worker": _page("worker.js"),
        "texts": _base64(gzip.compress(json.dumps(texts).encode(), mtime=0)),
        "wasm": _base64(gzip.compress(pyodide["pyodide.asm.wasm"], mtime=0)),
    }
    data = json.dumps(packed).replace("<", "\\u003c")  # so that no label can end the element
    parts = {
        '<link rel="stylesheet" href="lab.css">': f"<style>\n{_page('lab.css')}</style>",
        '<script src="lab.js" type="module"></script>': (
            f'<meta http-equiv="Content-Security-Policy" content="{policy}">\n'
            f'<script type="module">{script}</script>'
        ),
        "</body>": (
            f"<footer><details><summary>Licences</summary>{html_text(LICENCE)}</details></footer>\n"
            f'<script id="packed" type="application/json">{data}</script>\n</body>'
        ),
    }
    return re.sub("|".join(map(re.escape, parts)), lambda tag: parts[tag[0]], _page("index.html"))


def _page(name: str) -> str:
    return (files(__package__) / "page" / name).read_text("utf-8")


def _base64(data: bytes) -> str:
    return base64.b64encode(data).decode()


def _standard_library(archive: bytes) -> Iterator[tuple[str, str]]:
    """Python starts sooner from plain files: from a zip file, it compiles each module twice."""
    with zipfile.ZipFile(io.BytesIO(archive)) as library:
        for name in library.namelist():
            if name.endswith(".py"):
                yield name, library.read(name).decode()


def _package(folder: Any, path: str) -> Iterator[tuple[str, str]]:
    for entry in sorted(folder.iterdir(), key=lambda entry: entry.name):
        if entry.is_dir():
            yield from _package(entry, f"{path}/{entry.name}")
        elif entry.name.endswith(".py"):
            yield f"{path}/{entry.name}", entry.read_text("utf-8")
