"""Ranking airports (Cheng and Pan 2019, §4): iterations against tolerance and damping."""

from experiment import PUBLISHED, ROOT, Experiment, graph_file, stand_in

from pagerank_ref import ConvergenceError, pagerank
from pagerank_ref.report.chart import line_chart
from pagerank_ref.report.plots import plot_ranking

ROUGHLY = 0.1  # we take "about 100" to mean 90 to 110


def iterations(graph, damping, tol):
    """Steps under the lab's rule. At 1e-16, rounding may keep it from ever being met."""
    try:
        return pagerank(graph, damping, stop="max", tol=tol).iterations
    except ConvergenceError as error:
        return f"over {error.last_iterate.iterations}"


def agrees(ours, theirs):
    """Whether our count is theirs, which may be a text such as "about 100"."""
    if isinstance(theirs, str) and isinstance(ours, int):
        rough = int(theirs.removeprefix("about "))
        return abs(ours - rough) <= ROUGHLY * rough
    return ours == theirs


def airports(lab):
    routes, names = lab.args.routes, lab.args.airports
    at_hand = lab.real("openflights/routes.txt", "openflights/airports.txt")
    if not routes and len(at_hand) == 2:
        routes, names = at_hand
    if routes:
        graph = graph_file(routes, airports=names)
    else:
        stand_in("the OpenFlights routes", "the US flights of 2008")
        graph = graph_file(ROOT / "data/us-flights-2008.csv", names=ROOT / "data/us-airports.csv")
    for run in PUBLISHED["cheng-pan-2019"]["iterations"]:
        theirs, ours = run["iterations"], iterations(graph, run["damping"], run["tol"])
        what = f"Steps at damping {run['damping']} and tolerance {run['tol']}"
        lab.compare("§4", what, theirs, ours, agrees(ours, theirs), same_data=bool(names))
    tolerances = [10.0**-k for k in lab.size(range(3, 16), (3, 6))]
    series = {
        f"damping {c}": [(t, iterations(graph, c, t)) for t in tolerances] for c in (0.3, 0.85)
    }
    title = "Iterations against tolerance"
    lab.plot("tolerance", line_chart(title, "tolerance", "iterations", series, log_x=True))
    dampings = [k / 20 for k in lab.size(range(1, 20), (2, 10))]
    series = {"tolerance 1e-12": [(c, iterations(graph, c, 1e-12)) for c in dampings]}
    lab.plot("damping", line_chart("Iterations against damping", "damping", "iterations", series))
    lab.plot("top", plot_ranking(pagerank(graph), "bars", top=10))


if __name__ == "__main__":
    experiment = Experiment("cheng-pan", __doc__)
    experiment.parser.add_argument("routes", nargs="?", help="routes.txt, from OpenFlights")
    experiment.parser.add_argument("airports", nargs="?", help="airports.txt, from OpenFlights")
    experiment.run(airports)
