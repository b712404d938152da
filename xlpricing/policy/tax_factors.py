"""Where a policy's tax discount factors come from."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Series
from xlpricing.policy.policy import IrsFactors, Policy
from xlpricing.tax.discounting import factors_from_payments
from xlpricing.tax.irs_factors import DiscountFactors, irs_discount_factors, needs_rate
from xlpricing.tax.lines import find_line, line_title
from xlpricing.tax.tables import IrsTables

UNDISCOUNTED = IrsFactors([1.0])
NO_TAX = "With a tax rate of 0, tax discount factors have no effect, and are taken as 1."


class TaxFactors(NamedTuple):
    by_year_end: Series
    """One row for each accident year, one column for each calendar year end; 0 before the accident year."""
    source: str
    """A sentence for the exhibits."""
    projected: list[bool]
    """For each accident year."""
    are_needed: bool = True
    """Not so at a tax rate of 0, where none were given and they are taken as 1."""


def tax_factors(policy: Policy, paid: Series, first_year: int) -> TaxFactors:
    """The factors for losses `paid` by accident year and calendar year. `first_year` indexes the first with losses."""
    try:
        return _given_factors(policy, paid, first_year)
    except InputError:
        if policy.assumptions.tax_rate is None or np.any(policy.assumptions.tax_rate):
            raise
        return _given_factors(replace(policy, irs_factors=UNDISCOUNTED), paid, first_year)


def _given_factors(policy: Policy, paid: Series, first_year: int) -> TaxFactors:
    accident_years, years = paid.shape[-2:]
    assumptions = policy.assumptions
    rate = assumptions.tax_discount_rate
    projected = [False] * accident_years
    columns: Sequence[Series]
    if policy.irs_factors is UNDISCOUNTED:
        columns, source = UNDISCOUNTED.for_accident_years(accident_years), NO_TAX
    elif isinstance(policy.irs_factors, IrsFactors):
        columns = policy.irs_factors.for_accident_years(accident_years)
        unused = [name for name in ("accident_year", "tax_discount_rate") if getattr(assumptions, name) is not None]
        source = "Tax discount factors are as entered" + (
            f", so {' and '.join(unused)} had no effect." if unused else "."
        )
    elif assumptions.accident_year is not None:
        found = factors_by_line(policy, accident_years)
        columns, projected = [year.factors for year in found], [year.status == "projected" for year in found]
        source = _line_source(policy, found)
    elif rate is not None and policy.irs_factors is None:
        own = factors_from_payments(paid, rate)
        columns = [own[..., index, first_year + index :] for index in range(accident_years)]
        source = f"Tax discount factors come from the policy's own loss pattern at {rate:.2%}, paid at mid-year."
        source += " With no accident year, the line's IRS factors are not used." if assumptions.line else ""
    else:
        raise InputError(
            "There are no tax discount factors. Give irs_factors, or line and accident_year, or tax_discount_rate "
            "alone (0 for no discounting).",
            field="accident_year",
        )
    factors = np.zeros((*columns[0].shape[:-1], accident_years, years))
    for index, column in enumerate(columns):
        own_end = first_year + index
        factors[..., index, own_end:] = column[..., np.minimum(np.arange(years - own_end), column.shape[-1] - 1)]
    return TaxFactors(factors, source, projected, policy.irs_factors is not UNDISCOUNTED)


def factors_by_line(policy: Policy, accident_years: int) -> list[DiscountFactors]:
    """Each accident year on its own factors. The tax discount rate serves only the years that have no published one."""
    assumptions, first = policy.assumptions, int(policy.assumptions.require("accident_year"))
    if assumptions.line is None:
        raise InputError("line is missing. Add it, so that accident_year can pick the IRS factors.", field="line")
    line = find_line(assumptions.line)
    tables = policy.irs_factors if isinstance(policy.irs_factors, IrsTables) else None
    return [
        irs_discount_factors(
            line, year, assumptions.tax_discount_rate if needs_rate(line, year, tables) else None, tables
        )
        for year in range(first, first + accident_years)
    ]


def _line_source(policy: Policy, found: list[DiscountFactors]) -> str:
    assumptions = policy.assumptions
    verbs = {"published": "", "computed": "computed ", "projected": "projected "}
    years = [
        f"accident year {year} {verbs[factors.status]}{factors.source}"
        for year, factors in enumerate(found, int(assumptions.require("accident_year")))
    ]
    is_unused = assumptions.tax_discount_rate is not None and all(year.status != "projected" for year in found)
    unused = " The tax discount rate is not used." if is_unused else ""
    return f"IRS factors for {line_title(find_line(assumptions.line or ''))}: {'; '.join(years)}.{unused}"
