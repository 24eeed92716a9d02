"""PageRank as a linear system: solve (I − pWD)x = e and normalise (Vekselman et al. 2022, §1.3).

There is no iteration, and on Fractions the answer is exact. Fill-in takes the cost towards O(n³).
The notes' p is the damping c, and their WD is the link matrix P.
"""

from collections.abc import Callable, Iterable

from ..events import record
from ..linalg import DOK, Matrix, elimination, tuned_elimination
from ..linalg.vectors import Number, Vector, add, normalise, put, scale, total
from ..model.components import closed_groups
from ..model.explicit import p1, system_matrix
from ..model.problem import Problem
from .options import Options

Solve = Callable[[Matrix, list[Vector]], list[Vector]]


def as_in_the_notes(A: Problem, solve: Solve) -> Vector:
    """The solution of (I − pWD)x = e, a multiple of π."""
    e = scale(A.n, A.v)  # all ones when v is uniform
    record("equation", case="notes")
    [x] = solve(system_matrix(A), [e])
    return x


def gauss(A: Problem, options: Options) -> Vector:
    """Solve the notes' system, or one of the cases that they leave out, and normalise."""
    solve: Solve = elimination.solve
    if options.ordering == "markowitz":
        solve = tuned_elimination.solve
    if A.rule and A.c < 1:
        return by_a_rule(A, solve)
    if A.c == 1:
        x = undamped(A, solve)
    elif A.w is A.v:
        x = as_in_the_notes(A, solve)
    else:
        x = with_dangling_vector(A, solve)
    record("normalise", x=x)
    return normalise(x)


def by_a_rule(A: Problem, solve: Solve) -> Vector:
    """Beyond the notes: another rule for the dangling pages gives (I − cS)x = (1 − c)v."""
    record("equation", case="rule")
    return solve(DOK.diagonal([A.one] * A.n) - A.c * p1(A), [scale(1 - A.c, A.v)])[0]


def with_dangling_vector(A: Problem, solve: Solve) -> Vector:
    """Beyond the notes: if w ≠ v, solve with each as the right side, and combine (see `mixed`)."""
    record("equation", case="two sides")
    y, z = solve(system_matrix(A), [A.v, A.w])
    record("mix", dy=A.dangling_mass(y), ez=total(z))
    return mixed(A, y, z)


def mixed(A: Problem, y: Vector, z: Vector) -> Vector:
    """π, from the solutions of y = cPy + v and z = cPz + w.

    π = (1 − c)y + c(dᵀπ)z. Multiplying by dᵀ gives dᵀπ = (1 − c)dᵀy / (1 − c dᵀz). The column sums
    of I − cP give 1 − c dᵀz = (1 − c)eᵀz. So dᵀπ = dᵀy / eᵀz.
    """
    return add(scale(1 - A.c, y), scale(A.c * A.dangling_mass(y) / total(z), z))


def undamped(A: Problem, solve: Solve) -> Vector:
    """Beyond the notes: at c = 1, I − WD is invertible only if mass can leak out somewhere."""
    [group] = closed_groups(A)
    if not A.rule and any(A.d[j] for j in group):
        record("equation", case="leaking")
        return solve(system_matrix(A), [A.w])[0]  # it leaks at a dangling page, and returns by w
    record("equation", case="singular", page=group[0], matrix="S" if A.rule else "WD")
    return with_a_page_cut(p1(A) if A.rule else A.P, A.one, group[0], range(A.n), solve)


def with_a_page_cut(S: Matrix, one: Number, r: int, pages: Iterable[int], solve: Solve) -> Vector:
    """Solve x = Sx on these pages, with x_r = 1.

    Since x_r is known, we move column r of S to the right side of the system.
    Every one of the pages must reach r, and no link may leave them.
    """
    n = len(S)
    cut = S.filtered(range(n), [j for j in pages if j != r])
    links_of_r = S @ put([0 * one] * n, [r], [one])
    return solve(DOK.diagonal([one] * n) - cut, [links_of_r])[0]


def answer_of_each_group(A: Problem) -> list[tuple[list[int], Vector]]:
    """At c = 1, each closed group with the answer that is zero outside it."""
    S = p1(A)
    return [
        (group, normalise(with_a_page_cut(S, A.one, group[0], group, elimination.solve)))
        for group in closed_groups(A)
    ]
