"""The listings at work: their inputs from any file, and a verdict on anyone's version of each.

inputs      the table of the listings, and `arguments_for`
source      a graph or a league, in the form that each document uses
exercises   a document's listings with empty bodies
drawing     small random inputs
editing     a listing with a small change to its code
freedom     what the notes leave open, and so is never held against a function
slips       known mistakes, each as such a change
comparing   whether two results are the same mathematics
calling     someone's function, and whether it is written yet
trial       that function against a listing on one input, step by step
judging     many inputs, shrinking, and naming the slip
verdict     the report
"""
