"""Lumping against the power method as the share of dangling pages changes (Meini, §2 to §4)."""

from math import ceil
from pathlib import Path
from typing import NamedTuple

from experiment import (
    DOCUMENT,
    PUBLISHED,
    STAND_IN,
    Experiment,
    generated,
    graph_file,
    operations,
    smaller,
    stand_in,
    timed,
)

from pagerank_ref import Graph
from pagerank_ref.report.chart import line_chart

NOTES = PUBLISHED["meini"]
HEADER = ["dangling", "power steps", "lumping steps", "lumping / power time", "operations"]
WORTH_IT = 0.95  # lumping pays if it takes less than this share of the power method's operations


class Race(NamedTuple):
    dangling: int
    power_steps: int
    lumping_steps: int
    time: float  # lumping's, as a share of the power method's
    work: float  # likewise, in operations
    power_seconds: float

    @property
    def pays(self):
        return self.work < WORTH_IT


def dangling_pages(graph):
    linking = {source for source, _, _ in graph.links()}
    return [page for page in graph.nodes if page not in linking]


def race(graph):
    """Both methods under the notes' rule: no change is above 1e-13 of the largest score."""
    tol = 1e-13 * max(timed(graph, tol=1e-3)[0].scores)
    (power, t_power), (lumping, t_lumping) = (
        timed(graph, method=method, stop="max", tol=max(tol, 2e-16))
        for method in ("power", "lumping")
    )  # the lump holds up to all the mass, so its changes cannot fall far below 1e-16
    dangling = len(dangling_pages(graph))
    # Lumping first reorders every page and link. Then each step writes k + 1 scores.
    reordering, states = len(graph) + graph.link_count, len(graph) - dangling + 1
    work = reordering + lumping.link_operations + lumping.iterations * states
    shares = t_lumping / t_power, work / operations(graph, power)
    return Race(dangling, power.iterations, lumping.iterations, *shares, t_power)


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
    return 1 if lab.args.full else ceil(size / lab.size(most, 1100))


def random_matrices(lab):
    print("STAND-IN: the notes' random matrices cannot be drawn again, so these are new ones.")
    rows, many, few = [], [], []
    for notes in NOTES["random"]:
        n, m = notes["n"], notes["links"]
        k = shrinkage(lab, n + m, 200_000)
        ours = race(generated("random", n // k, m // k))
        name = f"{n:,} pages, {m:,} links" + (f", at 1/{k}" if k > 1 else "")
        rows.append([name, *beside(ours, notes if k == 1 else None)])
        (many if notes["dangling"] > n / 10 else few).append(ours.pays)
    lab.table("§2.2, ours and (published)", ["graph", *HEADER], rows)
    if not lab.args.full:
        smaller("the rows marked with a fraction; --full runs them whole")
    claim = "lumping pays with many dangling pages, and not with few"
    found = f"it pays in {sum(many)} of {len(many)} rows with many, and {sum(few)} with few"
    lab.verdict("§2.3", claim, all(many) and not any(few), found)


def dangtester(lab):
    rows, densities = [], lab.size((0.1, 0.5, 1, 2, 3, 5), (0.1, 2, 5))
    densities = [k / 10 for k in range(51)] if lab.args.full else densities
    for size in (1000, 10_000, 100_000, 200_000):
        n = size // shrinkage(lab, size, 10_000 + size // 20)
        races = {(m := int(n * d)): race(generated("random", n, m)) for d in densities}
        series = {
            "power": [(m, r.power_seconds) for m, r in races.items()],
            "lumping": [(m, r.power_seconds * r.time) for m, r in races.items()],
        }
        title = f"§3.2: {n:,} pages" + (f", for the notes' {size:,}" if n < size else "")
        lab.plot(f"time-{size}", line_chart(title, "links", "seconds", series))
        wins = [m / n for m, r in races.items() if r.pays]
        rows.append([f"{size:,}", f"{n:,}", max(wins, default=0)])
    header = ["pages in the notes", "pages here", "most links a page at which lumping pays"]
    lab.table("§3.2, operations against links", header, rows)
    if not lab.args.full:
        smaller(f"the pages shown, and {len(densities)} points a plot for 51; see --full")
    first, last = rows[0][2], rows[-1][2]
    claim = "on its largest graph lumping pays up to about 2 links a page"
    lab.verdict("§3.3", claim, 1 <= last <= 3, f"it pays up to {last:g}")

    def reasons():
        if abs(first - last) <= 1:
            yield DOCUMENT, (
                "It times one MATLAB program. The operations that lumping saves depend on the "
                f"share of dangling pages, not on the size: the largest graph pays up to {last:g}"
            )  # fmt: skip

    found = f"it pays up to {first:g} links a page"
    lab.verdict("§3.3", "on 1,000 pages lumping never pays", first == 0, found, reasons())


def with_few_dangling(graph):
    """The graph with a link from most dangling pages, so that as few dangle as in web-BerkStan."""
    notes = NOTES["real"]["web-BerkStan"]
    kept = len(graph) * notes["dangling"] // notes["n"]
    links = list(graph.links())
    return Graph(links + [(page, links[0][0], 1) for page in dangling_pages(graph)[kept:]])


def load(lab):
    """Read the webs first, so that a wrong file name is reported at once."""
    paths = lab.args.graphs or lab.real("snap/web-BerkStan.txt", "snap/web-NotreDame.txt")
    paths = paths or lab.real("web/cs-stanford.mtx")
    lab.webs = {Path(path).name.partition(".")[0]: graph_file(path) for path in paths}


def real_webs(lab):
    graphs = lab.webs or {"a generated crawl": generated("crawl", lab.size(20_000, 300))}
    if stand_ins := [name for name in graphs if name not in NOTES["real"]]:
        stand_in("web-BerkStan and web-NotreDame", " and ".join(stand_ins))
    races = {name: race(graph) for name, graph in graphs.items()}
    rows = [[name, *beside(ours, NOTES["real"].get(name))] for name, ours in races.items()]
    lab.table("§4.2, ours and, for the same web, (published)", ["graph", *HEADER], rows)
    paying = [name for name, ours in races.items() if ours.pays]

    def reasons():
        changed = (race(with_few_dangling(graphs[name])) for name in paying)
        if set(paying) <= set(stand_ins) and not any(ours.pays for ours in changed):
            yield STAND_IN, "It holds if only 0.7% of the pages dangle, as in web-BerkStan"

    best = min(ours.work for ours in races.values())
    found = f"it takes {best:.2f} of the power method's operations at best"
    lab.verdict("§4.2", "lumping does not pay on real webs", not paying, found, reasons())


if __name__ == "__main__":
    experiment = Experiment("meini", __doc__)
    add = experiment.parser.add_argument
    add("graphs", nargs="*", help="web-BerkStan.txt and others, from SNAP")
    add("--full", action="store_true", help="the notes' own sizes, which take over an hour")
    experiment.run(load, random_matrices, dangtester, real_webs)
