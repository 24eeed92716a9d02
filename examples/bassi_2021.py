"""Extrapolation and adaptive methods (Bassi 2021): her figures, and Tables 1 to 5.

The methods run as she prints them, with no safeguard. On a web of millions of links a figure at
c = 0.99 takes most of an hour; --only chooses figures and tables.
"""

from pathlib import Path
from time import perf_counter

from experiment import PUBLISHED, Experiment, generated, graph_file, smaller, stand_in

from pagerank_ref import ConvergenceError, pagerank
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_sparsity, residual_chart

NOTES = PUBLISHED["bassi-2021"]
HERS = {"stop": "l1", "tol": 1e-8, "formula": "printed", "safeguard": "off"}
PATIENCE = 4  # a run gives up after this many times the power method's steps
NEVER = float("inf")


def power(c=0.85):
    return f"power, c = {c}", {"method": "power", "damping": c}


def extrapolated(method, c=0.85, formula="printed", **schedule):
    [(when, k)] = schedule.items()
    name = f"{method} {when} {k}, c = {c}" + ", as derived" * (formula == "derived")
    return name, {"method": method, "damping": c, "formula": formula, f"extrapolate_{when}": k}


# number: (her conclusion, the runs, a test of that conclusion on their numbers of iterations)
FIGURES = {
    "2": (
        "the power method is faster for a smaller c (and so in time, Figure 3)",
        [power(c) for c in (0.5, 0.85, 0.95, 0.99)],
        lambda *k: list(k) == sorted(set(k)),
    ),
    "4": (
        "one Aitken step beats the power method at c = 0.99",
        [power(0.99), *(extrapolated("aitken", 0.99, f, at=10) for f in ("printed", "derived"))],
        lambda plain, printed, derived: printed < plain,
    ),
    "5": (
        "the power method beats Aitken at c = 0.8",
        [power(0.8), extrapolated("aitken", 0.8, at=10)],
        lambda plain, aitken: plain < aitken,
    ),
    "6": (
        "Aitken every ten steps does not converge",
        [extrapolated("aitken", 0.99, at=10), extrapolated("aitken", 0.99, every=10)],
        lambda once, often: often == NEVER,
    ),
    "7": (
        "a later Aitken step is better",
        [extrapolated("aitken", at=k) for k in (3, 10, 40)],
        lambda *k: k[-1] < k[0] and k[-1] == min(k),
    ),
    "8": (
        "epsilon at step 40 is slower than both Aitken and the power method",
        [power(), extrapolated("aitken", at=40), extrapolated("epsilon", at=40)],
        lambda plain, aitken, epsilon: epsilon > max(plain, aitken),
    ),
    "9": (
        "epsilon every ten steps takes over twice as long as epsilon once",
        [extrapolated("epsilon", at=10), extrapolated("epsilon", every=10)],
        lambda once, often: often > 2 * once,
    ),
    "10": (
        "a later epsilon step is better",
        [extrapolated("epsilon", at=k) for k in (3, 10, 40)],
        lambda *k: k[-1] < k[0] and k[-1] == min(k),
    ),
    "11": (
        "quadratic extrapolation beats the power method at c = 0.99",
        [power(0.99), extrapolated("quadratic", 0.99, first=10)],
        lambda plain, quadratic: quadratic < plain,
    ),
    "12": (
        "the power method beats quadratic extrapolation at c = 0.5",
        [power(0.5), extrapolated("quadratic", 0.5, first=10)],
        lambda plain, quadratic: plain < quadratic,
    ),
    "13": (
        "quadratic extrapolation does best every 40 steps",
        [extrapolated("quadratic", every=k) for k in (3, 10, 20, 40)],
        lambda *k: k[-1] < min(k[:-1]),
    ),
}


class Run:
    """One method on one graph, under her settings. `steps` is infinite if it gave up."""

    def __init__(self, lab, name, options):
        options = HERS | {"damping": 0.85} | options
        if options["method"] != "power":
            plain = run(lab, name, method="power", damping=options["damping"], tol=options["tol"])
            options["max_iter"] = 50 + PATIENCE * plain.ranking.iterations
        started = perf_counter()
        try:
            self.ranking = pagerank(lab.graphs[name], **options)
            self.steps = self.ranking.iterations
        except ConvergenceError as error:
            self.ranking, self.steps = error.last_iterate, NEVER
        self.seconds = perf_counter() - started

    def __str__(self):
        return "over " * (self.steps == NEVER) + str(self.ranking.iterations)


def run(lab, name, **options):
    """Figures share their runs, so each is made once."""
    key = name, *sorted((HERS | {"damping": 0.85} | options).items())
    if key not in lab.runs:
        lab.runs[key] = Run(lab, name, options)
    return lab.runs[key]


def wanted(lab, part):
    return not lab.args.only or part in lab.args.only.split(",")


def load(lab):
    """The graphs by the names that Table 4 gives them. The last one serves chapters 1 to 3."""
    lab.graphs, lab.runs = {}, {}
    for path in lab.args.graphs:
        name = Path(path).name.partition(".")[0].replace("web-BerkStan", "Stanford-Berkeley")
        options = {"Harvard500": {"transpose": True}, "Wiki-Vote": {"nodes": 8297}}.get(name, {})
        lab.graphs[name] = graph_file(path, **options)
    if not lab.graphs:
        lab.graphs["generated web"] = generated("web", lab.size(3000, 60))
    lab.main, graph = list(lab.graphs.items())[-1]
    if lab.main != "Stanford-Berkeley":
        stand_in("Stanford-Berkeley", lab.main)
        if len(graph) < 683_446:
            smaller(f"{len(graph):,} pages, for her 683,446")
    lab.plot("figure-1", plot_sparsity(graph))


def figures(lab):
    for number, (claim, settings, holds) in FIGURES.items():
        if wanted(lab, number):
            runs = {name: run(lab, lab.main, **options) for name, options in settings}
            rows = [[name, r, f"{r.seconds:.2f}"] for name, r in runs.items()]
            lab.table(f"Figure {number}, on {lab.main}", ["run", "iterations", "seconds"], rows)
            found = "the runs take " + ", ".join(map(str, runs.values())) + " iterations"
            lab.verdict(claim, holds(*(r.steps for r in runs.values())), found)
            rankings = {name: r.ranking for name, r in runs.items()}
            lab.plot(f"figure-{number}", residual_chart(f"Figure {number}: {lab.main}", rankings))


def adaptive_tables(lab):
    for number, keyword in ((1, "phase_iterations"), (2, "damping"), (3, "tol")):
        if not wanted(lab, f"table{number}"):
            continue
        notes, rows, steps = NOTES[f"table{number}"], [], []
        header = ["method", keyword, "iterations", "pages in C", "seconds"]
        for method in ("adaptive", "adaptive-filtered"):
            for k, setting in enumerate(notes["settings"]):
                r = run(lab, lab.main, method=method, **{keyword: setting})
                rows.append([method, setting, r, r.ranking.converged_pages, f"{r.seconds:.2f}"])
                steps.append(r.steps)
                if lab.main == "Stanford-Berkeley":
                    rows.append(["  published", setting, *(x[k] for x in notes[method].values())])
        lab.table(f"Table {number}, on {lab.main}", header, rows)
        ratios = [filtered / plain for plain, filtered in zip(steps[:3], steps[3:])]
        lab.verdict(
            "filtering can double the iterations of the adaptive method",
            max(ratios) > 2,
            f"it multiplies them by at most {max(ratios):.2f}",
        )


def figure_14(lab):
    if not wanted(lab, "14"):
        return
    tolerances = (1e-3, 1e-5, 1e-8, 1e-10, 1e-13)
    methods = ("power", "adaptive", "adaptive-filtered")
    runs = {m: [run(lab, lab.main, method=m, tol=tol) for tol in tolerances] for m in methods}
    rows = [[m, *(f"{r} in {r.seconds:.2f} s" for r in line)] for m, line in runs.items()]
    lab.table(f"Figure 14, on {lab.main}: iterations", ["tolerance", *tolerances], rows)
    steps, seconds = (
        sum(map(cost, runs["adaptive"])) / sum(map(cost, runs["power"]))
        for cost in (lambda r: r.ranking.iterations, lambda r: r.seconds)
    )
    lab.verdict(
        "the adaptive method takes more iterations than the power method, and less time",
        steps > 1 > seconds,
        f"it takes {steps:.2f} times the iterations and {seconds:.2f} times the time",
    )
    for part, unit in (("a", "seconds"), ("b", "iterations")):
        series = {
            m: [
                (t, r.seconds if part == "a" else r.ranking.iterations)
                for t, r in zip(tolerances, line)
            ]
            for m, line in runs.items()
        }
        chart = line_chart(f"Figure 14{part}: {lab.main}", "tolerance", unit, series, log_x=True)
        lab.plot(f"figure-14{part}", chart)


def all_methods(lab):
    if not any(wanted(lab, part) for part in ("16", "table4", "table5")):
        return
    methods, runs = list(NOTES["table4"]["Wiki-Vote"]), {}
    for name in lab.graphs:
        settings = {"ours": {}}
        if name == "Harvard500":
            settings["ours as in §4.2 (1e-3, step 3)"] = {"tol": 1e-3, "extrapolate_at": 3}
        for label, options in settings.items():
            row = runs[f"{name}, {label}"] = {
                m: run(lab, name, method=m, **options) for m in methods
            }
        rankings = {method: row[method].ranking for method in methods[:4]}
        lab.plot(f"figure-16-{name}", residual_chart(f"Figure 16: {name}", rankings))

    def table(number, what, cell):
        rows = [[name, *map(cell, row.values())] for name, row in runs.items()]
        published = NOTES[f"table{number}"]
        rows += [[f"{g}, published", *published[g].values()] for g in lab.graphs if g in published]
        lab.table(f"Table {number}: {what}", ["graph", *methods], sorted(rows, key=lambda r: r[0]))

    def winners(among, cost):
        return {name: min(among, key=lambda m: cost(row[m])) for name, row in runs.items()}

    table(4, "iterations", str)
    best = winners(methods[:4], lambda r: r.steps)
    found = "the fewest are taken by " + " and ".join(f"{m} ({g})" for g, m in best.items())
    claim = "quadratic extrapolation beats power, Aitken and epsilon on every graph (Figure 16)"
    lab.verdict(claim, set(best.values()) == {"quadratic"}, found)
    table(5, "seconds", lambda r: f"{r.seconds:.3f}")
    best = winners(methods, lambda r: r.seconds)
    found = "the fastest is " + " and ".join(f"{m} ({g})" for g, m in best.items())
    lab.verdict("the adaptive method is fastest on large webs", "adaptive" in best.values(), found)


if __name__ == "__main__":
    experiment = Experiment("bassi", __doc__)
    add = experiment.parser.add_argument
    add("graphs", nargs="*", help="Harvard500.mtx, Wiki-Vote.txt, web-*.txt, cnr-2000.txt.xz")
    add("--only", metavar="4,14,table4", help="these figures and tables alone")
    experiment.run(load, figures, adaptive_tables, figure_14, all_methods)
