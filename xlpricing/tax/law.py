"""What changed in 2018. Sources: 26 USC 243, 832 and 846; Treas. Reg. 1.846-1."""

from typing import NamedTuple

from xlpricing.errors import InputError

FIRST_DISCOUNTED_YEAR, REFORM_YEAR, LAST_YEAR = 1986, 2018, 2200


class Law(NamedTuple):
    compounding: int
    """Times a year that the section 846 rate compounds."""
    last_payment_year: int
    """A long-tail pattern pays whatever is left in this year after the accident year."""
    smooths_patterns: bool
    proration: float
    """The share of exempt income that is taxed, at the corporate rate of the day."""
    prorated_rate: float | None
    """The rate that exempt income bears at any corporate rate, where the law fixes that instead."""
    dividends_deduction: float

    def effective_rate(self, published_rate: float) -> float:
        return float((1 + published_rate / self.compounding) ** self.compounding - 1)


BEFORE_2018 = Law(
    compounding=1,
    last_payment_year=15,
    smooths_patterns=False,
    proration=0.15,
    prorated_rate=None,
    dividends_deduction=0.7,
)
FROM_2018 = Law(
    compounding=2,
    last_payment_year=24,
    smooths_patterns=True,
    proration=0.25,
    prorated_rate=0.0525,
    dividends_deduction=0.5,
)


def law_of(year: int, name: str = "accident_year") -> Law:
    if not FIRST_DISCOUNTED_YEAR <= year <= LAST_YEAR or year % 1:
        raise InputError(f"{name} is {year:g}. Enter a four-digit year, from {FIRST_DISCOUNTED_YEAR} on.", field=name)
    return FROM_2018 if year >= REFORM_YEAR else BEFORE_2018


def corporate_rate(year: int) -> float:
    """The top federal rate under 26 USC 11(b). That of 1987 blends two half-years."""
    return next(
        rate for first, rate in ((2018, 0.21), (1993, 0.35), (1988, 0.34), (1987, 0.4), (0, 0.46)) if year >= first
    )
