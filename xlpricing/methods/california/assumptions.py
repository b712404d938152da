"""The inputs that this method reads."""

from xlpricing.policy.declaration import Declared, rate


class CaliforniaAssumptions(Declared, heading="California's formula"):
    efficiency_standard: float | None = rate(
        "Efficiency standard", "of premium", "California's expense allowance, net of excluded expenses."
    )
    max_return: float | None = rate(
        "Maximum return", "a year, after tax", "Blank means the risk-free rate plus 6%.", (-0.5, 0.99)
    )
    min_return: float = rate(
        "Minimum return", "a year, after tax", "The lowest that California permits.", (-0.5, 0.99), -0.06
    )


READS = (
    *CaliforniaAssumptions.declarations,
    *("ultimate_loss", "catastrophe_cost", "ulae_ratio", "ancillary_income"),
    *("investment_yield", "investment_expense_ratio", "tax_rate", "investment_tax_rate", "risk_free_rate"),
    *("reserves_to_incurred", "unearned_to_premium", "surplus_to_premium", "premium_to_surplus"),
)
