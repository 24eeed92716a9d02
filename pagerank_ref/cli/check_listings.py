"""`check --listing`: one listing or several, in one file or in each file of a class."""

import os
from argparse import Namespace

from ..catalogue.entry import Listing
from ..catalogue.table import name_of
from ..display import printable
from ..errors import InputError, quote
from ..events import record
from ..oracle.listings.exercises import chosen_listings, require_one_file
from ..oracle.listings.judging import EXAMPLES, TIMEOUT, judge
from ..oracle.listings.marks import render_listing, render_listings, render_marks
from ..oracle.listings.verdict import ListingReport
from ..oracle.running.draft_files import holds_drafts, read_drafts
from ..oracle.running.worker import Worker
from ..shell import split_target
from ..solvers.options import flag
from ..users_code import CannotLoad
from . import destinations

_NOT_HERE = "command features save scores_from damping skip iterations normalise first_id extremes"
_NOT_HERE += " dangling"


def run(args: Namespace, programs: list[str]) -> int:
    """Print the verdicts. The status is 0 only if every function is right."""
    for name in _NOT_HERE.split():
        if getattr(args, name):
            raise InputError(
                f"--listing checks Python functions, and takes no {flag(name)}; leave it out"
            )
    listings = chosen_listings(args.listing)
    whole = len(listings) > 1
    if whole:
        require_one_file(listings)
    target = args.callable or "{program}"
    if whole and split_target(target)[1]:
        raise InputError("several listings are checked in one file; leave out :FUNCTION")
    marks = {path: _judged(args, listings, target, path) for path in programs or [""]}
    if programs:
        text = render_marks(marks, args.output_format)
    elif whole or args.output_format == "csv":
        text = render_listings(marks[""], args.output_format)
    else:
        text = render_listing(marks[""][0], args.output_format)
    destinations.write(args.output, text)
    return 0 if all(map(all, marks.values())) else 1


def _judged(
    args: Namespace, listings: list[Listing], target: str, path: str
) -> list[ListingReport]:
    """The verdicts on one file. `path` is empty unless it is one of many."""
    reports: list[ListingReport] = []
    target = target.replace("{program}", path)
    try:
        _require_a_draft(target, listings)
        with Worker(target, args.timeout or TIMEOUT, True) as worker:
            for listing in listings:
                record("progress", task=printable(f"checking {path}"), done=len(reports), of=None)
                reports.append(judge(listing, worker.run, args.seed, args.examples or EXAMPLES))
    except CannotLoad as error:
        if not path:
            raise
        rest = listings[len(reports) :]
        reports += [ListingReport(name_of(each), "wrong", complaint=str(error)) for each in rest]
    return reports


def _require_a_draft(target: str, listings: list[Listing]) -> None:
    """Refuse a folder or a zip that cannot be read, or that has none of the files that we seek."""
    place, function = split_target(target)
    if place.lower().endswith(".zip") and not os.path.exists(place):
        raise CannotLoad(f"there is no file {quote(place)}; check its name")
    if not holds_drafts(place):
        return
    if function:
        raise InputError("a folder or a zip has one file for each function; leave out :FUNCTION")
    drafts = read_drafts(place)
    if len(listings) > 1 and not any(listing.__name__ in drafts for listing in listings):
        cause = f"{quote(place)} has no file such as {listings[0].__name__}.py"
        raise CannotLoad(f"{cause}; check --listing, or name a Python file")
