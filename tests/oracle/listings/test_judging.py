"""A natural NumPy version of each listing passes, and a plausible slip in each fails."""

import ast
import inspect
from itertools import takewhile
from pathlib import Path

import pytest
from pagerank_ref.oracle.listings.freedom import CHOICES

from pagerank_ref import InputError, linalg
from pagerank_ref.catalogue.table import LISTINGS, RANDOM, name_of
from pagerank_ref.notes import arcuschin, bassi, cheng_pan, meini, vekselman
from pagerank_ref.oracle import CheckFailed, check_listing
from pagerank_ref.oracle.listings import judging
from pagerank_ref.oracle.listings.editing import Edit, edited, with_names
from pagerank_ref.oracle.listings.slips import SLIPS

SOURCE = Path(__file__).with_name("with_numpy.py").read_text("utf-8")
CHECKED = [name for name, listing in LISTINGS.items() if listing not in RANDOM]
pytestmark = pytest.mark.filterwarnings("ignore::RuntimeWarning:with_numpy")  # as where h = 0

# For each listing, an edit of its NumPy version.
WRONG = {
    "arcuschin.p1": ("np.outer(w, d)", "np.outer(np.ones(len(w)) / len(w), d)"),
    "arcuschin.p2": ("np.outer(v, np.ones(len(v)))", "np.array(v)"),
    "arcuschin.algorithm_1": ("np.sum(x) - y.sum()", "1 - y.sum()"),
    "arcuschin.read_links": ("= i != j", "+= i != j"),
    "arcuschin.power": ("x.max() / y.max()", "x.sum() / y.sum()"),
    "arcuschin.ranking": ("np.argsort(y)[::-1]", "np.argsort(y)"),
    "arcuschin.margins": ("+= max(b - a, 0)", "+= b > a"),
    "arcuschin.gem_matrix": ("np.outer(a, u)", "np.outer(a, v)"),
    "arcuschin.stationary": ("return x / x.sum()", "return abs(x)"),
    "arcuschin.gem": ("matches, date_limit), c", "matches), c"),
    "arcuschin.afa_points": ("(1, 1) if", "(1, 0) if"),
    "arcuschin.indeg": ("np.array(P), axis=1", "np.array(P), axis=0"),
    "vekselman.connectivity": ("if i != j:", "if True:"),
    "vekselman.inverse_degrees": ("np.array(W).sum(axis=0)", "np.array(W).sum(axis=1)"),
    "vekselman.jump_chances": ("1 - p, 1)", "p, 1)"),
    "vekselman.surfer_matrix": ("[None, :]", "[:, None]"),
    "vekselman.system_matrix": ("- p * np.array(W) @", "- p * np.array(W) *"),
    "vekselman.pagerank": ("inverse_degrees(W), p)", "inverse_degrees(W), 1 - p)"),
    "cheng_pan.read_routes": ("routes.count((j, i))", "1"),
    "cheng_pan.pagerank": ("abs(P - last).max()", "abs(P - last).sum()"),
    "cheng_pan.printed_pagerank": ("damping / (n - 1)", "damping / n"),
    "meini.dangling_last": ("S[:, :k].T", "S[:, :k]"),
    "meini.inflow": ("a * s[-1] *", "s[-1] *"),
    "meini.lumping": ("[np.argsort(p)]", "[p]"),
    "bassi.multiply": ("(1 - y.sum())", "(1 - alpha)"),
    "bassi.power": ("delta = abs(x[-1] - x[-2]).sum()", "delta = abs(x[-1] - x[-2]).max()"),
    "bassi.aitken": ("(x2 if printed else x0)", "x2"),
    "bassi.as_distribution": ("np.maximum(guess, 0)", "np.array(guess)"),
    "bassi.aitken_power": ("if k in when", "if k + 1 in when and k > 1"),
    "bassi.epsilon": ("return x1 - (x1", "return x2 - (x1"),
    "bassi.epsilon_power": ("x[-1] = guess(x)", "guess(x)"),
    "bassi.quadratic": ("-np.linalg.pinv", "np.linalg.pinv"),
    "bassi.quadratic_power": ("[g1 + g2 + 1, g2 + 1, 1]", "[1, g2 + 1, g1 + g2 + 1]"),
    "bassi.select_converged": (" / before <", " <"),
    "bassi.adaptive": ("if k % period == 0", "if False"),
    "bassi.adaptive_filtered": ("_, C = select_converged(before, x, eps)", "pass"),
    "bassi.adaptive_modified": ("C), x, A @ x)", "C), 0, A @ x)"),
    "bassi.adaptive_modified_filtered": ("if k in check and ", "if "),
    "bassi.in_phases": ("k + steps,", "k + 1,"),
    "linalg.csr": ("np.append(0, np.cumsum", "np.append([], np.cumsum"),
    "linalg.csc": ("csr(shape[::-1], [(j, i, a) for", "csr(shape, [(i, j, a) for"),
    "linalg.solve": ("solve(np.array(A),", "solve(np.array(A).T,"),
    "linalg.gram_schmidt": ("Q.T, R,", "-Q.T, R,"),
    "linalg.least_squares": ("np.array(Y).T, b,", "np.array(Y).T, np.abs(b),"),
    "linalg.eigenvalues": ("eigvals(A)", "eigvalsh(A)"),
}


def with_numpy(name, old="", new=""):
    pytest.importorskip("numpy")
    assert old in SOURCE
    names = {}
    exec(compile(SOURCE.replace(old, new), "with_numpy.py", "exec"), names)
    return names.get(name.replace(".", "_")) or names[name.partition(".")[2]]


def failure(listing, function, **options):
    with pytest.raises(CheckFailed) as failed:
        check_listing(listing, function, **options)
    return failed.value.report


def test_every_public_function_of_the_notes_is_in_the_table():
    for module in (arcuschin, vekselman, cheng_pan, meini, bassi):
        for name, function in inspect.getmembers(module, inspect.isfunction):
            if function.__module__ == module.__name__ and not name.startswith("_"):
                assert LISTINGS[name_of(function)] is function


@pytest.mark.full
@pytest.mark.parametrize("name", CHECKED)
def test_a_numpy_version_passes_and_a_slip_in_it_fails(name):
    assert check_listing(name, with_numpy(name)).cases >= 30
    assert failure(name, with_numpy(name, *WRONG[name])).status == "wrong"


@pytest.mark.full
def test_a_loop_with_a_random_start_may_use_ours_or_its_own():
    assert check_listing(arcuschin.power, with_numpy("arcuschin.power_from_our_start"))


@pytest.mark.full
@pytest.mark.parametrize("slip", SLIPS, ids=lambda slip: f"{name_of(slip.listing)}: {slip.new}")
def test_each_known_slip_is_caught_and_named(slip):
    assert failure(slip.listing, edited(slip.listing, slip)).cause == slip.description


def test_each_known_slip_and_each_allowed_choice_changes_its_listing():
    for edit in [*SLIPS, *CHOICES]:
        theirs, ours = edited(edit.listing, edit).__code__, edit.listing.__code__
        assert (theirs.co_code, theirs.co_consts) != (ours.co_code, ours.co_consts), edit


def test_a_slip_does_not_depend_on_comments_or_layout(monkeypatch):
    source = inspect.getsource
    monkeypatch.setattr(inspect, "getsource", lambda f: ast.unparse(ast.parse(source(f))))
    assert all(edited.__wrapped__(slip.listing, slip) is not slip.listing for slip in SLIPS)


def test_a_slip_that_no_longer_fits_is_skipped_when_marking_and_fails_our_own_test(monkeypatch):
    gone = Edit(arcuschin.ranking, "gone", "0")
    monkeypatch.setattr(judging, "SLIPS", [gone, *SLIPS])
    report = failure(arcuschin.ranking, lambda y: arcuschin.ranking(y)[::-1])
    assert report.status == "wrong"
    with pytest.raises(AssertionError, match="no longer contains gone"):
        edited(gone.listing, gone)


@pytest.mark.full
@pytest.mark.parametrize(
    ("name", "old", "new", "cause"),
    [
        ("bassi.quadratic", *WRONG["bassi.quadratic"], "γ has the wrong sign"),
        ("bassi.quadratic", *WRONG["bassi.quadratic_power"], "β₀ and β₂ are swapped"),
        ("bassi.quadratic", "x = X @", "x = X[:, 2] + 0 * X @", "does not extrapolate"),
        ("bassi.aitken_power", *WRONG["bassi.aitken"], "the printed formula"),
    ],
)
def test_a_slip_in_other_code_is_named(name, old, new, cause):
    assert cause in failure(name, with_numpy(name, old, new)).cause


def test_the_report_has_the_first_wrong_step_and_an_input_to_paste():
    def wrong_from_step_3(A, v, eps, cap):
        x, k = bassi.power(A, v, eps, cap)
        return x[::-1] if k >= 3 else x, k

    report = failure(bassi.power, wrong_from_step_3)
    assert report.step == 3 and report.cause is None and "step 3 is the first" in str(report)
    *setup, call = report.input.splitlines()
    names = {"power": wrong_from_step_3}
    exec("\n".join(setup), names)
    assert len(names["v"]) == 2 and list(eval(call, names)) == report.got != report.expected


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda A: None, "result is None, not a list"),
        (lambda A: "text", "not a list"),
        (lambda A: [float("nan")] * len(A), "nan"),
        (lambda A: [10**400] * len(A), "result[0] is"),
        (lambda A: 1 / 0, "ZeroDivisionError"),
        (lambda: [], "it must take the arguments (A)"),
    ],
)
def test_anything_that_a_function_does_is_a_report(function, words):
    assert words in str(failure(linalg.eigenvalues, function))


def test_a_function_may_change_its_arguments():
    def in_place(y):
        result = arcuschin.ranking(y)
        y.clear()
        return result

    assert check_listing("arcuschin.ranking", in_place).passed


@pytest.mark.parametrize(
    ("listing", "words"),
    [("bassi.quadratik", "write bassi.quadratic"), (len, "not a listing"), (RANDOM[1], "random")],
)
def test_what_is_no_listing_is_refused(listing, words):
    with pytest.raises(InputError, match=words):
        check_listing(listing, len)


@pytest.mark.full
def test_the_slip_of_a_loop_with_its_own_random_start_is_named():
    right = with_numpy("meini.lumping")

    def unsorted(H, v, w, a, itmax):
        y, steps = right(H, v, w, a, itmax)
        return y[meini.dangling_last(H)[0]], steps

    assert "sorted order" in failure("meini.lumping", unsorted).cause


@pytest.mark.full
@pytest.mark.parametrize("seed", [1, 2, 3])
@pytest.mark.parametrize("name", ["linalg.solve", "meini.lumping", "bassi.aitken_power"])
def test_rounding_fails_no_right_version_whatever_the_seed(name, seed):
    assert check_listing(name, with_numpy(name), seed=seed)


@pytest.mark.parametrize("start", [[0.844, 0.758], [1.0, 1.0], [50.0, 1.0]])
def test_the_step_at_which_a_loop_stops_may_depend_on_its_own_start(start):
    def own(listing):
        return with_names(listing, {"random_start": lambda n, seed: (start * n)[:n]})

    assert check_listing(arcuschin.power, own(arcuschin.power), examples=40)
    assert check_listing(meini.lumping, own(meini.lumping), examples=20)


def test_a_loop_that_always_stops_early_or_a_lost_repeat_fails():
    hasty = failure(arcuschin.power, lambda P, c, e, cap: arcuschin.power(P, c, e, cap=min(cap, 2)))
    assert hasty.step == 3
    assert "length" in failure(linalg.eigenvalues, lambda A: set(linalg.eigenvalues(A))).complaint


def test_ties_are_drawn_and_may_stand_in_either_order():
    def losing_a_page(y):
        return [(y.index(a), a) for a in sorted(y, reverse=True)]

    assert check_listing(
        "arcuschin.ranking", lambda y: sorted(enumerate(y), key=lambda p: p[1])[::-1]
    )
    with pytest.raises(CheckFailed):
        check_listing("arcuschin.ranking", losing_a_page)


@pytest.mark.parametrize("listing", [arcuschin.afa_points, arcuschin.margins])
def test_matches_are_drawn_out_of_order(listing):
    def stopping_at_a_late_match(teams, matches, date_limit=99):
        return listing(teams, list(takewhile(lambda match: match[0] <= date_limit, matches)))

    with pytest.raises(CheckFailed):
        check_listing(listing, stopping_at_a_late_match)
