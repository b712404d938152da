"""The cost after tax of funding one future payment, by a business itself or through an insurer."""

from typing import NamedTuple

from xlpricing.policy.assumptions import DECLARATIONS, check_assumptions
from xlpricing.policy.declaration import check_within
from xlpricing.policy.patterns import MAX_AGE


class FundingCosts(NamedTuple):
    present_value: float
    """Of the payment, at the after-tax rate."""
    deducted_at_once: float
    """Self-funded, under the all-events test before 1984."""
    deducted_as_accrued: float
    """Self-funded, under nominal economic income."""
    deducted_when_paid: float
    """Self-funded, under section 461(h): today's rule."""
    statutory_premium: float
    insured_statutory: float
    """Through an insurer that deducts its whole reserve at once, as before 1987."""
    discounted_premium: float
    insured_discounted: float
    """Through an insurer that discounts its reserve at the market rate."""


def funding_costs(payment: float, years: float, interest: float, tax_rate: float) -> FundingCosts:
    """The cost after tax of funding one future payment, by a business itself or through an insurer.

    Interest is effective annual. Both parties pay the same tax rate, and a premium is deductible.
    """
    check_assumptions(tax_rate=tax_rate)
    check_within("payment", payment, 0, 1e15)
    check_within("years", years, 0, MAX_AGE)
    DECLARATIONS["risk_free_rate"].check("interest", interest)
    kept = 1 - tax_rate
    value, before_tax = payment / (1 + kept * interest) ** years, payment / (1 + interest) ** years
    at_once, as_accrued = value - tax_rate * payment, kept * before_tax
    return FundingCosts(value, at_once, as_accrued, kept * value, at_once / kept, at_once, before_tax, as_accrued)
