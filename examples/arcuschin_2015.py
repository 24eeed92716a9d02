"""The experiments of Arcuschin et al. (2015, §4): convergence, time, quality and GeM."""

from math import log
from pathlib import Path
from statistics import linear_regression
from typing import NamedTuple

from experiment import (
    DOCUMENT,
    OPEN,
    PUBLISHED,
    ROOT,
    Experiment,
    generated,
    graph_file,
    operations,
    smaller,
    stand_in,
    timed,
)

from pagerank_ref import pagerank, read_graph, read_season
from pagerank_ref.league import league_evolution, rank_league
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_evolution, residual_chart

NOTES = PUBLISHED["arcuschin-2015"]
POWER = {"method": "power", "storage": "dok"}  # the notes' own choice


def convergence(lab):
    paths = lab.args.graphs or lab.real("snap/p2p-Gnutella08.txt", "snap/p2p-Gnutella04.txt")
    graphs = {Path(path).stem: graph_file(path) for path in paths}
    if not graphs:
        stand_in("p2p-Gnutella08 and 04", "a random graph of each size")
        sizes = lab.size([(6301, 20_777), (10_876, 39_994)], [(60, 200)])
        graphs = {f"random {n}": generated("random", n, m) for n, m in sizes}
    runs, rows = {}, []
    for name, graph in graphs.items():
        for c in (0.3, 0.6, 0.9):
            run = runs[f"{name}, c = {c}"] = pagerank(graph, c, **POWER)
            loose = pagerank(graph, c, stop="l1", tol=1e-4, **POWER)
            rows.append([name, c, run.iterations, loose.iterations])
    header = ["graph", "c", "to certify 1e-10", "to a change of 1e-4"]
    lab.table("§4.1.2, iterations (the notes do not state their precision)", header, rows)
    most, tight = max(row[3] for row in rows), [row[2] for row in rows]
    rising = all(tight[k] < tight[k + 1] < tight[k + 2] for k in range(0, len(rows), 3))
    found = f"it {'always does' if rising else 'does not always'}"
    lab.verdict("§4.1.2", "a smaller c converges faster", rising, found)
    enough = NOTES["most_iterations"]

    def reasons():
        for tol in (1e-3, 1e-2):
            looser = [pagerank(g, 0.9, stop="l1", tol=tol, **POWER) for g in graphs.values()]
            if all(run.iterations <= enough for run in looser):
                yield OPEN, f"We stop at a change of 1e-4, and it holds at {tol:g}"

    found = f"a change of 1e-4 takes up to {most}"
    lab.verdict("§4.1.2", f"{enough} iterations are enough", most <= enough, found, reasons())
    lab.plot("convergence", residual_chart("Convergence for each c", runs))


class Cost(NamedTuple):
    """One run of the power method, at the place x of a plot."""

    x: float
    operations: int
    iterations: int
    seconds: float


def cost(x, graph, **options):
    ranking, seconds = timed(graph, **POWER | options)
    return Cost(x, operations(graph, ranking), ranking.iterations, seconds)


def growth(costs):
    """The power of x with which the operations grow: the slope of a line fitted on log axes."""
    return linear_regression([log(c.x) for c in costs], [log(c.operations) for c in costs]).slope


def show(lab, name, title, x_title, series):
    """The notes plot seconds. So do we, and the table has the counts beside them."""
    rows = [
        [label, f"{c.x:,g}", c.iterations, f"{c.operations:,}", f"{c.seconds:.4f}"]
        for label, costs in series.items()
        for c in costs
    ]
    header = ["run", x_title, "iterations", "operations", "seconds"]
    lab.table(f"§4.1.3, {title.lower()} (published as a plot)", header, rows)
    points = {label: [(c.x, c.seconds) for c in costs] for label, costs in series.items()}
    lab.plot(name, line_chart(title, x_title, "seconds", points, log_x=True, log_y=True))


def with_twice_the_links(sizes, **options):
    return [cost(n, generated("random", n, 2 * n), **options) for n in sizes]


def by_storage(lab):
    sizes = lab.size((50, 100, 200, 400, 800), (10, 20, 40))
    lab.dense, sparse = (with_twice_the_links(sizes, storage=s) for s in ("dense", "dok"))
    show(lab, "dense-sparse", "Dense against sparse", "pages", {"dense": lab.dense, "dok": sparse})
    gain = lab.dense[-1].operations / sparse[-1].operations
    found = f"dense storage takes {gain:.0f} times the operations on {sizes[-1]} pages"
    lab.verdict("§4.1.3", "sparse storage is much faster", gain > 2, found)


def by_size(lab):
    pages = with_twice_the_links(lab.size((1000, 3000, 10_000, 30_000, 100_000), (20, 200, 600)))
    show(lab, "nodes", "Time against pages", "pages", {"twice as many links": pages})

    def dense_is_steeper():
        if growth(lab.dense) > 1.1:
            yield DOCUMENT, (
                "It puts its time down to forming the whole matrix, which Algorithm 1 avoids. "
                f"With a whole matrix the operations grow as n to the {growth(lab.dense):.2f}"
            )  # fmt: skip

    found = f"the operations grow as n to the {growth(pages):.2f}"
    lab.verdict(
        "§4.1.3", "time grows faster than n", growth(pages) > 1.1, found, dense_is_steeper()
    )

    n, counts = lab.size((3000, (1000, 10_000, 100_000, 500_000)), (30, (60, 200, 600)))
    links = [cost(m, generated("random", n, m)) for m in counts]
    show(lab, "links", "Time against links", "links", {f"{n} pages": links})
    smaller(f"up to {counts[-1]:,} links, for 8,000,000")

    def denser_is_quicker():
        most, last = max(c.iterations for c in links), links[-1].iterations
        if last < most:
            yield DOCUMENT, (
                "In a step of Algorithm 1 a link costs as much as a page, and more links mean "
                f"fewer steps: from {most} down to {last}"
            )  # fmt: skip

    claim = "time grows faster with links than with pages"
    found = f"the operations grow as m to the {growth(links):.2f}"
    lab.verdict("§4.1.3", claim, growth(links) > growth(pages), found, denser_is_quicker())


def by_precision(lab):
    graph = generated("random", *lab.size((3000, 100_000), (30, 200)))
    costs = [cost(10.0**-k, graph, stop="l1", tol=10.0**-k) for k in range(1, 16, 2)]
    show(lab, "precision", "Time against precision", "tolerance", {"power": costs})
    smaller(f"{graph.link_count:,} links, for 1,000,000")
    more = costs[-1].operations / costs[0].operations
    found = f"1e-15 takes {more:.1f} times the operations of 0.1"
    lab.verdict("§4.1.3", "precision costs time", more > 1.2, found)


def quality(lab):
    true_damping = {"0.3": "0.1", "0.6": "0.5"}  # see docs/errata.md
    for name, tables in NOTES["pagerank"].items():
        graph = read_graph(ROOT / f"examples/{name}.txt")
        header, columns = ["page", "in-degree", "published"], []
        for label, table in tables.items():
            c = true_damping.get(label, label)
            header += [f"c = {c}", f"published as {label}"]
            columns.append((pagerank(graph, c), table))
        rows = [
            [page, graph.in_degree(page), NOTES["in_degree"][name][str(page)]]
            + [text for x, table in columns for text in (f"{x[page]:.4f}", float(table[str(page)]))]
            for page in graph.nodes
        ]
        lab.table(f"§4.1.4, PageRank against in-degree on {name}", header, rows)
        most = max(map(graph.in_degree, graph.nodes))
        ours = [graph.in_degree(x.top(1)[0][0]) == most for x, _ in columns]
        leaders = (max(table, key=lambda page: float(table[page])) for _, table in columns)
        theirs = [graph.in_degree(int(page)) == most for page in leaders]
        lab.verdict(
            f"§4.1.4, {name}",
            f"a page with the most links comes first in {sum(theirs)} of {len(theirs)} tables",
            ours == theirs,
            f"it does in {sum(ours)}",
        )


def gem(lab):
    at_hand = lab.real("uba-2015/matches.txt", "uba-2015/team_code.txt")
    if lab.args.matches:
        season = read_season(lab.args.matches, names=lab.args.names)
    elif len(at_hand) == 2:
        season = read_season(at_hand[0], names=at_hand[1])
    else:
        stand_in("the Primera División of 2015", "the Premier League of 2015-16")
        season = read_season(ROOT / "data/premier-league-2015-16.csv")
    tables = {c: rank_league(season, c) for c in NOTES["gem"]}
    leaders = tables["0.85"].standings[:7]
    columns = {}
    for c, table in tables.items():
        columns[f"c = {c}"] = [f"{table.ranking[s.team]:.6f}" for s in leaders]
        if any(s.name in NOTES["gem"][c] for s in table.standings):  # it is the notes' season
            published = (NOTES["gem"][c].get(s.name) for s in leaders)
            columns[f"published at {c}"] = [f"{x:.6f}" if x else "-" for x in published]
    rows = list(zip((s.name for s in leaders), *columns.values()))
    lab.table("§4.2.1, GeM over c (Cuadros 2 and 3)", ["team", *columns], rows)
    spread = max(tables["0"].ranking.scores) - min(tables["0"].ranking.scores)
    moved = sum(a.team != b.team for a, b in zip(tables["0.85"].standings, tables["1"].standings))
    lab.verdict(
        "§4.2.1",
        "all teams tie at c = 0, and that few places change from c = 0.85 to 1",
        spread < 1e-12 and moved <= len(season.teams) / 3,
        f"scores differ by {spread:.0e} at c = 0, and {moved} of {len(season.teams)} places change",
    )
    rankings = {k / 10: rank_league(season, k / 10).ranking for k in range(11)}
    series = {s.name: [(c, x[s.team]) for c, x in rankings.items()] for s in leaders}
    lab.plot("gem-damping", line_chart("GeM scores over c", "damping c", "GeM score", series))
    lab.plot("gem-evolution", plot_evolution(league_evolution(season)))


if __name__ == "__main__":
    experiment = Experiment("arcuschin", __doc__)
    experiment.parser.add_argument("graphs", nargs="*", help="p2p-Gnutella08.txt and 04, from SNAP")
    experiment.parser.add_argument("--matches", help="the matches of the Primera División of 2015")
    experiment.parser.add_argument("--names", help="its file of team numbers and names")
    experiment.run(convergence, by_storage, by_size, by_precision, quality, gem)
