"""Writing it yourself. This runs the code that it is given, so the server never imports it.

requests   the answer to each button
student    loads a student's drafts as modules, with a time limit on their loops
examples   tries a draft on the docstring's example
stepping   runs a draft line by line
download   all the drafts of a document as a zip
"""
