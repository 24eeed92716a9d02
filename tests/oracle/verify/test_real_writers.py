"""Right scores pass as the real tools write them, and wrong ones never do."""

import json
import os
import pprint
import shutil
import subprocess
from collections import Counter, OrderedDict, defaultdict
from itertools import pairwise
from random import Random

import pytest

from pagerank_ref import pagerank, read_graph

NAMES = ["Al", "Bob", "Charlotte", "D", "Evangelina-Maria", "Fay", "New York", "Ñu", "x1", "Zed"]
CHAT = [("", ""), ("Loaded the graph\nConverged after 31 iterations\n", "Time: 0.012 s\n")]
SEEDS = range(16)


def ranked(seed, write):
    """A graph's file, and a dict from page to score. No two scores are equal, if we can help it."""
    random = Random(seed)
    n = random.randint(4, 10)
    pages = [range(n), random.sample(NAMES, n), range(1, n + 1), random.sample(range(2000), n)]
    pages = list(pages[seed % 4])
    links = [*pairwise(pages), *(random.sample(pages, 2) for _ in range(n))]
    path = write("from,to\n" + "".join(f"{s},{t}\n" for s, t in links), "graph.csv")
    return path, dict(pagerank(read_graph(path)))


def best_first(x):
    return sorted(x.items(), key=lambda pair: -pair[1])


def python_outputs(x):
    records = [{"id": page, "rank": score} for page, score in best_first(x)]
    places = [{"rank": k, "node": p, "score": a} for k, (p, a) in enumerate(best_first(x), 1)]
    uniform = dict.fromkeys(x, 1 / len(x))
    values = [
        x,
        dict(best_first(x)),
        best_first(x),
        [(a, p) for p, a in x.items()],
        records,
        places,
    ]
    values += [list(x.values()), {"pagerank": x, "previous": uniform, "iterations": 31}]
    values += [{"nodes": list(x), "scores": list(x.values()), "residuals": [0.5, 0.25]}]
    values += [{"result": {"damping": 0.85, "ranks": records}}]
    values += [{page: {"degree": 2, "pagerank": score} for page, score in x.items()}]
    values += [{"history": [list(uniform.values())] * 2, "final": list(x.values())}]
    for value in values:
        yield from (str(value), pprint.pformat(value, width=40))
        yield from (json.dumps(value), json.dumps(value, indent=2))
    yield from map(str, (OrderedDict(x), Counter(x), defaultdict(float, x), x.items()))
    yield "\n".join(map(json.dumps, records))


def pandas_outputs(x):
    import numpy as np
    import pandas as pd

    series, array = pd.Series(x), np.array(list(x.values()))
    yield from map(str, (array, array[:, None], array[None, :], list(array), [array]))
    yield from map(repr, (array, np.matrix(array).T, dict(zip(x, array))))
    named = series.rename("pagerank").rename_axis("node")
    for each in (series, named, named.sort_values(ascending=False)):
        yield from (str(each), each.to_csv(), each.to_json(), str(each.to_frame()))
    titled = pd.DataFrame(x.items(), columns=["node", "pagerank"])
    frames = [pd.DataFrame(x.items()), pd.DataFrame(best_first(x)), titled, titled.iloc[:, ::-1]]
    frames += [titled.sort_values("pagerank"), titled.set_index("node")]
    frames += [titled.set_axis(["Page name", "PageRank Score"], axis=1)]
    frames += [titled.assign(previous=2 / len(x), degree=2, rank=titled.pagerank.rank())]
    frames += [pd.DataFrame(array), pd.DataFrame({"PageRank": array})]
    for frame in frames:
        yield from (str(frame), frame.to_csv(), frame.to_csv(sep="\t"))
        orients = ("columns", "index", "split", "table")
        yield from (frame.to_json(orient=orient) for orient in orients)
        if len(frame.columns) > 1:
            yield from (frame.to_string(index=False), frame.to_csv(index=False))
            yield from (frame.to_json(orient=orient) for orient in ("records", "values"))


R = """x <- c({scores}); names(x) <- c({pages})
d <- data.frame(node = names(x), pagerank = unname(x))
show <- function(code) {{ code; cat("=====\\n") }}
show(print(unname(x))); show(print(d)); show(print(d[order(-d$pagerank), ]))
show(print(as.matrix(x))); show(write.csv(d)); show(write.table(d)); show(write.csv(x))
show(print(d, row.names = FALSE)); show(print(data.frame(x))); show(cat(x, "\\n")); print(x)"""

NODE = """const pairs = {pairs}, x = Object.fromEntries(pairs);
const records = pairs.map(([id, score]) => ({{ id, score }}));
for (const value of [x, pairs, new Map(pairs), records, pairs.map((pair) => pair[1]),
  Float64Array.from(pairs, (pair) => pair[1]), {{ iterations: 31, ranks: x }}]) {{
  console.log(value); console.log("=====");
}}
console.table(records); console.log("====="); console.log(JSON.stringify(x));"""


def outputs_of(*command):
    env = os.environ | {"LC_ALL": "C.UTF-8"}
    run = subprocess.run(command, env=env, capture_output=True, encoding="utf-8", check=True)
    return run.stdout.split("=====\n")


def r_outputs(x):
    pages = ", ".join(json.dumps(str(page)) for page in x)
    return outputs_of("Rscript", "-e", R.format(scores=str(list(x.values()))[1:-1], pages=pages))


def node_outputs(x):
    return outputs_of("node", "-e", NODE.format(pairs=json.dumps(list(x.items()))))


WRITERS = {"python": python_outputs, "pandas": pandas_outputs, "Rscript": r_outputs}
WRITERS["node"] = node_outputs


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("writer", WRITERS)
def test_right_scores_pass_and_wrong_ones_do_not(cli, write, writer, seed):
    if writer == "pandas":
        pytest.importorskip("pandas")
    elif writer != "python" and not shutil.which(writer):
        pytest.skip(f"it needs {writer}")
    graph, right = ranked(seed, write)
    wrong = dict(zip(right, [*list(right.values())[1:], next(iter(right.values()))]))
    before, after = CHAT[seed // 2 % 2]

    def misjudged(scores, expected):
        texts = (before + text.rstrip("\n") + "\n" + after for text in WRITERS[writer](scores))
        return [text for text in texts if cli("verify", graph, write(text)).status != expected]

    assert misjudged(right, expected=0) == []
    if seed < 3:
        assert misjudged(wrong, expected=1) == []
