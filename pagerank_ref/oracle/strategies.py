"""Hypothesis strategies for PageRank cases."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import permutations
from math import isqrt
from random import Random

from hypothesis import HealthCheck, Phase, given, settings
from hypothesis import seed as seeded
from hypothesis import strategies as st
from hypothesis.errors import InvalidArgument

from ..errors import require_count
from .case import Case, checked_features, copied, plain_case, shares
from .families import (
    WEIGHTS,
    Kind,
    closed_forms,
    extreme_cases,
    hard_form,
    large_case,
    large_kinds,
    probes,
    tiny_cases,
    with_features,
)

__all__ = ["cases", "dampings", "distributions", "families", "graphs"]

Pairs = list[tuple[int, int]]

DRAWN_SINGLY = 12  # Up to this many pages, hypothesis draws each link. For more, it draws a seed.
# One draw in this many may give a trivial graph: one or two pages, no links, or all links.
TRIVIAL_ONE_IN = 32
USUAL_EXAMPLES = 100  # This is `max_examples` in the profiles that come with hypothesis.

_SHAPES = (*["sparse"] * 3, "dense", "cycle", "rings", "parts", "star")
_TRIVIAL_SHAPES = ("none", "complete")


def dampings() -> st.SearchStrategy[float]:
    """Dampings from 0.05 to 0.95, with two decimals or with six."""
    usual = st.sampled_from((0.85, 0.5, 0.95))
    two = st.integers(5, 95).map(lambda k: k / 100)
    # We draw two digits at a time. For a wider range, hypothesis also draws constants that it finds
    # in the imported modules. The same seed would then not always give the same cases.
    pairs = st.tuples(st.integers(5, 94), st.integers(0, 99), st.integers(0, 99))
    six = pairs.map(lambda digits: float("0.{:02}{:02}{:02}".format(*digits)))
    return usual | two | six


@st.composite
def graphs(draw: st.DrawFn, max_nodes: int = 8) -> tuple[int, Pairs]:
    """n and the links of a simple graph: a cycle, a star, separate parts, or just any links.

    If all pages are alike, the start vector is already the answer, and a solver has nothing to do.
    So such graphs are rare here, though a failing case can still shrink to one.
    """
    n = draw(st.integers(1, max_nodes))
    may_be_trivial = draw(st.sampled_from(range(TRIVIAL_ONE_IN))) == 0
    if not may_be_trivial:
        n = max(n, min(3, max_nodes))
    shape = draw(st.sampled_from(_SHAPES + _TRIVIAL_SHAPES if may_be_trivial else _SHAPES))
    if n == 1:
        return n, []
    if n > DRAWN_SINGLY:
        return n, _sparse_graph(n, shape, Random(draw(st.integers(0, 2**32))))
    pairs = list(permutations(range(n), 2))
    if shape in _TRIVIAL_SHAPES:
        return n, pairs if shape == "complete" else []
    order, cut = draw(st.permutations(range(n))), draw(st.integers(1, n - 1))
    if shape == "cycle":
        return n, _rings(order[: cut + 1] if may_be_trivial else order[: max(2, cut)])
    if shape == "rings":  # There are two cycles, and the first page links into one of them.
        return n, [(order[0], order[-1]), *_rings(order[1 : (n + 1) // 2], order[(n + 1) // 2 :])]
    if shape == "star":
        return n, [(page, order[0]) for page in order[1:]] + [(order[0], p) for p in order[1:cut]]
    if shape == "parts":
        pairs = [(s, t) for s, t in pairs if (s in order[:cut]) == (t in order[:cut])]
    fewest, most = 0, min(len(pairs), 2 * n if shape == "sparse" else 5 * n)
    if not may_be_trivial:
        most = min(most, n * (n - 1) - 1)
        fewest = min(most, n // 2)
    count = draw(st.integers(fewest, most))
    return n, [pairs.pop(draw(st.integers(0, len(pairs) - 1))) for _ in range(count)]


def _rings(*groups: list[int]) -> Pairs:
    """Each group as a closed cycle. With two of them λ₂ = c, as on the web."""
    return [(s, t) for ring in groups for s, t in zip(ring, ring[1:] + ring[:1]) if s != t]


def _sparse_graph(n: int, shape: str, random: Random) -> Pairs:
    """The shapes of `graphs`, with at most 5n links. The shape "complete" links only √n pages."""
    order, cut = random.sample(range(n), n), random.randint(1, n - 1)
    if shape in ("none", "complete"):
        pairs = list(permutations(range(isqrt(n)), 2)) if shape == "complete" else []
    elif shape == "cycle":
        pairs = [(k, (k + 1) % (cut + 1)) for k in range(cut + 1)]
    elif shape == "rings":
        pairs = _rings([*range(cut)], [*range(cut, n)])
    elif shape == "star":
        pairs = [(k, 0) for k in range(1, n)] + [(0, k) for k in range(1, cut)]
    else:
        count = random.randint(0, 5 * n if shape == "dense" else 2 * n)
        drawn = dict.fromkeys(divmod(random.randrange(n * n), n) for _ in range(count))
        pairs = [
            (s, t) for s, t in drawn if s != t and (shape != "parts" or (s < cut) == (t < cut))
        ]
    return [(order[s], order[t]) for s, t in pairs]


def distributions(n: int) -> st.SearchStrategy[list[float]]:
    """Lists of n floats that sum to 1, zeros included."""
    return st.lists(st.sampled_from((1.0, 0.0, 2.0, 3.0, 7.0)), min_size=n, max_size=n).map(shares)


@st.composite
def cases(draw: st.DrawFn, features: str | Iterable[str] = (), max_nodes: int = 8) -> Case:
    """Cases that use these features and no others. Weights are positive."""
    features = checked_features(features)
    n, pairs = draw(graphs(max_nodes))
    if n > DRAWN_SINGLY:
        random = Random(draw(st.integers(0, 2**32)))
        case = with_features(plain_case(n, pairs, draw(dampings())), features, random)
        return hard_form(case, features, random) if draw(st.booleans()) else case
    if "self-links" in features:
        pairs += [(i, i) for i in draw(st.lists(st.integers(0, n - 1), unique=True, max_size=3))]
    if "repeats" in features and pairs:
        pairs += draw(st.lists(st.sampled_from(tuple(pairs)), max_size=3))
    weights = st.sampled_from(WEIGHTS) if "weights" in features else st.just(1.0)
    links = [(source, target, draw(weights)) for source, target in pairs]
    teleport = draw(distributions(n)) if "teleport" in features else [1 / n] * n
    dangling = draw(distributions(n)) if "dangling" in features else list(teleport)
    return Case(n, links, draw(dampings()), teleport, dangling)


def families(
    features: str | Iterable[str] = (), max_nodes: int = 2000, extremes: bool = False
) -> st.SearchStrategy[Case]:
    """The cases that a check makes on purpose, such as hubs, slow chains and awkward sizes.

    Each family is about as likely as any other. A failure shrinks towards the small ones.
    """
    chosen = checked_features(features)
    require_count("max_nodes", max_nodes, least=1)

    def large(kind_and_n: tuple[Kind, int], seed: int, is_hard: bool) -> Case:
        case = large_case(*kind_and_n, chosen, seed)
        return hard_form(case, chosen, Random(seed), extremes) if is_hard else case

    small = [*tiny_cases(), *probes(chosen), *(case for case, _ in closed_forms())]
    groups = [small, list(extreme_cases(chosen, 0))] if extremes else [small]
    groups = [[case for case in group if case.n <= max_nodes] for group in groups]
    strategies = [st.sampled_from(group).map(copied) for group in groups if group]
    sizes = defaultdict(list)
    for kind, n in large_kinds(max_nodes):
        sizes[kind if isinstance(kind, str) else "awkward"].append((kind, n))
    for family in sizes.values():
        seeds = st.integers(0, 2**32)
        strategies.append(st.builds(large, st.sampled_from(family), seeds, st.booleans()))
    return st.one_of(strategies)


def examples_of_profile() -> int | None:
    """`max_examples` of the hypothesis profile that the user has loaded, if there is one."""
    built_in = [settings.get_profile("default")]
    with suppress(InvalidArgument):  # newer versions load this one by themselves
        built_in.append(settings.get_profile("ci"))
    is_built_in = any(settings.default is profile for profile in built_in)
    examples = int(settings().max_examples)
    return None if is_built_in and examples == USUAL_EXAMPLES else examples


@lru_cache(maxsize=32)
def sample(features: frozenset[str], count: int, seed: int, max_nodes: int) -> list[Case]:
    """Up to `count` cases from the strategy, the same ones for the same seed."""
    drawn: list[Case] = []

    @seeded(seed)
    @settings(
        settings.get_profile("default"),
        max_examples=count,
        database=None,
        deadline=None,
        derandomize=False,
        phases=[Phase.generate],
        suppress_health_check=list(HealthCheck),
    )
    @given(cases(features, max_nodes))
    def collect(example: Case) -> None:
        drawn.append(example)

    collect()
    return drawn
