"""`check --command` with {x}: one product of a program in any language."""

import json
import shlex
import shutil
import subprocess

import pytest

from tests.helpers import EXAMPLES

pytestmark = [
    pytest.mark.full,
    pytest.mark.skipif(not shutil.which("cc"), reason="there is no C compiler"),
]
SMALL = ("--examples", 10, "--max-nodes", 300)
PRINT = 'printf("%.17g\\n", y[i] + omega / n);'


@pytest.fixture
def built(tmp_path):
    def build(*changes, name="product"):
        source = (EXAMPLES / "product.c").read_text()
        for old, new in changes:
            assert old in source
            source = source.replace(old, new)
        (tmp_path / "product.c").write_text(source)
        subprocess.run(["cc", "-o", tmp_path / name, tmp_path / "product.c"], check=True)
        return f"{shlex.quote(str(tmp_path / name))} {{graph}} {{damping}} {{x}}"

    return build


@pytest.mark.parametrize(
    "printing",
    [
        PRINT,
        'printf(i ? "%.17g\\n" : "%2$d\\n%1$.17g\\n", y[i] + omega / n, n);',
        'printf("%f\\n", y[i] + omega / n);',
        'printf("%g ", y[i] + omega / n);',
        'printf("%d %g\\n", i + 1, y[i] + omega / n);',
        'printf("y[%d] = %e\\n", i + 1, y[i] + omega / n); puts("time: 0.01 s");',
    ],
)
def test_a_right_product_passes_however_it_is_printed(cli, built, printing):
    run = cli("check", "--command", built((PRINT, printing)), *SMALL)
    assert run.status == 0 and "the largest had 300 pages" in run.out, run.out


@pytest.mark.parametrize("digits", ["%.17g", "%g"])
@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("/ degree[from[k]]", "/ (degree[from[k]] + 1)", "the links' part"),
        ("int *degree", "unsigned char *degree", "smallest failing case: 25"),
        ("y[to[k]] += c * x[from[k]]", "y[from[k]] += c * x[to[k]]", "P is transposed"),
        ("y[i] + omega / n", "y[i] + (1 - c) / n", "the jumps' part"),
        ("y[i] + omega / n", "y[i]", "a stochastic matrix keeps the sum"),
        ("omega += x[i] - y[i]", "omega += 1.0 / n - y[i]", "right for a multiple of this x"),
    ],
)
def test_a_wrong_product_is_told_which_part(cli, built, digits, old, new, words):
    run = cli("check", "--command", built((old, new), ("%.17g", digits)), *SMALL)
    assert run.status == 1 and words in run.out, run.out


def test_the_failing_x_is_in_the_report_and_is_saved(cli, built, tmp_path):
    command, saved = built(("omega / n", "omega")), tmp_path / "bad.txt"
    run = cli("check", "--command", command, "--output-format", "json", "--save", saved, *SMALL)
    report = json.loads(run.out)
    words = [tmp_path / "product", saved, str(report["case"]["damping"]), f"{saved}.x"]
    printed = subprocess.run(words, capture_output=True, text=True, check=True).stdout
    assert list(map(float, printed.split())) == report["got"] != report["expected"]
    assert list(map(float, (tmp_path / "bad.txt.x").read_text().split())) == report["x"]


def test_a_class_of_products(cli, built, tmp_path):
    built(name="a.bin")
    built(("omega / n", "omega"), name="b.bin")
    built(("return 0", "return 3"), name="c.bin")
    built((PRINT, 'puts("hello");'), name="d.bin")
    command = "{program} {graph} {damping} {x}"
    words = ("--each", tmp_path / "*.bin", "--command", command, "--output-format", "json")
    rows = json.loads(cli("check", *words, *SMALL).out)["programs"]
    assert [row["result"] for row in rows] == ["right", "wrong", "wrong", "unreadable"]
    assert "jumps' part" in rows[1]["cause"] and "status 3" in rows[2]["cause"]


def test_the_conventions_of_a_solver_are_refused(cli, built):
    run = cli("check", "--command", built(), "--iterations", 5)
    assert run.status == 2 and "--iterations does not apply" in run.err
