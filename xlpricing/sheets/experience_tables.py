"""The paid triangle and the expense history, as tables of inputs."""

from collections.abc import Sequence

import numpy as np

from xlpricing.exhibits.layout import Style, amount_style, as_cell
from xlpricing.finance.maturity import Timing
from xlpricing.finance.series import Series
from xlpricing.finance.triangle import Triangle
from xlpricing.policy.expenses import EXPENSE_LINES, ITEMS, ExpenseHistory
from xlpricing.sheets.draft import FIRST_ROW, HEADER_ROW, Sheet
from xlpricing.sheets.input_sheets import InputColumn, cite_table, write_input_column, write_input_table


def paid_by_age(triangle: Triangle) -> tuple[list[int], Series]:
    """The years, and for each age a column of their payments, with NaN where there is none."""
    years, ages = sorted({year for year, _ in triangle}), range(1, max((age for _, age in triangle), default=0) + 1)
    return years, np.array([[triangle.get((year, age), np.nan) for year in years] for age in ages], dtype=float)


def write_triangle(sheet: Sheet, triangle: Triangle, timing: Timing, size: int = 0, top: int = HEADER_ROW) -> None:
    """A `size` leaves room for that many years and ages, and lets the headings be pasted over."""
    years, columns = paid_by_age(triangle)
    look, bottom, right = "input" if size else "header", top + max(size, len(years)), max(size, len(columns))
    sheet.put(top, 0, timing.origin, f"{look} bold right")
    write_input_column(sheet, 0, years, bottom, Style.WHOLE, top + 1, look="input" if size else "fixed")
    for age in range(1, right + 1):
        is_known = age <= len(columns)
        sheet.put(top, age, timing.ages[age - 1] if is_known else None, f"{look} bold right")
        write_input_column(sheet, age, columns[age - 1] if is_known else (), bottom, amount_style(columns), top + 1)
    sheet.name("triangle", top, 0, bottom, right)
    cite_table(sheet, "triangle")


def write_expense_history(sheet: Sheet, history: ExpenseHistory, years_look: str = "header") -> None:
    sheet.put(HEADER_ROW, 0, "Amounts", "header left")
    write_input_column(sheet, 0, ITEMS, HEADER_ROW + len(ITEMS), Style.TEXT, look="plain")
    for column, (year, amounts) in enumerate(zip(history.years, history.amounts.T, strict=True), 1):
        sheet.put(HEADER_ROW, column, year, f"{years_look} bold right", "@")
        write_input_column(sheet, column, amounts, FIRST_ROW + len(ITEMS) - 1, amount_style(history.amounts))
    sheet.name("expense_history", HEADER_ROW, 0, HEADER_ROW + len(ITEMS), len(history.years))
    cite_table(sheet, "expense_history")


def write_expense_selections(sheet: Sheet, history: ExpenseHistory, top: int, left: int) -> None:
    def cells(values: Series) -> Sequence[float | str]:
        return [*map(as_cell, values)]

    columns = [
        InputColumn("Selection", cells(history.selections), Style.PERCENT, (0, 0.99), "A blank keeps the average."),
        InputColumn("Fixed share", cells(history.fixed_shares), "0%", (0, 1), "It does not vary with premium."),
    ]
    write_input_table(sheet, None, columns, 0, left, top)
    sheet.name("expense_selections", top, left, top + len(EXPENSE_LINES), left + 1)
    for row, expense in enumerate(EXPENSE_LINES.values(), top + 1):
        if not expense.can_be_fixed:
            sheet.put(row, left + 1, None, "fixed")
