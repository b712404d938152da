"""The section 846(c) discount rate, and projections of the yields behind it."""

import math

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.discounting import check_rates
from xlpricing.finance.series import as_series
from xlpricing.tax.law import law_of

MONTHS = 60
MATURITIES = tuple(np.arange(4.5, 10.5, 0.5))
"""From 2018, the corporate spot rates that are averaged."""


def irs_discount_rate(
    monthly_yields: ArrayLike, accident_year: int, future_yield: float | None = None, *, bond_equivalent: bool = False
) -> float:
    """The Section 846 interest rate: the mean yield of the 60 months before the accident year.

    It is rounded to two decimals of a percent. Before 2018 a month's yield is the federal mid-term rate, and a bond-
    equivalent one is first made annual. From 2018 it is the mean corporate spot rate, which stays semiannual.
    `future_yield` fills the months that are not known yet.
    """
    yields = check_rates(as_series(monthly_yields, "monthly_yields"), "monthly_yields")
    if len(yields) < MONTHS and future_yield is not None:
        yields = np.r_[yields, check_rates(np.full(MONTHS - len(yields), future_yield), "future_yield")]
    if len(yields) != MONTHS:
        raise InputError(
            f"There are {len(yields)} monthly yields. Give the {MONTHS} from January {accident_year - 5} to December "
            f"{accident_year - 1}, or the first of them and a future_yield for the rest.",
            field="monthly_yields",
        )
    if law_of(accident_year).compounding == 1 and bond_equivalent:
        yields = (1 + yields / 2) ** 2 - 1
    return math.floor(float(yields.mean()) * 10_000 + 0.5 + 1e-9) / 10_000
