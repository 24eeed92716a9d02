"""The experiments of Arcuschin et al. (2015, §4): convergence, time, quality and GeM.

They do not state their precision. We stop at a change of 1e-4 in the 1-norm throughout. Graphs that
you name take the place of theirs in §4.1.2 and §4.1.3. Theirs are p2p-Gnutella08 and 04, from SNAP.
"""

from experiment import PUBLISHED, ROOT, Experiment, random_graphs, slashed, stand_in, steps

from pagerank_ref import compare, pagerank, read_graph, read_season
from pagerank_ref.league import league_evolution, rank_league
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_evolution

NOTES = PUBLISHED["arcuschin-2015"]
THEIRS = {"storage": "dok", "stop": "l1", "tol": 1e-4}
SHOWN = 7  # teams at each end of their tables
ROUNDING = 1e-12  # scores that differ by less are the same


def convergence(lab):
    graphs = lab.graphs("snap/p2p-Gnutella08.txt", "snap/p2p-Gnutella04.txt")
    if not graphs:
        stand_in("p2p-Gnutella08 and 04", "a random graph of each size")
        graphs = random_graphs(lab.size([(6301, 20_777), (10_876, 39_994)], [(60, 200)]))
    dampings, most = (0.3, 0.6, 0.9), NOTES["most_iterations"]
    runs = compare(graphs, "power", dampings, **THEIRS)
    for name in graphs:
        ours = [steps(run) for run in runs if run.graph == name]
        what = f"Steps on {name} at c = {slashed(dampings)}"
        agrees, is_theirs = ours[0] < ours[1] < ours[2] <= most, name.startswith("p2p-Gnutella")
        lab.compare("§4.1.2", what, f"rising, up to {most}", slashed(ours), agrees, is_theirs)
    lab.plot("convergence", runs.svg())


def time(lab):
    """The notes plot seconds, and so do we. They include building the matrix."""
    named = lab.graphs()

    def measure(name, x, sizes, **options):
        runs = compare(named or random_graphs(sizes), "power", **THEIRS | options)
        lab.show(f"§4.1.3, time against {x} (published as a plot)", runs, name, x, "seconds")
        return runs

    pages = lab.size((50, 100, 200, 400, 800), (10, 20, 40))
    measure("dense-sparse", "pages", [(n, 2 * n) for n in pages], storage=["dense", "dok"])
    pages = lab.size((1000, 3000, 10_000, 30_000, 100_000), (20, 200, 600))
    measure("nodes", "pages", [(n, 2 * n) for n in pages])
    n, links = lab.size((3000, (1000, 10_000, 100_000, 10**6, 8 * 10**6)), (30, (60, 200, 600)))
    measure("links", "links", [(n, m) for m in links])
    tolerances = [f"1e-{k}" for k in range(1, 16, 2)]
    runs = measure("precision", "tol", [lab.size((3000, 10**6), (30, 200))], tol=tolerances)
    first, last = runs[0], runs[len(tolerances) - 1]
    what = f"Steps at a precision of {slashed([first.tol, last.tol])}"
    is_rising = first.ranking.iterations < last.ranking.iterations
    lab.compare("§4.1.3", what, "rising", slashed([steps(first), steps(last)]), is_rising)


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
        what = f"Tables of {name} whose best page has the highest in-degree"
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
    experiment.parser.add_argument("--matches", help="the matches of the Primera División of 2015")
    experiment.parser.add_argument("--names", help="its file of team numbers and names")
    experiment.run(convergence, time, quality, gem)
