"""Point each link of the manual at the line where its function starts: `python tests/links.py`."""

import ast
import re
from functools import cache
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LINK = re.compile(r"\[`([\w.]+)`\]\(([^)#]+\.py)(?:#L\d+)?\)")


@cache
def _tree(path):
    return ast.parse(path.read_text("utf-8"))


def line_of(path, name):
    """The line of a function, a class or a method such as `DOK.times`."""
    node = _tree(path)
    for part in name.split("."):
        found = [inner for inner in node.body if getattr(inner, "name", None) == part]
        if not found:
            raise LookupError(f"{path.name} does not define {name}")
        node = found[-1]
    return node.lineno


def with_lines(page):
    """The text of the page, with the right line in each link."""

    def corrected(link):
        name, target = link.groups()
        if name.endswith(".py"):
            return link[0]
        return f"[`{name}`]({target}#L{line_of(page.parent / target, name)})"

    return LINK.sub(corrected, page.read_text("utf-8"))


if __name__ == "__main__":
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        page.write_bytes(with_lines(page).encode())
