"""Selected development factors: age to age or to ultimate, in order or under the ages that they are for."""

import math
from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from xlpricing.finance.maturity import Timing
from xlpricing.finance.triangle import Development, developed
from xlpricing.inputs.arguments import optional_number
from xlpricing.inputs.cells import Cells, Stretch
from xlpricing.inputs.headings import is_heading, read_heading
from xlpricing.inputs.lists import read_column
from xlpricing.inputs.triangle import TypedTriangle
from xlpricing.inputs.triangle.labels import Interval, read_interval, read_label
from xlpricing.inputs.values import is_blank, is_unknown, looks_like_number
from xlpricing.vocabulary import shorten

ROUNDING = 0.0005
"""Factors are printed to three places."""
Key: TypeAlias = tuple[int, bool]
"""Which of the triangle's ages a factor starts at, from 1, and whether it runs to ultimate."""


class Selections(NamedTuple):
    link_ratios: list[float | None]
    """One for each age but the last, or None to keep the average."""
    tail: float
    timing: Timing
    """The triangle's, unless a selection carries a last part year on to its end."""


class Found(NamedTuple):
    cells: Cells
    column: int
    rows: dict[Key, int]
    timing: Timing


def read_development(triangle: TypedTriangle, link_ratios: Cells, tail: Cells) -> Development:
    return developed(triangle.amounts, *read_selections(link_ratios, optional_number(tail), triangle))


def read_selections(cells: Cells, tail: float | None, triangle: TypedTriangle) -> Selections:
    if all(is_blank(value) or read_interval(value) for row in cells.rows for value in row):
        return Selections([], 1.0 if tail is None else tail, triangle.timing)
    found = _by_ages(cells, triangle) or _in_order(cells, triangle)
    factors, last = _factors(found), len(found.timing.ages)
    tail = _tail(found, factors.get((last, True)), tail)
    rows = {age: row for (age, _), row in found.rows.items()}
    found.cells.mark(cells.name, Stretch(found.column, [rows.get(age, 0) for age in range(1, last + 1)]))
    return Selections(_link_ratios(found, factors, tail), tail, found.timing)


def _factors(found: Found) -> dict[Key, float]:
    cells, column, rows, timing = found
    factors = {}
    for (age, is_to_ultimate), row in rows.items():
        factor = None if is_unknown(cells.rows[row][column]) else cells.number(row, column, cells.name)
        if factor is None:
            continue
        if age > len(timing.ages) - (not is_to_ultimate):
            length = f"{timing.ages[-1]} months" if timing.ages[-1] % 12 else f"{timing.ages[-1] // 12} years"
            raise cells.error(
                f"this factor runs past the triangle's {length}. Give the tail as its own argument.", row, column
            )
        if is_to_ultimate and factor <= 0:
            raise cells.error(f"a factor to ultimate is {factor:g}. Enter one above 0.", row, column)
        factors[age, is_to_ultimate] = factor
    return factors


def _tail(found: Found, last_factor: float | None, tail: float | None) -> float:
    if last_factor is None:
        return 1.0 if tail is None else tail
    if tail is not None and not math.isclose(tail, last_factor, abs_tol=ROUNDING):
        raise found.cells.error(
            f"the last factor to ultimate is {last_factor:g}, but tail is {tail:g}. Leave tail blank.",
            found.rows[len(found.timing.ages), True],
            found.column,
        )
    return last_factor


def _link_ratios(found: Found, factors: dict[Key, float], tail: float) -> list[float | None]:
    """A factor to ultimate gives its link ratio once all the later ones are known."""
    links: list[float | None] = []
    onward: float | None = tail
    for age in range(len(found.timing.ages) - 1, 0, -1):
        link = factors.get((age, False))
        if (age, True) in factors:
            if not onward or link is not None:
                raise found.cells.error(
                    "this factor to ultimate gives no one link ratio. Give a single factor for it and each later age.",
                    found.rows[age, True],
                    found.column,
                )
            link = factors[age, True] / onward
        onward = onward * link if onward and link is not None else None
        links.append(link)
    return links[::-1]


def _in_order(cells: Cells, triangle: TypedTriangle) -> Found:
    to_ultimate = any(_says_to_ultimate(text) for _, _, text in cells.text_cells())
    found = read_column(cells)
    cells, (column, rows) = found.cells, found.column
    if not triangle.is_annual:
        raise cells.error(
            "the triangle has ages less than a year apart, so these factors could be for either. Select annual "
            f"factors, and head them {_examples(triangle.timing)}."
        )
    return Found(cells, column, {(age, to_ultimate): row for age, row in enumerate(rows, 1)}, triangle.timing)


def _examples(timing: Timing) -> str:
    intervals = timing.intervals
    return ", ".join(intervals if len(intervals) < 5 else [*intervals[:2], "...", *intervals[-2:]])


def _by_ages(cells: Cells, triangle: TypedTriangle) -> Found | None:
    """The factors in the one line that runs beside a line of intervals or ages."""
    for laid in sorted((cells, cells.transposed()), key=_most_intervals_down, reverse=True):
        side = next((column for column in laid.filled_columns() if _holds_ages(laid, column)), None)
        if side is None:
            continue
        rows = [row for row, values in enumerate(laid.rows) if _is_age(values[side])]
        if (column := _selected_column(laid, side, rows)) is not None:
            return _placed(laid, side, column, triangle, _is_headed_to_ultimate(laid, side, column, rows))
    return None


def _selected_column(cells: Cells, side: int, rows: list[int]) -> int | None:
    columns = [at for at in cells.filled_columns() if at != side and not _all_are(is_blank, cells, at, rows)]
    if not columns or _all_are(is_heading, cells, columns[0], rows):
        return None
    chosen = [at for at in columns if len(columns) == 1 or any(_says_selected(values[at]) for values in cells.rows)]
    if len(chosen) != 1:
        raise cells.error("there are several sets of factors. Select the ages and one set.", rows[0], columns[1])
    return chosen[0]


def _all_are(test: Callable[[object], bool], cells: Cells, column: int, rows: list[int]) -> bool:
    return all(test(cells.rows[row][column]) for row in rows)


def _is_headed_to_ultimate(cells: Cells, side: int, column: int, rows: list[int]) -> bool:
    """The headings of other sets of factors do not count."""
    return any(
        _says_to_ultimate(text)
        for row, at, text in cells.text_cells()
        if row not in rows and (at in (side, column) or not any(looks_like_number(cells.rows[r][at]) for r in rows))
    )


def _most_intervals_down(cells: Cells) -> int:
    return max(sum(read_interval(value) is not None for value in column) for column in zip(*cells.rows, strict=True))


def _says_to_ultimate(text: str) -> bool:
    """A cumulative factor is one. "Factors from cumulative paid" are not."""
    heading = read_heading(text)
    is_cumulative = heading.cumulative and not {"paid", "loss", "losses", "link", "ratios"} & set(heading.words[-1:])
    return bool(heading.to_ultimate or is_cumulative or {"ult", "ultimate"} & set(heading.words))


def _says_selected(value: object) -> bool:
    return any(word.startswith("sel") for word in read_heading(value).words)


def _is_tail(value: object) -> bool:
    return read_heading(value).subject in ("tail", "tailfactor", "ult", "ultimate") or read_heading(value).words[
        :2
    ] == ("to", "ult")


def _is_age(value: object) -> bool:
    label = read_label(value)
    is_whole = label is not None and label.period is None and (label.number or 0) % 1 == 0
    return is_whole or read_interval(value) is not None or _is_tail(value)


def _holds_ages(cells: Cells, column: int) -> bool:
    """Bare ages must rise, or they could be factors themselves."""
    values = [row[column] for row in cells.rows]
    if any(map(read_interval, values)):
        return True
    labels = [label for label in map(read_label, values) if label]
    ages = [label.months or label.number or 0 for label in labels]
    are_whole = all(_is_age(value) for value in values if read_label(value))
    return len(ages) > 1 and are_whole and ages == sorted(set(ages))


def _placed(cells: Cells, side: int, column: int, triangle: TypedTriangle, to_ultimate: bool) -> Found:
    """Each factor's place among the triangle's ages. A heading with no factor need not fit them."""
    spans, timing = _spans(cells, side, triangle, to_ultimate), triangle.timing
    filled = [row for row, values in enumerate(cells.rows) if not is_unknown(values[column])]
    year_end = Interval(12 * len(timing.ages) - 12, 12 * len(timing.ages))
    if timing.ages[-2:-1] == (year_end.start,) and year_end in map(spans.get, filled):
        timing = timing._replace(ages=(*timing.ages[:-1], 12 * len(timing.ages)))
    found: dict[Key, int] = {}
    for row in filled:
        heading = cells.rows[row][side]
        if row not in spans and _is_tail(heading):
            key: Key | None = (len(timing.ages), True)
        elif row in spans or looks_like_number(cells.rows[row][column]):
            key = _key(spans.get(row), timing, to_ultimate)
        else:
            continue
        if key is None:
            raise cells.error(
                f"{shorten(heading)} is not a year of development in this triangle. Head the factors "
                f"{_examples(timing)}.",
                row,
                side,
            )
        if found.setdefault(key, row) != row:
            raise cells.error(f"{shorten(heading)} has a factor already. Keep one.", row, side)
    return Found(cells, column, found, timing)


def _key(span: Interval | None, timing: Timing, to_ultimate: bool) -> Key | None:
    """An exhibit's row of cumulative factors stands under the same intervals as its link ratios."""
    ages = [*timing.ages, *range(timing.ages[-1] + 12, 1224, 12)]
    if span is None or span.start not in ages[:-1]:
        return None
    age = ages.index(int(span.start)) + 1
    return (age, span.end is None or to_ultimate) if span.end in (None, ages[age]) else None


def _spans(cells: Cells, side: int, triangle: TypedTriangle, to_ultimate: bool) -> dict[int, Interval | None]:
    """Each heading's interval in months, by row. It is None if the heading's unit is in doubt."""
    typed, says_months = _typed_spans(cells, side)
    starts, ages = [start for start, _ in typed.values()], triangle.timing.ages
    in_months = says_months or _are_months(starts, ages)
    if not in_months and not _may_count_years(cells, triangle):
        return dict.fromkeys(typed)
    from_zero = triangle.counts_from_zero or 0 in starts
    unit, shift = (1, 12 * from_zero) if in_months else (12, ages[0] - 12 * (not from_zero))
    return {row: _in_months(span, unit, shift, triangle.timing, to_ultimate) for row, span in typed.items()}


def _typed_spans(cells: Cells, side: int) -> tuple[dict[int, Interval], bool]:
    """The headings as typed, with a bare age ending where it starts, and whether any gives its own unit."""
    spans, says_months = {}, False
    for row, values in enumerate(cells.rows):
        if interval := read_interval(values[side]):
            spans[row] = interval
        elif label := read_label(values[side]):
            start = label.months or label.number or 0
            spans[row], says_months = Interval(start, start), says_months or bool(label.months)
    return spans, says_months


def _are_months(starts: list[float], ages: tuple[int, ...]) -> bool:
    """Counts of years would not all be year ends, or all be the triangle's own ages."""
    return any(starts) and all(start % 12 in (0, ages[0] % 12) or start in ages for start in starts)


def _may_count_years(cells: Cells, triangle: TypedTriangle) -> bool:
    return triangle.is_annual and not any(_names_a_shorter_unit(text) for _, _, text in cells.text_cells())


def _in_months(span: Interval, unit: int, shift: int, timing: Timing, to_ultimate: bool) -> Interval:
    """A bare age, or a count of years, runs to the triangle's next age."""
    start = span.start * unit + shift
    following = next((age for age in timing.ages if start < age < start + 12), start + 12)
    if span.end == span.start:
        return Interval(start, None if to_ultimate else following)
    if unit == 12 and span.end == span.start + 1:
        return Interval(start, following)
    return Interval(start, span.end and span.end * unit + shift)


def _names_a_shorter_unit(text: str) -> bool:
    return (read_heading(text).per_year or 1) > 1
