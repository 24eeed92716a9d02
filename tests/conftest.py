import gc
import os
from collections import defaultdict
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, Phase, is_hypothesis_test, settings

from pagerank_ref.cli import main
from tests.helpers import ROOT

SHARED = Path(os.environ.get("PAGERANK_DATA", ROOT.parent / "shared" / "data")).resolve()

# Large graphs are millions of small objects with no cycles. Collecting less often saves much time,
# and so does a single thread for NumPy, since each core already runs its own tests.
gc.set_threshold(200_000, 50, 100)
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

collect_ignore = ["oracle/listings/with_numpy.py"]  # it has no tests, and it needs NumPy

_COMMON = {"deadline": None, "suppress_health_check": list(HealthCheck)}
settings.register_profile("quick", max_examples=60, derandomize=True, database=None, **_COMMON)
settings.register_profile("deep", max_examples=1500, **_COMMON)
settings.register_profile("mutation", settings.get_profile("quick"), phases=[Phase.generate])
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "quick"))


# The quick level has all the tests of the reference, and the examples in docstrings and the manual.
WHOLE = ("tests/notes/", "tests/linalg/", "tests/test_properties.py")
WHOLE += ("pagerank_ref/", "tests/test_docs.py")
SAMPLE = 3  # From each other file, the quick level takes this many tests.


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Mark as `full` every test that is not in the quick level.

    The sample of a file is the first case of each of its first tests. We pass over tests that
    draw their inputs, that read the real data, or that are marked `full` or `slow` already.
    """
    sampled = defaultdict(set)
    for item in items:
        if "shared" in item.fixturenames:
            item.add_marker(pytest.mark.full)
        is_marked = item.get_closest_marker("full") or item.get_closest_marker("slow")
        if is_marked or item.nodeid.startswith(WHOLE):
            continue
        taken, function = sampled[item.path], getattr(item, "function", None)
        if len(taken) == SAMPLE or function in taken or is_hypothesis_test(function):
            item.add_marker(pytest.mark.full)
        else:
            taken.add(function)
    # The tests on real data are the longest. If they go first, no core waits for one at the end.
    items.sort(key=lambda item: "shared" not in item.fixturenames)


def pytest_make_parametrize_id(val):
    """Cut long texts. A test's name goes into the environment, which Windows keeps small."""
    if isinstance(val, str | bytes) and len(val) > 200:
        return f"{val[:60]!a}..."
    return None


@pytest.fixture(scope="session")
def shared():
    """The folder of real data sets, which are not ours to ship."""
    if not SHARED.is_dir():
        pytest.skip("the course's data sets are not beside this checkout (see data/README.md)")
    return SHARED


@pytest.fixture
def cli(capsys, monkeypatch):
    """Run a command from the top of the checkout."""
    monkeypatch.chdir(ROOT)

    def run(*words):
        status = main([str(word) for word in words])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err)

    return run


@pytest.fixture
def write(tmp_path):
    """Put text or bytes in a new file."""

    def write(content, name="input.txt"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return tmp_path / name

    return write
