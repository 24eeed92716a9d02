"""The reference implementation of PageRank, in plain Python, with a proven error bound.

>>> ranking = pagerank([("a", "b"), ("b", "c"), ("c", "b")])
>>> [page for page, score in ranking.top(2)]
['b', 'c']

The public interface is the names below and the packages `notes`, `league` and `oracle`. The other
modules are there to be read, and may change.
"""

import sys

if sys.version_info < (3, 10):  # noqa: UP036 (an older Python must get this far)
    sys.stderr.write("error: pagerank_ref needs Python 3.10 or later, and this is ")
    sys.stderr.write(sys.version.split()[0] + "; run it with a newer Python\n")
    sys.exit(2)

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import ConvergenceError, InputError, PageRankError
from .formats.graphs import read_graph
from .model.graph import Graph
from .model.ranking import Ranking
from .old_paths import OldPaths
from .solvers.api import pagerank

# Our finder goes first. Otherwise Python would load a file again under its folder's old name.
sys.meta_path.insert(0, OldPaths())

__version__ = "1.5.0"
__all__ = [
    "ConvergenceError",
    "Graph",
    "InputError",
    "PageRankError",
    "Ranking",
    "arguments_for",
    "compare",
    "pagerank",
    "read_graph",
    "read_season",
]

if TYPE_CHECKING:
    from .catalogue.table import arguments_for
    from .comparing.comparison import compare
    from .formats.matches import read_season
else:
    _LATER = {
        "read_season": ".formats.matches",
        "arguments_for": ".catalogue.table",
        "compare": ".comparing.comparison",
    }

    def __getattr__(name: str) -> object:
        """Load these names on first use, so that ranking a graph starts sooner."""
        if name not in _LATER:
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return getattr(import_module(_LATER[name], __name__), name)
