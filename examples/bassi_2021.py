"""Extrapolation and adaptive methods (Bassi 2021): her figures, and Tables 1 to 5.

The methods run as she prints them: with her formulas, with no safeguard, and with the negative
entries of a guess kept. Figures 2 to 13 run on every web, and the rest on the first web and on her
graphs. Where she states no damping we take 0.85, and on the first web also 0.99. We use cnr-2000
only for the figures that state c = 0.99, unless you name that graph. With all the real data this
takes about two hours, so name one graph, or choose figures and tables with --only.
"""

from argparse import ArgumentTypeError
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from experiment import (
    PUBLISHED,
    Experiment,
    generated,
    graph_file,
    slashed,
    stand_in,
    steps,
    yes_or_no,
)

from pagerank_ref import compare
from pagerank_ref.comparing.comparison import Comparison
from pagerank_ref.report.plots import plot_sparsity
from pagerank_ref.solvers.methods import METHODS

NOTES = PUBLISHED["bassi-2021"]
HERS = {"stop": "l1", "tol": 1e-8, "formula": "printed", "safeguard": "off", "clip": "off"}
USUAL, SLOW = 0.85, 0.99  # the two dampings that she uses most
PATIENCE = 4  # A run gives up after PATIENCE · (the power method's steps) + SPARE_STEPS steps.
SPARE_STEPS = 50  # These matter where the power method takes very few steps.
NEVER = float("inf")
HER_WEB = "Stanford-Berkeley"
SMALL = {"Harvard500": {"transpose": True}, "Wiki-Vote": {"nodes": 8297}}  # how to read them
POWER = {"method": "power"}
ADAPTIVE = ("adaptive", "adaptive-filtered")


class Figure(NamedTuple):
    """One of her figures. `holds` tests her finding on the steps that the runs take."""

    damping: float | None  # None if she states none; a run may have its own
    title: str
    runs: list[dict]
    finding: str
    holds: Callable[..., bool]


def at(method, step):
    return {"method": method, "extrapolate_at": step}


def every(method, period):
    return {"method": method, "extrapolate_every": period}


def is_rising(*counts):
    return list(counts) == sorted(set(counts))


def last_is_fastest(*counts):
    return counts[-1] < min(counts[:-1])


FIRST_TEN = {"method": "quadratic", "extrapolate_first": 10}
FIGURES = {
    "2": Figure(
        SLOW,
        "power at c = 0.5 / 0.85 / 0.95 / 0.99",
        [POWER | {"damping": c} for c in (0.5, 0.85, 0.95, 0.99)],
        "steps rise",
        is_rising,
    ),
    "4": Figure(
        SLOW, "power / Aitken at 10", [POWER, at("aitken", 10)], "second is faster", last_is_fastest
    ),
    "5": Figure(
        0.8, "power / Aitken at 10", [POWER, at("aitken", 10)], "first is faster", is_rising
    ),
    "6": Figure(
        None,
        "Aitken at 10 / every 10",
        [at("aitken", 10), every("aitken", 10)],
        "second fails",
        lambda once, often: once < NEVER and often == NEVER,
    ),
    "7": Figure(
        USUAL,
        "Aitken at 3 / 10 / 40",
        [at("aitken", k) for k in (3, 10, 40)],
        "last is fastest",
        last_is_fastest,
    ),
    "8": Figure(
        USUAL,
        "power / Aitken at 40 / epsilon at 40",
        [POWER, at("aitken", 40), at("epsilon", 40)],
        "last is slowest",
        lambda plain, aitken, epsilon: epsilon > max(plain, aitken),
    ),
    "9": Figure(
        None,
        "epsilon at 10 / every 10",
        [at("epsilon", 10), every("epsilon", 10)],
        "steps more than double",
        lambda once, often: often > 2 * once,
    ),
    "10": Figure(
        None,
        "epsilon at 3 / 10 / 40",
        [at("epsilon", k) for k in (3, 10, 40)],
        "last is fastest",
        last_is_fastest,
    ),
    "11": Figure(
        SLOW, "power / quadratic", [POWER, FIRST_TEN], "second is faster", last_is_fastest
    ),
    "12": Figure(0.5, "power / quadratic", [POWER, FIRST_TEN], "first is faster", is_rising),
    "13": Figure(
        USUAL,
        "quadratic every 3 / 10 / 20 / 40",
        [every("quadratic", k) for k in (3, 10, 20, 40)],
        "last is fastest",
        last_is_fastest,
    ),
}


class Graphs:
    """The graphs, by the names that Table 4 gives them. Figures share runs, so we keep each."""

    def __init__(self, lab):
        self.by_name, self._runs = {}, {}
        others = "web/cs-stanford.mtx", "web/cnr-2000.txt.xz", "web/web-NotreDame.txt.xz"
        at_hand = lab.real("web/Harvard500.mtx", "snap/Wiki-Vote.txt")
        at_hand += lab.real("snap/web-BerkStan.txt") or lab.real(*others)
        for path in lab.args.graphs or at_hand:
            name = Path(path).name.partition(".")[0].replace("web-BerkStan", HER_WEB)
            self.by_name[name] = graph_file(path, **SMALL.get(name, {}))
        if not self.by_name:
            self.by_name["a generated crawl"] = generated("crawl", lab.size(3000, 60))
        self.webs = [name for name in self.by_name if name not in SMALL] or list(self.by_name)
        if HER_WEB in self.webs:
            self.webs = [HER_WEB]
        self.only_for_slow = [] if lab.args.graphs else ["cnr-2000"]

    def run(self, name, **options):
        options = HERS | {"damping": USUAL} | options
        key = name, *sorted(options.items())
        if key not in self._runs:
            self._runs[key] = self._new_run(name, **options)
        return self._runs[key]

    def _new_run(self, name, method, **options):
        if method != "power":
            plain = self.run(name, method="power", damping=options["damping"], tol=options["tol"])
            options["max_iter"] = SPARE_STEPS + PATIENCE * plain.ranking.iterations
        unused = {"formula", "safeguard", "clip", "extrapolate_at"} - {*METHODS[method].options}
        used = {option: options[option] for option in options.keys() - unused}
        [run] = compare({name: self.by_name[name]}, method, **used)
        return run


def parts(text):
    """The figures and tables that --only names."""
    known = [*FIGURES, "14", "16", *(f"table{k}" for k in range(1, 6))]
    names = [name.strip() for name in text.split(",")]
    for name in names:
        if name not in known:
            raise ArgumentTypeError(f"there is no {name!r}; choose from {', '.join(known)}")
    return names


def wanted(lab, part):
    return not lab.args.only or part in lab.args.only


def name_of(options):
    """Such as "aitken, extrapolate_at 10"."""
    others = [f"{name} {value}" for name, value in options.items() if name != "method"]
    return ", ".join([options["method"], *others])


def figures(lab, graphs):
    rows = []
    for number, figure in FIGURES.items():
        if not wanted(lab, number):
            continue
        webs = graphs.webs
        if figure.damping != SLOW:
            webs = [web for web in webs if web not in graphs.only_for_slow]
        rows.append(figure_row(lab, graphs, number, figure.damping or USUAL, webs))
        if figure.damping is None:
            rows.append(figure_row(lab, graphs, number, SLOW, webs[:1]))
    if rows:
        header = ["Figure", "c", "Runs", "She finds", *graphs.webs]
        lab.summary("Figures 2 to 13: steps, and whether they show what she finds", header, rows)


def figure_row(lab, graphs, number, c, webs):
    """Run the figure on these webs, and plot it on the last of them."""
    figure, cells = FIGURES[number], {}
    for web in webs:
        runs = Comparison()
        for options in figure.runs:
            runs.append(
                graphs.run(web, **{"damping": c} | options)._replace(method=name_of(options))
            )
        holds = figure.holds(*(NEVER if run.problem else steps(run) for run in runs))
        cells[web] = f"{slashed(map(steps, runs))} **{yes_or_no(holds)}**"
        lab.show(f"Figure {number}, on {web}", runs)
    shown_c = "-" if "damping" in figure.runs[0] else c
    name = f"figure-{number}"
    if figure.damping is None and c == SLOW:
        name += f"-at-{c}"
    lab.plot(name, runs.svg())
    by_web = [cells.get(web, "-") for web in graphs.webs]
    return [number, shown_c, figure.title, figure.finding, *by_web]


def adaptive_tables(lab, graphs):
    web, counts = graphs.webs[0], []
    for number, keyword in ((1, "phase_iterations"), (2, "damping"), (3, "tol")):
        if not wanted(lab, f"table{number}"):
            continue
        notes, runs = NOTES[f"table{number}"], Comparison()
        for k, setting in enumerate(notes["settings"]):
            runs += [graphs.run(web, method=method, **{keyword: setting}) for method in ADAPTIVE]
            hers = slashed(notes[method]["iterations"][k] for method in ADAPTIVE)
            counts.append([number, f"`{keyword}` {setting}", hers, slashed(map(steps, runs[-2:]))])
        lab.show(f"Table {number}, on {web}", runs)
        if web == HER_WEB:
            rows = [[method, *map(slashed, notes[method].values())] for method in ADAPTIVE]
            lab.table("As published", ["method", *notes["adaptive"]], rows)
    if counts:
        header = ["Table", "Setting", f"Hers, on {HER_WEB}", f"Ours, on {web}"]
        lab.summary(f"Tables 1 to 3: steps of {slashed(ADAPTIVE)}", header, counts)


def figure_14(lab, graphs):
    if not wanted(lab, "14"):
        return
    web = graphs.webs[0]
    tolerances = (1e-3, 1e-5, 1e-8, 1e-10, 1e-13)
    methods = "power", *ADAPTIVE
    runs = Comparison(graphs.run(web, method=m, tol=tol) for m in methods for tol in tolerances)
    lab.show(f"Figure 14, on {web}", runs, "figure-14a", "tol", "seconds")
    lab.plot("figure-14b", runs.svg("tol", "iterations"))


def all_methods(lab, graphs):
    """Figure 16, and Tables 4 and 5."""
    if not any(wanted(lab, part) for part in ("16", "table4", "table5")):
        return
    methods = list(NOTES["table4"]["Wiki-Vote"])
    counts, seconds = [], []
    for name in graphs.by_name:
        if name not in NOTES["table4"] and name != graphs.webs[0]:
            continue
        settings = {"ours": {}}
        if name == "Harvard500":
            settings["ours at 1e-3 and step 3"] = {"tol": 1e-3, "extrapolate_at": 3}  # as in §4.2
        for label, options in settings.items():
            runs = [graphs.run(name, method=method, **options) for method in methods]
            counts.append([f"{name}, {label}", *map(steps, runs)])
            seconds.append([f"{name}, {label}", *(f"{run.seconds:.3f}" for run in runs)])
        lab.plot(f"figure-16-{name}", Comparison(runs).svg())
        hers = name if name in NOTES["table4"] else HER_WEB
        counts.append([f"{hers}, hers", *NOTES["table4"][hers].values()])
        seconds.append([f"{hers}, hers", *NOTES["table5"][hers].values()])
    lab.table("Table 5: seconds", ["graph", *methods], seconds)
    lab.summary("Table 4: steps", ["Graph", *methods], counts)


def main(lab):
    graphs = Graphs(lab)
    if graphs.webs != [HER_WEB]:
        stand_in(HER_WEB, " or ".join(graphs.webs))
    lab.plot("figure-1", plot_sparsity(graphs.by_name[graphs.webs[-1]]))
    for part in (figures, adaptive_tables, figure_14, all_methods):
        part(lab, graphs)


if __name__ == "__main__":
    experiment = Experiment("bassi", __doc__)
    add = experiment.parser.add_argument
    add("--only", type=parts, metavar="4,14,table4", help="these figures and tables alone")
    experiment.run(main)
