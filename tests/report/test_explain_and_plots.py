import re
import shutil
import subprocess
from fractions import Fraction
from itertools import combinations
from xml.etree import ElementTree

import pytest

from pagerank_ref import Graph, pagerank
from pagerank_ref.league import Match, rank_league
from pagerank_ref.linalg import DOK
from pagerank_ref.model.generate import generate
from pagerank_ref.model.google import GoogleMatrix
from pagerank_ref.report.chart import line_chart, pattern_chart
from pagerank_ref.report.layout import layout
from pagerank_ref.solvers.methods import METHODS

FOUR, SEASON = "examples/four-pages.txt", "data/premier-league-2015-16.csv"
HOSTILE = "from\tto\n<b>&|*\t\\input{x}$_%^~#\n\\input{x}$_%^~#\t[漢ñ]\n[漢ñ]\t<b>&|*\n[漢ñ]\t$$\n"


def flat(text):
    return " ".join(text.split())


def test_the_power_method_is_worked_in_fractions(cli):
    assert "row_ptr" not in cli("explain", FOUR).out
    text = flat(cli("explain", FOUR, "--storage").out)
    for expected in (
        "P 1 2 3 4 1 0 0 1 1/2 2 1/3 0 0 0",
        "P₂ 1 2 3 4 1 3/80 3/80 71/80 37/80",
        "0 {2: 1, 3: 1/2}",
        "row_ptr 0 2 3 6 8",
        "col_ptr 0 3 5 6 8",
        "ω = ‖x‖₁ − ‖y‖₁ = 3/20",
        "1 1/4 51/160 57/160",
    ):
        assert expected in text


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("gauss", "row 2 ← row 2 − (-17/60) × row 1"),
        ("gauss", "divide x by its sum, 80/3"),
        ("aitken", "x(8) x(9) x(10) g h x*"),
        ("quadratic", "(β₀, β₁, β₂) = ("),
        ("lumping", "chain 1 2 3 4 lump"),
        ("adaptive-modified", "N = {"),
        ("eigen", "-0.30653+0.349329i"),
        ("gauss-seidel", "Sweep 3"),
    ],
)
def test_each_method_shows_its_own_quantities(cli, method, expected):
    assert expected in flat(cli("explain", FOUR, "--method", method).out)


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("file", ["examples/instancia2.txt", "examples/govan.txt"])
def test_every_method_can_be_explained(cli, method, file):
    run = cli("explain", file, "--method", method)
    assert run.status == 0 and f"Method {method}," in run.out


def test_explain_shows_what_the_real_solver_computes(cli, monkeypatch):
    before = cli("explain", FOUR).out.partition("The power method")[2]
    real = GoogleMatrix.multiply
    monkeypatch.setattr(GoogleMatrix, "multiply", lambda A, x: real(A, real(A, x)))
    assert cli("explain", FOUR).out.count("ω = ") == 2 * before.count("ω = ")


def test_a_league_shows_a_h_and_g(cli):
    text = flat(cli("explain", "examples/govan.txt").out)
    assert "A 1 2 3 4 5 6 1 0 0 13 25 0 0" in text and "1 0 0 13/38 25/38 0 0" in text
    assert "3 1 1/6 1/6" in text and "G 1 2 3 4 5 6 1 1/40 1/40" in text


@pytest.mark.parametrize(
    ("flags", "method"),
    [
        ((), "eigen"),
        (("--exact",), "gauss"),
        (("--iterations", 2), "power"),
        (("--stop", "l1"), "power"),
    ],
)
def test_a_league_is_explained_by_the_method_that_ranks_it(cli, flags, method):
    assert f"method {method}," in cli("league", "examples/govan.txt", *flags).out
    assert f"Method {method}," in cli("explain", "examples/govan.txt", *flags).out


def test_labels_stay_text_in_markdown(cli, write):
    text = cli("explain", write(HOSTILE), "--output-format", "markdown").out
    header = next(line for line in text.splitlines() if line.startswith("| W"))
    assert "<b>" not in text and len(re.findall(r"(?<!\\)\|", header)) == 6


@pytest.mark.parametrize("method", ["gauss", "quadratic", "eigen", "adaptive", "lumping"])
def test_labels_stay_text_in_latex_and_it_compiles(cli, write, tmp_path, method):
    text = cli("explain", write(HOSTILE), "--output-format", "latex", "--method", method).out
    assert "\\input" not in text and "$$" not in text and "\\frac{" in text
    assert set(re.findall(r"U\+\w+", text)) == {"U+6F22"}
    if shutil.which("pdflatex"):
        words = ["pdflatex", "-halt-on-error", "-interaction=nonstopmode", write(text, "a.tex")]
        assert subprocess.run(words, cwd=tmp_path, capture_output=True).returncode == 0


def drawn(cli, tmp_path, *words):
    assert cli(*words, "--plot", tmp_path / "plot.svg").status == 0
    root = ElementTree.parse(tmp_path / "plot.svg").getroot()
    return root, [element.text for element in root.iterfind("{*}text")]


def test_node_areas_follow_the_scores(cli, tmp_path):
    root, _ = drawn(cli, tmp_path, FOUR)
    areas = [float(circle.get("r")) ** 2 for circle in root.iterfind("{*}circle")]
    assert [a / sum(areas) for a in areas] == pytest.approx([0.368, 0.142, 0.288, 0.202], abs=1e-3)
    assert len(root.findall("{*}polygon")) == 8


@pytest.mark.parametrize("kind", ["graph", "bars"])
def test_labels_stay_text_in_svg(cli, write, tmp_path, kind):
    _, texts = drawn(cli, tmp_path, write(HOSTILE + "\x1bx\t$$\n"), "--plot-kind", kind)
    assert {"<b>&|*", "[漢ñ]", "\\x1bx"} <= set(texts)


@pytest.mark.parametrize(
    ("words", "labels"),
    [
        (("data/us-flights-2008.csv",), {"ATL", "score", "page"}),
        (("compare", FOUR), {"iteration", "power", "quadratic"}),
        (("compare", FOUR, "--method", "power", "--iterations", 5), {"0.01", "0.1"}),
        (("compare", FOUR, "--method", "gauss"), {"iteration"}),
        (("explain", FOUR), {"from page", "to page", "Entries of W: 4 pages, 8 links"}),
        (("league", SEASON), {"1. Arsenal", "other teams", "GeM score"}),
        (("league", "examples/govan.txt"), {"round", "1. 6"}),
    ],
)
def test_each_picture_has_its_axes_and_legend(cli, tmp_path, words, labels):
    assert labels <= set(drawn(cli, tmp_path, *words)[1])


def test_a_log_axis_spaces_powers_evenly_and_leaves_out_zero():
    svg = line_chart("t", "x", "y", {"a": [(1, 1), (2, 1e-2), (3, 1e-4), (4, 0)]}, log_y=True)
    heights = [float(c.get("cy")) for c in ElementTree.fromstring(svg).iterfind("{*}circle")]
    assert heights == [50, 230, 410]


@pytest.mark.parametrize(
    ("method", "expected"),
    [
        ("adaptive", "A_N 1 2 3 4 2 77/240 3/80 3/80 3/80 3 77/240 37/80 3/80 37/80"),
        (
            "adaptive-filtered",
            "A″ 1 2 3 4 1 3/80 3/80 71/80 37/80 2 77/240 3/80 3/80 3/80 3 0 0 0 0",
        ),
        ("adaptive-modified", "A_NC 3 1 71/80 2 3/80 4 3/80"),
        ("adaptive-modified-filtered", "is restricted: x = A″_NN x + y + x″_C"),
        ("quadratic", "R y₁ y₂ Qᵀb q₁ 0.00115206 0.00101561"),
        ("quadratic", "page x* normalised 1 0.673373 0.368151"),
        ("eigen", "H 1 2 3 4 1 0.0375 -0.801073"),
        ("eigen", "QR step 3, with the shift"),
        ("eigen", "Deflation: row 1 is zero except for its last entry, so λ = 1."),
        ("gauss", "1 2132260/217193 319839/868772 2 2464000/651579"),
    ],
)
def test_the_part_being_taught_is_shown(cli, method, expected):
    text = flat(cli("explain", FOUR, "--method", method).out)
    assert expected in text and "{}" not in text


@pytest.mark.parametrize(
    ("words", "expected", "absent"),
    [
        (f"{FOUR} -c 1 --method gauss", "I − WD is singular", "(I − pWD)x = b"),
        ("examples/dangling.txt -c 1 --method gauss", "(I − WD)x = b with b = w", "singular"),
        (f"{FOUR} --method gauss", "page x divided", "0 iterations"),
        (f"{FOUR} --method aitken", "g = (x(9) − x(8))² and h = x(10) − 2x(9) + x(8)", "CSR"),
        (f"{FOUR} --method aitken --formula printed", "x* = x(10) − g/h", "x(8) − g/h"),
        (f"{FOUR} --method epsilon --storage csr", "x* = x(9) − g/h", "x(8) − g/h"),
        (f"{FOUR} --method epsilon --storage csr", "row_ptr", "²"),
        (f"{FOUR} --method gauss-seidel", "page x b swept next x 1 1/4 3/80 57/160", "CSR"),
        ("examples/dangling.txt --method lumping", "the lump is shared out", "CSR"),
        ("examples/govan.txt", "P = WD = Hᵀ", "Hessenberg form H"),
        ("examples/govan.txt --method adaptive", "M_N", "A_N"),
    ],
)
def test_each_symbol_and_equation_is_stated_and_true(cli, words, expected, absent):
    text = flat(cli("explain", *words.split()).out)
    assert expected in text and absent not in text


def test_aitkens_table_can_be_redone_from_its_printed_digits(cli):
    table = cli("explain", FOUR, "--method", "aitken").out.partition("x*\n    1 ")[2]
    x0, x1, x2, g, h, guess = map(float, table.split()[:6])
    assert ((x1 - x0) ** 2, x2 - 2 * x1 + x0) == pytest.approx((g, h), rel=1e-4)
    assert x0 - g / h == pytest.approx(guess, rel=1e-8)


def test_in_latex_a_caption_stays_with_its_table(cli):
    text = cli("explain", FOUR, "--output-format", "latex").out
    assert "leave page $j$.\n\\par\\nopagebreak\n\n\\fitted" in text


def test_a_graph_with_no_true_split_says_so(cli):
    text = flat(cli("explain", "examples/instancia3.txt", "--method", "adaptive").out)
    assert "no blocks to show" in text


def test_formulas_are_mathematics_and_wide_matrices_are_cut_into_panels(cli):
    assert (
        r"$\omega  = \|x\|_1 - \|y\|_1 = \frac{3}{20}$"
        in cli("explain", FOUR, "--output-format", "latex").out
    )
    assert max(map(len, cli("explain", SEASON).out.splitlines())) <= 100
    columns = re.findall(
        r"tabular}\{l\|(r+)", cli("explain", SEASON, "--output-format", "latex").out
    )
    assert max(map(len, columns)) <= 15


def test_html_is_one_file_in_which_labels_stay_text(cli, write):
    text = cli("explain", write(HOSTILE), "--output-format", "html", "--method", "gauss").out
    assert text.startswith("<!DOCTYPE html>") and "<svg" in text and "&lt;b&gt;&amp;|*" in text
    assert not re.search("<b>|<script|<link|src=|href=", text)


def test_a_notebook_shows_graphs_rankings_and_leagues():
    graph = Graph([("<b>", k) for k in range(50)] + [(k, "<b>") for k in range(50)])
    league = rank_league([Match("<b>", "c", 1, 0)])
    for thing in (graph, pagerank(graph), league):
        html = thing._repr_html_()
        assert "<td>&lt;b&gt;</td>" in html and "<b>" not in html and html.count("<tr>") <= 21


def test_separate_groups_stand_apart_and_dangling_pages_are_marked(cli, tmp_path):
    root, _ = drawn(cli, tmp_path, "examples/instancia1.txt")
    circles = root.findall("{*}circle")
    x = [float(circle.get("cx")) for circle in circles]
    assert max(x[i] for i in (2, 3, 8, 9, 10)) + 100 < min(x[i] for i in (4, 6, 7))
    assert [i for i, c in enumerate(circles) if c.get("stroke-dasharray") != "none"] == [
        0,
        1,
        5,
        11,
        12,
    ]


@pytest.mark.parametrize("kind", ["complete", "star", "web"])
def test_a_layout_is_seeded_and_keeps_pages_apart(kind):
    places = layout(30, generate(kind, 30))
    assert places == layout(30, generate(kind, 30))
    assert min(abs(a - b) for a, b in combinations(places, 2)) > 0.55


def test_the_spectrum_and_the_damping_are_drawn(cli, tmp_path):
    texts = drawn(cli, tmp_path, FOUR, "--plot-kind", "spectrum")[1]
    assert any(text.startswith("|λ₂| = 0.4647") for text in texts)
    texts = drawn(cli, tmp_path, "examples/trap.txt", "--plot-kind", "damping")[1]
    assert texts[-5:] == list("DECAB") and "damping c" in texts


def test_a_curve_under_another_is_wider_and_the_guide_has_the_slope_of_c(cli, tmp_path):
    root, texts = drawn(cli, tmp_path, "compare", "examples/farm.txt", "--method", "power,lumping")
    guide, power, lumping = (p for p in root.iterfind("{*}polyline") if len(p.get("points")) > 99)
    assert float(power.get("stroke-width")) >= float(lumping.get("stroke-width")) + 3

    def slope(line):
        (x0, y0), (x1, y1) = (
            map(float, line.get("points").split()[k].split(",")) for k in (40, 100)
        )
        return (y1 - y0) / (x1 - x0)

    assert "slope of cᵏ" in texts and slope(guide) == pytest.approx(slope(power), rel=0.01)


def test_a_sparse_pattern_is_pale_and_a_full_block_is_solid():
    cells = generate("random", 2000, 6000) + [(i, j) for i in range(8) for j in range(8)]
    root = ElementTree.fromstring(
        pattern_chart("t", "x", "y", list(map(str, range(2000))), set(cells))
    )
    marks = {float(p.get("fill-opacity")): p.get("d").count("M") for p in root.iterfind("{*}path")}
    assert marks[1] == 1 and sum(o * count for o, count in marks.items()) / 250**2 < 0.05


def test_a_notebook_draws_a_small_graph_and_shows_a_matrix_in_fractions():
    picture = Graph([("<b>", "c"), ("c", "d")])._repr_html_()
    assert picture.startswith("<svg") and picture.count("<circle") == 3 and "<b>" not in picture
    table = DOK.from_lists([[Fraction(1, 3), 0.85], [0, 2**0.5]])._repr_html_()
    assert "<td>1/3</td><td>17/20</td>" in table and "<td>0</td><td>1.41421</td>" in table
    assert DOK.diagonal([1] * 500)._repr_html_().count("<tr>") < 30


def test_explain_says_where_epsilon_comes_from_and_shows_qr_matrices_on_request(cli):
    text = flat(cli("explain", FOUR, "--method", "adaptive").out)
    epsilon, delta = re.search(r"ε = (\S+) times .*? 0.3 times δ = (\S+),", text).groups()
    assert float(epsilon) == pytest.approx(0.3 * float(delta), rel=1e-5)
    short, long = (
        cli("explain", FOUR, "--method", "eigen", *more) for more in ([], ["--steps", 3])
    )
    assert [flat(run.out).count(" H 1 2 3") for run in (short, long)] == [1, 4]
