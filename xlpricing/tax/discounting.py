"""Section 846 discounting of loss reserves."""

import numpy as np

from xlpricing.finance.discounting import value_of_later_flows
from xlpricing.finance.series import Amount, Series, still_to_come


def factors_from_payments(paid_by_year: Series, annual_rate: float) -> Series:
    """The discount factor at the end of each year: the value of later payments over their sum.

    Payments fall at mid-year. Once nothing is unpaid, the factor is half a year's discount.
    """
    unpaid = still_to_come(paid_by_year)
    half_year = (1 + annual_rate) ** 0.5
    value = value_of_later_flows(paid_by_year, annual_rate) * half_year
    return np.asarray(np.divide(value, unpaid, out=np.full_like(value, 1 / half_year), where=unpaid > 1e-12))


def tax_reserve(held_reserve: Amount, disclosed_discount: Amount, factor: Amount) -> Series:
    """The reserve grossed up for its disclosed discount, then discounted; never above the held one (846(a)(3))."""
    return np.asarray(np.minimum(factor * (held_reserve + disclosed_discount), held_reserve))
