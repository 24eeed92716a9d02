"""How much error a correct program in single precision can have in the scores of one graph.

One rounding changes a number by at most u = 2⁻²⁴ of itself. In one step, a page's score is rounded
once for each link into it, and a few times more. The sum over the dangling pages is rounded once
for each of them. Later steps carry these errors along the links, just as they carry the teleport
mass. So the error that a page can collect is itself a PageRank, with the errors of one step as its
teleport vector.
"""

import math
from collections import Counter
from dataclasses import replace

from ..case import Case, solve
from ..running.answers import Answer

UNIT = 2.0**-24
FEW_MORE = 32  # In each step, we allow this many roundings of a score besides one for each link.


def excused(answer: Answer, right: list[float], case: Case) -> Answer:
    """The answer, with the slack that single precision gives each score, and gives their sum."""
    if not len(right) == len(answer.scores) == case.n:
        return answer
    c = min(case.damping, 0.99)  # at c = 1 we allow for a hundred steps
    links_in = Counter(target for _, target, _ in case.links)
    dangling = set(range(case.n)).difference(source for source, _, _ in case.links)
    stuck_error = len(dangling) * c * sum(right[j] for j in dangling)
    in_one_step = [
        UNIT * ((links_in[i] + FEW_MORE) * abs(right[i]) + stuck_error * case.dangling[i])
        for i in range(case.n)
    ]
    # Many programs also add up all the scores, to normalise them or to find Algorithm 1's ω.
    of_the_sum = _error_of_the_sum(right)
    sources = [a + of_the_sum * (x + v) for a, x, v in zip(in_one_step, right, case.teleport)]
    shares = solve(replace(case, damping=c, teleport=sources), tol=1e-4)
    total = sum(sources) / (1 - c)
    slack = [h + total * (share + 1e-3 * x) for h, share, x in zip(answer.slack, shares, right)]
    sum_slack = sum(answer.slack) + sum(in_one_step) / (1 - c) + of_the_sum
    return answer._replace(slack=slack, sum_slack=sum_slack)


def _error_of_the_sum(x: list[float]) -> float:
    """Equal terms are all rounded the same way, so their errors add up. Others mostly cancel."""
    equal_terms = Counter(round(a / UNIT) for a in x)
    return UNIT * math.hypot(*equal_terms.values())
