"""From lists of settings to the runs of one method: each combination that makes a difference."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import Any

from ..errors import require_choice
from ..linalg import STORAGES
from ..model.graph import Graph
from ..model.values import checked_tolerance
from ..solvers.methods import CHOSEN
from ..solvers.options import Options
from ..solvers.planning import usual_storage
from .contenders import Contender
from .running import Keywords, options_in

_OF_SOME_METHODS = {*Options._fields} - {"tol", "stop"}


def as_list(value: Any) -> list[Any]:
    """One value or several."""
    if value is None:
        return []
    is_one = isinstance(value, str | Contender) or not isinstance(value, Iterable)
    return [value] if is_one else list(value)


def _one_by_one(keywords: Keywords, name: str) -> list[Keywords]:
    """Remove `name` from the keywords, and return {name: value} for each of its values."""
    return [{name: value} for value in as_list(keywords.pop(name, None))]


class Plan:
    """The settings of a comparison. All are checked before the first run."""

    def __init__(self, contenders: list[Contender], keywords: Keywords) -> None:
        self.keywords = keywords = dict(keywords)
        self.used = {option for each in contenders for option in each.options()}
        self.storages = as_list(keywords.pop("storage", None)) or ["auto"]
        tolerances = as_list(keywords.pop("tol", None)) or [Options().tol]
        self.tolerances = [*dict.fromkeys(map(checked_tolerance, tolerances))]
        self.phases = _one_by_one(keywords, "phase_iterations")
        self.schedules = _one_by_one(keywords, "extrapolate_at")
        self.schedules += _one_by_one(keywords, "extrapolate_every")
        for name in self.storages:
            require_choice("--storage", name, ("auto", *STORAGES))
        for changes in [{}, *self.phases, *self.schedules]:
            options_in(keywords | changes)

    def runs(self, each: Contender, graph: Graph) -> Iterator[tuple[str, float | None, Keywords]]:
        """For each run its label, its tolerance if that applies, and its keywords."""
        own = each.options()
        schedules = self.schedules if "extrapolate_at" in own else self.schedules[:1]
        phases = self.phases if "phase_iterations" in own else self.phases[:1]
        # An option that is meant for another method is not worth a notice here.
        for_others = (self.used - own) & _OF_SOME_METHODS
        if each.is_users:  # These two options apply to a user's function that yields its iterates.
            for_others -= {"max_iter", "iterations"}
        for schedule, storage, tol, phase in product(
            schedules or [{}], self._storages(each, graph), self._tolerances(each), phases or [{}]
        ):
            label = each.label
            if len(schedules) > 1:
                [(name, k)] = schedule.items()
                label += f" {name.removeprefix('extrapolate_')} {k}"
            keywords = self.keywords | schedule | phase
            keywords |= {"storage": storage, "tol": tol or max(self.tolerances)}
            yield label, tol, {name: keywords[name] for name in keywords.keys() - for_others}

    def _storages(self, each: Contender, graph: Graph) -> list[str]:
        if len(self.storages) == 1:
            return self.storages
        if each.storage != CHOSEN:
            return ["auto"]
        exact = self.keywords.get("exact", False)
        return [*dict.fromkeys(usual_storage(graph, name, exact) for name in self.storages)]

    def _tolerances(self, each: Contender) -> list[float | None]:
        is_tested = each.stops_by_tolerance() and self.keywords.get("iterations") is None
        return list(self.tolerances) if is_tested or len(self.tolerances) == 1 else [None]
