"""Making a failing case small, so that a person can work it out by hand."""

from collections.abc import Callable, Iterator
from dataclasses import replace

from ..case import Case, is_weighted, on_pages

MAX_TRIES = 400
MAX_WORK = 600_000  # We stop once the cases tried have this many pages and links in total.
LONG_LIST = 40  # For a longer list of pages or links, trying every part would exceed MAX_TRIES.


def shrink(
    case: Case, fails: Callable[[Case], bool], adapted: Callable[[Case], Case | None]
) -> Case:
    """Replace the case by a simpler one that still fails, again and again, up to the limits.

    `adapted` makes a case fit the implementation's convention, which may undo the simplifying.
    """
    tries = work = 0
    while True:
        for cut in _simpler(case):
            simpler = adapted(cut)
            if simpler is None or (simpler != cut and _size(simpler) >= _size(case)):
                continue
            tries, work = tries + 1, work + simpler.n + len(simpler.links)
            if tries > MAX_TRIES or work > MAX_WORK:
                return case
            if fails(simpler):
                case = simpler
                break
        else:
            return case


def _size(case: Case) -> tuple[int, int]:
    return case.n, len(case.links)


def _cuts(length: int) -> Iterator[tuple[int, int]]:
    """The parts of a list to try to remove: halves, then quarters, down to single items.

    In a long list we try only the last two parts of each size.
    """
    size = max(1, length // 2)
    while size and length:
        starts = range(length - size, -1, -size)
        if length > LONG_LIST:
            starts = starts[:2]
        yield from ((start, start + size) for start in starts)
        size //= 2


def _simpler(case: Case) -> Iterator[Case]:
    pages, links = list(range(case.n)), case.links
    uniform = [1 / case.n] * case.n
    for start, stop in _cuts(case.n) if case.n > 1 else ():
        yield on_pages(case, pages[:start] + pages[stop:])
    for start, stop in _cuts(len(links)):
        yield replace(case, links=links[:start] + links[stop:])
    if not case.is_uniform():
        yield replace(case, teleport=uniform, dangling=uniform)
    if case.dangling != case.teleport:
        yield replace(case, dangling=case.teleport)
    if is_weighted(links):
        yield replace(case, links=[(s, t, 1.0) for s, t, _ in links])
    if case.damping != 0.85:
        yield replace(case, damping=0.85)
