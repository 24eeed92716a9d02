"""Which columns of a match file hold what: football-data.co.uk, football.csv and plain headers."""

import re
from typing import NamedTuple

from ..rows.counts import counts_in, first_counts
from ..rows.heading import find_column, key
from ..rows.table import Row, Table

WHITE = "white whiteid blancas"  # Files of chess games use these titles.
_HOME = "hometeam home team1 local equipolocal equipo1 ht teama player1 " + WHITE
_AWAY = (
    "awayteam away team2 visitor visitante equipovisitante visita equipo2 at teamb player2 "
    "black blackid negras"
)
_HOME_SCORE = (
    "fthg homescore homegoals hg hgoal score1 goleslocal goleslocales gollocal goles1 "
    "team1score team1goals hometeamscore hometeamgoals teamascore player1score"
)
_AWAY_SCORE = (
    "ftag awayscore awaygoals ag vgoal score2 golesvisitante golesvisitantes golvisitante "
    "golesvisita goles2 team2score team2goals awayteamscore awayteamgoals teambscore player2score"
)
_RESULT = "ft score marcador winner ganador result resultado"
_ROUND = "round matchday week wk jornada ronda"
_DATE = "date matchdate gameday gamedate fecha dia"
_WINNER = "winner winnername winningteam wteam wteamid winnerid ganador vincitore"
_LOSER = "loser losername losingteam lteam lteamid loserid perdedor perdente"
_WINNER_SCORE = "winnerscore winnerpoints wscore wpts ptsw"
_LOSER_SCORE = "loserscore loserpoints lscore lpts ptsl"
_HOST_SCORE, _GUEST_SCORE = "hostgoals hostscore", "guestgoals guestscore"

_OF_TEAMS = (_HOME, _AWAY, _WINNER, _LOSER, "host guest")
_OF_SCORES = (_HOME_SCORE, _AWAY_SCORE, _WINNER_SCORE, _LOSER_SCORE, _HOST_SCORE, _GUEST_SCORE)
KNOWN_TITLES = " ".join((*_OF_TEAMS, *_OF_SCORES, _RESULT, _ROUND, _DATE)).split()

_FOOTBALL_DATA = {  # home columns are H and these letters, away columns A and these letters
    "shots": "s",
    "shots_on_target": "st",
    "corners": "c",
    "fouls": "f",
    "offsides": "o",
    "yellow_cards": "y",
    "red_cards": "r",
}
_SIDES = (("home", "away"), ("local", "visitante"))


class MatchColumns(NamedTuple):
    """Column numbers, from 0. A result is "2-1" or the winner's name.

    With no scores and no result, `home` is the winner and `away` the loser.
    """

    home: int | None
    away: int | None
    home_score: int | None
    away_score: int | None
    result: int | None
    round: int | None
    date: int | None

    def complete(self) -> bool:
        """Whether both teams and the score are there."""
        scored = self.result is not None or None not in (self.home_score, self.away_score)
        return scored and None not in (self.home, self.away)


def match_columns(fields: list[str]) -> MatchColumns:
    """The columns that this header names."""

    def columns(*titles: str) -> MatchColumns:
        return MatchColumns(*(find_column(fields, t.split()) for t in (*titles, _ROUND, _DATE)))

    by_side = columns(_HOME, _AWAY, _HOME_SCORE, _AWAY_SCORE, _RESULT)
    by_outcome = columns(_WINNER, _LOSER, _WINNER_SCORE, _LOSER_SCORE, "")
    # A host, a guest and one score may be a weighted link. So we require two score columns here.
    by_host = columns("host", "guest", _HOST_SCORE, _GUEST_SCORE, "")
    has_scores = None not in (by_side.home_score, by_side.away_score)
    if by_side.complete() and (has_scores or by_side.result != by_outcome.home):
        return by_side
    if by_outcome.home is not None and by_outcome.away is not None:
        return by_outcome
    return by_host if by_host.complete() else by_side


def is_match_header(fields: list[str]) -> bool:
    """Whether these fields head a table of matches."""
    has_outcome = all(find_column(fields, names.split()) is not None for names in (_WINNER, _LOSER))
    return has_outcome or (len(fields) > 2 and match_columns(fields).complete())


def is_massey(row: Row) -> bool:
    """Whether the row is in Massey's layout: day, date, then (team, venue, score) for each team."""
    venues = {row.get(3), row.get(6)}
    dated = len(row.fields) == 8 and len(row.get(1)) == 8 and row.get(1).isdigit()
    return dated and venues in ({"1", "-1"}, {"0"})


def holds_matches(table: Table) -> bool:
    """Whether there is a header of matches, or counts and then "round team goals team goals"."""
    if table.header:
        return is_match_header(table.header.fields)
    if table.head and all(map(is_massey, table.head)):
        return True
    place, counts = first_counts(table)
    rows = table.head[place + 3 - len(counts) :] if len(counts) in (1, 2) else []
    return bool(rows) and sum(len(counts_in(row)) == 5 for row in rows) > len(rows) / 2


def statistic_columns(fields: list[str]) -> dict[str, tuple[int, int]]:
    """Each statistic that has a home and an away column, such as home_shots and away_shots."""
    keys, core = list(map(key, fields)), match_columns(fields)
    found = {}
    for name, letters in _FOOTBALL_DATA.items():
        if f"h{letters}" in keys and f"a{letters}" in keys:
            found[name] = keys.index(f"h{letters}"), keys.index(f"a{letters}")
    for i, field in enumerate(fields):
        words = [key(word) for word in re.split(r"[\W_]+|(?<=[a-z])(?=[A-Z])", field) if word]
        for home, away in _SIDES:
            twin = "".join(away if word == home else word for word in words)
            if home in words and len(words) > 1 and twin in keys and i not in core:
                found["_".join(word for word in words if word != home)] = i, keys.index(twin)
    return found
