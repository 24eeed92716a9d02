"""Extrapolation and adaptive methods (Bassi 2021): her figures, and Tables 1 to 5.

The methods run as she prints them: with her formulas, with no safeguard, and with the negative
entries of a guess kept. Where she states no damping, we take 0.85. Figures 2 to 13 run on every
web, and Tables 1 to 3 and Figure 14 on the first. Unless you name it, cnr-2000 serves only the
figures with c = 0.99. With all the real data this takes about two hours, so name one graph, or
choose figures and tables with --only.
"""

from operator import truediv
from pathlib import Path
from time import perf_counter

from experiment import (
    PUBLISHED,
    Experiment,
    generated,
    graph_file,
    listed,
    seconds_in,
    stand_in,
)

from pagerank_ref import ConvergenceError, pagerank
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_sparsity, residual_chart

NOTES = PUBLISHED["bassi-2021"]
HERS = {"stop": "l1", "tol": 1e-8, "formula": "printed", "safeguard": "off", "clip": "off"}
PATIENCE = 4  # a run gives up after this many times the power method's steps
NEVER = float("inf")
TIME = seconds_in("her own program")
OPEN_PHASES = "She does not state the tolerance of each phase"
HER_WEB = "Stanford-Berkeley"
SMALL = {"Harvard500": {"transpose": True}, "Wiki-Vote": {"nodes": 8297}}  # how to read them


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
        "The power method takes fewer steps for a smaller c (0.5, 0.85, 0.95, 0.99)",
        [power(c) for c in (0.5, 0.85, 0.95, 0.99)],
        lambda *k: list(k) == sorted(set(k)),
    ),
    "4": (
        "At c = 0.99 the power method takes more steps than with Aitken at step 10",
        [power(0.99), extrapolated("aitken", 0.99, at=10)],
        lambda plain, aitken: aitken < plain,
    ),
    "5": (
        "At c = 0.8 the power method takes fewer steps than with Aitken at step 10",
        [power(0.8), extrapolated("aitken", 0.8, at=10)],
        lambda plain, aitken: plain < aitken,
    ),
    "6": (
        "Aitken converges if it is used at step 10, and not if it is used every ten steps",
        [extrapolated("aitken", at=10), extrapolated("aitken", every=10)],
        lambda once, often: once < often == NEVER,
    ),
    "7": (
        "A later Aitken step is better (we take steps 3, 10 and 40)",
        [extrapolated("aitken", at=k) for k in (3, 10, 40)],
        lambda *k: k[-1] < k[0] and k[-1] == min(k),
    ),
    "8": (
        "The power method and Aitken both take fewer steps than epsilon, at step 40",
        [power(), extrapolated("aitken", at=40), extrapolated("epsilon", at=40)],
        lambda plain, aitken, epsilon: epsilon > max(plain, aitken),
    ),
    "9": (
        "Epsilon at step 10 takes under half the steps of epsilon every ten steps",
        [extrapolated("epsilon", at=10), extrapolated("epsilon", every=10)],
        lambda once, often: often > 2 * once,
    ),
    "10": (
        "A later epsilon step is better (we take steps 3, 10 and 40)",
        [extrapolated("epsilon", at=k) for k in (3, 10, 40)],
        lambda *k: k[-1] < k[0] and k[-1] == min(k),
    ),
    "11": (
        "At c = 0.99 the power method takes more steps than quadratic extrapolation",
        [power(0.99), extrapolated("quadratic", 0.99, first=10)],
        lambda plain, quadratic: quadratic < plain,
    ),
    "12": (
        "At c = 0.5 the power method takes fewer steps than quadratic extrapolation",
        [power(0.5), extrapolated("quadratic", 0.5, first=10)],
        lambda plain, quadratic: plain < quadratic,
    ),
    "13": (
        "Quadratic extrapolation does best every 40 steps (we try 3, 10, 20 and 40)",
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
        return f"over {self.ranking.iterations}" if self.steps == NEVER else f"{self.steps:,}"


def run(lab, name, **options):
    """Figures share their runs, so each is made once."""
    key = name, *sorted((HERS | {"damping": 0.85} | options).items())
    if key not in lab.runs:
        lab.runs[key] = Run(lab, name, options)
    return lab.runs[key]


def wanted(lab, part):
    return not lab.args.only or part in lab.args.only.split(",")


def load(lab):
    """The graphs by the names that Table 4 gives them."""
    lab.graphs, lab.runs = {}, {}
    others = "web/cs-stanford.mtx", "web/cnr-2000.txt.xz", "web/web-NotreDame.txt.xz"
    webs = lab.real("snap/web-BerkStan.txt") or lab.real(*others)
    for path in lab.args.graphs or lab.real("web/Harvard500.mtx", "snap/Wiki-Vote.txt") + webs:
        name = Path(path).name.partition(".")[0].replace("web-BerkStan", HER_WEB)
        lab.graphs[name] = graph_file(path, **SMALL.get(name, {}))
    if not lab.graphs:
        lab.graphs["a generated crawl"] = generated("crawl", lab.size(3000, 60))
    lab.webs = [name for name in lab.graphs if name not in SMALL] or list(lab.graphs)
    lab.webs = [HER_WEB] if HER_WEB in lab.webs else lab.webs
    lab.spared = [] if lab.args.graphs else ["cnr-2000"]  # from all but the runs at c = 0.99
    lab.main, lab.unlike = lab.webs[-1], ""
    if lab.main != HER_WEB:
        stand_in(HER_WEB, " or ".join(lab.webs))
        lab.unlike = f"Her web is {HER_WEB}"
    lab.plot("figure-1", plot_sparsity(lab.graphs[lab.main]))


def figures(lab):
    for number, (claim, settings, holds) in FIGURES.items():
        if not wanted(lab, number):
            continue
        is_slow = any(options["damping"] == 0.99 for _, options in settings)
        webs = [web for web in lab.webs if is_slow or web not in lab.spared]
        runs = {web: {name: run(lab, web, **o) for name, o in settings} for web in webs}
        rows = [[web, name, r, f"{r.seconds:.2f}"] for web in runs for name, r in runs[web].items()]
        lab.table(f"Figure {number}", ["web", "run", "iterations", "seconds"], rows)
        agrees = {web: holds(*(r.steps for r in runs[web].values())) for web in runs}
        found = "; ".join(
            f"{'so' if agrees[web] else 'not so'} on {web} ({listed(runs[web].values())})"
            for web in runs
        )
        unlike = "" if number == "2" else lab.unlike  # §1.3.2 argues Figure 2 for any web
        lab.verdict(f"Figure {number}", claim, f"It is {found}", all(agrees.values()), unlike)
        rankings = {name: r.ranking for name, r in runs[lab.main].items()}
        lab.plot(f"figure-{number}", residual_chart(f"Figure {number}: {lab.main}", rankings))


def adaptive_tables(lab):
    ours, hers = [], []  # the filtered method's iterations, over the adaptive method's
    web = lab.webs[0]
    for number, keyword in ((1, "phase_iterations"), (2, "damping"), (3, "tol")):
        if not wanted(lab, f"table{number}"):
            continue
        notes, rows, steps = NOTES[f"table{number}"], [], []
        header = ["method", keyword, "iterations", "pages in C", "seconds"]
        for method in ("adaptive", "adaptive-filtered"):
            for k, setting in enumerate(notes["settings"]):
                r = run(lab, web, method=method, **{keyword: setting})
                rows.append([method, setting, r, r.ranking.converged_pages, f"{r.seconds:.2f}"])
                steps.append(r.ranking.iterations)
                if web == HER_WEB:
                    rows.append(["  published", setting, *(x[k] for x in notes[method].values())])
        lab.table(f"Table {number}, on {web}", header, rows)
        ours += map(truediv, steps[3:], steps[:3])
        hers += map(truediv, *(notes[m]["iterations"] for m in ("adaptive-filtered", "adaptive")))
    if ours:
        lab.verdict(
            "Tables 1 to 3",
            f"The filtered method takes {min(hers):.2f} to {max(hers):.2f} times the steps of the "
            "adaptive one",
            f"It takes {min(ours):.2f} to {max(ours):.2f} times the steps, on {web}",
            unlike=lab.unlike or OPEN_PHASES,
        )


def figure_14(lab):
    if not wanted(lab, "14"):
        return
    web = lab.webs[0]
    tolerances = (1e-3, 1e-5, 1e-8, 1e-10, 1e-13)
    methods = ("power", "adaptive", "adaptive-filtered")
    runs = {m: [run(lab, web, method=m, tol=tol) for tol in tolerances] for m in methods}
    rows = [[m, *(f"{r} in {r.seconds:.2f} s" for r in line)] for m, line in runs.items()]
    lab.table(f"Figure 14, on {web}: iterations", ["tolerance", *tolerances], rows)
    steps, seconds = (
        sum(map(cost, runs["adaptive"])) / sum(map(cost, runs["power"]))
        for cost in (lambda r: r.ranking.iterations, lambda r: r.seconds)
    )
    lab.verdict(
        "Figure 14",
        "The adaptive method takes more steps than the power method, and less time",
        f"It takes {steps:.2f} times the steps and {seconds:.2f} times as long, on {web}",
        unlike=TIME,
    )
    for part, unit in (("a", "seconds"), ("b", "iterations")):
        series = {
            m: [
                (t, r.seconds if part == "a" else r.ranking.iterations)
                for t, r in zip(tolerances, line)
            ]
            for m, line in runs.items()
        }
        chart = line_chart(f"Figure 14{part}: {web}", "tolerance", unit, series, log_x=True)
        lab.plot(f"figure-14{part}", chart)


def all_methods(lab):
    if not any(wanted(lab, part) for part in ("16", "table4", "table5")):
        return
    methods, runs = list(NOTES["table4"]["Wiki-Vote"]), {}
    graphs = [name for name in lab.graphs if name not in lab.spared]
    for name in graphs:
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
    table(5, "seconds", lambda r: f"{r.seconds:.3f}")
    for name in (name for name in lab.graphs if name in NOTES["table4"] and name != "Harvard500"):
        for group in (methods[:4], methods[4:]):  # docs/errata.md has her row for Harvard500
            ours = [run(lab, name, method=m).steps for m in group]
            hers = [NOTES["table4"][name][m] for m in group]
            claim = f"On {name}, {listed(group)} take {listed(hers)} steps"
            unlike = OPEN_PHASES if "adaptive" in group else ""
            lab.verdict("Table 4", claim, f"They take {listed(ours)}", ours == hers, unlike)
    best = {g: min(methods[:4], key=lambda m: run(lab, g, method=m).steps) for g in graphs}
    lab.verdict(
        "Figure 16",
        "On each of four graphs, quadratic extrapolation converges before Aitken and epsilon",
        "Of these and the power method, the first is "
        + listed(f"{m} on {g}" for g, m in best.items()),
        set(best.values()) == {"quadratic"},
        ""
        if {"web-Stanford", "web-Google", *SMALL} <= best.keys()
        else "We lack some of her graphs",
    )
    power_run, adaptive = (run(lab, lab.main, method=m) for m in ("power", "adaptive"))
    lab.verdict(
        "Table 5",
        "On large webs the adaptive method takes the least time",
        f"It takes {adaptive.seconds:.2f} s on {lab.main}, and the power method "
        f"{power_run.seconds:.2f} s",
        unlike=TIME,
    )


if __name__ == "__main__":
    experiment = Experiment("bassi", __doc__)
    add = experiment.parser.add_argument
    add("graphs", nargs="*", help="Harvard500.mtx, Wiki-Vote.txt, web-*.txt, cnr-2000.txt.xz")
    add("--only", metavar="4,14,table4", help="these figures and tables alone")
    experiment.run(load, figures, adaptive_tables, figure_14, all_methods)
