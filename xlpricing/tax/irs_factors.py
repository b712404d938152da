"""The discount factors of one accident year: published where we have them, and otherwise computed."""

from typing import Literal, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from xlpricing.errors import InputError
from xlpricing.finance.series import Series, as_series, still_to_come
from xlpricing.tax.discounting import factors_from_payments
from xlpricing.tax.law import BEFORE_2018, REFORM_YEAR, law_of
from xlpricing.tax.lines import find_line, line_title
from xlpricing.tax.payment_pattern import NOTHING, complete_pattern
from xlpricing.tax.tables import IrsTables, determined_patterns, published_factors, published_rates

YEARS_A_PATTERN_SERVES = 5


class DiscountFactors(NamedTuple):
    factors: Series
    """From the accident year's own end. The last applies to all later year ends."""
    status: Literal["published", "computed", "projected"]
    source: str
    pattern: Series | None
    """Shares paid by year, where they are known or inferred."""
    rate: float | None
    """As published: compounded semiannually from 2018."""


def irs_discount_factors(
    line_or_pattern: str | ArrayLike, accident_year: int, rate: float | None = None, tables: IrsTables | None = None
) -> DiscountFactors:
    """The Section 846 discount factors for a line of business, or for shares paid by year.

    The accident year picks the law and the interest rate. `rate` overrides that rate.
    """
    law = law_of(accident_year)
    if not isinstance(line_or_pattern, str):
        shares = complete_pattern(as_series(line_or_pattern, "line_or_pattern"), law, "line_or_pattern")
        return _computed(shares, "the pattern given", accident_year, rate)
    line = find_line(line_or_pattern, "line_or_pattern")
    key = (line, accident_year)
    if rate is None and tables and key in tables.factors:
        factors, source = tables.factors[key]
        return DiscountFactors(factors, "published", f"from {source}", None, None)
    pattern, origin, is_current = pattern_of(line, accident_year)
    computed = _computed(pattern, origin, accident_year, rate)
    if rate is None and key in published_factors():
        factors, source = published_factors()[key]
        return computed._replace(factors=factors, status="published", source=f"as published in {source}")
    return computed if is_current else computed._replace(status="projected")


def needs_rate(line: str, accident_year: int, tables: IrsTables | None) -> bool:
    return accident_year not in published_rates() and not (tables and (line, accident_year) in tables.factors)


def pattern_of(line: str, accident_year: int) -> tuple[Series, str, bool]:
    """A line's pattern, its origin in words, and whether it is the one in force for the accident year."""
    if line == "accident_health":
        return np.array([0.0, 1.0]), "payment in the middle of the next year", True
    is_old = law_of(accident_year) is BEFORE_2018
    # The 2017 determination is held only as it was redone for the new law.
    held = [year for name, year in determined_patterns() if name == line and (year < REFORM_YEAR - 1) == is_old]
    year = max((year for year in held if year <= accident_year), default=0)
    is_current = accident_year < year + YEARS_A_PATTERN_SERVES
    if not year or (is_old and not is_current):
        raise InputError(
            f"There is no IRS pattern here for {line_title(line)} in accident year {accident_year}. Give the shares "
            "paid by year, or another year: from tax year 2018, all earlier accident years use 2018's factors.",
            field="accident_year",
        )
    origin = f"the {year} pattern" + ("" if is_old else ", which is inferred from published factors")
    return determined_patterns()[line, year], origin, is_current


def _computed(pattern: Series, origin: str, accident_year: int, rate: float | None) -> DiscountFactors:
    published = published_rates().get(accident_year)
    if rate is None:
        if published is None:
            raise InputError(
                f"There is no published discount rate here for accident year {accident_year}; the latest is for "
                f"{max(published_rates())}. Give a rate (tax_discount_rate, when pricing), or supply the year's table.",
                field="accident_year",
            )
        rate = published.rate
    if not 0 <= rate <= 0.5:
        raise InputError(f"rate is {rate:g}. Enter 0% to 50% as a decimal, such as 0.0357.", field="rate")
    unpaid = np.abs(still_to_come(pattern)) > NOTHING
    ages = int(np.flatnonzero(unpaid)[-1]) + 1 if unpaid.any() else 1
    factors = factors_from_payments(pattern, law_of(accident_year).effective_rate(rate))[:ages]
    if (factors <= 0).any():
        raise InputError(
            f"Negative payments make the factor at age {np.argmax(factors <= 0)} negative for accident year "
            f"{accident_year}. Smooth the pattern, or use the industry's.",
            field="line_or_pattern",
        )
    if published and rate == published.rate:
        return DiscountFactors(factors, "computed", f"at {rate:.2%} ({published.source}) on {origin}", pattern, rate)
    return DiscountFactors(factors, "projected", f"at {rate:.2%} on {origin}", pattern, rate)
