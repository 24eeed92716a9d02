"""What the five experiment scripts share: their flags, their tables, plots and verdicts."""

import argparse
import json
import os
import sys
from pathlib import Path
from time import perf_counter

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))  # so that the scripts run in a fresh clone, with nothing installed

from pagerank_ref import Graph, PageRankError, pagerank, read_graph  # noqa: E402
from pagerank_ref.model.generate import generate  # noqa: E402
from pagerank_ref.report.tables import aligned, printable  # noqa: E402

PUBLISHED = json.loads((ROOT / "data/published.json").read_text("utf-8"))
DATA = os.environ.get("PAGERANK_DATA", ROOT.parent / "shared" / "data")

# The three kinds of reason why a conclusion is not reproduced.
STAND_IN = "the stand-in"
OPEN = "a choice that the document leaves open"
DOCUMENT = "the document"


class Experiment:
    """One script's run. `args.small` asks for tiny sizes, as the tests do."""

    def __init__(self, name, description):
        self.name = name
        self.parser = argparse.ArgumentParser(description=description)
        add = self.parser.add_argument
        add("--small", action="store_true", help="tiny generated graphs, for a quick look")
        add("--plots", default="plots", metavar="FOLDER", help="default: plots")
        add("--data", default=DATA, metavar="FOLDER", help="of the real data; see data/README.md")

    def run(self, *parts):
        """Parse the flags and run each part, which takes this experiment."""
        self.args = self.parser.parse_args()
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)
        try:
            for part in parts:
                part(self)
        except (PageRankError, OSError) as error:
            self.parser.exit(2, f"error: {printable(error)}\n")

    def size(self, full, small):
        return small if self.args.small else full

    def real(self, *names):
        """Those of these real data files that are at hand. With --small, none."""
        paths = [Path(self.args.data, name) for name in names]
        return [] if self.args.small else [path for path in paths if path.is_file()]

    def verdict(self, where, claim, holds, found, reasons=()):
        """Say whether this run bears out a document's conclusion, and if not, why.

        `holds` must rest on counts, never on a clock, so that it is the same on every run.
        `reasons` is a generator. It tries one thing after another, and yields a kind of reason and
        a sentence only when a trial has confirmed them.
        """
        outcome = "Reproduced" if holds else "Not reproduced"
        print(printable(f"{outcome} ({where}): the notes find that {claim}; here {found}."))
        if not holds:
            reason = next(iter(reasons), ["unexplained"])
            print(printable(f"  Reason: {'. '.join(reason)}."))

    def table(self, title, header, rows):
        print(f"\n{printable(title)}\n{aligned([header, *rows], left=[0])}", end="")

    def plot(self, name, svg):
        path = Path(self.args.plots, f"{self.name}-{name}.svg")
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(svg)
        print(f"plot: {printable(path)}")


def generated(kind, n, m=None, seed=0):
    return Graph(generate(kind, n, m, seed), nodes=n)


def graph_file(path, **options):
    """Read a graph, and pass on its notices."""
    graph = read_graph(path, **options)
    for notice in graph.notices:
        print(f"note: {printable(notice)}", file=sys.stderr)
    return graph


def stand_in(original, what):
    print(
        f"\nSTAND-IN: {what} takes the place of {original}; --help says how to give the original."
    )


def smaller(what):
    print(f"SMALLER than the original: {what}.")


def timed(graph, *args, **options):
    """The ranking, and the seconds it took."""
    started = perf_counter()
    return pagerank(graph, *args, **options), perf_counter() - started


def operations(graph, ranking):
    """The work of a run: one operation for each link that it used and each score it wrote."""
    return ranking.link_operations + ranking.iterations * len(graph)
