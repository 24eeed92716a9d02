"""Judging one algorithm of the notes. A function goes in, and a `ListingReport` comes out.

exercises    a document's listings with empty bodies
drawing      small random inputs
editing      a listing with a small change to its code
freedom      what the notes leave open, and so is never held against a function
slips        the catalogue's known mistakes, each as such a change
results      whether two results are the same mathematics
calling      someone's function, and whether it is written yet
comparison   that function against a listing on one input, step by step
judging      many inputs, shrinking, and naming the slip
verdict      the report
marks        the reports as text, CSV or JSON
"""
