"""The effective date, which is typed as text."""

import datetime
import math
import re
from contextlib import suppress
from functools import lru_cache

from xlpricing.policy.assumptions import Assumptions

FORMS = ("%Y %m %d", "%m %d %Y", "%m %d %y", "%b %d %Y", "%d %b %Y", "%d %b %y", "%Y %b %d")
"""Of a date whose marks are spaces, and whose month's name is cut to three letters."""
VAGUE_FORMS = ("%b %Y", "%Y")
EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)
MONTH = re.compile(
    r"(?<![a-z])(january|february|march|april|june|july|august|sept(?:ember)?|october|november|december)(?![a-z])"
)
ASIDES = re.compile(
    r"(?:\s+at)?[\st]\d\d?:\d\d.*|\.0+$|(?<=\d)(?:st|nd|rd|th)\b(?: of\b)?"
    r"|^(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b"
)
"""A time of day, a serial number's zeros, an ordinal's ending and a weekday."""


def effective_day(assumptions: Assumptions) -> datetime.date | None:
    """None if it is blank, or is words such as "On approval". A month or a year stands for its first day."""
    return read_day(assumptions.effective_date or "", (*FORMS, *VAGUE_FORMS))


@lru_cache(maxsize=256)
def read_day(text: str, forms: tuple[str, ...] = FORMS) -> datetime.date | None:
    """Figures put the month first. A worksheet function is passed Excel's serial number.

    >>> read_day("July 1, 2027") == read_day("7/1/2027") == read_day("46569")
    True
    """
    text = MONTH.sub(lambda month: month[0][:3], ASIDES.sub("", text.strip().casefold()))
    if re.fullmatch(r"[0-9]{5}", text) and int(text) > 20_000:
        return EXCEL_DAY_ZERO + datetime.timedelta(days=int(text))
    # Those who write 1.10.2027 may put the day first.
    if re.fullmatch(r"\d\d?\.\d\d?\.\d+", text):
        return None
    text = " ".join(re.findall(r"\d+|[^\W\d]+", re.sub(r"^((?:19|20)\d\d)(\d\d)(\d\d)$", r"\1 \2 \3", text)))
    for form in forms:
        with suppress(ValueError):
            return datetime.datetime.strptime(text, form).date()
    return None


def inception_year(assumptions: Assumptions) -> int | None:
    """The calendar year in which the policy is written, if the inputs say."""
    if assumptions.accident_year:
        return assumptions.accident_year - (assumptions.inception == 1)
    day = effective_day(assumptions)
    return day.year if day else None


def nearest_inception(day: datetime.date, periods_per_year: int) -> dict[str, float]:
    """The accident year and inception of a policy that is written on the valuation date nearest to a day.

    >>> nearest_inception(datetime.date(2027, 6, 1), 4), nearest_inception(datetime.date(2026, 12, 1), 4)
    ({'accident_year': 2027, 'inception': 0.5}, {'accident_year': 2027, 'inception': 0.0})
    """
    periods = math.floor((day.month - 1 + (day.day - 1) / 31) * periods_per_year / 12 + 0.5)
    years, periods = divmod(periods, periods_per_year)
    return {"accident_year": day.year + years, "inception": periods / periods_per_year}
