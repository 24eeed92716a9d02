"""Time the oracle's own work: a whole `check`, less the time inside the function that it checks.

The function is right, and is written with NumPy so that a million pages do not take hours.
"""

import argparse
import sys
from pathlib import Path
from time import perf_counter

import numpy as np

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))
from pagerank_ref.oracle import check


def power(case):
    n, c = case.n, case.damping
    sources, targets = (np.array([link[end] for link in case.links], int) for end in (0, 1))
    degrees = np.bincount(sources, minlength=n)
    x, change = np.full(n, 1 / n), 1
    while change > 1e-8:
        y = c * np.bincount(targets, x[sources] / degrees[sources], n)
        y = y + (1 - y.sum()) / n
        x, change = y, abs(y - x).sum()
    return x.tolist()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("max_nodes", type=int, nargs="?", default=20_000)
    max_nodes, inside = parser.parse_args().max_nodes, []

    def timed(case):
        started = perf_counter()
        scores = power(case)
        inside.append(perf_counter() - started)
        return scores

    started = perf_counter()
    report = check(timed, max_nodes=max_nodes)
    own = perf_counter() - started - sum(inside)
    print(f"up to {max_nodes:,} pages, {report.cases} cases: ", end="")
    print(f"the oracle took {own:.1f} s, and the function {sum(inside):.1f} s")


if __name__ == "__main__":
    main()
