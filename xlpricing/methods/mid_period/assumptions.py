"""The assumptions that Myers-Cohn and NCCI read."""

from xlpricing.policy.declaration import Declared, text
from xlpricing.policy.policy import POLICY_READS


class SurplusConventions(Declared, heading="Accounting conventions"):
    surplus_release: str | None = text(
        "Surplus release",
        "For Myers-Cohn and NCCI: as losses are paid, or in a block at expiry. Blank means as_paid.",
        "as_paid",
        "block",
    )


MYERS_COHN_READS = (
    *POLICY_READS,
    "risk_free_rate",
    "loss_discount_rate",
    "loss_beta",
    "market_risk_premium",
    "surplus_release",
)
NCCI_READS = (*POLICY_READS, "investment_yield", "investment_expense_ratio", "target_return", "surplus_release")
