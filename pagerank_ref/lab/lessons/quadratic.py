"""Lesson 11: an error in two parts, and the mix of iterates that cancels both."""

from fractions import Fraction

from ...linalg.vectors import Number, Vector, normalise, scale, subtract
from ...notes import arcuschin
from .figures import heading
from .frames import Bar, Frame, bar_chart, drawing
from .lesson import Answer, Lesson, given, iterate, true_scores

GRAPH = "Two pairs"
PLACES = {"A": (120, 200), "B": (320, 200), "C": (520, 90), "D": (520, 310)}
# At c = 1/2, the Google matrix of this graph has these two eigenvalues, and also 1 and −1/4.
SLOW, FAST = Fraction(-1, 2), Fraction(1, 4)
KEY = {"first": "the slow part, × −1/2 in each step", "second": "the fast part, × 1/4"}


def parts_of(x: Vector) -> list[Bar]:
    """Page A's error is slow + fast. One step later it is SLOW · slow + FAST · fast."""
    following = arcuschin.algorithm_1(**given(arcuschin.algorithm_1, GRAPH) | {"x": x})
    error, next_error = (vector[0] - true_scores(GRAPH)[0] for vector in (x, following))
    slow = (next_error - FAST * error) / (SLOW - FAST)
    return [(slow, "first"), (error - slow, "second")]


def without(rate: Number, earlier: Vector, later: Vector) -> Vector:
    """The mix of two vectors that cancels a part which one step multiplies by this rate."""
    return normalise(subtract(later, scale(rate, earlier)))


def frames() -> list[Frame]:
    x1, x2, x3 = (iterate(GRAPH, k) for k in (1, 2, 3))
    y, z = without(SLOW, x1, x2), without(SLOW, x2, x3)
    guess = without(FAST, y, z)
    vectors = {"x₁": x1, "x₂": x2, "x₃": x3, "y": y, "z": z, "guess": guess}
    right = true_scores(GRAPH)
    words = [
        f"After step 1, page A has {x1[0]}, and its PageRank is {right[0]}. The difference is its "
        "error. That error is the sum of the two bars.",
        "Step 2 multiplies the slow part by −1/2, so that bar halves and turns over. It "
        "multiplies the fast part by 1/4.",
        "Step 3 does the same again. Both parts shrink, but more steps will never make them 0.",
        "The slow part of x₂ is −1/2 times that of x₁. So in x₂ + x₁/2 it cancels, on every page. "
        "We divide that mix by its sum, and call it y.",
        "In the same way z is x₃ + x₂/2, divided by its sum. Only the fast part is left in y and "
        "z, and in z it is 1/4 as large.",
        f"So in z − y/4 the fast part cancels too. Divided by its sum, this mix of x₁, x₂ and x₃ "
        f"gives page A {guess[0]}: exactly its PageRank, after only three steps.",
    ]
    columns = {name: parts_of(x) for name, x in vectors.items()}
    P, notes = given(arcuschin.algorithm_1, GRAPH)["P"], [f"true {float(a):.3f}" for a in right]
    found = []
    for k, (name, x) in enumerate(vectors.items()):
        figure = heading("The two parts of page A's error") + bar_chart(columns, k + 1, KEY)
        found.append(Frame(words[k], figure, drawing(P, PLACES, x, f"the vector {name}", notes)))
    return found


def cancelling_weight() -> Answer:
    slower = max(Fraction(2, 3), Fraction(1, 5))
    return -slower, (
        f"The part that is multiplied by {slower} shrinks more slowly. If it is e in x₂, it is "
        f"{slower} · e in x₃. So the mix has {slower} · e + β · e, which is 0 for β = −{slower}."
    )


QUADRATIC = Lesson(
    "Quadratic extrapolation",
    "Aitken's guess needs an error that shrinks at one rate. Here the error has two parts, and "
    "each shrinks at its own rate. Quadratic extrapolation mixes three iterates x₁, x₂ and x₃ so "
    "that both parts cancel. Press Step to see how. We know the two rates here. The method does "
    "not, so it finds the same mix from the iterates, by least squares.",
    "preset=Two+pairs&method=bassi.quadratic_power&at=3&c=1/2&line=0",
    "graph steps figure frames",
    "On another graph, each step multiplies one part of the error by 1/5 and the other by 2/3. "
    "For which β does x₃ + βx₂ cancel the part that shrinks more slowly?",
    cancelling_weight,
    "bassi.quadratic",
    frames=frames,
)
