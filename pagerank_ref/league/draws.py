"""What a draw means for GeM: nothing, or one of two models (Arcuschin et al. 2015, §2.2.1)."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from numbers import Real

from ..errors import InputError, quote, require_choice
from ..model.links import Node
from .season import Match, Season, statistic_name

Vote = tuple[Node, Node, float]  # loser, winner, margin
DrawRule = Callable[[Match], list[Vote]]

DRAWS = ("ignore", "mutual", "tiebreak")
FEWER_IS_BETTER = ("cards", "yellow_cards", "red_cards", "fouls", "offsides", "tarjetas", "faltas")


def ignore(match: Match) -> list[Vote]:
    """GeM as published: a draw has no loser."""
    return []


def mutual(match: Match) -> list[Vote]:
    """Each side loses to the other by the drawn score, so 0–0 adds nothing."""
    score = match.home_score
    if score == 0:
        return []
    return [(match.home, match.away, score), (match.away, match.home, score)]


def tiebreak(criteria: Sequence[tuple[str, int]], match: Match) -> list[Vote]:
    """The first statistic that differs gives a 1–0 win. Its sign is −1 if fewer is better."""
    for name, sign in criteria:
        home, away = match.stats[name]
        if home == away:
            continue
        if sign * (home - away) > 0:
            return [(match.away, match.home, 1)]
        return [(match.home, match.away, 1)]
    return []


def _by_the_users_rule(rule: DrawRule, match: Match) -> list[Vote]:
    """Call the user's rule and check its votes. A result of None means no votes."""
    result = rule(match) or ()
    votes = list(result) if isinstance(result, Iterable) else [result]
    teams = [(match.home, match.away), (match.away, match.home)]
    for vote in votes:
        is_vote = isinstance(vote, tuple | list) and len(vote) == 3 and tuple(vote[:2]) in teams
        if not is_vote or not isinstance(vote[2], Real) or not 0 <= float(vote[2]) < math.inf:
            raise InputError(
                f"for the draw between {quote(match.home)} and {quote(match.away)}, the rule gave "
                f"{quote(vote)}; return a list of (loser, winner, margin) for these two teams"
            )
    return [(loser, winner, margin) for loser, winner, margin in votes if margin > 0]


def draw_rule(
    season: Season, draws: str | DrawRule, statistics: str | Sequence[str] = ()
) -> DrawRule:
    """The rule with this name. Statistics are written "shots", "more:shots" or "fewer:cards"."""
    if not callable(draws):
        require_choice("--draws", draws, DRAWS)
    if draws != "tiebreak":
        if statistics:
            raise InputError("--tiebreak only applies with --draws tiebreak; add that")
        if callable(draws):
            return partial(_by_the_users_rule, draws)
        return ignore if draws == "ignore" else mutual
    known = ", ".join(sorted({name for match in season.matches for name in match.stats}))
    offer = "add columns such as home_shots and away_shots"
    if known:
        offer = f"this season has {known}"
    if not statistics:
        raise InputError(
            f"--draws tiebreak needs statistics, as in --tiebreak shots,cards; {offer}"
        )
    texts = statistics.split(",") if isinstance(statistics, str) else statistics
    criteria = [_criterion(text) for text in texts]
    for match in season.matches:
        for name, _ in criteria:
            if match.home_score == match.away_score and name not in match.stats:
                raise InputError(
                    f"the draw between {quote(match.home)} and {quote(match.away)} has no "
                    f"statistic {quote(name)}; {offer}"
                )
    return partial(tiebreak, criteria)


def _criterion(text: str) -> tuple[str, int]:
    direction, _, name = text.strip().lower().rpartition(":")
    name = statistic_name(name)
    if not direction:
        direction = "fewer" if name in FEWER_IS_BETTER else "more"
    require_choice("the direction of a statistic", direction, ("more", "fewer"))
    return name, 1 if direction == "more" else -1
