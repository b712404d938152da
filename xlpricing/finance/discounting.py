"""Compound interest."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.series import Amount, Series, as_series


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


def check_rates(rates: Series, name: str) -> Series:
    outside = np.flatnonzero((rates < -0.2) | (rates > 0.5))
    if outside.size:
        rate = rates.flat[outside[0]]
        raise InputError(
            f"{name} holds {rate:g}, which means {rate:,.0%}. Enter -20% to 50% as decimals: 0.05 for 5%.",
            field=name,
            row=int(outside[0]),
        )
    return rates


@dataclass(frozen=True, init=False, eq=False)
class YieldCurve:
    """Spot rates by maturity in years: linear between maturities, and flat outside them."""

    maturities: Series
    """The maturities in years, rising."""
    rates: Series
    """The spot rate at each maturity."""

    def __init__(self, maturities: ArrayLike, rates: ArrayLike) -> None:
        object.__setattr__(self, "maturities", as_series(maturities, "maturity"))
        object.__setattr__(self, "rates", check_rates(as_series(rates, "spot_rate"), "spot_rate"))
        if len(self.maturities) != len(self.rates) or (np.diff(self.maturities) <= 0).any() or self.maturities[0] < 0:
            raise InputError("Give one rate for each maturity, with the maturities rising from 0.", field="maturity")

    def at(self, years: ArrayLike) -> Series:
        """The spot rate at each of some maturities."""
        return np.asarray(np.interp(np.asarray(years, dtype=float), self.maturities, self.rates))


def forward_rate(curve: YieldCurve, start: float, term: float) -> float:
    """The effective annual rate for `term` years from `start`, implied by effective annual spot rates."""
    if start < 0 or term < 1e-6 or start + term > curve.maturities[-1]:
        raise InputError(
            f"A term of {term:g} years from year {start:g} is not within the curve, which ends at "
            f"{curve.maturities[-1]:g}. Enter a positive term, or extend the curve."
        )
    near, far = np.log1p(curve.at([start, start + term])) * [start, start + term]
    return float(np.expm1((far - near) / term))
