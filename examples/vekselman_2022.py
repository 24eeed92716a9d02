"""Elimination on I - pWD (Vekselman et al. 2022): its accuracy and its fill-in."""

from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

from experiment import Experiment, generated, graph_file, stand_in, timed

from pagerank_ref.events import listening
from pagerank_ref.linalg.elimination import eliminate
from pagerank_ref.linalg.vectors import distance
from pagerank_ref.model.explicit import system_matrix
from pagerank_ref.model.problem import google_matrix
from pagerank_ref.report.chart import line_chart, pattern_chart

COURSE_FILES = ("trivial", "sin_links", "completo", "aleatorio", "aleatorio_desordenado")
COURSE_FILES += ("15_segundos", "30_segundos")
ACCURATE = 1e-10  # the error that `pagerank` allows by default


def residual(graph, ranking):
    """‖Ax − x‖₁."""
    return distance(google_matrix(graph, ranking.damping).multiply(ranking.scores), ranking.scores)


def course_files(lab):
    rows = []
    right = published_in_all = 0
    at_hand = lab.real(*(f"uba-2022/test_{name}.txt" for name in COURSE_FILES))
    for path in map(Path, lab.args.graphs or at_hand):
        out = Path(f"{path}.out")
        p, *published = out.read_text("utf-8").split() if out.exists() else ["0.85"]
        graph = graph_file(path)
        ranking, seconds = timed(graph, p, method="gauss")
        same = sum(f"{x:.6g}" == f"{float(y):.6g}" for x, y in zip(ranking.scores, published))
        right, published_in_all = right + same, published_in_all + len(published)
        agreement = f"{same} of {len(published)}" if published else "-"
        rows.append([path.name, p, f"{seconds:.2f}", f"{residual(graph, ranking):.1e}", agreement])
    if rows:
        header = ["file", "p", "seconds", "residual", "scores as published, to six digits"]
        lab.table("The course's test files", header, rows)
        if published_in_all:
            what = "Scores of the course's tests that match to six digits"
            lab.compare("§1.3", what, published_in_all, right, right == published_in_all)
    else:
        stand_in("the course's test files", "a series of random graphs with six links a page")


def accuracy(lab):
    n = lab.size(80, 20)
    graph = generated("web", n, 4 * n)
    rows, series = [], {"true error": [], "residual": []}
    for p in (0.1, 0.5, 0.85, 0.9, 0.99, 0.999, 0.9999):
        ranking, exact = (
            timed(graph, p, method="gauss", tol=1e-6, exact=e)[0] for e in (False, True)
        )
        error = distance(list(map(Fraction, ranking.scores)), exact.scores)
        series["true error"].append((1 - p, float(error)))
        series["residual"].append((1 - p, residual(graph, ranking)))
        rows.append([p, *(f"{line[-1][1]:.1e}" for line in series.values())])
    lab.table(
        f"Floats against fractions on {n} pages (the notes' §3 is empty)", ["p", *series], rows
    )
    worst = max(error for _, error in series["true error"])
    what = "The largest true error, with no exchange of rows"
    lab.compare("§1.3", what, "no exchange is needed", f"{worst:.0e}", worst < ACCURATE)
    chart = line_chart("Accuracy of elimination", "1 − p", "1-norm", series, log_x=True, log_y=True)
    lab.plot("accuracy", chart)


class Saving(NamedTuple):
    """What sparse elimination needs, as shares of what dense elimination needs."""

    space: float
    work: float


def eliminated(graph):
    """U, and the saving. A sparse entry takes two numbers: its value and its column."""
    n, U = len(graph), system_matrix(google_matrix(graph))
    sizes, work = [], []

    def count(event, quantities):
        if event == "work":  # once for each pivot
            sizes.append(U.stored())
            work.append(quantities["operations"])

    with listening(count):
        eliminate(U, [])
    dense_work = sum(k * (k + 1) for k in range(n))
    return U, Saving(2 * max(sizes) / n**2, sum(work) / dense_work)


def fill_in(lab):
    rows, series = [], {"natural": [], "markowitz": []}
    for n in lab.size((50, 100, 200, 400, 800), (20, 60)):
        graph = generated("random", n, 6 * n)
        U, saving = eliminated(graph)
        for ordering, points in series.items():
            points.append((n, timed(graph, method="gauss", ordering=ordering)[1]))
        seconds = (f"{points[-1][1]:.3f}" for points in series.values())
        shares = (f"{share:.0%}" for share in saving)
        rows.append([n, n + graph.link_count, U.stored(), *shares, *seconds])
        if len(rows) == 2:
            cells, labels = [entry[:2] for entry in U.entries()], list(map(str, range(n)))
            pattern = pattern_chart(
                "Entries of U after elimination", "column", "row", labels, cells
            )
    header = ["pages", "entries before", "in U", "space", "work", "natural (s)", "markowitz (s)"]
    lab.table("Fill-in in natural order, as shares of dense elimination", header, rows)

    _, on_a_web = eliminated(generated("crawl", n, 6 * n))
    for kind, shares in (("random graph", saving), ("generated crawl", on_a_web)):
        what = f"Space / operations of sparse elimination, on a {kind} of {n} pages"
        ours = f"{shares.space:.0%} / {shares.work:.0%} of dense"
        lab.compare("summary", what, "less than dense", ours, max(shares) < 1)
    lab.plot("fill-in", pattern)
    chart = line_chart("Time of elimination", "pages", "seconds", series, log_x=True, log_y=True)
    lab.plot("time", chart)


if __name__ == "__main__":
    experiment = Experiment("vekselman", __doc__)
    experiment.parser.add_argument(
        "graphs", nargs="*", help="test_*.txt, each beside its .out file"
    )
    experiment.run(course_files, accuracy, fill_in)
