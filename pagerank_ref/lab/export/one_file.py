"""The whole lab as one HTML file: the page, this package, and Pyodide to run it in a worker."""

import base64
import gzip
import hashlib
import io
import json
import re
import zipfile
from collections.abc import Iterator
from html import escape
from importlib.resources import files
from typing import Any

from .ace import script_of
from .licences import licences

# The page's modules, each after those that it imports.
SCRIPTS = (
    *("dom", "enlarging", "python", "storage", "own_graphs", "state", "session"),
    *("labels", "graph", "bars", "panels", "symbols"),
    *("flow", "figure", "drawing", "guesses", "predict", "stepping", "editor", "drafts"),
    *("lessons", "writing", "graphs", "settings", "lab"),
)

# Only our own scripts run. Neither they nor the worker, which inherits this, can connect anywhere.
_POLICY = (
    "default-src 'none'; script-src {digests} data: 'wasm-unsafe-eval' 'unsafe-eval'; "
    "worker-src data:; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; "
    "form-action 'none'"
)


def exported(
    opening: dict[str, Any], pyodide: dict[str, bytes], ace: dict[str, bytes] | None
) -> str:
    """The file. It is made of the same page files that the server sends. Ace may be left out."""
    # The modules become one, so their imports from each other are left out.
    script = "".join(_page(f"{name}.js") for name in SCRIPTS)
    script = re.sub(r"^import [^;]*;\n|^export ", "", script, flags=re.M)
    editor = script_of(ace) if ace else ""
    policy = _POLICY.format(digests=f"{_digest(script)} {_digest(editor)}")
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
            f'<script>{editor}</script>\n<script type="module">{script}</script>'
        ),
        "</body>": (
            "<footer><details><summary>Licences</summary>"
            f'<pre tabindex="0">{escape(licences(ace))}</pre></details></footer>\n'
            f'<script id="packed" type="application/json">{data}</script>\n</body>'
        ),
    }
    return re.sub("|".join(map(re.escape, parts)), lambda tag: parts[tag[0]], _page("index.html"))


def _page(name: str) -> str:
    return (files("pagerank_ref.lab") / "page" / name).read_text("utf-8")


def _digest(script: str) -> str:
    return f"'sha256-{_base64(hashlib.sha256(script.encode()).digest())}'"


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
