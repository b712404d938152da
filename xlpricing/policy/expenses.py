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
    least: float = 0
    """The smallest share of its base that an insurer reports, if it has the expense at all."""


EXPENSE_LINES = {
    "Commission and brokerage": Expense(WRITTEN, "acquisition_ratio", least=0.0004),
    "Other acquisition": Expense(WRITTEN, "acquisition_ratio", least=0.0008),
    "General expenses": Expense(EARNED, "general_ratio", least=0.003),
    "Taxes, licenses and fees": Expense(WRITTEN, "premium_tax_ratio", least=0.0004),
    "Policyholder dividends": Expense(EARNED, "dividend_ratio", can_be_fixed=False),
    "Adjusting and other": Expense(INCURRED, "ulae_ratio", can_be_fixed=False, least=0.002),
}
MOST_YEARS = 10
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

    @property
    def ratios(self) -> Series:
        """A row for each of EXPENSE_LINES, and a column for each year."""
        bases = self.amounts[[BASES.index(line.base) for line in EXPENSE_LINES.values()]]
        return self.amounts[len(BASES) :] / np.where(bases > 0, bases, np.nan)

    def with_spare_years(self) -> "ExpenseHistory":
        """With blank years up to MOST_YEARS, as a rate filing's sheet has."""
        spare = MOST_YEARS - len(self.years)
        amounts = np.pad(self.amounts, ((0, 0), (0, spare)), constant_values=np.nan)
        return self._replace(years=[*self.years, *[""] * spare], amounts=amounts)
