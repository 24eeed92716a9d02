"""Judging one algorithm of the notes. A function goes in, and a `ListingReport` comes out.

exercises    a document's listings with empty bodies
drawing      small random inputs
editing      a listing with a small change to its code
choices      the choices that the notes leave open, which never count as mistakes
slips        the catalogue's known mistakes (*slips*), each as a small change to a listing
results      whether two results are the same mathematics
calling      someone's function, and whether it is written yet
comparison   comparing that function with a listing on one input, step by step
judging      trying many inputs, simplifying one that fails, and naming the slip
verdict      the report
marks        the reports as text, CSV or JSON
"""
