import gc
import os
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import HealthCheck, Phase, settings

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


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """A test that reads the real data belongs to the full tests.

    Those are the longest, so they go first. At the end no core then waits for one of them.
    """
    items.sort(key=lambda item: "shared" not in item.fixturenames)
    for item in items:
        if "shared" in item.fixturenames:
            item.add_marker(pytest.mark.full)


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
