"""Seeded test graphs on pages 0 to n − 1, without self-links or repeats.

`random_graph` is the model of Arcuschin et al. (2015, §4.1.3) and Meini (§2.1.2). The power method
converges on it far faster than on a real web. `web_graph` has sites, as a real web has.
`crawl_graph` has sites too, and the power method converges on it as slowly as on a real web.
"""

from collections.abc import Callable
from itertools import pairwise, permutations
from random import Random

from ..errors import InputError, require_choice, require_count

Links = list[tuple[int, int]]

MAX_PAGES = 10_000_000
MAX_LINKS = 50_000_000
LINKS_A_PAGE = 5  # By default, a random graph has up to this many links for each page.

# These constants shape a web, so that the power method converges about as on a real web.
SMALLEST_SITE = 6  # Every site but the last has at least this many pages.
FEWEST_SITES = 20  # A large web has at least this many sites.
SITE_TAIL = 1.1  # The sizes of sites follow Pareto's law, with this exponent.
CLOSED_EVERY = 10  # Out of this many sites, one is closed: no link leaves it.
# A page dangles with this chance, unless it is a site's first page or its site is closed.
DANGLING = 1 / 5
LEAVING = 1 / 5  # This is the chance that a link leaves its site.
TRIES = 50  # To place m links, we try at most TRIES · m random links.
TRAPS_GET = 8  # At most 1 / TRAPS_GET of the pages are in traps (see `crawl_graph`).
LONGEST_TRAP = 60  # A trap has at most this many pages.
RINGS = 1 / 4  # This is the chance that a trap of three or more pages is a ring.
OPEN_TRAPS = 1 / 2  # This is the chance that a trap has a link out.


def random_graph(n: int, m: int, random: Random) -> Links:
    """m links, chosen evenly among all n(n − 1)."""
    pairs = (divmod(code, n - 1) for code in sorted(random.sample(range(n * (n - 1)), m)))
    return [(i, j if j < i else j + 1) for i, j in pairs]  # page i skips itself


def web_graph(n: int, m: int, random: Random) -> Links:
    """Exactly m links among sites of very unequal size.

    A sixth of the pages dangle and one site in ten is closed, which makes λ₂ = c as on the real
    web. Four links in five stay inside their site, and links favour a site's first pages.
    """
    sites: list[range] = []
    largest_site = max(SMALLEST_SITE, n // FEWEST_SITES)
    start = 0
    while start < n:
        size = min(int(SMALLEST_SITE * random.paretovariate(SITE_TAIL)), largest_site)
        sites.append(range(start, min(n, start + size)))
        start += size
    links: set[int] = set()  # each as source · n + target
    linking = []
    for k, site in enumerate(sites):
        closed = k % CLOSED_EVERY == 1 and len(site) > 1
        for page in site:
            if closed or page == site[0] or random.random() > DANGLING:
                linking.append((page, site, closed))
                following = site[(page - site[0] + 1) % len(site)]
                if following != page and len(links) < m:
                    links.add(page * n + following)
    for _ in range(TRIES * m):
        if len(links) == m:
            break
        page, site, closed = linking[int(len(linking) * random.random())]
        if not closed and random.random() < LEAVING:
            site = sites[int(len(sites) * random.random() ** 2)]
        target = site[int(len(site) * random.random() ** 2)]
        if target != page:
            links.add(page * n + target)
    if len(links) != m:
        raise _no_room(n, m)
    return [divmod(code, n) for code in sorted(links)]


def crawl_graph(n: int, m: int, random: Random) -> Links:
    """A web with the small traps that make a real crawl converge slowly. It has exactly m links.

    A trap is like a gallery of photos: a list of pages with "next" and "previous" links, or a ring
    with only "next". The scores in a trap oscillate, and the oscillation shrinks only like cᵏ.
    One link leads into each trap. About half of the traps have one link out, and the rest none.
    """
    links: Links = []
    web_pages = n - min(n, m) // TRAPS_GET
    start = web_pages
    while start < n:
        size = min(int(2 * random.paretovariate(1.0)), LONGEST_TRAP)
        trap = range(start, min(n, start + size))
        links += pairwise(trap)
        if len(trap) > 2 and random.random() < RINGS:
            links.append((trap[-1], trap[0]))
        else:
            links += pairwise(reversed(trap))
        links.append((random.randrange(web_pages), trap[0]))
        if random.random() < OPEN_TRAPS:
            links.append((trap[0], random.randrange(web_pages)))
        start = trap.stop
    try:
        return sorted(links + web_graph(web_pages, m - len(links), random))
    except InputError:
        raise _no_room(n, m) from None


def _no_room(n: int, m: int) -> InputError:
    return InputError(f"a web of {n:,} pages has no room for {m:,} links; ask for fewer")


RANDOM_KINDS = {"random": random_graph, "web": web_graph, "crawl": crawl_graph}
FIXED_KINDS: dict[str, Callable[[int], Links]] = {
    "complete": lambda n: list(permutations(range(n), 2)),
    "cycle": lambda n: [(i, (i + 1) % n) for i in range(n) if n > 1],
    "star": lambda n: [(i, 0) for i in range(1, n)],
    "chain": lambda n: [(i, i + 1) for i in range(n - 1)],
}
KINDS = (*RANDOM_KINDS, *FIXED_KINDS)


def generate(kind: str, n: int, m: int | None = None, seed: int = 0) -> Links:
    """The links of a graph of this kind. By default a random kind has up to 5 links a page.

    >>> generate("cycle", 3)
    [(0, 1), (1, 2), (2, 0)]
    """
    require_choice("the kind of graph", kind, KINDS)
    require_count("--nodes", n, least=1)
    if kind in FIXED_KINDS and m is not None:
        raise InputError(f"the links of a {kind} graph follow from --nodes; leave out --links")
    if kind == "complete":
        m = n * (n - 1)
    elif m is None:
        m = min(LINKS_A_PAGE * n, n * (n - 1) // 4)
    require_count("--links", m)
    if m > n * (n - 1):
        raise InputError(f"{n:,} pages allow at most {n * (n - 1):,} links; ask for fewer")
    if n > MAX_PAGES or m > MAX_LINKS:
        raise InputError(
            f"the limit is {MAX_PAGES:,} pages and {MAX_LINKS:,} links; ask for a smaller graph"
        )
    if kind in FIXED_KINDS:
        return FIXED_KINDS[kind](n)
    return RANDOM_KINDS[kind](n, m, Random(seed))
