import threading

import pytest

from pagerank_ref.lab.server import Lab
from pagerank_ref.lab.views import opening
from tests.lab.browser import CHROMIUM, DRIVER, chromium


@pytest.fixture(scope="module")
def lab():
    with Lab(0, opening(None, 0.85)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


@pytest.fixture(scope="module")
def browser(tmp_path_factory):
    if not (CHROMIUM and DRIVER):
        pytest.skip("it needs Debian's chromium and chromium-driver")
    with chromium(tmp_path_factory.mktemp("profile")) as browser:
        yield browser
