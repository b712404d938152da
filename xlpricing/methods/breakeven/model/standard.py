"""From spot prices to the premium of an annual policy, and to a calendar year's earned premium (Appendix B)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.discounting import check_rates
from xlpricing.finance.series import Series, as_series
from xlpricing.policy.assumptions import DECLARATIONS

COVER_STARTS = (0.25, 0.75)
"""An annual policy is taken as two spot policies, this many years after it is written."""
EARNING = np.array([1, 3, 3, 1]) / 8


def standard_premiums(spot_prices: ArrayLike, interest: ArrayLike) -> Series:
    """The premium of an annual policy written in each half-year, from the half-years' spot prices.

    `interest` is one rate, or one for each price. Past the last price, that price repeats.
    """
    spots, rates = as_series(spot_prices, "spot_prices"), check_rates(as_series(interest, "interest"), "interest")
    if len(rates) not in (1, len(spots)):
        raise InputError(
            f"There are {len(rates)} rates for {len(spots)} spot prices. Give one, or one for each.", field="interest"
        )
    extended = np.r_[spots, spots[-1], spots[-1]]
    between = (extended[:-1] + extended[1:]) / 2
    first, second = COVER_STARTS
    return np.asarray((between[:-1] * np.exp(-first * rates) + between[1:] * np.exp(-second * rates)) / 2)


def earned_premiums(standard: ArrayLike) -> Series:
    """The earned premium of each calendar year but the first, from two standard premiums a year."""
    premiums = as_series(standard, "premiums")
    if len(premiums) < 4 or len(premiums) % 2:
        raise InputError(
            f"There are {len(premiums)} standard premiums. Give two for each year, for two years or more.",
            field="premiums",
        )
    return np.convolve(premiums, EARNING, "valid")[::2]


def implicit_discount_rate(
    interest: float, tax_rate: float, next_tax_rate: float | None = None, revenue_offset: float = 0.2
) -> float:
    """The rate that takes a spot price at a policy's end back to its start, after tax.

    It is in Table 2B.4 of Bradford and Logue.
    """
    DECLARATIONS["continuous_rate"].check("interest", interest)
    later = tax_rate if next_tax_rate is None else next_tax_rate
    for name, share in (("tax_rate", tax_rate), ("next_tax_rate", later), ("revenue_offset", revenue_offset)):
        DECLARATIONS["tax_rate"].check(name, share)
    discount = math.exp(-(1 - later) * interest)
    kept = 1 - revenue_offset * tax_rate - (1 - revenue_offset) * later * discount
    if kept <= 0:
        raise InputError("Tax takes all of the premium, so there is no such rate. Check the rates.", field="tax_rate")
    return -math.log((1 - later) * discount / kept)
