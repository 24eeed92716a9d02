"""One test case, its right answer, and its files."""

from __future__ import annotations

import os
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any

from ..errors import InputError, counted, require_choice
from ..formats.graphs import read_graph
from ..formats.writers import graph_lines
from ..linalg.vectors import normalise
from ..model.bound import ROUNDING
from ..model.graph import Graph
from ..model.links import LinkList
from ..model.problem import Problem
from ..model.values import as_number, checked_damping
from ..solvers.api import pagerank
from ..solvers.planning import MAX_EXACT

FEATURES = ("weights", "teleport", "dangling", "self-links", "repeats")

Link = tuple[int, int, float]


@dataclass(frozen=True)
class Case:
    """Pages 0 to n − 1. Self-links count, and repeated links add up."""

    n: int
    links: list[Link]  # source, target, weight
    damping: float
    teleport: list[float] = field(default_factory=list)  # n floats with sum 1; default: uniform
    dangling: list[float] = field(default_factory=list)  # n floats with sum 1; default: teleport
    rule = ""  # This is not a dataclass field. Only `with_rule` sets it.

    def __post_init__(self) -> None:
        """NumPy's arrays and numbers become Python's. A link with no weight weighs 1."""
        plain: dict[str, Any] = {"n": int(self.n), "damping": as_number(self.damping)}
        if not _are_plain(self.links):
            plain["links"] = list(map(_plain_link, self.links))
        for name in ("teleport", "dangling"):
            x = getattr(self, name)
            if not (isinstance(x, list) and all(type(a) is float for a in x[:1])):
                plain[name] = list(map(as_number, x))
        if len(self.teleport) == 0:
            plain["teleport"] = [1 / plain["n"] for _ in range(plain["n"])]
        if len(self.dangling) == 0:
            plain["dangling"] = list(plain.get("teleport", self.teleport))
        for name, value in plain.items():
            object.__setattr__(self, name, value)  # the class is frozen

    @classmethod
    def from_graph(cls, graph_or_path: Any, damping: Any = 0.85) -> Case:
        """The case of a graph, or of the file at a path. Page k is the graph's k-th node.

        >>> Case.from_graph([("a", "b")], 0.5)
        Case(n=2, links=[(0, 1, 1.0)], damping=0.5, teleport=[0.5, 0.5], dangling=[0.5, 0.5])
        """
        graph = graph_or_path
        if isinstance(graph, str | os.PathLike):
            graph = read_graph(graph)
        elif not isinstance(graph, Graph):
            graph = Graph(graph)
        n, number = len(graph), graph.index
        links = sorted((number[s], number[t], float(weight)) for s, t, weight in graph.links())
        return cls(n, links, float(checked_damping(damping)))

    def matrix(self) -> list[list[float]]:
        """The adjacency matrix, with a row for each source.

        >>> plain_case(2, [(0, 1)]).matrix()
        [[0.0, 1.0], [0.0, 0.0]]
        """
        rows = [[0.0] * self.n for _ in range(self.n)]
        for source, target, weight in self.links:
            rows[source][target] += weight
        return rows

    def out_links(self) -> dict[int, list[int]]:
        """For each page, the pages that it links to. The weights are left out.

        >>> plain_case(2, [(0, 1)]).out_links()
        {0: [1], 1: []}
        """
        targets: dict[int, list[int]] = {page: [] for page in range(self.n)}
        for source, target, _ in self.links:
            targets[source].append(target)
        return targets

    def is_uniform(self) -> bool:
        """Whether both vectors are uniform."""
        return len({*self.teleport, *self.dangling}) == 1

    def is_simple(self) -> bool:
        """Whether there is no self-link and no repeated link."""
        return len({(s, t) for s, t, _ in self.links if s != t}) == len(self.links)

    def size(self) -> str:
        """Such as "3 pages and 1 link"."""
        return f"{counted(self.n, 'page')} and {counted(len(self.links), 'link')}"


@dataclass(frozen=True, repr=False)
class _CaseWithRule(Case):
    rule: str = ""

    def __repr__(self) -> str:
        """Code to paste into `extra_cases`. The rule is left out, since it is a separate option."""
        return repr(Case(self.n, self.links, self.damping, self.teleport, self.dangling))


def with_rule(case: Case, rule: str | None) -> Case:
    """The same case, but its dangling pages follow this rule instead of the dangling vector."""
    if not rule:
        return case
    return _CaseWithRule(case.n, case.links, case.damping, case.teleport, case.dangling, rule)


def _are_plain(links: Any) -> bool:
    """Whether the links are (int, int, float). For speed, we check only the first link's types."""
    if not isinstance(links, list) or not set(map(len, links)) <= {3}:
        return False
    return all(type(a) is tuple and list(map(type, a)) == [int, int, float] for a in links[:1])


def _plain_link(link: Any) -> Link:
    source, target, *weight = link
    number: Any = as_number(weight[0]) if weight else 1.0
    return int(source), int(target), number


def checked_case(given: Any) -> Case:
    """A user's own case. Anything but a `Case` is taken for a graph, or for its path."""
    case = given if isinstance(given, Case) else Case.from_graph(given)
    for link in case.links:
        if not (0 <= link[0] < case.n and 0 <= link[1] < case.n):
            raise InputError(
                f"the link {link} has a page outside 0 to {case.n - 1}; correct the link or n"
            )
    if not len(case.teleport) == len(case.dangling) == case.n:
        raise InputError(f"teleport and dangling need {counted(case.n, 'number')} each")
    return case


def plain_case(n: int, links: Iterable[tuple[int, int]], damping: float = 0.85) -> Case:
    """A case without weights and with uniform vectors."""
    return Case(n, [(s, t, 1.0) for s, t in links], damping)


def as_code(case: Case) -> str:
    """The shortest call that makes the case again.

    >>> as_code(plain_case(2, [(0, 1)]))
    'Case(n=2, links=[(0, 1)], damping=0.85)'
    """
    links = case.links if is_weighted(case.links) else [link[:2] for link in case.links]
    code = f"Case(n={case.n}, links={links}, damping={case.damping!r}"
    if case.teleport != [1 / case.n] * case.n:
        code += f", teleport={case.teleport}"
    if case.dangling != case.teleport:
        code += f", dangling={case.dangling}"
    return f"{code})"


def is_weighted(links: list[Link]) -> bool:
    """Whether any link has a weight other than 1."""
    return any(weight != 1 for _, _, weight in links)


def copied(case: Case) -> Case:
    """A copy that an implementation may change as it likes."""
    links, v, w = list(case.links), list(case.teleport), list(case.dangling)
    return replace(case, links=links, teleport=v, dangling=w)


def on_pages(case: Case, pages: list[int]) -> Case:
    """The case on these pages alone, renumbered in this order."""
    new = {page: i for i, page in enumerate(pages)}
    links = [(new[s], new[t], weight) for s, t, weight in case.links if s in new and t in new]
    teleport, dangling = (shares([x[i] for i in pages]) for x in (case.teleport, case.dangling))
    return replace(case, n=len(pages), links=links, teleport=teleport, dangling=dangling)


def shares(weights: list[float]) -> list[float]:
    """The weights scaled to sum to 1; uniform if they are all equal."""
    if len(set(weights)) == 1:
        return [1 / len(weights)] * len(weights)
    return normalise(weights)


def checked_features(features: str | Iterable[str]) -> frozenset[str]:
    """The features in a list, or in a text such as "weights,teleport"."""
    return checked_names("a feature", () if features == "none" else features, FEATURES)


def checked_names(what: str, given: str | Iterable[str], choices: Sequence[str]) -> frozenset[str]:
    """Some of the choices, from a list or from a text with commas."""
    names = given.split(",") if isinstance(given, str) else given
    chosen = frozenset(str(name).strip().replace("_", "-") for name in names) - {""}
    for name in sorted(chosen):
        require_choice(what, name, choices)
    return chosen


def graph_of(case: Case) -> Graph:
    """The case's graph."""
    sources, targets = [s for s, _, _ in case.links], [t for _, t, _ in case.links]
    plain = not is_weighted(case.links) and case.is_simple()
    weights = None if plain else [weight for _, _, weight in case.links]
    return Graph(LinkList(tuple(range(case.n)), sources, targets, weights), self_links="keep")


def solve(case: Case, **options: Any) -> list[Any]:
    """Our own scores for the case. The options are those of `pagerank`."""
    vectors: dict[str, Any] = {"teleport": case.teleport, "dangling": case.dangling}
    options |= {} if case.is_uniform() else vectors
    if case.rule:
        options["dangling"] = case.rule
    return pagerank(graph_of(case), case.damping, **options).scores


def exact_scores(case: Case) -> list[Fraction]:
    """The answer in fractions. Each float in the case stands for the decimal it prints as.

    >>> exact_scores(plain_case(2, [(0, 1)], 0.5))
    [Fraction(2, 5), Fraction(3, 5)]
    """
    if case.n > MAX_EXACT:
        raise InputError(
            f"exact_scores is limited to {MAX_EXACT} pages, and this case has {case.n:,}; "
            "use reference_scores, or assert_pagerank"
        )
    return solve(case, exact=True)


def reference_scores(case: Case) -> list[float]:
    """The answer in floats, for a case of any size, proven to lie within 1e-12 in the 1-norm.

    Above a damping of 0.99 rounding does not allow that, and the proof is for 1e-14 / (1 − c).
    """
    method = "tuned-components" if case.damping < 1 and not case.rule else "auto"
    return solve(case, method=method, tol=reference_bound(case.damping))


def reference_bound(damping: float) -> float:
    """How far `reference_scores` may be from the answer."""
    return max(1e-12, 5 * ROUNDING / (1 - damping)) if damping < 1 else 1e-12


def case_of(A: Problem) -> Case:
    """A problem in floats, as a case."""
    links = [(j, i, weight) for i, j, weight in A.links()]
    return with_rule(Case(A.n, links, A.c, A.v, A.w), A.rule)


def case_files(
    case: Case, graph_format: str, first_id: int | None = None, x: list[float] | None = None
) -> dict[str, str]:
    """The text of the graph's file, and of each vector with one entry on a line."""
    links = case.links if is_weighted(case.links) else [link[:2] for link in case.links]
    files = {"graph": "".join(graph_lines(case.n, links, graph_format, first_id))}
    for role, vector in (("teleport", case.teleport), ("dangling", case.dangling), ("x", x)):
        if vector is not None:
            files[role] = "".join(f"{a!r}\n" for a in vector)
    return files
