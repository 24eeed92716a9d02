"""Dates as match files write them. We never guess whether the day or the month comes first."""

import re
from collections.abc import Iterable
from datetime import MAXYEAR, date

DATE_ORDERS = ("day-first", "month-first")
LAST_DAY = 31
OLDEST_SHORT_YEAR = 69  # "69" is 1969 and "68" is 2068, as in `strptime`

_MONTHS = "jan ene, feb, mar, apr abr, may, jun, jul, aug ago, sep set, oct, nov, dec dic"
_MONTH = {name: k for k, names in enumerate(_MONTHS.split(","), 1) for name in names.split()}
_TIME = re.compile(r"[T ,]\d{1,2}:\d\d.*")
_NUMERIC = re.compile(r"(\d{1,2})[-/. ]+(\d{1,2})[-/. ]+(\d{4}|\d\d)")
_YEAR_FIRST = re.compile(r"(\d{4})(?:[-/.](\d{1,2})[-/.](\d{1,2})|(\d\d)(\d\d))")


def parse_date(text: str, order: str) -> date | None:
    """The date, or None. The order matters only where day and month are both numbers.

    >>> [str(parse_date(t, "day-first")) for t in ("2018-08-10", "Fri Aug 10 2018", "10/08/18")]
    ['2018-08-10', '2018-08-10', '2018-08-10']
    """
    text = _TIME.sub("", text).strip(" ,")
    if match := _YEAR_FIRST.fullmatch(text):
        year, month, day = map(int, filter(None, match.groups()))
    elif match := _NUMERIC.fullmatch(text):
        day, month, year = map(int, match.groups())
        if order == "month-first":
            day, month = month, day
    else:
        words = re.findall(r"[^\W\d]+", text.lower())
        months = [_MONTH[word[:3]] for word in words if word[:3] in _MONTH]
        numbers = [int(number) for number in re.findall(r"[0-9]{1,4}", text)]
        if not months or len(numbers) < 2:
            return None
        month = months[-1]  # "mar" before the month is martes, Spanish for Tuesday
        day, year = numbers[:2]
        if day > LAST_DAY:
            day, year = year, day
    if year < OLDEST_SHORT_YEAR:
        year += 2000
    elif year < 100:
        year += 1900
    try:
        found = date(year, month, day)
    except ValueError:
        return None
    return found if found.year < MAXYEAR else None  # a week in 9999 may end past `date.max`


def possible_orders(texts: Iterable[str]) -> list[str]:
    """The orders of day and month that make the most texts valid dates.

    If several orders give the same dates, only one of them is returned.
    """
    texts = set(texts)
    readings = {order: [parse_date(text, order) for text in texts] for order in DATE_ORDERS}
    if readings["day-first"] == readings["month-first"]:
        return ["day-first"]
    fewest = min(dates.count(None) for dates in readings.values())
    return [order for order, dates in readings.items() if dates.count(None) == fewest]
