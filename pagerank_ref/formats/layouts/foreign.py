"""Other tools' formats: how each one opens, and which module reads it."""

import re
from importlib import import_module
from itertools import islice

from ..rows.text import TextFile
from .draft import Draft

FOREIGN = {
    "graphml": r"<.*?<?graphml[\s>]",
    "gexf": r"<.*?<?gexf[\s>]",
    "gml": r"((creator|version)\s+(\"[^\"]*\"|[^\s\"]+)\s+)*graph\s*\[",
    "pajek": r"\*(network|vertices|partition|vector|permutation|cluster)\b",
    "dot": r"(strict\s+)?(di)?graph(\s+[-\w.]+|\s*\"[^\"]*\")?\s*\{",
    "node-link": r"\{\s*\"",
}

_COMMENTS = re.compile(r"(\s|(//|#|%)[^\n]*|/\*.*?\*/)*", re.S)


def foreign_format(file: TextFile) -> str | None:
    """The format in which the file opens, if it is one of these. The file is left as it was."""
    file.put_back(blocks := list(islice(file.blocks, 2)))
    text = "".join(block.text[:100_000] for block in blocks)
    text = _COMMENTS.sub("", text, count=1)[:25_000]
    return next((name for name, p in FOREIGN.items() if re.match(p, text, re.I | re.S)), None)


def read_foreign(name: str, draft: Draft) -> None:
    """Add the pages and links. A parser is imported only when it is needed."""
    from .attributed import Network

    module, network = name.replace("-", "_"), Network(draft)
    getattr(import_module(f".{module}", __package__), f"read_{module}")(network)
    network.finish()
