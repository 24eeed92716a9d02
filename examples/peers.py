"""Adapters from the oracle's `Case` to other libraries. They need `pip install ".[peers,oracle]"`.

Check one, or run this file to check them all:

    python -m pagerank_ref check --callable examples.peers:igraph --features weights,teleport
    python examples/peers.py
"""

import sys
from functools import partial
from importlib import import_module
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

TIGHT, STEPS = 1e-10, 10_000


def adjacency(case):
    import scipy.sparse

    sources, targets, weights = ([link[k] for link in case.links] for k in range(3))
    return scipy.sparse.csr_matrix((weights, (sources, targets)), (case.n, case.n), dtype=float)


def accuracy(case, tight):
    """NetworkX and rustworkx stop when the 1-norm change is below n times `tol`."""
    return {"tol": TIGHT / case.n, "max_iter": STEPS} if tight else {}


def vectors(case):
    return {
        "personalization": dict(enumerate(case.teleport)),
        "dangling": dict(enumerate(case.dangling)),
    }


def networkx(case, tight=True):
    nx = import_module("networkx")
    graph = nx.MultiDiGraph()
    graph.add_nodes_from(range(case.n))
    graph.add_weighted_edges_from(case.links)
    return nx.pagerank(graph, case.damping, **vectors(case), **accuracy(case, tight))


def igraph(case):
    graph = import_module("igraph").Graph(case.n, [link[:2] for link in case.links], directed=True)
    weights = [link[2] for link in case.links] or None
    return graph.personalized_pagerank(damping=case.damping, reset=case.teleport, weights=weights)


def rustworkx(case, tight=True):
    rx = import_module("rustworkx")
    graph = rx.PyDiGraph()
    graph.add_nodes_from(range(case.n))
    graph.add_edges_from(case.links)
    return dict(rx.pagerank(graph, case.damping, float, **vectors(case), **accuracy(case, tight)))


def sknetwork(case, solver="piteration"):
    import numpy
    from sknetwork.ranking import PageRank

    if not case.links:  # it refuses a matrix with no entries
        return case.teleport
    ranker = PageRank(case.damping, solver=solver, n_iter=1000, tol=TIGHT)
    return ranker.fit_predict(adjacency(case), weights=numpy.array(case.teleport))


def fast_pagerank(case, power=False):
    import numpy

    library = import_module("fast_pagerank")
    solve = (
        partial(library.pagerank_power, tol=TIGHT, max_iter=STEPS) if power else library.pagerank
    )
    return solve(adjacency(case), p=case.damping, personalize=numpy.array(case.teleport))


PEERS = (
    ("networkx", "tight tolerance", networkx),
    ("networkx", "defaults", partial(networkx, tight=False)),
    ("igraph", "defaults (PRPACK)", igraph),
    ("rustworkx", "tight tolerance", rustworkx),
    ("rustworkx", "defaults", partial(rustworkx, tight=False)),
    ("scikit-network", "default solver, tight tolerance", sknetwork),
    ("scikit-network", "solver RH, 1000 steps", partial(sknetwork, solver="RH")),
    ("fast-pagerank", "pagerank", fast_pagerank),
    ("fast-pagerank", "pagerank_power, tight tolerance", partial(fast_pagerank, power=True)),
)


def main():
    sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
    from pagerank_ref.oracle import FEATURES, CheckFailed, check

    for package, setting, function in PEERS:
        try:
            print(f"\n{package} {version(package)}, {setting}")
        except PackageNotFoundError:
            print(f"\n{package} is not installed")
            continue
        for feature in ("", *FEATURES):
            try:
                outcome = str(check(function, feature, max_nodes=2000 if feature else 20_000))
            except CheckFailed as failure:
                outcome = str(failure)
            outcome = outcome.replace("\n", "\n" + " " * 14)
            print(f"  {feature or 'plain':<12}{outcome}", flush=True)
            if not feature and outcome.startswith("FAIL"):
                break


if __name__ == "__main__":
    main()
