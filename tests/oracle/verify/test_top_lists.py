"""A list of only the best pages gets the causes that the whole vector would get."""

import json
from random import Random

import pytest

from pagerank_ref import Graph, pagerank
from pagerank_ref.model.generate import generate

N = 400
LINKS = generate("web", N, 1500)
LINKS += [(page, page) for page in range(0, N, 5)] + Random(0).sample(LINKS, 200)
DANGLING = sorted(set(range(N)) - {s for s, t in LINKS if s != t})
SIMPLE = sorted({(s, t) for s, t in LINKS if s != t})


def scores(links=LINKS, n=N, times=1, **options):
    return [times * x for x in pagerank(links, nodes=range(n), **options).scores]


def leaking():
    x = scores()
    return [a * 0.15 / (0.15 + 0.85 * sum(x[j] for j in DANGLING)) for a in x]


def without_isolated():
    ranking = pagerank(SIMPLE)
    return [ranking.get(page, 0.0) for page in range(N)]


WRONG = {
    "self-links-kept": lambda: scores(self_links="keep"),
    "repeats-summed": lambda: scores(repeats="sum"),
    "links-reversed": lambda: scores(Graph(SIMPLE, nodes=N, transpose=True).links()),
    "damping-swapped": lambda: scores(damping=0.15),
    "damping-ignored": lambda: scores(damping=0.7),
    "dangling-lost": leaking,
    "dangling-self-link": lambda: scores(SIMPLE + [(j, j) for j in DANGLING], self_links="keep"),
    "isolated-dropped": without_isolated,
    "sums-to-n": lambda: scores(times=N),
    "dangling-lost sums-to-n": lambda: [N * x for x in leaking()],
    "off-by-one": lambda: [0.0, *scores()[:-1]],
    "stopped-early": lambda: scores(iterations=9),
    "self-links-kept stopped-early": lambda: scores(self_links="keep", stop="l1", tol=N * 1e-6),
    "": lambda: [x * (1 + page % 3 / 100) for page, x in enumerate(scores())],
}


@pytest.fixture
def verdict(cli, write):
    graph = write(f"# Nodes: {N}\n" + "".join(f"{s} {t}\n" for s, t in LINKS), "graph.txt")

    def verdict(x, digits, *flags):
        best = sorted(enumerate(x), key=lambda pair: -pair[1])[:20]
        listed = write("".join(f"{page}\t{a:{digits}}\n" for page, a in best))
        return json.loads(cli("verify", graph, listed, *flags, "--output-format", "json").out)

    return verdict


@pytest.mark.parametrize("digits", ["", ".7f"])
@pytest.mark.parametrize("names", WRONG)
def test_the_cause_is_named_and_the_advice_works(verdict, names, digits):
    x = WRONG[names]()
    found = verdict(x, digits)
    assert not found["passed"] and found["diagnosis"] == names.split()
    if found["flags"]:
        assert verdict(x, digits, *" ".join(found["flags"]).split())["passed"]


@pytest.mark.full
def test_the_top_100_of_networkx_with_its_defaults(cli, write, shared):
    nx = pytest.importorskip("networkx")
    path = shared / "snap/Wiki-Vote.txt"
    x = nx.pagerank(nx.read_edgelist(path, create_using=nx.DiGraph))
    listed = write("".join(f"{page} {x[page]}\n" for page in sorted(x, key=x.get)[::-1][:100]))
    found = json.loads(cli("verify", path, listed, "--output-format", "json").out)
    assert found["diagnosis"] == ["stopped-early"] and found["flags"][0].startswith("--iterations")
