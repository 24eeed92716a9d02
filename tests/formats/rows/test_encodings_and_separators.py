"""Each format, in each form that people save files in, gives the result of the clean file."""

import bz2
import gzip
import io
import lzma

import pytest

from pagerank_ref import read_season
from pagerank_ref.formats.names import read_names
from pagerank_ref.formats.rows.text import TextFile
from pagerank_ref.formats.scores import read_vector
from tests.helpers import links_of, read


def graph(**options):
    def load(data):
        graph = read(data, **options)
        return graph.nodes, links_of(graph), graph.names

    return load


def vector(data):
    return read_vector(TextFile(io.BytesIO(data)), NODES, {})


def season(data):
    return read_season(io.BytesIO(data)).matches


NODES = ("Colón", "Unión", "x")
# name: (what opens the file, rows with "|" between fields, reader, what it should give)
SAMPLES = {
    "edges": ("", "1|2\n2|3\n3|1", graph(), ((1, 2, 3), {(1, 2): 1, (2, 3): 1, (3, 1): 1}, {})),
    "weights": ("", "1|2|0.5\n2|1|2.25", graph(), ((1, 2), {(1, 2): 0.5, (2, 1): 2.25}, {})),
    "labels": ("", "Colón|Unión\nUnión|x\nx|Colón\nx|Unión", graph(), None),
    "header": ("", "origen|destino|peso\nColón|Unión|0.5\nUnión|x|2", graph(),
               (NODES, {("Colón", "Unión"): 0.5, ("Unión", "x"): 2}, {})),
    "snap": ("# Nodes: 3 Edges: 1\n", "0|2", graph(), ((0, 1, 2), {(0, 2): 1}, {})),
    "course": ("", "3\n2\n1|2\n2|1", graph(), ((1, 2, 3), {(1, 2): 1, (2, 1): 1}, {})),
    "course on one line": ("", "3|2\n1|2\n2|1", graph(), ((1, 2, 3), {(1, 2): 1, (2, 1): 1}, {})),
    "langville": ("", "2|1\n1|http://a/ñ\n2|http://a/#c\n2|1", graph(),
                  ((1, 2), {(2, 1): 1}, {1: "http://a/ñ", 2: "http://a/#c"})),
    "mtx": ("%%MatrixMarket matrix coordinate real general\n", "2|2|1\n1|2|0.5", graph(),
            ((1, 2), {(1, 2): 0.5}, {})),
    "adjacency": ("", "Colón|Unión|x\nUnión|x\nx", graph(input_format="adjacency"),
                  (NODES, {("Colón", "Unión"): 1, ("Colón", "x"): 1, ("Unión", "x"): 1}, {})),
    "matrix": ("", "0|0.5\n1/4|0", graph(input_format="matrix"),
               ((1, 2), {(1, 2): 0.5, (2, 1): 0.25}, {})),
    "routes": ("", "2B|410|AER|1|KZN|\\N|Y|0|CR2\n2B|410|AER|1|KZN|2|Y|0|CR2", graph(),
               (("AER", "KZN"), {("AER", "KZN"): 2}, {})),
    "vector": ("", "node|weight\nColón|0.5\nx|2", vector,
               {"Colón": 0.5, "x": 2}),
    "bare vector": ("", "Colón|0.5\nx|2.5", vector,
                    {"Colón": 0.5, "x": 2.5}),
    "names": ("", "1|Colón\n2|Unión", lambda data: read_names(TextFile(io.BytesIO(data)), (1, 2)),
              {1: "Colón", 2: "Unión"}),
    "matches": ("", "home|away|home_score|away_score\nColón|Unión|2|1\nx|Colón|0|0", season, None),
    "course matches": ("", "3|2\n1|1|2|2|0\n2|3|1|1|1", season, None),
}  # fmt: skip

TEXT_FORMS = {
    "crlf": lambda text, gap: text.replace("\n", "\r\n"),
    "cr": lambda text, gap: text.replace("\n", "\r"),
    "no last line end": lambda text, gap: text.rstrip("\n"),
    "blank rows": lambda text, gap: text.replace("\n", f"\n\n{gap}{gap}\n"),
    "comments": lambda text, gap: text.replace("\n", "\n# a remark, with; marks\n"),
    "trailing separators": lambda text, gap: text.replace("\n", f"{gap}\n"),
    "padding": lambda text, gap: text.replace(gap, f"{gap} "),
    "decimal commas": lambda text, gap: text if gap == "," else text.replace(".", ","),
}
BYTE_FORMS = {
    **{name: lambda text, name=name: text.encode(name)
       for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252")},
    **{m.__name__: lambda text, m=m: m.compress(text.encode()) for m in (gzip, bz2, lzma)},
}  # fmt: skip


@pytest.mark.parametrize("gap", [" ", "\t", ",", ";"])
@pytest.mark.parametrize("name", SAMPLES)
def test_every_form_gives_the_result_of_the_clean_file(name, gap):
    opening, rows, load, expected = SAMPLES[name]
    expected = expected or load((opening + rows.replace("|", " ")).encode())
    rows = rows.replace("|", gap) + "\n"
    forms = {form: (opening + change(rows, gap)).encode() for form, change in TEXT_FORMS.items()}
    forms |= {form: encode(opening + rows) for form, encode in BYTE_FORMS.items()}
    if name in ("header", "vector", "matches"):
        header, _, body = rows.partition("\n")
        forms["capitals"] = f"{header.upper()}\n{body}".encode()
    if not opening and name not in ("adjacency", "names"):
        forms["title"] = f"Exported on Monday morning\n{rows}".encode()
    for form, data in forms.items():
        assert load(data) == expected, form
