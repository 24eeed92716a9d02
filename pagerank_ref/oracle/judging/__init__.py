"""Step 3 of a check. It takes an `Answer`, and gives None if it is right, or else a complaint.

stages             the cases of each stage, and the property that it tests
properties         what must hold of an answer
implementation     asks each case once, and measures the error of the answer
link_matrices      what must hold of P
products           what must hold of y = Ax, and which part of a wrong y is at fault
layer_stages       tests a user's P, or a user's y = Ax, on the cases of the stages
single_precision   the error that 32-bit floats may leave
report             the outcome, and its text
"""
