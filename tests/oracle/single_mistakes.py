"""Wrong implementations of PageRank. Each is the right one with a single thing changed."""

# ruff: noqa: E501

from collections import Counter
from dataclasses import replace
from math import hypot
from struct import pack, unpack


def power(case, steps=5000, tol=1e-10, dangling="w", out=None, measure="sum", least=0):
    """In NumPy, so that the time of a test goes to the oracle and not to this function."""
    import numpy as np  # here, so that the quick tests can be collected without it

    n, c, v = case.n, case.damping, np.array(case.teleport)
    sources, targets, weights = np.array(case.links).reshape(-1, 3).T
    sources, targets = sources.astype(int), targets.astype(int)
    out = np.array([out[j] for j in range(n)]) if out else np.bincount(sources, weights, n)
    stuck, shares, x = out == 0, weights / out[sources], v
    w = np.array({"w": case.dangling, "uniform": [1 / n] * n}.get(dangling, [0] * n))
    for _ in range(steps):
        sent = shares * x[sources]
        received = np.bincount(targets, np.where(sent < least, 0, sent) if least else sent, n)
        y = c * (received + (x @ stuck) * w) + (1 - c) * v
        if dangling == "stay":
            y += c * x * stuck
        if dangling == "renormalise":
            y /= y.sum()
        x, change = y, getattr(np, measure)(abs(x - y))
        if change < tol:
            break
    return x.tolist()


def normalised(x):
    whole = sum(x)
    return [a / whole for a in x]


def relinked(change):
    return lambda case: power(replace(case, links=change(case.links)))


def uniform(case, n):
    return replace(case, n=n, teleport=[1 / n] * n, dangling=[1 / n] * n)


def without_isolated(case):
    pages = sorted({page for link in case.links for page in link[:2]})
    links = [(pages.index(s), pages.index(t), w) for s, t, w in case.links]
    scores = (
        dict(zip(pages, power(replace(uniform(case, len(pages)), links=links)))) if pages else {}
    )
    return [scores.get(page, 0.0) for page in range(case.n)]


def with_a_page_zero(case):
    links = [(s + 1, t + 1, w) for s, t, w in case.links]
    return power(replace(uniform(case, case.n + 1), links=links))[1:]


def repeats_in_degree_only(case):
    degree, x = Counter(s for s, _, _ in case.links), case.teleport
    for _ in range(500):
        y = [0.0] * case.n
        for s, t in {link[:2] for link in case.links}:
            y[t] += case.damping * x[s] / degree[s]
        rest = 1 - sum(y)
        x = [a + rest * v for a, v in zip(y, case.teleport)]
    return x


def assigns_instead_of_adding(links):
    return list({t: (s, t, w) for s, t, w in links}.values())


def needs_sorted_links(links):
    return [link for k, link in enumerate(links) if k == 0 or links[k - 1][0] <= link[0]]


def byte_sized_degrees(case):
    degrees = Counter(s for s, _, _ in case.links)
    return power(case, steps=600, out=Counter({j: k % 256 or 1 for j, k in degrees.items()}))


def dangling_to_the_others(case):
    stuck = set(range(case.n)) - {source for source, _, _ in case.links}
    virtual = [(j, i, 1.0) for j in stuck for i in range(case.n) if i != j]
    return power(replace(case, links=case.links + virtual))


def half_precision(case):
    return [unpack("e", pack("e", x))[0] for x in power(case)]


# name: (function, features, the diagnosis or None, whether the fault needs size)
SINGLE = {
    "links reversed": (relinked(lambda ls: [(t, s, w) for s, t, w in ls]), "", "links-reversed", False),
    "dangling lost": (lambda c: power(c, dangling="lose"), "", "dangling-lost", False),
    "dangling renormalised": (lambda c: power(c, dangling="renormalise"), "", "dangling-renormalised", False),
    "dangling kept": (lambda c: power(c, dangling="stay"), "", "dangling-self-link", False),
    "dangling uniform": (lambda c: power(c, dangling="uniform"), "teleport", "dangling-uniform", False),
    "dangling vector ignored": (lambda c: power(replace(c, dangling=c.teleport)), "teleport,dangling", "dangling-vector-ignored", False),
    "teleport ignored": (lambda c: power(uniform(c, c.n)), "teleport", "teleport-ignored", False),
    "damping swapped": (lambda c: power(replace(c, damping=1 - c.damping)), "", "damping-swapped", False),
    "damping fixed": (lambda c: power(replace(c, damping=0.85)), "", "damping-ignored", False),
    "no damping": (lambda c: power(replace(c, damping=1)), "", "damping-ignored", False),
    "sum n": (lambda c: [c.n * x for x in power(c)], "", "sums-to-n", False),
    "self-links dropped": (relinked(lambda ls: [l for l in ls if l[0] != l[1]]), "self-links", "self-links-dropped", False),
    "repeats once": (relinked(lambda ls: list(set(ls))), "repeats", "repeats-once", False),
    "repeats in the degree": (repeats_in_degree_only, "repeats", "repeats-in-degree", False),
    "weights ignored": (relinked(lambda ls: [(s, t, 1) for s, t, _ in ls]), "weights", "weights-ignored", False),
    "undirected": (relinked(lambda ls: list({*ls, *((t, s, w) for s, t, w in ls)})), "", "undirected", False),
    "isolated dropped": (without_isolated, "", "isolated-dropped", False),
    "scores rotated": (lambda c: (x := power(c))[1:] + x[:1], "", "off-by-one", False),
    "a page zero": (with_a_page_zero, "", "off-by-one", False),
    "keys from one": (lambda c: dict(enumerate(power(c), start=1)), "", "off-by-one", False),
    "ten steps": (lambda c: power(c, steps=10), "", "stopped-early", False),
    "loose tolerance": (lambda c: power(c, tol=1e-4), "", "stopped-early", False),
    "tolerance times n": (lambda c: power(c, tol=1e-9 * c.n), "", "stopped-early", True),
    "mean change": (lambda c: power(c, tol=1e-8, measure="mean"), "", "stopped-early", True),
    "degrees in a byte": (byte_sized_degrees, "", None, True),
    "assigns for adds": (relinked(assigns_instead_of_adding), "", None, False),
    "needs sorted links": (relinked(needs_sorted_links), "", None, False),
    "weights squared": (relinked(lambda ls: [(s, t, w * w) for s, t, w in ls]), "weights", None, False),
    "half precision": (half_precision, "", None, False),
    "sorted scores": (lambda c: sorted(power(c)), "", "sorted", False),
    "unit length": (lambda c: [a / hypot(*x) for x in [power(c)] for a in x], "", "wrong-scale", False),
    "dangling to the others": (dangling_to_the_others, "", "dangling-to-others", False),
    "damping 0.9": (lambda c: power(replace(c, damping=0.9)), "", "damping-ignored", False),
    "four decimals": (lambda c: [round(x, 4) for x in power(c)], "", "rounded", False),
    "keys from five": (lambda c: dict(enumerate(power(c), start=5)), "", None, False),
    "NaN without links": (lambda c: power(c) if c.links else [float("nan")] * c.n, "", None, False),
    "raises": (lambda c: [x / len(c.links) * len(c.links) for x in power(c)], "", None, False),
    "returns nothing": (lambda c: None, "", None, False),
}  # fmt: skip
