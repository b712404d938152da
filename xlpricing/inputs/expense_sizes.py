"""Amounts in an expense history whose size points to another unit, or to a percent typed as an amount."""

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

import numpy as np

from xlpricing.finance.series import Series
from xlpricing.inputs.cells import Cells
from xlpricing.inputs.expenses import year_columns
from xlpricing.policy.cautions import Query
from xlpricing.policy.expenses import BASES, EXPENSE_LINES, INCURRED, ITEMS, RATIOS, ExpenseHistory

ONE_UNIT = "Give the whole history as amounts in one unit, such as thousands, and type any percent as a selection."
MOST_RATIO = 5
"""Of an expense to its base in one year. A new company's may pass 100%."""
LEAST_TOTAL = 0.04
"""Of three or more expenses to premium."""
MOST_GROWTH = 300
"""Of a premium or a loss from one year to another."""
MOST_SWING = 50
"""Of an expense ratio from one year to another."""


class Slip(NamedTuple):
    row: int
    """Among ITEMS."""
    year: int
    text: str


def size_queries(cells: Cells, history: ExpenseHistory) -> list[Query]:
    """A query about the first amount that is out of size, if any is. One slip often puts many ratios out."""
    if not (columns := year_columns(cells)):
        return []
    amounts, ratios = np.where(history.amounts == 0, np.nan, abs(history.amounts)), history.ratios
    sizes = np.where(ratios == 0, np.nan, abs(ratios))
    slips = chain(_odd_bases(amounts), _small_totals(sizes), _odd_ratios(sizes), _unheaded_totals(amounts))
    if (slip := next(slips, None)) is None:
        return []
    name = EXPENSE_LINES[ITEMS[slip.row]].assumption if slip.row >= len(BASES) else RATIOS[0]
    return [Query(name, True, f"{cells.where(slip.row + 1, columns[slip.year])}: {slip.text}")]


def refuse_impossible_averages(cells: Cells, history: ExpenseHistory) -> None:
    """An expense that takes more than its whole base cannot be priced, unless a ratio is selected in its place."""
    for line, (item, ratios) in enumerate(zip(EXPENSE_LINES, history.ratios, strict=True)):
        if np.isnan(history.selections[line]) and np.isfinite(ratios).any() and np.nanmean(ratios) >= 1:
            year = int(np.nanargmax(ratios))
            raise cells.error(_ratio_text(item, ratios[year]), len(BASES) + line + 1, year_columns(cells)[year])


def _odd_bases(amounts: Series) -> Iterator[Slip]:
    for row, base in enumerate(BASES):
        if (year := _odd_year(amounts[row], MOST_GROWTH)) is not None:
            text = f"{base.lower()} is over {MOST_GROWTH} times larger or smaller than in another year. {ONE_UNIT}"
            yield Slip(row, year, text)


def _small_totals(sizes: Series) -> Iterator[Slip]:
    of_premium = sizes[[line.base != INCURRED for line in EXPENSE_LINES.values()]]
    for year, ratios in enumerate(of_premium.T):
        if np.isfinite(ratios).sum() >= 3 and (total := np.nansum(ratios)) < LEAST_TOTAL:
            text = f"this year's expenses come to {100 * total:.2g}% of premium, which is too small. {ONE_UNIT}"
            yield Slip(len(BASES) + int(np.nanargmax(ratios)), year, text)


def _odd_ratios(sizes: Series) -> Iterator[Slip]:
    for row, ((item, line), ratios) in enumerate(zip(EXPENSE_LINES.items(), sizes, strict=True), len(BASES)):
        for year in np.flatnonzero((ratios < line.least) | (ratios > MOST_RATIO)).tolist():
            yield Slip(row, year, _ratio_text(item, ratios[year]))
        # An expense with no least size, such as dividends, comes and goes.
        if (odd := _odd_year(ratios, MOST_SWING if line.least else MOST_GROWTH)) is not None:
            yield Slip(row, odd, _ratio_text(item, ratios[odd], ", far from the other years"))


def _unheaded_totals(amounts: Series) -> Iterator[Slip]:
    filled = amounts[np.isfinite(amounts).all(axis=1)]
    for year in range(filled.shape[1]) if min(filled.shape) > 2 else ():
        if np.allclose(2 * filled[:, year], filled.sum(axis=1), rtol=1e-4, atol=0):
            yield Slip(0, year, "this column is the sum of the others, yet it is averaged as a year. Head it Total.")


def _odd_year(sizes: Series, most: float) -> int | None:
    """The year that is furthest from the middle one, if any two are more than `most` times apart."""
    if np.isnan(sizes).all() or np.nanmax(sizes) <= most * np.nanmin(sizes):
        return None
    return int(np.nanargmax(abs(np.log(sizes / np.nanmedian(sizes)))))


def _ratio_text(item: str, ratio: float, remark: str = "") -> str:
    base = EXPENSE_LINES[item].base
    shown = f"{ratio:,.0%}" if ratio >= 0.1 else f"{np.format_float_positional(100 * ratio, 2, fractional=False)}%"
    return f"{item.lower()} is {shown} of {base[0].lower()}{base[1:]}{remark}. {ONE_UNIT}"
