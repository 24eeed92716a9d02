"""The time of `auto` on awkward shapes of graph, beside `power` and `tuned-gauss-seidel`.

The last column is auto's time divided by the shorter of the other two times. Each time is the least
of three runs, unless the first run takes a second or more. Then it is the time of that run.
"""

import sys
from pathlib import Path
from random import Random
from time import perf_counter

sys.path.insert(0, str(Path(__file__).resolve().parent.parent))

from pagerank_ref import ConvergenceError, Graph, pagerank
from pagerank_ref.model.generate import generate

# A small component with very unequal weights, on which rounding soon hides all progress.
KNOT = [(0, 1, 30), (0, 3, 90), (1, 2, 300), (1, 4, 20), (2, 3, 160), (2, 0, 0.002), (3, 4, 0.1)]
KNOT += [(3, 1, 0.03), (4, 0, 0.03), (4, 2, 0.2), (4, 4, 1)]


def cycles(n, length, first=0):
    return [(first + i, first + i - i % length + (i + 1) % length) for i in range(n - n % length)]


def shapes(n):
    """For each name: the links, the damping, and a teleport vector or None."""
    random = Random(1)
    uneven = {page: random.random() for page in range(n - n % 30)}
    linked_pairs = cycles(n, 2) + [(i, i + 2) for i in range(0, n - 2, 2)]
    dense = generate("random", n // 20, 3 * n // 2)
    apart = [(s + k * n, t + k * n) for k in range(4) for s, t in dense]
    return {
        "2-cycles": (cycles(n, 2), 0.85, None),
        "2-cycles and a knot": (cycles(n, 2, first=6) + KNOT, 0.9999, None),
        "2-cycles, uneven teleport": (cycles(n, 2), 0.85, uneven),
        "3-cycles, uneven teleport": (cycles(n, 3), 0.9, uneven),
        "10-cycles, uneven teleport": (cycles(n, 10), 0.85, uneven),
        "a row of 2-cycles": (linked_pairs, 0.85, None),
        "the same, mass dying out": (linked_pairs, 0.85, {0: 1}),
        "one cycle, uneven teleport": (generate("cycle", n), 0.85, uneven),
        "chain": (generate("chain", n), 0.85, None),
        "star": (generate("star", n), 0.85, None),
        "random": (generate("random", n), 0.85, None),
        "random, 30 links a page": (generate("random", n // 5, 6 * n), 0.85, None),
        "four such graphs": (apart, 0.85, None),
        "web, low damping": (generate("web", n), 0.05, None),
        "web": (generate("web", n), 0.85, None),
    }


def seconds(graph, damping, teleport, method):
    started = perf_counter()
    try:
        pagerank(graph, damping, teleport=teleport, method=method)
    except ConvergenceError:
        return float("inf")
    return perf_counter() - started


def main(n=30_000):
    print(f"{f'{n:,} pages':30}{'auto':>8}{'power':>8}{'tuned-gauss-seidel':>20}{'ratio':>7}")
    for name, (links, damping, teleport) in shapes(n).items():
        graph, times = Graph(links, self_links="keep"), []
        for method in ("auto", "power", "tuned-gauss-seidel"):
            first = seconds(graph, damping, teleport, method)
            more = [seconds(graph, damping, teleport, method) for _ in range(2) if first < 1]
            times.append(min([first, *more]))
        auto, power, sweeps = times
        ratio = auto / min(power, sweeps)
        print(f"{name:30}{auto:8.3f}{power:8.3f}{sweeps:20.3f}{ratio:7.2f}", flush=True)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
