"""What we know of each listing in `linalg`."""

from itertools import combinations, product
from typing import Any

from .. import linalg
from ..linalg import DOK, eigen, elimination
from ..linalg.vectors import Vector, norm2, normalise, scale
from ..model import explicit
from .dice import Dice
from .entry import CLOSE, NEAR, TRANSPOSED, Arguments, Change, Document, Entry
from .source import Source

# These are powers of two, so that no rounding makes a pivot tiny.
_PIVOTS = (1.0, -1.0, 2.0, -2.0, 4.0)

OF_ELIMINATION = {
    "k": "the number of the pivot",
    "A": "the matrix that is being reduced",
    "U": "the upper triangular matrix that elimination left",
    "b": "the right side of the system",
    "right_sides": "the right sides of the system",
    "x": "the solution, as far as it is known",
    "m": "the multiple of the pivot's row that is subtracted from this row",
}
OF_STORAGES = {
    "shape": "the numbers of rows and columns",
    "entries": "the row, the column and the value of each entry",
    "a": "the value of this entry",
    "row": "the columns and values of one row",
    "val": "the values that are not zero",
    "col_ind": "the column of each value",
    "row_ptr": "where each row starts in val",
}
OF_EIGENVALUES = {
    "A": "the matrix whose eigenvalues are wanted",
    "H": "a matrix with the same eigenvalues, and zeros below its subdiagonal",
    "B": "A − λI, scaled",
    "mu": "the shift of this QR step",
    "k": "the number of a row or column",
    "c": "the cosine of a rotation",
    "s": "the sine of a rotation",
    "u": "the direction of a reflection",
    "x": "the guess at the eigenvector",
    "y": "the solution of By = x",
    "b": "an entry that is being rotated",
    "a": "an entry that is being rotated",
    "found": "the eigenvalues found so far",
}


def _entries(s: Source) -> Arguments:
    return dict(shape=s.P.shape, entries=list(s.P.entries()))


def _compressed(dice: Dice, s: Source) -> Arguments:
    shape = s.n, dice.pick(range(1, 6))
    places = dice.some(list(product(*map(range, shape))))
    places.sort(key=lambda place: dice.pick(range(3)))  # entries may come in any order
    return dict(shape=shape, entries=[(i, j, dice.pick((5.0, 7.0, -2.0))) for i, j in places])


def _system(dice: Dice, s: Source) -> Arguments:
    """A = LU, so no pivot is zero. Where a multiplier is above 1, pivoting swaps rows."""
    L, U = DOK.diagonal([1.0] * s.n), DOK.diagonal([dice.pick(_PIVOTS) for _ in range(s.n)])
    for j, i in combinations(range(s.n), 2):
        L.rows[i][j], U.rows[j][i] = dice.pick((0, 0, 2, -2, 1, -1)), dice.pick((0, 1, -1, 2))
    A = DOK.from_lists((L @ U).to_lists())
    solutions = [dice.vector(s.n) for _ in range(dice.pick((1, 2)))]
    return dict(A=A, right_sides=[A @ x for x in solutions])


def _square(dice: Dice, s: Source) -> Arguments:
    A = [dice.vector(s.n, negative=True) for _ in range(s.n)]
    if dice.pick(range(5)) == 1:  # a triangular matrix, whose eigenvalues repeat
        A = [[0.0] * i + [dice.pick((1.0, 2.0))] + row[i + 1 :] for i, row in enumerate(A)]
    return dict(A=A)


def _columns(dice: Dice, s: Source) -> Arguments:
    count = min(s.n, dice.pick((1, 2, 3)))
    return dict(Y=[dice.vector(s.n, negative=True) for _ in range(count)])


def dependent(Y: list[Vector], **_: Any) -> bool:
    _Q, R, independent = linalg.gram_schmidt(Y)
    return len(independent) < len(Y) or any(R[j][j] < NEAR + norm2(Y[j]) / 1e3 for j in independent)


def _any_order_of_eigenvalues(got: Any, right: Any, arguments: Arguments) -> Any:
    """Rounding moves a repeated eigenvalue by far more than it moves the sums Σλ, Σλ² and so on.

    The first n of those sums determine the eigenvalues, so if they agree, the eigenvalues do.
    """
    size = sum(abs(a) for row in arguments["A"] for a in row) / len(right) or 1
    powers = range(1, len(right) + 1)
    gaps = (sum((a / size) ** k - (b / size) ** k for a, b in zip(got, right)) for k in powers)
    if len(got) == len(right) and all(abs(gap) < CLOSE / 100 for gap in gaps):
        return right
    rest = list(got)
    nearest = [rest.pop(min(range(len(rest)), key=lambda k: abs(rest[k] - z))) for z in right]
    return nearest + rest


def _either_sign(got: Any, right: Any, _: Arguments) -> Any:
    """A column of Q may change its sign, together with its row of R."""
    Q, R, *rest = got
    signs = [-1 if row[k] < 0 else 1 for k, row in enumerate(R)]
    if len(Q) != len(R):
        return got
    return [list(map(scale, signs, Q)), list(map(scale, signs, R)), *rest]


ENTRIES = [
    Entry(
        linalg.csr,
        "Compressed sparse rows (CSR)",
        inputs=_entries,
        drawn=_compressed,
        by_page=False,
        slips=[
            Change(
                "return val, col_ind, row_ptr",
                "return val, col_ind, row_ptr[:-1]",
                "the pointers lack their last entry, the length of val",
            ),
            Change(
                "return val, col_ind, row_ptr",
                "return val, [j + 1 for j in col_ind], [k + 1 for k in row_ptr]",
                "it counts from 1, as the notes do; here indices count from 0",
            ),
            Change("sorted(row)", "row", "the entries of a row or column are not in order"),
        ],
    ),
    Entry(
        linalg.csc,
        "Compressed sparse columns (CSC)",
        inputs=_entries,
        drawn=_compressed,
        by_page=False,
    ),
    Entry(
        linalg.solve,
        "Solve a linear system",
        inputs=lambda s: dict(
            A=explicit.system_matrix(s.problem),
            right_sides=[scale(s.n, s.v)] if s.w is s.v else [s.v, s.w],
        ),
        drawn=_system,
        helpers=[elimination.eliminate, elimination.back_substitute],
        shown_scores=lambda solutions: normalise(solutions[0]),
        slips=[
            Change("A.to(DOK)", "A.transpose().to(DOK)", TRANSPOSED),
            Change(
                "eliminate(U, right_sides)",
                "eliminate(U, [])",
                "the row operations are not done on the right sides",
            ),
        ],
    ),
    Entry(
        linalg.gram_schmidt,
        "Gram–Schmidt",
        inputs=lambda s: dict(Y=s.differences()[:2]),
        drawn=_columns,
        is_open=dependent,
        in_our_form=_either_sign,
        in_menu=False,
        slips=[
            Change(
                "return Q, R, independent",
                "return list(zip(*Q)), R, independent",
                "Q is given as a list of rows; give a list of columns",
            ),
            Change(
                "return Q, R, independent",
                "return Q, list(zip(*R)), independent",
                "R is given as a list of columns; give a list of rows",
            ),
        ],
    ),
    Entry(
        linalg.least_squares,
        "Least squares",
        inputs=lambda s: dict(Y=s.differences()[:2], b=scale(-1, s.differences()[2])),
        drawn=lambda dice, s: dict(_columns(dice, s), b=dice.vector(s.n, True)),
        is_open=dependent,
        in_menu=False,
        by_page=False,
        slips=[Change("dot(q, b)", "-dot(q, b)", "γ has the wrong sign")],
    ),
    Entry(
        linalg.eigenvalues,
        "Eigenvalues",
        inputs=lambda s: dict(A=[list(map(float, r)) for r in s.P2.to_lists()]),
        drawn=_square,
        in_our_form=_any_order_of_eigenvalues,
        in_menu=False,
        helpers=[eigen.hessenberg, eigen.deflate, eigen.qr_step],
        by_page=False,
        slips=[
            Change(
                "return found", "return [z.real for z in found]", "the imaginary parts are dropped"
            )
        ],
    ),
]

DOCUMENT = Document("linalg", "the linear algebra", ENTRIES, {}, weighted=True)
