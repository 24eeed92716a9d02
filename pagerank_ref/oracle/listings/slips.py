"""Known mistakes (*slips*), each written as an edit of a listing.

We report a slip only if the edited listing gives the same answers as the student's function.
"""

from ...catalogue.table import ENTRIES
from .editing import Edit

SLIPS = [Edit(entry.listing, *slip) for entry in ENTRIES.values() for slip in entry.slips]
