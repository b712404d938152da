"""Expense ratios, selected from some years of amounts."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from xlpricing.errors import InputError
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
ITEMS = (*BASES, *EXPENSE_LINES)
RATIOS = tuple(dict.fromkeys(expense.assumption for expense in EXPENSE_LINES.values()))


@dataclass(frozen=True, eq=False)
class ExpenseHistory:
    """NaN stands for a blank."""

    years: list[str]
    amounts: Series
    """A row for each of ITEMS, and a column for each year."""
    selections: Series
    """For each of EXPENSE_LINES. A blank keeps the average."""
    fixed_shares: Series

    @cached_property
    def ratios(self) -> Series:
        bases = self.amounts[[BASES.index(expense.base) for expense in EXPENSE_LINES.values()]]
        return np.asarray(self.amounts[len(BASES) :] / np.where(bases > 0, bases, np.nan))

    @property
    def averages(self) -> Series:
        """Unweighted, over the years that have an amount."""
        return np.asarray(np.nansum(self.ratios, axis=1) / np.isfinite(self.ratios).sum(axis=1).clip(1))

    @property
    def selected(self) -> Series:
        return np.where(np.isnan(self.selections), self.averages, self.selections)

    @property
    def fixed(self) -> Series:
        return self.selected * np.nan_to_num(self.fixed_shares)

    @property
    def variable(self) -> Series:
        return self.selected - self.fixed

    def assumptions(self, current_premium: float | None) -> dict[str, float]:
        """The fixed parts are shares of premium at current rates, and stay that amount at any other."""
        if self.fixed.any() and current_premium is None:
            raise InputError(
                "current_premium is missing, and fixed expense is a share of it. Enter it, or clear the fixed shares.",
                field="current_premium",
            )
        owners = np.array([expense.assumption for expense in EXPENSE_LINES.values()])
        ratios = {name: float(self.variable[owners == name].sum()) for name in RATIOS}
        return ratios | {"fixed_expense": float(self.fixed.sum()) * (current_premium or 0)}
