"""Graphs as a person types them from a book. The text is parsed, and never run.

arrows     the grammar of "A -> B, C" and "A: B, C"; `arrow_tokens` splits its lines
marks      whether a text has those arrows or colons
dicts      {"A": ["B", "C"]}, in Python or JSON
lists      [("A", "B"), ("A", "C")], in Python or JSON
doubts     a notice that lists the pages that may come from a typing mistake
matrices   a square of numbers, perhaps with labels
brackets   the grammar of a matrix in MATLAB or NumPy
latex      the grammar of a matrix in LaTeX
direction  whether the rows of a matrix are the sources, or its columns
source     shared code that skips comments and "name =", and finds the closing bracket
"""
