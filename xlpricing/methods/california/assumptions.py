"""The inputs that this method reads."""

from xlpricing.policy.declaration import Declared, money, rate


class CaliforniaAssumptions(Declared, heading="California's formula"):
    efficiency_standard: float | None = rate(
        "Efficiency standard", "of premium", "California's expense allowance, net of excluded expenses."
    )
    ancillary_income: float = money(
        "Ancillary income", "Such as instalment fees, for the same exposure as the loss.", 0.0
    )
    max_return: float | None = rate(
        "Maximum return", "a year, after tax", "Blank means the risk-free rate plus 6%.", (-0.5, 0.99)
    )
    min_return: float = rate(
        "Minimum return", "a year, after tax", "The lowest that California permits.", (-0.5, 0.99), -0.06
    )


READS = (
    *(
        *CaliforniaAssumptions.declarations,
        "ultimate_loss",
        "investment_yield",
        "tax_rate",
        "investment_tax_rate",
        "risk_free_rate",
    ),
    *("reserves_to_incurred", "unearned_to_premium", "surplus_to_premium", "premium_to_surplus"),
)
