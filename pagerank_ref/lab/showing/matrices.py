"""The panel of matrices, in the symbols of the document that the chosen listing is from."""

from collections.abc import Sequence
from typing import Any

from ...catalogue.entry import USUAL_MATRICES
from ...catalogue.source import Source
from ...catalogue.table import DOCUMENT_NAMED
from ...linalg import eigenvalues
from ...model.graph import Graph
from ...model.problem import google_matrix
from ..running.menu import Choice
from .symbols import symbols_of
from .values import matrix_html


def matrices_of(graph: Graph, choice: Choice, labels: Sequence[str]) -> dict[str, Any]:
    """The panel's title and tables, the document's symbol for the damping, and |λ₂|."""
    source = Source(graph, google_matrix(graph, choice.damping, choice.v, exact=True))
    document, _, name = choice.name.partition(".")
    usual = DOCUMENT_NAMED[document].matrices if document in DOCUMENT_NAMED else USUAL_MATRICES
    matrices = choice.entry.matrices or usual
    shown, by_rows = matrices.shown(source), matrices.sources_are_rows
    spectrum = eigenvalues([list(map(float, row)) for row in source.P2.to_lists()])
    return {
        "matrices": "".join(matrix_html(name, M, labels, by_rows) for name, M in shown.items()),
        "matricesTitle": matrices.title,
        "matrixSymbols": symbols_of(document, name),
        "rowsGive": by_rows,
        "symbol": matrices.damping,
        "lambda2": abs(spectrum[1]) if len(graph) > 1 else 0,
    }
