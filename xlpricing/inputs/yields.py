"""Yield curves, and monthly histories of yields."""

from collections.abc import Sequence

import numpy as np

from xlpricing.finance.discounting import YieldCurve
from xlpricing.inputs.cells import Cells, Stretch
from xlpricing.inputs.lists import is_pairs, read_by_time, read_column
from xlpricing.inputs.times import parse_duration, parse_period
from xlpricing.inputs.units import INTEREST, Headed, is_words
from xlpricing.inputs.values import is_blank, looks_like_number, parse_number
from xlpricing.tax.rates import MATURITIES, MONTHS


def read_curve(cells: Cells, compounding: float = 1) -> YieldCurve:
    maturities, rates = read_by_time(cells, "maturity", "spot_rate")
    return YieldCurve(maturities, rates.filled(rates.annual_rates(compounding)))


def read_monthly_yields(cells: Cells, accident_year: int) -> tuple[list[float], float | None]:
    """Each month's mean yield, and its compounding if a heading gives it.

    If the first column holds dates, the accident year's own months are picked out.
    """
    if not is_pairs(cells):
        return _means([read_column(cells)])
    months = _months(cells)
    columns = cells.filled_columns()[1:] if months else cells.filled_columns()
    above, rows = [], cells.filled_rows()
    while rows and rows[0] not in months and _is_title(cells.rows[rows[0]]):
        above.append(rows.pop(0))
    if rows and (by_maturity := _maturity_columns(cells, rows[0], columns)):
        columns = by_maturity
        above.append(rows.pop(0))
    if len(columns) not in (1, len(MATURITIES)) or not rows:
        raise cells.error("give one yield a month, or the twelve spot rates from 4.5 to 10 years.")
    return _means(_yield_columns(cells, above, _window(cells, months, accident_year) if months else rows, columns))


def _months(cells: Cells) -> dict[int, int]:
    """By row, the month that the first column gives."""
    first = cells.filled_columns()[0]
    return {row: month for row in cells.filled_rows() if (month := _month(cells.rows[row][first])) is not None}


def _is_title(values: Sequence[object]) -> bool:
    return all(is_blank(value) or is_words(value) for value in values)


def _maturity_columns(cells: Cells, row: int, columns: list[int]) -> list[int]:
    """The columns of the twelve maturities, if this row lists them."""
    maturities = [_maturity(cells.rows[row][column]) for column in columns]
    if set(MATURITIES) <= set(maturities):
        return [columns[maturities.index(maturity)] for maturity in MATURITIES]
    if len(columns) > 1 and all(maturities) and max(maturities) > 10:
        raise cells.error("these maturities do not include all twelve from 4.5 to 10 years. Add the others.", row)
    return []


def _yield_columns(cells: Cells, above: list[int], rows: list[int], columns: list[int]) -> list[Headed]:
    titles = tuple((row, at) for row, at, text in cells.text_cells() if row in above and is_words(text))
    cells.mark(cells.name, Stretch(columns[0], rows))
    return [Headed(cells, Stretch(column, rows), "the yield", (), titles) for column in columns]


def _means(columns: list[Headed]) -> tuple[list[float], float | None]:
    own = columns[0].own
    if own.per_year not in (None, 1, 2, 12) or own.cumulative:
        raise columns[0].refuse("not one yield for each month", "Give each month's mean yield.")
    yields = np.array([column.filled(column.decimals(INTEREST)) for column in columns])
    return [float(mean) for mean in yields.mean(axis=0)], columns[0].heading.compounding


def _maturity(value: object) -> float:
    return (parse_number(value) if looks_like_number(value) else parse_duration(value)) or 0


def _window(cells: Cells, months: dict[int, int], accident_year: int) -> list[int]:
    first = 12 * accident_year - MONTHS
    rows = sorted((row for row, month in months.items() if first <= month < first + MONTHS), key=months.__getitem__)
    for count in range(max(len(rows), 1)):
        expected = first + count
        if not rows or months[rows[count]] != expected:
            raise cells.error(f"expected one row for {expected // 12}-{expected % 12 + 1:02}. List each month once.")
    return rows


def _month(value: object) -> int | None:
    period = parse_period(value)
    return period.first if period and period.first == period.last else None
