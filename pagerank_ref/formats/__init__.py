"""Reading and writing files.

The entry points are `graphs`, `matches`, `scores`, `names` and `writers`, and `known` is the table
of graph formats. The folder `rows` turns bytes into rows. Each other folder reads one family of
formats.
"""
