"""The downloaded zip is plain Python, and no draft in it spoils another."""

import base64
import inspect
import io
import json
import platform
import zipfile

import pytest

from pagerank_ref.lab.running.menu import MENU
from pagerank_ref.lab.writing.requests import respond


def exercise(name):
    return respond({"action": "exercise", "method": name})["code"]


def solved(name, before="", after=""):
    private = "from pagerank_ref.notes.bassi import _is_zero, _others\n"
    return f"{exercise(name)}\n{private}{before}\n{inspect.getsource(MENU[name].listing)}\n{after}"


RIGHT = {
    "bassi.multiply": solved("bassi.multiply", "cap = 50", "TINY_V[0] = 7\nprint(cap)"),
    "bassi.power": solved(
        "bassi.power",
        "def distance(x, y):\n    return sum(abs(a - b) for a, b in zip(x, y))",
        "assert sum(TINY_V) == 1",
    ),
    "bassi.aitken_power": solved("bassi.aitken_power", "cap = 50\nquotes = \"''' \\\\ é\\t\""),
    "bassi.select_converged": solved(
        "bassi.select_converged", after="print(select_converged([1.0], [1.0], 0.1))"
    ),
}
OTHERS = {
    "bassi.aitken": exercise("bassi.aitken"),  # `aitken_power` calls ours
    "bassi.as_distribution": "def as_distribution(guess, otherwise):\n    return otherwise",
    "bassi.epsilon": "def epsilon(:",
    "bassi.quadratic": "x = 0\nprint(1 / x)",
    "meini.inflow": "another document",
}


def download(drafts, passed=(), failed=()):
    request = {"action": "download", "method": "bassi.aitken", "drafts": drafts}
    return respond(request | {"passed": passed, "failed": failed})


def saved(drafts, path):
    path.write_bytes(base64.b64decode(download(drafts)["zip"]))
    return path


def marks(cli, path, *more):
    words = "--callable", path, "--examples", 10, "--output-format", "json", *more
    rows = json.loads(cli("check", "--listing", "bassi", *words).out)["listings"]
    return {row["listing"]: row for row in rows}


def having(status, rows):
    return {name for name, row in rows.items() if row["status"] == status}


def test_each_draft_is_a_file_letter_for_letter():
    drafts = RIGHT | {"bassi.epsilon": '\tx\0\'\'\'\r\n\u2028 f"{d["a"]}"'}
    archive = zipfile.ZipFile(io.BytesIO(base64.b64decode(download(drafts)["zip"])))
    found = {f"bassi.{name[:-3]}": archive.read(name).decode() for name in archive.namelist()}
    assert found == drafts


@pytest.mark.parametrize("is_unpacked", [False, True])
def test_no_draft_spoils_another(cli, tmp_path, is_unpacked):
    path = saved(RIGHT | OTHERS, tmp_path / "bassi.zip")
    if is_unpacked:
        zipfile.ZipFile(path).extractall(path := tmp_path / "my work")
    rows = marks(cli, path)
    assert having("right", rows) == RIGHT.keys() and "bassi.aitken" in having("not written", rows)
    assert having("wrong", rows) == {"bassi.as_distribution", "bassi.epsilon", "bassi.quadratic"}
    assert "epsilon.py, line 1" in rows["bassi.epsilon"]["complaint"]
    assert "quadratic.py, line 2" in rows["bassi.quadratic"]["complaint"]


@pytest.mark.full
def test_an_endless_draft_or_a_crash_costs_only_its_own_mark(cli, tmp_path):
    drafts = RIGHT | {"bassi.aitken": "while True: pass", "bassi.epsilon": "import os; os._exit(3)"}
    rows = marks(cli, saved(drafts, tmp_path / "a.zip"), "--timeout", 2)
    assert having("right", rows) == RIGHT.keys()


@pytest.mark.parametrize(("sign", "status"), [("-", "right"), ("+", "wrong")])
@pytest.mark.full
def test_an_import_gives_the_students_own_function_in_both_places(cli, tmp_path, sign, status):
    drafts = {
        "bassi.aitken": solved("bassi.aitken").replace("base[i] - g", f"base[i] {sign} g"),
        "bassi.aitken_power": solved("bassi.aitken_power", "from aitken import aitken"),
    }
    request = {"action": "check", "method": "bassi.aitken_power", "drafts": drafts}
    answer = respond(request | {"code": drafts["bassi.aitken_power"]})
    assert answer["status"] == status and set(answer["used"]) == drafts.keys()
    words = "--listing", "bassi.aitken_power", "--callable", saved(drafts, tmp_path / "a.zip")
    assert cli("check", *words).out == answer["verdict"] + "\n"


def test_the_page_says_only_what_it_knows():
    lines = download(RIGHT, ["bassi.power"], ["bassi.multiply"])["verdict"].splitlines()
    python = f"on Python {platform.python_version()}"
    assert lines[1:4] == [
        f"Passed Check, {python}: power.",
        f"Failed Check, {python}: multiply.",
        "Not checked: aitken_power, select_converged.",
    ]
    assert "nothing to download" in download({"bassi.aitken": exercise("bassi.aitken")})["error"]


def zipped(path, files, method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return path


@pytest.mark.parametrize(
    ("files", "words"),
    [
        ({"../power.py": ""}, "leaves its folder"),
        ({"power.py": "", "a\\..\\..\\notes.txt": ""}, "leaves its folder"),
        ({"/power.py": ""}, "leaves its folder"),
        ({"C:power.py": ""}, "leaves its folder"),
        ({"power.py": "#" * 5_000_001}, "more than 5,000,000 bytes"),
        ({"a/power.py": "", "b/power.py": ""}, "several folders"),
        ({"mine.py": ""}, "no file such as multiply.py"),
        (None, "cannot be read"),
    ],
)
def test_a_zip_that_cannot_be_marked_gets_one_message(cli, tmp_path, write, files, words):
    path = zipped(tmp_path / "a.zip", files) if files else write("no zip", "a.zip")
    run = cli("check", "--listing", "bassi", "--callable", path)
    assert run.status == 2 and words in run.err and run.err.count("\n") == 1


def test_a_class_may_hand_in_zips_folders_and_files(cli, tmp_path):
    power = RIGHT["bassi.power"]
    saved({"bassi.power": power}, tmp_path / "a.zip")
    zipped(tmp_path / "b.zip", {"work/power.py": power, "__MACOSX/work/._power.py": "\0"})
    (tmp_path / "c").mkdir()
    (tmp_path / "c" / "power.py").write_text(power, "utf-16")
    (tmp_path / "d.py").write_text(power, "utf-8")
    zipped(tmp_path / "e.zip", {"../power.py": power})
    words = "--each", tmp_path / "*", "--examples", 10, "--output-format", "json"
    rows = json.loads(cli("check", "--listing", "bassi.power", *words).out)["programs"]
    assert [row["right"] for row in rows] == [1, 1, 1, 1, 0] and "leaves" in rows[-1]["cause"]


def test_a_file_from_version_1_3_keeps_its_marks(cli, write):
    """There the drafts stood one below the other, and called each other."""
    parts = (f"# ---- {name}\n{solved(name)}" for name in ("bassi.aitken", "bassi.power"))
    assert len(having("right", marks(cli, write("\n\n".join(parts), "mine.py")))) == 2


def test_a_file_from_version_1_4_keeps_its_marks(cli, write):
    """There each draft was a string, which the file ran when its function was asked for."""
    drafts = {
        name.removeprefix("bassi."): text for name, text in RIGHT.items() if "TINY_V[" not in text
    }
    loader = (
        "def __getattr__(name):\n    if name not in DRAFTS:\n        raise AttributeError(name)\n"
    )
    loader += "    exec(DRAFTS[name], names := {})\n    return names[name]\n"
    assert len(having("right", marks(cli, write(f"DRAFTS = {drafts!r}\n{loader}", "mine.py")))) == 3


def test_a_real_download_of_version_1_4_keeps_its_marks(cli, shared):
    path = shared.parent / "cases/lab/download-1.4.0.py"
    if not path.exists():
        pytest.skip("the real download is not beside this checkout")
    assert "3 of 15 right" in cli("check", "--listing", "bassi", "--callable", path).out
