"""The cases that are not random: every tiny graph, graphs with a formula, and large graphs."""

from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache
from itertools import combinations, permutations, repeat
from math import isqrt
from random import Random

from ..linalg.vectors import put
from ..model.generate import generate
from .case import Case, plain_case, shares

KEPT_UP_TO = 20_000  # Cases with up to this many pages are cached for the next implementation.
# Each graph that converges slowly is tried with these numbers of pages, and with --max-nodes.
SLOW_SIZES = (300, 2000, 20_000)
SLOW_FROM = 20  # A graph with fewer pages than this does not converge slowly.
HIGH_DAMPING_UP_TO = 2000  # With more pages than this, a high damping would take too long.
REPEATED_BELOW = 5000  # Graphs of awkward sizes are run twice if they have fewer pages than this.
EXTREME_DAMPINGS = (0.001, 0.99, 0.995, 0.999)
EXTREME_WEIGHTS = (1e-12, 1e-9, 1e-6, 1e6, 1e9, 1e12)
WEIGHTS = (1.0, 2.0, 3.0, 0.5, 0.25, 10.0, 0.1, 7.0, 250.0, 0.001)
SEED_WEIGHTS = (1.0, 2.0, 3.0, 7.0)  # In a hard case, the few pages that get jumps have these.
MIXTURES = 5  # For each probe graph, we make this many cases with a random mix of EXTREME_WEIGHTS.

Kind = str | tuple[int, int]  # the name of a slow graph, or the numbers that `awkward_sizes` gives


def tiny_cases() -> Iterator[Case]:
    """Every simple graph on up to three pages."""
    for n in (1, 2, 3):
        pairs = list(permutations(range(n), 2))
        for count in range(len(pairs) + 1):
            yield from (plain_case(n, links) for links in combinations(pairs, count))


def closed_forms() -> Iterator[tuple[Case, list[float]]]:
    """Cases whose answers come from a formula, and so do not depend on our solvers."""
    for n, c in ((2, 0.5), (5, 0.85), (12, 0.3), (40, 0.9)):
        for links in ([], generate("cycle", n), generate("complete", n)):
            yield plain_case(n, links, c), [1 / n] * n
        # (I − cP)x = e has x = 1 on a page that nothing links to, and then x_i = 1 + c Σ x_j.
        star = [1 + c * (n - 1)] + [1.0] * (n - 1)
        yield plain_case(n, generate("star", n), c), shares(star)
        chain = [(1 - c ** (i + 1)) / (1 - c) for i in range(n)]
        yield plain_case(n, generate("chain", n), c), shares(chain)


def large_kinds(max_nodes: int) -> Iterator[tuple[Kind, int]]:
    """Graphs that converge slowly, and graphs of awkward sizes, with n from small to large."""
    slow_sizes = {min(size, max_nodes) for size in (*SLOW_SIZES, max_nodes)}
    awkward = awkward_sizes(max_nodes)
    for n in sorted({*slow_sizes, *awkward}):
        if n in awkward:
            yield awkward[n], n
        if n in slow_sizes and n >= SLOW_FROM:
            yield from ((kind, n) for kind in ("web", "hub", "drain"))


def large_cases(
    features: frozenset[str], seed: int, max_nodes: int, extremes: bool = False
) -> Iterator[Case]:
    """Each large graph, first as `with_features` makes it, and then as `hard_form` makes it."""
    awkward = awkward_sizes(max_nodes)
    for kind, n in large_kinds(max_nodes):
        is_kept = n <= KEPT_UP_TO or (n == max(awkward) and kind == awkward[n])
        make = _kept_case if is_kept else large_case
        case = make(kind, n, features, seed)
        yield case
        if features:
            yield hard_form(case, features, Random(f"{seed} {n} {kind}"), extremes)


def extreme_cases(features: frozenset[str], seed: int) -> Iterator[Case]:
    """Small graphs with weights that are far apart, and slow ones at dampings near 0 and 1."""
    random = Random(seed)
    if "weights" in features:
        for case in probes(features):
            for weight in EXTREME_WEIGHTS:
                yield replace(case, links=[(s, t, weight) for s, t, _ in case.links])
            for _ in range(MIXTURES):
                links = [(s, t, random.choice(EXTREME_WEIGHTS)) for s, t, _ in case.links]
                yield replace(case, links=links)
    # In the first slow graph, the surfer goes back and forth between two pages. In `club`, six
    # pages all link to each other, and the surfer seldom takes the one link that leaves them.
    club = [*permutations(range(6), 2), (0, 6), (6, 7), (7, 8), (8, 6)]
    slow = slow_copies(3), plain_case(9, club), plain_case(40, generate("web", 40, 100, seed))
    for damping in EXTREME_DAMPINGS:
        for case in (*probes(features), *(with_features(c, features, random) for c in slow)):
            yield replace(case, damping=damping)


def repeated_cases(features: frozenset[str], seed: int, max_nodes: int) -> Iterator[Case]:
    """The cases that we run twice: the awkward graphs below 5,000 pages, and the largest one."""
    awkward = awkward_sizes(max_nodes)
    for n, kind in awkward.items():
        if n < REPEATED_BELOW or n == max(awkward):
            yield _kept_case(kind, n, features, seed)


def large_case(kind: Kind, n: int, features: frozenset[str], seed: int) -> Case:
    """One of the graphs that `large_kinds` names."""
    random, damping = Random(f"{seed} {n} {kind}"), 0.85
    if isinstance(kind, tuple):
        links = awkward_graph(n, *kind, random)
        # A low damping, since these test the indexing and not the stopping rule.
        damping = round(random.uniform(0.4, 0.6), 6)
    elif kind == "web":
        links = generate("web", n, 3 * n, seed)
    elif kind == "hub":
        # Every other page links to the hub, and the hub links back to all except the last.
        # So the second eigenvalue is −c.
        links = generate("star", n) + [(0, i) for i in range(1, n - 1)]
    else:  # "drain": mass runs down a chain into a closed pair, so errors shrink only by c
        links = [*generate("chain", n), (n - 1, n - 2)]
        if n <= HIGH_DAMPING_UP_TO:
            damping = 0.95
    return with_features(plain_case(n, links, damping), features, random)


_kept_case = lru_cache(maxsize=64)(large_case)  # room for the cases of one check


def awkward_sizes(max_nodes: int) -> dict[int, tuple[int, int]]:
    """Numbers of pages at which blocks, splits and narrow integers go wrong.

    Each size maps to (m, off). The graph will have m links, and some pages of degree 2ᵏ + off.

    >>> awkward_sizes(30)
    {15: (63, -1), 16: (64, 0), 17: (65, 1), 23: (67, 0), 29: (83, 0)}
    """
    powers = [2**k for k in range(4, max_nodes.bit_length() + 1)]
    sizes = {p + off: (4 * p + off, off) for p in powers for off in (-1, 0, 1)}
    for n in (*(3 * p // 2 for p in powers if p <= 2048), max(max_nodes, 17)):
        sizes.setdefault(_prime_up_to(n), (_prime_up_to(3 * _prime_up_to(n)), 0))
    return {n: sizes[n] for n in sorted(sizes) if n <= max_nodes}


def _prime_up_to(n: int) -> int:
    return next(p for p in range(n, 1, -1) if all(p % k for k in range(2, isqrt(p) + 1)))


def awkward_graph(n: int, m: int, off: int, random: Random) -> list[tuple[int, int]]:
    """Exactly m links. The first and last pages hold much of the score, so their links matter.

    For k = 1, 2, ... one page has 2ᵏ + off links in, and another has as many out.
    """
    degrees = [2**k + off for k in range(1, n.bit_length()) if 2**k <= (n + 1) // 4]
    ends, inner = (0, n - 1), random.sample(range(1, n - 1), n - 2)
    fixed, plain = inner[: 2 * len(degrees)], sorted(inner[2 * len(degrees) :])
    writers = [page for page in plain if page % 7 != 3 or n < 30]  # the others dangle
    pairs = [(end, page) for end in ends for page in random.sample(plain, 2)]
    pairs += [(page, end) for end in ends for page in random.sample(writers, n // 4)]
    for degree, popular, generous in zip(degrees, fixed[::2], fixed[1::2]):
        pairs += [(page, popular) for page in random.sample(writers, degree)]
        pairs += [(generous, page) for page in random.sample(plain, degree)]
    links = {source * n + target for source, target in pairs}  # numbers sort faster than pairs
    while (missing := m - len(links)) > 0:
        drawn = zip(random.choices(writers, k=missing), random.choices(plain, k=missing))
        links.update([source * n + target for source, target in drawn if source != target])
    return list(map(divmod, sorted(links), repeat(n)))


def every_degree() -> Case:
    """Twelve pages, each linking to all that follow it. Elimination makes no new entries here."""
    return plain_case(12, combinations(range(12), 2))


def slow_copies(n: int) -> Case:
    """Copies of a page that links into a closed pair. They converge slowly, with large entries."""
    links = []
    for first in range(0, max(n, 3) - 2, 3):
        links += [(first, first + 1), (first + 1, first + 2), (first + 2, first + 1)]
    return plain_case(len(links), links, 0.95)


def scattered(n: int) -> Case:
    """A random graph. It has enough pages to show noise, or entries dropped in elimination."""
    return plain_case(n, generate("random", n, min(5 * n // 2, n * (n - 1))))


def probes(features: frozenset[str]) -> list[Case]:
    """Two small graphs with no symmetry, on which no two known mistakes give the same answer."""
    links = [(0, 1), (0, 2), (0, 4), (1, 2), (2, 0), (2, 3), (4, 3), (4, 1), (6, 0), (6, 2)]
    closed = [(0, 1), (1, 2), (2, 0), (2, 1), (3, 0), (3, 4), (4, 2)]
    cases = plain_case(7, links, 0.7), plain_case(5, closed, 0.9)
    return [with_features(case, features, Random(1)) for case in cases]


def with_features(case: Case, features: frozenset[str], random: Random) -> Case:
    """The plain case, made to use each of the features."""
    n, links = case.n, case.links
    if "self-links" in features:
        links = links + [(i, i, 1.0) for i in range(1, n, 7)]
    if "repeats" in features:
        links = links + links[::5]
    if "weights" in features:
        links = [(s, t, random.choice((0.5, 1.0, 2.0, 7.0))) for s, t, _ in links]
    if not features & {"teleport", "dangling"}:
        return replace(case, links=links)
    v, w = (shares([float(random.randint(1, 9)) for _ in range(n)]) for _ in range(2))
    teleport = v if "teleport" in features else case.teleport
    dangling = w if "dangling" in features else list(teleport)
    return replace(case, links=links, teleport=teleport, dangling=dangling)


def hard_form(case: Case, features: frozenset[str], random: Random, extremes: bool = False) -> Case:
    """A case that has the features, with each in the form that fast code most often gets wrong.

    The last page links only to itself. The first page repeats a link n times. The weights are far
    apart. All jumps go to a few seed pages, as in personalised PageRank.
    """
    n, links, last = case.n, case.links, case.n - 1
    if "self-links" in features:
        links = [link for link in links if link[0] != last] + [(last, last, 1.0)]
    if "repeats" in features:
        links = links + [(0, 1, 1.0)] + [(0, last, 1.0)] * n
    if "weights" in features:
        weights = random.choices(WEIGHTS + EXTREME_WEIGHTS if extremes else WEIGHTS, k=len(links))
        links = [(s, t, weight) for (s, t, _), weight in zip(links, weights)]
    teleport = _on_seed_pages(n, random) if "teleport" in features else case.teleport
    dangling = _on_seed_pages(n, random) if "dangling" in features else list(teleport)
    return replace(case, links=links, teleport=teleport, dangling=dangling)


def _on_seed_pages(n: int, random: Random) -> list[float]:
    """Unequal weights on the first page, the last and two others. One time in four, on one page."""
    pages = [0, n - 1, *random.sample(range(1, n - 1), 2)]
    if random.randrange(4) == 0:
        pages = [random.choice(pages)]
    return shares(put([0.0] * n, pages, random.sample(SEED_WEIGHTS, len(pages))))
