"""The page in a real browser."""

import pytest

from tests.lab.browser import CHROMIUM, DRIVER, chromium

pytestmark = pytest.mark.skipif(
    not (CHROMIUM and DRIVER), reason="it needs Debian's chromium and chromium-driver"
)


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    with chromium(tmp_path_factory.mktemp("profile")) as browser:
        yield browser


@pytest.fixture
def page(browser, lab):
    browser.open(lab.address)
    yield browser
    assert browser.call("/se/log", type="browser") == []


def disc(name):
    return f'.page[data-id="{name}"] .disc'


def typed(page):
    return page.js("document.getElementById('text').value").splitlines()


def test_stepping_shows_fractions_and_marks_the_line(page):
    page.set("damping", 50)
    page.mouse("#first")
    page.mouse("#next")
    assert "5/8" in page.text("#numbers") and "x = A @ x" in page.text("mark")
    page.mouse("#next")
    assert "if delta < eps" in page.text("mark") and page.count("#curve circle") == 1
    page.mouse("#back")
    assert page.text("#place").startswith("2 of")


def test_the_mouse_adds_moves_and_removes_pages_and_links(page):
    page.mouse("#graph", "Down", "Up", "Down", "Up", x=230, y=-150)
    assert typed(page)[-1] == "E" and page.count(".page.dangling") == 2
    page.mouse(disc("D"))
    page.mouse(disc("E"))
    assert "D E" in typed(page) and page.count(".link") == 6
    where = "document.querySelector('[data-id=E]').getAttribute('transform')"
    before = page.js(where)
    page.mouse(disc("E"), "Down", 40, "Up")
    assert page.js(where) != before and page.count(".selected") == 0
    page.mouse(".link polygon")
    assert page.count(".link") == 5
    page.mouse(disc("E"))
    page.mouse("#remove")
    assert page.count(".page") == 4


def test_the_keyboard_does_it_all(page):
    page.js("document.getElementById('tidy').focus()")
    page.press("Tab", "Tab", "Enter", "Tab", "Tab", "Enter")
    assert "B D" in typed(page)
    page.press("Enter", "t")
    assert page.count(".page.teleport") == 1 and page.text("[data-id=D] .score") == "1.000"
    page.press("Home", "Right", "Right", "Left")
    assert page.text("#place").startswith("2 of")
    page.press("Enter", "Delete")
    assert page.count(".page") == 3 and page.count(".page.teleport") == 0


def test_a_bad_graph_shows_the_usual_message_and_keeps_the_text(page):
    page.set("text", "from to weight\nA B 1\nB C -2\n")
    assert "line 3" in page.text("#error") and typed(page)[2] == "B C -2"
    page.mouse("#add")
    page.set("preset", "A trap")
    assert page.text("#error") == "" and page.count(".page") == 5
    page.set("preset", "A dangling page")
    assert typed(page)[2] == "B C -2"


def test_labels_stay_text(page):
    label = "<img src=x id=bad>"
    page.set("text", f'from,to\n"{label}",b\n')
    assert page.count("#bad") == 0 and label in page.text("#numbers")


def test_every_method_runs_and_a_narrow_screen_needs_no_sideways_scroll(browser, lab):
    browser.open(lab.address, width=380)
    browser.set("preset", "Instance 2")
    for method in lab.opening["methods"]:
        browser.set("method", method)
        browser.js("document.getElementById('next').click()")
        browser.settle()
        assert browser.count("mark") and not browser.text("#error"), method
        assert browser.js("document.documentElement.scrollWidth") <= 380
