"""Running a listing on real data: a graph or a league goes in, and a listing's arguments come out.

`table` says how each listing's arguments are made, from the forms that `source` offers.
"""
