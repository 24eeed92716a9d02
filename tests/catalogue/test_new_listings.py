"""A new listing needs only its entry: a copy under another name is treated like the original."""

import inspect
import shutil

import pytest

from pagerank_ref.catalogue.table import LISTINGS
from tests.helpers import ROOT, run_python

ADD_THE_ENTRY = """
from {module} import mine_{name}
[_entry] = [entry for entry in ENTRIES if entry.listing.__name__ == "{name}"]
ENTRIES.append(_entry._replace(listing=mine_{name}))
"""
USE_THE_COPIES = """
import json
from pagerank_ref import compare
from pagerank_ref.catalogue.table import ENTRIES, LISTINGS
from pagerank_ref.lab.graphs.presets import PRESETS
from pagerank_ref.lab.views import opening, view
from pagerank_ref.oracle import check_listing

def shown(name, request):
    answer = view({"percent": 50, "teleport": [], "method": name} | request)
    answer.pop("listings", None)  # the code, which differs
    return json.dumps(answer, default=str).replace("mine_", "")

dangling, league = PRESETS["A dangling page"], PRESETS["Govan's league"]
requests = [
    {"text": dangling, "scene": 7},
    {"text": dangling, "scene": -1, "eps": "0.01", "at": "2", "start": "page B"},
    {"text": league, "scene": -1},
    {"text": PRESETS["Three pages"], "scene": -1, "percent": 100},
]
menu = opening(None, 0.85)["names"]
for copy in [name for name in LISTINGS if "mine_" in name]:
    name = copy.replace("mine_", "")
    assert (copy in menu) == (name in menu), name
    for request in requests if name in menu else ():
        assert shown(copy, request) == shown(name, request), (name, request)
    if ENTRIES[LISTINGS[name]].scores:
        runs = compare([(0, 1), (1, 2), (2, 1), (2, 3)], [name, copy], 0.5, start={0: 1})
        assert runs[0].ranking.scores == runs[1].ranking.scores, name
    print(name)

# Each of these is right, but in a form or from a start that is not ours.
from pagerank_ref.notes import bassi, meini
assert check_listing("bassi.mine_quadratic", lambda x0, x1, x2, x3: [
    3 * a for a in bassi.quadratic(x0, x1, x2, x3)
])
assert check_listing("meini.mine_lumping", lambda H, v, w, a, itmax: (
    meini.lumping(H, v, w, a, itmax, seed=7)
))
"""


@pytest.mark.full
def test_a_copy_of_each_listing_works_in_the_lab_in_compare_and_in_the_oracle(tmp_path):
    package = shutil.copytree(ROOT / "pagerank_ref", tmp_path / "pagerank_ref")
    for full_name, listing in LISTINGS.items():
        document, name = full_name.split(".")
        source = inspect.getsource(listing).replace(f"def {name}(", f"def mine_{name}(")
        code = tmp_path / f"{listing.__module__.replace('.', '/')}.py"
        with code.open("a", encoding="utf-8") as file:
            file.write(f"\n\n{source}")
        with (package / f"catalogue/of_{document}.py").open("a", encoding="utf-8") as file:
            file.write(ADD_THE_ENTRY.format(module=listing.__module__, name=name))
    run = run_python("-c", USE_THE_COPIES, cwd=tmp_path)
    assert run.returncode == 0, run.stderr
    assert run.stdout.split() == list(LISTINGS)


HALF_STEP = """
def half_step(A: Operator, r: Vector) -> Vector:
    return normalise(add(r, A @ r))
"""
ITS_ENTRY = """
ENTRIES.append(Entry(bassi.half_step, "Half", lambda s: dict(A=s.A, r=s.v), steps_from="r"))
"""
USE_HALF_STEP = """
import textwrap
from pagerank_ref.lab.views import view
from pagerank_ref.notes.bassi import half_step
from pagerank_ref.oracle import CheckFailed, check_listing

request = {"text": "A -> B\\nB -> A", "percent": 100, "teleport": [], "scene": -1}
assert view(request | {"method": "bassi.half_step", "start": "page A"})["scores"] == [0.5, 0.5]
try:
    check_listing("bassi.half_step", lambda A, r: r)
except CheckFailed as failure:
    lines = str(failure).splitlines()
    exec(textwrap.dedent("\\n".join(line for line in lines if line.startswith("    "))))
    print("its input runs")
"""


@pytest.mark.full
def test_a_new_step_may_name_its_scores_as_it_likes_and_take_the_sparse_matrix(tmp_path):
    package = shutil.copytree(ROOT / "pagerank_ref", tmp_path / "pagerank_ref")
    for path, code in (("notes/bassi.py", HALF_STEP), ("catalogue/of_bassi.py", ITS_ENTRY)):
        with (package / path).open("a", encoding="utf-8") as file:
            file.write(code)
    run = run_python("-c", USE_HALF_STEP, cwd=tmp_path)
    assert run.stdout == "its input runs\n", run.stderr
