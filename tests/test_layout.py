"""Imports point one way, as the table in docs/development.md says."""

import ast
import graphlib
from importlib.util import resolve_name

import pytest

from tests.helpers import ROOT

PACKAGE = ROOT / "pagerank_ref"
FOLDERS = ["linalg", "notes", "model", "solvers", "league", "formats", "catalogue", "report"]
FOLDERS += ["oracle", "comparing", "lab", "cli"]
FILES = {
    ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__"): path
    for path in PACKAGE.rglob("*.py")
}
# These are made inside a function, by `import_module`. The manual names them as exceptions.
LATE_IMPORTS = {("model", "report"), ("league", "report"), ("solvers", "comparing")}


def imported(source, package):
    """The modules of ours that the import statements of this code name."""
    found = set()
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import):
            found |= {alias.name for alias in node.names}
        elif isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            for alias in node.names:
                inner = f"{origin}.{alias.name}"
                found.add(inner if inner in FILES else origin)
    return {name for name in found if name.partition(".")[0] == "pagerank_ref"}


def imported_late(source, package):
    """The modules that `import_module` and `__import__` name, as far as the code spells them."""
    found = set()
    for call in (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)):
        if ast.unparse(call.func).endswith(("import_module", "__import__")):
            name, anchor = call.args[0], call.args[-1]
            if isinstance(name, ast.JoinedStr):
                name = name.values[0]
            if isinstance(name, ast.Constant):
                found.add(resolve_name(name.value, getattr(anchor, "value", package)))
    return {name for name in found if name.startswith("pagerank_ref.")}


def graph_by(find):
    return {
        module: find(path.read_text("utf-8"), ".".join(path.parent.relative_to(ROOT).parts))
        for module, path in FILES.items()
    }


def level(module):
    """The small files at the top come first. The package itself offers names from many folders."""
    part = module.removeprefix("pagerank_ref.").partition(".")[0]
    if part in FOLDERS:
        return FOLDERS.index(part)
    return {"pagerank_ref": FOLDERS.index("comparing"), "__main__": len(FOLDERS)}.get(part, -1)


def upward(imports):
    return {(a, b) for a in imports for b in imports[a] if level(b) > level(a)}


@pytest.fixture(scope="module")
def imports():
    return graph_by(imported)


def test_imports_point_one_way(imports):
    assert {path.parent.name for path in PACKAGE.glob("*/__init__.py")} == set(FOLDERS)
    assert not upward(imports)


@pytest.mark.parametrize(
    "line",
    [
        "from .. import cli",
        "from ..cli import main",
        "from ..cli.console import write",
        "from .. import pagerank",
        "import pagerank_ref.cli",
        "from pagerank_ref import cli",
        "def f():\n    from pagerank_ref.model import explicit",
    ],
)
def test_each_way_to_write_an_upward_import_is_noticed(line):
    assert upward({"pagerank_ref.linalg.dok": imported(line, "pagerank_ref.linalg")})


@pytest.mark.parametrize(
    "line",
    [
        "import_module(f'..cli.{name}', __package__)",
        "importlib.import_module('.cli', 'pagerank_ref')",
        "__import__('pagerank_ref.cli')",
    ],
)
def test_each_way_to_write_a_late_upward_import_is_noticed(line):
    assert upward({"pagerank_ref.linalg.dok": imported_late(line, "pagerank_ref.linalg")})


def test_the_only_late_imports_that_point_up_are_those_of_the_manual():
    pairs = upward(graph_by(imported_late))
    assert {(a.split(".")[1], b.split(".")[1]) for a, b in pairs} == LATE_IMPORTS


def test_no_modules_import_each_other_in_a_circle(imports):
    assert set(graphlib.TopologicalSorter(imports).static_order()) >= imports.keys()


def test_the_package_imports_nothing_by_an_old_path(imports):
    assert set().union(*imports.values()) <= FILES.keys()
