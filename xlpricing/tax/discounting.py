"""Section 846 discounting of loss reserves."""

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.discounting import value_of_later_flows
from xlpricing.finance.series import Amount, Series, as_series, still_to_come


def factors_from_payments(paid_by_year: Series, annual_rate: float) -> Series:
    """The discount factor at the end of each year: the value of later payments over their sum.

    Payments fall at mid-year. Once nothing is unpaid, the factor is half a year's discount. Negative
    payments can put the ratio above 1; the factor stops there, as the tax reserve would.
    """
    unpaid = still_to_come(paid_by_year)
    half_year = (1 + annual_rate) ** 0.5
    value = value_of_later_flows(paid_by_year, annual_rate) * half_year
    factors = np.divide(value, unpaid, out=np.full_like(value, 1 / half_year), where=unpaid > 1e-12)
    return np.asarray(np.minimum(factors, 1))


def tax_reserve(held_reserve: Amount, disclosed_discount: Amount, factor: Amount) -> Series:
    """The tax-basis loss reserve: the held one, grossed up for its disclosed discount and then discounted.

    By Section 846(a)(3), it is never above the held reserve.
    """
    return np.asarray(np.minimum(factor * (held_reserve + disclosed_discount), held_reserve))


def composite_factor(unpaid: ArrayLike, factors: ArrayLike) -> float:
    """The tax discount factor for Schedule P's prior-years row: each year's, weighted by its unpaid losses."""
    unpaid, factors = as_series(unpaid, "unpaid"), as_series(factors, "factors")
    if len(unpaid) != len(factors) or (unpaid < 0).any() or not unpaid.any():
        raise InputError("unpaid needs one share for each factor, with none negative and not all zero.", field="unpaid")
    return float(unpaid @ factors / unpaid.sum())
