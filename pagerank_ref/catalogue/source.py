"""A graph or a league, in each of the forms that the five documents use."""

import warnings
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import Any

from ..errors import InputError
from ..league import Season
from ..linalg import DOK, STORAGES, Matrix, Tuned
from ..linalg.tuned_storage import Transposed
from ..linalg.vectors import Number, Vector, subtract, take
from ..model import explicit
from ..model.google import MAX_DENSE, GoogleMatrix
from ..model.graph import Graph
from ..model.problem import Problem
from ..notes import arcuschin, bassi, cheng_pan, meini
from ..solvers.options import Options
from ..solvers.stopping import default_cap, eps_for

TOL = Options().tol  # A loop stops at this error, as `pagerank` does by default.


class UnpackingMatrix(GoogleMatrix):
    """A Google matrix that allows `H, alpha, v = A`, which programs for earlier releases use."""

    def __iter__(self) -> Iterator[Any]:
        return iter((self.H, self.alpha, self.v))


class Source:
    """One problem. Each form is made only when a listing asks for it.

    If the graph holds the votes of a league, `season` has its matches.
    """

    def __init__(self, graph: Graph, A: Problem, season: Season | None = None) -> None:
        self.graph, self.problem, self.season = graph, A, season
        self.type_of_A = GoogleMatrix
        self.n, self.c = A.n, A.c
        self.v, self.w = A.v, A.w
        self.eps = eps_for(A.c, TOL)
        self.cap = default_cap(float(A.c), TOL)

    def require_small(self) -> None:
        """Some listings form a matrix of n × n entries."""
        if self.n > MAX_DENSE:
            raise InputError(
                f"this listing needs a full matrix, which is limited to {MAX_DENSE:,} pages, and "
                f"the graph has {self.n:,}; use a smaller graph, or pagerank()"
            )

    # Matrices with a column for each source page

    @cached_property
    def W(self) -> Matrix:
        """The weights of the links."""
        A = self.problem
        if A.storage == "tuned":
            return Tuned.from_rows(A.sources, A.weights, [A.one] * A.n)
        return STORAGES[A.storage](A.shape, A.links())

    @cached_property
    def H(self) -> Matrix:
        """Wᵀ, which has a row for each source page."""
        return Transposed.of(self.W) if isinstance(self.W, Tuned) else self.W.transpose()

    @cached_property
    def D(self) -> DOK:
        """The inverse degrees."""
        return explicit.inverse_degrees(self.problem)

    @cached_property
    def P1(self) -> Matrix:
        """P, with the columns of the dangling pages filled in."""
        self.require_small()
        return explicit.p1(self.problem)

    @cached_property
    def P2(self) -> Matrix:
        """The Google matrix, in full."""
        return arcuschin.p2(self.P1, self.c, self.v)

    @cached_property
    def P(self) -> Matrix:
        """P if w = v, and otherwise P₁, because Algorithm 1 itself sends dangling mass to v."""
        return self.problem.P if self.w is self.v else self.A.filled()

    @cached_property
    def A(self) -> GoogleMatrix:
        """The Google matrix. Its vectors are copies, so that no function can change the problem."""
        A = self.problem
        v = list(A.v)
        w = v if A.w is A.v else list(A.w)
        return self.type_of_A(A.P, A.c, v, w, list(A.d), list(A.e))

    def use_algorithm_1(self) -> None:
        """Let `A @ x` be Algorithm 1, as in the notes. That matters if x has negative entries."""
        self.A.times = self.A.multiply  # type: ignore[method-assign]

    def iterates(self, count: int) -> dict[str, Vector]:
        """The first iterates of the power method, named x0, x1 and so on."""
        steps = (bassi.power(self.A, self.v, 0, cap=k)[0] for k in range(1, count))
        return {f"x{k}": x for k, x in enumerate([self.v, *steps])}

    def differences(self) -> list[Vector]:
        """y₁, y₂ and y₃ of the first quadratic extrapolation."""
        x0, *later = self.iterates(4).values()
        return [subtract(x, x0) for x in later]

    def lumped(self) -> dict[str, Any]:
        """What Meini's first step starts from, if the start is v."""
        p, k, H11, _ = meini.dangling_last(self.H)
        v, w = take(self.v, p[:k]), take(self.w, p[:k])
        return {"s": [*v, self.problem.dangling_mass(self.v)], "Ht": H11, "v": v, "w": w}

    # Lists of links

    @cached_property
    def links(self) -> list[tuple[int, int]]:
        """Pairs of source and target, with pages from 0."""
        if self.graph.weights:
            warnings.warn("this listing takes no weights, so they are left out", stacklevel=2)
        return sorted((j, i) for i, j, _ in self.problem.links())

    @cached_property
    def text(self) -> str:
        """The file of Arcuschin et al., with pages from 1."""
        lines = [f"{self.n} {len(self.links)}", *(f"{j + 1} {i + 1}" for j, i in self.links)]
        return "\n".join(lines)

    def counted_links(self, meaning: str) -> list[tuple[Any, Any, int]]:
        """The links, for a listing in which a weight must be a whole number."""
        links = list(self.graph.links())
        if any(weight != int(weight) for _, _, weight in links):
            raise InputError(f"here a weight is {meaning}, so it must be a whole number")
        return [(source, target, int(weight)) for source, target, weight in links]

    @cached_property
    def routes(self) -> list[tuple[cheng_pan.Airport, cheng_pan.Airport]]:
        """Each link, as many times as its weight."""
        links = self.counted_links("a number of routes")
        if sum(count for _, _, count in links) > 10_000_000:
            raise InputError("the weights stand for over 10,000,000 routes; use smaller weights")
        return [(j, i) for j, i, count in links for _ in range(count)]

    def airports(self) -> dict[str, Any]:
        """The two dictionaries of Cheng and Pan, with the graph's own nodes as airports."""
        w: Mapping[Any, Any] = _Arrivals(self.graph, self.problem)
        if self.problem.storage != "tuned":
            w = dict(w)
        return {"w": w, "out": dict(zip(self.graph.nodes, self.problem.out))}

    def league(self) -> dict[str, Any]:
        """Teams from 1, and matches in order. A link is a match that its source lost."""
        number = {team: i + 1 for team, i in self.graph.index.items()}
        self.require_small()
        if self.season is None:
            lost = self.counted_links("the margin of a match")
            matches = [(1, number[i], 0, number[j], margin) for i, j, margin in lost]
        else:
            played = self.season.matches
            days = {day: k for k, day in enumerate(sorted({m.date for m in played if m.date}), 1)}
            matches = []
            for m in played:
                when = m.round
                if when is None:
                    when = days[m.date] if m.date else 1
                matches.append((when, number[m.home], m.home_score, number[m.away], m.away_score))
        return {"teams": self.n, "matches": sorted(matches, key=lambda match: match[0])}


class _Arrivals(Mapping[Any, dict[Any, Number]]):
    """Cheng and Pan's w. To save memory, each airport's own dict is made only when it is read."""

    def __init__(self, graph: Graph, A: Problem) -> None:
        self.graph, self.A = graph, A

    def __getitem__(self, airport: Any) -> dict[Any, Number]:
        i, A = self.graph.index[airport], self.A
        origins = [self.graph.nodes[j] for j in A.sources[i]]
        return dict(zip(origins, A.weights[i])) if A.weights else dict.fromkeys(origins, A.one)

    def __iter__(self) -> Iterator[Any]:
        return iter(self.graph.nodes)

    def __len__(self) -> int:
        return len(self.graph)
