"""The experiments of Arcuschin et al. (2015, §4): convergence, time, quality and GeM.

They do not state their precision. We stop at a change of 1e-4 in the 1-norm throughout.
"""

from pathlib import Path
from typing import NamedTuple

from experiment import (
    PUBLISHED,
    ROOT,
    Experiment,
    generated,
    graph_file,
    listed,
    seconds_in,
    stand_in,
    timed,
)

from pagerank_ref import pagerank, read_graph, read_season
from pagerank_ref.league import league_evolution, rank_league
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_evolution, residual_chart

NOTES = PUBLISHED["arcuschin-2015"]
POWER = {"method": "power", "storage": "dok", "stop": "l1", "tol": 1e-4}
TIME = seconds_in("C++")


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
    lab.table("§4.1.2, iterations", ["c", *dampings], [[g, *line] for g, line in steps.items()])
    found = "It takes " + "; ".join(f"{listed(line)} on {name}" for name, line in steps.items())
    lab.verdict(
        "§4.1.2",
        "The power method takes fewer steps for a smaller c (0.3, 0.6, 0.9)",
        found,
        all(a < b < c for a, b, c in steps.values()),
    )
    lab.verdict(
        "§4.1.2",
        f"It takes at most {NOTES['most_iterations']} steps",
        f"It takes at most {max(map(max, steps.values()))}",
        unlike="They state no precision, and the 1e-4 is ours",
    )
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


def ends(costs, unit):
    """The times of the first run and of the last."""
    first, *_, last = costs
    start, end = (f"{c.seconds:.3f} s at {c.x:,}" for c in (first, last))
    return f"It takes {start}{unit}, and {end}"


def with_twice_the_links(sizes, **options):
    return [cost(n, generated("random", n, 2 * n), **options) for n in sizes]


def by_storage(lab):
    sizes = lab.size((50, 100, 200, 400, 800), (10, 20, 40))
    dense, sparse = (with_twice_the_links(sizes, storage=s) for s in ("dense", "dok"))
    show(lab, "dense-sparse", "Dense against sparse", "pages", {"dense": dense, "dok": sparse})
    found = f"On {sizes[-1]} pages it takes {sparse[-1].seconds:.3f} s, and dense "
    found += f"{dense[-1].seconds:.3f} s"
    lab.verdict("§4.1.3", "Sparse storage takes much less time", found, unlike=TIME)


def by_size(lab):
    pages = with_twice_the_links(lab.size((1000, 3000, 10_000, 30_000, 100_000), (20, 200, 600)))
    show(lab, "nodes", "Time against pages", "pages", {"twice as many links": pages})
    claim = "The sparse version's time looks more than linear in n, but they claim only polynomial"
    lab.verdict("§4.1.3", claim, ends(pages, " pages"), unlike=TIME)

    n, counts = lab.size((3000, (1000, 10_000, 100_000, 10**6, 8 * 10**6)), (30, (60, 200, 600)))
    links = [cost(m, generated("random", n, m)) for m in counts]
    show(lab, "links", "Time against links", "links", {f"{n} pages": links})
    claim = "On 3,000 pages, its time climbs more steeply with the links, and seems polynomial"
    lab.verdict("§4.1.3", claim, ends(links, " links"), unlike=TIME)


def by_precision(lab):
    graph = generated("random", *lab.size((3000, 10**6), (30, 200)))
    costs = [cost(float(f"1e-{k}"), graph, tol=float(f"1e-{k}")) for k in range(1, 16, 2)]
    show(lab, "precision", "Time against precision", "tolerance", {"power": costs})
    found = f"{ends(costs, '')}: {listed([costs[0].iterations, costs[-1].iterations])} steps"
    lab.verdict("§4.1.3", "More precision takes more steps, and so more time", found, unlike=TIME)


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
        dampings = listed(f"{float(x.damping):g}" for x, _ in columns)
        share = f"{sum(theirs)} of {len(theirs)} tables" if theirs[1:] else "the one table"
        claim = f"In {name}, a page with the most links is first in {share}"
        lab.verdict(
            "§4.1.4", claim, f"It is first in {sum(ours)}, at c = {dampings}", ours == theirs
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
    claim = "All teams have the same score at c = 0"
    lab.verdict("§4.2.1", claim, "They do" if spread < 1e-12 else "They do not", spread < 1e-12)
    pairs = list(zip(tables["0.85"].standings, tables["1"].standings))
    moved = [a.team != b.team for a, b in pairs]
    shown = sum(moved[:7] + moved[-7:])
    lab.verdict(
        "§4.2.1",
        "From c = 0.85 to 1, two of the first seven and last seven places change",
        f"{shown} of them change, and {sum(moved)} of all {len(moved)}",
        shown == 2,
        "" if "published at 0.85" in columns else "Their season is the Primera División of 2015",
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
