"""Calendar dates for the rows of a table, and its flows added up by calendar year."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from xlpricing.exhibits.layout import LARGE, Column, Style, Table
from xlpricing.exhibits.part import FIXED, Part, Shown, numbered
from xlpricing.finance.series import Indices, Series
from xlpricing.policy.assumptions import Assumptions
from xlpricing.policy.dates import EXCEL_DAY_ZERO, effective_day, inception_year
from xlpricing.policy.result import PolicyResult

NEARLY_ALL = 0.999
LATER_ROWS = f"The rows stop once {NEARLY_ALL:.1%} of losses are paid. The results count the later ones too."


def rows_until_paid(paid: Series) -> int | None:
    """How many rows it takes to pay nearly all of the losses. None if there are none."""
    return int(np.argmax(paid.cumsum() >= NEARLY_ALL * paid.sum())) + 1 if paid.sum() > 0 else None


def add_dates(part: Part, given: Assumptions, *, has_inception: bool) -> None:
    """Inception is a first of the month, unless it is 31 December. Each later row is the last day of its period."""
    day, year = effective_day(given), inception_year(given)
    if not (day and year and any(shown.age for shown in part.exhibits)):
        return
    year, month = (year, round(12 * given.inception) + 1) if has_inception else (day.year, day.month)
    part.figure("first_year", "Year of inception", year, FIXED, Style.WHOLE)
    part.figure("first_month", "Month of inception", month, FIXED, Style.WHOLE)
    ages = {column.key: column.values for _, column in part.columns()}
    for position, shown in enumerate(part.exhibits):
        if shown.age and isinstance(table := shown.exhibit, Table):
            months = np.datetime64(f"{year}-01") + (month - 1 + np.floor(12 * ages[shown.age] + 0.5)).astype(int)
            days = (months.astype("datetime64[D]") - np.datetime64(EXCEL_DAY_ZERO)).astype(float)
            date = Column(f"date.{shown.age}", "Date", days - ((ages[shown.age] > 0) | (month > 12)), Style.DATE)
            formula = "DATE({first_year},{first_month}+INT(12*{#k}+0.5),IF(OR({#k}>0,{first_month}>12),0,1))"
            part.define({date.key: numbered(formula, k=shown.age)})
            part.exhibits[position] = shown._replace(exhibit=replace(table, axis=[date, *table.axis]))


class Years:
    """`year` is the key of the column that counts each row's calendar year from 1, and `counts` its values.

    `paid` has each row's losses.
    """

    def __init__(
        self, part: Part, result: PolicyResult, first_year: int, year: str, counts: Indices, paid: Series
    ) -> None:
        self._rows = rows_until_paid(np.bincount(counts - 1, paid).astype(float))
        self._part, self._year, self._counts = part, year, counts
        self.style = Style.DOLLARS if result.premium >= LARGE else Style.MONEY
        self._axis = Column("calendar_year", "Year", np.arange(counts[-1] + 0.0) + first_year, Style.WHOLE)
        part.figure("year_before", "The year before inception", first_year - 1, FIXED, Style.WHOLE)
        part.define({"calendar_year": "MAX({calendar_year:prev},{year_before})+1"})

    def total(self, label: str, *columns: Column, where: tuple[str, Series] | None = None) -> Column:
        """The year's sum of some columns, over the rows in which the column `where` is 1."""
        key, condition = f"annual.{columns[0].key}", f",{{{where[0]}:all}},1" if where else ""
        sums = (
            f"SUMIFS({{{each.key}:all}},{{{self._year}:all}},{{calendar_year}}-{{year_before}}{condition})"
            for each in columns
        )
        self._part.define({key: ("+".join(sums), " ")})
        values = np.nansum([each.values for each in columns], axis=0) * (where[1] if where else 1)
        return Column(key, label, np.bincount(self._counts - 1, values).astype(float), self.style)

    def show(self, title: str, tab: str, columns: Sequence[Column], note: str, *, is_detail: bool = False) -> None:
        table = Table(title, [self._axis], columns, [note], tab, printed_rows=self._rows, unprinted=LATER_ROWS)
        self._part.exhibits.append(Shown(table, is_detail=is_detail))
