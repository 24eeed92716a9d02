"""A reader may edit a listing. The tools that show it must still work."""

import ast
import shutil

import pytest

from tests.helpers import EXAMPLES, ROOT, run_python

USE_THE_TOOLS = """
import sys
from pagerank_ref.catalogue.table import DOCUMENTS, ENTRIES, LISTINGS
from pagerank_ref.cli import main
from pagerank_ref.lab.graphs.presets import PRESETS
from pagerank_ref.lab.lessons import LESSONS
from pagerank_ref.lab.running.menu import MENU
from pagerank_ref.lab.views import view
from pagerank_ref.solvers.methods import METHODS

for method in METHODS:
    assert main(["explain", sys.argv[1], "--method", method]) == 0
ranking = [name for name, listing in LISTINGS.items() if ENTRIES[listing].scores]
assert main(["compare", sys.argv[1], "--method", ",".join(ranking)]) in (0, 1)
for document in DOCUMENTS:
    assert main(["exercises", document]) == 0
for lesson in LESSONS:
    lesson.answer()
request = {"text": PRESETS["A dangling page"], "percent": 50, "teleport": []}
for name in MENU:
    for line in (9, 10**6):
        assert view(request | {"method": name, "scene": line})["listings"]
"""


def renamed(source):
    """Each function's own variables get other names, and its docstring goes."""
    tree = ast.parse(source)
    for function in (node for node in tree.body if isinstance(node, ast.FunctionDef)):
        names = [node for node in ast.walk(function) if isinstance(node, ast.Name)]
        arguments = {node.arg for node in ast.walk(function) if isinstance(node, ast.arg)}
        own = {name.id for name in names if isinstance(name.ctx, ast.Store)} - arguments
        for name in names:
            if name.id in own:
                name.id = f"my_{name.id}"
        if ast.get_docstring(function):
            del function.body[0]
    return ast.unparse(tree)


@pytest.mark.full
def test_the_tools_work_after_every_variable_of_the_listings_is_renamed(tmp_path):
    package = shutil.copytree(ROOT / "pagerank_ref", tmp_path / "pagerank_ref")
    others = [package / "linalg" / name for name in ("elimination.py", "least_squares.py")]
    for path in [*(package / "notes").glob("*.py"), *others]:
        path.write_text(renamed(path.read_text("utf-8")), "utf-8")
    run = run_python("-c", USE_THE_TOOLS, EXAMPLES / "four-pages.txt", cwd=tmp_path)
    assert run.returncode == 0, run.stderr
    assert "Some of the working is left out" in " ".join(run.stdout.split())


def test_explain_works_after_a_list_of_a_listing_becomes_a_number(cli, monkeypatch):
    def aitken(x0, x1, x2, printed):
        g, h = 0, 1
        return [a - g / h for a in x2]

    monkeypatch.setattr("pagerank_ref.solvers.extrapolation.aitken", aitken)
    run = cli("explain", EXAMPLES / "four-pages.txt", "--method", "aitken")
    assert run.status == 0 and "Some of the working is left out" in run.out
