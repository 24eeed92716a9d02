"""Elimination on I - pWD (Vekselman et al. 2022): its accuracy and its fill-in."""

from fractions import Fraction
from pathlib import Path

from experiment import Experiment, generated, graph_file, stand_in, timed

from pagerank_ref.linalg.elimination import eliminate
from pagerank_ref.linalg.vectors import distance
from pagerank_ref.model.explicit import system_matrix
from pagerank_ref.model.problem import google_matrix
from pagerank_ref.report.chart import line_chart, pattern_chart


def residual(graph, ranking):
    """‖Ax − x‖₁."""
    return distance(google_matrix(graph, ranking.damping).multiply(ranking.scores), ranking.scores)


def course_files(lab):
    rows, right, published_in_all = [], 0, 0
    for path in map(Path, lab.args.graphs):
        out = Path(f"{path}.out")
        p, *published = out.read_text().split() if out.exists() else ["0.85"]
        graph = graph_file(path)
        ranking, seconds = timed(graph, p, method="gauss")
        same = sum(f"{x:.6g}" == f"{float(y):.6g}" for x, y in zip(ranking.scores, published))
        right, published_in_all = right + same, published_in_all + len(published)
        agreement = f"{same} of {len(published)}" if published else "-"
        rows.append([path.name, p, f"{seconds:.2f}", f"{residual(graph, ranking):.1e}", agreement])
    if rows:
        header = ["file", "p", "seconds", "residual", "scores as published, to six digits"]
        lab.table("The course's test files", header, rows)
        found = f"{right} of the {published_in_all} published scores agree to six digits"
        lab.verdict("the system gives the PageRank", 0 < right == published_in_all, found)
    else:
        stand_in("the course's test files", "a series of random graphs with six links a page")


def accuracy(lab):
    n = lab.size(80, 20)
    graph, rows, series = generated("web", n, 4 * n), [], {"true error": [], "residual": []}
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
    found = f"the largest true error is {worst:.1e}"
    lab.verdict("elimination needs no pivoting (§1.3)", worst < 1e-10, found)
    chart = line_chart("Accuracy of elimination", "1 − p", "1-norm", series, log_x=True, log_y=True)
    lab.plot("accuracy", chart)


def fill_in(lab):
    rows, series = [], {"natural": [], "markowitz": []}
    for n in lab.size((50, 100, 200, 400, 800), (10, 20)):
        graph = generated("random", n, 6 * n)
        U = system_matrix(google_matrix(graph))
        before = U.stored()
        eliminate(U, [])
        for ordering, points in series.items():
            points.append((n, timed(graph, method="gauss", ordering=ordering)[1]))
        share = f"{U.stored() / (n * (n + 1) / 2):.0%}"
        rows.append([n, before, U.stored(), share, *(f"{s[-1][1]:.3f}" for s in series.values())])
        if len(rows) == 2:
            cells, labels = [entry[:2] for entry in U.entries()], list(map(str, range(n)))
            pattern = pattern_chart(
                "Entries of U after elimination", "column", "row", labels, cells
            )
    header = ["pages", "entries before", "in U", "of the triangle", "natural (s)", "markowitz (s)"]
    lab.table("Fill-in in natural order, and time in each order", header, rows)
    lab.verdict(
        "sparse storage saves space in elimination (their summary)",
        U.stored() < n * (n + 1) / 2,
        f"U fills {share} of its triangle on {n} pages, from {before / n**2:.1%} of the square",
    )
    lab.plot("fill-in", pattern)
    lab.plot(
        "time",
        line_chart("Time of elimination", "pages", "seconds", series, log_x=True, log_y=True),
    )


if __name__ == "__main__":
    experiment = Experiment("vekselman", __doc__)
    experiment.parser.add_argument(
        "graphs", nargs="*", help="test_*.txt, each beside its .out file"
    )
    experiment.run(course_files, accuracy, fill_in)
