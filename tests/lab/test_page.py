"""The page in a real browser."""

import re
from urllib.parse import unquote_plus

import pytest

from pagerank_ref import arguments_for, read_season
from pagerank_ref.lab.graphs.editor import text_of_league
from pagerank_ref.lab.running.menu import MENU
from pagerank_ref.notes import bassi, cheng_pan, vekselman
from tests.helpers import EXAMPLES, ROOT

pytestmark = pytest.mark.full

TRAP = EXAMPLES / "trap.txt"
MARK_IS_IN_SIGHT = """((mark, panel) => mark.top >= panel.top && mark.bottom <= panel.bottom
    && mark.right <= panel.right && document.documentElement.scrollHeight <= 768)(
    ...['mark', '.running'].map((e) => document.querySelector(e).getBoundingClientRect()))"""
LABELS_ARE_INSIDE = """[...document.querySelectorAll('#graph text')].every((text) => {
    const box = text.getBoundingClientRect(), all = text.closest('svg').getBoundingClientRect();
    return !box.width || (box.left >= all.left - 1 && box.right <= all.right + 1
        && box.top >= all.top - 1 && box.bottom <= all.bottom + 1); })"""


@pytest.fixture
def page(browser, lab):
    browser.open(lab.address + "#preset=A+dangling+page")
    yield browser
    browser.forget()
    assert browser.call("/se/log", type="browser") == []


def disc(name):
    return f'.page[data-id="{name}"] .disc'


def link(page, source, target):
    for selector in (disc(source), "#link", disc(target)):
        page.mouse(selector)


def typed(page):
    return page.js("document.getElementById('text').value").splitlines()


def shown(page, selector):
    """The numbers in these cells, with all their digits."""
    cells = "[...document.querySelectorAll(arguments[0])].map((cell) => +cell.dataset.value)"
    return page.js(cells, selector)


def numbers_in(value):
    if hasattr(value, "to_lists"):
        value = value.to_lists()
    if isinstance(value, dict | list | tuple):
        parts = value.values() if isinstance(value, dict) else value
        return [number for part in parts for number in numbers_in(part)]
    return [float(value)]


def test_stepping_shows_fractions_and_marks_the_line(page):
    page.set("damping", 50)
    page.press("Right", "Right", "Right", "Right", "i", "Right", "Right")
    assert "w = 5/8" in page.text("#numbers") and "w = 1 - norm1(y)" in page.text("mark")
    page.mouse("#iteration")
    assert "if delta < eps" in page.text("mark") and page.count("#curve circle") == 1
    page.mouse("#back")
    assert "k = k + 1" in page.text("mark")


def test_every_listing_shows_the_values_of_an_independent_run(browser, lab):
    browser.open(lab.address + "#preset=A+trap&c=0.5", 1366, 768)
    for name, entry in MENU.items():
        listing = entry.listing
        browser.set("method", name)
        arguments = arguments_for(bassi.power if name == "gauss-seidel" else listing, TRAP, 0.5)
        if name == "gauss-seidel":
            H, c, v = arguments.pop("A")
            arguments |= {"P": H, "c": c, "x": v}
        elif listing is bassi.in_phases:
            arguments["method"] = getattr(bassi, name[6:].partition(",")[0])
        if "cap" in arguments:
            browser.js("[1, 2].map(() => document.getElementById('iteration').click())")
            browser.settle()
            scores = [browser.text(f"[data-id={page}] .score") for page in "ABCDE"]
            second = numbers_in(listing(**arguments | {"cap": 2})[0])
            assert list(map(float, scores)) == pytest.approx(second, abs=5.01e-4), name
        browser.js("document.getElementById('last').click()")
        browser.settle()
        result, cells = listing(**arguments), shown(browser, "#numbers .new")
        if listing is vekselman.random_surfer:
            cells, result = [float(browser.text("[data-id=D] .score"))], result.count(3) / 10_000
            assert cells == pytest.approx([result], abs=5.01e-4)
        elif listing is cheng_pan.read_routes:
            assert "{A: {C: 1}, B: {A: 1}," in browser.text("#numbers") and cells == [2, 1, 2, 1, 1]
        else:
            assert sorted(cells) == pytest.approx(sorted(numbers_in(result)), abs=1e-12), name
        assert browser.js(MARK_IS_IN_SIGHT) and not browser.text("#error"), name


def test_each_link_of_the_tutorial_opens_with_the_counts_that_it_names(browser, lab):
    text = (ROOT / "docs/tutorial.md").read_text("utf-8")
    links = re.findall(r"\[([^\]]*)\]\(http://127.0.0.1:8000/(#[^)]*)\)", text)
    assert all("127.0.0.1" in lesson for lesson in re.split(r"^## \d", text, flags=re.M)[1:])
    for words, fragment in links:
        browser.open(lab.address + fragment)
        assert not browser.text("#error"), words
        browser.forget()
        if not fragment.startswith("#lesson="):
            assert browser.js("document.getElementById('preset').value") in unquote_plus(fragment)
        for count in re.findall(r"\d+ steps", words):
            assert f": {count}" in browser.text("#legend")


def test_reload_back_and_undo_keep_the_work(page):
    link(page, "D", "A")
    page.mouse(disc("B"), "Down", 40, "Up")
    page.mouse(disc("C"))
    page.press("t", "Right", "Right")
    page.set("damping", 40)
    picture = "['graph', 'numbers', 'matrices'].map((id) => document.getElementById(id).innerHTML)"
    before = page.js(picture)
    page.call("/refresh")
    page.settle()
    assert page.js(picture) == before and "D -> A" in typed(page)
    for _ in range(3):
        page.call("/back")
        page.settle()
    assert "D -> A" not in typed(page) and page.js("document.getElementById('undo').disabled")


def test_a_damaged_address_still_opens(browser, lab):
    fragment = "#c=x&step=1e99&method=<b>&place=9999,0,A&place=x&start=page+Z&teleport=Z&preset=%"
    browser.open(lab.address + fragment)
    assert not browser.text("#error") and browser.count(".page") == 4


def test_a_prediction_is_marked_entry_by_entry(page):
    page.set("damping", 50)
    page.press("Right", "Right", "Right")
    page.mouse("#predict")
    assert page.count("#numbers input") == 4 and "7/32" not in page.text("#numbers")
    fill = "document.querySelectorAll('#numbers input').forEach((e, i) => e.value = arguments[i])"
    page.js(fill, "0.2", "0,22", "0.4", "1/5")
    page.mouse("#check")
    verdicts = page.js("[...document.querySelectorAll('#numbers input')].map((e) => e.className)")
    assert (
        verdicts == ["rough", "right", "wrong", "wrong"] and page.text("#verdict")[:6] == "1 of 4"
    )
    assert page.text("#flow").startswith("Page C gets") and "= 11/32" in page.text("#flow")
    assert page.text("#guess-working").startswith("x[C] = (1/2)((1/2)(1/4) + (1)(1/4)) + ")


def test_a_score_just_below_zero_and_long_labels_stay_in_the_drawing(browser, lab):
    browser.open(lab.address + "#preset=A+trap&method=bassi.aitken_power&c=1&step=-1")
    browser.mouse("#back")
    assert "NaN" not in browser.js("document.getElementById('graph').innerHTML")
    site = "https://www.example.org/"
    browser.set("text", "".join(f"{site}page-{k} {site}page-{k // 2}\n" for k in range(1, 14)))
    labels = browser.js("[...document.querySelectorAll('.label')].map((e) => e.textContent)")
    assert len(set(labels)) == 14 and browser.js(LABELS_ARE_INSIDE)


def test_the_mouse_adds_moves_and_removes_pages_and_links(page):
    page.mouse("#graph", "Down", "Up", "Down", "Up", x=200, y=-130)
    assert typed(page)[-1] == "E ->" and page.count(".page.dangling") == 2
    link(page, "D", "E")
    assert "D -> E" in typed(page) and page.count(".link") == 6
    where = "document.querySelector('[data-id=E]').getAttribute('transform')"
    before = page.js(where)
    page.mouse(disc("E"), "Down", 40, "Up")
    assert page.js(where) != before and page.count(".selected") == 0
    link(page, "A", "B")
    assert page.count(".link") == 5
    page.mouse(disc("E"))
    page.mouse("#remove")
    assert page.count(".page") == 4


def test_the_keyboard_does_it_all(page):
    page.js("document.getElementById('tidy').focus()")
    page.press("Tab", "Tab", "Enter", "l", "Tab", "Tab", "Enter")
    assert "B -> C, D" in typed(page)
    page.press("Enter", "t")
    page.press("End")
    assert page.count(".page.teleport") == 1 and page.text("[data-id=D] .score") == "1.000"
    page.press("Home", "Right", "Right", "Left")
    assert page.text("#place").startswith("2 of")
    page.press("Enter", "Delete")
    assert page.count(".page") == 3 and page.count(".page.teleport") == 0


def test_a_bad_graph_shows_the_usual_message_and_keeps_the_text(page):
    page.set("text", "from to weight\nA B 1\nB C -2\n")
    assert "line 3" in page.text("#error") and typed(page)[2] == "B C -2"
    assert page.js("getComputedStyle(document.getElementById('graph')).opacity") == "0.35"
    assert page.text("#line-numbers").split() == ["1", "2", "3", "4"]
    page.mouse("#add")
    page.set("preset", "A trap")
    assert page.text("#error") == "" and page.count(".page") == 5
    page.set("preset", "Your graph")
    assert typed(page)[2] == "B C -2"


def test_labels_stay_text(page):
    label = "<img src=x id=bad>"
    page.set("text", f'from,to\n"{label}",b\n')
    assert page.count("#bad") == 0 and "<img sr" in page.text("#numbers")
    assert "<img sr" in page.text("#matrices") and label in page.text("#graph")


def test_a_narrow_screen_needs_no_sideways_scroll(browser, lab):
    browser.open(lab.address + "#line=0", width=380)
    browser.set("preset", "Instance 2")
    for method in ("bassi.power", "arcuschin.gem", "bassi.adaptive_modified_filtered, in phases"):
        browser.set("method", method)
        browser.js("document.getElementById('next').click()")
        browser.settle()
        assert browser.count("mark") and not browser.text("#error"), method
        assert browser.js("document.documentElement.scrollWidth") <= 380


@pytest.mark.parametrize(
    ("fragment", "damping", "words"),
    [
        ("c=1/2", "0.50", ""),
        ("c=.999", "0.99", "c=.999 became 0.99"),
        ("c=2&step=x", "0.85", "Ignored step=x"),
        ("damping=0.5", "0.85", "no such setting"),
        ("method=powr", "0.85", "Ignored method=powr"),
        ("teleport=Z", "0.85", "Ignored teleport=Z"),
        ("start=page+Z", "0.85", "Ignored start=page Z"),
        ("step=99999", "0.85", "this run ends at"),
        ("write=1", "0.85", "only the exported lab"),
    ],
)
def test_a_part_of_an_address_that_cannot_be_used_gets_a_notice(
    browser, lab, fragment, damping, words
):
    browser.open(f"{lab.address}#{fragment}")
    assert browser.text("#c") == f"α = {damping}" and not browser.text("#error")
    assert words in browser.text("#warning") and bool(words) == bool(browser.text("#warning"))


def test_predict_passes_over_copies_hides_the_answer_and_needs_no_mouse(page):
    page.set("damping", 50)
    page.press("p")
    assert "x = A @ before" in page.text("mark") and page.count("#numbers input") == 4
    style = "getComputedStyle(document.getElementById(arguments[0])).visibility"
    assert [page.js(style, name) for name in ("plot", "matrices")] == ["hidden", "visible"]
    assert "0.21875" not in page.js("document.querySelector('main').innerHTML")
    assert {page.text(f"[data-id={name}] .score") for name in "ABCD"} == {""}
    page.press(*"7/32", "Tab", *"7/32", "Tab", *"11/32", "Tab", *"7/32", "Enter")
    assert page.text("#verdict").startswith("4 of 4")
    page.press("Enter")
    assert "delta = distance" in page.text("mark") and page.count("#numbers input") == 1
    page.press("Escape")
    assert "delta = 3/16" in page.text("#numbers")


def test_a_wrong_result_is_not_drawn_like_a_right_one(browser, lab):
    browser.open(lab.address + "#preset=A+trap&method=bassi.adaptive&step=-1")
    assert "ends 0.44 from the PageRank" in browser.text("#legend")
    assert browser.count("#curve .far") and browser.count(".ends-far") == 1
    browser.open(lab.address + "#preset=A+trap&step=-1")
    assert browser.count(".far") + browser.count(".ends-far") == 0


def test_a_crowded_league_is_shown_as_bars_with_its_points(page):
    page.set("text", text_of_league(read_season(ROOT / "data/premier-league-2015-16.csv")))
    assert page.count(".link") == 0 and page.count(".page rect.disc") == 20
    assert page.text('[data-id="Leicester City"] .points') == "81 points"
    assert page.js(LABELS_ARE_INSIDE)
    page.mouse("#bars")
    assert page.count(".link") > 100


def test_looking_at_pages_and_links_never_edits(browser, lab):
    browser.open(lab.address + "#preset=Govan%27s+league")
    before = typed(browser)
    for selector in (disc(6), disc(2), ".link polygon"):
        browser.mouse(selector)
    assert typed(browser) == before and browser.text("#flow").startswith("Team 2 gets")
    assert browser.js("(({scrollWidth: a, clientWidth: b}) => a <= b)(window.text)")


def test_a_finger_links_two_pages_even_if_it_slides(browser, lab):
    browser.open(lab.address + "#preset=A+dangling+page", 380, 700)
    for selector in (disc("D"), "#link", disc("A")):
        browser.mouse(selector, "Down", 6, "Up", kind="touch")
    assert "D -> A" in typed(browser) and browser.js("window.preset.value") == "Your graph"
    browser.forget()


def test_three_methods_share_a_plot_and_the_usual_schedule_is_named(browser, lab):
    browser.open(lab.address + "#against=bassi.aitken_power&against=bassi.quadratic_power")
    assert browser.count("#curve :is(.second, .third)") == 2
    assert "Quadratic extrapolation: " in browser.text("#legend")
    assert browser.js("location.hash").count("against=") == 2
    assert browser.js("window.at.placeholder") == "10; quadratic: every 10"
    browser.set("against", "")
    assert browser.js("window.at.placeholder") == "every 10"


def test_after_the_last_question_comes_the_result(browser, lab):
    browser.open(lab.address + "#preset=A+swing&method=vekselman.pagerank&c=1/2&line=-1")
    browser.mouse("#back")
    browser.press("p", *"4/9", "Tab", *"7/18", "Tab", *"1/6", "Enter", "Enter")
    assert browser.count("#numbers input") == 0 and browser.count("[data-name=ranking]") == 1


def test_choosing_a_page_lights_its_arrows_and_entries(page):
    page.mouse(disc("C"))
    assert "1/2 of A, all of B" in page.text("#flow") and page.count(".link.lit") == 2
    assert (
        page.count('[data-name="H"] tr:nth-child(4) .lit')
        == page.count('[data-name="H"] .lit')
        == 2
    )


def test_a_symbol_says_what_it_is_and_a_page_is_no_symbol(page):
    page.js("document.querySelector('#matrices [data-name=A] .symbol').focus()")
    assert page.text("#model .meaning").startswith("A is the Google matrix")
    assert page.count("#matrices .symbol") == 3 and page.count("#matrices .page-name") == 24


def test_an_old_step_opens_its_scene_and_is_kept_as_a_line(browser, lab):
    browser.open(lab.address + "#preset=A+trap&c=0.5&step=11")
    assert "if delta < eps" in browser.text("mark") and "line=" in browser.js("location.hash")


def test_a_leagues_listing_shows_its_own_result_first(browser, lab):
    browser.open(lab.address + "#preset=Govan%27s+league&method=arcuschin.afa_points&line=-1")
    assert browser.js("document.querySelector('#numbers table').dataset.name") != "ranking"


def test_on_a_phone_the_marked_line_and_its_values_fit_on_one_screen(browser, lab):
    browser.open(lab.address + "#method=bassi.power&line=10", 380, 700)
    place = "document.querySelector(arguments[0]).getBoundingClientRect()[arguments[1]]"
    height = browser.js(place, "#numbers", "bottom") - browser.js(place, ".running", "top")
    assert height + browser.js(place, "nav", "height") < 700
