"""Extrapolation and adaptive methods (Bassi 2021): her figures, and Tables 1 to 5.

The methods run as she prints them: with her formulas, with no safeguard, and with the negative
entries of a guess kept. On a web of millions of links a figure at c = 0.99 takes most of an hour;
--only chooses figures and tables.
"""

from pathlib import Path
from time import perf_counter
from unittest.mock import patch

from experiment import (
    DOCUMENT,
    OPEN,
    PUBLISHED,
    STAND_IN,
    Experiment,
    generated,
    graph_file,
    smaller,
    stand_in,
)

from pagerank_ref import ConvergenceError, pagerank
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_sparsity, residual_chart

NOTES = PUBLISHED["bassi-2021"]
HERS = {"stop": "l1", "tol": 1e-8, "formula": "printed", "safeguard": "off", "clip": "off"}
PATIENCE = 4  # a run gives up after this many times the power method's steps
NEVER = float("inf")


def power(c=0.85):
    return f"power, c = {c}", {"method": "power", "damping": c}


def extrapolated(method, c=0.85, **schedule):
    [(when, k)] = schedule.items()
    return f"{method} {when} {k}, c = {c}", {
        "method": method,
        "damping": c,
        f"extrapolate_{when}": k,
    }


# number: (her conclusion, the runs, a test of that conclusion on their numbers of iterations)
FIGURES = {
    "2": (
        "the power method is faster for a smaller c (and so in time, Figure 3)",
        [power(c) for c in (0.5, 0.85, 0.95, 0.99)],
        lambda *k: list(k) == sorted(set(k)),
    ),
    "4": (
        "one Aitken step beats the power method at c = 0.99",
        [power(0.99), extrapolated("aitken", 0.99, at=10)],
        lambda plain, aitken: aitken < plain,
    ),
    "5": (
        "the power method beats Aitken at c = 0.8",
        [power(0.8), extrapolated("aitken", 0.8, at=10)],
        lambda plain, aitken: plain < aitken,
    ),
    "6": (
        "Aitken every ten steps does not converge",
        [extrapolated("aitken", 0.99, at=10), extrapolated("aitken", 0.99, every=10)],
        lambda once, often: once < often == NEVER,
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

# What she leaves open: the figures that it concerns, our choice, and another choice to try.
CHOICES = [
    (("9",), "We take c = 0.85, and it holds at 0.99", {"damping": 0.99}),
    (FIGURES, "We drop self-links, and it holds if they are kept", {"self_links": "keep"}),
]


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
        return f"over {self.ranking.iterations}" if self.steps == NEVER else str(self.steps)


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
    webs = lab.real("snap/web-BerkStan.txt") or lab.real("web/cs-stanford.mtx")
    for path in lab.args.graphs or lab.real("web/Harvard500.mtx", "snap/Wiki-Vote.txt") + webs:
        name = Path(path).name.partition(".")[0].replace("web-BerkStan", "Stanford-Berkeley")
        options = {"Harvard500": {"transpose": True}, "Wiki-Vote": {"nodes": 8297}}.get(name, {})
        lab.graphs[name] = graph_file(path, **options)
    if not lab.graphs:
        lab.graphs["a generated crawl"] = generated("crawl", lab.size(3000, 60))
    lab.main, graph = list(lab.graphs.items())[-1]
    if lab.main != "Stanford-Berkeley":
        stand_in("Stanford-Berkeley", lab.main)
        if len(graph) < 683_446:
            smaller(f"{len(graph):,} pages, for her 683,446")
    lab.plot("figure-1", plot_sparsity(graph))


def on_other_graphs(lab, holds_on):
    """If the main graph is a stand-in, each graph on which the conclusion holds is a reason."""
    for name in lab.graphs if lab.main != "Stanford-Berkeley" else ():
        if holds_on(name):
            yield STAND_IN, f"The outcome depends on the graph, and it holds on {name}"


def reasons_for(lab, number):
    """Run a figure again, with each open choice and on each other graph."""
    _, settings, holds = FIGURES[number]

    def holds_on(name, changes):
        return holds(*(run(lab, name, **options | changes).steps for _, options in settings))

    for numbers, sentence, changes in CHOICES:
        if number in numbers and holds_on(lab.main, changes):
            yield OPEN, sentence
    yield from on_other_graphs(lab, lambda name: holds_on(name, {}))


def figures(lab):
    for number, (claim, settings, holds) in FIGURES.items():
        if wanted(lab, number):
            runs = {name: run(lab, lab.main, **options) for name, options in settings}
            rows = [[name, r, f"{r.seconds:.2f}"] for name, r in runs.items()]
            lab.table(f"Figure {number}, on {lab.main}", ["run", "iterations", "seconds"], rows)
            found = "the runs take " + ", ".join(map(str, runs.values())) + " iterations"
            outcome = holds(*(r.steps for r in runs.values()))
            lab.verdict(f"Figure {number}", claim, outcome, found, reasons_for(lab, number))
            rankings = {name: r.ranking for name, r in runs.items()}
            lab.plot(f"figure-{number}", residual_chart(f"Figure {number}: {lab.main}", rankings))


def filtering_changes_nothing(lab, options):
    """Make Algorithm 10 choose C at every step, as Algorithm 9 does, and compare them."""
    with patch("pagerank_ref.solvers.adaptive.PERIOD", 1):
        filtered = Run(lab, lab.main, options | {"method": "adaptive-filtered"})
    if filtered.steps == run(lab, lab.main, method="adaptive", **options).steps:
        yield DOCUMENT, (
            "Filtering alone cannot change the count. If Algorithms 9 and 10 choose C equally "
            f"often, both take {filtered} iterations"
        )  # fmt: skip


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
            f"Table {number}",
            "filtering can double the iterations of the adaptive method",
            max(ratios) > 2,
            f"it multiplies them by at most {max(ratios):.2f}",
            filtering_changes_nothing(lab, {keyword: notes["settings"][1]}),
        )


def figure_14(lab):
    if not wanted(lab, "14"):
        return
    tolerances = (1e-3, 1e-5, 1e-8, 1e-10, 1e-13)
    methods = ("power", "adaptive", "adaptive-filtered")
    runs = {m: [run(lab, lab.main, method=m, tol=tol) for tol in tolerances] for m in methods}
    rows = [[m, *(f"{r} in {r.seconds:.2f} s" for r in line)] for m, line in runs.items()]
    lab.table(f"Figure 14, on {lab.main}: iterations", ["tolerance", *tolerances], rows)
    steps, work, seconds = (
        sum(map(cost, runs["adaptive"])) / sum(map(cost, runs["power"]))
        for cost in (lambda r: r.steps, lambda r: r.ranking.link_operations, lambda r: r.seconds)
    )
    lab.verdict(
        "Figure 14",
        "the adaptive method takes more iterations than the power method, and less time",
        steps > 1 > work,
        f"it takes {steps:.2f} times the iterations and {work:.2f} times the link operations",
    )
    print(
        f"By the clock, which also counts its new matrices, it takes {seconds:.2f} times as long."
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

    table(4, "iterations", str)
    extrapolation_verdict(lab, methods[:4])
    table(5, "seconds", lambda r: f"{r.seconds:.3f}")
    adaptive_verdict(lab, methods)


def extrapolation_verdict(lab, methods):
    def winner(steps):
        return min(methods, key=steps.get)  # in a tie, the power method comes first

    best = {g: winner({m: run(lab, g, method=m).steps for m in methods}) for g in lab.graphs}

    def reasons():
        if others := [g for g, steps in NOTES["table4"].items() if winner(steps) != "quadratic"]:
            yield DOCUMENT, f"Her own Table 4 has another winner on {' and '.join(others)}"

    claim = "quadratic extrapolation beats power, Aitken and epsilon on every graph"
    found = "the fewest iterations are taken by " + ", ".join(f"{m} ({g})" for g, m in best.items())
    lab.verdict("Figure 16", claim, set(best.values()) == {"quadratic"}, found, reasons())


def adaptive_verdict(lab, methods):
    def work_on(name):
        return {m: run(lab, name, method=m).ranking.link_operations for m in methods}

    def holds_on(name):
        return min(methods, key=work_on(name).get) == "adaptive"

    work = work_on(lab.main)
    best = min(methods, key=work.get)
    found = f"{best} takes the fewest link operations on {lab.main}: "
    found += f"{work[best] / work['power']:.2f} of the power method's"
    claim = "the adaptive method is the fastest on large webs"
    lab.verdict("Table 5", claim, best == "adaptive", found, on_other_graphs(lab, holds_on))


if __name__ == "__main__":
    experiment = Experiment("bassi", __doc__)
    add = experiment.parser.add_argument
    add("graphs", nargs="*", help="Harvard500.mtx, Wiki-Vote.txt, web-*.txt, cnr-2000.txt.xz")
    add("--only", metavar="4,14,table4", help="these figures and tables alone")
    experiment.run(load, figures, adaptive_tables, figure_14, all_methods)
