"""The lessons in a real browser, on a laptop and on a phone."""

import time

import pytest

from pagerank_ref.lab.lessons import LESSONS

pytestmark = pytest.mark.full

SMALLEST_SCORE = """Math.min(99, ...[...document.querySelectorAll('#graph .score')].map((text) =>
    parseFloat(getComputedStyle(text).fontSize) * text.getScreenCTM().a))"""


@pytest.fixture
def student(browser, lab):
    """A browser that has not seen the lessons."""
    browser.open(lab.address)
    browser.forget()
    browser.open(lab.address)
    yield browser
    browser.forget()
    assert browser.call("/se/log", type="browser") == []


def press(browser, name):
    browser.js("document.getElementById(arguments[0]).click()", name)
    time.sleep(0.05)  # a link changes the address a moment later
    browser.settle()


def answered(browser, guess):
    browser.set("answer", guess)
    browser.js("document.getElementById('mark-answer').click()")
    return browser.text("#working")


def do_every_lesson(browser):
    for number, lesson in enumerate(LESSONS, start=1):
        assert browser.text("#lesson-title") == f"Lesson {number}: {lesson.title}"
        assert not browser.text("#error") and not browser.text("#warning")
        assert browser.count(".page") >= 3
        value, working = lesson.answer()
        assert answered(browser, "7") == f"Not quite. {working}"
        assert answered(browser, str(value)) == f"Right. {working}"
        assert browser.count("#lesson-list b") == number
        assert browser.js("window.ending.hidden") == (number < len(LESSONS))
        press(browser, "next-lesson" if number < len(LESSONS) else "whole-lab")


def test_a_bare_address_opens_lesson_1_and_each_lesson_marks_its_answer(student, lab):
    student.open(lab.address, 1280, 720)
    do_every_lesson(student)
    assert student.js("document.getElementById('lesson').hidden")
    assert student.js("document.querySelector('header').offsetHeight") < 50  # one row
    assert student.text("#caption") == "Shown: the true PageRank."


def test_the_lab_goes_on_where_the_student_stopped(student, lab):
    answered(student, "2/3")
    student.open(lab.address)
    assert student.text("#lesson-title").startswith("Lesson 2")
    assert student.text("#lesson-list li") == "The surfer ✓"


@pytest.mark.parametrize(
    ("number", "verdicts"),
    [
        (1, {"66.7%": "Right", "about 0,67": "Right", "0.7": "close", "0.66": "close"}),
        (1, {"0.666": "Right", "0.6666": "Right", "0.665": "Not quite"}),
        (1, {"1": "Not quite", "0.5": "Not quite", "1/2 + 1/6": "cannot read", "": "cannot read"}),
        (3, {"w = 5/8": "Right", "w=0.625.": "Right", "5 8": "cannot read", "62%": "Right"}),
        (6, {"3rd": "Right", "Third place": "Right", "2nd": "Not quite", "2.9": "Not quite"}),
    ],
)
def test_an_answer_is_read_as_a_student_writes_it(student, lab, number, verdicts):
    student.open(f"{lab.address}#lesson={number}")
    for guess, words in verdicts.items():
        assert words in answered(student, guess)[:20], guess


def test_a_students_graph_survives_the_lessons_and_its_bars_stay_out(student, lab):
    student.open(lab.address + "#preset=A+trap")
    student.set("text", "x -> y\n")
    for button in ("bars", "lessons"):
        press(student, button)
    assert student.count(".link") == 4
    for button in ("next-lesson", "whole-lab"):
        press(student, button)
    assert student.js("[window.preset.value, window.text.value]") == ["Your graph", "x -> y\n"]
    student.open(lab.address + "#preset=A+trap")
    student.set("preset", "Your graph")
    assert student.count(".page") == 2


def test_a_link_is_lit_in_each_storage(student, lab):
    student.open(lab.address + "#lesson=9")
    student.mouse("#link-buttons button:nth-child(3)")
    lit = student.js("[...document.querySelectorAll('.chosen')].map((e) => e.textContent)")
    assert lit == ["1: 1", "1", "1", "2", "1", "2", "2"] and student.count(".link.lit") == 1


def test_the_dashed_line_lies_on_top(student, lab):
    student.open(lab.address + "#lesson=4")
    assert student.count("#curve .first ~ .guide") == 1


def test_on_a_phone_every_lesson_fits_and_can_be_read(student, lab):
    student.open(lab.address + "#lesson=1", 360, 640)
    for number in range(1, len(LESSONS) + 1):
        student.js("location.hash = arguments[0]", f"#lesson={number}")
        time.sleep(0.05)
        student.settle()
        if number in (2, 7):
            student.js("document.getElementById('graph').scrollIntoView({block: 'center'})")
            student.mouse(".page .disc", "Down", 4, "Up", kind="touch")
            assert "One step gives" in student.text("#flow")
        assert student.js("window.flow.scrollHeight <= window.flow.clientHeight"), number
        assert student.js("document.documentElement.scrollWidth") <= 360, number
        assert student.js(SMALLEST_SCORE) >= 11, number


@pytest.mark.parametrize("number", [11, 12, 13])
def test_a_student_steps_through_the_frames_and_a_reload_keeps_the_place(student, lab, number):
    student.open(f"{lab.address}#lesson={number}", 1366, 768)
    frames = LESSONS[number - 1].frames()
    for frame in frames:
        assert student.text("#frame-words").endswith(frame.words)
        assert student.count(".page") == len(frame.graph["pages"])
        assert student.js("window.tables.scrollHeight <= window.tables.clientHeight")
        student.press("Right")
    student.press("Left")
    student.call("/refresh")
    student.settle()
    assert student.text("#frame-words").endswith(frames[-2].words)


def test_the_league_lights_its_margins_and_shares(student, lab):
    student.open(lab.address + "#lesson=7")
    student.mouse('.page[data-id="5"] .disc')
    lit = "[...document.querySelectorAll('td.lit')].filter((e) => e.offsetParent)"
    assert student.js(f"{lit}.map((e) => e.textContent)") == ["15", "8", "15/31", "8/13"]


def test_play_takes_the_surfer_to_the_end_in_a_few_dozen_turns(student, lab):
    student.js("void (window.setInterval = (turn) => (window.turn = turn))")
    press(student, "play")
    for _ in range(50):
        student.js("window.turn()")
        student.settle()
    assert "10,000 visits" in student.text("#caption")
