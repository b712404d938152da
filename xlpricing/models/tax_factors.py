"""Where a policy's tax discount factors come from."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from xlpricing.errors import InputError
from xlpricing.finance.series import Series
from xlpricing.models.policy import Policy
from xlpricing.tax.discounting import factors_from_payments


class TaxFactors(NamedTuple):
    by_year_end: Series
    """One row for each accident year, one column for each calendar year end; 0 before the accident year."""
    source: str
    """A sentence for the exhibits."""


def tax_factors(policy: Policy, paid: Series, first_year: int) -> TaxFactors:
    """The factors for losses `paid` by accident year and calendar year. `first_year` indexes the first with losses."""
    accident_years, years = paid.shape
    rate = policy.assumptions.tax_discount_rate
    columns: Sequence[Series]
    if policy.irs_factors is not None:
        columns = policy.irs_factors.for_accident_years(accident_years)
        unused = " The tax discount rate is not used." if rate is not None else ""
        source = f"Tax discount factors are as entered.{unused}"
    elif rate is not None:
        columns = [own[first_year + index :] for index, own in enumerate(factors_from_payments(paid, rate))]
        source = f"Tax discount factors come from the policy's own loss pattern at {rate:.2%}, paid at mid-year."
    else:
        raise InputError(
            "There are no tax discount factors. Give irs_factors, or tax_discount_rate (0 for no discounting).",
            field="tax_discount_rate",
        )
    factors = np.zeros((accident_years, years))
    for index, column in enumerate(columns):
        own_end = first_year + index
        factors[index, own_end:] = column[np.minimum(np.arange(years - own_end), len(column) - 1)]
    return TaxFactors(factors, source)
