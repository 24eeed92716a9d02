"""Reading and writing files.

The entry points are `graphs`, `matches`, `scores`, `names` and `writers`, and `known` is the table
of graph formats. Under them, `rows` turns bytes into rows, and each other folder reads one family.
"""

import sys

from .rows import text
from .tables import edges

__all__ = ["edges", "text"]

# Released programs import these two from here.
sys.modules[f"{__name__}.edges"], sys.modules[f"{__name__}.text"] = edges, text
