"""The lines of an expense history, and the assumption that each adds to."""

from typing import NamedTuple

import numpy as np

from xlpricing.finance.series import Series

WRITTEN, EARNED, INCURRED = BASES = ("Written premium", "Earned premium", "Incurred loss and DCC")


class Expense(NamedTuple):
    base: str
    assumption: str
    """The one that its variable part adds to."""
    can_be_fixed: bool = True


EXPENSE_LINES = {
    "Commission and brokerage": Expense(WRITTEN, "acquisition_ratio"),
    "Other acquisition": Expense(WRITTEN, "acquisition_ratio"),
    "General expenses": Expense(EARNED, "general_ratio"),
    "Taxes, licenses and fees": Expense(WRITTEN, "premium_tax_ratio"),
    "Policyholder dividends": Expense(EARNED, "dividend_ratio", can_be_fixed=False),
    "Adjusting and other": Expense(INCURRED, "ulae_ratio", can_be_fixed=False),
}
MOST_YEARS = 10
"""Of a rate filing's sheet."""
ITEMS = (*BASES, *EXPENSE_LINES)
RATIOS = tuple(dict.fromkeys(expense.assumption for expense in EXPENSE_LINES.values()))


class ExpenseHistory(NamedTuple):
    """NaN stands for a blank."""

    years: list[str]
    amounts: Series
    """A row for each of ITEMS, and a column for each year."""
    selections: Series
    """For each of EXPENSE_LINES. A blank keeps the average."""
    fixed_shares: Series

    def without_blank_years(self) -> "ExpenseHistory":
        """The first year stays even so."""
        kept = np.flatnonzero(np.isfinite(self.amounts).any(axis=0)).tolist() or [0]
        return self._replace(years=[self.years[at] for at in kept], amounts=self.amounts[:, kept])
