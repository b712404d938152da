"""The paid triangle and the expense history, as tables of inputs."""

from collections.abc import Sequence

import numpy as np
from xlsxwriter.utility import xl_rowcol_to_cell

from xlpricing.exhibits.layout import Style, amount_style, as_cell
from xlpricing.finance.maturity import Timing
from xlpricing.finance.series import Series
from xlpricing.finance.triangle import Triangle
from xlpricing.policy.expenses import DISALLOWED, EXPENSE_LINES, HISTORY, ITEMS, SELECTIONS, STATE, ExpenseHistory
from xlpricing.sheets.draft import HEADER_ROW, Sheet
from xlpricing.sheets.input_sheets import InputColumn, cite_table, write_input_column, write_input_table

TRIANGLE_SIZE = 20
"""The years, and the ages, that a rate filing has room for."""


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


def write_expense_history(
    sheet: Sheet, history: ExpenseHistory, years_look: str = "header", name: str = HISTORY, top: int = HEADER_ROW
) -> None:
    sheet.put(top, 0, "State amounts" if name == STATE else "Amounts", "header left")
    for column, year in enumerate(history.years, 1):
        sheet.put(top, column, year, f"{years_look} bold right", "@")
    _write_amounts(sheet, ITEMS, history.amounts, top + 1)
    sheet.name(name, top, 0, top + len(ITEMS), len(history.years))
    if name == HISTORY or np.isfinite(history.amounts).any():
        cite_table(sheet, name)


def write_disallowed_expenses(sheet: Sheet, disallowed: Series, top: int) -> None:
    """Under the years of the expense history, which is on the same sheet. Its name leaves those headings out."""
    sheet.put(top, 0, "Disallowed amounts", "header left")
    repeat_expense_years(sheet, top, disallowed.shape[1])
    _write_amounts(sheet, [*EXPENSE_LINES], disallowed, top + 1)
    sheet.name(DISALLOWED, top + 1, 0, top + len(EXPENSE_LINES), disallowed.shape[1])
    if np.isfinite(disallowed).any():
        cite_table(sheet, DISALLOWED)


def repeat_expense_years(sheet: Sheet, row: int, years: int) -> None:
    for column in range(1, years + 1):
        year = sheet.values[HEADER_ROW, column] or ""
        sheet.formula(row, column, f'={xl_rowcol_to_cell(HEADER_ROW, column)}&""', year, "header right")


def _write_amounts(sheet: Sheet, items: Sequence[str], amounts: Series, top: int) -> None:
    bottom = top + len(items) - 1
    write_input_column(sheet, 0, items, bottom, Style.TEXT, top, "plain")
    for column, values in enumerate(amounts.T, 1):
        write_input_column(sheet, column, values, bottom, amount_style(amounts), top)


def write_expense_selections(sheet: Sheet, history: ExpenseHistory, top: int, left: int) -> None:
    def cells(values: Series) -> Sequence[float | str]:
        return [*map(as_cell, values)]

    columns = [
        InputColumn("Selection", cells(history.selections), Style.PERCENT, (0, 0.99), "A blank keeps the average."),
        InputColumn("Fixed share", cells(history.fixed_shares), "0%", (0, 1), "It does not vary with premium."),
    ]
    write_input_table(sheet, None, columns, 0, left, top)
    sheet.name(SELECTIONS, top, left, top + len(EXPENSE_LINES), left + 1)
    for row, expense in enumerate(EXPENSE_LINES.values(), top + 1):
        if not expense.can_be_fixed:
            sheet.put(row, left + 1, None, "fixed")
