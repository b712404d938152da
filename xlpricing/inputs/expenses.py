"""The two tables of an Expenses sheet. Their rows are in the order in which we write them."""

from dataclasses import replace

import numpy as np

from xlpricing.inputs.cells import Cells
from xlpricing.policy.expenses import BASES, EXPENSE_LINES, ITEMS, ExpenseHistory
from xlpricing.vocabulary import squash


def read_expenses(history: Cells, selections: Cells) -> ExpenseHistory:
    if [squash(str(row[0])) for row in history.rows[1:]] != [*map(squash, ITEMS)]:
        raise history.error(f"the expense history needs a row of years, and then these rows: {'; '.join(ITEMS)}.")
    if history.width == 1:
        history = replace(history, rows=[[*row, None] for row in history.rows])
    columns = range(1, history.width)
    amounts = np.array(
        [[history.number(row, at, item) for at in columns] for row, item in enumerate(ITEMS, 1)], dtype=float
    )
    for row, (item, expense) in enumerate(EXPENSE_LINES.items(), len(BASES)):
        for year in np.flatnonzero(~np.isnan(amounts[row]) & ~(amounts[BASES.index(expense.base)] > 0)).tolist():
            message = f"{item} has no {expense.base.lower()} in this year. Enter that, or clear this."
            raise history.error(message, row + 1, year + 1)
    chosen = np.full((len(EXPENSE_LINES), 2), np.nan)
    if not selections.is_blank and (len(selections.rows), selections.width) != (len(EXPENSE_LINES) + 1, 2):
        raise selections.error("the selections need a header, then a ratio and a fixed share for each expense.")
    for row, (item, expense) in enumerate(EXPENSE_LINES.items() if not selections.is_blank else ()):
        for column, (what, most) in enumerate((("selected ratio", 0.99), ("fixed share", int(expense.can_be_fixed)))):
            number = selections.number(row + 1, column, f"the {what}")
            if number is not None and not 0 <= number <= most:
                cure = f"Enter 0% to {most:.0%}." if most else "It has none: clear it."
                raise selections.error(f"the {what} of {item.lower()} is {number:.0%}. {cure}", row + 1, column)
            chosen[row, column] = np.nan if number is None else number
    years = [history.text(0, at, "the year") or f"Year {at}" for at in columns]
    return ExpenseHistory(years, amounts, *chosen.T)
