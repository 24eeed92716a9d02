"""Write exact-cases.jsonl: PageRank problems with exact answers, for tests in any language."""

import json
import sys
from dataclasses import replace
from fractions import Fraction
from pathlib import Path
from random import Random

HERE = Path(__file__).resolve().parent
sys.path.insert(0, str(HERE.parent))

from pagerank_ref.oracle import FEATURES, Case, exact_scores  # noqa: E402
from pagerank_ref.oracle.families import closed_forms, tiny_cases  # noqa: E402

DAMPINGS = (0.0, 0.1, 0.25, 0.5, 0.75, 0.85, 0.85, 0.9, 0.99)
WEIGHTS = (0.25, 0.5, 1.0, 2.0, 3.0, 10.0)


def random_case(random, features):
    def below(k):
        return int(k * random.random())  # only random() is the same in every version of Python

    def distribution():
        sixteenths = [below(n) for _ in range(16)]
        return [sixteenths.count(page) / 16 for page in range(n)]

    n = 2 + below(9)
    pairs = sorted({(below(n), below(n)) for _ in range(1 + below(3 * n))})
    pairs = [(s, t) for s, t in pairs if s != t]
    pairs += [(below(n),) * 2] * ("self-links" in features)
    pairs += pairs[::3] * ("repeats" in features)
    links = [(s, t, WEIGHTS[below(6)] if "weights" in features else 1.0) for s, t in pairs]
    teleport = distribution() if "teleport" in features else [1 / n] * n
    dangling = distribution() if "dangling" in features else teleport
    return Case(n, links, DAMPINGS[below(len(DAMPINGS))], teleport, dangling)


def all_cases():
    random = Random(2015)
    yield from (((), case) for case in tiny_cases())
    yield from (((), case) for case, _ in closed_forms() if case.n <= 12)
    yield from (((), replace(case, damping=0.999)) for case in list(tiny_cases())[::8])
    for features in [(), (), *((feature,) for feature in FEATURES), FEATURES]:
        yield from ((features, random_case(random, features)) for _ in range(30))


def one_product(case):
    """P with a column for each source, an x that sums to 1, and Ax. They are worked out exactly."""
    pages, c = range(case.n), Fraction(str(case.damping))
    W = [list(map(Fraction, row)) for row in case.matrix()]
    P = [[W[j][i] / (sum(W[j]) or 1) for j in pages] for i in pages]
    x = scaled_to_1((3 * page + 1) % 5 for page in pages)  # it has zeros from four pages on
    v, w = scaled_to_1(case.teleport), scaled_to_1(case.dangling)
    stuck = sum(x[j] for j in pages if not any(W[j]))
    Px = [sum(P[i][j] * x[j] for j in pages) for i in pages]
    y = [c * Px[i] + c * stuck * w[i] + (1 - c) * v[i] for i in pages]
    return {"link_matrix": list(map(floats, P)), "x": floats(x), "product": floats(y)}


def scaled_to_1(weights):
    exact = list(map(Fraction, weights))
    return [a / sum(exact) for a in exact]


def floats(numbers):
    return list(map(float, numbers))


def lines():
    for number, (features, case) in enumerate(all_cases(), start=1):
        scores = exact_scores(case)
        record = {"id": number, "features": features, **vars(case)}
        record["damping_fraction"] = str(Fraction(str(case.damping)))
        record |= {"fractions": list(map(str, scores)), "scores": floats(scores)}
        record |= one_product(case)
        yield json.dumps(record, separators=(",", ":")) + "\n"


if __name__ == "__main__":
    (HERE / "exact-cases.jsonl").write_text("".join(lines()), newline="\n")
