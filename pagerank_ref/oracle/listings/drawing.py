"""Small random inputs for each listing.

Most arguments come from a random graph. Some would then vary too little: for example, x would
always equal v. The listing's entry in the catalogue chooses those arguments separately, at random.
"""

from itertools import permutations

from ...catalogue.dice import Dice
from ...catalogue.entry import Arguments, Listing
from ...catalogue.source import Source
from ...catalogue.table import ENTRIES, document_of, in_order
from ...model.google import GoogleMatrix
from ...model.graph import Graph
from ...model.problem import google_matrix

BYTES = 200  # Each random choice uses one byte. This many are enough for the largest input.
SIZES = range(2, 7)  # The random graphs have these numbers of pages.


def drawn(listing: Listing, n: int, dice: Dice) -> Arguments:
    """An input of about n pages."""
    entry = ENTRIES[listing]
    weights = (0, 0, 1, 1, 3) if document_of(listing).weighted else (0, 0, 1, 1)
    linking = [page for page in range(n) if dice.pick(range(4))]
    links = [(s, t, dice.pick(weights)) for s, t in permutations(range(n), 2)]
    graph = Graph([link for link in links if link[2] and link[0] in linking], nodes=range(n))
    v = dice.vector(n) if entry.takes_vectors else None
    w = dice.vector(n) if entry.draws_w else None
    s = Source(graph, google_matrix(graph, dice.pick((0.5, 0.75, 0.85, 0.9)), v, w))
    extra = entry.drawn(dice, s) if entry.drawn else {}
    arguments = in_order(listing, entry.inputs(s) | extra)
    # A report prints its input as code, so we give the Google matrix in full.
    return {name: s.P2 if isinstance(a, GoogleMatrix) else a for name, a in arguments.items()}
