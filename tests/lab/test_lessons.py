"""The lessons, the flow of score, and the meanings of the symbols."""

import re
from fractions import Fraction
from itertools import pairwise
from urllib.parse import parse_qs

import pytest

from pagerank_ref.lab.graphs.presets import PRESETS
from pagerank_ref.lab.lessons import LESSONS
from pagerank_ref.lab.lessons.lesson import iterate
from pagerank_ref.lab.lessons.quadratic import parts_of
from pagerank_ref.lab.running.menu import MENU
from pagerank_ref.lab.views import opening, view
from pagerank_ref.linalg.vectors import normalise
from pagerank_ref.notes import bassi

REQUEST = {"text": PRESETS["A dangling page"], "method": "power", "percent": 50, "teleport": []}
BY_HAND = ["2/3", "11/32", "5/8", "1/12", "4/9", "3", "4", "5/2"]
BY_HAND += ["3", "13/16", "-2/3", "21/100", "5/12"]


def test_the_listings_give_the_answers_that_a_student_finds_by_hand():
    for lesson, by_hand in zip(LESSONS, BY_HAND, strict=True):
        value, working = lesson.answer()
        assert value == Fraction(by_hand) and by_hand.replace("-", "−") in working


def scene_of(number, **changes):
    """What the page is sent for a lesson."""
    address = parse_qs(LESSONS[number - 1].address)
    first = {name: values[0] for name, values in address.items()}
    request = first | {"against": address.get("against", []), "lesson": number, "teleport": []}
    request |= {"text": PRESETS[first["preset"]], "scene": int(first["line"])}
    return view(request | {"percent": int(100 * Fraction(first["c"]))} | changes)


def marked(scene):
    return scene["listings"][-1]["lines"][scene["listings"][-1]["current"]]


def best(scene):
    order = sorted(zip(scene["scores"], scene["pages"]), key=lambda pair: -pair[0])
    return [page["id"] for _, page in order]


def dangling(scene):
    return [page["id"] for page in scene["pages"] if page["dangling"]]


def drawings(number):
    return [frame.graph for frame in LESSONS[number - 1].frames()]


def same_graph(scene, number):
    """Whether the frames start and end on the graph of the scene, and end at its PageRank."""
    first, *_, last = drawings(number)
    right = scene_of(number, lesson=0)["scores"]
    has_the_links = set(first["links"]) == set(last["links"]) == set(scene["links"])
    return has_the_links and last["scores"] == pytest.approx(right, abs=5e-4)


# What the words of each lesson say of its scene.
CLAIMS = [
    lambda s: s["surfer"] == 1 and [to for source, to in s["links"] if source == 1] == [2],
    lambda s: s["scores"] == [0.25] * 4 and dangling(s) == ["D"] and '"H"' in s["matrices"],
    lambda s: "y = cPx" in marked(s) and "w = v" not in str(s["listings"]),
    lambda s: [size for _, size in s["curve"][:2]] == pytest.approx([1 / 3, 1 / 6]),
    lambda s: s["scores"][0] == 1 / 3 and s["others"][0]["steps"] == 4 < s["steps"],
    lambda s: best(s)[0] == "shop" and best(scene_of(6, teleport=["A", "C"]))[2] == "shop",
    lambda s: dangling(s) == ["3"] and best(s)[3] == "3",
    lambda s: len(s["pages"]) == 4 and len(dangling(s)) == 1,
    lambda s: (3, 1) not in s["links"] and LESSONS[8].figure().count("C→D") == 7,
    lambda s: {(2, 0), (0, 1)} <= set(s["links"]) and 'new">-1/8' in LESSONS[9].figure(),
    lambda s: same_graph(s, 11),
    lambda s: dangling(s) == ["C", "D", "E"] and same_graph(s, 12),
    lambda s: s["far"] and not s["others"][0]["far"] and same_graph(s, 13),
]


@pytest.mark.parametrize("number", range(1, len(LESSONS) + 1))
@pytest.mark.full  # a scene is found by counting the lines of a listing
def test_a_lesson_and_its_scene_agree(number):
    assert CLAIMS[number - 1](scene_of(number))
    assert scene_of(number, scene=0)["caption"] != "the true PageRank"
    assert LESSONS[number - 1].exercise in (*MENU, "")


def test_the_two_parts_shrink_at_their_rates_and_algorithm_7_finds_the_same_mix():
    x = [iterate("Two pairs", k) for k in range(4)]
    slow, fast = zip(*([size for size, _ in parts_of(each)] for each in x))
    assert [b / a for a, b in pairwise(slow)] == [Fraction(-1, 2)] * 3
    assert [b / a for a, b in pairwise(fast)] == [Fraction(1, 4)] * 3
    assert drawings(11)[-1]["scores"] == pytest.approx(normalise(bassi.quadratic(*x)), abs=1e-12)


def test_the_lump_holds_the_sum_of_its_pages():
    for frame, k in zip(drawings(12)[1:4], (0, 1, 60), strict=True):
        A, B, *rest = iterate("Three dangling pages", k)
        assert frame["scores"] == pytest.approx([A, B, sum(rest)])


def test_the_frames_show_which_pages_are_frozen():
    frozen = ["".join(p["id"] for p in frame["pages"] if p["frozen"]) for frame in drawings(13)]
    assert frozen == ["", "B", "BC", "ABC", ""]
    assert sum(drawings(13)[3]["scores"]) == pytest.approx(0.9, abs=1e-3)
    assert (
        drawings(13)[3]["scores"][1] == 1 / 3
        and drawings(13)[3]["pages"][1]["note"] == "true 0.389"
    )


def test_lumping_obeys_eps_alone_and_beside_another_method():
    request = REQUEST | {"scene": -1, "eps": "1e-4"}
    alone = view(request | {"method": "meini.lumping"})
    (_, before), (_, last) = alone["curve"][-2:]
    assert last < 1e-4 <= before and not alone["capped"] and "eps" in alone["controls"]
    assert view(request | {"against": "meini.lumping"})["against"]["steps"] == alone["steps"]


def test_exactly_the_methods_with_a_curve_of_steps_are_offered_to_compare():
    with_steps = [name for name in MENU if view(REQUEST | {"method": name, "scene": 0})["steps"]]
    assert opening(None, 0.85)["comparable"] == with_steps


@pytest.mark.parametrize("preset", PRESETS)
def test_each_preset_takes_a_line_in_the_form_that_its_hint_gives(preset):
    request = REQUEST | {"text": PRESETS[preset], "scene": 0}
    hint = view(request)["howToAdd"]
    line = "7,1,0,1" if "match" in hint else hint.rpartition(" as ")[2]
    assert "error" not in view(request | {"text": f"{PRESETS[preset]}{line}\n"})


def test_a_leagues_error_never_advises_links():
    for row in ("1,2", "1,x,3,2", "1,2,3,1"):
        text = PRESETS["Govan's league"] + row
        assert "link" not in view(REQUEST | {"text": text, "scene": 0})["error"]
    text = "home,away,score,date\nA,B,1-0,soon"
    assert "link" not in view(REQUEST | {"text": text, "scene": 0})["error"]


def test_vekselmans_c_is_a_number_of_links():
    scene = view(REQUEST | {"method": "vekselman.inverse_degrees", "scene": -1})
    assert "number of links" in scene["symbols"]["c"]


def test_a_message_names_a_listing_by_its_title():
    error = view(REQUEST | {"method": "vekselman.pagerank", "teleport": ["A"], "scene": 0})["error"]
    assert error.startswith('"Gaussian elimination" has no') and '"Power method"' in error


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
