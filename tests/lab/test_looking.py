"""Looking at a graph changes nothing and loses nothing, also if the graph is large."""

from random import Random

import pytest

from tests.lab.test_page import LABELS_ARE_INSIDE, disc, link, typed

pytestmark = pytest.mark.full

PLACES = """[...document.querySelectorAll('.disc, section, td')].map((e) =>
    ((box) => [box.x, box.y + scrollY, box.width].map(Math.round))(e.getBoundingClientRect()))"""
OVERLAPS = """((boxes) => boxes.flatMap((a, k) => boxes.slice(0, k).filter((b) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 1
    && Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 3)).length)(
    [...document.querySelectorAll('.page text')].map((e) => e.getBoundingClientRect()))"""
WORDS = "home about blog shop cart news help login search docs faq jobs press team legal"
NAMES = [word + end for word in WORDS.split() for end in ("", "2")]


@pytest.fixture
def page(browser, lab):
    browser.open(lab.address + "#preset=A+dangling+page", 1366, 768)
    yield browser
    browser.forget()
    assert browser.call("/se/log", type="browser") == []


def thirty_pages(seed):
    random = Random(seed)
    return "".join(f"{name} -> {', '.join(random.sample(NAMES, 2))}\n" for name in NAMES)


@pytest.mark.parametrize("size", [(1366, 768), (360, 640)])
@pytest.mark.parametrize("address", ["preset=Instance+2", "preset=Govan%27s+league", "lesson=7"])
def test_nothing_moves_when_a_page_is_chosen(browser, lab, size, address):
    browser.open(f"{lab.address}#{address}", *size)
    browser.js("window.graph.scrollIntoView({block: 'center'})")
    places, text = browser.js(PLACES), typed(browser)
    for name in (1, 4, 6):
        browser.mouse(disc(name))
        assert browser.count(".selected") == 1 and browser.js(PLACES) == places
    browser.mouse(disc(2), "Down", "Up", "Down", "Up")
    assert typed(browser) == text


def test_link_to_is_put_down_by_a_click_on_blank_space_and_by_a_step(page):
    text = typed(page)
    page.mouse(disc("D"))
    for put_down in (lambda: page.mouse("#graph", x=230, y=-110), lambda: page.press("Right")):
        page.mouse("#link")
        assert page.js("window.link.ariaPressed") == "true"
        put_down()
        assert page.js("window.link.ariaPressed") == "false"
    page.mouse(disc("A"))
    assert typed(page) == text


def kept(page, lab):
    """The student's graphs in the menu of a page that is opened anew."""
    page.open(lab.address + "#preset=A+trap")
    names = page.js("[...window.preset.options].map((e) => e.value)")
    found = []
    for name in (name for name in names if name.startswith("Your")):
        page.set("preset", name)
        found.append(typed(page))
    return found


def test_an_edit_of_a_preset_loses_no_graph(page, lab):
    page.set("text", "x -> y\n")
    page.set("preset", "A swing")
    link(page, "C", "B")
    link(page, "A", "C")
    assert kept(page, lab) == [["A -> B, C", "B -> A", "C -> A, B"], ["x -> y"]]


def test_undo_restores_the_kept_graph_and_loses_no_other(page, lab):
    page.set("text", "x -> y\n")
    for _ in range(3):
        page.mouse("#add")
    for _ in range(3):
        page.call("/back")
        page.settle()
    assert kept(page, lab) == [["x -> y"], ["x -> y", "A ->", "B ->", "C ->"]]


@pytest.mark.parametrize("seed", range(3))
def test_thirty_labels_keep_apart_and_have_their_scores_in_the_whole_window(page, seed):
    page.set("text", thirty_pages(seed))
    assert page.js(OVERLAPS) == 0 and page.js(LABELS_ARE_INSIDE)
    page.mouse("#drawing .enlarge")
    assert page.js("window.drawing.offsetWidth") > 1300 and page.text("[data-id=home] .score")
    assert page.js(OVERLAPS) == 0 and page.js(LABELS_ARE_INSIDE)
    page.press("Escape")
    assert page.js("window.drawing.offsetWidth") < 700


def test_headings_and_line_numbers_stay_with_what_they_name(page):
    page.set("text", thirty_pages(0))
    page.js("[window.matrices, window.numbered].map((e) => e.scrollTo(150, 150))")
    box = "document.querySelector(arguments[0]).getBoundingClientRect()"
    corner, panel = page.js(box, "#matrices th"), page.js(box, "#matrices")
    assert (corner["x"], corner["y"]) == pytest.approx((panel["x"], panel["y"]), abs=1)
    assert page.js(box, "#text")["y"] == page.js(box, "#line-numbers")["y"]
    assert page.js("window.text.scrollHeight <= window.text.clientHeight")


@pytest.mark.parametrize("size", [(1366, 768), (360, 640)])
def test_five_boxes_of_predict_come_into_view_and_fit_their_panel(page, lab, size):
    page.open(lab.address + "#c=1/2", *size)
    page.js("document.querySelector('#drawing .enlarge').click()")
    page.set("text", "A -> B, C\nB -> C\nC -> A, D, E\nD -> E\nE -> A\n")
    page.press("p")
    assert page.count("#numbers input") == 5 and page.js("window.numbers.offsetWidth")
    assert page.js("window.numbers.scrollWidth <= window.numbers.clientWidth")


def test_a_plot_fills_its_panel_and_a_red_run_is_named_in_red(browser, lab):
    browser.open(lab.address + "#preset=A+swing&method=bassi.adaptive&c=1/2&line=-1", 1366, 768)
    browser.mouse("#progress .enlarge")
    line, plot = (
        browser.js(f"document.querySelector('{a}').getBoundingClientRect()")
        for a in ("#curve .first", "#curve")
    )
    assert line["width"] > 0.8 * plot["width"] and line["height"] > 0.8 * plot["height"]
    style = "getComputedStyle(document.querySelector(arguments[0]))[arguments[1]]"
    assert browser.js(style, "#legend b", "color") == browser.js(style, "#curve .first", "stroke")
