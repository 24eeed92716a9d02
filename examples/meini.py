"""Lumping against the power method as the share of dangling pages changes (Meini, §2 to §4)."""

from math import ceil
from pathlib import Path
from typing import NamedTuple

from experiment import PUBLISHED, Experiment, generated, graph_file, smaller, stand_in, timed

from pagerank_ref.report.chart import line_chart

NOTES = PUBLISHED["meini"]
HEADER = ["dangling", "power steps", "lumping steps", "lumping / power time", "link operations"]


class Race(NamedTuple):
    dangling: int
    power_steps: int
    lumping_steps: int
    time: float  # lumping's, as a share of the power method's
    work: float  # likewise, in link operations
    power_seconds: float


def race(graph):
    """Both methods under the notes' rule: no change is above 1e-13 of the largest score."""
    tol = 1e-13 * max(timed(graph, tol=1e-3)[0].scores)
    (power, t_power), (lumping, t_lumping) = (
        timed(graph, method=method, stop="max", tol=max(tol, 2e-16))
        for method in ("power", "lumping")
    )  # the lump holds up to all the mass, so its changes cannot fall far below 1e-16
    dangling = len(graph) - len({source for source, _, _ in graph.links()})
    work = lumping.link_operations / max(1, power.link_operations)
    return Race(dangling, power.iterations, lumping.iterations, t_lumping / t_power, work, t_power)


def beside(ours, notes):
    """Each of our figures, with the published one in brackets if it is for the same problem."""
    cells = [f"{x:.2f}" if isinstance(x, float) else str(x) for x in ours[:5]]
    if notes:
        ratio = f"{notes['lumping_seconds'] / notes['power_seconds']:.2f}"
        theirs = notes["dangling"], notes["power_iterations"], notes["lumping_iterations"], ratio
        cells[:4] = [f"{a} ({b})" for a, b in zip(cells, theirs)]
    return cells


def shrinkage(lab, size, most):
    """By how much to divide a size, so that the script ends in about a minute."""
    return 1 if lab.args.full else ceil(size / lab.size(most, 2000))


def random_matrices(lab):
    print("STAND-IN: the notes' random matrices cannot be drawn again, so these are new ones.")
    rows, agree = [], 0
    for notes in NOTES["random"]:
        n, m = notes["n"], notes["links"]
        k = shrinkage(lab, n + m, 200_000)
        ours = race(generated("random", n // k, m // k))
        name = f"{n:,} pages, {m:,} links" + f", at 1/{k}" * (k > 1)
        rows.append([name, *beside(ours, notes if k == 1 else None)])
        agree += (ours.time < 1) == (notes["lumping_seconds"] < notes["power_seconds"])
    lab.table("§2.2, ours and (published)", ["graph", *HEADER], rows)
    if not lab.args.full:
        smaller("the rows marked with a fraction; --full runs them whole")
    claim = "lumping pays only on large graphs with many dangling pages"
    found = f"the winner is theirs in {agree} of the {len(rows)} rows"
    lab.verdict(claim, agree == len(rows), found)


def dangtester(lab):
    rows, densities = [], lab.size((0.1, 0.5, 1, 2, 3, 5), (0.1, 5))
    densities = [k / 10 for k in range(51)] if lab.args.full else densities
    for size in (1000, 10_000, 100_000, 200_000):
        n = size // shrinkage(lab, size, 10_000 + size // 20)
        races = {(m := int(n * d)): race(generated("random", n, m)) for d in densities}
        series = {
            "power": [(m, r.power_seconds) for m, r in races.items()],
            "lumping": [(m, r.power_seconds * r.time) for m, r in races.items()],
        }
        title = f"§3.2: {n:,} pages" + f", for the notes' {size:,}" * (n < size)
        lab.plot(f"time-{size}", line_chart(title, "links", "seconds", series))
        wins = [m / n for m, r in races.items() if r.time < 1]
        rows.append([f"{size:,}", f"{n:,}", max(wins, default=0)])
    header = ["pages in the notes", "pages here", "most links a page at which lumping wins"]
    lab.table("§3.2, time against links", header, rows)
    if not lab.args.full:
        smaller(f"the pages shown, and {len(densities)} points a plot for 51; see --full")
    first, last = rows[0][2], rows[-1][2]
    claim = "lumping never wins on 1,000 pages, and wins up to about 2 links a page on 200,000"
    found = (
        f"it wins up to {first:g} links a page on the smallest graph and {last:g} on the largest"
    )
    lab.verdict(claim, first == 0 and 1 <= last <= 3, found)


def real_webs(lab):
    graphs = {Path(path).name.partition(".")[0]: graph_file(path) for path in lab.args.graphs}
    if not graphs:
        stand_in("web-BerkStan and web-NotreDame", "a generated web")
        graphs = {"generated web": generated("web", lab.size(20_000, 100))}
    races = {name: race(graph) for name, graph in graphs.items()}
    rows = [[name, *beside(ours, NOTES["real"].get(name))] for name, ours in races.items()]
    lab.table("§4.2, ours and, for the same web, (published)", ["graph", *HEADER], rows)
    best = min(ours.time for ours in races.values())
    found = f"it takes {best:.2f} of the power method's time at best"
    lab.verdict("lumping does not pay on real webs", best >= 1, found)


if __name__ == "__main__":
    experiment = Experiment("meini", __doc__)
    add = experiment.parser.add_argument
    add("graphs", nargs="*", help="web-BerkStan.txt and others, from SNAP")
    add("--full", action="store_true", help="the notes' own sizes, which take over an hour")
    experiment.run(random_matrices, dangtester, real_webs)
