"""A triangle's ages, and the shares paid by them restated at an accident year's own year ends.

Two ages are alike when the losses that have occurred by them are equally old on average. Accidents occur evenly through
an accident year. A policy year's come from annual policies, written evenly through it.
"""

import math
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Series

LATEST_FIRST_AGE = 24
"""From a later one, the first year's payments would be a guess."""


class Timing(NamedTuple):
    ages: tuple[int, ...]
    """Of a triangle's columns, in months since each year began."""
    is_by_policy_year: bool = False

    @classmethod
    def at_year_ends(cls, years: int) -> "Timing":
        return cls(tuple(range(12, 12 * years + 1, 12)))

    @property
    def needs_converting(self) -> bool:
        return self != Timing.at_year_ends(len(self.ages))

    @property
    def origin(self) -> str:
        return "Policy year" if self.is_by_policy_year else "Accident year"

    @property
    def intervals(self) -> list[str]:
        return [f"{age}-{following}" for age, following in zip_longest(self.ages, self.ages[1:], fillvalue="Ult")]

    @property
    def occurred(self) -> Series:
        """The share of a year's losses that has occurred by each age."""
        return self._integral(0)

    @property
    def loss_ages(self) -> Series:
        """The average months since those losses occurred."""
        return 12 * self._integral(1) / self._integral(0)

    def _integral(self, times: int) -> Series:
        """The share occurred, integrated so many times over years. It is a ramp, or the mean of a year of ramps."""
        order = 2 if self.is_by_policy_year else 1
        years, power = np.array(self.ages) / 12, order + times
        ramps = [(-1) ** lag * math.comb(order, lag) * np.maximum(years - lag, 0) ** power for lag in range(order + 1)]
        return np.asarray(np.round(np.sum(ramps, axis=0) / math.factorial(power), 12))


class Conversion(NamedTuple):
    """`paid_of_occurred` has an entry for each of the triangle's ages, and the rest for each accident year end."""

    paid_of_occurred: Series
    loss_ages: Series
    earlier: list[int]
    """The position of the first of the two ages that the curve passes through."""
    paid_to_date: Series


def to_accident_year(paid_to_date: Series, timing: Timing) -> Conversion:
    """The year ends run to the first whose losses are as old as the triangle's oldest."""
    if len(timing.ages) < 2 or timing.ages[0] > LATEST_FIRST_AGE:
        raise InputError(
            f"The triangle starts at {timing.ages[0]} months, and cannot be restated at an accident year's ends. Give "
            f"two ages or more, the first at {LATEST_FIRST_AGE} months or less.",
            field="triangle",
        )
    known = timing.loss_ages
    paid = np.minimum.accumulate(np.minimum(paid_to_date / timing.occurred, 1)[::-1])[::-1]
    if paid[0] >= 1 and known[0] > 6:
        raise InputError(
            f"Everything is paid by the triangle's first age of {timing.ages[0]} months, so it does not show what is "
            "paid in the first year. Give a triangle valued at year ends, or type the pattern.",
            field="triangle",
        )
    wanted = 6.0 + 12 * np.arange(math.ceil(round((known[-1] + 6) / 12, 6)))
    earlier = np.clip(np.searchsorted(known, wanted + 1e-6) - 1, 0, len(known) - 2).tolist()
    shares = [_between(age, *known[at : at + 2], *paid[at : at + 2]) for age, at in zip(wanted, earlier, strict=True)]
    return Conversion(paid, wanted, earlier, np.maximum.accumulate(shares))


def _between(age: float, early_age: float, late_age: float, early: float, late: float) -> float:
    """On the Weibull curve through two shares paid.

    None passes through 0% or 100%. There, a straight line joins the two, and an exponential curve leads up to them.
    """
    if early <= 0 or late >= 1:
        leading = 1 - (1 - early) ** (age / early_age)
        return float(np.interp(age, [early_age, late_age], [early, late], left=leading))
    weight = math.log(age / early_age) / math.log(late_age / early_age)
    return float(1 - (1 - early) ** ((math.log1p(-late) / math.log1p(-early)) ** weight))
