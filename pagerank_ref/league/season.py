"""Teams and their matches, and cutting a season short by round or by date."""

from __future__ import annotations

import datetime
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

from ..errors import InputError, quote, require_count
from ..model.links import Node, node_order
from ..model.values import as_number

SUNDAY = 6  # `date.weekday` gives this number for a Sunday.


@dataclass(frozen=True)
class Match:
    """One result. `stats` maps a name such as "shots" to the home and the away figure."""

    home: Node
    away: Node
    home_score: int
    away_score: int
    round: int | None = None
    date: datetime.date | None = None
    stats: Mapping[str, tuple[float, float]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.home == self.away:
            raise InputError(f"the team {quote(self.home)} plays itself; correct one of the teams")
        for side in ("home_score", "away_score"):
            object.__setattr__(self, side, require_count("a score", getattr(self, side)))
        if self.round is not None:
            object.__setattr__(self, "round", require_count("a round", self.round))
        if self.date is not None:
            object.__setattr__(self, "date", _day(self.date))
        stats = {statistic_name(name): pair for name, pair in self.stats.items()}
        for name, pair in stats.items():
            figures = list(map(as_number, pair)) if isinstance(pair, Sequence) else []
            if len(figures) != 2 or any(x is None or x != x for x in figures):
                raise InputError(f"{quote(name)} is {quote(pair)}; give a home and an away number")
        object.__setattr__(self, "stats", stats)


def statistic_name(text: str) -> str:
    """A statistic's name in its one spelling: "Red cards" is "red_cards"."""
    return "_".join(str(text).lower().split())


def _day(date: object) -> datetime.date:
    if not isinstance(date, datetime.date):
        raise InputError(f"{quote(date)} is not a date; give a datetime.date")
    return datetime.date(date.year, date.month, date.day)  # without any time of day


@dataclass(frozen=True)
class Season:
    """Matches, and the teams in their order. By default the teams are those that played."""

    matches: Sequence[Match]
    teams: Sequence[Node] = ()
    names: Mapping[Node, str] = field(default_factory=dict)
    notices: tuple[str, ...] = ()
    _why_undated: str = field(default="", repr=False)  # set when a file's dates were ambiguous
    has_scores: bool = True  # if not, the scores only say who won

    def __post_init__(self) -> None:
        given = self.matches
        matches = tuple(given) if isinstance(given, Iterable) else (given,)
        if not all(isinstance(match, Match) for match in matches):
            raise InputError("a season is made of Match items; to read a file, use read_season")
        played = list(dict.fromkeys(team for m in matches for team in (m.home, m.away)))
        teams = tuple(dict.fromkeys(self.teams or node_order(played)))
        if not teams:
            raise InputError("the season has no teams; give at least one match")
        if unknown := set(played).difference(teams):
            raise InputError(f"{quote(unknown.pop())} plays but is not among the teams; add it")
        object.__setattr__(self, "matches", matches)
        object.__setattr__(self, "teams", teams)

    def until(self, *, round: int | None = None, date: datetime.date | None = None) -> Season:
        """The same teams with only the matches up to this round and date, both included."""
        matches = list(self.matches)
        if round is not None:
            require_count("--until-round", round)
            if any(match.round is None for match in matches):
                raise InputError("not every match has a round; add them, or use --until-date")
            matches = [match for match in matches if (match.round or 0) <= round]
        if date is not None:
            self._require_dates("add them, or use --until-round")
            matches = [match for match in matches if match.date and match.date <= _day(date)]
        return replace(self, matches=matches)

    def as_wins(self) -> Season:
        """The same matches with every win as 1–0, and every draw as 1–1."""
        matches = []
        for match in self.matches:
            home = 0 if match.home_score < match.away_score else 1
            away = 0 if match.away_score < match.home_score else 1
            matches.append(replace(match, home_score=home, away_score=away))
        return replace(self, matches=matches, has_scores=False)

    def stages(self) -> Iterator[tuple[int | datetime.date, Season]]:
        """The season after each round or, without rounds, after each week (ending on Sunday)."""
        if all(match.round is not None for match in self.matches):
            for number in sorted({match.round or 0 for match in self.matches}):
                yield number, self.until(round=number)
            return
        self._require_dates("an evolution needs a round or a date for each")
        dates = {match.date for match in self.matches if match.date}
        for sunday in sorted({day + datetime.timedelta(SUNDAY - day.weekday()) for day in dates}):
            yield sunday, self.until(date=sunday)

    def _require_dates(self, remedy: str) -> None:
        if any(match.date is None for match in self.matches):
            raise InputError(self._why_undated or f"not every match has a date; {remedy}")
