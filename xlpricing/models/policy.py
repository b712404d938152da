"""A policy: everything that a discounted cash flow model needs to price it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.series import Series, as_series
from xlpricing.models.assumptions import Assumptions
from xlpricing.models.patterns import Patterns, check_total

PAID_BY = {
    "ultimate_loss": "loss_paid",
    "ulae_ratio": "ulae_paid",
    "general_ratio": "general_paid",
    "fixed_expense": "general_paid",
    "dividend_ratio": "dividends_paid",
}


@dataclass(frozen=True, init=False, eq=False)
class IrsFactors:
    """Tax discount factors from an accident year's own end: one list for all accident years, or one for each."""

    columns: tuple[Series, ...]

    def __init__(self, first: ArrayLike, *later: ArrayLike) -> None:
        columns = tuple(as_series(column, "irs_factors") for column in (first, *later))
        for index, column in enumerate(columns):
            outside = np.flatnonzero((column <= 0) | (column > 1))
            if outside.size:
                raise InputError(
                    f"An IRS factor is {column[outside[0]]:g}. Enter a decimal above 0 and up to 1, such as 0.8678.",
                    field=f"irs_factors {index}",
                    row=int(outside[0]),
                )
        object.__setattr__(self, "columns", columns)

    def for_accident_years(self, count: int) -> Sequence[Series]:
        if len(self.columns) == 1:
            return self.columns * count
        if len(self.columns) < count:
            raise InputError(
                f"irs_factors has {len(self.columns)} columns, but the policy spans {count} accident years. "
                "Give one column for each, or one for all.",
                field="irs_factors",
            )
        return self.columns[:count]


@dataclass(frozen=True)
class Policy:
    assumptions: Assumptions
    patterns: Patterns
    irs_factors: IrsFactors | None = None

    def __post_init__(self) -> None:
        # A column of zeros is harmless only while there is nothing to pay by it.
        needed = [column for amount, column in PAID_BY.items() if getattr(self.assumptions, amount)]
        for name in ("premium_collected", *needed):
            if name in self.patterns.columns and not self.patterns.columns[name].any():
                check_total(self.patterns.columns[name], name)


def check_premium(premium: float) -> float:
    if not 1e-9 <= premium <= 1e18:
        raise InputError(f"premium is {premium:g}. Enter a positive amount, below 1e18.", field="premium")
    return float(premium)
