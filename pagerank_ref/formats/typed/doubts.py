"""A notice that lists the pages that the user should check.

A text can follow the grammar and still not mean what we read. Then it nearly always gives a page
that no link enters, a page that no link leaves, or a page with an odd name.
"""

import re
import unicodedata

from ...errors import first_few, quote
from ...model.graph import Graph

SHOWN = 8  # The notice names at most this many pages of each kind.

_NOT_ALPHANUMERIC = re.compile(r"\W")


def has_a_sign(name: str) -> bool:
    """Whether the name has a space or a symbol. Accents and underscores do not count."""
    return any(unicodedata.category(a)[0] != "M" for a in _NOT_ALPHANUMERIC.findall(name))


def pages_to_check(graph: Graph) -> str:
    """A text that lists pages with no link out, no link in or an odd name. Empty if there are none.

    >>> pages_to_check(Graph([("A", "B"), ("B", "A"), ("A", "B A")]))
    "no link leaves 'B A'; there is a space or a sign in 'B A'"
    """
    sources, targets = set(), set()
    for source, target, _ in graph.links():
        sources.add(source)
        targets.add(target)
    kinds = {
        "no link leaves": [page for page in graph.nodes if page not in sources],
        "no link enters": [page for page in graph.nodes if page not in targets],
        "there is a space or a sign in": [page for page in graph.nodes if has_a_sign(str(page))],
    }
    parts = []
    for words, pages in kinds.items():
        if pages:
            parts.append(f"{words} {first_few([quote(str(page)) for page in pages], SHOWN)}")
    return "; ".join(parts)
