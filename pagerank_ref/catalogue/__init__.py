"""What we know of each listing, by document. To add a listing, give it an `Entry` in its file.

entry           what an entry holds
of_arcuschin    the entries of one document; each other document has its own of_ file
meanings        the symbols that the documents share
source          a graph or a league, in each of the forms that the documents use
dice            the choices in a small random input
table           finds a listing by its name, and makes its arguments
"""
