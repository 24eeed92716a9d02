"""The known mistakes. Each is one setting of a `Guess`, so that any of them can be combined.

A mistake in the model changes the problem. A mistake in presenting the scores is undone on the
answer, and gives None if the answer cannot have come from it.
"""

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

from ..linalg.vectors import Vector, norm2, put, take
from .case import Link, is_weighted, shares
from .guess import Guess


def _relinked(change: Callable[[Guess, Any], list[Link]]) -> Callable[[Guess, Any], Guess]:
    def changed(g: Guess, value: Any) -> Guess:
        counted = change(g._replace(links=g.counted), value) if g.counted else None
        return g._replace(links=change(g, value), counted=counted)

    return changed


def _copies(g: Guess) -> list[Link]:
    """If any link is repeated, the links with their repeats, less self-links that were dropped."""
    loops_count = bool(g.given) and any(s == t for s, t, _ in g.links)
    links = [link for link in g.given if loops_count or link[0] != link[1]]
    return links if len({link[:2] for link in links}) < len(links) else []


def _once(links: list[Link], order: int = 1) -> list[Link]:
    """The last copy of each link, or with order −1 the first."""
    return list({link[:2]: link for link in links[::order]}.values())[::order]


def _repeats_in_degree(g: Guess, _: None) -> Guess:
    return g._replace(links=_once(copies), counted=copies) if (copies := _copies(g)) else g


def _loops_kept(g: Guess, _: None) -> list[Link]:
    if any(s == t for s, t, _ in g.links):
        return g.links
    return g.links + [link for link in g.given if link[0] == link[1]]


def _unweighted(g: Guess, _: None) -> list[Link]:
    return [(s, t, 1.0) for s, t, _ in g.links] if is_weighted(g.given or g.links) else g.links


def _reversed(links: list[Link]) -> list[Link]:
    return [(t, s, weight) for s, t, weight in links]


def _both_ways(g: Guess, merged: bool) -> list[Link]:
    links = _reversed(g.links) + g.links
    return _once(links) if merged else links


def _isolated_dropped(g: Guess, only_the_last: bool) -> Guess | None:
    """The isolated pages have no score, or a score of zero.

    A program that takes the largest id for n loses only the isolated pages at the end.
    """
    n, x = len(g.v), g.scores
    linked = sorted({page for link in g.links for page in link[:2]})
    pages = list(range(linked[-1] + 1)) if only_the_last and linked else linked
    if len(x) == n and put([0.0] * n, pages, take(x, pages)) == x:
        g = g._replace(scores=take(x, pages), slack=take(g.slack, pages))
    if len(g.scores) != len(pages):
        return None
    new = {page: i for i, page in enumerate(pages)}
    v, w = (shares(take(vector, pages)) if pages else [] for vector in (g.v, g.w))
    links = [(new[s], new[t], weight) for s, t, weight in g.links]
    return g._replace(links=links, v=v, w=w, counted=None) if len(pages) < n else g


def _with_missing_score(g: Guess, place: int) -> Guess:
    """One more score, which makes the sum 1."""
    x, slack = g.scores, g.slack
    return g._replace(
        scores=[*x[:place], 1 - sum(x), *x[place:]],
        slack=[*slack[:place], sum(slack), *slack[place:]],
    )


def _off_by_one(g: Guess, how: tuple[str, bool]) -> Guess | None:
    """Either the scores moved by one place, or the program had an extra page at one end."""
    (kind, first), n, x = how, len(g.v), g.scores
    if kind == "moved":
        end, rest = (0, slice(1, None)) if first else (-1, slice(-1))
        if len(x) == n and x[end]:  # the score that fell off came round to the other end
            order = [*range(1, n), 0] if first else [n - 1, *range(n - 1)]
            return g._replace(scores=take(x, order), slack=take(g.slack, order))
        if len(x) not in (n, n + 1) or x[end]:
            return None
        g = g._replace(scores=x[rest], slack=g.slack[rest])
        return g if len(x) > n else _with_missing_score(g, n - 1 if first else 0)
    if len(x) == n:
        g = _with_missing_score(g, 0 if kind == "first unseen" else n)
    links, uniform = [(s + first, t + first, a) for s, t, a in g.links], [1 / (n + 1)] * (n + 1)
    return (
        g._replace(links=links, v=uniform, w=uniform, counted=None) if g.scores[-1:] > [0] else None
    )


def _unsorted(g: Guess, best_first: bool) -> Guess | None:
    x = g.scores
    if len(x) != len(g.right) or x != sorted(x, reverse=best_first):
        return None
    order = sorted(range(len(x)), key=g.right.__getitem__, reverse=best_first)
    return g._replace(scores=put(x, order, x), slack=put(x, order, g.slack))


def _uniform(g: Guess) -> Vector:
    return shares([1.0] * len(g.v)) if g.v else []


def _teleport_ignored(g: Guess, dangling_too: bool) -> Guess:
    return g if g.v == (e := _uniform(g)) else g._replace(v=e, w=e if dangling_too else g.w)


def _rescaled(g: Guess, norm: Callable[[Vector], float] | str) -> Guess | None:
    """Percentages, the solution of (I − cP)x = e, or scores of length 1 in another norm."""
    if isinstance(norm, str):
        return g._replace(scale=100 if norm == "percent" else len(g.v) / (1 - g.c or 1))
    unit = bool(g.scores) and abs(norm(g.scores) - 1) < 1e-6 + norm(g.slack)
    return g._replace(scale=sum(g.scores)) if unit else None


class Mistake(NamedTuple):
    """What to tell the author, the flags that get past it, and how to make the mistake."""

    description: str  # {} is the value of the setting
    check_flag: str = ""
    verify_flag: str = ""
    aspect: str = ""  # the part of the problem that it changes; we try one mistake for each part
    change: Callable[[Guess, Any], Guess | None] = lambda g, value: None
    values: tuple[Any, ...] = (None,)


def _dangling(rule: str, description: str) -> Mistake:
    def change(g: Guess, _: None) -> Guess:
        return g._replace(dangling=rule)

    return Mistake(f"dangling mass {description}", "--skip dangling", "", "dangling", change)


_SHIFTS = tuple(product(("moved", "first unseen", "last unseen"), (True, False)))

COSTLY = ("repeats", "loops", "weights", "direction", "pages")  # these need a new link matrix

# With these, the right answer is computed, but inexactly. A larger tolerance may accept them.
BLURS = {"rounded", "single-precision", "stopped-early", "random-start", "sampling-noise"}
BLURS |= {"small-entries-dropped", "small-changes-dropped"}

# In the order in which they are applied. Those without an aspect are found in other ways.
MISTAKES = {
    "repeats-once": Mistake(
        "repeated links count once, instead of adding up",
        "--features without repeats", "--repeats once",
        "repeats", _relinked(lambda g, order: _once(_copies(g), order) or g.links), (1, -1),
    ),
    "repeats-summed": Mistake(
        "repeated links are summed",
        "", "--repeats sum",
        "repeats", _relinked(lambda g, _: _copies(g) or g.links),
    ),
    "repeats-in-degree": Mistake(
        "a repeated link counts each time in the degree, but once in the matrix",
        "--features without repeats", "",
        "repeats", _repeats_in_degree,
    ),
    "self-links-dropped": Mistake(
        "self-links are dropped",
        "--features without self-links", "--self-links drop",
        "loops", _relinked(lambda g, _: [link for link in g.links if link[0] != link[1]]),
    ),
    "self-links-kept": Mistake(
        "self-links are kept",
        "", "--self-links keep",
        "loops", _relinked(_loops_kept),
    ),
    "weights-ignored": Mistake(
        "the weights are ignored",
        "--features without weights", "",
        "weights", _relinked(_unweighted),
    ),
    "links-reversed": Mistake(
        "the links are reversed: the matrix is the transpose of the one needed",
        "", "--transpose",
        "direction", _relinked(lambda g, _: _reversed(g.links)),
    ),
    "undirected": Mistake(
        "the links are taken as undirected",
        "", "--undirected",
        "direction", _relinked(_both_ways), (True, False),
    ),
    "isolated-dropped": Mistake(
        "isolated pages are dropped: a page with no links at all still counts",
        "--skip isolated", "",
        "pages", _isolated_dropped, (False, True),
    ),
    "off-by-one": Mistake(
        "the page ids are off by one",
        "", "",
        "pages", _off_by_one, _SHIFTS,
    ),
    "sorted": Mistake(
        "the scores are sorted; give them in page order, or each with its page",
        "", "",
        "pages", _unsorted, (True, False),
    ),
    "teleport-ignored": Mistake(
        "the teleport vector is ignored",
        "--features without teleport", "--teleport uniform",
        "vectors", _teleport_ignored, (True, False),
    ),
    "dangling-uniform": Mistake(
        "dangling mass is spread uniformly, despite the teleport vector",
        "--skip dangling", "--dangling uniform",
        "vectors", lambda g, _: g if g.v == _uniform(g) else g._replace(w=_uniform(g)),
    ),
    "dangling-vector-ignored": Mistake(
        "the dangling vector is ignored: dangling mass follows the teleport vector",
        "--features without dangling", "",
        "vectors", lambda g, _: g._replace(w=g.v),
    ),
    "dangling-lost": _dangling(
        "lost", "is lost: what sits on pages with no links is never handed on"
    )._replace(check_flag="--normalise", verify_flag="--normalise"),
    "dangling-renormalised": _dangling(
        "renormalised", "is renormalised away at each step, instead of being handed on"
    ),
    "dangling-self-link": _dangling(
        "self-link", "is kept as a self-link, instead of being handed on"
    ),
    "dangling-to-others": _dangling(
        "to others", "goes to the other n - 1 pages; the page itself gets a share too"
    ),
    "damping-swapped": Mistake(
        "c and 1 - c are swapped: the damping is the chance of following a link",
        "", "",
        "damping", lambda g, _: g._replace(c=1 - g.c),
    ),
    "damping-ignored": Mistake(
        "the damping is ignored: these are the scores for {}",
        "--damping {}", "--damping {}",
        "damping", lambda g, c: g._replace(c=c), (0.85, 0.9, 0.8, 1),
    ),
    "sums-to-n": Mistake(
        "the scores are scaled to sum to n, not to 1",
        "--normalise", "--normalise",
        "scale", lambda g, _: g._replace(scale=len(g.v)),
    ),
    "wrong-scale": Mistake(
        "the scores are not scaled to sum to 1; divide them by their sum",
        "--normalise", "--normalise",
        "scale", _rescaled, (norm2, max, "percent", "unnormalised"),
    ),
    "winner-to-loser": Mistake("the winner votes for the loser; in GeM the loser votes"),
    "margins-ignored": Mistake("every win counts the same; in GeM it counts by its margin"),
    "margins-overwritten": Mistake("a later margin overwrites an earlier one; in GeM they add up"),
    "draws-counted": Mistake("draws are counted as votes, otherwise than --draws says"),
    "rounded": Mistake("the scores are right but rounded to {} decimals", "--tol", "--tol"),
    "single-precision": Mistake(
        "it computes in single precision", "--precision single", "--precision single"
    ),
    "stopped-early": Mistake(
        "it stopped early, before its iteration had settled; tighten the stopping rule", "{}", "{}"
    ),
    "small-entries-dropped": Mistake(
        "small entries are dropped as if they were zero; lower the threshold", "--tol", "--tol"
    ),
    "small-changes-dropped": Mistake(
        "small changes are dropped, as in a push method; lower the threshold", "--tol", "--tol"
    ),
    "random-start": Mistake(
        "it starts from random scores, which need more steps than equal ones", "--tol", "--tol"
    ),
    "pages-drop-out": Mistake(
        "a page that no link enters drops out, as in a join of the scores with the links; give "
        "it its share of the teleport"
    ),
    "race": Mistake(
        "its answers vary, but not as noise does; look for a race between threads, or for memory "
        "that is not cleared between runs"
    ),
    "sampling-noise": Mistake(
        "the scores are estimates with sampling noise; take more samples", "--tol", "--tol"
    ),
}  # fmt: skip
