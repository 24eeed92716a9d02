import threading

import pytest

from pagerank_ref.lab.server import Lab
from pagerank_ref.lab.views import opening


@pytest.fixture(scope="module")
def lab():
    with Lab(0, opening(None, 0.85)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()
