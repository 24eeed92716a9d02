"""Lesson 12: the dangling pages as one lump, whose score is shared out at the end."""

from collections.abc import Sequence

from ...display import Cell, html_table
from ...linalg import DOK
from ...linalg.vectors import Vector, total
from ...notes import arcuschin, meini
from ...report.document import show
from .figures import heading, matrix_table
from .frames import Frame, drawing
from .lesson import Answer, Lesson, given, iterate, true_scores

GRAPH = "Three dangling pages"
PAGES = {"A": (150, 110), "B": (150, 300), "C": (480, 65), "D": (480, 195), "E": (480, 325)}
LUMPED = {"A": PAGES["A"], "B": PAGES["B"], "lump": PAGES["D"]}
LINKING = 2  # This many pages have links, and they come first.


def lumped(x: Vector) -> Vector:
    """The scores of the linking pages, and then the sum of the others."""
    return [*x[:LINKING], total(x[LINKING:])]


def lumped_step(s: Vector) -> Vector:
    """One step that knows only those three scores."""
    linking = meini.inflow(**given(meini.inflow, GRAPH) | {"s": s})
    return [*linking, 1 - total(linking)]


def shared_out(s: Vector) -> Vector:
    """The scores of all five pages, from the three."""
    H, v, w, a = (given(meini.lumping, GRAPH)[name] for name in "Hvwa")
    _, k, _, to_dangling = meini.dangling_last(H)
    return [*s[:k], *meini.inflow(s, to_dangling, v[k:], w[k:], a)]


def _table(rows: dict[str, Vector]) -> str:
    """The three scores after each step, with the newest lit."""
    lines: list[Sequence[object]] = [["", *LUMPED]]
    for k, (name, s) in enumerate(rows.items(), start=1):
        mark = ' class="new"' if k == len(rows) else ""
        lines.append([name, *(Cell(show(a), mark) for a in s)])
    return heading("Three scores in place of five") + html_table(lines, labelled=True)


def frames() -> list[Frame]:
    P = given(arcuschin.algorithm_1, GRAPH)["P"]
    columns = [lumped(list(column)) for column in zip(*P.to_lists())][: len(LUMPED)]
    small_P = DOK.from_lists(list(map(list, zip(*columns))))
    start, x1 = iterate(GRAPH, 0), iterate(GRAPH, 1)
    s0, settled = lumped(start), lumped(true_scores(GRAPH))
    s1 = lumped_step(s0)
    scores = shared_out(settled)
    _, _, C, D, E = scores

    def with_lump(words: str, figure: str, s: Vector, caption: str) -> Frame:
        notes = ["", "", "C + D + E"]
        return Frame(words, figure, drawing(small_P, LUMPED, s, caption, notes, has_shares=True))

    return [
        Frame(
            "Each page starts with 1/5. The columns of C, D and E are alike: they have no links, "
            "so all their score jumps. It does not matter which of the three holds it.",
            heading("The shares of the links") + matrix_table("to\\from", P, list(PAGES)),
            drawing(P, PAGES, start, "the scores at the start", has_shares=True),
        ),
        with_lump(
            f"So we draw them as one page, the lump, with {s0[-1]} in all. The links from A to C "
            "and to D become one link, with both their shares.",
            heading("With C, D and E as one")
            + matrix_table("to\\from", small_P, list(LUMPED), [(2, 0), (2, 1)]),
            s0,
            "the scores at the start",
        ),
        with_lump(
            f"One step on these three scores gives the lump {s1[-1]}. A step on all five pages "
            f"gives C, D and E {' + '.join(map(str, x1[LINKING:]))}, which is the same.",
            _table({"start": s0, "step 1": s1}),
            s1,
            "the scores after step 1",
        ),
        with_lump(
            "We repeat the step until nothing changes. A and B now have their PageRank. On a web "
            "where most pages dangle, each of these steps is much smaller than a full one.",
            _table({"start": s0, "step 1": s1, "step 2": lumped_step(s1), "the end": settled}),
            settled,
            "the scores at the end",
        ),
        Frame(
            "Only now do we share the lump out. Each of its pages gets what one step gives it: "
            f"its share of A or B, and of the jumps. And {C} + {D} + {E} = {settled[-1]}.",
            heading("The PageRank") + html_table([list(PAGES), list(map(show, scores))]),
            drawing(P, PAGES, scores, "the PageRank", has_shares=True),
        ),
    ]


def step_with_the_lump() -> Answer:
    score, _, _ = lumped_step(lumped(iterate(GRAPH, 0)))
    return score, (
        "The links bring 1/2 · 1/2 · 1/5 = 1/20 from page B. The jumps carry 1/2 of all the score "
        f"and the other half of the lump's 3/5, which makes 4/5. So 1/20 + 1/5 · 4/5 = {score}. "
        "Only the sum of C, D and E was needed."
    )


LUMPING = Lesson(
    "Lump the dangling pages",
    "Pages C, D and E dangle, so all three hand on their score in the same way: it jumps. Then a "
    "step needs only their sum. Lumping treats them as one page, and runs the power method on "
    "three scores in place of five. A jump still lands on page A one time in five. Press Step "
    "once and answer the question. Then step to the end.",
    "preset=Three+dangling+pages&method=meini.lumping&c=1/2&line=0",
    "graph steps figure frames",
    "Suppose that A and B have 1/5 each, and the lump 3/5. With c = 1/2, what is A's next score?",
    step_with_the_lump,
    "meini.inflow",
    frames=frames,
)
