"""Lesson 13: a page that freezes at a wrong score, and the phase that frees it."""

from ...linalg.vectors import Vector
from ...notes import arcuschin, bassi
from ...tracing import variables
from .figures import heading
from .frames import Frame, bar_chart, drawing
from .lesson import Answer, Lesson, given, iterate, true_scores

GRAPH = "A swing"
PLACES = {"A": (320, 190), "B": (530, 190), "C": (110, 190)}
B = 1  # This is the number of the page that freezes too soon.
EPSILON = 0.01
ADAPTIVE_STEPS = 4
KEY = {"first": "B is frozen", "second": "B is free to move"}


def steps() -> list[tuple[Vector, list[int]]]:
    """The scores and the frozen pages: at the start, in Algorithm 9, and then in a new phase."""
    arguments = given(bassi.adaptive, GRAPH) | {"eps": EPSILON}
    found: list[tuple[Vector, list[int]]] = [(arguments["v"], [])]
    for k in range(1, ADAPTIVE_STEPS + 1):
        names = variables(bassi.adaptive, **arguments | {"cap": k})
        found.append((names["x"], names["C"]))
    stuck, _ = found[-1]
    freed, _ = bassi.in_phases(bassi.adaptive, arguments["A"], stuck, EPSILON, cap=1)
    return [*found, (freed, [])]


WORDS = {
    0: "Each page starts with 1/3, and its true PageRank stands beside it. A page will freeze "
    "when one step changes its score by 1% or less.",
    1: "Step 1 leaves B at 1/3, by chance: the change in A has not reached it yet. So B freezes, "
    "though its score is too low.",
    2: "Step 2 skips the row of B. Page C does not move, and freezes at its true score. What B "
    "should have got is lost, so the scores no longer sum to 1.",
    4: "With less score in all, the jumps bring less, and A sinks to 0.4. After step 4 every page "
    "is frozen. Nothing can change any more, but A and B are both wrong.",
    5: "A new phase begins with a full step. It computes every row, so B is free again, and it "
    "divides the scores by their sum of 0.9. Here that removes nearly all the error.",
}


def frames() -> list[Frame]:
    history, right = steps(), true_scores(GRAPH)
    columns = {}
    for k, (x, frozen) in enumerate(history):
        error = round(float(x[B] - right[B]), 3)
        columns[f"step {k}" if k else "start"] = [(error, "first" if B in frozen else "second")]
    P, found = given(arcuschin.algorithm_1, GRAPH)["P"], []
    for k, words in WORDS.items():
        x, frozen = history[k]
        notes = [f"true {float(a):.3f}" for a in right]
        caption = f"the scores after step {k}" if k else "the scores at the start"
        figure = heading("The error of page B after each step") + bar_chart(columns, k + 1, KEY)
        found.append(Frame(words, figure, drawing(P, PLACES, x, caption, notes, frozen)))
    return found


def thawed_score() -> Answer:
    score = iterate(GRAPH, 2)[B]
    return score, (
        f"Page B gets half of A's 1/2, and 1/6 by jumps: 1/4 + 1/6 = {score}. It stood still only "
        "because the change in A had not yet reached it. A phase of full steps shows that."
    )


FREEZING = Lesson(
    "Freeze pages, in phases",
    "Many pages settle early. The adaptive method freezes a page once its score hardly changes, "
    "and skips its row of the matrix from then on. But a page can stand still by chance, and then "
    "it freezes at a wrong score. The cure is to work in phases. Each phase begins with full "
    "steps, in which every page can move again. Press Step, and watch page B.",
    "preset=A+swing&method=bassi.adaptive&against=bassi.adaptive%2C+in+phases&c=1/2&line=0",
    "graph steps figure frames",
    "After step 1, A has 1/2, B has 1/3 and C has 1/6. At c = 1/2, what does a full step give B?",
    thawed_score,
    "bassi.select_converged",
    frames=frames,
)
