"""The experiments of Arcuschin et al. (2015, §4): convergence, time, quality and GeM.

They do not state their precision. We stop at a change of 1e-4 in the 1-norm throughout.
"""

from pathlib import Path
from typing import NamedTuple

from experiment import PUBLISHED, ROOT, Experiment, generated, graph_file, slashed, stand_in, timed

from pagerank_ref import pagerank, read_graph, read_season
from pagerank_ref.league import league_evolution, rank_league
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_evolution, residual_chart

NOTES = PUBLISHED["arcuschin-2015"]
POWER = {"method": "power", "storage": "dok", "stop": "l1", "tol": 1e-4}
SHOWN = 7  # teams at each end of their tables
ROUNDING = 1e-12  # scores that differ by less are the same


def convergence(lab):
    paths = lab.args.graphs or lab.real("snap/p2p-Gnutella08.txt", "snap/p2p-Gnutella04.txt")
    graphs = {Path(path).stem: graph_file(path) for path in paths}
    if not graphs:
        stand_in("p2p-Gnutella08 and 04", "a random graph of each size")
        sizes = lab.size([(6301, 20_777), (10_876, 39_994)], [(60, 200)])
        graphs = {f"random {n}": generated("random", n, m) for n, m in sizes}
    dampings = 0.3, 0.6, 0.9
    runs = {name: [pagerank(g, c, **POWER) for c in dampings] for name, g in graphs.items()}
    steps = {name: [run.iterations for run in line] for name, line in runs.items()}
    most = NOTES["most_iterations"]
    for name, (first, second, third) in steps.items():
        what = f"Steps on {name} at c = {slashed(dampings)}"
        agrees = first < second < third <= most
        ours = slashed(steps[name])
        lab.compare("§4.1.2", what, f"rising, up to {most}", ours, agrees, same_data=bool(paths))
    curves = {f"{g}, c = {c}": run for g, line in runs.items() for c, run in zip(dampings, line)}
    lab.plot("convergence", residual_chart("Convergence for each c", curves))


class Cost(NamedTuple):
    """One run of the power method, at the place x of a plot. The time includes its matrix."""

    x: float
    iterations: int
    seconds: float


def cost(x, graph, **options):
    ranking, seconds = timed(graph, **POWER | options)
    return Cost(x, ranking.iterations, seconds)


def show(lab, name, title, x_title, series):
    """The notes plot seconds, and so do we."""
    rows = [
        [label, f"{c.x:,}", c.iterations, f"{c.seconds:.4f}"]
        for label, costs in series.items()
        for c in costs
    ]
    header = ["run", x_title, "iterations", "seconds"]
    lab.table(f"§4.1.3, {title.lower()} (published as a plot)", header, rows)
    points = {label: [(c.x, c.seconds) for c in costs] for label, costs in series.items()}
    lab.plot(name, line_chart(title, x_title, "seconds", points, log_x=True, log_y=True))


def with_twice_the_links(sizes, **options):
    return [cost(n, generated("random", n, 2 * n), **options) for n in sizes]


def by_storage(lab):
    sizes = lab.size((50, 100, 200, 400, 800), (10, 20, 40))
    dense, sparse = (with_twice_the_links(sizes, storage=s) for s in ("dense", "dok"))
    show(lab, "dense-sparse", "Dense against sparse", "pages", {"dense": dense, "dok": sparse})


def by_size(lab):
    pages = with_twice_the_links(lab.size((1000, 3000, 10_000, 30_000, 100_000), (20, 200, 600)))
    show(lab, "nodes", "Time against pages", "pages", {"twice as many links": pages})

    n, counts = lab.size((3000, (1000, 10_000, 100_000, 10**6, 8 * 10**6)), (30, (60, 200, 600)))
    links = [cost(m, generated("random", n, m)) for m in counts]
    show(lab, "links", "Time against links", "links", {f"{n} pages": links})


def by_precision(lab):
    graph = generated("random", *lab.size((3000, 10**6), (30, 200)))
    costs = [cost(float(f"1e-{k}"), graph, tol=float(f"1e-{k}")) for k in range(1, 16, 2)]
    show(lab, "precision", "Time against precision", "tolerance", {"power": costs})
    steps = [costs[0].iterations, costs[-1].iterations]
    what = f"Steps at a precision of {slashed([costs[0].x, costs[-1].x])}"
    lab.compare("§4.1.3", what, "rising", slashed(steps), steps[0] < steps[1])


def quality(lab):
    true_damping = {"0.3": "0.1", "0.6": "0.5"}  # see docs/errata.md
    for name, tables in NOTES["pagerank"].items():
        graph = read_graph(ROOT / f"examples/{name}.txt")
        header, columns = ["page", "in-degree", "published"], []
        for label, table in tables.items():
            c = true_damping.get(label, label)
            header += [f"c = {c}", f"published as {label}"]
            columns.append((pagerank(graph, c), table))
        rows = []
        for page in graph.nodes:
            row = [page, graph.in_degree(page), NOTES["in_degree"][name][str(page)]]
            for x, table in columns:
                row += [f"{x[page]:.4f}", float(table[str(page)])]
            rows.append(row)
        lab.table(f"§4.1.4, PageRank against in-degree on {name}", header, rows)
        most = max(map(graph.in_degree, graph.nodes))
        ours = [graph.in_degree(x.top(1)[0][0]) == most for x, _ in columns]
        leaders = (max(table, key=lambda page: float(table[page])) for _, table in columns)
        theirs = [graph.in_degree(int(page)) == most for page in leaders]
        what = f"Tables of {name} that a page with the most links leads"
        counts = [f"{leads.count(True)} of {len(leads)}" for leads in (theirs, ours)]
        lab.compare("§4.1.4", what, *counts, ours == theirs)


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
    leaders = tables["0.85"].standings[:SHOWN]
    columns = {}
    for c, table in tables.items():
        columns[f"c = {c}"] = [f"{table.ranking[s.team]:.6f}" for s in leaders]
        if any(s.name in NOTES["gem"][c] for s in table.standings):  # it is the notes' season
            published = (NOTES["gem"][c].get(s.name) for s in leaders)
            columns[f"published at {c}"] = [f"{x:.6f}" if x else "-" for x in published]
    rows = list(zip((s.name for s in leaders), *columns.values()))
    lab.table("§4.2.1, GeM over c (Cuadros 2 and 3)", ["team", *columns], rows)
    spread = max(tables["0"].ranking.scores) - min(tables["0"].ranking.scores)
    ours = "equal" if spread < ROUNDING else "not equal"
    lab.compare("§4.2.1", "The teams' scores at c = 0", "equal", ours, ours == "equal")
    moved = [a.team != b.team for a, b in zip(tables["0.85"].standings, tables["1"].standings)]
    changes = (moved[:SHOWN] + moved[-SHOWN:]).count(True)
    what = f"Changes in the first {SHOWN} and last {SHOWN} places, from c = 0.85 to 1"
    ours = f"{changes} ({moved.count(True)} in all {len(moved)})"
    lab.compare("§4.2.1", what, 2, ours, changes == 2, same_data="published at 0.85" in columns)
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
