"""Time, memory and work, printed as the tables of docs/performance.md. Needs a Unix.

Each contender runs in a process of its own, in turn, and medians are reported. Peers that are not
installed are left out. With no arguments it uses a small generated web.
"""

import argparse
import bz2
import csv
import gzip
import json
import lzma
import os
import platform
import shutil
import subprocess
import sys
import tempfile
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from statistics import median
from time import perf_counter

ROOT = Path(__file__).resolve().parent.parent
OURS = [sys.executable, "-m", "pagerank_ref"]
FOLDER = tempfile.TemporaryDirectory()

# A contender is run as: FILE, its links with no comments, the number of pages, and perhaps a file
# for its scores. It prints the seconds of its solve.
START = "import heapq, sys, time\npath, bare, n = sys.argv[1], sys.argv[2], int(sys.argv[3])\n"
FINISH = """
print(time.perf_counter() - started)
top = heapq.nlargest(10, zip(scores, pages))
if sys.argv[4:]:
    with open(sys.argv[4], "w") as file:
        file.writelines(f"{node} {score!r}\\n" for node, score in zip(pages, scores))
"""
NETWORKX = """
import networkx as nx
from networkx.algorithms.link_analysis.pagerank_alg import _pagerank_python
{imports}
G = nx.DiGraph()
G.add_edges_from(tuple(map(int, line.split()[:2])) for line in open(bare) if line.strip())
G.remove_edges_from(list(nx.selfloop_edges(G)))
G.add_nodes_from([i for i in range(n) if i not in G][: n - len(G)] if len(G) < n else [])
started = time.perf_counter()
# It stops at a change below n * tol, and the error is at most c / (1 - c) times the change.
x = {solver}(G, tol=1e-10 * 0.15 / 0.85 / n, max_iter=1000)
pages, scores = x.keys(), x.values()
"""
IGRAPH = """
import igraph
G = igraph.Graph.Read_Edgelist(bare, directed=True)
G.add_vertices(max(0, n - G.vcount()))
pages = range(G.vcount())
if G.vcount() > n:  # it has made a page of each id that the file skips
    skipped = set([i for i, degree in enumerate(G.degree()) if not degree][n - G.vcount() :])
    pages = [i for i in pages if i not in skipped]
    G.delete_vertices(skipped)
G.simplify()
started = time.perf_counter()
scores = G.pagerank()
"""
SOLVE = """
from pagerank_ref import pagerank, read_graph
graph = read_graph(path)
started = time.perf_counter()
pages, scores = graph.nodes, pagerank(graph, method={method!r}).scores
"""
# This writes a graph in another form. It runs in its own process, or its memory would be counted
# in the peaks that we measure later.
REWRITE = """
import random, sys
source, target, form = sys.argv[1:]
lines, dice = open(source).read().splitlines(), random.Random(1)
links = [tuple(map(int, line.split()[:2])) for line in lines if line.strip() and line[0] != "#"]
ids = sorted({page for link in links for page in link})
if form == "shuffled":
    new = dict(zip(ids, dice.sample(ids, len(ids))))
    links = [(new[s], new[t]) for s, t in links]
elif form == "reversed":
    links = [(t, s) for s, t in links]
else:
    links = [link for link in links if dice.random() < 0.8]
with open(target, "w") as file:
    file.write(f"# Nodes: {len(ids)} Edges: {len(links)}\\n")
    file.writelines("%d\\t%d\\n" % link for link in sorted(links))
"""
CONTENDERS = {  # name: (the packages it needs, its program)
    "pagerank_ref": ((), SOLVE.format(method="auto")),
    "pagerank_ref, power": ((), SOLVE.format(method="power")),
    "NetworkX, SciPy": (
        ("networkx", "scipy"),
        NETWORKX.format(imports="import scipy.sparse", solver="nx.pagerank"),
    ),
    "NetworkX, pure Python": (
        ("networkx",),
        NETWORKX.format(imports="", solver="_pagerank_python"),
    ),
    "igraph": (("igraph",), IGRAPH),
}
WHOLE = ("table", "csv", "json")  # the formats in which we also write the whole ranking
SLOW = ("pagerank_ref, power", "NetworkX, pure Python")
LARGE = 10**6  # links. Above this we leave out the slow ones, and add the whole rankings


def measure(words):
    """Run a command: its seconds, its peak memory in MB, and its output."""
    started = perf_counter()
    with subprocess.Popen(
        list(map(str, words)), cwd=ROOT, stdout=subprocess.PIPE, text=True
    ) as child:
        output = child.stdout.read()
        _, status, usage = os.wait4(child.pid, 0)
        child.returncode = os.waitstatus_to_exitcode(status)
    if child.returncode:
        sys.exit(f"this failed: {' '.join(map(str, words))[:200]}")
    unit = 1e6 if sys.platform == "darwin" else 1e6 / 1024
    return perf_counter() - started, usage.ru_maxrss / unit, output


def scratch(name):
    return Path(FOLDER.name, name)


def installed(package):
    try:
        return version(package)
    except PackageNotFoundError:
        return None


def unpacked(path):
    """The file as plain text, so that no contender is timed on decompressing it."""
    opener = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}.get(path.suffix)
    if not opener:
        return path.resolve()
    with opener(path) as source, scratch(path.stem).open("wb") as target:
        shutil.copyfileobj(source, target)
    return scratch(path.stem)


def rewritten(path, form):
    """The graph with its ids shuffled, its links reversed, or a fifth of its links left out."""
    target = scratch(f"{path.stem}, {form}.txt")
    measure([sys.executable, "-c", REWRITE, path, target, form])
    return target


def web(pages, links):
    path = scratch(f"generated web of {pages:,} pages.txt")
    measure([*OURS, "generate", "web", "--nodes", pages, "--links", links, "--seed", 1, "-o", path])
    return path


def rank(path, method="auto", repeats=1):
    """The command that users type: its median seconds and MB, and what it says of its run."""
    words = [*OURS, path, "-q", "--top", 10, "--method", method, "--output-format", "json"]
    seconds, memory, outputs = zip(*(measure(words) for _ in range(repeats)))
    return median(seconds), median(memory), json.loads(outputs[0])


def table(header, rows):
    """Print a Markdown table, unless it has no rows."""
    rows = [header.split(" | "), *([str(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*rows)]
    rows.insert(1, ["-" * width for width in widths])
    if len(rows) > 2:
        lines = (" | ".join(map(str.ljust, row, widths)).rstrip() for row in rows)
        print("", *lines, sep="\n", flush=True)


def beside_peers(path, repeats):
    """A row for each contender on one SNAP file."""
    facts = rank(path)[2]
    bare, scores = scratch("bare.txt"), scratch("scores.txt")
    with path.open() as source, bare.open("w") as target:
        target.writelines(line for line in source if not line.startswith("#"))
    programs = {
        name: [sys.executable, "-c", START + program + FINISH, path, bare, facts["nodes"], scores]
        for name, (needs, program) in CONTENDERS.items()
        if all(map(installed, needs)) and not (name in SLOW and facts["links"] > LARGE)
    }
    errors, samples = {}, {name: [] for name in programs}
    whole_rankings = {form: [] for form in WHOLE if facts["links"] > LARGE}
    for name, words in programs.items():  # this also warms the caches
        measure(words)
        verdict = measure([*OURS, "verify", path, scores, "-q", "--output-format", "json"])[2]
        errors[name] = json.loads(verdict)["upper_bound"]
    for _ in range(repeats):
        for name, words in programs.items():
            seconds, memory, solve = measure(words[:-1])
            if name.startswith("pagerank_ref"):
                seconds, memory, _ = rank(path, name.partition(", ")[2] or "auto")
            samples[name].append((seconds, float(solve), memory))
        for form, runs in whole_rankings.items():
            runs.append(measure([*OURS, path, "-q", "--output-format", form, "-o", scores])[:2])
    for name, runs in samples.items():
        whole, solve, memory = map(median, zip(*runs))
        title = f"{name}, auto: {facts['method']}" if name == "pagerank_ref" else name
        yield (
            title,
            path.stem,
            f"{whole:.2f}",
            f"{solve:.2f}",
            f"{memory:,.0f}",
            f"{errors[name]:.1e}",
        )
    for form, runs in whole_rankings.items():
        whole, memory = map(median, zip(*runs))
        yield (
            f"pagerank_ref, all pages as {form}",
            path.stem,
            f"{whole:.2f}",
            "",
            f"{memory:,.0f}",
            "",
        )


def counts(path, facts):
    """The cells that do not depend on the machine."""
    sizes = [f"{facts[key]:,}" for key in ("nodes", "links")]
    work = f"{facts['link_operations'] / 1e6:.1f}"
    return [path.stem, *sizes, facts["method"], facts["iterations"], work]


def in_other_forms(path):
    """A row for each form of the graph: `auto`, and beside it the other tuned method."""
    for form in [path, *(rewritten(path, form) for form in ("shuffled", "reversed", "thinned"))]:
        (seconds, _, facts), other = rank(form), rank(form, "tuned-gauss-seidel")[0]
        yield *counts(form, facts), f"{seconds:.1f}", f"{other:.1f}"


def alone(path, method, repeats):
    seconds, memory, facts = rank(path, method, repeats)
    return *counts(path, facts), f"{seconds:.2f}", f"{memory:.0f}"


def each_method(runs):
    """Print a row for each method: its steps, and its work and time as shares of power's."""
    cells = {}
    for path, damping in runs:
        words = [*OURS, "compare", Path(path).resolve(), "-c", damping, "--output-format", "csv"]
        rows = list(csv.DictReader(measure([*words, "-q"])[2].splitlines()))
        [power] = [row for row in rows if row["method"] == "power"]
        for row in rows:
            if int(row["iterations"] or 0):
                work, time = (
                    float(row[k]) / float(power[k]) for k in ("link_operations", "seconds")
                )
                cell = f"{int(row['iterations']):,}; {work:.2f}; {time:.2f}"
                cells.setdefault(row["method"], []).append(cell)
    header = " | ".join(["Method", *(f"{Path(path).stem}, c = {c}" for path, c in runs)])
    table(header, ([method, *row] for method, row in cells.items()))


def arguments():
    parser = argparse.ArgumentParser(description=__doc__)
    add, many = parser.add_argument, {"nargs": "+", "default": []}
    add("graphs", nargs="*", type=Path, help="SNAP files to race on, also .gz, .bz2 or .xz")
    add("--shuffle", action="store_true", help="first renumber their pages at random")
    add("--web", nargs=2, type=int, metavar=("PAGES", "LINKS"), help="race on a generated web")
    add("--forms", **many, type=Path, metavar="FILE", help="time these shuffled, reversed, thinned")
    add("--scaling", **many, type=int, metavar="PAGES", help="time webs of these sizes")
    add("--gauss", **many, type=Path, metavar="FILE", help="time elimination on these")
    add("--methods", nargs=2, action="append", default=[], metavar=("FILE", "C"), help="run all")
    add("--repeats", type=int, default=5, help="runs to take the median of (5)")
    args = parser.parse_args()
    files = [*args.graphs, *args.forms, *args.gauss, *(Path(path) for path, _ in args.methods)]
    for path in files:
        if not path.is_file():
            parser.error(f"{path}: there is no such file; check the path")
    if not (files or args.scaling or args.web):
        args.web = 5000, 40_000
    return args


def main(args):
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the peers' bytecode is cached, so ours is too
    peers = [f"{p} {installed(p)}" for p in ("networkx", "scipy", "igraph") if installed(p)]
    print(", ".join([f"Python {platform.python_version()}", platform.machine(), *peers]))
    graphs = [*map(unpacked, args.graphs), *([web(*args.web)] if args.web else [])]
    graphs = [rewritten(path, "shuffled") if args.shuffle else path for path in graphs]
    table(
        "Contender | Graph | Whole (s) | Solve (s) | Peak (MB) | Error at most",
        (row for path in graphs for row in beside_peers(path, args.repeats)),
    )
    header = "Graph | Pages | Links | Method | Steps | Link operations (millions) | Whole (s)"
    forms = (row for path in args.forms for row in in_other_forms(unpacked(path)))
    table(f"{header} | With tuned-gauss-seidel (s)", forms)
    webs = [web(pages, 8 * pages) for pages in args.scaling]
    runs = [(path, method) for path in webs for method in ("auto", "power")]
    runs += [(path.resolve(), "gauss") for path in args.gauss]
    if runs:
        runs.insert(0, (ROOT / "examples/instancia1.txt", "auto"))
    table(f"{header} | Peak (MB)", (alone(path, method, args.repeats) for path, method in runs))
    each_method(args.methods)


if __name__ == "__main__":
    with FOLDER:
        main(arguments())
