"""A listing's source code: the lines to show, and what each line reads and writes."""

import ast
import inspect
import re
from collections import defaultdict
from functools import cache
from pathlib import Path
from types import CodeType
from typing import NamedTuple


class Code(NamedTuple):
    """Each line is known by its number in the file."""

    name: str  # such as "bassi.power"
    file: str
    lines: dict[int, str]  # all but the `record` lines and the examples in the docstring
    reads: dict[int, set[str]]
    writes: dict[int, set[str]]
    untils: set[int]  # the tests that end an iteration
    loops: set[int]  # the first lines of the outermost loops
    statements: dict[int, ast.stmt]  # the one-line statements that may compute something
    names: list[str]  # in order of appearance; Python's own order of variables varies by version


@cache
def code_of(function: CodeType) -> Code:
    """Read the function's source."""
    source, first = inspect.getsourcelines(function)
    [tree] = ast.increment_lineno(ast.parse("".join(source)), first - 1).body
    assert isinstance(tree, ast.FunctionDef)
    lines = {number: text.rstrip() for number, text in enumerate(source, first)}
    title = tree.body[0].lineno if ast.get_docstring(tree) else None
    if title:  # of the docstring we show only the first line
        for number in range(title + 1, (tree.body[0].end_lineno or 0) + 1):
            del lines[number]
        lines[title] = lines[title].removesuffix('"""') + '"""'
    lines = {k: text for k, text in lines.items() if not text.lstrip().startswith("record(")}

    reads: dict[int, set[str]] = defaultdict(set)
    writes: dict[int, set[str]] = defaultdict(set)
    comprehensions = [node for node in ast.walk(tree) if isinstance(node, ast.comprehension)]
    private = {name for node in comprehensions for name in ast.walk(node.target)}
    for node in ast.walk(tree):
        if isinstance(node, ast.Name) and node not in private:
            (writes if isinstance(node.ctx, ast.Store) else reads)[node.lineno].add(node.id)
        if isinstance(node, ast.AugAssign) and isinstance(node.target, ast.Name):
            reads[node.lineno].add(node.target.id)
    kinds = ast.Assign | ast.AugAssign | ast.AnnAssign | ast.Expr | ast.Return
    simple = (node for node in ast.walk(tree) if isinstance(node, kinds))
    statements: dict[int, ast.stmt] = {a.lineno: a for a in simple if a.lineno == a.end_lineno}
    untils = _untils(tree)
    loops = {node.lineno for node in tree.body if isinstance(node, ast.For | ast.While)}
    file = "/".join(Path(function.co_filename).parts[-2:])
    code = (text.partition("#")[0] for k, text in lines.items() if k != title)
    names = [*dict.fromkeys(re.findall(r"\w+", " ".join(code)))]
    name = f"{Path(function.co_filename).stem}.{function.co_name}"
    return Code(name, file, lines, reads, writes, untils, loops, statements, names)


def _untils(function: ast.FunctionDef) -> set[int]:
    """In a function that has a cap on its steps, each `if` that leaves the loop."""
    if not {"cap", "itmax"} & {argument.arg for argument in function.args.args}:
        return set()
    tests = (node for node in ast.walk(function) if isinstance(node, ast.If))
    return {test.lineno for test in tests if isinstance(test.body[0], ast.Return | ast.Break)}
