"""The experiments of Arcuschin et al. (2015, §4): convergence, time, quality and GeM."""

from math import log
from pathlib import Path

from experiment import PUBLISHED, ROOT, Experiment, generated, graph_file, smaller, stand_in, timed

from pagerank_ref import pagerank, read_graph, read_season
from pagerank_ref.league import league_evolution, rank_league
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_evolution, residual_chart

NOTES = PUBLISHED["arcuschin-2015"]
POWER = {"method": "power", "storage": "dok"}  # the notes' own choice


def convergence(lab):
    graphs = {Path(path).stem: graph_file(path) for path in lab.args.graphs}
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
    lab.verdict(
        f"a smaller c converges faster, and that {NOTES['most_iterations']} iterations are enough",
        rising and most <= NOTES["most_iterations"],
        f"a smaller c is {'' if rising else 'not '}always faster, and 1e-4 takes up to {most}",
    )
    lab.plot("convergence", residual_chart("Convergence for each c", runs))


def growth(points):
    """The slope of the last stretch, on log axes."""
    (x0, y0), (x1, y1) = points[-2:]
    return log(y1 / y0) / log(x1 / x0)


def times(lab):
    def chart(name, title, x_title, series, claim, holds, found):
        xs = [x for x, _ in next(iter(series.values()))]
        rows = [
            [f"{x:,g}", *(f"{line[k][1]:.4f}" for line in series.values())]
            for k, x in enumerate(xs)
        ]
        lab.table(
            f"§4.1.3, {title.lower()} in seconds (published as a plot)", [x_title, *series], rows
        )
        lab.verdict(claim, holds, found)
        lab.plot(name, line_chart(title, x_title, "seconds", series, log_x=True, log_y=True))

    def seconds(graph, **options):
        return timed(graph, **POWER | options)[1]

    graphs = {
        n: generated("random", n, 2 * n) for n in lab.size((50, 100, 200, 400, 800), (10, 20))
    }
    series = {s: [(n, seconds(g, storage=s)) for n, g in graphs.items()] for s in ("dense", "dok")}
    gain = series["dense"][-1][1] / series["dok"][-1][1]
    verdict = "sparse storage is much faster", gain > 2, f"it is {gain:.1f} times as fast"
    chart("dense-sparse", "Dense against sparse", "pages", series, *verdict)
    sizes = lab.size((1000, 3000, 10_000, 30_000, 100_000), (20, 50))
    points = [(n, seconds(generated("random", n, 2 * n))) for n in sizes]
    by_pages = growth(points)
    verdict = "time grows faster than n", by_pages > 1.1, f"it grows as n to the {by_pages:.2f}"
    chart("nodes", "Time against pages", "pages", {"twice as many links": points}, *verdict)
    n, counts = lab.size((3000, (1000, 10_000, 100_000, 500_000)), (30, (10, 100)))
    graphs = {m: generated("random", n, m) for m in counts}
    points = [(m, seconds(g)) for m, g in graphs.items()]
    found = f"it grows as m to the {growth(points):.2f}"
    verdict = "time grows faster with links than with pages", growth(points) > by_pages, found
    chart("links", "Time against links", "links", {f"{n} pages": points}, *verdict)
    smaller(f"up to {counts[-1]:,} links for 8,000,000, and next {counts[-2]:,} for 1,000,000")
    graph = graphs[counts[-2]]
    points = [(10.0**-k, seconds(graph, stop="l1", tol=10.0**-k)) for k in range(1, 16, 2)]
    cost = points[-1][1] / points[0][1]
    verdict = "precision costs time", cost > 1.2, f"1e-15 takes {cost:.1f} times as long as 0.1"
    series = {f"{graph.link_count} links": points}
    chart("precision", "Time against precision", "tolerance", series, *verdict)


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
            f"a page with the most links comes first in {sum(theirs)} of {len(theirs)} tables",
            ours == theirs,
            f"it does in {sum(ours)}",
        )


def gem(lab):
    if lab.args.matches:
        season = read_season(lab.args.matches, names=lab.args.names)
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
    experiment.run(convergence, times, quality, gem)
