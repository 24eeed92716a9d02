"""Reading and writing files.

The entry points are `graphs`, `matches`, `scores`, `names` and `writers`, and `known` is the table
of graph formats. Under them, `rows` turns bytes into rows, and each other folder reads one family.
"""
