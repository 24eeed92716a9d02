"""The graphs that the lab offers, as the text of its editor."""

from ...model.generate import generate
from .editor import as_arrows


def _text(links: str, lone: str = "") -> str:
    pairs = [(source, target) for source, target in map(str.split, links.split(","))]
    return as_arrows(pairs, lone.split())


# A link to the lab may name a preset, so a preset keeps its name and its graph.
PRESETS = {
    "A dangling page": _text("A B, A C, B C, C A, C D"),
    "A trap": _text("A B, A C, B C, C A, C D, D E, E D"),
    "Three pages": _text("A B, A C, B C, C A"),
    "A swing": _text("A B, B A, C A"),
    "Two pairs": _text("A B, B A, C B, C D, D B, D C"),
    "Three dangling pages": _text("A B, A C, A D, B A, B E"),
    "A link farm": _text(
        "A B, A C, B A, B C, C A, D A, D C, B shop, "
        "shop f1, shop f2, shop f3, f1 shop, f2 shop, f3 shop"
    ),
    # Bryan and Leise (2006).
    "Four pages": _text("1 2, 1 3, 1 4, 2 3, 2 4, 3 1, 4 1, 4 3"),
    "Two clubs": _text(
        "a b, a c, a d, a e, a w, b a, b c, b d, b e, c a, c b, c d, c e, d a, d b, d c, d e, e"
        " a, e b, e c, e d, w x, w y, w z, x w, x y, x z, y w, y x, y z, z w, z x, z y"
    ),
    # The three instances of Arcuschin et al. (2015, §4.1.4).
    "Instance 1": _text(
        "2 3, 2 8, 2 9, 2 10, 3 2, 3 8, 3 9, 3 10, 4 6, 4 7, 6 4, 7 4, 7 6, 8 2, 8 10, 9 2, "
        "10 2, 10 8",
        lone="0 1 5 11 12",
    ),
    "Instance 2": _text(
        "1 4, 1 5, 1 6, 1 7, 1 8, 2 1, 2 3, 2 8, 2 9, 2 10, 3 1, 3 2, 3 8, 3 9, 3 10, 4 1, 4 6, "
        "4 7, 6 4, 6 7, 6 8, 6 9, 7 4, 7 6, 8 2, 8 10, 9 2, 10 2, 10 8, 11 1, 12 1",
        lone="0",
    ),
    "Instance 3": _text(", ".join(f"{s} {t}" for s, t in generate("complete", 5))),
    # Govan, Meyer and Albright (2008).
    "Govan's league": "home,home_score,away_score,away\n"
    + "4,31,6,1 3,34,21,1 1,16,13,4 3,23,10,4 5,38,23,4 2,38,17,5 6,20,12,5 5,33,25,6 2,28,23,6 "
    "6,27,6,2 ".replace(" ", "\n"),
}
