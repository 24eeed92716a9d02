"""Which pages can reach which, in O(n + m). At c = 1 this decides whether π is unique.

A closed group is a set of pages that all reach each other and that the surfer never leaves. The
stationary vector is unique exactly when there is one closed group. This goes beyond Bassi (2021,
§1.2), whose Theorems 1 and 2 cover the case where that group is the whole graph.
"""

from collections.abc import Sequence

from .problem import Problem


def strong_components(
    neighbours: Sequence[Sequence[int]], roots: Sequence[int] | None = None
) -> list[list[int]]:
    """Tarjan's strongly connected components. Each comes after all those that it can reach.

    Within a component, the pages are in the order in which the search finished them. So a page
    comes after its neighbours, except where a link closes a cycle. If `roots` is given, we search
    only the pages that can be reached from them.

    >>> strong_components([[1], [0, 2], []])
    [[2], [1, 0]]
    """
    n = len(neighbours)
    low = [-1] * n  # the earliest place on the stack that a page reaches; n once it is finished
    stack: list[int] = []
    finished, components = [], []
    for root in range(n) if roots is None else roots:
        if low[root] >= 0:
            continue
        path = [(root, 0, iter(neighbours[root]))]  # our own stack: a web is too deep to recurse
        low[root], stack = 0, [root]
        while path:
            i, place, unseen = path[-1]
            for j in unseen:
                if low[j] < 0:
                    low[j] = len(stack)
                    path.append((j, len(stack), iter(neighbours[j])))
                    stack.append(j)
                    break
                if low[j] < low[i]:
                    low[i] = low[j]
            else:
                path.pop()
                finished.append(i)
                # If i reaches no page lower on the stack, i and the pages above it are a component.
                if low[i] == place:
                    components.append(finished[place - len(stack) :])
                    while len(stack) > place:
                        finished.pop()
                        low[stack.pop()] = n
                else:
                    low[path[-1][0]] = min(low[path[-1][0]], low[i])
    return components


def closed_groups(A: Problem) -> list[list[int]]:
    """The closed groups of P + wdᵀ, or of a rule's S, each in page order."""
    jump = A.n  # one extra state stands for wdᵀ: dangling pages enter it, and it leaves by w
    sources = [[*row, jump] if w_i or A.rule else list(row) for row, w_i in zip(A.sources, A.w)]
    sources.append(A.dangling if A.rule in ("", "others") else [])
    components = strong_components(sources)
    group = {i: k for k, component in enumerate(components) for i in component}
    leaking = {group[j] for i, row in enumerate(sources) for j in row if group[j] != group[i]}
    if A.leaks:
        leaking.update(group[j] for j in A.dangling)
    closed = (component for k, component in enumerate(components) if k not in leaking)
    return sorted(sorted(i for i in component if i != jump) for component in closed)
