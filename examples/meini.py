"""Lumping against the power method as the share of dangling pages changes (Meini, §2 to §4).

Both methods run as he runs them: from a random start, with self-links kept, until no score changes
by 1e-13 of the largest. Both keep the matrix as a DOK. Their times include building it, and proving
the result. If you name graphs, it runs on those alone. His are web-NotreDame and web-BerkStan.
"""

from itertools import count
from typing import NamedTuple

from experiment import PUBLISHED, Experiment, generated, random_graphs, smaller, stand_in

from pagerank_ref import compare, pagerank
from pagerank_ref.linalg.vectors import subtract
from pagerank_ref.notes import meini

NOTES = PUBLISHED["meini"]
HEADER = ["dangling", "power steps", "lumping steps", "lumping / power time"]
TOLERANCE = 1e-13  # of the largest score
LARGE = 100_000  # pages
MANY = 0.1  # we say that many pages dangle if more than this share does
FEW_LINKS = 2  # §3.3 finds that lumping is faster with up to this many links a page.


def power(A, v, eps):
    """The power method that he compares with (Bini 2015), from a start of sum 1."""
    x = list(map(float, meini.random_start(len(v), seed=0)))
    for steps in count(1):
        before, x = x, A.multiply(x)
        if max(map(abs, subtract(x, before))) < TOLERANCE * max(x):
            return x, steps


def lumping(A, v, eps):
    """`lumpingPR` as printed, with a start of 2-norm 1."""
    return meini.lumping(A.P.transpose(), A.v, A.w, A.c, printed=True)


def lumping_steps(graph, printed=True):
    return pagerank(graph, method=lumping if printed else meini.lumping, storage="dok").iterations


class Race(NamedTuple):
    """Both methods on one graph."""

    dangling: int
    power_steps: int
    lumping_steps: int
    power_seconds: float
    lumping_seconds: float

    @property
    def share(self):
        """Lumping's time, as a share of the power method's."""
        return self.lumping_seconds / self.power_seconds

    def cells(self):
        return [*(f"{k:,}" for k in self[:3]), f"{self.share:.2f}"]


def races(graphs):
    """The runs of `compare`, and a `Race` for each graph."""
    runs, found = compare(graphs, [power, lumping], storage="dok"), []
    for graph, first, second in zip(graphs.values(), runs[::2], runs[1::2]):
        dangling = len(graph) - len({source for source, _, _ in graph.links()})
        steps = first.ranking.iterations, second.ranking.iterations
        found.append(Race(dangling, *steps, first.seconds, second.seconds))
    return runs, found


def published(row):
    names = "dangling power_iterations lumping_iterations power_seconds lumping_seconds"
    return Race(*(row[name] for name in names.split()))


def beside(ours, row):
    """Each of our figures, with his in brackets if he has this row."""
    theirs = published(row).cells() if row else [""] * 4
    return [f"{a} ({b})" if b else a for a, b in zip(ours.cells(), theirs)]


def shares(group):
    """The range of lumping's time, against the power method's."""
    ordered = sorted(r.share for r in group)
    return f"{ordered[0]:.2f} to {ordered[-1]:.2f}"


def random_matrices(lab):
    if lab.args.graphs:
        return
    print("STAND-IN: the notes' random matrices cannot be drawn again, so these are new ones.")
    most = float("inf") if lab.args.full else lab.size(2_000_000, 11_000)
    chosen = [row for row in NOTES["random"] if row["n"] + row["links"] <= most]
    _, found = races(random_graphs((row["n"], row["links"]) for row in chosen))
    results = list(zip(chosen, found, strict=True))
    rows = [[f"{row['n']:,} pages, {row['links']:,} links", *beside(r, row)] for row, r in results]
    lab.table("§2.2, ours and (published)", ["graph", *HEADER], rows)
    if len(chosen) < len(NOTES["random"]):
        smaller(f"{len(chosen)} of his {len(NOTES['random'])} rows; --full runs them all")
    groups = {}
    for row, r in results:
        groups.setdefault(kind_of(row["n"], r.dangling), []).append(r)
    rows = [[kind, shares(group)] for kind, group in groups.items()]
    lab.table("§2.3, lumping / power time", ["graphs", "range"], rows)


def kind_of(n, dangling):
    """§2.3 says that lumping is faster only if the graph is large and many pages dangle."""
    if dangling <= MANY * n:
        return "few pages dangle"
    if n >= LARGE:
        return "large, and many pages dangle"
    return "small, and many pages dangle"


def dangtester(lab):
    if lab.args.graphs:
        return
    densities = [k / 10 for k in range(51)] if lab.args.full else (0.1, 0.5, 1, 2, 3, 5)
    lines = {}
    for size in (1000, 10_000, 100_000, 200_000):
        n = lab.size(size, size // 500 + 20)
        runs, found = races(random_graphs((n, int(n * d)) for d in densities))
        lines[n] = dict(zip(densities, found))
        lab.plot(f"time-{size}", runs.svg("links", "seconds"))
    rows = [[d, *(f"{line[d].share:.2f}" for line in lines.values())] for d in densities]
    lab.table("§3.2, lumping / power time", ["links a page", *(f"{n:,}" for n in lines)], rows)
    if not lab.args.full:
        smaller(f"{len(densities)} points in each plot, in place of 51; see --full")
    (few, first), *_, (many, last) = lines.items()
    sparse = [r for d, r in last.items() if d <= FEW_LINKS]
    dense = [r for d, r in last.items() if d > FEW_LINKS]
    rows = [
        [f"{few:,} pages", shares(first.values())],
        [f"{many:,} pages, up to {FEW_LINKS} links a page", shares(sparse)],
        [f"{many:,} pages, more links", shares(dense)],
    ]
    lab.table("§3.3, lumping / power time", ["graphs", "range"], rows)


def real_webs(lab):
    graphs = lab.graphs("snap/web-BerkStan.txt", "web/web-NotreDame.txt.xz", self_links="keep")
    if not graphs:
        graphs["a generated crawl"] = generated("crawl", lab.size(20_000, 300))
    if stand_ins := [name for name in graphs if name not in NOTES["real"]]:
        stand_in("web-BerkStan and web-NotreDame", " and ".join(stand_ins))
    for (name, graph), ours in zip(graphs.items(), races(graphs)[1]):
        row = NOTES["real"].get(name)
        lab.table("§4.2, ours and (published)", ["graph", *HEADER], [[name, *beside(ours, row)]])
        print(f"seconds: power {ours.power_seconds:.2f}, lumping {ours.lumping_seconds:.2f}")
        from_sum_1 = lumping_steps(graph, printed=False)
        print(f"From a start of sum 1, lumping takes {from_sum_1} steps.")
        if row:
            compare_counts(lab, name, published(row), ours)


def compare_counts(lab, web, his, ours):
    what = f"Dangling pages of {web}"
    lab.compare("§4.2", what, his.dangling, ours.dangling, his.dangling == ours.dangling)
    for method, his_steps, our_steps in (
        ("the power method", his.power_steps, ours.power_steps),
        ("lumping", his.lumping_steps, ours.lumping_steps),
    ):
        agrees = abs(his_steps - our_steps) <= 1  # another random start can change a count by one
        lab.compare("§4.2", f"Steps of {method} on {web}", his_steps, our_steps, agrees)


if __name__ == "__main__":
    experiment = Experiment(
        "meini", __doc__, "This runs the listing `lumping` of pagerank_ref/notes/meini.py."
    )
    experiment.parser.add_argument("--full", action="store_true", help="all points: over an hour")
    experiment.run(real_webs, random_matrices, dangtester)
