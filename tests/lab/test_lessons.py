"""The lessons, the flow of score, and the meanings of the symbols."""

import re
from fractions import Fraction

import pytest

from pagerank_ref.lab.lessons import LESSONS
from pagerank_ref.lab.menu import MENU
from pagerank_ref.lab.presets import PRESETS
from pagerank_ref.lab.views import opening, view

REQUEST = {"text": PRESETS["A dangling page"], "method": "power", "percent": 50, "teleport": []}
BY_HAND = ["2/3", "11/32", "5/8", "1/12", "4/9", "3", "4", "5/2"]


def test_the_listings_give_the_answers_that_a_student_finds_by_hand():
    for lesson, by_hand in zip(LESSONS, BY_HAND, strict=True):
        value, working = lesson.answer()
        assert value == Fraction(by_hand) and by_hand in working


def test_a_page_is_told_where_its_score_comes_from():
    C = view(REQUEST | {"scene": 2})["flows"][2]
    assert C["words"].startswith("Page C gets 1/2 of A, all of B, and its share of the jumps.")
    assert C["sum"] == "1/2 · (1/2 · 1/4 + 1 · 1/4) + 1/4 · 5/8 = 11/32" and C["sources"] == [0, 1]


@pytest.mark.parametrize("preset", PRESETS)
@pytest.mark.parametrize("teleport", [[], ["A", "1", "a"]])
def test_at_the_pagerank_each_page_gets_what_it_has(preset, teleport):
    answer = view(REQUEST | {"text": PRESETS[preset], "teleport": teleport, "scene": 0})
    assert [flow["value"] for flow in answer["flows"]] == pytest.approx(answer["scores"])


def test_before_any_line_runs_an_edit_or_the_damping_changes_the_scores():
    changes = [{}, {"percent": 90}, {"edit": ["D", "A"]}]
    assert len({tuple(view(REQUEST | {"scene": 0} | c)["scores"]) for c in changes}) == 3


def test_the_graph_follows_x_at_the_line_that_changes_it():
    answer = view(REQUEST | {"scene": 0, "moves": ["line"] * 5})
    listing = answer["listings"][-1]
    assert "x = A @ before" in listing["lines"][listing["current"]]
    assert answer["scores"] == pytest.approx([7 / 32, 7 / 32, 11 / 32, 7 / 32])
    assert [flow["value"] for flow in answer["feedback"]] == pytest.approx(answer["scores"])


@pytest.mark.parametrize("method", MENU)
def test_each_argument_and_matrix_has_a_meaning(method):
    answer = view(REQUEST | {"method": method, "scene": 0})
    shown = re.findall(r'<span data-name="(\w+)"|<table data-name="(\w+)"', answer["numbers"])
    assert {a or b for a, b in shown} <= answer["symbols"].keys()
    assert (
        set(re.findall('data-name="(.*?)"', answer["matrices"])) <= answer["matrixSymbols"].keys()
    )


def test_each_entry_of_the_menu_has_its_own_plain_title():
    titles = [opening(None, 0.85)["names"][name] for name in MENU]
    assert len(set(titles)) == len(MENU) and not any("_" in title for title in titles)


def test_a_run_that_used_its_cap_is_no_success():
    request = {"text": PRESETS["Four pages"], "method": "bassi.adaptive", "percent": 85}
    answer = view(REQUEST | request | {"scene": -1})
    assert answer["far"] and "steps of its cap" in answer["ranking"]
