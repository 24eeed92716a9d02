"""What the docs, examples and tests of a released version imported can still be imported."""

from pathlib import Path

import pytest

IMPORTS = Path(__file__).with_name("released_imports.txt").read_text().splitlines()


@pytest.mark.parametrize("line", IMPORTS, ids=lambda line: line.split()[0])
def test_a_released_import_still_works(line):
    module, *names = line.split()
    found = {}
    exec(f"from {module} import {', '.join(names)}", found)
    assert found.keys() >= set(names)
