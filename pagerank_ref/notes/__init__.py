"""The algorithms of the five sets of course notes, each one whole. Start reading here.

One file for each document, in that document's order and symbols:

    arcuschin   TP2 2015: Algorithm 1, reading into a DOK, the power loop, GeM, AFA points, InDeg
    vekselman   TP1 2022: the random surfer, and the system (I − pWD)x = e
    cheng_pan   CAIM 2019: airports, with a dictionary of arriving routes for each
    meini       lumping the dangling pages into one state
    bassi       2021: Algorithms 1 to 12 and the phases

Where a document has a mistake, the listing has the corrected form, and a comment that starts with
"Erratum" says so. docs/errata.md has the reasons. To run Bassi's extrapolations as she prints them,
pass `printed=True` and `clip=False`. For Meini's own start, pass `printed=True`.

Pages count from 0. Give a listing Fractions and it computes exactly, unless it says otherwise.
Nothing here checks its input or guards against a failure: `pagerank` does that, and the tests hold
it to these listings, iterate by iterate.
"""
