"""A student's drafts, one for each listing, as one file that `check --listing` can mark."""

import ast
import re
from collections.abc import Mapping
from textwrap import indent

_OPENING = '''"""My functions from the PageRank lab. This command marks them all:

    python -m pagerank_ref check --listing {document} --callable mine.py
"""
'''


def as_one_file(document: str, drafts: Mapping[str, str]) -> str:
    """`drafts` maps the name of a function to the text in which the student wrote it.

    A draft imports our version of the listings that it needs. Where the student has written that
    listing too, the import goes, or it would replace the student's function.
    """
    trees = {}
    for name, text in drafts.items():
        try:
            trees[name] = ast.parse(text)
        except (SyntaxError, ValueError):
            continue
    parts = [_OPENING.format(document=document)]
    for name, text in drafts.items():
        if name not in trees:
            reason = "has a syntax error, so it is kept as a comment"
            parts.append(f"# ---- {name} {reason}\n{indent(text.rstrip(), '# ')}\n")
            continue
        elsewhere = {used for other in trees if other != name for used in _named(trees[other])}
        text = _without_imports_of(set(trees), text, trees[name])
        for shared in (_defined(trees[name]) & elsewhere) - {name}:  # such as two called `helper`
            text = re.sub(rf"(?<![\w.]){shared}\b", f"{shared}_for_{name}", text)
        parts.append(f"# ---- {name}\n{text.strip()}\n")
    return "\n\n".join(parts)


def _defined(tree: ast.Module) -> set[str]:
    """The functions, classes and variables that the draft defines at its top level."""
    names = set()
    for node in tree.body:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            names.add(node.name)
        elif isinstance(node, ast.Assign):
            names |= {target.id for target in node.targets if isinstance(target, ast.Name)}
    return names


def _named(tree: ast.Module) -> set[str]:
    """Those, and the names that it imports."""
    imports = (node for node in tree.body if isinstance(node, ast.ImportFrom))
    return _defined(tree) | {alias.asname or alias.name for node in imports for alias in node.names}


def _without_imports_of(names: set[str], text: str, tree: ast.Module) -> str:
    lines = text.split("\n")
    for node in reversed(tree.body):
        if not isinstance(node, ast.ImportFrom):
            continue
        kept = [alias for alias in node.names if (alias.asname or alias.name) not in names]
        if len(kept) < len(node.names):
            shorter = ast.unparse(ast.ImportFrom(node.module, kept, node.level))
            lines[node.lineno - 1 : node.end_lineno] = [shorter] if kept else []
    return "\n".join(lines)
