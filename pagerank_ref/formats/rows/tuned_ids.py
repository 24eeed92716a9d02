"""TUNED: reading links between whole numbers, without making a string for each.

A block of "1 2" lines becomes the JSON text "[1,2,...]", which compiled code turns into ints. JSON
refuses an id such as "007", so we leave a block that has one to the plain reader. The tests compare
this module with the plain reader.
"""

import json
from array import array
from collections.abc import MutableSequence

from .delimiters import SPACE
from .limits import Limits
from .tuned_blocks import skeleton


class Ids:
    """The links of the blocks taken so far. Their pages get their numbers only at the end."""

    def __init__(self, delimiter: str, limits: Limits) -> None:
        self.delimiter, self.limits = delimiter, limits
        self.ends = array("I")  # source, target, source, target and so on
        self.pages: set[int] = set()
        separators = "\n \t" if delimiter == SPACE else "\n" + delimiter
        self._to_commas = str.maketrans(separators, "," * len(separators))

    def take(self, text: str) -> bool:
        """Add the block, if each line is two ids and no limit can be passed. Say whether we did."""
        lines = text.count("\n")
        if skeleton(text, self.delimiter) != f"{self.delimiter}\n" * lines:
            return False
        most_pages, links = len(self.pages) + 2 * lines, len(self.ends) // 2 + lines
        if most_pages > self.limits.nodes or links > self.limits.links:
            return False
        try:
            ids = json.loads(f"[{text[:-1].translate(self._to_commas)}]")
            self.ends.fromlist(ids)  # if it fails, it adds nothing
        except (ValueError, OverflowError):  # a leading zero, an empty field or a huge id
            return False
        self.pages.update(ids)
        return True

    def numbered(self) -> tuple[list[int], MutableSequence[int], MutableSequence[int]]:
        """The sorted ids, and the position of each source and each target in that list."""
        ids = sorted(self.pages)
        ends = self.ends
        if ids and ids[-1] != len(ids) - 1:  # ids from 0 to n − 1 are their own positions
            place = dict(zip(ids, range(len(ids))))
            ends = array("I", map(place.__getitem__, ends))
        return ids, ends[0::2], ends[1::2]
