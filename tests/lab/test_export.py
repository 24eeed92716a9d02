"""The lab as one file, opened from the disk."""

import inspect
import re
import shutil
import threading
import time
from http.server import BaseHTTPRequestHandler, HTTPServer

import pytest

from pagerank_ref.cli import main
from pagerank_ref.lab.export.one_file import exported
from pagerank_ref.lab.export.pyodide import SHA256, pyodide_files
from pagerank_ref.lab.views import opening
from pagerank_ref.notes import arcuschin
from tests.helpers import EXAMPLES
from tests.lab.firefox import FIREFOX, firefox
from tests.lab.test_lesson_pages import do_every_lesson

RIGHT = """def multiply(H, alpha, v, x):
    y = [alpha * a for a in H @ x]
    return [a + (1 - sum(y)) * b for a, b in zip(y, v)]
"""
PANELS = "['title', 'code', 'numbers', 'matrices', 'graph', 'legend', 'place', 'warning', 'error']"
WRITING = "#method=bassi.multiply&write=1"


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    if not shutil.which("npm"):
        pytest.skip("npm is needed to fetch Pyodide")
    path = tmp_path_factory.mktemp("export") / "lab.html"
    assert main(["lab", str(EXAMPLES / "govan.txt"), "--export", str(path), "-q"]) == 0
    return path


def click(browser, name):
    browser.js("document.getElementById(arguments[0]).click()", name)
    browser.settle()


def checked(browser, code):
    browser.set("mine", code)
    click(browser, "mark")
    return browser.text("#outcome")


@pytest.mark.full
def test_the_file_shows_what_the_served_lab_shows(browser, lab, file):
    fragments = [
        "#preset=A+trap&step=9&teleport=B",
        "#preset=Two+clubs&method=vekselman.pagerank&c=1/2&step=40",
        "#graph=A+B%0AB+C%0AC+B&method=bassi.aitken_power&at=3&against=meini.lumping&step=-1",
    ]
    shown = {}
    for address in (lab.address, file.as_uri()):
        browser.open(address)
        for fragment in fragments:
            browser.js("location.hash = arguments[0]", fragment)
            time.sleep(0.1)
            browser.settle()
            texts = browser.js(f"{PANELS}.map((id) => document.getElementById(id).textContent)")
            assert shown.setdefault(fragment, texts) == texts and texts[2], fragment
    browser.open(file.as_uri())
    assert browser.js("document.getElementById('preset').value") == "Your file"
    assert browser.count(".page") == 6
    for words in (
        "Mozilla Public",
        "PYTHON SOFTWARE FOUNDATION LICENSE",
        "Ajax.org",
        "libmpdec",
        "Twister",
    ):
        assert words in browser.text("footer")
    assert browser.call("/se/log", type="browser") == []


@pytest.mark.full
def test_a_student_fails_steps_through_mends_reloads_and_downloads(browser, file, cli, tmp_path):
    browser.open(file.as_uri() + WRITING)
    assert "raise NotImplementedError" in browser.js("document.getElementById('mine').value")
    assert "dangling pages is lost" in checked(browser, RIGHT.replace("sum(y)", "alpha"))
    click(browser, "trace")
    click(browser, "my-next")
    assert "y = [alpha" in browser.text("mark") and "result" in browser.text("#expected")
    verdict = checked(browser, RIGHT)
    browser.call("/refresh")
    browser.settle()
    assert browser.js("document.getElementById('mine').value") == RIGHT
    assert "alpha" not in browser.js("location.href")
    params = {"behavior": "allow", "downloadPath": str(tmp_path)}
    browser.call("/goog/cdp/execute", cmd="Page.setDownloadBehavior", params=params)
    click(browser, "download")
    for _ in range(200):
        time.sleep(0 if (tmp_path / "bassi.zip").exists() else 0.05)
    run = cli("check", "--listing", "bassi.multiply", "--callable", tmp_path / "bassi.zip")
    assert run.status == 0 and run.out == verdict + "\n"
    assert re.search(r"Passed Check, on Python 3[.\d]+: multiply\.", browser.text("#outcome"))
    assert browser.text('#method [value="bassi.multiply"]').startswith("✓")


@pytest.mark.full
def test_a_pass_lasts_only_while_the_drafts_that_it_imported_stay(browser, file):
    browser.open(file.as_uri() + "#method=bassi.power&write=1")
    browser.set("mine", "def rest(y):\n    return 1 - sum(y)")
    browser.set("method", "bassi.multiply")
    code = "from power import rest\n" + RIGHT.replace("(1 - sum(y))", "rest(y)")
    assert checked(browser, code).startswith("PASS")
    browser.set("method", "bassi.power")
    assert browser.text('#method [value="bassi.multiply"]').startswith("✓")
    browser.set("mine", "rest = sum")
    assert not browser.text('#method [value="bassi.multiply"]').startswith("✓")
    browser.set("method", "gauss-seidel")
    assert "Seidel" in browser.text("#task") and not browser.js("window.run.offsetParent")
    browser.forget()


@pytest.mark.full
def test_passing_its_exercise_marks_lesson_8_as_done(browser, file):
    browser.open(file.as_uri() + "#lesson=8")
    source = inspect.getsource(arcuschin.algorithm_1)
    browser.mouse("#writing .enlarge")
    assert checked(browser, code_in(browser) + source).startswith("PASS")
    assert browser.js("window.outcome.offsetWidth")
    assert browser.text("#lesson-list [aria-current]").endswith("✓")
    browser.forget()


def code_in(browser):
    return browser.js("document.getElementById('mine').value")


@pytest.mark.full
def test_no_slip_of_a_student_stops_python(browser, file):
    browser.open(file.as_uri() + WRITING)
    typed = RIGHT.replace("(H,", "(H: Matrix,")
    assert checked(browser, typed).startswith("PASS")
    checked(browser, "def multiply(H, alpha, v, x):\n    x.append(x)\n    return x")
    for button in ("trace", "my-last"):
        click(browser, button)
    assert "[...]" in browser.text("#numbers")


@pytest.mark.full
def test_the_lessons_run_in_firefox_from_the_disk(file, tmp_path):
    if not FIREFOX:
        pytest.skip("it needs Debian's firefox-esr")
    with firefox(tmp_path) as browser:
        browser.open(file.as_uri() + "#lesson=1")
        do_every_lesson(browser)
        browser.open(file.as_uri() + WRITING)
        assert checked(browser, RIGHT).startswith("PASS")
        browser.open(file.as_uri() + "#lesson=2")
        assert browser.text("#done") == "Lessons: 13 of 13 done"


@pytest.mark.full
def test_the_editor_indents_marks_an_error_and_loses_nothing(browser, file):
    browser.open(file.as_uri() + WRITING)
    assert "line 2" in checked(browser, "x = 1\ndef (") and browser.count(".faulty") == 1
    browser.js("(ace.edit('rich').focus(), ace.edit('rich').selectAll())")
    browser.press("Tab")
    assert code_in(browser) == "    x = 1\n    def (" and not browser.text("#outcome")
    click(browser, "reset")
    browser.call("/refresh")
    browser.settle()
    assert "NotImplementedError" in code_in(browser)
    click(browser, "earlier")
    assert code_in(browser) == "    x = 1\n    def ("

    # Another tab, or version 1.2.0, writes under this key.
    browser.js("localStorage.setItem('pagerank lab: bassi.multiply', 'other tab')")
    browser.set("mine", "this tab")
    assert "Another tab" in browser.text("#keeping")
    click(browser, "earlier")
    assert code_in(browser) == "other tab"

    browser.js("void (Storage.prototype.setItem = () => { throw new Error('blocked'); })")
    assert checked(browser, RIGHT).startswith("PASS") and "not keep" in browser.text("#keeping")


@pytest.mark.full
def test_without_ace_a_plain_box_indents_the_chosen_lines(browser, tmp_path, file):
    plain = tmp_path / "plain.html"
    plain.write_text(exported(opening(None, 0.85), pyodide_files(None), None), "utf-8")
    browser.open(plain.as_uri() + WRITING)
    browser.set("mine", "a\nb")
    browser.js(
        "(document.getElementById('mine').focus(), document.getElementById('mine').select())"
    )
    browser.press("Tab")
    assert code_in(browser) == "    a\n    b" and checked(browser, RIGHT).startswith("PASS")


@pytest.mark.full
def test_endless_code_is_stopped_and_loses_nothing(browser, file):
    browser.open(file.as_uri() + WRITING)
    assert "timed out" in checked(browser, "def multiply(H, alpha, v, x):\n    while True: x = 1")
    endless = "import itertools\nsum(itertools.count())"
    assert "was stopped" in checked(browser, endless)
    assert browser.js("document.getElementById('mine').value") == endless
    assert checked(browser, RIGHT).startswith("PASS")


@pytest.mark.full
def test_a_students_code_cannot_reach_a_server(browser, file):
    asked = []

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            asked.append(self.path)
            self.send_error(404)

    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        browser.open(file.as_uri() + WRITING)
        code = f"""import js
js.eval("import('{address}a').catch(() => 0); new EventSource('{address}b')")
request = js.XMLHttpRequest.new()
request.open("GET", "{address}c", False)
request.send()"""
        assert "NetworkError" in checked(browser, code)
        time.sleep(0.5)
        server.shutdown()
    assert asked == []
    browser.call("/se/log", type="browser")  # the browser has logged its refusals


def test_another_pyodide_or_none_is_refused_in_one_line(cli, tmp_path, monkeypatch):
    for name in SHA256:
        (tmp_path / name).write_text("something else")
    words = "lab", "--export", tmp_path / "lab.html"
    runs = [cli(*words, "--pyodide", path) for path in (tmp_path, tmp_path / "pyodide.mjs")]
    monkeypatch.setenv("PATH", str(tmp_path))
    runs.append(cli(*words))
    for run, cause in zip(runs, ("does not have the hash", "is not the npm", "npm is not")):
        assert run.status == 2 and cause in run.err and run.err.count("\n") == 1
        assert "npm pack pyodide@" in run.err and not (tmp_path / "lab.html").exists()
