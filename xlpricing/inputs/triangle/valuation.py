"""Whether a triangle's latest amounts can have the ages that they stand under."""

import calendar
import datetime
import re

from xlpricing.inputs.times import MONTH_NAMES, Period, parse_period
from xlpricing.inputs.triangle.amounts import Amounts
from xlpricing.inputs.triangle.dating import Dated
from xlpricing.inputs.triangle.layout import Layout, Position
from xlpricing.inputs.values import tidy

MONTH = rf"(?:{'|'.join(MONTH_NAMES)})[a-z]*\.?"
ORDINALS = {"first": "1", "second": "2", "third": "3", "fourth": "4"}
DATES = (
    r"\d{1,4}[-/]\d\d?[-/]\d{1,4}|\d\d?/\d{4}"
    rf"|(?:\d\d?[ -])?{MONTH}[ ,-]*(?:\d\d?,? )?\d{{4}}"
    r"|(?:q[1-4]|[1-4]q)[ /-]?\d{4}|\d{4}[ -]?q[1-4]"
)
VALUED = re.compile(
    rf"(?:\b(?:as of|at|through|thru|to|e?valu\w+(?: date| on)?|months ended)|@)[ :]*(?:the )?(?P<date>{DATES})\b"
)
FISCAL = re.compile(
    r"\b(?:fiscal|fye?|(?:years?|(?:12|twelve) months) end(?:ed|ing)(?! (?:on )?(?:31 )?(?:dec|12/)))\b"
)


def refuse_doubtful_valuation(layout: Layout, dated: Dated, amounts: Amounts) -> None:
    latest = max(amounts, key=sum)
    entry, lines = dated.entries[latest], _lines(layout)
    has_calendar_origins = entry.origin.period is not None and entry.origin.period[:2] == (latest[0], latest[0] + 11)
    fiscal = next((place for place, text in lines.items() if FISCAL.search(text)), None)
    if fiscal and has_calendar_origins and entry.development.period and not any(age % 12 == 0 for _, age in amounts):
        raise layout.cells.error(
            "these years may not start in January, so the valuation dates give no ages. Head the columns with ages in "
            "months, or label each year with its first day.",
            *fiscal,
        )
    if entry.origin.period and not fiscal:
        _refuse_early_valuation(layout, lines, sum(latest))
    _refuse_short_last_age(layout, dated, amounts)


def _lines(layout: Layout) -> dict[Position, str]:
    """The text of each row of titles or notes, by its first cell. A date may stand in the cell after its words."""
    rows: dict[int, list[Position]] = {}
    for place in sorted({*layout.captions, *layout.dates, *layout.notes}):
        rows.setdefault(place[0], []).append(place)
    return {places[0]: " ".join(_text(layout.value(place)) for place in places) for places in rows.values()}


def _text(value: object) -> str:
    text = f"{value:%Y-%m-%d}" if isinstance(value, datetime.date) else tidy(str(value)[:500]).lower()
    text = re.sub(rf"\b({'|'.join(ORDINALS)}) quarter(?: of|,)?", lambda found: f"q{ORDINALS[found[1]]}", text)
    return re.sub(r"(?<=\d)(?:st|nd|rd|th)\b", "", text)


def _date(text: str) -> Period | None:
    return parse_period(text) or parse_period(re.sub(r"(?<=[-/])(\d\d)$", r"20\1", text))


def _refuse_early_valuation(layout: Layout, lines: dict[Position, str], diagonal: int) -> None:
    """A title may date the amounts before the latest diagonal's ages are reached."""
    ends = {
        date.last + (date.day != 1): place
        for place, text in lines.items()
        for found in VALUED.finditer(text)
        if (date := _date(found["date"]))
    }
    if ends and diagonal - 12 < max(ends) < diagonal:
        raise layout.cells.error(
            f"the amounts are valued in {_month(max(ends))}, but the headings put the latest diagonal at the end of "
            f"{_month(diagonal)}. Head each column with its valuation date or true age, or leave that diagonal and "
            "this date out. If the years are fiscal years, say so in the title.",
            *ends[max(ends)],
        )


def _month(end: int) -> str:
    year, month = divmod(end - 1, 12)
    return f"{calendar.month_name[month + 1]} {year}"


def _refuse_short_last_age(layout: Layout, dated: Dated, amounts: Amounts) -> None:
    """Under 12, 24, 30, the oldest year's age shows that the whole latest diagonal falls short of its headings."""
    odd = [key for key in amounts if key[1] % 12]
    if len(odd) != 1 or odd[0][1] != max(age for _, age in amounts):
        return
    short = max(map(sum, amounts)) - sum(odd[0])
    if 0 < short < 12:
        raise layout.cells.error(
            f"the last age is {odd[0][1]} months, so the latest diagonal may be {short} months short of its other "
            "headings too. Head each column with its valuation date, or leave that diagonal out.",
            *dated.entries[odd[0]].development_place,
        )
