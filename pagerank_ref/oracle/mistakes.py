"""The known mistakes. Each is one change to an `Equation`, so that any of them can be combined.

A mistake in the model changes the problem. For a mistake in presenting the scores, we undo the
mistake in the answer. The change returns None if that mistake cannot have given this answer.
"""

from collections.abc import Callable
from itertools import product
from typing import Any, NamedTuple

from ..linalg.vectors import Vector, norm2, put, take
from ..model.dangling import LOST, RULES
from .case import Link, is_weighted, shares
from .diagnosis.equation import IN_PLACE, Equation
from .settings import Settings


def _relinked(change: Callable[[Equation, Any], list[Link]]) -> Callable[[Equation, Any], Equation]:
    def changed(eq: Equation, value: Any) -> Equation:
        counted = change(eq._replace(links=eq.counted), value) if eq.counted else None
        return eq._replace(links=change(eq, value), counted=counted)

    return changed


def _copies(eq: Equation) -> list[Link]:
    """The links as given, without any dropped self-links. Empty if no link is repeated."""
    loops_count = bool(eq.given) and any(s == t for s, t, _ in eq.links)
    links = [link for link in eq.given if loops_count or link[0] != link[1]]
    return links if len({link[:2] for link in links}) < len(links) else []


def _once(links: list[Link], order: int = 1) -> list[Link]:
    """The last copy of each link, or with order −1 the first."""
    return list({link[:2]: link for link in links[::order]}.values())[::order]


def _repeats_in_degree(eq: Equation, _: None) -> Equation:
    copies = _copies(eq)
    if not copies:
        return eq
    return eq._replace(links=_once(copies), counted=copies)


def _loops_kept(eq: Equation, _: None) -> list[Link]:
    if any(s == t for s, t, _ in eq.links):
        return eq.links
    return eq.links + [link for link in eq.given if link[0] == link[1]]


def _unweighted(eq: Equation, _: None) -> list[Link]:
    if not is_weighted(eq.given or eq.links):
        return eq.links
    return [(s, t, 1.0) for s, t, _ in eq.links]


def _reversed(links: list[Link]) -> list[Link]:
    return [(t, s, weight) for s, t, weight in links]


def _both_ways(eq: Equation, merged: bool) -> list[Link]:
    links = _reversed(eq.links) + eq.links
    return _once(links) if merged else links


def _isolated_dropped(eq: Equation, only_the_last: bool) -> Equation | None:
    """The isolated pages have no score, or a score of zero.

    A program that takes the largest id for n loses only the isolated pages at the end.
    """
    n, x = len(eq.v), eq.scores
    linked = sorted({page for link in eq.links for page in link[:2]})
    pages = list(range(linked[-1] + 1)) if only_the_last and linked else linked
    new = {page: i for i, page in enumerate(pages)}
    if eq.listed is not None:
        if not new.keys() >= set(eq.listed):
            return None
        eq = eq._replace(listed=[new[page] for page in eq.listed])
    elif len(x) == n and put([0.0] * n, pages, take(x, pages)) == x:
        eq = eq._replace(scores=take(x, pages), slack=take(eq.slack, pages))
    if eq.listed is None and len(eq.scores) != len(pages):
        return None
    v, w = (shares(take(vector, pages)) if pages else [] for vector in (eq.v, eq.w))
    links = [(new[s], new[t], weight) for s, t, weight in eq.links]
    return eq._replace(links=links, v=v, w=w, counted=None) if len(pages) < n else eq


def _with_missing_score(eq: Equation, place: int) -> Equation:
    """Insert one more score at this place, chosen so that the scores sum to 1."""
    x, slack = eq.scores, eq.slack
    return eq._replace(
        scores=[*x[:place], 1 - sum(x), *x[place:]],
        slack=[*slack[:place], sum(slack), *slack[place:]],
    )


def _off_by_one(eq: Equation, how: tuple[str, bool]) -> Equation | None:
    """Either the scores moved by one place, or the program had an extra page at one end."""
    kind, at_start = how
    if eq.listed is not None:
        moved = [page + (-1 if at_start else 1) for page in eq.listed]
        is_possible = kind == "moved" and all(0 <= page < len(eq.v) for page in moved)
        return eq._replace(listed=moved) if is_possible else None
    if kind == "moved":
        return _moved(eq, at_start)
    n = len(eq.v)
    if len(eq.scores) == n:
        eq = _with_missing_score(eq, 0 if kind == "first unseen" else n)
    if not eq.scores or not eq.scores[-1] > 0:
        return None
    shift = 1 if at_start else 0
    links = [(s + shift, t + shift, a) for s, t, a in eq.links]
    uniform = [1 / (n + 1)] * (n + 1)
    return eq._replace(links=links, v=uniform, w=uniform, counted=None)


def _moved(eq: Equation, later: bool) -> Equation | None:
    """Put back scores that each stand one place later, or else one place earlier."""
    n, x = len(eq.v), eq.scores
    if later:
        empty, rest = 0, slice(1, None)
        order = [*range(1, n), 0]
    else:
        empty, rest = -1, slice(-1)
        order = [n - 1, *range(n - 1)]
    if len(x) == n and x[empty]:  # The scores were rotated: one moved from one end to the other.
        return eq._replace(scores=take(x, order), slack=take(eq.slack, order))
    if len(x) not in (n, n + 1) or x[empty]:
        return None
    eq = eq._replace(scores=x[rest], slack=eq.slack[rest])
    if len(x) > n:
        return eq
    return _with_missing_score(eq, n - 1 if later else 0)


def _unsorted(eq: Equation, best_first: bool) -> Equation | None:
    x = eq.scores
    if len(x) != len(eq.right) or x != sorted(x, reverse=best_first):
        return None
    order = sorted(range(len(x)), key=eq.right.__getitem__, reverse=best_first)
    return eq._replace(scores=put(x, order, x), slack=put(x, order, eq.slack))


def _uniform(eq: Equation) -> Vector:
    return shares([1.0] * len(eq.v)) if eq.v else []


def _teleport_ignored(eq: Equation, dangling_too: bool) -> Equation:
    uniform = _uniform(eq)
    if eq.v == uniform:
        return eq
    return eq._replace(v=uniform, w=uniform if dangling_too else eq.w)


def _dangling_uniform(eq: Equation, _: None) -> Equation:
    uniform = _uniform(eq)
    return eq if eq.v == uniform else eq._replace(w=uniform)


def _dropping_out(eq: Equation, _: None) -> Equation:
    reached = {target for _, target, _ in eq.links}
    return eq._replace(drops_out=len(reached) < len(eq.v))


def _rescaled(eq: Equation, norm: Callable[[Vector], float] | str) -> Equation | None:
    """Percentages, the solution of (I − cP)x = e, or scores of length 1 in another norm."""
    if isinstance(norm, str):
        return eq._replace(scale=100 if norm == "percent" else len(eq.v) / (1 - eq.c or 1))
    unit = bool(eq.scores) and not eq.listed and abs(norm(eq.scores) - 1) < 1e-6 + norm(eq.slack)
    return eq._replace(scale=sum(eq.scores)) if unit else None


Cause = tuple[str, Any]  # a mistake's name, and one of its values
Causes = tuple[Cause, ...]
Accepting = Callable[[Settings, Any], Settings]  # changes the settings to accept a mistake's value


class Mistake(NamedTuple):
    """A mistake: its description, the settings that accept it, and how it changes the equation."""

    description: str  # {} is the value
    in_check: Accepting | None = None
    in_verify: Accepting | None = None
    aspect: str = ""  # the part of the problem that it changes; we try one mistake for each part
    change: Callable[[Equation, Any], Equation | None] = lambda eq, value: None
    values: tuple[Any, ...] = (None,)
    inexact: bool = False  # it computes the right answer inexactly, so a larger --tol accepts it


def _with(**changes: Any) -> Accepting:
    return lambda settings, _: settings._replace(**changes)


def _without(feature: str) -> Accepting:
    return lambda settings, _: settings._replace(features=settings.features - {feature})


def _skipping(kind: str) -> Accepting:
    return lambda settings, _: settings.skipping(kind)


def _at_damping(settings: Settings, c: float) -> Settings:
    return settings._replace(damping=float(c))


def _after_steps(settings: Settings, steps: int | None) -> Settings:
    return settings._replace(iterations=steps or settings.iterations)


_NORMALISED, _AS_THEY_ARE = _with(normalise=True), _with()


def _inexact(description: str, accepting: Accepting = _AS_THEY_ARE) -> Mistake:
    return Mistake(description, accepting, accepting, inexact=True)


def _dangling_lost(eq: Equation, more: str) -> Equation:
    return eq._replace(dangling="drained" if more else LOST)


def _following(rule: str) -> Accepting:
    """Set --dangling to this rule, and drop the feature "dangling", which the rule replaces."""
    return lambda settings, _: _without("dangling")(settings, None)._replace(dangling=rule)


def _accepting_a_loss(settings: Settings, more: str) -> Settings:
    return (_NORMALISED if more else _following(LOST))(settings, None)


def _dangling(rule: str, description: str, in_check: Accepting | None = None) -> Mistake:
    def change(eq: Equation, _: None) -> Equation:
        return eq._replace(dangling=rule)

    accept = _following(rule) if rule in RULES else None
    return Mistake(f"dangling mass {description}", accept or in_check, accept, "dangling", change)


_SHIFTS = tuple(product(("moved", "first unseen", "last unseen"), (True, False)))

COSTLY = ("repeats", "loops", "weights", "direction", "pages")  # these need a new link matrix

# The mistakes are applied in this order. The search in `diagnosis/search.py` combines only those
# that have an aspect. The others are found by separate tests.
MISTAKES = {
    "repeats-once": Mistake(
        "repeated links count once, instead of adding up",
        _without("repeats"), _with(repeats="once"),
        "repeats", _relinked(lambda eq, order: _once(_copies(eq), order) or eq.links), (1, -1),
    ),
    "repeats-summed": Mistake(
        "repeated links are summed",
        None, _with(repeats="sum"),
        "repeats", _relinked(lambda eq, _: _copies(eq) or eq.links),
    ),
    "repeats-in-degree": Mistake(
        "a repeated link counts each time in the degree, but once in the matrix",
        _without("repeats"), None,
        "repeats", _repeats_in_degree,
    ),
    "self-links-dropped": Mistake(
        "self-links are dropped",
        _without("self-links"), _with(self_links="drop"),
        "loops", _relinked(lambda eq, _: [link for link in eq.links if link[0] != link[1]]),
    ),
    "self-links-kept": Mistake(
        "self-links are kept",
        None, _with(self_links="keep"),
        "loops", _relinked(_loops_kept),
    ),
    "weights-ignored": Mistake(
        "the weights are ignored",
        _without("weights"), None,
        "weights", _relinked(_unweighted),
    ),
    "links-reversed": Mistake(
        "the links are reversed: the matrix is the transpose of the one needed",
        None, _with(transpose=True),
        "direction", _relinked(lambda eq, _: _reversed(eq.links)),
    ),
    "undirected": Mistake(
        "the links are taken as undirected",
        None, _with(undirected=True),
        "direction", _relinked(_both_ways), (True, False),
    ),
    "isolated-dropped": Mistake(
        "isolated pages are dropped; a page with no links at all must still get a score",
        _skipping("isolated"), None,
        "pages", _isolated_dropped, (False, True),
    ),
    "off-by-one": Mistake(
        "the page ids are off by one",
        None, None,
        "pages", _off_by_one, _SHIFTS,
    ),
    "sorted": Mistake(
        "the scores are sorted; give them in page order, or each with its page",
        None, None,
        "pages", _unsorted, (True, False),
    ),
    "teleport-ignored": Mistake(
        "the teleport vector is ignored",
        _without("teleport"), _with(teleport="uniform"),
        "vectors", _teleport_ignored, (True, False),
    ),
    "dangling-uniform": Mistake(
        "dangling mass is spread uniformly, despite the teleport vector",
        _skipping("dangling"), _with(dangling="uniform"),
        "vectors", _dangling_uniform,
    ),
    "dangling-vector-ignored": Mistake(
        "the dangling vector is ignored: dangling mass follows the teleport vector",
        _without("dangling"), None,
        "vectors", lambda eq, _: eq._replace(w=eq.v),
    ),
    "dangling-lost": Mistake(
        "dangling mass is lost: the score of pages with no links out is never passed on{}",
        _accepting_a_loss, _accepting_a_loss,
        "dangling", _dangling_lost, ("", ", and the jumps are a share of what is left"),
    ),
    "dangling-renormalised": _dangling(
        "renormalised", "is dropped at each step, and all scores are scaled up to restore the sum",
        _skipping("dangling"),
    ),
    "dangling-self-link": _dangling(
        "self-link", "is kept on its page, as by a self-link"
    ),
    "dangling-to-others": _dangling(
        "others", "goes only to the other n - 1 pages, and none of it to the page itself"
    ),
    "dangling-handed-on": _dangling(
        "handed on", "follows the teleport vector, and not the rule that --dangling declares"
    ),
    "damping-swapped": Mistake(
        "c and 1 - c are swapped: the damping should be the chance of following a link",
        None, None,
        "damping", lambda eq, _: eq._replace(c=1 - eq.c),
    ),
    "damping-ignored": Mistake(
        "the damping is ignored: these are the scores for {}",
        _at_damping, _at_damping,
        "damping", lambda eq, c: eq._replace(c=c), (0.85, 0.9, 0.8, 1),
    ),
    "pages-drop-out": Mistake(
        "a page that no link enters loses its score, as in a database join of the scores with the "
        "links; give that page its share of the teleport",
        _skipping("unreached"), None,
        "join", _dropping_out,
    ),
    "updated-in-place": Mistake(
        "the scores are updated in place, as in Gauss-Seidel; write them to a new vector",
        None, None,
        "order", lambda eq, how: eq._replace(in_place=how) if eq.steps else None, IN_PLACE,
    ),
    "sums-to-n": Mistake(
        "the scores are n times too large, as in a formula where they may sum to n",
        _NORMALISED, _NORMALISED,
        "scale", lambda eq, _: eq._replace(scale=len(eq.v)),
    ),
    "wrong-scale": Mistake(
        "the scores have the wrong scale: all are multiplied by the same number",
        _NORMALISED, _NORMALISED,
        "scale", _rescaled, (norm2, max, "percent", "unnormalised"),
    ),
    "winner-to-loser": Mistake("the winner votes for the loser; in GeM the loser votes"),
    "margins-ignored": Mistake("every win counts the same; in GeM it counts by its margin"),
    "margins-overwritten": Mistake("a later margin overwrites an earlier one; in GeM they add up"),
    "draws-counted": Mistake("draws are counted as votes, but not as --draws says"),
    "rounded": _inexact(
        "the scores are right but rounded to {} decimals"
    ),
    "single-precision": _inexact("it computes in single precision", _with(precision="single")),
    "stopped-early": _inexact(
        "it stopped early, before its iteration had settled",
        _after_steps,
    ),
    "small-entries-dropped": _inexact(
        "small entries are dropped as if they were zero; lower the threshold"
    ),
    "small-changes-dropped": _inexact(
        "small changes are dropped, as in a push method; lower the threshold"
    ),
    "random-start": _inexact(
        "it starts from other scores in each call, such as random ones or an earlier answer"
    ),
    "race": Mistake(
        "its answers vary, but this does not look like noise; look for a race between threads, "
        "or for memory that is not cleared between runs"
    ),
    "depends-on-earlier-calls": Mistake(
        "its answer depends on earlier calls, so the case below may be right when it is run alone; "
        "look for a cache, a global variable or a default argument that keeps its value"
    ),
    "sampling-noise": _inexact(
        "the scores are estimates with sampling noise; take more samples"
    ),
}  # fmt: skip


def accepting(settings: Settings, causes: Causes, in_verify: bool = False) -> list[Settings]:
    """Settings that should accept all the causes, then settings for all but the inexact causes."""
    whole = exact = settings
    for name, value in causes:
        mistake = MISTAKES[name]
        if not (change := mistake.in_verify if in_verify else mistake.in_check):
            return []
        whole = change(whole, value)
        exact = exact if mistake.inexact else change(exact, value)
    return [whole] if whole == exact else [whole, exact]
