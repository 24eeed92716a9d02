"""`step=N` in an address of version 1.2.0 still leads to the scene that it did."""

import pytest

from pagerank_ref.lab.graphs.presets import PRESETS
from pagerank_ref.lab.views import view

pytestmark = pytest.mark.full  # an old address counts the lines of a listing

# The number of moments that version 1.2.0 had on "A trap" at c = 1/2.
MOMENTS = {
    "arcuschin.read_links": 67,
    "arcuschin.power": 327,
    "arcuschin.margins": 32,
    "arcuschin.gem_matrix": 7,
    "arcuschin.afa_points": 39,
    "vekselman.surfer_matrix": 7,
    "vekselman.pagerank": 112,
    "cheng_pan.read_routes": 26,
    "cheng_pan.pagerank": 123,
    "cheng_pan.printed_pagerank": 149,
    "meini.dangling_last": 7,
    "meini.lumping": 322,
    "bassi.power": 255,
    "bassi.aitken": 25,
    "bassi.aitken_power": 291,
    "bassi.epsilon": 25,
    "bassi.epsilon_power": 291,
    "bassi.quadratic": 64,
    "bassi.quadratic_power": 260,
    "bassi.adaptive": 2442,
    "bassi.adaptive_filtered": 176,
    "bassi.adaptive_modified": 176,
    "bassi.adaptive_modified_filtered": 182,
    "bassi.adaptive, in phases": 272,
    "bassi.adaptive_filtered, in phases": 222,
    "bassi.adaptive_modified, in phases": 222,
    "bassi.adaptive_modified_filtered, in phases": 228,
    "gauss-seidel": 353,
}


def at_step(method, step):
    request = {"text": PRESETS["A trap"], "method": method, "percent": 50, "teleport": []}
    return view(request | {"scene": step, "isOldStep": True})


@pytest.mark.parametrize("method", MOMENTS)
def test_the_last_old_step_is_the_last_moment(method):
    before, last, beyond = (at_step(method, MOMENTS[method] + k) for k in (-2, -1, 0))
    assert before["scene"] < last["scene"] == last["scenes"] - 1
    assert not last["isPastTheEnd"] and beyond["isPastTheEnd"]


@pytest.mark.parametrize(
    ("step", "line", "k"),
    [
        (3, "before = x", 0),
        (6, "w = 1 - norm1(y)", 0),
        (11, "if delta < eps", 1),
        (21, "delta =", 1),
    ],
)
def test_an_old_step_of_the_power_method_marks_the_same_line(step, line, k):
    answer = at_step("bassi.power", step)
    listing = answer["listings"][-1]
    assert listing["lines"][listing["current"]].strip().startswith(line) and answer["k"] == k
