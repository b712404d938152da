"""The label of an origin or an age: a bare count, a length of time, or a place in the calendar."""

import datetime
import re
from functools import lru_cache
from typing import NamedTuple

from xlpricing.inputs.times import Period, parse_duration, parse_period
from xlpricing.inputs.values import looks_like_number, parse_number, tidy

LINE_NUMBER = re.compile(r"^\(?\d{1,2}(?:[.)] ?(?=\d{4}|[a-z])| (?=\d{4}$))")
"""Schedule P's, as in "2. 2015", or its column number over a year."""
PREFIX = re.compile(r"(?:(?:[xvd]|age|lag|dev\w*?|dy|period|accident|origin|paid|values?|at|as of)[ _.:]*)+(?=\d)")
"""R puts an X before a number, and a reshaped table puts the name of its column."""
MARKS = re.compile(
    r"[(\[]?\b(?:unaudited|audited|(?:as )?(?:restated|recast|adjusted|revised))\b[)\]]?"
    r"|(?<=\d{4}) ?(?:[(\[](?:[a-z]|\d|note \d+)[)\]],? ?)+|[*\u2020\u2021\u00a7]|\$$",
    flags=re.IGNORECASE,
)
"""Remarks and footnote marks that leave a year as it is. One such as "(8 months)" does not."""
SUPERSCRIPTS = re.compile("[\u00b9\u00b2\u00b3\u2070-\u207e]")
INTERVAL = re.compile(r"(?P<start>.*?\d[a-z. ]*?) ?(?:-+>?|:|/|to|\u2192) ?(?:(?P<end>\d.*)|ult\w*\.?)")


class Interval(NamedTuple):
    start: float
    end: float | None
    """None for ultimate."""


class Label(NamedTuple):
    """One of the first three is given."""

    number: float | None = None
    months: float | None = None
    period: Period | None = None
    text: str = ""


def read_label(value: object) -> Label | None:
    """
    >>> [read_label(typed)[:2] for typed in ("X12", "Dev 3", "18 months")]
    [(12.0, None), (3.0, None), (None, 18.0)]
    """
    if isinstance(value, str):
        text = value.rstrip(" .\u2026") if len(value) >= 60 else value
        return _typed_label(text) if len(text) < 60 else None
    if isinstance(value, datetime.date):
        return Label(period=parse_period(value), text=f"{value:%Y-%m-%d}") if value == value else None
    return _numbered(parse_number(value) or 0) if looks_like_number(value) else None


@lru_cache(maxsize=4096)
def _numbered(number: float) -> Label:
    period = parse_period(number)
    return Label(None if period else number, None, period, f"{number:.10g}")


@lru_cache(maxsize=4096)
def _typed_label(value: str) -> Label | None:
    if not any(map(str.isdigit, value)):
        return None
    value = SUPERSCRIPTS.sub("", value)
    if looks_like_number(value):
        return _numbered(parse_number(value) or 0)
    typed = tidy(MARKS.sub("", tidy(value))).rstrip(" .,-")
    if period := parse_period(typed):
        return Label(period=period, text=typed)
    text = LINE_NUMBER.sub("", typed.lower())
    if prefix := PREFIX.match(text):
        text = text[prefix.end() :]
    if (years := parse_duration(text.replace("_", " "))) is not None:
        return Label(months=round(12 * years, 6), text=typed)
    if re.fullmatch(r"\d{1,8}", text):
        return _numbered(float(text))
    # R also turns the dashes of a date into points.
    period = parse_period(text) or parse_period(text.replace(".", "-"))
    return Label(period=period, text=typed) if period else None


def read_interval(value: object) -> Interval | None:
    """
    >>> read_interval("12-24 months"), read_interval("36 to Ult")
    (Interval(start=12.0, end=24.0), Interval(start=36.0, end=None))
    """
    match = INTERVAL.fullmatch(tidy(value).lower()) if isinstance(value, str) and len(value) < 40 else None
    if not match:
        return None
    start, end = (re.fullmatch(r"\D*(\d{1,3})[a-z.() ]*", match[part] or "") for part in ("start", "end"))
    if not start or (match["end"] and not end):
        return None
    return Interval(float(start[1]), float(end[1]) if end else None)
