"""Time and memory of this package beside NetworkX and igraph, at equal accuracy. Needs a Unix.

Each contender runs in a process of its own, in turn, and medians are reported. Peers that are not
installed are left out. With no arguments it uses a small generated web.
"""

import argparse
import bz2
import gzip
import json
import lzma
import os
import platform
import re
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

# A contender is run as: FILE, its links with no comments, the number of pages, and perhaps a file
# for its scores. It prints the seconds of its solve.
START = "import sys, time\npath, bare, n = sys.argv[1], sys.argv[2], int(sys.argv[3])\n"
FINISH = """
print(time.perf_counter() - started)
top = sorted(x, key=x.get, reverse=True)[:10]
if sys.argv[4:]:
    with open(sys.argv[4], "w") as file:
        file.writelines(f"{node} {score!r}\\n" for node, score in x.items())
"""
NETWORKX = """
import networkx as nx
from networkx.algorithms.link_analysis.pagerank_alg import _pagerank_python
{imports}
G = nx.read_edgelist(path, create_using=nx.DiGraph, nodetype=int)
G.remove_edges_from(list(nx.selfloop_edges(G)))
G.add_nodes_from([i for i in range(n) if i not in G][: n - len(G)] if len(G) < n else [])
started = time.perf_counter()
# It stops at a change below n * tol, and the error is at most c / (1 - c) times the change.
x = {solver}(G, tol=1e-10 * 0.15 / 0.85 / n, max_iter=1000)
"""
IGRAPH = """
import igraph
G = igraph.Graph.Read_Ncol(bare, weights=False, directed=True).simplify()
names = G.vs["name"]
if len(names) < n:
    used = set(names)
    names += [i for i in map(str, range(n)) if i not in used][: n - len(used)]
    G.add_vertices(n - len(used))
started = time.perf_counter()
x = dict(zip(names, G.pagerank()))
"""
SOLVE = """
from pagerank_ref import pagerank, read_graph
graph = read_graph(path)
started = time.perf_counter()
x = pagerank(graph, method={method!r})
"""
SHUFFLE = """
import random, sys
lines = open(sys.argv[1]).read().splitlines()
links = [tuple(map(int, line.split()[:2])) for line in lines if line.strip() and line[0] != "#"]
ids = sorted({page for link in links for page in link})
new = dict(zip(ids, random.Random(1).sample(ids, len(ids))))
with open(sys.argv[2], "w") as file:
    file.writelines(line + "\\n" for line in lines if line.startswith("#"))
    file.writelines("%d\\t%d\\n" % link for link in sorted((new[s], new[t]) for s, t in links))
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
SLOW = ("pagerank_ref, power", "NetworkX, pure Python")  # left out of graphs above a million links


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


def installed(package):
    try:
        return version(package)
    except PackageNotFoundError:
        return None


def unpacked(path, folder):
    """The file as plain text, so that no contender is timed on decompressing it."""
    opener = {".gz": gzip.open, ".bz2": bz2.open, ".xz": lzma.open}.get(path.suffix)
    if not opener:
        return path.resolve()
    with opener(path) as source, (folder / path.stem).open("wb") as target:
        shutil.copyfileobj(source, target)
    return folder / path.stem


def shuffled(path, folder):
    """The same graph with its ids dealt out at random, and its links sorted by the new ids."""
    target = folder / f"{path.stem}-shuffled.txt"
    measure([sys.executable, "-c", SHUFFLE, path, target])  # apart, or its memory would count later
    return target


def race(path, folder, repeats):
    """Every contender on one SNAP file."""
    facts = json.loads(measure([*OURS, path, "-q", "--top", 1, "--output-format", "json"])[2])
    bare, scores = folder / "bare.txt", folder / "scores.txt"
    with path.open() as source, bare.open("w") as target:
        target.writelines(line for line in source if not line.startswith("#"))
    programs = {
        name: [sys.executable, "-c", START + program + FINISH, path, bare, facts["nodes"]]
        for name, (needs, program) in CONTENDERS.items()
        if all(map(installed, needs)) and not (name in SLOW and facts["links"] > 10**6)
    }
    errors, samples = {}, {name: [] for name in programs}
    for name, words in programs.items():  # this also warms the caches
        measure([*words, scores])
        verdict = measure([*OURS, "verify", path, scores, "-q", "--output-format", "json"])[2]
        errors[name] = json.loads(verdict)["upper_bound"]
    for _ in range(repeats):
        for name, words in programs.items():
            seconds, memory, solve = measure(words)
            if name.startswith("pagerank_ref"):  # the whole command is the one that users type
                method = name.partition(", ")[2] or "auto"
                seconds, memory, _ = measure([*OURS, path, "-q", "--top", 10, "--method", method])
            samples[name].append((seconds, float(solve), memory))
    print(f"\n{path.name}: {facts['nodes']:,} pages, {facts['links']:,} links")
    print(f"{'':24}{'whole (s)':>10}{'solve (s)':>11}{'peak (MB)':>11}{'error at most':>15}")
    for name, runs in samples.items():
        whole, solve, memory = map(median, zip(*runs))
        print(f"{name:24}{whole:10.3f}{solve:11.3f}{memory:11.0f}{errors[name]:15.1e}", flush=True)


def web(folder, pages, links):
    path = folder / f"web-{pages}.txt"
    measure([*OURS, "generate", "web", "--nodes", pages, "--links", links, "--seed", 1, "-o", path])
    return path


def alone(title, words, repeats):
    runs = [measure(words) for _ in range(repeats)]
    seconds, memory = (median(run[k] for run in runs) for k in (0, 1))
    steps = "".join(re.findall(r"\d+ iterations", runs[0][2]))
    print(f"{title:44}{seconds:9.3f} s{memory:7.0f} MB  {steps}", flush=True)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("graphs", nargs="*", type=Path, help="SNAP files to race on, also .gz, .bz2 or .xz")
    add("--shuffle", action="store_true", help="first renumber their pages at random")
    add("--web", nargs=2, type=int, metavar=("PAGES", "LINKS"), help="race on a generated web")
    add(
        "--scaling",
        nargs="+",
        type=int,
        default=[],
        metavar="PAGES",
        help="time webs of these sizes",
    )
    add(
        "--gauss",
        nargs="+",
        type=Path,
        default=[],
        metavar="FILE",
        help="time elimination on these",
    )
    add("--repeats", type=int, default=5, help="runs to take the median of (5)")
    args = parser.parse_args()
    for path in (*args.graphs, *args.gauss):
        if not path.is_file():
            parser.error(f"{path}: there is no such file; check the path")
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # the peers' bytecode is cached, so ours is too
    peers = [f"{p} {installed(p)}" for p in ("networkx", "scipy", "igraph") if installed(p)]
    print(", ".join([f"Python {platform.python_version()}", platform.machine(), *peers]))
    alone("a bare interpreter", [sys.executable, "-c", "pass"], 4 * args.repeats)
    alone("examples/instancia1.txt", [*OURS, "examples/instancia1.txt", "-q"], 4 * args.repeats)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for path in args.gauss:
            alone(
                f"gauss on {path.name}", [*OURS, path.resolve(), "--method", "gauss"], args.repeats
            )
        for pages in args.scaling:
            path = web(folder, pages, 8 * pages)
            for method in ("auto", "power"):
                words = [*OURS, path, "-q", "--top", 10, "--method", method]
                alone(f"{method}, {pages:,} pages, {8 * pages:,} links", words, args.repeats)
        graphs = [unpacked(path, folder) for path in args.graphs]
        if args.web or not (args.graphs or args.gauss or args.scaling):
            graphs.append(web(folder, *(args.web or (5000, 40_000))))
        for path in graphs:
            race(shuffled(path, folder) if args.shuffle else path, folder, args.repeats)


if __name__ == "__main__":
    main()
