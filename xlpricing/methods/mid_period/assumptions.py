"""The assumptions that Myers-Cohn and NCCI read."""

from xlpricing.policy.declaration import Declared, rate, text
from xlpricing.policy.policy import POLICY_READS


class SurplusConventions(Declared, heading="Accounting conventions"):
    surplus_release: str | None = text(
        "Surplus release",
        "For Myers-Cohn and NCCI: as losses are paid, or in a block at expiry. Blank means as_paid.",
        "as_paid",
        "block",
    )
    surplus_commitment: str | None = text(
        "Surplus commitment",
        "For Myers-Cohn and NCCI: all at inception, or as losses are incurred. Blank means inception.",
        "inception",
        "as_incurred",
    )


class MyersCohnTax(Declared, heading="Federal income tax"):
    effective_tax_rate: float | None = rate(
        "Effective tax rate",
        "of risk-free income",
        "For Myers-Cohn alone. It counts the yield that exempt assets give up, so it is near the full rate.",
        blank="the tax rate on investment income",
    )


MYERS_COHN_READS = (
    *POLICY_READS,
    "risk_free_rate",
    "loss_discount_rate",
    "loss_beta",
    "market_risk_premium",
    "effective_tax_rate",
    *SurplusConventions.declarations,
)
NCCI_READS = (
    *POLICY_READS,
    "investment_yield",
    "investment_expense_ratio",
    "target_return",
    *SurplusConventions.declarations,
)
