"""Make one wrong edit at a time to the listings and the solvers' loops, and count those caught.

    python tests/run.py --mutate [FILE ...]

It works on a copy, needs no outside data, and prints each edit that the tests let through.
"""

import ast
import os
import shutil
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from copy import deepcopy
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LOOPS = ("power", "extrapolation", "adaptive", "lumping", "gauss_seidel", "safeguard")
FILES = [
    *sorted(ROOT.glob("pagerank_ref/notes/[a-z]*.py")),
    *(ROOT / f"pagerank_ref/solvers/{name}.py" for name in LOOPS),
]
OPERATORS = {
    ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.Pow: ast.Mult,
    ast.Mod: ast.FloorDiv, ast.And: ast.Or, ast.Or: ast.And, ast.Lt: ast.LtE, ast.LtE: ast.Lt,
    ast.Gt: ast.GtE, ast.Eq: ast.NotEq, ast.NotEq: ast.Eq, ast.In: ast.NotIn, ast.NotIn: ast.In,
}  # fmt: skip
NAMES = {"add": "subtract", "N": "C", "C": "N", "before": "x", "max": "min", "all": "any"}
NAMES |= {"aitken": "epsilon", "epsilon": "aitken", "v": "w", "x0": "x1", "x1": "x2", "x2": "x0"}


def edits(node):
    """Wrong versions of one node."""
    wrong = deepcopy(node)
    if type(getattr(node, "op", None)) in OPERATORS:
        wrong.op = OPERATORS[type(node.op)]()
        yield wrong
    elif isinstance(node, ast.Compare) and type(node.ops[0]) in OPERATORS:
        wrong.ops[0] = OPERATORS[type(node.ops[0])]()
        yield wrong
    elif isinstance(node, ast.Constant) and type(node.value) in (int, float, bool):
        yield ast.Constant(not node.value if type(node.value) is bool else node.value + 1)
    elif isinstance(node, ast.Name) and node.id in NAMES and isinstance(node.ctx, ast.Load):
        yield ast.Name(NAMES[node.id], ast.Load())
    elif isinstance(node, ast.IfExp):
        yield ast.IfExp(node.test, node.orelse, node.body)
    elif isinstance(node, ast.Call) and ast.unparse(node.func) in ("normalise", "abs", "clip"):
        yield node.args[0]
    if isinstance(node, ast.Assign | ast.AugAssign | ast.Break | ast.Continue):
        yield ast.Pass()


def logic(node):
    """The nodes under this one, but for the `record` calls and types, which compute nothing."""
    yield node
    for field, value in ast.iter_fields(node):
        for child in value if isinstance(value, list) else [value]:
            wanted = isinstance(child, ast.AST) and field != "annotation"
            if wanted and not ast.unparse(child).startswith("record("):
                yield from logic(child)


def mutants(path):
    """(description, source) for each wrong edit inside a function's body."""
    tree = ast.parse(path.read_text("utf-8"))
    lines = [line for f in tree.body if isinstance(f, ast.FunctionDef) for line in f.body]
    for node in (node for line in lines for node in logic(line)):
        for wrong in edits(node):
            source = ast.unparse(deepcopy(tree, {id(node): wrong}))
            before, after = (ast.unparse(part)[:60] for part in (node, wrong))
            yield path, f"{path.name}:{node.lineno}: {before}  ->  {after}", source


def caught(mutant):
    path, description, source = mutant
    relative = path.relative_to(ROOT)
    own = "bassi" if path.stem in ("bassi", *LOOPS[:3], "safeguard") else "listings"
    tests = [relative, f"tests/notes/test_{own}.py", "tests/solvers/test_methods.py"]
    with tempfile.TemporaryDirectory() as name:
        copy = Path(name, "copy")
        shutil.copytree(ROOT, copy, ignore=shutil.ignore_patterns(".?*", "docs"))
        (copy / relative).write_text(source, "utf-8")
        words = [sys.executable, "-m", "pytest", "-qx", "-k", "not is_short", *tests]
        environment = os.environ | {"HYPOTHESIS_PROFILE": "mutation"}
        try:
            run = subprocess.run(words, cwd=copy, env=environment, capture_output=True, timeout=90)
        except subprocess.TimeoutExpired:
            return True
    if run.returncode == 0:
        print(description, flush=True)
    return run.returncode != 0


if __name__ == "__main__":
    paths = [Path(word).resolve() for word in sys.argv[1:]] or FILES
    for path in paths:
        if caught((path, f"{path.name}: with no edit, the tests pass", path.read_text("utf-8"))):
            sys.exit("the tests must pass before any edit")
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        results = list(pool.map(caught, [m for path in paths for m in mutants(path)]))
    print(f"caught {sum(results)} of {len(results)} wrong edits: {sum(results) / len(results):.1%}")
