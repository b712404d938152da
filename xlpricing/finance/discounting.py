"""Compound interest."""

import numpy as np

from xlpricing.finance.series import Amount, Series


def period_rate(annual_rate: Amount, periods_per_year: int) -> Series:
    """The rate for one period that compounds to an effective annual rate."""
    return np.asarray(np.expm1(np.log1p(annual_rate) / periods_per_year))


def discount_factors(annual_rate: Amount, years: Series) -> Series:
    """The value now of 1 due after `years`, at an effective annual rate."""
    return np.asarray(np.exp(-np.log1p(annual_rate) * years))


def value_of_later_flows(flows: Series, rate: Amount) -> Series:
    """The value on each date of the flows after it. `rate` is the rate for the period that ends on each date."""
    growth = np.broadcast_to(1 + np.asarray(rate), flows.shape)
    value = np.zeros_like(flows)
    for date in range(flows.shape[-1] - 1, 0, -1):
        value[..., date - 1] = (value[..., date] + flows[..., date]) / growth[..., date]
    return value


def unrecovered_investment(flows: Series, irr: float) -> Series:
    """The value on each date of the later flows at their own IRR, a rate for one period.

    Rolling the earlier flows forward gives the same balance. Each direction magnifies rounding for one
    sign of the rate, so this takes the other.
    """
    if irr >= 0:
        return value_of_later_flows(flows, irr)
    balance = np.zeros_like(flows)
    for date in range(int(np.flatnonzero(flows)[-1])):
        balance[date] = (balance[date - 1] * (1 + irr) if date else 0.0) - flows[date]
    return balance
