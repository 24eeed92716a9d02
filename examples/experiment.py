"""What the five experiment scripts share: their flags, their tables, plots and verdicts."""

import argparse
import json
import sys
from pathlib import Path
from time import perf_counter

ROOT = Path(__file__).resolve().parent.parent
sys.path.insert(0, str(ROOT))  # so that the scripts run in a fresh clone, with nothing installed

from pagerank_ref import Graph, PageRankError, pagerank, read_graph  # noqa: E402
from pagerank_ref.model.generate import generate  # noqa: E402
from pagerank_ref.report.tables import aligned, printable  # noqa: E402

PUBLISHED = json.loads((ROOT / "data/published.json").read_text("utf-8"))


class Experiment:
    """One script's run. `args.small` asks for tiny sizes, as the tests do."""

    def __init__(self, name, description):
        self.name = name
        self.parser = argparse.ArgumentParser(description=description)
        self.parser.add_argument(
            "--small", action="store_true", help="tiny sizes, for a quick look"
        )
        self.parser.add_argument(
            "--plots", default="plots", metavar="FOLDER", help="default: plots"
        )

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

    def verdict(self, claim, holds, found):
        """One sentence on a document's conclusion, from what this run found."""
        outcome = "Reproduced" if holds else "Not reproduced"
        print(printable(f"{outcome}: the notes find that {claim}; here {found}."))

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
