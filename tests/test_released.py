"""What the docs, examples and tests of a released version imported can still be imported."""

from pathlib import Path

import pytest

from pagerank_ref.catalogue.table import LISTINGS as catalogue_listings

IMPORTS = Path(__file__).with_name("released_imports.txt").read_text().splitlines()


@pytest.mark.parametrize("line", IMPORTS, ids=lambda line: line.split()[0])
def test_a_released_import_still_works(line):
    module, *names = line.split()
    found = {}
    exec(f"from {module} import {', '.join(names)}", found)
    assert found.keys() >= set(names)


def test_an_old_path_gives_the_module_itself_and_not_a_copy():
    from pagerank_ref.inputs.table import LISTINGS

    from pagerank_ref.formats import text
    from pagerank_ref.formats.rows.text import TextFile

    assert text.TextFile is TextFile and text.__spec__.name == TextFile.__module__
    assert LISTINGS is catalogue_listings
