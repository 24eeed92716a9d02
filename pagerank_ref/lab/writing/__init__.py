"""Writing it yourself. This runs the code that it is given, so the server never imports it.

requests   the answer to each button
student    a student's drafts as modules, which cannot hang
examples   trying one of them on the docstring's example
stepping   that code line by line
download   all the drafts of a document as a zip
"""
