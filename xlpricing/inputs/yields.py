"""Yield curves, and monthly histories of yields."""

import datetime
import re

import numpy as np

from xlpricing.finance.discounting import YieldCurve
from xlpricing.inputs.arguments import read_list, read_pairs
from xlpricing.inputs.cells import Cells, Column
from xlpricing.inputs.values import looks_like_number, parse_number
from xlpricing.tax.rates import MATURITIES, MONTHS

EXCEL_DAY_ZERO = datetime.date(1899, 12, 30)


def read_curve(cells: Cells) -> YieldCurve:
    return YieldCurve(*read_pairs(cells, "maturity", "spot_rate"))


def read_monthly_yields(cells: Cells, accident_year: int) -> list[float]:
    """Each month's mean yield. If the first column holds dates, the accident year's own months are picked out."""
    columns = cells.filled_columns()
    if len(columns) < 2 or len(cells.filled_rows()) < 2:
        return read_list(cells, blank=None)
    months = {row: month for row in cells.filled_rows() if (month := _month(cells.rows[row][columns[0]])) is not None}
    columns = columns[1:] if months else columns
    top = cells.filled_rows()[0]
    maturities = [parse_number(v) if looks_like_number(v := cells.rows[top][column]) else 0 for column in columns]
    has_maturities = set(MATURITIES) <= set(maturities)
    if has_maturities:
        columns = [columns[maturities.index(maturity)] for maturity in MATURITIES]
    if len(columns) not in (1, len(MATURITIES)):
        raise cells.error("give one yield a month, or the twelve spot rates from 4.5 to 10 years.")
    rows = _window(cells, months, accident_year) if months else cells.filled_rows()[int(has_maturities) :]
    cells.mark(cells.name, Column(columns[0], rows))
    yields = np.array([cells.numbers(Column(column, rows), "the yield") for column in columns], dtype=float)
    for column, row in np.argwhere(np.isnan(yields))[:1]:
        raise cells.error("the yield is blank. Enter it.", rows[row], columns[column])
    return [float(mean) for mean in yields.mean(axis=0)]


def _window(cells: Cells, months: dict[int, int], accident_year: int) -> list[int]:
    first = 12 * accident_year - MONTHS
    rows = sorted((row for row, month in months.items() if first <= month < first + MONTHS), key=months.__getitem__)
    for count in range(max(len(rows), 1)):
        expected = first + count
        if not rows or months[rows[count]] != expected:
            raise cells.error(f"expected one row for {expected // 12}-{expected % 12 + 1:02}. List each month once.")
    return rows


def _month(value: object) -> int | None:
    """Months since year 0, from a date, Excel's serial number for one, or text such as 2013-01."""
    if isinstance(value, float | int) and 20_000 < value < 100_000:
        value = EXCEL_DAY_ZERO + datetime.timedelta(days=int(value))
    if isinstance(value, datetime.date):
        return 12 * value.year + value.month - 1
    typed = (
        re.fullmatch(r"(\d{4})[-/](0?[1-9]|1[0-2])(?:[-/]\d\d?)?", value.strip()) if isinstance(value, str) else None
    )
    return 12 * int(typed[1]) + int(typed[2]) - 1 if typed else None
