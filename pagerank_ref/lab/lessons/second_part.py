"""Lessons 9 and 10: the storages, and elimination."""

from copy import deepcopy
from typing import Any

from ...events import listening
from ...linalg import CSR, DOK
from ...notes import arcuschin, vekselman
from .figures import heading, matrix_table, storages
from .lesson import Answer, Lesson, given


def three_storages() -> str:
    return storages(given(arcuschin.algorithm_1, "A dangling page")["P"], "ABCD")


def pointer_after_a_new_link() -> Answer:
    P = given(arcuschin.algorithm_1, "A dangling page")["P"]
    row_ptr = CSR(P.shape, [*P.entries(), (1, 3, 1)]).row_ptr
    return row_ptr[2], (
        "The new entry goes into row 1, which is page B. Row 0 has one entry and row 1 now has "
        f"two, so row 2 starts at place {row_ptr[2]}. All the later values must move. That is why "
        "we build a matrix as a DOK, where a new link is one assignment."
    )


STORAGES = Lesson(
    "Store only the links",
    "Most entries of P are zero, so we keep only the others. Pages A to D have the numbers 0 to 3, "
    "and a link from j to i is the entry in row i and column j. A DOK keeps a dict for each row. "
    "CSR lists the values row after row, with their columns, and row_ptr says where each row "
    "starts. CSC does the same by columns. Choose a link, and find it in all three.",
    "preset=A+dangling+page&method=linalg.csr&c=1/2&line=0",
    "graph figure",
    "Suppose that we add a link from D to B. What does row_ptr[2] become?",
    pointer_after_a_new_link,
    "linalg.csr",
    three_storages,
)


def _eliminated() -> list[DOK]:
    """I − pWD, and then the matrix after each pivot."""
    stages = []

    def keep(event: str, quantities: dict[str, Any]) -> None:
        if event in ("system", "pivot"):
            stages.append(deepcopy(quantities["A"]))

    with listening(keep):
        vekselman.pagerank(**given(vekselman.pagerank, "Three pages"))
    return stages


def first_pivot() -> str:
    before, after, *_ = _eliminated()
    fill_in = [(i, j) for i, j, _ in after.entries() if before[i, j] == 0]
    W = given(vekselman.pagerank, "Three pages")["W"]
    return (
        heading("The links, the shares, and the system")
        + matrix_table("W", W, "ABC")
        + matrix_table("D", vekselman.inverse_degrees(W), "ABC")
        + matrix_table("I − pWD", before, "ABC")
        + heading("After the pivot in row A, with its fill-in highlighted")
        + matrix_table("I − pWD", after, "ABC", fill_in)
    )


def second_pivot() -> Answer:
    _, before, after, *_ = _eliminated()
    m = before[2, 1] / before[1, 1]
    working = (
        f"The multiplier is m = {m}, and row C becomes row C − m · row B. So the entry is "
        f"{before[2, 2]} − ({m})({before[1, 2]}) = {after[2, 2]}. The fill-in has made more work."
    )
    return after[2, 2], working.replace("(-", "(−").replace("= -", "= −")


ELIMINATION = Lesson(
    "Solve it by elimination",
    "PageRank is also the solution of (I − pWD)x = e, divided by its sum. Here p is the damping, "
    "1/2, and e is all ones. W has a 1 in row i and column j if page j links to page i. The "
    "diagonal of D holds 1 divided by each page's number of links, so WD holds the shares. "
    "Gaussian elimination takes each diagonal entry in turn as the pivot, and subtracts multiples "
    "of its row to clear the column below. That can turn a zero into a new entry, called fill-in. "
    "Here it comes from the path C → A → B. On a large web, fill-in uses up the memory.",
    "preset=Three+pages&method=vekselman.pagerank&c=1/2&line=-1",
    "graph figure",
    "The next pivot is in row B. It clears the −1/2 below it. What does the 7/8 become?",
    second_pivot,
    "linalg.solve",
    first_pivot,
)


SECOND_PART = [STORAGES, ELIMINATION]
