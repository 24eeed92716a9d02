"""The reference implementation of PageRank, in plain Python, with a proven error bound.

>>> ranking = pagerank([("a", "b"), ("b", "c"), ("c", "b")])
>>> [page for page, score in ranking.top(2)]
['b', 'c']

The public interface is the names below and the packages `notes`, `league` and `oracle`. The other
modules are there to be read, and may change.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from .errors import ConvergenceError, InputError, PageRankError
from .formats.graphs import read_graph
from .model.graph import Graph
from .model.ranking import Ranking
from .solvers.api import pagerank

__version__ = "1.0.0"
__all__ = [
    "ConvergenceError",
    "Graph",
    "InputError",
    "PageRankError",
    "Ranking",
    "pagerank",
    "read_graph",
    "read_season",
]

if TYPE_CHECKING:
    from .formats.matches import read_season
else:

    def __getattr__(name: str) -> object:
        """Load the league's code on first use, so that ranking a graph starts sooner."""
        if name != "read_season":
            raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
        return import_module(".formats.matches", __name__).read_season
