"""Each listing has the form that its entry needs. The docstring of `Iterate` describes it."""

import pytest

from pagerank_ref import Graph, arguments_for
from pagerank_ref.catalogue.table import ENTRIES, LISTINGS
from pagerank_ref.lab.running.code import code_of

GRAPH = Graph([(0, 1), (1, 2), (2, 0), (2, 1)])
EPS = arguments_for("bassi.power", GRAPH)["eps"]


@pytest.mark.parametrize("name", [name for name in LISTINGS if ENTRIES[LISTINGS[name]].iterate])
def test_the_tools_can_find_the_steps_the_cap_and_the_tolerance_of_a_loop(name):
    listing, arguments = LISTINGS[name], arguments_for(name, GRAPH)
    assert arguments.keys() & {"cap", "itmax"}, "name the limit on steps cap or itmax"
    assert code_of(listing.__code__).untils, "end each step with an `if` that leaves the loop"
    tolerances = {key for key, value in arguments.items() if type(value) is float and value == EPS}
    assert tolerances <= {"eps", "tol", "precision"}, "name the tolerance eps, tol or precision"
    assert ENTRIES[listing].iterate.start in ("", *arguments)
