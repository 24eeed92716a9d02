"""The words by which a program says what its numbers are."""

import re
from collections.abc import Iterable

# As in "iteration 3".
STEP = re.compile(r"iter|iteration|iteraci[oó]n|it|step|paso|round|epoch|sweep")
# As in "final result".
RESULT = re.compile(r"final|results?|resultado|answer|solution|converged|normali[sz]ed")
# As in "page 3".
PAGE = re.compile(r"page|node|vertex|team|id|p[aá]gina|nodo|equipo|name|label|url|key|code")
# As in "rank = 0.2".
PAGERANK = re.compile(r"pr|pageranks?|gem")
SCORE = re.compile(r"pr|(page)?rank\w*|scores?|gem|probability|puntaje")
# In the title of a column, FINAL marks the newest scores. EARLIER marks a vector that is not the
# answer.
FINAL = re.compile(r"final|results?|new|current|last|after")
EARLIER = re.compile(
    r"prev\w*|old|before|initial|start|history|iterates|teleport|personali[sz]ation"
)
# As in "the top 10".
BEST = re.compile(r"top|best|highest|mejores")
# Numbers that are about the run or the graph, and are not the score of a page.
STATISTIC = re.compile(
    r"(run)?time|tiempo|elapsed|took|duration|sec|secs|seconds|seg|segundos|ms|memory|threads"
    r"|iters|iterations|iteraciones|steps|err|errors?|resid\w*|deltas?|diff\w*|changes?|convergence"
    r"|tol|tolerance|eps|epsilon|norm|sum|suma|total|damping|alpha|read|reading|load\w*|done"
    r"|nodes|pages|vertices|edges|links|arcs|count|min|minimum|max|maximum|mean|average|lowest"
    r"|rows"
)


def words_in(text: str) -> list[str]:
    """The words in small letters.

    >>> words_in("oldScore_29"), words_in("Page Rank")
    (['old', 'score'], ['pagerank'])
    """
    text = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", text).lower()
    return re.findall(r"[^\W\d_]+", re.sub(r"page[\W_]rank", "pagerank", text))


def mentions(words: Iterable[str], *kinds: re.Pattern[str]) -> bool:
    """Whether any of the words is of one of these kinds.

    >>> mentions(["after", "step"], STEP, RESULT), mentions(["steps"], STEP)
    (True, False)
    """
    return any(kind.fullmatch(word) for word in words for kind in kinds)
