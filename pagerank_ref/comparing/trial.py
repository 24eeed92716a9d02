"""One run of a comparison: what was set, what it cost, and how close it came."""

from collections.abc import Sequence
from typing import NamedTuple

from ..linalg.vectors import Number
from ..model.graph import Graph
from ..model.ranking import Ranking

# The user may give a list for each of these.
SETTINGS = ("graph", "damping", "storage", "tol", "phase_iterations")


class Trial(NamedTuple):
    """One method's run. A method that failed has a `problem`, and perhaps a last iterate."""

    method: str
    damping: Number
    ranking: Ranking | None = None
    seconds: float = 0.0
    problem: str | None = None
    distance: float | None = None  # the 1-norm distance from a reference answer that we compute
    counts_products: bool = False  # True if each product with A was counted as one step
    graph: str = ""  # the name of the graph
    pages: int = 0
    links: int = 0
    storage: str | None = None  # these are None where they do not apply to the method
    stored: int | None = None
    tol: float | None = None
    phase_iterations: int | None = None

    @property
    def notices(self) -> tuple[str, ...]:
        """What happened in this run that its figures do not show."""
        return self.ranking.notices_of_run if self.ranking else ()


def varied(trials: Sequence[Trial]) -> list[str]:
    """The settings that differ between two runs of one method.

    A later setting may follow from an earlier one, as the storage `auto` does from the graph. So
    it counts only if it differs where all the earlier ones are the same.
    """
    found = []
    kinds: list[tuple[object, ...]] = [(trial.method,) for trial in trials]
    for setting in SETTINGS:
        finer = [(*kind, getattr(trial, setting)) for kind, trial in zip(kinds, trials)]
        if len(set(finer)) > len(set(kinds)):
            found.append(setting)
        kinds = finer
    return found


def numbers_stored(storage: str, graph: Graph) -> int:
    """How many values and indices this storage keeps for the graph's P."""
    n, m = len(graph), graph.link_count
    if storage == "dense":
        return n * n
    if storage == "dok":  # a column and a value for each link, under a key for each row
        return 2 * m + n
    if storage == "tuned":  # a column for each link, and a factor for each page
        return m + n + (m if graph.weights else 0)
    return 2 * m + n + 1  # the three arrays of CSR or CSC
