"""Each entry's origin and age in months, from its labels, the headings and the shape of the triangle."""

import calendar
import math
from collections import Counter
from collections.abc import Iterable, Mapping
from itertools import pairwise
from typing import NamedTuple

from xlpricing.inputs.cells import Cells
from xlpricing.inputs.headings import read_heading, stated
from xlpricing.inputs.times import Period
from xlpricing.inputs.triangle.labels import Label
from xlpricing.inputs.triangle.layout import Layout, Position, TriangleCell
from xlpricing.inputs.values import is_unknown, looks_like_number, parse_number

UNITS = {1: "months", 3: "quarters", 6: "half-years", 12: "years"}
OLDEST_AGE = 1200


class Dated(NamedTuple):
    entries: dict[tuple[int, int], TriangleCell]
    """By the origin's first month, and the months since it began."""
    origin_months: int
    counts_from_zero: bool


def date_entries(layout: Layout) -> Dated:
    cells = layout.cells
    entries = [entry for entry in layout.entries if _is_filled(layout, entry)]
    if not any(_has_payment(layout, entry) for entry in entries):
        raise cells.error("there are no paid losses. Enter each accident year's.")
    starts, length = _origin_starts(layout, {entry.origin: entry.origin_place for entry in entries})
    dated = _by_start_and_age(layout, entries, starts, _ages(layout, entries, starts, length))
    return Dated(dated, length, any(entry.development.number == 0 for entry in entries))


def _ages(layout: Layout, entries: list[TriangleCell], starts: dict[Label, int], length: int) -> list[int]:
    developments = {entry.development: entry.development_place for entry in entries}
    if not _are_dates(layout, developments, "age"):
        months = _ages_in_months(layout, entries, starts, length)
        return [months[entry.development] for entry in entries]
    if not all(origin.period for origin in starts):
        raise layout.cells.error(
            "valuation dates need dated origins. Enter each year in full.", *entries[0].origin_place
        )
    ends = _valuation_ends(developments, min(starts.values()))
    return [ends[entry.development] - starts[entry.origin] for entry in entries]


def _by_start_and_age(
    layout: Layout, entries: list[TriangleCell], starts: dict[Label, int], ages: list[int]
) -> dict[tuple[int, int], TriangleCell]:
    cells = layout.cells
    dated: dict[tuple[int, int], TriangleCell] = {}
    for entry, age in zip(entries, ages, strict=True):
        if age <= 0 and not _has_payment(layout, entry):
            continue
        said = f"accident year {entry.origin.text} has"
        if not 0 < age <= OLDEST_AGE:
            raise cells.error(f"{said} an age of {entry.development.text}. Correct it, or leave it out.", *entry.place)
        if dated.setdefault((starts[entry.origin], age), entry) is not entry:
            raise cells.error(f"{said} age {entry.development.text} twice. Give one line's triangle.", *entry.place)
    return dated


def _is_filled(layout: Layout, entry: TriangleCell) -> bool:
    """A dash counts, since it may be a zero."""
    value = layout.value(entry.place)
    return not is_unknown(value) or looks_like_number(value)


def _has_payment(layout: Layout, entry: TriangleCell) -> bool:
    value = layout.value(entry.place)
    return not looks_like_number(value) or parse_number(value) != 0


def _are_dates(layout: Layout, labels: dict[Label, Position], what: str) -> bool:
    usual = sum(label.period is not None for label in labels) * 2 > len(labels)
    for label, place in labels.items():
        period = label.period
        if what == "age" and (label.number == 9999 or (period and period.first // 12 >= 2200)):
            raise layout.cells.error(
                f"{label.text} stands for ultimate, which is a projection. Give only what was paid, and a tail.", *place
            )
        if (period is not None) != usual:
            raise layout.cells.error(f"the {what} {label.text} is unlike the others. Write them all one way.", *place)
        if period and period.day not in (None, 1) and not _ends_month(period):
            raise layout.cells.error(
                f"the {what} {label.text} is a date within a month. Give the first or last day of its period.", *place
            )
    return usual


def _ends_month(period: Period) -> bool:
    year, month = divmod(period.last, 12)
    return period.day is not None and period.day >= (28 if month == 1 else calendar.monthrange(year, month + 1)[1])


def _spacing(months: Iterable[int]) -> int:
    """The longest part of a year that all these are a multiple of apart."""
    return math.gcd(12, *(later - earlier for earlier, later in pairwise(sorted(months))))


def _origin_starts(layout: Layout, origins: dict[Label, Position]) -> tuple[dict[Label, int], int]:
    """Each origin's first month, and the length of an origin period."""
    said = {read_heading(layout.value(place)).origin_per_year for place in layout.origin_captions}
    said_length = 12 // max((count for count in (2, 4, 12) if count in said), default=1)
    if _are_dates(layout, origins, "accident year"):
        return _dated_starts(layout.cells, origins, said_length)
    starts = {}
    for label, place in origins.items():
        number = label.number if label.months is None else label.months / said_length
        if number is None or number % 1 or not 0 <= number < 10_000:
            raise layout.cells.error(f"{label.text} is not an accident year. Enter it as 2021 or 2021Q3.", *place)
        starts[label] = int(number - (said_length < 12)) * said_length
    return starts, said_length


def _dated_starts(cells: Cells, origins: dict[Label, Position], said_length: int) -> tuple[dict[Label, int], int]:
    periods = {label: label.period for label in origins if label.period}
    length, *others = {period.last - period.first + 1 for period in periods.values()}
    if others:
        raise cells.error(
            "the accident periods differ in length. Give all years, or all quarters.", *max(origins.values())
        )
    if length > 1:
        return {label: period.first for label, period in periods.items()}, length
    # A date or a month stands for the period that it begins or ends.
    length = _spacing(period.first for period in periods.values()) if len(periods) > 1 else said_length
    are_ends = all(_ends_month(period) or (period.last + 1) % length == 0 for period in periods.values())
    return {label: period.first - are_ends * (length - 1) for label, period in periods.items()}, length


def _valuation_ends(labels: Iterable[Label], first_start: int) -> dict[Label, int]:
    """The month after each valuation."""
    periods = {label: label.period for label in labels if label.period}
    step = _spacing(period.last for period in periods.values())
    are_firsts = all(period.day == 1 for period in periods.values())
    # Excel stores Dec-21 as 1 December. But 1 January is the day after a year end, or else names its year.
    if are_firsts and any((period.last + 1) % min(step, 3) for period in periods.values()):
        names_period = min(period.first for period in periods.values()) == first_start
        return {label: period.first + names_period * step for label, period in periods.items()}
    return {label: period.last + 1 for label, period in periods.items()}


def _ages_in_months(
    layout: Layout, entries: list[TriangleCell], starts: dict[Label, int], length: int
) -> dict[Label, int]:
    counted = [entry for entry in entries if entry.development.number is not None]
    unit = _unit_of_counts(layout, counted, starts, length) if counted else 1
    places = {entry.development: entry.development_place for entry in entries}
    ages = {label: _whole_months(layout.cells, label, unit, place) for label, place in places.items()}
    step = _spacing(ages.values())
    if not all(origin.period for origin in starts):
        _refuse_unless_diagonal(layout, entries, starts, ages)
    shift = step if _counts_periods_since_first(layout, entries, ages, step == unit > 1) else 0
    return {label: age + shift for label, age in ages.items()}


def _whole_months(cells: Cells, label: Label, unit: int, place: Position) -> int:
    months = (label.number or 0) * unit if label.months is None else label.months
    if abs(months - round(months)) > 0.05 or months < 0:
        raise cells.error(f"the age {label.text} is not a whole number of months. Correct it.", *place)
    return round(months)


def _counts_periods_since_first(
    layout: Layout, entries: list[TriangleCell], ages: dict[Label, int], are_lags: bool
) -> bool:
    """Whether age 0 is the first period's end, as it is for lags, and wherever something is paid by then."""
    return any(are_lags or _has_payment(layout, entry) for entry in entries if ages[entry.development] == 0)


def _unit_of_counts(layout: Layout, entries: list[TriangleCell], starts: dict[Label, int], length: int) -> int:
    """The months in one unit of an age that is a bare number."""
    place = entries[0].development_place
    counts = {entry.development: entry.development.number or 0 for entry in entries}
    if any(count % 1 for count in counts.values()):
        return 12
    unit = _headed_unit(layout, place)
    if _must_be_months(sorted(set(counts.values()))):
        return 1
    slope, evidence = _diagonal_slope(layout, entries, starts, counts)
    shown = int(slope) if slope and slope in UNITS else None
    if unit is None:
        return _unheaded_unit(layout, place, shown, evidence, length)
    if shown and shown != unit and evidence > 1:
        raise layout.cells.error(
            f"the ages are headed as {UNITS[unit]}, but the latest diagonal steps back as if they were "
            f"{UNITS[shown]}. Correct the heading, or the accident periods.",
            *place,
        )
    return unit


def _headed_unit(layout: Layout, place: Position) -> int | None:
    headed = stated(layout.cells, layout.age_captions)
    if not headed.per_year or headed.only_frequency:
        return None
    if 12 / headed.per_year not in UNITS:
        raise layout.cells.error("the ages are in days or weeks. Give them in months.", *place)
    return 12 // headed.per_year


def _must_be_months(counts: list[float]) -> bool:
    """Nobody values a triangle every 3 or 12 years, so these are months under any heading."""
    steps = [later - earlier for earlier, later in pairwise(counts)]
    return counts[0] >= 12 or (bool(steps) and all(step % 3 == 0 for step in steps))


def _unheaded_unit(layout: Layout, place: Position, shown: int | None, evidence: int, length: int) -> int:
    """A title may speak of quarters or months for another reason, so it needs the diagonal to bear it out."""
    titled = {read_heading(layout.value(each)).per_year for each in (*layout.captions, *layout.notes)}
    hinted = {12 // per_year for per_year in (2, 4, 12) if per_year in titled}
    if shown is not None and (shown == length or shown in hinted or evidence > 1):
        return shown
    if shown is None and length == 12 and not hinted:
        return 12
    raise layout.cells.error(
        "the ages could be years, quarters or months. Say which just above them, as in Development quarter.", *place
    )


def _diagonal_slope(
    layout: Layout, entries: list[TriangleCell], starts: dict[Label, int], ages: Mapping[Label, float]
) -> tuple[float | None, int]:
    """The months between origins for each unit by which their latest ages differ, and how many pairs show it."""
    latest: dict[int, float] = {}
    for entry in entries:
        if _has_payment(layout, entry):
            start = starts[entry.origin]
            latest[start] = max(latest.get(start, 0), ages[entry.development])
    # An origin at the last age may have been cut off there, unless it is the oldest.
    last_age = max(latest.values(), default=0)
    is_cut = list(latest.values()).count(last_age) > 1
    slopes = Counter(
        (later - earlier) / (latest[earlier] - latest[later]) if latest[earlier] != latest[later] else None
        for earlier, later in pairwise(sorted(latest))
        if not (is_cut and latest[earlier] == last_age)
    )
    slope, count = slopes.most_common(1)[0] if slopes else (None, 0)
    return (slope, count) if 2 * count > slopes.total() else (None, 0)


def _refuse_unless_diagonal(
    layout: Layout, entries: list[TriangleCell], starts: dict[Label, int], ages: dict[Label, int]
) -> None:
    """Origins that are only numbered might be quarters, which the diagonal would show."""
    slope, evidence = _diagonal_slope(layout, entries, starts, ages)
    if slope in (2, 3, 4, 12) and evidence > 1:
        raise layout.cells.error(
            "the origins step back by less than their length. Label them with their periods, as in 2021Q3.",
            *entries[0].origin_place,
        )
