"""What each symbol of the listings stands for, in a few words."""

_DAMPING = "the damping: the chance of following a link"
_GOOGLE = "the Google matrix, whose columns have the chances of the next page, by link or by jump"
_LINKS = "the link matrix: column j shares the score of page j among its links"
_FILLED = "the link matrix, in which a dangling page jumps"
_STOP = "the tolerance: the loop ends once its change is this small"
_CAP = "the most steps that the loop may take"
_UNPLACED = "the score that the links did not carry, and that must jump"

# Those that mean the same in every document, unless a later table says otherwise.
_SHARED = {
    "n": "the number of pages",
    "m": "the number of links",
    "i": "the number of a page or a row",
    "j": "the number of a page or a column",
    "k": "the number of the step",
    "c": _DAMPING,
    "x": "the scores, one for each page",
    "y": "the next scores, while they are being computed",
    "before": "the scores before this step",
    "v": "the teleport vector: where a jump lands",
    "w": _UNPLACED,
    "e": "a vector of ones",
    "d": "1 for a dangling page, which has no link out, and 0 for any other",
    "P": _LINKS,
    "P₁": f"{_FILLED}: P + vdᵀ",
    "P₂": f"{_GOOGLE}: cP₁ + (1 − c)veᵀ",
    "delta": "the change of this step: the sum of how far each score moved",
    "eps": _STOP,
    "cap": _CAP,
    "seed": "the seed of the random numbers",
    "printed": "whether to run it as the notes print it, with their errata",
    "b": "what each page gets by jumps",
    "rows": "the rows of the matrix",
    "result": "what the function returns",
}
_OF_BASSI = {
    "alpha": _DAMPING,
    "H": _LINKS,
    "H′": f"{_FILLED}: H + vdᵀ",
    "A": f"{_GOOGLE}: αH′ + (1 − α)veᵀ",
    "when": "the steps after which it extrapolates",
    "check": "the steps at which it computes the change",
    "clip": "whether a negative entry of a guess becomes 0",
    "guess": "the scores that an extrapolation gave",
    "otherwise": "the scores to keep if the guess is all zeros",
    "base": "the iterate from which g/h is taken",
    "g": "the numerator of the correction",
    "h": "the second difference of the last three iterates",
    "Y": "the matrix whose columns are two differences of iterates",
    "x_star": "the guess, before it is normalised",
    "C": "the pages that have converged, and keep their scores",
    "N": "the pages that have not converged",
    "C_old": "C, before it is chosen anew",
    "N_old": "N, before it is chosen anew",
    "A_N": "the rows of A for the pages in N",
    "A2": "A″: the matrix A with zeros in the rows of C",
    "A_NN": "the part of A that leads from N to N",
    "A_NC": "the part of A that leads from C to N",
    "x_C": "the scores of C, with zeros for the other pages",
    "epsilon": "a page has converged once its relative change is this small",
    "tolerance": "a page freezes in this phase once its relative change is this small",
    "ipp": "the steps of each phase",
    "steps": "the steps that this phase took",
    **{f"x{k}": f"iterate {k + 1} of those that it is given, oldest first" for k in range(4)},
    **{f"gamma{k}": "a coefficient of the polynomial that fits the iterates" for k in range(4)},
    **{f"beta{k}": "the weight of one iterate in the guess" for k in range(3)},
}
_OF_ARCUSCHIN = {
    "A": "the matrix that is being filled in",
    "P1": _FILLED,
    "E": "the matrix of the jumps: each column is v",
    "text": "the file of links",
    "outgoing": "how many links leave each page",
    "precision": _STOP,
    "pairs": "each page's number with its score",
}
_OF_THEIR_POWER = {
    "delta": "the largest entry of x, over that of y",
    "last_delta": "delta of the step before",
}
_OF_LEAGUES = {
    "teams": "the number of teams",
    "matches": "the date, the teams and the goals of each match",
    "date": "the round of this match",
    "date_limit": "the last round that counts",
    "first": "the first team of this match",
    "second": "the second team of this match",
    "first_goals": "the goals of the first team",
    "second_goals": "the goals of the second team",
    "A": "the margins: row i has how much team i lost by, to each team",
    "H": "the margins, with each row divided by its sum",
    "G": "the GeM matrix, whose rows have the chances of the next team: c(H + auᵀ) + (1 − c)evᵀ",
    "Gt": "G, transposed",
    "a": "1 for an unbeaten team, and 0 for any other",
    "u": "where the score of an unbeaten team goes",
    "row": "one row of A",
    "row_sum": "the sum of this row of A",
    "l": "the eigenvalues",
    "S": "the points of each team",
}
_OF_VEKSELMAN = {
    "p": _DAMPING,
    "W": "the connectivity matrix: row i and column j has 1 if page j links to page i",
    "D": "a diagonal matrix with 1 over the number of links that leave each page",
    "z": "for each page, the chance of jumping from it to any one page",
    "A": f"{_GOOGLE}: pWD + ezᵀ",
    "I − pWD": "the matrix of the linear system whose solution gives the PageRank",
    "links": "the pairs of source and target",
    "steps": "how many visits the surfer makes",
    "page": "the page that the surfer is on",
    "visits": "the pages that the surfer has visited",
}
_OF_CHENG_PAN = {
    "damping": _DAMPING,
    "w": "the number of routes from each airport into each other",
    "out": "the number of routes that leave each airport",
    "w / out": "the share of each airport's routes",
    "P": "the scores, by airport",
    "Q": "the next scores, by airport",
    "m": "the number of airports that no route leaves",
    "virtual": "what each airport gets from those that no route leaves",
    "fixed": "the factor of §3, for the airports that no route leaves",
    "variable": "the score that §3 takes each such airport to have",
    "tol": _STOP,
}
_OF_MEINI = {
    "a": _DAMPING,
    "H": "the links: row i has those that leave page i",
    "G": "the Google matrix, with a row for each page that gives",
    "w": "where the surfer goes from a dangling page",
    "d": "how many links leave each page",
    "dang": "whether each page dangles",
    "dh": "1 over the number of links of each page",
    "p": "an order of the pages, with the dangling ones last",
    "k": "the number of pages that have links",
    "i": "the number of the step",
    "x": "the scores of the pages that have links and, last, of the lump of all the others",
    "s": "the next x",
    "y": "the scores of all the pages, in the order p",
    "err": "the largest change of this step",
    "itmax": _CAP,
    "H11": "the links among the pages that have links",
    "H12": "the links into dangling pages",
    "Ht": "the shares of the links, with a column for each page that gives",
    "by_links": "what each dangling page gets by links",
}
_OF_ELIMINATION = {
    "k": "the number of the pivot",
    "A": "the matrix that is being reduced",
    "U": "the upper triangular matrix that elimination left",
    "b": "the right side of the system",
    "right_sides": "the right sides of the system",
    "x": "the solution, as far as it is known",
    "m": "the multiple of the pivot's row that is taken from this row",
}
_OF_EIGENVALUES = {
    "A": "the matrix whose eigenvalues are wanted",
    "H": "a matrix with the same eigenvalues, and zeros below its subdiagonal",
    "B": "A − λI, scaled",
    "mu": "the shift of this QR step",
    "k": "the number of a row or column",
    "c": "the cosine of a rotation",
    "s": "the sine of a rotation",
    "u": "the direction of a reflection",
    "x": "the guess at the eigenvector",
    "y": "the solution of By = x",
    "b": "an entry that is being rotated",
    "a": "an entry that is being rotated",
    "found": "the eigenvalues found so far",
}
_BY_FILE = {
    "bassi": _OF_BASSI,
    "arcuschin": _OF_ARCUSCHIN,
    "vekselman": _OF_VEKSELMAN,
    "cheng_pan": _OF_CHENG_PAN,
    "meini": _OF_MEINI,
    "elimination": _OF_ELIMINATION,
    "eigen": _OF_EIGENVALUES,
}
OF_LEAGUES = ("margins", "gem_matrix", "stationary", "gem", "afa_points")


def symbols_of(file: str, function: str) -> dict[str, str]:
    """The meanings inside a function, such as "power" in the file "bassi"."""
    symbols = _SHARED | _BY_FILE.get(file, {})
    if function in OF_LEAGUES:
        symbols |= _OF_LEAGUES
    if (file, function) == ("arcuschin", "power"):
        symbols |= _OF_THEIR_POWER
    if (file, function) == ("arcuschin", "p1"):
        symbols["w"] = _OF_MEINI["w"]
    if function.startswith("adaptive_modified"):
        symbols["y"] = "what the pages in C give to those in N"
    if (file, function) == ("bassi", "quadratic"):
        symbols |= {"x": "the last four iterates", "y": "each iterate, less the oldest"}
    return symbols
