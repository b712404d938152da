"""The inputs that these methods read."""

from xlpricing.exhibits.form_lines import RATIO_READS
from xlpricing.policy.declaration import Declared, rate


class FundRatios(Declared, heading="Calendar-year ratios"):
    receivable_to_premium: float = rate(
        "Agents' balances ratio", "of earned premium", "Premium not yet received.", (0, 5), 0.0
    )
    prepaid_ratio: float | None = rate(
        "Prepaid expense ratio",
        "of unearned premium",
        "Blank means acquisition expense, premium tax and half of general expense.",
    )
    policyholder_funds: float | None = rate(
        "Policyholder funds", "of earned premium", "Blank means that they are worked out from the ratios.", (-5, 30)
    )


FUNDS = (
    *(*FundRatios.declarations, *RATIO_READS, "unearned_to_premium", "reserves_to_incurred", "revenue_offset"),
    *("investment_yield", "investment_expense_ratio", "tax_rate", "investment_tax_rate"),
)
LEVERAGE = ("surplus_to_premium", "premium_to_surplus", "equity_to_surplus")
DATA = ("unearned_to_premium", "reserves_to_incurred", "policyholder_funds")
