"""`auto` on the two real webs: its work has a ceiling, and the manual's counts are today's."""

import re
from random import Random

import pytest

from pagerank_ref import Graph, pagerank, read_graph
from tests.helpers import ROOT

MILLIONS = {"cnr-2000": 85, "web-NotreDame": 38}  # of link operations, in any form of the graph


@pytest.mark.parametrize("name", MILLIONS)
def test_auto_stays_under_its_ceiling_of_link_operations(shared, name):
    graph = read_graph(shared / "web" / f"{name}.txt.xz")
    ranking, ceiling = pagerank(graph), MILLIONS[name]
    assert ranking.method == "tuned-components" and ranking.error_bound <= 1e-10
    assert ranking.link_operations <= ceiling * 1e6

    manual = (ROOT / "docs/performance.md").read_text("utf-8")
    counts = f"{len(graph):,} | {graph.link_count:,} | tuned-components | {ranking.iterations} | "
    counts += f"{ranking.link_operations / 1e6:.1f} |"
    assert f"{name} | {counts}" in re.sub(" +", " ", manual)

    random, given = Random(1), graph.given
    kept = [k for k in range(len(given.sources)) if random.random() < 0.8]
    thinned = given._replace(
        sources=[given.sources[k] for k in kept], targets=[given.targets[k] for k in kept]
    )
    shuffled = Graph(graph, nodes=random.sample(graph.nodes, len(graph)))
    for other in (shuffled, Graph(graph, transpose=True), Graph(thinned)):
        ranking = pagerank(other)
        assert ranking.method == "tuned-components" and ranking.link_operations <= ceiling * 1e6
