"""Reading and writing files. The modules here are the entry points, over `rows` and `layouts`."""

import sys

from .layouts import edges
from .rows import text

__all__ = ["edges", "text"]

# Released programs import these two from here.
sys.modules[f"{__name__}.edges"], sys.modules[f"{__name__}.text"] = edges, text
