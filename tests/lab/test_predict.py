"""Predict asks for what a line computed, and its working is true."""

import html
import re
from fractions import Fraction

import pytest

from pagerank_ref.lab.graphs.presets import PRESETS
from pagerank_ref.lab.running.menu import MAIN, MENU
from pagerank_ref.lab.views import view

REQUEST = {"text": PRESETS["A dangling page"], "percent": 50, "teleport": [], "at": "3"}


def questions(method, most):
    """The scene of each question, with its workings."""
    scene = 0
    for _ in range(most):
        answer = view(REQUEST | {"method": method, "scene": scene, "moves": ["question"]})
        scene = answer["scene"]
        workings = re.findall('data-working="(.*?)" data-value="(.*?)"', answer["numbers"])
        yield answer, [(html.unescape(text), float(value)) for text, value in workings]
        if scene == answer["scenes"] - 1:
            return


def value_of(formula):
    code = formula.replace("−", "-").replace(")(", ")*(").replace("²", "**2")
    return eval(re.sub(r"\|(.*?)\|", r"abs(\1)", code))


@pytest.mark.parametrize("method", MENU)
def test_each_working_gives_the_value_that_is_asked_for(method):
    for answer, workings in questions(method, 8):
        assert workings or answer["scene"] == answer["scenes"] - 1
        for text, value in workings:
            _, formula, result = text.split(" = ")
            assert value_of(formula) == pytest.approx(value, rel=1e-3, abs=1e-5), text
            assert value != 0 and value_of(result) == pytest.approx(value, rel=1e-5), text


def test_elimination_is_asked_entry_by_entry_and_each_value_once():
    asked = list(questions("vekselman.pagerank", 50))
    texts = [text for _, workings in asked for text, _ in workings]
    assert "b[D] = 1 − (−8/29)(15/8) = 44/29" in texts and len(set(texts)) == len(texts)
    update = next(answer for answer, workings in asked if workings[0][0].startswith("b[D]"))
    assert "<th>b before</th>" in update["numbers"]
    scores = [float(Fraction(top, 47)) for top in (11, 10, 15, 11)]
    assert [value for _, value in asked[-1][1]] == pytest.approx(scores)


def test_a_line_that_changes_nothing_is_passed_over():
    names = [workings[0][0].split()[0] for _, workings in questions("bassi.power", 4)]
    assert names == ["x[A]", "delta"] * 2


@pytest.mark.parametrize("method", [name for name in MAIN if name != "vekselman.random_surfer"])
def test_the_last_line_asks_for_no_counter(method):
    answer = view(REQUEST | {"method": method, "scene": -1})
    assert 'data-working="result[1] =' not in answer["numbers"]
