"""Short explanations of the symbols that several documents share."""

DAMPING = "the damping: the chance of following a link"
GOOGLE = "the Google matrix, where column j holds the chances of going from page j to each page"
LINKS = "the link matrix: column j shares the score of page j among its links"
FILLED = "the link matrix, in which a dangling page jumps"
STOP = "the tolerance: the loop ends once its change is this small"
MOST_STEPS = "the most steps that the loop may take"
DANGLING_VECTOR = "where the surfer goes from a dangling page"
_UNPLACED = "the score that the links did not carry, and that must jump"

# Those that mean the same in every document, unless its own table says otherwise.
SHARED = {
    "n": "the number of pages",
    "m": "the number of links",
    "i": "the number of a page or a row",
    "j": "the number of a page or a column",
    "k": "the number of the step",
    "c": DAMPING,
    "x": "the scores, one for each page",
    "y": "the next scores, while they are being computed",
    "before": "the scores before this step",
    "v": "the teleport vector: where a jump lands",
    "w": _UNPLACED,
    "e": "a vector of ones",
    "d": "1 for a dangling page, which has no link out, and 0 for any other",
    "P": LINKS,
    "P₁": f"{FILLED}: P + vdᵀ",
    "P₂": f"{GOOGLE}: cP₁ + (1 − c)veᵀ",
    "delta": "the change of this step: the sum of how far each score moved",
    "eps": STOP,
    "cap": MOST_STEPS,
    "seed": "the seed of the random numbers",
    "printed": "whether to run it as the notes print it, with their errata",
    "b": "what each page gets by jumps",
    "rows": "the rows of the matrix",
    "result": "what the function returns",
}
