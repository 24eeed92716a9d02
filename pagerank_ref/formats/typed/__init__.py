"""Graphs as a person types them from a book. The text is parsed, and never run.

arrows     the grammar of "A -> B, C" and "A: B, C", over its `arrow_tokens`
marks      whether a text has those arrows or colons
dicts      {"A": ["B", "C"]}, in Python or JSON
lists      [("A", "B"), ("A", "C")], in the same two
doubts     the notice about the pages of those three
matrices   a square of numbers, perhaps with labels
brackets   the grammar of a matrix in MATLAB or NumPy, and `latex` that of one in LaTeX
direction  whether the rows of a matrix are the sources, or its columns
source     what these share: comments, "name =", and the closing bracket
"""
