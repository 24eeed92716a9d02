"""The choices that the notes leave open. They never count as mistakes in a function.

Some inputs have no single right answer, so we skip them. Where the notes left a choice to us,
a student's function may choose differently.
"""

from copy import deepcopy
from types import FrameType
from typing import Any

from ...catalogue.entry import NEAR, Arguments, Listing, with_names
from ...catalogue.table import ENTRIES, TOLERANCES
from ...linalg.vectors import Vector
from ...tracing import watching
from .editing import Edit, applies, edited

CHOICES = [Edit(entry.listing, *choice) for entry in ENTRIES.values() for choice in entry.choices]
_OPEN = {listing: entry.is_open for listing, entry in ENTRIES.items() if entry.is_open}
_OPEN_IN_A_LOOP = _OPEN | {
    listing: entry.open_in_a_loop for listing, entry in ENTRIES.items() if entry.open_in_a_loop
}


def is_open(listing: Listing, arguments: Arguments) -> bool:
    """Whether the listing, or one that it calls, meets a case with no single right answer."""
    rules = _OPEN_IN_A_LOOP if "when" in arguments else _OPEN
    # A version of a listing may call an edited copy of one of these functions.
    rules = rules | {listing.__globals__.get(f.__name__, f): rule for f, rule in rules.items()}
    rule_of = {function.__code__: rule for function, rule in rules.items()}
    calls = []

    def on_call(event: str, frame: FrameType, line: int, value: Any) -> None:
        if event == "call":
            calls.append((rule_of[frame.f_code], deepcopy(dict(frame.f_locals))))

    with watching(rules, on_call):
        listing(**arguments)
    if any(rule(**given) for rule, given in calls):
        return True
    for name in arguments.keys() & TOLERANCES:  # a tie in the stopping rule
        nudged = [arguments | {name: arguments[name] * (1 + side * NEAR)} for side in (-1, 1)]
        return bool(listing(**nudged[0])[1] != listing(**nudged[1])[1])
    return False


def other_versions(listing: Listing) -> list[Listing]:
    """Versions of the listing that follow the notes just as well as ours."""
    versions = [edited(listing, edit) for edit in CHOICES if applies(edit, listing)]
    if "PERIOD" in listing.__code__.co_names:  # the notes say only "periodically"
        versions += [with_names(listing, {"PERIOD": period}) for period in range(1, 11)]
    return versions


def continued(listing: Listing, version: Listing, arguments: Arguments, first: Vector) -> Listing:
    """A version of a loop whose start is random, made to go on from these scores instead."""
    iterate = ENTRIES[listing].iterate
    if iterate and iterate.from_pages:
        first = iterate.from_pages(arguments, first)
    return with_names(version, {"random_start": lambda size, seed: first})
